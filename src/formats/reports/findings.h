/* Findings for people and for programs to read, and an earlier report as a baseline. */
#ifndef OTMETA_FORMATS_REPORTS_FINDINGS_H
#define OTMETA_FORMATS_REPORTS_FINDINGS_H

#include "lint/lint.h"
#include "lint/remedy.h"

struct findings_view {
    const struct ruleset *rules;
    bool is_verbose, has_colour;
    const char *verdict; /* such as `fixed`, in place of severities and commands; or NULL */
    bool has_all_faces;  /* no option left a face out */
    bool is_annotation;  /* GitHub shows the severity itself */
    const struct run_file *files; /* as in struct script */
    size_t file_count;
};

/* One block for each rule, and the errors last. */
void findings_format_text(const struct findings_view *view, const struct findings *findings,
                          struct buffer *out);
/* Each finding apart, in the order of the list. */
void findings_format_json(const struct findings_view *view, const struct findings *findings,
                          struct buffer *out);
/* The workflow commands of GitHub Actions, which it shows as annotations. It shows ten of each
 * severity, so each rule has one. */
void findings_format_github(const struct findings_view *view, const struct findings *findings,
                            struct buffer *out);

/* A zeroed one is empty and ready. */
struct baseline {
    struct arena arena;
    struct known *items;
    size_t count;
    bool failed; /* memory ran out */
};

/* Reads a report of findings_format_json. The caller frees `baseline`, even on failure. */
bool baseline_read(struct baseline *baseline, const char *path, struct report *report);
/* Drops the findings that it has. Each old one accounts for one new one at most. */
bool baseline_drop_known(struct baseline *baseline, const struct roster *fonts,
                         struct findings *findings, struct report *report);
void baseline_free(struct baseline *baseline);

#endif
