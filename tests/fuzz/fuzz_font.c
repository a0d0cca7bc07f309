/* Opens any bytes as a font, and holds otmeta to its promise: an empty patch changes nothing, and
 * after an edit the font reopens with right checksums and every other table the same. */
#include "fuzz.h"

#include "base/checksum.h"
#include "base/tags.h"
#include "jobs/edit.h"

enum {
    /* Comparing is slow beyond these, and finds nothing new. */
    MOST_FACES = 8,
    MOST_TABLES = 64,
    LONGEST_TABLE = 1 << 20
};

struct opened {
    struct source *source;
    struct container *container;
};

static bool open_bytes(struct opened *font, struct span bytes)
{
    *font = (struct opened){0};
    struct report report = {0};
    bool opened = source_open_memory(&font->source, bytes, &report) &&
                  container_open(&font->container, font->source, &report);
    REQUIRE(opened == (report.errors == 0));
    report_free(&report);
    return opened;
}

static void close_font(struct opened *font)
{
    container_close(font->container);
    source_close(font->source);
}

static bool is_small(const struct container_info *info)
{
    bool small = info->face_count <= MOST_FACES;
    for (size_t f = 0; small && f < info->face_count; f++) {
        small = info->faces[f].table_count <= MOST_TABLES;
        for (size_t i = 0; small && info->kind != CONTAINER_SFNT && i < info->faces[f].table_count;
             i++)
            small = info->faces[f].tables[i].length <= LONGEST_TABLE;
    }
    return small;
}

static bool are_alike(uint32_t tag, struct span a, struct span b)
{
    if ((tag != TAG_HEAD && tag != TAG_BHED) || a.size < 12 || a.size != b.size)
        return span_equal(a, b);
    return memcmp(a.data, b.data, 8) == 0 && memcmp(a.data + 12, b.data + 12, a.size - 12) == 0;
}

static const struct table_edit *find_edit(const struct container_edits *edits, size_t face,
                                          uint32_t tag)
{
    for (size_t i = 0; i < edits->table_count; i++)
        if (edits->tables[i].face == face && edits->tables[i].tag == tag)
            return &edits->tables[i];
    return NULL;
}

static void require_table(struct container *font, size_t face, uint32_t tag, struct span expected)
{
    const struct container_table *table = container_find(font, face, tag);
    struct span found;
    REQUIRE(table && container_read(font, table, SIZE_MAX, &found, NULL));
    REQUIRE(are_alike(tag, expected, found));
}

static void require_kept(struct container *before, struct container *after, size_t face,
                         const struct container_edits *edits)
{
    const struct container_face *listed = &container_info(before)->faces[face];
    for (size_t i = 0; i < listed->table_count; i++) {
        const struct container_table *table = &listed->tables[i];
        struct span bytes;
        if (table->tag == TAG_DSIG && edits->file.drop_signature)
            REQUIRE(!container_find(after, face, TAG_DSIG));
        else if (table == container_find(before, face, table->tag) &&
                 !find_edit(edits, face, table->tag) &&
                 container_read(before, table, SIZE_MAX, &bytes, NULL))
            require_table(after, face, table->tag, bytes);
    }
}

static void refuse_wrong_sums(const struct container_fault *fault, void *context)
{
    (void)context;
    REQUIRE(fault->kind != FAULT_TABLE_CHECKSUM && fault->kind != FAULT_ADJUSTMENT);
}

static void require_only_edits(struct container *before, struct span written,
                               const struct container_edits *edits)
{
    struct opened after;
    REQUIRE(open_bytes(&after, written));
    const struct container_info *info = container_info(after.container);
    REQUIRE(info->kind == container_info(before)->kind);
    REQUIRE(info->face_count == container_info(before)->face_count);
    for (size_t face = 0; face < info->face_count; face++)
        require_kept(before, after.container, face, edits);
    for (size_t i = 0; i < edits->table_count; i++) {
        const struct table_edit *edit = &edits->tables[i];
        if (edit->removes)
            REQUIRE(!container_find(after.container, edit->face, edit->tag));
        else
            require_table(after.container, edit->face, edit->tag, edit->bytes);
    }
    struct span wanted = edits->file.web_metadata, metadata = {0};
    if (edits->file.sets_web_metadata || container_read_web_metadata(before, &wanted, NULL))
        REQUIRE(container_read_web_metadata(after.container, &metadata, NULL) &&
                span_equal(wanted, metadata));
    REQUIRE(container_audit(after.container, refuse_wrong_sums, NULL, NULL));
    close_font(&after);
}

/* The input's own sum picks the edits, so each mutation tries others: a table that keeps its
 * length, grows, shrinks, goes or is new, in some faces or in all. */
static void choose_edits(struct container *font, struct span input, struct table_edit *tables,
                         struct container_edits *edits)
{
    static const uint32_t tags[] = {TAG_OS2, TAG_NAME, TAG_HEAD, TAG_FFTM};
    uint32_t choice = checksum_of(input) * 2654435761U >> 8;
    *edits = (struct container_edits){.tables = tables,
                                      .file.fast = true,
                                      .file.drop_signature = choice & 1,
                                      .file.repair_directory = choice & 2};
    edits->file.sets_web_metadata = container_info(font)->kind != CONTAINER_SFNT && choice % 3 == 0;
    edits->file.web_metadata = (struct span){input.data, choice % 7};
    uint32_t tag = tags[choice >> 2 & 3];
    for (size_t face = 0; face < container_info(font)->face_count; face++) {
        unsigned way = choice >> (4 + 2 * face) & 3;
        const struct container_table *old = container_find(font, face, tag);
        size_t size = way == 1 && old ? old->length : (choice >> 12) % 199 + way;
        if (way == 3 && old && choice % 5 < 2)
            tables[edits->table_count++] = (struct table_edit){face, tag, .removes = true};
        else if (way || face == 0)
            tables[edits->table_count++] =
                (struct table_edit){face, tag, {input.data, size < input.size ? size : input.size}};
    }
}

static void edit_tables(struct container *font, struct span input)
{
    struct table_edit tables[MOST_FACES];
    struct container_edits edits;
    choose_edits(font, input, tables, &edits);
    struct buffer written = {0};
    struct report report = {0};
    struct sink *sink;
    REQUIRE(sink_open_buffer(&sink, &written, NULL));
    bool is_written = container_write(font, &edits, sink, &report);
    REQUIRE(is_written == (report.errors == 0));
    if (is_written)
        require_only_edits(font, buffer_span(&written), &edits);
    sink_close(sink);
    report_free(&report);
    buffer_free(&written);
}

/* False where the patch or the save is refused. */
static bool patch_and_write(struct font *font, const struct patch *patch, struct buffer *written)
{
    struct report report = {0};
    struct sink *sink;
    REQUIRE(sink_open_buffer(&sink, written, NULL));
    font_file_edits(font)->fast = true;
    bool is_written = edit_apply(patch, font, &report) && font_write(font, sink, &report);
    REQUIRE(is_written == (report.errors == 0));
    sink_close(sink);
    report_free(&report);
    return is_written;
}

static void patch_fields(struct container *before, struct span input)
{
    struct source *source;
    struct font *font;
    REQUIRE(source_open_memory(&source, input, NULL) && font_open(&font, source, "font", NULL));
    struct patch patch = {0};
    struct buffer written = {0};
    REQUIRE(patch_and_write(font, &patch, &written) && span_equal(buffer_span(&written), input));

    buffer_truncate(&written, 0);
    REQUIRE(patch_set(&patch, span_of_string("usWeightClass"), span_of_string("123"), NULL));
    if (patch_and_write(font, &patch, &written) && !span_equal(buffer_span(&written), input)) {
        struct table_edit tables[MOST_FACES];
        struct container_edits edits = {.tables = tables, .table_count = font_face_count(font)};
        for (size_t face = 0; face < edits.table_count; face++) {
            struct span old;
            REQUIRE(face_table(face_as_opened(font_face(font, face)), TAG_OS2, &old, NULL));
            uint8_t *expected = arena_copy(font_arena(font), old);
            REQUIRE(expected && old.size >= 6);
            store_u16(expected + 4, 123);
            tables[face] = (struct table_edit){face, TAG_OS2, {expected, old.size}};
        }
        require_only_edits(before, buffer_span(&written), &edits);
    }
    buffer_free(&written);
    patch_free(&patch);
    font_close(font);
}

static void ignore_fault(const struct container_fault *fault, void *context)
{
    (void)fault;
    (void)context;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct span input = {data, size};
    struct opened font;
    if (open_bytes(&font, input) && is_small(container_info(font.container))) {
        REQUIRE(container_warn_of_damage(font.container, NULL));
        container_audit(font.container, ignore_fault, NULL, NULL);
        edit_tables(font.container, input);
        patch_fields(font.container, input);
    }
    close_font(&font);
    return 0;
}
