#include "lint/inspection.h"

#include "base/report.h"
#include "base/text.h"
#include "measure/measure.h"
#include "tables/font_page.h"

#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>

bool inspection_turn_to(struct inspection *in, struct face *face, struct report *report)
{
    if (!in->measure)
        in->measure = measure_new(face);
    else if (face != in->face)
        measure_turn_to(in->measure, face);
    in->face = face;
    arena_free(&in->arena);
    in->remembered = (struct remembered){0};
    if (!face_names(face, &in->arena, &in->names, &in->scratch))
        in->names = (struct name_table){0};
    return in->measure || report_no_memory(report);
}

bool inspection_close(struct inspection *in, struct report *report)
{
    bool sound = copy_reading_close(&in->copy, &in->scratch);
    sound = attempt_finish(&in->scratch, report) && sound;
    objections_free(&in->objections);
    measure_free(in->measure);
    arena_free(&in->arena);
    return sound;
}

bool inspection_field(struct inspection *in, const struct field *field, int64_t *value)
{
    if (face_field(in->face, field, value, &in->scratch) != LOOKUP_FOUND)
        return false;
    if (field == OS2_fsSelection && face_font_page(in->face))
        *value &= ~SELECTION_FONT_PAGE;
    return true;
}

int64_t inspection_number(struct inspection *in, const struct field *field, int64_t absent)
{
    int64_t value;
    return inspection_field(in, field, &value) ? value : absent;
}

const char *inspection_value(struct inspection *in, const struct field *field)
{
    return findings_value(in->findings, field, inspection_number(in, field, 0));
}

bool inspection_derive(struct inspection *in, const struct field *field, int64_t *stored,
                       int64_t *derived)
{
    return inspection_field(in, field, stored) &&
           measure_derive(in->measure, field, derived, &in->scratch);
}

const char *inspection_name(struct inspection *in, unsigned id)
{
    bool is_kept = id < COUNT_OF(in->remembered.names);
    if (is_kept && in->remembered.names[id])
        return in->remembered.names[id];
    struct buffer text = {0};
    const uint8_t *name = (const uint8_t *)"";
    if (names_text(&in->names, id, &text))
        name = arena_copy(&in->arena, text_trim(buffer_span(&text)));
    if (!name || text.failed)
        report_no_memory(&in->scratch);
    buffer_free(&text);
    if (is_kept)
        in->remembered.names[id] = (const char *)name;
    return name ? (const char *)name : "";
}

bool inspection_name_is_cut(struct inspection *in, unsigned id)
{
    struct buffer text = {0};
    bool is_cut = names_text(&in->names, id, &text) && text.size && memchr(text.data, 0, text.size);
    if (text.failed)
        report_no_memory(&in->scratch);
    buffer_free(&text);
    return is_cut;
}

bool inspection_has_name(const struct inspection *in, unsigned id)
{
    for (size_t i = 0; i < in->names.count; i++)
        if (in->names.records[i].key.id == id)
            return true;
    return false;
}

struct name_uses inspection_name_uses(struct inspection *in)
{
    if (!in->remembered.uses) {
        struct name_uses *uses = arena_alloc(&in->arena, 1, sizeof *uses);
        if (!uses)
            report_no_memory(&in->scratch);
        else if (face_name_uses(in->face, &in->arena, uses, &in->scratch))
            in->remembered.uses = uses;
    }
    return in->remembered.uses ? *in->remembered.uses : (struct name_uses){.is_partial = true};
}

const struct design_space *inspection_design_space(struct inspection *in)
{
    static const struct design_space none;
    if (in->remembered.space)
        return in->remembered.space;
    struct design_space *space = arena_alloc(&in->arena, 1, sizeof *space);
    bool is_read = space ? face_design_space(in->face, &in->arena, space, &in->scratch)
                         : report_no_memory(&in->scratch);
    return in->remembered.space = is_read ? space : &none;
}

bool inspection_has_axis(struct inspection *in, uint32_t tag)
{
    return fvar_find_axis(&inspection_design_space(in)->fvar, tag, &(struct fvar_axis){0});
}

bool inspection_has_table(const struct inspection *in, const char *tag)
{
    return face_has_table(in->face, load_u32((const uint8_t *)tag));
}

bool inspection_table(struct inspection *in, const char *tag, struct span *bytes)
{
    return inspection_has_table(in, tag) &&
           face_table(in->face, load_u32((const uint8_t *)tag), bytes, &in->scratch);
}

bool inspection_has_bitmaps(const struct inspection *in)
{
    return inspection_has_table(in, "EBDT") || inspection_has_table(in, "CBDT") ||
           inspection_has_table(in, "bdat") || inspection_has_table(in, "sbix");
}

bool inspection_is_cjk(struct inspection *in)
{
    bool is_cjk;
    return measure_is_cjk(in->measure, &is_cjk, &in->scratch) && is_cjk;
}

enum style inspection_style(struct inspection *in)
{
    enum style named = style_named(span_of_string(inspection_name(in, NAME_ID_SUBFAMILY)));
    return named != STYLE_NONE ? named : face_style(in->face);
}

void check_bits_clear(struct inspection *in, const struct field *field, uint32_t mask,
                      const char *why)
{
    uint32_t stray = (uint32_t)inspection_number(in, field, 0) & mask;
    if (!stray)
        return;
    struct buffer bits = {0};
    buffer_append_string(&bits, stray & (stray - 1) ? "bits" : "bit");
    for (uint32_t bit = 0, rest = stray; rest; bit++, rest >>= 1)
        if (rest & 1)
            buffer_printf(&bits, " %" PRIu32 "%s", bit, rest > 1 ? "," : "");
    finding_add(in->findings, "%s is %s, with %s set, %s", field_text(field).text,
                inspection_value(in, field), findings_keep(in->findings, &bits), why);
    finding_set_bits(in->findings, field, stray, 0);
}

void check_reserved_bits(struct inspection *in, const struct field *field)
{
    check_bits_clear(in, field, ~field_defined_bits(field, UINT_MAX),
                     "which the specification reserves");
}

bool check_derived(struct inspection *in, const struct field *field, const char *source)
{
    int64_t stored, derived;
    if (!inspection_derive(in, field, &stored, &derived) ||
        llabs(stored - derived) <= derived_tolerance(field))
        return false;
    finding_add(in->findings, "%s is %" PRId64 ", but %s %" PRId64, field_text(field).text, stored,
                source, derived);
    finding_set(in->findings, field, derived);
    return true;
}

void check_extent(struct inspection *in, const struct field *field, enum bound bound,
                  const char *source)
{
    int64_t stored, derived;
    /* A blank font is given a box on purpose. */
    if (!face_has_outlines(in->face) || !inspection_derive(in, field, &stored, &derived) ||
        !in->measure->totals->has_ink)
        return;
    bool has_room = bound == UPPER_BOUND ? stored > derived : stored < derived;
    bool is_partly_measured = face_unmeasurable_table(in->face) != 0;
    if (has_room && (is_partly_measured || inspection_has_bitmaps(in)))
        return;
    if (!check_derived(in, field, source))
        return;
    /* The room may be meant for other instances, and an outline may be a layer to be shrunk. */
    if (is_partly_measured || (has_room && face_has_table(in->face, TAG_FVAR)))
        finding_needs_choice(in->findings);
    /* Subsetters leave the bounds of the whole font, and nothing is cut off by them. */
    if (has_room)
        finding_lower(in->findings, LEVEL_NOTE);
}

void inspection_raise_os2(struct inspection *in, unsigned version)
{
    finding_set(in->findings, OS2_version, version);
    /* A terminal takes the average for its cell's width, which double-width glyphs would spoil. */
    unsigned cell = 0;
    if (version < 3 || inspection_number(in, OS2_version, 3) >= 3 ||
        inspection_number(in, POST_isFixedPitch, 0) || inspection_is_cjk(in) ||
        (measure_cell_width(in->measure, &cell, &in->scratch) && cell))
        return;
    int64_t stored, derived;
    if (inspection_derive(in, OS2_xAvgCharWidth, &stored, &derived) &&
        llabs(stored - derived) <= derived_tolerance(OS2_xAvgCharWidth))
        finding_change(in->findings, (struct change){.field = OS2_xAvgCharWidth, .derive = true});
}

void inspection_offer_removal(struct inspection *in, const struct name_record *record)
{
    struct name_key key = record->key;
    struct buffer text = {0};
    bool is_missed =
        (key.id >= NAME_ID_FAMILY && key.id <= NAME_ID_POSTSCRIPT) || key.id >= FIRST_OWN_NAME_ID;
    bool is_ambiguous = false;
    for (size_t i = 0; i < in->names.count; i++) {
        const struct name_record *other = &in->names.records[i];
        if (other == record || other->key.id != key.id)
            continue;
        is_ambiguous |= name_key_compare(other->key, key) == 0;
        buffer_truncate(&text, 0);
        if ((key.platform != PLATFORM_WINDOWS || other->key.platform == PLATFORM_WINDOWS) &&
            name_is_english(&in->names, other->key) && name_decode(other, &text) &&
            text_trim(buffer_span(&text)).size)
            is_missed = false;
    }
    in->findings->failed |= text.failed;
    buffer_free(&text);
    if (!is_missed && !is_ambiguous)
        finding_offer(in->findings, (struct step){"unset", .operands = {name_key_text(key).text}});
}

void inspection_excuse(struct inspection *in, enum level level)
{
    if (in->profile != PROFILE_GOOGLE_FONTS)
        finding_lower(in->findings, level);
}

void check_name_records(struct inspection *in, int32_t id, record_check *check)
{
    struct buffer text = {0};
    for (size_t i = 0; i < in->names.count && !text.failed; i++) {
        const struct name_record *record = &in->names.records[i];
        buffer_truncate(&text, 0);
        if ((id == NAME_ANY || id == record->key.id) && !record->damaged &&
            name_decode(record, &text))
            check(in, record, buffer_span(&text));
    }
    in->findings->failed |= text.failed;
    buffer_free(&text);
}
