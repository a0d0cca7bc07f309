#include "measure/clipping.h"

#include <stdlib.h>

static int compare_losses(const void *left, const void *right)
{
    const struct clipped_glyph *a = left, *b = right;
    int64_t difference = (b->above + b->below) - (a->above + a->below);
    if (difference)
        return difference < 0 ? -1 : 1;
    return (a->glyph > b->glyph) - (a->glyph < b->glyph);
}

static bool add_glyph(struct measure *measure, struct clipped_glyph glyph, struct arena *arena,
                      struct clipping *clipping, struct report *report)
{
    struct buffer name = {0};
    bool ok = measure_identify_glyph(measure, glyph.glyph, &name, &glyph.character, report);
    glyph.name = name.size ? arena_string(arena, buffer_string(&name)) : NULL;
    bool lost_name = name.failed || (name.size && !glyph.name);
    buffer_free(&name);
    if (!ok)
        return false;
    struct clipped_glyph *glyphs =
        arena_grow(arena, clipping->glyphs, clipping->count, sizeof *glyphs);
    if (!glyphs || lost_name)
        return report_no_memory(report);
    clipping->glyphs = glyphs;
    glyphs[clipping->count++] = glyph;
    return true;
}

bool measure_clipping(struct measure *measure, struct line_metrics win, struct arena *arena,
                      struct clipping *clipping, struct report *report)
{
    *clipping = (struct clipping){0};
    const struct glyph_reach *reaches = NULL;
    size_t count = 0;
    if (win.present && !measure_reaches(measure, &reaches, &count, report))
        return false;
    for (size_t i = 0; i < count; i++) {
        int64_t above = reaches[i].top - win.ascender, below = win.descender - reaches[i].bottom;
        struct clipped_glyph glyph = {
            .glyph = i, .above = above > 0 ? above : 0, .below = below > 0 ? below : 0};
        if ((glyph.above || glyph.below) && !add_glyph(measure, glyph, arena, clipping, report))
            return false;
    }
    if (clipping->count)
        qsort(clipping->glyphs, clipping->count, sizeof *clipping->glyphs, compare_losses);
    return true;
}
