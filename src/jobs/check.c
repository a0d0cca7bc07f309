/* Finding the mistakes in fonts and in their families. */
#include "jobs/driver.h"

#include "family/releases.h"
#include "jobs/edit.h"
#include "jobs/trial.h"
#include "lint/lint.h"

bool rules_need_survey(const struct run *run, enum roster_depth *depth)
{
    *depth = ROSTER_HEADERS;
    return ruleset_needs_relatives(&run->request->rules);
}

bool rules_plan(struct run *run)
{
    run->rules = run->request->rules;
    run->rules.relatives = &run->surveyed;
    return true;
}

static bool check_font(const struct run *run, struct turn *turn)
{
    struct snapshot saved;
    if (run->request->has_release)
        turn->repair.members.parts |= PARTS_OF_A_RELEASE;
    bool ok = snapshot_take(&saved, turn->font, turn->report) &&
              lint_font(&run->rules, saved.font, turn->selected, &turn->repair.left,
                        &turn->repair.members, turn->report) &&
              font_report_failed_reads(saved.font, turn->report);
    snapshot_free(&saved);
    return ok;
}

static void collect(struct run *run, struct turn *turn)
{
    if (turn->outcome != OUTCOME_FAILED)
        findings_absorb(&run->found, &turn->repair.left, turn->name);
    roster_absorb(&run->inspected, &turn->repair.members, turn->report);
}

static bool finish(struct run *run)
{
    const struct request *request = run->request;
    return lint_families(&run->rules, &run->inspected, &run->found, run->report) &&
           remedies_try(run, &run->found, &run->inspected) &&
           (!request->has_release || lint_against(&run->rules, &request->release, &run->inspected,
                                                  &run->found, run->report));
}

const struct job check_job = {.needs_survey = rules_need_survey,
                              .plan = rules_plan,
                              .work = check_font,
                              .collect = collect,
                              .finish = finish};
