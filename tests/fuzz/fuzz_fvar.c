/* The input is read as fvar, STAT, MVAR and each table that refers to names. */
#include "fuzz.h"
#include "tables/fvar.h"
#include "tables/mvar.h"
#include "tables/name_references.h"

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

    for (size_t i = 0; i < mvar_count(bytes); i++)
        mvar_field(mvar_tag(bytes, i));

    struct buffer uses = {0};
    for (const uint32_t *tag = name_referring_tables; *tag; tag++)
        name_references_read(*tag, bytes, &uses);
    buffer_free(&uses);
    return 0;
}
