/* A STAT value or an instance may take its word from the font's Subfamily, name ID 2 or 17. When
 * that changes, they must not change with it. */
#include "edits/changes/changes.h"

#include "edits/changes/label_names.h"
#include "model/face_records.h"
#include "tables/stat.h"

static bool has_user(const struct label_names *editor, unsigned id, enum name_use_kind kind)
{
    struct name_uses uses = name_uses_of(&editor->uses, id);
    for (size_t i = 0; i < uses.count; i++)
        if (uses.items[i].kind == kind)
            return true;
    return false;
}

static bool holds_text(struct label_names *editor, unsigned id, struct span text)
{
    const struct name_record *record = names_pick(&editor->index.table, name_pattern_of_id(id));
    struct buffer scratch = {0};
    bool holds = record && name_reads_as(record, text, &scratch);
    editor->failed |= scratch.failed;
    buffer_free(&scratch);
    return holds;
}

static bool copy_records(struct label_names *editor, const struct name_table *old, unsigned id,
                         int64_t *copy)
{
    bool ok = label_names_take_id(editor, copy);
    for (size_t i = 0; ok && i < old->count; i++) {
        const struct name_record *record = &old->records[i];
        struct change change = {CHANGE_NAME_BYTES, .name = name_pattern_of_key(record->key),
                                .data = record->bytes};
        if (record->key.id != id || record->damaged || names_pick(old, change.name) != record)
            continue;
        change.name.id = (int32_t)*copy;
        ok = change_list_add(&editor->changes, change, editor->report);
    }
    return ok;
}

static bool repoint(struct label_names *editor, const struct table *table, size_t list,
                    size_t value, int64_t from, int64_t to)
{
    struct record header;
    enum lookup lookup = face_records(editor->face, table, &editor->arena, &header,
                                      SEVERITY_WARNING, editor->report);
    bool has_changed = false;
    for (size_t i = 0; lookup == LOOKUP_FOUND && i < header.lists[list].count; i++) {
        int64_t *id = &header.lists[list].items[i].values[value];
        has_changed |= *id == from;
        *id = *id == from ? to : *id;
    }
    return lookup != LOOKUP_FAILED &&
           (!has_changed || face_put_records(editor->face, table, &header, editor->report));
}

static bool keep_style(struct label_names *editor, const struct name_table *old, unsigned id,
                       bool keeps_instances)
{
    struct buffer text = {0};
    bool is_lost = names_text(old, id, &text) && !holds_text(editor, id, buffer_span(&text));
    /* The specification prefers name 17 for the default instance. */
    int64_t to = NAME_ID_TYPOGRAPHIC_SUBFAMILY;
    bool has_moved = is_lost && holds_text(editor, (unsigned)to, buffer_span(&text));
    bool in_fvar = is_lost && (keeps_instances || has_moved) && has_user(editor, id, USE_INSTANCE);
    bool in_stat = is_lost && has_user(editor, id, USE_STAT_VALUE);
    editor->failed |= text.failed;
    buffer_free(&text);
    return (!in_fvar && !in_stat) ||
           ((has_moved || copy_records(editor, old, id, &to)) &&
            (!in_fvar || repoint(editor, &fvar_table, FVAR_INSTANCES, INSTANCE_NAME, id, to)) &&
            (!in_stat || repoint(editor, &stat_table, STAT_VALUES, VALUE_NAME, id, to)));
}

static bool has_same_record(const struct name_table *old, const struct name_table *new, unsigned id)
{
    const struct name_record *a = names_pick(old, name_pattern_of_id(id));
    const struct name_record *b = names_pick(new, name_pattern_of_id(id));
    return !a || (b && span_equal(a->bytes, b->bytes));
}

bool style_words_keep(struct face *face, bool keeps_instances, struct report *report)
{
    if (!face_has_edited_table(face, TAG_NAME) ||
        (!face_has_table(face, TAG_FVAR) && !face_has_table(face, TAG_STAT)))
        return true;
    struct label_names editor = {face, .report = report};
    struct name_table old = face_names_or_none(face_before_patch(face), &editor.arena);
    struct name_table new = face_names_or_none(face, &editor.arena);
    bool ok = (has_same_record(&old, &new, NAME_ID_TYPOGRAPHIC_SUBFAMILY) &&
               has_same_record(&old, &new, NAME_ID_SUBFAMILY)) ||
              (label_names_open(&editor) &&
               keep_style(&editor, &old, NAME_ID_TYPOGRAPHIC_SUBFAMILY, keeps_instances) &&
               keep_style(&editor, &old, NAME_ID_SUBFAMILY, keeps_instances) &&
               label_names_store(&editor));
    label_names_free(&editor);
    return ok;
}
