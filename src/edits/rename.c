#include "edits/rename.h"

#include "base/text.h"
#include "edits/family_text.h"
#include "edits/rename_cff.h"
#include "edits/rename_leftovers.h"
#include "edits/restyle.h"
#include "tables/fvar.h"

static bool is_one_line(struct span text)
{
    bool is_line = text.size && utf8_is_valid(text);
    for (size_t i = 0; i < text.size; i++)
        is_line &= text.data[i] >= ' ' && text.data[i] != 0x7F;
    return is_line;
}

static bool check_text(const char *given, const char *what, struct report *report)
{
    struct span text = text_trim(span_of_string(given));
    if (!is_one_line(text))
        return report_error(report, "bad-value", "'%s' cannot %s; give one line of UTF-8", given,
                            what);
    return postscript_can_spell(text) ||
           report_error(report, "bad-value",
                        "'%s' has no Latin letter to make PostScript names from; rename to a "
                        "Latin name, then add a translation with 'otmeta set "
                        "name.1@3,1,LANGUAGE=TEXT'",
                        given);
}

static bool check_style(const char *style, struct report *report)
{
    struct span rest = span_of_string(style);
    struct style_meaning meaning = style_meaning(rest);
    if (!meaning.has_known_word && !meaning.has_unknown_word)
        return report_error(report, "bad-value",
                            "'%s' cannot name a style; give words such as 'Bold Italic'", style);
    return check_text(style, "name a style", report) &&
           (!meaning.is_contradictory ||
            report_error(report, "bad-value",
                         "the style '%s' has two weights or two widths; give one of each", style));
}

bool rename_check(const struct rename *rename, struct report *report)
{
    if (rename->suffix && (rename->family || rename->style_source != STYLE_KEPT))
        return report_error(report, "conflicting-values",
                            "a suffix is added to the names that a font has; give it a new family "
                            "or style in a rename of its own");
    if (rename->suffix)
        return check_text(rename->suffix, "end a family's name", report);
    return check_text(rename->family, "name a family", report) &&
           (rename->style_source != STYLE_GIVEN || check_style(rename->style, report));
}

bool rename_concerns(const struct rename *rename, struct span family)
{
    return !rename->from || text_equals_any_case(text_trim(family), rename->from);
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
        .linked = renamer_sibling(renamer, key, NAME_ID_SUBFAMILY, renamer->respelling.style)};
    context.style = renamer_sibling(renamer, key, NAME_ID_TYPOGRAPHIC_SUBFAMILY,
                                    has_typographic ? renamer->respelling.style : context.linked);
    context.wws_style = renamer_sibling(renamer, key, NAME_ID_WWS_SUBFAMILY, context.style);
    renamer->respelling.old.local = renamer_sibling(
        renamer, key, has_typographic ? NAME_ID_TYPOGRAPHIC_FAMILY : NAME_ID_FAMILY, none);
    return context;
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
        if (renamer->respelling.kept_words.size)
            text_replace(text, 0, text->size,
                         name_before(respelling->new.family, renamer->respelling.kept_words));
        else
            respell_family(respelling, text);
        break;
    case NAME_ID_FULL:
    case NAME_ID_MAC_FULL:
        respell_full_name(respelling, context->style, text);
        break;
    case NAME_ID_UNIQUE:
        respell_unique_id(respelling, text);
        break;
    case NAME_ID_VARIATIONS_PREFIX:
        respell_variations_prefix(respelling, text);
        break;
    case NAME_ID_CID_FINDFONT:
        renamer->is_cut_short |= !respell_findfont_name(respelling, context->style, text);
        break;
    default:
        renamer->is_cut_short |= !respell_postscript_name(respelling, context->style, text);
    }
}

/* `style` is for a PostScript name, which is the same in every language; NULL for any other. */
static bool rename_records(struct renamer *renamer, unsigned id, const struct span *style)
{
    struct name_range range = name_index_range(&renamer->names, name_pattern_of_id(id));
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
        if (!renamer_set(renamer, i, renamer_keep(renamer), renamer->changes))
            return false;
    }
    return true;
}

/* The default instance is the font itself, and has the font's PostScript name. */
static bool follows_name_6(struct renamer *renamer, struct fvar_instance instance)
{
    const struct spellings *old = &renamer->respelling.old, *new = &renamer->respelling.new;
    bool is_restyled =
        new->full_name.size && !span_equal(old->postscript_name, new->postscript_name);
    return instance.is_default &&
           (is_restyled ||
            span_equal(renamer_name(renamer, instance.postscript_name_id), old->postscript_name));
}

static bool rename_instance(struct renamer *renamer, struct fvar_instance instance)
{
    uint16_t id = instance.postscript_name_id;
    struct name_range range = name_index_range(&renamer->names, name_pattern_of_id(id));
    if (id < FIRST_OWN_NAME_ID || id == instance.subfamily_name_id || range.first == range.end ||
        renamer->new_texts[range.first].data)
        return true;
    if (follows_name_6(renamer, instance)) {
        for (size_t i = range.first; i < range.end; i++)
            if (!renamer_set(renamer, i, renamer->respelling.new.postscript_name, renamer->changes))
                return false;
        return true;
    }
    struct span style = renamer_sibling(renamer, renamer->names.by_id[range.end - 1]->key,
                                        instance.subfamily_name_id, span_of_string(""));
    return respelling_keeps_family(&renamer->respelling) || rename_records(renamer, id, &style);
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
    for (size_t i = 0; i < fvar.instance_count; i++)
        if (!rename_instance(renamer, fvar_instance(&fvar, i)))
            return false;
    return true;
}

static void read_spellings(struct renamer *renamer)
{
    struct respelling *respelling = &renamer->respelling;
    struct spellings *old = &respelling->old, *new = &respelling->new;
    respelling->style = renamer_name(renamer, NAME_ID_TYPOGRAPHIC_SUBFAMILY);
    if (respelling->style.size == 0)
        respelling->style = renamer_name(renamer, NAME_ID_SUBFAMILY);
    respelling->is_italic = style_is_italic(face_style(renamer->face));
    old->compact =
        renamer_compact(renamer, name_before(old->family, renamer->respelling.kept_words));
    new->compact =
        renamer_compact(renamer, name_before(new->family, renamer->respelling.kept_words));
    old->prefix = renamer_name(renamer, NAME_ID_VARIATIONS_PREFIX);
    buffer_append_span(&renamer->text, old->prefix);
    respell_variations_prefix(respelling, &renamer->text);
    new->prefix = renamer_keep(renamer);
    old->postscript_name = renamer_name(renamer, NAME_ID_POSTSCRIPT);
    buffer_append_span(&renamer->text, old->postscript_name);
    respell_postscript_name(respelling, respelling->style, &renamer->text);
    new->postscript_name = renamer_keep(renamer);
}

/* Whether the words that end the family's name are the only ones to tell the face's style. They are
 * where `Old Light` is `Old-Light` in PostScript, and where `Old Slanted` leans. */
static bool ending_is_style(struct renamer *renamer, struct span stem, struct span ending)
{
    struct span rest;
    if (renamer_name(renamer, NAME_ID_TYPOGRAPHIC_SUBFAMILY).size)
        return false;
    if (style_is_sloped(style_meaning(ending)) &&
        face_number_or(renamer->face, POST_italicAngle, 0) &&
        !style_is_sloped(style_meaning(renamer_name(renamer, NAME_ID_SUBFAMILY))))
        return true;
    return !renamer_name(renamer, NAME_ID_TYPOGRAPHIC_FAMILY).size &&
           name_after_family(renamer_name(renamer, NAME_ID_POSTSCRIPT), stem, &rest) && rest.size &&
           rest.data[0] == '-' && name_after_family(span_from(rest, 1), ending, &rest);
}

/* Such words stay in the names, unless the new family ends in others or is the old without them. */
static void keep_style_words(struct renamer *renamer)
{
    struct span old = renamer->respelling.old.family, new = renamer->respelling.new.family;
    struct span ending = name_ending(old, ENDING_PLAIN), stem = name_before(old, ending);
    if (!style_has_role(ending, ROLES_OF_WWS, (struct linking){0}) ||
        name_ending(new, ENDING_PLAIN).size || names_are_spelt_alike(new, stem))
        return;
    if (!ending_is_style(renamer, stem, ending)) {
        report_add(renamer->report, SEVERITY_NOTICE, "style-word-ignored",
                   "'%.*s' is taken for a part of the old family's name, and goes with it; to keep "
                   "it, put it in the new name",
                   QUOTED(text_trim(ending)));
        return;
    }
    renamer->respelling.kept_words = text_trim(ending);
    buffer_append_span(&renamer->text, new);
    buffer_append_string(&renamer->text, ascii_is_joiner(ending.data[0]) ? "" : " ");
    buffer_append_span(&renamer->text, ending);
    renamer->respelling.new.family = renamer_keep(renamer);
}

static bool add_name(struct renamer *renamer, uint16_t id, struct span text)
{
    struct change change = {CHANGE_NAME_TEXT, .name = name_pattern_of_id(id), .data = text};
    return renamer_name(renamer, id).size ||
           change_list_add(renamer->changes, change, renamer->report);
}

/* With words kept in name 1, only these two can say which is the family and which the style. */
static bool add_typographic_names(struct renamer *renamer)
{
    struct span family =
        name_before(renamer->respelling.new.family, renamer->respelling.kept_words);
    buffer_truncate(&renamer->text, 0);
    style_append_tidied(&renamer->text, renamer->respelling.kept_words);
    if (style_named(renamer->respelling.style) != STYLE_REGULAR)
        style_append_except(&renamer->text, renamer->respelling.style,
                            renamer->respelling.kept_words);
    return add_name(renamer, NAME_ID_TYPOGRAPHIC_SUBFAMILY, renamer_keep(renamer)) &&
           add_name(renamer, NAME_ID_TYPOGRAPHIC_FAMILY, family);
}

static bool rename_family(struct renamer *renamer)
{
    static const unsigned ids[] = {NAME_ID_FAMILY,   NAME_ID_UNIQUE,
                                   NAME_ID_FULL,     NAME_ID_TYPOGRAPHIC_FAMILY,
                                   NAME_ID_MAC_FULL, NAME_ID_WWS_FAMILY};
    for (size_t i = 0; i < COUNT_OF(ids); i++)
        if (!rename_records(renamer, ids[i], NULL))
            return false;
    return rename_records(renamer, NAME_ID_POSTSCRIPT, &renamer->respelling.style) &&
           (!renamer->respelling.kept_words.size || add_typographic_names(renamer));
}

static void warn_of_long_names(struct renamer *renamer)
{
    struct name_range range = name_index_range(&renamer->names, name_pattern_of_id(NAME_ID_FAMILY));
    size_t longest = 0;
    for (size_t i = range.first; i < range.end; i++) {
        struct span text = renamer->new_texts[i];
        size_t count = utf8_length(text);
        if (count > longest && !name_reads_as(renamer->names.by_id[i], text, &renamer->text))
            longest = count;
    }
    if (longest > LONGEST_MENU_NAME)
        report_warning(renamer->report, "name-too-long",
                       "name 1 has %zu characters, and Windows menus take 31; shorten it with "
                       "'otmeta set name.1=TEXT'",
                       longest);
    if (renamer->is_cut_short)
        warn_of_cut_family(renamer->report);
}

/* `naming` is NULL where the style is to stay. */
static bool rename_face(struct renamer *renamer, const struct naming_plan *plan,
                        const struct naming *naming)
{
    struct respelling *respelling = &renamer->respelling;
    if (!name_index_open(&renamer->names, renamer->face, &renamer->arena, renamer->report))
        return false;
    renamer->new_texts =
        arena_alloc(&renamer->arena, renamer->names.table.count, sizeof(struct span));
    if (!renamer->new_texts)
        return report_no_memory(renamer->report);
    if (!naming && !respelling->suffix.size)
        keep_style_words(renamer);
    read_spellings(renamer);
    if (naming ? !restyle(renamer, plan, naming) : !rename_family(renamer))
        return false;
    if (naming)
        respelling->style = naming->style;
    bool keeps_family = respelling_keeps_family(respelling);
    if (keeps_family && !respelling->new.full_name.size)
        return true;
    if (!rename_records(renamer, NAME_ID_CID_FINDFONT, &respelling->style) ||
        !(keeps_family || rename_records(renamer, NAME_ID_VARIATIONS_PREFIX, NULL)) ||
        !rename_instances(renamer) ||
        !rename_in_cff(respelling, renamer->face, renamer->changes, renamer->report))
        return false;
    warn_of_long_names(renamer);
    return keeps_family || respelling->suffix.size || rename_list_leftovers(renamer);
}

static bool ends_with_word(struct span text, const char *word)
{
    size_t size = strlen(word);
    return text.size > size && text.data[text.size - size - 1] == ' ' &&
           text_equals_any_case(span_from(text, text.size - size), word);
}

static bool rename_as_asked(struct renamer *renamer, const struct rename *rename)
{
    struct respelling *respelling = &renamer->respelling;
    if (rename->suffix) {
        buffer_append_span(&renamer->text, text_trim(span_of_string(rename->suffix)));
        respelling->suffix = renamer_keep(renamer);
        if (ends_with_word(respelling->old.family, (const char *)respelling->suffix.data))
            return true;
        buffer_append_span(&renamer->text, respelling->old.family);
        respell_family(respelling, &renamer->text);
        respelling->new.family = renamer_keep(renamer);
    } else {
        respelling->new.family = text_trim(span_of_string(rename->family));
    }
    if (rename->style_source == STYLE_KEPT)
        return respelling_keeps_family(respelling) || rename_face(renamer, NULL, NULL);
    const struct naming *naming = naming_plan_find(rename->plan, renamer->face);
    if (!naming)
        return report_error(renamer->report, "style-unknown",
                            "this face was not there when the family's styles were read; run the "
                            "command again");
    respelling->old.family = naming->stem;
    return rename_face(renamer, rename->plan, naming);
}

bool rename_resolve(const struct rename *rename, struct face *face, struct change_list *changes,
                    struct report *report)
{
    struct renamer renamer = {face, changes, report};
    enum lookup lookup = face_family_name(face, &renamer.text, report);
    struct span family = renamer.respelling.old.family = text_trim(renamer_keep(&renamer));
    bool resolved = lookup != LOOKUP_FAILED;
    if (resolved && !renamer.text.failed && rename_concerns(rename, family))
        resolved = lookup == LOOKUP_FOUND || rename->style_source != STYLE_KEPT
                       ? rename_as_asked(&renamer, rename)
                       : report_error(report, "no-family",
                                      "this font has no family name to change; give it one with "
                                      "'otmeta rename FAMILY --style STYLE'");
    resolved = resolved && (!renamer.text.failed || report_no_memory(report));
    buffer_free(&renamer.text);
    arena_free(&renamer.arena);
    return resolved;
}
