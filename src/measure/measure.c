#include "measure/measure.h"

#include "base/report.h"
#include "base/text.h"
#include "measure/scaler.h"

#include <inttypes.h>
#include <stdlib.h>

static const uint32_t outline_tables[] = {TAG_GLYF, TAG_LOCA, TAG_CFF, TAG_CFF2, TAG_MAXP, 0};
static const uint32_t advance_tables[] = {TAG_HMTX, TAG_MAXP, 0};
static const uint32_t variation_tables[] = {TAG_GVAR, TAG_AVAR, TAG_FVAR, TAG_CFF2, 0};
static const uint32_t character_tables[] = {TAG_CMAP, 0};

struct measure *measure_new(struct face *face)
{
    struct measure *measure = calloc(1, sizeof *measure);
    if (measure)
        measure->face = face;
    return measure;
}

static void forget_face(struct measure *measure)
{
    scaler_close(measure->scaler);
    measure->scaler = NULL;
    report_free(&measure->scaler_failure);
    report_free(&measure->inks_failure);
    buffer_free(&measure->damage);
}

static void forget_characters(struct measure *measure)
{
    characters_free(&measure->characters);
    measure->has_characters = false;
}

static void forget_glyphs(struct measure *measure)
{
    free(measure->inks);
    free(measure->reaches);
    measure->inks = NULL;
    measure->reaches = NULL;
    measure->totals = NULL;
    measure->glyph_count = 0;
}

void measure_turn_to(struct measure *measure, struct face *face)
{
    forget_face(measure);
    if (!faces_share_table(measure->face, face, TAG_CMAP) ||
        !faces_share_table(measure->face, face, TAG_MAXP))
        forget_characters(measure);
    if (measure->totals && measure->totals != memo_glyph_totals(face))
        forget_glyphs(measure);
    measure->face = face;
}

void measure_free(struct measure *measure)
{
    if (!measure)
        return;
    forget_face(measure);
    forget_characters(measure);
    forget_glyphs(measure);
    free(measure);
}

bool measure_doubt(struct measure *measure, const uint32_t *tags, struct report *report,
                   const char *format, ...)
{
    uint32_t wrong;
    if (!face_find_wrong_checksum(measure->face, tags, &wrong, report))
        return false;
    if (!wrong)
        return true;
    struct buffer *damage = &measure->damage;
    buffer_truncate(damage, 0);
    buffer_printf(damage, "'%s' is damaged: its checksum is wrong, and ", tag_text(wrong).text);
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(damage, format, arguments);
    va_end(arguments);
    if (damage->failed)
        return report_no_memory(report);
    return measure->tolerates_damage ||
           report_error(report, "cannot-derive",
                        "%s; get a sound copy of the font, or set the values by number",
                        buffer_string(damage));
}

bool measure_confirm(struct measure *measure, const uint32_t *tags, const struct field *field,
                     int64_t derived, struct report *report)
{
    int64_t stored = face_number_or(face_as_opened(measure->face), field, derived);
    return llabs(stored - derived) <= derived_tolerance(field) ||
           measure_doubt(measure, tags, report, "it gives %" PRId64 " for %s, which is %" PRId64,
                         derived, field_text(field).text, stored);
}

/* Passes on the failure of a reading, as damage where a checksum bears that out. */
static bool pass_on(struct measure *measure, const uint32_t *tags, const struct report *failure,
                    struct report *report)
{
    return (report_count(failure) == 0 || attempt_met_trouble(failure) ||
            measure_doubt(measure, tags, report, "it cannot be read")) &&
           attempt_pass_on(failure, report);
}

bool measure_need_scaler(struct measure *measure, struct report *report)
{
    struct report *failure = &measure->scaler_failure;
    if (!measure->scaler && report_count(failure) == 0)
        scaler_open(&measure->scaler, measure->face, SCALE_OUTLINES, failure);
    return attempt_pass_on(failure, report) && scaler_check(measure->scaler, 0, report, "the font");
}

bool measure_need_characters(struct measure *measure, struct report *report)
{
    const struct characters *read = &measure->characters;
    if (!measure->has_characters)
        measure->has_characters =
            measure_need_scaler(measure, report) &&
            characters_read(measure->scaler, measure->face, &measure->characters, report);
    if (!measure->has_characters)
        return false;
    if (read->has_unreadable_subtable)
        return measure_doubt(measure, character_tables, report, "it cannot be read");
    return !read->has_ends ||
           (measure_confirm(measure, character_tables, OS2_usFirstCharIndex, read->first, report) &&
            measure_confirm(measure, character_tables, OS2_usLastCharIndex, read->last, report));
}

static bool find_totals(struct measure *measure, struct report *report)
{
    if (!measure->totals)
        measure->totals = memo_glyph_totals(measure->face);
    return measure->totals || report_no_memory(report);
}

static bool need_inks(struct measure *measure, struct report *report)
{
    struct report *failure = &measure->inks_failure;
    int64_t units_per_em;
    if (!measure->inks && report_count(failure) == 0 && find_totals(measure, failure) &&
        face_input(measure->face, HEAD_unitsPerEm, &units_per_em, failure) &&
        measure_need_scaler(measure, failure))
        glyphs_measure(measure->scaler, measure->face, units_per_em, &measure->inks,
                       &measure->glyph_count, failure);
    return pass_on(measure, outline_tables, failure, report);
}

static void add_bearings(struct glyph_totals *totals, const struct glyph_ink *ink, int64_t advance)
{
    int64_t extent = (int64_t)ink->left_bearing + ink->box.x_max - ink->box.x_min;
    if (!totals->has_ink || ink->left_bearing < totals->least_left_bearing)
        totals->least_left_bearing = ink->left_bearing;
    if (!totals->has_ink || advance - extent < totals->least_right_bearing)
        totals->least_right_bearing = advance - extent;
    if (!totals->has_ink || extent > totals->greatest_extent)
        totals->greatest_extent = extent;
}

static bool add_up_inks(struct measure *measure, struct report *report)
{
    struct glyph_totals *totals = measure->totals;
    struct report attempt = {0};
    struct advances advances;
    totals->knows_bearings = advances_read(measure->face, &advances, &attempt);
    if (!attempt_finish(&attempt, report))
        return false;
    for (size_t glyph = 0; glyph < measure->glyph_count; glyph++) {
        const struct glyph_ink *ink = &measure->inks[glyph];
        if (!ink->has_ink)
            continue;
        if (totals->knows_bearings)
            add_bearings(totals, ink, advance_of(&advances, glyph));
        if (!totals->has_ink)
            totals->box = ink->box;
        box_include(&totals->box, ink->box);
        totals->has_misboxed_glyph |= ink->is_misboxed;
        totals->has_ink = true;
    }
    totals->is_known = true;
    return true;
}

static int64_t stored_length(const struct face *face, uint32_t tag)
{
    const struct container_table *table =
        container_find(font_container(face_font(face)), face_index(face), tag);
    return table ? (int64_t)table->length : -1;
}

/* A damaged header has a sound table misread. The table's length, less any padding, shows that. */
static bool confirm_layout(struct measure *measure, uint32_t tag, const struct field *field,
                           struct report *report)
{
    struct face *face = face_as_opened(measure->face);
    int64_t length = stored_length(face, tag), layout = face_number_or(face, field, -1);
    int64_t glyphs = face_glyph_count(face);
    int64_t needed = tag == TAG_LOCA ? (glyphs + 1) * (layout ? 4 : 2) : 2 * (glyphs + layout);
    return length < 0 || (length >= needed && length < needed + 4) ||
           measure_doubt(measure, (const uint32_t[]){field_table(field)->tag, 0}, report,
                         "its %s does not fit the length of '%s'", field->name, tag_text(tag).text);
}

/* FreeType reads a glyph whose end lies before its start, so no measure would show it. */
static bool confirm_offsets(struct measure *measure, struct report *report)
{
    static const uint32_t tags[] = {TAG_LOCA, 0};
    struct face *face = face_as_opened(measure->face);
    uint32_t wrong = 0, last = 0;
    struct span bytes = {0};
    if (!face_find_wrong_checksum(face, tags, &wrong, report) ||
        (wrong && !face_table(face, TAG_LOCA, &bytes, report)))
        return false;
    size_t size = face_number_or(face, HEAD_indexToLocFormat, 0) ? 4 : 2;
    for (size_t i = 0; i <= (size_t)face_glyph_count(face) && (i + 1) * size <= bytes.size; i++) {
        const uint8_t *at = bytes.data + i * size;
        uint32_t offset = size == 4 ? load_u32(at) : load_u16(at);
        if (offset < last)
            return measure_doubt(measure, tags, report, "a glyph ends before it starts");
        last = offset;
    }
    return true;
}

static bool confirm_totals(struct measure *measure, struct report *report)
{
    const struct glyph_totals *totals = measure->totals;
    const struct {
        const struct field *field;
        int64_t value;
        bool is_bearing;
    } values[] = {{HEAD_xMin, totals->box.x_min},
                  {HEAD_yMin, totals->box.y_min},
                  {HEAD_xMax, totals->box.x_max},
                  {HEAD_yMax, totals->box.y_max},
                  {HHEA_minLeftSideBearing, totals->least_left_bearing, true},
                  {HHEA_minRightSideBearing, totals->least_right_bearing, true},
                  {HHEA_xMaxExtent, totals->greatest_extent, true}};
    for (size_t i = 0; i < COUNT_OF(values) && face_has_outlines(measure->face); i++) {
        if (values[i].is_bearing && !totals->knows_bearings)
            break;
        if (!measure_confirm(measure, outline_tables, values[i].field, values[i].value, report) ||
            (values[i].is_bearing &&
             !measure_confirm(measure, advance_tables, values[i].field, values[i].value, report)))
            return false;
    }
    return !totals->has_misboxed_glyph ||
           measure_doubt(measure, outline_tables, report, "a glyph does not fit its own box");
}

bool measure_need_totals(struct measure *measure, struct report *report)
{
    return confirm_layout(measure, TAG_LOCA, HEAD_indexToLocFormat, report) &&
           confirm_layout(measure, TAG_HMTX, HHEA_numberOfHMetrics, report) &&
           confirm_offsets(measure, report) && find_totals(measure, report) &&
           (measure->totals->is_known ||
            (need_inks(measure, report) && add_up_inks(measure, report))) &&
           confirm_totals(measure, report);
}

/* For a caller that takes only a little from the tables. All the glyphs are measured only where a
 * checksum is wrong. */
static bool confirm_if_suspect(struct measure *measure, const uint32_t *tags, struct report *report)
{
    uint32_t wrong;
    return face_find_wrong_checksum(measure->face, tags, &wrong, report) &&
           (!wrong || measure_need_totals(measure, report));
}

bool measure_advances(struct measure *measure, struct advances *advances, struct report *report)
{
    return confirm_layout(measure, TAG_HMTX, HHEA_numberOfHMetrics, report) &&
           advances_read(measure->face, advances, report) &&
           measure_confirm(measure, advance_tables, HHEA_advanceWidthMax, advances_widest(advances),
                           report) &&
           confirm_if_suspect(measure, advance_tables, report);
}

bool measure_glyph_top(struct measure *measure, size_t glyph, int64_t *top, struct report *report)
{
    struct glyph_ink ink;
    int64_t units_per_em;
    if (measure->inks && glyph < measure->glyph_count) {
        *top = measure->inks[glyph].box.y_max;
        return measure_need_totals(measure, report);
    }
    if (!confirm_if_suspect(measure, outline_tables, report) ||
        !face_input(measure->face, HEAD_unitsPerEm, &units_per_em, report) ||
        !measure_need_scaler(measure, report) ||
        !glyph_measure(measure->scaler, measure->face, glyph, units_per_em, &ink, report))
        return false;
    *top = ink.box.y_max;
    return true;
}

static bool need_reaches(struct measure *measure, struct report *report)
{
    if (measure->reaches)
        return true;
    if (!need_inks(measure, report))
        return false;
    struct report failure = {0};
    bool ok = glyphs_reach(measure->face, measure->inks, measure->glyph_count, &measure->reaches,
                           &failure);
    ok = pass_on(measure, variation_tables, &failure, report) && ok;
    report_free(&failure);
    struct reach *total = &measure->totals->reach;
    for (size_t glyph = 0; ok && glyph < measure->glyph_count; glyph++) {
        struct glyph_reach reach = measure->reaches[glyph];
        total->top = reach.top > total->top ? reach.top : total->top;
        total->bottom = reach.bottom < total->bottom ? reach.bottom : total->bottom;
    }
    measure->totals->knows_reach |= ok;
    return ok;
}

/* The win metrics are all that a font stores of how far its instances go. */
static bool confirm_reach(struct measure *measure, struct report *report)
{
    const struct glyph_totals *totals = measure->totals;
    struct face *opened = face_as_opened(measure->face);
    int64_t top = totals->reach.top, depth = -totals->reach.bottom;
    bool exceeds =
        (top > totals->box.y_max && top > face_number_or(opened, OS2_usWinAscent, top)) ||
        (-depth < totals->box.y_min && depth > face_number_or(opened, OS2_usWinDescent, depth));
    return !exceeds || measure_doubt(measure, variation_tables, report,
                                     "an instance goes beyond the win metrics");
}

bool measure_reach(struct measure *measure, struct reach *reach, struct report *report)
{
    if (!measure_need_totals(measure, report) ||
        !(measure->totals->knows_reach || need_reaches(measure, report)))
        return false;
    *reach = measure->totals->reach;
    return confirm_reach(measure, report);
}

bool measure_reaches(struct measure *measure, const struct glyph_reach **reaches, size_t *count,
                     struct report *report)
{
    bool ok = measure_need_totals(measure, report) && need_reaches(measure, report) &&
              confirm_reach(measure, report);
    *reaches = measure->reaches;
    *count = ok ? measure->glyph_count : 0;
    return ok;
}
