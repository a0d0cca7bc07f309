/* The progress bar on standard error. For the main thread. */
#ifndef OTMETA_CLI_PROGRESS_H
#define OTMETA_CLI_PROGRESS_H

#include <stddef.h>

/* The bar appears half a second later, and only on a terminal. */
void progress_start(size_t total);
void progress_update(size_t done);
/* Clears the line for other text; the next update draws the bar again. Safe in a signal handler. */
void progress_hide(void);
void progress_stop(void);

#endif
