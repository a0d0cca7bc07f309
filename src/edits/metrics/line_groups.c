/* Google's static fonts have no Typographic Family, so `Poppins Thin` is a family apart from
 * `Poppins` in every menu. A web page still mixes them in one line, which must not move. Families
 * are grouped only where they share their metrics already, so Arial Black never takes Arial's. */
#include "edits/metrics/metrics.h"

#include "base/text.h"
#include "names/styles.h"

#include <stdlib.h>

struct candidate {
    struct family family;
    const char *stem; /* its name without a weight at the end */
    bool is_taken;
};

/* NULL when memory runs out. */
static const char *find_stem(const struct member *regular, struct arena *arena)
{
    struct span name = span_of_string(regular->family_label);
    struct style_word word, last = {0};
    for (struct span rest = name; style_next_word(&rest, &word);)
        last = word;
    if (*regular->names[NAME_ID_TYPOGRAPHIC_FAMILY] || last.kind != WORD_WEIGHT)
        return regular->family_label;
    name = text_trim((struct span){name.data, (size_t)(last.text.data - name.data)});
    return (const char *)arena_copy(arena, name);
}

static int compare_candidates(const void *left, const void *right)
{
    const struct candidate *a = left, *b = right;
    int order = family_name_compare(a->stem, b->stem);
    return order ? order : member_compare(a->family.regular, b->family.regular);
}

/* Sorts the members into families, and those by their stems. 0 when memory runs out. */
static size_t find_candidates(const struct member **members, size_t count,
                              struct candidate *candidates, struct arena *arena)
{
    struct family *families = arena_alloc(arena, count, sizeof *families);
    if (!families)
        return 0;
    size_t found = families_of(members, count, families);
    for (size_t i = 0; i < found; i++) {
        candidates[i] = (struct candidate){families[i], find_stem(families[i].regular, arena)};
        if (!candidates[i].stem)
            return 0;
    }
    qsort(candidates, found, sizeof *candidates, compare_candidates);
    return found;
}

static bool have_same_metrics(const struct member *a, const struct member *b)
{
    const struct member *both[] = {a, b};
    return a->metrics.units_per_em && b->metrics.units_per_em &&
           !family_metric_differences(&(struct family){both, COUNT_OF(both), a});
}

/* Takes the first candidate, and those after it that match it. Their faces go in `members`. */
static struct family take_group(struct candidate *first, const struct candidate *end,
                                const struct member **members)
{
    size_t count = 0;
    for (struct candidate *each = first;
         each < end && family_name_compare(each->stem, first->stem) == 0; each++) {
        const struct family *family = &each->family;
        if (each != first &&
            (each->is_taken || !have_same_metrics(first->family.regular, family->regular)))
            continue;
        each->is_taken = true;
        memcpy(members + count, family->members, family->count * sizeof(struct member *));
        count += family->count;
    }
    return family_of(members, count);
}

bool line_groups_find(const struct member *const *members, size_t count, struct arena *arena,
                      struct line_groups *groups)
{
    *groups = (struct line_groups){arena_alloc(arena, count, sizeof *groups->items)};
    struct candidate *candidates = arena_alloc(arena, count, sizeof *candidates);
    const struct member **sorted = arena_alloc(arena, count, sizeof(struct member *));
    const struct member **grouped = arena_alloc(arena, count, sizeof(struct member *));
    if (!groups->items || !candidates || !sorted || !grouped)
        return false;
    if (!count)
        return true;
    memcpy(sorted, members, count * sizeof(struct member *));
    size_t family_count = find_candidates(sorted, count, candidates, arena);
    for (size_t i = 0; i < family_count; i++) {
        if (candidates[i].is_taken)
            continue;
        groups->items[groups->count] =
            take_group(&candidates[i], candidates + family_count, grouped);
        grouped += groups->items[groups->count++].count;
    }
    return family_count > 0;
}

bool line_groups_of_roster(const struct roster *roster, struct arena *arena,
                           struct line_groups *groups)
{
    /* The first family's list runs on through all the others. */
    if (!line_groups_find(roster->count ? roster->families->members : NULL, roster->count, arena,
                          groups))
        return false;
    for (size_t i = 0; i < groups->count; i++)
        groups->items[i].may_lack_a_face = roster->lacks_a_face;
    return true;
}
