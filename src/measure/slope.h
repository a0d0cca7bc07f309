/* An italic angle as a slope. Angles are Fixed degrees, negative for a lean to the right. */
#ifndef OTMETA_MEASURE_SLOPE_H
#define OTMETA_MEASURE_SLOPE_H

#include <stdbool.h>
#include <stdint.h>

bool slope_is_possible(int64_t angle);
/* How far a stem leans to the right over `rise`, at an angle that is possible. */
int64_t slope_run(int64_t angle, int64_t rise);
/* Whether a whole run over this rise comes within a twentieth of a degree of the angle. */
bool slope_fits_rise(int64_t angle, int64_t rise);

#endif
