/* Which faces a rename concerns, and to which family each of them goes. */
#include "edits/rename/rename.h"

#include "base/text.h"

#include <stdlib.h>

enum {
    MOST_FAMILIES_LISTED = 8
};

struct move {
    const struct family *family;
    const char *target; /* the family that it will be */
    bool is_bystander;
};

struct mover {
    struct rename *rename;
    const struct roster *roster;
    struct arena *arena;
    struct report *report;
    struct move *moves;
    size_t count;
    struct buffer text; /* scratch; running out of memory marks it as failed */
};

static struct span name_of(const struct family *family)
{
    return span_of_string(member_family_name(family->regular));
}

/* An instancer leaves `Sample Thin`, the name of a variable font's default, on every weight. */
static bool is_named_for_other_weight(const struct family *family)
{
    struct word_class named = style_meaning(name_ending(name_of(family), ENDING_PLAIN)).weight;
    for (size_t i = 0; named.usual && i < family->count; i++) {
        const struct member *member = family->members[i];
        int32_t weight = member->values[MEMBER_WEIGHT];
        if (style_ending_of(member).size && !word_class_suits(named, weight) &&
            style_states_weight(span_of_string(member->stat_weight), weight))
            return true;
    }
    return false;
}

/* A restyle takes `Sample Bold` for a stray face of `Sample`, where that is among the fonts. */
static struct span own_family(struct mover *mover, const struct family *family)
{
    struct span name = name_of(family), ending = name_ending(name, ENDING_LINK_ONLY);
    if (mover->rename->style_source == STYLE_KEPT ||
        *family->regular->names[NAME_ID_TYPOGRAPHIC_FAMILY])
        return name;
    if (is_named_for_other_weight(family))
        return name_before(name, name_ending(name, ENDING_PLAIN));
    buffer_append_span(&mover->text, name_before(name, ending));
    const struct family *found = roster_find_family(mover->roster, buffer_string(&mover->text));
    buffer_truncate(&mover->text, 0);
    return found ? name_of(found) : name;
}

/* The OLD of `--from 'OLD*'`; empty for any other request. */
static struct span superfamily(const struct rename *rename)
{
    struct span from = span_of_string(rename->from ? rename->from : "");
    bool is_open = from.size && from.data[from.size - 1] == '*';
    return text_trim((struct span){from.data, is_open ? from.size - 1 : 0});
}

/* Whether an earlier run of the same request may have given the family its name. */
static bool has_new_name(const struct rename *rename, struct span name)
{
    struct span old = superfamily(rename), rest;
    if (rename->language || rename->keeps_family)
        return false;
    if (rename->suffix)
        return name_after_family(name, span_of_string(rename->from), &rest) &&
               text_equals_any_case(text_trim(rest), rename->suffix);
    struct span new = text_trim(span_of_string(rename->family));
    if (!old.size)
        return text_equals_any_case(name, rename->family);
    return name_after_family(name, new, &rest) &&
           (new.size > old.size || !name_after_family(name, old, &rest));
}

static void add_move(struct mover *mover, const struct family *family)
{
    const struct rename *rename = mover->rename;
    struct span name = own_family(mover, family), old = superfamily(rename), rest = {0};
    bool is_chosen = !rename->from || text_equals_any_case(name_of(family), rename->from);
    bool is_bystander = !is_chosen && has_new_name(rename, name);
    if (!is_chosen && !is_bystander && !name_after_family(name, old, &rest))
        return;
    if (rename->family && !(is_bystander && old.size)) {
        buffer_append_span(&mover->text, text_trim(span_of_string(rename->family)));
        buffer_append_span(&mover->text, rest);
    } else {
        buffer_append_span(&mover->text, name);
    }
    const char *target = (const char *)text_keep(&mover->text, mover->arena).data;
    mover->moves[mover->count++] = (struct move){family, target, is_bystander};
}

static size_t list_families(struct mover *mover)
{
    size_t count = 0;
    for (size_t i = 0; i < mover->roster->family_count; i++) {
        struct span name = name_of(&mover->roster->families[i]);
        if (name.size && ++count <= MOST_FAMILIES_LISTED)
            buffer_printf(&mover->text, "%s'%.*s'", count > 1 ? ", " : "", QUOTED(name));
    }
    buffer_append_string(&mover->text, count > MOST_FAMILIES_LISTED ? " and more" : "");
    return count;
}

static bool report_several(struct mover *mover)
{
    list_families(mover);
    return report_error(mover->report, "several-families",
                        "these fonts are of several families: %s; pick one with --from OLD, or all "
                        "that begin alike with --from 'OLD*'%s",
                        buffer_string(&mover->text),
                        mover->rename->style_source == STYLE_KEPT
                            ? ""
                            : ", or mend each under its own name with --keep-family");
}

/* Without Typographic Families, `Kanit Thin` and `Kanit` are two families in name only. */
static bool are_styles_of_one_family(const struct roster *roster)
{
    struct span first = {0};
    for (size_t i = 0; i < roster->family_count; i++) {
        const struct family *family = &roster->families[i];
        struct span stem = name_before(name_of(family), style_ending_of(family->regular));
        first = first.size ? first : stem;
        if (stem.size && text_compare_any_case(first, stem) != 0)
            return false;
    }
    return true;
}

/* A face with no family name, or a damaged one, is reported when it has its turn. */
static bool check_choice(struct mover *mover)
{
    const struct rename *rename = mover->rename;
    size_t count = list_families(mover);
    if (rename->from && count && !mover->count)
        return report_error(mover->report, "family-absent",
                            "no face is of the family '%s'; give --from one of %s", rename->from,
                            buffer_string(&mover->text));
    buffer_truncate(&mover->text, 0);
    return rename->from || !rename->family || rename->style_source != STYLE_KEPT ||
           are_styles_of_one_family(mover->roster) || report_several(mover);
}

static int compare_moves(const void *left, const void *right)
{
    const struct move *a = left, *b = right;
    int order = family_name_compare(a->target, b->target);
    return order ? order : (a->family > b->family) - (a->family < b->family);
}

/* Takes the moves from `*next` on that a restyle gathers into one family. */
static void gather(struct mover *mover, size_t *next, struct naming_plan *plan)
{
    const struct move *first = &mover->moves[*next];
    plan->family = span_of_string(first->target);
    plan->font = first->family->regular->place.index;
    do {
        const struct move *move = &mover->moves[(*next)++];
        for (size_t i = 0; i < move->family->count; i++)
            plan->faces[plan->count++] =
                (struct naming){move->family->members[i], plan, move->is_bystander};
    } while (plan->source != STYLE_KEPT && *next < mover->count && *first->target &&
             family_name_compare(first->target, mover->moves[*next].target) == 0);
}

static int compare_places(const void *left, const void *right)
{
    const struct naming *a = left, *b = right;
    return place_compare(a->member->place, b->member->place);
}

static bool make_plans(struct mover *mover)
{
    struct rename *rename = mover->rename;
    struct naming *faces = arena_alloc(mover->arena, mover->roster->count, sizeof *faces);
    struct naming_plan *plan = arena_alloc(mover->arena, mover->count, sizeof *plan);
    if (!faces || !plan)
        return report_no_memory(mover->report);
    qsort(mover->moves, mover->count, sizeof *mover->moves, compare_moves);
    bool any_goes_on = mover->count == 0;
    for (size_t next = 0; next < mover->count; plan++) {
        *plan = (struct naming_plan){.source = rename->style_source,
                                     .faces = faces + rename->naming_count};
        if (plan->source == STYLE_GIVEN)
            plan->given_style = text_trim(span_of_string(rename->style));
        gather(mover, &next, plan);
        rename->naming_count += plan->count;
        /* Names that are past reading may be of any family, and then the files' names count. */
        if (plan->source != STYLE_KEPT && !find_stems(plan) && plan->source == STYLE_FROM_NAMES)
            return report_several(mover);
        plan->is_refused =
            plan->family.size && !naming_plan_settle(plan, mover->arena, mover->report);
        plan->faces = NULL; /* they are about to move */
        any_goes_on |= !plan->is_refused;
    }
    qsort(faces, rename->naming_count, sizeof *faces, compare_places);
    rename->namings = faces;
    return any_goes_on;
}

bool rename_plan(struct rename *rename, const struct roster *roster, struct arena *arena,
                 struct report *report)
{
    struct mover mover = {rename, roster, arena, report,
                          arena_alloc(arena, roster->family_count, sizeof *mover.moves)};
    if (!mover.moves)
        return report_no_memory(report);
    for (size_t i = 0; i < roster->family_count; i++)
        add_move(&mover, &roster->families[i]);
    bool ok = check_choice(&mover) && make_plans(&mover) &&
              (!mover.text.failed || report_no_memory(report));
    buffer_free(&mover.text);
    return ok;
}

const struct naming *rename_naming_of(const struct rename *rename, struct face *face)
{
    struct member member = {.place = face_place(face)};
    struct naming wanted = {&member};
    return bsearch(&wanted, rename->namings, rename->naming_count, sizeof wanted, compare_places);
}
