/* What the parts of a rename share while they work on one face. */
#ifndef OTMETA_EDITS_RENAMER_H
#define OTMETA_EDITS_RENAMER_H

#include "edits/respell.h"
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

/* Gives the record at `position` in `names.by_id` its new text, by a change in `changes`. */
bool renamer_set(struct renamer *renamer, size_t position, struct span text,
                 struct change_list *changes);

#endif
