#include "lint/named_style.h"

#include "base/text.h"
#include "names/mentions.h"

const char *name_after(const char *name, const char *start)
{
    struct span rest;
    bool begins = name_after_family(span_of_string(name), span_of_string(start), &rest);
    return begins ? name + strlen(name) - rest.size : NULL;
}

struct style_meaning name_meaning(struct inspection *in, unsigned id)
{
    return style_meaning(span_of_string(inspection_name(in, id)));
}

static const char *style_in_full_name(struct inspection *in)
{
    const char *family = inspection_name(in, names_preferred_id(&in->names, NAME_ID_FAMILY));
    const char *rest = name_after(inspection_name(in, NAME_ID_FULL), family);
    if (!rest)
        rest = name_after(inspection_name(in, NAME_ID_POSTSCRIPT), family);
    return rest && ascii_is_joiner(*rest) ? rest + 1 : "";
}

const struct named_style *named_style_of(struct inspection *in)
{
    static const struct named_style none = {.text = ""};
    if (in->remembered.style)
        return in->remembered.style;
    struct named_style *style = arena_alloc(&in->arena, 1, sizeof *style);
    if (!style) {
        report_no_memory(&in->scratch);
        return &none;
    }
    style->id = names_preferred_id(&in->names, NAME_ID_SUBFAMILY);
    style->text = inspection_name(in, style->id);
    style->meaning = name_meaning(in, style->id);
    style->link = style_named(span_of_string(inspection_name(in, NAME_ID_SUBFAMILY)));
    const char *full = style_in_full_name(in);
    style->full = strcmp(full, style->text) ? style_meaning(span_of_string(full)) : style->meaning;
    return in->remembered.style = style;
}

struct span family_for_style(struct inspection *in, const char *style)
{
    const char *family = inspection_name(in, NAME_ID_TYPOGRAPHIC_FAMILY);
    if (*family)
        return span_of_string(family);
    family = inspection_name(in, NAME_ID_FAMILY);
    for (const char *space = strchr(family, ' '); *style && space; space = strchr(space + 1, ' ')) {
        const char *rest = name_after(style, space);
        if (rest && (!*rest || *rest == ' '))
            return (struct span){(const uint8_t *)family, (size_t)(space - family)};
    }
    return span_of_string(family);
}

bool is_marked_as_sloped(struct inspection *in)
{
    return style_is_italic(face_style(in->face)) ||
           (inspection_number(in, OS2_version, 0) >= 4 &&
            inspection_number(in, OS2_fsSelection, 0) & SELECTION_OBLIQUE);
}
