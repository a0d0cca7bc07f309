/* The glyphs that reach beyond the win metrics, where Windows GDI cuts them off. */
#ifndef OTMETA_MEASURE_CLIPPING_H
#define OTMETA_MEASURE_CLIPPING_H

#include "measure/measure.h"
#include "measure/vertical.h"

struct clipped_glyph {
    size_t glyph;
    const char *name;     /* as the font has it; NULL where it has none */
    int32_t character;    /* the lowest that maps to it, or -1 */
    int64_t above, below; /* how much is lost; one may be 0 */
};

struct clipping {
    struct clipped_glyph *glyphs; /* those that lose most come first */
    size_t count;
};

/* A face without win metrics has no clipped glyphs. */
bool measure_clipping(struct measure *measure, struct line_metrics win, struct arena *arena,
                      struct clipping *clipping, struct report *report);
/* `Aring (U+00C5)`, safe for a terminal. */
void clipped_glyph_format(const struct clipped_glyph *glyph, struct buffer *out);
/* To follow their count: `, such as ` and the worst glyph that a reader can look up, if any. */
void clipping_format_example(struct clipping clipping, struct buffer *out);

#endif
