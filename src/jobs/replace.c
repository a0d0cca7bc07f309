#include "jobs/replace.h"

#include "base/text.h"
#include "model/name_index.h"
#include "tables/fvar.h"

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
        return false;
    default:
        return true;
    }
}

bool replacement_check(const struct replacement *replacement, struct report *report)
{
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
        ok = report_error(report, "bad-value", "%s holds no text; change it with 'otmeta set'",
                          buffer_string(&name));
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
    replacer->met_new |= replacement->new.size &&text_contains(text, replacement->new);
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
    struct span bytes = {0};
    struct fvar fvar;
    bool ok =
        !face_has_table(face, TAG_FVAR) || face_table(face, TAG_FVAR, &bytes, replacer->report);
    if (!fvar_parse(bytes, &fvar))
        return ok && replace_in_field(replacer, &field, face);
    for (field.label.instance = 0; ok && field.label.instance < fvar.instance_count;
         field.label.instance++)
        ok = replace_in_field(replacer, &field, face);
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
        else if (field->kind == SELECT_LABEL && field->label.instance == ALL_INSTANCES
                     ? !replace_in_instances(replacer, *field, face)
                     : !replace_in_field(replacer, field, face))
            return false;
    }
    return !has_names || replace_in_names(replacer, face);
}

bool replacement_resolve(const struct replacement *replacement, struct font *font,
                         struct patch *patch, struct report *report)
{
    struct replacer replacer = {replacement, patch, report};
    bool ok = true;
    for (size_t i = 0; ok && i < font_face_count(font); i++) {
        struct place outer = face_enter(font_face(font, i), report);
        ok = !patch_selects(patch, i) || replace_in_face(&replacer, font_face(font, i));
        report_restore(report, outer);
    }
    ok = ok && (!(replacer.old.text.failed || replacer.new.failed) || report_no_memory(report));
    /* A font that has only the new text is already right. */
    if (ok && !replacer.met_old && !replacer.met_new)
        report_add(report, patch->options.skip_missing ? SEVERITY_NOTICE : SEVERITY_WARNING,
                   "text-absent",
                   "none of these fields holds '%.*s', in that letter case, so nothing is "
                   "replaced; 'otmeta show -t name' prints the names",
                   QUOTED(replacement->old));
    buffer_free(&replacer.old.text);
    buffer_free(&replacer.new);
    return ok;
}
