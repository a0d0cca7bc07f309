#include "edits/rename/rename.h"

#include "base/text.h"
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
static bool would_be_lost(struct span subfamily, enum style style)
{
    return subfamily.size && style_named(subfamily) == STYLE_NONE &&
           (style_has_role(subfamily, ROLES_OF_MENU, by_meaning) ||
            style_link_of(subfamily, by_meaning) == style);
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

/* Without its `Light`, the face would take the place of the Regular. So name 1 takes the word. */
static bool move_words(const struct name_index *names, size_t position, struct span subfamily,
                       struct change_list *changes, struct report *report)
{
    struct buffer family = {0}, words = {0}, lacking = {0};
    bool is_text = name_decode(names->by_id[position], &family);
    struct span old = text_trim(buffer_span(&family));
    style_append_words(&words, subfamily, ROLES_OF_MENU, by_meaning);
    buffer_append_span(&lacking, old);
    style_append_except(&lacking, buffer_span(&words), old);
    bool ok =
        family.failed || words.failed || lacking.failed
            ? report_no_memory(report)
            : !is_text || lacking.size == old.size ||
                  name_index_add_change(names, position, buffer_span(&lacking), changes, report);
    buffer_free(&family);
    buffer_free(&words);
    buffer_free(&lacking);
    return ok;
}

/* The old names 1 and 2 become the typographic ones. A language with its own name 2 keeps that. */
static bool keep_style(const struct name_index *names, enum style style,
                       struct change_list *changes, struct report *report)
{
    bool sets_menu_name = patch_touches(changes, NAME_ID_FAMILY);
    bool sets_family = patch_touches(changes, NAME_ID_TYPOGRAPHIC_FAMILY);
    bool sets_style = patch_touches(changes, NAME_ID_TYPOGRAPHIC_SUBFAMILY);
    struct name_range range = name_index_range(names, name_pattern_of_id(NAME_ID_FAMILY));
    const struct name_record *english =
        names_pick(&names->table, name_pattern_of_id(NAME_ID_SUBFAMILY));
    struct buffer text = {0};
    bool is_renamed = renames_face(names, changes, &text), ok = true;
    for (size_t i = range.first; ok && !is_renamed && english && i < range.end; i++) {
        const struct name_record *family = names->by_id[i];
        const struct name_record *own = name_index_sibling(names, family->key, NAME_ID_SUBFAMILY);
        buffer_truncate(&text, 0);
        if ((own && !name_is_english(&names->table, own->key)) ||
            name_index_sibling(names, family->key, NAME_ID_FAMILY) != family ||
            !name_decode(own ? own : english, &text) ||
            !would_be_lost(text_trim(buffer_span(&text)), style))
            continue;
        ok = (sets_family ||
              copy_record(names, family, NAME_ID_TYPOGRAPHIC_FAMILY, changes, report)) &&
             (sets_style ||
              copy_record(names, own, NAME_ID_TYPOGRAPHIC_SUBFAMILY, changes, report)) &&
             (sets_menu_name || move_words(names, i, buffer_span(&text), changes, report));
    }
    ok = ok && (!text.failed || report_no_memory(report));
    buffer_free(&text);
    return ok;
}

/* Where name 2 only states the link, so do its translations, and `Standard` is untrue of a Bold.
 * Every language knows the English words. */
static bool relink_translations(const struct name_index *names, enum style style,
                                struct change_list *changes, struct report *report)
{
    struct buffer text = {0};
    names_text(&names->table, NAME_ID_SUBFAMILY, &text);
    enum style old = style_named(text_trim(buffer_span(&text)));
    bool ok = !text.failed || report_no_memory(report);
    buffer_free(&text);
    if (old == STYLE_NONE || old == style || patch_touches(changes, NAME_ID_SUBFAMILY))
        return ok;
    struct name_range range = name_index_range(names, name_pattern_of_id(NAME_ID_SUBFAMILY));
    for (size_t i = range.first; ok && i < range.end; i++)
        if (!name_is_english(&names->table, names->by_id[i]->key))
            ok = name_index_add_change(names, i, span_of_string(style_subfamily(style)), changes,
                                       report);
    return ok;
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
                    keep_style(&names, style, changes, report) &&
                    relink_translations(&names, style, changes, report) &&
                    change_list_add(changes, subfamily, report);
    arena_free(&arena);
    return resolved;
}
