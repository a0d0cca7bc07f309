#include "measure/sample.h"

#include "measure/scaler.h"

#include FT_OUTLINE_H

#include <math.h>

enum {
    PLAIN_GLYPHS = 3,
    MOST_GLYPHS = PLAIN_GLYPHS + 2
};

struct choice {
    size_t glyphs[MOST_GLYPHS];
    size_t count;
};

static void choose(const struct measure *measure, size_t glyph, struct choice *choice)
{
    for (size_t i = 0; i < choice->count; i++)
        if (choice->glyphs[i] == glyph)
            return;
    if (glyph < measure->glyph_count && measure->inks[glyph].has_ink)
        choice->glyphs[choice->count++] = glyph;
}

static void choose_plain_glyphs(const struct measure *measure, struct choice *choice)
{
    const struct characters *characters = &measure->characters;
    for (const char *letter = "Hxp"; *letter; letter++) {
        uint32_t glyph = characters_glyph(characters, (uint32_t)*letter);
        if (glyph)
            choose(measure, glyph, choice);
    }
    /* The middle of the cmap is more likely than its start to be the font's own script. */
    for (size_t i = characters->count / 2; i < characters->count && choice->count < PLAIN_GLYPHS;
         i++)
        choose(measure, characters->mappings[i].glyph, choice);
}

static void choose_extremes(const struct measure *measure, const struct glyph_reach *reaches,
                            struct choice *choice)
{
    size_t highest = 0, lowest = 0;
    for (size_t glyph = 1; glyph < measure->glyph_count; glyph++) {
        if (reaches[glyph].top > reaches[highest].top)
            highest = glyph;
        if (reaches[glyph].bottom < reaches[lowest].bottom)
            lowest = glyph;
    }
    choose(measure, highest, choice);
    choose(measure, lowest, choice);
}

struct pen {
    struct buffer *steps;
    double scale; /* from the glyph's units to the font's */
    double x;     /* of the glyph's origin */
};

static int add_step(const struct pen *pen, bool starts_contour, const FT_Vector *points,
                    unsigned count)
{
    struct path_step step = {.starts_contour = starts_contour, .point_count = count};
    for (unsigned i = 0; i < count; i++) {
        step.points[i].x = (int32_t)lround(pen->x + (double)points[i].x * pen->scale);
        step.points[i].y = (int32_t)lround((double)points[i].y * pen->scale);
    }
    buffer_append(pen->steps, &step, sizeof step);
    return 0;
}

static int move_to(const FT_Vector *to, void *pen)
{
    return add_step(pen, true, to, 1);
}

static int line_to(const FT_Vector *to, void *pen)
{
    return add_step(pen, false, to, 1);
}

static int quadratic_to(const FT_Vector *control, const FT_Vector *to, void *pen)
{
    return add_step(pen, false, (FT_Vector[]){*control, *to}, 2);
}

static int cubic_to(const FT_Vector *first, const FT_Vector *second, const FT_Vector *to, void *pen)
{
    return add_step(pen, false, (FT_Vector[]){*first, *second, *to}, 3);
}

static void draw_rectangle(const struct pen *pen, FT_Pos left, FT_Pos top, FT_Pos width,
                           FT_Pos height)
{
    const FT_Vector corners[] = {
        {left, top}, {left + width, top}, {left + width, top - height}, {left, top - height}};
    for (size_t i = 0; i < COUNT_OF(corners); i++)
        add_step(pen, i == 0, &corners[i], 1);
}

/* A grey or colour bitmap is shown as its box. */
static void draw_bitmap(const struct pen *pen, const FT_Bitmap *bitmap, FT_Pos top)
{
    if (bitmap->pixel_mode != FT_PIXEL_MODE_MONO || !bitmap->buffer) {
        draw_rectangle(pen, 0, top, (FT_Pos)bitmap->width, (FT_Pos)bitmap->rows);
        return;
    }
    for (unsigned row = 0; row < bitmap->rows; row++)
        for (unsigned column = 0; column < bitmap->width; column++)
            if (bitmap_has_ink_at(bitmap, column, row))
                draw_rectangle(pen, (FT_Pos)column, top - (FT_Pos)row, 1, 1);
}

/* Glyphs are spaced by their ink, since marks have no advance. */
static bool draw_glyph(struct scaler *scaler, size_t glyph, int64_t units_per_em,
                       struct sample *sample, struct report *report)
{
    static const FT_Outline_Funcs outline_steps = {move_to, line_to, quadratic_to, cubic_to};
    if (!scaler_load(scaler, glyph, report))
        return false;
    FT_GlyphSlot slot = scaler->face->glyph;
    struct pen pen = {&sample->steps, 1, sample->width};
    if (sample->width)
        pen.x += (double)units_per_em / 12;
    if (slot->format == FT_GLYPH_FORMAT_BITMAP) {
        pen.scale = (double)units_per_em / fmax(1, scaler->face->size->metrics.y_ppem);
        draw_bitmap(&pen, &slot->bitmap, slot->bitmap_top);
        sample->width = (int32_t)lround(pen.x + slot->bitmap.width * pen.scale);
        return true;
    }
    FT_BBox box;
    FT_Outline_Get_CBox(&slot->outline, &box);
    pen.x -= (double)box.xMin;
    sample->width = (int32_t)lround(pen.x + (double)box.xMax);
    FT_Error error = FT_Outline_Decompose(&slot->outline, &outline_steps, &pen);
    return scaler_check(scaler, error, report, "glyph %zu", glyph);
}

bool measure_sample(struct measure *measure, struct sample *sample, struct report *report)
{
    int64_t units_per_em;
    const struct glyph_reach *reaches;
    size_t count;
    if (!face_input(measure->face, HEAD_unitsPerEm, &units_per_em, report) ||
        !measure_reaches(measure, &reaches, &count, report) ||
        !measure_need_characters(measure, report) || !measure_need_scaler(measure, report))
        return false;
    struct choice choice = {0};
    choose_plain_glyphs(measure, &choice);
    choose_extremes(measure, reaches, &choice);
    for (size_t i = 0; i < choice.count; i++)
        if (!draw_glyph(measure->scaler, choice.glyphs[i], units_per_em, sample, report))
            return false;
    return !sample->steps.failed || report_no_memory(report);
}
