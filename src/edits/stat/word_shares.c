/* A position can only have words that every style which stands there has in its name. Positions
 * take such words out of the names in four rounds, the surest first:
 *
 * 1. Each registered axis takes the words of its kind: wght takes Bold.
 * 2. A position takes the word that STAT had for it.
 * 3. One axis takes what all names have in common.
 * 4. Any position takes what is left, those with the most styles first. */
#include "edits/stat/solver.h"

#include "model/number.h"

#include <stdlib.h>

/* In the usual order of their words, which follow those of any other axis. */
static const struct registered_axis registered_axes[] = {
    {AXIS_OPTICAL_SIZE, "Optical size", 1U << WORD_VARIANT},
    {AXIS_WIDTH, "Width", 1U << WORD_WIDTH, 100 * FIXED_ONE, "Normal"},
    {AXIS_WEIGHT, "Weight", 1U << WORD_WEIGHT, 400 * FIXED_ONE, "Regular"},
    {AXIS_ITALIC, "Italic", 1U << WORD_ITALIC | 1U << WORD_OBLIQUE, 0, "Roman"},
    {AXIS_SLANT, "Slant", 1U << WORD_ITALIC | 1U << WORD_OBLIQUE, 0, "Regular"},
};

const struct registered_axis *registered_axis(uint32_t tag)
{
    for (size_t i = 0; i < COUNT_OF(registered_axes); i++)
        if (registered_axes[i].tag == tag)
            return &registered_axes[i];
    return NULL;
}

size_t usual_rank(const struct design *design, size_t axis)
{
    const struct registered_axis *known = registered_axis(design->axes[axis].tag);
    return known ? MOST_STAT_AXES + (size_t)(known - registered_axes) : axis;
}

/* Where the name has the word and no axis has taken it; else the number of its words. */
static size_t find_free(const struct split_name *name, struct style_word word)
{
    size_t at = 0;
    while (at < name->count &&
           !(name->owners[at] == NO_AXIS && style_words_equal(name->words[at], word)))
        at++;
    return at;
}

static bool is_free_in_all(const struct solver *solver, const struct spot *spot,
                           struct style_word word)
{
    for (size_t i = 0; i < spot->count; i++) {
        const struct split_name *name = &solver->names[spot->occupants[i].style];
        if (find_free(name, word) == name->count)
            return false;
    }
    return true;
}

/* Only if every style at the position has the word. */
static void take_word(struct solver *solver, const struct spot *spot, struct style_word word)
{
    if (!is_free_in_all(solver, spot, word))
        return;
    for (size_t i = 0; i < spot->count; i++) {
        struct split_name *name = &solver->names[spot->occupants[i].style];
        name->owners[find_free(name, word)] = spot->term->axis;
    }
}

static void take_kinds(struct solver *solver, const struct spot *spot, unsigned kinds)
{
    const struct split_name *first = &solver->names[spot->occupants->style];
    for (size_t i = 0; i < first->count; i++)
        if (kinds >> first->words[i].kind & 1)
            take_word(solver, spot, first->words[i]);
}

/* Where a family has both ital and slnt, Italic is the first's word and Oblique the second's. */
static void take_registered_words(struct solver *solver)
{
    for (int pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i < solver->terms->count; i++) {
            const struct spot *spot = &solver->spots[i];
            const struct registered_axis *known =
                registered_axis(solver->design->axes[spot->term->axis].tag);
            bool is_slope = known && known->kinds >> WORD_ITALIC & 1;
            if (!known || (is_slope && spot->term->position == 0))
                continue;
            enum word_kind not_yet = known->tag == AXIS_ITALIC ? WORD_OBLIQUE : WORD_ITALIC;
            take_kinds(solver, spot, pass ? known->kinds : known->kinds & ~(1U << not_yet));
        }
    }
}

/* Bold is no word for another axis while the weight varies: two styles disagree about it. */
static unsigned unreserved_kinds(const struct solver *solver)
{
    unsigned kinds = ~0U;
    for (size_t axis = 0; axis < solver->design->axis_count; axis++) {
        const struct registered_axis *known = registered_axis(solver->design->axes[axis].tag);
        if (known && known->tag != AXIS_OPTICAL_SIZE && solver->moves[axis])
            kinds &= ~known->kinds;
    }
    return kinds;
}

static void take_former_words(struct solver *solver, unsigned kinds)
{
    for (size_t i = 0; i < solver->terms->count; i++) {
        const char *former = solver->spots[i].former_word;
        struct span rest = span_of_string(former ? former : "");
        struct style_word word;
        for (size_t count = 0; count < MOST_STYLE_WORDS && style_next_word(&rest, &word); count++)
            if (kinds >> word.kind & 1)
                take_word(solver, &solver->spots[i], word);
    }
}

/* The first axis of a name among those that vary, and by preference not its slope. */
static size_t leading_axis(const struct solver *solver)
{
    size_t best = 0, best_rank = SIZE_MAX;
    for (size_t axis = 0; axis < solver->design->axis_count; axis++) {
        uint32_t tag = solver->design->axes[axis].tag;
        bool leads = solver->moves[axis] && tag != AXIS_ITALIC && tag != AXIS_SLANT;
        size_t rank = usual_rank(solver->design, axis) + (leads ? 0 : LATE_RANK);
        if (rank < best_rank) {
            best = axis;
            best_rank = rank;
        }
    }
    return best;
}

/* `Sans` in `Sans Light` and `Sans Bold` becomes part of each weight's word. */
static void take_common_words(struct solver *solver, unsigned kinds)
{
    const struct split_name *first = solver->names;
    size_t axis = leading_axis(solver);
    for (size_t at = 0; at < first->count; at++) {
        bool is_common = kinds >> first->words[at].kind & 1;
        for (size_t i = 0; is_common && i < solver->design->style_count; i++)
            is_common = find_free(&solver->names[i], first->words[at]) < solver->names[i].count;
        for (size_t i = 0; is_common && i < solver->design->style_count; i++)
            solver->names[i].owners[find_free(&solver->names[i], first->words[at])] = axis;
    }
}

bool spot_has_word(const struct solver *solver, const struct spot *spot)
{
    const struct split_name *name = &solver->names[spot->occupants->style];
    for (size_t i = 0; i < name->count; i++)
        if (name->owners[i] == spot->term->axis)
            return true;
    return false;
}

struct claim {
    const struct spot *spot;
    bool is_served; /* it has a word, or as its axis's default needs none */
};

static int compare_claims(const void *left, const void *right)
{
    const struct claim *a = left, *b = right;
    if (a->spot->count != b->spot->count)
        return a->spot->count > b->spot->count ? -1 : 1;
    if (a->is_served != b->is_served)
        return a->is_served - b->is_served;
    return (a->spot > b->spot) - (a->spot < b->spot);
}

static bool take_other_words(struct solver *solver, unsigned kinds)
{
    size_t count = solver->terms->count;
    struct claim *claims = arena_alloc(solver->arena, count, sizeof *claims);
    if (!claims)
        return report_no_memory(solver->report);
    for (size_t i = 0; i < count; i++) {
        const struct spot *spot = &solver->spots[i];
        bool is_default =
            spot->term->position == solver->design->axes[spot->term->axis].default_value;
        claims[i] = (struct claim){spot, is_default || spot_has_word(solver, spot)};
    }
    qsort(claims, count, sizeof *claims, compare_claims);
    for (size_t i = 0; i < count; i++)
        take_kinds(solver, claims[i].spot, kinds);
    return true;
}

bool share_out_words(struct solver *solver)
{
    unsigned kinds = unreserved_kinds(solver);
    take_registered_words(solver);
    take_former_words(solver, kinds);
    take_common_words(solver, kinds);
    return take_other_words(solver, kinds);
}
