/* Respells the records of one name, in every language, and the instances' PostScript names. */
#include "edits/rename/renamer.h"

#include "base/text.h"
#include "tables/fvar.h"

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

static void respell(struct renamer *renamer, const struct respelling *respelling, unsigned id,
                    const struct context *context)
{
    struct buffer *text = &renamer->text;
    switch (id) {
    case NAME_ID_FAMILY:
        respell_menu_name(respelling, context->style, context->linked, text);
        break;
    case NAME_ID_WWS_FAMILY:
        respell_menu_name(respelling, context->style, context->wws_style, text);
        break;
    case NAME_ID_TYPOGRAPHIC_FAMILY:
        if (respelling->kept_words.size && !respelling->suffix.size)
            text_replace(text, 0, text->size,
                         name_before(respelling->new.family, renamer->respelling.kept_words));
        else
            respell_family(respelling, text);
        break;
    case NAME_ID_SUBFAMILY:
    case NAME_ID_TYPOGRAPHIC_SUBFAMILY:
    case NAME_ID_WWS_SUBFAMILY:
        style_append_except(text, renamer_keep(renamer), respelling->absorbed_words);
        buffer_append_string(text, text->size ? "" : style_subfamily(STYLE_REGULAR));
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

/* Where the new family only adds words to the old, a translation stays, and gains them too. */
static struct respelling respelling_for(const struct renamer *renamer, struct name_key key)
{
    struct respelling respelling = renamer->respelling;
    struct span added;
    if (!name_is_english(&renamer->names.table, key) && !respelling.suffix.size &&
        name_after_family(respelling.new.family, respelling.old.family, &added) && added.size &&
        added.data[0] == ' ' && key.id != NAME_ID_UNIQUE)
        respelling.suffix = text_trim(added);
    respelling.longest =
        key.id < FIRST_OWN_NAME_ID ? LONGEST_POSTSCRIPT_NAME : LONGEST_BUILT_INSTANCE_NAME;
    return respelling;
}

/* A family that only gets other capitals or spaces still has the same name in another script. */
static bool translation_stays(const struct renamer *renamer, struct name_key key)
{
    const struct spellings *old = &renamer->respelling.old;
    struct span text = buffer_span(&renamer->text), mention;
    bool is_display_name = key.id == NAME_ID_FAMILY || key.id == NAME_ID_TYPOGRAPHIC_FAMILY ||
                           key.id == NAME_ID_WWS_FAMILY || key.id == NAME_ID_FULL ||
                           key.id == NAME_ID_MAC_FULL;
    return is_display_name && !name_is_english(&renamer->names.table, key) &&
           names_are_spelt_alike(old->family, renamer->respelling.new.family) &&
           !family_find(text, 0, old->family, MAY_RUN_ON, &mention);
}

bool rename_records(struct renamer *renamer, unsigned id, const struct span *style)
{
    struct name_range range = name_index_range(&renamer->names, name_pattern_of_id(id));
    for (size_t i = range.first; i < range.end; i++) {
        const struct name_record *record = renamer->names.by_id[i];
        struct context context =
            style ? (struct context){*style} : enter_language(renamer, record->key);
        renamer->new_texts[i] = span_of_string("");
        buffer_truncate(&renamer->text, 0);
        if (!name_decode(record, &renamer->text)) {
            if (!renamer_pass_over(renamer, record->key))
                return false;
            continue;
        }
        if (translation_stays(renamer, record->key))
            continue;
        struct respelling respelling = respelling_for(renamer, record->key);
        if (style)
            respelling.suffix = renamer->respelling.suffix;
        respell(renamer, &respelling, id, &context);
        if (!renamer_set(renamer, i, renamer_keep(renamer)))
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
            if (!renamer_set(renamer, i, renamer->respelling.new.postscript_name))
                return false;
        return true;
    }
    struct span style = renamer_sibling(renamer, renamer->names.by_id[range.end - 1]->key,
                                        instance.subfamily_name_id, span_of_string(""));
    return respelling_keeps_family(&renamer->respelling) || rename_records(renamer, id, &style);
}

static bool is_its_own_prefix(struct renamer *renamer, struct span family)
{
    buffer_truncate(&renamer->text, 0);
    variations_prefix_build(&renamer->text, family, false);
    return span_equal(renamer_keep(renamer), family);
}

/* fontconfig has FreeType build each instance's PostScript name from the family's letters and
 * digits. FreeType 2.12 gives up at a space, so the font must then state them, in name 25. */
static bool state_prefix(struct renamer *renamer)
{
    const struct respelling *respelling = &renamer->respelling;
    struct span family = name_before(respelling->new.family, respelling->kept_words);
    if (!is_its_own_prefix(renamer, respelling->old.family) || is_its_own_prefix(renamer, family))
        return true;
    variations_prefix_build(&renamer->text, respelling->new.compact, false);
    return renamer_add(renamer, NAME_ID_VARIATIONS_PREFIX, renamer_keep(renamer));
}

bool rename_instances(struct renamer *renamer)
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
    return !fvar.instance_count || state_prefix(renamer);
}
