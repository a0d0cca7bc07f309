#include "edits/rename/restyle.h"

#include "base/text.h"

static bool is_style_name(uint16_t id)
{
    return id == NAME_ID_SUBFAMILY || id == NAME_ID_TYPOGRAPHIC_SUBFAMILY ||
           id == NAME_ID_WWS_SUBFAMILY;
}

/* What the language of `key` calls the old family, without any word of style; or empty. */
static struct span local_stem(struct restyler *restyler, struct name_key key)
{
    struct renamer *renamer = restyler->renamer;
    struct span none = span_of_string("");
    struct span local = renamer_sibling(renamer, key, NAME_ID_TYPOGRAPHIC_FAMILY, none);
    if (local.size && span_equal(restyler->naming->stem, naming_old_family(restyler->naming)))
        return local;
    local = local.size ? local : renamer_sibling(renamer, key, NAME_ID_FAMILY, none);
    return name_before(local, name_ending(local, ENDING_PLAIN));
}

/* A language keeps its own name for a family that stays or only gains a word, and its own words for
 * a style that stays. `old` is the record's text, and `english` is what it translated. */
static struct span translate(struct restyler *restyler, const struct target *target,
                             struct name_key key, struct span old, struct span english)
{
    struct renamer *renamer = restyler->renamer;
    const struct naming *naming = restyler->naming;
    if (old.size && span_equal(english, target->text))
        return old;
    if (is_style_name(target->id))
        return old.size && styles_equal(english, target->text, naming->plan->linking)
                   ? old
                   : target->text;
    struct span family = naming->plan->family, local = local_stem(restyler, key), added, mention;
    bool keeps_local = local.size && name_after_family(family, naming->stem, &added);
    bool is_full_name = target->id == NAME_ID_FULL || target->id == NAME_ID_MAC_FULL;
    if (is_full_name && restyler_is_style(restyler, style_within(english, naming->stem)) &&
        family_find(old, 0, keeps_local ? local : naming->stem, ENDS_WORD, &mention)) {
        size_t at = (size_t)(mention.data - old.data);
        buffer_append_span(&renamer->text, old);
        if (keeps_local)
            text_replace(&renamer->text, at + mention.size, 0, added);
        else
            text_replace(&renamer->text, at, mention.size, family);
        return renamer_keep(renamer);
    }
    if (!keeps_local || !name_after_abbreviation(target->text, naming->stem, &added))
        return target->text;
    buffer_append_span(&renamer->text, local);
    buffer_append_span(&renamer->text, added);
    return renamer_keep(renamer);
}

static bool is_translation(const struct restyler *restyler, const struct target *target,
                           struct name_key key)
{
    return target->id != NAME_ID_POSTSCRIPT && target->id != NAME_ID_UNIQUE &&
           !name_is_english(&restyler->renamer->names.table, key);
}

static struct span new_text(struct restyler *restyler, const struct target *target,
                            const struct name_record *record, struct span english)
{
    struct span old = renamer_text(restyler->renamer, record);
    bool is_own_wording =
        is_translation(restyler, target, record->key) && !span_equal(old, english);
    return is_own_wording ? translate(restyler, target, record->key, old, english) : target->text;
}

/* A translated name 16 or 17 may say more than the name 1 or 2 beside it. */
static bool says_nothing_more(struct restyler *restyler, const struct target *target,
                              struct name_range range, struct span english)
{
    struct renamer *renamer = restyler->renamer;
    uint16_t twin = target->id == NAME_ID_TYPOGRAPHIC_FAMILY ? NAME_ID_FAMILY : NAME_ID_SUBFAMILY;
    for (size_t i = range.first; i < range.end; i++) {
        const struct name_record *record = renamer->names.by_id[i];
        struct span text = new_text(restyler, target, record, english);
        if (!span_equal(text, target->text) && span_equal(english, target->text) &&
            !span_equal(text, renamer_sibling(renamer, record->key, twin, span_of_string(""))))
            return false;
    }
    return true;
}

static bool remove_name(struct renamer *renamer, uint16_t id, struct name_range range)
{
    for (size_t i = range.first; i < range.end; i++)
        renamer->new_texts[i] = span_of_string("");
    struct change change = {CHANGE_NAME_REMOVE, .name = name_pattern_of_id(id)};
    return change_list_add(renamer->changes, change, renamer->report);
}

/* False for a name in which the language has nothing of its own to say. */
static bool translate_added(struct restyler *restyler, const struct target *target,
                            struct name_key key, struct span *text)
{
    if (target->id == NAME_ID_TYPOGRAPHIC_FAMILY) {
        *text = translate(restyler, target, key, span_of_string(""), target->text);
        return true;
    }
    *text = renamer_sibling(restyler->renamer, key, NAME_ID_SUBFAMILY, target->text);
    return target->id == NAME_ID_TYPOGRAPHIC_SUBFAMILY &&
           restyler_is_style(restyler, old_name(restyler, NAME_ID_SUBFAMILY));
}

/* Puts the name beside each name 1 that lacks it. */
static bool add_records(struct restyler *restyler, const struct target *target, bool is_new)
{
    struct renamer *renamer = restyler->renamer;
    struct name_range range = name_index_range(&renamer->names, name_pattern_of_id(NAME_ID_FAMILY));
    bool is_typographic =
        target->id == NAME_ID_TYPOGRAPHIC_FAMILY || target->id == NAME_ID_TYPOGRAPHIC_SUBFAMILY;
    bool has_english = !is_new;
    for (size_t i = range.first; i < range.end; i++) {
        struct name_key key = renamer->names.by_id[i]->key;
        struct change change = {CHANGE_NAME_TEXT, .name = name_pattern_of_key(key),
                                .data = target->text};
        change.name.id = target->id;
        bool is_english = name_is_english(&renamer->names.table, key);
        bool is_wanted = is_new || is_typographic || key.platform == PLATFORM_WINDOWS;
        has_english |= is_english;
        if (!is_english)
            is_wanted = is_new && translate_added(restyler, target, key, &change.data);
        if (is_wanted && !name_index_sibling(&renamer->names, key, target->id) &&
            !change_list_add(renamer->changes, change, renamer->report))
            return false;
    }
    struct change change = {CHANGE_NAME_TEXT, .name = name_pattern_of_id(target->id),
                            .data = target->text};
    return has_english || change_list_add(renamer->changes, change, renamer->report);
}

bool restyle_records(struct restyler *restyler, const struct target *target, bool is_in_use)
{
    struct renamer *renamer = restyler->renamer;
    struct name_range range = name_index_range(&renamer->names, name_pattern_of_id(target->id));
    struct span english = renamer_name(renamer, target->id);
    bool is_new = range.first == range.end;
    if (target->presence == MUST_BE_PRESENT && !add_records(restyler, target, is_new))
        return false;
    if (!is_new && target->presence == IS_REDUNDANT && !is_in_use &&
        says_nothing_more(restyler, target, range, english))
        return remove_name(renamer, target->id, range);
    for (size_t i = range.first; i < range.end; i++) {
        const struct name_record *record = renamer->names.by_id[i];
        struct span old = renamer_text(renamer, record);
        bool is_text = name_decode(record, &renamer->text);
        buffer_truncate(&renamer->text, 0);
        if (!is_text && is_translation(restyler, target, record->key)) {
            if (!renamer_pass_over(renamer, record->key))
                return false;
            continue;
        }
        struct span text = new_text(restyler, target, record, english);
        if (is_translation(restyler, target, record->key) && span_equal(text, old))
            continue;
        if (!renamer_set(renamer, i, text))
            return false;
    }
    return true;
}
