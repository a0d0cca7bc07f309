#include "measure/glyphs.h"

#include "base/font_limits.h"
#include "container/components.h"
#include "measure/cff_glyphs.h"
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
    /* Enough for the header and the components of any real composite. */
    GLYPH_START_SIZE = 1024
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

static bool load_ink(struct scaler *scaler, size_t glyph, int64_t units_per_em,
                     struct glyph_ink *ink, struct report *report)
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
    ink->left_bearing = (int16_t)ink->box.x_min;
    return true;
}

static bool find_ink(struct scaler *scaler, struct cff_glyphs *cff, size_t glyph,
                     int64_t units_per_em, struct glyph_ink *ink, struct report *report)
{
    return (cff && cff_glyphs_measure(cff, glyph, ink)) ||
           load_ink(scaler, glyph, units_per_em, ink, report);
}

bool glyph_measure(struct scaler *scaler, struct face *face, size_t glyph, int64_t units_per_em,
                   struct glyph_ink *ink, struct report *report)
{
    struct cff_glyphs *cff;
    bool ok = cff_glyphs_open(&cff, face, scaler, report) &&
              find_ink(scaler, cff, glyph, units_per_em, ink, report);
    cff_glyphs_close(cff);
    return ok;
}

/* The tables that place an outline between its side bearings. Only TrueType has loca and glyf. */
struct placement {
    struct scaler *scaler;
    struct buffer hmtx, loca;
    size_t glyf_size;
    size_t long_metric_count;
    bool long_offsets;
};

static int16_t stored_left_bearing(const struct placement *placement, size_t glyph)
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
static void find_metrics_component(struct reader *components, size_t *glyph)
{
    for (unsigned flags = MORE_COMPONENTS; flags & MORE_COMPONENTS;) {
        flags = read_u16(components);
        unsigned component = read_u16(components);
        read_span(components, component_placement_size(flags));
        if (flags & USE_MY_METRICS)
            *glyph = component;
    }
}

/* The start of a glyph in glyf. */
struct stored_glyph {
    bool is_empty, is_composite;
    struct box box;
    size_t metrics_glyph; /* the component whose metrics it uses, or itself */
};

static struct stored_glyph read_stored_glyph(const struct placement *placement, size_t glyph)
{
    uint8_t start[GLYPH_START_SIZE];
    uint64_t offset = glyph_offset(placement, glyph), end = glyph_offset(placement, glyph + 1);
    struct stored_glyph stored = {offset == end || offset >= placement->glyf_size,
                                  .metrics_glyph = glyph};
    if (stored.is_empty)
        return stored;
    end = end > offset && end < placement->glyf_size ? end : placement->glyf_size;
    size_t size = end - offset < sizeof start ? (size_t)(end - offset) : sizeof start;
    bool is_read = scaler_read(placement->scaler, TAG_GLYF, (size_t)offset, start, size);
    struct reader reader = reader_at((struct span){start, is_read ? size : 0}, 0);
    stored.is_composite = (int16_t)read_u16(&reader) < 0;
    stored.box.x_min = (int16_t)read_u16(&reader);
    stored.box.y_min = (int16_t)read_u16(&reader);
    stored.box.x_max = (int16_t)read_u16(&reader);
    stored.box.y_max = (int16_t)read_u16(&reader);
    if (stored.is_composite)
        find_metrics_component(&reader, &stored.metrics_glyph);
    return stored;
}

/* FreeType moves a TrueType outline left by this much, to start it at its left side bearing. */
static int32_t outline_shift(const struct placement *placement, size_t glyph,
                             struct stored_glyph stored)
{
    for (int depth = 0; stored.metrics_glyph != glyph && depth < COMPONENT_DEPTH_LIMIT; depth++) {
        glyph = stored.metrics_glyph;
        stored = read_stored_glyph(placement, glyph);
    }
    return stored.box.x_min - stored_left_bearing(placement, glyph);
}

static void place_truetype_glyph(const struct placement *placement, size_t glyph,
                                 struct glyph_ink *ink)
{
    struct stored_glyph stored = read_stored_glyph(placement, glyph);
    struct box *box = &ink->box;
    /* Some old CJK fonts put their strokes in place with instructions, which are not run. */
    if (FT_IS_TRICKY(placement->scaler->face)) {
        *box = stored.box;
        return;
    }
    int32_t shift = outline_shift(placement, glyph, stored);
    box->x_min += shift;
    box->x_max += shift;
    ink->is_misboxed =
        !stored.is_composite &&
        (abs(box->x_min - stored.box.x_min) > 1 || abs(box->y_min - stored.box.y_min) > 1 ||
         abs(box->x_max - stored.box.x_max) > 1 || abs(box->y_max - stored.box.y_max) > 1);
}

static bool place_outlines(struct scaler *scaler, struct glyph_ink *inks, size_t count,
                           struct report *report)
{
    const TT_Header *head = FT_Get_Sfnt_Table(scaler->face, FT_SFNT_HEAD);
    const TT_HoriHeader *hhea = FT_Get_Sfnt_Table(scaler->face, FT_SFNT_HHEA);
    if (scaler->uses_bitmaps || !head || !hhea)
        return true;
    struct placement placement = {
        .scaler = scaler,
        .glyf_size = scaler_draws_cff(scaler) ? 0 : scaler_table_size(scaler, TAG_GLYF),
        .long_metric_count = hhea->number_Of_HMetrics,
        .long_offsets = head->Index_To_Loc_Format != 0};
    bool ok = scaler_table(scaler, TAG_HMTX, &placement.hmtx, report) &&
              scaler_table(scaler, TAG_LOCA, &placement.loca, report);
    for (size_t glyph = 0; ok && glyph < count; glyph++) {
        if (!inks[glyph].has_ink)
            continue;
        if (placement.glyf_size)
            place_truetype_glyph(&placement, glyph, &inks[glyph]);
        inks[glyph].left_bearing = stored_left_bearing(&placement, glyph);
    }
    buffer_free(&placement.hmtx);
    buffer_free(&placement.loca);
    return ok && scaler_check(scaler, 0, report, "the glyphs");
}

bool glyphs_measure(struct scaler *scaler, struct face *face, int64_t units_per_em,
                    struct glyph_ink **inks, size_t *count, struct report *report)
{
    size_t total = (size_t)scaler->face->num_glyphs;
    struct glyph_ink *measured = calloc(total + 1, sizeof *measured);
    if (!measured)
        return report_no_memory(report);
    struct cff_glyphs *cff;
    bool ok = cff_glyphs_open(&cff, face, scaler, report);
    for (size_t glyph = 0; ok && glyph < total; glyph++)
        ok = find_ink(scaler, cff, glyph, units_per_em, &measured[glyph], report);
    cff_glyphs_close(cff);
    if (!ok || !place_outlines(scaler, measured, total, report)) {
        free(measured);
        return false;
    }
    *inks = measured;
    *count = total;
    return true;
}

/* No instance gives ink to an outline that has no points, so only bitmaps are asked for those. */
static bool widen_reaches(struct scaler *scaler, int64_t units_per_em, struct glyph_reach *reaches,
                          size_t count, struct report *report)
{
    for (size_t glyph = 0; glyph < count; glyph++) {
        struct glyph_reach *reach = &reaches[glyph];
        struct glyph_ink ink = {0};
        if ((reach->has_ink || scaler->uses_bitmaps) &&
            !load_ink(scaler, glyph, units_per_em, &ink, report))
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

/* A named instance takes only a few bytes of the font, but a pass over all its glyphs. */
static bool check_instance_count(size_t instances, const struct glyph_reach *reaches, size_t count,
                                 struct report *report)
{
    size_t inked = 0;
    for (size_t glyph = 0; glyph < count; glyph++)
        inked += reaches[glyph].has_ink;
    return (instances <= LIMIT_INSTANCES && instances * inked <= LIMIT_INSTANCE_GLYPHS) ||
           report_error(report, "cannot-derive",
                        "the font has %zu named instances of %zu glyphs, and at most %d instances "
                        "and %d glyphs in all are measured; set the metrics by number",
                        instances, inked, LIMIT_INSTANCES, LIMIT_INSTANCE_GLYPHS);
}

/* Each of these opens a scaler of its own, so that the caller's stays as it is. */

static bool reach_instances(struct face *face, struct glyph_reach *reaches, size_t count,
                            struct report *report)
{
    struct scaler *scaler = NULL;
    if (!scaler_open(&scaler, face, SCALE_OUTLINES, report))
        return false;
    bool varies = FT_HAS_MULTIPLE_MASTERS(scaler->face) && !scaler->uses_bitmaps;
    size_t instances = varies ? (size_t)(scaler->face->style_flags >> 16) : 0;
    bool ok = check_instance_count(instances, reaches, count, report);
    for (size_t instance = 1; ok && instance <= instances; instance++)
        ok = scaler_select_instance(scaler, instance, report) &&
             (!scaler->has_moved ||
              widen_reaches(scaler, scaler->face->units_per_EM, reaches, count, report));
    scaler_close(scaler);
    return ok;
}

static bool reach_bitmaps(struct face *face, struct glyph_reach *reaches, size_t count,
                          struct report *report)
{
    struct scaler *scaler = NULL;
    int64_t units_per_em;
    bool ok =
        face_input(face, HEAD_unitsPerEm, &units_per_em, report) &&
        scaler_open(&scaler, face, SCALE_BITMAPS, report) &&
        (!scaler->uses_bitmaps || widen_reaches(scaler, units_per_em, reaches, count, report));
    scaler_close(scaler);
    return ok;
}

bool glyphs_reach(struct face *face, const struct glyph_ink *inks, size_t count,
                  struct glyph_reach **reaches, struct report *report)
{
    struct glyph_reach *found = calloc(count + 1, sizeof *found);
    if (!found)
        return report_no_memory(report);
    for (size_t glyph = 0; glyph < count; glyph++)
        found[glyph] =
            (struct glyph_reach){inks[glyph].box.y_max, inks[glyph].box.y_min, inks[glyph].has_ink};
    bool has_both = face_has_colour_bitmaps(face) && face_has_outlines(face);
    if ((face_has_table(face, TAG_FVAR) && !reach_instances(face, found, count, report)) ||
        (has_both && !reach_bitmaps(face, found, count, report))) {
        free(found);
        return false;
    }
    *reaches = found;
    return true;
}
