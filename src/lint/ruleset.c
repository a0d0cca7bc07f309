#include "lint/ruleset.h"

#include "base/path.h"
#include "base/text.h"

#include <stdlib.h>

struct rule_choice {
    const struct rule *rule;
    bool wanted;      /* true for --only, false for --skip */
    const char *file; /* the fonts that --skip exempts, or NULL for every font */
    bool has_matched;
};

bool rule_find(struct span id, const struct rule **rule, struct report *report)
{
    struct suggestion nearest = {.word = id};
    struct rule_cursor cursor = {0};
    while ((*rule = rule_next(&cursor))) {
        if (text_equals_any_case(id, (*rule)->id))
            return true;
        suggestion_consider(&nearest, (*rule)->id);
    }
    if (nearest.best)
        return report_error(report, "unknown-rule", "there is no rule '%.*s'; did you mean '%s'?",
                            QUOTED(id), nearest.best);
    return report_error(report, "unknown-rule",
                        "there is no rule '%.*s'; `otmeta check --list` names them all",
                        QUOTED(id));
}

bool ruleset_use_profile(struct ruleset *rules, const char *name, struct report *report)
{
    for (enum profile profile = 0; profile < PROFILE_COUNT; profile++) {
        if (text_equals_loosely(span_of_string(name), profile_name(profile))) {
            rules->profile = profile;
            return true;
        }
    }
    return report_error(report, "unknown-profile", "there is no profile '%s'; use %s, %s or %s",
                        name, profile_name(PROFILE_OPENTYPE), profile_name(PROFILE_APPLE),
                        profile_name(PROFILE_GOOGLE_FONTS));
}

/* `list` has commas between its ids. `file` goes with the last. */
static bool choose(struct ruleset *rules, struct span list, bool wanted, const char *file,
                   struct report *report)
{
    while (list.data) {
        struct rule_choice choice = {.wanted = wanted};
        if (!rule_find(text_trim(text_split(&list, ',')), &choice.rule, report))
            return false;
        choice.file = list.data ? NULL : file;
        struct rule_choice *choices =
            arena_grow(&rules->arena, rules->choices, rules->choice_count, sizeof *choices);
        if (!choices)
            return report_no_memory(report);
        rules->choices = choices;
        choices[rules->choice_count++] = choice;
    }
    return true;
}

bool ruleset_only(struct ruleset *rules, const char *list, struct report *report)
{
    rules->has_only = true;
    return choose(rules, span_of_string(list), true, NULL, report);
}

bool ruleset_skip(struct ruleset *rules, const char *list, struct report *report)
{
    struct span rest = span_of_string(list);
    struct span ids = text_split(&rest, ':');
    const char *file = rest.data ? (const char *)arena_copy(&rules->arena, rest) : NULL;
    if (rest.data && !file)
        return report_no_memory(report);
    return choose(rules, ids, false, file, report);
}

void ruleset_free(struct ruleset *rules)
{
    arena_free(&rules->arena);
    *rules = (struct ruleset){0};
}

void ruleset_note_path(struct ruleset *rules, const char *path)
{
    for (size_t i = 0; i < rules->choice_count; i++) {
        struct rule_choice *choice = &rules->choices[i];
        if (choice->file && !choice->has_matched)
            choice->has_matched = glob_matches_end(choice->file, path);
    }
}

void ruleset_warn_of_idle_skips(const struct ruleset *rules, struct report *report)
{
    for (size_t i = 0; i < rules->choice_count; i++) {
        const struct rule_choice *choice = &rules->choices[i];
        if (choice->file && !choice->has_matched)
            report_warning(report, "skip-unmatched",
                           "--skip %s:%s matches none of the fonts; give the end of a path, or a "
                           "pattern such as '*Bold*'",
                           choice->rule->id, choice->file);
    }
}

enum level ruleset_level(const struct ruleset *rules, const struct rule *rule, const char *path)
{
    bool named = false;
    for (size_t i = 0; i < rules->choice_count; i++) {
        const struct rule_choice *choice = &rules->choices[i];
        if (choice->rule != rule)
            continue;
        if (choice->wanted)
            named = true;
        else if (!choice->file || (path && glob_matches_end(choice->file, path)))
            return LEVEL_OFF;
    }
    if (rules->has_only && !named)
        return LEVEL_OFF;
    /* A rule that --only names runs even outside its profile, at the first level that it has,
     * or else as a note. */
    enum level level = rule->levels[rules->profile];
    for (enum profile other = 0; named && level == LEVEL_OFF && other < PROFILE_COUNT; other++)
        level = rule->levels[other];
    return named && level == LEVEL_OFF ? LEVEL_NOTE : level;
}

bool ruleset_heeds(const struct ruleset *rules, enum level level)
{
    return level > LEVEL_NOTE || rules->has_only;
}

const struct rule *ruleset_next(const struct ruleset *rules, struct rule_cursor *cursor)
{
    for (const struct rule *rule; (rule = rule_next(cursor));)
        if (!rules->only_seen || (subjects[cursor->subject].is_seen && !rule->is_slow &&
                                  ruleset_heeds(rules, rule->levels[rules->profile])))
            return rule;
    return NULL;
}

bool ruleset_fixes(const struct ruleset *rules, const struct rule *rule, const char *path)
{
    enum level level = ruleset_level(rules, rule, path);
    if (level == LEVEL_OFF || rule->fixing == FIX_NEVER)
        return false;
    return rules->has_only || (rule->fixing == FIX_ALWAYS && level > LEVEL_NOTE);
}

bool ruleset_needs_relatives(const struct ruleset *rules)
{
    struct rule_cursor cursor = {0};
    for (const struct rule *rule; (rule = rule_next(&cursor));)
        if (rule->needs_regular && ruleset_level(rules, rule, NULL) != LEVEL_OFF)
            return true;
    return false;
}

struct withheld_remedy {
    const struct rule *rule;
    size_t font, face;
};

static int compare_withheld(const void *left, const void *right)
{
    const struct withheld_remedy *a = left, *b = right;
    if (a->font != b->font)
        return a->font < b->font ? -1 : 1;
    if (a->face != b->face)
        return a->face < b->face ? -1 : 1;
    return strcmp(a->rule->id, b->rule->id);
}

bool ruleset_withhold(struct ruleset *rules, const struct rule *rule, struct place face,
                      struct arena *arena)
{
    struct withheld_remedy *withheld =
        arena_grow(arena, rules->withheld, rules->withheld_count, sizeof *withheld);
    if (!withheld)
        return false;
    rules->withheld = withheld;
    withheld[rules->withheld_count++] = (struct withheld_remedy){rule, face.index, face.face};
    return true;
}

void ruleset_sort_withheld(struct ruleset *rules)
{
    if (rules->withheld_count)
        qsort(rules->withheld, rules->withheld_count, sizeof *rules->withheld, compare_withheld);
}

bool ruleset_withholds(const struct ruleset *rules, const struct rule *rule, struct place face)
{
    struct withheld_remedy wanted = {rule, face.index, face.face};
    return rules->withheld_count && bsearch(&wanted, rules->withheld, rules->withheld_count,
                                            sizeof wanted, compare_withheld);
}

void ruleset_release(struct ruleset *rules, const bool *fonts)
{
    size_t kept = 0;
    for (size_t i = 0; i < rules->withheld_count; i++)
        if (!fonts[rules->withheld[i].font])
            rules->withheld[kept++] = rules->withheld[i];
    rules->withheld_count = kept;
}
