#include "measure/glyphs.h"

#include "container/components.h"
#include "measure/scaler.h"

#include FT_BBOX_H
#include FT_OUTLINE_H
#include FT_TRUETYPE_TABLES_H

#include <math.h>
#include <stdlib.h>

enum {
    /* FreeType finds a curve's extremes in whole numbers, so it is given finer units. */
    CURVE_PRECISION = 256,
    /* Larger than any field can hold, and small enough that sums of coordinates fit 32 bits. */
    COORDINATE_LIMIT = 1 << 22,
    COMPONENT_DEPTH_LIMIT = 64,
    /* A named instance takes only a few bytes of the font, but a pass over all its glyphs. */
    INSTANCE_LIMIT = 1024
};

static int32_t coordinate(double value)
{
    return (int32_t)fmax(-COORDINATE_LIMIT, fmin(COORDINATE_LIMIT, value));
}

static struct box box_around(FT_BBox box, double precision)
{
    return (struct box){coordinate(floor((double)box.xMin / precision)),
                        coordinate(floor((double)box.yMin / precision)),
                        coordinate(ceil((double)box.xMax / precision)),
                        coordinate(ceil((double)box.yMax / precision))};
}

void box_include(struct box *box, struct box other)
{
    box->x_min = other.x_min < box->x_min ? other.x_min : box->x_min;
    box->y_min = other.y_min < box->y_min ? other.y_min : box->y_min;
    box->x_max = other.x_max > box->x_max ? other.x_max : box->x_max;
    box->y_max = other.y_max > box->y_max ? other.y_max : box->y_max;
}

static bool has_cubic_curves(const FT_Outline *outline)
{
    for (int i = 0; i < outline->n_points; i++)
        if (FT_CURVE_TAG(outline->tags[i]) == FT_CURVE_TAG_CUBIC)
            return true;
    return false;
}

static struct box outline_box(FT_Outline *outline)
{
    FT_BBox box;
    if (!has_cubic_curves(outline)) {
        FT_Outline_Get_CBox(outline, &box);
        return box_around(box, 1);
    }
    FT_Matrix finer = {.xx = CURVE_PRECISION * 0x10000L, .yy = CURVE_PRECISION * 0x10000L};
    FT_Outline_Transform(outline, &finer);
    if (FT_Outline_Get_BBox(outline, &box) != 0)
        FT_Outline_Get_CBox(outline, &box);
    return box_around(box, CURVE_PRECISION);
}

/* In pixels from the bitmap's top left corner. Mono bitmaps often fill the whole cell with blank
 * margins, so they are cropped. */
static bool crop_bitmap(const FT_Bitmap *bitmap, struct box *box)
{
    *box = (struct box){0, -(int32_t)bitmap->rows, (int32_t)bitmap->width, 0};
    if (bitmap->pixel_mode != FT_PIXEL_MODE_MONO || !bitmap->buffer)
        return bitmap->rows && bitmap->width;
    bool has_ink = false;
    for (unsigned row = 0; row < bitmap->rows; row++) {
        for (unsigned column = 0; column < bitmap->width; column++) {
            if (!bitmap_has_ink_at(bitmap, column, row))
                continue;
            int32_t x = (int32_t)column, y = -(int32_t)row;
            struct box pixel = {x, y - 1, x + 1, y};
            if (!has_ink)
                *box = pixel;
            box_include(box, pixel);
            has_ink = true;
        }
    }
    return has_ink;
}

bool glyph_measure(struct scaler *scaler, size_t glyph, int64_t units_per_em, struct glyph_ink *ink,
                   struct report *report)
{
    *ink = (struct glyph_ink){0};
    if (!scaler_load(scaler, glyph, report))
        return false;
    FT_GlyphSlot slot = scaler->face->glyph;
    struct box pixels;
    if (slot->format == FT_GLYPH_FORMAT_OUTLINE && slot->outline.n_points > 0) {
        ink->has_ink = true;
        ink->box = outline_box(&slot->outline);
    } else if (slot->format == FT_GLYPH_FORMAT_BITMAP && crop_bitmap(&slot->bitmap, &pixels)) {
        double pixel = (double)units_per_em / fmax(1, scaler->face->size->metrics.y_ppem);
        ink->has_ink = true;
        ink->box = (struct box){coordinate(round((pixels.x_min + slot->bitmap_left) * pixel)),
                                coordinate(round((pixels.y_min + slot->bitmap_top) * pixel)),
                                coordinate(round((pixels.x_max + slot->bitmap_left) * pixel)),
                                coordinate(round((pixels.y_max + slot->bitmap_top) * pixel))};
    }
    ink->left_bearing = ink->box.x_min;
    return true;
}

/* The tables that place an outline between its side bearings. Only TrueType has loca and glyf. */
struct placement {
    struct buffer hmtx, loca, glyf;
    size_t long_metric_count;
    bool long_offsets;
};

static int32_t stored_left_bearing(const struct placement *placement, size_t glyph)
{
    size_t pairs = placement->long_metric_count;
    size_t at = glyph < pairs ? 4 * glyph + 2 : 4 * pairs + 2 * (glyph - pairs);
    struct reader reader = reader_at(buffer_span(&placement->hmtx), at);
    return (int16_t)read_u16(&reader);
}

static uint64_t glyph_offset(const struct placement *placement, size_t glyph)
{
    bool is_long = placement->long_offsets;
    struct reader reader = reader_at(buffer_span(&placement->loca), glyph * (is_long ? 4 : 2));
    return is_long ? read_u32(&reader) : 2 * (uint64_t)read_u16(&reader);
}

/* Moves `*glyph` to the component whose metrics it uses, if it names one. */
static bool find_metrics_component(struct reader *components, size_t *glyph)
{
    bool found = false;
    for (unsigned flags = MORE_COMPONENTS; flags & MORE_COMPONENTS;) {
        flags = read_u16(components);
        unsigned component = read_u16(components);
        read_span(components, component_placement_size(flags));
        if (flags & USE_MY_METRICS) {
            *glyph = component;
            found = true;
        }
    }
    return found;
}

/* FreeType moves a TrueType outline left by this much, to start it at its left side bearing. */
static int32_t outline_shift(const struct placement *placement, size_t glyph)
{
    for (int depth = 0; depth < COMPONENT_DEPTH_LIMIT; depth++) {
        uint64_t offset = glyph_offset(placement, glyph);
        if (offset == glyph_offset(placement, glyph + 1))
            return -stored_left_bearing(placement, glyph);
        struct reader header = reader_at(buffer_span(&placement->glyf), offset);
        bool is_composite = (int16_t)read_u16(&header) < 0;
        int32_t x_min = (int16_t)read_u16(&header);
        read_span(&header, 6);
        if (!is_composite || !find_metrics_component(&header, &glyph))
            return x_min - stored_left_bearing(placement, glyph);
    }
    return 0;
}

static bool place_outlines(struct scaler *scaler, struct glyph_ink *inks, size_t count,
                           struct report *report)
{
    const TT_Header *head = FT_Get_Sfnt_Table(scaler->face, FT_SFNT_HEAD);
    const TT_HoriHeader *hhea = FT_Get_Sfnt_Table(scaler->face, FT_SFNT_HHEA);
    if (!FT_IS_SCALABLE(scaler->face) || !head || !hhea)
        return true;
    struct placement placement = {.long_metric_count = hhea->number_Of_HMetrics,
                                  .long_offsets = head->Index_To_Loc_Format != 0};
    bool ok = scaler_table(scaler, TAG_HMTX, &placement.hmtx, report) &&
              scaler_table(scaler, TAG_LOCA, &placement.loca, report) &&
              scaler_table(scaler, TAG_GLYF, &placement.glyf, report);
    for (size_t glyph = 0; ok && glyph < count; glyph++) {
        if (!inks[glyph].has_ink)
            continue;
        int32_t shift = placement.glyf.size ? outline_shift(&placement, glyph) : 0;
        inks[glyph].box.x_min += shift;
        inks[glyph].box.x_max += shift;
        inks[glyph].left_bearing = stored_left_bearing(&placement, glyph);
    }
    buffer_free(&placement.hmtx);
    buffer_free(&placement.loca);
    buffer_free(&placement.glyf);
    return ok;
}

bool glyphs_measure(struct scaler *scaler, int64_t units_per_em, struct glyph_ink **inks,
                    size_t *count, struct report *report)
{
    size_t total = (size_t)scaler->face->num_glyphs;
    struct glyph_ink *measured = calloc(total + 1, sizeof *measured);
    if (!measured)
        return report_no_memory(report);
    bool ok = true;
    for (size_t glyph = 0; ok && glyph < total; glyph++)
        ok = glyph_measure(scaler, glyph, units_per_em, &measured[glyph], report);
    if (!ok || !place_outlines(scaler, measured, total, report)) {
        free(measured);
        return false;
    }
    *inks = measured;
    *count = total;
    return true;
}

static bool reach_instance(struct scaler *scaler, struct glyph_reach *reaches, size_t count,
                           struct report *report)
{
    for (size_t glyph = 0; glyph < count; glyph++) {
        struct glyph_reach *reach = &reaches[glyph];
        struct glyph_ink ink;
        if (!glyph_measure(scaler, glyph, scaler->face->units_per_EM, &ink, report))
            return false;
        if (!ink.has_ink)
            continue;
        if (!reach->has_ink || ink.box.y_max > reach->top)
            reach->top = ink.box.y_max;
        if (!reach->has_ink || ink.box.y_min < reach->bottom)
            reach->bottom = ink.box.y_min;
        reach->has_ink = true;
    }
    return true;
}

bool glyphs_reach_instances(struct scaler *scaler, struct glyph_reach *reaches, size_t count,
                            struct report *report)
{
    bool varies = FT_HAS_MULTIPLE_MASTERS(scaler->face);
    unsigned instances = varies ? (unsigned)(scaler->face->style_flags >> 16) : 0;
    if (instances > INSTANCE_LIMIT)
        return report_error(report, "cannot-derive",
                            "the font has %u named instances, and at most %d are measured; set "
                            "the metrics by number",
                            instances, INSTANCE_LIMIT);
    for (unsigned instance = 1; instance <= instances; instance++)
        if (!scaler_select_instance(scaler, instance, report) ||
            !reach_instance(scaler, reaches, count, report))
            return false;
    return true;
}
