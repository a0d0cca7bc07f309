/* A family's name in another language. Each name is its English one with the family replaced, so
 * the faces are grouped and linked as in English. */
#include "edits/rename/renamer.h"

#include "base/text.h"
#include "tables/languages.h"

struct translator {
    struct renamer *renamer;
    struct name_key key;  /* of the language's records; the id does not count */
    struct span old, new; /* the family in English, and in the language */
};

static struct span local_name(struct translator *translator, uint16_t id, struct span otherwise)
{
    return renamer_sibling(translator->renamer, translator->key, id, otherwise);
}

static bool put_name(struct translator *translator, uint16_t id, struct span text)
{
    struct change change = {CHANGE_NAME_TEXT, .name = name_pattern_of_key(translator->key),
                            .data = text};
    change.name.id = id;
    return text.size == 0 ||
           change_list_add(translator->renamer->changes, change, translator->renamer->report);
}

/* Nothing is written where English has no such name, unless the language has an old one. */
static bool put_family(struct translator *translator, uint16_t id)
{
    struct renamer *renamer = translator->renamer;
    struct span english = renamer_name(renamer, id), words;
    if (!english.size && !local_name(translator, id, english).size)
        return true;
    if (!name_after_abbreviation(english, translator->old, &words))
        words = english;
    words = text_trim(words);
    buffer_append_span(&renamer->text, translator->new);
    buffer_append_string(&renamer->text, words.size ? " " : "");
    buffer_append_span(&renamer->text, words);
    return put_name(translator, id, renamer_keep(renamer));
}

/* The language's own word for a style stays. */
static bool put_style(struct translator *translator, uint16_t id)
{
    struct span english = renamer_name(translator->renamer, id);
    struct span local = local_name(translator, id, english);
    return put_name(translator, id, style_named(local) == STYLE_NONE ? local : english);
}

static bool put_full_name(struct translator *translator, struct span kept_words)
{
    struct renamer *renamer = translator->renamer;
    uint16_t id = (uint16_t)names_preferred_id(&renamer->names.table, NAME_ID_SUBFAMILY);
    struct span style = local_name(translator, id, renamer_name(renamer, id));
    struct span english = renamer_name(renamer, NAME_ID_FULL);
    buffer_append_span(&renamer->text, translator->new);
    style_append_except(&renamer->text, kept_words, style);
    struct face_name name = {renamer_keep(renamer), style};
    scheme_append_full_name(&renamer->text, name, english);
    return put_name(translator, NAME_ID_FULL, renamer_keep(renamer));
}

bool rename_in_language(struct renamer *renamer, const struct naming *naming, const char *tag)
{
    uint16_t language;
    if (!language_parse(span_of_string(tag), &language, renamer->report))
        return false;
    const struct naming_plan *plan = naming->plan;
    const struct name_record *english =
        names_pick(&renamer->names.table,
                   (struct name_pattern){PLATFORM_WINDOWS, NAME_ANY, NAME_ANY, NAME_ID_FAMILY});
    /* A symbol font's names have encoding 0, as its cmap has. */
    uint16_t encoding = !english || english->key.encoding != 0;
    struct translator translator = {renamer,
                                    {PLATFORM_WINDOWS, encoding, language},
                                    name_before(naming_old_family(naming), plan->kept_words),
                                    plan->family};
    return put_family(&translator, NAME_ID_FAMILY) && put_style(&translator, NAME_ID_SUBFAMILY) &&
           put_full_name(&translator, plan->kept_words) &&
           put_family(&translator, NAME_ID_TYPOGRAPHIC_FAMILY) &&
           put_style(&translator, NAME_ID_TYPOGRAPHIC_SUBFAMILY) &&
           put_family(&translator, NAME_ID_WWS_FAMILY) &&
           put_style(&translator, NAME_ID_WWS_SUBFAMILY);
}
