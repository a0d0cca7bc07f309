#include "formats/document.h"

#include "base/text.h"
#include "model/number.h"

#include <stdlib.h>

enum {
    LAST_FACE = UINT16_MAX
};

static struct origin present_origin(const struct report *report)
{
    return (struct origin){report->place.file, report->place.line};
}

static bool keep_span(struct document *document, struct span *span, struct report *report)
{
    if (!span->data)
        return true;
    span->data = arena_copy(&document->arena, *span);
    return span->data || report_no_memory(report);
}

/* Leaves `*number` alone where the text is absent. */
static bool parse_u16(const char *what, struct span text, int32_t *number, struct report *report)
{
    int64_t value = 0;
    if (!text.data)
        return true;
    if (!number_parse_integer(text_trim(text), &value) || value < 0 || value > UINT16_MAX)
        return report_error(report, "bad-value", "%s takes a number from 0 to 65535, not '%.*s'",
                            what, QUOTED(text));
    *number = (int32_t)value;
    return true;
}

static bool parse_switch(const char *what, struct span text, bool *on, struct report *report)
{
    if (!text.data || value_parse_switch(text_trim(text), on))
        return true;
    return report_error(report, "bad-value", "%s takes true or false, not '%.*s'", what,
                        QUOTED(text));
}

/* The bytes last as long as the document. */
static bool parse_hex(struct document *document, struct span text, struct span *bytes,
                      struct report *report)
{
    struct buffer parsed = {0};
    bool ok = hex_parse(text, &parsed);
    *bytes = (struct span){(const uint8_t *)buffer_string(&parsed), parsed.size};
    if (!ok)
        report_error(report, "bad-value", "hex takes two hexadecimal digits for each byte");
    else
        ok = parsed.failed ? report_no_memory(report) : keep_span(document, bytes, report);
    buffer_free(&parsed);
    return ok;
}

bool document_check_format(struct span text, struct report *report)
{
    int32_t format = DUMP_FORMAT;
    if (!parse_u16("otmetaFormat", text, &format, report))
        return false;
    return format <= DUMP_FORMAT ||
           report_error(report, "newer-format",
                        "the file is in format %d, and this otmeta reads up to format %d; use a "
                        "later release",
                        format, DUMP_FORMAT);
}

struct section *document_section(struct document *document)
{
    return &document->sections[document->section_count - 1];
}

bool document_begin_section(struct document *document, size_t position, struct span face,
                            struct span source, struct report *report)
{
    int32_t index = -1;
    parse_u16("face", face, &index, report);
    struct section *sections =
        arena_grow(&document->arena, document->sections, document->section_count, sizeof *sections);
    if (!sections || !keep_span(document, &source, report))
        return report_no_memory(report);
    document->sections = sections;
    sections[document->section_count++] = (struct section){
        .origin = present_origin(report),
        .face = index < 0 ? position : (size_t)index,
        .source = (const char *)source.data,
    };
    return true;
}

bool report_unknown_field(const struct table *table, struct span name, struct report *report)
{
    struct buffer advice = {0};
    const struct table *const *other = described_tables;
    while (*other && !table_field(*other, name))
        other++;
    const char *nearest = table_suggest_field(table, name);
    if (*other)
        buffer_printf(&advice, "it belongs in %s", (*other)->name);
    else if (nearest)
        buffer_printf(&advice, "did you mean '%s'?", nearest);
    else
        buffer_append_string(&advice, "`otmeta fields` lists them");
    report_error(report, "unknown-field", "%s has no field '%.*s'; %s", table->name, QUOTED(name),
                 buffer_string(&advice));
    buffer_free(&advice);
    return false;
}

static bool add_field_entry(struct document *document, struct field_entry entry,
                            struct report *report)
{
    struct section *section = document_section(document);
    for (size_t i = 0; i < section->field_count; i++) {
        const struct field_entry *earlier = &section->fields[i];
        if (earlier->field != entry.field)
            continue;
        if (earlier->value.number == entry.value.number &&
            earlier->value.derive == entry.value.derive && earlier->hex == entry.hex)
            return true;
        return report_error(
            report, "conflicting-values", "%s.%s has another value on line %u; keep one of them",
            field_table(entry.field)->name, entry.field->name, earlier->origin.line);
    }
    struct field_entry *fields =
        arena_grow(&document->arena, section->fields, section->field_count, sizeof *fields);
    if (!fields)
        return report_no_memory(report);
    entry.origin = present_origin(report);
    section->fields = fields;
    fields[section->field_count++] = entry;
    return true;
}

static bool parse_field_hex(struct document *document, struct field_entry *entry, struct span hex,
                            struct report *report)
{
    const struct field *field = entry->field;
    struct span bytes;
    if (field->notation != NOTATION_DATE && field->notation != NOTATION_TAG)
        return report_error(report, "bad-patch", "%s takes no hex; write value=\"0x…\"",
                            field->name);
    if (!parse_hex(document, hex, &bytes, report))
        return false;
    if (bytes.size != field_size(field))
        return report_error(report, "bad-value", "the hex of %s must have %zu digits", field->name,
                            field_size(field) * 2);
    entry->hex = field->type == WIRE_I64 ? (int64_t)load_u64(bytes.data) : load_u32(bytes.data);
    return true;
}

/* For a tag with a byte beyond ASCII, `ttx` leaves the opening quote of Python's b'…' in place. */
static struct span without_stray_quote(struct span text)
{
    if (!text_starts_with(text, "'") && !text_starts_with(text, "\""))
        return text;
    for (size_t i = 1; i + 2 < text.size; i += text.data[i] == '\\' ? 2 : 1)
        if (text.data[i] == '\\' && text.data[i + 1] == 'x' &&
            hex_digit_value(text.data[i + 2]) >= 8)
            return (struct span){text.data + 1, text.size - 1};
    return text;
}

bool document_add_field(struct document *document, const struct field *field, struct span text,
                        struct span hex, struct report *report)
{
    struct field_entry entry = {.field = field, .has_hex = hex.data != NULL};
    enum dialect dialect = document->syntax == SYNTAX_XML ? DIALECT_XML : DIALECT_PLAIN;
    if (document->from_ttx && field->notation == NOTATION_TAG)
        text = without_stray_quote(text);
    return value_parse(field, text, dialect, document->now, &entry.value, report) &&
           (!entry.has_hex || parse_field_hex(document, &entry, hex, report)) &&
           add_field_entry(document, entry, report);
}

bool patch_add_for_face(struct patch *patch, struct change change, size_t face,
                        struct report *report)
{
    change.for_one_face = face != ALL_FACES;
    change.face = change.for_one_face ? face : 0;
    return change_list_add(&patch->changes, change, report);
}

struct span *name_draft_member(struct name_draft *draft, struct span word, struct report *report)
{
    const struct {
        const char *word;
        struct span *member;
    } members[] = {
        {name_part_words[PART_ID], &draft->parts[PART_ID]},
        {name_part_words[PART_PLATFORM], &draft->parts[PART_PLATFORM]},
        {name_part_words[PART_ENCODING], &draft->parts[PART_ENCODING]},
        {name_part_words[PART_LANGUAGE], &draft->parts[PART_LANGUAGE]},
        {"occurrence", &draft->occurrence},
        {"unicode", &draft->unicode},
        {"remove", &draft->remove},
        {"hex", &draft->hex},
    };
    for (size_t i = 0; i < COUNT_OF(members); i++)
        if (text_equals(word, members[i].word))
            return members[i].member;
    report_error(report, "bad-patch",
                 "a name record has no '%.*s'; its key is nameID, platformID, platEncID and langID",
                 QUOTED(word));
    return NULL;
}

/* False where a character is beyond one byte. */
static bool text_as_bytes(struct span text, struct buffer *bytes)
{
    for (size_t position = 0; position < text.size;) {
        int32_t character = utf8_next(text, &position);
        if (character > UINT8_MAX)
            return false;
        buffer_append_u8(bytes, (uint8_t)character);
    }
    return true;
}

struct change name_entry_change(const struct name_entry *entry, bool use_hex,
                                struct buffer *scratch)
{
    struct change change = {.kind = CHANGE_NAME_BYTES, .name = name_pattern_of_key(entry->key)};
    buffer_truncate(scratch, 0);
    if (use_hex) {
        change.data = entry->bytes;
    } else if (entry->is_bytes && !name_key_is_unicode(entry->key) &&
               text_as_bytes(entry->text, scratch)) {
        change.data = buffer_span(scratch);
    } else {
        change.kind = CHANGE_NAME_TEXT;
        change.data = entry->text;
    }
    return change;
}

static bool add_name_entry(struct document *document, struct name_entry entry,
                           struct report *report)
{
    struct section *section = document_section(document);
    struct name_entry *names =
        arena_grow(&document->arena, section->names, section->name_count, sizeof *names);
    if (!names)
        return report_no_memory(report);
    entry.origin = present_origin(report);
    entry.order = section->name_count;
    section->names = names;
    names[section->name_count++] = entry;
    return true;
}

static bool read_name_hex(struct document *document, struct span hex, struct name_entry *entry,
                          struct report *report)
{
    if (!parse_hex(document, hex, &entry->bytes, report))
        return false;
    struct name_spelling spelling = {0};
    name_spell(&(struct name_record){.key = entry->key, .bytes = entry->bytes}, document->syntax,
               &spelling);
    entry->hex_counts =
        entry->text.size == 0 || span_equal(entry->text, buffer_span(&spelling.text));
    bool ok = !spelling.text.failed || report_no_memory(report);
    buffer_free(&spelling.text);
    return ok;
}

static bool add_whole_record(struct document *document, const struct name_draft *draft,
                             const struct change *request, struct report *report)
{
    struct name_pattern name = request->name;
    struct name_entry entry = {.key = {(uint16_t)name.platform, (uint16_t)name.encoding,
                                       (uint16_t)name.language, (uint16_t)name.id},
                               .text = draft->text};
    bool is_unicode = true;
    if (!parse_switch("unicode", draft->unicode, &is_unicode, report) ||
        (draft->hex.data && !read_name_hex(document, draft->hex, &entry, report)))
        return false;
    entry.is_bytes = !is_unicode;
    if (!request->occurrence)
        return keep_span(document, &entry.text, report) && add_name_entry(document, entry, report);

    struct buffer scratch = {0};
    struct change change = name_entry_change(&entry, entry.hex_counts, &scratch);
    change.occurrence = request->occurrence;
    bool ok = scratch.failed ? report_no_memory(report)
                             : patch_add_for_face(&document->assignments, change,
                                                  document_section(document)->face, report);
    buffer_free(&scratch);
    return ok;
}

static const char *flaw_of_record(const struct name_draft *draft, size_t given_parts, bool removes)
{
    if (removes)
        return given_parts ? NULL : "say which records to remove, with nameID or platformID";
    if (!draft->parts[PART_ID].data)
        return "a name record needs a nameID";
    if (!draft->text.data && !draft->hex.data)
        return "a name record needs a text, or \"remove\": true";
    if (given_parts < PART_COUNT && draft->hex.data)
        return "a name record with hex needs platformID, platEncID and langID";
    return NULL;
}

bool document_add_name(struct document *document, const struct name_draft *draft,
                       struct report *report)
{
    struct change change = {.kind = CHANGE_NAME_TEXT,
                            .name = {NAME_ANY, NAME_ANY, NAME_ANY, NAME_ANY},
                            .data = draft->text};
    int32_t *parts[PART_COUNT] = {&change.name.id, &change.name.platform, &change.name.encoding,
                                  &change.name.language};
    int32_t occurrence = 0;
    bool removes = false;
    size_t given_parts = 0;
    bool ok = parse_u16("occurrence", draft->occurrence, &occurrence, report);
    ok &= parse_switch("remove", draft->remove, &removes, report);
    for (size_t i = 0; i < PART_COUNT; i++) {
        given_parts += draft->parts[i].data != NULL;
        ok &= parse_u16(name_part_words[i], draft->parts[i], parts[i], report);
    }
    const char *flaw = flaw_of_record(draft, given_parts, removes);
    if (!ok || flaw)
        return ok && report_error(report, "bad-patch", "%s", flaw);

    change.occurrence = (unsigned)occurrence;
    if (removes) {
        change.kind = CHANGE_NAME_REMOVE;
        change.data = (struct span){0};
    } else if (given_parts == PART_COUNT) {
        return add_whole_record(document, draft, &change, report);
    }
    return patch_add_for_face(&document->assignments, change, document_section(document)->face,
                              report);
}

static bool add_raw_names(struct document *document, struct span bytes, struct report *report)
{
    struct name_table names;
    if (!name_table_parse(bytes, &document->arena, &names, report))
        return false;
    for (size_t i = 0; i < names.count; i++) {
        const struct name_record *record = &names.records[i];
        struct name_entry entry = {.key = record->key, .bytes = record->bytes, .hex_counts = true};
        if (!record->damaged && !add_name_entry(document, entry, report))
            return false;
    }
    return true;
}

bool document_add_raw(struct document *document, const struct table *table, struct span hex,
                      struct report *report)
{
    struct span bytes;
    if (!parse_hex(document, hex, &bytes, report))
        return false;
    if (!table)
        return add_raw_names(document, bytes, report);

    size_t end = 0;
    for (size_t i = 0; i < table->field_count; i++) {
        const struct field *field = &table->fields[i];
        if (!field_is_present(field, bytes))
            continue;
        struct field_entry entry = {.field = field, .value.number = field_load(field, bytes.data)};
        if (!add_field_entry(document, entry, report))
            return false;
        end = field->offset + field_size(field);
    }
    struct section *section = document_section(document);
    struct raw_tail *tails =
        arena_grow(&document->arena, section->tails, section->tail_count, sizeof *tails);
    if (!tails)
        return report_no_memory(report);
    section->tails = tails;
    tails[section->tail_count++] =
        (struct raw_tail){present_origin(report), table, end, {bytes.data + end, bytes.size - end}};
    return true;
}

bool section_is_dump(const struct document *document, const struct section *section)
{
    return section->source || document->from_ttx;
}

/* A dump with a few lines deleted would still turn one font into another, so three quarters of the
 * fields count as all. A patch that `diff` made can have that many, but seldom the version too. */
static bool holds_whole_table(const struct document *document, const struct section *section,
                              const struct table *table)
{
    size_t held = 0;
    bool has_version = false;
    for (size_t i = 0; i < section->field_count; i++) {
        held += field_table(section->fields[i].field) == table;
        has_version |= section->fields[i].field == table->fields;
    }
    size_t in_every_version = 0;
    for (size_t i = 0; i < table->field_count; i++)
        in_every_version += table->fields[i].since == 0;
    return held * 4 >= in_every_version * 3 && (has_version || section_is_dump(document, section));
}

/* Family and style, with the full or the PostScript name, are a font's identity. */
static bool holds_whole_names(const struct section *section)
{
    unsigned ids = 0;
    for (size_t i = 0; i < section->name_count; i++)
        if (section->names[i].key.id <= NAME_ID_POSTSCRIPT)
            ids |= 1U << section->names[i].key.id;
    return (ids & 1U << NAME_ID_FAMILY) && (ids & 1U << NAME_ID_SUBFAMILY) &&
           (ids & (1U << NAME_ID_FULL | 1U << NAME_ID_POSTSCRIPT));
}

static int compare_name_entries(const void *left, const void *right)
{
    const struct name_entry *a = left;
    const struct name_entry *b = right;
    int by_key = name_key_compare(a->key, b->key);
    return by_key ? by_key : (a->order > b->order) - (a->order < b->order);
}

static void finish_section(const struct document *document, struct section *section)
{
    if (section->name_count)
        qsort(section->names, section->name_count, sizeof *section->names, compare_name_entries);
    for (const struct table *const *table = described_tables; *table; table++)
        if (!section->whole_table && holds_whole_table(document, section, *table))
            section->whole_table = (*table)->name;
    section->has_whole_names = holds_whole_names(section);
    if (!section->whole_table && section->has_whole_names)
        section->whole_table = "name";
}

bool document_finish(struct document *document, struct report *report)
{
    uint8_t seen[LAST_FACE / 8 + 1] = {0};
    bool ok = patch_check(&document->assignments, report);
    for (size_t i = 0; i < document->section_count; i++) {
        struct section *section = &document->sections[i];
        finish_section(document, section);
        if (section->face > LAST_FACE)
            continue;
        uint8_t bit = (uint8_t)(1U << section->face % 8);
        if (seen[section->face / 8] & bit) {
            struct place old =
                report_enter_line(report, section->origin.file, section->origin.line);
            ok = report_error(report, "bad-patch",
                              "face %zu stands twice in the file; merge the two", section->face);
            report_restore(report, old);
        }
        seen[section->face / 8] |= bit;
    }
    return ok;
}

void document_free(struct document *document)
{
    patch_free(&document->assignments);
    arena_free(&document->arena);
}
