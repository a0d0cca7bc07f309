#include "edits/restyle_records.h"

#include "base/text.h"
#include "edits/family_text.h"

struct span restyler_old_name(const struct restyler *restyler, unsigned id)
{
    return member_name(restyler->naming->member, id);
}

bool restyler_is_style(const struct restyler *restyler, struct span words)
{
    return styles_equal(words, restyler->naming->style, restyler->plan->linking);
}

bool restyler_names_face(const struct restyler *restyler, struct span name)
{
    struct span rest;
    return restyler->keeps_family && name_after_family(name, restyler->plan->family, &rest) &&
           restyler_is_style(restyler, rest);
}

static bool is_style_name(uint16_t id)
{
    return id == NAME_ID_SUBFAMILY || id == NAME_ID_TYPOGRAPHIC_SUBFAMILY ||
           id == NAME_ID_WWS_SUBFAMILY;
}

/* A language keeps its own name for a family that stays, and its own words for a style that stays.
 * `old` is the record's text, and `english` is what it translated. */
static struct span translate(struct restyler *restyler, const struct target *target,
                             struct name_key key, struct span old, struct span english)
{
    struct renamer *renamer = restyler->renamer;
    if (old.size &&
        (span_equal(english, target->text) ||
         (is_style_name(target->id) ? styles_equal(english, target->text, restyler->plan->linking)
                                    : english.size && span_equal(english, target->tolerated))))
        return old;
    struct span family = restyler->plan->family, none = span_of_string(""), rest, mention;
    if ((target->id == NAME_ID_FULL || target->id == NAME_ID_MAC_FULL) &&
        name_after_family(english, restyler->naming->stem, &rest) &&
        restyler_is_style(restyler, rest) &&
        family_find(old, 0, restyler->naming->stem, ENDS_WORD, &mention)) {
        buffer_append_span(&renamer->text, old);
        text_replace(&renamer->text, (size_t)(mention.data - old.data), mention.size, family);
        return renamer_keep(renamer);
    }
    struct span local = renamer_sibling(renamer, key, NAME_ID_TYPOGRAPHIC_FAMILY,
                                        renamer_sibling(renamer, key, NAME_ID_FAMILY, none));
    if (is_style_name(target->id) || local.size == 0 ||
        !span_equal(restyler->naming->stem, family) || text_find(target->text, family, 0) != 0)
        return target->text;
    if (!restyler->keeps_family ||
        !name_index_sibling(&renamer->names, key, NAME_ID_TYPOGRAPHIC_FAMILY))
        local = name_before(local, name_ending(local, ENDING_PLAIN));
    buffer_append_span(&renamer->text, local);
    buffer_append_span(&renamer->text, span_from(target->text, family.size));
    return renamer_keep(renamer);
}

static bool is_translation(const struct restyler *restyler, const struct target *target,
                           struct name_key key)
{
    return target->id != NAME_ID_POSTSCRIPT && target->id != NAME_ID_UNIQUE &&
           !name_is_english(&restyler->renamer->names.table, key);
}

static bool has_windows_record(const struct restyler *restyler, uint16_t id)
{
    struct name_range range = name_index_range(
        &restyler->renamer->names, (struct name_pattern){PLATFORM_WINDOWS, NAME_ANY, NAME_ANY, id});
    return range.first < range.end;
}

/* The Macintosh has no four-style groups, and some makers give it names 16 and 17 as 1 and 2. */
static bool is_tolerated(const struct restyler *restyler, const struct target *target,
                         struct name_key key, struct span old)
{
    bool is_mac = key.platform == PLATFORM_MAC && has_windows_record(restyler, target->id);
    return (old.size && span_equal(old, target->tolerated)) ||
           (target->id == NAME_ID_FULL && restyler_names_face(restyler, old)) ||
           (target->id == NAME_ID_UNIQUE &&
            span_equal(target->text, restyler_old_name(restyler, target->id))) ||
           (is_mac && target->id == NAME_ID_FAMILY && span_equal(old, restyler->plan->family)) ||
           (is_mac && target->id == NAME_ID_SUBFAMILY && span_equal(old, restyler->naming->style));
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

static bool remove_name(struct restyler *restyler, const struct target *target,
                        struct name_range range, struct span english)
{
    struct renamer *renamer = restyler->renamer;
    bool is_wrong = false;
    for (size_t i = range.first; i < range.end; i++) {
        const struct name_record *record = renamer->names.by_id[i];
        is_wrong |=
            !span_equal(new_text(restyler, target, record, english), renamer_text(renamer, record));
        renamer->new_texts[i] = span_of_string("");
    }
    struct change change = {CHANGE_NAME_REMOVE, .name = name_pattern_of_id(target->id)};
    return change_list_add(is_wrong ? renamer->changes : &restyler->tidying, change,
                           renamer->report);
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
           restyler_is_style(restyler, restyler_old_name(restyler, NAME_ID_SUBFAMILY));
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
        bool is_needed = is_new || (key.platform == PLATFORM_WINDOWS &&
                                    !has_windows_record(restyler, target->id));
        has_english |= is_english;
        if (name_index_sibling(&renamer->names, key, target->id) ||
            !(is_english ? is_needed || is_typographic
                         : is_new && translate_added(restyler, target, key, &change.data)))
            continue;
        is_needed &= target->presence == MUST_BE_PRESENT;
        if (!change_list_add(is_needed ? renamer->changes : &restyler->tidying, change,
                             renamer->report))
            return false;
    }
    struct change change = {CHANGE_NAME_TEXT, .name = name_pattern_of_id(target->id),
                            .data = target->text};
    return has_english || change_list_add(target->presence == MUST_BE_PRESENT ? renamer->changes
                                                                              : &restyler->tidying,
                                          change, renamer->report);
}

bool restyle_records(struct restyler *restyler, const struct target *target, bool is_in_use)
{
    struct renamer *renamer = restyler->renamer;
    struct name_range range = name_index_range(&renamer->names, name_pattern_of_id(target->id));
    struct span english = renamer_name(renamer, target->id);
    bool is_new = range.first == range.end;
    if (target->presence < MAY_BE_PRESENT && !add_records(restyler, target, is_new))
        return false;
    if (!is_new && target->presence == IS_REDUNDANT && !is_in_use &&
        says_nothing_more(restyler, target, range, english))
        return remove_name(restyler, target, range, english);
    for (size_t i = range.first; i < range.end; i++) {
        const struct name_record *record = renamer->names.by_id[i];
        struct span old = renamer_text(renamer, record);
        bool is_text = name_decode(record, &renamer->text);
        buffer_truncate(&renamer->text, 0);
        if (!is_text && is_translation(restyler, target, record->key)) {
            warn_of_undecodable_name(record->key, renamer->report);
            continue;
        }
        struct span text = new_text(restyler, target, record, english);
        if (is_translation(restyler, target, record->key) && span_equal(text, old))
            continue;
        bool can_wait = is_tolerated(restyler, target, record->key, old);
        if (!renamer_set(renamer, i, text, can_wait ? &restyler->tidying : renamer->changes))
            return false;
    }
    return true;
}
