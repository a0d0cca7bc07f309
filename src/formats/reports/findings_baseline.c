/* A finding is known by its rule, family, font and key. One that compares fonts is known while each
 * of them has the value that it had, and any new one has the commonest.
 *
 * Reports of 0.2.0 have no keys. A finding is known there where the words of its key stand in the
 * old sentence, in their order, which holds however the new sentence is worded. */
#include "formats/reports/findings.h"

#include "base/name_folding.h"
#include "base/path.h"
#include "base/text.h"
#include "formats/json/json_tree.h"

#include <stdio.h>
#include <stdlib.h>

/* What the baseline says of one font. Without a path, `value` is the commonest in its finding. */
struct known {
    const char *id, *family, *path;
    size_t face;
    const char *key;      /* NULL in a report of 0.2.0 */
    const char *sentence; /* its words, in place of a key */
    const char *value;
    size_t order;
    bool is_used;
    size_t used_count; /* in the first of those that sort alike: how many in a row are used */
};

/* As JSON has it, where what is not UTF-8 has been replaced. */
static const char *keep(struct baseline *baseline, struct span text)
{
    struct buffer valid = {0};
    for (size_t at = 0; at < text.size;) {
        int32_t character = utf8_next(text, &at);
        utf8_append(&valid, character < 0 ? 0xFFFD : (uint32_t)character);
    }
    const char *kept = text_release(&valid, &baseline->arena);
    baseline->failed |= !kept;
    return kept ? kept : "";
}

static const char *keep_lasting(struct baseline *baseline, const struct rule *rule,
                                const char *words)
{
    struct buffer key = {0};
    key_append_lasting(&key, rule, words);
    const char *kept = keep(baseline, buffer_span(&key));
    baseline->failed |= key.failed;
    buffer_free(&key);
    return kept;
}

/* "" for null, or where there is no such member. */
static const char *member_text(struct baseline *baseline, const struct json_node *object,
                               const char *name)
{
    const struct json_node *node = json_node_member(object, name);
    return node && node->kind == NODE_SCALAR ? keep(baseline, node->text) : "";
}

static void add(struct baseline *baseline, struct known known)
{
    struct known *items =
        arena_grow(&baseline->arena, baseline->items, baseline->count, sizeof known);
    baseline->failed |= !items;
    if (!items)
        return;
    known.order = baseline->count;
    baseline->items = items;
    items[baseline->count++] = known;
}

/* Reads `1.000 in a.ttf, b.ttc#1`. A comma ends a path only after an extension. */
static void read_old_detail(struct baseline *baseline, struct known known, const char *detail)
{
    const char *quote = *detail == '\'' ? strstr(detail, "' in ") : NULL;
    const char *end = strstr(quote ? quote : detail, " in ");
    if (!end)
        return;
    known.value = keep(baseline, (struct span){(const uint8_t *)detail, (size_t)(end - detail)});
    for (const char *start = end + strlen(" in "); *start; start = end + (*end ? 2 : 0)) {
        const char *dot = NULL;
        for (end = start; *end && !(dot && end[0] == ',' && end[1] == ' '); end++)
            dot = *end == '.' ? end : *end == ' ' || path_is_slash(*end) ? NULL : dot;
        const char *hash = dot ? memchr(dot, '#', (size_t)(end - dot)) : NULL;
        size_t size = (size_t)((hash ? hash : end) - start);
        known.face = hash ? strtoul(hash + 1, NULL, 10) : 0;
        known.path = keep(baseline, (struct span){(const uint8_t *)start, size});
        add(baseline, known);
    }
}

static void read_compared(struct baseline *baseline, const struct json_node *node,
                          struct known known)
{
    const struct json_node *list = json_node_member(node, known.key ? "fonts" : "details");
    for (size_t i = 0; list && list->kind == NODE_ARRAY && i < list->child_count; i++) {
        const struct json_node *font = &list->children[i];
        if (font->kind == NODE_SCALAR)
            read_old_detail(baseline, known, keep(baseline, font->text));
        if (font->kind != NODE_OBJECT)
            continue;
        known.path = member_text(baseline, font, "path");
        known.face = strtoul(member_text(baseline, font, "face"), NULL, 10);
        known.value = member_text(baseline, font, "value");
        add(baseline, known);
    }
}

/* Versions rise with every build, so only a font's rank among them can stay the same. */
static const char *lasting_value(struct baseline *baseline, const struct rule *rule,
                                 const char *value, size_t rank)
{
    char number[sizeof "18446744073709551615"];
    if (!rule || !rule->quotes_build)
        return keep_lasting(baseline, rule, value);
    snprintf(number, sizeof number, "%zu", rank);
    return keep(baseline, span_of_string(number));
}

/* Gives the fonts from `first` on their lasting values, and adds each of the commonest. */
static void settle_values(struct baseline *baseline, const struct rule *rule, size_t first)
{
    size_t end = baseline->count, most = 0;
    for (size_t start = first, next = first, rank = 0; start < end; start = next, rank++) {
        const char *value = baseline->items[start].value;
        struct known commonest = baseline->items[start];
        commonest.value = lasting_value(baseline, rule, value, rank);
        for (; next < end && strcmp(baseline->items[next].value, value) == 0; next++)
            baseline->items[next].value = commonest.value;
        if (next - start < most)
            continue;
        if (next - start > most)
            baseline->count = end;
        most = next - start;
        commonest.path = "";
        commonest.face = 0;
        add(baseline, commonest);
    }
}

static bool read_finding(struct baseline *baseline, const struct json_node *node)
{
    if (node->kind != NODE_OBJECT || !json_node_member(node, "message"))
        return false;
    struct known known = {
        .id = member_text(baseline, node, "id"),
        .family = member_text(baseline, node, "family"),
        .path = member_text(baseline, node, "path"),
        .face = strtoul(member_text(baseline, node, "face"), NULL, 10),
        .value = "",
    };
    const struct rule *rule;
    rule_find(span_of_string(known.id), &rule, NULL);
    if (json_node_member(node, "key"))
        known.key = member_text(baseline, node, "key");
    else
        known.sentence = keep_lasting(baseline, rule, member_text(baseline, node, "message"));
    size_t first = baseline->count;
    read_compared(baseline, node, known);
    if (baseline->count == first)
        add(baseline, known);
    else
        settle_values(baseline, rule, first);
    return *known.id || baseline->failed;
}

bool baseline_read(struct baseline *baseline, const char *path, struct report *report)
{
    struct source *source = NULL;
    struct arena tree = {0};
    struct json_node root = {0};
    struct place outer = report_enter_line(report, path, 0);
    bool ok = source_open_path(&source, path, report) &&
              json_tree_read(source, TEXT_OF_OURS, &tree, &root, report);
    bool is_report = root.kind == NODE_ARRAY;
    for (size_t i = 0; ok && is_report && i < root.child_count; i++) {
        report->place.line = root.children[i].line;
        is_report = read_finding(baseline, &root.children[i]);
    }
    ok = ok && (is_report || report_error(report, "bad-baseline",
                                          "this is not a report of 'otmeta check --format json', "
                                          "which --baseline takes"));
    arena_free(&tree);
    source_close(source);
    report_restore(report, outer);
    return ok && (!baseline->failed || report_no_memory(report));
}

struct present_font {
    struct span folded; /* a report from macOS may spell the same name in another way */
    const char *path;
};

/* The character that stands `back` from the path's end; a slash sorts before any other. */
static int from_end(struct span path, size_t back)
{
    if (back >= path.size)
        return -1;
    uint8_t character = path.data[path.size - 1 - back];
    return path_is_slash(character) ? 0 : character;
}

static int compare_ends(const void *left, const void *right)
{
    struct span a = ((const struct present_font *)left)->folded;
    struct span b = ((const struct present_font *)right)->folded;
    size_t back = 0;
    while (back < a.size && from_end(a, back) == from_end(b, back))
        back++;
    return from_end(a, back) - from_end(b, back);
}

/* How many names at the end of two paths are the same. */
static size_t shared_tail(struct span a, struct span b)
{
    size_t back = 0, count = 0;
    for (; back < a.size && from_end(a, back) == from_end(b, back); back++)
        count += from_end(a, back) == 0;
    return count + (from_end(a, back) <= 0 && from_end(b, back) <= 0);
}

static bool is_gone_or_same(const char *old, const char *now)
{
    if (path_kind(old) == PATH_MISSING)
        return true;
    struct buffer a = {0}, b = {0};
    real_path(old, &a);
    real_path(now, &b);
    bool is_same = a.size && span_equal(buffer_span(&a), buffer_span(&b));
    buffer_free(&a);
    buffer_free(&b);
    return is_same;
}

static struct span keep_folded(struct baseline *baseline, const char *path)
{
    struct buffer folded = {0};
    name_fold(path, &folded);
    const char *kept = text_release(&folded, &baseline->arena);
    baseline->failed |= !kept;
    return span_of_string(kept ? kept : "");
}

/* The run's path for a font of the baseline. One that has moved is known by the end of its path,
 * unless two fonts fit alike. `fonts` are sorted by their ends, so the best two are near. */
static const char *present_path(struct present_font old, const struct present_font *fonts,
                                size_t count)
{
    size_t at = lower_bound(&old, fonts, count, sizeof *fonts, compare_ends), longest = 0;
    for (size_t i = at; i < count && compare_ends(&old, &fonts[i]) == 0; i++)
        if (strcmp(old.path, fonts[i].path) == 0)
            return old.path;
    const char *best = NULL;
    for (size_t i = at < 2 ? 0 : at - 2; i < at + 2 && i < count; i++) {
        size_t tail = shared_tail(old.folded, fonts[i].folded);
        if (tail >= longest)
            best = tail > longest ? fonts[i].path : NULL;
        longest = tail > longest ? tail : longest;
    }
    return best && is_gone_or_same(old.path, best) ? best : old.path;
}

static void follow_moves(struct baseline *baseline, const struct roster *faces)
{
    struct present_font *fonts = arena_alloc(&baseline->arena, faces->count, sizeof *fonts);
    baseline->failed |= !fonts;
    if (!fonts)
        return;
    size_t count = 0;
    for (size_t i = 0; i < faces->count; i++) {
        const char *path = faces->members[i].place.font;
        if (i && strcmp(path, faces->members[i - 1].place.font) == 0)
            continue;
        path = keep(baseline, span_of_string(path));
        fonts[count++] = (struct present_font){keep_folded(baseline, path), path};
    }
    qsort(fonts, count, sizeof *fonts, compare_ends);
    for (size_t i = 0; i < baseline->count; i++) {
        const char *path = baseline->items[i].path;
        if (*path)
            baseline->items[i].path = present_path(
                (struct present_font){keep_folded(baseline, path), path}, fonts, count);
    }
}

static int compare_known(const void *left, const void *right)
{
    const struct known *a = left, *b = right;
    int order = strcmp(a->path, b->path);
    order = order ? order : order_of(a->face, b->face);
    order = order ? order : strcmp(a->id, b->id);
    order = order ? order : strcmp(a->family, b->family);
    if (!order && a->key && b->key)
        order = strcmp(a->key, b->key);
    return order ? order : !a->key - !b->key;
}

static int compare_in_order(const void *left, const void *right)
{
    const struct known *a = left, *b = right;
    int order = compare_known(a, b);
    return order ? order : order_of(a->order, b->order);
}

static bool stands_in(const char *key, const char *sentence)
{
    struct span wanted = span_of_string(key), rest = span_of_string(sentence);
    while (wanted.size) {
        struct span word = text_split(&wanted, ' ');
        do {
            if (!rest.size)
                return false;
        } while (!span_equal(text_split(&rest, ' '), word));
    }
    return true;
}

/* Uses up what the baseline says of a font. Sets `is_listed` where it gives it any value. */
static bool claim(struct baseline *baseline, struct known wanted, bool *is_listed)
{
    const char *key = wanted.key;
    for (int tries = 0; tries < 2; tries++, wanted.key = NULL) {
        size_t at =
            lower_bound(&wanted, baseline->items, baseline->count, sizeof wanted, compare_known);
        struct known *first = baseline->items + at, *end = baseline->items + baseline->count;
        for (struct known *old = first < end ? first + first->used_count : end;
             old < end && compare_known(old, &wanted) == 0; old++) {
            first->used_count += old->is_used && old == first + first->used_count;
            if (old->is_used || !(old->key || stands_in(key, old->sentence)))
                continue;
            *is_listed = true;
            if (strcmp(old->value, wanted.value) != 0)
                continue;
            /* The commonest value serves any number of new faces. */
            old->is_used = *old->path || !*old->value;
            return true;
        }
    }
    return false;
}

static bool is_known(struct baseline *baseline, const struct finding *finding)
{
    const struct rule *rule = finding->rule;
    struct known wanted = {
        .id = rule->id,
        .family = keep(baseline, span_of_string(finding->family ? finding->family : "")),
        .path = keep(baseline, span_of_string(finding->place.font ? finding->place.font : "")),
        .face = finding->place.face,
        .key = keep_lasting(baseline, rule, finding->key),
        .value = "",
    };
    if (!finding->compared_count)
        return claim(baseline, wanted, &(bool){false});
    for (size_t i = 0, rank = 0; i < finding->compared_count; i++) {
        const struct font_value *font = &finding->compared[i];
        bool is_listed = false;
        if (!i || strcmp(font[-1].value, font->value) != 0)
            wanted.value = lasting_value(baseline, rule, font->value, rank++);
        wanted.path = keep(baseline, span_of_string(font->place.font));
        wanted.face = font->place.face;
        if (claim(baseline, wanted, &is_listed))
            continue;
        wanted.path = "";
        wanted.face = 0;
        if (is_listed || !claim(baseline, wanted, &is_listed))
            return false;
    }
    return true;
}

bool baseline_drop_known(struct baseline *baseline, const struct roster *fonts,
                         struct findings *findings, struct report *report)
{
    if (!baseline->count)
        return true;
    follow_moves(baseline, fonts);
    qsort(baseline->items, baseline->count, sizeof *baseline->items, compare_in_order);
    size_t kept = 0;
    for (size_t i = 0; i < findings->count; i++)
        if (!findings->items[i].rule || !is_known(baseline, &findings->items[i]))
            findings->items[kept++] = findings->items[i];
    findings->count = kept;
    return !baseline->failed || report_no_memory(report);
}

void baseline_free(struct baseline *baseline)
{
    arena_free(&baseline->arena);
    *baseline = (struct baseline){0};
}
