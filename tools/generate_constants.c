/* Fills in src/tables/fields.h, which gives each row of a fixed table a name in C. */
#include "region.h"
#include "tables/registry.h"

#include <ctype.h>

static void put_constants(struct buffer *out, const char *file, const struct table *table)
{
    for (size_t i = 0; i < table->field_count; i++) {
        buffer_append_string(out, "#define ");
        for (const char *letter = file; *letter; letter++)
            buffer_append_u8(out, (uint8_t)toupper(*letter));
        buffer_printf(out, "_%s (&%s_fields[%zu])\n", table->fields[i].name, file, i);
    }
}

int main(int argc, char **argv)
{
    struct buffer out = {0};
#define PUT_CONSTANTS(name) put_constants(&out, #name, &name##_table);
    FIXED_TABLES(PUT_CONSTANTS)
    bool ok = argc == 2 && region_replace(argv[1], "src/tables/fields.h", &out);
    buffer_free(&out);
    return ok ? 0 : 1;
}
