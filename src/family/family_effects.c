/* The effects that part the faces of a family: in their line, their links or their family's name.
 * Each search sorts the faces by what they shared, and looks along each run of equals. */
#include "family/effects.h"

#include "base/text.h"

#include <stdlib.h>

struct face_line {
    const struct face_pair *face;
    int64_t old, new;
};

static int compare_lines(const void *left, const void *right)
{
    const struct face_line *a = left, *b = right;
    if (a->old != b->old)
        return a->old < b->old ? -1 : 1;
    if (a->new != b->new)
        return a->new < b->new ? -1 : 1;
    return (a->face > b->face) - (a->face < b->face);
}

static void find_parted_line(const struct face_pair **faces, size_t face_count,
                             enum text_system system, struct face_line *lines,
                             struct effects *effects)
{
    size_t count = 0;
    for (size_t i = 0; i < face_count; i++) {
        struct shown_line old, new;
        if (member_line(faces[i]->before, system, &old) &&
            member_line(faces[i]->after, system, &new))
            lines[count++] = (struct face_line){faces[i], old.height, new.height};
    }
    qsort(lines, count, sizeof *lines, compare_lines);
    for (size_t start = 0, end = 0; start < count; start = end) {
        while (end < count && lines[end].old == lines[start].old)
            end++;
        struct face_line low = lines[start], high = lines[end - 1];
        if (high.new - low.new > LINE_TOLERANCE)
            effect_add(effects,
                       (struct effect){ASPECT_SHARED_LINE, high.face, low.face,
                                       .size = high.new - low.new},
                       "the one line of %s on %s becomes %s in %s and %s in %s",
                       percent_of_em(low.old, PER_EM).text, text_systems[system].label,
                       percent_of_em(low.new, PER_EM).text, low.face->before->style_label,
                       percent_of_em(high.new, PER_EM).text, high.face->before->style_label);
    }
}

static void find_parted_lines(const struct face_pair **faces, size_t count, struct effects *effects)
{
    struct face_line *lines = calloc(count, sizeof *lines);
    effects->failed |= !lines;
    for (enum text_system system = 0; lines && system < SYSTEM_COUNT; system++)
        find_parted_line(faces, count, system, lines, effects);
    free(lines);
}

static void find_lost_kinship(const struct face_pair **faces, size_t count, struct effects *effects)
{
    const struct face_pair *first = faces[0];
    for (size_t i = 0; i < count; i++)
        if (faces[i]->before == faces[i]->before->family->regular)
            first = faces[i];
    for (size_t i = 0; i < count; i++)
        if (family_name_compare(first->after->family_label, faces[i]->after->family_label) != 0)
            effect_add(
                effects, (struct effect){ASPECT_KINSHIP, faces[i], first},
                "%s is now of the family '%.*s', and %s of '%.*s'", faces[i]->before->style_label,
                QUOTED(span_of_string(faces[i]->after->family_label)), first->before->style_label,
                QUOTED(span_of_string(first->after->family_label)));
}

void find_family_effects(const struct face_pair **faces, size_t count, struct effects *effects)
{
    if (count < 2)
        return;
    find_parted_lines(faces, count, effects);
    find_lost_kinship(faces, count, effects);
}

static int compare_menu_names(const struct member *a, const struct member *b)
{
    return family_name_compare(a->names[NAME_ID_FAMILY], b->names[NAME_ID_FAMILY]);
}

static int compare_linked(const void *left, const void *right)
{
    const struct face_pair *a = *(const struct face_pair *const *)left;
    const struct face_pair *b = *(const struct face_pair *const *)right;
    int order = compare_menu_names(a->before, b->before);
    return order ? order : (a > b) - (a < b);
}

static const struct button {
    const char *name;
    enum style from, to;
} buttons[] = {{"Bold", STYLE_REGULAR, STYLE_BOLD},
               {"Italic", STYLE_REGULAR, STYLE_ITALIC},
               {"Bold", STYLE_ITALIC, STYLE_BOLD_ITALIC},
               {"Italic", STYLE_BOLD, STYLE_BOLD_ITALIC}};

static bool button_reaches(const struct button *button, const struct member *from,
                           const struct member *to)
{
    bool is_bold = style_is_bold(from->appearance.link);
    bool is_italic = style_is_italic(from->appearance.link);
    bool adds_bold = style_is_bold(button->to) && !style_is_bold(button->from);
    return compare_menu_names(from, to) == 0 && to->appearance.link != from->appearance.link &&
           to->appearance.link == style_of(is_bold || adds_bold, is_italic || !adds_bold);
}

/* A link was a mistake where it began at a face that is called something else, or led to one that
 * is called neither of the two styles, such as a Bold Italic that is marked as the Italic. */
static bool was_meant(const struct button *button, const struct member *from,
                      const struct member *to)
{
    return from->style == button->from && (to->style == button->from || to->style == button->to);
}

/* A face that is called by the style has a better right to the button than one that is not. */
static bool goes_to_rightful_face(const struct button *button, const struct face_pair *from,
                                  const struct face_pair *to, const struct face_pair **faces,
                                  size_t count)
{
    for (size_t i = 0; to->before->style != button->to && i < count; i++)
        if (faces[i]->before->style == button->to &&
            button_reaches(button, from->after, faces[i]->after))
            return true;
    return false;
}

/* `faces` had one name ID 1. Where different faces claimed one style, no link was sure. */
static void find_lost_buttons(const struct face_pair **faces, size_t count, struct effects *effects)
{
    const struct face_pair *holders[STYLE_BOLD_ITALIC + 1] = {0};
    bool is_contested[STYLE_BOLD_ITALIC + 1] = {0};
    for (size_t i = 0; i < count; i++) {
        enum style link = faces[i]->before->appearance.link;
        if (!holders[link])
            holders[link] = faces[i];
        else if (identity_of(holders[link]->before, faces[i]->before) == DIFFERENT_FACES)
            is_contested[link] = true;
    }
    for (const struct button *button = buttons; button < buttons + COUNT_OF(buttons); button++) {
        const struct face_pair *from = holders[button->from], *to = holders[button->to];
        if (!from || !to || is_contested[button->from] || is_contested[button->to] ||
            !was_meant(button, from->before, to->before))
            continue;
        if (!button_reaches(button, from->after, to->after) &&
            !goes_to_rightful_face(button, from, to, faces, count))
            effect_add(effects, (struct effect){ASPECT_LINK, to, from},
                       "the %s button no longer leads from %s to %s", button->name,
                       from->before->style_label, to->before->style_label);
    }
}

void find_lost_links(const struct face_pair **faces, size_t count, struct effects *effects)
{
    qsort(faces, count, sizeof(struct face_pair *), compare_linked);
    for (size_t start = 0, end = 0; start < count; start = end) {
        while (end < count && compare_menu_names(faces[start]->before, faces[end]->before) == 0)
            end++;
        if (*faces[start]->before->names[NAME_ID_FAMILY])
            find_lost_buttons(faces + start, end - start, effects);
    }
}
