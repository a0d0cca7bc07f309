#include "formats/patch_file.h"

#include "base/text.h"
#include "formats/dump_writers.h"
#include "formats/json/json_patch.h"
#include "formats/resolution.h"
#include "formats/xml/ttx_losses.h"
#include "formats/xml/xml_patch.h"

#include <stdlib.h>

#define OTHER_FONT_ADVICE                                                                          \
    "keep only the edited lines, make a patch with 'otmeta diff --format xml', or add --allow "    \
    "other-font"

struct patch_file {
    struct document document;
};

static bool read_document(struct document *document, struct source *source, const char *path,
                          struct report *report)
{
    if (!text_input_syntax(source, &document->syntax, report))
        return false;
    if (document->syntax != SYNTAX_XML && document->syntax != SYNTAX_JSON)
        return report_error(report, "bad-patch",
                            "this is neither XML nor a JSON object; 'otmeta dump' writes a file to "
                            "start from");
    /* The readers go on after a mistake, so that one run shows them all. */
    size_t errors = report->errors;
    if (document->syntax == SYNTAX_XML)
        xml_patch_read(document, source, path, report);
    else
        json_patch_read(document, source, report);
    document_finish(document, report);
    document->now = NULL;
    return report->errors == errors;
}

bool patch_file_parse(struct patch_file **file, struct source *source,
                      const struct patch_file_options *options, struct report *report)
{
    *file = calloc(1, sizeof **file);
    if (!*file)
        return report_no_memory(report);
    struct document *document = &(*file)->document;
    document->now = options->now;
    document->replace_names = options->replace_names;
    const char *name = arena_string(&document->arena, options->name ? options->name : "patch");

    struct report unwanted = {0};
    report = report ? report : &unwanted;
    struct place old = report_enter_line(report, name, 0);
    bool ok =
        name ? read_document(document, source, options->path, report) : report_no_memory(report);
    report_restore(report, old);
    report_free(&unwanted);
    if (!ok) {
        patch_file_free(*file);
        *file = NULL;
    }
    return ok;
}

void patch_file_free(struct patch_file *file)
{
    if (file)
        document_free(&file->document);
    free(file);
}

static bool is_whole_and_nameless(const struct section *section)
{
    return section->whole_table && !(section->source && section->source[0]);
}

static const struct section *first_nameless_section(const struct document *document)
{
    for (size_t i = 0; i < document->section_count; i++)
        if (is_whole_and_nameless(&document->sections[i]))
            return &document->sections[i];
    return NULL;
}

static bool refuse_several(const struct section *section, const char *what, struct report *report)
{
    struct place old = report_enter_line(report, section->origin.file, section->origin.line);
    report_error(report, "other-font",
                 "the file holds one font's whole %s table, and would copy it to several %s; "
                 "%s" OTHER_FONT_ADVICE,
                 section->whole_table, what,
                 strcmp(what, "faces") == 0 ? "pick one with -y, " : "");
    report_restore(report, old);
    return false;
}

bool patch_file_suits_one_font(const struct patch_file *file)
{
    return first_nameless_section(&file->document) != NULL;
}

bool patch_file_refuse_several(const struct patch_file *file, struct report *report)
{
    const struct section *section = first_nameless_section(&file->document);
    return !section || refuse_several(section, "fonts", report);
}

/* A dump that renames its font must still apply to the result. */
static bool gives_postscript_name(const struct section *section, struct span name)
{
    struct buffer printable = {0};
    bool found = false;
    for (size_t i = 0; i < section->name_count && !found; i++) {
        if (section->names[i].key.id != NAME_ID_POSTSCRIPT)
            continue;
        buffer_truncate(&printable, 0);
        text_append_printable(&printable, section->names[i].text);
        found = printable.size && span_equal(buffer_span(&printable), name);
    }
    buffer_free(&printable);
    return found;
}

static const struct name_entry *first_postscript_name(const struct section *section)
{
    for (size_t i = 0; i < section->name_count; i++)
        if (section->names[i].key.id == NAME_ID_POSTSCRIPT && section->names[i].text.size)
            return &section->names[i];
    return NULL;
}

/* Whether the file holds a checkSumAdjustment that is not the font's. */
static bool is_stale(const struct resolution *resolution)
{
    const struct section *section = resolution->section;
    for (size_t i = 0; i < section->field_count; i++) {
        const struct field_entry *entry = &section->fields[i];
        int64_t held;
        if (entry->field->computed &&
            face_field(resolution->face, entry->field, &held, NULL) == LOOKUP_FOUND)
            return held != entry->value.number;
    }
    return false;
}

/* Without `source`, only the checksum tells another font's dump from one that renames this font. */
static bool check_other_name(struct resolution *resolution, const char *name)
{
    const struct name_entry *entry = first_postscript_name(resolution->section);
    if (!entry)
        return true;
    bool is_foreign = is_stale(resolution);
    report_add(resolution->report, is_foreign ? SEVERITY_ERROR : SEVERITY_WARNING, "other-font",
               "the file holds a whole %s table and turns '%s' into '%.*s'; %s",
               resolution->section->whole_table, name, QUOTED(entry->text),
               is_foreign ? OTHER_FONT_ADVICE : "make sure that it is this font's dump");
    return !is_foreign;
}

static bool check_source(struct resolution *resolution)
{
    const struct section *section = resolution->section;
    if (!section->whole_table || patch_allows(&resolution->patch->options, "other-font"))
        return true;
    struct buffer name = {0};
    face_source_name(resolution->face, &name);
    bool is_own = (section->source && strcmp(buffer_string(&name), section->source) == 0) ||
                  gives_postscript_name(section, buffer_span(&name));
    bool ok = true;
    if (name.failed)
        ok = report_no_memory(resolution->report);
    else if (!is_own && !section->source)
        ok = check_other_name(resolution, buffer_string(&name));
    else if (!is_own)
        ok = report_error(resolution->report, "other-font",
                          "the file holds the whole %s table of '%s', and this font is "
                          "'%s'; " OTHER_FONT_ADVICE,
                          section->whole_table, section->source, buffer_string(&name));
    buffer_free(&name);
    return ok;
}

bool resolution_add(struct resolution *resolution, struct origin origin, struct change change)
{
    struct place old = report_enter_line(resolution->report, origin.file, origin.line);
    bool ok = patch_add_for_face(resolution->patch, change, face_index(resolution->face),
                                 resolution->report);
    report_restore(resolution->report, old);
    return ok;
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
    /* OS/2's own version lets a cut table grow to take a field that the file sets. */
    bool may_grow = field == OS2_version && !section_is_dump(document, resolution->section);
    if (is_held && !entry->value.derive && number == held && !may_conflict && !may_grow)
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
                                          .derive = entry->value.derive,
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

/* The file may be about to undo a later edit. The changes from `first` on are this face's. */
static bool warn_stale(struct resolution *resolution, size_t first)
{
    const struct change_list *changes = &resolution->patch->changes;
    struct buffer list = {0};
    for (size_t i = first; i < changes->count; i++) {
        const struct field *field =
            changes->items[i].kind == CHANGE_FIELD ? changes->items[i].field : NULL;
        if (field)
            buffer_printf(next_in_list(&list), "%s.%s", field_table(field)->name, field->name);
        else
            name_pattern_format(changes->items[i].name, next_in_list(&list));
    }
    if (list.size)
        report_warning(resolution->report, "stale-dump",
                       "the font has changed since this dump (checkSumAdjustment differs); check "
                       "that you mean all that this run sets: %s",
                       buffer_string(&list));
    bool ok = !list.failed || report_no_memory(resolution->report);
    buffer_free(&list);
    return ok;
}

static bool resolve_face(struct resolution *resolution)
{
    const struct section *section = resolution->section;
    size_t first = resolution->patch->changes.count;
    bool ok = check_source(resolution);
    for (size_t i = 0; ok && i < section->field_count; i++)
        ok = resolve_field(resolution, &section->fields[i]);
    for (size_t i = 0; ok && i < section->tail_count; i++)
        ok = check_tail(resolution, &section->tails[i]);
    ok = ok && (!section->has_name_table || resolve_names(resolution)) &&
         (!is_stale(resolution) || warn_stale(resolution, first));
    if (ok && resolution->left_alone.size)
        report_notice(resolution->report, "lossy-notation",
                      "ttx cannot print these exactly, so they keep the font's bytes: %s",
                      buffer_string(&resolution->left_alone));
    return ok;
}

static bool check_reach(const struct document *document, const struct section *section,
                        struct font *font, const struct patch *patch, struct report *report)
{
    size_t count = font_face_count(font);
    if (section->face == ALL_FACES) {
        size_t selected = 0;
        for (size_t i = 0; i < count; i++)
            selected += patch_selects(patch, i);
        return selected < 2 || !is_whole_and_nameless(section) ||
               patch_allows(&patch->options, "other-font") ||
               refuse_several(section, "faces", report);
    }
    if (section->face >= count)
        return font_report_no_face(font, section->face, report);
    if (document->section_count == 1 && !patch_selects(patch, section->face))
        return report_error(report, "face-absent",
                            "the file is for face %zu, which is not selected; change or delete its "
                            "'face'",
                            section->face);
    return true;
}

static bool resolve_section(const struct document *document, const struct section *section,
                            struct font *font, struct patch *patch, struct report *report)
{
    if (!check_reach(document, section, font, patch, report))
        return false;
    bool for_all = section->face == ALL_FACES;
    size_t end = for_all ? font_face_count(font) : section->face + 1;
    bool ok = true;
    for (size_t i = for_all ? 0 : section->face; i < end; i++) {
        if (!patch_selects(patch, i))
            continue;
        struct resolution resolution = {document, section, font_face(font, i), patch, report};
        struct place old = face_enter(resolution.face, report);
        ok &= resolve_face(&resolution);
        report_restore(report, old);
        buffer_free(&resolution.left_alone);
    }
    return ok;
}

bool patch_file_resolve(const struct patch_file *file, struct font *font, struct patch *patch,
                        struct report *report)
{
    const struct document *document = &file->document;
    bool ok = true;
    for (size_t i = 0; i < document->section_count; i++) {
        const struct section *section = &document->sections[i];
        struct place old = report_enter_font(report, font_name(font));
        report_enter_line(report, section->origin.file, 0);
        ok &= resolve_section(document, section, font, patch, report);
        report_restore(report, old);
    }
    return ok && patch_include(patch, &document->assignments, report);
}
