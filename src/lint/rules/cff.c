/* Rules for what the CFF table repeats of the other tables. */
#include "base/text.h"
#include "edits/cff_twins.h"
#include "lint/inspection.h"
#include "model/cff_names.h"

static bool disagrees(struct inspection *in, enum copy_id id)
{
    return !copies[id].is_unchecked && copy_disagrees(id, in->face, &in->copy) &&
           !face_shares_cff(in->face);
}

static void check_font_name(struct inspection *in)
{
    if (!disagrees(in, COPY_CFF_FONT_NAME))
        return;
    finding_add(in->findings, "name 6 is '%s', but the CFF calls the font '%.*s'",
                inspection_name(in, NAME_ID_POSTSCRIPT), QUOTED(buffer_span(&in->copy.twin.text)));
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
    for (enum copy_id id = COPY_CFF_FONT_NAME + 1; id < COPY_COUNT; id++)
        check_copy(in, id);
}

const struct rule cff_rules[] = {
    {"cff-version", IN_EVERY_PROFILE(LEVEL_NOTE), FIX_NEVER, .check = check_version,
     .quotes_build = true, .summary = "The CFF's version is fontRevision",
     .explanation = "PDF files and PostScript printers show the CFF's. Faces that share a CFF are "
                    "not checked."},
    {"cff-name", ERROR_IN_GOOGLE_FONTS(LEVEL_NOTE), FIX_NEVER, .check = check_font_name,
     .summary = "The CFF's font name is the PostScript name",
     .explanation = "They need not be equal, but PDF files show the CFF's. Faces that share a CFF "
                    "are not checked."},
    {"cff-copies", IN_EVERY_PROFILE(LEVEL_NOTE), FIX_NEVER, .check = check_other_copies,
     .summary = "The CFF's other copies agree with name, post and OS/2",
     .explanation = "The CFF repeats the family, the full name, the copyright, fsType, the italic "
                    "angle, the underline and the fixed pitch. A PDF file embeds only the CFF, so "
                    "its copies are all that a reader of the file sees. Faces that share a CFF are "
                    "not checked."},
    {0},
};
