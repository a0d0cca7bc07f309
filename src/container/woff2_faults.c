/* What makes the WOFF2 decoder of browsers give up on a directory or a transformed table. */
#include "container/faults.h"

#include "container/woff2.h"

enum {
    LAST_HMTX_FLAG = 3
};

struct search {
    struct container *container;
    container_fault_visitor *visit;
    void *context;
    struct report *report;
    size_t face;
    /* The glyphs that were last rebuilt, which the next face of a collection mostly shares. */
    const struct stored_table *glyf;
    struct outlines outlines;
    bool has_outlines;
};

static void note(const struct search *search, const struct container_table *table,
                 const char *cause)
{
    struct container_fault fault = {FAULT_WEB_TRANSFORM, search->face,
                                    table->tag,          table->offset,
                                    .cause = cause,      .rejected_by = ALL_BROWSERS};
    search->visit(&fault, search->context);
}

static void note_in_directory(const struct search *search, const struct container_table *table,
                              const char *cause, bool is_mendable)
{
    struct container_fault fault = {FAULT_WEB_DIRECTORY,
                                    search->face,
                                    table->tag,
                                    table->offset,
                                    .cause = cause,
                                    .rejected_by = ALL_BROWSERS,
                                    .is_mendable = is_mendable};
    search->visit(&fault, search->context);
}

/* A table that is absent gives DECODING_BROKEN too. Other checks tell of both. */
static enum decoding load(const struct search *search, uint32_t tag, struct span *bytes)
{
    const struct container_table *table = container_find(search->container, search->face, tag);
    if (!table)
        return DECODING_BROKEN;
    struct stored_table *stored = &search->container->tables[table->identity];
    enum decoding result = container_load(search->container, stored, SIZE_MAX, search->report);
    *bytes = stored->bytes;
    return result;
}

static unsigned u16_at(struct span bytes, size_t offset)
{
    struct reader reader = reader_at(bytes, offset);
    return read_u16(&reader);
}

static bool rebuild_outlines(struct search *search, const struct container_table *glyf,
                             struct span bytes)
{
    const struct stored_table *stored = &search->container->tables[glyf->identity];
    if (search->glyf != stored) {
        buffer_truncate(&search->outlines.glyf, 0);
        buffer_truncate(&search->outlines.loca, 0);
        search->has_outlines = woff2_restore_outlines(bytes, &search->outlines);
        search->glyf = stored;
    }
    return !(search->outlines.glyf.failed || search->outlines.loca.failed) ||
           report_no_memory(search->report);
}

static bool check_rebuilt_glyphs(struct search *search, const struct container_table *glyf,
                                 const struct container_table *loca)
{
    struct span bytes, head = {0};
    enum decoding result = load(search, TAG_GLYF, &bytes);
    if (result != DECODED)
        return result == DECODING_BROKEN;
    if (!rebuild_outlines(search, glyf, bytes) || load(search, TAG_HEAD, &head) == DECODING_FAILED)
        return false;
    if (!search->has_outlines)
        note(search, glyf, "is transformed, and its glyphs cannot be rebuilt");
    else if (span_holds(head, LOCA_FORMAT_IN_HEAD, 2) &&
             !u16_at(head, LOCA_FORMAT_IN_HEAD) != !u16_at(bytes, LOCA_FORMAT_IN_GLYF))
        note(search, loca, "is rebuilt in another format than head.indexToLocFormat says");
    else if (loca->length != woff2_loca_length(bytes))
        note_in_directory(search, loca, "is listed with another length than it is rebuilt to",
                          true);
    return true;
}

static bool check_outlines(struct search *search)
{
    const struct container_table *glyf, *loca;
    bool is_rebuilt = woff2_find_rebuilt_loca(search->container, search->face, &glyf, &loca);
    if (loca && !glyf)
        note(search, loca, "is there without glyf");
    if (!glyf || !loca)
        return true;
    if (glyf->transformed != loca->transformed)
        note(search, glyf->transformed ? glyf : loca,
             "is transformed, but glyf and loca must be both or neither");
    else if (loca->transformed && !is_rebuilt)
        note(search, loca, "is transformed, and so may have no data of its own");
    else if (is_rebuilt && loca->identity < glyf->identity)
        note_in_directory(search, loca, "is listed before glyf, from which it is rebuilt", true);
    else if (search->container->info.is_collection && loca->identity != glyf->identity + 1)
        note_in_directory(search, loca, "is not listed right after glyf, as a collection needs",
                          is_rebuilt);
    return !is_rebuilt || check_rebuilt_glyphs(search, glyf, loca);
}

static bool check_rebuilt_advances(const struct search *search, const struct container_table *hmtx,
                                   struct span bytes)
{
    struct span hhea;
    enum decoding result = load(search, TAG_HHEA, &hhea);
    if (result != DECODED || !search->has_outlines)
        return result != DECODING_FAILED;
    struct buffer rebuilt = {0};
    bool is_sound = woff2_restore_hmtx(bytes, u16_at(hhea, LONG_METRIC_COUNT_IN_HHEA),
                                       &search->outlines, &rebuilt);
    bool ok = !rebuilt.failed || report_no_memory(search->report);
    if (ok && !is_sound)
        note(search, hmtx, "is transformed, and does not fit hhea.numberOfHMetrics");
    else if (ok && hmtx->length > pad4(rebuilt.size))
        note(search, hmtx, "is listed as longer than it is rebuilt to");
    buffer_free(&rebuilt);
    return ok;
}

static bool check_advances(const struct search *search, const struct container_table *hmtx)
{
    const struct container_table *glyf = container_find(search->container, search->face, TAG_GLYF);
    const struct container_table *hhea = container_find(search->container, search->face, TAG_HHEA);
    struct span bytes;
    enum decoding result = load(search, TAG_HMTX, &bytes);
    if (result != DECODED)
        return result == DECODING_BROKEN;
    /* The tables of a collection's face are rebuilt in the order of their tags. */
    bool is_early = glyf && hhea && !search->container->info.is_collection &&
                    (hmtx->identity < glyf->identity || hmtx->identity < hhea->identity);
    if (!bytes.size || !bytes.data[0] || bytes.data[0] > LAST_HMTX_FLAG)
        note(search, hmtx, "is transformed, with flags other than 1, 2 or 3");
    else if (!glyf || !glyf->transformed)
        note(search, hmtx, "is transformed, and glyf is not");
    else if (is_early)
        note_in_directory(search, hmtx, "is listed before glyf or hhea, from which it is rebuilt",
                          false);
    else
        return check_rebuilt_advances(search, hmtx, bytes);
    return true;
}

static bool check_face(struct search *search)
{
    const struct container_face *face = &search->container->faces[search->face];
    const struct container_table *hmtx = NULL;
    for (const struct container_table *table = face->tables;
         table < face->tables + face->table_count; table++) {
        unsigned version = (unsigned)search->container->tables[table->identity].woff2_flags >>
                           WOFF2_TRANSFORM_SHIFT;
        if (table->tag == TAG_HMTX && version == 1)
            hmtx = table;
        else if (table->transformed && version != 0)
            note(search, table, "has a transform that WOFF2 does not define");
    }
    return check_outlines(search) && (!hmtx || check_advances(search, hmtx));
}

bool woff2_visit_faults(struct container *container, container_fault_visitor *visit, void *context,
                        struct report *report)
{
    struct search search = {container, visit, context, report};
    if (container->has_padded_length)
        visit(&(struct container_fault){FAULT_WEB_DIRECTORY, .found = WOFF2_HEADER_SIZE,
                                        .part = container->directories->extent.name,
                                        .cause = "has a length that starts with a needless zero",
                                        .rejected_by = ALL_BROWSERS, .is_mendable = true},
              context);
    bool ok = true;
    for (; ok && search.face < container->info.face_count; search.face++)
        ok = check_face(&search);
    buffer_free(&search.outlines.glyf);
    buffer_free(&search.outlines.loca);
    return ok;
}
