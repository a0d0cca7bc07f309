/* Rules for what browsers object to, where no other rule covers the cause. */
#include "base/text.h"
#include "lint/inspection.h"
#include "measure/facts.h"
#include "tables/stat.h"

static const struct objections *objections_of(struct inspection *in)
{
    if (!in->remembered.has_objections)
        objections_find(&in->objections, in->face, WHOLE_FACE, &in->scratch);
    in->remembered.has_objections = true;
    return &in->objections;
}

const struct objection *inspection_objection(struct inspection *in, enum ground ground,
                                             uint32_t tag, const struct field *field)
{
    const struct objections *list = objections_of(in);
    for (size_t i = 0; i < list->count; i++)
        if (list->items[i].ground == ground && list->items[i].tag == tag &&
            list->items[i].field == field)
            return &list->items[i];
    return NULL;
}

void cite_browsers(struct inspection *in, enum ground ground, uint32_t tag,
                   const struct field *field)
{
    const struct objection *objection = inspection_objection(in, ground, tag, field);
    if (objection)
        finding_append(in->findings, "; %s %s", objection->who,
                       objection->sanction == REJECT_FONT ? "reject the font"
                                                          : "discard the table");
}

/* The remedies. Each leaves the finding without one where there is no one answer. */

static void offer_table(struct inspection *in, uint32_t tag, struct buffer *bytes)
{
    struct span kept = text_keep(bytes, &in->findings->arena);
    in->findings->failed |= bytes->failed;
    finding_change(in->findings, (struct change){CHANGE_TABLE, .tag = tag, .data = kept});
    finding_use_fix(in->findings);
    buffer_free(bytes);
}

static void offer_records(struct inspection *in, const struct table *table, struct record *header)
{
    struct buffer bytes = {0};
    if (records_write(table, header, (struct span){0}, &bytes))
        offer_table(in, table->tag, &bytes);
    buffer_free(&bytes);
}

static bool read_records(struct inspection *in, const struct table *table, struct span bytes,
                         struct record *header)
{
    enum records_fault fault = records_read(table, bytes, &in->arena, header);
    in->findings->failed |= fault == RECORDS_NO_MEMORY;
    return fault == RECORDS_SOUND;
}

/* Written afresh, a table has the sizes and the version that its records call for. */
static void offer_new_layout(struct inspection *in, const struct table *table, struct span bytes)
{
    struct record header;
    if (read_records(in, table, bytes, &header))
        offer_records(in, table, &header);
}

/* Sorts the ranges, and lets the last reach every size. What a cut table has lost is known only
 * where the ranges that are left cover every size already. */
static void offer_ranges(struct inspection *in, struct span bytes)
{
    const struct array *ranges = gasp_table.header->arrays;
    size_t room =
        (bytes.size - record_type_size(gasp_table.header)) / record_type_size(ranges->types);
    bool is_cut = (size_t)field_load(ranges->count, bytes.data) > room;
    uint8_t *copy = arena_copy(&in->arena, bytes);
    struct record header;
    in->findings->failed |= !copy;
    if (copy && is_cut)
        field_store(ranges->count, copy, (int64_t)room);
    if (!copy || !room || !read_records(in, &gasp_table, (struct span){copy, bytes.size}, &header))
        return;
    struct record_list list = header.lists[0];
    record_list_sort(ranges, list);
    for (size_t i = 1; i < list.count; i++)
        if (list.items[i - 1].values[0] == list.items[i].values[0])
            return;
    int64_t *last = &list.items[list.count - 1].values[0];
    if (is_cut && *last != UINT16_MAX)
        return;
    *last = UINT16_MAX;
    offer_records(in, &gasp_table, &header);
}

/* There are only two zones. */
static void offer_zones(struct inspection *in, struct span maxp)
{
    struct buffer bytes = {0};
    buffer_append_span(&bytes, maxp);
    if (!bytes.failed)
        store_u16(bytes.data + MAXP_ZONES_OFFSET, 2);
    offer_table(in, TAG_MAXP, &bytes);
}

static void offer_box(struct inspection *in, const struct field *low)
{
    const struct field *fields[] = {low, low == HEAD_xMin ? HEAD_xMax : HEAD_yMax};
    int64_t stored[2], derived[2];
    for (size_t i = 0; i < COUNT_OF(fields); i++)
        if (!inspection_derive(in, fields[i], &stored[i], &derived[i]))
            return;
    /* A side that has room to spare may have it on purpose. */
    if (stored[0] > derived[0])
        finding_set(in->findings, fields[0], derived[0]);
    if (stored[1] < derived[1])
        finding_set(in->findings, fields[1], derived[1]);
}

static void offer_removal(struct inspection *in, uint32_t tag)
{
    finding_change(in->findings, (struct change){CHANGE_TABLE_REMOVE, .tag = tag});
    finding_use_fix(in->findings);
}

static void offer_remedy(struct inspection *in, const struct objection *objection)
{
    struct span bytes = {0};
    bool is_read = face_has_table(in->face, objection->tag) &&
                   face_table(in->face, objection->tag, &bytes, &in->scratch);
    if (!is_read)
        return;
    if (objection->ground == GROUND_BOX)
        offer_box(in, objection->field);
    else if (objection->ground == GROUND_ZONES)
        offer_zones(in, bytes);
    else if (objection->ground == GROUND_LAYOUT)
        offer_new_layout(in, record_table_with_tag(objection->tag), bytes);
    else if (objection->ground == GROUND_SIZES)
        offer_ranges(in, bytes);
    else if (objection->ground == GROUND_EMPTY && !bytes.size)
        offer_removal(in, objection->tag);
}

static void check_objections(struct inspection *in, enum sanction sanction)
{
    const struct objections *list = objections_of(in);
    for (size_t i = 0; i < list->count; i++) {
        const struct objection *objection = &list->items[i];
        if (objection->sanction != sanction || ground_has_own_rule(objection->ground))
            continue;
        struct buffer text = {0};
        objection_format(objection, false, &text);
        finding_add(in->findings, "%s", findings_keep(in->findings, &text));
        offer_remedy(in, objection);
        if (objection->ground == GROUND_BITMAPS)
            inspection_excuse(in, LEVEL_NOTE);
    }
}

static void check_rejections(struct inspection *in)
{
    check_objections(in, REJECT_FONT);
}

static void check_discards(struct inspection *in)
{
    check_objections(in, DISCARD_TABLE);
}

const struct rule browser_rules[] = {
    {"browser-rejects",
     {LEVEL_ERROR, LEVEL_WARNING, LEVEL_ERROR},
     FIX_ALWAYS,
     .check = check_rejections,
     .tables = NEVER_REVIEWED,
     .summary = "Browsers load the font",
     .explanation = "Chrome and Firefox pass each web font through OpenType Sanitizer, and show a "
                    "fallback font if it objects. Other rules say so too where it does. Glyphs, "
                    "cmap and layout tables are not checked. `fix` mends what has one answer; "
                    "otherwise export the font again. A bitmap font gets only a note."},
    {"browser-discards",
     {LEVEL_WARNING, LEVEL_WARNING, LEVEL_ERROR},
     FIX_ALWAYS,
     .check = check_discards,
     .tables = NEVER_REVIEWED,
     .summary = "Browsers keep each table",
     .explanation = "They load the font without the table. Without fvar, a variable font shows "
                    "only its default style. `fix` stores fvar and STAT anew where the records are "
                    "sound, and sorts gasp's ranges and extends the last."},
    {0},
};
