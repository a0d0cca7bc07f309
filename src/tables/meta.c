/* Entries of text or bytes, each under a tag, such as the scripts that a font is designed for.
 * https://learn.microsoft.com/typography/opentype/spec/meta */
#include "tables/registry.h"

#define HEADER(ROW)                                                                                \
    ROW(0, U32, version, "Always 1", .computed = true, .usual = 1)                                 \
    ROW(4, U32, flags, "Always 0", .computed = true)                                               \
    ROW(8, U32, reserved, "Where the entries' data begins, for Apple", .computed = true)           \
    ROW(12, U32, dataMapsCount, "How many entries follow", .computed = true)
#define ENTRY(ROW)                                                                                 \
    ROW(0, U32, tag, "What the entry holds, such as dlng", .notation = NOTATION_TAG)               \
    ROW(4, U32, dataOffset, "Where the data begins", .computed = true)                             \
    ROW(8, U32, dataLength, "Size of the data", .computed = true)
RECORD_ROWS(HEADER, 16);
RECORD_ROWS(ENTRY, 12);

static bool is_text(uint32_t tag)
{
    return tag == TAG_DESIGN_LANGUAGES || tag == TAG_SUPPORTED_LANGUAGES;
}

static const struct record_type entry[] = {{LIST_OF(ENTRY_rows), FORM_ATTRIBUTES,
                                            .data_offset = &ENTRY_rows[1],
                                            .data_size = &ENTRY_rows[2], .data_is_text = is_text}};
static const struct array arrays[] = {{"entries", "entry", "hexdata", NULL, LIST_OF(entry),
                                       .count = &HEADER_rows[3], .key = ENTRY_rows}};
static const struct record_type header = {LIST_OF(HEADER_rows), FORM_UNWRITTEN, LIST_OF(arrays)};

static void complete(struct record *meta, const struct record *old)
{
    (void)old;
    meta->values[2] =
        (int64_t)(record_type_size(&header) + meta->lists->count * record_type_size(entry));
}

const struct table meta_table = {TAG_META, "meta", "meta", .header = &header, .complete = complete};
