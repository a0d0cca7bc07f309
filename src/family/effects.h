/* Effects: what applications see differently between two states of some faces, which may be before
 * and after an edit, or two releases. */
#ifndef OTMETA_FAMILY_EFFECTS_H
#define OTMETA_FAMILY_EFFECTS_H

#include "family/roster.h"

/* What differs. Each is a bit, so that a set of them says what a request asks for. Several share
 * the id that users see. */
enum aspect {
    ASPECT_LINE = 1 << 0,        /* its height or baseline on some platform */
    ASPECT_SHARED_LINE = 1 << 1, /* faces that had one line have two */
    ASPECT_CLIPPING = 1 << 2,
    ASPECT_EM_BOX = 1 << 3,
    ASPECT_POSTSCRIPT_NAME = 1 << 4,
    ASPECT_INSTANCE_POSTSCRIPT_NAME = 1 << 5,
    ASPECT_FAMILY = 1 << 6,      /* in the typographic menu */
    ASPECT_STYLE = 1 << 7,       /* the same */
    ASPECT_LINKED_MENU = 1 << 8, /* name ID 1 or 2, where the typographic menu does not show it */
    ASPECT_TRANSLATION = 1 << 9,
    ASPECT_TRANSLATION_LOST = 1 << 10, /* it now reads as the English name */
    ASPECT_LINK = 1 << 11,             /* the face that a Bold or Italic button reaches */
    ASPECT_KINSHIP = 1 << 12,          /* faces that were one family are two */
    ASPECT_COLLISION = 1 << 13,
    ASPECT_WEIGHT = 1 << 14,
    ASPECT_WIDTH = 1 << 15,
    ASPECT_SLANT = 1 << 16,
    ASPECT_SHARED_CLASS = 1 << 17, /* CSS and fontconfig can no longer tell two faces apart */
    ASPECT_LABEL = 1 << 18,
    ASPECT_LABEL_TAKEN = 1 << 19, /* its name ID has new words for a new user */
    ASPECT_VERSION = 1 << 20,     /* the number in name ID 5 falls, however it is read */
    ASPECT_REVISION = 1 << 21,    /* fontRevision falls, and that number does not */
    ASPECT_REVISION_STANDS = 1 << 22,
    ASPECT_EMBEDDING = 1 << 23,
    EVERY_ASPECT = (1 << 24) - 1
};

/* One face in both states. Only the parts of the appearance that both have are compared. `before`
 * is of a finished roster, whose families the effects are told for. */
struct face_pair {
    const struct member *before, *after;
};

struct effect {
    enum aspect aspect;
    const struct face_pair *face;
    const struct face_pair *other; /* where it lies between two faces; else NULL */
    const char *text;              /* what changes, safe for a terminal */
    const char *old;               /* for a name or a label, its old words; else NULL */
    unsigned systems;              /* for ASPECT_LINE, a bit for each enum text_system */
    int64_t size;                  /* of like effects, the greatest is told */
};

/* A zeroed list is empty and ready. After an allocation fails, `failed` stays set. */
struct effects {
    struct arena arena;
    struct effect *items; /* by family, then by aspect */
    size_t count;
    bool failed;
};

/* The effects point into `pairs`. The time grows as n log n. */
bool effects_find(const struct face_pair *pairs, size_t count, struct effects *effects,
                  struct report *report);
void effects_free(struct effects *effects);

/* The permanent id, such as `line-moves`. */
const char *aspect_id(enum aspect aspect);
/* How many effects at the start of `items` are of one family and one aspect: at least 1. */
size_t effects_count_alike(const struct effect *items, size_t count);
/* The one of those that speaks for them all. */
const struct effect *effects_greatest(const struct effect *alike, size_t count);
/* Appends one sentence for them: what changes, in which faces, and why that matters. */
void effects_describe(const struct effect *alike, size_t count, struct buffer *out);

/* The distance between lines on a platform, and from a line's top to its baseline, both in
 * thousandths of the em. False where the face lacks the metrics. */
struct shown_line {
    int64_t height, baseline;
};

enum {
    PER_EM = 1000,
    LINE_TOLERANCE = 10 /* a smaller move is rounding */
};

bool member_line(const struct member *member, enum text_system system, struct shown_line *line);

/* Two different faces or instances that answer to one name as they stand. */
struct collision {
    const struct member *faces[2];
    const struct shown_instance *instances[2]; /* NULL for a face itself, which comes first */
    bool is_postscript_name;                   /* then it is all in `family` */
    bool is_translated;                        /* either has another name in English */
    struct span family, style;
};

/* The members need PART_NAMES. False where memory runs out. */
bool visit_collisions(const struct member *const *members, size_t count,
                      void (*visit)(const struct collision *collision, void *context),
                      void *context);

/* The steps of effects_find. */

void effect_add(struct effects *effects, struct effect effect, const char *format, ...)
    PRINTF_LIKE(3, 4);
void find_moved_line(const struct face_pair *face, struct effects *effects);
void find_face_effects(const struct face_pair *face, struct effects *effects);
void find_version_effects(const struct face_pair *face, struct effects *effects);
/* `faces` are those of one family. */
void find_family_effects(const struct face_pair **faces, size_t count, struct effects *effects);
/* Faces of any families may share a name ID 1. Reorders them. */
void find_lost_links(const struct face_pair **faces, size_t count, struct effects *effects);
void find_collisions(const struct face_pair *pairs, size_t count, struct effects *effects);

#endif
