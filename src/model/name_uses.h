/* What uses each of a face's names: an axis, an instance, a STAT value, a feature, a palette. */
#ifndef OTMETA_MODEL_NAME_USES_H
#define OTMETA_MODEL_NAME_USES_H

#include "model/names.h"
#include "tables/name_references.h"

struct name_uses {
    const struct name_use *items; /* by id, then by kind; each use once */
    size_t count;
    bool is_partial; /* a table is damaged, so an id that is not listed may be in use too */
};

/* Reads the face as it is now, into `arena`. A damaged table is no error. */
bool face_name_uses(struct face *face, struct arena *arena, struct name_uses *uses,
                    struct report *report);
/* The same for describing `names`. Where none is from 256 up, no table is read. */
bool names_find_uses(struct face *face, const struct name_table *names, struct arena *arena,
                     struct name_uses *uses, struct report *report);
/* Those of one id. */
struct name_uses name_uses_of(const struct name_uses *uses, unsigned id);
/* `instance 3, STAT value 4`, in printable ASCII; of a long list, only the start. */
void name_uses_format(struct name_uses uses, struct buffer *out);
/* What a name is for: `family` for 1, and from 256 up what uses it. */
void name_id_describe(const struct name_uses *uses, unsigned id, struct buffer *out);

#endif
