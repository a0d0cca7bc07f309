#include "formats/text_input.h"

#include "base/text.h"

enum {
    HEAD_SIZE = 4096,
    LONGEST_UTF8_CHARACTER = 4
};

enum unit {
    UNIT_BYTE,
    UNIT_UTF16_BIG,
    UNIT_UTF16_LITTLE
};

/* Windows-1252 differs from Latin-1 in 0x80 to 0x9F. Windows maps its five gaps to themselves. */
static const uint16_t windows_1252[32] = {
    0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
    0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178};

static bool take_mark(struct span *bytes, const char *mark)
{
    size_t size = strlen(mark);
    if (bytes->size < size || memcmp(bytes->data, mark, size) != 0)
        return false;
    *bytes = (struct span){bytes->data + size, bytes->size - size};
    return true;
}

/* Steps past a byte-order mark. Without one, UTF-16 shows by the zero half of its first character,
 * which is ASCII in every syntax that we read. */
static enum unit take_unit(struct span *bytes)
{
    if (take_mark(bytes, "\xFE\xFF"))
        return UNIT_UTF16_BIG;
    if (take_mark(bytes, "\xFF\xFE"))
        return UNIT_UTF16_LITTLE;
    if (take_mark(bytes, "\xEF\xBB\xBF") || bytes->size < 2 || !bytes->data[0] == !bytes->data[1])
        return UNIT_BYTE;
    return bytes->data[0] ? UNIT_UTF16_LITTLE : UNIT_UTF16_BIG;
}

/* The next byte or UTF-16 unit, or -1 at the end. */
static int32_t next_unit(struct reader *reader, enum unit unit)
{
    uint16_t value = unit == UNIT_BYTE ? read_u8(reader) : read_u16(reader);
    if (reader->failed)
        return -1;
    return unit == UNIT_UTF16_LITTLE ? (uint16_t)(value << 8 | value >> 8) : value;
}

unsigned text_input_line(struct span text, size_t offset)
{
    unsigned line = 1;
    for (size_t i = 0; i < offset && i < text.size; i++)
        line += text.data[i] == '\n';
    return line;
}

static bool refuse_encoding(struct span text, size_t offset, const char *cause,
                            struct report *report)
{
    struct place old = report_enter_line(report, report ? report->place.file : NULL,
                                         text_input_line(text, offset));
    report_error(report, "text-encoding", "%s; mend this line and save the file as UTF-8", cause);
    report_restore(report, old);
    return false;
}

static bool refuse_binary(struct report *report)
{
    return report_error(
        report, "not-text",
        "this has a NUL, so it is not XML, JSON or CSV in UTF-8, UTF-16 or Windows-1252; the patch "
        "comes before the fonts, and a spreadsheet must be saved as CSV");
}

static bool decode_utf16(struct span bytes, enum unit unit, struct buffer *text,
                         struct report *report)
{
    struct reader reader = reader_at(bytes, 0);
    while (reader.position < bytes.size) {
        int32_t character = next_unit(&reader, unit);
        if (character >= 0xD800 && character < 0xDC00) {
            int32_t low = next_unit(&reader, unit);
            if (low >= 0xDC00 && low < 0xE000)
                character = 0x10000 + ((character - 0xD800) << 10) + (low - 0xDC00);
        }
        if (character < 0 || (character >= 0xD800 && character < 0xE000))
            return refuse_encoding(buffer_span(text), text->size,
                                   "the file is UTF-16, and has half a character here", report);
        utf8_append(text, (uint32_t)character);
    }
    return true;
}

/* Reading a damaged UTF-8 file as Windows-1252 would garble its sound characters, so a file that
 * has both kinds is refused. */
static bool decode_bytes(struct span bytes, struct buffer *text, struct report *report)
{
    size_t first_invalid = SIZE_MAX;
    bool has_utf8 = false;
    for (size_t position = 0; position < bytes.size;) {
        int32_t character = utf8_next(bytes, &position);
        has_utf8 |= character > 0x7F;
        if (character < 0 && first_invalid == SIZE_MAX)
            first_invalid = position - 1;
    }
    if (first_invalid == SIZE_MAX) {
        buffer_append_span(text, bytes);
        return true;
    }
    if (has_utf8)
        return refuse_encoding(bytes, first_invalid, "the file mixes UTF-8 with another encoding",
                               report);
    for (size_t i = 0; i < bytes.size; i++) {
        uint8_t byte = bytes.data[i];
        utf8_append(text, byte >= 0x80 && byte < 0xA0 ? windows_1252[byte - 0x80] : byte);
    }
    return true;
}

bool text_input_decode(struct span bytes, struct buffer *text, struct report *report)
{
    size_t start = text->size;
    enum unit unit = take_unit(&bytes);
    if (!(unit == UNIT_BYTE ? decode_bytes(bytes, text, report)
                            : decode_utf16(bytes, unit, text, report)))
        return false;
    if (text->failed)
        return report_no_memory(report);
    return strlen(buffer_string(text) + start) == text->size - start || refuse_binary(report);
}

bool text_input_is_legacy(struct span bytes)
{
    return take_unit(&bytes) == UNIT_BYTE && !utf8_is_valid(bytes);
}

int text_input_byte_of(int32_t character)
{
    if (character < 0x80 || (character >= 0xA0 && character <= 0xFF))
        return character;
    for (size_t i = 0; i < COUNT_OF(windows_1252); i++)
        if (windows_1252[i] == character)
            return 0x80 + (int)i;
    return -1;
}

bool text_input_load(struct source *source, struct buffer *bytes, struct report *report)
{
    uint64_t size = source_size(source);
    if (size > TEXT_INPUT_LIMIT)
        return report_error(report, "patch-too-large",
                            "the file is larger than %u MiB, the most that otmeta reads unless it "
                            "is XML in UTF-8; split it",
                            (unsigned)(TEXT_INPUT_LIMIT >> 20));
    if (size == 0)
        return true;
    uint8_t *room = buffer_extend(bytes, (size_t)size);
    return room ? source_read(source, 0, room, (size_t)size, report) : report_no_memory(report);
}

bool text_input_read(struct source *source, struct buffer *text, struct report *report)
{
    struct buffer bytes = {0};
    bool ok = text_input_load(source, &bytes, report) &&
              text_input_decode(buffer_span(&bytes), text, report);
    buffer_free(&bytes);
    return ok;
}

static bool read_piece(struct source *source, uint64_t offset, uint8_t room[static HEAD_SIZE],
                       struct span *piece, struct report *report)
{
    uint64_t left = source_size(source) - offset;
    *piece = (struct span){room, left < HEAD_SIZE ? (size_t)left : HEAD_SIZE};
    return piece->size == 0 || source_read(source, offset, room, piece->size, report);
}

/* Steps past the rest of a JSON comment, if the slash just read begins one. */
static bool skip_comment(struct reader *reader, enum unit unit)
{
    int32_t kind = next_unit(reader, unit);
    if (kind != '/' && kind != '*')
        return false;
    for (int32_t last = 0; !reader->failed;) {
        int32_t character = next_unit(reader, unit);
        if (kind == '/' ? character == '\n' : last == '*' && character == '/')
            break;
        last = character;
    }
    return true;
}

static int32_t next_visible(struct reader *reader, enum unit unit)
{
    int32_t character = next_unit(reader, unit);
    while (ascii_is_space(character) || character == RECORD_SEPARATOR ||
           (character == '/' && skip_comment(reader, unit)))
        character = next_unit(reader, unit);
    return character;
}

static enum syntax syntax_of(int32_t first, int32_t second)
{
    if (first == '<')
        return SYNTAX_XML;
    if (first == '{')
        return SYNTAX_JSON;
    /* A title such as `[draft]` may stand above a CSV header. */
    return first == '[' && (second == '{' || second == ']') ? SYNTAX_JSON_ROWS : SYNTAX_CSV;
}

bool text_input_syntax(struct source *source, enum syntax *syntax, struct report *report)
{
    uint8_t room[HEAD_SIZE] = {0};
    struct span head;
    if (!read_piece(source, 0, room, &head, report))
        return false;
    enum unit unit = take_unit(&head);
    struct reader reader = reader_at(head, 0);
    while (!reader.failed)
        if (next_unit(&reader, unit) == 0)
            return refuse_binary(report);

    reader = reader_at(head, 0);
    int32_t first = next_visible(&reader, unit);
    if (first < 0 && source_size(source) <= HEAD_SIZE)
        return report_error(report, "empty-patch",
                            "the file is empty; 'otmeta dump' writes one to start from");
    *syntax = syntax_of(first, next_visible(&reader, unit));
    return true;
}

bool text_input_is_utf8(struct source *source, bool *is_utf8, struct report *report)
{
    uint8_t room[HEAD_SIZE] = {0};
    *is_utf8 = true;
    for (uint64_t offset = 0; *is_utf8 && offset < source_size(source);) {
        struct span piece;
        if (!read_piece(source, offset, room, &piece, report))
            return false;
        /* A character that the piece may have cut is left for the next one. */
        bool is_last = offset + piece.size == source_size(source);
        size_t end = is_last ? piece.size : piece.size - LONGEST_UTF8_CHARACTER;
        size_t position = 0;
        while (*is_utf8 && position < end)
            *is_utf8 =
                room[position] < 0x80 ? room[position++] != 0 : utf8_next(piece, &position) > 0;
        offset += position;
    }
    return true;
}
