/* Spells remedies, ready to paste into a shell. No other file does. */
#ifndef OTMETA_LINT_REMEDY_H
#define OTMETA_LINT_REMEDY_H

#include "lint/finding.h"

/* `set --allow structural-field` */
void step_format_command(const struct step *step, struct buffer *out);
/* Its operands and changes, each after a space. */
void step_format_operands(const struct step *step, struct buffer *out);

/* A file of the run. */
struct run_file {
    const char *path;
    size_t root_size; /* of the folder that was searched for it; 0 where it was named by itself */
};

/* Orders them by path. */
int run_file_compare(const void *left, const void *right);

/* Commands in the making. Only the first two members must be given. */
struct script {
    struct buffer *out;
    const char *separator;
    /* In order. A folder stands for its files, where a command is for all of them. */
    const struct run_file *files;
    size_t file_count;
    bool is_brief; /* many paths, and many commands, are only counted */
    size_t command_count;
};

/* Edits the fonts with `words`, which the two functions above have spelt. */
void script_add(struct script *script, const char *words, const struct place *fonts, size_t count);
void script_add_remedy(struct script *script, const struct finding *finding);
/* Counts the commands that a brief script has left out. */
void script_finish(struct script *script);

/* The whole remedy as one line, or nothing. */
void remedy_format(const struct finding *finding, struct buffer *out);
/* The command of a remedy that is for the finding's own font, which is left out. */
void remedy_format_without_font(const struct finding *finding, struct buffer *out);

#endif
