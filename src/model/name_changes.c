#include "model/change.h"

#include "model/name_index.h"
#include "tables/name_rewrite.h"

#include <stdlib.h>

struct addition {
    struct name_record record;
    const struct change *change;
};

struct editor {
    struct arena arena;
    struct report *report;
    struct name_index names;
    struct name_edit *edits;      /* these two have one item for each record */
    const struct change **claims; /* the change that decided it */
    struct addition *additions;
    size_t addition_count;
    uint16_t windows_encoding; /* for a new record */
    bool drops_unencodable;
    struct buffer scratch;
};

/* Holds every record that the change may concern. */
static struct name_range candidates(const struct editor *editor, const struct change *change)
{
    struct name_range range = name_index_range(&editor->names, change->name);
    if (change->occurrence > range.end - range.first)
        return (struct name_range){0, 0};
    if (change->occurrence)
        return (struct name_range){range.first + change->occurrence - 1,
                                   range.first + change->occurrence};
    return range;
}

static bool report_conflict(const struct editor *editor, struct name_key key,
                            const struct change *earlier)
{
    if (earlier->line)
        return report_error(editor->report, "conflicting-values",
                            "%s gets two different values, here and on line %u; keep one",
                            name_key_text(key).text, earlier->line);
    return report_error(editor->report, "conflicting-values",
                        "%s gets two different values; keep one", name_key_text(key).text);
}

static size_t index_of(const struct editor *editor, const struct name_record *record)
{
    return (size_t)(record - editor->names.table.records);
}

static bool claim(struct editor *editor, const struct name_record *record,
                  const struct change *change, struct name_edit edit)
{
    size_t index = index_of(editor, record);
    const struct name_edit *earlier = &editor->edits[index];
    if (editor->claims[index] &&
        (earlier->fate != edit.fate || !span_equal(earlier->bytes, edit.bytes)))
        return report_conflict(editor, record->key, editor->claims[index]);
    editor->claims[index] = change;
    editor->edits[index] = edit;
    return true;
}

static bool encode(struct editor *editor, const struct name_record *old,
                   const struct change *change, struct span *bytes)
{
    *bytes = change->data;
    if (change->kind == CHANGE_NAME_BYTES)
        return true;
    buffer_truncate(&editor->scratch, 0);
    if (!name_encode_like(old, change->data, &editor->scratch, editor->report))
        return false;
    bytes->size = editor->scratch.size;
    bytes->data = arena_copy(&editor->arena, buffer_span(&editor->scratch));
    return bytes->data || report_no_memory(editor->report);
}

static bool set_record(struct editor *editor, const struct name_record *record,
                       const struct change *change)
{
    struct name_edit edit = {NAME_KEPT, span_of_string("")};
    if (change->kind == CHANGE_NAME_BYTES ||
        !name_reads_as(record, change->data, &editor->scratch)) {
        struct span bytes;
        if (!encode(editor, record, change, &bytes))
            return false;
        if (record->damaged || !span_equal(bytes, record->bytes))
            edit = (struct name_edit){NAME_REPLACED, bytes};
    }
    return claim(editor, record, change, edit);
}

/* Fills what the pattern leaves open with the platform's usual English. */
static struct name_key key_to_add(const struct editor *editor, struct name_pattern pattern)
{
    enum {
        UNICODE_BMP_ENCODING = 3
    };
    struct name_key key = {PLATFORM_WINDOWS, .id = (uint16_t)pattern.id};
    if (pattern.platform != NAME_ANY)
        key.platform = (uint16_t)pattern.platform;
    if (key.platform == PLATFORM_WINDOWS) {
        key.encoding = editor->windows_encoding;
        key.language = LANGUAGE_WINDOWS_ENGLISH;
    } else if (key.platform == PLATFORM_UNICODE) {
        key.encoding = UNICODE_BMP_ENCODING;
    }
    if (pattern.encoding != NAME_ANY)
        key.encoding = (uint16_t)pattern.encoding;
    if (pattern.language != NAME_ANY)
        key.language = (uint16_t)pattern.language;
    return key;
}

static bool add_record(struct editor *editor, const struct change *change)
{
    struct addition addition = {{key_to_add(editor, change->name)}, change};
    if (!encode(editor, &(struct name_record){addition.record.key}, change, &addition.record.bytes))
        return false;
    struct addition *grown =
        arena_grow(&editor->arena, editor->additions, editor->addition_count, sizeof *grown);
    if (!grown)
        return report_no_memory(editor->report);
    editor->additions = grown;
    grown[editor->addition_count++] = addition;
    return true;
}

/* A change without a language is for English, and leaves a platform that the patch removes. */
static bool is_meant(const struct editor *editor, const struct name_record *record,
                     const struct change *change)
{
    const struct change *claimant = editor->claims[index_of(editor, record)];
    bool leaves_with_platform = claimant && claimant->kind == CHANGE_NAME_REMOVE &&
                                claimant->name.platform != NAME_ANY &&
                                change->name.platform == NAME_ANY;
    return name_pattern_matches(change->name, record->key) &&
           (change->name.language != NAME_ANY ||
            (name_is_english(&editor->names.table, record->key) && !leaves_with_platform));
}

/* A name's only record is never dropped, unless the change goes on to add one for Windows. */
static bool is_to_be_dropped(struct editor *editor, const struct name_record *record,
                             const struct change *change)
{
    if (!editor->drops_unencodable || record->key.platform != PLATFORM_MAC ||
        change->kind != CHANGE_NAME_TEXT)
        return false;
    struct name_pattern twin = {PLATFORM_WINDOWS, NAME_ANY, NAME_ANY, record->key.id};
    return (change->name.platform == NAME_ANY || name_index_pick(&editor->names, twin)) &&
           !name_encode_like(record, change->data, &editor->scratch, NULL);
}

static bool set_records(struct editor *editor, const struct change *change)
{
    if (change->name.id == NAME_ANY)
        return report_error(editor->report, "unknown-field",
                            "name.* can only be removed; give an id, as in name.5");
    struct name_range range = candidates(editor, change);
    bool found = false;
    bool set = true;
    for (size_t i = range.first; i < range.end; i++) {
        const struct name_record *record = editor->names.by_id[i];
        if (!is_meant(editor, record, change))
            continue;
        bool is_dropped = is_to_be_dropped(editor, record, change);
        found |= !is_dropped || change->name.platform != NAME_ANY;
        set &= is_dropped ? claim(editor, record, change,
                                  (struct name_edit){NAME_REMOVED, span_of_string("")})
                          : set_record(editor, record, change);
    }
    return set && (found || add_record(editor, change));
}

static bool remove_records(struct editor *editor, const struct change *change)
{
    struct name_range range = candidates(editor, change);
    bool removed = true;
    for (size_t i = range.first; i < range.end; i++)
        if (name_pattern_matches(change->name, editor->names.by_id[i]->key))
            removed &= claim(editor, editor->names.by_id[i], change,
                             (struct name_edit){NAME_REMOVED, span_of_string("")});
    return removed;
}

static bool mention_translations(struct editor *editor, const struct change *change)
{
    if (change->name.language != NAME_ANY)
        return true;
    struct name_range range = candidates(editor, change);
    const struct name_record *example = NULL;
    size_t count = 0;
    bool has_effect = true;
    for (size_t i = range.first; i < range.end; i++) {
        const struct name_record *record = editor->names.by_id[i];
        size_t index = index_of(editor, record);
        if (editor->claims[index] == change && editor->edits[index].fate == NAME_KEPT)
            has_effect = false;
        if (!editor->claims[index] && name_pattern_matches(change->name, record->key) &&
            !name_reads_as(record, change->data, &editor->scratch) && count++ == 0)
            example = record;
    }
    if (example && has_effect)
        report_warning(editor->report, "translations-kept",
                       "%s has %zu translation%s, left unchanged; address one as %s",
                       name_id_text(example->key.id).text, count, count == 1 ? "" : "s",
                       name_key_text(example->key).text);
    return true;
}

static bool sets_name(const struct change *change)
{
    return change->kind == CHANGE_NAME_TEXT || change->kind == CHANGE_NAME_BYTES;
}

static bool removes_name(const struct change *change)
{
    return change->kind == CHANGE_NAME_REMOVE;
}

/* Goes on after a mistake, so that one run reports them all, each at its line. */
static bool for_each_change(struct editor *editor, const struct change_list *changes,
                            bool (*is_wanted)(const struct change *),
                            bool (*carry_out)(struct editor *, const struct change *))
{
    bool done = true;
    for (size_t i = 0; i < changes->count; i++) {
        const struct change *change = &changes->items[i];
        if (!is_wanted(change))
            continue;
        struct place place = report_enter_line(editor->report, change->file, change->line);
        done &= carry_out(editor, change);
        report_restore(editor->report, place);
    }
    return done;
}

static int compare_additions(const void *left, const void *right)
{
    const struct addition *a = left;
    const struct addition *b = right;
    int order = name_key_compare(a->record.key, b->record.key);
    if (order)
        return order;
    if (a->change->occurrence != b->change->occurrence)
        return a->change->occurrence < b->change->occurrence ? -1 : 1;
    return (a->change > b->change) - (a->change < b->change);
}

/* Sorts the additions, and makes one of those that are for the same record. */
static bool merge_additions(struct editor *editor, struct name_rewrite *rewrite)
{
    if (editor->addition_count == 0)
        return true;
    struct name_record *added = arena_alloc(&editor->arena, editor->addition_count, sizeof *added);
    if (!added)
        return report_no_memory(editor->report);
    rewrite->added = added;
    qsort(editor->additions, editor->addition_count, sizeof *editor->additions, compare_additions);
    bool merged = true;
    for (size_t i = 0; i < editor->addition_count; i++) {
        const struct addition *this = &editor->additions[i];
        const struct addition *last = i ? this - 1 : NULL;
        if (!last || name_key_compare(last->record.key, this->record.key) != 0 ||
            (last->change->occurrence && last->change->occurrence != this->change->occurrence)) {
            added[rewrite->added_count++] = this->record;
        } else if (!span_equal(last->record.bytes, this->record.bytes)) {
            struct place place =
                report_enter_line(editor->report, this->change->file, this->change->line);
            merged = report_conflict(editor, this->record.key, last->change);
            report_restore(editor->report, place);
        }
    }
    return merged;
}

/* Windows takes the names whose encoding is that of the cmap: 0 in a symbol font. */
static uint16_t usual_windows_encoding(const struct name_table *table)
{
    uint16_t encoding = 1;
    for (size_t i = 0; i < table->count; i++) {
        struct name_key key = table->records[i].key;
        if (key.platform == PLATFORM_WINDOWS && key.encoding == 1)
            return 1;
        if (key.platform == PLATFORM_WINDOWS && (key.encoding == 0 || key.encoding == 10))
            encoding = key.encoding;
    }
    return encoding;
}

static bool editor_open(struct editor *editor, struct face *face)
{
    if (!name_index_open(&editor->names, face, &editor->arena, editor->report))
        return false;
    size_t count = editor->names.table.count;
    editor->edits = arena_alloc(&editor->arena, count, sizeof *editor->edits);
    editor->claims = arena_alloc(&editor->arena, count, sizeof(struct change *));
    editor->windows_encoding = usual_windows_encoding(&editor->names.table);
    return (editor->edits && editor->claims) || report_no_memory(editor->report);
}

static bool changes_anything(const struct editor *editor)
{
    for (size_t i = 0; i < editor->names.table.count; i++)
        if (editor->edits[i].fate != NAME_KEPT)
            return true;
    return editor->addition_count > 0;
}

static bool edit_table(struct editor *editor, struct face *face, const struct change_list *changes)
{
    struct name_rewrite rewrite = {.table = &editor->names.table};
    if (!face_table(face, TAG_NAME, &rewrite.bytes, editor->report) || !editor_open(editor, face))
        return false;
    rewrite.edits = editor->edits;
    bool valid = for_each_change(editor, changes, removes_name, remove_records);
    valid &= for_each_change(editor, changes, sets_name, set_records);
    valid &= merge_additions(editor, &rewrite);
    if (editor->scratch.failed)
        return report_no_memory(editor->report);
    if (!valid || !changes_anything(editor))
        return valid;
    for_each_change(editor, changes, sets_name, mention_translations);

    buffer_truncate(&editor->scratch, 0);
    if (!name_table_rewrite(&rewrite, &editor->scratch, editor->report))
        return false;
    uint8_t *bytes = arena_copy(font_arena(face_font(face)), buffer_span(&editor->scratch));
    if (!bytes)
        return report_no_memory(editor->report);
    return face_put_table(face, TAG_NAME, (struct span){bytes, editor->scratch.size},
                          editor->report);
}

bool name_changes_apply(struct face *face, const struct change_list *changes, struct report *report)
{
    struct editor editor = {.report = report, .drops_unencodable = changes->drops_unencodable};
    bool edited = edit_table(&editor, face, changes);
    buffer_free(&editor.scratch);
    arena_free(&editor.arena);
    return edited;
}
