#include "edits/rename/naming_plan.h"

#include "base/path.h"
#include "base/text.h"

#define WAY_OUT "give this face its style with --style, or use --style-from filename"

/* The names that speak of the style. The first is the family and style names together. */
enum {
    WITNESS_STYLE,
    WITNESS_FULL,
    WITNESS_POSTSCRIPT,
    WITNESS_COUNT
};

struct witness {
    struct span words;
    bool is_heard; /* the name exists, and does not contradict itself */
    struct style_parts parts;
};

/* Puts before the style those words of a family name that it lacks. */
static void prepend_words(struct buffer *style, struct span words)
{
    struct buffer joined = {.failed = style->failed};
    style_append_except(&joined, words, buffer_span(style));
    buffer_append_string(&joined, joined.size && style->size ? " " : "");
    buffer_append_span(&joined, buffer_span(style));
    buffer_free(style);
    *style = joined;
}

/* Name 17 says all, whatever the face is linked as. Without it, name 2 completes name 1. */
static void read_style_names(const struct member *member, struct span stem, struct buffer *style)
{
    buffer_append_span(style, member_name(member, NAME_ID_TYPOGRAPHIC_SUBFAMILY));
    bool has_typographic = style->size > 0;
    struct span linked = member_name(member, NAME_ID_SUBFAMILY);
    if (!has_typographic) {
        if (style_named(linked) != STYLE_REGULAR)
            buffer_append_span(style, linked);
        prepend_words(style, style_within(member_name(member, NAME_ID_FAMILY), stem));
    }
    prepend_words(style, style_within(span_of_string(member_family_name(member)), stem));
}

/* Whether the face's class or angle bears the word out. The empty word stands for the usual. */
static bool numbers_suit(const struct member *member, enum style_dimension dimension,
                         struct style_word word)
{
    if (dimension == DIMENSION_SLOPE)
        return (word.text.size > 0) == (member->is_slanted || style_is_italic(member->style));
    bool is_weight = dimension == DIMENSION_WEIGHT;
    return word_class_suits(word.text.size ? word.range
                            : is_weight    ? regular_weight
                                           : normal_width,
                            member->values[is_weight ? MEMBER_WEIGHT : MEMBER_WIDTH]);
}

/* Fonts are often left with the usual values by neglect, so a word counts for more than silence,
 * and most in the style's own name. */
static int support(const struct member *member, const struct witness *witnesses,
                   enum style_dimension dimension, struct style_word word)
{
    enum {
        VOTES_OF_SILENCE = 1,
        VOTES_OF_WORD = 2,
        VOTES_OF_OWN_WORD = 4
    };
    int votes = word.text.size ? VOTES_OF_WORD : VOTES_OF_SILENCE;
    int sum = numbers_suit(member, dimension, word) ? votes : 0;
    for (size_t i = 0; i < WITNESS_COUNT; i++)
        if (witnesses[i].is_heard &&
            word_value(witnesses[i].parts.words[dimension]) == word_value(word))
            sum += i == WITNESS_STYLE && word.text.size ? VOTES_OF_OWN_WORD : votes;
    return sum;
}

/* False for a tie, and for two words between which the face's numbers do not decide. */
static bool choose_word(const struct member *member, const struct witness *witnesses,
                        enum style_dimension dimension, struct style_word *chosen)
{
    int best = 0;
    bool is_tied = true, is_disputed = false;
    for (size_t i = 0; i < WITNESS_COUNT; i++) {
        struct style_word word = witnesses[i].parts.words[dimension];
        if (!witnesses[i].is_heard || (best && word_value(word) == word_value(*chosen)))
            continue;
        int sum = support(member, witnesses, dimension, word);
        is_tied = sum == best || (is_tied && sum < best);
        if (sum > best) {
            best = sum;
            *chosen = word;
        }
    }
    for (size_t i = 0; i < WITNESS_COUNT; i++) {
        int value = witnesses[i].is_heard ? word_value(witnesses[i].parts.words[dimension]) : 0;
        is_disputed |= value && word_value(*chosen) && value != word_value(*chosen);
    }
    return !is_tied && (!is_disputed || numbers_suit(member, dimension, *chosen));
}

static struct witness hear(struct span name, struct span words)
{
    struct witness witness = {words, .parts = style_parts(words, by_meaning)};
    witness.is_heard = name.size && !witness.parts.is_contradictory;
    return witness;
}

static bool says_just(const struct witness *witness, const struct style_word *chosen)
{
    for (size_t i = 0; i < DIMENSION_COUNT; i++)
        if (word_value(witness->parts.words[i]) != word_value(chosen[i]))
            return false;
    return witness->is_heard;
}

/* A Typographic Subfamily is the designer's word, unless another face claims it too. */
static bool has_own_style_name(const struct member *member)
{
    if (!*member->names[NAME_ID_TYPOGRAPHIC_SUBFAMILY])
        return false;
    for (size_t i = 0; i < member->family->count; i++) {
        const struct member *other = member->family->members[i];
        if (strcmp(other->style_label, member->style_label) == 0 && !are_named_alike(other, member))
            return false;
    }
    return true;
}

/* In the words of a name that says just that, where there is one. */
static void spell_verdict(const struct member *member, const struct witness *witnesses,
                          const struct style_word *chosen, struct buffer *style)
{
    const struct witness *own = &witnesses[WITNESS_STYLE], *full = &witnesses[WITNESS_FULL];
    bool has_others = own->is_heard && *own->parts.others;
    bool full_says_more =
        !has_others && *full->parts.others &&
        strcmp(full->parts.others, witnesses[WITNESS_POSTSCRIPT].parts.others) == 0;
    if (full_says_more && says_just(full, chosen) && !has_own_style_name(member)) {
        buffer_append_span(style, full->words);
    } else if (says_just(own, chosen)) {
        buffer_append_span(style, own->words);
    } else {
        if (has_others)
            style_append_words(style, own->words, ROLE_OTHER, by_meaning);
        for (size_t i = 0; i < DIMENSION_COUNT; i++)
            buffer_printf(style, " %.*s", QUOTED(chosen[i].text));
    }
}

static bool weigh_names(const struct member *member, struct span stem, struct span own,
                        struct buffer *style, struct report *report)
{
    struct span full = member_name(member, NAME_ID_FULL);
    struct span postscript = member_name(member, NAME_ID_POSTSCRIPT);
    struct witness witnesses[] = {hear(stem, own), hear(full, style_within(full, stem)),
                                  hear(postscript, style_within(postscript, stem))};
    bool is_known_elsewhere = false;
    for (size_t i = WITNESS_FULL; i < WITNESS_COUNT; i++)
        is_known_elsewhere |= witnesses[i].is_heard && !*witnesses[i].parts.others &&
                              style_meaning(witnesses[i].words).has_known_word;
    /* An unknown word such as `Retina` is the style, unless it is `Gras` and another name says
     * Bold. */
    struct span label = span_of_string(member->style_label);
    witnesses[WITNESS_STYLE].is_heard &=
        style_meaning(label).has_known_word ||
        style_meaning(member_name(member, NAME_ID_SUBFAMILY)).has_known_word ||
        (!is_known_elsewhere && postscript_can_spell(label));
    if (!witnesses[WITNESS_STYLE].is_heard && !is_known_elsewhere)
        return report_error(report, "style-unknown",
                            "the names of this face tell no one style%s%.*s%s; " WAY_OUT,
                            own.size ? ", only '" : "", QUOTED(own), own.size ? "'" : "");
    struct style_word chosen[DIMENSION_COUNT] = {0};
    for (enum style_dimension i = 0; i < DIMENSION_COUNT; i++)
        if (!choose_word(member, witnesses, i, &chosen[i]))
            return report_error(report, "style-unknown",
                                "the names of this face disagree: its style is '%.*s', its full "
                                "name '%.*s' and its PostScript name '%.*s'; " WAY_OUT,
                                QUOTED(own.size ? own : span_of_string("Regular")), QUOTED(full),
                                QUOTED(postscript));
    /* An instancer leaves the names of the default, and only the class and STAT tell the truth. */
    struct span of_stat = span_of_string(member->stat_weight);
    struct style_word *weight = &chosen[DIMENSION_WEIGHT];
    int64_t weight_class = member->values[MEMBER_WEIGHT];
    if (style_states_weight(of_stat, weight_class) &&
        !numbers_suit(member, DIMENSION_WEIGHT, *weight))
        *weight = style_parts(of_stat, by_meaning).words[DIMENSION_WEIGHT];
    spell_verdict(member, witnesses, chosen, style);
    return true;
}

bool style_is_instances(const struct member *member)
{
    struct style_meaning instance = style_meaning(span_of_string(member->default_instance));
    return instance.has_known_word && !instance.is_contradictory;
}

/* Name 17 may add a word such as `20pt`. An italic font's instances do not always say Italic. */
static void read_default_instance(const struct member *member, struct buffer *style)
{
    struct span instance = span_of_string(member->default_instance);
    struct span typographic = member_name(member, NAME_ID_TYPOGRAPHIC_SUBFAMILY);
    struct style_parts parts = style_parts(instance, by_meaning);
    struct style_parts own = style_parts(span_of_string(member->style_label), by_meaning);
    if (parts.words[DIMENSION_SLOPE].text.size == 0)
        parts.words[DIMENSION_SLOPE] = own.words[DIMENSION_SLOPE];
    struct witness of_17 = hear(typographic, typographic);
    if (says_just(&of_17, parts.words) && (*own.others || !*parts.others) &&
        !styles_equal(typographic, instance, by_meaning)) {
        buffer_append_span(style, typographic);
        return;
    }
    buffer_append_span(style, instance);
    if (!style_is_sloped(style_meaning(instance)))
        style_append_words(style, own.words[DIMENSION_SLOPE].text, ROLE_ITALIC, by_meaning);
}

bool style_from_names(const struct member *member, struct span stem, struct buffer *style,
                      struct report *report)
{
    if (style_is_instances(member)) {
        read_default_instance(member, style);
        return true;
    }
    struct buffer own = {0};
    read_style_names(member, stem, &own);
    bool is_told = own.failed ? report_no_memory(report)
                              : weigh_names(member, stem, buffer_span(&own), style, report);
    buffer_free(&own);
    return is_told;
}

/* What follows the last `-`, up to the extension or a variable font's `[wght]`. The style may have
 * hyphens of its own, as in `Family-Semi-Bold`, but the Black of `Archivo-Black-Regular` is no
 * weight. */
static struct span style_in_file_name(struct span name, struct span family)
{
    struct span words = {0}, piece;
    if (!name_after_hyphen(name, &words))
        return words;
    words.size = strcspn((const char *)words.data, ".[");
    const uint8_t *end = words.data + words.size;
    while (
        name_after_hyphen((struct span){name.data, (size_t)(words.data - name.data) - 1}, &piece)) {
        struct span longer = {piece.data, (size_t)(end - piece.data)}, rest = longer;
        for (struct style_word word;
             rest.data < piece.data + piece.size && style_next_word(&rest, &word);)
            if (!(word_role(word, by_meaning) & ROLES_OF_WWS) || style_has_word(family, word) ||
                (word.kind != WORD_WIDTH && style_named(words) == STYLE_REGULAR))
                return words;
        if (style_meaning(longer).is_contradictory)
            break;
        words = longer;
    }
    return words;
}

/* Without a hyphen, as in `Family Bold Italic.ttf`, the family shows where the style begins. */
static struct span style_after_family(struct span name, struct span family, struct span stem)
{
    struct span words;
    name.size -= strlen(path_extension((const char *)name.data));
    if (!name_after_family(name, family, &words) && !name_after_family(name, stem, &words))
        return (struct span){0};
    words = text_trim(words);
    return words.size ? words : span_of_string(style_subfamily(STYLE_REGULAR));
}

bool style_from_file_name(const struct member *member, struct span family, struct span stem,
                          struct buffer *style, struct report *report)
{
    const char *path = member->place.font;
    struct span name = span_of_string(path + path_folder_length(path));
    struct span words = style_in_file_name(name, family);
    if (!words.size && !style_is_instances(member))
        words = style_after_family(name, family, stem);
    struct style_meaning meaning = style_meaning(words);
    /* `Family[wght].ttf` and `Family-Italic[wght].ttf` say nothing of the default's weight. */
    if (style_is_instances(member) && !meaning.weight.usual && !meaning.width.usual &&
        !meaning.has_variant) {
        read_default_instance(member, style);
        if (!style_is_sloped(style_meaning(buffer_span(style))))
            style_append_words(style, words, ROLE_ITALIC, by_meaning);
        return true;
    }
    if (!meaning.has_known_word || meaning.is_contradictory)
        return report_error(report, "style-unknown",
                            "the file's name does not end in one style; name it like "
                            "Family-BoldItalic.ttf, or give the style with --style");
    buffer_append_span(style, words);
    return true;
}
