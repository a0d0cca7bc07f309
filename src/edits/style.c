#include "edits/style.h"

#include "base/text.h"
#include "edits/style_text.h"
#include "model/name_index.h"
#include "tables/flags.h"

static bool resolve_bits(enum style style, struct face *face, struct change_list *changes,
                         struct report *report)
{
    struct style_bits bits = style_bits(style);
    return change_list_add_bits(changes, HEAD_macStyle, MAC_STYLE_LINK, bits.mac_style, report) &&
           (!face_has_table(face, TAG_OS2) ||
            change_list_add_bits(changes, OS2_fsSelection, SELECTION_LINK, bits.selection, report));
}

static bool patch_touches(const struct change_list *changes, int32_t id)
{
    for (size_t i = 0; i < changes->count; i++) {
        const struct change *change = &changes->items[i];
        if (change_is_to_a_name(change) && change->name.id == id)
            return true;
    }
    return false;
}

/* Gives the record a twin under another id, unless there is one. */
static bool copy_record(const struct name_index *names, const struct name_record *record,
                        uint16_t id, struct change_list *changes, struct report *report)
{
    if (!record || record->damaged || name_index_sibling(names, record->key, id))
        return true;
    struct change change = {CHANGE_NAME_BYTES, .name = name_pattern_of_key(record->key),
                            .data = record->bytes};
    change.name.id = id;
    return change_list_add(changes, change, report);
}

/* A name 2 such as `Light` says more than the style link does. One such as `Regular` does not, and
 * is only being corrected, as is `Book` in a face that becomes bold. */
static bool would_be_lost(const struct name_index *names, const struct name_record *subfamily,
                          enum style style, struct buffer *text)
{
    const struct linking linking = {true, true};
    buffer_truncate(text, 0);
    if (!name_is_english(&names->table, subfamily->key) ||
        name_index_sibling(names, subfamily->key, NAME_ID_SUBFAMILY) != subfamily ||
        name_index_sibling(names, subfamily->key, NAME_ID_TYPOGRAPHIC_SUBFAMILY) ||
        !name_decode(subfamily, text))
        return false;
    struct span old = text_trim(buffer_span(text));
    return old.size && style_named(old) == STYLE_NONE &&
           (style_has_role(old, ROLES_OF_MENU, linking) || style_link_of(old, linking) == style);
}

/* Whoever gives name 2, or another family as name 1, does not want the old ones back. */
static bool renames_face(const struct name_index *names, const struct change_list *changes,
                         struct buffer *text)
{
    names_text(&names->table, NAME_ID_FAMILY, text);
    struct span rest;
    for (size_t i = 0; i < changes->count; i++) {
        const struct change *change = &changes->items[i];
        if (change->kind == CHANGE_NAME_TEXT && change->name.id == NAME_ID_FAMILY &&
            change->name.language == NAME_ANY &&
            !name_after_family(change->data, buffer_span(text), &rest))
            return true;
    }
    return patch_touches(changes, NAME_ID_SUBFAMILY);
}

static bool keep_typographic_names(const struct name_index *names, enum style style,
                                   struct change_list *changes, struct report *report)
{
    bool sets_family = patch_touches(changes, NAME_ID_TYPOGRAPHIC_FAMILY);
    bool sets_subfamily = patch_touches(changes, NAME_ID_TYPOGRAPHIC_SUBFAMILY);
    struct name_range range = name_index_range(names, name_pattern_of_id(NAME_ID_SUBFAMILY));
    struct buffer text = {0};
    bool is_renamed = renames_face(names, changes, &text), kept = true;
    for (size_t i = range.first; kept && !is_renamed && i < range.end; i++) {
        const struct name_record *subfamily = names->by_id[i];
        if (!would_be_lost(names, subfamily, style, &text))
            continue;
        const struct name_record *family =
            name_index_sibling(names, subfamily->key, NAME_ID_FAMILY);
        kept = (sets_family ||
                copy_record(names, family, NAME_ID_TYPOGRAPHIC_FAMILY, changes, report)) &&
               (sets_subfamily ||
                copy_record(names, subfamily, NAME_ID_TYPOGRAPHIC_SUBFAMILY, changes, report));
    }
    if (text.failed)
        kept = report_no_memory(report);
    buffer_free(&text);
    return kept;
}

bool style_resolve(enum style style, struct face *face, struct change_list *changes,
                   struct report *report)
{
    struct change subfamily = {CHANGE_NAME_TEXT, .name = name_pattern_of_id(NAME_ID_SUBFAMILY),
                               .data = span_of_string(style_subfamily(style))};
    struct arena arena = {0};
    struct name_index names;
    bool resolved = resolve_bits(style, face, changes, report) &&
                    name_index_open(&names, face, &arena, report) &&
                    keep_typographic_names(&names, style, changes, report) &&
                    change_list_add(changes, subfamily, report);
    arena_free(&arena);
    return resolved;
}
