/* The flags of a component, in a composite glyph of glyf. */
#ifndef OTMETA_CONTAINER_COMPONENTS_H
#define OTMETA_CONTAINER_COMPONENTS_H

#include <stddef.h>

enum {
    COMPONENT_HAS_WORDS = 0x1,
    COMPONENT_HAS_SCALE = 0x8,
    MORE_COMPONENTS = 0x20,
    COMPONENT_HAS_TWO_SCALES = 0x40,
    COMPONENT_HAS_MATRIX = 0x80,
    COMPONENT_HAS_INSTRUCTIONS = 0x100,
    USE_MY_METRICS = 0x200
};

/* The bytes that follow the component's flags and glyph. */
static inline size_t component_placement_size(unsigned flags)
{
    size_t scale = flags & COMPONENT_HAS_SCALE        ? 2
                   : flags & COMPONENT_HAS_TWO_SCALES ? 4
                   : flags & COMPONENT_HAS_MATRIX     ? 8
                                                      : 0;
    return scale + (flags & COMPONENT_HAS_WORDS ? 4 : 2);
}

#endif
