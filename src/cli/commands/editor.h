/* A scratch file, and the user's editor on it. */
#ifndef OTMETA_CLI_EDITOR_H
#define OTMETA_CLI_EDITOR_H

#include "base/report.h"

/* A zeroed one is ready. */
struct draft {
    struct buffer path;
};

/* Makes a file that only the user can read, named after the font. */
bool draft_create(struct draft *draft, const char *font_path, struct report *report);
bool draft_write(const struct draft *draft, struct span text, struct report *report);
/* Runs $VISUAL or $EDITOR on the file. An editor that fails is an error. */
bool draft_edit(const struct draft *draft, struct report *report);
/* Replaces `text` with the file's, in UTF-8 and without the marks of draft_mark. */
bool draft_read(const struct draft *draft, struct buffer *text, struct report *report);
/* Writes `text` with each error of `errors` as a comment at the end of its line, which leaves the
 * numbers of the lines as the messages give them. */
bool draft_mark(const struct draft *draft, struct span text, const struct report *errors,
                struct report *report);
void draft_close(struct draft *draft, bool keep_file);

#endif
