#include "lint/lint.h"

#include "edits/cff_twins.h"
#include "lint/comparison.h"
#include "measure/damaged_tables.h"

#include <stdlib.h>

struct gathered_faults {
    const bool *selected;
    struct buffer faults;
};

static void gather_fault(const struct container_fault *fault, void *context)
{
    struct gathered_faults *gathered = context;
    if (gathered->selected[fault->face])
        buffer_append(&gathered->faults, fault, sizeof *fault);
}

bool lint_file(const struct ruleset *rules, struct font *font, const bool *selected,
               struct findings *findings, struct report *report)
{
    struct gathered_faults gathered = {.selected = selected};
    bool is_audited = false, ok = true;
    struct rule_cursor cursor = {0};
    for (const struct rule *rule; ok && (rule = rule_next(&cursor));) {
        enum level level = ruleset_level(rules, rule, font_name(font));
        if (!rule->check_file || level == LEVEL_OFF)
            continue;
        ok = is_audited || container_audit(font_container(font), gather_fault, &gathered, report);
        is_audited = true;
        findings->next = (struct finding){rule, level, {.font = font_name(font)}};
        rule->check_file(&(struct audit){
            .findings = findings,
            .faults = (const void *)gathered.faults.data,
            .fault_count = gathered.faults.size / sizeof(struct container_fault),
            .is_collection = font_is_collection(font),
        });
    }
    ok = ok && (!gathered.faults.failed || report_no_memory(report));
    buffer_free(&gathered.faults);
    return ok;
}

/* A remedy must add no finding, so it also sets each copy in the CFF that it would leave behind. */
static void keep_cff_in_step(struct inspection *in, size_t first)
{
    struct findings *findings = in->findings;
    for (size_t i = first; face_has_table(in->face, TAG_CFF) && i < findings->count; i++) {
        struct finding *finding = &findings->items[i];
        for (enum copy_id id = COPY_CFF_VERSION; id < COPY_COUNT; id++)
            if (cff_twin_is_left_behind(id, finding->changes, finding->change_count, in->face,
                                        &in->copy))
                finding_add_change(findings, finding, cff_twin_change(id));
    }
}

void lint_face(const struct ruleset *rules, const struct rule *rule, struct inspection *in,
               struct findings *findings)
{
    struct place place = inspection_place(in);
    enum level level = ruleset_level(rules, rule, place.font);
    if (!rule->check || level == LEVEL_OFF)
        return;
    findings->next = (struct finding){rule, level, place};
    in->findings = findings;
    size_t first = findings->count;
    rule->check(in);
    keep_cff_in_step(in, first);
}

bool lint_find_damage(struct font *font, struct buffer *damage, struct report *report)
{
    struct measure *measure = measure_new(font_face(font, 0));
    bool ok = measure || report_no_memory(report);
    for (size_t face = 0; ok && !damage->size && face < font_face_count(font); face++) {
        measure_turn_to(measure, font_face(font, face));
        ok = measure_find_damage(measure, report);
        buffer_append_span(damage, buffer_span(&measure->damage));
    }
    measure_free(measure);
    return ok && (!damage->failed || report_no_memory(report));
}

/* For the findings and the members from these on. */
static bool withhold_remedies_if_damaged(struct font *font, struct findings *findings,
                                         size_t first_finding, struct roster *roster,
                                         size_t first_member, struct report *report)
{
    struct buffer damage = {0};
    bool ok = lint_find_damage(font, &damage, report);
    for (size_t i = first_finding; damage.size && i < findings->count; i++)
        finding_drop_remedy(&findings->items[i]);
    for (size_t i = first_member; damage.size && i < roster->count; i++)
        roster->members[i].is_damaged = true;
    buffer_free(&damage);
    return ok;
}

bool lint_font(const struct ruleset *rules, struct font *font, const bool *selected,
               struct findings *findings, struct roster *roster, struct report *report)
{
    struct inspection in = {.profile = rules->profile};
    size_t first_finding = findings->count, first_member = roster->count;
    bool ok = lint_file(rules, font, selected, findings, report);
    for (size_t face = 0; ok && face < font_face_count(font); face++) {
        if (!selected[face])
            continue;
        ok = inspection_turn_to(&in, font_face(font, face), report);
        struct rule_cursor cursor = {0};
        for (const struct rule *rule; ok && (rule = rule_next(&cursor));)
            lint_face(rules, rule, &in, findings);
        ok = ok && roster_add_face(roster, in.face, in.measure, lint_roster_depth(rules), report);
    }
    return inspection_close(&in, report) && ok &&
           withhold_remedies_if_damaged(font, findings, first_finding, roster, first_member,
                                        report) &&
           (!findings->failed || report_no_memory(report));
}

enum roster_depth lint_roster_depth(const struct ruleset *rules)
{
    struct rule_cursor cursor = {0};
    for (const struct rule *rule; (rule = rule_next(&cursor));)
        if (rule->needs_reach && ruleset_level(rules, rule, NULL) != LEVEL_OFF)
            return ROSTER_OUTLINES;
    return ROSTER_HEADERS;
}

/* `name` is a whole name, and so ends with a NUL. */
static void run_on_group(const struct family *group, struct span name, unsigned unused,
                         struct findings *findings)
{
    (void)unused;
    struct finding fresh = {findings->next.rule, findings->next.level,
                            .family = (const char *)name.data};
    struct family family = family_of(group->members, group->count);
    findings->next = fresh;
    fresh.rule->check_family(&family, findings);
}

/* `members` has room for all of the roster's. */
static void run_on_families(const struct ruleset *rules, const struct rule *rule,
                            const struct roster *roster, const struct member **members,
                            struct findings *findings)
{
    struct family all = {members};
    for (size_t i = 0; i < roster->count; i++)
        if (ruleset_level(rules, rule, roster->members[i].place.font) != LEVEL_OFF)
            members[all.count++] = &roster->members[i];
    findings->next = (struct finding){rule, ruleset_level(rules, rule, NULL)};
    if (rule->grouping == ALL_TOGETHER)
        rule->check_family(&all, findings);
    else
        check_groups(&all, findings, NAME_ID_FAMILY,
                     rule->grouping == BY_MENU_NAME ? whole_name : family_label, run_on_group);
}

static void withhold_family_remedies(const struct member *damaged, struct findings *findings,
                                     size_t first)
{
    for (size_t i = first; i < findings->count; i++) {
        struct finding *finding = &findings->items[i];
        bool is_for_all = finding->verb_is_whole || !finding->place.font;
        if (is_for_all ? finding->family &&
                             family_name_compare(finding->family, damaged->family_label) == 0
                       : strcmp(finding->place.font, damaged->place.font) == 0)
            finding_drop_remedy(finding);
    }
}

bool lint_families(const struct ruleset *rules, const struct roster *roster,
                   struct findings *findings, struct report *report)
{
    const struct member **group = calloc(roster->count + 1, sizeof(struct member *));
    size_t first = findings->count;
    findings->failed |= !group;
    struct rule_cursor cursor = {0};
    for (const struct rule *rule; group && (rule = rule_next(&cursor));)
        if (rule->check_family)
            run_on_families(rules, rule, roster, group, findings);
    for (size_t i = 0; i < roster->count; i++)
        if (roster->members[i].is_damaged)
            withhold_family_remedies(&roster->members[i], findings, first);
    free(group);
    return !findings->failed || report_no_memory(report);
}

static const struct member *find_member(const struct roster *roster, struct place place, size_t *at)
{
    for (size_t tried = 0; tried < roster->count; tried++, *at = (*at + 1) % roster->count)
        if (place_compare(roster->members[*at].place, place) == 0)
            return &roster->members[*at];
    return NULL;
}

bool lint_remedy_upsets_family(const struct rule *rule, struct place place,
                               const struct roster *roster, size_t *cursor)
{
    const struct member *face = rule->upsets ? find_member(roster, place, cursor) : NULL;
    for (size_t i = 0; face && i < roster->count; i++) {
        const struct member *other = &roster->members[i];
        if (other != face && family_name_compare(face->family_label, other->family_label) == 0 &&
            rule->upsets(face, other))
            return true;
    }
    return false;
}
