#include "measure/measure.h"

int64_t derived_tolerance(const struct field *field)
{
    if (field == HEAD_xMin || field == HEAD_yMin || field == HEAD_xMax || field == HEAD_yMax ||
        field == OS2_xAvgCharWidth)
        return 1;
    /* A right bearing comes from three numbers, each of which a compiler may round its own way. */
    if (field == HHEA_minLeftSideBearing || field == HHEA_minRightSideBearing ||
        field == HHEA_xMaxExtent)
        return 2;
    return 0;
}

bool face_find_wrong_checksum(struct face *face, const uint32_t *tags, uint32_t *wrong,
                              struct report *report)
{
    struct container *container = font_container(face_font(face));
    for (*wrong = 0; *tags && !*wrong; tags++) {
        const struct container_table *table = container_find(container, face_index(face), *tags);
        bool is_wrong = false;
        if (table && !container_test_checksum(container, table, &is_wrong, report))
            return false;
        *wrong = is_wrong ? *tags : 0;
    }
    return true;
}
