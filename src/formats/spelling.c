#include "formats/spelling.h"

#include "base/date.h"
#include "base/text.h"
#include "tables/name_charsets.h"

const char *const name_part_words[PART_COUNT] = {"nameID", "platformID", "platEncID", "langID"};

bool xml_allows_character(int32_t character)
{
    if (character < 0x20)
        return character == '\t' || character == '\n' || character == '\r';
    return character != 0xFFFE && character != 0xFFFF;
}

struct name_key name_key_of_pattern(struct name_pattern pattern)
{
    return (struct name_key){(uint16_t)pattern.platform, (uint16_t)pattern.encoding,
                             (uint16_t)pattern.language, (uint16_t)pattern.id};
}

bool name_key_is_unicode(struct name_key key)
{
    if (key.platform == PLATFORM_WINDOWS)
        return key.encoding == 0 || key.encoding == 1 || key.encoding == 10;
    return key.platform == PLATFORM_UNICODE || (key.platform == PLATFORM_ISO && key.encoding <= 2);
}

void append_bytes_as_text(struct buffer *text, struct span bytes)
{
    for (size_t i = 0; i < bytes.size; i++)
        utf8_append(text, bytes.data[i]);
}

void append_utf16_leniently(struct buffer *text, struct span bytes)
{
    for (size_t at = 0; at < bytes.size; at += 2) {
        uint32_t unit = span_holds(bytes, at, 2) ? load_u16(bytes.data + at) : '?';
        uint32_t next = span_holds(bytes, at + 2, 2) ? load_u16(bytes.data + at + 2) : 0;
        if ((unit & 0xFC00) == 0xD800 && (next & 0xFC00) == 0xDC00) {
            utf8_append(text, 0x10000 + ((unit & 0x3FF) << 10 | (next & 0x3FF)));
            at += 2;
        } else {
            utf8_append(text, (unit & 0xF800) == 0xD800 ? '?' : unit);
        }
    }
}

bool xml_replace_forbidden(struct buffer *text)
{
    struct span old = buffer_span(text);
    size_t kept = 0;
    bool replaced = false;
    for (size_t position = 0; position < old.size;) {
        size_t start = position;
        if (xml_allows_character(utf8_next(old, &position))) {
            memmove(text->data + kept, old.data + start, position - start);
            kept += position - start;
        } else {
            text->data[kept++] = '?';
            replaced = true;
        }
    }
    buffer_truncate(text, kept);
    return replaced;
}

/* Legacy encodings have several ways to write some characters. */
static bool encodes_back(const struct name_record *record, struct span text)
{
    struct buffer bytes = {0};
    bool same = name_encode(record->key, text, &bytes, NULL) &&
                span_equal(buffer_span(&bytes), record->bytes);
    buffer_free(&bytes);
    return same;
}

/* What Windows adds to Big5, or maps otherwise. */
static bool is_beyond_big5(uint16_t code)
{
    static const uint16_t ranges[][2] = {{0xA145, 0xA145}, {0xA14E, 0xA14E}, {0xA1C2, 0xA1C2},
                                         {0xA1E3, 0xA1E3}, {0xA1F2, 0xA1F3}, {0xA1FE, 0xA247},
                                         {0xA3E1, 0xA3E1}, {0xC6A1, 0xC8FE}, {0xF9D6, 0xFFFF}};
    for (size_t i = 0; i < COUNT_OF(ranges); i++)
        if (code >= ranges[i][0] && code <= ranges[i][1])
            return true;
    return false;
}

/* fontTools has the national standards, of which Windows' code pages are extensions. */
static bool ttx_can_encode(struct name_key key, struct span text)
{
    const struct code_page *page = name_charset(key)->page;
    struct charset standard = {.page = page == &gbk_page     ? &gb2312_page
                                       : page == &cp949_page ? &euc_kr_page
                                                             : page};
    if (key.platform != PLATFORM_WINDOWS || name_key_is_unicode(key))
        return true;
    for (size_t at = 0; at < text.size;) {
        int32_t character = utf8_next(text, &at);
        uint16_t code = character < 0x80 ? 1 : charset_code(&standard, (uint32_t)character);
        if (!code || (page == &cp950_page && is_beyond_big5(code)))
            return false;
    }
    return true;
}

enum spelling_way {
    WAY_BEST,
    /* Earlier releases knew fewer forms of a record, and less of what ttx can compile. */
    WAY_PLAIN
};

static void spell(const struct name_record *record, enum syntax syntax, enum spelling_way way,
                  struct name_spelling *spelling)
{
    struct buffer *text = &spelling->text;
    buffer_truncate(text, 0);
    bool decodes = way == WAY_PLAIN ? name_decode_plainly(record, text)
                                    : name_decode(record, text) &&
                                          (syntax != SYNTAX_XML ||
                                           ttx_can_encode(record->key, buffer_span(text)));
    spelling->is_bytes =
        !decodes && !(name_key_is_unicode(record->key) && name_charset(record->key)->is_utf16);
    if (!decodes) {
        buffer_truncate(text, 0);
        (spelling->is_bytes ? append_bytes_as_text : append_utf16_leniently)(text, record->bytes);
    }
    spelling->needs_hex = !decodes || !encodes_back(record, buffer_span(text));
    if (syntax == SYNTAX_XML && xml_replace_forbidden(text))
        spelling->needs_hex = true;
}

void name_spell(const struct name_record *record, enum syntax syntax,
                struct name_spelling *spelling)
{
    spell(record, syntax, WAY_BEST, spelling);
}

bool name_is_spelled_as(const struct name_record *record, enum syntax syntax, struct span text,
                        struct name_spelling *spelling)
{
    for (enum spelling_way way = WAY_BEST; way <= WAY_PLAIN; way++) {
        spell(record, syntax, way, spelling);
        if (span_equal(buffer_span(&spelling->text), text))
            return true;
    }
    return false;
}

static bool is_unicode_space(int32_t character)
{
    static const int32_t others[] = {0x85, 0xA0, 0x1680, 0x2028, 0x2029, 0x202F, 0x205F, 0x3000};
    for (size_t i = 0; i < COUNT_OF(others); i++)
        if (character == others[i])
            return true;
    return (ascii_is_space(character) && xml_allows_character(character)) ||
           (character >= 0x2000 && character <= 0x200A);
}

struct span name_text_trim(struct span text)
{
    size_t start = 0;
    size_t end = 0;
    for (size_t position = 0; position < text.size;) {
        if (!is_unicode_space(utf8_next(text, &position)))
            end = position;
        else if (end == 0)
            start = position;
    }
    return end ? (struct span){text.data + start, end - start} : span_of_string("");
}

int64_t field_stand_in(const struct field *field, int64_t value)
{
    struct calendar_time time;
    if (field->notation == NOTATION_DATE)
        return date_to_calendar(value, &time) ? value : 0;
    if (field->notation == NOTATION_TAG)
        for (unsigned shift = 0; shift < 32; shift += 8)
            if (value >> shift & 0x80)
                value = (value & ~(INT64_C(0xFF) << shift)) | (int64_t)'?' << shift;
    return value;
}

bool hex_parse(struct span text, struct buffer *bytes)
{
    int high = -1;
    for (size_t i = 0; i < text.size; i++) {
        if (ascii_is_space(text.data[i]))
            continue;
        int digit = hex_digit_value(text.data[i]);
        if (digit < 0)
            return false;
        if (high >= 0)
            buffer_append_u8(bytes, (uint8_t)(high << 4 | digit));
        high = high < 0 ? digit : -1;
    }
    return high < 0;
}
