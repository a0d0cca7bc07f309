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

/* The ways in which fonts hold text in Windows' East Asian encodings. The specification has
 * changed its mind about them, and nothing in a record says which it has. */
enum form {
    FORM_PLAIN,
    FORM_WIDE_CODES, /* every code takes two bytes, so ASCII has a zero before it */
    FORM_WIDE_BYTES, /* every byte has a zero before it */
    FORM_UTF16,
    FORM_COUNT
};

static bool has_forms(struct name_key key)
{
    return key.platform == PLATFORM_WINDOWS && name_charset(key)->page;
}

static int32_t next_wide_code(const struct charset *charset, struct span bytes, size_t *position,
                              enum form form)
{
    struct reader reader = reader_at(bytes, *position);
    unsigned code = read_u16(&reader);
    bool is_sound = form == FORM_WIDE_CODES || code <= 0xFF;
    if (form == FORM_WIDE_BYTES && code >= 0x80 && !charset_character(charset, code)) {
        unsigned trail = read_u16(&reader);
        is_sound &= trail <= 0xFF;
        code = code << 8 | trail;
    }
    *position = reader.position;
    if (!is_sound || reader.failed)
        return NO_CHARACTER;
    uint16_t character = code < 0x80 ? (uint16_t)code : charset_character(charset, code);
    return character || !code ? character : NO_CHARACTER;
}

static int32_t next_character(const struct charset *charset, enum form form, struct span bytes,
                              size_t *position)
{
    if (charset->is_utf16 || form == FORM_UTF16)
        return next_utf16(bytes, position);
    return form == FORM_PLAIN ? next_legacy(charset, bytes, position)
                              : next_wide_code(charset, bytes, position, form);
}

/* What the bytes look like when they are read in one form. */
struct look {
    bool is_text; /* they are valid, and give no control character before any last NUL */
    bool has_ascii, has_half_width_kana, has_other;
};

static struct look look_at(const struct charset *charset, enum form form, struct span bytes)
{
    struct look look = {0};
    for (size_t at = 0; at < bytes.size;) {
        int32_t character = next_character(charset, form, bytes, &at);
        bool is_control =
            character < ' ' ? !ascii_is_space(character) : character >= 0x7F && character < 0xA0;
        if (is_control && (character || at < bytes.size))
            return look;
        bool is_kana = character >= 0xFF61 && character <= 0xFF9F;
        look.has_ascii |= character < 0x80;
        look.has_half_width_kana |= is_kana;
        look.has_other |= character >= 0x80 && !is_kana;
    }
    look.is_text = true;
    return look;
}

/* Nearly any bytes are valid UTF-16, but by chance they seldom give the record's own script. */
static bool is_utf16_of(const struct charset *charset, struct span bytes)
{
    enum {
        MOST_SAMPLED_BYTES = 16
    };
    for (size_t at = 0; at < bytes.size && at < MOST_SAMPLED_BYTES;) {
        int32_t character = next_utf16(bytes, &at);
        if (character < 0 || (character > 0xFF && !charset_code(charset, (uint32_t)character)))
            return false;
    }
    return look_at(charset, FORM_UTF16, bytes).is_text;
}

static bool is_of_one_byte_codes(struct span bytes)
{
    for (size_t i = 0; i < bytes.size; i += 2)
        if (bytes.data[i])
            return false;
    return true;
}

static enum form form_of(const struct name_record *record)
{
    const struct charset *charset = name_charset(record->key);
    struct span bytes = record->bytes;
    if (charset->is_utf16)
        return FORM_UTF16;
    if (!has_forms(record->key))
        return is_widened_ascii(bytes) ? FORM_UTF16 : FORM_PLAIN;
    /* For Shift-JIS and Johab, the specification now asks for UTF-16. */
    bool expects_utf16 = charset->page == &shift_jis_page || charset->page == &johab_page;
    if (bytes.size && is_widened_ascii(bytes))
        return expects_utf16 ? FORM_UTF16 : FORM_WIDE_CODES;
    struct look plain = look_at(charset, FORM_PLAIN, bytes);
    bool is_of_one_kind = plain.has_ascii + plain.has_half_width_kana + plain.has_other <= 1;
    if (bytes.size % 2 || (plain.is_text && (is_of_one_kind || !expects_utf16)))
        return FORM_PLAIN;
    bool is_utf16 = is_utf16_of(charset, bytes);
    if (is_utf16 && expects_utf16 && !is_of_one_byte_codes(bytes))
        return FORM_UTF16;
    /* Latin-1's signs in UTF-16 have the bytes of half-width kana. */
    for (enum form form = FORM_WIDE_CODES; form <= FORM_WIDE_BYTES; form++) {
        struct look wide = look_at(charset, form, bytes);
        if (wide.is_text && (wide.has_other || !wide.has_half_width_kana))
            return form;
    }
    is_utf16 |= expects_utf16 && !plain.is_text && look_at(charset, FORM_UTF16, bytes).is_text;
    return is_utf16 ? FORM_UTF16 : FORM_PLAIN;
}

/* How many characters of ASCII `bytes` begins with, where each takes `width` bytes. */
static size_t count_ascii(struct span bytes, size_t width)
{
    const uint64_t other_bits = width == 1 ? 0x8080808080808080 : 0xFF80FF80FF80FF80;
    size_t at = 0;
    while (at + 8 <= bytes.size && !(load_u64(bytes.data + at) & other_bits))
        at += 8;
    while (at + width <= bytes.size &&
           (width == 1 ? bytes.data[at] : load_u16(bytes.data + at)) < 0x80)
        at += width;
    return at / width;
}

/* A licence may run to pages of ASCII, which is taken a run at a time. Returns the bytes taken. */
static size_t take_ascii(struct span bytes, size_t width, struct buffer *text)
{
    size_t count = count_ascii(bytes, width);
    uint8_t *into = count && width == 2 ? buffer_extend(text, count) : NULL;
    for (size_t i = 0; into && i < count; i++)
        into[i] = bytes.data[2 * i + 1];
    if (count && width == 1)
        buffer_append(text, bytes.data, count);
    return count * width;
}

static bool decode(const struct name_record *record, enum form form, struct buffer *text)
{
    const struct charset *charset = name_charset(record->key);
    size_t start = text->size, width = charset->is_utf16 || form != FORM_PLAIN ? 2 : 1;
    bool valid = !record->damaged;
    for (size_t at = 0; valid && at < record->bytes.size;) {
        at += take_ascii(span_from(record->bytes, at), width, text);
        if (at == record->bytes.size)
            break;
        int32_t character = next_character(charset, form, record->bytes, &at);
        valid = character != NO_CHARACTER;
        if (valid)
            utf8_append(text, (uint32_t)character);
    }
    if (!valid)
        buffer_truncate(text, start);
    return valid;
}

bool name_decode(const struct name_record *record, struct buffer *text)
{
    return decode(record, form_of(record), text);
}

bool name_decode_plainly(const struct name_record *record, struct buffer *text)
{
    return decode(record, is_widened_ascii(record->bytes) ? FORM_UTF16 : FORM_PLAIN, text);
}

static bool reads_as(const struct name_record *record, enum form form, struct span text,
                     struct buffer *scratch)
{
    buffer_truncate(scratch, 0);
    return decode(record, form, scratch) && !scratch->failed &&
           span_equal(buffer_span(scratch), text);
}

bool name_reads_as(const struct name_record *record, struct span text, struct buffer *scratch)
{
    /* Text that fontTools or an earlier release took from the record is no edit of it. */
    return (has_forms(record->key) && reads_as(record, FORM_PLAIN, text, scratch)) ||
           reads_as(record, form_of(record), text, scratch);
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

static bool append_legacy(const struct charset *charset, enum form form, struct buffer *bytes,
                          int32_t character)
{
    uint16_t code =
        character < 0x80 ? (uint16_t)character : charset_code(charset, (uint32_t)character);
    if (character && !code)
        return false;
    if (code <= 0xFF) {
        buffer_append_repeated(bytes, 0, form != FORM_PLAIN);
        buffer_append_u8(bytes, (uint8_t)code);
        return true;
    }
    /* The Mac's sets give some lead bytes a meaning of their own. */
    if (charset_character(charset, code >> 8))
        return false;
    if (form == FORM_WIDE_BYTES)
        buffer_append_u32(bytes, (uint32_t)(code >> 8) << 16 | (code & 0xFF));
    else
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
    return report_error(
        report, "unencodable-name",
        "%s is in %s, which has no '%.*s' (U+%04X); set only a Unicode record, "
        "such as name.%u@3,1,0x409, "
        "or first remove this one with 'otmeta unset %s'%s",
        name_record_text(key).text, charset->name, QUOTED(spelling), (unsigned)character, key.id,
        record.text,
        key.platform == PLATFORM_MAC
            ? " (name.*@1 is all Mac names); --allow unencodable-name drops it in this run"
            : "");
}

static bool encode(struct name_key key, enum form form, struct span text, struct buffer *bytes,
                   struct report *report)
{
    const struct charset *charset = name_charset(key);
    bool encoded = true;
    for (size_t at = 0; encoded && at < text.size;) {
        size_t start = at;
        int32_t character = utf8_next(text, &at);
        if (character != NO_CHARACTER && (charset->is_utf16 || form == FORM_UTF16))
            append_utf16(bytes, character);
        else if (character == NO_CHARACTER || !append_legacy(charset, form, bytes, character))
            encoded = report_unencodable(charset, key, (struct span){text.data + start, at - start},
                                         character, report);
    }
    return encoded && (!bytes->failed || report_no_memory(report));
}

bool name_encode(struct name_key key, struct span text, struct buffer *bytes, struct report *report)
{
    return encode(key, FORM_PLAIN, text, bytes, report);
}

bool name_encode_like(const struct name_record *old, struct span text, struct buffer *bytes,
                      struct report *report)
{
    if (!has_forms(old->key))
        return name_encode(old->key, text, bytes, report);
    enum form own = form_of(old);
    size_t start = bytes->size;
    struct buffer scratch = {0};
    bool is_clear = false;
    /* A short text may look like another form, and then takes the next in which it does not. */
    for (unsigned i = 0; i <= FORM_COUNT && !is_clear; i++) {
        buffer_truncate(bytes, start);
        if (!encode(old->key, (own + i) % FORM_COUNT, text, bytes, i ? NULL : report)) {
            if (i == 0 || bytes->failed)
                break;
            continue;
        }
        struct name_record new = {old->key, span_from(buffer_span(bytes), start)};
        is_clear = i == FORM_COUNT || reads_as(&new, form_of(&new), text, &scratch);
    }
    bool lacked_memory = scratch.failed || bytes->failed;
    buffer_free(&scratch);
    return lacked_memory ? report_no_memory(report) : is_clear;
}
