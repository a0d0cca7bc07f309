/* Findings for programs to read. */
#include "formats/reports/findings.h"

#include "base/text.h"
#include "formats/json/json_value.h"
#include "lint/repair.h"

#include <stdlib.h>

enum {
    MOST_LISTED_PATHS = 20,
    LONGEST_REPEATED_COMMAND = 2000
};

/* The faces of a family may share one command, which names them all, so a long one is given only
 * once. `command` holds that of the finding before. */
static void put_command(const struct findings_view *view, const struct findings *findings,
                        size_t index, struct buffer *command, struct json_writer *json)
{
    const struct finding *finding = &findings->items[index];
    size_t paths = finding->step_count ? finding->steps->font_count : 0;
    bool is_shared =
        index && paths && finding[-1].step_count && finding[-1].steps == finding->steps;
    if (!is_shared || command->size > LONGEST_REPEATED_COMMAND)
        buffer_truncate(command, 0);
    struct script script = {command, " && ", paths > MOST_LISTED_PATHS ? view->files : NULL,
                            view->file_count};
    if (!is_shared)
        script_add_remedy(&script, finding);
    json_put_string(json, "command", command->size ? buffer_string(command) : NULL);
}

static void put_place(struct json_writer *json, struct place place)
{
    json_put_string(json, "path", place.font);
    if (place.font)
        json_put_integer(json, "face", (int64_t)place.face);
    else
        json_put_string(json, "face", NULL);
}

static void put_json(const struct findings_view *view, const struct findings *findings,
                     size_t index, struct buffer *command, struct json_writer *json)
{
    const struct finding *finding = &findings->items[index];
    struct buffer text = {0};
    json_open_object(json, NULL);
    put_place(json, finding->place);
    json_put_string(json, "family", finding->family);
    json_put_string(json, "id", finding_id(finding));
    json_put_string(json, "severity", level_name(finding->level));
    json_put_string(json, "message", finding->text);
    json_open_array(json, "details");
    for (size_t cursor = 0; finding_next_detail(finding, &cursor, SIZE_MAX, &text);)
        json_put_and_free(json, NULL, &text);
    json_close_array(json);
    put_command(view, findings, index, command, json);
    json_put_boolean(json, "fixable", repair_takes(view->rules, finding));
    key_append_lasting(&text, finding->rule, finding->key);
    json_put_and_free(json, "key", &text);
    json_open_array(json, "fonts");
    for (size_t i = 0; i < finding->compared_count; i++) {
        json_open_object(json, NULL);
        put_place(json, finding->compared[i].place);
        json_put_string(json, "value", finding->compared[i].value);
        json_close_object(json);
    }
    json_close_array(json);
    json_close_object(json);
}

void findings_format_json(const struct findings_view *view, const struct findings *findings,
                          struct buffer *out)
{
    struct json_writer json = {.out = out};
    struct buffer command = {0};
    json_open_array(&json, NULL);
    for (size_t i = 0; i < findings->count; i++)
        put_json(view, findings, i, &command, &json);
    json_close_array(&json);
    buffer_append_u8(out, '\n');
    out->failed |= command.failed;
    buffer_free(&command);
}

/* Spells the `special` characters as GitHub decodes them, so that no text can end the command. */
static void append_escaped(struct buffer *out, const char *text, const char *special)
{
    while (*text) {
        size_t plain = strcspn(text, special);
        text_append_printable(out, (struct span){(const uint8_t *)text, plain});
        text += plain;
        if (*text)
            buffer_printf(out, "%%%02X", (unsigned)*text++);
    }
}

/* A log shows only the message, so it names the fonts too. */
static void put_annotation(struct findings_view view, const struct findings *alike,
                           struct buffer *out)
{
    const struct finding *first = alike->items;
    const char *path = first->place.font;
    buffer_printf(out, "::%s ", first->level == LEVEL_NOTE ? "notice" : level_name(first->level));
    if (path) {
        buffer_append_string(out, "file=");
        append_escaped(out, strncmp(path, "./", 2) == 0 ? path + 2 : path, "%\r\n:,");
        buffer_append_u8(out, ',');
    }
    buffer_printf(out, "title=%s::", finding_id(first));
    struct buffer message = {0};
    view.is_annotation = true;
    view.has_colour = false;
    findings_format_text(&view, alike, &message);
    buffer_truncate(&message, message.size ? message.size - 1 : 0);
    append_escaped(out, buffer_string(&message), "%\r\n");
    buffer_append_u8(out, '\n');
    out->failed |= message.failed;
    buffer_free(&message);
}

static int compare_rules(const struct finding *a, const struct finding *b)
{
    return a->level != b->level ? (int)a->level - (int)b->level
                                : strcmp(finding_id(a), finding_id(b));
}

static int by_rule(const void *left, const void *right)
{
    const struct finding *a = *(const struct finding *const *)left;
    const struct finding *b = *(const struct finding *const *)right;
    int order = compare_rules(a, b);
    return order ? order : (a > b) - (a < b);
}

void findings_format_github(const struct findings_view *view, const struct findings *findings,
                            struct buffer *out)
{
    const struct finding **sorted = calloc(findings->count + 1, sizeof(struct finding *));
    out->failed |= !sorted;
    if (!sorted)
        return;
    for (size_t i = 0; i < findings->count; i++)
        sorted[i] = &findings->items[i];
    qsort(sorted, findings->count, sizeof(struct finding *), by_rule);
    for (size_t start = 0, end = 0; start < findings->count; start = end) {
        struct findings alike = {0};
        for (; end < findings->count && compare_rules(sorted[start], sorted[end]) == 0; end++)
            findings_append(&alike, *sorted[end]);
        out->failed |= alike.failed;
        if (!alike.failed && alike.items)
            put_annotation(*view, &alike, out);
        findings_free(&alike);
    }
    free(sorted);
}
