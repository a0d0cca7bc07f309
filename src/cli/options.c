#include "cli/options.h"

#include "base/text.h"

struct given_option {
    const struct option_spec *spec;
    const char *argument;
};

const struct shared_option shared_options[] = {
    {OPTIONS_OUTPUT,
     {.name = "output",
      .letter = 'o',
      .argument = "FILE",
      .help = "Write to this file; - is standard output"}},
    {OPTIONS_OUTPUT,
     {.name = "directory",
      .letter = 'd',
      .argument = "DIR",
      .help = "Write into this directory, mirroring the folders below each PATH"}},
    {OPTIONS_MODE,
     {.name = "file-name",
      .argument = "TEMPLATE",
      .help =
          "With -d, name each file from the edited font, as in '{name.6}'; the extension stays"}},
    {OPTIONS_MODE, {.name = "in-place", .letter = 'i', .help = "Replace each font that changes"}},
    {OPTIONS_MODE,
     {.name = "dry-run", .letter = 'n', .help = "Print the changes and write nothing"}},
    {OPTIONS_MODE,
     {.name = "check", .help = "Like --dry-run, and exit 1 if anything would change"}},
    {OPTIONS_OUTPUT | OPTIONS_EDIT,
     {.name = "force", .letter = 'f', .help = "Replace read-only files"}},
    {OPTIONS_EDIT,
     {.name = "allow",
      .argument = "ID,...",
      .repeats = true,
      .help = "Waive the refusals that have these ids"}},
    {OPTIONS_EDIT, {.name = "strict", .help = "Write no font that gets a warning, and exit 2"}},
    {OPTIONS_EDIT, {.name = "touch", .help = "Set head.modified to now in the fonts that change"}},
    {OPTIONS_EDIT, {.name = "drop-signature", .help = "Remove the digital signature"}},
    {OPTIONS_EDIT,
     {.name = "recompress",
      .argument = "never",
      .argument_is_optional = true,
      .help = "Compress WOFF2 afresh, which takes seconds; with never, always reuse its old "
              "compression"}},
    {OPTIONS_EDIT,
     {.name = "fast", .help = "Never spend time on compressing WOFF2, even if the file grows"}},
    {OPTIONS_FACE,
     {.name = "face",
      .letter = 'y',
      .argument = "N",
      .help = "Take only this face of a collection, counting from 0"}},
    {OPTIONS_BATCH,
     {.name = "where",
      .argument = "CONDITION",
      .repeats = true,
      .help = "Take only the faces where this holds: FIELD or path, one of = != < <= > >= ~ "
              "(contains), and VALUE. ! in front negates it, and !FIELD means absent"}},
    {OPTIONS_BATCH,
     {.name = "skip-missing",
      .help = "Make an absent table, field or face, or finding no font, a notice"}},
    {OPTIONS_BATCH,
     {.name = "files-from",
      .argument = "FILE",
      .help = "Read more PATHs from this file, one a line; - is standard input"}},
    {OPTIONS_BATCH,
     {.name = "null", .letter = '0', .help = "The PATHs of --files-from end with NUL bytes"}},
    {OPTIONS_BATCH,
     {.name = "jobs",
      .letter = 'j',
      .argument = "N",
      .help = "Work on this many fonts at once (default: one for each core)"}},
    {0, {.name = "format", .argument = "FORMAT", .help = "The form of the output"}},
    {0,
     {.name = "messages",
      .argument = "FORM",
      .help = "The form of standard error: text, or json for an object a line"}},
    {0, {.name = "quiet", .letter = 'q', .help = "Print no notices, progress or summary"}},
    {0, {.name = "help", .letter = 'h', .help = "Print the command's help"}},
    {0},
};

static size_t count_own_options(const struct command *command)
{
    size_t count = 0;
    while (command->options && command->options[count].name)
        count++;
    return count;
}

static bool command_takes(const struct command *command, const struct shared_option *option)
{
    if (strcmp(option->spec.name, "format") == 0)
        return command_formats(command) != 0;
    return !option->groups || (option->groups & command->groups);
}

const struct option_spec *option_next(const struct command *command, size_t *cursor)
{
    size_t own_count = count_own_options(command);
    if (*cursor < own_count)
        return &command->options[(*cursor)++];
    while (shared_options[*cursor - own_count].spec.name) {
        const struct shared_option *option = &shared_options[(*cursor)++ - own_count];
        if (command_takes(command, option))
            return &option->spec;
    }
    return NULL;
}

bool option_is_shared(const struct option_spec *option)
{
    for (const struct shared_option *shared = shared_options; shared->spec.name; shared++)
        if (option == &shared->spec)
            return true;
    return false;
}

void option_format(const struct option_spec *option, struct buffer *out)
{
    if (option->letter)
        buffer_printf(out, "-%c, ", option->letter);
    buffer_printf(out, "--%s", option->name);
    if (option->argument)
        buffer_printf(out, option->argument_is_optional ? "[=%s]" : " %s", option->argument);
}

static const struct given_option *find_given(const struct invocation *invocation, const char *name,
                                             size_t index)
{
    for (size_t i = 0; i < invocation->given_count; i++)
        if (strcmp(invocation->given[i].spec->name, name) == 0 && index-- == 0)
            return &invocation->given[i];
    return NULL;
}

bool option_given(const struct invocation *invocation, const char *name)
{
    return find_given(invocation, name, 0) != NULL;
}

const char *option_argument(const struct invocation *invocation, const char *name, size_t index)
{
    const struct given_option *given = find_given(invocation, name, index);
    return given ? given->argument : NULL;
}

enum exit_code usage_error(struct invocation *invocation, const char *format, ...)
{
    struct buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&text, format, arguments);
    va_end(arguments);

    bool is_question = text.size && text.data[text.size - 1] == '?';
    if (!is_question && invocation->command)
        buffer_printf(&text, "; see 'otmeta %s --help'", invocation->command->name);
    else if (!is_question)
        buffer_append_string(&text, "; see 'otmeta --help'");
    if (text.failed)
        report_no_memory(invocation->report);
    else
        report_error(invocation->report, "usage", "%s", buffer_string(&text));
    buffer_free(&text);
    return EXIT_TROUBLE;
}

struct parser {
    struct invocation *invocation;
    char **words;
    size_t count, next;
};

static const struct option_spec *find_by_name(const struct command *command, struct span name)
{
    const struct option_spec *option;
    for (size_t cursor = 0; (option = option_next(command, &cursor));)
        if (span_equal(name, span_of_string(option->name)))
            break;
    return option;
}

static const struct option_spec *find_by_letter(const struct command *command, char letter)
{
    const struct option_spec *option;
    for (size_t cursor = 0; (option = option_next(command, &cursor));)
        if (option->letter == letter)
            break;
    return option;
}

static struct span name_before_equals(const char *text)
{
    return (struct span){(const uint8_t *)text, strcspn(text, "=")};
}

static const char *suggest_option(const struct command *command, struct span name)
{
    struct suggestion suggestion = {.word = name};
    const struct option_spec *option;
    const char *longer = NULL;
    for (size_t cursor = 0; (option = option_next(command, &cursor));) {
        suggestion_consider(&suggestion, option->name);
        if (!longer && name.size > 1 && text_find(span_of_string(option->name), name, 0) == 0)
            longer = option->name;
    }
    return longer ? longer : suggestion.best;
}

static bool refuse_unknown(struct invocation *invocation, const char *word)
{
    const char *command = invocation->command->name;
    const char *nearest =
        suggest_option(invocation->command, name_before_equals(word + strspn(word, "-")));
    if (nearest)
        usage_error(invocation, "%s has no option '%s'; did you mean '--%s'?", command, word,
                    nearest);
    else if (strchr(word, '.') && !strchr(word, '='))
        usage_error(invocation, "%s has no option '%s'; if that is a file, write './%s'", command,
                    word, word);
    else
        usage_error(invocation, "%s has no option '%s'", command, word);
    return false;
}

/* `attached` is the argument that stood in the option's own word, or NULL. */
static bool take_option(struct parser *parser, const struct option_spec *option,
                        const char *attached)
{
    struct invocation *invocation = parser->invocation;
    const char *argument = attached;
    if (option->argument && !option->argument_is_optional && !argument) {
        if (parser->next == parser->count) {
            usage_error(invocation, "--%s needs its %s", option->name, option->argument);
            return false;
        }
        argument = parser->words[parser->next++];
    }
    if (argument && !option->argument) {
        usage_error(invocation, "--%s takes no value", option->name);
        return false;
    }
    if (option->argument && !option->repeats && option_given(invocation, option->name)) {
        usage_error(invocation, "--%s is given twice", option->name);
        return false;
    }
    struct given_option *given =
        arena_grow(&invocation->arena, invocation->given, invocation->given_count, sizeof *given);
    if (!given)
        return report_no_memory(invocation->report);
    invocation->given = given;
    given[invocation->given_count++] = (struct given_option){option, argument};
    return true;
}

static bool parse_long_option(struct parser *parser, const char *word)
{
    struct span name = name_before_equals(word + 2);
    const struct option_spec *option = find_by_name(parser->invocation->command, name);
    if (!option)
        return refuse_unknown(parser->invocation, word);
    const char *end = word + 2 + name.size;
    return take_option(parser, option, *end ? end + 1 : NULL);
}

static bool parse_letters(struct parser *parser, const char *word)
{
    const struct command *command = parser->invocation->command;
    /* Read as letters, -dry-run would write fonts into the directory "ry-run". */
    if (find_by_name(command, name_before_equals(word + 1)))
        return refuse_unknown(parser->invocation, word);
    for (const char *letter = word + 1; *letter; letter++) {
        const struct option_spec *option = find_by_letter(command, *letter);
        if (!option)
            return refuse_unknown(parser->invocation, word);
        if (option->argument)
            return take_option(parser, option, letter[1] ? letter + 1 : NULL);
        if (!take_option(parser, option, NULL))
            return false;
    }
    return true;
}

bool options_parse(struct invocation *invocation, char **words, size_t count)
{
    invocation->given = NULL;
    invocation->given_count = invocation->operand_count = 0;
    invocation->operands = arena_alloc(&invocation->arena, count + 1, sizeof(char *));
    if (!invocation->operands)
        return report_no_memory(invocation->report);

    struct parser parser = {invocation, words, count, 0};
    while (parser.next < count) {
        char *word = words[parser.next++];
        if (strcmp(word, "--") == 0)
            break;
        if (word[0] != '-' || !word[1])
            invocation->operands[invocation->operand_count++] = word;
        else if (!(word[1] == '-' ? parse_long_option : parse_letters)(&parser, word))
            return false;
    }
    invocation->operands_before_separator = invocation->operand_count;
    while (parser.next < count)
        invocation->operands[invocation->operand_count++] = words[parser.next++];
    return true;
}
