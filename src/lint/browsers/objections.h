/* Why browsers would reject a face, or discard one of its tables. Chrome and Firefox pass every web
 * font through OpenType Sanitizer, and these are its demands on the tables that otmeta reads. Those
 * on the file around the tables are in container/. */
#ifndef OTMETA_LINT_BROWSERS_OBJECTIONS_H
#define OTMETA_LINT_BROWSERS_OBJECTIONS_H

#include "edits/patch.h"

enum sanction {
    REJECT_FONT,
    DISCARD_TABLE
};

enum ground {
    /* The specification forbids these too, so each has a rule of its own, which cites browsers. */
    GROUND_MISSING,
    GROUND_SHORT,
    GROUND_UNREADABLE,
    GROUND_FIELD,
    GROUND_FLAVOUR,
    GROUND_AXIS_DEFAULT,
    /* The rules browser-rejects and browser-discards report the rest. */
    GROUND_MISFIT, /* with the counts or formats of another table */
    GROUND_EMPTY,  /* and the font can do without the table */
    GROUND_BITMAPS,
    GROUND_BOX,
    GROUND_ZONES,
    GROUND_LAYOUT, /* the records are sound, but not stored as they must be */
    GROUND_SIZES,  /* of gasp's ranges */
    GROUND_CONTENTS
};

static inline bool ground_has_own_rule(enum ground ground)
{
    return ground < GROUND_MISFIT;
}

struct objection {
    enum sanction sanction;
    enum ground ground;
    uint32_t tag;
    const struct field *field; /* or NULL */
    const char *who;           /* "browsers", or "newer browsers" where versions differ */
    const char *cause;         /* a clause about the table */
};

/* The tables that took a walk to find sound, so that faces which share them need no second one. */
struct sound_table {
    const uint8_t *data;
    uint64_t judged_by; /* the values of other tables that counted */
};

/* A zeroed list is empty and ready, and may serve one face of a font after another. */
struct objections {
    struct arena arena;
    struct objection *items;
    size_t count;
    struct sound_table post, loca;
};

enum objection_scope {
    WHOLE_FACE,
    EDITED_PARTS /* only what edits within tables could have broken */
};

/* Replaces the list. A table that the file does not give is passed over, so only a fault of the
 * machine is a failure. */
bool objections_find(struct objections *list, struct face *face, enum objection_scope scope,
                     struct report *report);
void objections_free(struct objections *list);

/* The id of the rule, and of the refusal. */
const char *sanction_id(enum sanction sanction);
/* `browsers would discard the gasp table: it has no ranges`, with or without "would". */
void objection_format(const struct objection *objection, bool is_foreseen, struct buffer *out);

/* Refuses a staged patch after which browsers would newly reject a face or discard a table, or
 * which takes the last of a name that every font needs. */
bool refuse_unloadable(const struct patch *patch, struct font *font, struct report *report);

#endif
