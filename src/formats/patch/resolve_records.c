#include "formats/patch/resolution.h"

#include "formats/xml/xml_read.h"
#include "model/face_records.h"

static bool says_nothing(const struct table_draft *draft)
{
    bool is_empty = !draft->header.given;
    for (size_t i = 0; i < draft->header.type->array_count; i++)
        is_empty &= !draft->header.lists[i].is_given;
    return is_empty;
}

static void tell_of_kept_lists(const struct resolution *resolution, const struct table_draft *draft,
                               const struct record *held)
{
    if (draft->is_complete || !section_is_dump(resolution->document, resolution->section))
        return;
    for (size_t i = 0; i < held->type->array_count; i++)
        if (!draft->header.lists[i].is_given && held->lists[i].count &&
            !held->type->arrays[i].is_structural)
            report_warning(
                resolution->report, "records-kept",
                "kept the %s of %s, since the file lists none; to remove them, give the list as "
                "empty, as otmeta-xml(5) shows",
                held->type->arrays[i].name, draft->table->name);
}

static enum lookup compare(const struct table_draft *draft, const struct record *held,
                           struct arena *arena, struct report *report)
{
    struct record merged;
    struct report attempt = {0};
    bool is_merged = draft_merge(draft, held, arena, &merged, &attempt);
    if (!attempt_finish(&attempt, report))
        return LOOKUP_FAILED;
    return is_merged && records_equal(held, &merged) ? LOOKUP_FOUND : LOOKUP_ABSENT;
}

/* LOOKUP_FOUND where the draft leaves the face's table as it is. */
static enum lookup find_held(struct resolution *resolution, const struct table_draft *draft,
                             struct arena *arena)
{
    struct report *report = resolution->report;
    bool from_ttx = resolution->document->from_ttx;
    struct record held;
    struct span bytes;
    if (!face_has_table(resolution->face, draft->table->tag))
        return says_nothing(draft) && !draft->raw.data ? LOOKUP_FOUND : LOOKUP_ABSENT;
    if (draft->raw.data && face_table(resolution->face, draft->table->tag, &bytes, NULL) &&
        span_equal(bytes, draft->raw))
        return LOOKUP_FOUND;
    /* `ttx` prints what it can of a damaged table, and that is no edit. */
    struct report attempt = {0};
    enum lookup lookup = face_records(resolution->face, draft->table, arena, &held,
                                      SEVERITY_WARNING, from_ttx ? report : &attempt);
    if (!attempt_finish(&attempt, report))
        return LOOKUP_FAILED;
    if (lookup != LOOKUP_FOUND)
        return lookup == LOOKUP_ABSENT && from_ttx ? LOOKUP_FOUND : lookup;
    tell_of_kept_lists(resolution, draft, &held);
    lookup = compare(draft, &held, arena, report);
    if (lookup != LOOKUP_ABSENT || !from_ttx)
        return lookup;
    if (!ttx_blur_records(&held, arena)) {
        report_no_memory(report);
        return LOOKUP_FAILED;
    }
    lookup = compare(draft, &held, arena, report);
    if (lookup == LOOKUP_FOUND)
        buffer_append_string(next_in_list(&resolution->left_alone), draft->table->name);
    return lookup;
}

static bool resolve_draft(struct resolution *resolution, const struct table_draft *draft)
{
    struct arena arena = {0};
    enum lookup lookup = find_held(resolution, draft, &arena);
    arena_free(&arena);
    if (lookup != LOOKUP_ABSENT)
        return lookup == LOOKUP_FOUND;
    if (draft->raw.data && says_nothing(draft))
        return report_error(resolution->report, "bad-patch",
                            "the raw %s table is damaged, and is not the font's; delete it from "
                            "the file",
                            draft->table->name);
    return patch_add_for_face(resolution->patch, (struct change){CHANGE_RECORDS, .draft = draft},
                              face_index(resolution->face), resolution->report);
}

bool resolve_records(struct resolution *resolution)
{
    bool ok = true;
    for (size_t i = 0; i < RECORD_TABLE_COUNT; i++) {
        const struct table_draft *draft = resolution->section->drafts[i];
        if (!draft)
            continue;
        struct place outer = draft_enter(draft, &draft->header, SIZE_MAX, resolution->report);
        ok &= resolve_draft(resolution, draft);
        report_restore(resolution->report, outer);
    }
    return ok;
}
