#include "model/cff_fields.h"

#include "base/text.h"
#include "model/number.h"
#include "model/value.h"
#include "model/version_text.h"
#include "tables/name.h"

/* clang-format off */
const struct cff_field cff_fields[CFF_FIELD_COUNT] = {
    [CFF_FIELD_FONT_NAME] = {"FontName", CFF_NAME_INDEX, CFF_FORM_POSTSCRIPT_NAME,
        "The font's name in PDF files; auto takes name ID 6"},
    [CFF_FIELD_FULL_NAME] = {"FullName", CFF_FULL_NAME, CFF_FORM_LATIN_1,
        "Full name; auto takes name ID 4"},
    [CFF_FIELD_FAMILY_NAME] = {"FamilyName", CFF_FAMILY_NAME, CFF_FORM_LATIN_1,
        "Family; auto takes name ID 16, or else 1"},
    [CFF_FIELD_WEIGHT] = {"Weight", CFF_WEIGHT, CFF_FORM_ASCII,
        "The weight in a word; auto follows usWeightClass"},
    [CFF_FIELD_VERSION] = {"version", CFF_VERSION, CFF_FORM_ASCII,
        "Version; auto follows fontRevision"},
    [CFF_FIELD_CID_VERSION] = {"CIDFontVersion", CFF_CID_FONT_VERSION, CFF_FORM_DECIMAL,
        "Version of a CID-keyed font; auto takes fontRevision"},
    [CFF_FIELD_COPYRIGHT] = {"Copyright", CFF_COPYRIGHT, CFF_FORM_LATIN_1,
        "Copyright; auto takes name ID 0"},
    [CFF_FIELD_NOTICE] = {"Notice", CFF_NOTICE, CFF_FORM_LATIN_1,
        "Trademark or copyright; auto takes name ID 7 or 0, whichever it holds"},
    [CFF_FIELD_EMBEDDING] = {"FSType", CFF_POSTSCRIPT, CFF_FORM_EMBEDDING,
        "Embedding permissions; auto takes fsType"},
    [CFF_FIELD_ITALIC_ANGLE] = {"ItalicAngle", CFF_ITALIC_ANGLE, CFF_FORM_DECIMAL,
        "Slant in degrees; auto takes italicAngle", "0"},
    [CFF_FIELD_FIXED_PITCH] = {"isFixedPitch", CFF_IS_FIXED_PITCH, CFF_FORM_SWITCH,
        "Whether the font is monospaced; auto takes post's", "0"},
    [CFF_FIELD_UNDERLINE_POSITION] = {"UnderlinePosition", CFF_UNDERLINE_POSITION, CFF_FORM_DECIMAL,
        "Height of the underline's centre; auto follows post's, which is of its top", "-100"},
    [CFF_FIELD_UNDERLINE_THICKNESS] = {"UnderlineThickness", CFF_UNDERLINE_THICKNESS,
        CFF_FORM_DECIMAL, "Thickness of the underline; auto takes post's", "50"},
};
/* clang-format on */

const struct cff_field *cff_field_named(struct span name, struct report *report)
{
    struct suggestion suggestion = {.word = name};
    for (size_t i = 0; i < CFF_FIELD_COUNT; i++) {
        if (text_equals_any_case(name, cff_fields[i].name))
            return &cff_fields[i];
        suggestion_consider(&suggestion, cff_fields[i].name);
    }
    if (suggestion.best)
        report_error(report, "unknown-field", "CFF has no field '%.*s'; did you mean '%s'?",
                     QUOTED(name), suggestion.best);
    else
        report_error(report, "unknown-field",
                     "CFF has no field '%.*s'; 'otmeta fields CFF' lists them", QUOTED(name));
    return NULL;
}

const struct cff_field *cff_field_in(const struct cff *cff, const struct cff_field *field)
{
    struct cff_entry entry;
    bool stands_in = field->key == CFF_VERSION &&
                     !cff_find_entry(cff->top_dict, CFF_VERSION, &entry) &&
                     cff_find_entry(cff->top_dict, CFF_CID_FONT_VERSION, &entry);
    return stands_in ? &cff_fields[CFF_FIELD_CID_VERSION] : field;
}

bool cff_find_embedding(struct span code, struct span *definition, struct span *number)
{
    size_t start = text_find(code, span_of_string("/FSType"), 0), end = start;
    if (start == SIZE_MAX || !version_next_number(code, &end, number))
        return false;
    size_t def = text_find(code, span_of_string("def"), end);
    *definition =
        (struct span){code.data + start, (def == SIZE_MAX ? end : def + strlen("def")) - start};
    return true;
}

/* The format names no encoding. FontForge writes UTF-8, and fontTools Latin-1. */
static void append_decoded(struct span string, struct buffer *text)
{
    if (utf8_is_valid(string))
        buffer_append_span(text, string);
    else
        for (size_t i = 0; i < string.size; i++)
            utf8_append(text, string.data[i]);
}

bool cff_field_read(const struct cff_field *field, const struct cff *cff, struct buffer *text)
{
    struct span string = cff->font_name, definition;
    if (field->form == CFF_FORM_DECIMAL || field->form == CFF_FORM_SWITCH) {
        int64_t fixed;
        bool is_stored = cff_fixed(cff, field->key, &fixed);
        if (is_stored)
            number_format_scaled(fixed, FIXED_ONE, 0, text);
        else if (field->usual)
            buffer_append_string(text, field->usual);
        return is_stored || field->usual;
    }
    if ((field->key != CFF_NAME_INDEX && !cff_string(cff, cff->top_dict, field->key, &string)) ||
        (field->form == CFF_FORM_EMBEDDING && !cff_find_embedding(string, &definition, &string)))
        return false;
    append_decoded(string, text);
    return true;
}

enum lookup face_cff_field(struct face *face, const struct cff_field *field, struct buffer *text,
                           struct report *report)
{
    struct cff cff;
    enum lookup lookup = face_cff(face, &cff, report);
    if (lookup != LOOKUP_FOUND)
        return lookup;
    return cff_field_read(cff_field_in(&cff, field), &cff, text) ? LOOKUP_FOUND : LOOKUP_ABSENT;
}

static bool refuse(const struct cff_field *field, struct span value, const char *advice,
                   struct report *report)
{
    return report_error(report, "bad-value", "CFF.%s cannot be '%.*s'; %s", field->name,
                        QUOTED(value), advice);
}

static bool check_text(const struct cff_field *field, struct span value, struct report *report)
{
    if (field->form == CFF_FORM_POSTSCRIPT_NAME)
        return postscript_name_is_legal(value, LONGEST_POSTSCRIPT_NAME) ||
               refuse(field, value,
                      "use 1 to 63 ASCII characters, without spaces or any of [](){}<>/%", report);
    bool is_ascii = field->form == CFF_FORM_ASCII;
    for (size_t at = 0; at < value.size;) {
        int32_t character = utf8_next(value, &at);
        if (character <= 0 || character > (is_ascii ? 0x7E : 0xFF))
            return refuse(field, value,
                          is_ascii ? "use ASCII characters only"
                                   : "use Latin-1 characters only, or auto for an ASCII spelling",
                          report);
    }
    return value.size <= UINT16_MAX || refuse(field, value, "use at most 65535 bytes", report);
}

bool cff_field_parse_number(const struct cff_field *field, struct span value, int64_t *fixed,
                            struct report *report)
{
    if (field->form == CFF_FORM_DECIMAL)
        return (number_parse_scaled(text_trim(value), FIXED_ONE, fixed, NULL) &&
                *fixed >= INT32_MIN && *fixed <= INT32_MAX) ||
               refuse(field, value, "use a number from -32768 to 32767", report);
    bool on = false;
    struct parsed_value bits = {0};
    bool parsed = field->form == CFF_FORM_SWITCH
                      ? value_parse_switch(value, &on) || refuse(field, value, "use 1 or 0", report)
                      : value_parse(OS2_fsType, value, DIALECT_PLAIN, NULL, &bits, report);
    *fixed = (on ? 1 : bits.number) * FIXED_ONE;
    return parsed;
}

bool cff_field_parse(const struct cff_field *field, struct span value, struct buffer *text,
                     struct report *report)
{
    int64_t fixed = 0;
    bool is_number = cff_field_is_number(field);
    if (is_number ? !cff_field_parse_number(field, value, &fixed, report)
                  : !check_text(field, value, report))
        return false;
    if (is_number)
        number_format_scaled(fixed, FIXED_ONE, 0, text);
    else
        buffer_append_span(text, value);
    return !text->failed || report_no_memory(report);
}
