#include "base/text.h"

int hex_digit_value(int c)
{
    if (ascii_is_digit(c))
        return c - '0';
    c = ascii_lower(c);
    return c >= 'a' && c <= 'f' ? c - 'a' + 10 : -1;
}

void hex_append(struct buffer *out, struct span bytes)
{
    static const uint8_t digits[] = "0123456789abcdef";
    for (size_t i = 0; i < bytes.size; i++) {
        buffer_append_u8(out, digits[bytes.data[i] >> 4]);
        buffer_append_u8(out, digits[bytes.data[i] & 0xF]);
    }
}

int32_t utf8_next(struct span text, size_t *position)
{
    static const int32_t lowest[] = {0, 0x80, 0x800, 0x10000};
    uint8_t first = text.data[(*position)++];
    if (first < 0x80)
        return first;
    size_t more = first >= 0xF0 ? 3 : first >= 0xE0 ? 2 : 1;
    if (first < 0xC0 || first > 0xF4 || !span_holds(text, *position, more))
        return -1;
    int32_t character = first & (0x3F >> more);
    for (size_t i = 0; i < more; i++) {
        uint8_t next = text.data[*position + i];
        if ((next & 0xC0) != 0x80)
            return -1;
        character = character << 6 | (next & 0x3F);
    }
    bool surrogate = character >= 0xD800 && character <= 0xDFFF;
    if (character < lowest[more] || character > 0x10FFFF || surrogate)
        return -1;
    *position += more;
    return character;
}

void utf8_append(struct buffer *out, uint32_t character)
{
    static const uint8_t lead[] = {0, 0xC0, 0xE0, 0xF0};
    unsigned more = character < 0x80 ? 0 : character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
    uint8_t *bytes = buffer_extend(out, more + 1);
    if (!bytes)
        return;
    bytes[0] = (uint8_t)(lead[more] | character >> (6 * more));
    for (unsigned i = 1; i <= more; i++)
        bytes[i] = (uint8_t)(0x80 | (character >> (6 * (more - i)) & 0x3F));
}

size_t utf8_length(struct span text)
{
    size_t length = 0;
    for (size_t at = 0; at < text.size; length++)
        utf8_next(text, &at);
    return length;
}

bool utf8_is_valid(struct span text)
{
    for (size_t at = 0; at < text.size;)
        if (utf8_next(text, &at) < 0)
            return false;
    return true;
}

bool character_steers_display(int32_t character)
{
    return character < ' ' || (character >= 0x7F && character < 0xA0) ||
           (character >= 0x2028 && character <= 0x202E) ||
           (character >= 0x2066 && character <= 0x2069);
}

void text_append_printable(struct buffer *out, struct span text)
{
    for (size_t at = 0; at < text.size;) {
        size_t start = at;
        int32_t character = utf8_next(text, &at);
        if (character == '\n')
            buffer_append_string(out, "\\n");
        else if (character == '\r')
            buffer_append_string(out, "\\r");
        else if (character == '\t')
            buffer_append_string(out, "\\t");
        else if (character < ' ' || character == 0x7F)
            buffer_printf(out, "\\x%02x", text.data[start]);
        else if (character_steers_display(character))
            buffer_printf(out, "\\u%04x", (unsigned)character);
        else
            buffer_append(out, text.data + start, at - start);
    }
}

static bool is_no_break_space(const uint8_t *at)
{
    return at[0] == 0xC2 && at[1] == 0xA0;
}

struct span text_trim(struct span text)
{
    for (;;) {
        if (text.size && ascii_is_space(text.data[0]))
            text = (struct span){text.data + 1, text.size - 1};
        else if (text.size >= 2 && is_no_break_space(text.data))
            text = (struct span){text.data + 2, text.size - 2};
        else if (text.size && ascii_is_space(text.data[text.size - 1]))
            text.size--;
        else if (text.size >= 2 && is_no_break_space(text.data + text.size - 2))
            text.size -= 2;
        else
            return text;
    }
}

int text_compare_any_case(struct span a, struct span b)
{
    for (size_t i = 0; i < a.size && i < b.size; i++)
        if (ascii_lower(a.data[i]) != ascii_lower(b.data[i]))
            return ascii_lower(a.data[i]) - ascii_lower(b.data[i]);
    return order_of(a.size, b.size);
}

bool text_starts_in_any_case(struct span text, const char *prefix)
{
    for (size_t i = 0; prefix[i]; i++)
        if (i == text.size || ascii_lower(text.data[i]) != ascii_lower((uint8_t)prefix[i]))
            return false;
    return true;
}

bool text_equals_any_case(struct span text, const char *word)
{
    return text_starts_in_any_case(text, word) && text.size == strlen(word);
}

bool text_abbreviates(struct span text, const char *word)
{
    for (size_t i = 0; i < text.size; i++)
        if (!word[i] || ascii_lower(text.data[i]) != ascii_lower((uint8_t)word[i]))
            return false;
    return true;
}

bool text_equals_loosely(struct span text, const char *word)
{
    for (size_t at = 0;; at++, word++) {
        while (at < text.size && ascii_is_joiner(text.data[at]))
            at++;
        while (ascii_is_joiner(*word))
            word++;
        if (at == text.size || !*word)
            return at == text.size && !*word;
        if (ascii_lower(text.data[at]) != ascii_lower((uint8_t)*word))
            return false;
    }
}

size_t text_find(struct span text, struct span needle, size_t from)
{
    for (size_t at = from; span_holds(text, at, needle.size); at++)
        if (needle.size == 0 || memcmp(text.data + at, needle.data, needle.size) == 0)
            return at;
    return SIZE_MAX;
}

struct span text_split(struct span *rest, char separator)
{
    struct span first = *rest;
    const uint8_t *found = first.size ? memchr(first.data, separator, first.size) : NULL;
    if (!found) {
        *rest = (struct span){NULL, 0};
        return first;
    }
    first.size = (size_t)(found - first.data);
    *rest = (struct span){found + 1, rest->size - first.size - 1};
    return first;
}

bool text_is_spaced(struct span text)
{
    return text_trim(text).size == text.size && !text_contains(text, span_of_string("  "));
}

struct span text_keep(struct buffer *text, struct arena *arena)
{
    struct span kept = {arena_copy(arena, buffer_span(text)), text->size};
    buffer_truncate(text, 0);
    text->failed |= !kept.data;
    return kept.data ? kept : span_of_string("");
}

const char *text_release(struct buffer *text, struct arena *arena)
{
    const uint8_t *kept = text->failed ? NULL : arena_copy(arena, buffer_span(text));
    buffer_free(text);
    return (const char *)kept;
}

void text_replace(struct buffer *text, size_t start, size_t size, struct span replacement)
{
    if (text->failed)
        return;
    size_t rest = text->size - start - size;
    if (!buffer_extend(text, replacement.size))
        return;
    memmove(text->data + start + replacement.size, text->data + start + size, rest);
    if (replacement.size)
        memcpy(text->data + start, replacement.data, replacement.size);
    buffer_truncate(text, start + replacement.size + rest);
}

void text_replace_part(struct buffer *text, struct span part, struct span replacement)
{
    text_replace(text, (size_t)(part.data - buffer_span(text).data), part.size, replacement);
}

enum {
    LONGEST_SUGGESTED_WORD = 47
};

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Edit distance in which swapping two neighbours, the commonest slip, counts as one. Gives up
 * as soon as it must exceed `limit`. */
static size_t distance_between(struct span a, struct span b, size_t limit)
{
    size_t cost[LONGEST_SUGGESTED_WORD + 1][LONGEST_SUGGESTED_WORD + 1];
    for (size_t i = 0; i <= a.size; i++) {
        size_t least = i;
        for (size_t j = 0; j <= b.size; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            int left = ascii_lower(a.data[i - 1]);
            int right = ascii_lower(b.data[j - 1]);
            size_t best = smaller(smaller(cost[i - 1][j], cost[i][j - 1]) + 1,
                                  cost[i - 1][j - 1] + (left != right));
            if (i > 1 && j > 1 && left == ascii_lower(b.data[j - 2]) &&
                right == ascii_lower(a.data[i - 2]))
                best = smaller(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = best;
            least = smaller(least, best);
        }
        if (least > limit)
            return least;
    }
    return cost[a.size][b.size];
}

bool suggestion_consider(struct suggestion *suggestion, const char *candidate)
{
    struct span word = suggestion->word;
    struct span other = span_of_string(candidate);
    size_t tolerated = word.size < 6 ? 1 : word.size < 10 ? 2 : 3;
    if (word.size > LONGEST_SUGGESTED_WORD || other.size > LONGEST_SUGGESTED_WORD ||
        word.size > other.size + tolerated || other.size > word.size + tolerated)
        return false;
    size_t distance = distance_between(word, other, tolerated);
    if (distance > tolerated || (suggestion->best && distance >= suggestion->distance))
        return false;
    suggestion->best = candidate;
    suggestion->distance = distance;
    return true;
}

struct quoted_text quoted_text(struct span text)
{
    struct quoted_text result = {{0}};
    char *end = result.text;
    for (size_t at = 0, start = 0; at < text.size; start = at) {
        struct span character = utf8_next(text, &at) ? (struct span){text.data + start, at - start}
                                                     : span_of_string("\\x00");
        if (at > LONGEST_QUOTATION)
            break;
        memcpy(end, character.data, character.size);
        end += character.size;
    }
    return result;
}

struct tag_text tag_text(uint32_t tag)
{
    struct tag_text result = {{0}};
    for (int i = 0; i < 4; i++) {
        uint8_t byte = (uint8_t)(tag >> (24 - 8 * i));
        result.text[i] = (char)(byte >= ' ' && byte < 0x7F ? byte : '?');
    }
    for (int i = 3; i > 0 && result.text[i] == ' '; i--)
        result.text[i] = 0;
    return result;
}
