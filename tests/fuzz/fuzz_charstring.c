/* Any bytes as a charstring, whose quarters are also the routines that it can call. */
#include "fuzz.h"

#include "measure/charstring.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    uint32_t starts[5];
    for (size_t i = 0; i < COUNT_OF(starts); i++)
        starts[i] = (uint32_t)(size * i / 4);
    struct routines routines = {4, starts, data};
    struct glyph_ink ink;
    if (size && charstring_measure((struct span){data, size}, &routines, &routines, &ink)) {
        REQUIRE(ink.box.x_min <= ink.box.x_max && ink.box.y_min <= ink.box.y_max);
        REQUIRE(ink.box.x_min >= INT16_MIN && ink.box.y_max <= INT16_MAX);
    }
    return 0;
}
