#include "edits/rename/respell.h"

#include "base/text.h"
#include "names/mentions.h"
#include "names/scheme.h"

static bool find_family(const struct spellings *old, struct span text, enum family_ending ending,
                        struct span *mention)
{
    return family_find(text, 0, old->local, ending, mention) ||
           family_find(text, 0, old->family, ending, mention);
}

/* Prefers a mention that is a whole word to one that runs on into the style. */
static bool find_best_mention(const struct spellings *old, struct span text, struct span *mention)
{
    return find_family(old, text, ENDS_WORD, mention) ||
           find_family(old, text, MAY_RUN_ON, mention);
}

static void append_other_words(struct span words, struct span omitted, struct buffer *out)
{
    for (struct span rest = words, mention; rest.data;) {
        struct span word = text_split(&rest, ' ');
        if (word.size && !text_equals_any_case(word, "Regular") &&
            !family_find(omitted, 0, word, ENDS_WORD, &mention)) {
            buffer_append_u8(out, ' ');
            buffer_append_span(out, word);
        }
    }
}

void respell_family(const struct respelling *respelling, struct buffer *name)
{
    if (respelling->suffix.size == 0) {
        text_replace(name, 0, name->size, respelling->new.family);
        return;
    }
    struct span words = text_trim(buffer_span(name));
    buffer_truncate(name, words.size ? (size_t)(words.data - name->data) + words.size : 0);
    buffer_append_u8(name, ' ');
    buffer_append_span(name, respelling->suffix);
}

/* Takes out of what follows the new `family` the words that it has absorbed. */
static void drop_absorbed_words(const struct respelling *respelling, struct span family,
                                struct buffer *name)
{
    struct span rest, mention;
    if (!respelling->absorbed_words.size || !name_after_family(buffer_span(name), family, &rest))
        return;
    for (struct style_word word; style_next_word(&rest, &word);) {
        if (!style_has_word(respelling->absorbed_words, word))
            continue;
        mention = word.text;
        if (mention.data[-1] == ' ')
            mention = (struct span){mention.data - 1, mention.size + 1};
        /* A PostScript name does not end in its hyphen. */
        bool was_all = mention.data[-1] == '-' && rest.size == 0;
        text_replace_part(name, mention, span_of_string(was_all ? "Regular" : ""));
        rest = span_from(buffer_span(name), name->size - rest.size);
    }
}

static void respell_mention(const struct respelling *respelling, struct span style,
                            struct span omitted, struct buffer *name)
{
    struct span mention, kept = respelling->kept_words;
    if (!find_best_mention(&respelling->old, buffer_span(name), &mention)) {
        if (kept.size &&
            family_find(buffer_span(name), 0, name_before(respelling->old.family, kept), MAY_RUN_ON,
                        &mention)) {
            text_replace_part(name, mention, name_before(respelling->new.family, kept));
            return;
        }
        /* A translation or an abbreviation is still true with the suffix after it. */
        if (respelling->suffix.size) {
            respell_family(respelling, name);
            return;
        }
        text_replace(name, 0, name->size, respelling->new.family);
        append_other_words(style, omitted, name);
    } else if (respelling->suffix.size) {
        size_t end = (size_t)(mention.data - name->data) + mention.size;
        text_replace(name, end, 0, respelling->suffix);
        text_replace(name, end, 0, span_of_string(" "));
    } else {
        text_replace_part(name, mention, respelling->new.family);
    }
}

void respell_display_name(const struct respelling *respelling, struct span style,
                          struct span omitted, struct buffer *name)
{
    respell_mention(respelling, style, omitted, name);
    drop_absorbed_words(respelling, respelling->new.family, name);
}

void respell_menu_name(const struct respelling *respelling, struct span style, struct span omitted,
                       struct buffer *name)
{
    struct span mention, rest;
    if (!respelling->suffix.size &&
        !find_best_mention(&respelling->old, buffer_span(name), &mention) &&
        name_after_abbreviation(buffer_span(name), respelling->old.family, &rest))
        text_replace(name, 0, name->size - rest.size, respelling->old.family);
    respell_display_name(respelling, style, omitted, name);
}

/* Some fonts repeat the PostScript name as their full name. */
void respell_full_name(const struct respelling *respelling, struct span style, struct buffer *name)
{
    struct span text = buffer_span(name);
    if (span_equal(text, respelling->old.postscript_name) &&
        !span_equal(text, respelling->old.family))
        text_replace(name, 0, text.size, respelling->new.postscript_name);
    else
        respell_display_name(respelling, style, span_of_string(""), name);
}

static bool has_hyphen(struct span text)
{
    return memchr(text.data, '-', text.size) != NULL;
}

/* Whether the name is `start`, or that and `-` and more, which `ending` then begins with. */
static bool has_start(struct span name, struct span start, struct span *ending)
{
    *ending = span_from(name, start.size < name.size ? start.size : name.size);
    return start.size && text_find(name, start, 0) == 0 &&
           (ending->size == 0 || ending->data[0] == '-');
}

/* In the variable family `Old 9pt`, the `9pt` of `Old-9ptRegular` tells the font from its Regular
 * instance. So it stays after the hyphen, and is left out of `start`. False for any other name. */
static bool keep_default_words(const struct respelling *respelling, struct span old,
                               struct buffer *start, struct span *ending)
{
    struct span words = name_ending(respelling->old.family, ENDING_VARIANTS), rest = old, after;
    struct span stem = text_split(&rest, '-');
    if (!respelling->is_variable || respelling->kept_words.size || !words.size ||
        !names_are_spelt_alike(stem, name_before(respelling->old.family, words)) ||
        !name_after_family(rest, words, &after))
        return false;
    *ending = span_from(old, stem.size);
    struct span new = respelling->new.family, new_words = name_ending(new, ENDING_VARIANTS);
    if (respelling->suffix.size) {
        buffer_append_span(start, stem);
        buffer_append_span(start, respelling->suffix);
    } else {
        buffer_append_span(start, names_are_spelt_alike(text_trim(new_words), words)
                                      ? name_before(new, new_words)
                                      : new);
    }
    return true;
}

bool respell_postscript_name(const struct respelling *respelling, struct span style,
                             struct buffer *name)
{
    const struct spellings *was = &respelling->old, *is = &respelling->new;
    struct span old = buffer_span(name), ending;
    struct buffer start = {0}, new = {0};
    bool fits;
    if (has_start(old, was->prefix, &ending) && ending.size) {
        fits = postscript_name_join(&new, is->prefix, ending, respelling->longest);
    } else if (keep_default_words(respelling, old, &start, &ending)) {
        fits = postscript_name_join(&new, buffer_span(&start), ending, respelling->longest);
    } else if (name_after_family(old, was->compact, &ending)) {
        /* In the family `Old Light`, the hyphen of `Old-LightItalic` goes with the mention. */
        bool lacks_hyphen = ending.size && has_hyphen(old) && !has_hyphen(ending);
        buffer_append_string(&start, lacks_hyphen ? "-" : "");
        buffer_append_span(&start, ending);
        fits = postscript_name_join(&new, is->compact, buffer_span(&start), respelling->longest);
    } else if (respelling->suffix.size && old.size) {
        struct span rest = old;
        buffer_append_span(&start, text_split(&rest, '-'));
        ending = span_from(old, start.size);
        buffer_append_span(&start, respelling->suffix);
        fits = postscript_name_join(&new, buffer_span(&start), ending, respelling->longest);
    } else {
        /* An italic font's instances may have the very styles of the upright's. */
        buffer_append_span(&start, is->compact);
        if (respelling->is_italic && !style_is_sloped(style_meaning(style)))
            mark_as_italic(&start, 0);
        fits = postscript_name_of_length(&new, (struct face_name){buffer_span(&start), style},
                                         respelling->longest);
    }
    drop_absorbed_words(respelling, is->compact, &new);
    text_replace(name, 0, name->size, buffer_span(&new));
    name->failed |= start.failed || new.failed;
    buffer_free(&start);
    buffer_free(&new);
    return fits;
}

bool respell_findfont_name(const struct respelling *respelling, struct span style,
                           struct buffer *name)
{
    struct span ending;
    if (!has_start(buffer_span(name), respelling->old.postscript_name, &ending))
        return respelling_keeps_family(respelling) ||
               respell_postscript_name(respelling, style, name);
    text_replace(name, 0, name->size - ending.size, respelling->new.postscript_name);
    return true;
}

void respell_variations_prefix(const struct respelling *respelling, struct buffer *name)
{
    struct span ending;
    struct buffer prefix = {0};
    bool is_new = false;
    if (name_after_family(buffer_span(name), respelling->old.compact, &ending)) {
        text_replace(name, 0, name->size - ending.size, respelling->new.compact);
    } else if (respelling->suffix.size) {
        family_append_postscript(name, respelling->suffix);
    } else {
        text_replace(name, 0, name->size, respelling->new.compact);
        is_new = true;
    }
    variations_prefix_build(&prefix, buffer_span(name), is_new && respelling->is_italic);
    text_replace(name, 0, name->size, buffer_span(&prefix));
    name->failed |= prefix.failed;
    buffer_free(&prefix);
}

/* The PostScript name, where the id holds it whole. A one-word one may be just the family, and is
 * taken for the PostScript name only in the form `1.000;VEND;Name`. */
static bool find_postscript_name(const struct spellings *old, struct span id, struct span *mention)
{
    for (size_t at = 0; family_find(id, at, old->postscript_name, ENDS_WORD, mention);
         at += mention->size) {
        at = (size_t)(mention->data - id.data);
        if (span_equal(*mention, old->postscript_name) &&
            (!span_equal(*mention, old->family) || (at && id.data[at - 1] == ';')))
            return true;
    }
    return false;
}

/* `SampleRoman-Regular`, `ACMESample` and `Sample-Bold` have no place for a space. */
static bool is_within_word(struct span id, struct span mention)
{
    size_t start = (size_t)(mention.data - id.data), end = start + mention.size;
    end += end < id.size && (id.data[end] == '-' || id.data[end] == '_');
    return (start && ascii_is_letter(id.data[start - 1])) ||
           (end < id.size && (ascii_is_letter(id.data[end]) || ascii_is_digit(id.data[end])));
}

void respell_unique_id(const struct respelling *respelling, struct buffer *name)
{
    const struct spellings *old = &respelling->old, *new = &respelling->new;
    struct span id = buffer_span(name), mention, later;
    if (find_postscript_name(old, id, &mention)) {
        text_replace_part(name, mention, new->postscript_name);
    } else if (respelling_keeps_family(respelling)) {
        return;
    } else if (find_best_mention(old, id, &mention) ||
               family_find(id, 0, old->family, AFTER_ANYTHING, &mention)) {
        /* The maker comes first, and may have the family's name. */
        while (family_find(id, (size_t)(mention.data - id.data) + mention.size, old->family,
                           MAY_RUN_ON, &later))
            mention = later;
        bool is_compact = is_within_word(id, mention) ? !memchr(mention.data, ' ', mention.size)
                                                      : !span_equal(old->compact, old->family) &&
                                                            span_equal(mention, old->compact);
        text_replace_part(name, mention, is_compact ? new->compact : new->family);
    } else {
        /* The id has to differ from the old font's, or caches will take one for the other. */
        buffer_append_string(name, name->size ? ";" : "");
        buffer_append_span(name, new->postscript_name);
    }
}
