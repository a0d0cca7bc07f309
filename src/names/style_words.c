#include "names/styles.h"

#include "base/text.h"

enum {
    /* Bounds the search through words that run together, as in `condensedbolditalic`. */
    MOST_RUN_TOGETHER = 4
};

const struct word_class regular_weight = {WEIGHT_REGULAR, 350, 450};
const struct word_class normal_width = {WIDTH_NORMAL, WIDTH_NORMAL, WIDTH_NORMAL};

/* Each list holds whole spellings, and after a colon the abbreviations. */
#define SEMI "semi:sem sm"
#define DEMI "demi semi:dem sem sm"
#define EXTRA "extra:ext ex x"
#define ULTRA "ultra:ult"
#define EXTRA_OR_ULTRA "extra ultra:ext ex x ult"
#define LIGHT "light:lt"
#define BOLD "bold:bd bld"
#define BLACK "black:blk"
#define CONDENSED "condensed narrow:cond cn cd"
#define EXPANDED "expanded extended wide:exp"

static const struct {
    const char *prefixes; /* or NULL */
    const char *stems;
    enum word_kind kind;
    struct word_class range;
} known_words[] = {
    {NULL, "regular roman normal plain:reg rg", WORD_REGULAR},
    /* Windows once smeared weights below 250, so many light faces have 250 or 275. */
    {NULL, "thin hairline:hair th", WORD_WEIGHT, {100, 1, 275}},
    {EXTRA_OR_ULTRA, "thin", WORD_WEIGHT, {50, 1, 250}},
    {EXTRA_OR_ULTRA, LIGHT, WORD_WEIGHT, {200, 150, 275}},
    {NULL, LIGHT, WORD_WEIGHT, {300, 250, 350}},
    {DEMI, LIGHT, WORD_WEIGHT, {350, 300, 390}},
    {NULL, "book", WORD_WEIGHT, {WEIGHT_REGULAR, 325, 450}},
    {NULL, "medium:med md", WORD_WEIGHT, {500, 450, 550}},
    {NULL, "demi", WORD_WEIGHT, {600, 550, 650}},
    {DEMI, BOLD, WORD_WEIGHT, {600, 550, 650}},
    {NULL, BOLD, WORD_WEIGHT, {WEIGHT_BOLD, 650, 775}},
    {EXTRA_OR_ULTRA, BOLD, WORD_WEIGHT, {800, 750, 850}},
    {NULL, "black heavy ultra:blk hv", WORD_WEIGHT, {900, 750, 1000}},
    {EXTRA_OR_ULTRA, BLACK, WORD_WEIGHT, {950, 900, 1000}},
    {ULTRA, CONDENSED, WORD_WIDTH, {1, 1, 2}},
    {EXTRA_OR_ULTRA, "compressed", WORD_WIDTH, {1, 1, 2}},
    {EXTRA, CONDENSED, WORD_WIDTH, {2, 1, 3}},
    {NULL, "compressed", WORD_WIDTH, {2, 1, 3}},
    {NULL, CONDENSED, WORD_WIDTH, {3, 2, 4}},
    {SEMI, CONDENSED, WORD_WIDTH, {4, 3, 4}},
    {SEMI, EXPANDED, WORD_WIDTH, {6, 6, 7}},
    {NULL, EXPANDED, WORD_WIDTH, {7, 6, 9}},
    {EXTRA, EXPANDED, WORD_WIDTH, {8, 7, 9}},
    {ULTRA, EXPANDED, WORD_WIDTH, {9, 8, 9}},
    {NULL, "italic kursiv:ital ita it", WORD_ITALIC},
    {NULL, "oblique slanted inclined:obli obl", WORD_OBLIQUE},
    {NULL,
     "display text caption subhead deck micro banner poster headline titling outline inline "
     "shadow stencil rounded",
     WORD_VARIANT},
};

bool weight_contradicts(struct word_class word, int64_t weight)
{
    /* 400 is what a tool leaves when nobody says otherwise, but Medium is an old word for it. */
    bool may_be_regular = word.usual == WEIGHT_REGULAR || word.usual == WEIGHT_MEDIUM;
    return (weight == WEIGHT_REGULAR && !may_be_regular) || weight < word.least - 100 ||
           weight > word.most + 100;
}

static bool is_separator(int c)
{
    return ascii_is_space(c) || c == '-' || c == '_' || c == ',';
}

/* Whether the spelling shows that one word ends at `at`, which is past the start of the text. */
static bool is_boundary(struct span text, size_t at)
{
    if (at == text.size || is_separator(text.data[at]))
        return true;
    int before = text.data[at - 1], here = text.data[at];
    if (!ascii_is_capital(here))
        return ascii_is_digit(here) && ascii_is_letter(before);
    return !ascii_is_capital(before) || (at + 1 < text.size && ascii_is_small(text.data[at + 1]));
}

/* The length of the longest spelling in the list with which `text` begins, or 0. */
static size_t match_list(struct span text, const char *list, bool *is_abbreviated)
{
    size_t longest = 0;
    bool is_past_colon = false, longest_is_short = false;
    while (*list) {
        size_t same = 0, size = 0;
        for (; ascii_is_small(list[size]); size++)
            same += same == size && size < text.size && ascii_lower(text.data[size]) == list[size];
        if (same == size && size > longest) {
            longest = size;
            longest_is_short = is_past_colon;
        }
        is_past_colon |= list[size] == ':';
        list += size + (list[size] != 0);
    }
    *is_abbreviated |= longest_is_short;
    return longest;
}

/* The word of one row at the start of `text`; it is empty where there is none. */
static struct style_word match_row(struct span text, size_t row)
{
    struct style_word word = {{text.data, 0}, known_words[row].kind, known_words[row].range};
    size_t at = 0;
    if (known_words[row].prefixes) {
        at = match_list(text, known_words[row].prefixes, &word.is_abbreviated);
        if (at == 0)
            return word;
        at += at < text.size && is_separator(text.data[at]);
    }
    size_t stem = match_list(span_from(text, at), known_words[row].stems, &word.is_abbreviated);
    word.text.size = stem ? at + stem : 0;
    return word;
}

/* An optical size such as `10pt`. */
static struct style_word match_size(struct span text)
{
    size_t at = 0;
    while (at < text.size && at < 4 && ascii_is_digit(text.data[at]))
        at++;
    bool is_size =
        at && text_starts_in_any_case(span_from(text, at), "pt") && is_boundary(text, at + 2);
    return (struct style_word){{text.data, is_size ? at + 2 : 0}, WORD_VARIANT};
}

/* The longest known word at the start of `text`. Where the spelling shows no end to it, as in
 * `bolditalic` or `Blackletter`, it counts only if another whole known word follows. */
static struct style_word match_known(struct span text)
{
    struct style_word first = {{text.data, 0}};
    for (size_t at = 0, count = 0; count < MOST_RUN_TOGETHER; count++) {
        struct style_word best = match_size(span_from(text, at));
        for (size_t row = 0; row < COUNT_OF(known_words); row++) {
            struct style_word word = match_row(span_from(text, at), row);
            bool may_end = word.text.size && (!word.is_abbreviated ||
                                              (count == 0 && is_boundary(text, word.text.size)));
            if (word.text.size > best.text.size && may_end)
                best = word;
        }
        if (best.text.size == 0)
            break;
        first = count ? first : best;
        at += best.text.size;
        if (is_boundary(text, at))
            return first;
    }
    return (struct style_word){{text.data, 0}};
}

/* `SCBold` is two words, and `SmText` one. */
static bool begins_class_word(struct span text)
{
    enum word_kind kind = match_known(text).kind;
    return kind != WORD_UNKNOWN && kind != WORD_VARIANT;
}

bool style_next_word(struct span *rest, struct style_word *word)
{
    while (rest->size && is_separator(rest->data[0]))
        *rest = span_from(*rest, 1);
    if (rest->size == 0)
        return false;
    *word = match_known(*rest);
    if (word->text.size == 0) {
        size_t end = 1;
        while (end < rest->size && !is_separator(rest->data[end]) &&
               !(is_boundary(*rest, end) && begins_class_word(span_from(*rest, end))))
            end++;
        word->text.size = end;
    }
    *rest = span_from(*rest, word->text.size);
    return true;
}

struct style_meaning style_meaning(struct span style)
{
    struct style_meaning meaning = {0};
    for (struct style_word word; style_next_word(&style, &word);) {
        if (word.range.usual) {
            struct word_class *range = word.kind == WORD_WEIGHT ? &meaning.weight : &meaning.width;
            meaning.is_contradictory |= range->usual && range->usual != word.range.usual;
            *range = word.range;
        }
        meaning.is_italic |= word.kind == WORD_ITALIC;
        meaning.is_oblique |= word.kind == WORD_OBLIQUE;
        meaning.has_variant |= word.kind == WORD_VARIANT;
        meaning.has_unknown_word |= word.kind == WORD_UNKNOWN;
        meaning.has_known_word |= word.kind != WORD_UNKNOWN;
    }
    return meaning;
}
