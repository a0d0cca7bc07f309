/* Files that may be standard input or a pipe, which can be read only once. */
#ifndef OTMETA_CLI_STREAMS_H
#define OTMETA_CLI_STREAMS_H

#include "cli/command.h"

/* Whether the path is `-`. */
bool is_standard_stream(const char *path);
/* Whether the path is `-`, or another name of standard output, such as /dev/stdout. */
bool is_standard_output(const char *path);
/* For the main thread. The whole file, which is read once and kept for the rest of the run. */
bool stream_keep(struct invocation *invocation, const char *path, struct span *bytes,
                 struct report *report);
/* On any thread. Opens the font in a file, on standard input, or in what has been kept of them. */
bool stream_open_font(const struct invocation *invocation, const char *path, struct font **font,
                      struct report *report);

#endif
