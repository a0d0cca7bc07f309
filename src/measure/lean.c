#include "measure/measure.h"

#include "measure/scaler.h"
#include "model/number.h"

#include FT_OUTLINE_H

#include <math.h>
#include <stdlib.h>

/* Finds the tallest straight line of an outline. */
struct stem_search {
    FT_Vector pen, stem;
};

static int move_to(const FT_Vector *to, void *context)
{
    ((struct stem_search *)context)->pen = *to;
    return 0;
}

static int line_to(const FT_Vector *to, void *context)
{
    struct stem_search *search = context;
    if (labs(to->y - search->pen.y) > labs(search->stem.y))
        search->stem = (FT_Vector){to->x - search->pen.x, to->y - search->pen.y};
    return move_to(to, context);
}

static int conic_to(const FT_Vector *control, const FT_Vector *to, void *context)
{
    (void)control;
    return move_to(to, context);
}

static int cubic_to(const FT_Vector *first, const FT_Vector *second, const FT_Vector *to,
                    void *context)
{
    (void)first;
    return conic_to(second, to, context);
}

static bool stem_degrees(FT_Outline *outline, double *degrees)
{
    static const FT_Outline_Funcs steps = {move_to, line_to, conic_to, cubic_to};
    struct stem_search search = {0};
    FT_BBox box;
    FT_Outline_Get_CBox(outline, &box);
    if (FT_Outline_Decompose(outline, &steps, &search) ||
        labs(search.stem.y) <= (box.yMax - box.yMin) / 2)
        return false;
    *degrees = -atan((double)search.stem.x / (double)search.stem.y) * 180 / M_PI;
    return true;
}

enum lookup measure_lean(struct measure *measure, int64_t *angle, struct report *report)
{
    if (!face_has_outlines(measure->face))
        return LOOKUP_ABSENT;
    if (!measure_need_characters(measure, report) || !measure_need_scaler(measure, report))
        return LOOKUP_FAILED;
    double first = 0, degrees;
    size_t count = 0;
    for (const char *letter = "HIl"; *letter; letter++) {
        uint32_t glyph = characters_glyph(&measure->characters, (uint32_t)*letter);
        if (glyph && !scaler_load(measure->scaler, glyph, report))
            return LOOKUP_FAILED;
        if (!glyph || !stem_degrees(&measure->scaler->face->glyph->outline, &degrees))
            continue;
        if (count++ == 0)
            first = degrees;
        if (fabs(degrees - first) > 2)
            return LOOKUP_ABSENT;
    }
    *angle = llround(2 * first) * FIXED_ONE / 2;
    return count > 1 ? LOOKUP_FOUND : LOOKUP_ABSENT;
}
