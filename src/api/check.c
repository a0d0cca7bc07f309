/* Checking and fixing, with the findings as rows. */
#include "api/apply.h"
#include "api/group.h"
#include "api/list.h"
#include "api/snapshot.h"
#include "api/wording.h"
#include "jobs/edit.h"
#include "jobs/fix.h"
#include "lint/remedy.h"

static void put_reworded(otmeta_list *list, const char *column, const char *text)
{
    struct buffer reworded = {0};
    reword_message(text, &reworded);
    list_put_buffer(list, column, &reworded);
}

static void put_remedy(otmeta_list *list, const struct finding *finding)
{
    struct buffer command = {0}, calls = {0};
    remedy_format_without_font(finding, &command);
    reword_command(buffer_string(&command), &calls);
    calls.failed |= command.failed;
    buffer_free(&command);
    list_put_buffer(list, "remedy", &calls);
}

static void put_details(otmeta_list *list, const struct finding *finding)
{
    struct buffer lines = {0};
    for (size_t i = 0; i < finding->detail_count; i++)
        buffer_printf(&lines, "%s\n", finding->details[i]);
    list_put_buffer(list, "details", &lines);
}

static void put_findings(const struct group *group, const struct findings *findings, bool are_fixed,
                         otmeta_list *list)
{
    for (size_t i = 0; i < findings->count; i++) {
        const struct finding *finding = &findings->items[i];
        bool is_fixable = repair_takes(&group->patch->rules, finding);
        list_add_row(list);
        if (finding->place.font) {
            list_put_number(list, "font", group_find(group, finding->place));
            list_put_number(list, "face", finding->place.face);
        }
        list_put_string(list, "family", finding->family);
        list_put_string(list, "id", finding->rule->id);
        list_put_string(list, "severity", level_name(finding->level));
        list_put_string(list, "state", are_fixed ? "fixed" : is_fixable ? "fixable" : "open");
        put_reworded(list, "message", finding->text);
        put_reworded(list, "explanation", finding->rule->explanation);
        if (finding->detail_count)
            put_details(list, finding);
        if (!are_fixed && finding_has_remedy(finding))
            put_remedy(list, finding);
    }
}

static bool check_font(struct group *group, size_t index, struct roster *roster,
                       struct findings *findings)
{
    const struct group_member *member = &group->members[index];
    struct report *report = &group->report;
    size_t first = findings->count;
    struct snapshot saved;
    report_enter_font(report, font_name(member->font));
    bool ok =
        snapshot_take(&saved, member->font, report) &&
        lint_font(&group->patch->rules, saved.font, member->faces, findings, roster, report) &&
        font_report_failed_reads(saved.font, report);
    /* The findings outlast the snapshot's copy of the name. */
    for (size_t i = first; i < findings->count; i++)
        findings->items[i].place.font = font_name(member->font);
    snapshot_free(&saved);
    return ok;
}

static bool check_all(struct group *group, otmeta_list *list)
{
    struct roster roster = {0};
    struct findings findings = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < group->count; i++)
        ok = check_font(group, i, &roster, &findings);
    size_t cursor = 0;
    for (size_t i = 0; ok && i < findings.count; i++) {
        struct finding *finding = &findings.items[i];
        if (lint_remedy_upsets_family(finding->rule, finding->place, &roster, &cursor))
            finding_drop_remedy(finding);
    }
    report_enter_font(&group->report, NULL);
    ok = ok && lint_families(&group->patch->rules, &roster, &findings, &group->report);
    if (ok)
        put_findings(group, &findings, false, list);
    findings_free(&findings);
    roster_free(&roster);
    return ok;
}

static bool fix_font(struct group *group, size_t index, struct fix *fix, otmeta_list *list)
{
    struct font *font = group->members[index].font;
    struct report *report = &group->report;
    struct patch patch = group_enter(group, index);
    struct repair repair = {0};
    struct snapshot saved;
    patch.file = group->patch->patch.file;
    bool ok = snapshot_take(&saved, font, report) &&
              fix_plan(fix, saved.font, &patch, &repair, report) &&
              font_report_failed_reads(saved.font, report) && edit_apply(&patch, font, report) &&
              roster_absorb(&fix->after, &repair.members, report);
    if (ok) {
        put_findings(group, &repair.fixed, true, list);
        put_findings(group, &repair.left, false, list);
    }
    repair_free(&repair);
    patch_free(&patch);
    snapshot_free(&saved);
    return ok;
}

static bool fix_all(struct group *group, otmeta_list *list)
{
    struct fix fix = {&group->patch->rules};
    struct findings left = {0};
    bool ok = !repair_needs_families(fix.rules) ||
              (group_roster(group, lint_roster_depth(fix.rules), &fix.before) &&
               repair_plan_families(fix.rules, &fix.before, &fix.shared, &group->report));
    for (size_t i = 0; ok && i < group->count; i++)
        ok = fix_font(group, i, &fix, list);
    report_enter_font(&group->report, NULL);
    ok = ok && fix_finish(&fix, &left, &group->report);
    if (ok)
        put_findings(group, &left, false, list);
    findings_free(&left);
    fix_free(&fix);
    return ok;
}

static otmeta_status examine(otmeta_font *const *fonts, size_t count, const otmeta_patch *options,
                             bool fixes, otmeta_list **findings, otmeta_report *report)
{
    struct group group;
    otmeta_list list = {0};
    bool ok = group_open(&group, fonts, count, ALL_FACES, options) &&
              (!asks_for_edits(group.patch) ||
               report_error(&group.report, "usage",
                            "this call takes only a patch's options; give its edits to "
                            "otmeta_fonts_apply, in a patch of their own")) &&
              (fixes ? fix_all : check_all)(&group, &list);
    ok = list_hand_over(ok, &list, findings, &group.report);
    if (ok && fixes)
        group_keep_options(&group);
    return group_close(&group, ok, report);
}

otmeta_status otmeta_fonts_check(otmeta_font *const *fonts, size_t count,
                                 const otmeta_patch *options, otmeta_list **findings,
                                 otmeta_report *report)
{
    return examine(fonts, count, options, false, findings, report);
}

otmeta_status otmeta_fonts_fix(otmeta_font *const *fonts, size_t count, const otmeta_patch *options,
                               otmeta_list **findings, otmeta_report *report)
{
    return examine(fonts, count, options, true, findings, report);
}
