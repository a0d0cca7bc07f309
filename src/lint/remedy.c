#include "lint/remedy.h"

#include "base/path.h"
#include "base/shell.h"
#include "model/value.h"

#include <stdlib.h>

enum {
    MOST_BRIEF_PATHS = 8,
    MOST_BRIEF_COMMANDS = 6
};

static void append_path(struct buffer *out, const char *path, size_t size)
{
    struct buffer word = {0};
    bool is_anchored = path_is_absolute(path) || (path[0] == '.' && path_is_slash(path[1]));
    bool is_stream = strcmp(path, "-") == 0; /* standard input has no name to paste */
    if (!is_stream && (path[0] == '-' || (!is_anchored && memchr(path, '=', size))))
        buffer_append_string(&word, "./"); /* or it would read as an option or an assignment */
    buffer_append_span(&word, is_stream ? span_of_string("FONT")
                                        : (struct span){(const uint8_t *)path, size});
    shell_append_word(out, buffer_span(&word));
    out->failed |= word.failed;
    buffer_free(&word);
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

void step_format_command(const struct step *step, struct buffer *out)
{
    buffer_append_string(out, step->command);
    for (size_t i = 0; i < MOST_STEP_OPTIONS && step->options[i].name; i++) {
        buffer_printf(out, " --%s", step->options[i].name);
        if (step->options[i].value)
            shell_append_word(out, span_of_string(step->options[i].value));
    }
}

void step_format_operands(const struct step *step, struct buffer *out)
{
    for (size_t i = 0; i < MOST_STEP_OPERANDS && step->operands[i]; i++)
        shell_append_word(out, span_of_string(step->operands[i]));
    for (size_t i = 0; i < step->change_count; i++) {
        const struct change *change = &step->changes[i];
        uint32_t words = change->kind == CHANGE_FIELD && change->mask ? change->mask : 1;
        for (unsigned bit = 0; bit < 32; bit++)
            if (words >> bit & 1)
                append_assignment(change, bit, out);
    }
}

int run_file_compare(const void *left, const void *right)
{
    return strcmp(((const struct run_file *)left)->path, ((const struct run_file *)right)->path);
}

static int compare_to_folder(const void *key, const void *file)
{
    const struct span *folder = key;
    return strncmp((const char *)folder->data, ((const struct run_file *)file)->path, folder->size);
}

static int is_not_past_folder(const void *key, const void *file)
{
    return compare_to_folder(key, file) >= 0;
}

/* `folder` ends with its slash. */
static size_t count_within(struct span folder, const struct run_file *files, size_t count)
{
    return lower_bound(&folder, files, count, sizeof *files, is_not_past_folder) -
           lower_bound(&folder, files, count, sizeof *files, compare_to_folder);
}

/* Appends the first of the sorted files, or the widest folder that holds it and nothing but these
 * files. Returns how many that stands for. */
static size_t append_file_or_folder(const struct script *script, const struct run_file *files,
                                    size_t count, struct buffer *out)
{
    const char *path = files->path;
    const struct run_file *known = script->files ? bsearch(files, script->files, script->file_count,
                                                           sizeof *files, run_file_compare)
                                                 : NULL;
    for (size_t size = known ? known->root_size : 0; size && path[size]; size++) {
        struct span folder = {(const uint8_t *)path, size};
        size_t within = path_is_slash(path[size - 1]) ? count_within(folder, files, count) : 0;
        if (within > 1 && within == count_within(folder, script->files, script->file_count)) {
            append_path(out, path, size > 1 && path[size - 2] != ':' ? size - 1 : size);
            return within;
        }
    }
    append_path(out, path, strlen(path));
    return 1;
}

/* False where a brief script has enough of them. */
static bool start_command(struct script *script)
{
    if (++script->command_count > MOST_BRIEF_COMMANDS && script->is_brief)
        return false;
    buffer_append_string(script->out, script->command_count > 1 ? script->separator : "");
    return true;
}

static void add_files(struct script *script, const char *words, struct run_file *files,
                      size_t count)
{
    struct buffer paths = {0};
    size_t path_count = 0;
    qsort(files, count, sizeof *files, run_file_compare);
    for (size_t i = 0; i < count; path_count++)
        i += append_file_or_folder(script, files + i, count - i, &paths);
    /* A comment does no harm where it is pasted, as a part of the list would. */
    if (script->is_brief && path_count > MOST_BRIEF_PATHS)
        buffer_printf(script->out, "# otmeta %s -i on %zu files, which -v lists", words, count);
    else
        buffer_printf(script->out, "otmeta %s -i%s", words, buffer_string(&paths));
    script->out->failed |= paths.failed;
    buffer_free(&paths);
}

void script_add(struct script *script, const char *words, const struct place *fonts, size_t count)
{
    struct buffer files = {0};
    for (size_t i = 0; i < count; i++) {
        if (!fonts[i].in_face) {
            buffer_append(&files, &(struct run_file){fonts[i].font}, sizeof(struct run_file));
        } else if (start_command(script)) {
            buffer_printf(script->out, "otmeta %s -y %zu -i", words, fonts[i].face);
            append_path(script->out, fonts[i].font, strlen(fonts[i].font));
        }
    }
    if (files.size && start_command(script))
        add_files(script, words, (void *)files.data, files.size / sizeof(struct run_file));
    script->out->failed |= files.failed;
    buffer_free(&files);
}

void script_add_remedy(struct script *script, const struct finding *finding)
{
    struct step step;
    for (size_t i = 0; finding_step(finding, i, &step); i++) {
        struct buffer words = {0};
        step_format_command(&step, &words);
        step_format_operands(&step, &words);
        script_add(script, buffer_string(&words), step.fonts, step.font_count);
        script->out->failed |= words.failed;
        buffer_free(&words);
    }
}

void script_finish(struct script *script)
{
    if (script->is_brief && script->command_count > MOST_BRIEF_COMMANDS)
        buffer_printf(script->out, "%s# and %zu more, which -v lists", script->separator,
                      script->command_count - MOST_BRIEF_COMMANDS);
}

void remedy_format(const struct finding *finding, struct buffer *out)
{
    script_add_remedy(&(struct script){out, " && "}, finding);
}

void remedy_format_without_font(const struct finding *finding, struct buffer *out)
{
    struct step step;
    if (!finding_step(finding, 0, &step))
        return;
    buffer_append_string(out, "otmeta ");
    step_format_command(&step, out);
    step_format_operands(&step, out);
}
