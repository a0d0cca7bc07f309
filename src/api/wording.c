#include "api/wording.h"

#include "api/options.h"
#include "base/text.h"

struct phrase {
    const char *start, *words;
};

/* Commands that one call or page stands for, whatever follows. The first that fits is taken. */
static const struct phrase commands[] = {
    {"show -t name", "otmeta_font_list(\"names\")"},
    {"show -l", "otmeta_font_list(\"tables\")"},
    {"show", "otmeta_font_list(\"fields\")"},
    {"fields", "otmeta-xml(5)"},
    {"get", "otmeta_font_get"},
    {"dump", "otmeta_font_dump"},
    {"apply", "otmeta_patch_read"},
    {"edit", "otmeta_patch_read"},
    {"diff", "otmeta(1)"},
    {"check --list", "rules.md in the manual"},
    {"check", "otmeta_fonts_check"},
    {"set --expand", "otmeta_font_get and otmeta_patch_set"},
};

/* Commands whose words each become a call, and the call that stands for one with no words. */
static const struct phrase edits[] = {
    {"set", "otmeta_patch_set"},       {"unset", "otmeta_patch_unset"},
    {"stamp", "otmeta_patch_option"},  {"metrics", "otmeta_patch_option"},
    {"rename", "otmeta_patch_option"}, {"fix", "otmeta_fonts_fix"},
};

/* What stands in a sentence without quotes, and is no option of the library's. */
static const struct phrase sayings[] = {
    {"-y", "the argument `face`"},
    {"otmeta apply", "otmeta_patch_read"},
};

static size_t name_length(const char *text)
{
    return strspn(text, "abcdefghijklmnopqrstuvwxyz-");
}

static bool starts_with_word(const char *text, const char *word)
{
    size_t size = strlen(word);
    return strncmp(text, word, size) == 0 && !name_length(text + size);
}

static const struct phrase *find_phrase(const struct phrase *phrases, size_t count,
                                        const char *text)
{
    for (size_t i = 0; i < count; i++)
        if (starts_with_word(text, phrases[i].start))
            return &phrases[i];
    return NULL;
}

static void append_string_literal(struct buffer *out, struct span text)
{
    buffer_append_u8(out, '"');
    for (size_t i = 0; i < text.size; i++) {
        /* The shell's $'\303' is spelt the same in C. */
        bool is_octal = i + 3 < text.size && ascii_is_digit(text.data[i + 1]);
        if (text.data[i] == '"' || (text.data[i] == '\\' && !is_octal))
            buffer_append_u8(out, '\\');
        buffer_append_u8(out, text.data[i]);
    }
    buffer_append_u8(out, '"');
}

/* `second.data` is NULL for a call with one text. */
static void append_call(struct buffer *out, const char *call, struct span first, struct span second)
{
    buffer_printf(out, "%s(", call);
    append_string_literal(out, first);
    if (second.data) {
        buffer_append_string(out, ", ");
        append_string_literal(out, second);
    }
    buffer_append_u8(out, ')');
}

struct command_reader {
    const char *at;
    char closer; /* the quote that ends the command, or 0 */
    struct buffer word;
};

static void read_quoted(struct command_reader *reader)
{
    const char *start = reader->at + 1, *end = strchr(start, *reader->at);
    size_t size = end ? (size_t)(end - start) : strlen(start);
    buffer_append(&reader->word, start, size);
    reader->at = start + size + (end != NULL);
}

/* Takes the quotes off the next word. One may have the quotes that the whole command has. */
static bool next_word(struct command_reader *reader)
{
    buffer_truncate(&reader->word, 0);
    if (*reader->at != ' ' || !reader->at[1])
        return false;
    /* On Windows the form with escapes stands between double quotes. */
    if (strncmp(reader->at, " \"$'", 4) == 0) {
        reader->at += 3;
        read_quoted(reader);
        reader->at += *reader->at == '"';
        return true;
    }
    reader->at += reader->at[1] == '$' && reader->at[2] == '\'' ? 2 : 1;
    for (bool may_open = true; *reader->at && *reader->at != ' ';) {
        const char *at = reader->at;
        if (at[0] == '\\' && at[1] == '\'') {
            buffer_append_u8(&reader->word, '\'');
            reader->at += 2;
            may_open = true;
            continue;
        }
        if (*at == reader->closer && !may_open)
            break;
        if (*at == '\'' || *at == '"')
            read_quoted(reader);
        else
            buffer_append_u8(&reader->word, (uint8_t)*reader->at++);
        may_open = false;
    }
    return true;
}

static bool word_is(const struct command_reader *reader, const char *word)
{
    return strcmp(buffer_string(&reader->word), word) == 0;
}

static void reword_option(struct command_reader *reader, struct buffer *out)
{
    if (word_is(reader, "--allow") && next_word(reader)) {
        append_call(out, "otmeta_patch_allow", buffer_span(&reader->word), (struct span){0});
        return;
    }
    struct span value = span_from(buffer_span(&reader->word), 2);
    const struct library_option *option = library_option_named(text_split(&value, '='));
    if (!option) {
        buffer_append_span(out, buffer_span(&reader->word));
        return;
    }
    if (!value.data && option->needs_value && next_word(reader))
        value = span_of_string(buffer_string(&reader->word));
    append_call(out, "otmeta_patch_option", span_of_string(option->name), value);
}

static void reword_operand(const struct phrase *edit, struct span word, struct buffer *out)
{
    if (strcmp(edit->start, "set") == 0) {
        struct span field = text_split(&word, '=');
        append_call(out, edit->words, field, word);
    } else if (strcmp(edit->start, "unset") == 0) {
        append_call(out, edit->words, word, (struct span){0});
    } else {
        append_call(out, edit->words, span_of_string(edit->start), word);
    }
}

/* A remedy ends with its fonts, after -i. True where && follows. */
static bool reword_edit(const struct phrase *edit, struct command_reader *reader,
                        struct buffer *out)
{
    bool is_fix = strcmp(edit->start, "fix") == 0, has_more, names_fonts = false;
    size_t start = out->size;
    const char *joint = is_fix ? " with " : "";
    buffer_append_string(out, is_fix ? edit->words : "");
    while ((has_more = next_word(reader)) && !word_is(reader, "&&")) {
        if (word_is(reader, "-y") && next_word(reader)) {
            buffer_printf(out, " on face %s", buffer_string(&reader->word));
        } else if (word_is(reader, "-i")) {
            names_fonts = true;
            joint = " for ";
        } else {
            buffer_append_string(out, joint);
            if (names_fonts)
                buffer_append_span(out, buffer_span(&reader->word));
            else if (strncmp(buffer_string(&reader->word), "--", 2) == 0)
                reword_option(reader, out);
            else
                reword_operand(edit, buffer_span(&reader->word), out);
            joint = " and ";
        }
    }
    buffer_append_string(out, out->size == start ? edit->words : "");
    return has_more;
}

/* Returns where the command ends, or NULL where the text is none. */
static const char *reword_commands(const char *text, char closer, struct buffer *out)
{
    static const char program[] = "otmeta ";
    if (strncmp(text, program, strlen(program)) != 0)
        return NULL;
    text += strlen(program);
    const struct phrase *whole = find_phrase(commands, COUNT_OF(commands), text);
    const struct phrase *edit = find_phrase(edits, COUNT_OF(edits), text);
    if (!whole && !edit)
        return NULL;
    struct command_reader reader = {text + name_length(text), closer};
    const char *end = NULL;
    if (whole) {
        buffer_append_string(out, whole->words);
        while (next_word(&reader))
            continue;
    } else if (reword_edit(edit, &reader, out) && *reader.at) {
        buffer_append_string(out, "; then ");
        end = reword_commands(reader.at + 1, closer, out);
    }
    out->failed |= reader.word.failed;
    buffer_free(&reader.word);
    return end ? end : reader.at;
}

/* Each of these returns where it stopped reading, or NULL where it does not apply. */

static const char *take_quotation(const char *at, struct buffer *out)
{
    if (!strchr("'\"`", *at))
        return NULL;
    const char *end = reword_commands(at + 1, *at, out);
    if (end)
        return end + (*end == *at);
    /* An apostrophe has a letter after it. */
    for (end = strchr(at + 1, *at); end && ascii_is_letter(end[1]);)
        end = strchr(end + 1, *at);
    if (end && *at == '`')
        return NULL;
    if (end)
        buffer_append(out, at, (size_t)(end + 1 - at));
    return end ? end + 1 : NULL;
}

static const char *take_option(const char *at, struct buffer *out)
{
    if (strncmp(at, "--", 2) != 0)
        return NULL;
    const char *end = at + name_length(at);
    struct span name = {(const uint8_t *)at + 2, (size_t)(end - at) - 2}, value = {0};
    bool is_allow = span_equal(name, span_of_string("allow"));
    if (!is_allow && !library_option_named(name))
        return NULL;
    if (*end == (is_allow ? ' ' : '=')) {
        value = (struct span){(const uint8_t *)end + 1, name_length(end + 1)};
        end += 1 + value.size;
    }
    if (is_allow)
        append_call(out, "otmeta_patch_allow", value, (struct span){0});
    else
        append_call(out, "otmeta_patch_option", name, value);
    return end;
}

static const char *take_saying(const char *at, struct buffer *out)
{
    const struct phrase *saying = find_phrase(sayings, COUNT_OF(sayings), at);
    if (saying)
        buffer_append_string(out, saying->words);
    return saying ? at + strlen(saying->start) : NULL;
}

void reword_message(const char *text, struct buffer *out)
{
    for (const char *at = text; *at;) {
        const char *end = NULL;
        if (at == text || strchr(" (`", at[-1])) {
            end = take_quotation(at, out);
            end = end ? end : take_option(at, out);
            end = end ? end : take_saying(at, out);
        }
        if (!end)
            buffer_append_u8(out, (uint8_t)*at);
        at = end ? end : at + 1;
    }
}

void reword_command(const char *command, struct buffer *out)
{
    if (!reword_commands(command, 0, out))
        buffer_append_string(out, command);
}
