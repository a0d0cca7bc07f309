#include "jobs/expand.h"

#include "jobs/template.h"

struct expansion {
    struct selector field;
    struct text_template value;
};

bool expansions_add(struct expansions *expansions, struct patch *plain, struct span field,
                    struct span value, struct report *report)
{
    if (!memchr(value.data, '{', value.size) && !memchr(value.data, '}', value.size))
        return patch_set(plain, field, value, report);
    struct expansion added;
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

void expansions_free(struct expansions *expansions)
{
    arena_free(&expansions->arena);
    *expansions = (struct expansions){0};
}
