/* Rules for names that must tell fonts apart, or join them, whatever their families. */
#include "base/text.h"
#include "family/effects.h"
#include "lint/comparison.h"
#include "lint/named_style.h"

#include <stdlib.h>

static const struct step restyle = {"rename", {{"keep-family"}, {"style", "auto"}}};

static bool share_name(const struct family *group, unsigned id)
{
    for (size_t i = 1; i < group->count; i++)
        if (family_name_compare(group->members[0]->names[id], group->members[i]->names[id]))
            return false;
    return *group->members[0]->names[id];
}

static bool has_different_faces(const struct family *group)
{
    for (size_t i = 1; i < group->count; i++)
        if (identity_of(group->members[0], group->members[i]) == DIFFERENT_FACES ||
            identity_of(group->members[i - 1], group->members[i]) == DIFFERENT_FACES)
            return true;
    return false;
}

static void label_face(const struct member *member, unsigned unused, struct buffer *out)
{
    (void)unused;
    buffer_printf(out, "%s %s", member->family_label, member->style_label);
    if (member->axis_count)
        buffer_printf(out, " with %zu ax%cs", member->axis_count,
                      member->axis_count == 1 ? 'i' : 'e');
}

/* From the gravest clash to the least. */
static const struct {
    unsigned id;
    const char *word;
} identities[] = {{NAME_ID_POSTSCRIPT, "PostScript name"},
                  {NAME_ID_FULL, "full name"},
                  {NAME_ID_UNIQUE, "unique id"}};

/* Faces that share several of these names get one finding, under the gravest. */
static void report_shared_identity(const struct family *group, struct span name, unsigned id,
                                   struct findings *findings)
{
    size_t row = 0;
    for (; identities[row].id != id; row++)
        if (share_name(group, identities[row].id))
            return;
    if (!has_different_faces(group))
        return;
    struct buffer text = {0};
    buffer_printf(&text, "different faces have one %s, '%.*s'", identities[row].word, QUOTED(name));
    while (++row < COUNT_OF(identities))
        if (share_name(group, identities[row].id))
            buffer_printf(&text, ", and one %s", identities[row].word);
    report_values(group, findings, findings_keep(findings, &text), label_face, 0);
    if (id == NAME_ID_UNIQUE)
        finding_lower(findings, LEVEL_WARNING);
}

static void check_identities(const struct family *all, struct findings *findings)
{
    size_t first = findings->count;
    for (size_t i = 0; i < COUNT_OF(identities); i++)
        check_groups(all, findings, identities[i].id, member_name, report_shared_identity);
    offer_to_families(all, findings, first, restyle);
}

/* Other rules look at the English names of faces, and at the instances of one font. A static font
 * may well be an instance of a variable one, under other words. */
static void gather_collision(const struct collision *collision, void *list)
{
    const struct member *a = collision->faces[0], *b = collision->faces[1];
    bool is_of_instances = collision->instances[1] && a->axis_count;
    if ((collision->is_translated || is_of_instances) && identity_of(a, b) == DIFFERENT_FACES)
        buffer_append(list, collision, sizeof *collision);
}

static int compare_pairs(const struct collision *a, const struct collision *b)
{
    int order = place_compare(a->faces[0]->place, b->faces[0]->place);
    return order ? order : place_compare(a->faces[1]->place, b->faces[1]->place);
}

static int compare_collisions(const void *left, const void *right)
{
    const struct collision *a = left, *b = right;
    int order = compare_pairs(a, b);
    order = order ? order : b->is_postscript_name - a->is_postscript_name;
    order = order ? order : text_compare_any_case(a->family, b->family);
    return order ? order : text_compare_any_case(a->style, b->style);
}

/* Two fonts get one finding, however many names they share. */
static void check_collisions(const struct family *all, struct findings *findings)
{
    struct buffer list = {0};
    findings->failed |= !visit_collisions(all->members, all->count, gather_collision, &list);
    struct collision *found = (void *)list.data;
    size_t count = list.size / sizeof *found;
    if (count)
        qsort(found, count, sizeof *found, compare_collisions);
    for (size_t i = 0; i < count; i++) {
        if (i && compare_pairs(&found[i - 1], &found[i]) == 0)
            continue;
        const char *who = found[i].instances[1] ? "faces or instances" : "faces";
        const char *what =
            found[i].is_postscript_name
                ? findings_printf(findings, "different %s have one PostScript name, '%.*s'", who,
                                  QUOTED(found[i].family))
                : findings_printf(findings, "different %s have one place in menus, '%.*s' / '%.*s'",
                                  who, QUOTED(found[i].family), QUOTED(found[i].style));
        findings->next.family = found[i].faces[0]->family_label;
        report_values(&(struct family){found[i].faces, 2}, findings, what, label_face, 0);
    }
    findings->failed |= list.failed;
    buffer_free(&list);
}

/* Static fonts that were cut from a variable one often keep its prefix, and have no use for it. */
static struct span prefix_in_use(const struct member *member, unsigned id)
{
    return member->axis_count ? member_name(member, id) : (struct span){0};
}

static void report_shared_prefix(const struct family *group, struct span name, unsigned id,
                                 struct findings *findings)
{
    if (!has_different_faces(group))
        return;
    struct buffer text = {0};
    buffer_printf(&text, "different faces have one %s, '%.*s'", name_id_text(id).text,
                  QUOTED(name));
    report_values(group, findings, findings_keep(findings, &text), label_face, 0);
}

static void check_prefixes(const struct family *all, struct findings *findings)
{
    check_groups(all, findings, NAME_ID_VARIATIONS_PREFIX, prefix_in_use, report_shared_prefix);
}

static struct span menu_part(const struct member *member, unsigned id)
{
    return menu_name_as_cut(member->names[id]);
}

static void label_menu_name(const struct member *member, unsigned with_style, struct buffer *out)
{
    buffer_printf(out, "'%s'", member->names[NAME_ID_FAMILY]);
    if (with_style)
        buffer_printf(out, " / '%s'", member->names[NAME_ID_SUBFAMILY]);
}

static void report_alike(const struct family *group, struct span part, unsigned id,
                         struct findings *findings)
{
    if (share_name(group, id))
        return;
    struct buffer text = {0};
    buffer_printf(&text, "faces differ in %s only after 31 characters, '%.*s'",
                  name_id_text(NAME_ID_FAMILY).text, (int)part.size, (const char *)part.data);
    report_values(group, findings, findings_keep(findings, &text), label_menu_name, false);
}

static void check_menu_names(const struct family *all, struct findings *findings)
{
    check_groups(all, findings, NAME_ID_FAMILY, menu_part, report_alike);
}

/* Name 1 without the words at its end that belong in name 2, and the style that all state. */
static struct span split_menu_name(const struct member *member, enum style *style)
{
    struct span name = member_name(member, NAME_ID_FAMILY), rest = name;
    struct style_word word;
    size_t end = 0;
    bool is_bold = false, is_italic = false;
    while (style_next_word(&rest, &word)) {
        bool says_bold = word.kind == WORD_WEIGHT && word.range.usual == WEIGHT_BOLD;
        bool says_italic = word.kind == WORD_ITALIC;
        bool is_link = end && (says_bold || says_italic || style_named(word.text) == STYLE_REGULAR);
        is_bold = is_link && (is_bold || says_bold);
        is_italic = is_link && (is_italic || says_italic);
        if (!is_link)
            end = (size_t)(word.text.data - name.data) + word.text.size;
    }
    *style = style_of(is_bold || style_is_bold(member->style),
                      is_italic || style_is_italic(member->style));
    return (struct span){name.data, end};
}

static struct span link_part(const struct member *member, unsigned unused)
{
    (void)unused;
    return split_menu_name(member, &(enum style){STYLE_NONE});
}

/* Faces such as `Sample` and `Sample Bold` are not yet one family. */
static void offer_gathering(const struct family *group, struct span family,
                            struct findings *findings)
{
    for (size_t i = 0; i < group->count; i++)
        if (*group->members[i]->names[NAME_ID_TYPOGRAPHIC_FAMILY])
            return;
    const char *name =
        findings_printf(findings, "%.*s", (int)family.size, (const char *)family.data);
    if (*name == '-')
        return; /* it would read as an option */
    finding_offer(findings, (struct step){"rename", {{"style", "auto"}}, {name}});
    for (size_t i = 0; i < group->count; i++)
        finding_offer_for(findings, group->members[i]->place);
}

static void offer_links(const struct family *group, struct span family, struct findings *findings)
{
    for (size_t i = 0; i < group->count; i++) {
        if (strcmp(group->members[i]->family_label, group->members[0]->family_label) != 0) {
            offer_gathering(group, family, findings);
            return;
        }
    }
    for (size_t i = 0; i < group->count; i++) {
        const struct member *member = group->members[i];
        enum style style;
        if (split_menu_name(member, &style).size == strlen(member->names[NAME_ID_FAMILY]))
            continue;
        const char *name =
            findings_printf(findings, "name.1=%.*s", (int)family.size, (const char *)family.data);
        const char *link = findings_printf(findings, "style=%s", style_word(style));
        finding_offer(findings, (struct step){"set", .operands = {name, link}});
        finding_offer_for(findings, member->place);
    }
}

static void report_unlinked(const struct family *group, struct span family, unsigned id,
                            struct findings *findings)
{
    const struct member *holders[STYLE_BOLD_ITALIC + 1] = {0};
    size_t styles = 0;
    if (share_name(group, id))
        return;
    for (size_t i = 0; i < group->count; i++) {
        enum style style;
        split_menu_name(group->members[i], &style);
        /* Where another face has the place in the link, this one needs its own name. */
        if (holders[style] && !are_named_alike(holders[style], group->members[i]))
            return;
        styles += !holders[style];
        holders[style] = group->members[i];
    }
    if (styles < 2)
        return;
    struct buffer text = {0};
    buffer_printf(&text, "faces that should be linked under '%.*s' differ in %s", QUOTED(family),
                  name_id_text(NAME_ID_FAMILY).text);
    report_values(group, findings, findings_keep(findings, &text), label_menu_name, true);
    offer_links(group, family, findings);
}

/* Whether its Typographic Subfamily is the upright's, and then `Italic`. */
static bool is_italic_of(const struct member *italic, const struct member *upright)
{
    const char *rest =
        name_after(italic->names[NAME_ID_TYPOGRAPHIC_SUBFAMILY], upright->style_label);
    return rest && text_equals_loosely(span_of_string(rest), "Italic");
}

static int compare_names(const struct member *a, const struct member *b)
{
    int order = strcmp(a->style_label, b->style_label);
    return order ? order : strcmp(a->names[NAME_ID_FAMILY], b->names[NAME_ID_FAMILY]);
}

static int by_names(const void *left, const void *right)
{
    const struct member *a = *(const struct member *const *)left;
    const struct member *b = *(const struct member *const *)right;
    int order = compare_names(a, b);
    return order ? order : place_compare(a->place, b->place);
}

/* One member for each style and name ID 1, however many copies there are. The caller frees them. */
static struct family without_copies(const struct family *group)
{
    struct family few = {calloc(group->count, sizeof(struct member *))};
    if (!few.members)
        return few;
    memcpy(few.members, group->members, group->count * sizeof(struct member *));
    qsort(few.members, group->count, sizeof(struct member *), by_names);
    for (size_t i = 0; i < group->count; i++)
        if (i + 1 == group->count || compare_names(few.members[i], few.members[i + 1]) != 0)
            few.members[few.count++] = few.members[i];
    return few;
}

static bool share_menu(const struct member *a, const struct member *b)
{
    return text_compare_any_case(link_part(a, NAME_ID_FAMILY), link_part(b, NAME_ID_FAMILY)) == 0;
}

/* NULL where the face is no italic, is linked, or has no upright. */
static const struct member *parted_upright(const struct family *group, const struct member *italic)
{
    const struct member *upright = NULL;
    for (size_t i = 0; style_is_italic(italic->style) && i < group->count; i++) {
        if (!is_italic_of(italic, group->members[i]))
            continue;
        upright = group->members[i];
        if (share_menu(upright, italic))
            return NULL;
    }
    return upright;
}

static bool is_just(const struct member *member, enum style style)
{
    return member->style == style && style_named(span_of_string(member->style_label)) == style;
}

static bool menu_has(const struct family *group, const struct member *face, enum style style)
{
    for (size_t i = 0; i < group->count; i++)
        if (group->members[i]->style == style && share_menu(group->members[i], face))
            return true;
    return false;
}

/* The same for a Bold and its Regular. A designer may have linked either with another weight. */
static const struct member *parted_regular(const struct family *group, const struct member *bold)
{
    if (!is_just(bold, STYLE_BOLD) || menu_has(group, bold, STYLE_REGULAR))
        return NULL;
    for (size_t i = 0; i < group->count; i++)
        if (is_just(group->members[i], STYLE_REGULAR))
            return menu_has(group, group->members[i], STYLE_BOLD) ? NULL : group->members[i];
    return NULL;
}

/* `Sample SemiBold` and `Sample SmBd` are two families to Windows. */
static void report_misspelt(const struct family *group, struct span family, unsigned id,
                            struct findings *findings)
{
    (void)family;
    struct family others = without_copies(group);
    findings->failed |= !others.members;
    for (size_t i = 0; others.members && i < group->count; i++) {
        const struct member *face = group->members[i], *upright = parted_upright(&others, face);
        const struct member *pair[] = {upright ? upright : parted_regular(&others, face), face};
        if (pair[0])
            report_values(
                &(struct family){pair, 2}, findings,
                findings_printf(findings, "%s differ in %s",
                                upright ? "an upright and its italic" : "the regular and its bold",
                                name_id_text(id).text),
                label_menu_name, true);
    }
    free(others.members);
}

static void check_links(const struct family *all, struct findings *findings)
{
    size_t first = findings->count;
    check_groups(all, findings, NAME_ID_FAMILY, family_label, report_misspelt);
    offer_to_families(all, findings, first, restyle);
    check_groups(all, findings, NAME_ID_FAMILY, link_part, report_unlinked);
}

const struct rule clash_rules[] = {
    {"family-duplicate", IN_EVERY_PROFILE(LEVEL_ERROR), FIX_NEVER, .check_family = check_identities,
     .grouping = ALL_TOGETHER,
     .summary = "Different faces have different PostScript names, full names and unique ids",
     .explanation = "Systems know an installed font by name IDs 6, 4 and 3, so one face replaces "
                    "or hides the other. `otmeta set name.3=auto name.4=auto name.6=auto` builds "
                    "them from the family and style. A shared unique id alone is a warning. "
                    "Copies of a face in other formats may share all three."},
    {"family-collision", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_NEVER,
     .check_family = check_collisions, .grouping = ALL_TOGETHER,
     .summary = "Faces differ in every language, and from other fonts' instances",
     .explanation =
         "A system that is set to Japanese lists fonts by their Japanese names, so of two "
         "faces that share those, it shows one. A named instance is a face too. Give each "
         "its own name, as in `otmeta set name.1@ja=NAME`."},
    {"family-prefix", IN_EVERY_PROFILE(LEVEL_NOTE), FIX_NEVER, .check_family = check_prefixes,
     .grouping = ALL_TOGETHER,
     .summary = "Variable fonts differ in the prefix of their instances' PostScript names",
     .explanation = "The Variations PostScript Name Prefix (name ID 25) begins the PostScript name "
                    "of each instance, so an upright and an italic with one prefix can clash."},
    {"family-menu-name", ERROR_IN_GOOGLE_FONTS(LEVEL_WARNING), FIX_NEVER,
     .check_family = check_menu_names, .grouping = ALL_TOGETHER,
     .summary = "Different Family names differ within 31 characters",
     .explanation = "Windows cuts the Family (name ID 1) there, and then takes the fonts for one. "
                    "Abbreviate it, and keep the whole in the Typographic Family (name ID 16)."},
    {"family-unlinked", ERROR_IN_GOOGLE_FONTS(LEVEL_WARNING), FIX_NEVER,
     .check_family = check_links, .grouping = ALL_TOGETHER,
     .summary = "A regular, its bold and their italics have one Family name",
     .explanation = "The Bold and Italic buttons find a face only under the same Family (name ID "
                    "1), and otherwise fake it. The words Regular, Bold and Italic belong in the "
                    "Subfamily (name ID 2)."},
    {0},
};
