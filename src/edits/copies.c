#include "edits/copies.h"

#include "base/date.h"
#include "base/report.h"
#include "base/text.h"
#include "model/cff_fields.h"
#include "model/names.h"
#include "model/number.h"
#include "model/style_link.h"
#include "model/version_text.h"
#include "names/scheme.h"

#include <math.h>
#include <stdio.h>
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
        place->name_id == NAME_ID_FAMILY
            ? face_family_name(face, &value->text, failures)
            : face_name_text(face, name_pattern_of_id(place->name_id), &value->text, failures);
    return found == LOOKUP_FOUND && text_trim(buffer_span(&value->text)).size &&
           (place->name_id != NAME_ID_VERSION || hold_version(value));
}

static bool read_cff(struct copy_reading *reading, const struct copy_place *place,
                     struct copy_value *value)
{
    if (face_cff_field(reading->face, place->cff, &value->text, &reading->failures) != LOOKUP_FOUND)
        return false;
    if (cff_field_is_number(place->cff))
        return number_parse_scaled(buffer_span(&value->text), FIXED_ONE, &value->number, NULL);
    return place->cff->key == CFF_VERSION ? hold_version(value) : value->text.size > 0;
}

/* Adobe's and Google's compilers keep the trademark in the notice, and FontForge the copyright. */
static bool is_copyright_notice(struct copy_reading *reading, struct span notice)
{
    for (; notice.size; notice = span_from(notice, 1))
        if (text_starts_in_any_case(notice, "copyright") ||
            text_starts_in_any_case(notice, "(c)") || text_starts_in_any_case(notice, "©"))
            return true;
    struct buffer text = {0};
    struct face *face = reading->face;
    bool is_alone = face_cff_field(face, &cff_fields[CFF_FIELD_COPYRIGHT], &text,
                                   &reading->failures) != LOOKUP_FOUND &&
                    face_name_text(face, name_pattern_of_id(NAME_ID_TRADEMARK), &text,
                                   &reading->failures) != LOOKUP_FOUND;
    buffer_free(&text);
    return is_alone;
}

/* The place's name id says which kind of notice is wanted. */
static bool read_notice(struct copy_reading *reading, const struct copy_place *place,
                        struct copy_value *value)
{
    return read_cff(reading, place, value) &&
           is_copyright_notice(reading, buffer_span(&value->text)) ==
               (place->name_id == NAME_ID_COPYRIGHT);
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

/* PostScript measures to the stroke's centre and post to its top. */
int64_t copy_underline_centre(const struct copy_reading *reading)
{
    return reading->original.number -
           face_number_or(reading->face, POST_underlineThickness, 0) * FIXED_ONE / 2;
}

/* Many tools write one number in both places. */
static bool are_one_underline(const struct copy_reading *reading)
{
    return are_one_length(reading) ||
           llabs(copy_underline_centre(reading) - reading->twin.number) <= FIXED_ONE / 2;
}

static bool are_one_postscript_name(const struct copy_reading *reading)
{
    struct span name = text_trim(buffer_span(&reading->original.text));
    struct buffer legal = {0};
    postscript_name_build(&legal, name, span_of_string(""));
    bool same = span_equal(name, buffer_span(&reading->twin.text)) || legal.size == 0 ||
                span_equal(buffer_span(&legal), buffer_span(&reading->twin.text));
    buffer_free(&legal);
    return same;
}

static bool have_same_words(const struct copy_reading *reading)
{
    struct report attempt = {0};
    bool same = cff_says_name(buffer_span(&reading->twin.text),
                              buffer_span(&reading->original.text), &attempt);
    face_keep_failure(reading->face, &attempt);
    return same;
}

static bool are_one_weight(const struct copy_reading *reading)
{
    return cff_says_weight(buffer_span(&reading->twin.text), reading->original.number / FIXED_ONE);
}

/* clang-format off */
#define IN_FIELD(label, field) {label, read_field, field}
#define IN_NAME(id) {NULL, read_name, .name_id = (id)}
#define IN_CFF(name, row) {"CFF." name, read_cff, .cff = &cff_fields[CFF_FIELD_##row]}
#define IN_NOTICE(id) {"CFF.Notice", read_notice, NULL, &cff_fields[CFF_FIELD_NOTICE], id}

const struct copy copies[COPY_COUNT] = {
    [COPY_STYLE] = {{"fsSelection", read_style, OS2_fsSelection},
        {"macStyle", read_style, HEAD_macStyle}, are_equal, "set style=*"},
    [COPY_CARET] = {IN_FIELD("italicAngle", POST_italicAngle),
        {"hhea's caret", read_caret, HHEA_caretSlopeRun}, are_one_angle,
        "set caretSlopeRise=auto caretSlopeRun=auto"},
    [COPY_DATES] = {{"created", read_date, HEAD_created},
        {"modified", read_date, HEAD_modified}, are_in_order, "stamp --created * --modified *",
        .id = "modified-before-created"},
    [COPY_VERSION] = {IN_FIELD("fontRevision", HEAD_fontRevision),
        IN_NAME(NAME_ID_VERSION), are_one_version, "stamp --revision *"},
    [COPY_CFF_VERSION] = {IN_FIELD("fontRevision", HEAD_fontRevision),
        IN_CFF("version", VERSION), are_one_version, "stamp --revision *"},
    [COPY_CFF_FONT_NAME] = {IN_NAME(NAME_ID_POSTSCRIPT),
        IN_CFF("FontName", FONT_NAME), are_one_postscript_name, .may_differ = true,
        .follows = true},
    [COPY_CFF_FAMILY_NAME] = {{"the family", read_name, .name_id = NAME_ID_FAMILY},
        IN_CFF("FamilyName", FAMILY_NAME), have_same_words, .may_differ = true},
    [COPY_CFF_FULL_NAME] = {IN_NAME(NAME_ID_FULL),
        IN_CFF("FullName", FULL_NAME), have_same_words, .may_differ = true},
    [COPY_CFF_WEIGHT] = {IN_FIELD("usWeightClass", OS2_usWeightClass),
        IN_CFF("Weight", WEIGHT), are_one_weight, .may_differ = true, .is_unchecked = true},
    [COPY_CFF_COPYRIGHT] = {IN_NAME(NAME_ID_COPYRIGHT),
        IN_CFF("Copyright", COPYRIGHT), have_same_words, .follows = true},
    [COPY_CFF_TRADEMARK_NOTICE] = {IN_NAME(NAME_ID_TRADEMARK),
        IN_NOTICE(NAME_ID_TRADEMARK), have_same_words, .may_differ = true, .follows = true,
        .is_unchecked = true},
    [COPY_CFF_COPYRIGHT_NOTICE] = {IN_NAME(NAME_ID_COPYRIGHT),
        IN_NOTICE(NAME_ID_COPYRIGHT), have_same_words, .may_differ = true, .follows = true,
        .is_unchecked = true},
    [COPY_CFF_EMBEDDING] = {IN_FIELD("fsType", OS2_fsType), IN_CFF("FSType", EMBEDDING), are_equal,
        .follows = true},
    [COPY_CFF_ITALIC_ANGLE] = {IN_FIELD("italicAngle", POST_italicAngle),
        IN_CFF("ItalicAngle", ITALIC_ANGLE), are_one_angle},
    [COPY_CFF_UNDERLINE_POSITION] = {IN_FIELD("underlinePosition", POST_underlinePosition),
        IN_CFF("UnderlinePosition", UNDERLINE_POSITION), are_one_underline,
        .also_reads = POST_underlineThickness},
    [COPY_CFF_UNDERLINE_THICKNESS] = {IN_FIELD("underlineThickness", POST_underlineThickness),
        IN_CFF("UnderlineThickness", UNDERLINE_THICKNESS), are_one_length},
    [COPY_CFF_FIXED_PITCH] = {IN_FIELD("isFixedPitch", POST_isFixedPitch),
        IN_CFF("isFixedPitch", FIXED_PITCH), are_both_on_or_off},
};
/* clang-format on */

bool copy_read(const struct copy_place *place, struct face *face, struct copy_reading *reading,
               struct copy_value *value)
{
    reading->face = face;
    buffer_truncate(&value->text, 0);
    return place->read(reading, place, value);
}

bool copy_read_both(enum copy_id id, struct face *face, struct copy_reading *reading)
{
    return copy_read(&copies[id].twin, face, reading, &reading->twin) &&
           copy_read(&copies[id].original, face, reading, &reading->original);
}

bool copy_disagrees(enum copy_id id, struct face *face, struct copy_reading *reading)
{
    return copy_read_both(id, face, reading) && !copies[id].agree(reading);
}

struct name_id_text copy_place_label(const struct copy_place *place)
{
    struct name_id_text label = name_id_text(place->name_id);
    if (place->label)
        snprintf(label.text, sizeof label.text, "%s", place->label);
    return label;
}

void copy_describe(enum copy_id id, const struct copy_reading *reading, struct buffer *out)
{
    const struct copy *copy = &copies[id];
    const char *quote = copy->original.field ? "" : "'";
    const char *twin_quote = id == COPY_CFF_WEIGHT ? "'" : quote;
    buffer_printf(out, "%s says %s%.*s%s, but %s says %s%.*s%s",
                  copy_place_label(&copy->original).text, quote,
                  QUOTED(buffer_span(&reading->original.text)), quote,
                  copy_place_label(&copy->twin).text, twin_quote,
                  QUOTED(buffer_span(&reading->twin.text)), twin_quote);
}

/* The words of the command that makes both places hold `right`. */
static void format_command(enum copy_id id, const struct copy_value *right, struct buffer *out)
{
    if (!copies[id].command)
        buffer_printf(out, "set %s=auto", copies[id].twin.label);
    for (const char *at = copies[id].command; at && *at; at++) {
        if (*at == '*')
            buffer_append_span(out, buffer_span(&right->text));
        else
            buffer_append_u8(out, (uint8_t)*at);
    }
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
bool copy_is_changed(const struct copy_place *place, struct face *face,
                     struct copy_reading *reading)
{
    uint32_t tag = place->field ? field_table(place->field)->tag : place->cff ? TAG_CFF : TAG_NAME;
    if (!face_has_edited_table(face, tag))
        return false;
    copy_read(place, face, reading, &reading->twin);
    copy_read(place, face_before_patch(face), reading, &reading->original);
    return !span_equal(buffer_span(&reading->original.text), buffer_span(&reading->twin.text));
}

/* One CFF cannot agree with faces that differ among themselves. */
static bool sharers_are_alike(const struct copy *copy, struct face *face,
                              struct copy_reading *reading)
{
    struct font *font = face_font(face);
    copy_read(&copy->original, face, reading, &reading->original);
    for (size_t i = 0; copy->twin.cff && i < font_face_count(font); i++)
        if (i != face_index(face) && faces_share_cff(font, face_index(face), i) &&
            (!copy_read(&copy->original, font_face(font, i), reading, &reading->twin) ||
             !span_equal(buffer_span(&reading->original.text), buffer_span(&reading->twin.text))))
            return false;
    return true;
}

static bool was_parted(enum copy_id id, struct face *face, struct copy_reading *reading,
                       bool *by_original)
{
    const struct copy *copy = &copies[id];
    struct face *before = face_before_patch(face);
    *by_original = copy_is_changed(&copy->original, face, reading);
    bool is_direct = *by_original || copy_is_changed(&copy->twin, face, reading);
    struct copy_place other = IN_FIELD(NULL, copy->also_reads);
    if (!is_direct && !(other.field && copy_is_changed(&other, face, reading)))
        return false;
    if ((copy->may_differ || !is_direct) &&
        !(copy_read_both(id, before, reading) && copy->agree(reading)))
        return false;
    return sharers_are_alike(copy, face, reading) && copy_disagrees(id, face, reading);
}

bool copies_warn(struct face *face, unsigned *warned, struct report *report)
{
    *warned = 0;
    struct copy_reading reading = {0}, scratch = {0};
    for (enum copy_id id = 0; id < COPY_COUNT; id++) {
        bool by_original;
        if ((copies[id].twin.cff && !face_has_table(face, TAG_CFF)) ||
            !was_parted(id, face, &reading, &by_original))
            continue;
        struct buffer text = {0};
        copy_describe(id, &reading, &text);
        bool undoes_edit = !copies[id].command && copy_is_changed(&copies[id].twin, face, &scratch);
        buffer_append_string(&text, undoes_edit ? "; set both, or 'otmeta " : "; 'otmeta ");
        format_command(id, by_original ? &reading.original : &reading.twin, &text);
        buffer_append_string(&text, "' makes them agree");
        report_warning(report, copies[id].id ? copies[id].id : "copies-disagree", "%s",
                       buffer_string(&text));
        *warned |= 1U << id;
        reading.twin.text.failed |= text.failed;
        buffer_free(&text);
    }
    bool was_read = copy_reading_close(&scratch, report);
    return copy_reading_close(&reading, report) && was_read;
}
