#include "edits/copies.h"

#include "base/attempt.h"
#include "base/date.h"
#include "base/text.h"
#include "edits/family_text.h"
#include "model/cff_names.h"
#include "model/names.h"
#include "model/number.h"
#include "model/style_link.h"
#include "model/version_text.h"

#include <math.h>
#include <stdlib.h>

static bool hold_number(struct copy_value *value, int64_t fixed, unsigned decimals)
{
    value->number = fixed;
    number_format_scaled(fixed, FIXED_ONE, decimals, &value->text);
    return true;
}

/* Cuts the text down to the version number in it. */
static bool hold_version(struct copy_value *value)
{
    struct span number;
    if (!version_find(buffer_span(&value->text), &number))
        return false;
    memmove(value->text.data, number.data, number.size);
    buffer_truncate(&value->text, number.size);
    return true;
}

static bool read_stored(struct copy_reading *reading, const struct field *field, int64_t *number)
{
    return face_field(reading->face, field, number, &reading->failures) == LOOKUP_FOUND;
}

static bool read_field(struct copy_reading *reading, const struct copy_place *place,
                       struct copy_value *value)
{
    int64_t number;
    return read_stored(reading, place->field, &number) &&
           hold_number(value, place->field->type == WIRE_FIXED ? number : number * FIXED_ONE,
                       place->field->decimals);
}

static bool read_date(struct copy_reading *reading, const struct copy_place *place,
                      struct copy_value *value)
{
    if (!read_stored(reading, place->field, &value->number))
        return false;
    date_format_iso(value->number, &value->text);
    return true;
}

static bool read_style(struct copy_reading *reading, const struct copy_place *place,
                       struct copy_value *value)
{
    int64_t bits;
    if (!read_stored(reading, place->field, &bits))
        return false;
    enum style style =
        place->field == OS2_fsSelection ? style_of_selection(bits) : style_of_mac_style(bits);
    value->number = style;
    buffer_append_string(&value->text, style_word(style));
    return true;
}

/* In degrees, as italicAngle is. A caret with no rise lies flat. */
static bool read_caret(struct copy_reading *reading, const struct copy_place *place,
                       struct copy_value *value)
{
    int64_t run, rise;
    if (!read_stored(reading, place->field, &run) ||
        !read_stored(reading, HHEA_caretSlopeRise, &rise))
        return false;
    double degrees = rise ? -atan((double)run / (double)rise) * 45 / atan(1) : -90;
    value->number = llround(degrees * FIXED_ONE);
    number_format_scaled(llround(degrees * 100), 100, 1, &value->text);
    return true;
}

/* Name 1 stands for the family, which name 16 holds where there is one. */
static bool read_name(struct copy_reading *reading, const struct copy_place *place,
                      struct copy_value *value)
{
    struct face *face = reading->face;
    struct report *failures = &reading->failures;
    enum lookup found =
        place->key == NAME_ID_FAMILY
            ? face_family_name(face, &value->text, failures)
            : face_name_text(face, name_pattern_of_id(place->key), &value->text, failures);
    return found == LOOKUP_FOUND && text_trim(buffer_span(&value->text)).size &&
           (place->key != NAME_ID_VERSION || hold_version(value));
}

/* Faces that share a CFF cannot each have their own names and version in it. */
static bool read_cff_text(struct copy_reading *reading, const struct copy_place *place,
                          struct copy_value *value)
{
    struct cff cff;
    if (face_shares_cff(reading->face) ||
        face_cff(reading->face, &cff, &reading->failures) != LOOKUP_FOUND)
        return false;
    struct span text = cff.font_name;
    if (place->key == CFF_NAME_INDEX || cff_string(&cff, cff.top_dict, place->key, &text))
        buffer_append_span(&value->text, text);
    else if (place->key == CFF_VERSION)
        cff_number(cff.top_dict, CFF_CID_FONT_VERSION, &value->text);
    return place->key == CFF_VERSION ? hold_version(value) : value->text.size > 0;
}

static bool read_cff_number(struct copy_reading *reading, const struct copy_place *place,
                            struct copy_value *value)
{
    struct cff cff;
    struct span code, digits;
    int64_t number = place->when_absent * FIXED_ONE;
    if (face_cff(reading->face, &cff, &reading->failures) != LOOKUP_FOUND)
        return false;
    if (place->key != CFF_POSTSCRIPT) {
        cff_fixed(&cff, place->key, &number);
        return hold_number(value, number, 0);
    }
    /* FSType has no entry of its own, and is kept as PostScript code. */
    if (!cff_string(&cff, cff.top_dict, CFF_POSTSCRIPT, &code))
        return false;
    size_t at = text_find(code, span_of_string("/FSType"), 0);
    return version_next_number(code, &at, &digits) &&
           number_parse_scaled(digits, FIXED_ONE, &number, NULL) && hold_number(value, number, 0);
}

static int64_t distance(const struct copy_reading *reading)
{
    return llabs(reading->original.number - reading->twin.number);
}

static bool are_equal(const struct copy_reading *reading)
{
    return distance(reading) == 0;
}

static bool are_one_length(const struct copy_reading *reading)
{
    return distance(reading) <= FIXED_ONE / 2;
}

static bool are_one_angle(const struct copy_reading *reading)
{
    return distance(reading) <= FIXED_ONE / 10;
}

static bool are_one_version(const struct copy_reading *reading)
{
    return version_agrees(buffer_span(&reading->twin.text), reading->original.number);
}

static bool are_in_order(const struct copy_reading *reading)
{
    return reading->original.number <= reading->twin.number;
}

static bool are_both_on_or_off(const struct copy_reading *reading)
{
    return !reading->original.number == !reading->twin.number;
}

/* PostScript measures to the stroke's centre and post to its top, though many tools do not. */
static bool are_one_underline(const struct copy_reading *reading)
{
    int64_t half = face_number_or(reading->face, POST_underlineThickness, 0) * FIXED_ONE / 2;
    return are_one_length(reading) ||
           llabs(reading->original.number - half - reading->twin.number) <= FIXED_ONE / 2;
}

static bool are_same_text(const struct copy_reading *reading)
{
    return span_equal(text_trim(buffer_span(&reading->original.text)),
                      buffer_span(&reading->twin.text));
}

/* Compilers add or drop these words, and put ASCII for `©` and accents, when they fill the CFF. */
static int next_telling_letter(struct span *text)
{
    static const char *const idle_words[] = {"copyright", "(c)", "regular"};
    while (text->size) {
        size_t idle = 0;
        for (size_t i = 0; i < COUNT_OF(idle_words); i++)
            idle = text_starts_in_any_case(*text, idle_words[i]) ? strlen(idle_words[i]) : idle;
        int letter = ascii_lower(text->data[0]);
        *text = span_from(*text, idle ? idle : 1);
        if (!idle && (ascii_is_letter(letter) || ascii_is_digit(letter)))
            return letter;
    }
    return 0;
}

static bool have_same_words(const struct copy_reading *reading)
{
    struct buffer ascii[2] = {0};
    family_append_ascii(&ascii[0], buffer_span(&reading->original.text));
    family_append_ascii(&ascii[1], buffer_span(&reading->twin.text));
    struct span one = buffer_span(&ascii[0]), other = buffer_span(&ascii[1]);
    int letter;
    bool same;
    do {
        letter = next_telling_letter(&one);
        same = letter == next_telling_letter(&other);
    } while (same && letter);
    buffer_free(&ascii[0]);
    buffer_free(&ascii[1]);
    return same;
}

/* clang-format off */
#define IN_FIELD(label, field) {label, read_field, field}
#define IN_NAME(label, id) {label, read_name, NULL, TAG_NAME, id}
#define CFF_TEXT(name, key) {"CFF." name, read_cff_text, NULL, TAG_CFF, key}
#define CFF_NUMBER(name, key, usual) {"CFF." name, read_cff_number, NULL, TAG_CFF, key, usual}

const struct copy copies[COPY_COUNT] = {
    [COPY_STYLE] = {{"fsSelection", read_style, OS2_fsSelection},
        {"macStyle", read_style, HEAD_macStyle}, are_equal, "set style="},
    [COPY_CARET] = {IN_FIELD("italicAngle", POST_italicAngle),
        {"hhea's caret", read_caret, HHEA_caretSlopeRun}, are_one_angle,
        "set caretSlopeRise=auto caretSlopeRun=auto"},
    [COPY_DATES] = {{"created", read_date, HEAD_created},
        {"modified", read_date, HEAD_modified}, are_in_order, "stamp --created WHEN --modified WHEN",
        .id = "modified-before-created"},
    [COPY_VERSION] = {IN_FIELD("fontRevision", HEAD_fontRevision),
        IN_NAME("name 5", NAME_ID_VERSION), are_one_version, "stamp --revision "},
    [COPY_CFF_VERSION] = {IN_FIELD("fontRevision", HEAD_fontRevision),
        CFF_TEXT("version", CFF_VERSION), are_one_version, "stamp --revision "},
    [COPY_CFF_FONT_NAME] = {IN_NAME("name 6", NAME_ID_POSTSCRIPT),
        CFF_TEXT("FontName", CFF_NAME_INDEX), are_same_text, .may_differ = true},
    [COPY_CFF_FAMILY_NAME] = {IN_NAME("the family", NAME_ID_FAMILY),
        CFF_TEXT("FamilyName", CFF_FAMILY_NAME), have_same_words, .may_differ = true},
    [COPY_CFF_FULL_NAME] = {IN_NAME("name 4", NAME_ID_FULL),
        CFF_TEXT("FullName", CFF_FULL_NAME), have_same_words, .may_differ = true},
    [COPY_CFF_COPYRIGHT] = {IN_NAME("name 0", 0),
        CFF_TEXT("Copyright", CFF_COPYRIGHT), have_same_words},
    [COPY_CFF_EMBEDDING] = {IN_FIELD("fsType", OS2_fsType),
        CFF_NUMBER("FSType", CFF_POSTSCRIPT, 0), are_equal},
    [COPY_CFF_ITALIC_ANGLE] = {IN_FIELD("italicAngle", POST_italicAngle),
        CFF_NUMBER("ItalicAngle", CFF_ITALIC_ANGLE, 0), are_one_angle},
    [COPY_CFF_UNDERLINE_POSITION] = {IN_FIELD("underlinePosition", POST_underlinePosition),
        CFF_NUMBER("UnderlinePosition", CFF_UNDERLINE_POSITION, -100), are_one_underline},
    [COPY_CFF_UNDERLINE_THICKNESS] = {IN_FIELD("underlineThickness", POST_underlineThickness),
        CFF_NUMBER("UnderlineThickness", CFF_UNDERLINE_THICKNESS, 50), are_one_length},
    [COPY_CFF_FIXED_PITCH] = {IN_FIELD("isFixedPitch", POST_isFixedPitch),
        CFF_NUMBER("isFixedPitch", CFF_IS_FIXED_PITCH, 0), are_both_on_or_off},
};
/* clang-format on */

static bool read_place(struct copy_reading *reading, struct face *face,
                       const struct copy_place *place, struct copy_value *value)
{
    reading->face = face;
    buffer_truncate(&value->text, 0);
    return place->read(reading, place, value);
}

bool copy_disagrees(enum copy_id id, struct face *face, struct copy_reading *reading)
{
    const struct copy *copy = &copies[id];
    return read_place(reading, face, &copy->twin, &reading->twin) &&
           read_place(reading, face, &copy->original, &reading->original) && !copy->agree(reading);
}

void copy_describe(enum copy_id id, const struct copy_reading *reading, struct buffer *out)
{
    const struct copy *copy = &copies[id];
    const char *quote = copy->original.field ? "" : "'";
    buffer_printf(out, "%s says %s%.*s%s, but %s says %s%.*s%s", copy->original.label, quote,
                  QUOTED(buffer_span(&reading->original.text)), quote, copy->twin.label, quote,
                  QUOTED(buffer_span(&reading->twin.text)), quote);
}

void copy_format_command(enum copy_id id, const struct copy_value *right, struct buffer *out)
{
    const char *command = copies[id].command;
    if (command)
        buffer_printf(out, "%s%s", command,
                      strchr(" =", command[strlen(command) - 1]) ? buffer_string(&right->text)
                                                                 : "");
}

bool copy_reading_close(struct copy_reading *reading, struct report *report)
{
    if (reading->original.text.failed || reading->twin.text.failed)
        report_no_memory(&reading->failures);
    buffer_free(&reading->original.text);
    buffer_free(&reading->twin.text);
    return attempt_finish(&reading->failures, report);
}

/* A table that no edit has touched is not read. */
static bool is_changed(struct copy_reading *reading, struct face *face,
                       const struct copy_place *place)
{
    if (!face_has_edited_table(face, place->field ? field_table(place->field)->tag : place->tag) ||
        !read_place(reading, face, place, &reading->twin))
        return false;
    read_place(reading, face_before_patch(face), place, &reading->original);
    return !span_equal(buffer_span(&reading->original.text), buffer_span(&reading->twin.text));
}

bool copies_warn(struct face *face, unsigned *warned, struct report *report)
{
    *warned = 0;
    struct copy_reading reading = {0};
    for (enum copy_id id = 0; id < COPY_COUNT; id++) {
        bool by_original = is_changed(&reading, face, &copies[id].original);
        if ((!by_original && !is_changed(&reading, face, &copies[id].twin)) ||
            (copies[id].may_differ && copy_disagrees(id, face_before_patch(face), &reading)) ||
            !copy_disagrees(id, face, &reading))
            continue;
        struct buffer text = {0};
        copy_describe(id, &reading, &text);
        if (copies[id].command) {
            buffer_append_string(&text, "; 'otmeta ");
            copy_format_command(id, by_original ? &reading.original : &reading.twin, &text);
            buffer_append_string(&text, "' makes them agree");
        }
        report_warning(report, copies[id].id ? copies[id].id : "copies-disagree", "%s",
                       buffer_string(&text));
        *warned |= 1U << id;
        reading.twin.text.failed |= text.failed;
        buffer_free(&text);
    }
    return copy_reading_close(&reading, report);
}
