#include "jobs/template.h"

#include "base/text.h"

struct expansion {
    struct selector field;
    struct text_template value;
};

static bool has_brace(struct span text)
{
    return text.size && (memchr(text.data, '{', text.size) || memchr(text.data, '}', text.size));
}

bool expansions_add(struct expansions *expansions, struct patch *plain, struct span field,
                    struct span value, struct report *report)
{
    if (!has_brace(value))
        return patch_set(plain, field, value, report);
    struct expansion added;
    value.data = arena_copy(&expansions->arena, value);
    if (!value.data)
        return report_no_memory(report);
    if (!selector_parse(field, &added.field, report) ||
        !template_parse(&added.value, value, &expansions->arena, report))
        return false;
    struct expansion *items =
        arena_grow(&expansions->arena, expansions->items, expansions->count, sizeof added);
    if (!items)
        return report_no_memory(report);
    expansions->items = items;
    items[expansions->count++] = added;
    return true;
}

static bool expand(const struct expansion *expansion, struct face *face, struct patch *patch,
                   struct report *report)
{
    bool may_lack = patch->options.skip_missing;
    struct buffer value = {0};
    enum lookup lookup = template_expand(
        &expansion->value, face, may_lack ? SEVERITY_NOTICE : SEVERITY_ERROR, &value, report);
    bool ok = lookup == LOOKUP_FOUND
                  ? patch_set_selected(patch, &expansion->field, face_index(face),
                                       buffer_span(&value), report)
                  : lookup == LOOKUP_ABSENT && may_lack;
    buffer_free(&value);
    return ok;
}

bool expansions_resolve(const struct expansions *expansions, struct font *font, struct patch *patch,
                        struct report *report)
{
    bool ok = true;
    for (size_t i = 0; ok && i < font_face_count(font); i++) {
        struct face *face = font_face(font, i);
        struct place outer = face_enter(face, report);
        for (size_t k = 0; ok && patch_selects(patch, i) && k < expansions->count; k++)
            ok = expand(&expansions->items[k], face, patch, report);
        report_restore(report, outer);
    }
    return ok && patch_check(patch, report);
}

/* False for a change that holds no text. */
static bool is_template(const struct change *change, struct selector *field)
{
    if (!has_brace(change->data))
        return false;
    if (change->kind == CHANGE_NAME_TEXT)
        *field = (struct selector){SELECT_NAME, .name = change->name};
    else if (change->kind == CHANGE_LABEL)
        *field = (struct selector){SELECT_LABEL, .label = change->label.which};
    else if (change->kind == CHANGE_CFF_FIELD)
        *field = (struct selector){SELECT_CFF, .cff = change->cff_field.field};
    else if (change->kind == CHANGE_WEB_METADATA)
        *field = (struct selector){SELECT_WEB_METADATA};
    else
        return false;
    return true;
}

bool expand_value(const struct selector *field, struct span value, struct face *face,
                  struct patch *patch, struct report *report)
{
    struct arena arena = {0};
    struct expansion expansion = {*field};
    bool ok = template_parse(&expansion.value, value, &arena, report) &&
              expand(&expansion, face, patch, report);
    arena_free(&arena);
    return ok;
}

static bool expand_change(const struct change *change, struct selector field, struct font *font,
                          struct patch *patch, struct report *report)
{
    struct place outer = report_enter_line(report, change->file, change->line);
    bool ok = true;
    for (size_t i = 0; ok && i < font_face_count(font); i++) {
        if (!patch_selects(patch, i) || (change->for_one_face && change->face != i))
            continue;
        face_enter(font_face(font, i), report);
        ok = expand_value(&field, change->data, font_face(font, i), patch, report);
    }
    report_restore(report, outer);
    return ok;
}

static bool template_has_field(const struct text_template *text)
{
    for (size_t i = 0; i < text->count; i++)
        if (text->parts[i].has_field)
            return true;
    return false;
}

void warn_of_kept_braces(const struct change_list *changes, struct report *report)
{
    struct arena arena = {0};
    for (size_t i = 0; i < changes->count; i++) {
        const struct change *change = &changes->items[i];
        struct selector field;
        struct text_template text;
        if (!is_template(change, &field) || !template_parse(&text, change->data, &arena, NULL) ||
            !template_has_field(&text))
            continue;
        struct place outer = report_enter_line(report, change->file, change->line);
        report_warning(report, "braces-kept",
                       "'%.*s' is written as it stands; add --expand to fill in its braces",
                       QUOTED(change->data));
        report_restore(report, outer);
    }
    arena_free(&arena);
}

bool expand_written_changes(const struct change_list *written, bool expands, struct font *font,
                            struct patch *patch, struct report *report)
{
    if (!expands)
        warn_of_kept_braces(written, report);
    bool ok = true;
    for (size_t i = 0; i < written->count; i++) {
        const struct change *change = &written->items[i];
        struct selector field;
        if (expands && is_template(change, &field))
            ok &= expand_change(change, field, font, patch, report);
        else
            ok &= change_list_add(&patch->changes, change_with_auto(*change), report);
    }
    return ok;
}

void expansions_free(struct expansions *expansions)
{
    arena_free(&expansions->arena);
    *expansions = (struct expansions){0};
}
