/* What the command needs of its surroundings. The library uses none of this. */
#ifndef OTMETA_SYSTEM_PROCESS_H
#define OTMETA_SYSTEM_PROCESS_H

#include "system/files.h"

extern const char system_default_editor[];

/* The program's arguments in UTF-8, ended by NULL, given those of main. It comes before any other
 * call, and returns NULL where memory runs out. */
char **system_arguments(char **given);
/* Gives `take` each path that an argument stands for, in order, until it returns false. Where the
 * shell has expanded the wildcards, or nothing matches, that is the argument itself. Also false
 * where memory runs out. */
bool system_expand(const char *pattern, bool (*take)(const char *path, void *context),
                   void *context);
/* Like strcmp, but ignores letter case on a system whose disks usually do. */
int system_compare_paths(const char *a, const char *b);

/* Makes the standard streams ready, before any file is opened. */
void system_open_streams(void);
bool system_is_terminal(int file);
bool system_is_terminal_at(const char *path);
/* Whether it is a terminal that acts on the escapes for colour. */
bool system_shows_colour(int file);
/* The value of an environment variable, or `otherwise` where it is unset or empty. */
const char *system_variable(const char *name, const char *otherwise);
bool system_has_variable(const char *name);
const char *system_temporary_folder(void);
/* Counts from any moment, and never runs backwards. */
int64_t system_milliseconds(void);
size_t system_core_count(void);
/* How many of `wanted` threads the process's limits on open files and memory leave room for. */
size_t system_thread_room(size_t wanted, size_t files_each, size_t bytes_each);

/* Has the shell run `command` with `path` as one more argument, and waits. Ctrl-C belongs to that
 * program meanwhile. `*status` is its exit status, or minus the signal that ended it. */
bool system_run(const char *command, const char *path, int *status);
/* Stores the address of a shared library's function in `*function`. Returns NULL, or else why it
 * could not. The library stays loaded. Windows has no need of it. */
const char *system_load(const char *library, const char *name, void *function);

/* Between these two calls of the main thread, Ctrl-C and its kin call `farewell` and end the
 * program at once. After the first hold there is something to tell, so an interrupt only becomes
 * pending. It then ends the program in interrupts_unwatch, or, should the output be stuck, when
 * nothing has been held for three seconds. */
void interrupts_watch(void (*farewell)(void));
void interrupts_unwatch(void);
bool interrupts_pending(void);
/* For any thread, while a temporary file exists. False, with nothing held, after an interrupt. */
bool interrupts_hold(void);
void interrupts_release(void);

#endif
