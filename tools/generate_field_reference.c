/* Fills in the field reference of man/otmeta-xml.5. */
#include "model/value.h"
#include "record_rows.h"
#include "region.h"
#include "roff.h"
#include "tables/name.h"

#include <inttypes.h>

static void put_names(struct buffer *out, int64_t number, const char *name, const char *alias,
                      unsigned since)
{
    struct buffer line = {0};
    buffer_printf(&line, "%6" PRId64 "  %s", number, name);
    if (alias)
        buffer_printf(&line, " (or %s)", alias);
    if (since)
        buffer_printf(&line, ", from version %u", since);
    roff_append_escaped(out, buffer_span(&line), true);
    buffer_append_u8(out, '\n');
    out->failed |= line.failed;
    buffer_free(&line);
}

static void put_facts(struct buffer *out, const struct field *field)
{
    roff_append_sentence(out, field->summary);
    if (field->ttx_name)
        buffer_printf(out, "In XML it is\n.BR %s .\n", field->ttx_name);
    if (field->group)
        buffer_printf(out, "In XML it stands inside\n.BR %s .\n", field->group);
    if (field->alias)
        buffer_printf(out, "Also spelt\n.BR %s .\n", field->alias);
    if (field->since)
        buffer_printf(out, "From version %u of the table.\n", field->since);
    bool is_limited = field->valid.min || field->valid.max;
    if (value_is_integer(field) && !field->bits && !field->reserved &&
        field->notation != NOTATION_HEX)
        buffer_printf(out, "Range: %" PRId64 " to %" PRId64 ".\n",
                      is_limited ? field->valid.min : field_min(field),
                      is_limited ? field->valid.max : field_max(field));
    if (field->derivable)
        buffer_append_string(out, "Takes\n.BR auto .\n");
    if (field->structural)
        buffer_append_string(out, "Structural.\n");
    if (field->computed)
        buffer_append_string(out, "Computed in every write.\n");
}

static void put_field(struct buffer *out, const struct field *field)
{
    buffer_printf(out, ".TP\n.B %s\n", field->name);
    put_facts(out, field);
    if (!field->values && !field->bits)
        return;
    buffer_append_string(out, ".nf\n");
    buffer_append_string(out, field->values ? "Values:\n" : "");
    for (const struct named_value *value = field->values; value && value->name; value++)
        put_names(out, value->value, value->name, value->alias, 0);
    buffer_append_string(out, field->bits ? "Bits:\n" : "");
    for (const struct named_bit *bit = field->bits; bit && bit->name; bit++)
        put_names(out, bit->bit, bit->name, bit->alias, bit->since);
    buffer_append_string(out, ".fi\n");
}

/* `path` is where the records stand in JSON. */
static void put_records(struct buffer *out, const char *path, const struct record_type *types,
                        size_t type_count)
{
    struct merged_rows rows = merge_rows(types, type_count, false);
    for (const struct field *const *field = rows.fields; *field; field++) {
        buffer_printf(out, ".TP\n.B %s%s\n%s.\n", path, (*field)->name, (*field)->summary);
        if ((*field)->ttx_name)
            buffer_printf(out, "In XML it is\n.BR %s .\n", (*field)->ttx_name);
        if ((*field)->structural)
            buffer_append_string(out, "A change is structural.\n");
        for (const struct named_bit *bit = (*field)->bits; bit && bit->name; bit++)
            buffer_printf(out, ".br\nBit %u is %s.\n", bit->bit, bit->name);
    }
    for (const struct array *const *array = rows.arrays; *array; array++) {
        char inner[64];
        snprintf(inner, sizeof inner, "%.40s%.20s[].", path, (*array)->name);
        put_records(out, inner, (*array)->types, (*array)->type_count);
    }
}

int main(int argc, char **argv)
{
    struct buffer out = {0};
    for (const struct table *const *table = described_tables; *table; table++) {
        buffer_printf(&out, ".SS %s", (*table)->name);
        if ((*table)->other_tag)
            buffer_printf(&out, " and %s", tag_text((*table)->other_tag).text);
        buffer_append_u8(&out, '\n');
        for (size_t i = 0; i < (*table)->field_count; i++)
            put_field(&out, &(*table)->fields[i]);
    }
    buffer_append_string(&out, ".SS name\nThe ids that have a word:\n.PP\n.nf\n");
    for (unsigned id = 0; id <= NAME_ID_VARIATIONS_PREFIX; id++)
        if (name_id_word(id))
            put_names(&out, id, name_id_word(id), NULL, 0);
    buffer_append_string(&out, ".fi\n");
    for (const struct table *const *table = record_tables; *table; table++) {
        buffer_printf(&out, ".SS %s\n", (*table)->name);
        put_records(&out, "", (*table)->header, 1);
    }
    bool ok = argc == 2 && region_replace(argv[1], "man/otmeta-xml.5", &out);
    buffer_free(&out);
    return ok ? 0 : 1;
}
