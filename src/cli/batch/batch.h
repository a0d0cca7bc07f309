/* Runs a command's work over every font that its PATHs name, on several threads. */
#ifndef OTMETA_CLI_BATCH_H
#define OTMETA_CLI_BATCH_H

#include "cli/command.h"
#include "family/roster.h"

struct paths {
    char *const *items; /* --files-from adds to them */
    size_t count;
};

/* One font's turn. A font with no face that -y and --where select gets none. */
struct job {
    const struct invocation *invocation;
    const char *path;
    bool is_alone; /* the PATHs were this one file, and no directory or list */
    struct font *font;
    size_t face_count;
    const bool *selected; /* one flag for each face */
    struct report *report;
    struct buffer output;    /* printed on standard output, in the order of the fonts */
    bool found;              /* makes the run end with EXIT_FOUND */
    bool is_passed_over;     /* `build` skips the font, as if no face were selected */
    bool is_unmended;        /* the font keeps an error, so it is not "already right" */
    bool failed;             /* set before `collect`; a font that failed was not written */
    void *result;            /* the command's, from `work` to `collect` */
    struct roster members;   /* faces that `work` adds, for `collect` to absorb */
    struct writing *writing; /* the runner's */
};

struct reading_batch {
    /* On any thread. */
    bool (*work)(struct job *job, void *context);
    /* Optional. On the main thread, in order, after every `work` even if it failed, and before the
     * output is printed. The font is closed by then. */
    void (*collect)(struct job *job, void *context);
    void *context;
    /* With -o or -d, each job's output goes to a file; under -d, its name has this added. */
    const char *file_suffix;
    /* Optional. On the main thread, with the errors of the search for fonts, and of each font that
     * failed, even to open. */
    void (*collect_failure)(const struct report *report, void *context);
};

enum exit_code batch_read(struct invocation *invocation, struct paths paths,
                          const struct reading_batch *batch);
/* The silent first pass of a command that needs whole families. It fills and finishes `roster`, and
 * keeps standard input and --files-from for the second pass. A font that is itself at fault is left
 * out, for the second pass to report. Any other failure is reported, and nothing may be written. */
bool batch_roster(struct invocation *invocation, struct paths paths, enum roster_depth depth,
                  struct roster *roster);

struct editing_batch {
    /* On any thread. Fills the font's patch, which is empty but for the shared options. */
    bool (*build)(struct job *job, struct patch *patch, void *context);
    /* Optional, and as in a reading batch. The job's output goes to standard error where the font
     * takes standard output, and with --format json the list of changes replaces it. */
    void (*collect)(struct job *job, void *context);
    void *context;
    /* Try every font first, and write none unless all can take their patches. Then, and with
     * --file-name, each font has two turns, and `collect` takes the first for a failed one. */
    bool all_or_nothing;
    /* Optional. On the main thread, after the last font and before the summary. */
    void (*finish)(void *context);
};

/* The one path that applies and saves: -o, -d, -i, -n and --check are handled here. */
enum exit_code batch_edit(struct invocation *invocation, struct paths paths,
                          const struct editing_batch *batch);
/* The same with one patch for every font. It checks the patch first. */
enum exit_code batch_apply(struct invocation *invocation, struct paths paths,
                           const struct patch *patch);

#endif
