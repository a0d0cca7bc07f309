#include "edits/respell.h"

#include "base/text.h"
#include "edits/family_text.h"
#include "tables/name.h"

enum {
    LEAST_KEPT_OF_FAMILY = 16 /* characters, in a PostScript name that would be too long */
};

static bool keeps_family(const struct respelling *respelling)
{
    return span_equal(respelling->old.family, respelling->new.family);
}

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

void respell_display_name(const struct respelling *respelling, struct span style,
                          struct span omitted, struct buffer *name)
{
    struct span text = buffer_span(name), mention;
    if (!find_best_mention(&respelling->old, text, &mention)) {
        text_replace(name, 0, name->size, respelling->new.family);
        append_other_words(style, omitted, name);
    } else if (!keeps_family(respelling)) {
        text_replace_part(name, mention, respelling->new.family);
    }
}

/* What a name that begins with the old family has after it. False for any other name. */
static bool find_suffix(const struct spellings *old, struct span name, struct span *suffix)
{
    struct span mention;
    if (!family_find(name, 0, old->compact, MAY_RUN_ON, &mention) || mention.data != name.data)
        return false;
    *suffix = span_from(name, mention.size);
    return true;
}

static bool has_hyphen(struct span text)
{
    return memchr(text.data, '-', text.size) != NULL;
}

static bool is_cut_family(const struct respelling *respelling, struct span name)
{
    struct span family = respelling->new.compact;
    return name.size == LONGEST_POSTSCRIPT_NAME && family.size >= LEAST_KEPT_OF_FAMILY &&
           memcmp(name.data, family.data, LEAST_KEPT_OF_FAMILY) == 0;
}

bool respell_postscript_name(const struct respelling *respelling, struct span style,
                             struct buffer *name)
{
    struct span old = buffer_span(name), old_suffix;
    bool has_suffix = find_suffix(&respelling->old, old, &old_suffix);
    if (keeps_family(respelling) && (has_suffix || is_cut_family(respelling, old)))
        return true;
    struct buffer suffix = {0};
    if (has_suffix) {
        /* In the family `Old Light`, the hyphen of `Old-LightItalic` goes with the mention. */
        if (old_suffix.size && has_hyphen(old) && !has_hyphen(old_suffix))
            buffer_append_u8(&suffix, '-');
        family_append_postscript(&suffix, old_suffix);
    } else if (style.size) {
        buffer_append_u8(&suffix, '-');
        family_append_postscript(&suffix, style);
    }
    /* The suffix is what tells the faces of a family apart, so the family gives way. */
    buffer_truncate(&suffix, LONGEST_POSTSCRIPT_NAME - LEAST_KEPT_OF_FAMILY);
    struct span family = respelling->new.compact;
    bool fits = family.size + suffix.size <= LONGEST_POSTSCRIPT_NAME;
    if (!fits)
        family.size = LONGEST_POSTSCRIPT_NAME - suffix.size;
    text_replace(name, 0, name->size, family);
    buffer_append_span(name, buffer_span(&suffix));
    name->failed |= suffix.failed;
    buffer_free(&suffix);
    return fits;
}

void respell_variations_prefix(const struct respelling *respelling, bool is_italic,
                               struct buffer *name)
{
    struct span suffix;
    if (find_suffix(&respelling->old, buffer_span(name), &suffix)) {
        text_replace(name, 0, name->size - suffix.size, respelling->new.compact);
    } else if (!keeps_family(respelling)) {
        text_replace(name, 0, name->size, respelling->new.compact);
        buffer_append_string(name, is_italic ? "Italic" : "");
    }
    family_keep_letters_and_digits(name);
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

void respell_unique_id(const struct respelling *respelling, struct buffer *name)
{
    const struct spellings *old = &respelling->old, *new = &respelling->new;
    struct span id = buffer_span(name), mention, later;
    if (find_postscript_name(old, id, &mention)) {
        text_replace_part(name, mention, new->postscript_name);
    } else if (find_best_mention(old, id, &mention)) {
        /* The maker comes first, and may have the family's name. */
        while (family_find(id, (size_t)(mention.data - id.data) + mention.size, old->family,
                           ENDS_WORD, &later))
            mention = later;
        bool is_compact =
            !span_equal(old->compact, old->family) && span_equal(mention, old->compact);
        if (!keeps_family(respelling))
            text_replace_part(name, mention, is_compact ? new->compact : new->family);
    } else if (!keeps_family(respelling)) {
        /* The id has to differ from the old font's, or caches will take one for the other. */
        buffer_append_string(name, name->size ? ";" : "");
        buffer_append_span(name, new->postscript_name);
    }
}
