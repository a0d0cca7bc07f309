#include "edits/changes/label_names.h"

#include "model/face_records.h"

enum {
    LAST_OWN_NAME_ID = 32767
};

/* Whether the text is already what `get` prints, on every platform. */
static bool reads_as(struct label_names *editor, struct name_pattern pattern, struct span text)
{
    bool found = false, same = true;
    struct buffer scratch = {0};
    struct name_range range = name_index_range(&editor->index, pattern);
    for (size_t i = range.first; i < range.end; i++) {
        const struct name_record *record = editor->index.by_id[i];
        if (pattern.language == NAME_ANY ? name_is_english(&editor->index.table, record->key)
                                         : name_pattern_matches(pattern, record->key)) {
            found = true;
            same &= name_reads_as(record, text, &scratch);
        }
    }
    editor->failed |= scratch.failed;
    buffer_free(&scratch);
    return found ? same : text.size == 0;
}

/* An axis is one thing in fvar and STAT, which should name it by the same id. */
static bool is_own_use(const struct name_use *use, struct label label)
{
    if (label.kind == LABEL_AXIS)
        return (use->kind == USE_AXIS || use->kind == USE_STAT_AXIS) && use->tag == label.tag;
    return use->kind == (label.kind == LABEL_INSTANCE ? USE_INSTANCE : USE_INSTANCE_POSTSCRIPT) &&
           use->index == label.instance;
}

static const struct name_use *other_use(const struct label_names *editor, unsigned id,
                                        struct label label)
{
    struct name_uses uses = name_uses_of(&editor->uses, id);
    for (size_t i = 0; i < uses.count; i++)
        if (!is_own_use(&uses.items[i], label))
            return &uses.items[i];
    return NULL;
}

static bool is_unshared(const struct label_names *editor, unsigned id, struct label label)
{
    return id >= FIRST_OWN_NAME_ID && id != NO_NAME_ID && !editor->uses.is_partial &&
           !other_use(editor, id, label);
}

/* New ids follow the highest there is. A gap below it may belong to a table that otmeta cannot
 * read, so it is taken only when nothing is left above. */
bool label_names_take_id(struct label_names *editor, int64_t *id)
{
    for (unsigned tried = FIRST_OWN_NAME_ID; tried <= LAST_OWN_NAME_ID; tried++) {
        unsigned next =
            editor->last_id < LAST_OWN_NAME_ID ? editor->last_id + 1 : FIRST_OWN_NAME_ID;
        editor->last_id = next;
        if (!name_index_pick(&editor->index, name_pattern_of_id(next)) &&
            !name_uses_of(&editor->uses, next).count) {
            *id = next;
            return true;
        }
    }
    return report_error(editor->report, "name-overflow",
                        "every name id from 256 to 32767 is taken; unset one that nothing uses");
}

/* Gives `id` the text on each platform that `model` is on, and the model's translations.
 * Without a text, it gets all of the model's records as they are. */
static bool copy_name(struct label_names *editor, unsigned model, unsigned id, struct span text,
                      bool with_translations)
{
    bool has_windows_name = false;
    struct buffer encoded = {0};
    bool ok = true;
    struct name_range range = name_index_range(&editor->index, name_pattern_of_id(model));
    for (size_t i = range.first; ok && i < range.end; i++) {
        const struct name_record *record = editor->index.by_id[i];
        struct name_key key = record->key;
        bool is_english = text.size && name_is_english(&editor->index.table, key);
        if (record->damaged || (!is_english && !with_translations) ||
            name_index_pick(&editor->index, name_pattern_of_key(key)) != record)
            continue;
        key.id = (uint16_t)id;
        struct change change = {is_english ? CHANGE_NAME_TEXT : CHANGE_NAME_BYTES,
                                .name = name_pattern_of_key(key),
                                .data = is_english ? text : record->bytes};
        /* A record that could not hold the text is not worth adding. */
        if (is_english && key.platform != PLATFORM_WINDOWS &&
            !name_encode(key, text, &encoded, NULL))
            continue;
        has_windows_name |= is_english && key.platform == PLATFORM_WINDOWS;
        ok = change_list_add(&editor->changes, change, editor->report);
    }
    ok = ok && (!encoded.failed || report_no_memory(editor->report));
    buffer_free(&encoded);
    struct change change = {CHANGE_NAME_TEXT, .name = name_pattern_of_id(id), .data = text};
    change.name.platform = PLATFORM_WINDOWS;
    return ok && (has_windows_name || !text.size ||
                  change_list_add(&editor->changes, change, editor->report));
}

static void tell_of_copy(struct label_names *editor, struct label label,
                         const struct name_use *other, int64_t id)
{
    struct buffer field = {0}, user = {0};
    label_format(label, &field);
    name_use_format(other, &user);
    report_notice(editor->report, "name-copied",
                  "%s shared %s with %s, which keeps it; the new text is %s, and 'otmeta "
                  "set name.%u=TEXT' would change the old one",
                  buffer_string(&field), name_id_text(other->id).text, buffer_string(&user),
                  name_id_text((unsigned)id).text, other->id);
    buffer_free(&field);
    buffer_free(&user);
}

/* The patch must not also set or remove, by its id, a name that a label is about to edit. */
static bool check_unclaimed(struct label_names *editor, struct label label, unsigned id)
{
    struct buffer before = {0}, now = {0};
    face_name_text(face_before_patch(editor->face), label_pattern(label, id), &before, NULL);
    face_name_text(editor->face, label_pattern(label, id), &now, NULL);
    bool is_claimed = now.size && !span_equal(buffer_span(&before), buffer_span(&now));
    buffer_truncate(&now, 0);
    label_format(label, &now);
    bool ok = before.failed || now.failed
                  ? report_no_memory(editor->report)
                  : !is_claimed || report_error(editor->report, "conflicting-values",
                                                "%s is %s, which gets another text too; keep one",
                                                buffer_string(&now), name_id_text(id).text);
    buffer_free(&before);
    buffer_free(&now);
    return ok;
}

bool label_names_set(struct label_names *editor, struct label label, int64_t *id, struct span text,
                     bool is_derived)
{
    unsigned old = (unsigned)*id;
    bool is_postscript = label.kind == LABEL_POSTSCRIPT;
    bool has_name = old != NO_NAME_ID && (old || !is_postscript);
    if (has_name && reads_as(editor, label_pattern(label, old), text))
        return true;
    if (!is_unshared(editor, old, label)) {
        const struct name_use *other = has_name ? other_use(editor, old, label) : NULL;
        if (!label_names_take_id(editor, id))
            return false;
        if (other && old >= FIRST_OWN_NAME_ID && !is_derived)
            tell_of_copy(editor, label, other, *id);
        if (!label.language)
            return copy_name(editor, has_name ? old : NAME_ID_POSTSCRIPT, (unsigned)*id, text,
                             has_name && !is_postscript);
        if (!copy_name(editor, old, (unsigned)*id, (struct span){0}, true))
            return false;
    } else if (editor->is_given[old] && !check_unclaimed(editor, label, old)) {
        return false;
    }
    struct change change = {text.size ? CHANGE_NAME_TEXT : CHANGE_NAME_REMOVE,
                            .name = label_pattern(label, (unsigned)*id), .data = text};
    return change_list_add(&editor->edits, change, editor->report);
}

bool label_names_remove(struct label_names *editor, struct label label, int64_t *id)
{
    unsigned old = (unsigned)*id;
    *id = old ? NO_NAME_ID : 0;
    return !is_unshared(editor, old, label) ||
           change_list_add(&editor->changes,
                           (struct change){CHANGE_NAME_REMOVE, .name = name_pattern_of_id(old)},
                           editor->report);
}

bool label_names_open(struct label_names *editor)
{
    if (!name_index_open(&editor->index, editor->face, &editor->arena, editor->report) ||
        !face_name_uses(editor->face, &editor->arena, &editor->uses, editor->report))
        return false;
    bool *is_given = arena_alloc(&editor->arena, UINT16_MAX + 1, sizeof *is_given);
    if (!is_given)
        return report_no_memory(editor->report);
    for (size_t i = 0; editor->given && i < editor->given->count; i++)
        if (change_is_to_a_name(&editor->given->items[i]) &&
            editor->given->items[i].name.id != NAME_ANY)
            is_given[editor->given->items[i].name.id] = true;
    editor->is_given = is_given;
    editor->edits.drops_unencodable = editor->given && editor->given->drops_unencodable;
    editor->last_id = FIRST_OWN_NAME_ID - 1;
    for (size_t i = 0; i < editor->index.table.count; i++) {
        unsigned id = editor->index.table.records[i].key.id;
        if (id > editor->last_id && id <= LAST_OWN_NAME_ID)
            editor->last_id = id;
    }
    return true;
}

bool label_names_store(struct label_names *editor)
{
    if (editor->failed)
        return report_no_memory(editor->report);
    return (editor->changes.count == 0 ||
            name_changes_apply(editor->face, &editor->changes, editor->report)) &&
           (editor->edits.count == 0 ||
            name_changes_apply(editor->face, &editor->edits, editor->report));
}

void label_names_free(struct label_names *editor)
{
    change_list_free(&editor->changes);
    change_list_free(&editor->edits);
    arena_free(&editor->arena);
}
