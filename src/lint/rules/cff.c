/* Rules for what the CFF table repeats of the other tables. */
#include "base/text.h"
#include "lint/inspection.h"

static void check_font_name(struct inspection *in)
{
    if (copy_disagrees(COPY_CFF_FONT_NAME, in->face, &in->copy))
        finding_add(in->findings, "name 6 is '%s', but the CFF calls the font '%.*s'",
                    inspection_name(in, NAME_ID_POSTSCRIPT),
                    QUOTED(buffer_span(&in->copy.twin.text)));
}

static void check_copy(struct inspection *in, enum copy_id id)
{
    if (!copy_disagrees(id, in->face, &in->copy))
        return;
    struct buffer text = {0};
    copy_describe(id, &in->copy, &text);
    finding_add(in->findings, "%s", findings_keep(in->findings, &text));
    copy_format_command(id, &in->copy.original, &text);
    if (text.size)
        finding_run(in->findings, "%s", findings_keep(in->findings, &text));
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
     .summary = "The CFF's version is fontRevision",
     .explanation = "PDF files and PostScript printers show the CFF's. Faces that share a CFF are "
                    "not checked."},
    {"cff-name", IN_EVERY_PROFILE(LEVEL_NOTE), FIX_NEVER, .check = check_font_name,
     .summary = "The CFF's font name is name 6",
     .explanation = "They need not be equal, but PDF files show the CFF's. Faces that share a CFF "
                    "are not checked."},
    {"cff-copies", IN_EVERY_PROFILE(LEVEL_NOTE), FIX_NEVER, .check = check_other_copies,
     .summary = "The CFF's other copies agree with name, post and OS/2",
     .explanation = "The CFF repeats the family, the full name, the copyright, fsType, the italic "
                    "angle, the underline and the fixed pitch. A PDF file embeds only the CFF, so "
                    "its copies are all that a reader of the file sees."},
    {0},
};
