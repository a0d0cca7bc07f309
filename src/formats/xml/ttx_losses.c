#include "formats/xml/xml_read.h"

#include "base/date.h"
#include "base/text.h"
#include "formats/spelling.h"

/* What fontTools takes for the start of 1970. It is 80 minutes short. */
#define TTX_UNIX_EPOCH INT64_C(0x7C259DC0)

int64_t ttx_printed_date(int64_t date)
{
    date = (int64_t)((uint64_t)date & UINT32_MAX);
    if (date < TTX_UNIX_EPOCH)
        date += TTX_UNIX_EPOCH;
    return date < DATE_OF_UNIX_EPOCH ? DATE_OF_UNIX_EPOCH : date;
}

/* `ttx` trims a name, and prints a `?` for a character that XML forbids. */
static bool matches_printed(struct span held, struct span text)
{
    held = name_text_trim(held);
    size_t in_held = 0;
    size_t in_text = 0;
    while (in_held < held.size && in_text < text.size) {
        int32_t character = utf8_next(held, &in_held);
        if (utf8_next(text, &in_text) != (xml_allows_character(character) ? character : '?'))
            return false;
    }
    return in_held == held.size && in_text == text.size;
}

/* The ways in which `ttx` may read a record's bytes, its guesses at broken ones among them. */
enum ttx_reading {
    READ_DECODED,
    READ_AS_BYTES,
    READ_WITHOUT_LAST_ZERO,
    READ_WITHOUT_ZEROS,
    READ_WITH_ZEROS_KEPT,
    READING_COUNT
};

/* Decodes between the zeros that widen single bytes in a double-byte encoding. */
static bool decode_around_zeros(const struct name_record *record, struct buffer *text)
{
    struct name_record piece = *record;
    for (struct span rest = record->bytes; rest.data;) {
        piece.bytes = text_split(&rest, '\0');
        if (piece.bytes.size && !name_decode_plainly(&piece, text))
            return false;
        if (rest.data)
            buffer_append_u8(text, 0);
    }
    return true;
}

static bool read_as(enum ttx_reading reading, const struct name_record *record, struct buffer *text)
{
    struct span bytes = record->bytes;
    bool is_unicode = name_key_is_unicode(record->key);
    bool is_odd_utf16 = is_unicode && bytes.size % 2;
    switch (reading) {
    case READ_DECODED:
        return name_decode_plainly(record, text);
    case READ_AS_BYTES:
        append_bytes_as_text(text, bytes);
        return true;
    case READ_WITHOUT_LAST_ZERO:
        if (!is_odd_utf16 || bytes.data[bytes.size - 1])
            return false;
        append_utf16_leniently(text, (struct span){bytes.data, bytes.size - 1});
        return true;
    case READ_WITHOUT_ZEROS:
        for (size_t i = 0; i < bytes.size; i++)
            if (bytes.data[i])
                utf8_append(text, bytes.data[i]);
        return is_odd_utf16 || (!is_unicode && bytes.size && bytes.data[0] == 0);
    default:
        return !is_unicode && decode_around_zeros(record, text);
    }
}

bool ttx_prints_name_as(const struct name_record *record, struct span text, struct buffer *scratch)
{
    for (enum ttx_reading reading = 0; reading < READING_COUNT; reading++) {
        buffer_truncate(scratch, 0);
        if (read_as(reading, record, scratch) && matches_printed(buffer_span(scratch), text))
            return true;
    }
    return false;
}

static bool blur_text(struct record *record, struct arena *arena)
{
    struct span text = name_text_trim(record->data);
    uint8_t *printed = arena_alloc(arena, text.size, 1);
    size_t size = 0;
    for (size_t at = 0; printed && at < text.size;) {
        size_t start = at;
        bool is_allowed = xml_allows_character(utf8_next(text, &at));
        for (size_t i = start; i < (is_allowed ? at : start + 1); i++)
            printed[size++] = is_allowed ? text.data[i] : '?';
    }
    record->data = (struct span){printed, size};
    return printed != NULL;
}

/* fontTools keeps these lists in a dictionary, where the last record with a key wins. */
static void blur_list(const struct array *array, struct record_list *list)
{
    for (size_t i = 0; array->parallel && i < list->count; i++)
        for (size_t later = i + 1; later < list->count; later++)
            if (list->items[later].values[0] == list->items[i].values[0])
                list->items[i] = list->items[later];
    if (!array->key)
        return;
    record_list_sort(array, *list);
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++)
        if (i + 1 == list->count || list->items[i].values[0] != list->items[i + 1].values[0])
            list->items[kept++] = list->items[i];
    list->count = kept;
}

bool ttx_blur_records(struct record *record, struct arena *arena)
{
    const struct record_type *type = record->type;
    bool ok = !type->data_is_text || !type->data_is_text((uint32_t)record->values[0]) ||
              blur_text(record, arena);
    for (size_t i = 0; i < type->array_count; i++) {
        blur_list(&type->arrays[i], &record->lists[i]);
        for (size_t j = 0; ok && j < record->lists[i].count; j++)
            ok = ttx_blur_records(&record->lists[i].items[j], arena);
    }
    return ok;
}
