/* Two parts are written anew: the front (the Name, Top DICT and String INDEXes) and the FDArray.
 * What follows each moves by as much as it has grown. Offsets are written in a fixed number of
 * bytes, so that the parts can be measured before the offsets are known. */
#include "base/text.h"
#include "tables/cff_draft.h"

enum {
    LONG_INTEGER_SIZE = 5
};

struct layout {
    struct cff_draft *draft;
    bool widens_offsets;     /* to five bytes; otherwise each keeps its size */
    bool appends_font_dicts; /* a new FDArray goes at the end, and the old one stays, unused */
    int64_t front_growth, font_dicts_growth;
    bool offset_does_not_fit;
    bool offset_is_damaged;
    struct buffer front, font_dicts;
    struct buffer dicts; /* the items of an INDEX being written */
    struct span *items;
};

/* False, with nothing written, where the value has no spelling of that size. */
static bool write_integer(int64_t value, size_t size, struct buffer *out)
{
    if (size == 1 && value >= -107 && value <= 107) {
        buffer_append_u8(out, (uint8_t)(value + 139));
    } else if (size == 2 && value >= 108 && value <= 1131) {
        buffer_append_u16(out, (uint16_t)((247 << 8) + value - 108));
    } else if (size == 2 && value <= -108 && value >= -1131) {
        buffer_append_u16(out, (uint16_t)((251 << 8) - value - 108));
    } else if (size == 3 && value >= INT16_MIN && value <= INT16_MAX) {
        buffer_append_u8(out, CFF_SHORT_INTEGER);
        buffer_append_u16(out, (uint16_t)value);
    } else if (size == LONG_INTEGER_SIZE && value <= INT32_MAX) {
        buffer_append_u8(out, CFF_LONG_INTEGER);
        buffer_append_u32(out, (uint32_t)value);
    } else {
        return false;
    }
    return true;
}

static unsigned nibble_at(struct span digits, size_t at)
{
    if (at >= digits.size)
        return 0xF;
    return digits.data[at] == '.' ? 0xA : digits.data[at] == '-' ? 0xE : digits.data[at] & 0xFU;
}

static int64_t whole_number(struct span digits)
{
    bool is_negative = digits.data[0] == '-';
    int64_t magnitude = 0;
    for (size_t i = is_negative; i < digits.size; i++)
        magnitude = magnitude * 10 + (digits.data[i] - '0');
    return is_negative ? -magnitude : magnitude;
}

static void write_entry(const struct cff_operand *operand, struct buffer *out)
{
    struct span number = operand->number;
    if (operand->removes)
        return;
    if (number.size && memchr(number.data, '.', number.size)) {
        buffer_append_u8(out, CFF_REAL);
        for (size_t at = 0; at <= number.size; at += 2)
            buffer_append_u8(out,
                             (uint8_t)(nibble_at(number, at) << 4 | nibble_at(number, at + 1)));
    } else {
        int64_t value = number.size ? whole_number(number) : operand->sid;
        for (size_t size = 1; !write_integer(value, size, out);)
            size++;
    }
    if (operand->key >> 8)
        buffer_append_u8(out, CFF_ESCAPE);
    buffer_append_u8(out, (uint8_t)operand->key);
}

/* Whether an offset points into data that is copied. */
static bool is_copied(const struct cff_draft *draft, int64_t offset)
{
    return offset >= (int64_t)draft->cff.strings.end && offset <= (int64_t)draft->bytes.size &&
           (offset < (int64_t)draft->font_dicts.start || offset >= (int64_t)draft->font_dicts.end);
}

static int64_t moved_offset(const struct layout *layout, enum cff_operator key, int64_t offset)
{
    const struct cff_draft *draft = layout->draft;
    if (key == CFF_FD_ARRAY && layout->appends_font_dicts)
        offset = (int64_t)draft->bytes.size;
    else if (!layout->appends_font_dicts && offset >= (int64_t)draft->font_dicts.end)
        offset += layout->font_dicts_growth;
    return offset + layout->front_growth;
}

static bool holds_offset(enum cff_operator key)
{
    return key == CFF_CHARSET || key == CFF_ENCODING || key == CFF_CHAR_STRINGS ||
           key == CFF_PRIVATE || key == CFF_FD_ARRAY || key == CFF_FD_SELECT;
}

static void write_offset(struct layout *layout, const struct cff_entry *entry, struct buffer *out)
{
    struct reader operands = reader_at(entry->operands, 0);
    bool is_empty = entry->key == CFF_PRIVATE && cff_read_integer(&operands) == 0;
    size_t start = operands.position;
    int32_t offset = cff_read_integer(&operands);
    bool is_predefined =
        (entry->key == CFF_CHARSET && offset <= 2) || (entry->key == CFF_ENCODING && offset <= 1);
    bool moves = entry->key == CFF_FD_ARRAY ? offset == (int64_t)layout->draft->font_dicts.start
                                            : is_copied(layout->draft, offset);
    if (operands.failed || operands.position < entry->operands.size ||
        !(moves || is_predefined || is_empty))
        layout->offset_is_damaged = true;
    if (!moves || layout->offset_is_damaged) {
        buffer_append_span(out, entry->operands);
        return;
    }
    size_t size = layout->widens_offsets ? LONG_INTEGER_SIZE : operands.position - start;
    buffer_append(out, entry->operands.data, start);
    if (!write_integer(moved_offset(layout, entry->key, offset), size, out)) {
        layout->offset_does_not_fit = true;
        buffer_append_repeated(out, 0, size);
    }
}

static void write_dict(struct layout *layout, const struct cff_draft_dict *dict, struct buffer *out)
{
    struct reader reader = reader_at(dict->bytes, 0);
    for (struct cff_entry entry; cff_next_entry(&reader, &entry);) {
        const struct cff_operand *operand = dict->operands;
        while (operand && operand->key != entry.key)
            operand = operand->next;
        if (operand) {
            write_entry(operand, out);
            continue;
        }
        if (holds_offset(entry.key))
            write_offset(layout, &entry, out);
        else
            buffer_append_span(out, entry.operands);
        buffer_append(out, entry.bytes.data + entry.operands.size,
                      entry.bytes.size - entry.operands.size);
    }
    struct cff_entry old;
    for (const struct cff_operand *operand = dict->operands; operand; operand = operand->next)
        if (!cff_find_entry(dict->bytes, operand->key, &old))
            write_entry(operand, out);
}

/* Everything of an INDEX but its items' bytes. Its offsets keep their size if that will do. */
static void write_index_header(const struct span *items, size_t count, const struct cff_index *old,
                               struct buffer *out)
{
    buffer_append_u16(out, (uint16_t)count);
    if (count == 0)
        return;
    uint64_t end = 1;
    for (size_t i = 0; i < count; i++)
        end += items[i].size;
    size_t offset_size = old->offset_size;
    while (end >> (8 * offset_size))
        offset_size++;
    buffer_append_u8(out, (uint8_t)offset_size);
    uint64_t offset = 1;
    for (size_t i = 0; i <= count; i++) {
        for (size_t byte = offset_size; byte--;)
            buffer_append_u8(out, (uint8_t)(offset >> (8 * byte)));
        offset += i < count ? items[i].size : 0;
    }
}

static void write_index(const struct span *items, size_t count, const struct cff_index *old,
                        struct buffer *out)
{
    write_index_header(items, count, old, out);
    for (size_t i = 0; i < count; i++)
        buffer_append_span(out, items[i]);
}

static void write_dict_index(struct layout *layout, const struct cff_draft_dict *dicts,
                             const struct cff_index *old, struct buffer *out)
{
    buffer_truncate(&layout->dicts, 0);
    for (size_t i = 0; i < old->count; i++) {
        size_t start = layout->dicts.size;
        write_dict(layout, &dicts[i], &layout->dicts);
        layout->items[i].size = layout->dicts.size - start;
    }
    write_index_header(layout->items, old->count, old, out);
    buffer_append_span(out, buffer_span(&layout->dicts));
}

/* Writes both parts with the growth last measured, and measures it again. */
static void write_parts(struct layout *layout)
{
    const struct cff_draft *draft = layout->draft;
    const struct cff *cff = &draft->cff;
    layout->offset_does_not_fit = false;
    buffer_truncate(&layout->front, 0);
    buffer_truncate(&layout->font_dicts, 0);
    buffer_append(&layout->front, draft->bytes.data, cff->names.start);
    write_index(&draft->font_name, 1, &cff->names, &layout->front);
    write_dict_index(layout, draft->dicts, &cff->top_dicts, &layout->front);
    write_index(draft->strings, draft->string_count, &cff->strings, &layout->front);
    if (draft->font_dicts.end)
        write_dict_index(layout, draft->dicts + 1, &draft->font_dicts, &layout->font_dicts);
    layout->front_growth = (int64_t)layout->front.size - (int64_t)cff->strings.end;
    layout->font_dicts_growth = (int64_t)layout->font_dicts.size -
                                (int64_t)(draft->font_dicts.end - draft->font_dicts.start);
}

/* A Private DICT finds its subroutines by their distance, which must not change. */
static bool font_dicts_part_subroutines(const struct cff_draft *draft)
{
    int64_t boundary = (int64_t)draft->font_dicts.start;
    size_t unread = draft->bytes.size;
    for (size_t i = 0; draft->font_dicts.end && i <= draft->font_dicts.count; i++) {
        struct cff_entry entry;
        if (!cff_find_entry(draft->dicts[i].bytes, CFF_PRIVATE, &entry))
            continue;
        struct reader operands = reader_at(entry.operands, 0);
        size_t size = (uint32_t)cff_read_integer(&operands);
        int64_t start = cff_read_integer(&operands);
        /* Private DICTs that overlap so much are not worth reading: assume the worst. */
        if (size > unread)
            return true;
        unread -= size;
        struct reader reader = reader_at(draft->bytes, (uint64_t)start);
        int32_t distance;
        if (cff_integer(read_span(&reader, size), CFF_SUBRS, &distance) &&
            (start < boundary) != (start + distance < boundary))
            return true;
    }
    return false;
}

/* The later part first, so that the earlier one is still where it was. */
static bool put_parts(const struct layout *layout, struct buffer *table)
{
    const struct cff_draft *draft = layout->draft;
    const struct cff_index *old = &draft->font_dicts;
    if (old->end && !layout->appends_font_dicts)
        text_replace(table, old->start, old->end - old->start, buffer_span(&layout->font_dicts));
    else
        buffer_append_span(table, buffer_span(&layout->font_dicts));
    text_replace(table, 0, draft->cff.strings.end, buffer_span(&layout->front));
    return !table->failed;
}

static bool lay_out(struct layout *layout, struct report *report)
{
    struct cff_draft *draft = layout->draft;
    layout->items = arena_alloc(&draft->arena, 1 + draft->font_dicts.count, sizeof *layout->items);
    if (!layout->items)
        return report_no_memory(report);
    bool must_keep_size = font_dicts_part_subroutines(draft);
    for (;; layout->widens_offsets = true) {
        write_parts(layout);
        layout->appends_font_dicts = must_keep_size && layout->font_dicts_growth != 0;
        write_parts(layout);
        if (!layout->offset_does_not_fit || layout->widens_offsets)
            break;
    }
    if (layout->front.failed || layout->font_dicts.failed || layout->dicts.failed)
        return report_no_memory(report);
    if (layout->offset_is_damaged || layout->offset_does_not_fit)
        return cff_report_damage("offsets", report);
    return true;
}

bool cff_rewrite(struct buffer *table, const struct cff_edit *edits, size_t count,
                 struct report *report)
{
    struct cff_draft draft;
    struct layout layout = {.draft = &draft};
    bool written = cff_draft_build(&draft, buffer_span(table), edits, count, report) &&
                   lay_out(&layout, report) &&
                   (put_parts(&layout, table) || report_no_memory(report));
    buffer_free(&layout.front);
    buffer_free(&layout.font_dicts);
    buffer_free(&layout.dicts);
    arena_free(&draft.arena);
    return written;
}
