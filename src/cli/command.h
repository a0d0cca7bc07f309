/* A command, its options, and one run of it. */
#ifndef OTMETA_CLI_COMMAND_H
#define OTMETA_CLI_COMMAND_H

#include "edits/patch.h"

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

/* Options that several commands share. */
enum option_group {
    OPTIONS_FACE = 1 << 0,   /* -y */
    OPTIONS_BATCH = 1 << 1,  /* -j, --files-from, -0, --where, --skip-missing */
    OPTIONS_OUTPUT = 1 << 2, /* -o, -d, -f */
    OPTIONS_EDIT = 1 << 3,   /* --allow, --strict, --touch, --drop-signature, -f and the like */
    OPTIONS_MODE = 1 << 4,   /* -i, -n, --check */
    OPTIONS_READING = OPTIONS_FACE | OPTIONS_BATCH,
    OPTIONS_WRITING = OPTIONS_READING | OPTIONS_OUTPUT | OPTIONS_EDIT | OPTIONS_MODE
};

/* Lists of these end with a NULL name. */
struct option_spec {
    const char *name;     /* without the dashes */
    const char *argument; /* its name in the help, such as WHEN; NULL for a switch */
    const char *help;     /* begins with a capital, and ends with no full stop */
    char letter;
    bool argument_is_optional; /* then it must follow an `=` */
    bool repeats;
};

struct invocation;

/* The help, the manual page and the shell completions are made from these. */
struct command {
    const char *name;
    const char *operands;    /* `FIELD=VALUE... PATH...` */
    const char *summary;     /* one line */
    const char *description; /* paragraphs with an empty line between; the printer wraps them */
    const char *examples;    /* one command a line */
    unsigned groups;         /* of enum option_group */
    unsigned formats;        /* what --format takes; the lowest is the default */
    const struct option_spec *options; /* its own, or NULL */
    enum exit_code (*run)(struct invocation *invocation);
};

extern const struct command show_command, get_command, dump_command, diff_command, check_command,
    fields_command, set_command, unset_command, apply_command, edit_command, stamp_command,
    fix_command, metrics_command, rename_command, replace_command;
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
    char **operands;
    size_t operand_count;
    size_t operands_before_separator; /* before `--`; all of them where there is none */

    enum format format;
    bool colour;                           /* standard output is a terminal that wants it */
    const char *output;                    /* -o */
    const char *directory;                 /* -d */
    const struct text_template *file_name; /* --file-name, or NULL */
    bool in_place, dry_run, check, quiet, strict;
    bool lists_changes; /* as -n does, even while writing */
    size_t face;        /* -y, or ALL_FACES */
    /* From --allow, --skip-missing and --touch. `now` is always set. */
    struct patch_options patch_options;
    struct file_edits file_edits;
    struct save_options save_options;

    /* For messages that come before any font; whatever is left in it is printed on exit. */
    struct report *report;

    /* The rest is for the option parser and the batch runner. */
    struct arena arena; /* lasts for the run */
    struct given_option *given;
    size_t given_count;
    size_t threads;               /* -j, or 0 */
    struct condition *conditions; /* --where */
    struct kept_stream *kept_streams;
};

/* `words` are the arguments without the program's name. */
enum exit_code run_command_line(char **words, size_t count);

bool option_given(const struct invocation *invocation, const char *name);
/* The argument of the option's occurrence number `index`, from 0; NULL where there is none. */
const char *option_argument(const struct invocation *invocation, const char *name, size_t index);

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
