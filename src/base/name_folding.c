#include "base/name_folding.h"

#include "base/text.h"

#include <stdlib.h>

/* Hangul's syllables are numbered by their two or three letters: Unicode, section 3.12. */
enum {
    FIRST_SYLLABLE = 0xAC00,
    LAST_SYLLABLE = 0xD7A3,
    FIRST_INITIAL = 0x1100,
    FIRST_VOWEL = 0x1161,
    NO_FINAL = 0x11A7,
    VOWEL_COUNT = 21,
    FINAL_COUNT = 28
};

static void append_syllable(struct buffer *out, uint32_t number)
{
    utf8_append(out, FIRST_INITIAL + number / FINAL_COUNT / VOWEL_COUNT);
    utf8_append(out, FIRST_VOWEL + number / FINAL_COUNT % VOWEL_COUNT);
    if (number % FINAL_COUNT)
        utf8_append(out, NO_FINAL + number % FINAL_COUNT);
}

static int compare_foldings(const void *a, const void *b)
{
    return order_of(((const struct folding *)a)->character, ((const struct folding *)b)->character);
}

static void append_folded(struct buffer *out, uint32_t character)
{
    const struct folding *step = bsearch(&(struct folding){character}, foldings, folding_count,
                                         sizeof *foldings, compare_foldings);
    if (step) {
        append_folded(out, step->base);
        if (step->mark)
            append_folded(out, step->mark);
    } else if (character >= FIRST_SYLLABLE && character <= LAST_SYLLABLE) {
        append_syllable(out, character - FIRST_SYLLABLE);
    } else {
        utf8_append(out, (uint32_t)ascii_lower((int)character));
    }
}

void name_fold(const char *name, struct buffer *out)
{
    struct span text = span_of_string(name);
    for (size_t at = 0; at < text.size;) {
        int32_t character = utf8_next(text, &at);
        if (character < 0)
            buffer_append_u8(out, text.data[at - 1]);
        else
            append_folded(out, (uint32_t)character);
    }
}
