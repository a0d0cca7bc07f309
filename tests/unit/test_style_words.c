#include "unit.h"

#include "names/scheme.h"
#include "names/styles.h"
#include "tables/name.h"

static const struct {
    const char *style;
    const char *words; /* with `|` between them */
    int weight, width;
    bool is_sloped, has_unknown_word;
} styles[] = {
    {"Regular", "Regular"},
    {"RegularItalic", "Regular|Italic", .is_sloped = true},
    {"Semi Bold", "Semi Bold", 600},
    {"SemiBold Condensed", "SemiBold|Condensed", 600, 3},
    {"Demi", "Demi", 600},
    {"Demi Light", "Demi Light", 350},
    {"Book Oblique", "Book|Oblique", 400, .is_sloped = true},
    {"bolditalic", "bold|italic", 700, .is_sloped = true},
    {"BOLDITALIC", "BOLD|ITALIC", 700, .is_sloped = true},
    {"BdIt", "Bd|It", 700, .is_sloped = true},
    {"SmBdCn", "SmBd|Cn", 600, 3},
    {"Ultra", "Ultra", 900},
    {"UltraCondensed_extra-light", "UltraCondensed|extra-light", 200, 1},
    {"Extended", "Extended", 0, 7},
    {"10ptDisplayThin", "10pt|Display|Thin", 100},
    {"SCBold", "SC|Bold", 700, .has_unknown_word = true},
    {"Blackletter", "Blackletter", .has_unknown_word = true},
    {"Italiana", "Italiana", .has_unknown_word = true},
    {"Think", "Think", .has_unknown_word = true},
    {"W3", "W3", .has_unknown_word = true},
    {" - ", ""},
};

START_TEST(a_style_is_read_in_any_spelling)
{
    struct buffer words = {0};
    struct span rest = span_of_string(styles[_i].style);
    struct style_meaning meaning = style_meaning(rest);
    for (struct style_word word; style_next_word(&rest, &word);) {
        buffer_append_string(&words, words.size ? "|" : "");
        buffer_append_span(&words, word.text);
    }
    ck_assert_str_eq(buffer_string(&words), styles[_i].words);
    ck_assert_int_eq(meaning.weight.usual, styles[_i].weight);
    ck_assert_int_eq(meaning.width.usual, styles[_i].width);
    ck_assert_int_eq(style_is_sloped(meaning), styles[_i].is_sloped);
    ck_assert_int_eq(meaning.has_unknown_word, styles[_i].has_unknown_word);
    ck_assert(!meaning.is_contradictory);
    buffer_free(&words);
}
END_TEST

START_TEST(two_weights_contradict_each_other)
{
    ck_assert(style_meaning(span_of_string("Light Bold")).is_contradictory);
    ck_assert(!style_meaning(span_of_string("Bold Bold")).is_contradictory);
}
END_TEST

START_TEST(a_postscript_name_is_legal_and_keeps_its_style)
{
    struct buffer name = {0}, family = {0};
    struct span style = span_of_string("Semi-Bold Italic");
    ck_assert(postscript_name_build(&name, span_of_string("Caf\xC3\xA9 (Sans)"), style));
    ck_assert_str_eq(buffer_string(&name), "CafeSans-SemiBoldItalic");

    buffer_truncate(&name, 0);
    buffer_append_repeated(&family, 'A', 70);
    ck_assert(!postscript_name_build(&name, buffer_span(&family), style));
    ck_assert_uint_eq(name.size, LONGEST_POSTSCRIPT_NAME);
    ck_assert_str_eq(strchr(buffer_string(&name), '-'), "-SemiBoldItalic");
    buffer_free(&name);
    buffer_free(&family);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_style_is_read_in_any_spelling, 0, (int)COUNT_OF(styles));
    tcase_add_test(tests, two_weights_contradict_each_other);
    tcase_add_test(tests, a_postscript_name_is_legal_and_keeps_its_style);
}
