/* The effects that one face shows by itself. */
#include "family/effects.h"

#include "base/text.h"
#include "model/value.h"
#include "names/scheme.h"
#include "tables/languages.h"

#include <inttypes.h>
#include <stdlib.h>

#define QUOTED_STRING(string) QUOTED(span_of_string(string))

static bool both_have(const struct face_pair *face, enum appearance_part part)
{
    return face->before->appearance.parts & face->after->appearance.parts & part;
}

bool member_line(const struct member *member, enum text_system system, struct shown_line *line)
{
    const struct vertical_metrics *metrics = &member->metrics;
    struct line_metrics shown = system_line(metrics, system);
    if (!metrics->units_per_em || !shown.present)
        return false;
    line->height = rescale(line_total(shown), metrics->units_per_em, PER_EM);
    /* Browsers put half of the gap above the text. */
    line->baseline = rescale(2 * shown.ascender + shown.gap, 2 * metrics->units_per_em, PER_EM);
    return true;
}

struct move {
    bool is_of_baseline;
    int64_t from, to;
};

/* A baseline is told only where the height stays. */
static bool find_move(const struct face_pair *face, enum text_system system, struct move *move)
{
    struct shown_line old, new;
    if (!member_line(face->before, system, &old) || !member_line(face->after, system, &new))
        return false;
    *move = (struct move){false, old.height, new.height};
    if (llabs(move->to - move->from) <= LINE_TOLERANCE)
        *move = (struct move){true, old.baseline, new.baseline};
    return llabs(move->to - move->from) > LINE_TOLERANCE;
}

static bool are_one_move(struct move a, struct move b)
{
    return a.is_of_baseline == b.is_of_baseline && a.from == b.from && a.to == b.to;
}

static void append_systems(unsigned systems, struct buffer *out)
{
    if (systems == (1U << SYSTEM_COUNT) - 1) {
        buffer_append_string(out, "every platform");
        return;
    }
    for (enum text_system system = 0; system < SYSTEM_COUNT; system++)
        if (systems >> system & 1)
            buffer_printf(out, "%s%s", text_systems[system].label,
                          systems >> system > 1 ? ", " : "");
}

void find_moved_line(const struct face_pair *face, struct effects *effects)
{
    struct effect effect = {ASPECT_LINE, face};
    struct move moves[SYSTEM_COUNT];
    for (enum text_system system = 0; system < SYSTEM_COUNT; system++)
        effect.systems |= (unsigned)find_move(face, system, &moves[system]) << system;

    struct buffer text = {0};
    unsigned untold = effect.systems;
    for (enum text_system first = 0; first < SYSTEM_COUNT; first++) {
        if (!(untold >> first & 1))
            continue;
        struct move move = moves[first];
        buffer_printf(&text, "%sthe %s on ", text.size ? ", and " : "",
                      move.is_of_baseline ? "room above the baseline" : "line");
        unsigned alike = 0;
        for (enum text_system system = first; system < SYSTEM_COUNT; system++)
            if (untold >> system & 1 && are_one_move(move, moves[system]))
                alike |= 1U << system;
        untold &= ~alike;
        append_systems(alike, &text);
        buffer_printf(&text, " goes from %s to %s", percent_of_em(move.from, PER_EM).text,
                      percent_of_em(move.to, PER_EM).text);
        if (llabs(move.to - move.from) > effect.size)
            effect.size = llabs(move.to - move.from);
    }
    if (effect.systems)
        effect_add(effects, effect, "%s of the em", buffer_string(&text));
    effects->failed |= text.failed;
    buffer_free(&text);
}

static bool side_loses_more(const struct face_pair *face, struct clipped_side old,
                            struct clipped_side new)
{
    int64_t old_depth = rescale(old.depth, face->before->metrics.units_per_em, PER_EM);
    int64_t new_depth = rescale(new.depth, face->after->metrics.units_per_em, PER_EM);
    return new.glyphs > old.glyphs || new_depth - old_depth > LINE_TOLERANCE;
}

static void find_more_clipping(const struct face_pair *face, struct effects *effects)
{
    const struct appearance *old = &face->before->appearance, *new = &face->after->appearance;
    const struct clipped_side sides[][2] = {{old->above, new->above}, {old->below, new->below}};
    for (size_t i = 0; both_have(face, PART_CLIPPING) && i < COUNT_OF(sides); i++) {
        struct clipped_side was = sides[i][0], is = sides[i][1];
        if (!side_loses_more(face, was, is))
            continue;
        struct effect effect = {ASPECT_CLIPPING, face, .size = (int64_t)is.glyphs};
        const char *side = i ? "bottom" : "top";
        if (is.glyphs > was.glyphs)
            effect_add(effects, effect,
                       "Windows clips the %s of %zu glyph%s, by up to %" PRId64
                       " units, where it clipped %zu",
                       side, is.glyphs, is.glyphs == 1 ? "" : "s", is.depth, was.glyphs);
        else
            effect_add(effects, effect,
                       "Windows clips up to %" PRId64
                       " units off the %s of a glyph, where it clipped %" PRId64,
                       is.depth, side, was.depth);
    }
    if (old->has_em_box && !typo_spans_em(&face->after->metrics))
        effect_add(effects, (struct effect){ASPECT_EM_BOX, face},
                   "the typo metrics no longer hold the em box");
}

/* A name that the face lacked can only be a gain. */
static void compare_words(const struct face_pair *face, enum aspect aspect, const char *subject,
                          const char *old, const char *new, struct effects *effects)
{
    if (*old && strcmp(old, new) != 0)
        effect_add(effects, (struct effect){aspect, face, .old = old},
                   "%s goes from '%.*s' to '%.*s'", subject, QUOTED_STRING(old),
                   QUOTED_STRING(new));
}

static void find_menu_changes(const struct face_pair *face, struct effects *effects)
{
    struct menu_entry old = member_menu_entry(face->before, MENU_TYPOGRAPHIC, NULL);
    struct menu_entry new = member_menu_entry(face->after, MENU_TYPOGRAPHIC, NULL);
    compare_words(face, ASPECT_FAMILY, "the family in menus", old.family, new.family, effects);
    compare_words(face, ASPECT_STYLE, "the style in menus", old.style, new.style, effects);

    struct menu_entry was = member_menu_entry(face->before, MENU_LINKED, NULL);
    struct menu_entry is = member_menu_entry(face->after, MENU_LINKED, NULL);
    if (strcmp(was.family, old.family) != 0 || strcmp(is.family, new.family) != 0)
        compare_words(face, ASPECT_LINKED_MENU, "the Family (name ID 1) that Word lists",
                      was.family, is.family, effects);
    if (strcmp(was.style, old.style) != 0 || strcmp(is.style, new.style) != 0)
        compare_words(face, ASPECT_LINKED_MENU, "the Subfamily (name ID 2) that Word lists",
                      was.style, is.style, effects);
    compare_words(face, ASPECT_POSTSCRIPT_NAME, "the PostScript name",
                  face->before->names[NAME_ID_POSTSCRIPT], face->after->names[NAME_ID_POSTSCRIPT],
                  effects);
}

struct translated_words {
    const char *own, *english;
};

/* Where no English record has the ID, a name in another script is all that the font has. */
static bool loses_its_script(const char *old, const char *new)
{
    return *old && !postscript_can_spell(span_of_string(old)) &&
           postscript_can_spell(span_of_string(new)) && !strstr(new, old);
}

/* A language that only repeats the English name has no translation to lose. */
static void compare_translated(const struct face_pair *face, unsigned language,
                               struct translated_words old, struct translated_words new,
                               struct effects *effects)
{
    if (strcmp(old.own, new.own) == 0 ||
        (strcmp(old.own, old.english) == 0 && !loses_its_script(old.own, new.own)))
        return;
    struct span tag = language_tag(language);
    bool is_lost = strcmp(new.own, new.english) == 0;
    effect_add(effects,
               (struct effect){is_lost ? ASPECT_TRANSLATION_LOST : ASPECT_TRANSLATION, face,
                               .old = old.own},
               "the translation '%.*s' (%.*s) %s '%.*s'", QUOTED_STRING(old.own), QUOTED(tag),
               is_lost ? "is replaced by the English" : "becomes", QUOTED_STRING(new.own));
}

static void find_translation_changes(const struct face_pair *face, struct effects *effects)
{
    const struct appearance *appearance = &face->before->appearance;
    for (size_t i = 0; i < appearance->translation_count; i++) {
        const struct translation *translation = &appearance->translations[i];
        unsigned language = translation->language;
        for (enum menu menu = 0; menu < MENU_COUNT; menu++) {
            struct menu_entry old = member_menu_entry(face->before, menu, translation);
            struct menu_entry old_english = member_menu_entry(face->before, menu, NULL);
            struct menu_entry new =
                member_menu_entry(face->after, menu, member_translation(face->after, language));
            struct menu_entry new_english = member_menu_entry(face->after, menu, NULL);
            compare_translated(face, language,
                               (struct translated_words){old.family, old_english.family},
                               (struct translated_words){new.family, new_english.family}, effects);
            /* A style in English is still a style, and a face that is linked anew needs one. */
            if (strcmp(old_english.style, new_english.style) == 0)
                compare_translated(
                    face, language, (struct translated_words){old.style, old_english.style},
                    (struct translated_words){new.style, new_english.style}, effects);
        }
    }
}

static int compare_postscript_names(const void *left, const void *right)
{
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

/* A document finds an instance by its name, wherever it now lies. */
static void find_lost_instance_names(const struct face_pair *face, struct effects *effects)
{
    const struct appearance *old = &face->before->appearance, *new = &face->after->appearance;
    const char **names = calloc(new->instance_count + 1, sizeof *names);
    if (!names) {
        effects->failed = true;
        return;
    }
    for (size_t i = 0; i < new->instance_count; i++)
        names[i] = new->instances[i].postscript_name;
    names[new->instance_count] = face->after->names[NAME_ID_POSTSCRIPT];
    qsort(names, new->instance_count + 1, sizeof *names, compare_postscript_names);
    for (size_t i = 0; i < old->instance_count; i++) {
        const char *name = old->instances[i].postscript_name;
        if (*name && strcmp(name, face->before->names[NAME_ID_POSTSCRIPT]) != 0 &&
            !bsearch(&name, names, new->instance_count + 1, sizeof *names,
                     compare_postscript_names))
            effect_add(effects, (struct effect){ASPECT_INSTANCE_POSTSCRIPT_NAME, face, .old = name},
                       "the instance '%.*s' loses its PostScript name '%.*s'",
                       QUOTED_STRING(old->instances[i].style), QUOTED_STRING(name));
    }
    free(names);
}

/* Walks two sorted lists of labels side by side. */
struct label_walk {
    const struct appearance *old, *new;
    size_t in_old, in_new;
};

/* Gives each new label with the old one for its subject, or NULL. */
static bool next_label(struct label_walk *walk, const struct shown_label **old,
                       const struct shown_label **new)
{
    if (walk->in_new == walk->new->label_count)
        return false;
    *new = &walk->new->labels[walk->in_new++];
    *old = NULL;
    while (!*old && walk->in_old < walk->old->label_count) {
        int order = shown_label_compare(&walk->old->labels[walk->in_old], *new);
        if (order > 0)
            break;
        *old = order == 0 ? &walk->old->labels[walk->in_old] : NULL;
        walk->in_old++;
    }
    return true;
}

/* The default instance and STAT's fallback may use the font's own style name, to follow it. */
static bool follows_style_name(const struct shown_label *label)
{
    return (label->kind == USE_INSTANCE || label->kind == USE_STAT_FALLBACK) &&
           (label->name_id == NAME_ID_SUBFAMILY || label->name_id == NAME_ID_TYPOGRAPHIC_SUBFAMILY);
}

/* An axis is one thing in fvar and STAT, which name it by one ID. */
static bool joins_its_axis(const struct appearance *appearance, const struct shown_label *label)
{
    for (size_t i = 0; label->kind == USE_STAT_AXIS && i < appearance->label_count; i++) {
        const struct shown_label *axis = &appearance->labels[i];
        if (axis->kind == USE_AXIS && axis->name_id == label->name_id &&
            strstr(label->subject, axis->subject))
            return true;
    }
    return false;
}

static void find_label_changes(const struct face_pair *face, struct effects *effects)
{
    const struct label_walk start = {&face->before->appearance, &face->after->appearance};
    const struct shown_label *old, *new;
    struct name_ids newly_used = {0};
    for (struct label_walk walk = start; next_label(&walk, &old, &new);)
        if ((!old || old->name_id != new->name_id) && !joins_its_axis(walk.new, new))
            name_ids_add(&newly_used, new->name_id);
    for (struct label_walk walk = start; next_label(&walk, &old, &new);) {
        if (!old || (follows_style_name(old) && follows_style_name(new)))
            continue;
        bool is_taken = name_ids_have(&newly_used, new->name_id) && old->name_id == new->name_id;
        struct buffer subject = {0};
        buffer_printf(&subject, "the name of %s", old->subject);
        compare_words(face, is_taken ? ASPECT_LABEL_TAKEN : ASPECT_LABEL, buffer_string(&subject),
                      old->text, new->text, effects);
        effects->failed |= subject.failed;
        buffer_free(&subject);
    }
}

static void compare_class(const struct face_pair *face, enum aspect aspect, enum member_value value,
                          const char *word, struct effects *effects)
{
    int32_t was = face->before->values[value], is = face->after->values[value];
    if (was != is && was != MEMBER_ABSENT && is != MEMBER_ABSENT)
        effect_add(effects, (struct effect){aspect, face, .size = abs(is - was)},
                   "the %s class goes from %" PRId32 " to %" PRId32, word, was, is);
}

static void find_embedding_change(const struct face_pair *face, struct effects *effects)
{
    struct buffer old = {0}, new = {0};
    value_describe(OS2_fsType, face->before->appearance.embedding, (struct span){0}, &old);
    value_describe(OS2_fsType, face->after->appearance.embedding, (struct span){0}, &new);
    effect_add(effects, (struct effect){ASPECT_EMBEDDING, face},
               "the embedding that fsType permits goes from '%s' to '%s'", buffer_string(&old),
               buffer_string(&new));
    effects->failed |= old.failed || new.failed;
    buffer_free(&old);
    buffer_free(&new);
}

void find_face_effects(const struct face_pair *face, struct effects *effects)
{
    const struct appearance *old = &face->before->appearance, *new = &face->after->appearance;
    find_moved_line(face, effects);
    find_more_clipping(face, effects);
    find_menu_changes(face, effects);
    compare_class(face, ASPECT_WEIGHT, MEMBER_WEIGHT, "weight", effects);
    compare_class(face, ASPECT_WIDTH, MEMBER_WIDTH, "width", effects);
    if (both_have(face, PART_HEADERS))
        compare_words(face, ASPECT_SLANT, "the slant", old->slant, new->slant, effects);
    if (both_have(face, PART_HEADERS) && old->embedding != new->embedding)
        find_embedding_change(face, effects);
    if (!both_have(face, PART_NAMES))
        return;
    find_translation_changes(face, effects);
    find_lost_instance_names(face, effects);
    find_label_changes(face, effects);
}
