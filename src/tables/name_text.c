/* A name record's bytes as text, and back. */
#include "base/text.h"
#include "tables/name_charsets.h"

enum {
    NO_CHARACTER = -1,
    HIGH_SURROGATE = 0xD800,
    LOW_SURROGATE = 0xDC00,
    SURROGATE_BITS = 0x3FF,
    FIRST_SUPPLEMENTARY = 0x10000
};

/* A code has one byte, or else two. */
static int32_t next_legacy(const struct charset *charset, struct span bytes, size_t *position)
{
    uint8_t first = bytes.data[(*position)++];
    if (first < 0x80)
        return first;
    uint16_t character = charset_character(charset, first);
    if (!character && *position < bytes.size)
        character = charset_character(charset, (unsigned)first << 8 | bytes.data[(*position)++]);
    return character ? character : NO_CHARACTER;
}

static int32_t next_utf16(struct span bytes, size_t *position)
{
    struct reader reader = reader_at(bytes, *position);
    int32_t character = read_u16(&reader);
    int32_t kind = character & ~SURROGATE_BITS;
    if (kind == HIGH_SURROGATE) {
        int32_t low = read_u16(&reader);
        if ((low & ~SURROGATE_BITS) != LOW_SURROGATE)
            return NO_CHARACTER;
        character =
            FIRST_SUPPLEMENTARY + ((character & SURROGATE_BITS) << 10) + (low & SURROGATE_BITS);
    }
    *position = reader.position;
    return reader.failed || kind == LOW_SURROGATE ? NO_CHARACTER : character;
}

/* Fonts in legacy encodings often hold their ASCII names two bytes to a character. */
static bool is_widened_ascii(struct span bytes)
{
    if (bytes.size % 2)
        return false;
    for (size_t i = 0; i < bytes.size; i += 2) {
        unsigned character = load_u16(bytes.data + i);
        if ((character < ' ' || character > '~') && character != '\t' && character != '\n' &&
            character != '\r')
            return false;
    }
    return true;
}

bool name_decode(const struct name_record *record, struct buffer *text)
{
    const struct charset *charset = name_charset(record->key);
    struct span bytes = record->bytes;
    bool is_utf16 = charset->is_utf16 || is_widened_ascii(bytes);
    size_t start = text->size;
    bool valid = !record->damaged;
    for (size_t at = 0; valid && at < bytes.size;) {
        int32_t character = is_utf16 ? next_utf16(bytes, &at) : next_legacy(charset, bytes, &at);
        valid = character != NO_CHARACTER;
        if (valid)
            utf8_append(text, (uint32_t)character);
    }
    if (!valid)
        buffer_truncate(text, start);
    return valid;
}

bool name_reads_as(const struct name_record *record, struct span text, struct buffer *scratch)
{
    buffer_truncate(scratch, 0);
    return name_decode(record, scratch) && !scratch->failed &&
           span_equal(buffer_span(scratch), text);
}

static void append_utf16(struct buffer *bytes, int32_t character)
{
    if (character >= FIRST_SUPPLEMENTARY) {
        buffer_append_u16(bytes,
                          (uint16_t)(HIGH_SURROGATE | (character - FIRST_SUPPLEMENTARY) >> 10));
        character = LOW_SURROGATE | (character & SURROGATE_BITS);
    }
    buffer_append_u16(bytes, (uint16_t)character);
}

static bool append_legacy(const struct charset *charset, struct buffer *bytes, int32_t character)
{
    uint16_t code =
        character < 0x80 ? (uint16_t)character : charset_code(charset, (uint32_t)character);
    if (character && !code)
        return false;
    if (code <= 0xFF) {
        buffer_append_u8(bytes, (uint8_t)code);
        return true;
    }
    /* The Mac's sets give some lead bytes a meaning of their own. */
    if (charset_character(charset, code >> 8))
        return false;
    buffer_append_u16(bytes, code);
    return true;
}

static bool report_unencodable(const struct charset *charset, struct name_key key,
                               struct span spelling, int32_t character, struct report *report)
{
    struct name_key_text record = name_key_text(key);
    if (character == NO_CHARACTER)
        return report_error(report, "bad-value",
                            "the text for %s is not valid UTF-8; write it in UTF-8", record.text);
    return report_error(report, "unencodable-name",
                        "%s is in %s, which has no '%.*s' (U+%04X); set only a Unicode record, "
                        "such as name.%u@3,1,0x409, "
                        "or first remove this one with 'otmeta unset %s'%s",
                        record.text, charset->name, QUOTED(spelling), (unsigned)character, key.id,
                        record.text,
                        key.platform == PLATFORM_MAC ? " (name.*@1 is all Mac names)" : "");
}

bool name_encode(struct name_key key, struct span text, struct buffer *bytes, struct report *report)
{
    const struct charset *charset = name_charset(key);
    bool encoded = true;
    for (size_t at = 0; encoded && at < text.size;) {
        size_t start = at;
        int32_t character = utf8_next(text, &at);
        if (character != NO_CHARACTER && charset->is_utf16)
            append_utf16(bytes, character);
        else if (character == NO_CHARACTER || !append_legacy(charset, bytes, character))
            encoded = report_unencodable(charset, key, (struct span){text.data + start, at - start},
                                         character, report);
    }
    return encoded && (!bytes->failed || report_no_memory(report));
}
