#include "measure/derive.h"

#include "measure/contexts.h"
#include "measure/coverage.h"
#include "measure/slope.h"
#include "model/number.h"
#include "tables/fvar.h"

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
    WIN_ASCENT,
    WIN_DESCENT
};

static bool derive_box(const struct request *request)
{
    struct box box;
    if (!measure_box(request->measure, &box, request->report))
        return false;
    const int64_t values[] = {[X_MIN] = box.x_min,
                              [Y_MIN] = box.y_min,
                              [X_MAX] = box.x_max,
                              [Y_MAX] = box.y_max,
                              [WIN_ASCENT] = box.y_max > 0 ? box.y_max : 0,
                              [WIN_DESCENT] = box.y_min < 0 ? -box.y_min : 0};
    return answer(request, values[request->part]);
}

enum {
    LEFT_BEARING,
    RIGHT_BEARING,
    EXTENT
};

static bool derive_extreme(const struct request *request)
{
    struct measure *measure = request->measure;
    struct advances advances;
    if (!measure_advances(measure, &advances, request->report) ||
        !measure_need_inks(measure, request->report))
        return false;
    int64_t extreme = 0;
    bool found = false;
    for (size_t glyph = 0; glyph < measure->glyph_count; glyph++) {
        const struct glyph_ink *ink = &measure->inks[glyph];
        if (!ink->has_ink)
            continue;
        int64_t extent = (int64_t)ink->left_bearing + ink->box.x_max - ink->box.x_min;
        const int64_t values[] = {[LEFT_BEARING] = ink->left_bearing,
                                  [RIGHT_BEARING] = advance_of(&advances, glyph) - extent,
                                  [EXTENT] = extent};
        int64_t value = values[request->part];
        if (!found || (request->part == EXTENT ? value > extreme : value < extreme))
            extreme = value;
        found = true;
    }
    return answer(request, extreme);
}

static bool derive_widest_advance(const struct request *request)
{
    struct advances advances;
    if (!measure_advances(request->measure, &advances, request->report))
        return false;
    unsigned widest = 0;
    for (size_t glyph = 0; glyph < advances.stored; glyph++)
        if (advance_of(&advances, glyph) > widest)
            widest = advance_of(&advances, glyph);
    return answer(request, widest);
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

static bool derive_caret(const struct request *request)
{
    struct measure *measure = request->measure;
    int64_t angle, units_per_em, rise;
    if (!measure_input(measure, POST_italicAngle, &angle, request->report) ||
        !measure_input(measure, HEAD_unitsPerEm, &units_per_em, request->report) ||
        !measure_input(measure, HHEA_caretSlopeRise, &rise, request->report))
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
    if (request->measure->characters.has_subtable)
        return &request->measure->characters;
    give_up(request, "the font has no sound Unicode, symbol or Mac Roman cmap");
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
    if (characters->count == 0)
        return give_up(request, "cmap maps no character");
    size_t index = request->part == FIRST ? 0 : characters->count - 1;
    uint32_t character = characters->mappings[index].character;
    return answer(request, character < 0xFFFF ? character : 0xFFFF);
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

static bool derive_code_pages(const struct request *request)
{
    const struct characters *characters = need_subtable(request);
    if (!characters)
        return false;
    uint64_t bits = coverage_code_pages(characters);
    if (face_has_cmap_subtable(request->measure->face, 3, 0))
        bits |= UINT64_C(1) << CODE_PAGE_SYMBOL;
    return answer_bits(request, (uint32_t)(bits >> 32 * request->part));
}

/* `part` is the letter to measure. */
static bool derive_letter_height(const struct request *request)
{
    struct measure *measure = request->measure;
    int64_t units_per_em;
    if (!measure_input(measure, HEAD_unitsPerEm, &units_per_em, request->report) ||
        !measure_need_characters(measure, request->report))
        return false;
    uint32_t glyph = characters_glyph(&measure->characters, request->part);
    struct glyph_ink ink = {0};
    if (glyph && !glyph_measure(measure->scaler, glyph, units_per_em, &ink, request->report))
        return false;
    return answer(request, ink.box.y_max);
}

static bool derive_longest_context(const struct request *request)
{
    static const uint32_t tags[] = {TAG_GSUB, TAG_GPOS};
    struct face *face = request->measure->face;
    unsigned longest = 0;
    for (size_t i = 0; i < COUNT_OF(tags); i++) {
        struct span table;
        unsigned context;
        if (!face_has_table(face, tags[i]))
            continue;
        if (!face_table(face, tags[i], &table, request->report) ||
            !lookups_longest_context(tags[i], table, &context, request->report))
            return false;
        longest = context > longest ? context : longest;
    }
    return answer(request, longest);
}

/* `part` is the axis's tag. */
static bool need_axis_default(const struct request *request, const char *cause, double *position)
{
    struct face *face = request->measure->face;
    struct span table = {0};
    struct fvar fvar;
    struct fvar_axis axis;
    if (face_has_table(face, TAG_FVAR) && !face_table(face, TAG_FVAR, &table, request->report))
        return false;
    if (!fvar_parse(table, &fvar) || !fvar_find_axis(&fvar, request->part, &axis))
        return give_up(request, cause);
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
    static const double class_percent[] = {50, 62.5, 75, 87.5, 100, 112.5, 125, 150, 200};
    double percent = 0;
    if (!need_axis_default(request, "the font has no wdth axis", &percent))
        return false;
    size_t nearest = 1;
    while (nearest < COUNT_OF(class_percent) &&
           2 * percent >= class_percent[nearest - 1] + class_percent[nearest])
        nearest++;
    return answer(request, (int64_t)nearest);
}

static const struct derivation {
    const struct field *field;
    bool (*derive)(const struct request *request);
    unsigned part;
} derivations[] = {
    {HEAD_xMin, derive_box, X_MIN},
    {HEAD_yMin, derive_box, Y_MIN},
    {HEAD_xMax, derive_box, X_MAX},
    {HEAD_yMax, derive_box, Y_MAX},
    {HHEA_advanceWidthMax, derive_widest_advance},
    {HHEA_minLeftSideBearing, derive_extreme, LEFT_BEARING},
    {HHEA_minRightSideBearing, derive_extreme, RIGHT_BEARING},
    {HHEA_xMaxExtent, derive_extreme, EXTENT},
    {HHEA_caretSlopeRise, derive_caret, RISE},
    {HHEA_caretSlopeRun, derive_caret, RUN},
    {OS2_xAvgCharWidth, derive_average_width},
    {OS2_usWeightClass, derive_weight, TAG('w', 'g', 'h', 't')},
    {OS2_usWidthClass, derive_width, TAG('w', 'd', 't', 'h')},
    {OS2_ulUnicodeRange1, derive_unicode_ranges, 0},
    {OS2_ulUnicodeRange2, derive_unicode_ranges, 1},
    {OS2_ulUnicodeRange3, derive_unicode_ranges, 2},
    {OS2_ulUnicodeRange4, derive_unicode_ranges, 3},
    {OS2_usFirstCharIndex, derive_char_index, FIRST},
    {OS2_usLastCharIndex, derive_char_index, LAST},
    {OS2_usWinAscent, derive_box, WIN_ASCENT},
    {OS2_usWinDescent, derive_box, WIN_DESCENT},
    {OS2_ulCodePageRange1, derive_code_pages, 0},
    {OS2_ulCodePageRange2, derive_code_pages, 1},
    {OS2_sxHeight, derive_letter_height, 'x'},
    {OS2_sCapHeight, derive_letter_height, 'H'},
    {OS2_usMaxContext, derive_longest_context},
};

bool measure_derive(struct measure *measure, const struct field *field, int64_t *value,
                    struct report *report)
{
    struct request request = {.measure = measure, .field = field, .report = report};
    request.value = value;
    for (size_t i = 0; i < COUNT_OF(derivations); i++) {
        if (derivations[i].field == field) {
            request.part = derivations[i].part;
            return derivations[i].derive(&request);
        }
    }
    return give_up(&request, "nothing else in a font implies it");
}
