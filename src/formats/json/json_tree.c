/* Jansson judges and decodes the JSON. It keeps neither lines nor a number's digits, so a cursor
 * follows it through the text; both meet the values in the order in which they are written. */
#include "formats/json/json_tree.h"

#include "base/text.h"
#include "system/services.h"

#include <jansson.h>

/* The limits are low because Jansson takes many times as much memory as the text. */
enum {
    LARGEST_SIZE = 24 << 20,
    MOST_VALUES = 2000000
};

struct cursor {
    struct span text;
    size_t position;
    unsigned line;
};

/* The position after the string that begins at `at`. */
static size_t string_end(struct span text, size_t at)
{
    for (at++; at < text.size && text.data[at] != '"'; at++)
        at += text.data[at] == '\\';
    return at < text.size ? at + 1 : text.size;
}

/* The position after the comment that begins at `at`, or `at` where none does. */
static size_t comment_end(struct span text, size_t at)
{
    struct span rest = {text.data + at, text.size - at};
    bool is_block = text_starts_in_any_case(rest, "/*");
    if (!is_block && !text_starts_in_any_case(rest, "//"))
        return at;
    size_t end = text_find(text, span_of_string(is_block ? "*/" : "\n"), at + 2);
    if (end == SIZE_MAX)
        return is_block ? SIZE_MAX : text.size;
    return is_block ? end + 2 : end;
}

static void blank(struct buffer *text, size_t start, size_t end)
{
    for (size_t i = start; i < end; i++)
        if (text->data[i] != '\n')
            text->data[i] = ' ';
}

/* Blanks the comments and last commas that people leave in JSON, and applies our limits. */
static bool prepare(struct buffer *buffer, struct report *report)
{
    struct span text = buffer_span(buffer);
    size_t depth = 0;
    size_t values = 0;
    size_t last_comma = SIZE_MAX;
    for (size_t at = 0, end = 0; at < text.size; at = end) {
        uint8_t c = text.data[at];
        end = c == '/' ? comment_end(text, at) : at + (c == RECORD_SEPARATOR);
        if (end == SIZE_MAX)
            return true; /* Jansson will point at it. */
        if (end > at) {
            blank(buffer, at, end);
            continue;
        }
        end = c == '"' ? string_end(text, at) : at + 1;
        bool closes = c == '}' || c == ']';
        if (closes && last_comma != SIZE_MAX)
            blank(buffer, last_comma, last_comma + 1);
        if (!ascii_is_space(c))
            last_comma = c == ',' ? at : SIZE_MAX;
        depth -= closes && depth;
        depth += c == '{' || c == '[';
        values += c == ',' || closes;
        if (depth > PATCH_NESTING_LIMIT) {
            report->place.line = text_input_line(text, at);
            return report_error(report, "patch-too-large", "the JSON is nested more than %d deep",
                                PATCH_NESTING_LIMIT);
        }
    }
    return values <= MOST_VALUES ||
           report_error(report, "patch-too-large", "the JSON holds more than %d values; split it",
                        MOST_VALUES);
}

static bool separates(uint8_t c)
{
    return ascii_is_space(c) || c == ',' || c == ':' || c == '}' || c == ']';
}

/* The next key, scalar or opening bracket. */
static struct span next_token(struct cursor *cursor)
{
    struct span text = cursor->text;
    size_t at = cursor->position;
    for (; at < text.size && separates(text.data[at]); at++)
        cursor->line += text.data[at] == '\n';
    size_t end = at;
    if (at < text.size && text.data[at] == '"')
        end = string_end(text, at);
    else if (at < text.size && (text.data[at] == '{' || text.data[at] == '['))
        end++;
    else
        while (end < text.size && !separates(text.data[end]))
            end++;
    cursor->position = end;
    return (struct span){text.data + at, end - at};
}

static bool copy_span(struct arena *arena, struct span from, struct span *to)
{
    *to = (struct span){arena_copy(arena, from), from.size};
    return to->data != NULL;
}

/* False when memory runs out. */
static bool convert(json_t *value, struct cursor *cursor, struct arena *arena,
                    struct json_node *node)
{
    struct span token = next_token(cursor);
    node->line = cursor->line;
    if (json_is_null(value))
        return true;
    if (!json_is_object(value) && !json_is_array(value)) {
        node->kind = NODE_SCALAR;
        if (json_is_string(value))
            token =
                (struct span){(const uint8_t *)json_string_value(value), json_string_length(value)};
        return copy_span(arena, token, &node->text);
    }
    node->kind = json_is_object(value) ? NODE_OBJECT : NODE_ARRAY;
    node->child_count = json_object_size(value) + json_array_size(value);
    node->children = arena_alloc(arena, node->child_count, sizeof *node->children);
    if (node->child_count && !node->children)
        return false;
    void *member = json_object_iter(value);
    for (size_t i = 0; i < node->child_count; i++) {
        struct json_node *child = &node->children[i];
        json_t *child_value = member ? json_object_iter_value(member) : json_array_get(value, i);
        if (member) {
            next_token(cursor);
            if (!copy_span(arena, span_of_string(json_object_iter_key(member)), &child->key))
                return false;
            member = json_object_iter_next(value, member);
        }
        if (!convert(child_value, cursor, arena, child))
            return false;
    }
    return true;
}

/* Parses the value at `*position` and steps past it. */
static bool parse_value(struct cursor *cursor, size_t *position, struct arena *arena,
                        struct json_node *node, struct report *report)
{
    struct span text = span_from(cursor->text, *position);
    json_error_t error;
    json_t *value = json_loadb((const char *)text.data, text.size,
                               JSON_REJECT_DUPLICATES | JSON_ALLOW_NUL | JSON_DECODE_INT_AS_REAL |
                                   JSON_DISABLE_EOF_CHECK,
                               &error);
    if (!value && (!error.text[0] || json_error_code(&error) == json_error_out_of_memory))
        return report_no_memory(report);
    if (!value) {
        report->place.line =
            error.line > 0 ? text_input_line(cursor->text, *position) + (unsigned)error.line - 1
                           : 0;
        return report_error(report, "bad-json", "the JSON is not valid: %s%s", error.text,
                            strstr(error.text, "escape") ? "; write a backslash as \\\\" : "");
    }
    *position += (size_t)error.position;
    *node = (struct json_node){0};
    bool ok = convert(value, cursor, arena, node);
    json_decref(value);
    return ok || report_no_memory(report);
}

static bool parse(struct span text, struct arena *arena, struct json_node *root,
                  struct report *report)
{
    struct cursor cursor = {.text = text, .line = 1};
    size_t position = 0;
    if (!text_trim(text).size)
        return report_error(report, "bad-json", "the file is empty, and so is no JSON");
    *root = (struct json_node){NODE_ARRAY, 1};
    do {
        root->children = arena_grow(arena, root->children, root->child_count, sizeof *root);
        if (!root->children)
            return report_no_memory(report);
        if (!parse_value(&cursor, &position, arena, &root->children[root->child_count++], report))
            return false;
        while (position < text.size && ascii_is_space(text.data[position]))
            position++;
    } while (position < text.size);
    if (root->child_count == 1)
        *root = root->children[0];
    return true;
}

static void seed_jansson(void)
{
    json_object_seed(0);
}

bool json_tree_read(struct source *source, enum text_use use, struct arena *arena,
                    struct json_node *root, struct report *report)
{
    if (source_size(source) > LARGEST_SIZE)
        return report_error(report, "patch-too-large", "the JSON is larger than %d MiB; split it",
                            LARGEST_SIZE >> 20);
    /* Left to itself, Jansson seeds its hashes on first use, where threads may race. */
    system_set_up(seed_jansson);
    struct buffer text = {0};
    bool ok = text_input_read(source, use, &text, report) && prepare(&text, report) &&
              parse(buffer_span(&text), arena, root, report);
    buffer_free(&text);
    return ok;
}

bool json_node_expect(const struct json_node *node, enum node_kind kind, struct report *report)
{
    static const char *const kind_words[] = {[NODE_SCALAR] = "a number or a string",
                                             [NODE_OBJECT] = "an object",
                                             [NODE_ARRAY] = "an array"};
    report->place.line = node->line;
    if (node->kind == kind || node->kind == NODE_NULL)
        return node->kind == kind;
    if (!node->key.data)
        return report_error(report, "bad-patch", "%s must stand here", kind_words[kind]);
    return report_error(report, "bad-patch", "'%.*s' takes %s", QUOTED(node->key),
                        kind_words[kind]);
}

const struct json_node *json_node_member(const struct json_node *object, const char *key)
{
    for (size_t i = 0; i < object->child_count; i++)
        if (text_equals_any_case(object->children[i].key, key))
            return &object->children[i];
    return NULL;
}
