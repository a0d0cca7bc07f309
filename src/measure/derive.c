#include "measure/measure.h"

#include "base/report.h"
#include "base/text.h"
#include "measure/axes.h"
#include "measure/characters.h"
#include "measure/contexts.h"
#include "measure/slope.h"
#include "model/number.h"
#include "tables/classes.h"

#include <math.h>

/* One value being derived. */
struct request {
    struct measure *measure;
    const struct field *field;
    unsigned part; /* which of the values that one function derives */
    int64_t *value;
    struct report *report;
};

static bool answer(const struct request *request, int64_t value)
{
    *request->value = value;
    return true;
}

static bool give_up(const struct request *request, const char *cause)
{
    return report_error(request->report, "cannot-derive",
                        "%s cannot be derived, since %s; give it a number instead",
                        request->field->name, cause);
}

/* A face that is yet to get an OS/2 table counts as having the latest. */
static unsigned os2_version(const struct request *request)
{
    int64_t version;
    return face_number(request->measure->face, OS2_version, &version) ? (unsigned)version : 5;
}

enum {
    X_MIN,
    Y_MIN,
    X_MAX,
    Y_MAX,
    LEFT_BEARING,
    RIGHT_BEARING,
    EXTENT
};

static bool derive_total(const struct request *request)
{
    struct measure *measure = request->measure;
    struct advances advances;
    if ((request->part >= LEFT_BEARING && !measure_advances(measure, &advances, request->report)) ||
        !measure_need_totals(measure, request->report))
        return false;
    const struct glyph_totals *totals = measure->totals;
    const int64_t values[] = {[X_MIN] = totals->box.x_min,
                              [Y_MIN] = totals->box.y_min,
                              [X_MAX] = totals->box.x_max,
                              [Y_MAX] = totals->box.y_max,
                              [LEFT_BEARING] = totals->least_left_bearing,
                              [RIGHT_BEARING] = totals->least_right_bearing,
                              [EXTENT] = totals->greatest_extent};
    return answer(request, values[request->part]);
}

/* `part` is Y_MAX or Y_MIN. */
static bool derive_win_metric(const struct request *request)
{
    struct reach reach;
    if (!measure_reach(request->measure, &reach, request->report))
        return false;
    if (face_unmeasurable_table(request->measure->face))
        return give_up(request, "glyphs drawn by SVG, COLR version 1 or VARC cannot be measured");
    if (reach.top == reach.bottom)
        return give_up(request, "no glyph has any ink");
    return answer(request, request->part == Y_MAX ? reach.top : -reach.bottom);
}

static bool derive_widest_advance(const struct request *request)
{
    struct advances advances;
    return measure_advances(request->measure, &advances, request->report) &&
           answer(request, advances_widest(&advances));
}

/* The old formula: a to z and the space, weighted by how often English uses them. False where one
 * is missing. It rounds down, as the fonts of that time do. */
static bool weigh_letters(const struct characters *characters, const struct advances *advances,
                          int64_t *average)
{
    static const char letters[] = "abcdefghijklmnopqrstuvwxyz ";
    static const unsigned per_thousand[] = {64, 14, 27, 35, 100, 20, 14, 42, 63, 3, 6,  35, 20, 56,
                                            56, 17, 4,  49, 56,  71, 31, 10, 18, 3, 18, 2,  166};
    int64_t sum = 0;
    for (size_t i = 0; i < COUNT_OF(per_thousand); i++) {
        uint32_t glyph = characters_glyph(characters, (uint32_t)letters[i]);
        if (!glyph)
            return false;
        sum += (int64_t)advance_of(advances, glyph) * per_thousand[i];
    }
    *average = sum / 1000;
    return true;
}

static bool derive_average_width(const struct request *request)
{
    struct measure *measure = request->measure;
    struct advances advances;
    if (!measure_advances(measure, &advances, request->report))
        return false;
    if (os2_version(request) < 3) {
        if (!measure_need_characters(measure, request->report))
            return false;
        if (weigh_letters(&measure->characters, &advances, request->value))
            return true;
    }
    int64_t sum = 0, count = 0;
    for (size_t glyph = 0; glyph < advances.glyph_count; glyph++) {
        sum += advance_of(&advances, glyph);
        count += advance_of(&advances, glyph) != 0;
    }
    return answer(request, count ? (2 * sum + count) / (2 * count) : 0);
}

enum {
    RISE,
    RUN
};

/* An angle that was given in place of the stored one is the user's word. */
static bool confirm_angle(const struct request *request)
{
    struct face *face = request->measure->face, *opened = face_as_opened(face);
    int64_t angle = face_number_or(opened, POST_italicAngle, 0);
    double caret = atan2((double)-face_number_or(opened, HHEA_caretSlopeRun, 0),
                         (double)face_number_or(opened, HHEA_caretSlopeRise, 1));
    return angle != face_number_or(face, POST_italicAngle, 0) ||
           fabs(caret * 180 / M_PI - (double)angle / FIXED_ONE) <= 0.1 ||
           measure_doubt(request->measure, (const uint32_t[]){TAG_POST, 0}, request->report,
                         "its italicAngle is not the caret's");
}

static bool derive_caret(const struct request *request)
{
    struct measure *measure = request->measure;
    int64_t angle, units_per_em, rise;
    if (!face_input(measure->face, POST_italicAngle, &angle, request->report) ||
        !face_input(measure->face, HEAD_unitsPerEm, &units_per_em, request->report) ||
        !face_input(measure->face, HHEA_caretSlopeRise, &rise, request->report))
        return false;
    if (!confirm_angle(request))
        return false;
    if (!slope_is_possible(angle))
        return give_up(request, "post.italicAngle is not between -90 and 90 degrees");
    /* A rise that can express the angle is kept, so that the run can be derived alone. */
    if (angle == 0)
        rise = 1;
    else if (!slope_fits_rise(angle, rise))
        rise = units_per_em;
    return answer(request, request->part == RISE ? rise : slope_run(angle, rise));
}

/* NULL on failure. */
static const struct characters *need_subtable(const struct request *request)
{
    if (!measure_need_characters(request->measure, request->report))
        return NULL;
    if (request->measure->characters.is_whole)
        return &request->measure->characters;
    give_up(request, "cmap is unreadable, or not in Unicode, the symbol encoding or Mac Roman");
    return NULL;
}

enum {
    FIRST,
    LAST
};

static bool derive_char_index(const struct request *request)
{
    const struct characters *characters = need_subtable(request);
    if (!characters)
        return false;
    if (!characters->has_ends)
        return give_up(request, "cmap maps no character");
    return answer(request, request->part == FIRST ? characters->first : characters->last);
}

static bool answer_bits(const struct request *request, uint32_t bits)
{
    return answer(request, bits & field_defined_bits(request->field, os2_version(request)));
}

static bool derive_unicode_ranges(const struct request *request)
{
    const struct characters *characters = need_subtable(request);
    return characters && answer_bits(request, coverage_unicode_ranges(characters, request->part));
}

/* The kind of a Windows subtable that is not in Unicode says all. */
static bool derive_code_pages(const struct request *request)
{
    struct face *face = request->measure->face;
    uint64_t bits = face_legacy_code_pages(face);
    if (!measure_need_characters(request->measure, request->report))
        return false;
    if (!bits && face_is_symbol_font(face))
        bits = UINT64_C(1) << CODE_PAGE_SYMBOL;
    if (!bits && !need_subtable(request))
        return false;
    if (!bits)
        bits = coverage_code_pages(&request->measure->characters,
                                   (uint32_t)face_number_or(face, OS2_ulCodePageRange1, 0));
    return answer_bits(request, (uint32_t)(bits >> 32 * request->part));
}

/* `part` is the letter to measure. */
static bool derive_letter_height(const struct request *request)
{
    struct measure *measure = request->measure;
    if (!measure_need_characters(measure, request->report))
        return false;
    uint32_t glyph = characters_glyph(&measure->characters, request->part);
    return glyph ? measure_glyph_top(measure, glyph, request->value, request->report)
                 : answer(request, 0);
}

static bool find_longest_context(const struct request *request, uint32_t tag, unsigned *longest)
{
    struct measure *measure = request->measure;
    const uint32_t tags[] = {tag, 0};
    struct span table;
    if (!face_table(measure->face, tag, &table, request->report))
        return false;
    if (!lookups_longest_context(tag, table, longest, request->report)) {
        if (!attempt_met_trouble(request->report))
            measure_doubt(measure, tags, request->report, "it cannot be read");
        return false;
    }
    return *longest <= face_number_or(face_as_opened(measure->face), OS2_usMaxContext, *longest) ||
           measure_confirm(measure, tags, OS2_usMaxContext, *longest, request->report);
}

static bool derive_longest_context(const struct request *request)
{
    static const uint32_t tags[] = {TAG_GSUB, TAG_GPOS};
    struct face *face = request->measure->face;
    unsigned longest = 0;
    for (size_t i = 0; i < COUNT_OF(tags); i++) {
        unsigned context = 0;
        if (face_has_table(face, tags[i]) && !find_longest_context(request, tags[i], &context))
            return false;
        longest = context > longest ? context : longest;
    }
    return answer(request, longest);
}

/* `part` is the axis's tag. */
static bool need_axis_default(const struct request *request, const char *cause, double *position)
{
    struct arena arena = {0};
    struct design_space space;
    struct fvar_axis axis = {0};
    bool is_read = face_design_space(request->measure->face, &arena, &space, request->report);
    bool is_there = is_read && fvar_find_axis(&space.fvar, request->part, &axis);
    bool is_sound = is_there && axis_is_sound(&space, axis);
    arena_free(&arena);
    if (!is_sound)
        return is_read &&
               give_up(request, is_there ? "its axis is not on the registered scale" : cause);
    *position = (double)axis.default_value / FIXED_ONE;
    return true;
}

static bool derive_weight(const struct request *request)
{
    double weight = 0;
    return need_axis_default(request, "the font has no wght axis", &weight) &&
           answer(request, lround(fmax(1, fmin(1000, weight))));
}

static bool derive_width(const struct request *request)
{
    double percent = 0;
    if (!need_axis_default(request, "the font has no wdth axis", &percent))
        return false;
    int64_t nearest = 1;
    while (nearest < WIDEST_CLASS &&
           2 * percent * FIXED_ONE >=
               width_class_position(nearest) + width_class_position(nearest + 1))
        nearest++;
    return answer(request, nearest);
}

static const struct derivation {
    const struct field *field;
    bool (*derive)(const struct request *request);
    unsigned part;
} derivations[] = {
    {HEAD_xMin, derive_total, X_MIN},
    {HEAD_yMin, derive_total, Y_MIN},
    {HEAD_xMax, derive_total, X_MAX},
    {HEAD_yMax, derive_total, Y_MAX},
    {HHEA_advanceWidthMax, derive_widest_advance},
    {HHEA_minLeftSideBearing, derive_total, LEFT_BEARING},
    {HHEA_minRightSideBearing, derive_total, RIGHT_BEARING},
    {HHEA_xMaxExtent, derive_total, EXTENT},
    {HHEA_caretSlopeRise, derive_caret, RISE},
    {HHEA_caretSlopeRun, derive_caret, RUN},
    {OS2_xAvgCharWidth, derive_average_width},
    {OS2_usWeightClass, derive_weight, AXIS_WEIGHT},
    {OS2_usWidthClass, derive_width, AXIS_WIDTH},
    {OS2_ulUnicodeRange1, derive_unicode_ranges, 0},
    {OS2_ulUnicodeRange2, derive_unicode_ranges, 1},
    {OS2_ulUnicodeRange3, derive_unicode_ranges, 2},
    {OS2_ulUnicodeRange4, derive_unicode_ranges, 3},
    {OS2_usFirstCharIndex, derive_char_index, FIRST},
    {OS2_usLastCharIndex, derive_char_index, LAST},
    {OS2_usWinAscent, derive_win_metric, Y_MAX},
    {OS2_usWinDescent, derive_win_metric, Y_MIN},
    {OS2_ulCodePageRange1, derive_code_pages, 0},
    {OS2_ulCodePageRange2, derive_code_pages, 1},
    {OS2_sxHeight, derive_letter_height, 'x'},
    {OS2_sCapHeight, derive_letter_height, 'H'},
    {OS2_usMaxContext, derive_longest_context},
};

static bool confirm_class(const struct request *request)
{
    return (request->field != OS2_usWeightClass && request->field != OS2_usWidthClass) ||
           measure_confirm(request->measure, (const uint32_t[]){TAG_FVAR, 0}, request->field,
                           *request->value, request->report);
}

bool measure_derive(struct measure *measure, const struct field *field, int64_t *value,
                    struct report *report)
{
    struct request request = {.measure = measure, .field = field, .report = report};
    request.value = value;
    for (size_t i = 0; i < COUNT_OF(derivations); i++) {
        if (derivations[i].field == field) {
            request.part = derivations[i].part;
            return derivations[i].derive(&request) && confirm_class(&request);
        }
    }
    return give_up(&request, "nothing else in a font implies it");
}
