#include "edits/stat/solver.h"

#include "base/font_limits.h"
#include "base/text.h"
#include "model/number.h"
#include "names/mentions.h"

#include <stdlib.h>

static uint32_t tag_of(const struct solver *solver, const struct term *term)
{
    return solver->design->axes[term->axis].tag;
}

static const char *first_name_at(const struct solver *solver, const struct spot *spot)
{
    return solver->design->styles[spot->occupants->style].name;
}

static bool split_names(struct solver *solver)
{
    const struct design *design = solver->design;
    for (size_t i = 0; i < design->style_count; i++) {
        struct split_name *name = &solver->names[i];
        struct span rest = span_of_string(design->styles[i].name);
        for (struct style_word word; style_next_word(&rest, &word);) {
            if (name->count == MOST_STYLE_WORDS)
                return report_error(solver->report, "limit-exceeded",
                                    "the style '%.*s' has more than %d words; shorten it",
                                    QUOTED(span_of_string(design->styles[i].name)),
                                    MOST_STYLE_WORDS);
            name->words[name->count] = word;
            name->owners[name->count] = NO_AXIS;
            name->count += word.kind != WORD_REGULAR;
        }
        if (!name->count && !solver->plain_name.size)
            solver->plain_name = span_of_string(design->styles[i].name);
    }
    return true;
}

static int compare_occupants(const void *left, const void *right)
{
    const struct occupant *a = left, *b = right;
    if (a->position != b->position)
        return a->position < b->position ? -1 : 1;
    return (a->style > b->style) - (a->style < b->style);
}

static const char *former_word(const struct design *design, const struct term *term)
{
    for (size_t i = 0; i < design->former_count; i++)
        if (design->former[i].axis == term->axis && design->former[i].position == term->position)
            return design->former[i].word;
    return NULL;
}

static bool find_spots(struct solver *solver, size_t axis)
{
    const struct design *design = solver->design;
    struct terms *terms = solver->terms;
    struct occupant *occupants = arena_alloc(solver->arena, design->style_count, sizeof *occupants);
    if (!occupants)
        return report_no_memory(solver->report);
    for (size_t i = 0; i < design->style_count; i++)
        occupants[i] = (struct occupant){design->styles[i].positions[axis], i};
    qsort(occupants, design->style_count, sizeof *occupants, compare_occupants);
    for (size_t i = 0; i < design->style_count; i++) {
        if (i && occupants[i].position == occupants[i - 1].position) {
            solver->spots[terms->count - 1].count++;
            continue;
        }
        if (terms->count == LIMIT_LIST_RECORDS)
            return report_error(solver->report, "limit-exceeded",
                                "STAT would need more than %d values; give fewer fonts",
                                LIMIT_LIST_RECORDS);
        struct term *term = &terms->items[terms->count];
        *term = (struct term){axis, occupants[i].position,
                              .is_own = occupants[i].style < design->own_count};
        solver->spots[terms->count++] =
            (struct spot){term, &occupants[i], 1, former_word(design, term)};
        solver->moves[axis] = i > 0;
    }
    return true;
}

/* `wght 700` */
static void append_position(const struct solver *solver, size_t axis, int32_t position,
                            struct buffer *out)
{
    buffer_printf(out, "%s ", tag_text(solver->design->axes[axis].tag).text);
    number_format_scaled(position, FIXED_ONE, 0, out);
}

static bool refuse(const struct solver *solver, struct buffer *cause)
{
    if (cause->failed)
        report_no_memory(solver->report);
    else
        report_error(solver->report, "cannot-derive",
                     "STAT cannot be built, since %s; %s, or write STAT in a patch",
                     buffer_string(cause),
                     solver->design->fvar_axis_count
                         ? "rename or move an instance"
                         : "correct the style's name, usWeightClass or usWidthClass");
    buffer_free(cause);
    return false;
}

static bool share_place(const struct design *design, size_t a, size_t b)
{
    return memcmp(design->styles[a].positions, design->styles[b].positions,
                  design->axis_count * sizeof(int32_t)) == 0;
}

/* The positions in which one style differs from another, or all where it does not. */
static void append_place(const struct solver *solver, size_t style, size_t other,
                         struct buffer *out)
{
    const struct design *design = solver->design;
    const char *separator = "";
    for (size_t axis = 0; axis < design->axis_count; axis++) {
        int32_t position = design->styles[style].positions[axis];
        if (position == design->styles[other].positions[axis] && !share_place(design, style, other))
            continue;
        buffer_append_string(out, separator);
        append_position(solver, axis, position, out);
        separator = ", ";
    }
}

static bool have_same_words(const struct split_name *a, const struct split_name *b)
{
    bool is_same = a->count == b->count;
    for (size_t i = 0; is_same && i < a->count; i++)
        is_same = style_words_equal(a->words[i], b->words[i]);
    return is_same;
}

/* A menu could not tell two styles of one name apart. */
static bool check_names(const struct solver *solver)
{
    const struct design *design = solver->design;
    struct buffer cause = {0};
    for (size_t i = 0; i < design->style_count; i++) {
        size_t twin = 0;
        while (twin < i && (!have_same_words(&solver->names[i], &solver->names[twin]) ||
                            share_place(design, i, twin)))
            twin++;
        if (*design->styles[i].name && twin == i)
            continue;
        if (*design->styles[i].name) {
            buffer_printf(&cause, "'%.*s' is both at ",
                          QUOTED(span_of_string(design->styles[i].name)));
            append_place(solver, twin, i, &cause);
            buffer_append_string(&cause, " and at ");
            append_place(solver, i, twin, &cause);
        } else {
            buffer_append_string(&cause, "no name tells the words for ");
            append_place(solver, i, i, &cause);
        }
        return refuse(solver, &cause);
    }
    return true;
}

static bool has_word(const struct split_name *name, struct style_word word)
{
    for (size_t i = 0; i < name->count; i++)
        if (style_words_equal(name->words[i], word))
            return true;
    return false;
}

/* The axis to which a word belongs by its kind, or NO_AXIS. */
static size_t home_axis(const struct solver *solver, struct style_word word)
{
    for (size_t axis = 0; axis < solver->design->axis_count; axis++) {
        const struct registered_axis *known = registered_axis(solver->design->axes[axis].tag);
        if (known && known->kinds >> word.kind & 1)
            return axis;
    }
    return NO_AXIS;
}

/* The nearest style whose name lacks the word: one at the same position on `home`, and on as many
 * other axes as can be. It is `style` itself where every name has the word. */
static size_t find_rival(const struct solver *solver, size_t style, struct style_word word,
                         size_t home)
{
    const struct design *design = solver->design;
    size_t rival = style, most = 0;
    for (size_t i = 0; i < design->style_count; i++) {
        size_t nearness = 1;
        for (size_t axis = 0; axis < design->axis_count; axis++)
            if (design->styles[i].positions[axis] == design->styles[style].positions[axis])
                nearness += axis == home ? MOST_STAT_AXES : 1;
        if (nearness > most && !has_word(&solver->names[i], word)) {
            rival = i;
            most = nearness;
        }
    }
    return rival;
}

static bool refuse_word(const struct solver *solver, size_t style, struct style_word word)
{
    const struct placed_style *styles = solver->design->styles;
    size_t home = home_axis(solver, word), rival = find_rival(solver, style, word, home);
    struct span name = span_of_string(styles[style].name);
    struct span other = span_of_string(styles[rival].name);
    bool is_on_home =
        home != NO_AXIS && styles[rival].positions[home] == styles[style].positions[home];
    if (rival != style && home == NO_AXIS && !solver->design->fvar_axis_count &&
        share_place(solver->design, style, rival))
        return report_error(solver->report, "cannot-derive",
                            "STAT cannot be built, since no axis tells '%.*s' from '%.*s'; give "
                            "each face a position on an axis for '%.*s' in a patch, or another "
                            "usWeightClass if the word is a weight",
                            QUOTED(name), QUOTED(other), QUOTED(word.text));
    struct buffer cause = {0};
    if (rival != style && (is_on_home || share_place(solver->design, style, rival))) {
        buffer_printf(&cause, "'%.*s' and '%.*s' are both at ", QUOTED(name), QUOTED(other));
        if (is_on_home)
            append_position(solver, home, styles[style].positions[home], &cause);
        else
            append_place(solver, style, style, &cause);
        buffer_printf(&cause, ", which leaves no position for the word '%.*s'", QUOTED(word.text));
    } else {
        buffer_printf(&cause, "no one position has the word '%.*s' of '%.*s', which is at ",
                      QUOTED(word.text), QUOTED(name));
        append_place(solver, style, style, &cause);
    }
    return refuse(solver, &cause);
}

/* Some families call their regular face Book or Medium, and its italic only Italic. */
static bool stands_for_regular(const struct solver *solver, const struct split_name *name)
{
    int weight = name->words->kind == WORD_WEIGHT ? name->words->range.usual : 0;
    return name->count == 1 && (weight == WEIGHT_REGULAR || weight == WEIGHT_MEDIUM) &&
           (!solver->plain_name.size ||
            names_are_spelt_alike(solver->plain_name, name->words->text));
}

static bool check_words_are_taken(struct solver *solver)
{
    for (size_t i = 0; i < solver->design->style_count; i++) {
        const struct split_name *name = &solver->names[i];
        for (size_t at = 0; at < name->count; at++) {
            if (name->owners[at] != NO_AXIS)
                continue;
            if (!stands_for_regular(solver, name))
                return refuse_word(solver, i, name->words[at]);
            solver->plain_name = name->words->text;
        }
    }
    return true;
}

/* The position's words as its first style spells them, with what stood between neighbours. */
static const char *spell(const struct solver *solver, const struct spot *spot)
{
    const struct split_name *name = &solver->names[spot->occupants->style];
    struct buffer text = {0};
    for (size_t i = 0; i < name->count; i++) {
        if (name->owners[i] != spot->term->axis)
            continue;
        struct span word = name->words[i].text;
        bool has_hyphen =
            text.size && name->owners[i - 1] == name->owners[i] && word.data[-1] == '-';
        buffer_append_string(&text, has_hyphen ? "-" : text.size ? " " : "");
        buffer_append_span(&text, word);
    }
    const char *word = text.failed ? NULL : arena_string(solver->arena, buffer_string(&text));
    buffer_free(&text);
    return word;
}

/* Higher for a position that is more likely to be the one that needs no word. */
static size_t normality(const struct solver *solver, const struct spot *spot)
{
    const struct design_axis *axis = &solver->design->axes[spot->term->axis];
    const struct registered_axis *known = registered_axis(axis->tag);
    if (known && known->normal_word && spot->term->position == known->normal)
        return SIZE_MAX;
    return spot->term->position == axis->default_value ? SIZE_MAX - 1 : spot->count;
}

static bool chooses_faces(uint32_t tag)
{
    return tag == AXIS_WEIGHT || tag == AXIS_WIDTH;
}

/* A condensed Regular may stand at 380 where the normal one is at 400. On the axes by which no
 * application chooses a face, an italic may have a normal position of its own. */
static bool is_normal(const struct solver *solver, const struct spot *spot)
{
    uint32_t tag = tag_of(solver, spot->term);
    if (tag == AXIS_WEIGHT && word_class_suits(regular_weight, spot->term->position / FIXED_ONE))
        return true;
    for (size_t i = 0; i < solver->terms->count; i++) {
        const struct spot *other = &solver->spots[i];
        bool is_rival = other != spot && other->term->axis == spot->term->axis &&
                        (chooses_faces(tag) || (other->term->is_own && spot->term->is_own));
        if (is_rival && normality(solver, other) >= normality(solver, spot) &&
            !spot_has_word(solver, other))
            return false;
    }
    return true;
}

/* No menu shows it, but an axis's slider may. */
static const char *elided_word(const struct solver *solver, const struct spot *spot)
{
    const struct registered_axis *known = registered_axis(tag_of(solver, spot->term));
    struct style_meaning former =
        style_meaning(span_of_string(spot->former_word ? spot->former_word : ""));
    if ((former.has_known_word || former.has_unknown_word) && !former.weight.usual &&
        !former.width.usual && !style_is_sloped(former))
        return spot->former_word;
    bool is_usual = known && known->normal_word && known->tag != AXIS_WEIGHT &&
                    spot->term->position == known->normal;
    return is_usual ? known->normal_word : solver->terms->plain_name;
}

static bool have_same_styles(const struct spot *a, const struct spot *b)
{
    bool is_same = a->count == b->count;
    for (size_t i = 0; is_same && i < a->count; i++)
        is_same = a->occupants[i].style == b->occupants[i].style;
    return is_same;
}

/* A cursive axis may move with the slant, and Italic then names both positions. Applications
 * choose by weight and width, so each of those must have a word of its own. */
static bool join_another(const struct solver *solver, const struct spot *spot)
{
    struct term *term = spot->term;
    bool may_join = !chooses_faces(tag_of(solver, term));
    for (size_t i = 0; may_join && i < solver->terms->count; i++) {
        const struct spot *other = &solver->spots[i];
        if (have_same_styles(spot, other) && spot_has_word(solver, other)) {
            term->part_of = other->term;
            return true;
        }
    }
    struct buffer cause = {0};
    buffer_append_string(&cause, "no name has a word for ");
    append_position(solver, term->axis, term->position, &cause);
    buffer_printf(&cause, ", where '%.*s' is", QUOTED(span_of_string(first_name_at(solver, spot))));
    return refuse(solver, &cause);
}

static bool name_terms(const struct solver *solver)
{
    struct span plain = solver->plain_name;
    solver->terms->plain_name = plain.size ? (const char *)arena_copy(solver->arena, plain)
                                           : style_subfamily(STYLE_REGULAR);
    if (!solver->terms->plain_name)
        return report_no_memory(solver->report);
    for (size_t i = 0; i < solver->terms->count; i++) {
        const struct spot *spot = &solver->spots[i];
        struct term *term = spot->term;
        if (spot_has_word(solver, spot)) {
            term->word = spell(solver, spot);
            if (!term->word)
                return report_no_memory(solver->report);
        } else if (is_normal(solver, spot)) {
            term->word = elided_word(solver, spot);
            term->is_elidable = true;
        } else if (!join_another(solver, spot)) {
            return false;
        }
    }
    return true;
}

static struct style_meaning meaning_of(const struct term *term)
{
    return style_meaning(span_of_string(term->word && !term->is_elidable ? term->word : ""));
}

/* Whether the term is what the axis's button starts from, or with `is_pressed` leads to. */
static bool suits_button(const struct solver *solver, const struct term *term, bool is_pressed)
{
    struct style_meaning meaning = meaning_of(term);
    if (tag_of(solver, term) != AXIS_WEIGHT)
        return is_pressed ? style_is_sloped(meaning) : term->is_elidable;
    return is_pressed ? meaning.weight.usual == WEIGHT_BOLD
                      : term->is_elidable || meaning.weight.usual == WEIGHT_REGULAR ||
                            (!meaning.weight.usual && term->position == WEIGHT_REGULAR * FIXED_ONE);
}

/* Regular comes before Book, then the face's own term before a sibling's, then the one that is
 * nearer to `usual`. */
static bool is_better_end(const struct term *term, const struct term *other, int64_t usual)
{
    if (term->is_elidable != other->is_elidable)
        return term->is_elidable;
    if (term->is_own != other->is_own)
        return term->is_own;
    return llabs(term->position - usual) < llabs(other->position - usual);
}

/* NULL where no term suits. */
static struct term *button_end(const struct solver *solver, uint32_t tag, bool is_pressed,
                               int64_t usual)
{
    struct term *best = NULL;
    for (size_t i = 0; i < solver->terms->count; i++) {
        struct term *term = &solver->terms->items[i];
        if (tag_of(solver, term) == tag && suits_button(solver, term, is_pressed) &&
            (!best || is_better_end(term, best, usual)))
            best = term;
    }
    return best;
}

static bool link_button(const struct solver *solver, uint32_t tag, int64_t from, int64_t to)
{
    struct term *start = button_end(solver, tag, false, from * FIXED_ONE);
    const struct term *end = button_end(solver, tag, true, to * FIXED_ONE);
    /* A variable font links only to a position that its own STAT names. */
    if (end && !end->is_own && end->axis < solver->design->fvar_axis_count)
        end = NULL;
    /* The italic may be a font that was not given, or that has other axes. */
    bool has_end =
        end || (start && start->axis >= solver->design->fvar_axis_count && tag == AXIS_ITALIC);
    if (!start || !has_end)
        return false;
    start->is_linked = true;
    start->linked = end ? end->position : FIXED_ONE;
    return true;
}

/* The order that the names show, and where they show none or several, the usual one. */
static void order_axes(const struct solver *solver)
{
    const struct design *design = solver->design;
    uint64_t earlier[MOST_STAT_AXES] = {0}, placed = 0; /* a bit for each axis */
    for (size_t i = 0; i < design->style_count; i++) {
        const struct split_name *name = &solver->names[i];
        for (size_t at = 1; at < name->count; at++)
            if (name->owners[at] != name->owners[at - 1])
                earlier[name->owners[at]] |= UINT64_C(1) << name->owners[at - 1];
    }
    /* A combination's word stands where the first of its axes does. */
    for (const struct term *term = solver->terms->items;
         term < solver->terms->items + solver->terms->count; term++)
        if (term->part_of)
            earlier[term->axis] |= UINT64_C(1) << term->part_of->axis;
    for (size_t place = 0; place < design->axis_count; place++) {
        size_t best = 0, best_rank = SIZE_MAX;
        for (size_t axis = 0; axis < design->axis_count; axis++) {
            size_t rank = usual_rank(design, axis) + (earlier[axis] & ~placed ? LATE_RANK : 0);
            if (!(placed >> axis & 1) && rank < best_rank) {
                best = axis;
                best_rank = rank;
            }
        }
        placed |= UINT64_C(1) << best;
        solver->terms->order[place] = best;
    }
}

bool terms_find(const struct design *design, struct arena *arena, struct terms *terms,
                struct report *report)
{
    size_t most = design->axis_count * design->style_count;
    most = most < LIMIT_LIST_RECORDS ? most : LIMIT_LIST_RECORDS;
    struct solver solver = {design, terms, .arena = arena, .report = report};
    *terms = (struct terms){arena_alloc(arena, most, sizeof *terms->items)};
    solver.names = arena_alloc(arena, design->style_count, sizeof *solver.names);
    solver.spots = arena_alloc(arena, most, sizeof *solver.spots);
    if (!terms->items || !solver.names || !solver.spots)
        return report_no_memory(report);
    for (size_t axis = 0; axis < design->axis_count; axis++)
        if (!find_spots(&solver, axis))
            return false;
    if (!split_names(&solver) || !check_names(&solver) || !share_out_words(&solver) ||
        !check_words_are_taken(&solver) || !name_terms(&solver))
        return false;
    link_button(&solver, AXIS_WEIGHT, WEIGHT_REGULAR, WEIGHT_BOLD);
    if (!link_button(&solver, AXIS_ITALIC, 0, 1))
        link_button(&solver, AXIS_SLANT, 0, 0);
    order_axes(&solver);
    return true;
}
