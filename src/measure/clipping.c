#include "measure/clipping.h"

#include "base/text.h"
#include "measure/scaler.h"

#include <inttypes.h>
#include <stdlib.h>

static int compare_glyphs(const void *left, const void *right)
{
    const struct clipped_glyph *a = left, *b = right;
    return (a->glyph > b->glyph) - (a->glyph < b->glyph);
}

static int compare_losses(const void *left, const void *right)
{
    const struct clipped_glyph *a = left, *b = right;
    int64_t difference = (b->above + b->below) - (a->above + a->below);
    return difference ? (difference > 0) - (difference < 0) : compare_glyphs(a, b);
}

static bool add_glyph(struct measure *measure, struct clipped_glyph glyph, struct arena *arena,
                      struct clipping *clipping, struct report *report)
{
    struct buffer name = {0};
    bool ok = measure_need_scaler(measure, report) &&
              scaler_glyph_name(measure->scaler, glyph.glyph, &name, report);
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
        struct clipped_glyph glyph = {.glyph = i,
                                      .character = -1,
                                      .above = above > 0 ? above : 0,
                                      .below = below > 0 ? below : 0};
        if ((glyph.above || glyph.below) && !add_glyph(measure, glyph, arena, clipping, report))
            return false;
    }
    if (!clipping->count)
        return true;
    if (!measure_need_characters(measure, report))
        return false;
    /* Going backwards leaves each glyph with its lowest character. */
    for (size_t i = measure->characters.count; i-- > 0;) {
        struct mapping mapping = measure->characters.mappings[i];
        struct clipped_glyph *found =
            bsearch(&(struct clipped_glyph){.glyph = mapping.glyph}, clipping->glyphs,
                    clipping->count, sizeof *found, compare_glyphs);
        if (found)
            found->character = (int32_t)mapping.character;
    }
    qsort(clipping->glyphs, clipping->count, sizeof *clipping->glyphs, compare_losses);
    return true;
}

void clipped_glyph_format(const struct clipped_glyph *glyph, struct buffer *out)
{
    if (glyph->name)
        text_append_printable(out, span_of_string(glyph->name));
    else
        buffer_printf(out, "glyph %zu", glyph->glyph);
    if (glyph->character >= 0)
        buffer_printf(out, " (U+%04" PRIX32 ")", (uint32_t)glyph->character);
}

void clipping_format_example(struct clipping clipping, struct buffer *out)
{
    for (size_t i = 0; i < clipping.count; i++) {
        if (clipping.glyphs[i].name || clipping.glyphs[i].character >= 0) {
            buffer_append_string(out, clipping.count == 1 ? ", " : ", such as ");
            clipped_glyph_format(&clipping.glyphs[i], out);
            return;
        }
    }
}
