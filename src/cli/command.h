/* A command, its options, and one run of it. */
#ifndef OTMETA_CLI_COMMAND_H
#define OTMETA_CLI_COMMAND_H

#include "jobs/request.h"

enum exit_code {
    EXIT_FINE,
    EXIT_FOUND, /* a difference, a finding, or a font that --check would change */
    EXIT_TROUBLE
};

enum format {
    FORMAT_TEXT = 1 << 0,
    FORMAT_XML = 1 << 1,
    FORMAT_JSON = 1 << 2,
    FORMAT_CSV = 1 << 3,
    FORMAT_GITHUB = 1 << 4
};

struct invocation;

/* The help, the manual page and the shell completions are made from these. */
struct command {
    const char *name;
    const char *operands;    /* `FIELD=VALUE... PATH...` */
    const char *summary;     /* one line */
    const char *description; /* paragraphs with an empty line between; the printer wraps them */
    const char *examples;    /* one command a line */
    unsigned taker;          /* its bit in the table of options */
    unsigned formats;        /* what --format takes; the lowest is the default */
    enum exit_code (*run)(struct invocation *invocation);
};

extern const struct command show_command, get_command, dump_command, diff_command, check_command,
    family_command, fields_command, set_command, unset_command, apply_command, edit_command,
    stamp_command, fix_command, metrics_command, rename_command, replace_command;
/* Every command, in the order of the help, ended by NULL. */
extern const struct command *const all_commands[];

/* NULL where no command has that name. */
const struct command *command_named(const char *name);
/* The formats that the command's --format takes, those of its dry run included. */
unsigned command_formats(const struct command *command);
const char *format_name(enum format format);
void formats_list(unsigned formats, const char *separator, struct buffer *out);

struct invocation {
    const struct command *command;
    struct request request; /* its `now` is always set, and its arena lasts for the run */
    char *const *words;     /* all that was typed, but for the command's name */
    size_t word_count;
    char **operands;
    size_t operand_count;
    size_t operands_before_separator; /* before `--`; all of them where there is none */
    const char *old_release;          /* the OLD-PATH of --against or --like, or NULL */
    enum format format;
    bool colour;        /* standard output is a terminal that wants it */
    bool lists_changes; /* as -n does, even while writing */
    bool is_alone;      /* the PATHs were one file, and no directory or list */
    /* For messages that come before any font; whatever is left in it is printed on exit. */
    struct report *report;
    struct kept_stream *kept_streams;
};

/* `words` are the arguments without the program's name. */
enum exit_code run_command_line(char **words, size_t count);
/* Sorts `words` into the operands of `invocation->command` and its options, which it puts in
 * `given` as `struct given_option`. */
bool arguments_parse(struct invocation *invocation, char **words, size_t count,
                     struct buffer *given);

struct given_option {
    const struct option *option;
    const char *argument;
};

/* Fills in what those options and the environment ask of the run. */
bool settings_read(struct invocation *invocation, const struct given_option *given, size_t count);

/* The text of --help. */
void help_overview(struct buffer *out);
void help_for_command(const struct command *command, struct buffer *out);

/* Reports a mistake on the command line, pointing to the command's help. Returns EXIT_TROUBLE. */
enum exit_code usage_error(struct invocation *invocation, const char *format, ...)
    PRINTF_LIKE(2, 3);

/* For the main thread. Prints the messages on standard error and empties the report. */
void print_messages(const struct invocation *invocation, struct report *report);
/* For the main thread. Writes to standard output and empties the buffer. A failure, the buffer's
 * included, is remembered and makes the run end with EXIT_TROUBLE. */
void print_output(struct buffer *text);
void print_string(const char *string);

#endif
