/* https://www.w3.org/TR/WOFF2/#glyf_table_format */
#include "container/woff2.h"

#include "container/components.h"

enum {
    GLYPH_HEADER_SIZE = 10,
    BOX_SIZE = 8,
    MOST_POINTS = 0x10000
};

struct streams {
    struct reader contour_counts, point_counts, flags, glyphs, components, boxes, instructions;
};

struct step {
    int32_t x, y;
};

static int32_t signed_by(unsigned bit, int32_t distance)
{
    return bit & 1 ? distance : -distance;
}

/* A point's flag tells how its distance from the last one is stored, and holds the high bits. */
static struct step read_step(int32_t flag, struct reader *bytes)
{
    int32_t first = read_u8(bytes), x, y;
    if (flag < 10)
        return (struct step){0, signed_by((unsigned)flag, flag / 2 * 256 + first)};
    if (flag < 20)
        return (struct step){signed_by((unsigned)flag, (flag - 10) / 2 * 256 + first), 0};
    if (flag < 84) {
        x = 1 + (flag - 20) / 16 * 16 + first / 16;
        y = 1 + (flag - 20) / 4 % 4 * 16 + first % 16;
    } else if (flag < 120) {
        x = 1 + (flag - 84) / 12 * 256 + first;
        y = 1 + (flag - 84) / 4 % 3 * 256 + read_u8(bytes);
    } else if (flag < 124) {
        int32_t rest = read_u16(bytes);
        x = first * 16 + rest / 4096;
        y = rest % 4096;
    } else {
        x = first * 256 + read_u8(bytes);
        y = read_u16(bytes);
    }
    return (struct step){signed_by((unsigned)flag, x), signed_by((unsigned)flag >> 1, y)};
}

/* Writes the points' flags, their steps in x and those in y, and the box around them. */
static void restore_points(struct streams *from, struct span flags, uint8_t *to, uint8_t *box)
{
    int64_t at[2] = {0}, low[2] = {0}, high[2] = {0};
    for (size_t i = 0; i < flags.size; i++) {
        struct step step = read_step(flags.data[i] & 0x7F, &from->glyphs);
        to[i] = flags.data[i] < 0x80; /* whether it is on the curve */
        for (size_t axis = 0; axis < 2; axis++) {
            int32_t distance = axis ? step.y : step.x;
            store_u16(to + flags.size * (1 + 2 * axis) + 2 * i, (uint16_t)distance);
            at[axis] += distance;
            low[axis] = i == 0 || at[axis] < low[axis] ? at[axis] : low[axis];
            high[axis] = i == 0 || at[axis] > high[axis] ? at[axis] : high[axis];
        }
    }
    for (size_t axis = 0; axis < 2; axis++) {
        store_u16(box + 2 * axis, (uint16_t)low[axis]);
        store_u16(box + 4 + 2 * axis, (uint16_t)high[axis]);
    }
}

static void skip_instructions(struct streams *from)
{
    read_span(&from->instructions, woff2_read_255_u16(&from->glyphs));
}

static bool restore_simple(struct streams *from, int contour_count, size_t start,
                           struct buffer *glyf)
{
    size_t count = 0;
    for (int i = 0; i < contour_count && !from->point_counts.failed; i++) {
        count += woff2_read_255_u16(&from->point_counts);
        buffer_append_u16(glyf, (uint16_t)(count - 1));
    }
    buffer_append_u16(glyf, 0);
    struct span flags = read_span(&from->flags, count);
    uint8_t *points = buffer_extend(glyf, 5 * flags.size);
    if (points)
        restore_points(from, flags, points, glyf->data + start + 2);
    skip_instructions(from);
    return count <= MOST_POINTS && !from->point_counts.failed && !from->flags.failed;
}

static bool restore_composite(struct streams *from, struct buffer *glyf)
{
    unsigned all_flags = 0;
    size_t start = from->components.position;
    for (unsigned flags = MORE_COMPONENTS; flags & MORE_COMPONENTS;) {
        flags = read_u16(&from->components);
        read_span(&from->components, 2 + component_placement_size(flags));
        all_flags |= flags;
    }
    if (from->components.failed)
        return false;
    buffer_append(glyf, from->components.bytes.data + start, from->components.position - start);
    if (all_flags & COMPONENT_HAS_INSTRUCTIONS) {
        skip_instructions(from);
        buffer_append_u16(glyf, 0);
    }
    return true;
}

static bool restore_glyph(struct streams *from, bool has_box, struct buffer *glyf)
{
    int contour_count = (int16_t)read_u16(&from->contour_counts);
    if (contour_count == 0)
        return !has_box && !from->contour_counts.failed;
    size_t start = glyf->size;
    buffer_append_u16(glyf, (uint16_t)contour_count);
    buffer_append_repeated(glyf, 0, BOX_SIZE);
    bool ok = contour_count > 0 ? restore_simple(from, contour_count, start, glyf)
                                : contour_count == -1 && has_box && restore_composite(from, glyf);
    struct span box = read_span(&from->boxes, has_box ? BOX_SIZE : 0);
    if (box.size && !glyf->failed)
        memcpy(glyf->data + start + 2, box.data, box.size);
    return ok && !from->boxes.failed && !from->glyphs.failed && !from->instructions.failed;
}

bool woff2_restore_outlines(struct span transformed, struct outlines *outlines)
{
    struct reader header = reader_at(transformed, 2), rest = reader_at(transformed, 36);
    bool has_overlap_bits = read_u16(&header) & 1;
    size_t count = read_u16(&header);
    read_u16(&header); /* the format of loca */
    struct streams from;
    struct reader *in_order[] = {&from.contour_counts, &from.point_counts, &from.flags,
                                 &from.glyphs,         &from.components,   &from.boxes,
                                 &from.instructions};
    for (size_t i = 0; i < COUNT_OF(in_order); i++)
        *in_order[i] = reader_at(read_span(&rest, read_u32(&header)), 0);
    struct span has_box = read_span(&from.boxes, (count + 31) / 32 * 4);
    read_span(&rest, has_overlap_bits ? (count + 7) / 8 : 0);
    bool ok = !rest.failed && !from.boxes.failed;
    buffer_append_u32(&outlines->loca, 0);
    for (size_t glyph = 0; ok && glyph < count && !outlines->glyf.failed; glyph++) {
        ok = restore_glyph(&from, has_box.data[glyph / 8] & 0x80U >> glyph % 8, &outlines->glyf);
        buffer_append_u32(&outlines->loca, (uint32_t)outlines->glyf.size);
    }
    return ok;
}

static uint16_t left_edge(const struct outlines *outlines, size_t glyph)
{
    const uint8_t *offsets = outlines->loca.data + 4 * glyph;
    uint32_t start = load_u32(offsets);
    return load_u32(offsets + 4) - start < GLYPH_HEADER_SIZE
               ? 0
               : load_u16(outlines->glyf.data + start + 2);
}

bool woff2_restore_hmtx(struct span transformed, size_t long_metric_count,
                        const struct outlines *outlines, struct buffer *hmtx)
{
    struct reader bearings = reader_at(transformed, 0);
    unsigned omitted = read_u8(&bearings);
    struct reader advances = reader_at(read_span(&bearings, 2 * long_metric_count), 0);
    size_t count = outlines->loca.size ? outlines->loca.size / 4 - 1 : 0;
    for (size_t glyph = 0; glyph < count; glyph++) {
        bool is_long = glyph < long_metric_count;
        if (is_long)
            buffer_append_u16(hmtx, read_u16(&advances));
        buffer_append_u16(hmtx, omitted & (is_long ? 1 : 2) ? left_edge(outlines, glyph)
                                                            : read_u16(&bearings));
    }
    return !bearings.failed && long_metric_count > 0 && long_metric_count <= count;
}
