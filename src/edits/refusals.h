/* The edits that are refused unless the user waives the refusal. */
#ifndef OTMETA_EDITS_REFUSALS_H
#define OTMETA_EDITS_REFUSALS_H

#include "edits/patch.h"

/* Each function returns true where the edit may go ahead. They judge only what the edit makes new,
 * so that an oddity which the font already has never blocks it. */

/* Reports the error with how to waive it, unless that has been done. */
bool refusal_add(const struct patch_options *options, struct report *report, const char *id,
                 const char *format, ...) PRINTF_LIKE(4, 5);
/* Appends 'otmeta COMMAND …': the command that was typed, with `new` in place of its words `old`.
 * Both are quoted for a shell, with a space before each word. Where there is no such command, as in
 * the library, or `old` is NULL, the command has only the new words. */
void refusal_offer(const struct patch_options *options, const char *command, const char *old,
                   const char *new, struct buffer *out);
/* For the text of a number, where `+10` may have been meant as a step. It is refused where it was
 * typed, and gets a warning where it is in a file. `typed` is as in struct change. */
bool refusals_judge_plus(const char *field, struct span text, const char *typed,
                         const struct patch_options *options, struct report *report);
/* `after` has every field of the patch set. */
bool refusals_judge_field(const struct field *field, struct face *after,
                          const struct patch_options *options, struct report *report);
/* For a value that was given as a list of bit names, in a field that holds `old`. */
bool refusals_judge_bit_list(const struct change *change, struct face *face, int64_t old,
                             const struct patch_options *options, struct report *report);
bool refusals_judge_os2_version(struct face *face, unsigned old, unsigned new,
                                const struct patch_options *options, struct report *report);
/* `holds` says what text needs the table for. */
bool refusals_judge_removal(uint32_t tag, const char *holds, const struct patch_options *options,
                            struct report *report);
/* The text of meta's dlng or slng. */
bool refusals_judge_scripts(struct span list, const struct patch_options *options,
                            struct report *report);
bool refusals_judge_names(struct face *after, const struct patch_options *options,
                          struct report *report);

#endif
