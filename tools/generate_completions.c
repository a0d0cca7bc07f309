/* Fills in the words that the scripts in completions/ offer. Each script looks them up by key:
 *
 *   commands, options, options COMMAND     what may be typed, with descriptions
 *   argument COMMAND OPTION                the kind of its argument, if it takes one
 *   operand COMMAND                        the kind of its first operand, unless that is a file
 *   values FIELD, bits FIELD               a field's named values and bits
 *
 * A kind is `files`, `directories`, `fields`, `assignment`, `condition`, or a key in its turn. */
#include "cli/command.h"
#include "lint/rule.h"
#include "model/style_link.h"
#include "region.h"
#include "tables/flags.h"

enum shell {
    SHELL_BASH,
    SHELL_ZSH,
    SHELL_FISH
};

enum {
    LINE_WIDTH = 100
};

/* A case of the script's lookup is its keys and then its words. */
struct script {
    enum shell shell;
    struct buffer text;
    size_t line_start;
    size_t key_count, word_count;
};

static void start_line(struct script *script, size_t depth)
{
    buffer_append_u8(&script->text, '\n');
    script->line_start = script->text.size;
    buffer_append_repeated(&script->text, ' ', 4 * (depth + (script->shell == SHELL_FISH)));
}

static void append_quoted(const struct script *script, const char *text, struct buffer *out)
{
    bool is_fish = script->shell == SHELL_FISH;
    bool is_plain = true;
    for (const char *at = text; *at; at++)
        is_plain = is_plain && (ascii_is_letter(*at) || ascii_is_digit(*at) || strchr("-_./", *at));
    buffer_append_string(out, is_plain ? "" : "'");
    for (const char *at = text; *at; at++) {
        if (*at == '\'')
            buffer_append_string(out, is_fish ? "\\'" : "'\\''");
        else
            buffer_append_repeated(out, (uint8_t)*at, *at == '\\' && is_fish ? 2 : 1);
    }
    buffer_append_string(out, is_plain ? "" : "'");
}

/* Appends `item` after a space or on a new line, and frees it. */
static void append_item(struct script *script, struct buffer *item, bool needs_backslash)
{
    if (script->text.size - script->line_start + item->size + strlen(" | \\") > LINE_WIDTH) {
        buffer_append_string(&script->text, needs_backslash ? " \\" : "");
        start_line(script, 3);
    } else if (script->text.size && script->text.data[script->text.size - 1] != '(') {
        buffer_append_u8(&script->text, ' ');
    }
    buffer_append_span(&script->text, buffer_span(item));
    script->text.failed |= item->failed;
    buffer_free(item);
}

PRINTF_LIKE(2, 3)
static void add_key(struct script *script, const char *format, ...)
{
    struct buffer key = {0}, item = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&key, format, arguments);
    va_end(arguments);
    append_quoted(script, buffer_string(&key), &item);
    buffer_free(&key);

    bool is_fish = script->shell == SHELL_FISH;
    if (script->key_count++ == 0) {
        script->line_start = script->text.size;
        buffer_append_string(&script->text, is_fish ? "        case" : "   ");
    } else if (!is_fish) {
        buffer_append_string(&script->text, " |");
    }
    append_item(script, &item, true);
}

/* The word is `prefix` and `name`; `description` may be NULL. */
static void add_described(struct script *script, const char *prefix, const char *name,
                          const char *description)
{
    bool is_fish = script->shell == SHELL_FISH;
    if (script->word_count++ == 0) {
        buffer_append_string(&script->text, is_fish ? "" : ")");
        start_line(script, 2);
        buffer_append_string(&script->text, is_fish ? "set offered" : "offered=(");
    }
    struct buffer word = {0}, item = {0};
    buffer_printf(&word, "%s%s", prefix, name);
    if (description && script->shell == SHELL_ZSH)
        buffer_printf(&word, ":%s", description);
    append_quoted(script, buffer_string(&word), &item);
    if (description && is_fish) {
        buffer_append_string(&item, "\\t");
        append_quoted(script, description, &item);
    }
    buffer_free(&word);
    append_item(script, &item, is_fish);
}

static void add_word(struct script *script, const char *word)
{
    add_described(script, "", word, NULL);
}

static void end_case(struct script *script)
{
    buffer_append_string(&script->text, script->shell == SHELL_FISH ? "\n" : ") ;;\n");
    script->key_count = script->word_count = 0;
}

/* `words` ends with NULL. */
static void add_list(struct script *script, const char *key, const char *const *words)
{
    add_key(script, "%s", key);
    for (; *words; words++)
        add_word(script, *words);
    end_case(script);
}

/* By the option's name, or by how the name of its argument or operand begins. */
static const struct {
    const char *name;
    const char *kind;
} kinds[] = {
    {"--allow", "refusals"},    {"--profile", "profiles"}, {"--fail-on", "levels"},
    {"--explain", "rules"},     {"--language", "nothing"}, {"FILE", "files"},
    {"DIR", "directories"},     {"TAG", "tables"},         {"RULE", "rules"},
    {"CONDITION", "condition"}, {"FIELD=", "assignment"},  {"FIELD", "fields"},
    {"[NAME]", "fields"},       {"WHEN", "dates"},         {"OLD-PATH", "files"},
    {"SET", "metric-sets"},     {"NEW-FAMILY", "nothing"},
};

static const char *kind_of(const char *option, const char *placeholder)
{
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        const char *name = kinds[i].name;
        if (name[0] == '-' ? strcmp(name + 2, option) == 0
                           : strncmp(name, placeholder, strlen(name)) == 0)
            return kinds[i].kind;
    }
    return NULL;
}

static void add_argument(struct script *script, const struct command *command,
                         const struct option *option)
{
    add_key(script, "argument %s --%s", command->name, option->name);
    if (option->letter)
        add_key(script, "argument %s -%c", command->name, option->letter);
}

static void add_arguments(struct script *script, const struct command *command)
{
    for (const struct option *option = NULL; (option = option_next(command->taker, option));) {
        if (!option->argument || option->argument_is_optional)
            continue;
        const char *kind = kind_of(option->name, option->argument);
        add_argument(script, command, option);
        if (strcmp(option->name, "format") == 0)
            add_described(script, "formats ", command->name, NULL);
        else
            add_word(script, kind ? kind : "nothing");
        end_case(script);
    }
}

static void add_command(struct script *script, const struct command *command)
{
    add_key(script, "options %s", command->name);
    for (const struct option *option = NULL; (option = option_next(command->taker, option));) {
        if (option->letter)
            add_described(script, "-", (char[]){option->letter, 0}, option->help);
        add_described(script, "--", option->name, option->help);
    }
    end_case(script);
    add_arguments(script, command);

    unsigned formats = command_formats(command);
    if (formats) {
        add_key(script, "formats %s", command->name);
        for (unsigned format = 1; format <= formats; format <<= 1)
            if (formats & format)
                add_word(script, format_name((enum format)format));
        end_case(script);
    }
    const char *kind = command == &unset_command ? "names" : kind_of("", command->operands);
    if (kind) {
        add_key(script, "operand %s", command->name);
        add_word(script, kind);
        end_case(script);
    }
}

static void add_commands(struct script *script)
{
    add_key(script, "commands");
    for (const struct command *const *command = all_commands; *command; command++)
        add_described(script, "", (*command)->name, (*command)->summary);
    add_described(script, "", "help", "Describe a command");
    end_case(script);
    add_list(script, "options", (const char *const[]){"--help", "--version", NULL});
    add_list(script, "operand help", (const char *const[]){"commands", NULL});
    for (const struct command *const *command = all_commands; *command; command++)
        add_command(script, *command);
}

static void add_field_keys(struct script *script, const char *key, const struct field *field,
                           const char *suffix)
{
    add_key(script, "%s %s.%s%s", key, field_table(field)->name, field->name, suffix);
    if (!field->qualified)
        add_key(script, "%s %s%s", key, field->name, suffix);
}

static void add_bit_names(struct script *script, const struct field *field)
{
    for (const struct named_bit *bit = field->bits; bit && bit->name; bit++)
        add_word(script, bit->name);
}

static void add_field_values(struct script *script, const struct field *field)
{
    bool is_date = field->notation == NOTATION_DATE;
    if (field->values || field->bits || field->derivable || is_date) {
        add_field_keys(script, "values", field, "");
        for (const struct named_value *value = field->values; value && value->name; value++)
            add_word(script, value->name);
        add_bit_names(script, field);
        if (field->derivable || is_date)
            add_word(script, is_date ? "now" : "auto");
        end_case(script);
    }
    bool has_level = field == OS2_fsType;
    if (field->bits) {
        add_field_keys(script, "bits", field, "");
        add_bit_names(script, field);
        if (has_level)
            add_word(script, "level");
        end_case(script);
    }
    if (has_level) {
        add_field_keys(script, "values", field, ".level");
        add_word(script, field_value_name(field, 0));
        for (unsigned bit = 1; EMBEDDING_LEVELS >> bit; bit++)
            add_word(script, field_bit(field, bit)->name);
        end_case(script);
    }
}

static void add_name_words(struct script *script)
{
    for (unsigned id = 0; id <= UINT8_MAX; id++)
        if (name_id_word(id))
            add_described(script, "name.", name_id_word(id), NULL);
}

static void add_fields(struct script *script)
{
    add_key(script, "fields");
    for (const struct table *const *table = described_tables; *table; table++) {
        struct buffer prefix = {0};
        buffer_printf(&prefix, "%s.", (*table)->name);
        for (size_t i = 0; i < (*table)->field_count; i++) {
            const struct field *field = &(*table)->fields[i];
            if (!field->qualified)
                add_word(script, field->name);
            add_described(script, buffer_string(&prefix), field->name, NULL);
        }
        buffer_free(&prefix);
    }
    for (size_t i = 0; i < CFF_FIELD_COUNT; i++)
        add_described(script, "CFF.", cff_fields[i].name, NULL);
    for (const struct label_form *form = label_forms; form->field; form++)
        add_word(script, form->example ? form->example : form->field);
    add_word(script, "WOFF.metadata");
    add_word(script, "panose");
    add_word(script, "style");
    add_word(script, "family");
    add_word(script, "subfamily");
    add_name_words(script);
    end_case(script);

    add_key(script, "names");
    add_name_words(script);
    add_word(script, "name.unused");
    add_word(script, "table.DSIG");
    add_word(script, "table.FFTM");
    add_word(script, "WOFF.metadata");
    end_case(script);
    for (size_t i = 0; i < CFF_FIELD_COUNT; i++)
        add_key(script, "values CFF.%s", cff_fields[i].name);
    add_word(script, "auto");
    end_case(script);
    add_key(script, "values style");
    for (enum style style = STYLE_REGULAR; style <= STYLE_BOLD_ITALIC; style++)
        add_word(script, style_word(style));
    end_case(script);
    for (const struct table *const *table = described_tables; *table; table++)
        for (size_t i = 0; i < (*table)->field_count; i++)
            add_field_values(script, &(*table)->fields[i]);
}

static void add_other_kinds(struct script *script)
{
    add_list(script, "switch", (const char *const[]){"on", "off", NULL});
    add_list(script, "dates", (const char *const[]){"now", NULL});
    add_list(script, "refusals", patch_waivable_ids);

    add_key(script, "tables");
    for (const struct table *const *table = edited_tables; *table; table++)
        add_word(script, (*table)->name);
    end_case(script);
    add_key(script, "profiles");
    for (enum profile profile = 0; profile < PROFILE_COUNT; profile++)
        add_word(script, profile_name(profile));
    end_case(script);
    add_key(script, "metric-sets");
    for (enum metric_set set = 0; set < SET_COUNT; set++)
        add_word(script, metric_sets[set].name);
    end_case(script);
    add_key(script, "levels");
    for (enum level level = LEVEL_NOTE; level <= LEVEL_ERROR; level++)
        add_word(script, level_name(level));
    end_case(script);
    add_key(script, "rules");
    struct rule_cursor cursor = {0};
    for (const struct rule *rule; (rule = rule_next(&cursor));)
        add_word(script, rule->id);
    end_case(script);
}

int main(int argc, char **argv)
{
    static const char *const files[] = {[SHELL_BASH] = "completions/otmeta.bash",
                                        [SHELL_ZSH] = "completions/_otmeta",
                                        [SHELL_FISH] = "completions/otmeta.fish"};
    if (argc != 2) {
        fputs("usage: generate_completions ROOT\n", stderr);
        return 2;
    }
    bool ok = true;
    for (enum shell shell = SHELL_BASH; shell <= SHELL_FISH; shell++) {
        struct script script = {.shell = shell};
        add_commands(&script);
        add_fields(&script);
        add_other_kinds(&script);
        ok &= region_replace(argv[1], files[shell], &script.text);
        buffer_free(&script.text);
    }
    return ok ? 0 : 1;
}
