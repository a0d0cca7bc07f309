/* How far the letters really lean. */
#ifndef OTMETA_MEASURE_LEAN_H
#define OTMETA_MEASURE_LEAN_H

#include "measure/measure.h"

/* The angle of the stems of H, I and l, as italicAngle would state it, to half a degree. It is
 * absent unless two of them have straight stems that agree. */
enum lookup measure_lean(struct measure *measure, int64_t *angle, struct report *report);

#endif
