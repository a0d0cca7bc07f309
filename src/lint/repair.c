/* Each rule's fixes are tried on top of the earlier ones, and the next rule looks at the result. So
 * what one fix brings to light is fixed in the same run, and one that the font refuses is left. */
#include "lint/repair.h"

#include "base/report.h"

#include <stdlib.h>

enum {
    /* The second round finds what a later rule's fix exposed; the third finds nothing. */
    MOST_ROUNDS = 3
};

struct planner {
    const struct ruleset *rules;
    struct font *font;
    struct repair *repair;
    struct inspection in;
    size_t first; /* the present face's first in `repair->fixed` that the font does not have yet */
    struct report *report;
};

bool repair_takes(const struct ruleset *rules, const struct finding *finding)
{
    return finding_is_fixable(finding) && ruleset_fixes(rules, finding->rule, finding->place.font);
}

/* Drops the findings from `first` on that are, or are not, to be fixed. */
static void keep_only(const struct ruleset *rules, struct findings *list, size_t first, bool to_fix)
{
    size_t kept = first;
    for (size_t i = first; i < list->count; i++)
        if (repair_takes(rules, &list->items[i]) == to_fix)
            list->items[kept++] = list->items[i];
    list->count = kept;
}

bool repair_needs_families(const struct ruleset *rules)
{
    struct rule_cursor cursor = {0};
    for (const struct rule *rule; (rule = rule_next(&cursor));)
        if (rule->check_family && ruleset_fixes(rules, rule, NULL))
            return true;
    return false;
}

static int compare_findings(const void *a, const void *b)
{
    const struct finding *first = a, *second = b;
    int order = place_compare(first->place, second->place);
    return order ? order : strcmp(first->key, second->key);
}

void repair_keep_shared(const struct ruleset *rules, struct findings *shared)
{
    size_t kept = 0;
    for (size_t i = 0; i < shared->count; i++)
        if (shared->items[i].rule->check_family && repair_takes(rules, &shared->items[i]))
            shared->items[kept++] = shared->items[i];
    shared->count = kept;
    if (kept)
        qsort(shared->items, kept, sizeof *shared->items, compare_findings);
}

static void take_shared(struct planner *planner, const struct findings *shared)
{
    struct place place = face_place(planner->in.face);
    size_t low = lower_bound(&(struct finding){.place = place, .key = ""}, shared->items,
                             shared->count, sizeof *shared->items, compare_findings);
    for (; low < shared->count && place_compare(shared->items[low].place, place) == 0; low++)
        findings_append(&planner->repair->fixed, shared->items[low]);
}

static bool name_pattern_covers(struct name_pattern pattern, struct name_pattern record)
{
    return name_pattern_matches(
        pattern, (struct name_key){(uint16_t)record.platform, (uint16_t)record.encoding,
                                   (uint16_t)record.language, (uint16_t)record.id});
}

/* Makes the earlier change give way in what the later one sets. False where nothing is left of it.
 */
static bool give_way(struct change *earlier, struct change *later)
{
    if (earlier->kind == CHANGE_NAME_TEXT && change_is_to_a_name(later))
        return !name_pattern_covers(later->name, earlier->name);
    if (earlier->kind != CHANGE_FIELD || later->kind != CHANGE_FIELD ||
        earlier->field != later->field)
        return true;
    /* Bits stay in changes of their own, since each asks for its own effects. */
    if (earlier->mask && later->mask) {
        earlier->mask &= ~later->mask;
        earlier->number &= earlier->mask;
        return earlier->mask != 0;
    }
    if (later->mask)
        later->number |= earlier->number & ~(int64_t)later->mask;
    later->mask = 0;
    return false;
}

/* A patch refuses two values for one field or name. The changes to the face are the list's last. */
static bool add_overriding(struct change_list *list, struct change change, struct report *report)
{
    size_t first = list->count;
    while (first && list->items[first - 1].face == change.face)
        first--;
    size_t kept = first;
    for (size_t i = first; i < list->count; i++)
        if (give_way(&list->items[i], &change))
            list->items[kept++] = list->items[i];
    list->count = kept;
    return change_list_add(list, change, report);
}

/* Adds the changes of the findings from `first` on, which are in the order of their faces. */
static bool add_fixes(struct patch *patch, const struct findings *fixes, size_t first,
                      struct report *report)
{
    for (size_t i = first; i < fixes->count; i++) {
        for (size_t j = 0; j < fixes->items[i].change_count; j++) {
            struct change change = fixes->items[i].changes[j];
            change.for_one_face = true;
            change.face = fixes->items[i].place.face;
            if (!add_overriding(&patch->changes, change, report))
                return false;
        }
    }
    return true;
}

/* Sets `is_taken` unless the font refuses the fixes. */
static bool stage_fixes(const struct findings *fixes, size_t first, struct font *font,
                        bool *is_taken, struct report *report)
{
    struct patch patch = {0};
    struct report refusals = {0};
    bool ok = add_fixes(&patch, fixes, first, report);
    *is_taken = ok && patch_stage(&patch, font, &refusals);
    patch_free(&patch);
    return attempt_finish(&refusals, report) && ok;
}

static const struct findings *made_in(const struct ruleset *rules, const struct font *font)
{
    static const struct findings none;
    return rules->made ? &rules->made[font_place(font).index] : &none;
}

struct font_mark *repair_resume(const struct ruleset *rules, struct font *font,
                                struct report *report)
{
    const struct findings *made = made_in(rules, font);
    struct font_mark *mark = font_mark(font, font_arena(font));
    if (!mark)
        report_no_memory(report);
    if (!mark || (made->count && !stage_fixes(made, 0, font, &(bool){0}, report)))
        return NULL;
    font_commit(font);
    return mark;
}

/* Leaves the face as its fixes so far make it, or as it was opened where it refuses them. */
static bool stage(struct planner *planner, bool *is_taken)
{
    font_rollback(planner->font);
    return stage_fixes(&planner->repair->fixed, planner->first, planner->font, is_taken,
                       planner->report) &&
           inspection_turn_to(&planner->in, planner->in.face, planner->report);
}

/* Tries the findings from `first` on, and drops them all unless the face takes them. */
static bool try_latest(struct planner *planner, size_t first)
{
    struct findings *fixed = &planner->repair->fixed;
    bool is_taken = true;
    keep_only(planner->rules, fixed, first, true);
    if (fixed->count > first && !stage(planner, &is_taken))
        return false;
    if (is_taken)
        return true;
    fixed->count = first;
    return stage(planner, &is_taken);
}

static bool fix_face(struct planner *planner, const struct findings *shared)
{
    struct findings *fixed = &planner->repair->fixed;
    const struct findings *made = made_in(planner->rules, planner->font);
    for (size_t i = 0; i < made->count; i++)
        if (made->items[i].place.face == face_index(planner->in.face))
            findings_append(fixed, made->items[i]);
    planner->first = fixed->count;
    take_shared(planner, shared);
    bool ok = try_latest(planner, planner->first);
    size_t before = SIZE_MAX;
    for (int round = 0; ok && round < MOST_ROUNDS && fixed->count != before; round++) {
        before = fixed->count;
        struct rule_cursor cursor = {0};
        for (const struct rule *rule; ok && (rule = ruleset_next(planner->rules, &cursor));) {
            size_t first = fixed->count;
            if (ruleset_fixes(planner->rules, rule, font_name(planner->font)))
                lint_face(planner->rules, rule, &planner->in, fixed);
            ok = try_latest(planner, first);
        }
    }
    return ok;
}

static bool plan_face(struct planner *planner, size_t face, const struct findings *shared)
{
    const struct ruleset *rules = planner->rules;
    bool ok = inspection_turn_to(&planner->in, font_face(planner->font, face), planner->report) &&
              fix_face(planner, shared);
    struct rule_cursor cursor = {0};
    for (const struct rule *rule; ok && !rules->only_seen && (rule = rule_next(&cursor));)
        lint_face(rules, rule, &planner->in, &planner->repair->left);
    ok = ok && lint_add_member(rules, &planner->in, &planner->repair->members, planner->report);
    font_rollback(planner->font);
    return ok;
}

static bool plan_file(const struct planner *planner, struct patch *patch)
{
    struct repair *repair = planner->repair;
    if (!lint_file(planner->rules, planner->font, patch->options.faces, &repair->left,
                   planner->report))
        return false;
    for (size_t i = 0; i < repair->left.count; i++) {
        if (repair_takes(planner->rules, &repair->left.items[i])) {
            file_edits_include(&patch->file, &repair->left.items[i].file);
            findings_append(&repair->fixed, repair->left.items[i]);
        }
    }
    keep_only(planner->rules, &repair->left, 0, false);
    return true;
}

/* Naming the rule is how a user accepts a damaged table as it is. */
static bool find_unaccepted_damage(const struct ruleset *rules, struct font *font,
                                   const struct patch_options *options, bool is_copied, bool *found,
                                   struct report *report)
{
    const struct rule *checksums;
    *found = false;
    if (!rule_find(span_of_string("table-checksum"), &checksums, report))
        return false;
    if ((rules->has_only && ruleset_fixes(rules, checksums, font_name(font))) ||
        patch_allows(options, "damaged-table"))
        return true;
    /* A copy would pass for a font that has been mended. */
    if (is_copied)
        return lint_refuse_damage(font, options, report);
    struct buffer damage = {0};
    bool ok = lint_find_damage(font, &damage, report);
    *found = damage.size > 0;
    if (ok && *found)
        report_warning(report, "damaged-table",
                       "%s; nothing is fixed, since a write would hide that. Get a sound copy, or "
                       "accept this one with 'otmeta fix --only table-checksum'",
                       buffer_string(&damage));
    buffer_free(&damage);
    return ok;
}

bool repair_plan(const struct ruleset *rules, const struct findings *shared, struct font *font,
                 struct patch *patch, struct repair *repair, struct report *report)
{
    bool is_damaged = false;
    if (!rules->only_seen && !find_unaccepted_damage(rules, font, &patch->options,
                                                     repair->is_copied, &is_damaged, report))
        return false;
    if (is_damaged)
        return lint_font(rules, font, patch->options.faces, &repair->left, &repair->members,
                         report);
    struct planner planner = {rules, font, repair, {.profile = rules->profile}, .report = report};
    struct font_mark *mark = plan_file(&planner, patch) ? repair_resume(rules, font, report) : NULL;
    if (!mark)
        return false;
    bool ok = true;
    for (size_t face = 0; ok && face < font_face_count(font); face++)
        ok = !patch->options.faces[face] || plan_face(&planner, face, shared);
    ok = inspection_close(&planner.in, report) && ok;
    font_return_to(font, mark);
    return ok && add_fixes(patch, &repair->fixed, 0, report) &&
           (!(repair->fixed.failed || repair->left.failed) || report_no_memory(report));
}

void repair_free(struct repair *repair)
{
    findings_free(&repair->fixed);
    findings_free(&repair->left);
    roster_free(&repair->members);
}
