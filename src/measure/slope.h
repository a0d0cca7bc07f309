/* An italic angle as a slope. Angles are Fixed degrees, negative for a lean to the right. */
#ifndef OTMETA_MEASURE_SLOPE_H
#define OTMETA_MEASURE_SLOPE_H

#include "model/number.h"

#include <math.h>

static inline bool slope_is_possible(int64_t angle)
{
    return angle / FIXED_ONE > -90 && angle / FIXED_ONE < 90;
}

/* How far a stem leans to the right over `rise`, at an angle that is possible. */
static inline int64_t slope_run(int64_t angle, int64_t rise)
{
    return llround(tan((double)-angle / FIXED_ONE * M_PI / 180) * (double)rise);
}

/* Whether a whole run over this rise comes within a twentieth of a degree of the angle. */
static inline bool slope_fits_rise(int64_t angle, int64_t rise)
{
    double nearest = atan2((double)slope_run(angle, rise), (double)rise) * 180 / M_PI;
    return rise > 0 && fabs(nearest + (double)angle / FIXED_ONE) <= 0.05;
}

#endif
