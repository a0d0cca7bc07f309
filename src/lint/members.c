#include "lint/members.h"

#include "base/text.h"

#include <stdlib.h>

const struct field *const member_fields[MEMBER_VALUE_COUNT] = {
    [MEMBER_HHEA_ASCENDER] = HHEA_ascender,
    [MEMBER_HHEA_DESCENDER] = HHEA_descender,
    [MEMBER_HHEA_GAP] = HHEA_lineGap,
    [MEMBER_TYPO_ASCENDER] = OS2_sTypoAscender,
    [MEMBER_TYPO_DESCENDER] = OS2_sTypoDescender,
    [MEMBER_TYPO_GAP] = OS2_sTypoLineGap,
    [MEMBER_WIN_ASCENT] = OS2_usWinAscent,
    [MEMBER_WIN_DESCENT] = OS2_usWinDescent,
    [MEMBER_SELECTION] = OS2_fsSelection,
    [MEMBER_UNITS_PER_EM] = HEAD_unitsPerEm,
    [MEMBER_REVISION] = HEAD_fontRevision,
    [MEMBER_PANOSE_TYPE] = OS2_bFamilyType,
    [MEMBER_WEIGHT] = OS2_usWeightClass,
    [MEMBER_WIDTH] = OS2_usWidthClass,
    [MEMBER_LOWER_SIZE] = OS2_usLowerOpticalPointSize,
    [MEMBER_UPPER_SIZE] = OS2_usUpperOpticalPointSize,
};

/* Copies the member and its strings. */
static bool add(struct members *list, struct member member, struct report *report)
{
    const char **strings[] = {&member.place.font, &member.key.family, &member.key.member,
                              &member.menu_name};
    for (size_t i = 0; i < COUNT_OF(strings); i++)
        if (!(*strings[i] = arena_string(&list->arena, *strings[i])))
            return report_no_memory(report);
    struct member *items = arena_grow(&list->arena, list->items, list->count, sizeof *items);
    if (!items)
        return report_no_memory(report);
    list->items = items;
    items[list->count++] = member;
    return true;
}

static bool needs_reach(const struct ruleset *rules)
{
    struct rule_cursor cursor = {0};
    for (const struct rule *rule; (rule = rule_next(&cursor));)
        if (rule->needs_reach && ruleset_level(rules, rule, NULL) != LEVEL_OFF)
            return true;
    return false;
}

static void measure_reach(struct inspection *in, struct member *member)
{
    const struct glyph_reach *reaches;
    size_t count;
    /* A face whose glyphs are damaged still shares the metrics of its family. */
    member->has_reach = face_has_outlines(in->face) && !inspection_is_cjk(in);
    if (!member->has_reach || !measure_reaches(in->measure, &reaches, &count, &in->scratch))
        return;
    for (size_t i = 0; i < count; i++) {
        if (reaches[i].has_ink && reaches[i].top > member->height)
            member->height = reaches[i].top;
        if (reaches[i].has_ink && -reaches[i].bottom > member->depth)
            member->depth = -reaches[i].bottom;
    }
}

bool members_add_face(struct members *list, struct inspection *in, const struct ruleset *rules,
                      struct report *report)
{
    struct member member = {
        .place = inspection_place(in),
        .menu_name = inspection_name(in, NAME_ID_FAMILY),
        .style = inspection_style(in),
    };
    for (size_t i = 0; i < MEMBER_VALUE_COUNT; i++)
        member.values[i] = (int32_t)inspection_number(in, member_fields[i], MEMBER_ABSENT);
    if (needs_reach(rules))
        measure_reach(in, &member);
    return face_family_key(in->face, &in->arena, &member.key, report) && add(list, member, report);
}

bool members_include(struct members *list, const struct members *other, struct report *report)
{
    for (size_t i = 0; i < other->count; i++)
        if (!add(list, other->items[i], report))
            return false;
    return true;
}

void members_free(struct members *list)
{
    arena_free(&list->arena);
    *list = (struct members){0};
}

static const struct member *member_at(const void *pointer)
{
    return *(const struct member *const *)pointer;
}

int members_compare_places(const void *a, const void *b)
{
    return place_compare(member_at(a)->place, member_at(b)->place);
}

static int compare_families(const void *a, const void *b)
{
    return strcmp(member_at(a)->key.family, member_at(b)->key.family);
}

/* Systems match a menu name in any letter case. */
static int compare_menu_names(const void *a, const void *b)
{
    const unsigned char *first = (const unsigned char *)member_at(a)->menu_name;
    const unsigned char *second = (const unsigned char *)member_at(b)->menu_name;
    for (; *first && ascii_lower(*first) == ascii_lower(*second); first++)
        second++;
    return ascii_lower(*first) - ascii_lower(*second);
}

/* `chosen` has room for every member. */
static void run_rule(const struct members *list, const struct ruleset *rules,
                     const struct rule *rule, const struct member **chosen,
                     struct findings *findings)
{
    size_t count = 0;
    for (size_t i = 0; i < list->count; i++)
        if (ruleset_level(rules, rule, list->items[i].place.font) != LEVEL_OFF &&
            (!rule->by_menu_name || *list->items[i].menu_name))
            chosen[count++] = &list->items[i];
    int (*compare)(const void *, const void *) =
        rule->by_menu_name ? compare_menu_names : compare_families;
    qsort(chosen, count, sizeof(struct member *), compare);

    for (size_t start = 0, end = 0; start < count; start = end) {
        while (end < count && compare(&chosen[start], &chosen[end]) == 0)
            end++;
        qsort(chosen + start, end - start, sizeof(struct member *), members_compare_places);
        findings->next = (struct finding){
            .rule = rule,
            .level = ruleset_level(rules, rule, NULL),
            .family = rule->by_menu_name ? chosen[start]->menu_name : chosen[start]->key.family,
        };
        rule->check_family(&(struct relatives){findings, chosen + start, end - start});
    }
}

bool members_check(const struct members *list, const struct ruleset *rules,
                   struct findings *findings, struct report *report)
{
    const struct member **chosen = calloc(list->count + 1, sizeof(struct member *));
    if (!chosen)
        return report_no_memory(report);
    struct rule_cursor cursor = {0};
    for (const struct rule *rule; (rule = rule_next(&cursor));)
        if (rule->check_family)
            run_rule(list, rules, rule, chosen, findings);
    free(chosen);
    return !findings->failed || report_no_memory(report);
}
