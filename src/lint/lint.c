#include "lint/lint.h"

#include "edits/copies.h"
#include "edits/refusals.h"
#include "lint/comparison.h"
#include "measure/measure.h"
#include "model/cff_fields.h"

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
    for (const struct rule *rule; ok && (rule = ruleset_next(rules, &cursor));) {
        enum level level = ruleset_level(rules, rule, font_name(font));
        if (!rule->check_file || level == LEVEL_OFF)
            continue;
        ok = is_audited || container_audit(font_container(font), gather_fault, &gathered, report);
        is_audited = true;
        findings->next = (struct finding){rule, level, font_place(font)};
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

void lint_withhold(const struct ruleset *rules, struct findings *findings, size_t first)
{
    for (size_t i = first; rules->withheld_count && i < findings->count; i++) {
        struct finding *finding = &findings->items[i];
        if (finding_has_remedy(finding) &&
            ruleset_withholds(rules, finding->rule, finding_first_font(finding)))
            finding_drop_remedy(finding);
    }
}

void lint_face(const struct ruleset *rules, const struct rule *rule, struct inspection *in,
               struct findings *findings)
{
    struct place place = face_place(in->face);
    enum level level = ruleset_level(rules, rule, place.font);
    if (!rule->check || level == LEVEL_OFF)
        return;
    findings->next = (struct finding){rule, level, place};
    in->findings = findings;
    in->relatives = rules->relatives;
    size_t first = findings->count;
    rule->check(in);
    keep_cff_in_step(in, first);
    lint_withhold(rules, findings, first);
}

bool lint_find_damage(struct font *font, struct buffer *damage, struct report *report)
{
    struct measure *measure = measure_new(font_face(font, 0));
    bool ok = measure || report_no_memory(report);
    for (size_t face = 0; ok && !damage->size && face < font_face_count(font); face++) {
        measure_turn_to(measure, face_as_opened(font_face(font, face)));
        ok = measure_find_damage(measure, report);
        buffer_append_span(damage, buffer_span(&measure->damage));
    }
    measure_free(measure);
    return ok && (!damage->failed || report_no_memory(report));
}

bool lint_refuse_damage(struct font *font, const struct patch_options *options,
                        struct report *report)
{
    struct buffer damage = {0};
    bool ok = lint_find_damage(font, &damage, report) &&
              (!damage.size ||
               refusal_add(options, report, "damaged-table",
                           "%s; a write would correct the checksum and hide that, so get a "
                           "sound copy",
                           buffer_string(&damage)));
    buffer_free(&damage);
    return ok;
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

enum {
    MOST_REMEMBERED_TABLES = 64
};

/* The latest name tables of a collection, each with the findings of the first face that had it. */
struct checked_names {
    struct checked_table {
        struct span bytes;
        size_t first, end;
    } tables[MOST_REMEMBERED_TABLES];
    size_t count;
};

static void repeat_findings(const struct checked_table *table, const struct rule *rule,
                            struct face *face, struct findings *findings)
{
    for (size_t i = table->first; i < table->end; i++) {
        struct finding finding = findings->items[i];
        finding.place = face_place(face);
        if (finding.rule == rule)
            findings_append(findings, finding);
    }
}

/* Faces that share a name table share the findings about its records, and their memory. A face with
 * a CFF of its own does not, since its remedies keep that in step. */
static void lint_every_rule(const struct ruleset *rules, struct inspection *in,
                            struct checked_names *checked, struct findings *findings)
{
    struct checked_table own = {.first = findings->count};
    const struct checked_table *earlier = NULL;
    bool may_share = (!face_has_table(in->face, TAG_CFF) || face_shares_cff(in->face)) &&
                     inspection_table(in, "name", &own.bytes);
    for (size_t i = 0; may_share && i < checked->count && i < MOST_REMEMBERED_TABLES; i++)
        if (span_equal(checked->tables[i].bytes, own.bytes))
            earlier = &checked->tables[i];
    struct rule_cursor cursor = {0};
    for (const struct rule *rule; (rule = ruleset_next(rules, &cursor));) {
        if (earlier && is_record_rule(rule))
            repeat_findings(earlier, rule, in->face, findings);
        else
            lint_face(rules, rule, in, findings);
    }
    own.end = findings->count;
    if (may_share && !earlier)
        checked->tables[checked->count++ % MOST_REMEMBERED_TABLES] = own;
}

static enum roster_depth depth_needed(const struct ruleset *rules)
{
    struct rule_cursor cursor = {0};
    for (const struct rule *rule; (rule = rule_next(&cursor));)
        if (rule->needs_reach && ruleset_level(rules, rule, NULL) != LEVEL_OFF)
            return ROSTER_OUTLINES;
    return ROSTER_HEADERS;
}

bool lint_add_member(const struct ruleset *rules, struct inspection *in, struct roster *roster,
                     struct report *report)
{
    const struct member *measured =
        rules->measured ? roster_at(rules->measured, face_place(in->face), NULL) : NULL;
    roster->parts |= PART_NAMES;
    if (!roster_add_face(roster, in->face, in->measure,
                         measured ? ROSTER_HEADERS : depth_needed(rules), report))
        return false;
    if (measured)
        member_take_reach(&roster->members[roster->count - 1], measured);
    return true;
}

bool lint_font(const struct ruleset *rules, struct font *font, const bool *selected,
               struct findings *findings, struct roster *roster, struct report *report)
{
    struct inspection in = {.profile = rules->profile};
    size_t first_finding = findings->count, first_member = roster ? roster->count : 0;
    struct checked_names checked = {0};
    bool ok = lint_file(rules, font, selected, findings, report);
    for (size_t face = 0; ok && face < font_face_count(font); face++) {
        if (!selected[face])
            continue;
        ok = inspection_turn_to(&in, font_face(font, face), report);
        if (ok)
            lint_every_rule(rules, &in, &checked, findings);
        ok = ok && (!roster || lint_add_member(rules, &in, roster, report));
    }
    return inspection_close(&in, report) && ok &&
           (!roster || withhold_remedies_if_damaged(font, findings, first_finding, roster,
                                                    first_member, report)) &&
           (!findings->failed || report_no_memory(report));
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
                     rule->grouping == BY_MENU_NAME ? member_name : family_label, run_on_group);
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
    lint_withhold(rules, findings, first);
    free(group);
    return !findings->failed || report_no_memory(report);
}
