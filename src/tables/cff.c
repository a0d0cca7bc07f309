#include "tables/cff.h"

#include "base/text.h"

#include <float.h>
#include <stdlib.h>

enum {
    LAST_OPERATOR = 27,
    REAL_END = 0xF
};

static size_t index_offset(const struct cff_index *index, size_t item)
{
    size_t offset = 0;
    for (size_t i = 0; i < index->offset_size; i++)
        offset = offset << 8 | index->offsets[item * index->offset_size + i];
    return offset;
}

bool cff_index_parse(struct span bytes, size_t start, struct cff_index *index)
{
    struct reader reader = reader_at(bytes, start);
    *index = (struct cff_index){.start = start, .count = read_u16(&reader)};
    if (index->count) {
        index->offset_size = read_u8(&reader);
        if (index->offset_size < 1 || index->offset_size > 4)
            return false;
        index->offsets = read_span(&reader, (index->count + 1) * index->offset_size).data;
        if (reader.failed || index_offset(index, 0) != 1)
            return false;
        for (size_t i = 0; i < index->count; i++)
            if (index_offset(index, i + 1) < index_offset(index, i))
                return false;
        read_span(&reader, index_offset(index, index->count) - 1);
    }
    index->end = reader.position;
    return !reader.failed;
}

struct span cff_index_item(const struct cff_index *index, size_t item)
{
    const uint8_t *data = index->offsets + (index->count + 1) * index->offset_size;
    size_t start = index_offset(index, item);
    return (struct span){data + start - 1, index_offset(index, item + 1) - start};
}

bool cff_parse(struct span bytes, struct cff *cff)
{
    if (bytes.size < 4 || bytes.data[0] != 1 || bytes.data[2] < 4)
        return false;
    if (!cff_index_parse(bytes, bytes.data[2], &cff->names) ||
        !cff_index_parse(bytes, cff->names.end, &cff->top_dicts) ||
        !cff_index_parse(bytes, cff->top_dicts.end, &cff->strings) || cff->names.count == 0 ||
        cff->top_dicts.count == 0)
        return false;
    cff->font_name = cff_index_item(&cff->names, 0);
    cff->top_dict = cff_index_item(&cff->top_dicts, 0);
    return true;
}

bool cff_parse_font_dicts(struct span bytes, const struct cff *cff, struct cff_index *font_dicts)
{
    int32_t offset;
    *font_dicts = (struct cff_index){0};
    if (!cff_integer(cff->top_dict, CFF_FD_ARRAY, &offset))
        return true;
    return offset >= 0 && (size_t)offset >= cff->strings.end &&
           cff_index_parse(bytes, (size_t)offset, font_dicts);
}

bool cff_report_damage(const char *part, struct report *report)
{
    return report_error(report, "damaged-table",
                        "the CFF table is damaged in its %s; get an intact copy of the font", part);
}

int32_t cff_read_integer(struct reader *operands)
{
    int32_t first = read_u8(operands);
    if (first == CFF_SHORT_INTEGER)
        return (int16_t)read_u16(operands);
    if (first == CFF_LONG_INTEGER)
        return (int32_t)read_u32(operands);
    if (first >= 32 && first <= 246)
        return first - 139;
    if (first >= 247 && first <= 250)
        return (first - 247) * 256 + read_u8(operands) + 108;
    if (first >= 251 && first <= 254)
        return -(first - 251) * 256 - read_u8(operands) - 108;
    operands->failed = true;
    return 0;
}

/* Reads a real, its first byte included. `text` may be NULL. */
static void read_real(struct reader *reader, struct buffer *text)
{
    static const char *const nibbles[] = {"0", "1", "2", "3", "4",  "5", "6", "7",
                                          "8", "9", ".", "e", "e-", "?", "-"};
    read_u8(reader);
    while (!reader->failed) {
        uint8_t pair = read_u8(reader);
        for (int shift = 4; shift >= 0; shift -= 4) {
            unsigned nibble = pair >> shift & 0xF;
            if (nibble == REAL_END)
                return;
            if (text)
                buffer_append_string(text, nibbles[nibble]);
        }
    }
}

bool cff_next_entry(struct reader *dict, struct cff_entry *entry)
{
    size_t start = dict->position;
    while (!dict->failed && dict->position < dict->bytes.size) {
        uint8_t first = dict->bytes.data[dict->position];
        if (first == CFF_REAL) {
            read_real(dict, NULL);
        } else if (first > LAST_OPERATOR) {
            cff_read_integer(dict);
        } else {
            entry->operands = (struct span){dict->bytes.data + start, dict->position - start};
            entry->key = first == CFF_ESCAPE ? read_u16(dict) : read_u8(dict);
            entry->bytes = (struct span){entry->operands.data, dict->position - start};
            return !dict->failed;
        }
    }
    if (dict->position > start)
        dict->failed = true;
    return false;
}

bool cff_find_entry(struct span dict, enum cff_operator key, struct cff_entry *entry)
{
    struct reader reader = reader_at(dict, 0);
    bool found = false;
    for (struct cff_entry next; cff_next_entry(&reader, &next);) {
        if (next.key == key) {
            *entry = next;
            found = true;
        }
    }
    return found;
}

bool cff_integer(struct span dict, enum cff_operator key, int32_t *value)
{
    struct cff_entry entry = {0};
    if (!cff_find_entry(dict, key, &entry))
        return false;
    struct reader operands = reader_at(entry.operands, 0);
    *value = cff_read_integer(&operands);
    return !operands.failed;
}

bool cff_string(const struct cff *cff, struct span dict, enum cff_operator key, struct span *text)
{
    int32_t sid;
    if (!cff_integer(dict, key, &sid) || sid < 0 ||
        (size_t)sid >= CFF_STANDARD_STRING_COUNT + cff->strings.count)
        return false;
    *text = sid < CFF_STANDARD_STRING_COUNT
                ? span_of_string(cff_standard_strings[sid])
                : cff_index_item(&cff->strings, (size_t)sid - CFF_STANDARD_STRING_COUNT);
    return true;
}

bool cff_number(struct span dict, enum cff_operator key, struct buffer *text)
{
    struct cff_entry entry = {0};
    if (!cff_find_entry(dict, key, &entry) || entry.operands.size == 0)
        return false;
    struct reader operands = reader_at(entry.operands, 0);
    if (entry.operands.data[0] == CFF_REAL)
        read_real(&operands, text);
    else
        buffer_printf(text, "%ld", (long)cff_read_integer(&operands));
    return true;
}

/* strtod would follow the locale. */
static double read_number(struct reader *operands)
{
    struct reader ahead = *operands;
    if (read_u8(&ahead) != CFF_REAL)
        return cff_read_integer(operands);
    struct buffer text = {0};
    read_real(operands, &text);
    const char *at = buffer_string(&text);
    double value = 0, sign = *at == '-' ? -1 : 1;
    long exponent = 0;
    for (bool is_fraction = false; *at && *at != 'e'; at++) {
        is_fraction |= *at == '.';
        if (ascii_is_digit(*at)) {
            value = value * 10 + (*at - '0');
            exponent -= is_fraction;
        }
    }
    long power = *at ? strtol(at + 1, NULL, 10) : 0;
    operands->failed |= text.failed || power < -DBL_MAX_10_EXP || power > DBL_MAX_10_EXP;
    buffer_free(&text);
    for (exponent += operands->failed ? 0 : power; exponent; exponent += exponent < 0 ? 1 : -1)
        value = exponent < 0 ? value / 10 : value * 10;
    return sign * value;
}

bool cff_matrix_scale(struct span dict, double *scale)
{
    struct cff_entry entry = {0};
    if (!cff_find_entry(dict, CFF_FONT_MATRIX, &entry))
        return false;
    struct reader operands = reader_at(entry.operands, 0);
    for (int i = 0; i < 4; i++)
        *scale = read_number(&operands);
    return !operands.failed;
}

struct span cff2_top_dict(struct span bytes)
{
    struct reader header = reader_at(bytes, 2);
    struct reader top = reader_at(bytes, read_u8(&header));
    return read_span(&top, read_u16(&header));
}
