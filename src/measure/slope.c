#include "measure/slope.h"

#include "model/number.h"

#include <math.h>

static double radians(double fixed_degrees)
{
    return fixed_degrees / FIXED_ONE * M_PI / 180;
}

bool slope_is_possible(int64_t angle)
{
    return angle / FIXED_ONE > -90 && angle / FIXED_ONE < 90;
}

int64_t slope_run(int64_t angle, int64_t rise)
{
    return llround(tan(radians((double)-angle)) * (double)rise);
}

bool slope_fits_rise(int64_t angle, int64_t rise)
{
    double nearest = atan2((double)slope_run(angle, rise), (double)rise);
    return rise > 0 && fabs(nearest - radians((double)-angle)) <= radians(FIXED_ONE / 20.0);
}
