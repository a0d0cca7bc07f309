/* Standard output and standard error. For the main thread. */
#ifndef OTMETA_CLI_TERMINAL_H
#define OTMETA_CLI_TERMINAL_H

#include "cli/command.h"

void terminal_open(void);
bool terminal_wants_colour(int descriptor);
/* From now on, print_output spells out control characters if it writes to a terminal. CSV, JSON and
 * XML carry a font's text as it is, which is right for a file only. */
void terminal_escape_output(void);
/* Whether all that goes to standard error is JSON Lines. */
void terminal_use_json(bool uses_json);
bool terminal_uses_json(void);
/* Writes lines that are no messages to standard error, after all that print_output has been given.
 * As JSON, each is a notice with the id `summary`. */
void print_aside(const char *text);
void terminal_flush(void);
/* Reports a failure of any print_output. */
void terminal_finish_output(struct report *report);

/* The progress bar appears half a second after its start, and only on a terminal. */
void progress_start(size_t total);
void progress_update(size_t done);
/* Clears the line for other text; the next update draws the bar again. Safe in a signal handler. */
void progress_hide(void);
void progress_stop(void);

#endif
