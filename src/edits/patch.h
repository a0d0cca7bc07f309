/* A patch: a set of edits, applied to a font wholly or not at all. */
#ifndef OTMETA_EDITS_PATCH_H
#define OTMETA_EDITS_PATCH_H

#include "edits/rename/rename.h"
#include "edits/stamp/stamp.h"
#include "model/selector.h"
#include "model/value.h"

enum {
    LONGEST_OFFERED_COMMAND = 300 /* bytes of typed arguments that a message repeats */
};

/* How a patch is applied. It borrows what it points to. */
struct patch_options {
    const char *allowed; /* ids of the refusals to waive, with commas between; or NULL */
    bool skip_missing;   /* an absent table or field is a notice */
    /* Which faces to edit, one flag for each; NULL for all. */
    const bool *faces;
    bool touch;         /* set head.modified to `now` in each face that changes */
    const int64_t *now; /* what `now` means, as a font date; NULL refuses the word */
    bool now_is_fixed;  /* it came from SOURCE_DATE_EPOCH, and not from the clock */
    /* All that followed the command's name, quoted, with a space before each word; or NULL. A
     * refusal adds or changes a word of it to offer a command that can be pasted. */
    const char *typed_arguments;
};

/* A zeroed patch is empty and ready. Applying a patch only reads it, so threads may share one. */
struct patch {
    struct patch_options options;
    struct change_list changes;
    const struct stamp *stamp;         /* borrowed, or NULL */
    const struct rename *rename;       /* borrowed, or NULL */
    const struct style_survey *styles; /* for STAT=auto; borrowed, or NULL */
    struct file_edits file;
};

/* Adds FIELD=VALUE. Messages about it, now and later, have the report's present file and line. */
bool patch_set(struct patch *patch, struct span field, struct span value, struct report *report);
/* The same for a parsed FIELD, and for one face or ALL_FACES. A name's `auto` is only text. */
bool patch_set_selected(struct patch *patch, const struct selector *selector, size_t face,
                        struct span value, struct report *report);
/* Makes the text `auto` derive the name, where that can be derived. */
struct change change_with_auto(struct change change);
/* Removes name records, a table, an entry of the CFF or the WOFF metadata. */
bool patch_unset(struct patch *patch, struct span field, struct report *report);
/* Adds all that `other` asks, but not its options. */
bool patch_include(struct patch *patch, const struct patch *other, struct report *report);
void patch_free(struct patch *patch);

static inline bool patch_selects(const struct patch *patch, size_t face)
{
    return !patch->options.faces || patch->options.faces[face];
}

/* The ids that `allowed` may hold, ended by NULL. */
extern const char *const patch_waivable_ids[];
/* Whether the refusal with this id is waived. */
bool patch_allows(const struct patch_options *options, const char *id);
/* Waives the refusals in a list with commas, unless one of them cannot be waived. */
bool patch_allow(struct patch_options *options, const char *ids, struct arena *arena,
                 struct report *report);

/* Reports the mistakes that can be found without a font, such as two values for one field. */
bool patch_check(const struct patch *patch, struct report *report);
/* On failure the font is as it was. Otherwise the caller commits or rolls back. */
bool patch_stage(const struct patch *patch, struct font *font, struct report *report);

#endif
