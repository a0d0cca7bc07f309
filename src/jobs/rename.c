#include "jobs/rename.h"

#include "base/text.h"

enum {
    MOST_FAMILIES_LISTED = 8
};

bool rename_read_style(struct rename *rename, const char *option, const char *value,
                       struct report *report)
{
    bool is_source = strcmp(option, "style-from") == 0;
    if (is_source && strcmp(value, "filename") != 0)
        return report_error(report, "bad-value", "--style-from takes the word filename, not '%s'",
                            value);
    rename->style_source = is_source ? STYLE_FROM_FILE_NAME
                           : text_equals_any_case(span_of_string(value), "auto") ? STYLE_FROM_NAMES
                                                                                 : STYLE_GIVEN;
    rename->style = value;
    return true;
}

static bool has_new_name(const struct rename *rename, struct span family)
{
    if (!rename->suffix)
        return text_equals_any_case(family, rename->family);
    size_t size = strlen(rename->from);
    return text_starts_in_any_case(family, rename->from) && size < family.size &&
           text_equals_any_case(text_trim(span_from(family, size)), rename->suffix);
}

/* A face with no family name, or a damaged one, is reported by the second pass. */
static bool check_families(const struct rename *rename, const struct roster *roster,
                           struct report *report)
{
    struct buffer list = {0};
    size_t count = 0;
    bool has_old_or_new = false;
    for (size_t i = 0; i < roster->family_count; i++) {
        const char *name = member_family_name(roster->families[i].regular);
        if (!*name)
            continue;
        has_old_or_new |= rename_concerns(rename, span_of_string(name)) ||
                          has_new_name(rename, span_of_string(name));
        if (++count <= MOST_FAMILIES_LISTED)
            buffer_printf(&list, "%s'%s'", list.size ? ", " : "", name);
    }
    buffer_append_string(&list, count > MOST_FAMILIES_LISTED ? " and more" : "");
    bool may_gather = rename->suffix || rename->style_source != STYLE_KEPT;
    bool picks_one = rename->from ? has_old_or_new || count == 0 : count <= 1 || may_gather;
    if (!picks_one && rename->from)
        report_error(report, "family-absent",
                     "no face is of the family '%s'; give --from one of %s", rename->from,
                     buffer_string(&list));
    else if (!picks_one)
        report_error(report, "several-families",
                     "these fonts are of several families: %s; pick one with --from",
                     buffer_string(&list));
    buffer_free(&list);
    return picks_one;
}

/* With `from`, the faces may join a family that is here already and has their styles. */
static void warn_of_namesakes(const struct rename *rename, const struct roster *roster,
                              struct report *report)
{
    const struct family *old = NULL, *new = NULL;
    for (size_t i = 0; rename->from && rename->family && i < roster->family_count; i++) {
        struct span name = span_of_string(member_family_name(roster->families[i].regular));
        if (rename_concerns(rename, name))
            old = &roster->families[i];
        else if (has_new_name(rename, name))
            new = &roster->families[i];
    }
    for (size_t i = 0; old && new &&i < old->count; i++) {
        for (size_t k = 0; k < new->count; k++) {
            const char *style = old->members[i]->style_label;
            if (!text_equals_loosely(span_of_string(style), new->members[k]->style_label))
                continue;
            report_warning(report, "name-collision",
                           "the family '%s' has a %s already, so only one of the two can be "
                           "installed; choose another name",
                           new->regular->family_label, style);
            return;
        }
    }
}

/* An unknown word is kept, since designers have many, but a slip such as `Blod` looks the same. */
static void mention_unknown_words(struct span style, struct report *report)
{
    static const char *const usual[] = {
        "Regular",    "Italic", "Oblique", "Bold", "SemiBold",  "ExtraBold", "Light",
        "ExtraLight", "Medium", "Black",   "Thin", "Condensed", "Expanded"};
    bool has_weight = style_meaning(style).weight.usual ||
                      style_has_role(style, ROLE_REGULAR, (struct linking){0});
    for (struct style_word word; style_next_word(&style, &word);) {
        if (word.kind != WORD_UNKNOWN)
            continue;
        struct suggestion suggestion = {word.text};
        for (size_t i = 0; word.text.size > 3 && i < COUNT_OF(usual); i++)
            suggestion_consider(&suggestion, usual[i]);
        if (suggestion.best)
            report_warning(
                report, "style-word-ignored",
                "'%.*s' goes into the names, but sets no class or bit; did you mean '%s'?",
                QUOTED(word.text), suggestion.best);
        else if (!has_weight)
            report_warning(
                report, "style-word-ignored",
                "'%.*s' is no weight that otmeta knows, so usWeightClass stays; if it is "
                "one, use 'otmeta set usWeightClass=NUMBER'",
                QUOTED(word.text));
    }
}

bool rename_prepare(struct rename *rename, const struct roster *roster, struct arena *arena,
                    struct report *report)
{
    if (!check_families(rename, roster, report))
        return false;
    if (rename->style_source == STYLE_KEPT) {
        warn_of_namesakes(rename, roster, report);
        return true;
    }
    struct naming_plan *plan = arena_alloc(arena, 1, sizeof *plan);
    struct naming *faces = arena_alloc(arena, roster->count, sizeof *faces);
    if (!plan || !faces)
        return report_no_memory(report);
    *plan = (struct naming_plan){text_trim(span_of_string(rename->family)), rename->style_source,
                                 .faces = faces};
    for (size_t i = 0; i < roster->count; i++) {
        struct span family = span_of_string(member_family_name(&roster->members[i]));
        if (rename_concerns(rename, family) || has_new_name(rename, family))
            faces[plan->count++] =
                (struct naming){&roster->members[i], !rename_concerns(rename, family)};
    }
    if (plan->source == STYLE_GIVEN) {
        plan->given_style = text_trim(span_of_string(rename->style));
        mention_unknown_words(plan->given_style, report);
    }
    rename->plan = plan;
    return naming_plan_settle(plan, arena, report);
}

/* A face whose names cannot be read counts, so that the edit reports it. */
bool rename_concerns_font(const struct patch *patch, struct font *font)
{
    const struct rename *rename = patch->rename;
    struct buffer text = {0};
    bool concerns = !rename->from;
    for (size_t i = 0; !concerns && i < font_face_count(font); i++) {
        if (!patch_selects(patch, i))
            continue;
        buffer_truncate(&text, 0);
        concerns = face_family_name(font_face(font, i), &text, NULL) == LOOKUP_FAILED ||
                   rename_concerns(rename, buffer_span(&text)) ||
                   has_new_name(rename, text_trim(buffer_span(&text)));
    }
    buffer_free(&text);
    return concerns;
}
