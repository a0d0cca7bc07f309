/* A hidden file that lasts as long as a run has files staged. If the run is killed, it tells the
 * next run which files to sweep away or, once their delivery has begun, which to put in place. */
#ifndef OTMETA_CLI_JOURNAL_H
#define OTMETA_CLI_JOURNAL_H

#include "cli/batch/deliveries.h"

/* A zeroed journal is closed. */
struct journal {
    struct buffer path; /* empty while it is closed */
    int descriptor;     /* locked, so that no other run takes this one for dead */
    struct buffer text;
};

/* What makes two runs the same. */
struct run_identity {
    struct span command; /* as it can be pasted into a shell */
    struct deliveries deliveries;
};

/* Appends the path of the journal that would be kept beside this file. */
void journal_name(const char *file, struct buffer *out);
/* Takes the place of a dead run's journal, and sweeps away what that run had staged. Succeeds with
 * the journal closed where the folder takes no file. */
bool journal_open(struct journal *journal, const char *path, struct run_identity run,
                  struct report *report);
/* The point of no return: it lists the waiting files, and is on the disk before any is put in
 * place. `is_whole` says that they are all that the command asks for. */
bool journal_record(struct journal *journal, struct deliveries deliveries, bool is_whole,
                    struct report *report);

/* Whether a run has passed its point of no return there, dead or not. */
bool journal_is_recorded(const char *path, bool *is_recorded, struct report *report);
/* Opens the record of the same run, and gives its deliveries their states and files. Succeeds with
 * the journal closed where that run was alive, and has ended meanwhile. */
bool journal_reopen(struct journal *journal, const char *path, struct run_identity run,
                    bool *is_whole, struct report *report);

bool journal_remove(struct journal *journal, struct report *report);
/* Leaves the file for the next run. */
void journal_close(struct journal *journal);

#endif
