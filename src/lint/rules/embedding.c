/* Rules for OS/2.fsType. */
#include "lint/inspection.h"

/* Giving fsType sets the CFF's copy too. */
static void check_installable(struct inspection *in)
{
    if (inspection_number(in, OS2_fsType, 0)) {
        finding_add(in->findings, "OS/2.fsType is %s, not 0 (installable)",
                    inspection_value(in, OS2_fsType));
    } else if (copy_read_both(COPY_CFF_EMBEDDING, in->face, &in->copy) && in->copy.twin.number) {
        finding_add(in->findings, "the CFF's FSType is %s, not 0 (installable)",
                    findings_fixed(in->findings, in->copy.twin.number));
        finding_lower(in->findings, LEVEL_WARNING);
    } else {
        return;
    }
    finding_set(in->findings, OS2_fsType, 0);
}

static void check_reserved(struct inspection *in)
{
    check_reserved_bits(in, OS2_fsType);
    /* Without bit 0 this would be the one value that permits everything. */
    if ((inspection_number(in, OS2_fsType, 0) & (EMBEDDING_LEVELS | 1)) == 1)
        finding_needs_choice(in->findings);
}

static void check_levels(struct inspection *in)
{
    unsigned levels = (unsigned)inspection_number(in, OS2_fsType, 0) & EMBEDDING_LEVELS;
    if (inspection_number(in, OS2_version, 0) < 3 || levels == embedding_level(levels))
        return;
    finding_add(in->findings, "OS/2.fsType is %s, which is more than one embedding level",
                inspection_value(in, OS2_fsType));
    finding_set_bits(in->findings, OS2_fsType, levels & ~embedding_level(levels), 0);
}

static void check_bitmaps_only(struct inspection *in)
{
    if (inspection_number(in, OS2_version, 0) >= 2 && !inspection_has_bitmaps(in))
        check_bits_clear(in, OS2_fsType, EMBEDDING_BITMAPS_ONLY,
                         "which lets only bitmaps be embedded, and the font has none");
}

const struct rule embedding_rules[] = {
    {"embedding-installable", IN_GOOGLE_FONTS(LEVEL_ERROR), FIX_ALWAYS, .check = check_installable,
     .summary = "fsType is 0",
     .explanation = "Google Fonts demands free embedding. fsType records a licence; changing it "
                    "grants no rights. The CFF's copy counts, as a warning."},
    {"embedding-reserved", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_ALWAYS, .check = check_reserved,
     .summary = "The reserved bits of fsType are clear",
     .explanation = "Bits 0, 4 to 7 and 10 to 15 have no meaning and must be 0. Clearing them "
                    "leaves what the field permits as it is. Bit 0 without a level needs your "
                    "choice, since the maker may not have meant the font to be installable."},
    {"embedding-levels", IN_EVERY_PROFILE(LEVEL_ERROR), FIX_WHEN_NAMED, .check = check_levels,
     .summary = "fsType has one embedding level",
     .explanation = "From OS/2 version 3, at most one of restricted, preview-and-print and "
                    "editable may be set. The remedy keeps the least restrictive, which is how "
                    "earlier versions are read; make sure that the licence agrees."},
    {"embedding-bitmaps", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_NEVER, .check = check_bitmaps_only,
     .summary = "A font that embeds only bitmaps has some",
     .explanation = "With bit 9 of fsType set and no bitmaps, nothing of the font can be embedded, "
                    "whatever its level says. Clear the bit if the licence allows."},
    {0},
};
