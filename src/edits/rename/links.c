/* Which faces share a Family name (name ID 1), and which of the four places each has under it.
 *
 * 1. The faces that share one now, in a way that makes sense, stay together: a designer may have
 * made Medium the bold of Light. Every other face goes where the scheme puts it.
 * 2. Faces that have come to the same words are one group.
 * 3. A group keeps its old name where it can, since documents refer to it. */
#include "edits/rename/naming_plan.h"

#include "base/text.h"

struct seat {
    struct naming *face;
    struct span old_name;
    enum style old_link;
    struct style_meaning meaning;
    /* The most regular face under its old name; NULL where those faces make no sense together. */
    const struct seat *leader;
    bool is_linked;    /* under its old name there are several places */
    struct span words; /* of style, which go in the new name */
    struct style_parts parts;
    struct span by_scheme;    /* name 1 */
    const struct seat *first; /* the most regular face of its new group */
    struct span name;         /* that the group would like */
    bool is_undisturbed;      /* the group is its old one, in the same family */
};

struct linker {
    struct naming_plan *plan;
    struct seat *seats, *end;
    struct arena *arena;
    struct buffer text; /* scratch; running out of memory marks it as failed */
};

static struct style_parts parts_of(const struct seat *seat, struct linking linking)
{
    return style_parts(seat->face->style, linking);
}

/* Book stands for Regular, or Oblique for Italic, unless the family has the real thing too. */
static bool can_stand_in(const struct linker *linker, struct linking with)
{
    for (const struct seat *seat = linker->seats; seat < linker->end; seat++) {
        struct style_parts meant = parts_of(seat, with), said = parts_of(seat, (struct linking){0});
        if (style_parts_equal(&meant, &said))
            continue;
        for (const struct seat *other = linker->seats; other < linker->end; other++) {
            said = parts_of(other, (struct linking){0});
            if (style_parts_equal(&meant, &said))
                return false;
        }
    }
    return true;
}

static int weight_of(const struct seat *seat)
{
    return style_weight(seat->meaning).usual;
}

/* An unknown word, such as `W6` or `Italique`, may mean anything. */
static bool suits_its_place(const struct seat *seat, const struct seat *leader)
{
    bool is_italic = style_is_italic(seat->old_link), is_sloped = style_is_sloped(seat->meaning);
    if (is_sloped ? !is_italic && !style_is_sloped(style_meaning(seat->old_name))
                  : is_italic && !seat->meaning.has_unknown_word)
        return false;
    if (seat->old_link == leader->old_link || seat->meaning.has_unknown_word)
        return true;
    /* FontForge calls the regular Medium, and its italic just Italic. */
    bool is_as_heavy = weight_of(seat) == weight_of(leader) ||
                       (!seat->meaning.weight.usual && weight_of(leader) == WEIGHT_MEDIUM);
    bool is_bolder = style_is_bold(seat->old_link) && !style_is_bold(leader->old_link);
    return seat->meaning.width.usual == leader->meaning.width.usual &&
           seat->meaning.has_variant == leader->meaning.has_variant &&
           (is_bolder ? weight_of(seat) > weight_of(leader) : is_as_heavy);
}

static const struct seat *find_leader(const struct linker *linker, struct seat *seat)
{
    static const enum style order[] = {STYLE_REGULAR, STYLE_ITALIC, STYLE_BOLD, STYLE_BOLD_ITALIC};
    const struct seat *places[STYLE_BOLD_ITALIC + 1] = {0}, *leader = NULL;
    for (const struct seat *other = linker->seats; other < linker->end; other++) {
        if (!span_equal(other->old_name, seat->old_name))
            continue;
        const struct seat *rival = places[other->old_link];
        if ((other->face->is_misnamed && linker->plan->source == STYLE_FROM_FILE_NAME) ||
            (rival && !styles_equal(rival->face->style, other->face->style, linker->plan->linking)))
            return NULL;
        places[other->old_link] = other;
    }
    for (size_t i = 0; i < COUNT_OF(order); i++) {
        const struct seat *other = places[order[i]];
        leader = leader ? leader : other;
        if (other && !suits_its_place(other, leader))
            return NULL;
        seat->is_linked |= other != leader && other;
    }
    /* Nothing is bolder than a face that is not there. */
    bool is_too_light = leader && style_is_bold(leader->old_link) &&
                        !leader->meaning.has_unknown_word && weight_of(leader) <= WEIGHT_REGULAR;
    return is_too_light ? NULL : leader;
}

static void take_words(struct linker *linker, struct seat *seat, struct span style,
                       struct linking linking)
{
    style_append_words(&linker->text, style, ROLES_OF_MENU, linking);
    seat->words = text_keep(&linker->text, linker->arena);
    seat->parts = style_parts(seat->words, linker->plan->linking);
    scheme_append(&linker->text, NAME_ID_FAMILY,
                  (struct face_name){linker->plan->family, style, linking});
    seat->by_scheme = text_keep(&linker->text, linker->arena);
}

static bool follows_leader(const struct seat *seat)
{
    return seat->leader && seat->is_linked && !style_is_bold(seat->leader->old_link);
}

static bool has_bold(const struct linker *linker, const struct seat *leader)
{
    for (const struct seat *other = linker->seats; other < linker->end; other++)
        if (other->leader == leader && style_is_bold(other->old_link))
            return true;
    return false;
}

static void take_place(struct linker *linker, struct seat *seat)
{
    struct linking linking = linker->plan->linking;
    const struct seat *model = follows_leader(seat) ? seat->leader : seat;
    linking.bold_is_a_class = follows_leader(seat) && has_bold(linker, model);
    take_words(linker, seat, model->face->style, linking);
    enum style link = style_link_of(seat->face->style, linking);
    bool was_meant = follows_leader(seat) || (seat->leader && seat->meaning.has_unknown_word);
    /* An Oblique beside an Italic may be linked either way under its own name. */
    bool stays_italic = was_meant || (seat->leader && seat->meaning.is_oblique);
    seat->face->placing.link =
        style_of(style_is_bold(link) || (was_meant && style_is_bold(seat->old_link)),
                 style_is_italic(link) || (stays_italic && style_is_italic(seat->old_link)));
}

static bool are_grouped(const struct seat *a, const struct seat *b)
{
    return style_parts_equal(&a->parts, &b->parts);
}

/* Where SemiBold is the Regular's bold, Bold needs a name of its own. */
static void make_way(struct linker *linker, struct seat *seat)
{
    struct linking linking = linker->plan->linking;
    if (follows_leader(seat) && has_bold(linker, seat->leader))
        return;
    if (!style_has_role(seat->face->style, ROLE_BOLD, linking))
        return;
    linking.bold_is_a_class = true;
    for (const struct seat *other = linker->seats; other < linker->end; other++) {
        if (follows_leader(other) && style_is_bold(other->old_link) && are_grouped(seat, other) &&
            weight_of(other) != WEIGHT_BOLD) {
            take_words(linker, seat, seat->face->style, linking);
            seat->face->placing.link = style_of(false, style_is_italic(seat->face->placing.link));
            return;
        }
    }
}

static bool may_keep_name(const struct seat *seat)
{
    return seat->leader && naming_keeps_family(seat->face) && !seat->face->is_misnamed &&
           text_is_spaced(seat->old_name);
}

/* A group that gains or loses a face takes the name of its most regular one, unless another of its
 * faces has the scheme's name already. */
static void choose_name(const struct linker *linker, struct seat *seat)
{
    const struct seat *first = seat;
    bool has_schemes_name = false;
    seat->is_undisturbed = true;
    for (const struct seat *other = linker->end; other-- > linker->seats;) {
        if (!are_grouped(seat, other))
            continue;
        if (other->face->placing.link <= first->face->placing.link)
            first = other;
        seat->is_undisturbed &= other->leader == seat->leader && may_keep_name(other);
        has_schemes_name |= span_equal(other->old_name, other->by_scheme);
    }
    seat->first = first;
    bool is_fit_for_all = may_keep_name(first) && first->old_link == first->face->placing.link &&
                          !style_has_role(name_ending(first->old_name, ENDING_PLAIN), ROLE_REGULAR,
                                          (struct linking){0});
    if (seat->is_undisturbed || (is_fit_for_all && !has_schemes_name))
        seat->name = first->old_name;
    /* `W3` and its bold `W6` may go by the plain name of their family. */
    else if (follows_leader(first) && has_bold(linker, first->leader) &&
             names_are_spelt_alike(first->old_name, first->face->stem))
        seat->name = linker->plan->family;
    else
        seat->name = first->by_scheme;
}

/* Where two groups would like one name, the scheme gives each its own. */
static void settle_name(const struct linker *linker, struct seat *seat)
{
    bool is_contested = false;
    for (const struct seat *other = linker->seats; other < linker->end; other++)
        is_contested |= span_equal(seat->name, other->name) && !are_grouped(seat, other);
    seat->face->placing.is_alone = seat->is_undisturbed && !seat->is_linked;
    seat->face->placing.menu_name = is_contested ? seat->first->by_scheme : seat->name;
    if (seat->is_undisturbed && !is_contested)
        seat->face->placing.link = seat->old_link;
}

/* False where two styles have come to one place. */
static bool seat_all(struct linker *linker)
{
    struct seat *seat;
    for (seat = linker->seats; seat < linker->end; seat++)
        take_place(linker, seat);
    for (seat = linker->seats; seat < linker->end; seat++)
        make_way(linker, seat);
    for (seat = linker->seats; seat < linker->end; seat++)
        choose_name(linker, seat);
    for (seat = linker->seats; seat < linker->end; seat++)
        settle_name(linker, seat);
    for (seat = linker->seats; seat < linker->end; seat++)
        for (const struct seat *other = linker->seats; other < seat; other++)
            if (seat->face->placing.link == other->face->placing.link &&
                span_equal(seat->face->placing.menu_name, other->face->placing.menu_name) &&
                !styles_equal(seat->face->style, other->face->style, linker->plan->linking))
                return false;
    return true;
}

/* The old links and the scheme's cannot be had together. The old stay if they all make sense. */
static void seat_by_one_rule(struct linker *linker)
{
    bool may_stay = true;
    for (struct seat *seat = linker->seats; seat < linker->end; seat++) {
        may_stay &= may_keep_name(seat);
        seat->leader = NULL;
        seat->face->placing = (struct placing){seat->old_name, seat->old_link};
    }
    if (!may_stay)
        seat_all(linker);
}

bool link_faces(struct naming_plan *plan, struct naming **faces, size_t count, struct arena *arena)
{
    struct seat *seats = arena_alloc(arena, count, sizeof *seats);
    if (!seats)
        return false;
    struct linker linker = {plan, seats, seats + count, arena};
    for (size_t i = 0; i < count; i++)
        seats[i] = (struct seat){faces[i], member_name(faces[i]->member, NAME_ID_FAMILY),
                                 faces[i]->member->style, style_meaning(faces[i]->style)};
    plan->linking =
        (struct linking){can_stand_in(&linker, (struct linking){.book_is_regular = true}),
                         can_stand_in(&linker, (struct linking){.oblique_is_italic = true})};
    /* A style that is given owes nothing to the old links. */
    for (size_t i = 0; plan->source != STYLE_GIVEN && i < count; i++)
        seats[i].leader = find_leader(&linker, &seats[i]);
    if (!seat_all(&linker))
        seat_by_one_rule(&linker);
    bool is_done = !linker.text.failed;
    buffer_free(&linker.text);
    return is_done;
}
