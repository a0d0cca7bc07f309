#include "formats/xml/xml_read.h"

#include "base/text.h"
#include "formats/patch/document_names.h"
#include "formats/xml/xml_records.h"

/* The limit on a patch and its parts together. A large CJK font dumps to a few hundred MB. */
#define XML_SIZE_LIMIT (UINT64_C(1) << 30)

enum {
    LONGEST_SKIPPED_LIST = 400,
    DEEPEST_STATE = 8
};

/* What kind of element is open. */
enum state {
    IN_NOTHING,
    IN_COLLECTION,
    IN_FONT,
    IN_TABLE,
    IN_GROUP,
    IN_OTHER_TABLE,
    IN_GLYPH_NAMES,
    /* The elements from here on hold text. */
    IN_FIELD,
    IN_RECORD,
    IN_HEX_DATA
};

/* What a patch shares with the parts that it includes. */
struct xml_patch {
    struct document *document;
    struct report *report;
    const char *path;
    uint64_t size;
    struct buffer skipped; /* tables, as a list for a message */
    bool skips_glyph_names;
    bool has_head;
    bool has_edited_table;
    bool has_maxp, has_glyphs; /* as a whole font has: cmap or GlyphOrder */
};

struct xml_reader {
    struct xml_patch *patch;
    bool is_part;
    enum state states[DEEPEST_STATE];
    size_t depth;
    const struct table *table;  /* the open table; NULL for the name table */
    const char *misspelt_table; /* the edited table that IN_OTHER_TABLE is nearest to, or NULL */
    bool has_stray_text;

    /* The element that holds text. Its attributes are copied into `arena`. */
    unsigned line;
    struct arena arena;
    struct buffer text;
    struct field_draft field_draft;
    struct name_draft name_draft;
    bool keeps_space;

    struct record_reader records; /* takes over inside fvar, STAT, gasp and meta */
};

static void read_file(struct xml_patch *patch, struct source *source, bool is_part);

static enum xml_step enter(struct xml_reader *reader, enum state state)
{
    reader->states[++reader->depth] = state;
    reader->line = reader->patch->report->place.line;
    return XML_STEP_ENTER;
}

static enum xml_step refuse_element(struct xml_reader *reader, const struct xml_element *element,
                                    const char *advice)
{
    report_error(reader->patch->report, "bad-patch", "<%.*s> cannot stand here; %s",
                 QUOTED(element->name), advice);
    return XML_STEP_SKIP;
}

static struct span keep(struct xml_reader *reader, struct span text)
{
    struct span copy = {arena_copy(&reader->arena, text), text.size};
    reader->text.failed |= !copy.data;
    return copy;
}

static bool read_versions(struct xml_reader *reader, const struct xml_element *element)
{
    reader->patch->document->from_ttx |=
        xml_element_attribute(element, "ttLibVersion").data != NULL;
    return document_read_format(reader->patch->document,
                                xml_element_attribute(element, "otmetaFormat"),
                                reader->patch->report);
}

static enum xml_step start_font(struct xml_reader *reader, const struct xml_element *element,
                                size_t position)
{
    struct xml_patch *patch = reader->patch;
    if (!read_versions(reader, element))
        return XML_STEP_STOP;
    if (!reader->is_part) {
        patch->has_head = false;
        if (!document_begin_section(patch->document, position,
                                    xml_element_attribute(element, "face"),
                                    xml_element_attribute(element, "source"), patch->report))
            return XML_STEP_STOP;
    }
    return enter(reader, IN_FONT);
}

static void include_part(struct xml_patch *patch, struct span src)
{
    struct source *source = NULL;
    struct buffer path = {0};
    if (split_dump_open(&source, patch->path, src, &path, patch->report)) {
        const char *name = arena_string(&patch->document->arena, buffer_string(&path));
        struct place old = report_enter_line(patch->report, name, 0);
        if (name)
            read_file(patch, source, true);
        else
            report_no_memory(patch->report);
        report_restore(patch->report, old);
        source_close(source);
    }
    buffer_free(&path);
}

static const char *nearest_edited_table(struct span name)
{
    struct suggestion suggestion = {.word = name};
    for (const struct table *const *table = edited_tables; *table; table++)
        suggestion_consider(&suggestion, (*table)->xml_name);
    return suggestion.best;
}

static void note_skipped(struct xml_patch *patch, struct span name)
{
    struct span list = buffer_span(&patch->skipped);
    patch->has_glyphs |=
        text_equals_any_case(name, "cmap") || text_equals_any_case(name, "GlyphOrder");
    patch->has_maxp |= text_equals_any_case(name, "maxp");
    if (list.size < LONGEST_SKIPPED_LIST && !text_contains(list, name))
        buffer_append_span(next_in_list(&patch->skipped), name);
}

static enum xml_step start_other_table(struct xml_reader *reader, const struct xml_element *element)
{
    if (xml_element_attribute(element, "value").data ||
        text_equals_any_case(element->name, "namerecord") ||
        text_equals_any_case(element->name, "panose"))
        return refuse_element(reader, element, "put it inside its table, such as <OS_2> or <name>");
    if (text_equals_any_case(element->name, "ttFont"))
        return refuse_element(reader, element, "several fonts stand inside <ttCollection>");
    note_skipped(reader->patch, element->name);
    reader->misspelt_table = nearest_edited_table(element->name);
    /* No table has a name of this length, even with TTX's escapes. */
    bool is_no_table =
        element->name.size > 4 && !text_equals_any_case(element->name, "GlyphOrder") &&
        !memchr(element->name.data, '_', element->name.size) && !reader->patch->document->from_ttx;
    if (is_no_table) {
        struct buffer known = {0};
        edited_tables_format(true, &known);
        report_error(reader->patch->report, "unknown-table",
                     "there is no table <%.*s>; otmeta edits %s", QUOTED(element->name),
                     buffer_string(&known));
        buffer_free(&known);
        return XML_STEP_SKIP;
    }
    return reader->misspelt_table ? enter(reader, IN_OTHER_TABLE) : XML_STEP_SKIP;
}

/* An unknown table that is close to an edited one in name and holds its fields is a slip. */
static enum xml_step check_other_table(struct xml_reader *reader, const struct xml_element *element)
{
    if (!reader->misspelt_table)
        return XML_STEP_SKIP;
    const struct table *table = edited_table_named(span_of_string(reader->misspelt_table));
    const struct field *field = table_field(table, element->name);
    bool is_its_own = table == &naming_table ? text_equals_any_case(element->name, "namerecord")
                                             : field && field != table->fields;
    for (size_t i = 0; table->header && i < table->header->array_count; i++) {
        const struct array *array = &table->header->arrays[i];
        is_its_own |=
            !reader->patch->document->from_ttx &&
            text_equals_any_case(element->name, array->group                ? array->group
                                                : array->types->data_offset ? "text"
                                                                            : array->element);
    }
    if (is_its_own) {
        reader->patch->report->place.line = reader->line;
        report_error(reader->patch->report, "unknown-table",
                     "there is no such table; did you mean <%s>?", reader->misspelt_table);
        reader->misspelt_table = NULL;
    }
    return XML_STEP_SKIP;
}

static enum xml_step start_table(struct xml_reader *reader, const struct xml_element *element)
{
    struct xml_patch *patch = reader->patch;
    /* In a font with both head and bhed, only head is edited. */
    bool is_second_head = patch->has_head && text_equals_any_case(element->name, "bhed");
    if (!edited_table_named(element->name) || is_second_head)
        return start_other_table(reader, element);
    patch->has_edited_table = true;
    patch->has_head |= text_equals_any_case(element->name, "head");

    struct span src = xml_element_attribute(element, "src");
    if (src.data && reader->is_part)
        report_error(patch->report, "src-refused",
                     "a part of a split dump cannot include another; name that in the main file");
    else if (src.data)
        include_part(patch, src);
    const struct table *table = edited_table_named(element->name);
    if (table->header)
        return src.data
                   ? XML_STEP_SKIP
                   : xml_records_begin(&reader->records, patch->document, table, patch->report);
    reader->table = table_named(element->name);
    document_section(patch->document)->has_name_table |= !reader->table;
    return enter(reader, IN_TABLE);
}

static enum xml_step start_root(struct xml_reader *reader, const struct xml_element *element)
{
    struct xml_patch *patch = reader->patch;
    if (text_equals_any_case(element->name, "ttFont"))
        return start_font(reader, element, ALL_FACES);
    if (text_equals_any_case(element->name, "ttCollection") && !reader->is_part)
        return read_versions(reader, element) ? enter(reader, IN_COLLECTION) : XML_STEP_STOP;
    if (!edited_table_named(element->name)) {
        refuse_element(reader, element, "a patch begins with <ttFont>, as 'otmeta dump' writes it");
        return XML_STEP_STOP;
    }
    if (!reader->is_part && !document_begin_section(patch->document, ALL_FACES, (struct span){0},
                                                    (struct span){0}, patch->report))
        return XML_STEP_STOP;
    return start_table(reader, element);
}

static enum xml_step start_field(struct xml_reader *reader, const struct xml_element *element)
{
    struct report *report = reader->patch->report;
    struct field_draft *draft = &reader->field_draft;
    *draft = (struct field_draft){.field = table_field(reader->table, element->name)};
    if (!draft->field) {
        report_unknown_field(reader->table, element->name, report);
        return XML_STEP_SKIP;
    }
    for (size_t i = 0; i < element->attribute_count; i++) {
        const struct xml_attribute *attribute = &element->attributes[i];
        if (text_equals_any_case(attribute->name, "value")) {
            draft->value = keep(reader, attribute->value);
        } else if (text_equals_any_case(attribute->name, "mask")) {
            draft->mask = keep(reader, attribute->value);
        } else if (text_equals_any_case(attribute->name, "hex")) {
            draft->hex = keep(reader, attribute->value);
        } else {
            report_error(report, "bad-patch", "a field has no attribute '%.*s'; write value=\"…\"",
                         QUOTED(attribute->name));
            return XML_STEP_SKIP;
        }
    }
    return enter(reader, IN_FIELD);
}

static enum xml_step start_record(struct xml_reader *reader, const struct xml_element *element)
{
    if (!text_equals_any_case(element->name, "namerecord"))
        return refuse_element(reader, element, "<name> holds <namerecord> elements");
    bool ok = true;
    for (size_t i = 0; i < element->attribute_count; i++) {
        const struct xml_attribute *attribute = &element->attributes[i];
        if (text_equals_any_case(attribute->name, "space")) {
            reader->keeps_space = text_equals_any_case(attribute->value, "preserve");
            continue;
        }
        struct span *member =
            name_draft_member(&reader->name_draft, attribute->name, reader->patch->report);
        if (member)
            *member = keep(reader, attribute->value);
        ok &= member != NULL;
    }
    return ok ? enter(reader, IN_RECORD) : XML_STEP_SKIP;
}

static bool is_group(const struct table *table, struct span name)
{
    for (size_t i = 0; i < table->field_count; i++)
        if (table->fields[i].group && text_equals_any_case(name, table->fields[i].group))
            return true;
    return false;
}

static enum xml_step start_in_table(struct xml_reader *reader, const struct xml_element *element)
{
    arena_free(&reader->arena);
    buffer_truncate(&reader->text, 0);

    reader->name_draft = (struct name_draft){0};
    reader->keeps_space = false;

    if (text_equals_any_case(element->name, "hexdata"))
        return enter(reader, IN_HEX_DATA);
    if (!reader->table)
        return start_record(reader, element);
    if (reader->table == &post_table && (text_equals_any_case(element->name, "psNames") ||
                                         text_equals_any_case(element->name, "extraNames")))
        return enter(reader, IN_GLYPH_NAMES);
    if (!is_group(reader->table, element->name))
        return start_field(reader, element);
    if (element->attribute_count || reader->states[reader->depth] == IN_GROUP)
        return refuse_element(reader, element,
                              "it holds an element such as <bWeight value=\"5\"/> "
                              "for each digit");
    return enter(reader, IN_GROUP);
}

static enum xml_step on_start(void *context, const struct xml_element *element)
{
    struct xml_reader *reader = context;
    reader->has_stray_text = false;
    if (reader->records.depth)
        return xml_records_start(&reader->records, element);
    switch (reader->states[reader->depth]) {
    case IN_NOTHING:
        return start_root(reader, element);
    case IN_COLLECTION:
        if (!text_equals_any_case(element->name, "ttFont"))
            return refuse_element(reader, element, "<ttCollection> holds a <ttFont> for each face");
        return start_font(reader, element, reader->patch->document->section_count);
    case IN_FONT:
        return start_table(reader, element);
    case IN_TABLE:
    case IN_GROUP:
        return start_in_table(reader, element);
    case IN_OTHER_TABLE:
        return check_other_table(reader, element);
    case IN_GLYPH_NAMES:
        reader->patch->skips_glyph_names = true;
        return XML_STEP_SKIP;
    case IN_FIELD:
        return refuse_element(reader, element, "end the field before it with />");
    default:
        return refuse_element(reader, element, "in text, write < as &lt;");
    }
}

static bool on_text(void *context, struct span text)
{
    struct xml_reader *reader = context;
    struct report *report = reader->patch->report;
    enum state state = reader->states[reader->depth];
    bool in_records = reader->records.depth > 0;
    if (in_records ? xml_records_take_text(&reader->records) : state >= IN_FIELD) {
        struct buffer *gathered = in_records ? &reader->records.text : &reader->text;
        buffer_append_span(gathered, text);
        return gathered->size <= XML_LONGEST_TEXT ||
               report_error(report, "patch-too-large", "this text is longer than %d MiB",
                            XML_LONGEST_TEXT >> 20);
    }
    /* Stray text is often an element that lost its `<`, whose edit would be dropped unseen. */
    struct span stray = text_trim(text);
    if (state < IN_OTHER_TABLE && stray.size && !reader->has_stray_text) {
        reader->has_stray_text = true;
        unsigned lines_after = text_input_line(text, text.size) -
                               text_input_line(text, (size_t)(stray.data - text.data));
        if (report->place.line > lines_after)
            report->place.line -= lines_after;
        stray = text_split(&stray, '\n');
        report_error(report, "bad-patch",
                     "the text '%.*s' is in no field; a field is written <name value=\"…\"/>, and "
                     "a comment <!-- … -->",
                     QUOTED(stray));
    }
    return true;
}

static void end_field(struct xml_reader *reader, struct span text)
{
    struct xml_patch *patch = reader->patch;
    struct field_draft draft = reader->field_draft;
    text = text_trim(text);
    bool has_one_value = !draft.value.data != !text.size;
    if (text.size)
        draft.value = text;
    if (!has_one_value)
        report_error(patch->report, "bad-patch", "%s needs one value, as in <%s value=\"…\"/>",
                     draft.field->name, field_ttx_name(draft.field));
    else
        document_add_field(patch->document, &draft, patch->report);
}

static bool on_end(void *context)
{
    struct xml_reader *reader = context;
    struct xml_patch *patch = reader->patch;
    reader->has_stray_text = false;
    if (reader->records.depth)
        return xml_records_end(&reader->records);
    enum state state = reader->states[reader->depth--];
    struct span text = {(const uint8_t *)buffer_string(&reader->text), reader->text.size};
    if (reader->text.failed)
        return report_no_memory(patch->report);
    patch->report->place.line = reader->line;
    if (state == IN_FIELD) {
        end_field(reader, text);
    } else if (state == IN_RECORD) {
        reader->name_draft.text = reader->keeps_space ? text : name_text_trim(text);
        document_add_name(patch->document, &reader->name_draft, patch->report);
    } else if (state == IN_HEX_DATA && reader->table) {
        document_add_raw(patch->document, reader->table, text, patch->report);
    } else if (state == IN_HEX_DATA) {
        document_add_raw_names(patch->document, text, patch->report);
    }
    return true;
}

static void read_file(struct xml_patch *patch, struct source *source, bool is_part)
{
    patch->size += source_size(source);
    if (patch->size > XML_SIZE_LIMIT) {
        report_error(patch->report, "patch-too-large",
                     "the XML is larger than %u MiB; dump only the tables that otmeta edits",
                     (unsigned)(XML_SIZE_LIMIT >> 20));
        return;
    }
    struct xml_reader reader = {.patch = patch, .is_part = is_part};
    xml_events_read(source, &(struct xml_handler){on_start, on_text, on_end, &reader},
                    patch->report);
    arena_free(&reader.arena);
    buffer_free(&reader.text);
    buffer_free(&reader.records.text);
}

/* Whoever dumps a whole font expects most of it to be passed over. Whoever picks a few tables
 * expects them all to be written. */
static void report_skipped(struct xml_patch *patch)
{
    bool is_whole_font = patch->has_glyphs && patch->has_maxp;
    const char *skipped = buffer_string(&patch->skipped);
    if (patch->skipped.size && !patch->has_edited_table) {
        report_error(
            patch->report, "tables-skipped",
            "the file holds only what otmeta does not edit: %s; merge that with fontTools' ttx",
            skipped);
    } else if (patch->skipped.size && !is_whole_font) {
        patch->document->unwritten_tables = arena_string(&patch->document->arena, skipped);
        if (!patch->document->unwritten_tables)
            report_no_memory(patch->report);
    } else if (patch->skipped.size || patch->skips_glyph_names) {
        if (patch->skips_glyph_names)
            buffer_append_string(next_in_list(&patch->skipped), "post's glyph names");
        report_add(patch->report, is_whole_font ? SEVERITY_NOTICE : SEVERITY_WARNING,
                   "tables-skipped", "skipped what otmeta does not edit: %s",
                   buffer_string(&patch->skipped));
    }
}

void xml_patch_read(struct document *document, struct source *source, const char *path,
                    struct report *report)
{
    struct xml_patch patch = {.document = document, .report = report, .path = path};
    size_t errors = report->errors;
    read_file(&patch, source, false);
    if (report->errors == errors)
        report_skipped(&patch);
    buffer_free(&patch.skipped);
}
