/* Where -o, -d and -i send each font, or the text made from it. */
#ifndef OTMETA_CLI_OUTPUTS_H
#define OTMETA_CLI_OUTPUTS_H

#include "cli/batch/inputs.h"
#include "jobs/driver.h"

#include <stdatomic.h>

/* A font's turn, with what the command knows of its file. */
struct file_turn {
    struct turn turn;
    const struct invocation *invocation;
    const struct input *input;
    struct report report;
    atomic_bool is_writing; /* an interrupted run waits for the turn */
    bool was_opened;
    bool was_forestalled; /* by an interrupt: the turn fails, and has no message */
    struct buffer folder; /* to be synced, where a file is replaced */
    bool holds_back;      /* the file is only staged */
    struct staged_file *staged;
};

/* Refuses outputs that would land on each other or on another input. `suffix` is NULL for fonts;
 * for text it is what -d adds to each name. */
bool outputs_check(struct invocation *invocation, struct inputs *inputs, const char *suffix);
/* The part of it that has to wait where --file-name gives the names. */
bool outputs_check_collisions(const struct invocation *invocation, struct inputs *inputs,
                              const char *suffix);
/* As with -n and --check. */
bool outputs_are_only_foreseen(const struct invocation *invocation);
bool outputs_go_to_standard_output(const struct invocation *invocation);
/* The real path of the font's output, or NULL where memory runs out. */
const char *output_real_path(const struct invocation *invocation, const struct input *input,
                             struct arena *arena);
/* Makes the folders that lead to `path`, which it cuts short meanwhile. Returns an errno value. */
int output_make_parents(char *path);

/* Refuses to put text over a font, as `-o *.ttf` would with the output's name forgotten. */
bool output_spares_fonts(const char *path, struct report *report);
/* For -o: refuses a name that promises another container, and a file that is in the way and is no
 * earlier result. */
bool output_suits_font(const char *path, struct font *font, struct report *report);

/* Any thread may call these three. */
bool output_font(struct file_turn *file);
/* The messages of output_font that can be known without writing. */
bool output_foresee(const struct file_turn *file);
/* Writes the turn's output, and empties it. */
bool output_text(struct file_turn *file, const char *suffix);

/* The names that --file-name gives the files of -d. */
struct file_names {
    struct inputs *inputs;
    struct buffer *paths; /* below -d, one for each input; empty for a font that is skipped */
};

/* The caller frees `names`, even on failure. */
bool file_names_start(struct file_names *names, struct inputs *inputs, struct report *report);
/* On any thread. Names the file after the first selected face of the edited font. */
bool file_names_expand(struct file_names *names, const struct file_turn *file);
/* Gives the inputs their names, unless two would get the same. */
bool file_names_assign(struct file_names *names, struct report *report);
void file_names_free(struct file_names *names);

#endif
