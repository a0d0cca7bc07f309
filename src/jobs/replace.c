/* Putting one plain text in place of another, within chosen fields. */
#include "jobs/driver.h"

#include "base/text.h"
#include "formats/xml/xml_read.h"
#include "model/face_records.h"
#include "model/name_index.h"
#include "tables/fvar.h"

#include <stdatomic.h>

static bool holds_text(const struct selector *field)
{
    switch (field->kind) {
    case SELECT_FIELD:
        return field->field == OS2_achVendID;
    case SELECT_CFF:
        return !cff_field_is_number(field->cff);
    case SELECT_BIT:
    case SELECT_LEVEL:
    case SELECT_PANOSE:
    case SELECT_STYLE:
    case SELECT_PREFERRED_NAME:
        return false;
    default:
        return true;
    }
}

static bool is_asked(const struct request *request)
{
    const struct replacement *replacement = &request->replacement;
    return replacement->old.data || replacement->new.data || replacement->fields.count;
}

static bool check(const struct request *request, struct report *report)
{
    const struct replacement *replacement = &request->replacement;
    if (!replacement->fields.count)
        return report_error(report, "usage", "say where to replace, as in --in name.0,name.7");
    if (!replacement->old.data || !replacement->new.data)
        return report_error(report, "usage", "a replacement needs --replace and --with");
    if (replacement->old.size == 0)
        return report_error(report, "bad-value",
                            "the text to replace is empty; to add to a name, use "
                            "'otmeta set --expand \"name.0={name.0} TEXT\"'");
    if (!utf8_is_valid(replacement->old) || !utf8_is_valid(replacement->new))
        return report_error(report, "bad-value",
                            "the texts are not UTF-8; set the terminal to that encoding");
    bool ok = true;
    for (size_t i = 0; i < replacement->fields.count; i++) {
        if (holds_text(&replacement->fields.items[i]))
            continue;
        struct buffer name = {0};
        selector_format(&replacement->fields.items[i], &name);
        ok = report_error(report, "bad-value", "%s holds no text%s", buffer_string(&name),
                          replacement->fields.items[i].kind == SELECT_PREFERRED_NAME
                              ? " of its own; list the names, as in --in name.1,name.16"
                              : "; change it with 'otmeta set'");
        buffer_free(&name);
    }
    return ok;
}

struct replacer {
    const struct replacement *replacement;
    struct patch *patch;
    struct report *report;
    struct reading old;
    struct buffer new;
    bool met_old, met_new;
};

/* The next place of the old text that is not within the new, as `2025` is within `2025-2026`. */
static size_t find_old(const struct replacement *replacement, struct span text, size_t from)
{
    struct span old = replacement->old, new = replacement->new;
    size_t at = text_find(text, old, from);
    while (at != SIZE_MAX && new.size > old.size) {
        size_t end = at + old.size, first = end > new.size ? end - new.size : 0;
        struct span near = {text.data, at + new.size < text.size ? at + new.size : text.size};
        if (text_find(near, new, first) == SIZE_MAX)
            break;
        at = text_find(text, old, end);
    }
    return at;
}

/* Makes `new` from `old`. False where that holds nothing to replace. */
static bool substitute(struct replacer *replacer)
{
    const struct replacement *replacement = replacer->replacement;
    struct span text = buffer_span(&replacer->old.text);
    size_t done = 0;
    buffer_truncate(&replacer->new, 0);
    for (size_t at; (at = find_old(replacement, text, done)) != SIZE_MAX;) {
        buffer_append(&replacer->new, text.data + done, at - done);
        buffer_append_span(&replacer->new, replacement->new);
        done = at + replacement->old.size;
    }
    buffer_append_span(&replacer->new, span_from(text, done));
    replacer->met_old |= done > 0;
    replacer->met_new |= replacement->new.size > 0 && text_contains(text, replacement->new);
    return done > 0 && !replacer->new.failed;
}

static bool is_listed(const struct selector_list *fields, struct name_key key)
{
    for (size_t i = 0; i < fields->count; i++)
        if (fields->items[i].kind == SELECT_NAME &&
            name_pattern_matches(fields->items[i].name, key))
            return true;
    return false;
}

static bool replace_in_names(struct replacer *replacer, struct face *face)
{
    struct arena arena = {0};
    struct name_index names;
    struct change_list *changes = &replacer->patch->changes;
    size_t first = changes->count;
    bool ok = name_index_open(&names, face, &arena, replacer->report);
    for (size_t i = 0; ok && i < names.table.count; i++) {
        if (!is_listed(&replacer->replacement->fields, names.by_id[i]->key))
            continue;
        buffer_truncate(&replacer->old.text, 0);
        if (!name_decode(names.by_id[i], &replacer->old.text))
            warn_of_undecodable_name(names.by_id[i]->key, replacer->report);
        else if (substitute(replacer))
            ok = name_index_add_change(&names, i, buffer_span(&replacer->new), changes,
                                       replacer->report);
    }
    for (size_t i = first; i < changes->count; i++) {
        changes->items[i].for_one_face = true;
        changes->items[i].face = face_index(face);
    }
    arena_free(&arena);
    return ok;
}

static bool replace_in_field(struct replacer *replacer, const struct selector *field,
                             struct face *face)
{
    enum lookup lookup = selector_read(field, face, &replacer->old, replacer->report);
    if (lookup != LOOKUP_FOUND || !substitute(replacer))
        return lookup != LOOKUP_FAILED;
    return patch_set_selected(replacer->patch, field, face_index(face), buffer_span(&replacer->new),
                              replacer->report);
}

/* The instances' names are replaced one by one, and not in the list that `get` prints. */
static bool replace_in_instances(struct replacer *replacer, struct selector field,
                                 struct face *face)
{
    struct arena arena = {0};
    struct record fvar;
    struct name_index names;
    enum lookup lookup =
        face_records(face, &fvar_table, &arena, &fvar, SEVERITY_ERROR, replacer->report);
    size_t count = lookup == LOOKUP_FOUND ? fvar.lists[FVAR_INSTANCES].count : 0;
    bool ok = lookup != LOOKUP_FAILED && name_index_open(&names, face, &arena, replacer->report);
    for (field.label.instance = 0; ok && field.label.instance < count; field.label.instance++) {
        buffer_truncate(&replacer->old.text, 0);
        if (instance_label(&fvar, &names, field.label, &replacer->old.text) && substitute(replacer))
            ok = patch_set_selected(replacer->patch, &field, face_index(face),
                                    buffer_span(&replacer->new), replacer->report);
    }
    arena_free(&arena);
    return ok;
}

static bool replace_in_face(struct replacer *replacer, struct face *face)
{
    const struct selector_list *fields = &replacer->replacement->fields;
    bool has_names = false;
    for (size_t i = 0; i < fields->count; i++) {
        const struct selector *field = &fields->items[i];
        if (field->kind == SELECT_NAME)
            has_names = true;
        else if (field->kind == SELECT_WEB_METADATA)
            continue;
        else if (field->kind == SELECT_LABEL && field->label.instance == ALL_INSTANCES
                     ? !replace_in_instances(replacer, *field, face)
                     : !replace_in_field(replacer, field, face))
            return false;
    }
    return !has_names || replace_in_names(replacer, face);
}

static struct span substitute_in_text(struct span text, void *context)
{
    struct replacer *replacer = context;
    buffer_truncate(&replacer->old.text, 0);
    buffer_append_span(&replacer->old.text, text);
    return substitute(replacer) ? buffer_span(&replacer->new) : text;
}

/* A web font's metadata repeats its names, so it follows those that hold either text. */
static bool reaches_web_metadata(const struct replacer *replacer)
{
    const struct selector_list *fields = &replacer->replacement->fields;
    for (size_t i = 0; i < fields->count; i++) {
        const struct selector *field = &fields->items[i];
        if (field->kind == SELECT_WEB_METADATA ||
            (field->kind == SELECT_NAME &&
             (field->name.id == NAME_ANY || replacer->met_old || replacer->met_new)))
            return true;
    }
    return false;
}

static bool replace_in_web_metadata(struct replacer *replacer, struct font *font)
{
    struct span xml, old = replacer->replacement->old;
    struct report attempt = {0};
    bool is_read = font_web_metadata(font, &xml, &attempt) != LOOKUP_FAILED;
    struct buffer edited = {0}, words = {0};
    if (is_read)
        web_metadata_edit(xml, substitute_in_text, replacer, &edited, &words);
    bool remains = find_old(replacer->replacement, buffer_span(&words), 0) != SIZE_MAX;
    bool is_changed = is_read && !span_equal(xml, buffer_span(&edited));
    bool ok = attempt_finish(&attempt, replacer->report) &&
              (!(edited.failed || words.failed) || report_no_memory(replacer->report));
    if (ok && (remains || !is_read))
        report_warning(replacer->report, "old-name-remains",
                       "WOFF.metadata %s '%.*s'; set it anew, or unset it",
                       is_read ? "has a comment, or text that markup or a line end parts, with"
                               : "cannot be read, and may hold",
                       QUOTED(old));
    if (ok && is_changed)
        ok = patch_set_selected(replacer->patch, &(struct selector){SELECT_WEB_METADATA}, ALL_FACES,
                                buffer_span(&edited), replacer->report);
    buffer_free(&edited);
    buffer_free(&words);
    return ok;
}

/* A font that has only the new text is already right, so either text counts as a match. */
static enum lookup replace_in_font(const struct replacement *replacement, struct font *font,
                                   struct patch *patch, struct report *report)
{
    struct replacer replacer = {replacement, patch, report};
    bool ok = true;
    for (size_t i = 0; ok && i < font_face_count(font); i++) {
        struct place outer = face_enter(font_face(font, i), report);
        ok = !patch_selects(patch, i) || replace_in_face(&replacer, font_face(font, i));
        report_restore(report, outer);
    }
    ok = ok && (!reaches_web_metadata(&replacer) || replace_in_web_metadata(&replacer, font));
    ok = ok && (!(replacer.old.text.failed || replacer.new.failed) || report_no_memory(report));
    buffer_free(&replacer.old.text);
    buffer_free(&replacer.new);
    if (!ok)
        return LOOKUP_FAILED;
    return replacer.met_old || replacer.met_new ? LOOKUP_FOUND : LOOKUP_ABSENT;
}

static void report_absent(const struct replacement *replacement, enum severity severity,
                          struct report *report)
{
    report_add(report, severity, "text-absent",
               "none of these fields holds '%.*s', in that letter case, so nothing is replaced; "
               "'otmeta show -t name' prints the names%s",
               QUOTED(replacement->old),
               severity == SEVERITY_ERROR ? ", and --skip-missing lets this pass" : "");
}

struct search {
    const struct replacement *replacement;
    atomic_bool has_font, has_match;
};

/* A font that fails may hold the text, and its turn in the edit will say why it fails. */
static bool search_font(struct turn *turn, void *context)
{
    struct search *search = context;
    struct patch patch = {.options.faces = turn->selected};
    struct report attempt = {0};
    search->has_font = true;
    if (!search->has_match &&
        replace_in_font(search->replacement, turn->font, &patch, &attempt) != LOOKUP_ABSENT)
        search->has_match = true;
    patch_free(&patch);
    return attempt_finish(&attempt, turn->report);
}

/* A text that no font holds is a slip, to be refused before any font is copied. */
static bool plan(struct run *run)
{
    if (run->door->font_count < 2 || run->request->patch.options.skip_missing)
        return true;
    struct search search = {&run->request->replacement};
    if (!run_survey(run, &(struct pass){PASS_SURVEY, search_font, NULL, &search}))
        return false;
    if (search.has_font && !search.has_match)
        report_absent(search.replacement, SEVERITY_ERROR, run->report);
    return !search.has_font || search.has_match;
}

static bool build(const struct run *run, struct turn *turn, struct patch *patch)
{
    const struct replacement *replacement = &run->request->replacement;
    enum lookup lookup = replace_in_font(replacement, turn->font, patch, turn->report);
    if (lookup != LOOKUP_ABSENT)
        return lookup == LOOKUP_FOUND;
    enum severity severity = run->door->font_count > 1 ? SEVERITY_WARNING : SEVERITY_ERROR;
    if (patch->options.skip_missing)
        severity = SEVERITY_NOTICE;
    report_absent(replacement, severity, turn->report);
    return severity != SEVERITY_ERROR;
}

const struct job replace_job = {is_asked, check, .plan = plan, .build = build};
