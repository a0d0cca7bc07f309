#include "edits/rename.h"

#include "base/text.h"
#include "edits/family_text.h"
#include "edits/rename_cff.h"
#include "model/cff_names.h"
#include "model/name_index.h"
#include "model/style_link.h"
#include "tables/fvar.h"

enum {
    LONGEST_MENU_NAME = 31,
    FIRST_FONT_SPECIFIC_ID = 256
};

#define TAG_PCLT TAG('P', 'C', 'L', 'T')

struct renamer {
    struct face *face;
    struct change_list *changes;
    struct report *report;
    struct arena arena;
    struct name_index names;
    struct respelling respelling;
    struct span *new_texts; /* for each of `names.by_id`; no data until it is renamed */
    bool is_cut_short;      /* a PostScript name */
    struct buffer text;     /* the name at hand */
};

bool rename_check(const struct rename *rename, struct report *report)
{
    struct span family = text_trim(span_of_string(rename->family));
    bool is_line = family.size && utf8_is_valid(family);
    for (size_t i = 0; i < family.size; i++)
        is_line &= family.data[i] >= ' ' && family.data[i] != 0x7F;
    if (!is_line)
        return report_error(report, "bad-value",
                            "'%s' cannot name a family; give one line of UTF-8", rename->family);
    return postscript_can_spell(family) ||
           report_error(report, "bad-value",
                        "'%s' has no Latin letter to make PostScript names from; rename to a "
                        "Latin name, then add a translation with 'otmeta set "
                        "name.1@3,1,LANGUAGE=TEXT'",
                        rename->family);
}

bool rename_concerns(const struct rename *rename, struct span family)
{
    return !rename->from || text_equals_any_case(text_trim(family), rename->from);
}

/* Moves the text at hand into the arena. Running out of memory marks that text as failed. */
static struct span keep_text(struct renamer *renamer)
{
    struct span kept = {arena_copy(&renamer->arena, buffer_span(&renamer->text)),
                        renamer->text.size};
    buffer_truncate(&renamer->text, 0);
    renamer->text.failed |= !kept.data;
    return kept.data ? kept : span_of_string("");
}

/* Empty where there is no such record, or it does not decode. */
static struct span text_of(struct renamer *renamer, const struct name_record *record)
{
    buffer_truncate(&renamer->text, 0);
    if (record)
        name_decode(record, &renamer->text);
    return text_trim(keep_text(renamer));
}

/* The English name where there is one; see names_pick. */
static struct span name_of(struct renamer *renamer, unsigned id)
{
    return text_of(renamer, names_pick(&renamer->names.table, name_pattern_of_id(id)));
}

/* The name in the language of `key`, or else `otherwise`. */
static struct span sibling_of(struct renamer *renamer, struct name_key key, uint16_t id,
                              struct span otherwise)
{
    const struct name_record *sibling = name_index_sibling(&renamer->names, key, id);
    return sibling ? text_of(renamer, sibling) : otherwise;
}

static struct span compact_form(struct renamer *renamer, struct span family)
{
    buffer_truncate(&renamer->text, 0);
    family_append_postscript(&renamer->text, family);
    return keep_text(renamer);
}

/* What the other names of a record's own language say. */
struct context {
    struct span style;     /* name 17, else name 2 */
    struct span linked;    /* name 2 */
    struct span wws_style; /* name 22 */
};

static struct context enter_language(struct renamer *renamer, struct name_key key)
{
    struct name_range typographic =
        name_index_range(&renamer->names, name_pattern_of_id(NAME_ID_TYPOGRAPHIC_FAMILY));
    struct span none = span_of_string("");
    bool has_typographic = typographic.first < typographic.end;
    struct context context = {
        .linked = sibling_of(renamer, key, NAME_ID_SUBFAMILY, renamer->respelling.style)};
    context.style = sibling_of(renamer, key, NAME_ID_TYPOGRAPHIC_SUBFAMILY,
                               has_typographic ? renamer->respelling.style : context.linked);
    context.wws_style = sibling_of(renamer, key, NAME_ID_WWS_SUBFAMILY, context.style);
    renamer->respelling.old.local = sibling_of(
        renamer, key, has_typographic ? NAME_ID_TYPOGRAPHIC_FAMILY : NAME_ID_FAMILY, none);
    return context;
}

/* Some fonts repeat the PostScript name as their full name. */
static void respell_full_name(struct renamer *renamer, struct span style)
{
    const struct respelling *respelling = &renamer->respelling;
    struct span text = buffer_span(&renamer->text);
    if (span_equal(text, respelling->old.postscript_name) &&
        !span_equal(text, respelling->old.family))
        text_replace(&renamer->text, 0, text.size, respelling->new.postscript_name);
    else
        respell_display_name(respelling, style, span_of_string(""), &renamer->text);
}

static void respell(struct renamer *renamer, unsigned id, const struct context *context)
{
    const struct respelling *respelling = &renamer->respelling;
    struct buffer *text = &renamer->text;
    switch (id) {
    case NAME_ID_FAMILY:
        respell_display_name(respelling, context->style, context->linked, text);
        break;
    case NAME_ID_WWS_FAMILY:
        respell_display_name(respelling, context->style, context->wws_style, text);
        break;
    case NAME_ID_TYPOGRAPHIC_FAMILY:
        text_replace(text, 0, text->size, respelling->new.family);
        break;
    case NAME_ID_FULL:
    case NAME_ID_MAC_FULL:
        respell_full_name(renamer, context->style);
        break;
    case NAME_ID_UNIQUE:
        respell_unique_id(respelling, text);
        break;
    case NAME_ID_VARIATIONS_PREFIX:
        respell_variations_prefix(respelling, style_is_italic(face_style(renamer->face)), text);
        break;
    default:
        renamer->is_cut_short |= !respell_postscript_name(respelling, context->style, text);
    }
}

static size_t character_count(struct span text)
{
    size_t count = 0;
    for (size_t at = 0; at < text.size; count++)
        utf8_next(text, &at);
    return count;
}

/* `style` is for a PostScript name, which is the same in every language; NULL for any other. */
static bool rename_records(struct renamer *renamer, unsigned id, const struct span *style)
{
    struct name_range range = name_index_range(&renamer->names, name_pattern_of_id(id));
    size_t longest = 0;
    for (size_t i = range.first; i < range.end; i++) {
        const struct name_record *record = renamer->names.by_id[i];
        struct context context =
            style ? (struct context){*style} : enter_language(renamer, record->key);
        renamer->new_texts[i] = span_of_string("");
        buffer_truncate(&renamer->text, 0);
        if (!name_decode(record, &renamer->text)) {
            warn_of_undecodable_name(record->key, renamer->report);
            continue;
        }
        respell(renamer, id, &context);
        struct span text = renamer->new_texts[i] = keep_text(renamer);
        if (renamer->text.failed)
            return report_no_memory(renamer->report);
        if (!name_index_add_change(&renamer->names, i, text, renamer->changes, renamer->report))
            return false;
        longest = character_count(text) > longest ? character_count(text) : longest;
    }
    if (id == NAME_ID_FAMILY && longest > LONGEST_MENU_NAME)
        report_warning(renamer->report, "name-too-long",
                       "name 1 has %zu characters, and Windows menus take 31; shorten it with "
                       "'otmeta set name.1=TEXT'",
                       longest);
    return true;
}

static bool rename_instances(struct renamer *renamer)
{
    struct span bytes;
    struct fvar fvar;
    if (!face_has_table(renamer->face, TAG_FVAR))
        return true;
    if (!face_table(renamer->face, TAG_FVAR, &bytes, renamer->report))
        return false;
    if (!fvar_parse(bytes, &fvar))
        report_warning(renamer->report, "damaged-table",
                       "the fvar table is cut short, so its instances keep their PostScript names");
    for (size_t i = 0; i < fvar.instance_count; i++) {
        struct fvar_instance instance = fvar_instance(&fvar, i);
        uint16_t id = instance.postscript_name_id;
        struct name_range range = name_index_range(&renamer->names, name_pattern_of_id(id));
        if (id < FIRST_FONT_SPECIFIC_ID || id == instance.subfamily_name_id ||
            range.first == range.end || renamer->new_texts[range.first].data)
            continue;
        struct span style = sibling_of(renamer, renamer->names.by_id[range.end - 1]->key,
                                       instance.subfamily_name_id, span_of_string(""));
        if (!rename_records(renamer, id, &style))
            return false;
    }
    return true;
}

static void read_spellings(struct renamer *renamer, struct span family)
{
    struct spellings *old = &renamer->respelling.old, *new = &renamer->respelling.new;
    renamer->respelling.style = name_of(renamer, NAME_ID_TYPOGRAPHIC_SUBFAMILY);
    if (renamer->respelling.style.size == 0)
        renamer->respelling.style = name_of(renamer, NAME_ID_SUBFAMILY);
    old->compact = compact_form(renamer, old->family);
    old->postscript_name = name_of(renamer, NAME_ID_POSTSCRIPT);
    new->family = family;
    new->compact = compact_form(renamer, family);
    buffer_append_span(&renamer->text, old->postscript_name);
    respell_postscript_name(&renamer->respelling, renamer->respelling.style, &renamer->text);
    new->postscript_name = keep_text(renamer);
}

/* `Inter` within `Inter Tight` is no leftover where that is the new name. */
static bool mentions_old_family(const struct renamer *renamer, struct span text)
{
    struct span old, new = {text.data, 0};
    bool has_new = true;
    for (size_t at = 0; family_find(text, at, renamer->respelling.old.family, ENDS_WORD, &old);) {
        at = (size_t)(old.data - text.data) + old.size;
        while (has_new && new.data + new.size < text.data + at)
            has_new = family_find(text, (size_t)(new.data - text.data) + new.size,
                                  renamer->respelling.new.family, ENDS_WORD, &new);
        if (!has_new || new.data > old.data)
            return true;
    }
    return false;
}

static void add_place(struct buffer *places, const char *place)
{
    buffer_printf(places, "%s%s", places->size ? ", " : "", place);
}

static void list_names(struct renamer *renamer, struct buffer *places)
{
    int32_t listed = -1;
    for (size_t i = 0; i < renamer->names.table.count; i++) {
        const struct name_record *record = renamer->names.by_id[i];
        struct span text = renamer->new_texts[i];
        buffer_truncate(&renamer->text, 0);
        if (!text.data && name_decode(record, &renamer->text))
            text = buffer_span(&renamer->text);
        if (record->key.id == listed || !mentions_old_family(renamer, text))
            continue;
        listed = record->key.id;
        add_place(places, "name.");
        buffer_printf(places, "%u", record->key.id);
        if (name_id_word(record->key.id))
            buffer_printf(places, " (%s)", name_id_word(record->key.id));
    }
}

static void list_other_tables(const struct renamer *renamer, struct buffer *places)
{
    struct cff cff;
    struct span text;
    if (face_cff(renamer->face, &cff, NULL) == LOOKUP_FOUND) {
        if (cff_string(&cff, cff.top_dict, CFF_NOTICE, &text) && mentions_old_family(renamer, text))
            add_place(places, "the CFF's Notice");
        if (cff_string(&cff, cff.top_dict, CFF_COPYRIGHT, &text) &&
            mentions_old_family(renamer, text))
            add_place(places, "the CFF's Copyright");
    }
    if (face_has_table(renamer->face, TAG_PCLT) &&
        face_table(renamer->face, TAG_PCLT, &text, NULL)) {
        enum {
            TYPEFACE_OFFSET = 20,
            TYPEFACE_SIZE = 16
        };
        struct reader reader = reader_at(text, TYPEFACE_OFFSET);
        text = read_span(&reader, TYPEFACE_SIZE);
        if (mentions_old_family(renamer, text))
            add_place(places, "the PCLT table");
    }
    if (container_info(font_container(face_font(renamer->face)))->has_web_metadata)
        add_place(places, "perhaps the WOFF metadata");
}

static bool list_leftovers(struct renamer *renamer)
{
    struct buffer places = {0};
    list_names(renamer, &places);
    list_other_tables(renamer, &places);
    if (places.size)
        report_notice(renamer->report, "old-name-remains", "'%.*s' remains in %s",
                      QUOTED(renamer->respelling.old.family), buffer_string(&places));
    bool listed = !(places.failed || renamer->text.failed) || report_no_memory(renamer->report);
    buffer_free(&places);
    return listed;
}

static bool rename_face(struct renamer *renamer, const struct rename *rename)
{
    static const unsigned ids[] = {NAME_ID_FAMILY,
                                   NAME_ID_UNIQUE,
                                   NAME_ID_FULL,
                                   NAME_ID_TYPOGRAPHIC_FAMILY,
                                   NAME_ID_MAC_FULL,
                                   NAME_ID_WWS_FAMILY,
                                   NAME_ID_VARIATIONS_PREFIX};
    if (!name_index_open(&renamer->names, renamer->face, &renamer->arena, renamer->report))
        return false;
    renamer->new_texts =
        arena_alloc(&renamer->arena, renamer->names.table.count, sizeof(struct span));
    if (!renamer->new_texts)
        return report_no_memory(renamer->report);
    read_spellings(renamer, text_trim(span_of_string(rename->family)));
    for (size_t i = 0; i < COUNT_OF(ids); i++)
        if (!rename_records(renamer, ids[i], NULL))
            return false;
    if (!rename_records(renamer, NAME_ID_POSTSCRIPT, &renamer->respelling.style) ||
        !rename_records(renamer, NAME_ID_CID_FINDFONT, &renamer->respelling.style) ||
        !rename_instances(renamer) ||
        !rename_in_cff(&renamer->respelling, renamer->face, renamer->changes, renamer->report))
        return false;
    if (renamer->is_cut_short)
        warn_of_cut_family(renamer->report);
    return span_equal(renamer->respelling.old.family, renamer->respelling.new.family) ||
           list_leftovers(renamer);
}

bool rename_resolve(const struct rename *rename, struct face *face, struct change_list *changes,
                    struct report *report)
{
    struct renamer renamer = {face, changes, report};
    enum lookup lookup = face_family_name(face, &renamer.text, report);
    struct span family = renamer.respelling.old.family = text_trim(keep_text(&renamer));
    bool resolved = lookup != LOOKUP_FAILED && (!renamer.text.failed || report_no_memory(report));
    if (resolved && rename_concerns(rename, family))
        resolved = lookup == LOOKUP_FOUND
                       ? rename_face(&renamer, rename)
                       : report_error(report, "no-family",
                                      "this font has no family name to change; give it one with "
                                      "'otmeta set name.family=TEXT'");
    buffer_free(&renamer.text);
    arena_free(&renamer.arena);
    return resolved;
}
