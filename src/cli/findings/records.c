#include "cli/findings/records.h"

#include "base/text.h"
#include "cli/printing.h"
#include "formats/json/json_text.h"

static void put_json(const struct listed *item, struct json_writer *json)
{
    struct buffer command = {0};
    listed_format_command(item, &command);
    json_open_object(json, NULL);
    json_put_string(json, "path", item->place.font);
    if (item->place.font)
        json_put_integer(json, "face", (int64_t)item->place.face);
    else
        json_put_string(json, "face", NULL);
    json_put_string(json, "family", item->family);
    json_put_string(json, "id", item->id);
    json_put_string(json, "severity", level_name(item->level));
    json_put_string(json, "message", item->text);
    json_open_array(json, "details");
    for (size_t i = 0; i < item->detail_count; i++)
        json_put_string(json, NULL, item->details[i]);
    json_close_array(json);
    json_put_string(json, "command", command.size ? buffer_string(&command) : NULL);
    json_put_boolean(json, "fixable", item->is_fixable);
    json_close_object(json);
    json->out->failed |= command.failed;
    buffer_free(&command);
}

void records_print_json(const struct listing *listing)
{
    struct json_list list = {0};
    for (size_t i = 0; i < listing->count; i++) {
        struct buffer out = {0};
        if (!listing->items[i].is_hidden)
            put_json(&listing->items[i], &(struct json_writer){.out = &out, .depth = 1});
        json_list_print(&list, &out);
    }
    json_list_end(&list);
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

/* A log shows only the message, so it names the font too. */
static void describe(const struct listed *item, struct buffer *out)
{
    listed_format_place(item, out);
    buffer_printf(out, ": %s [%s]", item->text, item->id);
    for (size_t i = 0; i < item->detail_count; i++)
        buffer_printf(out, "\n- %s", item->details[i]);
    if (item->words)
        buffer_append_u8(out, '\n');
    listed_format_command(item, out);
}

static void put_annotation(const struct listed *item, struct buffer *out)
{
    const char *path = item->place.font;
    buffer_printf(out, "::%s ", item->level == LEVEL_NOTE ? "notice" : level_name(item->level));
    if (path) {
        buffer_append_string(out, "file=");
        append_escaped(out, strncmp(path, "./", 2) == 0 ? path + 2 : path, "%\r\n:,");
        buffer_append_u8(out, ',');
    }
    buffer_printf(out, "title=%s::", item->id);
    struct buffer message = {0};
    describe(item, &message);
    append_escaped(out, buffer_string(&message), "%\r\n");
    buffer_append_u8(out, '\n');
    out->failed |= message.failed;
    buffer_free(&message);
}

void records_print_github(const struct listing *listing)
{
    for (size_t i = 0; i < listing->count; i++) {
        struct buffer out = {0};
        if (!listing->items[i].is_hidden)
            put_annotation(&listing->items[i], &out);
        print_output(&out);
    }
}
