/* The facts that a font holds twice. The warnings of an edit and the rules of `check` both ask this
 * table, so they cannot disagree. */
#ifndef OTMETA_EDITS_COPIES_H
#define OTMETA_EDITS_COPIES_H

#include "model/font.h"
#include "tables/cff.h"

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
    COPY_CFF_COPYRIGHT,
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
    /* Where it is: in a field, or else in a name record or an entry of the CFF, as `tag` says. */
    const struct field *field;
    uint32_t tag;
    unsigned key;        /* the name id, or the CFF's operator */
    int64_t when_absent; /* the default of a CFF number */
};

struct copy {
    struct copy_place original, twin;
    bool (*agree)(const struct copy_reading *reading);
    /* The command that makes them agree. If it ends in a space or `=`, the right value follows. */
    const char *command;
    bool may_differ; /* by design, so an edit is warned of only if they agreed before it */
    const char *id;  /* of that warning, where it is not copies-disagree */
};

extern const struct copy copies[COPY_COUNT];

/* True where the face has both places and they disagree. `reading` then holds their values. */
bool copy_disagrees(enum copy_id id, struct face *face, struct copy_reading *reading);
/* Appends `fontRevision is 2.000, but name 5 says 1.000`. */
void copy_describe(enum copy_id id, const struct copy_reading *reading, struct buffer *out);
/* Appends the words of the command that makes both places hold `right`. */
void copy_format_command(enum copy_id id, const struct copy_value *right, struct buffer *out);
/* False where memory ran out, or the file could not be read, during any reading. */
bool copy_reading_close(struct copy_reading *reading, struct report *report);

/* Warns where the patch under way has changed one place and left the other disagreeing.
 * `warned` gets a bit for each such row. */
bool copies_warn(struct face *face, unsigned *warned, struct report *report);

#endif
