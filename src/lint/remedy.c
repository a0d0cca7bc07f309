#include "lint/remedy.h"

#include "base/path.h"
#include "base/shell.h"
#include "model/value.h"

void remedy_append_path(struct buffer *out, const char *path)
{
    struct buffer word = {0};
    bool is_anchored = path_is_absolute(path) || (path[0] == '.' && path_is_slash(path[1]));
    if (strcmp(path, "-") == 0)
        path = "FONT"; /* standard input has no name to paste */
    else if (path[0] == '-' || (!is_anchored && strchr(path, '=')))
        buffer_append_string(&word, "./"); /* or it would read as an option or an assignment */
    buffer_append_string(&word, path);
    shell_append_word(out, buffer_span(&word));
    out->failed |= word.failed;
    buffer_free(&word);
}

void remedy_append_font(struct buffer *out, struct place place)
{
    if (place.in_face)
        buffer_printf(out, " -y %zu", place.face);
    buffer_append_string(out, " -i");
    remedy_append_path(out, place.font);
}

void remedy_chain_add_whole(struct remedy_chain *chain, const char *command)
{
    buffer_printf(&chain->text, "%s%s", chain->text.size ? " && otmeta " : "", command);
    chain->open_words = NULL;
}

void remedy_chain_add(struct remedy_chain *chain, const char *words, struct place place)
{
    if (chain->open_words && !place.in_face && strcmp(chain->open_words, words) == 0) {
        remedy_append_path(&chain->text, place.font);
        return;
    }
    remedy_chain_add_whole(chain, words);
    remedy_append_font(&chain->text, place);
    chain->open_words = place.in_face ? NULL : words;
}

static void append_bit(const struct field *field, unsigned bit, struct buffer *out)
{
    const struct named_bit *named = field_bit(field, bit);
    if (named)
        buffer_append_string(out, named->name);
    else
        buffer_printf(out, "%u", bit);
}

/* Appends one FIELD=VALUE. A change of bits needs one for each bit, and `bit` says which. */
static void append_assignment(const struct change *change, unsigned bit, struct buffer *out)
{
    struct buffer word = {0};
    if (change->kind == CHANGE_NAME_TEXT) {
        name_pattern_format(change->name, &word);
        buffer_append_u8(&word, '=');
        buffer_append_span(&word, change->data);
    } else if (change->kind == CHANGE_CFF_FIELD) {
        buffer_printf(&word, "CFF.%s=auto", change->cff_field.field->name);
    } else if (change->mask) {
        buffer_printf(&word, "%s.%s.", field_table(change->field)->name, change->field->name);
        append_bit(change->field, bit, &word);
        buffer_append_string(&word, change->number >> bit & 1 ? "=on" : "=off");
    } else {
        buffer_printf(&word, "%s.%s=", field_table(change->field)->name, change->field->name);
        if (change->derive)
            buffer_append_string(&word, "auto");
        else
            value_format(change->field, change->number, DIALECT_PLAIN, &word);
    }
    shell_append_word(out, buffer_span(&word));
    out->failed |= word.failed;
    buffer_free(&word);
}

static bool is_set_command(const struct finding *finding)
{
    return !finding->verb || strncmp(finding->verb, "set", 3) == 0;
}

static void append_assignments(const struct finding *finding, struct buffer *out)
{
    for (size_t i = 0; is_set_command(finding) && i < finding->change_count; i++) {
        const struct change *change = &finding->changes[i];
        uint32_t words = change->kind == CHANGE_FIELD && change->mask ? change->mask : 1;
        for (unsigned bit = 0; bit < 32; bit++)
            if (words >> bit & 1)
                append_assignment(change, bit, out);
    }
}

void remedy_format_without_font(const struct finding *finding, struct buffer *out)
{
    buffer_printf(out, "otmeta %s", finding->verb ? finding->verb : "set");
    if (!finding->verb_is_whole)
        append_assignments(finding, out);
}
