/* The input is read as an fvar table and as a STAT table. */
#include "fuzz.h"
#include "tables/fvar.h"

static void count_id(uint16_t id, void *count)
{
    (void)id;
    ++*(size_t *)count;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct span bytes = {data, size};
    struct fvar fvar;
    REQUIRE(fvar_parse(bytes, &fvar) || (fvar.axis_count == 0 && fvar.instance_count == 0));
    struct fvar_axis axis;
    REQUIRE(fvar.axis_count == 0 ||
            fvar_find_axis(&fvar, fvar_axis(&fvar, fvar.axis_count - 1).tag, &axis));
    for (size_t i = 0; i < fvar.instance_count; i++)
        REQUIRE(!fvar_instance(&fvar, i).is_default || fvar.axis_count == 0 ||
                fvar_coordinate(&fvar, i, 0) == fvar_axis(&fvar, 0).default_value);

    size_t count = 0;
    if (stat_visit_name_ids(bytes, count_id, &count))
        REQUIRE(count ==
                (size_t)load_u16(data + 6) + load_u16(data + 12) + (load_u16(data + 2) > 0));
    return 0;
}
