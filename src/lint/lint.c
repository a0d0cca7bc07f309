#include "lint/lint.h"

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

void lint_face(const struct ruleset *rules, const struct rule *rule, struct inspection *in,
               struct findings *findings)
{
    struct place place = inspection_place(in);
    enum level level = ruleset_level(rules, rule, place.font);
    if (!rule->check || level == LEVEL_OFF)
        return;
    findings->next = (struct finding){rule, level, place};
    in->findings = findings;
    rule->check(in);
}

bool lint_font(const struct ruleset *rules, struct font *font, const bool *selected,
               struct findings *findings, struct members *members, struct report *report)
{
    struct inspection in = {.profile = rules->profile};
    bool ok = lint_file(rules, font, selected, findings, report);
    for (size_t face = 0; ok && face < font_face_count(font); face++) {
        if (!selected[face])
            continue;
        ok = inspection_turn_to(&in, font_face(font, face), report);
        struct rule_cursor cursor = {0};
        for (const struct rule *rule; ok && (rule = rule_next(&cursor));)
            lint_face(rules, rule, &in, findings);
        ok = ok && members_add_face(members, &in, rules, report);
    }
    return inspection_close(&in, report) && ok && (!findings->failed || report_no_memory(report));
}
