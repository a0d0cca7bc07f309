#include "model/version_text.h"

#include "base/text.h"
#include "model/number.h"

static bool is_digit_at(struct span text, size_t at)
{
    return at < text.size && ascii_is_digit(text.data[at]);
}

bool version_next_number(struct span text, size_t *position, struct span *number)
{
    size_t start = *position;
    while (start < text.size && !is_digit_at(text, start))
        start++;
    if (start >= text.size)
        return false;
    size_t end = start;
    while (is_digit_at(text, end) || (is_digit_at(text, end + 1) && text.data[end] == '.'))
        end++;
    *number = (struct span){text.data + start, end - start};
    *position = end;
    return true;
}

bool version_is_dotted(struct span number)
{
    return memchr(number.data, '.', number.size) != NULL;
}

/* The letters that last stand before `*end`, which moves to their start. */
static struct span word_before(struct span text, size_t *end)
{
    while (*end && text.data[*end - 1] && strchr(" :=.(", text.data[*end - 1]))
        --*end;
    size_t size = 0;
    for (; *end && ascii_is_letter(text.data[*end - 1]); --*end)
        size++;
    return (struct span){text.data + *end, size};
}

static bool is_one_of(struct span word, const char *const *words)
{
    for (; *words; words++)
        if (text_equals_any_case(word, *words))
            return true;
    return false;
}

static const char *const version_words[] = {"version", "ver",     "v", "revision",
                                            "rev",     "release", NULL};

bool version_is_of_tool(struct span text, struct span number)
{
    static const char *const tools[] = {
        "FontForge",   "PfaEdit", "Fontographer", "FontLab",    "FontCreator",
        "ttfautohint", "hotconv", "makeotf",      "makeotfexe", "lib",
        "Core",        "Glyphs",  "fontmake",     "gftools",    NULL};
    size_t end = (size_t)(number.data - text.data);
    struct span word = word_before(text, &end);
    return is_one_of(is_one_of(word, version_words) ? word_before(text, &end) : word, tools);
}

bool version_is_announced(struct span text, struct span number)
{
    size_t end = (size_t)(number.data - text.data);
    return is_one_of(word_before(text, &end), version_words);
}

bool version_is_whole_part(struct span text, struct span number)
{
    size_t start = (size_t)(number.data - text.data);
    size_t end = start + number.size;
    while (start && text.data[start - 1] == ' ')
        start--;
    while (end < text.size && text.data[end] == ' ')
        end++;
    return (start == 0 || text.data[start - 1] == ';') &&
           (end == text.size || text.data[end] == ';');
}

/* As the seconds of `11:29:29.747664`, in a font that has its build time for a version. */
static bool is_of_time(struct span text, struct span number)
{
    size_t start = (size_t)(number.data - text.data);
    return start >= 5 && text.data[start - 1] == ':' && is_digit_at(text, start - 2) &&
           text.data[start - 4] == ':' && is_digit_at(text, start - 5);
}

/* Higher is likelier; 0 for a number that is not the font's version. */
static int likelihood(struct span text, struct span number, bool in_first_part)
{
    if (version_is_of_tool(text, number) || is_of_time(text, number))
        return 0;
    bool is_announced = version_is_announced(text, number);
    bool is_dotted = version_is_dotted(number);
    if (!in_first_part)
        return is_dotted && (is_announced || version_is_whole_part(text, number));
    if (is_announced || (is_dotted && number.data == text.data))
        return 3;
    return is_dotted || number.size == text.size ? 2 : 0;
}

bool version_find(struct span text, struct span *number)
{
    size_t first_part_end = text_find(text, span_of_string(";"), 0);
    int best = 0;
    struct span next;
    for (size_t at = 0; version_next_number(text, &at, &next);) {
        int score = likelihood(text, next, at <= first_part_end);
        if (score > best) {
            best = score;
            *number = next;
        }
    }
    return best > 0;
}

/* 0 once there is none left. */
static int64_t take_part(struct span *number)
{
    int64_t value = 0;
    if (number->size && !number_parse_integer(text_split(number, '.'), &value))
        value = INT64_MAX;
    return value;
}

bool version_for_windows(struct span text, struct span *number)
{
    for (size_t at = 0; version_next_number(text, &at, number);) {
        if (!version_is_dotted(*number))
            continue;
        struct span rest = *number;
        int64_t major = take_part(&rest), minor = take_part(&rest);
        return major < UINT16_MAX && minor < UINT16_MAX;
    }
    return false;
}

bool version_parts_precede(struct span a, struct span b)
{
    while (a.size || b.size) {
        int64_t of_a = take_part(&a), of_b = take_part(&b);
        if (of_a != of_b)
            return of_a < of_b;
    }
    return false;
}

bool version_to_fixed(struct span number, int64_t *fixed)
{
    struct span dot = span_of_string(".");
    size_t first = text_find(number, dot, 0);
    size_t second = first == SIZE_MAX ? SIZE_MAX : text_find(number, dot, first + 1);
    if (second != SIZE_MAX)
        number.size = second;
    return number_parse_scaled(number, FIXED_ONE, fixed, NULL) && *fixed <= INT32_MAX;
}

bool version_agrees(struct span number, int64_t revision)
{
    int64_t fixed;
    return version_to_fixed(number, &fixed) && fixed >= revision - VERSION_TOLERANCE &&
           fixed <= revision + VERSION_TOLERANCE;
}

int64_t version_thousandths(int64_t revision)
{
    return (revision * 1000 + FIXED_ONE / 2) / FIXED_ONE;
}

void version_step(int64_t revision, struct span named, int64_t step, struct buffer *out)
{
    int64_t thousandths = version_thousandths(revision), fixed;
    bool is_named = version_to_fixed(named, &fixed);
    struct span further_decimals = {0};
    if (is_named && fixed >= revision - VERSION_TOLERANCE) {
        struct span rest = named;
        thousandths = take_part(&rest);
        struct span decimals = rest.size ? text_split(&rest, '.') : rest;
        for (size_t i = 0; i < 3; i++)
            thousandths = thousandths * 10 + (i < decimals.size ? decimals.data[i] - '0' : 0);
        if (decimals.size > 3)
            further_decimals = span_from(decimals, 3);
    }
    size_t start = out->size;
    number_format_scaled(thousandths + step, 1000, 3, out);
    buffer_append_span(out, further_decimals);
    /* Windows reads the decimals as a whole number, so 1.101 is below 1.0500 and 1.1010 above. */
    struct span readable;
    while (is_named && version_for_windows(named, &readable) && !out->failed &&
           out->size - start < named.size &&
           version_parts_precede(span_from(buffer_span(out), start), named))
        buffer_append_u8(out, '0');
}

void version_format(int64_t revision, struct buffer *out)
{
    int64_t thousandths = version_thousandths(revision);
    /* Compilers round or cut the decimals, so either neighbour in 65536ths stands for them. */
    int64_t error = revision * 1000 - thousandths * FIXED_ONE;
    if (revision >= 0 && error > -1000 && error < 1000)
        buffer_printf(out, "%d.%03d", (int)(thousandths / 1000), (int)(thousandths % 1000));
    else
        number_format_scaled(revision, FIXED_ONE, 3, out);
}
