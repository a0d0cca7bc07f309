/* https://learn.microsoft.com/typography/opentype/spec/gasp */
#include "tables/gasp.h"

bool gasp_parse(struct span bytes, struct gasp *gasp)
{
    struct reader reader = reader_at(bytes, 0);
    unsigned version = read_u16(&reader);
    size_t count = read_u16(&reader);
    struct span ranges = read_span(&reader, count * 4);
    *gasp = reader.failed ? (struct gasp){0} : (struct gasp){version, {ranges.data, count, 4}};
    return !reader.failed;
}

struct gasp_range gasp_range(const struct gasp *gasp, size_t index)
{
    const uint8_t *at = array_record(gasp->ranges, index);
    return (struct gasp_range){load_u16(at), load_u16(at + 2)};
}
