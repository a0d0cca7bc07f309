#include "jobs/asked.h"

#include "base/text.h"
#include "model/compare.h"
#include "names/mentions.h"
#include "tables/flags.h"

#include <stdlib.h>

/* What giving a value asks for, and all that it can touch. */
struct scope {
    unsigned asks, touches;
};

enum {
    LINES = ASPECT_LINE | ASPECT_SHARED_LINE,
    CLASSES = ASPECT_WEIGHT | ASPECT_WIDTH | ASPECT_SLANT,
    STYLE_BITS = ASPECT_SLANT | ASPECT_SHARED_CLASS | ASPECT_LINK,
    MENU_WORDS = ASPECT_LINKED_MENU | ASPECT_TRANSLATION,
    GIVEN_STYLE = ASPECT_STYLE | MENU_WORDS | STYLE_BITS
};

/* A version that falls is worth a warning even where it was typed: 3.10 is below 3.9. */
static const struct {
    const struct field *field;
    struct scope scope;
} seen_fields[] = {
    {HEAD_fontRevision, {0, ASPECTS_OF_VERSIONS}},
    {HEAD_unitsPerEm, {0, ASPECTS_OF_LINES}},
    {HEAD_macStyle, {ASPECT_SLANT | ASPECT_SHARED_CLASS, STYLE_BITS}},
    {HHEA_ascender, {LINES, LINES}},
    {HHEA_descender, {LINES, LINES}},
    {HHEA_lineGap, {LINES, LINES}},
    {OS2_version, {0, ASPECTS_OF_LINES | ASPECT_SLANT | ASPECT_EMBEDDING}},
    {OS2_usWeightClass, {ASPECT_WEIGHT | ASPECT_SHARED_CLASS, ASPECT_WEIGHT | ASPECT_SHARED_CLASS}},
    {OS2_usWidthClass, {ASPECT_WIDTH | ASPECT_SHARED_CLASS, ASPECT_WIDTH | ASPECT_SHARED_CLASS}},
    {OS2_fsType, {ASPECT_EMBEDDING, ASPECT_EMBEDDING}},
    {OS2_fsSelection, {ASPECT_SLANT | ASPECT_SHARED_CLASS, STYLE_BITS | LINES}},
    {OS2_sTypoAscender, {LINES, LINES | ASPECT_EM_BOX}},
    {OS2_sTypoDescender, {LINES, LINES | ASPECT_EM_BOX}},
    {OS2_sTypoLineGap, {LINES, LINES}},
    {OS2_usWinAscent, {LINES, LINES | ASPECT_CLIPPING}},
    {OS2_usWinDescent, {LINES, LINES | ASPECT_CLIPPING}},
};

static struct scope scope_of_field(const struct field *field, uint32_t mask)
{
    if (field == OS2_fsSelection && mask == SELECTION_USE_TYPO_METRICS)
        return (struct scope){LINES, LINES};
    for (size_t i = 0; i < COUNT_OF(seen_fields); i++)
        if (seen_fields[i].field == field)
            return seen_fields[i].scope;
    return (struct scope){0};
}

static struct scope scope_of_name(int32_t id)
{
    switch (id) {
    case NAME_ID_FAMILY:
    case NAME_ID_TYPOGRAPHIC_FAMILY:
        return (struct scope){ASPECT_FAMILY | MENU_WORDS, ASPECTS_OF_NAMES};
    case NAME_ID_SUBFAMILY:
    case NAME_ID_TYPOGRAPHIC_SUBFAMILY:
        return (struct scope){ASPECT_STYLE | MENU_WORDS, ASPECTS_OF_NAMES};
    case NAME_ID_VERSION:
        return (struct scope){0, ASPECTS_OF_VERSIONS};
    case NAME_ID_POSTSCRIPT:
        return (struct scope){POSTSCRIPT_NAMES, POSTSCRIPT_NAMES | ASPECT_COLLISION};
    case NAME_ID_VARIATIONS_PREFIX:
        return (struct scope){ASPECT_INSTANCE_POSTSCRIPT_NAME, POSTSCRIPT_NAMES | ASPECT_COLLISION};
    case NAME_ANY:
        return (struct scope){ASPECT_FAMILY | ASPECT_STYLE | MENU_WORDS,
                              ASPECTS_OF_NAMES | ASPECTS_OF_VERSIONS};
    default:
        if (id < FIRST_OWN_NAME_ID)
            return (struct scope){0};
        return (struct scope){ASPECT_LABEL | ASPECT_INSTANCE_POSTSCRIPT_NAME,
                              ASPECTS_OF_LABELS | ASPECT_COLLISION};
    }
}

static struct scope scope_of_change(const struct change *change)
{
    if (change_is_to_a_name(change) || change->kind == CHANGE_NAME_AUTO) {
        struct scope scope = scope_of_name(change->name.id);
        if (change->name.language != NAME_ANY && scope.asks & ASPECT_TRANSLATION)
            scope.asks |= ASPECT_TRANSLATION_LOST;
        return scope;
    }
    switch (change->kind) {
    case CHANGE_FIELD:
        return scope_of_field(change->field, change->mask);
    case CHANGE_STYLE:
        return (struct scope){GIVEN_STYLE, GIVEN_STYLE | ASPECTS_OF_NAMES};
    case CHANGE_LABEL:
    case CHANGE_RECORDS:
    case CHANGE_STAT:
        return scope_of_name(FIRST_OWN_NAME_ID);
    case CHANGE_TABLE_REMOVE:
        return change->tag == TAG_FVAR ? scope_of_name(FIRST_OWN_NAME_ID) : (struct scope){0};
    default:
        return (struct scope){0};
    }
}

bool change_is_seen(const struct change *change)
{
    return (scope_of_change(change).touches & ~(unsigned)ASPECT_EMBEDDING) != 0;
}

static bool note_name(const struct difference *difference, void *aspects)
{
    if (difference->kind == DIFFERENCE_NAME)
        *(unsigned *)aspects |= scope_of_name(difference->key.id).touches;
    return true;
}

bool face_touched(struct face *face, unsigned *aspects, struct report *report)
{
    *aspects = 0;
    for (size_t i = 0; i < COUNT_OF(seen_fields); i++)
        if (face_field_has_changed(face, seen_fields[i].field, 0))
            *aspects |= seen_fields[i].scope.touches;
    if (face_has_edited_table(face, TAG_FVAR) || face_has_edited_table(face, TAG_STAT))
        *aspects |= scope_of_name(FIRST_OWN_NAME_ID).touches;
    struct report attempt = {0};
    if (face_has_edited_table(face, TAG_NAME) &&
        !faces_compare_names(face_before_patch(face), face, note_name, aspects, &attempt))
        *aspects |= scope_of_name(NAME_ANY).touches;
    return attempt_finish(&attempt, report);
}

static bool is_derived(const struct change *change)
{
    return change->kind == CHANGE_NAME_AUTO ||
           (change->kind == CHANGE_FIELD && (change->derive || change->was_derived)) ||
           (change->kind == CHANGE_LABEL && change->label.derive);
}

unsigned change_may_cause(const struct change *change)
{
    struct scope scope = scope_of_change(change);
    return is_derived(change) ? scope.touches : scope.touches & ~scope.asks;
}

/* The user has not seen such a value, so a line or a PostScript name that it changes is told. */
static void ask_by_working_out(struct asked *asked, struct scope scope)
{
    unsigned asks = scope.asks & ~(unsigned)(ASPECT_SHARED_LINE | ASPECT_SHARED_CLASS);
    unsigned told = ASPECT_LINE | POSTSCRIPT_NAMES;
    asked->given |= asks & ~told;
    asked->implied |= asks & told;
    asked->forbidden |= scope.touches;
}

/* A dump repeats every field, and asks for nothing by those that it leaves as they are. */
static void ask_by_change(struct asked *asked, const struct change *change, enum author author,
                          struct face *face)
{
    struct scope scope = scope_of_change(change);
    if (!scope.touches ||
        (change->kind == CHANGE_FIELD && !face_field_has_changed(face, change->field, 0)))
        return;
    if (author != BY_USER || is_derived(change))
        ask_by_working_out(asked, scope);
    else
        asked->given |= scope.asks;
}

static void ask_by_stamp(struct asked *asked, const char *revision)
{
    if (*revision == '+')
        asked->forbidden |= ASPECT_VERSION | ASPECT_REVISION;
    else if (revision_is_worked_out(revision))
        asked->forbidden |= ASPECT_REVISION;
}

static bool gives_style(const struct rename *rename)
{
    return rename->style_source == STYLE_GIVEN || rename->style_source == STYLE_FROM_FILE_NAME;
}

static void ask_by_rename(struct asked *asked, const struct rename *rename)
{
    asked->rename = rename;
    asked->given |= ASPECT_FAMILY | MENU_WORDS;
    if (rename->language)
        asked->given |= ASPECT_TRANSLATION_LOST;
    if (gives_style(rename))
        asked->given |= GIVEN_STYLE | CLASSES | ASPECT_KINSHIP;
    else if (rename->style_source == STYLE_FROM_NAMES)
        asked->given |= ASPECT_STYLE | ASPECT_SLANT;
    asked->forbidden = EVERY_ASPECT;
}

static void ask_by_command(struct asked *asked, const struct patch *patch, enum author author)
{
    if (patch->stamp && patch->stamp->revision)
        ask_by_stamp(asked, patch->stamp->revision);
    if (patch->rename)
        ask_by_rename(asked, patch->rename);
    if (author != BY_USER)
        asked->forbidden = EVERY_ASPECT;
    /* The plan of `metrics` has weighed Windows' line against its clipping, and may give each face
     * the line that it had in an earlier release. */
    if (author == BY_METRICS)
        asked->implied |= LINES | ASPECT_CLIPPING;
}

void asked_read(const struct patch *patch, enum author author, struct font *font,
                struct asked *asked)
{
    size_t face_count = font_face_count(font);
    for (size_t i = 0; i < patch->changes.count; i++) {
        const struct change *change = &patch->changes.items[i];
        size_t end = change->for_one_face ? change->face + 1 : face_count;
        for (size_t face = change->for_one_face ? change->face : 0; face < end; face++)
            ask_by_change(&asked[face], change, author, font_face(font, face));
    }
    for (size_t face = 0; face < face_count; face++) {
        asked[face].is_chosen = patch_selects(patch, face);
        ask_by_command(&asked[face], patch, author);
    }
}

/* Whether each platform that moves ends at a line that the user gave. */
static bool moves_as_given(const struct effect *effect, const struct metrics_request *request)
{
    const struct member *before = effect->face->before, *after = effect->face->after;
    /* One font of an earlier release speaks only for the regular face. */
    if (request->like)
        return request->like->count > 1 ||
               identity_of(before, before->family->regular) != DIFFERENT_FACES;
    bool gives_all =
        request->line_height.given || (request->ascender.given && request->descender.given);
    struct shown_line wanted, regular, old, new;
    if (!metrics_gives_values(request) || !member_line(after, SYSTEM_APPLE, &wanted) ||
        !member_line(before->family->regular, SYSTEM_APPLE, &regular))
        return false;
    for (enum text_system system = 0; system < SYSTEM_COUNT; system++) {
        if (!(effect->systems >> system & 1) || !member_line(before, system, &old) ||
            !member_line(after, system, &new))
            continue;
        /* Centering asks for a new baseline. */
        if (request->center_caps && llabs(new.height - old.height) <= LINE_TOLERANCE)
            continue;
        /* What was not given comes from the regular face's hhea. */
        if (llabs(new.height - wanted.height) > LINE_TOLERANCE ||
            (!gives_all && llabs(old.height - regular.height) > LINE_TOLERANCE))
            return false;
    }
    return true;
}

static bool mentions(const char *text, const char *name)
{
    return *name && family_find(span_of_string(text), 0, span_of_string(name), MAY_RUN_ON,
                                &(struct span){0});
}

/* A word may move between the family and the style, and a style may have repeated the old family.
 */
static bool keeps_style_words(const struct face_pair *face)
{
    struct buffer elsewhere = {0}, lost = {0};
    buffer_printf(&elsewhere, "%s %s %s Regular", face->before->family_label,
                  face->after->family_label, face->after->style_label);
    style_append_except(&lost, span_of_string(face->before->style_label), buffer_span(&elsewhere));
    bool keeps = !lost.size || mentions(face->before->style_label, face->before->family_label);
    buffer_free(&elsewhere);
    buffer_free(&lost);
    return keeps;
}

/* The word may be in the family's name, as in `Sample Condensed`. */
static bool name_contradicts_class(const struct face_pair *face, enum member_value class)
{
    bool is_weight = class == MEMBER_WEIGHT;
    const char *const names[] = {face->after->style_label, face->after->family_label};
    struct word_class word = {0};
    for (size_t i = 0; !word.usual && i < COUNT_OF(names); i++) {
        struct style_meaning meaning = style_meaning(span_of_string(names[i]));
        word = is_weight ? meaning.weight : meaning.width;
    }
    if (!word.usual)
        word = is_weight ? regular_weight : normal_width;
    return !word_class_suits(word, face->before->values[class]);
}

/* Mending drops a link that the faces belie, and may give a Regular its own Bold. Any other link is
 * the designer's, such as Medium as the bold of Light. */
static enum ruling ruling_on_mended_link(const struct effect *effect)
{
    const struct member *from = effect->other->after, *to = effect->face->after;
    int32_t light = from->values[MEMBER_WEIGHT], heavy = to->values[MEMBER_WEIGHT];
    bool was_bold_button = style_is_bold(effect->face->before->appearance.link) !=
                           style_is_bold(effect->other->before->appearance.link);
    if (from->values[MEMBER_WIDTH] != to->values[MEMBER_WIDTH])
        return RULING_SILENCE;
    if (!was_bold_button)
        return light == heavy && to->is_slanted && !from->is_slanted ? RULING_REFUSAL
                                                                     : RULING_SILENCE;
    if (to->is_slanted != from->is_slanted || heavy <= light || heavy <= WEIGHT_REGULAR)
        return RULING_SILENCE;
    return (light == WEIGHT_REGULAR) != (heavy == WEIGHT_BOLD) ? RULING_MENTION : RULING_REFUSAL;
}

/* A rename asks for the family's words wherever they stand, and `--style auto` for mending. */
static enum ruling ruling_on_rename(const struct effect *effect, const struct rename *rename)
{
    const struct member *before = effect->face->before, *after = effect->face->after;
    bool is_same_family = strcmp(member_family_name(before), member_family_name(after)) == 0;
    bool is_asked = false;
    switch (effect->aspect) {
    case ASPECT_POSTSCRIPT_NAME:
    case ASPECT_INSTANCE_POSTSCRIPT_NAME:
        return is_same_family ? RULING_MENTION : RULING_SILENCE;
    case ASPECT_TRANSLATION_LOST:
        return is_same_family ? RULING_REFUSAL : RULING_MENTION;
    case ASPECT_LINK:
        return rename->style_source == STYLE_FROM_NAMES ? ruling_on_mended_link(effect)
                                                        : RULING_REFUSAL;
    case ASPECT_STYLE:
        is_asked = keeps_style_words(effect->face);
        break;
    case ASPECT_LABEL:
        is_asked = gives_style(rename) || mentions(effect->old, member_family_name(before)) ||
                   mentions(effect->old, before->names[NAME_ID_FAMILY]);
        break;
    case ASPECT_WEIGHT:
    case ASPECT_WIDTH:
        is_asked =
            rename->style_source == STYLE_FROM_NAMES &&
            name_contradicts_class(effect->face,
                                   effect->aspect == ASPECT_WEIGHT ? MEMBER_WEIGHT : MEMBER_WIDTH);
        break;
    default:
        break;
    }
    return is_asked ? RULING_SILENCE : RULING_REFUSAL;
}

static enum ruling ruling_for_face(const struct effect *effect, const struct asked *asked)
{
    if (effect->aspect & asked->given)
        return RULING_SILENCE;
    if (effect->aspect == ASPECT_LINE && asked->metrics && moves_as_given(effect, asked->metrics))
        return RULING_SILENCE;
    if (effect->aspect & asked->implied)
        return RULING_MENTION;
    if (asked->rename)
        return ruling_on_rename(effect, asked->rename);
    return effect->aspect & asked->forbidden ? RULING_REFUSAL : RULING_WARNING;
}

enum ruling ruling_on(const struct effect *effect, const struct asked *asked,
                      const struct asked *other)
{
    if (effect->aspect & (ASPECT_COLLISION | ASPECT_LABEL_TAKEN))
        return RULING_REFUSAL;
    if (!other)
        return ruling_for_face(effect, asked);
    /* Whoever chooses some of the faces asks to part them from the rest. */
    if (!asked->is_chosen || !other->is_chosen)
        return RULING_SILENCE;
    enum ruling one = ruling_for_face(effect, asked->is_touched ? asked : other);
    enum ruling two = ruling_for_face(effect, other->is_touched ? other : asked);
    return one < two ? one : two;
}
