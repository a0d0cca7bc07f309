/* A few of a face's glyphs set in a line, to draw its metrics against. */
#ifndef OTMETA_MEASURE_SAMPLE_H
#define OTMETA_MEASURE_SAMPLE_H

#include "measure/measure.h"

/* One step of a path, in font units from the start of the baseline. */
struct path_step {
    bool starts_contour;
    /* The last point is the end; those before it control a quadratic or a cubic curve. */
    unsigned point_count;
    struct {
        int32_t x, y;
    } points[3];
};

/* A zeroed sample is empty and ready. */
struct sample {
    struct buffer steps; /* of struct path_step */
    int32_t width;
};

/* Some plain letters, and the glyphs that reach highest and lowest. */
bool measure_sample(struct measure *measure, struct sample *sample, struct report *report);

#endif
