#include "lint/comparison.h"

#include "base/text.h"
#include "model/version_text.h"

#include <inttypes.h>
#include <stdlib.h>

void label_value(const struct member *member, unsigned which, struct buffer *out)
{
    int32_t value = member->values[which];
    if (value == MEMBER_ABSENT)
        buffer_append_string(out, "none");
    else if (which == MEMBER_REVISION)
        version_format(value, out);
    else if (which == MEMBER_VENDOR)
        buffer_printf(out, "'%s'", tag_text((uint32_t)value).text);
    else if (which == MEMBER_EMBEDDING)
        buffer_printf(out, "0x%04" PRIX32, (uint32_t)value);
    else if (which == MEMBER_LICENSE)
        buffer_printf(out, "a text with the checksum %08" PRIX32, (uint32_t)value);
    else
        buffer_printf(out, "%" PRId32, value);
}

static int compare_values(const void *left, const void *right)
{
    const struct font_value *a = left, *b = right;
    int order = strcmp(a->value, b->value);
    return order ? order : place_compare(a->place, b->place);
}

void report_values(const struct family *family, struct findings *findings, const char *what,
                   labeller *label, unsigned detail)
{
    struct font_value *rows = arena_alloc(&findings->arena, family->count, sizeof *rows);
    findings->failed |= !rows;
    for (size_t i = 0; rows && i < family->count; i++) {
        struct buffer raw = {0}, text = {0};
        label(family->members[i], detail, &raw);
        text_append_printable(&text, buffer_span(&raw));
        text.failed |= raw.failed;
        buffer_free(&raw);
        rows[i] = (struct font_value){family->members[i]->place, findings_keep(findings, &text)};
    }
    finding_add(findings, "%s", what);
    if (!rows || findings->failed)
        return;
    qsort(rows, family->count, sizeof *rows, compare_values);
    findings->items[findings->count - 1].compared = rows;
    findings->items[findings->count - 1].compared_count = family->count;
}

static int compare_by_family(const void *left, const void *right)
{
    const struct member *a = *(const struct member *const *)left;
    const struct member *b = *(const struct member *const *)right;
    int order = family_name_compare(a->family_label, b->family_label);
    return order ? order : place_compare(a->place, b->place);
}

/* Where the finding's family begins in the sorted members; their count if it spans several. */
static size_t find_family(const struct family *all, const struct finding *finding)
{
    struct member wanted = {.family_label = finding->family};
    const struct member *key = &wanted;
    for (size_t i = 0; i < finding->compared_count; i++) {
        wanted.place = finding->compared[i].place;
        if (!bsearch(&key, all->members, all->count, sizeof(struct member *), compare_by_family))
            return all->count;
    }
    wanted.place = (struct place){.font = ""};
    return lower_bound(&key, all->members, all->count, sizeof(struct member *), compare_by_family);
}

void offer_to_families(const struct family *all, struct findings *findings, size_t first,
                       struct step step)
{
    /* For the start of each family, one more than the index of the finding that has its step. */
    size_t *holders = calloc(all->count + 1, sizeof *holders), end = findings->count;
    findings->failed |= !holders;
    qsort(all->members, all->count, sizeof(struct member *), compare_by_family);
    /* A remedy goes to the latest finding, so each is that in its turn. */
    for (size_t i = first; holders && i < end; i++) {
        findings->count = i + 1;
        const struct finding *finding = &findings->items[i];
        size_t start = finding_has_remedy(finding) ? all->count : find_family(all, finding);
        if (start == all->count)
            continue;
        if (holders[start]) {
            finding_share_remedy(findings, holders[start] - 1);
            continue;
        }
        holders[start] = i + 1;
        finding_offer(findings, step);
        for (size_t k = start;
             k < all->count && !family_name_compare(all->members[k]->family_label, finding->family);
             k++)
            finding_offer_for(findings, all->members[k]->place);
    }
    free(holders);
}

struct keyed {
    struct span part;
    const struct member *member;
};

static int compare_keyed(const void *left, const void *right)
{
    const struct keyed *a = left, *b = right;
    int order = text_compare_any_case(a->part, b->part);
    return order ? order : place_compare(a->member->place, b->member->place);
}

void check_groups(const struct family *all, struct findings *findings, unsigned id, name_part *part,
                  group_check *check)
{
    struct keyed *rows = calloc(all->count + 1, sizeof *rows);
    if (!rows) {
        findings->failed = true;
        return;
    }
    for (size_t i = 0; i < all->count; i++)
        rows[i] = (struct keyed){part(all->members[i], id), all->members[i]};
    qsort(rows, all->count, sizeof *rows, compare_keyed);
    for (size_t start = 0, end = 0; start < all->count; start = end) {
        for (; end < all->count && text_compare_any_case(rows[start].part, rows[end].part) == 0;
             end++)
            all->members[end] = rows[end].member;
        findings->next.family = rows[start].member->family_label;
        if (rows[start].part.size)
            check(&(struct family){all->members + start, end - start}, rows[start].part, id,
                  findings);
    }
    free(rows);
}

struct span family_label(const struct member *member, unsigned unused)
{
    (void)unused;
    return span_of_string(member->family_label);
}
