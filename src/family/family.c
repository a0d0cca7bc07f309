/* What a member is called, and what holds for a group: its regular face, its box and its metrics.
 */
#include "family/roster.h"

#include "base/text.h"
#include "model/version_text.h"

#include <stdlib.h>

int family_name_compare(const char *a, const char *b)
{
    for (; *a && ascii_lower(*a) == ascii_lower(*b); a++)
        b++;
    return ascii_lower((unsigned char)*a) - ascii_lower((unsigned char)*b);
}

const char *member_family_name(const struct member *member)
{
    return member_menu_entry(member, MENU_TYPOGRAPHIC, NULL).family;
}

struct span menu_name_as_cut(const char *family)
{
    struct span text = span_of_string(family);
    size_t end = 0;
    for (size_t length = 0; length < LONGEST_MENU_NAME && end < text.size; length++)
        utf8_next(text, &end);
    return (struct span){text.data, end};
}

struct span member_version_number(const struct member *member)
{
    struct span number = {0};
    version_find(member_name(member, NAME_ID_VERSION), &number);
    return number;
}

bool member_append_next_version(const struct member *member, struct buffer *out)
{
    int32_t revision = member->values[MEMBER_REVISION];
    if (revision < 0 || revision > INT32_MAX - FIXED_ONE)
        return false;
    version_step(revision, member_version_number(member), 1, out);
    return true;
}

static int compare_within_family(const struct member *a, const struct member *b)
{
    int order = strcmp(a->names[NAME_ID_POSTSCRIPT], b->names[NAME_ID_POSTSCRIPT]);
    return order ? order : strcmp(a->style_label, b->style_label);
}

bool are_named_alike(const struct member *a, const struct member *b)
{
    return compare_within_family(a, b) == 0;
}

int member_compare(const struct member *a, const struct member *b)
{
    int order = family_name_compare(a->family_label, b->family_label);
    return order ? order : compare_within_family(a, b);
}

static bool have_one_line(const struct member *a, const struct member *b)
{
    struct line_metrics of_a = a->metrics.sets[SET_HHEA], of_b = b->metrics.sets[SET_HHEA];
    return line_total(of_a) * b->metrics.units_per_em == line_total(of_b) * a->metrics.units_per_em;
}

/* Copies count once. */
static size_t count_with_line_of(const struct family *family, const struct member *face)
{
    size_t count = 0;
    for (size_t i = 0; i < family->count; i++)
        count += have_one_line(family->members[i], face) && !family_has_copy_at(family, i);
    return count;
}

/* Among equals, the one whose line most faces have, so that the fewest documents reflow. */
static bool is_more_regular(const struct family *family, const struct member *a,
                            const struct member *b)
{
    if (a->irregularity != b->irregularity)
        return a->irregularity < b->irregularity;
    int order = member_compare(a, b);
    if (order == 0 || have_one_line(a, b))
        return order < 0;
    size_t with_a = count_with_line_of(family, a), with_b = count_with_line_of(family, b);
    return with_a != with_b ? with_a > with_b : order < 0;
}

struct family family_of(const struct member **members, size_t count)
{
    struct family family = {members, count, .regular = members[0]};
    for (size_t i = 0; i < count; i++) {
        const struct member *member = members[i], *high = family.highest, *low = family.lowest;
        int64_t em = member->metrics.units_per_em;
        if (is_more_regular(&family, member, family.regular))
            family.regular = member;
        if (member->has_reach &&
            (!high || member->top * high->metrics.units_per_em > high->top * em))
            family.highest = member;
        if (member->has_reach &&
            (!low || member->bottom * low->metrics.units_per_em < low->bottom * em))
            family.lowest = member;
    }
    return family;
}

bool family_has_copy_at(const struct family *family, size_t index)
{
    return index > 0 && are_named_alike(family->members[index - 1], family->members[index]);
}

size_t family_face_count(const struct family *family)
{
    size_t count = 0;
    for (size_t i = 0; i < family->count; i++)
        count += !family_has_copy_at(family, i);
    return count;
}

static int64_t scale_up(int64_t length, int64_t from, int64_t to)
{
    return (length * to + from - 1) / from;
}

struct line_metrics family_box(const struct family *family, int64_t units_per_em)
{
    const struct member *highest = family->highest, *lowest = family->lowest;
    if (!highest)
        return (struct line_metrics){0};
    return (struct line_metrics){
        .present = true,
        .ascender = scale_up(highest->top, highest->metrics.units_per_em, units_per_em),
        .descender = -scale_up(-lowest->bottom, lowest->metrics.units_per_em, units_per_em)};
}

static unsigned differences(const struct vertical_metrics *a, const struct vertical_metrics *b)
{
    unsigned bits = a->use_typo != b->use_typo ? DIFFERS_IN_USE_TYPO : 0;
    for (enum metric_set set = 0; set < SET_COUNT; set++) {
        struct line_metrics of_a = a->sets[set], of_b = b->sets[set];
        const int64_t first[LINE_PARTS] = {of_a.ascender, of_a.descender, of_a.gap};
        const int64_t second[LINE_PARTS] = {of_b.ascender, of_b.descender, of_b.gap};
        for (unsigned part = 0; part < LINE_PARTS; part++)
            if (of_a.present != of_b.present ||
                !is_same_length(first[part], a->units_per_em, second[part], b->units_per_em))
                bits |= 1U << (set * LINE_PARTS + part);
    }
    return bits;
}

unsigned family_metric_differences(const struct family *family)
{
    unsigned bits = 0;
    for (size_t i = 0; i < family->count; i++)
        bits |= differences(&family->members[i]->metrics, &family->regular->metrics);
    return bits;
}
