#include "measure/measure.h"

#include "base/attempt.h"
#include "base/text.h"
#include "measure/scaler.h"

#include <stdlib.h>

struct measure *measure_new(struct face *face)
{
    struct measure *measure = calloc(1, sizeof *measure);
    if (measure)
        measure->face = face;
    return measure;
}

static bool share_glyphs(struct face *a, const struct face *b)
{
    static const uint32_t tags[] = {TAG_GLYF, TAG_CFF, TAG_CFF2, TAG_HMTX, TAG_MAXP};
    const struct container *container = font_container(face_font(a));
    for (size_t i = 0; i < COUNT_OF(tags); i++) {
        const struct container_table *of_a = container_find(container, face_index(a), tags[i]);
        const struct container_table *of_b = container_find(container, face_index(b), tags[i]);
        if (of_a && of_b ? of_a->identity != of_b->identity : of_a != of_b)
            return false;
    }
    /* Bitmaps and variations live in tables of their own. */
    return face_has_outlines(a) && !face_has_table(a, TAG_FVAR) && !face_has_table(b, TAG_FVAR);
}

static void forget(struct measure *measure, bool keep_glyphs)
{
    scaler_close(measure->scaler);
    measure->scaler = NULL;
    report_free(&measure->scaler_failure);
    characters_free(&measure->characters);
    measure->has_characters = false;
    if (keep_glyphs)
        return;
    free(measure->inks);
    free(measure->reaches);
    report_free(&measure->inks_failure);
    *measure = (struct measure){0};
}

void measure_turn_to(struct measure *measure, struct face *face)
{
    forget(measure, measure->inks && share_glyphs(measure->face, face));
    measure->face = face;
}

void measure_free(struct measure *measure)
{
    if (measure)
        forget(measure, false);
    free(measure);
}

bool measure_need_scaler(struct measure *measure, struct report *report)
{
    struct report *failure = &measure->scaler_failure;
    if (!measure->scaler && report_count(failure) == 0)
        scaler_open(&measure->scaler, measure->face, failure);
    return attempt_pass_on(failure, report) && scaler_check(measure->scaler, 0, report, "the font");
}

bool measure_need_characters(struct measure *measure, struct report *report)
{
    if (!measure->has_characters)
        measure->has_characters = measure_need_scaler(measure, report) &&
                                  characters_read(measure->scaler, &measure->characters, report);
    return measure->has_characters;
}

bool measure_need_inks(struct measure *measure, struct report *report)
{
    struct report *failure = &measure->inks_failure;
    int64_t units_per_em;
    if (!measure->inks && report_count(failure) == 0 &&
        measure_input(measure, HEAD_unitsPerEm, &units_per_em, failure) &&
        measure_need_scaler(measure, failure))
        glyphs_measure(measure->scaler, units_per_em, &measure->inks, &measure->glyph_count,
                       failure);
    return attempt_pass_on(failure, report);
}

/* Opens a second scaler, so that the first one stays at the default instance. */
static bool reach_instances(struct measure *measure, struct glyph_reach *reaches,
                            struct report *report)
{
    if (!face_has_table(measure->face, TAG_FVAR))
        return true;
    struct scaler *scaler = NULL;
    bool ok = scaler_open(&scaler, measure->face, report) &&
              glyphs_reach_instances(scaler, reaches, measure->glyph_count, report);
    scaler_close(scaler);
    return ok;
}

static bool need_reaches(struct measure *measure, struct report *report)
{
    if (measure->reaches)
        return true;
    if (!measure_need_inks(measure, report))
        return false;
    struct glyph_reach *reaches = calloc(measure->glyph_count + 1, sizeof *reaches);
    if (!reaches)
        return report_no_memory(report);
    for (size_t glyph = 0; glyph < measure->glyph_count; glyph++) {
        const struct glyph_ink *ink = &measure->inks[glyph];
        reaches[glyph] = (struct glyph_reach){ink->box.y_max, ink->box.y_min, ink->has_ink};
    }
    if (!reach_instances(measure, reaches, report)) {
        free(reaches);
        return false;
    }
    measure->reaches = reaches;
    return true;
}

bool measure_reaches(struct measure *measure, const struct glyph_reach **reaches, size_t *count,
                     struct report *report)
{
    bool ok = need_reaches(measure, report);
    *reaches = measure->reaches;
    *count = ok ? measure->glyph_count : 0;
    return ok;
}

bool measure_input(struct measure *measure, const struct field *field, int64_t *value,
                   struct report *report)
{
    enum lookup found = face_field(measure->face, field, value, report);
    if (found == LOOKUP_ABSENT)
        report_error(report, "cannot-derive",
                     "the font has no %s to derive the value from; give a number instead",
                     field_text(field).text);
    return found == LOOKUP_FOUND;
}

static bool read_needed_table(struct face *face, uint32_t tag, size_t least, struct span *bytes,
                              struct report *report)
{
    *bytes = (struct span){0};
    if (face_has_table(face, tag) && !face_table(face, tag, bytes, report))
        return false;
    if (bytes->size >= least)
        return true;
    report_error(report, "cannot-derive",
                 "%s has %zu bytes where the advance widths need %zu; repair the font, "
                 "or give a number instead",
                 tag_text(tag).text, bytes->size, least);
    return false;
}

bool measure_advances(struct measure *measure, struct advances *advances, struct report *report)
{
    struct face *face = measure->face;
    int64_t stored;
    struct span maxp, hmtx;
    if (!measure_input(measure, HHEA_numberOfHMetrics, &stored, report) ||
        !read_needed_table(face, TAG_MAXP, 6, &maxp, report))
        return false;
    size_t glyph_count = load_u16(maxp.data + 4);
    size_t count = (size_t)stored < glyph_count ? (size_t)stored : glyph_count;
    if (count == 0)
        return report_error(report, "cannot-derive",
                            "the font has no advance widths; give a number instead");
    /* WOFF2's form is a byte of flags, then the advances without the bearings between them. */
    const struct container_table *table =
        container_find(font_container(face_font(face)), face_index(face), TAG_HMTX);
    size_t start = table && table->transformed ? 1 : 0;
    size_t stride = start ? 2 : 4;
    if (!read_needed_table(face, TAG_HMTX, start + count * stride, &hmtx, report))
        return false;
    *advances = (struct advances){hmtx.data + start, stride, count, glyph_count};
    return true;
}

unsigned advance_of(const struct advances *advances, size_t glyph)
{
    size_t index = glyph < advances->stored ? glyph : advances->stored - 1;
    return load_u16(advances->first + index * advances->stride);
}

static bool nearly_all_have_width(const struct advances *advances, unsigned width)
{
    size_t spacing = 0, matching = 0;
    for (size_t glyph = 0; glyph < advances->glyph_count; glyph++) {
        spacing += advance_of(advances, glyph) != 0;
        matching += advance_of(advances, glyph) == width;
    }
    return matching * 10 >= spacing * 9;
}

bool measure_pitch(struct measure *measure, enum pitch *pitch, struct report *report)
{
    struct advances advances;
    if (!measure_advances(measure, &advances, report) || !measure_need_characters(measure, report))
        return false;
    unsigned letters = 0, narrowest = UINT16_MAX, widest = 0;
    for (int character = 'A'; character <= 'z'; character++) {
        uint32_t glyph = characters_glyph(&measure->characters, (uint32_t)character);
        unsigned advance = glyph && ascii_is_letter(character) ? advance_of(&advances, glyph) : 0;
        if (advance == 0)
            continue;
        letters++;
        narrowest = advance < narrowest ? advance : narrowest;
        widest = advance > widest ? advance : widest;
    }
    if (letters >= 26 && narrowest * 10 < widest * 9)
        *pitch = PITCH_PROPORTIONAL;
    else if (letters >= 26 && narrowest == widest && nearly_all_have_width(&advances, widest))
        *pitch = PITCH_FIXED;
    else
        *pitch = PITCH_UNCLEAR;
    return true;
}

bool measure_is_cjk(struct measure *measure, bool *is_cjk, struct report *report)
{
    if (!measure_need_characters(measure, report))
        return false;
    size_t kana = characters_count_between(&measure->characters, 0x3040, 0x30FF);
    size_t ideographs = characters_count_between(&measure->characters, 0x3400, 0x9FFF);
    size_t hangul = characters_count_between(&measure->characters, 0xAC00, 0xD7A3);
    /* The two kana syllabaries alone come to about 170. */
    *is_cjk = kana + ideographs + hangul >= 150;
    return true;
}

bool measure_box(struct measure *measure, struct box *box, struct report *report)
{
    if (!measure_need_inks(measure, report))
        return false;
    *box = (struct box){0};
    bool has_ink = false;
    for (size_t glyph = 0; glyph < measure->glyph_count; glyph++) {
        const struct glyph_ink *ink = &measure->inks[glyph];
        if (!ink->has_ink)
            continue;
        if (!has_ink)
            *box = ink->box;
        box_include(box, ink->box);
        has_ink = true;
    }
    return true;
}
