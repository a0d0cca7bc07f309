#include "unit.h"

#include "model/selector.h"
#include "model/value.h"

static const struct {
    const struct field *field;
    const char *text;
    int64_t value;
    enum dialect dialect;
} spellings[] = {
    {OS2_usWeightClass, " 700 ", 700},
    {OS2_usWeightClass, "0x2BC", 700},
    {OS2_usWeightClass, "700.0", 700},
    {OS2_usWeightClass, "700,00", 700},
    {OS2_usWeightClass, "700.000", 700},
    {OS2_usWeightClass, "SemiBold", 600},
    {OS2_usWeightClass, "demi bold", 600},
    {OS2_usWeightClass, "100", 100, DIALECT_XML},
    {OS2_usWinAscent, "1,900", 1900},
    {HHEA_descender,
     "\xE2\x88\x92"
     "200",
     -200},
    {HHEA_descender, "-1,200", -1200},
    {OS2_fsType, "editable,no-subsetting", 0x108},
    {OS2_fsType, "installable, bitmaps-only", 0x200},
    {OS2_fsType, "0b1000", 8},
    {OS2_fsType, "00000001 00001000", 0x108},
    {OS2_fsType, "0000000100001000", 0x108},
    {OS2_fsType, "11", 11},
    {OS2_fsType, "8", 8, DIALECT_XML},
    {OS2_fsType, "0x0008", 8, DIALECT_XML},
    {OS2_fsType, "1", 1, DIALECT_XML},
    {HEAD_macStyle, "none", 0},
    {OS2_ulUnicodeRange2, "Non-Plane 0", 1 << 25},
    {OS2_ulCodePageRange1, "3,221,225,473", 0xC0000001},
    {OS2_sFamilyClass, "sans-serif/humanist", 0x802},
    {OS2_bProportion, "monospaced", 9},
    {HEAD_fontRevision, "1.001", 0x10042},
    {HEAD_fontRevision, "1,001", 0x10042},
    {HEAD_fontRevision, "2020.0611", 0x07E40FA4},
    {HEAD_fontRevision, "0x00010041", 0x10041},
    {HEAD_fontRevision, "2", 0x20000},
    {POST_italicAngle, "1.52587890625e-05", 1},
    {POST_italicAngle, "0.00000762939453125", 1},
    {POST_italicAngle, "-0.00000762939453125", 0},
    {POST_isFixedPitch, "TRUE", 1},
    {VHEA_version, "1.1", 0x11000},
    {VHEA_version, "1.0625", 0x11000},
    {HHEA_version, "65536", 0x10000},
    {OS2_usLowerOpticalPointSize, "161", 161},
    {OS2_usLowerOpticalPointSize, "8.05pt", 161},
    {OS2_usLowerOpticalPointSize, "8", 160, DIALECT_XML},
    {OS2_usLowerOpticalPointSize, "8.025", 160, DIALECT_XML},
    {OS2_usLowerOpticalPointSize, "8.075", 162, DIALECT_XML},
    {OS2_achVendID, "AB", TAG('A', 'B', ' ', ' ')},
    {OS2_achVendID, "ULA\\x00", TAG('U', 'L', 'A', 0)},
    {OS2_achVendID, " ABCD ", TAG('A', 'B', 'C', 'D')},
    {OS2_achVendID, "auto", TAG('a', 'u', 't', 'o')},
};

START_TEST(every_spelling_gives_its_value)
{
    struct parsed_value value;
    ck_assert_msg(value_parse(spellings[_i].field, span_of_string(spellings[_i].text),
                              spellings[_i].dialect, NULL, &value, NULL),
                  "%s", spellings[_i].text);
    ck_assert_int_eq(value.number, spellings[_i].value);
}
END_TEST

static const struct {
    const struct field *field;
    const char *text, *id;
    enum dialect dialect;
} mistakes[] = {
    {OS2_usWinAscent, "70000", "out-of-range"},
    {OS2_usWinAscent, "-1", "out-of-range"},
    {OS2_usWinAscent, "99999999999999999999", "out-of-range"},
    {OS2_usWinAscent, "1,000", "ambiguous-value"},
    {OS2_usWinAscent, "2.000", "ambiguous-value"},
    {OS2_usWinAscent, "1.900", "bad-value"},
    {OS2_usWeightClass, "0400", "ambiguous-value"},
    {OS2_usWeightClass, "400.7", "bad-value"},
    {OS2_usWeightClass, "300+100", "bad-value"},
    {OS2_usWeightClass, "-bold", "bad-value"},
    {OS2_usWeightClass, "", "bad-value"},
    {OS2_usWeightClass, "0x", "bad-value"},
    {HHEA_descender, "0xFFFF", "out-of-range"},
    {OS2_ulUnicodeRange1, "3.87557E+09", "bad-value"},
    {OS2_fsType, "11", "ambiguous-value", DIALECT_XML},
    {OS2_fsType, "100", "ambiguous-value", DIALECT_XML},
    {OS2_fsType, "00000000 0000100", "bad-value", DIALECT_XML},
    {OS2_fsType, "00000001 00000000 00000000", "out-of-range", DIALECT_XML},
    {OS2_fsType, "installable,editable", "bad-value"},
    {OS2_fsType, "auto", "cannot-derive"},
    {HEAD_fontRevision, "32768", "out-of-range"},
    {HEAD_fontRevision, "2.1.5", "bad-value"},
    {OS2_usLowerOpticalPointSize, "8.05", "bad-value"},
    {OS2_achVendID, "ABCDE", "bad-value"},
    {OS2_achVendID, "\xC3\xA9", "bad-value"},
};

START_TEST(what_is_no_single_value_is_refused)
{
    struct report report = {0};
    struct parsed_value value;
    ck_assert_msg(!value_parse(mistakes[_i].field, span_of_string(mistakes[_i].text),
                               mistakes[_i].dialect, NULL, &value, &report),
                  "%s", mistakes[_i].text);
    ck_assert_str_eq(report_message(&report, 0)->id, mistakes[_i].id);
    report_free(&report);
}
END_TEST

static void assert_reads_back(const struct field *field, int64_t number, enum dialect dialect)
{
    struct buffer text = {0};
    struct parsed_value value;
    value_format(field, number, dialect, &text);
    ck_assert_msg(value_parse(field, buffer_span(&text), dialect, NULL, &value, NULL) &&
                      value.number == number,
                  "%s=%s", field->name, buffer_string(&text));
    buffer_free(&text);
}

START_TEST(any_bits_in_any_field_read_back_from_their_text)
{
    uint64_t seed = 2;
    for (const struct table *const *table = described_tables; *table; table++) {
        for (size_t i = 0; i < (*table)->field_count * 200; i++) {
            const struct field *field = &(*table)->fields[i % (*table)->field_count];
            uint8_t bytes[128];
            field_store(field, bytes, (int64_t)(next_random(&seed) >> next_random(&seed) % 64));
            assert_reads_back(field, field_load(field, bytes), DIALECT_PLAIN);
            assert_reads_back(field, field_load(field, bytes), DIALECT_XML);
        }
    }
}
END_TEST

START_TEST(every_name_of_a_value_reads_back_as_that_value)
{
    for (const struct table *const *table = described_tables; *table; table++) {
        for (size_t i = 0; i < (*table)->field_count; i++) {
            const struct field *field = &(*table)->fields[i];
            struct parsed_value value;
            for (const struct named_value *named = field->values; named && named->name; named++) {
                ck_assert(value_parse(field, span_of_string(named->name), DIALECT_PLAIN, NULL,
                                      &value, NULL));
                ck_assert_int_eq(value.number, named->value);
            }
            for (const struct named_bit *bit = field->bits; bit && bit->name; bit++) {
                ck_assert(value_parse(field, span_of_string(bit->name), DIALECT_PLAIN, NULL, &value,
                                      NULL));
                ck_assert_int_eq(value.number, INT64_C(1) << bit->bit);
            }
        }
    }
}
END_TEST

START_TEST(rows_cover_their_tables_and_own_their_names)
{
    static const size_t lengths[] = {54, 36, 100, 32, 36};
    for (size_t t = 0; t < COUNT_OF(lengths); t++) {
        size_t offset = 0;
        for (size_t i = 0; i < described_tables[t]->field_count; i++) {
            const struct field *field = &described_tables[t]->fields[i];
            struct selector selector;
            ck_assert_uint_eq(field->offset, offset);
            ck_assert_ptr_eq(field_table(field), described_tables[t]);
            bool owns_name = selector_parse(span_of_string(field->name), &selector, NULL) &&
                             selector.field == field;
            ck_assert_msg(owns_name != field->qualified, "%s", field->name);
            offset += field_size(field);
        }
        ck_assert_uint_eq(offset, lengths[t]);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_spelling_gives_its_value, 0, COUNT_OF(spellings));
    tcase_add_loop_test(tests, what_is_no_single_value_is_refused, 0, COUNT_OF(mistakes));
    tcase_add_test(tests, any_bits_in_any_field_read_back_from_their_text);
    tcase_add_test(tests, every_name_of_a_value_reads_back_as_that_value);
    tcase_add_test(tests, rows_cover_their_tables_and_own_their_names);
}
