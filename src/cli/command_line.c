/* From the program's arguments to its exit code. */
#include "base/text.h"
#include "cli/command.h"
#include "cli/terminal.h"

#include <stdio.h>

static bool is_word(const char *word, const char *expected)
{
    return strcmp(word, expected) == 0;
}

/* NULL gives the overview. */
static enum exit_code print_help(const struct command *command)
{
    struct buffer text = {0};
    if (command)
        help_for_command(command, &text);
    else
        help_overview(&text);
    print_output(&text);
    return EXIT_FINE;
}

static enum exit_code refuse_command(struct invocation *invocation, const char *word)
{
    struct suggestion suggestion = {.word = span_of_string(word)};
    for (const struct command *const *command = all_commands; *command; command++)
        suggestion_consider(&suggestion, (*command)->name);
    suggestion_consider(&suggestion, "help");
    suggestion_consider(&suggestion, "--help");
    suggestion_consider(&suggestion, "--version");
    if (suggestion.best)
        return usage_error(invocation, "there is no command '%s'; did you mean '%s'?", word,
                           suggestion.best);
    if (word[0] != '-' && strchr(word, '.') && !strchr(word, '='))
        return usage_error(invocation, "a command comes first, as in 'otmeta show %s'", word);
    return usage_error(invocation, "there is no command '%s'", word);
}

/* Options may stand before the command, and in `-d check set` the argument of one looks like a
 * command. So the command is the word that its own options leave as the first operand; failing
 * that, the first that names one, which then has a mistake to report. */
static size_t find_command(char **words, size_t count)
{
    if (words[0][0] != '-')
        return 0;
    size_t first = count;
    for (size_t i = 1; i < count; i++) {
        struct invocation trial = {.command = command_named(words[i])};
        if (!trial.command)
            continue;
        struct buffer given = {0};
        bool fits = arguments_parse(&trial, words, i, &given) && trial.operand_count == 0;
        buffer_free(&given);
        request_free(&trial.request);
        if (fits)
            return i;
        if (first == count)
            first = i;
    }
    return first < count ? first : 0;
}

static enum exit_code run_help(struct invocation *invocation, const char *topic)
{
    if (!topic || topic[0] == '-' || is_word(topic, "help"))
        return print_help(NULL);
    const struct command *command = command_named(topic);
    return command ? print_help(command) : refuse_command(invocation, topic);
}

static enum exit_code run(struct invocation *invocation, const struct given_option *given,
                          size_t count)
{
    /* Help is given even where another option has a bad value. */
    for (size_t i = 0; i < count; i++)
        if (given[i].option->offset == offsetof(struct request, help))
            return print_help(invocation->command);
    if (!settings_read(invocation, given, count))
        return EXIT_TROUBLE;
    if (invocation->format != FORMAT_TEXT)
        terminal_escape_output();
    return invocation->command->run(invocation);
}

static enum exit_code dispatch(struct invocation *invocation, char **words, size_t count)
{
    if (count == 0) {
        struct buffer text = {0};
        help_overview(&text);
        fputs(buffer_string(&text), stderr);
        buffer_free(&text);
        return EXIT_TROUBLE;
    }
    if (is_word(words[0], "help") || is_word(words[0], "--help") || is_word(words[0], "-h"))
        return run_help(invocation, count > 1 ? words[1] : NULL);
    if (is_word(words[0], "--version")) {
        print_string("otmeta " OTMETA_PROJECT_VERSION "\n");
        return EXIT_FINE;
    }

    size_t position = find_command(words, count);
    invocation->command = command_named(words[position]);
    if (!invocation->command)
        return refuse_command(invocation, words[position]);
    memmove(words + 1, words, position * sizeof *words);
    invocation->words = words + 1;
    invocation->word_count = count - 1;
    struct buffer given = {0};
    enum exit_code code = EXIT_TROUBLE;
    if (arguments_parse(invocation, words + 1, count - 1, &given))
        code = run(invocation, (const void *)given.data, given.size / sizeof(struct given_option));
    buffer_free(&given);
    return code;
}

/* A mistake may come before --messages has been parsed, and is wanted in its form too. */
static bool seems_to_want_json(char **words, size_t count)
{
    for (size_t i = 0; i < count && !is_word(words[i], "--"); i++)
        if (is_word(words[i], "--messages=json") ||
            (i && is_word(words[i - 1], "--messages") && is_word(words[i], "json")))
            return true;
    return false;
}

enum exit_code run_command_line(char **words, size_t count)
{
    struct report report = {0};
    struct invocation invocation = {.request = EMPTY_REQUEST, .report = &report};
    terminal_open();
    terminal_use_json(seems_to_want_json(words, count));
    enum exit_code code = dispatch(&invocation, words, count);
    report.place = (struct place){0};
    terminal_finish_output(&report);
    if (report.errors)
        code = EXIT_TROUBLE;
    print_messages(&invocation, &report);
    request_free(&invocation.request);
    return code;
}
