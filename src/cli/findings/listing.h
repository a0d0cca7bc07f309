/* The findings of a whole run, kept until its end so that they can be grouped and compared. */
#ifndef OTMETA_CLI_LISTING_H
#define OTMETA_CLI_LISTING_H

#include "cli/batch/batch.h"
#include "family/roster.h"
#include "lint/finding.h"
#include "lint/ruleset.h"

struct listed {
    const struct rule *rule; /* NULL for a failure */
    const char *id, *text;
    enum level level;
    struct place place;
    size_t faces_in_file;
    const char *family;
    const char **details;
    size_t detail_count;
    const char *words; /* the remedy without `otmeta` and its font, or NULL */
    bool words_are_whole;
    bool is_fixable;       /* by `fix` with the options of this run */
    bool is_fixable_alone; /* by `fix --only` on this font */
    bool is_failure;       /* the file could not be read; `id` is a message's */
    bool is_known;         /* the baseline has it */
    bool is_hidden;
};

/* A zeroed one is empty and ready. */
struct listing {
    struct arena arena;
    struct listed *items;
    size_t count;
    bool failed; /* memory ran out */
};

/* Copies the findings. Those of one font come with its job; those of families with NULL. */
void listing_add(struct listing *listing, const struct ruleset *rules,
                 const struct findings *findings, const struct job *job);
/* Drops the commands for single faces that would upset their families, once all are known. */
void listing_withhold_commands(struct listing *listing, const struct roster *roster);
/* Adds each error of the report. */
void listing_add_failures(struct listing *listing, const struct report *report);
void listing_free(struct listing *listing);

/* `Font.ttc#1` or `family 'Sample'`, safe for a terminal. */
void listed_format_place(const struct listed *item, struct buffer *out);
/* Appends nothing for a finding that no command mends. */
void listed_format_command(const struct listed *item, struct buffer *out);

#endif
