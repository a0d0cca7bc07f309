/* A finding is known by its rule, severity, font and wording. The values that it quotes may move
 * from one build to the next, and so may the folder. */
#include "cli/findings/baseline.h"

#include "base/path.h"
#include "base/text.h"
#include "formats/json/json_tree.h"

#include <stdlib.h>

/* From the closest likeness to the loosest. */
enum likeness {
    SAME_TEXT,
    SAME_WORDING,
    SAME_TEXT_ELSEWHERE,
    SAME_WORDING_ELSEWHERE,
    LIKENESS_COUNT
};

struct old_finding {
    struct listed finding;
    const char *key;
    size_t matched; /* in the first of the findings with one key: how many of them are used up */
};

static const char *member_text(const struct json_node *object, const char *key, struct arena *arena,
                               bool *failed)
{
    for (size_t i = 0; object->kind == NODE_OBJECT && i < object->child_count; i++) {
        const struct json_node *member = &object->children[i];
        if (member->kind == NODE_SCALAR && span_equal(member->key, span_of_string(key))) {
            const char *text = (const char *)arena_copy(arena, member->text);
            *failed |= !text;
            return text;
        }
    }
    return NULL;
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
    const char *face = member_text(node, "face", arena, &failed);
    const char *severity = member_text(node, "severity", arena, &failed);
    finding->id = member_text(node, "id", arena, &failed);
    finding->text = member_text(node, "message", arena, &failed);
    finding->family = member_text(node, "family", arena, &failed);
    finding->place.font = member_text(node, "path", arena, &failed);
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

/* As JSON has it, where what is not UTF-8 has been replaced. */
static void append_text(struct buffer *key, const char *string)
{
    struct span text = span_of_string(string);
    for (size_t at = 0; at < text.size;) {
        int32_t character = utf8_next(text, &at);
        utf8_append(key, character < 0 ? 0xFFFD : (uint32_t)character);
    }
    buffer_append_u8(key, '\n');
}

/* After these a number is no value, but says what the finding is about. */
static bool follows_label(const struct buffer *key)
{
    static const char *const labels[] = {"name.", "name ", "bit ", "bits ", "instance ", "/", "U+"};
    for (size_t i = 0; i < COUNT_OF(labels); i++) {
        size_t size = strlen(labels[i]);
        if (key->size >= size && memcmp(key->data + key->size - size, labels[i], size) == 0)
            return true;
    }
    return key->size && ascii_is_letter(key->data[key->size - 1]);
}

static void append_wording(struct buffer *key, const char *text)
{
    while (*text) {
        bool is_number = ascii_is_digit(text[*text == '-']);
        size_t size = is_number ? 1 + strspn(text + 1, "0123456789ABCDEFTZx.,:@-") : 1;
        if (is_number && !follows_label(key))
            buffer_append_u8(key, '#');
        else
            buffer_append(key, text, size);
        text += size;
    }
}

static const char *key_of(const struct listed *finding, enum likeness likeness, struct arena *arena)
{
    struct buffer key = {0};
    const char *path = finding->place.font ? finding->place.font : "";
    buffer_printf(&key, "%s %d %zu ", finding->id, (int)finding->level, finding->place.face);
    append_text(&key, path + (likeness >= SAME_TEXT_ELSEWHERE ? path_folder_length(path) : 0));
    append_text(&key, finding->family ? finding->family : "");
    if (likeness == SAME_TEXT || likeness == SAME_TEXT_ELSEWHERE)
        append_text(&key, finding->text);
    else
        append_wording(&key, finding->text);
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
    return baseline->items[next].finding.is_known = true;
}

static bool match_alike(struct baseline *baseline, struct listing *listing, enum likeness likeness)
{
    size_t left = 0;
    for (size_t i = 0; i < baseline->count; i++) {
        struct listed finding = baseline->items[i].finding;
        if (finding.is_known)
            continue;
        baseline->items[left] =
            (struct old_finding){finding, key_of(&finding, likeness, &baseline->arena)};
        if (!baseline->items[left++].key)
            return false;
    }
    baseline->count = left;
    if (left)
        qsort(baseline->items, left, sizeof *baseline->items, compare_keys);
    for (size_t i = 0; left && i < listing->count; i++) {
        struct listed *item = &listing->items[i];
        if (item->is_known || item->is_failure)
            continue;
        const char *key = key_of(item, likeness, &baseline->arena);
        if (!key)
            return false;
        item->is_known = claim(baseline, key);
    }
    return true;
}

bool baseline_match(struct baseline *baseline, struct listing *listing, struct report *report)
{
    for (enum likeness likeness = 0; likeness < LIKENESS_COUNT; likeness++)
        if (!match_alike(baseline, listing, likeness))
            return report_no_memory(report);
    return true;
}

void baseline_free(struct baseline *baseline)
{
    arena_free(&baseline->arena);
    *baseline = (struct baseline){0};
}
