/* A variable face's instances, and whether its axes mean what the specification says. */
#ifndef OTMETA_MEASURE_AXES_H
#define OTMETA_MEASURE_AXES_H

#include "model/names.h"
#include "names/styles.h"
#include "tables/fvar.h"

#define AXIS_WEIGHT TAG('w', 'g', 'h', 't')
#define AXIS_WIDTH TAG('w', 'd', 't', 'h')
#define AXIS_SLANT TAG('s', 'l', 'n', 't')
#define AXIS_ITALIC TAG('i', 't', 'a', 'l')
#define AXIS_OPTICAL_SIZE TAG('o', 'p', 's', 'z')

enum {
    MOST_NAMED_INSTANCES = 1024 /* each name is a search of the name table */
};

struct named_instance {
    const char *name; /* "" where it has none */
    struct style_meaning meaning;
};

/* A zeroed one is that of a face with no fvar, or a damaged one. */
struct design_space {
    struct fvar fvar;
    struct named_instance *instances;
    size_t count; /* fvar's, up to the limit above */
};

bool face_design_space(struct face *face, struct arena *arena, struct design_space *space,
                       struct report *report);
/* The first that stands at every default, or `space->count`. */
size_t default_instance(const struct design_space *space);
/* Where the instance stands on the axis with this tag, as a Fixed. False without such an axis. */
bool instance_position(const struct design_space *space, size_t instance, uint32_t tag,
                       int32_t *position);
/* The weight that a style's words ask for; all 0 where they may mean anything. */
struct word_class meant_weight(struct style_meaning meaning);

/* What the specification allows on the axis, such as `1 to 1000`, if it goes beyond; else NULL. */
const char *axis_exceeded_range(struct fvar_axis axis);
/* Whether the axis has a scale of its own, such as stem widths or Apple's 1.0 for normal.
 * `witness` gets an instance that shows it, or SIZE_MAX where only the range does. */
bool axis_is_private(const struct design_space *space, struct fvar_axis axis, size_t *witness);
/* Neither of those two, so that its values may be copied to other fields. */
bool axis_is_sound(const struct design_space *space, struct fvar_axis axis);

#endif
