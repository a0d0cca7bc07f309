/* The facts that a font holds twice. The warnings of an edit and the rules of `check` both ask this
 * table, so they cannot disagree. */
#ifndef OTMETA_EDITS_COPIES_H
#define OTMETA_EDITS_COPIES_H

#include "model/cff_fields.h"

/* The rows of `copies`. Those from COPY_CFF_VERSION on have their twin in the CFF table. */
enum copy_id {
    COPY_STYLE,
    COPY_CARET,
    COPY_DATES,
    COPY_VERSION,
    COPY_CFF_VERSION,
    COPY_CFF_FONT_NAME,
    COPY_CFF_FAMILY_NAME,
    COPY_CFF_FULL_NAME,
    COPY_CFF_WEIGHT,
    COPY_CFF_COPYRIGHT,
    COPY_CFF_TRADEMARK_NOTICE,
    COPY_CFF_COPYRIGHT_NOTICE,
    COPY_CFF_EMBEDDING,
    COPY_CFF_ITALIC_ANGLE,
    COPY_CFF_UNDERLINE_POSITION,
    COPY_CFF_UNDERLINE_THICKNESS,
    COPY_CFF_FIXED_PITCH,
    COPY_COUNT
};

/* What one place holds. */
struct copy_value {
    int64_t number;     /* a Fixed, where the fact is a number */
    struct buffer text; /* as a message or a command spells it */
};

/* A zeroed one is ready to be read into, again and again. */
struct copy_reading {
    struct face *face;
    struct copy_value original, twin;
    struct report failures; /* a place that is damaged counts as absent */
};

struct copy_place {
    const char *label;
    /* False where the face has nothing there. */
    bool (*read)(struct copy_reading *reading, const struct copy_place *place,
                 struct copy_value *value);
    /* Where it is: in a field, in the CFF, or else in a name record. */
    const struct field *field;
    const struct cff_field *cff;
    unsigned name_id;
};

struct copy {
    struct copy_place original, twin;
    bool (*agree)(const struct copy_reading *reading);
    /* The command that makes them agree. A `*` stands for the right value.
     * Without one, the twin is set to `auto`. */
    const char *command;
    bool may_differ;   /* by design, so an edit is warned of only if they agreed before it */
    bool is_unchecked; /* so often that `check` says nothing of it */
    const struct field *also_reads; /* `agree` does */
    const char *id;                 /* of that warning, where it is not copies-disagree */
};

extern const struct copy copies[COPY_COUNT];

/* False where the face has nothing there. `value` is one of the two in `reading`. */
bool copy_read(const struct copy_place *place, struct face *face, struct copy_reading *reading,
               struct copy_value *value);
/* False where the face lacks either place. */
bool copy_read_both(enum copy_id id, struct face *face, struct copy_reading *reading);
/* From post's underlinePosition, once that has been read as the original. */
int64_t copy_underline_centre(const struct copy_reading *reading);
/* True where the face has both places and they disagree. `reading` then holds their values. */
bool copy_disagrees(enum copy_id id, struct face *face, struct copy_reading *reading);
/* Appends `fontRevision is 2.000, but name 5 says 1.000`. */
void copy_describe(enum copy_id id, const struct copy_reading *reading, struct buffer *out);
/* False where memory ran out, or the file could not be read, during any reading. */
bool copy_reading_close(struct copy_reading *reading, struct report *report);

/* Warns where the patch under way has changed one place and left the other disagreeing.
 * `warned` gets a bit for each such row. */
bool copies_warn(struct face *face, unsigned *warned, struct report *report);

#endif
