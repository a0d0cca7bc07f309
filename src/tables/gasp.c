/* At which sizes Windows hints and smooths a TrueType font.
 * https://learn.microsoft.com/typography/opentype/spec/gasp */
#include "tables/registry.h"

static const struct named_bit behaviors[] = {
    {0, "GRIDFIT"}, {1, "DOGRAY"}, {2, "SYMMETRIC_GRIDFIT"}, {3, "SYMMETRIC_SMOOTHING"}, {0},
};

#define HEADER(ROW)                                                                                \
    ROW(0, U16, version, "1 where a range is symmetric", .valid = {0, 1})                          \
    ROW(2, U16, numRanges, "How many ranges follow", .computed = true)
#define RANGE(ROW)                                                                                 \
    ROW(0, U16, rangeMaxPPEM, "Largest size of the range, in pixels; 65535 in the last")           \
    ROW(2, U16, rangeGaspBehavior, "Hinting and smoothing at these sizes", .bits = behaviors)
RECORD_ROWS(HEADER, 4);
RECORD_ROWS(RANGE, 4);

static const struct record_type range[] = {{LIST_OF(RANGE_rows), FORM_ATTRIBUTES}};
static const struct array arrays[] = {{"ranges", "range", "gaspRange", NULL, LIST_OF(range),
                                       .count = &HEADER_rows[1], .key = RANGE_rows,
                                       .is_sorted = true}};
static const struct record_type header = {LIST_OF(HEADER_rows), FORM_UNWRITTEN, LIST_OF(arrays)};

/* The two symmetric bits came with version 1. */
static void complete(struct record *gasp, const struct record *old)
{
    (void)old;
    for (size_t i = 0; i < gasp->lists->count && gasp->values[0] == 0; i++)
        gasp->values[0] = gasp->lists->items[i].values[1] > 3;
}

const struct table gasp_table = {TAG_GASP, "gasp", "gasp", .header = &header, .complete = complete};
