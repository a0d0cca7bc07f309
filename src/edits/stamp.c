#include "edits/stamp.h"

#include "base/splice.h"
#include "edits/clamp.h"
#include "edits/label.h"
#include "edits/revision.h"
#include "model/name_index.h"
#include "model/number.h"
#include "model/version_text.h"

struct stamper {
    const struct stamp *stamp;
    struct face *face;
    struct change_list *changes;
    struct report *report;
    struct arena arena;
    struct name_index names;
    struct old_revision old;
    struct revision revision;
    struct buffer old_version_name, family; /* what `old` points into */
    struct buffer text;                     /* of the record at hand */
};

bool stamp_check(const struct stamp *stamp, struct report *report)
{
    struct revision revision;
    bool valid = !stamp->revision || revision_parse(stamp->revision, 0, &revision, report);
    return (!stamp->label || label_check(stamp->label, report)) && valid;
}

static void stamp_unique_id(struct stamper *stamper)
{
    struct span number;
    if (stamper->stamp->revision &&
        revision_find_in_unique_id(buffer_span(&stamper->text), &stamper->old, &stamper->revision,
                                   &number))
        text_replace_part(&stamper->text, number, span_of_string(stamper->revision.text));
    if (stamper->stamp->clamps)
        clamp_build_day(stamper->stamp->latest, &stamper->text);
}

static void stamp_version_name(struct stamper *stamper, struct name_key key)
{
    struct span number;
    if (stamper->stamp->revision && version_find(buffer_span(&stamper->text), &number))
        text_replace_part(&stamper->text, number, span_of_string(stamper->revision.text));
    else if (stamper->stamp->revision)
        report_warning(stamper->report, "no-version-found",
                       "%s has no version that could be replaced in '%s'; set it with "
                       "'otmeta set \"%s=Version %s\"'",
                       name_key_text(key).text, buffer_string(&stamper->text),
                       name_key_text(key).text, stamper->revision.text);
    if (stamper->stamp->label)
        label_set(&stamper->text, stamper->stamp->label);
}

static bool stamp_records(struct stamper *stamper, unsigned id)
{
    struct name_range range = name_index_range(&stamper->names, name_pattern_of_id(id));
    for (size_t i = range.first; i < range.end; i++) {
        const struct name_record *record = stamper->names.by_id[i];
        buffer_truncate(&stamper->text, 0);
        if (!name_decode(record, &stamper->text)) {
            warn_of_undecodable_name(record->key, stamper->report);
            continue;
        }
        if (id == NAME_ID_VERSION)
            stamp_version_name(stamper, record->key);
        else
            stamp_unique_id(stamper);
        if (stamper->text.failed)
            return report_no_memory(stamper->report);
        if (!name_index_add_change(&stamper->names, i, buffer_span(&stamper->text),
                                   stamper->changes, stamper->report))
            return false;
    }
    return true;
}

static bool add_version_name(struct stamper *stamper)
{
    const struct stamp *stamp = stamper->stamp;
    if (!stamp->revision && !*stamp->label)
        return true;
    buffer_truncate(&stamper->text, 0);
    buffer_append_string(&stamper->text, "Version ");
    if (stamp->revision)
        buffer_append_string(&stamper->text, stamper->revision.text);
    else
        number_format_scaled(stamper->old.fixed, FIXED_ONE, 3, &stamper->text);
    if (stamp->label)
        label_set(&stamper->text, stamp->label);
    if (stamper->text.failed)
        return report_no_memory(stamper->report);
    struct change change = {CHANGE_NAME_TEXT, .name = name_pattern_of_id(NAME_ID_VERSION),
                            .data = buffer_span(&stamper->text)};
    return change_list_add(stamper->changes, change, stamper->report);
}

static bool stamp_version_names(struct stamper *stamper)
{
    struct name_range range =
        name_index_range(&stamper->names, name_pattern_of_id(NAME_ID_VERSION));
    return range.first < range.end ? stamp_records(stamper, NAME_ID_VERSION)
                                   : add_version_name(stamper);
}

static bool read_old_revision(struct stamper *stamper)
{
    const struct name_table *table = &stamper->names.table;
    if (face_field(stamper->face, HEAD_fontRevision, &stamper->old.fixed, stamper->report) ==
        LOOKUP_FAILED)
        return false;
    if (names_text(table, NAME_ID_VERSION, &stamper->old_version_name))
        version_find(buffer_span(&stamper->old_version_name), &stamper->old.text);
    names_text(table, NAME_ID_FAMILY, &stamper->family);
    stamper->old.family = buffer_span(&stamper->family);
    return !(stamper->old_version_name.failed || stamper->family.failed) ||
           report_no_memory(stamper->report);
}

static bool stamp_numbers(struct stamper *stamper)
{
    struct revision *revision = &stamper->revision;
    if (!revision_parse(stamper->stamp->revision, stamper->old.fixed, revision, stamper->report))
        return false;
    if (face_index(stamper->face) == 0)
        revision_set_web_version(revision, &stamper->old, face_font(stamper->face));
    return change_list_add_number(stamper->changes, HEAD_fontRevision, revision->fixed,
                                  stamper->report) &&
           revision_resolve_cff(revision, stamper->face, stamper->changes, stamper->report);
}

static bool stamp_face(struct stamper *stamper)
{
    const struct stamp *stamp = stamper->stamp;
    bool sets_version_name = stamp->revision || stamp->label;
    bool sets_unique_id = stamp->revision || stamp->clamps;
    if (!sets_version_name && !sets_unique_id)
        return true;
    return name_index_open(&stamper->names, stamper->face, &stamper->arena, stamper->report) &&
           read_old_revision(stamper) && (!stamp->revision || stamp_numbers(stamper)) &&
           (!sets_version_name || stamp_version_names(stamper)) &&
           (!sets_unique_id || stamp_records(stamper, NAME_ID_UNIQUE)) &&
           (!stamp->clamps ||
            clamp_dates(stamp->latest, stamper->face, stamper->changes, stamper->report));
}

bool stamp_resolve(const struct stamp *stamp, struct face *face, struct change_list *changes,
                   struct report *report)
{
    struct stamper stamper = {stamp, face, changes, report};
    bool resolved = stamp_face(&stamper);
    buffer_free(&stamper.old_version_name);
    buffer_free(&stamper.family);
    buffer_free(&stamper.text);
    arena_free(&stamper.arena);
    return resolved;
}
