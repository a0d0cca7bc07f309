#include "formats/patch/patch_file.h"

#include "base/text.h"
#include "edits/refusals.h"
#include "formats/dump_writers.h"
#include "formats/json/json_read.h"
#include "formats/patch/resolution.h"
#include "formats/xml/xml_read.h"
#include "model/version_text.h"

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
    document->expand = options->expand;
    document->is_fresh = options->is_fresh;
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

static const struct field_entry *entry_for(const struct section *section, const struct field *field)
{
    for (size_t i = 0; i < section->field_count; i++)
        if (section->fields[i].field == field)
            return &section->fields[i];
    return NULL;
}

bool patch_file_derives(const struct patch_file *file, const struct field *field)
{
    for (size_t i = 0; i < file->document.section_count; i++) {
        const struct field_entry *entry = entry_for(&file->document.sections[i], field);
        if (entry && entry->value.derive)
            return true;
    }
    return false;
}

/* Whether the file holds a checkSumAdjustment that is not the font's. */
static bool is_stale(const struct resolution *resolution)
{
    const struct field_entry *sum = entry_for(resolution->section, HEAD_checkSumAdjustment);
    return sum &&
           sum->value.number != face_number_or(resolution->face, sum->field, sum->value.number);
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

/* Appends the dump's version and the font's, where the dump has the lower in either of its places.
 */
static void find_lower_version(const struct resolution *resolution, struct buffer *dumped,
                               struct buffer *held)
{
    const struct section *section = resolution->section;
    const struct field_entry *revision = entry_for(section, HEAD_fontRevision);
    int64_t number;
    if (revision && !revision->value.derive &&
        face_number(resolution->face, HEAD_fontRevision, &number) &&
        revision->value.number < number - VERSION_TOLERANCE) {
        version_format(revision->value.number, dumped);
        version_format(number, held);
    }
    for (size_t i = 0; i < section->name_count && !dumped->size; i++) {
        const struct name_entry *entry = &section->names[i];
        struct span old, new;
        buffer_truncate(held, 0);
        if (entry->key.id == NAME_ID_VERSION &&
            face_name_text(resolution->face, name_pattern_of_key(entry->key), held, NULL) ==
                LOOKUP_FOUND &&
            version_find(entry->text, &old) && version_find(buffer_span(held), &new) &&
            version_parts_precede(old, new))
            buffer_append_span(dumped, entry->text);
    }
}

/* A dump that is older than the font would take its version back. Only an equal checksum shows that
 * the lower version is an edit, and in a collection that sum need not follow the face. */
static bool check_version(const struct resolution *resolution)
{
    const struct document *document = resolution->document;
    if (document->is_fresh || !section_is_dump(document, resolution->section) ||
        (entry_for(resolution->section, HEAD_checkSumAdjustment) && !is_stale(resolution) &&
         !font_is_collection(face_font(resolution->face))))
        return true;
    struct buffer dumped = {0}, held = {0};
    find_lower_version(resolution, &dumped, &held);
    bool ok = dumped.failed || held.failed
                  ? report_no_memory(resolution->report)
                  : !dumped.size ||
                        refusal_add(&resolution->patch->options, resolution->report, "stale-dump",
                                    "this dump would take the version back from '%.*s' to '%.*s', "
                                    "and may be older than the font; dump it again",
                                    QUOTED(buffer_span(&held)), QUOTED(buffer_span(&dumped)));
    buffer_free(&dumped);
    buffer_free(&held);
    return ok;
}

static bool resolve_templates(const struct resolution *resolution)
{
    bool ok = true;
    for (size_t i = 0; i < resolution->section->template_count; i++) {
        const struct template_entry *entry = &resolution->section->templates[i];
        struct place old =
            report_enter_line(resolution->report, entry->origin.file, entry->origin.line);
        ok &= resolution->document->expand(&entry->field, entry->value, resolution->face,
                                           resolution->patch, resolution->report);
        report_restore(resolution->report, old);
    }
    return ok;
}

static bool resolve_face(struct resolution *resolution)
{
    size_t first = resolution->patch->changes.count;
    return check_source(resolution) && check_version(resolution) &&
           resolve_differences(resolution) &&
           (!is_stale(resolution) || patch_allows(&resolution->patch->options, "stale-dump") ||
            warn_stale(resolution, first)) &&
           resolve_templates(resolution);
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

static bool refuse_unwritten_tables(const struct document *document, const struct patch *patch,
                                    struct report *report)
{
    struct place old = report_enter_line(report, document->sections->origin.file, 0);
    bool ok = refusal_add(&patch->options, report, "tables-skipped",
                          "otmeta does not write %s, so part of this file would be left undone; "
                          "move that to a file for fontTools' ttx -m",
                          document->unwritten_tables);
    report_restore(report, old);
    return ok;
}

bool patch_file_resolve(const struct patch_file *file, struct font *font, struct patch *patch,
                        struct report *report)
{
    const struct document *document = &file->document;
    bool ok = !document->unwritten_tables || refuse_unwritten_tables(document, patch, report);
    for (size_t i = 0; i < document->section_count; i++) {
        const struct section *section = &document->sections[i];
        struct place old = report_enter_font(report, font_name(font));
        report_enter_line(report, section->origin.file, 0);
        ok &= resolve_section(document, section, font, patch, report);
        report_restore(report, old);
    }
    return ok && patch_include(patch, &document->assignments, report);
}
