#include "formats/patch_file.h"

#include "base/text.h"
#include "formats/dump_writers.h"
#include "formats/json/json_patch.h"
#include "formats/resolution.h"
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
    const struct name_entry *entry = resolution->section->names;
    size_t left = resolution->section->name_count;
    for (; left && (entry->key.id != NAME_ID_POSTSCRIPT || !entry->text.size); left--)
        entry++;
    if (!left)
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
    if (resolution->document->syntax == SYNTAX_XML)
        xml_replace_forbidden(&name);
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

/* A dump older than the font may undo a later edit. This face's changes begin at `first`. */
static bool warn_stale(struct resolution *resolution, size_t first)
{
    const struct change_list *changes = &resolution->patch->changes;
    struct buffer list = {0};
    for (size_t i = first; i < changes->count; i++) {
        const struct field *field =
            changes->items[i].kind == CHANGE_FIELD ? changes->items[i].field : NULL;
        if (field)
            buffer_printf(next_in_list(&list), "%s.%s", field_table(field)->name, field->name);
        else if (changes->items[i].kind == CHANGE_RECORDS)
            buffer_append_string(next_in_list(&list), changes->items[i].draft->table->name);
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
    size_t first = resolution->patch->changes.count;
    return check_source(resolution) && resolve_differences(resolution) &&
           (!is_stale(resolution) || warn_stale(resolution, first));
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
