#include "model/value.h"

#include "base/date.h"
#include "model/number.h"
#include "tables/classes.h"
#include "tables/flags.h"
#include "tables/font_page.h"
#include "tables/unicode_ranges.h"

#include <inttypes.h>

static void format_binary(const struct field *field, int64_t value, struct buffer *out)
{
    for (size_t bit = field_size(field) * 8; bit-- > 0;) {
        buffer_append_u8(out, value >> bit & 1 ? '1' : '0');
        if (bit && bit % 8 == 0)
            buffer_append_u8(out, ' ');
    }
}

static void format_tag(int64_t value, enum dialect dialect, struct buffer *out)
{
    for (int shift = 24; shift >= 0; shift -= 8) {
        uint8_t byte = (uint8_t)(value >> shift);
        /* ttx reads the text as a Python string in quotes, which a final quote would end. */
        if (byte == '\\' || (byte == '\'' && shift == 0 && dialect == DIALECT_XML))
            buffer_printf(out, "\\%c", byte);
        else if (byte >= ' ' && byte < 0x7F)
            buffer_append_u8(out, byte);
        else
            buffer_printf(out, "\\x%02x", byte);
    }
}

void value_format(const struct field *field, int64_t value, enum dialect dialect,
                  struct buffer *out)
{
    bool xml = dialect == DIALECT_XML;
    enum notation notation = field->notation;
    if (notation == NOTATION_DATE)
        (xml ? date_format_ttx : date_format_iso)(value, out);
    else if (notation == NOTATION_TAG)
        format_tag(value, dialect, out);
    else if (notation == NOTATION_VERSION)
        buffer_printf(out, "0x%08" PRIx32, (uint32_t)value);
    else if (notation == NOTATION_FLOAT && xml)
        number_format_fixed_exactly(value, out);
    else if (field->type == WIRE_FIXED)
        number_format_scaled(value, FIXED_ONE, field->decimals && !xml ? field->decimals : 1, out);
    else if (notation == NOTATION_HEX && xml)
        buffer_printf(out, "0x%" PRIx32, (uint32_t)value);
    else if (notation == NOTATION_BITS && xml)
        format_binary(field, value, out);
    else if (notation == NOTATION_POINT_SIZE && xml)
        number_format_scaled(value, TWENTIETHS_A_POINT, 1, out);
    else
        buffer_printf(out, "%" PRId64, value);
}

bool value_is_integer(const struct field *field)
{
    return field->type != WIRE_FIXED && field->notation != NOTATION_DATE &&
           field->notation != NOTATION_TAG;
}

static void describe_bits(const struct field *field, int64_t value, struct span table,
                          struct buffer *out)
{
    unsigned version = table.size ? table_version(field_table(field), table) : OS2_LATEST_VERSION;
    /* Only fsType names its zero, and that name holds while no level is set. */
    const char *separator = "";
    if (field_value_name(field, 0) && (value & EMBEDDING_LEVELS) == 0) {
        buffer_append_string(out, field_value_name(field, 0));
        separator = ", ";
    }
    const char *page = field == OS2_fsSelection ? font_page_name(version, value) : NULL;
    for (unsigned bit = 0; bit < (page ? 8 : field_size(field) * 8); bit++) {
        if (!(value >> bit & 1))
            continue;
        const struct named_bit *named = field_bit(field, bit);
        const char *name = named ? bit_name_in_version(field, named, version) : NULL;
        if (name)
            buffer_printf(out, "%s%s", separator, name);
        else
            buffer_printf(out, "%sreserved bit %u", separator, bit);
        separator = ", ";
    }
    if (page)
        buffer_printf(out, "%s%s font page", separator, page);
}

static void describe_panose_digit(const struct field *field, int64_t value, struct span table,
                                  struct buffer *out)
{
    int64_t type =
        field_is_present(OS2_bFamilyType, table) ? field_load(OS2_bFamilyType, table.data) : 0;
    for (const struct named_value *word = panose_words(field, type); word->name; word++)
        if (word->value == value)
            buffer_append_string(out, word->name);
}

void value_describe(const struct field *field, int64_t value, struct span table, struct buffer *out)
{
    const char *name = field_value_name(field, value);
    struct calendar_time time;
    if (field->bits) {
        describe_bits(field, value, table, out);
    } else if (panose_is_later_digit(field)) {
        describe_panose_digit(field, value, table, out);
    } else if (name) {
        buffer_append_string(out, name);
    } else if (field->notation == NOTATION_FAMILY_CLASS) {
        buffer_printf(out, "reserved: class %u, subclass %u", (uint8_t)((uint64_t)value >> 8),
                      (uint8_t)value);
    } else if (field->notation == NOTATION_POINT_SIZE && value == UINT16_MAX) {
        buffer_append_string(out, "no limit");
    } else if (field->notation == NOTATION_POINT_SIZE) {
        number_format_scaled(value, TWENTIETHS_A_POINT, 0, out);
        buffer_append_string(out, "pt");
    } else if (field->notation == NOTATION_DATE && !date_to_calendar(value, &time)) {
        buffer_append_string(out, "not a date");
    }
}
