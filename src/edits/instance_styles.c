#include "edits/instance_styles.h"

#include "edits/label_names.h"
#include "model/face_records.h"
#include "tables/stat.h"

static bool is_style_of_something(const struct label_names *editor, unsigned id)
{
    struct name_uses uses = name_uses_of(&editor->uses, id);
    for (size_t i = 0; i < uses.count; i++)
        if (uses.items[i].kind == USE_INSTANCE || uses.items[i].kind == USE_STAT_VALUE)
            return true;
    return false;
}

static bool holds_text(struct label_names *editor, unsigned id, struct span text)
{
    const struct name_record *record = names_pick(&editor->table, name_pattern_of_id(id));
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

static bool keep_style(struct label_names *editor, const struct name_table *old, unsigned id)
{
    struct buffer text = {0};
    /* The specification prefers name 17 for the default instance. */
    int64_t to = NAME_ID_TYPOGRAPHIC_SUBFAMILY;
    bool is_lost = is_style_of_something(editor, id) && names_text(old, id, &text) &&
                   !holds_text(editor, id, buffer_span(&text));
    bool ok = !is_lost || ((holds_text(editor, (unsigned)to, buffer_span(&text)) ||
                            copy_records(editor, old, id, &to)) &&
                           repoint(editor, &fvar_table, FVAR_INSTANCES, INSTANCE_NAME, id, to) &&
                           repoint(editor, &stat_table, STAT_VALUES, VALUE_NAME, id, to));
    editor->failed |= text.failed;
    buffer_free(&text);
    return ok;
}

bool instance_styles_keep(struct face *face, struct report *report)
{
    if (!face_has_table(face, TAG_FVAR) && !face_has_table(face, TAG_STAT))
        return true;
    struct label_names editor = {face, .report = report};
    struct name_table old;
    bool ok = label_names_open(&editor) &&
              face_names(face_before_patch(face), &editor.arena, &old, report) &&
              keep_style(&editor, &old, NAME_ID_TYPOGRAPHIC_SUBFAMILY) &&
              keep_style(&editor, &old, NAME_ID_SUBFAMILY) && label_names_store(&editor);
    label_names_free(&editor);
    return ok;
}
