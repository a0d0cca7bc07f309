#include "measure/measure.h"

#include "base/report.h"
#include "model/names.h"
#include "model/style_link.h"
#include "tables/stat.h"

static bool is_suspect(struct face *face, const uint32_t *tags, struct report *attempt)
{
    uint32_t wrong;
    return face_find_wrong_checksum(face, tags, &wrong, attempt) && wrong;
}

/* The style bits are mended from name 2. */
static void weigh_names(struct measure *measure, struct report *attempt)
{
    static const uint32_t tags[] = {TAG_NAME, 0};
    struct face *face = face_as_opened(measure->face);
    if (!is_suspect(face, tags, attempt))
        return;
    struct arena arena = {0};
    struct buffer text = {0};
    struct name_table names;
    bool is_whole = face_names(face, &arena, &names, attempt);
    for (size_t i = 0; is_whole && i < names.count; i++)
        is_whole = !names.records[i].damaged;
    enum style named = is_whole && names_text(&names, NAME_ID_SUBFAMILY, &text)
                           ? style_named(buffer_span(&text))
                           : STYLE_NONE;
    if (text.failed)
        report_no_memory(attempt);
    else if (!is_whole)
        measure_doubt(measure, tags, attempt, "it cannot be read");
    else if (named != STYLE_NONE && named != face_style(face))
        measure_doubt(measure, tags, attempt, "the style that it names is not that of the bits");
    buffer_free(&text);
    arena_free(&arena);
}

static void weigh_axes(struct measure *measure, struct report *attempt)
{
    static const uint32_t tables[][2] = {{TAG_FVAR}, {TAG_STAT}};
    struct face *face = face_as_opened(measure->face);
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        struct span bytes;
        struct fvar fvar;
        struct stat_table stat;
        if (is_suspect(face, tables[i], attempt) && face_table(face, *tables[i], &bytes, attempt) &&
            !(*tables[i] == TAG_FVAR ? fvar_parse(bytes, &fvar) : stat_parse(bytes, &stat)))
            measure_doubt(measure, tables[i], attempt, "it cannot be read");
    }
}

bool measure_find_damage(struct measure *measure, struct report *report)
{
    /* Deriving the field weighs the tables. Where their checksums are right there is no need. */
    static const struct {
        const struct field *field;
        uint32_t tags[8];
    } probes[] = {
        {HEAD_yMax, {TAG_GLYF, TAG_LOCA, TAG_CFF, TAG_CFF2, TAG_MAXP, TAG_HMTX, TAG_HEAD}},
        {HHEA_advanceWidthMax, {TAG_HMTX, TAG_MAXP, TAG_HHEA}},
        {OS2_usWinAscent, {TAG_GVAR, TAG_AVAR, TAG_FVAR, TAG_CFF2}},
        {OS2_usFirstCharIndex, {TAG_CMAP}},
        {OS2_usMaxContext, {TAG_GSUB, TAG_GPOS}},
        {OS2_usWeightClass, {TAG_FVAR}},
        {OS2_usWidthClass, {TAG_FVAR}},
        {HHEA_caretSlopeRun, {TAG_POST}},
    };
    struct report attempt = {0};
    for (size_t i = 0; i < COUNT_OF(probes) && !measure->damage.size; i++) {
        int64_t value;
        if (is_suspect(measure->face, probes[i].tags, &attempt))
            measure_derive(measure, probes[i].field, &value, &attempt);
    }
    if (!measure->damage.size)
        weigh_names(measure, &attempt);
    if (!measure->damage.size)
        weigh_axes(measure, &attempt);
    return attempt_finish(&attempt, report);
}
