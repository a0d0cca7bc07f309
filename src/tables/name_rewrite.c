#include "tables/name_rewrite.h"

#include <stdlib.h>

enum placement {
    PLACE_NOWHERE, /* the record is removed */
    PLACE_KEPT,    /* in the old storage */
    PLACE_OUTSIDE, /* it points outside the table, and goes on doing so */
    PLACE_SPLICED, /* where the string that it replaces began */
    PLACE_APPENDED /* after the old storage, or on an equal string */
};

/* The string of a record or of a language tag. */
struct string {
    enum placement placement;
    struct span bytes;
    size_t old_offset, old_length;
    size_t offset;
};

struct writer {
    const struct name_rewrite *rewrite;
    struct arena arena;
    struct span old_storage;
    struct span gap;        /* between the records and the storage */
    struct string *strings; /* of the old records, then the language tags, then the added records */
    size_t count;
    struct string **sorted;
    struct stretch *stretches; /* the last is empty, and lies at the storage's end */
    size_t stretch_count;
    struct buffer storage;
};

/* A part of the old storage in which no string begins or ends. It runs to the next one. */
struct stretch {
    size_t old_offset, new_offset;
    int32_t keepers, leavers; /* how many strings hold it, that stay and that go */
};

static size_t records_end(const struct name_table *table, size_t record_count)
{
    size_t tags = table->format == 1 ? 2 + table->language_tag_count * NAME_TAG_RECORD_SIZE : 0;
    return NAME_HEADER_SIZE + record_count * NAME_RECORD_SIZE + tags;
}

/* `pair` is the string's length and offset. */
static struct string stored_string(const struct writer *writer, const uint8_t *pair)
{
    struct string string = {PLACE_OUTSIDE, .old_length = load_u16(pair),
                            .old_offset = load_u16(pair + 2)};
    string.offset = string.old_offset;
    if (span_holds(writer->old_storage, string.old_offset, string.old_length)) {
        string.placement = PLACE_KEPT;
        string.bytes =
            (struct span){writer->old_storage.data + string.old_offset, string.old_length};
    }
    return string;
}

static void list_strings(struct writer *writer)
{
    const struct name_rewrite *rewrite = writer->rewrite;
    const struct name_table *table = rewrite->table;
    struct string *string = writer->strings;
    const uint8_t *at = rewrite->bytes.data + NAME_HEADER_SIZE;
    for (size_t i = 0; i < table->count; i++, string++, at += NAME_RECORD_SIZE) {
        *string = stored_string(writer, at + 8);
        if (rewrite->edits[i].fate == NAME_KEPT)
            continue;
        if (string->placement == PLACE_OUTSIDE)
            string->old_offset = string->old_length = 0;
        string->bytes = rewrite->edits[i].bytes;
        string->placement = rewrite->edits[i].fate == NAME_REMOVED ? PLACE_NOWHERE : PLACE_APPENDED;
    }
    for (size_t i = 0; i < table->language_tag_count; i++)
        *string++ = stored_string(writer, at + 2 + i * NAME_TAG_RECORD_SIZE);
    for (size_t i = 0; i < rewrite->added_count; i++)
        *string++ = (struct string){PLACE_APPENDED, rewrite->added[i].bytes};
}

static int compare_bytes(struct span a, struct span b)
{
    if (a.size != b.size || a.size == 0 || a.data == b.data)
        return order_of(a.size, b.size);
    return memcmp(a.data, b.data, a.size);
}

static int by_old_offset(const void *left, const void *right)
{
    const struct string *a = *(struct string *const *)left;
    const struct string *b = *(struct string *const *)right;
    int order = order_of(a->old_offset, b->old_offset);
    return order ? order : compare_bytes(a->bytes, b->bytes);
}

/* Among equal strings, those that have a place come first. */
static int by_bytes(const void *left, const void *right)
{
    const struct string *a = *(struct string *const *)left;
    const struct string *b = *(struct string *const *)right;
    int order = compare_bytes(a->bytes, b->bytes);
    if (!order)
        order = order_of(a->placement, b->placement);
    return order ? order : order_of(a->offset, b->offset);
}

static int by_start(const void *left, const void *right)
{
    return order_of(((const struct stretch *)left)->old_offset,
                    ((const struct stretch *)right)->old_offset);
}

/* For the start or the end of a string in the old storage. */
static struct stretch *stretch_at(const struct writer *writer, size_t offset)
{
    return &writer->stretches[lower_bound(&(struct stretch){offset}, writer->stretches,
                                          writer->stretch_count, sizeof(struct stretch), by_start)];
}

/* Each cut first says by how many the holders change there; sorted, these add up to the counts. */
static bool cut_into_stretches(struct writer *writer)
{
    struct stretch *cuts = arena_alloc(&writer->arena, 2 * writer->count + 2, sizeof *cuts);
    if (!cuts)
        return false;
    size_t count = 0;
    cuts[count++] = (struct stretch){0};
    cuts[count++] = (struct stretch){writer->old_storage.size};
    for (size_t i = 0; i < writer->count; i++) {
        const struct string *string = &writer->strings[i];
        if (string->placement == PLACE_OUTSIDE)
            continue;
        int32_t keepers = string->placement == PLACE_KEPT, leavers = !keepers;
        cuts[count++] = (struct stretch){string->old_offset, 0, keepers, leavers};
        cuts[count++] =
            (struct stretch){string->old_offset + string->old_length, 0, -keepers, -leavers};
    }
    qsort(cuts, count, sizeof *cuts, by_start);
    struct stretch *last = cuts;
    for (size_t i = 1; i < count; i++) {
        struct stretch next = {cuts[i].old_offset, 0, last->keepers + cuts[i].keepers,
                               last->leavers + cuts[i].leavers};
        last += next.old_offset != last->old_offset;
        *last = next;
    }
    writer->stretches = cuts;
    writer->stretch_count = (size_t)(last - cuts) + 1;
    return true;
}

static bool is_past_offsets(const struct writer *writer)
{
    return writer->storage.size > UINT16_MAX;
}

/* Stores the string unless `previous` is equal to it. One that no offset could reach is left out,
 * to be refused later, so that the storage stays small whatever is asked. */
static void store_string(struct writer *writer, struct string *string,
                         const struct string *previous)
{
    if (previous && span_equal(previous->bytes, string->bytes)) {
        string->offset = previous->offset;
        return;
    }
    string->offset = writer->storage.size;
    if (!is_past_offsets(writer))
        buffer_append_span(&writer->storage, string->bytes);
}

/* Copies the old storage, with new strings in place of those that no record holds any longer. */
static bool splice_strings(struct writer *writer)
{
    if (!cut_into_stretches(writer))
        return false;
    size_t count = 0;
    for (struct string *string = writer->strings; string < writer->strings + writer->count;
         string++) {
        if (string->placement == PLACE_APPENDED && string->old_length &&
            !stretch_at(writer, string->old_offset)->keepers) {
            string->placement = PLACE_SPLICED;
            writer->sorted[count++] = string;
        }
    }
    qsort(writer->sorted, count, sizeof(struct string *), by_old_offset);
    for (size_t i = 0, next = 0; i < writer->stretch_count; i++) {
        struct stretch *stretch = &writer->stretches[i];
        size_t at = stretch->old_offset;
        stretch->new_offset = writer->storage.size;
        for (size_t first = next; next < count && writer->sorted[next]->old_offset == at; next++)
            store_string(writer, writer->sorted[next],
                         next > first ? writer->sorted[next - 1] : NULL);
        if (i + 1 < writer->stretch_count && (stretch->keepers || !stretch->leavers))
            buffer_append(&writer->storage, writer->old_storage.data + at,
                          stretch[1].old_offset - at);
    }
    for (struct string *string = writer->strings; string < writer->strings + writer->count;
         string++)
        if (string->placement == PLACE_KEPT)
            string->offset = stretch_at(writer, string->old_offset)->new_offset;
    return true;
}

static bool is_stored(const struct string *string)
{
    return string->placement != PLACE_NOWHERE && string->placement != PLACE_OUTSIDE;
}

/* Shortest first, since only a string's start has to be within reach of an offset. */
static void append_strings(struct writer *writer)
{
    size_t count = 0;
    for (size_t i = 0; i < writer->count; i++)
        if (is_stored(&writer->strings[i]))
            writer->sorted[count++] = &writer->strings[i];
    qsort(writer->sorted, count, sizeof(struct string *), by_bytes);
    for (size_t i = 0; i < count; i++)
        if (writer->sorted[i]->placement == PLACE_APPENDED)
            store_string(writer, writer->sorted[i], i ? writer->sorted[i - 1] : NULL);
}

static bool offsets_fit(const struct writer *writer)
{
    for (size_t i = 0; i < writer->count; i++)
        if (is_stored(&writer->strings[i]) && writer->strings[i].offset > UINT16_MAX)
            return false;
    return true;
}

/* The last resort: each different string once, and nothing between them. */
static void pack_strings(struct writer *writer)
{
    buffer_truncate(&writer->storage, 0);
    for (size_t i = 0; i < writer->count; i++)
        if (is_stored(&writer->strings[i]))
            writer->strings[i].placement = PLACE_APPENDED;
    append_strings(writer);
}

/* A string that is cut off by the table's end would lose its start, or gain a false end, if the
 * storage changed size. */
static bool check_damaged_strings(const struct writer *writer, struct report *report)
{
    if (writer->storage.size == writer->old_storage.size)
        return true;
    const struct name_table *table = writer->rewrite->table;
    bool intact = true;
    for (size_t i = 0; i < writer->count; i++) {
        const struct string *string = &writer->strings[i];
        if (string->placement != PLACE_OUTSIDE || string->old_length == 0)
            continue;
        if (i >= table->count)
            return report_error(report, "damaged-table",
                                "language tag %zu of the name table points outside it, so its "
                                "strings cannot move; get an intact copy of the font",
                                i - table->count);
        struct name_key_text record = name_key_text(table->records[i].key);
        intact = report_error(report, "damaged-name",
                              "%s points outside the name table (%zu bytes at offset %zu of its "
                              "strings), and this edit would lose it; give it a text too, or "
                              "first remove it with 'otmeta unset %s'",
                              record.text, string->old_length, string->old_offset, record.text);
    }
    return intact;
}

static bool check_length(struct name_key key, struct span bytes, struct report *report)
{
    return bytes.size <= UINT16_MAX ||
           report_error(report, "name-overflow",
                        "%s would take %zu bytes, and a name can have 65535; shorten it",
                        name_record_text(key).text, bytes.size);
}

static bool check_lengths(const struct name_rewrite *rewrite, struct report *report)
{
    bool fit = true;
    for (size_t i = 0; i < rewrite->table->count; i++)
        fit &= check_length(rewrite->table->records[i].key, rewrite->edits[i].bytes, report);
    for (size_t i = 0; i < rewrite->added_count; i++)
        fit &= check_length(rewrite->added[i].key, rewrite->added[i].bytes, report);
    return fit;
}

static void write_pair(const struct string *string, struct buffer *out)
{
    bool outside = string->placement == PLACE_OUTSIDE;
    buffer_append_u16(out, (uint16_t)(outside ? string->old_length : string->bytes.size));
    buffer_append_u16(out, (uint16_t)string->offset);
}

static void write_record(struct name_key key, const struct string *string, struct buffer *out)
{
    if (string->placement == PLACE_NOWHERE)
        return;
    buffer_append_u16(out, key.platform);
    buffer_append_u16(out, key.encoding);
    buffer_append_u16(out, key.language);
    buffer_append_u16(out, key.id);
    write_pair(string, out);
}

/* Each added record goes before the first old one that sorts after it. */
static void write_records(const struct writer *writer, struct buffer *out)
{
    const struct name_rewrite *rewrite = writer->rewrite;
    const struct name_table *table = rewrite->table;
    const struct string *tags = writer->strings + table->count;
    const struct string *added = tags + table->language_tag_count;
    for (size_t old = 0, next = 0; old < table->count || next < rewrite->added_count;) {
        if (old == table->count ||
            (next < rewrite->added_count &&
             name_key_compare(rewrite->added[next].key, table->records[old].key) < 0)) {
            write_record(rewrite->added[next].key, &added[next], out);
            next += 1;
        } else {
            write_record(table->records[old].key, &writer->strings[old], out);
            old += 1;
        }
    }
    if (table->format == 1)
        buffer_append_u16(out, (uint16_t)table->language_tag_count);
    for (size_t i = 0; i < table->language_tag_count; i++)
        write_pair(&tags[i], out);
}

static bool write_table(const struct writer *writer, struct buffer *out, struct report *report)
{
    const struct name_table *table = writer->rewrite->table;
    size_t count = table->count + writer->rewrite->added_count;
    for (size_t i = 0; i < table->count; i++)
        count -= writer->strings[i].placement == PLACE_NOWHERE;
    size_t storage_offset = records_end(table, count) + writer->gap.size;
    if (storage_offset > UINT16_MAX || !offsets_fit(writer))
        return report_error(report, "name-overflow",
                            "the name table would outgrow its 16-bit offsets, which reach about "
                            "5,400 records and 64 kB of text; shorten or remove some names");
    buffer_append_u16(out, (uint16_t)table->format);
    buffer_append_u16(out, (uint16_t)count);
    buffer_append_u16(out, (uint16_t)storage_offset);
    write_records(writer, out);
    buffer_append_span(out, writer->gap);
    buffer_append_span(out, buffer_span(&writer->storage));
    return !out->failed || report_no_memory(report);
}

static bool lay_out_strings(struct writer *writer)
{
    const struct name_rewrite *rewrite = writer->rewrite;
    struct span bytes = rewrite->bytes;
    size_t start = load_u16(bytes.data + 4);
    size_t end = records_end(rewrite->table, rewrite->table->count);
    if (start > bytes.size)
        start = bytes.size;
    writer->old_storage = (struct span){bytes.data + start, bytes.size - start};
    writer->gap = (struct span){bytes.data + end, start > end ? start - end : 0};
    writer->count =
        rewrite->table->count + rewrite->table->language_tag_count + rewrite->added_count;
    writer->strings = arena_alloc(&writer->arena, writer->count, sizeof *writer->strings);
    writer->sorted = arena_alloc(&writer->arena, writer->count, sizeof(struct string *));
    if (!writer->strings || !writer->sorted)
        return false;
    list_strings(writer);
    if (!splice_strings(writer))
        return false;
    append_strings(writer);
    if (!offsets_fit(writer))
        pack_strings(writer);
    return !writer->storage.failed;
}

bool name_table_rewrite(const struct name_rewrite *rewrite, struct buffer *out,
                        struct report *report)
{
    struct writer writer = {.rewrite = rewrite};
    bool written = check_lengths(rewrite, report) &&
                   (lay_out_strings(&writer) || report_no_memory(report)) &&
                   check_damaged_strings(&writer, report) && write_table(&writer, out, report);
    buffer_free(&writer.storage);
    arena_free(&writer.arena);
    return written;
}
