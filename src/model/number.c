#include "model/number.h"

#include "base/text.h"

#include <inttypes.h>

enum {
    MOST_DIGITS = 96,
    MOST_WHOLE_DIGITS = 13
};

/* Takes the sign off `text`. Typeset tables and some spreadsheets use U+2212 for minus. */
static bool take_minus(struct span *text)
{
    static const char *const signs[] = {"+", "-", "\xE2\x88\x92"};
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        if (text_starts_in_any_case(*text, signs[i])) {
            *text = span_from(*text, strlen(signs[i]));
            return i > 0;
        }
    }
    return false;
}

bool number_parse_integer(struct span text, int64_t *value)
{
    bool negative = take_minus(&text);
    int base = text_starts_in_any_case(text, "0x") ? 16 : 10;
    if (base == 16)
        text = span_from(text, 2);
    int64_t magnitude = 0;
    for (size_t i = 0; i < text.size; i++) {
        int digit = hex_digit_value(text.data[i]);
        if (digit < 0 || digit >= base || magnitude > (INT64_MAX - digit) / base)
            return false;
        magnitude = magnitude * base + digit;
    }
    if (text.size)
        *value = negative ? -magnitude : magnitude;
    return text.size > 0;
}

struct decimal {
    uint8_t digits[MOST_DIGITS];
    int count;
    int point; /* how many digits stand before it; may lie outside them */
};

static bool read_decimal(struct span text, struct decimal *decimal)
{
    bool has_point = false;
    size_t at = 0;
    for (; at < text.size && ascii_lower(text.data[at]) != 'e'; at++) {
        uint8_t character = text.data[at];
        if (!has_point && (character == '.' || character == ',')) {
            has_point = true;
        } else if (ascii_is_digit(character) && decimal->count < MOST_DIGITS) {
            decimal->digits[decimal->count++] = (uint8_t)(character - '0');
            decimal->point += !has_point;
        } else {
            return false;
        }
    }
    int64_t exponent = 0;
    if (at < text.size && (!number_parse_integer(span_from(text, at + 1), &exponent) ||
                           exponent < -MOST_DIGITS || exponent > MOST_DIGITS))
        return false;
    decimal->point += (int)exponent;
    return decimal->count > 0 && decimal->point <= MOST_WHOLE_DIGITS;
}

static int digit_at(const struct decimal *decimal, int index)
{
    return index >= 0 && index < decimal->count ? decimal->digits[index] : 0;
}

bool number_parse_digits(const char *text, int64_t *value)
{
    return !text[strspn(text, "0123456789")] && number_parse_integer(span_of_string(text), value);
}

bool number_parse_scaled(struct span text, int64_t scale, int64_t *value, bool *exact)
{
    bool negative = take_minus(&text);
    struct decimal decimal = {.count = 0};
    if (!read_decimal(text, &decimal))
        return false;

    /* Long multiplication of the fraction: what it carries out is whole, the rest rounds. */
    int64_t carry = 0;
    int64_t tenths = 0;
    bool more_than_tenths = false;
    for (int i = decimal.count - 1; i >= decimal.point; i--) {
        more_than_tenths = more_than_tenths || tenths != 0;
        int64_t product = digit_at(&decimal, i) * scale + carry;
        tenths = product % 10;
        carry = product / 10;
    }
    int64_t whole = 0;
    for (int i = 0; i < decimal.point; i++)
        whole = whole * 10 + digit_at(&decimal, i);
    bool outward = tenths > 5 || (tenths == 5 && (more_than_tenths || !negative));
    int64_t magnitude = whole * scale + carry + outward;
    *value = negative ? -magnitude : magnitude;
    if (exact)
        *exact = tenths == 0 && !more_than_tenths;
    return true;
}

static int64_t divide_to_even(int64_t dividend, int64_t divisor)
{
    int64_t quotient = dividend / divisor;
    int64_t twice_rest = dividend % divisor * 2;
    return quotient + (twice_rest > divisor || (twice_rest == divisor && quotient % 2));
}

void number_format_scaled(int64_t value, int64_t scale, unsigned min_decimals, struct buffer *out)
{
    int64_t magnitude = value < 0 ? -value : value;
    int64_t power = 1;
    for (unsigned decimals = 0;; decimals++, power *= 10) {
        int64_t shown = divide_to_even(magnitude * power, scale);
        int64_t read_back = (shown * scale * 2 + power - (value < 0)) / (power * 2);
        if (decimals >= min_decimals && read_back == magnitude) {
            buffer_printf(out, "%s%" PRId64, value < 0 ? "-" : "", shown / power);
            if (decimals)
                buffer_printf(out, ".%0*" PRId64, (int)decimals, shown % power);
            return;
        }
    }
}

void number_format_fixed_exactly(int64_t fixed, struct buffer *out)
{
    /* 1/65536 has sixteen decimals, so in units of 1e-16 every fraction is a whole number. */
    const int64_t one = INT64_C(10000000000000000);
    int64_t magnitude = fixed < 0 ? -fixed : fixed;
    int64_t fraction = magnitude % FIXED_ONE * (one / FIXED_ONE);
    /* Python stops at the first digit that tells the double from its neighbours. */
    int shift = 53;
    for (int64_t whole = magnitude / FIXED_ONE; whole > 1; whole /= 2)
        shift--;
    int64_t half_step = magnitude < FIXED_ONE ? 0 : one >> shift;

    int decimals = 1;
    int64_t unit = one / 10;
    for (;; decimals++, unit /= 10) {
        int64_t error = divide_to_even(fraction, unit) * unit - fraction;
        if (error <= half_step && -error <= half_step)
            break;
    }
    int64_t shown = divide_to_even(fraction, unit);
    buffer_append_string(out, fixed < 0 ? "-" : "");
    if (magnitude > 0 && magnitude * 10000 < FIXED_ONE) {
        const int64_t lead = one / 100000;
        buffer_printf(out, "%" PRId64 ".%0*" PRId64 "e-05", fraction / lead, decimals - 5,
                      fraction % lead / unit);
    } else {
        buffer_printf(out, "%" PRId64 ".%0*" PRId64, magnitude / FIXED_ONE, decimals, shown);
    }
}
