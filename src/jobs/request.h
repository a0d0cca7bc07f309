/* All that a user asks of a run, whichever door it came through, and the options that fill it. */
#ifndef OTMETA_JOBS_REQUEST_H
#define OTMETA_JOBS_REQUEST_H

#include "edits/metrics/metrics.h"
#include "edits/rename/rename.h"
#include "edits/stamp/stamp.h"
#include "formats/dump.h"
#include "formats/patch/dump_folder.h"
#include "formats/patch/written_edits.h"
#include "jobs/template.h"
#include "jobs/where.h"
#include "lint/ruleset.h"

/* One plain text in place of another. */
struct replacement {
    struct span old, new;
    struct selector_list fields; /* a name stands for its records in every language */
};

/* A switch that a font of the library keeps for its saves, unless a later request gives it. */
struct kept_switch {
    bool is_given, is_on;
};

/* Start with EMPTY_REQUEST, and do not move it. A job only reads it, so threads may share one. */
struct request {
    struct arena arena;
    struct patch patch; /* the values that are given, and how any edit is applied and saved */
    struct expansions expansions;
    struct written_edits *written;
    size_t written_count;
    struct dump_folder dumps; /* each is read in its font's turn */
    const char *encoding;
    bool expands, replaces_names;
    int64_t now;
    bool now_is_clock;
    struct kept_switch force, strict;
    size_t face; /* or ALL_FACES */
    struct condition *conditions;

    struct stamp stamp;
    struct rename rename;
    struct replacement replacement;
    bool unify;
    struct metrics_request metrics;
    struct roster earlier; /* the faces of --like */
    struct ruleset rules;
    bool has_release;
    struct roster release; /* the faces of --against */

    /* Only the command has these: where fonts come from and go to, and what is printed. */
    const char *typed_command; /* its name; the patch's options have the arguments */
    const char *files_from, *output, *directory;
    const struct text_template *file_name;
    size_t threads; /* 0 for one on each core */
    bool paths_end_with_nul, in_place, dry_run, check;
    const char *format, *messages, *explain, *baseline, *against, *svg;
    const char *tables, *excluded_tables; /* with commas between */
    struct selector_list ignored;
    enum level fail_on; /* LEVEL_OFF where it is not given */
    bool help, quiet, verbose, list, bom;
};

#define EMPTY_REQUEST ((struct request){.face = ALL_FACES})

/* Adds FIELD=VALUE. */
bool request_set(struct request *request, struct span field, struct span value,
                 struct report *report);
struct patch_file_options request_file_options(const struct request *request, const char *name,
                                               const char *path);
/* Adds a dump, a patch or a table, which it tells apart by content. `name` and `path` are as in
 * struct patch_file_options. */
bool request_read_edits(struct request *request, struct source *source, const char *name,
                        const char *path, struct report *report);
/* Fills in what -t, -x and --skip-missing ask of a dump. */
bool request_dump_options(const struct request *request, struct dump_options *options,
                          struct report *report);
/* Moves the finished roster of release_job into the request, for check_job to hold fonts to. */
void request_take_release(struct request *request, struct roster *faces);
void request_free(struct request *request);

/* Who takes an option. */
enum {
    FOR_SHOW = 1 << 0,
    FOR_GET = 1 << 1,
    FOR_DUMP = 1 << 2,
    FOR_DIFF = 1 << 3,
    FOR_CHECK = 1 << 4,
    FOR_FIELDS = 1 << 5,
    FOR_SET = 1 << 6,
    FOR_UNSET = 1 << 7,
    FOR_APPLY = 1 << 8,
    FOR_EDIT = 1 << 9,
    FOR_STAMP = 1 << 10,
    FOR_FIX = 1 << 11,
    FOR_METRICS = 1 << 12,
    FOR_RENAME = 1 << 13,
    FOR_REPLACE = 1 << 14,
    FOR_FAMILY = 1 << 15,
    FOR_LIBRARY = 1 << 20,
    FOR_EVERY_COMMAND = FOR_LIBRARY - 1,
    /* The commands that take -i, -n and --check. */
    FOR_WRITERS = FOR_SET | FOR_UNSET | FOR_APPLY | FOR_STAMP | FOR_FIX | FOR_METRICS | FOR_RENAME |
                  FOR_REPLACE,
    FOR_BATCHES = FOR_WRITERS | FOR_SHOW | FOR_GET | FOR_DUMP | FOR_CHECK | FOR_FAMILY,
    FOR_EDITORS = FOR_WRITERS | FOR_EDIT | FOR_LIBRARY
};

/* An option and its value, on their way into a request. */
struct setting {
    struct request *request;
    const struct option *option;
    const char *value; /* lasts as long as the request; NULL where there is none */
    void *member;      /* of the request, at the option's offset */
    struct report *report;
};

/* The help, the manual page and the shell completions are made from these rows. */
struct option {
    const char *name;     /* without the dashes */
    const char *argument; /* its name in the help, such as WHEN; NULL for a switch */
    unsigned takers;
    /* Leaves the request as it was, where it fails. */
    bool (*read)(const struct setting *setting);
    size_t offset;
    const char *help; /* begins with a capital, and ends with no full stop */
    char letter;
    bool argument_is_optional; /* then it must follow an `=` */
    bool repeats;
    bool is_shared;     /* the help lists it apart, and the manual once */
    int least, most;    /* of a number */
    const char *rivals; /* on a command line, the options with the same text exclude each other */
};

/* The row after `option` that one of `takers` takes: the first for NULL, and NULL after the last.
 */
const struct option *option_next(unsigned takers, const struct option *option);
/* NULL where there is none. */
const struct option *option_named(unsigned takers, struct span name);
/* The name that a user who wrote this unknown one may have meant, or NULL. */
const char *option_nearest(unsigned takers, struct span name);
bool option_read(const struct option *option, const char *value, struct request *request,
                 struct report *report);
/* The same by name, for the options of the library. */
bool request_option(struct request *request, const char *name, const char *value,
                    struct report *report);

/* The readers, for the rows. */
typedef bool option_reader(const struct setting *setting);
option_reader read_switch, read_kept_switch, read_text, read_piece, read_list, read_count,
    read_fields, read_now, read_source_date, read_created, read_modified, read_clamp, read_style,
    read_style_source, read_units, read_line_height, read_line_source, read_like, read_profile,
    read_only, read_skip, read_level, read_allowed, read_recompression, read_condition,
    read_file_name;

#endif
