/* Rules for the fields that follow from the glyphs' advances. */
#include "lint/inspection.h"
#include "measure/scaler.h"
#include "tables/classes.h"

#include <inttypes.h>
#include <stdlib.h>

enum {
    PROPORTION_MONOSPACED = 9,
    MOST_NAMED_GLYPHS = 4
};

static int64_t cell_width(struct inspection *in)
{
    unsigned width;
    return measure_cell_width(in->measure, &width, &in->scratch) ? width : 0;
}

static void check_advance_max(struct inspection *in)
{
    int64_t stored, widest;
    if (!inspection_derive(in, HHEA_advanceWidthMax, &stored, &widest) || stored == widest)
        return;
    finding_add(in->findings,
                "hhea.advanceWidthMax is %" PRId64 ", but the widest advance is %" PRId64, stored,
                widest);
    if (stored > widest && !cell_width(in))
        inspection_excuse(in, LEVEL_NOTE);
    /* A terminal's cell would grow to hold a ligature, or a negative advance that has wrapped. */
    if (widest > INT16_MAX || (stored > 0 && stored < widest && stored == cell_width(in)))
        return;
    finding_set(in->findings, HHEA_advanceWidthMax, widest);
    /* Another instance may need the room, and bitmaps have advances of their own. */
    if ((stored > widest && face_has_table(in->face, TAG_FVAR)) || !face_has_outlines(in->face))
        finding_needs_choice(in->findings);
}

static void check_extremes(struct inspection *in)
{
    static const char source[] = "the glyphs give";
    check_extent(in, HHEA_minLeftSideBearing, LOWER_BOUND, source);
    check_extent(in, HHEA_minRightSideBearing, LOWER_BOUND, source);
    check_extent(in, HHEA_xMaxExtent, UPPER_BOUND, source);
}

/* Windows takes the average for the width of a cell in a monospaced font, and for the half width in
 * a CJK one. Glyphs of double width must not spoil either. */
static void check_average(struct inspection *in)
{
    int64_t stored, derived, cell = cell_width(in);
    if (!inspection_derive(in, OS2_xAvgCharWidth, &stored, &derived) ||
        llabs(stored - derived) <= derived_tolerance(OS2_xAvgCharWidth) ||
        (cell && stored == cell) || inspection_is_cjk(in))
        return;
    finding_add(in->findings, "OS/2.xAvgCharWidth is %" PRId64 ", but %s %" PRId64, stored,
                cell ? "the letters' one width is" : "the formula of its version gives",
                cell ? cell : derived);
    finding_set(in->findings, OS2_xAvgCharWidth, cell ? cell : derived);
}

static bool has_pitch(struct inspection *in, enum pitch wanted)
{
    enum pitch pitch;
    return measure_pitch(in->measure, &pitch, &in->scratch) && pitch == wanted;
}

/* -1 where PANOSE does not state one. */
static int64_t panose_proportion(struct inspection *in)
{
    return inspection_number(in, OS2_bFamilyType, 0) == PANOSE_LATIN_TEXT
               ? inspection_number(in, OS2_bProportion, -1)
               : -1;
}

static void check_false_monospace(struct inspection *in)
{
    if (inspection_number(in, POST_isFixedPitch, 0) && has_pitch(in, PITCH_PROPORTIONAL)) {
        finding_add(in->findings, "post.isFixedPitch is %s, but the letters differ in width",
                    inspection_value(in, POST_isFixedPitch));
        finding_set(in->findings, POST_isFixedPitch, 0);
    }
    if (panose_proportion(in) == PROPORTION_MONOSPACED && has_pitch(in, PITCH_PROPORTIONAL)) {
        finding_add(in->findings,
                    "PANOSE's bProportion is 9 (monospaced), but the letters differ in width");
        finding_set(in->findings, OS2_bProportion, 0);
    }
}

/* Ends the latest finding with the characters that have another width than the letters. */
static void cite_other_widths(struct inspection *in)
{
    const struct characters *characters = &in->measure->characters;
    struct advances advances;
    int64_t cell = cell_width(in);
    size_t count = 0;
    if (!measure_advances(in->measure, &advances, &in->scratch))
        return;
    for (size_t i = 0; i < characters->count; i++) {
        struct mapping mapping = characters->mappings[i];
        unsigned advance = advance_of(&advances, mapping.glyph);
        if (!advance || advance == cell || ++count > MOST_NAMED_GLYPHS)
            continue;
        struct buffer name = {0};
        if (measure_need_scaler(in->measure, &in->scratch))
            scaler_glyph_name(in->measure->scaler, mapping.glyph, &name, &in->scratch);
        if (!name.size)
            buffer_printf(&name, "glyph %" PRIu32, mapping.glyph);
        finding_append(in->findings, "%s %s (U+%04" PRIX32 ") is %u wide", count == 1 ? ";" : ",",
                       findings_keep(in->findings, &name), mapping.character, advance);
    }
    if (count)
        finding_append(in->findings, ", not %" PRId64, cell);
    if (count > MOST_NAMED_GLYPHS)
        finding_append(in->findings, ", and %zu more differ", count - MOST_NAMED_GLYPHS);
}

static void check_unmarked_monospace(struct inspection *in)
{
    if (!has_pitch(in, PITCH_FIXED))
        return;
    if (!inspection_number(in, POST_isFixedPitch, 1)) {
        finding_add(in->findings, "the letters have one width, but post.isFixedPitch is 0");
        cite_other_widths(in);
        finding_set(in->findings, POST_isFixedPitch, 1);
    }
    if (panose_proportion(in) >= 0 && panose_proportion(in) != PROPORTION_MONOSPACED) {
        finding_add(
            in->findings,
            "the letters have one width, but PANOSE's bProportion is %s, not 9 (monospaced)",
            inspection_value(in, OS2_bProportion));
        if (inspection_number(in, POST_isFixedPitch, 1))
            cite_other_widths(in);
        finding_set(in->findings, OS2_bProportion, PROPORTION_MONOSPACED);
    }
}

const struct rule width_rules[] = {
    {"advance-max", ERROR_IN_GOOGLE_FONTS(LEVEL_WARNING), FIX_ALWAYS, .check = check_advance_max,
     .fields = FIELDS(HHEA_advanceWidthMax, HHEA_numberOfHMetrics),
     .summary = "advanceWidthMax is the widest advance",
     .explanation = "Terminals size their cells by it, and some readers cut wider advances to it. "
                    "One that is only too large is a note in a proportional font. `fix` leaves a "
                    "value that may be meant: the width of a monospaced font's "
                    "letters, room in a variable font, and any in a bitmap font."},
    {"side-bearings", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_ALWAYS, .check = check_extremes,
     .fields = FIELDS(HHEA_minLeftSideBearing, HHEA_minRightSideBearing, HHEA_xMaxExtent,
                      HHEA_numberOfHMetrics),
     .summary = "hhea's bearings and extent are those of the glyphs",
     .explanation = "minLeftSideBearing, minRightSideBearing and xMaxExtent cover the glyphs that "
                    "have contours. Two units of rounding are allowed, and room for other ink as "
                    "in bounding-box. Values that are only wider than they need be are a note."},
    {"average-width", IN_EVERY_PROFILE(LEVEL_NOTE), FIX_NEVER, .check = check_average,
     .summary = "xAvgCharWidth follows the formula of its version",
     .explanation = "From version 3 it is the mean of the advances that are not 0; before, a "
                    "weighted mean of the lower-case letters. Good fonts differ. The width of a "
                    "monospaced font's letters is right too, and CJK fonts, which give the half "
                    "width on purpose, are left out."},
    {"monospace-false", ERROR_IN_GOOGLE_FONTS(LEVEL_WARNING), FIX_NEVER,
     .check = check_false_monospace,
     .fields = FIELDS(POST_isFixedPitch, OS2_bFamilyType, OS2_bProportion),
     .summary = "A font that claims to be monospaced is",
     .explanation = "Terminals and editors list fonts by isFixedPitch and PANOSE. Only Latin "
                    "letters that plainly differ in width are reported; double-width glyphs are "
                    "not."},
    {"monospace-unmarked", ERROR_IN_GOOGLE_FONTS(LEVEL_NOTE), FIX_NEVER,
     .check = check_unmarked_monospace, .summary = "A monospaced font says so",
     .explanation = "Without isFixedPitch and PANOSE's proportion, a terminal may not offer it. "
                    "fontconfig and some terminals go by the glyphs' widths instead, so the "
                    "finding names those that differ."},
    {0},
};
