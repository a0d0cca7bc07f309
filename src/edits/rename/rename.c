/* One face of a rename: what its old and new family are, and which of its names follow them. */
#include "edits/rename/renamer.h"

#include "base/text.h"

static void read_spellings(struct renamer *renamer)
{
    struct respelling *respelling = &renamer->respelling;
    struct spellings *old = &respelling->old, *new = &respelling->new;
    respelling->style =
        renamer_name(renamer, names_preferred_id(&renamer->names.table, NAME_ID_SUBFAMILY));
    respelling->longest = LONGEST_POSTSCRIPT_NAME;
    respelling->is_italic = style_is_italic(face_style(renamer->face));
    respelling->is_variable = face_has_table(renamer->face, TAG_FVAR);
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

/* Words of style that ended the old family follow the new one. */
static void keep_style_words(struct renamer *renamer, struct span ending)
{
    struct respelling *respelling = &renamer->respelling;
    respelling->kept_words = text_trim(ending);
    buffer_append_span(&renamer->text, respelling->new.family);
    buffer_append_string(&renamer->text, ascii_is_joiner(ending.data[0]) ? "" : " ");
    buffer_append_span(&renamer->text, ending);
    respelling->new.family = renamer_keep(renamer);
}

/* The kept words, and what the Subfamily adds to them. */
static struct span whole_style(struct renamer *renamer)
{
    const struct respelling *respelling = &renamer->respelling;
    buffer_truncate(&renamer->text, 0);
    style_append_tidied(&renamer->text, respelling->kept_words);
    if (style_named(respelling->style) != STYLE_REGULAR)
        style_append_except(&renamer->text, respelling->style, respelling->kept_words);
    return renamer_keep(renamer);
}

/* With words kept in name 1, only these two can say which is the family and which the style. */
static bool add_typographic_names(struct renamer *renamer)
{
    const struct respelling *respelling = &renamer->respelling;
    return renamer_add(renamer, NAME_ID_TYPOGRAPHIC_SUBFAMILY, whole_style(renamer)) &&
           renamer_add(renamer, NAME_ID_TYPOGRAPHIC_FAMILY,
                       name_before(respelling->new.family, respelling->kept_words));
}

/* Once `Old Medium` is the family `New`, its `-Regular` is the name of another instance. */
static bool name_for_default_instance(struct renamer *renamer)
{
    struct respelling *respelling = &renamer->respelling;
    struct name_range range =
        name_index_range(&renamer->names, name_pattern_of_id(NAME_ID_POSTSCRIPT));
    struct span style = whole_style(renamer);
    renamer->is_cut_short |= !postscript_name_build(&renamer->text, respelling->new.compact, style);
    respelling->new.postscript_name = renamer_keep(renamer);
    for (size_t i = range.first; i < range.end; i++)
        if (!renamer_set(renamer, i, respelling->new.postscript_name))
            return false;
    return true;
}

static bool rename_each(struct renamer *renamer, const unsigned *ids)
{
    for (; *ids; ids++)
        if (!rename_records(renamer, *ids, NULL))
            return false;
    return true;
}

static bool rename_family(struct renamer *renamer, const struct member *member)
{
    static const unsigned families[] = {NAME_ID_FAMILY, NAME_ID_TYPOGRAPHIC_FAMILY,
                                        NAME_ID_WWS_FAMILY, 0};
    static const unsigned faces[] = {NAME_ID_UNIQUE, NAME_ID_FULL, NAME_ID_MAC_FULL, 0};
    static const unsigned styles[] = {NAME_ID_SUBFAMILY, NAME_ID_TYPOGRAPHIC_SUBFAMILY,
                                      NAME_ID_WWS_SUBFAMILY, 0};
    const struct respelling *respelling = &renamer->respelling;
    if (respelling->kept_words.size && !add_typographic_names(renamer))
        return false;
    /* From `Old Thin` to `Old`, the face only learns which is its family. */
    if (respelling_keeps_family(respelling))
        return rename_records(renamer, NAME_ID_TYPOGRAPHIC_FAMILY, NULL);
    struct span rest;
    bool hides_default =
        respelling->kept_words.size && member->axis_count &&
        name_after_family(respelling->old.postscript_name, respelling->old.family, &rest) &&
        style_named(rest) != STYLE_NONE;
    return (hides_default ? name_for_default_instance(renamer)
                          : rename_records(renamer, NAME_ID_POSTSCRIPT, &respelling->style)) &&
           rename_each(renamer, families) && rename_each(renamer, faces) &&
           (!respelling->absorbed_words.size || rename_each(renamer, styles));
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
                       "%s has %zu characters, and Windows menus take 31; shorten it with "
                       "'otmeta set name.1=TEXT'",
                       name_id_text(NAME_ID_FAMILY).text, longest);
    if (renamer->is_cut_short)
        warn_of_cut_family(renamer->report);
}

static bool rename_face(struct renamer *renamer, const struct naming *naming)
{
    struct respelling *respelling = &renamer->respelling;
    bool is_restyle = naming->plan->source != STYLE_KEPT;
    read_spellings(renamer);
    if (is_restyle ? !restyle(renamer, naming) : !rename_family(renamer, naming->member))
        return false;
    if (is_restyle)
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
    return keeps_family || rename_review_notices(renamer, !respelling->suffix.size);
}

static bool ends_with_word(struct span text, const char *word)
{
    size_t size = strlen(word);
    return text.size > size && text.data[text.size - size - 1] == ' ' &&
           text_equals_any_case(span_from(text, text.size - size), word);
}

static bool rename_as_asked(struct renamer *renamer, const struct rename *rename,
                            const struct naming *naming)
{
    const struct naming_plan *plan = naming->plan;
    struct respelling *respelling = &renamer->respelling;
    if (rename->language)
        return rename_in_language(renamer, naming, rename->language);
    respelling->old.family = plan->source == STYLE_KEPT ? naming_old_family(naming) : naming->stem;
    respelling->new.family = plan->family;
    if (rename->suffix) {
        buffer_append_span(&renamer->text, text_trim(span_of_string(rename->suffix)));
        respelling->suffix = renamer_keep(renamer);
        if (ends_with_word(respelling->old.family, (const char *)respelling->suffix.data))
            return true;
        buffer_append_span(&renamer->text, respelling->old.family);
        respell_family(respelling, &renamer->text);
        respelling->new.family = renamer_keep(renamer);
    } else if (plan->source == STYLE_KEPT) {
        if (respelling_keeps_family(respelling))
            return true;
        if (plan->kept_words.size)
            keep_style_words(renamer, plan->kept_words);
        if (!naming->member->axis_count)
            respelling->absorbed_words = plan->absorbed_words;
    }
    return rename_face(renamer, naming);
}

static bool check_face(struct renamer *renamer, const struct rename *rename,
                       const struct naming *naming)
{
    struct report *report = renamer->report;
    enum lookup lookup = face_family_name(renamer->face, &renamer->text, report);
    buffer_truncate(&renamer->text, 0);
    if (lookup == LOOKUP_FAILED)
        return false;
    if (!naming)
        return rename->from || report_error(report, "style-unknown",
                                            "this face was not there when the family's names were "
                                            "read; run the command again");
    if (naming->plan->is_refused)
        return report_error(
            report, "nothing-written",
            "the family '%.*s' stays as it is, since one of its faces cannot be named",
            QUOTED(naming->plan->family));
    return naming_old_family(naming).size ||
           (rename->family && rename->style_source != STYLE_KEPT) ||
           report_error(report, "no-family",
                        "this font has no family name to change; give it one with 'otmeta rename "
                        "FAMILY --style STYLE'");
}

bool rename_resolve(const struct rename *rename, struct face *face, struct change_list *changes,
                    struct report *report)
{
    const struct naming *naming = rename_naming_of(rename, face);
    struct renamer renamer = {face, changes, report};
    bool ok = check_face(&renamer, rename, naming);
    if (ok && naming && !naming->is_bystander)
        ok = renamer_open(&renamer) && rename_as_asked(&renamer, rename, naming);
    ok = ok && (!renamer.text.failed || report_no_memory(report));
    buffer_free(&renamer.text);
    arena_free(&renamer.arena);
    return ok;
}
