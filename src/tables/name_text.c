/* A name record's bytes as text, and back. */
#include "base/text.h"
#include "tables/name_charsets.h"

#include <errno.h>
#include <iconv.h>

enum {
    NO_CHARACTER = -1,
    HIGH_SURROGATE = 0xD800,
    LOW_SURROGATE = 0xDC00,
    SURROGATE_BITS = 0x3FF,
    FIRST_SUPPLEMENTARY = 0x10000
};

/* One direction of iconv, opened when the first character needs it: most names are ASCII. */
struct converter {
    const char *to, *from;
    iconv_t handle;
    bool is_open;
    int failure; /* the errno value of opening it */
};

struct codec {
    const struct charset *charset;
    struct converter decoder, encoder;
};

static struct codec codec_for(struct name_key key)
{
    const struct charset *charset = name_charset(key);
    return (struct codec){charset,
                          {.to = "UTF-32BE", .from = charset->iconv_name},
                          {.to = charset->iconv_name, .from = "UTF-32BE"}};
}

static void codec_close(struct codec *codec)
{
    if (codec->decoder.is_open)
        iconv_close(codec->decoder.handle);
    if (codec->encoder.is_open)
        iconv_close(codec->encoder.handle);
}

/* Converts one character, and returns the size of the result: 0 where there is none. */
static size_t convert(struct converter *converter, struct span input, uint8_t output[4])
{
    if (!converter->is_open && !converter->failure) {
        converter->handle = iconv_open(converter->to, converter->from);
        converter->is_open = (intptr_t)converter->handle != -1;
        converter->failure = converter->is_open ? 0 : errno;
    }
    char copy[4];
    memcpy(copy, input.data, input.size);
    char *from = copy;
    char *to = (char *)output;
    size_t room = 4;
    if (!converter->is_open || iconv(converter->handle, &from, &input.size, &to, &room) != 0)
        return 0;
    return 4 - room;
}

/* The character of a code of one or two bytes. */
static int32_t decode_code(struct codec *codec, struct span code)
{
    const struct charset *charset = codec->charset;
    unsigned value = code.size == 1 ? code.data[0] : load_u16(code.data);
    if (value < 0x80)
        return (int32_t)value;
    for (const struct code_mapping *entry = charset->exceptions; entry && entry->code; entry++)
        if (entry->code == value)
            return entry->character;
    if (code.size == 1 && charset->is_latin1)
        return (int32_t)value;
    if (code.size == 1 && charset->upper_half)
        return charset->upper_half[value - 0x80];
    uint8_t character[4];
    if (!charset->iconv_name || convert(&codec->decoder, code, character) != 4)
        return NO_CHARACTER;
    return (int32_t)load_u32(character);
}

static int32_t next_legacy(struct codec *codec, struct span bytes, size_t *position)
{
    for (size_t size = 1; size <= 2 && span_holds(bytes, *position, size); size++) {
        int32_t character = decode_code(codec, (struct span){bytes.data + *position, size});
        if (character != NO_CHARACTER) {
            *position += size;
            return character;
        }
    }
    return NO_CHARACTER;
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
    struct codec codec = codec_for(record->key);
    struct span bytes = record->bytes;
    bool is_utf16 = codec.charset->is_utf16 || is_widened_ascii(bytes);
    size_t start = text->size;
    bool valid = !record->damaged;
    for (size_t at = 0; valid && at < bytes.size;) {
        int32_t character = is_utf16 ? next_utf16(bytes, &at) : next_legacy(&codec, bytes, &at);
        valid = character != NO_CHARACTER;
        if (valid)
            utf8_append(text, (uint32_t)character);
    }
    if (!valid)
        buffer_truncate(text, start);
    if (codec.decoder.failure == ENOMEM)
        text->failed = true;
    codec_close(&codec);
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

/* The code that may stand for the character, or 0. */
static unsigned candidate_code(struct codec *codec, int32_t character)
{
    const struct charset *charset = codec->charset;
    for (const struct code_mapping *entry = charset->exceptions; entry && entry->code; entry++)
        if (entry->character == character)
            return entry->code;
    if (charset->is_latin1 && character <= 0xFF)
        return (unsigned)character;
    for (unsigned i = 0; charset->upper_half && i < 0x80; i++)
        if (charset->upper_half[i] == character)
            return 0x80 + i;
    if (!charset->iconv_name)
        return 0;
    uint8_t wide[4];
    uint8_t code[4];
    store_u32(wide, (uint32_t)character);
    size_t size = convert(&codec->encoder, (struct span){wide, sizeof wide}, code);
    return size == 1 ? code[0] : size == 2 ? load_u16(code) : 0;
}

static bool append_legacy(struct codec *codec, struct buffer *bytes, int32_t character)
{
    unsigned value = character < 0x80 ? (unsigned)character : candidate_code(codec, character);
    uint8_t pair[2];
    store_u16(pair, (uint16_t)value);
    struct span code = value > 0xFF ? (struct span){pair, 2} : (struct span){pair + 1, 1};
    /* iconv offers lookalikes, such as a backslash for a yen sign. */
    size_t end = 0;
    if (next_legacy(codec, code, &end) != character || end != code.size)
        return false;
    buffer_append_span(bytes, code);
    return true;
}

static bool report_unencodable(const struct codec *codec, struct name_key key, struct span spelling,
                               int32_t character, struct report *report)
{
    if (codec->encoder.failure == ENOMEM || codec->decoder.failure == ENOMEM)
        return report_no_memory(report);
    struct name_key_text record = name_key_text(key);
    if (character == NO_CHARACTER)
        return report_error(report, "bad-value",
                            "the text for %s is not valid UTF-8; write it in UTF-8", record.text);
    return report_error(
        report, "unencodable-name",
        "%s is in %s, %s '%.*s' (U+%04X); set only a Unicode record, such as name.%u@3,1,0x409, "
        "or first remove this one with 'otmeta unset %s'%s",
        record.text, codec->charset->name,
        codec->encoder.failure ? "and this system's iconv cannot write" : "which has no",
        QUOTED(spelling), (unsigned)character, key.id, record.text,
        key.platform == PLATFORM_MAC ? " (name.*@1 is all Mac names)" : "");
}

bool name_encode(struct name_key key, struct span text, struct buffer *bytes, struct report *report)
{
    struct codec codec = codec_for(key);
    bool encoded = true;
    for (size_t at = 0; encoded && at < text.size;) {
        size_t start = at;
        int32_t character = utf8_next(text, &at);
        if (character != NO_CHARACTER && codec.charset->is_utf16)
            append_utf16(bytes, character);
        else if (character == NO_CHARACTER || !append_legacy(&codec, bytes, character))
            encoded = report_unencodable(&codec, key, (struct span){text.data + start, at - start},
                                         character, report);
    }
    codec_close(&codec);
    return encoded && (!bytes->failed || report_no_memory(report));
}
