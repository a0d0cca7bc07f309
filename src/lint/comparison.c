#include "lint/comparison.h"

#include "base/text.h"

#include <stdlib.h>

struct labelled {
    const struct member *member;
    const char *label;
};

static int compare_labelled(const void *left, const void *right)
{
    const struct labelled *a = left, *b = right;
    int order = strcmp(a->label, b->label);
    return order ? order : place_compare(a->member->place, b->member->place);
}

void report_values(const struct family *family, struct findings *findings, const char *what,
                   labeller *label, unsigned detail)
{
    struct labelled *rows = calloc(family->count, sizeof *rows);
    struct buffer text = {0};
    if (!rows) {
        findings->failed = true;
        return;
    }
    for (size_t i = 0; i < family->count; i++) {
        struct buffer raw = {0};
        label(family->members[i], detail, &raw);
        text_append_printable(&text, buffer_span(&raw));
        text.failed |= raw.failed;
        buffer_free(&raw);
        rows[i] = (struct labelled){family->members[i], findings_keep(findings, &text)};
    }
    qsort(rows, family->count, sizeof *rows, compare_labelled);
    finding_add(findings, "%s", what);
    for (size_t i = 0; i < family->count; i++) {
        if (text.size)
            buffer_append_string(&text, ", ");
        else
            buffer_printf(&text, "%s in ", rows[i].label);
        place_format(rows[i].member->place, &text);
        if (i + 1 == family->count || strcmp(rows[i].label, rows[i + 1].label) != 0)
            finding_add_detail(findings, &text);
    }
    free(rows);
}

void finding_run_chain(struct findings *findings, struct remedy_chain *chain)
{
    findings->failed |= chain->text.failed;
    if (chain->text.size)
        finding_run_whole(findings, &chain->text);
    buffer_free(&chain->text);
}

struct keyed {
    struct span part;
    const struct member *member;
};

int compare_parts(struct span a, struct span b)
{
    for (size_t i = 0; i < a.size && i < b.size; i++)
        if (ascii_lower(a.data[i]) != ascii_lower(b.data[i]))
            return ascii_lower(a.data[i]) - ascii_lower(b.data[i]);
    return (a.size > b.size) - (a.size < b.size);
}

static int compare_keyed(const void *left, const void *right)
{
    const struct keyed *a = left, *b = right;
    int order = compare_parts(a->part, b->part);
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
        for (; end < all->count && compare_parts(rows[start].part, rows[end].part) == 0; end++)
            all->members[end] = rows[end].member;
        findings->next.family = rows[start].member->family_label;
        if (rows[start].part.size)
            check(&(struct family){all->members + start, end - start}, rows[start].part, id,
                  findings);
    }
    free(rows);
}

struct span whole_name(const struct member *member, unsigned id)
{
    return span_of_string(member->names[id]);
}

struct span family_label(const struct member *member, unsigned unused)
{
    (void)unused;
    return span_of_string(member->family_label);
}
