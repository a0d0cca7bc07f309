/* Ctrl-C and its kin end the program at once, but never while a temporary file exists. */
#ifndef OTMETA_CLI_INTERRUPTS_H
#define OTMETA_CLI_INTERRUPTS_H

/* For the main thread, around a batch. */
void interrupts_watch(void);
void interrupts_unwatch(void);

/* For any thread, around the writing of a file. After a signal, neither returns. */
void interrupts_hold(void);
void interrupts_release(void);

#endif
