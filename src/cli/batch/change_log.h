/* What a patch has done to a font, as a dry run prints it. */
#ifndef OTMETA_CLI_CHANGE_LOG_H
#define OTMETA_CLI_CHANGE_LOG_H

#include "cli/batch/batch.h"

/* As text, a line for each change. As JSON, one element of an array, with no line end. */
bool change_log_write(const struct job *job, bool changed, struct buffer *out);

#endif
