/* The facts that a font holds twice. The warnings of an edit and the rules of `check` both ask this
 * table, so they cannot disagree. */
#ifndef OTMETA_EDITS_COPIES_H
#define OTMETA_EDITS_COPIES_H

#include "model/change.h"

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
    const char *label; /* NULL for a name record */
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
    bool follows;      /* the twin changes with any edit of the original, where they agreed */
    bool is_unchecked; /* so often that `check` says nothing of it */
    const struct field *also_reads; /* `agree` does */
    const char *id;                 /* of that warning, where it is not copies-disagree */
};

extern const struct copy copies[COPY_COUNT];

/* False where the face has nothing there. `value` is one of the two in `reading`. */
bool copy_read(const struct copy_place *place, struct face *face, struct copy_reading *reading,
               struct copy_value *value);
/* Whether the patch under way has changed what the place holds, or removed it. */
bool copy_is_changed(const struct copy_place *place, struct face *face,
                     struct copy_reading *reading);
/* False where the face lacks either place. */
bool copy_read_both(enum copy_id id, struct face *face, struct copy_reading *reading);
/* From post's underlinePosition, once that has been read as the original. */
int64_t copy_underline_centre(const struct copy_reading *reading);
/* True where the face has both places and they disagree. `reading` then holds their values. */
bool copy_disagrees(enum copy_id id, struct face *face, struct copy_reading *reading);
/* For a message: `copy_place_label(place).text`. */
struct name_id_text copy_place_label(const struct copy_place *place);
/* Appends `fontRevision says 2.000, but Version (name ID 5) says 1.000`. */
void copy_describe(enum copy_id id, const struct copy_reading *reading, struct buffer *out);
/* False where memory ran out, or the file could not be read, during any reading. */
bool copy_reading_close(struct copy_reading *reading, struct report *report);

/* Warns where the patch under way has changed one place and left the other disagreeing.
 * `warned` gets a bit for each such row. */
bool copies_warn(struct face *face, unsigned *warned, struct report *report);

/* How a field of the CFF follows the name or field that it repeats. */

/* Appends what `auto` means for the field. Where the face has nothing to take it from, that is
 * reported with the severity `absence`. */
enum lookup cff_twin_derive(const struct cff_field *field, struct face *face, enum severity absence,
                            struct buffer *value, struct report *report);

/* Whether the patch under way has changed or removed an original with which the twin agreed.
 * `reading` then holds the new original, which is empty where there is none. */
bool cff_twin_falls_behind(enum copy_id id, struct face *face, struct copy_reading *reading);
/* Appends the original in `reading` as the field would hold it. */
void cff_twin_spell(const struct cff_field *field, struct copy_reading *reading,
                    struct buffer *value);

/* Whether the row's twin is in the face's own CFF, agrees now, and would not after one of the
 * changes, which have not been made yet. cff_twin_change then keeps it agreeing. */
bool cff_twin_is_left_behind(enum copy_id id, const struct change *changes, size_t count,
                             struct face *face, struct copy_reading *reading);
struct change cff_twin_change(enum copy_id id);

/* A CFF says in ASCII what a font's names and weight class say. */

/* Appends a name on one line, with `(c)` for `©` and without accents. */
void cff_spell_name(struct span name, struct buffer *out);
/* Whether the CFF's text says what the name says, as any compiler would put it. So it does where
 * the name has no Latin letter or digit to put. */
bool cff_says_name(struct span text, struct span name, struct report *report);

/* The word for a usWeightClass. The style's own is taken where it fits: 250 may be Thin. */
void cff_spell_weight(int64_t weight_class, struct span style, struct buffer *out);
bool cff_says_weight(struct span text, int64_t weight_class);

#endif
