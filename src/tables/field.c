#include "tables/registry.h"

#include "base/text.h"

static const struct {
    size_t size;
    int64_t min, max;
} wire_types[] = {
    [WIRE_U8] = {WIRE_SIZE_U8, 0, UINT8_MAX},
    [WIRE_U16] = {WIRE_SIZE_U16, 0, UINT16_MAX},
    [WIRE_I16] = {WIRE_SIZE_I16, INT16_MIN, INT16_MAX},
    [WIRE_U32] = {WIRE_SIZE_U32, 0, UINT32_MAX},
    [WIRE_FIXED] = {WIRE_SIZE_FIXED, INT32_MIN, INT32_MAX},
    [WIRE_I64] = {WIRE_SIZE_I64, INT64_MIN, INT64_MAX},
};

bool field_is_named(const struct field *field, struct span name)
{
    return text_equals_any_case(name, field->name) ||
           (field->ttx_name && text_equals_any_case(name, field->ttx_name)) ||
           (field->alias && text_equals_any_case(name, field->alias));
}

const struct field *table_field(const struct table *table, struct span name)
{
    for (size_t i = 0; i < table->field_count; i++)
        if (field_is_named(&table->fields[i], name))
            return &table->fields[i];
    return NULL;
}

const char *table_suggest_field(const struct table *table, struct span name)
{
    struct suggestion suggestion = {.word = name};
    for (size_t i = 0; i < table->field_count; i++) {
        suggestion_consider(&suggestion, table->fields[i].name);
        suggestion_consider(&suggestion, field_ttx_name(&table->fields[i]));
    }
    return suggestion.best;
}

const char *field_ttx_name(const struct field *field)
{
    return field->ttx_name ? field->ttx_name : field->name;
}

size_t field_size(const struct field *field)
{
    return wire_types[field->type].size;
}

int64_t field_min(const struct field *field)
{
    return wire_types[field->type].min;
}

int64_t field_max(const struct field *field)
{
    return wire_types[field->type].max;
}

uint32_t field_defined_bits(const struct field *field, unsigned version)
{
    uint32_t defined = 0;
    for (const struct named_bit *bit = field->bits; bit && bit->name; bit++)
        if (bit->since <= version)
            defined |= UINT32_C(1) << bit->bit;
    return defined;
}

const char *field_value_name(const struct field *field, int64_t value)
{
    for (const struct named_value *named = field->values; named && named->name; named++)
        if (named->value == value)
            return named->name;
    return NULL;
}

const struct named_bit *field_bit(const struct field *field, unsigned bit)
{
    for (const struct named_bit *named = field->bits; named && named->name; named++)
        if (named->bit == bit)
            return named;
    return NULL;
}

const struct named_bit *field_bit_named(const struct field *field, struct span name)
{
    for (const struct named_bit *bit = field->bits; bit && bit->name; bit++)
        if (text_equals_loosely(name, bit->name) ||
            (bit->alias && text_equals_loosely(name, bit->alias)))
            return bit;
    return NULL;
}

unsigned table_version(const struct table *table, struct span bytes)
{
    return table == &os2_table && bytes.size >= 2 ? load_u16(bytes.data) : 0;
}

size_t table_length(const struct table *table, unsigned version)
{
    const struct field *last = &table->fields[table->field_count - 1];
    while (last->since > version)
        last--;
    return last->offset + field_size(last);
}

bool field_is_present(const struct field *field, struct span bytes)
{
    /* Early Apple fonts end OS/2 after usLastCharIndex, so the length counts too. */
    return span_holds(bytes, field->offset, field_size(field)) &&
           field->since <= table_version(field_table(field), bytes);
}

int64_t field_load(const struct field *field, const uint8_t *bytes)
{
    const uint8_t *at = bytes + field->offset;
    switch (field->type) {
    case WIRE_U8:
        return *at;
    case WIRE_U16:
        return load_u16(at);
    case WIRE_I16:
        return (int16_t)load_u16(at);
    case WIRE_U32:
        return load_u32(at);
    case WIRE_FIXED:
        return (int32_t)load_u32(at);
    default:
        return (int64_t)load_u64(at);
    }
}

void field_store(const struct field *field, uint8_t *bytes, int64_t value)
{
    uint64_t bits = (uint64_t)value;
    for (size_t i = field_size(field); i-- > 0; bits >>= 8)
        bytes[field->offset + i] = (uint8_t)bits;
}
