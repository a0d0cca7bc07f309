/* A finding is known by its rule, severity, font and text, less what changes with every build. */
#include "cli/findings/baseline.h"

#include "base/path.h"
#include "base/text.h"
#include "formats/json/json_tree.h"

#include <stdlib.h>

struct old_finding {
    struct listed finding;
    const char *key;
    size_t matched; /* in the first of the findings with one key: how many of them are used up */
};

static const struct json_node *find_member(const struct json_node *object, const char *key)
{
    for (size_t i = 0; object->kind == NODE_OBJECT && i < object->child_count; i++)
        if (span_equal(object->children[i].key, span_of_string(key)))
            return &object->children[i];
    return NULL;
}

static const char *node_text(const struct json_node *node, struct arena *arena, bool *failed)
{
    if (!node || node->kind != NODE_SCALAR)
        return NULL;
    const char *text = (const char *)arena_copy(arena, node->text);
    *failed |= !text;
    return text;
}

static void read_details(const struct json_node *list, struct arena *arena, struct listed *finding,
                         bool *failed)
{
    if (!list || list->kind != NODE_ARRAY)
        return;
    finding->details = arena_alloc(arena, list->child_count, sizeof *finding->details);
    *failed |= !finding->details;
    for (size_t i = 0; finding->details && i < list->child_count; i++) {
        const char *text = node_text(&list->children[i], arena, failed);
        if (text)
            finding->details[finding->detail_count++] = text;
    }
}

static bool refuse(struct report *report)
{
    return report_error(report, "bad-baseline",
                        "this is not a report of 'otmeta check --format json', which --baseline "
                        "takes");
}

static bool read_finding(const struct json_node *node, struct arena *arena, struct listed *finding,
                         struct report *report)
{
    bool failed = false;
    const char *face = node_text(find_member(node, "face"), arena, &failed);
    const char *severity = node_text(find_member(node, "severity"), arena, &failed);
    finding->id = node_text(find_member(node, "id"), arena, &failed);
    finding->text = node_text(find_member(node, "message"), arena, &failed);
    finding->family = node_text(find_member(node, "family"), arena, &failed);
    finding->place.font = node_text(find_member(node, "path"), arena, &failed);
    read_details(find_member(node, "details"), arena, finding, &failed);
    finding->place.face = face ? strtoul(face, NULL, 10) : 0;
    for (enum level level = LEVEL_NOTE; severity && level <= LEVEL_ERROR; level++)
        if (strcmp(severity, level_name(level)) == 0)
            finding->level = level;
    if (failed)
        return report_no_memory(report);
    report->place.line = node->line;
    return (finding->id && finding->text && finding->level) || refuse(report);
}

bool baseline_read(struct baseline *baseline, const char *path, struct report *report)
{
    struct source *source = NULL;
    struct json_node root = {0};
    struct place outer = report_enter_line(report, path, 0);
    bool ok = source_open_path(&source, path, report) &&
              json_tree_read(source, &baseline->arena, &root, report) &&
              (root.kind == NODE_ARRAY || refuse(report));
    baseline->items = arena_alloc(&baseline->arena, root.child_count, sizeof *baseline->items);
    if (ok && !baseline->items) {
        report_no_memory(report);
        ok = false;
    }
    for (; ok && baseline->count < root.child_count; baseline->count++)
        ok = read_finding(&root.children[baseline->count], &baseline->arena,
                          &baseline->items[baseline->count].finding, report);
    source_close(source);
    report_restore(report, outer);
    return ok;
}

/* How many names at the end of two paths are the same. */
static size_t shared_tail(const char *a, const char *b)
{
    size_t i = strlen(a), j = strlen(b), count = 0;
    for (; i && j && a[i - 1] == b[j - 1]; i--, j--)
        count += path_is_slash(a[i - 1]);
    return count + ((!i || path_is_slash(a[i - 1])) && (!j || path_is_slash(b[j - 1])));
}

static bool is_gone_or_same(const char *old, const char *now)
{
    struct buffer a = {0}, b = {0};
    real_path(old, &a);
    real_path(now, &b);
    bool is_same = a.size && span_equal(buffer_span(&a), buffer_span(&b));
    buffer_free(&a);
    buffer_free(&b);
    return is_same || path_kind(old) == PATH_MISSING;
}

/* The run's path for a font of the baseline. One that has moved is known by the end of its path,
 * unless two fonts fit alike. */
static const char *present_path(const char *old, const struct roster *fonts)
{
    const char *best = NULL;
    size_t longest = 0;
    for (size_t i = 0; i < fonts->count; i++) {
        const char *path = fonts->members[i].place.font;
        if (strcmp(path, old) == 0)
            return old;
        size_t tail = shared_tail(path, old);
        if (tail > longest)
            best = path;
        else if (tail == longest && best && strcmp(best, path) != 0)
            best = NULL;
        longest = tail > longest ? tail : longest;
    }
    return best && is_gone_or_same(old, best) ? best : old;
}

/* As JSON has it, where what is not UTF-8 has been replaced. */
static void append_text(struct buffer *key, struct span text)
{
    for (size_t at = 0; at < text.size;) {
        int32_t character = utf8_next(text, &at);
        utf8_append(key, character < 0 ? 0xFFFD : (uint32_t)character);
    }
    buffer_append_u8(key, '\n');
}

/* Leaves out the numbers of a build: all, or those in a quoted name such as 'Version 1.002'. */
static void append_wording(struct buffer *key, struct span text, bool all_are_of_build)
{
    bool is_quoted = false;
    for (size_t at = 0; at < text.size;) {
        const char *rest = (const char *)text.data + at;
        if (*rest == '\'')
            is_quoted = !is_quoted && (!at || rest[-1] == ' ');
        bool is_left_out = ascii_is_digit(*rest) && (is_quoted || all_are_of_build);
        buffer_append_u8(key, is_left_out ? '#' : text.data[at]);
        at += is_left_out ? strspn(rest, "0123456789ABCDEFTZx.:-") : 1;
    }
    buffer_append_u8(key, '\n');
}

static struct span before(const char *text, const char *end)
{
    struct span whole = span_of_string(text);
    const char *found = strstr(text, end);
    return (struct span){whole.data, found ? (size_t)(found - text) : whole.size};
}

/* Each value, and how many files lack the commonest: a new face that has that one is no news. */
static void append_details(struct buffer *key, const struct listed *finding, bool are_of_build)
{
    size_t total = 0, most = 0;
    for (size_t i = 0; i < finding->detail_count; i++) {
        struct span value = before(finding->details[i], " in ");
        size_t files = 1;
        for (const char *at = finding->details[i] + value.size; (at = strstr(at, ", ")); at++)
            files++;
        total += files;
        most = files > most ? files : most;
        append_wording(key, value, are_of_build);
    }
    buffer_printf(key, "%zu", total - most);
}

static const char *key_of(const struct listed *finding, struct arena *arena)
{
    struct buffer key = {0};
    struct rule_cursor cursor = {0};
    const struct rule *rule = rule_next(&cursor);
    while (rule && strcmp(rule->id, finding->id) != 0)
        rule = rule_next(&cursor);
    bool is_of_build = rule && rule->quotes_build;
    buffer_printf(&key, "%s %d %zu ", finding->id, (int)finding->level, finding->place.face);
    append_text(&key, span_of_string(finding->place.font ? finding->place.font : ""));
    append_text(&key, span_of_string(finding->family ? finding->family : ""));
    /* A finding that compares fonts may end with another's path. */
    append_wording(&key,
                   finding->family ? before(finding->text, ", in ") : span_of_string(finding->text),
                   is_of_build);
    append_details(&key, finding, is_of_build);
    const char *kept = key.failed ? NULL : arena_string(arena, buffer_string(&key));
    buffer_free(&key);
    return kept;
}

static int compare_keys(const void *a, const void *b)
{
    return strcmp(((const struct old_finding *)a)->key, ((const struct old_finding *)b)->key);
}

/* Uses up an old finding with this key, if one is left. */
static bool claim(struct baseline *baseline, const char *key)
{
    size_t low = 0;
    for (size_t high = baseline->count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (strcmp(baseline->items[middle].key, key) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    size_t next = low < baseline->count ? low + baseline->items[low].matched : low;
    if (next == baseline->count || strcmp(baseline->items[next].key, key) != 0)
        return false;
    baseline->items[low].matched++;
    return true;
}

bool baseline_match(struct baseline *baseline, struct listing *listing, const struct roster *fonts,
                    struct report *report)
{
    if (!baseline->count)
        return true;
    const char *old_path = NULL, *path = NULL;
    for (size_t i = 0; i < baseline->count; i++) {
        struct listed finding = baseline->items[i].finding;
        if (finding.place.font) {
            if (!old_path || strcmp(old_path, finding.place.font) != 0)
                path = present_path(finding.place.font, fonts);
            old_path = finding.place.font;
            finding.place.font = path;
        }
        baseline->items[i].key = key_of(&finding, &baseline->arena);
        if (!baseline->items[i].key)
            return report_no_memory(report);
    }
    qsort(baseline->items, baseline->count, sizeof *baseline->items, compare_keys);
    for (size_t i = 0; i < listing->count; i++) {
        struct listed *item = &listing->items[i];
        const char *key = key_of(item, &baseline->arena);
        if (!key)
            return report_no_memory(report);
        item->is_known = !item->is_failure && claim(baseline, key);
    }
    return true;
}

void baseline_free(struct baseline *baseline)
{
    arena_free(&baseline->arena);
    *baseline = (struct baseline){0};
}
