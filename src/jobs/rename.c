/* Renaming the families of a run. */
#include "jobs/driver.h"

#include "base/text.h"

static bool is_asked(const struct request *request)
{
    const struct rename *rename = &request->rename;
    return rename->family || rename->from || rename->suffix || rename->style ||
           rename->keeps_family || rename->language;
}

static bool check(const struct request *request, struct report *report)
{
    if (!request->rename.family && !request->rename.suffix && !request->rename.keeps_family)
        return report_error(report, "usage", "the new family name is missing; give --rename");
    return rename_check(&request->rename, report);
}

static bool needs_survey(const struct run *run, enum roster_depth *depth)
{
    (void)run;
    *depth = ROSTER_HEADERS;
    return true;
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

static bool plan_names(struct run *run)
{
    struct rename *rename = arena_alloc(&run->arena, 1, sizeof *rename);
    if (!rename)
        return report_no_memory(run->report);
    *rename = run->request->rename;
    run->plan = rename;
    if (rename->style_source == STYLE_GIVEN)
        mention_unknown_words(span_of_string(rename->style), run->report);
    /* Where all the fonts are to be linked as one family, even one that cannot be read is of it. */
    run->is_all_or_nothing =
        rename->style_source != STYLE_KEPT && !rename->keeps_family && !rename->from;
    bool ok = rename_plan(rename, &run->surveyed, &run->arena, run->report);
    for (size_t i = 0; ok && i < rename->naming_count; i++)
        ok = run_bind_fonts(run, rename->namings[i].plan->font,
                            rename->namings[i].member->place.index);
    return ok;
}

/* A face whose names cannot be read counts, so that the edit reports it. */
static bool concerns_font(const struct patch *patch, struct font *font)
{
    struct buffer text = {0};
    bool concerns = !patch->rename->from;
    for (size_t i = 0; !concerns && i < font_face_count(font); i++)
        concerns = patch_selects(patch, i) &&
                   (rename_naming_of(patch->rename, font_face(font, i)) ||
                    face_family_name(font_face(font, i), &text, NULL) == LOOKUP_FAILED);
    buffer_free(&text);
    return concerns;
}

static bool build(const struct run *run, struct turn *turn, struct patch *patch)
{
    patch->rename = run->plan;
    if (!concerns_font(patch, turn->font))
        turn->outcome = OUTCOME_SKIPPED;
    return true;
}

const struct job rename_job = {is_asked, check, needs_survey, plan_names, .build = build};
