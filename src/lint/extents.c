#include "lint/extents.h"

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
