#include "measure/evidence.h"

#include "base/checksum.h"
#include "measure/memo.h"

#include <stdlib.h>

enum {
    PIECE_SIZE = 65536
};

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

/* A plain font's table may be too large to keep. */
static bool sum_in_pieces(struct source *source, const struct container_table *table,
                          uint32_t *checksum, struct report *report)
{
    struct running_sum sum = {0};
    uint8_t *piece = malloc(PIECE_SIZE);
    bool ok = piece || report_no_memory(report);
    while (ok && sum.position < table->length) {
        uint64_t rest = table->length - sum.position;
        size_t size = rest < PIECE_SIZE ? (size_t)rest : PIECE_SIZE;
        ok = source_read(source, table->offset + sum.position, piece, size, report);
        if (ok)
            running_sum_add(&sum, (struct span){piece, size});
    }
    free(piece);
    *checksum = checksum_between(&(struct running_sum){0}, &sum);
    return ok;
}

static bool sum_table(struct font *font, const struct container_table *table, uint32_t *checksum,
                      struct report *report)
{
    if (container_info(font_container(font))->kind == CONTAINER_SFNT)
        return sum_in_pieces(font_source(font), table, checksum, report);
    struct span bytes;
    if (!container_read(font_container(font), table, SIZE_MAX, &bytes, report))
        return false;
    *checksum = checksum_of(bytes);
    return true;
}

bool face_find_wrong_checksum(struct face *face, const uint32_t *tags, uint32_t *wrong,
                              struct report *report)
{
    struct font *font = face_font(face);
    *wrong = 0;
    if (container_info(font_container(font))->kind == CONTAINER_WOFF2)
        return true;
    for (; *tags && !*wrong; tags++) {
        const struct container_table *table =
            container_find(font_container(font), face_index(face), *tags);
        if (!table)
            continue;
        struct table_sum *sum = memo_table_sum(font, table);
        if (!sum)
            return report_no_memory(report);
        if (!sum->is_known && !sum_table(font, table, &sum->checksum, report))
            return false;
        sum->is_known = true;
        /* head's checksum should leave checkSumAdjustment out, but in some collections it counts.
         */
        int64_t adjustment = *tags == TAG_HEAD
                                 ? face_number_or(face_as_opened(face), HEAD_checkSumAdjustment, 0)
                                 : 0;
        uint32_t excess = sum->checksum - table->checksum;
        *wrong = excess == 0 || excess == adjustment ? 0 : *tags;
    }
    return true;
}
