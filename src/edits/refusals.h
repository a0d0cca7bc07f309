/* The edits that are refused unless the user waives the refusal. */
#ifndef OTMETA_EDITS_REFUSALS_H
#define OTMETA_EDITS_REFUSALS_H

#include "edits/patch.h"

/* Each function returns true where the edit may go ahead. They judge only what the edit makes new,
 * so that an oddity which the font already has never blocks it. */

/* Reports the error with how to waive it, unless that has been done. */
bool refusal_add(const struct patch_options *options, struct report *report, const char *id,
                 const char *format, ...) PRINTF_LIKE(4, 5);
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
