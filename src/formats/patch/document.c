#include "formats/patch/document.h"

#include "base/text.h"
#include "model/number.h"

#include <stdlib.h>

enum {
    LAST_FACE = UINT16_MAX
};

bool document_keep(struct document *document, struct span *span, struct report *report)
{
    if (!span->data)
        return true;
    span->data = arena_copy(&document->arena, *span);
    return span->data || report_no_memory(report);
}

bool parse_u16(const char *what, struct span text, int32_t *number, struct report *report)
{
    int64_t value = 0;
    if (!text.data)
        return true;
    bool is_whole = number_parse_integer(text_trim(text), &value);
    if (!is_whole && !number_parse_scaled(text_trim(text), 1, &value, &is_whole))
        is_whole = false;
    if (!is_whole || value < 0 || value > UINT16_MAX)
        return report_error(report, "bad-value", "%s takes a number from 0 to 65535, not '%.*s'",
                            what, QUOTED(text));
    *number = (int32_t)value;
    return true;
}

bool document_parse_hex(struct document *document, struct span text, struct span *bytes,
                        struct report *report)
{
    struct buffer parsed = {0};
    bool ok = hex_parse(text, &parsed);
    *bytes = (struct span){(const uint8_t *)buffer_string(&parsed), parsed.size};
    if (!ok)
        report_error(report, "bad-value", "hex takes two hexadecimal digits for each byte");
    else
        ok = parsed.failed ? report_no_memory(report) : document_keep(document, bytes, report);
    buffer_free(&parsed);
    return ok;
}

bool document_read_format(struct document *document, struct span text, struct report *report)
{
    int32_t format = DUMP_FORMAT;
    document->has_format |= text.data != NULL;
    if (!parse_u16("otmetaFormat", text, &format, report))
        return false;
    return format <= DUMP_FORMAT ||
           report_error(report, "newer-format",
                        "the file is in format %d, and this otmeta reads up to format %d; use a "
                        "later release",
                        format, DUMP_FORMAT);
}

bool document_begin_section(struct document *document, size_t position, struct span face,
                            struct span source, struct report *report)
{
    int32_t index = -1;
    parse_u16("face", face, &index, report);
    struct section *sections =
        arena_grow(&document->arena, document->sections, document->section_count, sizeof *sections);
    if (!sections || !document_keep(document, &source, report))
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
        buffer_append_string(&advice, "'otmeta fields' lists them");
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
    if (!document_parse_hex(document, hex, &bytes, report))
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
    if (!text_starts_in_any_case(text, "'") && !text_starts_in_any_case(text, "\""))
        return text;
    for (size_t i = 1; i + 2 < text.size; i += text.data[i] == '\\' ? 2 : 1)
        if (text.data[i] == '\\' && text.data[i + 1] == 'x' &&
            hex_digit_value(text.data[i + 2]) >= 8)
            return (struct span){text.data + 1, text.size - 1};
    return text;
}

static bool add_bits(struct document *document, const struct field_entry *entry, struct span text,
                     struct report *report)
{
    const struct field *field = entry->field;
    struct parsed_value mask;
    if (!field->bits)
        return report_error(report, "bad-patch", "%s has no bits; delete its mask", field->name);
    if (!value_parse(field, text, DIALECT_XML, NULL, &mask, report))
        return false;
    if (!mask.number || entry->value.derive)
        return report_error(report, "bad-value",
                            "a mask names at least one bit, and does not go with 'auto'");
    if (entry->value.number & ~mask.number)
        return report_error(report, "bad-value",
                            "the value of %s has a bit that its mask lacks; add it to the mask, or "
                            "delete the mask to set every bit",
                            field->name);
    struct change change = {.kind = CHANGE_FIELD,
                            .field = field,
                            .number = entry->value.number,
                            .mask = (uint32_t)mask.number};
    return patch_add_for_face(&document->assignments, change, document_section(document)->face,
                              report);
}

static bool add_template(struct document *document, const struct selector *field, struct span value,
                         struct report *report)
{
    struct section *section = document_section(document);
    struct template_entry *templates = arena_grow(&document->arena, section->templates,
                                                  section->template_count, sizeof *templates);
    if (!templates || !document_keep(document, &value, report))
        return report_no_memory(report);
    section->templates = templates;
    templates[section->template_count++] =
        (struct template_entry){present_origin(report), *field, value};
    return true;
}

bool document_add_field(struct document *document, const struct field_draft *draft,
                        struct report *report)
{
    const struct field *field = draft->field;
    struct span text = draft->value;
    struct selector selector = {SELECT_FIELD, field};
    if (document->expand && !draft->mask.data && !draft->hex.data &&
        value_awaits_expansion(&selector, text))
        return add_template(document, &selector, text, report);
    struct field_entry entry = {.field = field, .has_hex = draft->hex.data != NULL};
    enum dialect dialect = document->syntax == SYNTAX_XML ? DIALECT_XML : DIALECT_PLAIN;
    if (document->from_ttx && field->notation == NOTATION_TAG)
        text = without_stray_quote(text);
    if (field->notation != NOTATION_TAG)
        value_warn_of_plus(field->name, text, report);
    return value_parse(field, text, dialect, document->now, &entry.value, report) &&
           (!entry.has_hex || parse_field_hex(document, &entry, draft->hex, report)) &&
           (draft->mask.data ? add_bits(document, &entry, draft->mask, report)
                             : add_field_entry(document, entry, report));
}

bool document_add_assignment(struct document *document, const struct selector *field,
                             struct span value, struct report *report)
{
    if (field->kind == SELECT_FIELD)
        return document_add_field(document, &(struct field_draft){field->field, value}, report);
    if (document->expand && value_awaits_expansion(field, value))
        return add_template(document, field, value, report);
    return patch_set_selected(&document->assignments, field, document_section(document)->face,
                              value, report);
}

bool patch_add_for_face(struct patch *patch, struct change change, size_t face,
                        struct report *report)
{
    change.for_one_face = face != ALL_FACES;
    change.face = change.for_one_face ? face : 0;
    return change_list_add(&patch->changes, change, report);
}

bool document_add_raw(struct document *document, const struct table *table, struct span hex,
                      struct report *report)
{
    struct span bytes;
    if (!document_parse_hex(document, hex, &bytes, report))
        return false;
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

static bool has_own_name_id(const struct record *record)
{
    for (size_t i = 0; i < record->type->field_count; i++)
        if (record->type->fields[i].is_name_id && !record_word(record, i) &&
            record->values[i] >= FIRST_OWN_NAME_ID && record->values[i] != NO_NAME_ID)
            return true;
    for (size_t list = 0; list < record->type->array_count; list++)
        for (size_t i = 0; i < record->lists[list].count; i++)
            if (has_own_name_id(&record->lists[list].items[i]))
                return true;
    return false;
}

/* A dump's name ids mean something else in another font. gasp and meta have none. */
static bool holds_whole_records(const struct document *document, const struct section *section,
                                const struct table_draft *draft)
{
    return has_own_name_id(&draft->header) && draft->header.lists->count &&
           section_is_dump(document, section);
}

static int compare_name_entries(const void *left, const void *right)
{
    const struct name_entry *a = left;
    const struct name_entry *b = right;
    int by_key = name_key_compare(a->key, b->key);
    return by_key ? by_key : order_of(a->order, b->order);
}

static void finish_section(const struct document *document, struct section *section)
{
    if (section->name_count)
        qsort(section->names, section->name_count, sizeof *section->names, compare_name_entries);
    section->has_whole_names = holds_whole_names(section);
    for (const struct table *const *table = described_tables; *table; table++)
        if (!section->whole_table && holds_whole_table(document, section, *table))
            section->whole_table = (*table)->name;
    if (!section->whole_table && section->has_whole_names)
        section->whole_table = "name";
    bool is_by_hand = !document->has_format && !section_is_dump(document, section);
    for (size_t i = 0; i < RECORD_TABLE_COUNT; i++) {
        struct table_draft *draft = section->drafts[i];
        if (!draft)
            continue;
        /* Each entry of meta stands alone, like a field. */
        draft->keeps_other_tags = draft->table == &meta_table && is_by_hand && !draft->raw.data &&
                                  !draft->is_complete && draft->header.lists->count;
        if (!section->whole_table && holds_whole_records(document, section, draft))
            section->whole_table = draft->table->name;
    }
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
