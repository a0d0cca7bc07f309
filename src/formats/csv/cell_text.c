#include "formats/csv/csv.h"

#include "base/text.h"
#include "names/scheme.h"
#include "tables/name.h"

enum {
    NO_BREAK_SPACE = 0xA0,
    /* No character of a one-byte code page lies between these. */
    FIRST_WIDE = 0x2600,
    LAST_WIDE = 0xF8FE,
    /* How much of a text is searched, which keeps the work small. */
    MOST_SOUGHT = 16,
    LONGEST_UNDONE = 4096
};

/* Passes over the control characters that spreadsheets drop, and makes all line ends and spaces
 * alike. Gives 0 at the end. */
static int32_t next_kept_character(struct span text, size_t *at)
{
    while (*at < text.size) {
        int32_t character = utf8_next(text, at);
        while (*at < text.size && text.data[*at] == 0)
            ++*at;
        if (character == '\r' && (*at == text.size || text.data[*at] != '\n'))
            return '\n';
        if (character == NO_BREAK_SPACE)
            return ' ';
        if (character >= ' ' || character == '\n' || character == '\t')
            return character;
    }
    return 0;
}

/* Text that has been through macOS may have its accents as characters of their own. */
static bool take_accents(struct span text, size_t *at)
{
    size_t start = *at;
    for (size_t next = start; next < text.size; *at = next) {
        int32_t character = utf8_next(text, &next);
        if (character < 0x300 || character > 0x36F)
            break;
    }
    return *at > start;
}

static bool is_accented(int32_t character, int32_t letter)
{
    struct buffer spelling = {0}, plain = {0};
    utf8_append(&spelling, (uint32_t)character);
    family_append_ascii(&plain, buffer_span(&spelling));
    bool is_same = plain.size == 1 && plain.data[0] == letter;
    buffer_free(&spelling);
    buffer_free(&plain);
    return is_same;
}

/* A file saved in a legacy encoding has `?` for what that cannot hold; two for a surrogate pair. */
static bool has_same_characters(struct span held, struct span cell)
{
    size_t held_at = 0, cell_at = 0;
    for (;;) {
        int32_t wanted = next_kept_character(held, &held_at);
        int32_t found = next_kept_character(cell, &cell_at);
        if (found != wanted && wanted > 0x7F && take_accents(cell, &cell_at))
            found = is_accented(wanted, found) ? wanted : found;
        if (found != wanted && (found != '?' || wanted < 0x80))
            return false;
        if (!found)
            return true;
        if (found == '?' && wanted > 0xFFFF &&
            text_starts_in_any_case(span_from(cell, cell_at), "?"))
            cell_at++;
    }
}

/* Whether the cell is the text's UTF-8 read in some one-byte code page: ASCII stays, and each
 * other byte has a character of its own. */
static bool is_read_bytewise(struct span held, struct span cell)
{
    int32_t characters[0x80] = {0};
    size_t at = 0;
    for (size_t i = 0; i < held.size; i++) {
        uint8_t byte = held.data[i];
        /* A last byte that reads as a no-break space has been trimmed. */
        if (at == cell.size)
            return byte > 0x7F && i + 1 == held.size && (byte == 0xA0 || byte == 0xCA);
        int32_t character = utf8_next(cell, &at);
        if (byte < 0x80 || character == '?' || character == 0xFFFD) {
            if (byte < 0x80 && character != byte)
                return false;
            continue;
        }
        if (character < 0x80 || (character >= FIRST_WIDE && character <= LAST_WIDE))
            return false;
        for (size_t other = 0; other < COUNT_OF(characters); other++)
            if (characters[other] && (characters[other] == character) != (other == byte - 0x80U))
                return false;
        characters[byte - 0x80] = character;
    }
    return at == cell.size;
}

/* The encodings in which a spreadsheet may have opened UTF-8, beside Windows-1252: Mac Roman, and
 * those of Japanese, Chinese and Korean. */
static const struct name_key other_encodings[] = {{PLATFORM_MAC},
                                                  {PLATFORM_WINDOWS, 2},
                                                  {PLATFORM_WINDOWS, 3},
                                                  {PLATFORM_WINDOWS, 4},
                                                  {PLATFORM_WINDOWS, 5}};

/* Windows-1252 differs from Latin-1 in 0x80 to 0x9F. Windows maps its five gaps to themselves. */
static uint8_t byte_in_windows_1252(int32_t character)
{
    static const uint16_t from_0x80[32] = {
        0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178};
    for (size_t i = 0; i < COUNT_OF(from_0x80); i++)
        if (from_0x80[i] == character)
            return (uint8_t)(0x80 + i);
    return character < 0x80 || (character >= 0xA0 && character <= 0xFF) ? (uint8_t)character : '?';
}

/* Gives the bytes that read as the cell in Windows-1252, which is 0, or in one of the others. */
static void undo_reading(struct span cell, size_t encoding, struct buffer *bytes)
{
    buffer_truncate(bytes, 0);
    for (size_t at = 0, start = 0; at < cell.size && at < LONGEST_UNDONE; start = at) {
        int32_t character = utf8_next(cell, &at);
        if (encoding == 0)
            buffer_append_u8(bytes, byte_in_windows_1252(character));
        else
            name_encode(other_encodings[encoding - 1], (struct span){cell.data + start, at - start},
                        bytes, NULL);
    }
}

/* Takes the next character beyond ASCII off the text. */
static bool next_foreign(struct span *text, struct span *spelling, int32_t *character)
{
    while (text->size) {
        size_t size = 0;
        *character = utf8_next(*text, &size);
        *spelling = (struct span){text->data, size};
        *text = span_from(*text, size);
        if (*character > 0x7F)
            return true;
    }
    return false;
}

static bool shares_foreign_character(struct span held, struct span bytes)
{
    struct span spelling;
    int32_t character;
    for (size_t i = 0; i < MOST_SOUGHT && next_foreign(&held, &spelling, &character); i++)
        if (text_contains(bytes, spelling))
            return true;
    return false;
}

/* `©` and `®` are themselves in Windows' other code pages too, after that page's letter 0xC2. */
static bool has_sign_after_lead(struct span held, struct span cell)
{
    static const char *const pairs[] = {"В©", "Β©", "Ā©", "آ©", "В®", "Β®", "Ā®", "آ®"};
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        struct span pair = span_of_string(pairs[i]);
        if (text_contains(cell, pair) && !text_contains(held, pair) &&
            text_contains(held, span_from(pair, 2)))
            return true;
    }
    return false;
}

/* Whether the bytes are UTF-8 for accents or punctuation, which no text is by chance. */
static bool is_latin_utf8(struct span bytes)
{
    struct span spelling;
    int32_t character;
    return utf8_is_valid(bytes) && next_foreign(&bytes, &spelling, &character) &&
           (character < 0x180 || (character >= 0x2000 && character <= 0x2122));
}

static enum likeness compare_misread(struct span held, struct span cell, struct buffer *bytes)
{
    undo_reading(held, 0, bytes);
    if (is_latin_utf8(buffer_span(bytes)))
        return LIKENESS_NONE; /* The font's own text is garbled. */
    enum likeness likeness = has_sign_after_lead(held, cell) ? LIKENESS_GARBLED : LIKENESS_NONE;
    for (size_t i = 0; i <= COUNT_OF(other_encodings); i++) {
        undo_reading(cell, i, bytes);
        if (cell.size <= LONGEST_UNDONE && utf8_is_valid(buffer_span(bytes)) &&
            shares_foreign_character(held, buffer_span(bytes)) &&
            has_same_characters(held, buffer_span(bytes)))
            return LIKENESS_REFORMATTED;
        /* In a two-byte encoding, sound text may hold a character's bytes by chance. */
        bool is_utf8 = i < 2 || utf8_is_valid(buffer_span(bytes));
        if ((is_utf8 && shares_foreign_character(held, buffer_span(bytes))) ||
            (i == 0 && is_latin_utf8(buffer_span(bytes))))
            likeness = LIKENESS_GARBLED;
    }
    return likeness;
}

static size_t count_of_stand_ins(struct span text)
{
    size_t count = 0;
    for (size_t at = 0; at < text.size;) {
        int32_t character = utf8_next(text, &at);
        count += character == '?' || character == 0xFFFD;
    }
    return count;
}

/* Whether a `?` has taken the place of a character that Windows-1252 lacks. */
static bool has_lost_character(struct span held, struct span cell)
{
    if (count_of_stand_ins(cell) <= count_of_stand_ins(held))
        return false;
    struct span spelling;
    int32_t character;
    for (size_t sought = 0; sought < MOST_SOUGHT && next_foreign(&held, &spelling, &character);) {
        if (byte_in_windows_1252(character) != '?')
            continue;
        if (!text_contains(cell, spelling))
            return true;
        sought++;
    }
    return false;
}

enum likeness cell_compare_text(struct span held, struct span cell)
{
    if (has_same_characters(held, cell) || is_read_bytewise(held, cell))
        return LIKENESS_REFORMATTED;
    struct buffer bytes = {0};
    enum likeness likeness = compare_misread(held, cell, &bytes);
    if (bytes.failed)
        likeness = LIKENESS_UNKNOWN;
    buffer_free(&bytes);
    return likeness == LIKENESS_NONE && has_lost_character(held, cell) ? LIKENESS_MISSAVED
                                                                       : likeness;
}
