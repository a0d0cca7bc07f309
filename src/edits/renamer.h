/* One face's rename under way: what rename.c shares with the files that do its parts. */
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
    struct span style;      /* name 17, else name 2 */
    struct span *new_texts; /* for each of `names.by_id`; no data until it is renamed */
    bool is_cut_short;      /* a PostScript name */
    struct buffer text;     /* the name at hand */
};

/* Moves the text at hand into the arena. Running out of memory marks that text as failed. */
struct span renamer_keep_text(struct renamer *renamer);
bool rename_in_cff(struct renamer *renamer);
/* A notice of the places that still mention the old family. */
bool rename_list_leftovers(struct renamer *renamer);

#endif
