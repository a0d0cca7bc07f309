/* What a patch asks of a face, and so what becomes of each effect that it has. */
#ifndef OTMETA_JOBS_ASKED_H
#define OTMETA_JOBS_ASKED_H

#include "edits/metrics/metrics.h"
#include "family/effects.h"

/* Sets of enum aspect. The first that holds an aspect decides; one in none gets a warning. */
struct asked {
    unsigned given;     /* the request names this very thing */
    unsigned implied;   /* it is asked for, but with a figure or a name that otmeta chose */
    unsigned forbidden; /* a value that otmeta worked out could do this unasked */
    bool is_chosen;
    bool is_touched;                       /* an application could tell */
    const struct rename *rename;           /* of the request, or NULL */
    const struct metrics_request *metrics; /* the same */
};

/* From the mildest to the gravest. */
enum ruling {
    RULING_SILENCE,
    RULING_MENTION, /* implied: a warning too, but no fault of a remedy */
    RULING_WARNING, /* beyond what was given */
    RULING_REFUSAL
};

/* Who chose a patch's plain values. */
enum author {
    BY_USER,
    BY_RULES, /* `fix`, or the remedy of a finding */
    BY_METRICS
};

/* Fills in `asked`, which is zeroed and has one for each face. The patch must be staged. */
void asked_read(const struct patch *patch, enum author author, struct font *font,
                struct asked *asked);
/* `other` is for the effect's other face, or NULL. */
enum ruling ruling_on(const struct effect *effect, const struct asked *asked,
                      const struct asked *other);

/* Whether it can bear on a face's names, classes, lines or version. */
bool change_is_seen(const struct change *change);
/* The aspects that a change can touch beyond what it names. */
unsigned change_may_cause(const struct change *change);
/* The aspects that can differ by what the staged patch has in fact changed. */
bool face_touched(struct face *face, unsigned *aspects, struct report *report);

enum {
    ASPECTS_OF_LINES = ASPECT_LINE | ASPECT_SHARED_LINE | ASPECT_CLIPPING | ASPECT_EM_BOX,
    ASPECTS_OF_VERSIONS = ASPECT_VERSION | ASPECT_REVISION | ASPECT_REVISION_STANDS,
    POSTSCRIPT_NAMES = ASPECT_POSTSCRIPT_NAME | ASPECT_INSTANCE_POSTSCRIPT_NAME,
    ASPECTS_OF_LABELS = ASPECT_LABEL | ASPECT_LABEL_TAKEN | ASPECT_INSTANCE_POSTSCRIPT_NAME,
    ASPECTS_OF_NAMES = POSTSCRIPT_NAMES | ASPECTS_OF_LABELS | ASPECT_FAMILY | ASPECT_STYLE |
                       ASPECT_LINKED_MENU | ASPECT_TRANSLATION | ASPECT_TRANSLATION_LOST |
                       ASPECT_LINK | ASPECT_KINSHIP | ASPECT_COLLISION
};

#endif
