#include "formats/patch/resolution.h"

#include "edits/refusals.h"
#include "formats/patch/document_names.h"
#include "formats/xml/xml_read.h"

enum {
    MOST_LISTED_RECORDS = 5
};

struct pairing {
    struct resolution *resolution;
    struct name_spelling spelling;
    struct buffer scratch;
    size_t kept; /* records that the file lacks */
    struct buffer kept_list;
};

/* The entries and the records that have one key. Real fonts repeat keys. */
struct group {
    const struct name_entry *entries;
    size_t entry_count;
    const struct name_record **records;
    size_t record_count;
};

/* Adds the change for the face, as written at `origin`. */
static bool resolution_add(struct resolution *resolution, struct origin origin,
                           struct change change)
{
    change.file = origin.file;
    change.line = origin.line;
    return patch_add_for_face(resolution->patch, change, face_index(resolution->face),
                              resolution->report);
}

static bool resolve_field(struct resolution *resolution, const struct field_entry *entry)
{
    const struct field *field = entry->field;
    int64_t held = 0;
    enum lookup lookup = face_field(resolution->face, field, &held, resolution->report);
    if (lookup == LOOKUP_FAILED)
        return false;
    bool is_held = lookup == LOOKUP_FOUND;
    int64_t number = entry->value.number;
    if (field->computed)
        return true;
    if (entry->has_hex && (number == field_stand_in(field, entry->hex) ||
                           (is_held && held != number && number == field_stand_in(field, held))))
        number = entry->hex;
    /* In a patch written by hand, even the present value can contradict a bit or a style. */
    const struct document *document = resolution->document;
    bool may_conflict =
        document->assignments.changes.count && !section_is_dump(document, resolution->section);
    /* OS/2's own version lets a cut table grow to take a field that the file sets, and the present
     * fsType may still have to reach the CFF's copy. */
    bool has_effect = (field == OS2_version || field == OS2_fsType) &&
                      !section_is_dump(document, resolution->section);
    if (is_held && !entry->value.derive && !entry->value.word && number == held && !may_conflict &&
        !has_effect)
        return true;
    if (is_held && document->from_ttx && number != held && field->notation == NOTATION_DATE &&
        number == ttx_printed_date(held)) {
        buffer_printf(next_in_list(&resolution->left_alone), "%s.%s", field_table(field)->name,
                      field->name);
        return true;
    }
    return resolution_add(resolution, entry->origin,
                          (struct change){.kind = CHANGE_FIELD,
                                          .field = field,
                                          .number = number,
                                          .word = entry->value.word,
                                          .derive = entry->value.derive,
                                          .is_now = entry->value.is_now,
                                          .from_names = entry->value.from_names});
}

static bool check_tail(struct resolution *resolution, const struct raw_tail *tail)
{
    struct report *report = resolution->report;
    struct span held = {0};
    if (face_has_table(resolution->face, tail->table->tag) &&
        !face_table(resolution->face, tail->table->tag, &held, report))
        return false;
    struct reader reader = reader_at(held, tail->offset);
    if (span_equal(read_span(&reader, held.size - reader.position), tail->bytes))
        return true;
    struct place old = report_enter_line(report, tail->origin.file, tail->origin.line);
    report_warning(report, "raw-tail-skipped",
                   "from byte %zu on, the raw %s table differs from the font's; only its fields "
                   "are applied",
                   tail->offset, tail->table->name);
    report_restore(report, old);
    return true;
}

static bool is_spelled_as(struct pairing *pairing, const struct name_record *record,
                          const struct name_entry *entry)
{
    return name_is_spelled_as(record, pairing->resolution->document->syntax, entry->text,
                              &pairing->spelling);
}

static bool is_unedited(struct pairing *pairing, const struct name_record *record,
                        const struct name_entry *entry)
{
    struct resolution *resolution = pairing->resolution;
    if (record->damaged)
        return false;
    if (entry->hex_counts)
        return span_equal(entry->bytes, record->bytes);
    struct change asked = name_entry_change(entry, false, &pairing->scratch);
    if (asked.kind == CHANGE_NAME_BYTES && !entry->bytes.data &&
        span_equal(asked.data, record->bytes))
        return true;
    if (is_spelled_as(pairing, record, entry) &&
        !(resolution->document->from_ttx && pairing->spelling.needs_hex))
        return !entry->bytes.data || span_equal(entry->bytes, record->bytes);
    if (!resolution->document->from_ttx ||
        !ttx_prints_name_as(record, entry->text, &pairing->scratch))
        return false;
    name_key_format(record->key, next_in_list(&resolution->left_alone));
    return true;
}

static size_t count_question_marks(struct span text)
{
    size_t count = 0;
    for (size_t i = 0; i < text.size; i++)
        count += text.data[i] == '?';
    return count;
}

/* A dump has a `?` for each character that it cannot carry. An edit around one must not write it.
 */
static bool check_stand_ins(struct pairing *pairing, const struct name_entry *entry,
                            const struct name_record *record)
{
    struct resolution *resolution = pairing->resolution;
    const struct document *document = resolution->document;
    struct name_record dumped = {entry->key, entry->bytes};
    if (!entry->bytes.data && !(record && document->from_ttx))
        return true;
    record = entry->bytes.data ? &dumped : record;
    buffer_truncate(&pairing->scratch, 0);
    name_decode(record, &pairing->scratch);
    name_spell(record, document->syntax, &pairing->spelling);
    size_t real = count_question_marks(buffer_span(&pairing->scratch));
    if (count_question_marks(buffer_span(&pairing->spelling.text)) <= real ||
        count_question_marks(entry->text) <= real)
        return true;
    struct place old =
        report_enter_line(resolution->report, entry->origin.file, entry->origin.line);
    bool ok =
        refusal_add(&resolution->patch->options, resolution->report, "stand-in-kept",
                    "a '?' in this edited name stands for a character that the dump cannot "
                    "show; delete it, or keep that character by editing with 'otmeta replace'");
    report_restore(resolution->report, old);
    return ok;
}

/* `record` is the one that the entry replaces, or NULL. */
static bool set_record(struct pairing *pairing, const struct name_entry *entry,
                       const struct name_record *record, size_t occurrence)
{
    struct resolution *resolution = pairing->resolution;
    /* Where the text is still as it was dumped, the user must have edited the hex. */
    bool use_hex =
        entry->hex_counts || (entry->bytes.data && record && is_spelled_as(pairing, record, entry));
    if (!use_hex && !check_stand_ins(pairing, entry, record))
        return false;
    struct change change = name_entry_change(entry, use_hex, &pairing->scratch);
    change.occurrence = (unsigned)occurrence;
    return resolution_add(resolution, entry->origin, change);
}

/* Whether the file sets or removes the record by part of its key, such as its id alone. */
static bool is_assigned(const struct resolution *resolution, struct name_key key)
{
    const struct change_list *changes = &resolution->document->assignments.changes;
    for (size_t i = 0; i < changes->count; i++) {
        const struct change *change = &changes->items[i];
        if (change_is_to_a_name(change) && name_pattern_matches(change->name, key) &&
            (!change->for_one_face || change->face == face_index(resolution->face)))
            return true;
    }
    return false;
}

static bool pass_over_record(struct pairing *pairing, const struct name_record *record,
                             size_t occurrence)
{
    struct resolution *resolution = pairing->resolution;
    const struct section *section = resolution->section;
    const struct document *document = resolution->document;
    bool matters =
        document->replace_names || section->has_whole_names || section_is_dump(document, section);
    /* No dump shows a damaged record, so nobody has deleted it from one. */
    if (!matters || record->damaged || is_assigned(resolution, record->key))
        return true;
    if (document->replace_names) {
        struct change change = {.kind = CHANGE_NAME_REMOVE,
                                .name = name_pattern_of_key(record->key),
                                .occurrence = (unsigned)occurrence};
        return resolution_add(resolution, (struct origin){section->origin.file, 0}, change);
    }
    if (pairing->kept++ < MOST_LISTED_RECORDS)
        name_key_format(record->key, next_in_list(&pairing->kept_list));
    return true;
}

/* An entry for which the font has no record left must repeat the entry before it. */
static bool check_surplus(struct pairing *pairing, const struct name_entry *entry)
{
    const struct name_entry *earlier = entry - 1;
    if (span_equal(entry->text, earlier->text) && span_equal(entry->bytes, earlier->bytes))
        return true;
    struct report *report = pairing->resolution->report;
    struct place old = report_enter_line(report, entry->origin.file, entry->origin.line);
    report_error(report, "conflicting-values", "%s has another value on line %u; keep one of them",
                 name_key_text(entry->key).text, earlier->origin.line);
    report_restore(report, old);
    return false;
}

/* One new text for a repeated key goes to all its records. */
static bool is_for_all(struct pairing *pairing, struct group group)
{
    if (group.entry_count != 1 || group.record_count < 2 ||
        pairing->resolution->document->replace_names)
        return false;
    for (size_t i = 0; i < group.record_count; i++)
        if (is_unedited(pairing, group.records[i], group.entries))
            return false;
    return true;
}

/* Pairs in order. Where the file has fewer, the records that match no entry are the absent ones. */
static bool resolve_group(struct pairing *pairing, struct group group)
{
    bool ok = true;
    size_t paired = 0;
    if (group.record_count == 0 || is_for_all(pairing, group)) {
        ok = set_record(pairing, &group.entries[paired++], NULL, 0);
        group.record_count = 0;
    }
    for (size_t i = 0; i < group.record_count; i++) {
        const struct name_record *record = group.records[i];
        size_t occurrence = group.record_count > 1 ? i + 1 : 0;
        size_t entries_left = group.entry_count - paired;
        if (entries_left && is_unedited(pairing, record, &group.entries[paired]))
            paired++;
        else if (entries_left < group.record_count - i)
            ok &= pass_over_record(pairing, record, occurrence);
        else
            ok &= set_record(pairing, &group.entries[paired++], record, occurrence);
    }
    while (paired < group.entry_count)
        ok &= check_surplus(pairing, &group.entries[paired++]);
    return ok;
}

/* Takes the entries and records with the lowest key off `rest`, which is sorted and not empty. */
static struct group take_group(struct group *rest)
{
    bool entry_first =
        rest->entry_count &&
        (!rest->record_count || name_key_compare(rest->entries->key, rest->records[0]->key) < 0);
    struct name_key key = entry_first ? rest->entries->key : rest->records[0]->key;
    struct group group = {.entries = rest->entries, .records = rest->records};
    for (; rest->entry_count && !name_key_compare(rest->entries->key, key); rest->entries++) {
        rest->entry_count--;
        group.entry_count++;
    }
    for (; rest->record_count && !name_key_compare(rest->records[0]->key, key); rest->records++) {
        rest->record_count--;
        group.record_count++;
    }
    return group;
}

static bool resolve_groups(struct pairing *pairing, struct arena *arena)
{
    struct resolution *resolution = pairing->resolution;
    struct name_table names;
    if (!face_names(resolution->face, arena, &names, resolution->report))
        return false;
    struct group rest = {resolution->section->names, resolution->section->name_count,
                         name_table_sorted(&names, arena), names.count};
    if (!rest.records)
        return report_no_memory(resolution->report);

    bool ok = true;
    while (rest.entry_count || rest.record_count)
        ok &= resolve_group(pairing, take_group(&rest));
    return ok;
}

static bool resolve_names(struct resolution *resolution)
{
    struct pairing pairing = {.resolution = resolution};
    struct arena arena = {0};
    bool ok = resolve_groups(&pairing, &arena);
    if (pairing.spelling.text.failed || pairing.scratch.failed || pairing.kept_list.failed)
        ok = report_no_memory(resolution->report);
    /* A few names beside another table were added to the file, and are not what is left of all. */
    const struct section *section = resolution->section;
    if (ok && pairing.kept && (section->has_whole_names || section->name_count >= pairing.kept))
        report_warning(resolution->report, "names-kept",
                       "kept %zu name record%s that the file lacks (%s%s); --replace-names removes "
                       "such records",
                       pairing.kept, pairing.kept == 1 ? "" : "s",
                       buffer_string(&pairing.kept_list),
                       pairing.kept > MOST_LISTED_RECORDS ? ", …" : "");
    buffer_free(&pairing.spelling.text);
    buffer_free(&pairing.scratch);
    buffer_free(&pairing.kept_list);
    arena_free(&arena);
    return ok;
}

bool resolve_differences(struct resolution *resolution)
{
    const struct section *section = resolution->section;
    bool ok = true;
    for (size_t i = 0; ok && i < section->field_count; i++)
        ok = resolve_field(resolution, &section->fields[i]);
    for (size_t i = 0; ok && i < section->tail_count; i++)
        ok = check_tail(resolution, &section->tails[i]);
    ok = ok && (!section->has_name_table || resolve_names(resolution)) &&
         resolve_records(resolution);
    if (ok && resolution->left_alone.size)
        report_notice(resolution->report, "lossy-notation",
                      "ttx cannot print these exactly, so they keep the font's bytes: %s",
                      buffer_string(&resolution->left_alone));
    buffer_free(&resolution->left_alone);
    return ok;
}
