/* Rules for what the CFF table repeats of the other tables. */
#include "base/text.h"
#include "edits/copies.h"
#include "lint/inspection.h"
#include "measure/scaler.h"
#include "model/cff_fields.h"

#include <inttypes.h>
#include <stdlib.h>

enum {
    USUAL_EM = 1000,
    ROUNDED_BY_ONE_IN = 200, /* compilers write as little as 0.00049 for 1/2048 */
    LONGEST_FONT_DICTS = 65536
};

static bool disagrees(struct inspection *in, enum copy_id id)
{
    return !copies[id].is_unchecked && copy_disagrees(id, in->face, &in->copy) &&
           !face_shares_cff(face_before_patch(in->face));
}

static void check_font_name(struct inspection *in)
{
    if (!disagrees(in, COPY_CFF_FONT_NAME))
        return;
    finding_add(in->findings, "%s is '%s', but the CFF calls the font '%.*s'",
                name_id_text(NAME_ID_POSTSCRIPT).text, inspection_name(in, NAME_ID_POSTSCRIPT),
                QUOTED(buffer_span(&in->copy.twin.text)));
    finding_change(in->findings, cff_twin_change(COPY_CFF_FONT_NAME));
}

static void check_copy(struct inspection *in, enum copy_id id)
{
    if (!disagrees(in, id))
        return;
    struct buffer text = {0};
    copy_describe(id, &in->copy, &text);
    finding_add(in->findings, "%s", findings_keep(in->findings, &text));
    finding_change(in->findings, cff_twin_change(id));
}

static void check_version(struct inspection *in)
{
    check_copy(in, COPY_CFF_VERSION);
}

static void check_other_copies(struct inspection *in)
{
    /* Without a thickness in post, the CFF is what is right: see underline-size. */
    bool has_underline = inspection_number(in, POST_underlineThickness, 0) > 0;
    for (enum copy_id id = COPY_CFF_FONT_NAME + 1; id < COPY_COUNT; id++)
        if (has_underline ||
            (id != COPY_CFF_UNDERLINE_POSITION && id != COPY_CFF_UNDERLINE_THICKNESS))
            check_copy(in, id);
}

/* They may lie megabytes into the table, so only a window on them is read. */
static bool read_font_dicts(struct inspection *in, const struct cff *cff, struct cff_index *dicts)
{
    int32_t offset;
    if (!cff_integer(cff->top_dict, CFF_FD_ARRAY, &offset))
        return true;
    if (offset <= 0 || !measure_need_scaler(in->measure, &in->scratch))
        return false;
    struct scaler *scaler = in->measure->scaler;
    size_t start = (size_t)offset, end = scaler_table_size(scaler, TAG_CFF);
    if (start >= end)
        return false;
    size_t size = end - start < LONGEST_FONT_DICTS ? end - start : LONGEST_FONT_DICTS;
    uint8_t *window = arena_alloc(&in->arena, size, 1);
    if (!window)
        return report_no_memory(&in->scratch);
    return scaler_read(scaler, TAG_CFF, start, window, size) &&
           cff_index_parse((struct span){window, size}, 0, dicts);
}

/* A CID-keyed font may have a matrix in each font DICT too. The first stands for them all. */
static bool find_scale(struct inspection *in, double *scale)
{
    struct span bytes;
    struct cff cff;
    struct cff_index dicts = {0};
    double inner;
    if (inspection_table(in, "CFF2", &bytes))
        cff.top_dict = cff2_top_dict(bytes);
    else if (face_cff(in->face, &cff, &in->scratch) != LOOKUP_FOUND ||
             !read_font_dicts(in, &cff, &dicts))
        return false;
    bool has_outer = cff_matrix_scale(cff.top_dict, scale);
    if (dicts.count && cff_matrix_scale(cff_index_item(&dicts, 0), &inner))
        *scale = has_outer ? *scale * inner : inner;
    else if (!has_outer)
        *scale = 1.0 / USUAL_EM;
    return *scale > 1.0 / UINT16_MAX && *scale <= 1;
}

static void check_matrix(struct inspection *in)
{
    int64_t stated = inspection_number(in, HEAD_unitsPerEm, 0);
    double scale;
    if (!stated || !find_scale(in, &scale))
        return;
    int64_t implied = (int64_t)(1 / scale + 0.5);
    if (llabs(implied - stated) * ROUNDED_BY_ONE_IN > stated)
        finding_add(in->findings,
                    "head.unitsPerEm is %" PRId64 ", but the CFF's FontMatrix is made for %" PRId64,
                    stated, implied);
}

const struct rule cff_rules[] = {
    {"cff-matrix", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_NEVER, .check = check_matrix,
     .fields = FIELDS(HEAD_unitsPerEm), .summary = "The CFF's FontMatrix agrees with unitsPerEm",
     .explanation = "Some programs scale the glyphs by one and some by the other, so text has "
                    "another size in a PDF than on screen. Scale the font in a font editor."},
    {"cff-version", IN_EVERY_PROFILE(LEVEL_NOTE), FIX_NEVER, .check = check_version,
     .quotes_build = true, .summary = "The CFF's version is fontRevision",
     .explanation = "PDF files and PostScript printers show the CFF's. Faces that share a CFF are "
                    "not checked."},
    {"cff-name", ERROR_IN_GOOGLE_FONTS(LEVEL_WARNING), FIX_NEVER, .check = check_font_name,
     .tables = TABLES(TAG_NAME, TAG_CFF), .copies = 1 << COPY_CFF_FONT_NAME,
     .summary = "The CFF's font name is the PostScript name",
     .explanation = "A PDF file knows the font by the CFF's name, and may take another font for "
                    "it. Faces that share a CFF "
                    "are not checked."},
    {"cff-copies", IN_EVERY_PROFILE(LEVEL_NOTE), FIX_NEVER, .check = check_other_copies,
     .summary = "The CFF's other copies agree with name, post and OS/2",
     .explanation = "The CFF repeats the family, the full name, the copyright, fsType, the italic "
                    "angle, the underline and the fixed pitch. A PDF file embeds only the CFF, so "
                    "its copies are all that a reader of the file sees. Faces that share a CFF are "
                    "not checked."},
    {0},
};
