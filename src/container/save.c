#include "base/text.h"
#include "container/extents.h"
#include "container/faults.h"
#include "container/web.h"

enum {
    /* A DSIG begins with its version, the number of signatures, and flags. */
    SIGNATURE_HEADER_SIZE = 8
};

static bool has_signature_table(const struct container *container)
{
    for (size_t i = 0; i < container->table_count; i++)
        if (container->tables[i].extent.tag == TAG_DSIG)
            return true;
    return container->blocks[BLOCK_SIGNATURE].name != NULL;
}

struct repair_search {
    const struct container_edits *edits;
    bool found;
};

static void note_repair(const struct container_fault *fault, void *context)
{
    struct repair_search *search = context;
    if (fault->kind == FAULT_TABLE_CHECKSUM || fault->kind == FAULT_ADJUSTMENT)
        search->found |= search->edits->file.repair_checksums;
    if (fault->kind == FAULT_DIRECTORY_ORDER || fault->kind == FAULT_SEARCH_FIELDS)
        search->found |= search->edits->file.repair_directory;
    if (fault->is_mendable)
        search->found |= search->edits->file.repair_web_header;
}

static bool holds_signatures(struct span table)
{
    return table.size > SIGNATURE_HEADER_SIZE && load_u16(table.data + 4) > 0;
}

/* With a plan, only a signature that stays counts. */
static bool find_real_signature(struct container *container, const struct plan *plan, bool *found,
                                struct report *report)
{
    const struct extent *block = &container->blocks[BLOCK_SIGNATURE];
    uint8_t start[SIGNATURE_HEADER_SIZE + 1];
    *found = false;
    if (block->size >= sizeof start && extent_is_in_file(container, block)) {
        if (!source_read(container->source, block->offset, start, sizeof start, report))
            return false;
        *found = holds_signatures((struct span){start, sizeof start});
    }
    for (size_t i = 0; !*found && i < container->table_count; i++) {
        struct stored_table *table = &container->tables[i];
        if (table->extent.tag != TAG_DSIG || (plan && !plan->tables[i].users))
            continue;
        if (container_load(container, table, sizeof start, report) == DECODING_FAILED)
            return false;
        *found = holds_signatures(table->bytes);
    }
    return true;
}

static bool would_repair(struct container *container, const struct container_edits *edits,
                         bool *changes, struct report *report)
{
    if (!edits->file.repair_checksums && !edits->file.repair_directory &&
        !edits->file.repair_web_header)
        return true;
    struct repair_search search = {.edits = edits};
    bool searched = edits->file.repair_checksums || edits->file.repair_web_header
                        ? container_audit(container, note_repair, &search, report)
                        : damage_visit(container, note_repair, &search, report);
    *changes = search.found;
    return searched;
}

/* Whether a file whose tables all stay is to be written anew. */
static bool wants_rewrite(struct container *container, const struct file_edits *edits, bool *wants,
                          struct report *report)
{
    enum container_kind kind = container->info.kind;
    *wants = kind == CONTAINER_WOFF2 && edits->recompression == RECOMPRESS_ALWAYS;
    if (*wants || !edits->fixed_dates ||
        (kind != CONTAINER_SFNT && edits->recompression == RECOMPRESS_NEVER))
        return true;
    /* Signed builds never end alike, and a rewrite would only break the signature. */
    bool is_signed;
    if (!find_real_signature(container, NULL, &is_signed, report))
        return false;
    *wants = !is_signed;
    return true;
}

/* A font that is too damaged for a trial counts as changed, so that the write says what is wrong.
 */
static bool try_rewrite(struct container *container, const struct container_edits *edits,
                        bool *changes, struct report *report)
{
    struct plan plan;
    bool tried = plan_make(&plan, container, edits, report);
    plan.alters_file = true;
    if (tried && damage_check_plan(&plan, NULL))
        tried = (!container->format->check || container->format->check(&plan, report)) &&
                container->format->write(&plan, NULL, report);
    *changes = plan.alters_file;
    plan_free(&plan);
    return tried;
}

bool container_would_change(struct container *container, const struct container_edits *edits,
                            bool *changes, struct report *report)
{
    *changes = edits->table_count > 0 ||
               (edits->file.drop_signature && has_signature_table(container)) ||
               (edits->file.sets_web_version && container->info.kind != CONTAINER_SFNT &&
                edits->file.web_version != container->info.web_version);
    bool wanted = false;
    return (*changes || web_metadata_would_change(container, &edits->file, changes, report)) &&
           (*changes || would_repair(container, edits, changes, report)) &&
           (*changes || wants_rewrite(container, &edits->file, &wanted, report)) &&
           (!wanted || try_rewrite(container, edits, changes, report));
}

static bool warn_of_signature(const struct plan *plan, struct report *report)
{
    bool is_signed = false;
    /* The metadata block lies outside the font that is signed. */
    bool only_metadata = plan->edits->file.sets_web_metadata && plan->edits->table_count == 0;
    if (!plan->edits->file.drop_signature && !only_metadata &&
        !find_real_signature(plan->container, plan, &is_signed, report))
        return false;
    if (is_signed)
        report_warning(report, "signature-invalidated",
                       "the digital signature (DSIG) no longer verifies after this edit; sign the "
                       "font again, or remove the signature with --drop-signature");
    return true;
}

/* The caller must call plan_free, even after a failure. */
static bool prepare(struct plan *plan, struct container *container,
                    const struct container_edits *edits, struct report *report)
{
    if (!plan_make(plan, container, edits, report))
        return false;
    for (size_t face = 0; face < container->info.face_count; face++) {
        if (plan->faces[face].count == 0 && container->faces[face].table_count)
            return report_error(report, "not-removable",
                                "a font needs at least one table; keep one");
        if (!container_check_table_count(plan->faces[face].count, report))
            return false;
    }
    return damage_check_plan(plan, report) &&
           (!container->format->check || container->format->check(plan, report)) &&
           warn_of_signature(plan, report);
}

static void warn_of_stale_checksum(uint32_t tag, struct report *report)
{
    report_warning(report, "stale-checksum",
                   "table '%s' has a wrong checksum, which a write corrects; it may be damaged, so "
                   "compare it with a copy that you trust",
                   tag_text(tag).text);
}

static void warn_of_record(const struct plan *plan, const struct planned_record *record,
                           struct report *report)
{
    struct planned_table *table = record->table;
    if (table->was_warned_of)
        return;
    if (table->is_broken && extent_is_in_file(plan->container, &table->stored->extent)) {
        report_warning(report, "broken-stream",
                       "the compressed data of %s is damaged, and was copied as it is; get a sound "
                       "copy of the font",
                       extent_text(&table->stored->extent).text);
        table->was_warned_of = true;
    } else if (record->was_stale && !plan->edits->file.repair_checksums) {
        warn_of_stale_checksum(table->tag, report);
        table->was_warned_of = true;
    }
}

static bool copy(struct container *container, struct sink *sink, struct report *report)
{
    struct splice_list none = {.source = container->source};
    return splice_settle(&none, report) && splice_stream(&none, NULL, 0, sink, report);
}

bool container_write(struct container *container, const struct container_edits *edits,
                     struct sink *sink, struct report *report)
{
    bool changes;
    /* What has gone down a pipe cannot be taken back, so every warning must come first. */
    if ((report && report->is_strict && !container_rehearse(container, edits, report)) ||
        !container_would_change(container, edits, &changes, report))
        return false;
    if (!changes)
        return copy(container, sink, report);
    struct plan plan;
    bool written =
        prepare(&plan, container, edits, report) && container->format->write(&plan, sink, report);
    for (size_t face = 0; written && face < container->info.face_count; face++) {
        struct place outer = container_enter_face(container, face, report);
        for (size_t i = 0; i < plan.faces[face].count; i++)
            warn_of_record(&plan, &plan.faces[face].records[i], report);
        report_restore(report, outer);
    }
    plan_free(&plan);
    return written;
}

struct foresight {
    const struct plan *plan;
    struct report *report;
    bool any_was_stale;
};

/* The warnings of warn_of_record, before the tables have been summed for writing. */
static void foresee_warning(const struct container_fault *fault, void *context)
{
    struct foresight *foresight = context;
    foresight->any_was_stale |= fault->kind == FAULT_TABLE_CHECKSUM;
    const struct plan *plan = foresight->plan;
    const struct planned_face *face = &plan->faces[fault->face];
    for (size_t i = 0; i < face->count; i++) {
        struct planned_table *table = face->records[i].table;
        if (table->tag != fault->tag)
            continue;
        face->records[i].was_stale = fault->kind == FAULT_TABLE_CHECKSUM;
        table->is_broken = fault->kind == FAULT_BROKEN_STREAM && !table->is_edited;
        warn_of_record(plan, &face->records[i], foresight->report);
    }
}

/* WOFF2 has no checksums, and its audit is slow, so that is made only where a warning would stop
 * the write. */
static bool foresee_sums(const struct plan *plan, struct report *report)
{
    struct foresight foresight = {plan, report};
    if (plan->container->info.kind == CONTAINER_WOFF2 && !(report && report->is_strict))
        return true;
    return container_audit(plan->container, foresee_warning, &foresight, report) &&
           (!foresight.any_was_stale || checksums_ask_guard(plan, report));
}

bool container_rehearse(struct container *container, const struct container_edits *edits,
                        struct report *report)
{
    bool changes;
    if (!container_would_change(container, edits, &changes, report))
        return false;
    if (!changes)
        return report_allows_writing(report);
    struct plan plan;
    bool prepared = prepare(&plan, container, edits, report) &&
                    (!web_may_pass_limit(&plan) || container->format->write(&plan, NULL, report)) &&
                    foresee_sums(&plan, report);
    plan_free(&plan);
    return prepared && report_allows_writing(report);
}
