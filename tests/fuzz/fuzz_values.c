/* FIELD=VALUE, with dates: whatever is accepted prints as text that reads back the same. */
#include "fuzz.h"

#include "base/text.h"
#include "edits/patch.h"

static void require_round_trip(const struct field *field, struct span text, enum dialect dialect)
{
    const int64_t now = 0;
    struct report report = {0};
    struct parsed_value value, again;
    bool accepted = value_parse(field, text, dialect, &now, &value, &report);
    REQUIRE(accepted == (report.errors == 0));
    if (accepted && !value.derive) {
        struct buffer printed = {0};
        REQUIRE(value.number >= field_min(field) && value.number <= field_max(field));
        value_format(field, value.number, dialect, &printed);
        REQUIRE(value_parse(field, buffer_span(&printed), dialect, NULL, &again, NULL));
        REQUIRE(again.number == value.number);
        value_describe(field, value.number, (struct span){0}, &printed);
        buffer_free(&printed);
    }
    report_free(&report);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const struct field *const one_of_each_kind[] = {
        HEAD_created,     HEAD_fontRevision,   POST_italicAngle,
        VHEA_version,     OS2_fsType,          OS2_achVendID,
        OS2_sFamilyClass, OS2_ulUnicodeRange1, OS2_usLowerOpticalPointSize};
    struct span value = {data, size};
    struct span field = text_split(&value, '=');
    for (size_t i = 0; i < COUNT_OF(one_of_each_kind); i++) {
        require_round_trip(one_of_each_kind[i], value, DIALECT_PLAIN);
        require_round_trip(one_of_each_kind[i], value, DIALECT_XML);
    }
    struct report report = {0};
    struct patch patch = {0};
    bool accepted = patch_set(&patch, selector_list_next(&field), value, &report);
    REQUIRE(accepted == (report.errors == 0));
    REQUIRE(accepted == (patch.changes.count > 0));
    patch_free(&patch);
    report_free(&report);
    return 0;
}
