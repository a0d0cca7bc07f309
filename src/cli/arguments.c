/* Sorts the words of a command line into options and operands. */
#include "cli/command.h"

#include "base/text.h"

struct parser {
    struct invocation *invocation;
    char **words;
    size_t count, next;
    struct buffer *given;
};

static const struct option *find_by_letter(const struct command *command, char letter)
{
    const struct option *option = option_next(command->taker, NULL);
    while (option && option->letter != letter)
        option = option_next(command->taker, option);
    return option;
}

static struct span name_before_equals(const char *text)
{
    return (struct span){(const uint8_t *)text, strcspn(text, "=")};
}

static bool refuse_unknown(struct invocation *invocation, const char *word)
{
    const char *command = invocation->command->name;
    const char *nearest =
        option_nearest(invocation->command->taker, name_before_equals(word + strspn(word, "-")));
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

static bool suits_earlier_options(const struct parser *parser, const struct option *option)
{
    const struct given_option *given = (const void *)parser->given->data;
    for (size_t i = 0; !option->repeats && i < parser->given->size / sizeof *given; i++) {
        const struct option *earlier = given[i].option;
        if (earlier == option && option->argument)
            usage_error(parser->invocation, "--%s is given twice", option->name);
        else if (earlier != option && option->rivals && earlier->rivals == option->rivals)
            usage_error(parser->invocation, "%s exclude each other; give one", option->rivals);
        else
            continue;
        return false;
    }
    return true;
}

/* `attached` is the argument that stood in the option's own word, or NULL. */
static bool take_option(struct parser *parser, const struct option *option, const char *attached)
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
    if (!suits_earlier_options(parser, option))
        return false;
    buffer_append(parser->given, &(struct given_option){option, argument},
                  sizeof(struct given_option));
    return !parser->given->failed || report_no_memory(invocation->report);
}

static bool parse_long_option(struct parser *parser, const char *word)
{
    struct span name = name_before_equals(word + 2);
    const struct option *option = option_named(parser->invocation->command->taker, name);
    if (!option)
        return refuse_unknown(parser->invocation, word);
    const char *end = word + 2 + name.size;
    return take_option(parser, option, *end ? end + 1 : NULL);
}

static bool parse_letters(struct parser *parser, const char *word)
{
    const struct command *command = parser->invocation->command;
    /* Read as letters, -dry-run would write fonts into the directory "ry-run". */
    if (option_named(command->taker, name_before_equals(word + 1)))
        return refuse_unknown(parser->invocation, word);
    for (const char *letter = word + 1; *letter; letter++) {
        const struct option *option = find_by_letter(command, *letter);
        if (!option)
            return refuse_unknown(parser->invocation, word);
        if (option->argument)
            return take_option(parser, option, letter[1] ? letter + 1 : NULL);
        if (!take_option(parser, option, NULL))
            return false;
    }
    return true;
}

bool arguments_parse(struct invocation *invocation, char **words, size_t count,
                     struct buffer *given)
{
    invocation->operands = arena_alloc(&invocation->request.arena, count + 1, sizeof(char *));
    if (!invocation->operands)
        return report_no_memory(invocation->report);

    struct parser parser = {invocation, words, count, 0, given};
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
