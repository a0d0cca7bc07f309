/* What the parts of a rename share while they work on one face. */
#ifndef OTMETA_EDITS_RENAME_RENAMER_H
#define OTMETA_EDITS_RENAME_RENAMER_H

#include "edits/rename/rename.h"
#include "edits/rename/respell.h"
#include "model/name_index.h"

struct renamer {
    struct face *face;
    struct change_list *changes;
    struct report *report;
    struct arena arena;
    struct name_index names;
    struct respelling respelling;
    struct span *new_texts; /* for each of `names.by_id`; no data until it is renamed */
    bool is_cut_short;      /* a PostScript name */
    struct buffer text;     /* the name at hand; running out of memory marks it as failed */
};

/* Reads the face's names. */
bool renamer_open(struct renamer *renamer);
/* Moves the name at hand into the arena. */
struct span renamer_keep(struct renamer *renamer);
/* These overwrite the name at hand. A text is empty where the record is absent or does not decode.
 */
struct span renamer_text(struct renamer *renamer, const struct name_record *record);
/* The English name where there is one; see names_pick. */
struct span renamer_name(struct renamer *renamer, unsigned id);
/* The name in the language of `key`, or else `otherwise`. */
struct span renamer_sibling(struct renamer *renamer, struct name_key key, uint16_t id,
                            struct span otherwise);
/* As a PostScript name spells it. */
struct span renamer_compact(struct renamer *renamer, struct span text);

/* Gives the record at `position` in `names.by_id` its new text. */
bool renamer_set(struct renamer *renamer, size_t position, struct span text);
/* Adds an English name, unless the face has one. */
bool renamer_add(struct renamer *renamer, uint16_t id, struct span text);
/* For a record that does not decode. False where the rename cannot do without it. */
bool renamer_pass_over(struct renamer *renamer, struct name_key key);

/* `style` is for a PostScript name, which is the same in every language; NULL for any other. */
bool rename_records(struct renamer *renamer, unsigned id, const struct span *style);
bool rename_instances(struct renamer *renamer);
/* Writes every name, bit and class that says which face of which family this is, and sets the
 * respelling's new PostScript name, full name and weight. Does none of it for a face that is right.
 */
bool restyle(struct renamer *renamer, const struct naming *naming);
bool rename_in_language(struct renamer *renamer, const struct naming *naming, const char *tag);
bool rename_in_cff(const struct respelling *respelling, struct face *face,
                   struct change_list *changes, struct report *report);
/* Warns where the new family holds a Reserved Font Name. With `seeks_old`, also where the old one
 * remains: in a trademark, say, which is not ours to reword. */
bool rename_review_notices(struct renamer *renamer, bool seeks_old);
/* Appends `text` to `rest`, but for the names that it declares as reserved. Returns the part of
 * `family` that is one of those, or nothing. */
struct span drop_reserved_names(struct span text, struct span family, struct buffer *rest);

#endif
