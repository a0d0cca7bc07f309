/* Messages for the caller. A function that takes a report and returns false has put an error in
 * it. A NULL report discards them. */
#ifndef OTMETA_BASE_REPORT_H
#define OTMETA_BASE_REPORT_H

#include "base/buffer.h"

enum severity {
    SEVERITY_NOTICE,
    SEVERITY_WARNING,
    SEVERITY_ERROR
};

/* What went wrong, for code that has to decide what to do next. A message's id implies it. */
enum cause {
    CAUSE_INPUT,    /* the font, the patch or the command is wrong */
    CAUSE_ABSENT,   /* the font lacks the table or field, or the edits lack the font */
    CAUSE_MACHINE,  /* memory ran out, or the system refused */
    CAUSE_TRY_AGAIN /* another program has changed or locked the file */
};

/* What a message is about. Any part may be zero. */
struct place {
    const char *file; /* a patch or other text file */
    unsigned line;    /* in `file`, from 1 */
    const char *font;
    bool in_face; /* set for a face of a collection only */
    size_t face;
    /* Only face_place and font_place fill these in. */
    size_t index; /* in the run. It is the font's identity, since two may have one name. */
    size_t face_count;
};

struct message {
    enum severity severity;
    const char *id; /* permanent: scripts match on it */
    enum cause cause;
    struct place place;
    const char *text; /* the cause, then the way out; safe for a terminal */
    bool is_allowed;  /* a warning that the user has let pass, even in a strict report */
};

/* A zeroed report is empty and ready. */
struct report {
    /* Copied into each new message. Whoever sets it puts the old one back. */
    struct place place;
    struct message *messages;
    size_t count;
    size_t errors;
    /* A message was lost for want of memory. It reads as one last error. */
    bool out_of_memory;
    bool is_strict; /* a warning stops an edit: see report_allows_writing */
};

/* `id` is a string literal. The three that add an error return false, for `return report_…`. */
bool report_error(struct report *report, const char *id, const char *format, ...) PRINTF_LIKE(3, 4);
/* Has the id io-error, and adds what the errno value `number` means. */
bool report_errno(struct report *report, int number, const char *format, ...) PRINTF_LIKE(3, 4);
bool report_no_memory(struct report *report);
void report_warning(struct report *report, const char *id, const char *format, ...)
    PRINTF_LIKE(3, 4);
void report_notice(struct report *report, const char *id, const char *format, ...)
    PRINTF_LIKE(3, 4);
void report_add(struct report *report, enum severity severity, const char *id, const char *format,
                ...) PRINTF_LIKE(4, 5);

/* Each returns the place as it was, for report_restore. */
struct place report_enter_font(struct report *report, const char *font);
struct place report_enter_line(struct report *report, const char *file, unsigned line);
void report_restore(struct report *report, struct place place);

size_t report_count(const struct report *report);
const struct message *report_message(const struct report *report, size_t index);
/* The first message of any severity with this cause, or NULL. */
const struct message *report_find(const struct report *report, enum cause cause);
/* Asked before each step toward writing a font. Fails where the report is strict and holds a
 * warning. */
bool report_allows_writing(struct report *report);
/* Leaves the report empty and ready. */
void report_free(struct report *report);

const char *severity_name(enum severity severity);
/* The font of a place that has one: `Font.ttc#1`, safe for a terminal. */
void place_format(struct place place, struct buffer *out);
/* Orders places that have a font: by path, then by index and face. */
int place_compare(struct place a, struct place b);
/* `bold.ttx:14: Font.ttc#1: error: text [id]`, safe for a terminal and with no line end. */
void message_format(const struct message *message, struct buffer *out);

/* A report of its own for work that the caller can do without if the font is at fault. */

/* Whether memory ran out or the file could not be read, which no result may depend on. */
bool attempt_met_trouble(const struct report *attempt);
/* Repeats the error that ended the attempt. True where there was none. */
bool attempt_pass_on(const struct report *attempt, struct report *report);
/* Frees the attempt. False, with the error passed on, where it met trouble. */
bool attempt_finish(struct report *attempt, struct report *report);

#endif
