/* Unifying the vertical metrics of each family. */
#include "jobs/driver.h"

#include "base/shell.h"

static bool unifies(const struct request *request)
{
    return request->unify || request->metrics.like || metrics_gives_values(&request->metrics);
}

static bool is_asked(const struct request *request)
{
    return request->metrics.keep_win || unifies(request);
}

static bool check(const struct request *request, struct report *report)
{
    const struct metrics_request *metrics = &request->metrics;
    if (!unifies(request))
        return report_error(report, "usage",
                            "with --keep-win alone there is nothing to change; add --unify");
    if (metrics->center_caps && (metrics->ascender.given || metrics->descender.given))
        return report_error(report, "usage",
                            "--center-caps chooses the ascender and the descender; give "
                            "--line-height in their place");
    return !metrics->like || !metrics_gives_values(metrics) ||
           report_error(report, "usage",
                        "--like gives the whole line; leave out --line-height, --line-from, "
                        "--center-caps, --ascender, --descender and --line-gap");
}

static bool needs_survey(const struct run *run, enum roster_depth *depth)
{
    *depth = run->request->svg ? ROSTER_SAMPLES : ROSTER_GLYPHS;
    return true;
}

static bool plan(struct run *run)
{
    const struct request *request = run->request;
    const struct metrics_edit *edit =
        metrics_prepare(&request->metrics, &request->patch.options, request->strict.is_on,
                        &run->surveyed, &run->arena);
    if (!edit)
        return report_no_memory(run->report);
    run->plan = edit;
    bool ok = true;
    for (size_t i = 0; ok && i < edit->groups.count; i++)
        ok = run_bind_family(run, &edit->groups.items[i]);
    return ok;
}

/* Only the regular's message has the commands, since they may list every face. */
static void append_choice(const struct run *run, const struct member *face, enum metric_set set,
                          struct buffer *out)
{
    const char *typed = run->request->patch.options.typed_arguments;
    if (!typed || face != face->family->regular) {
        buffer_printf(out, "--line-from %s", metric_sets[set].name);
        return;
    }
    buffer_printf(out, "'otmeta metrics --line-from %s", metric_sets[set].name);
    if (metrics_survey(run->plan, face)->family->count < run->surveyed.count) {
        struct buffer condition = {0};
        buffer_printf(&condition, "family=%s", member_family_name(face));
        buffer_append_string(out, " --where");
        shell_append_word(out, buffer_span(&condition));
        buffer_free(&condition);
    }
    buffer_printf(out, "%s'", typed);
}

static bool refuse_two_lines(const struct run *run, const struct member *face,
                             struct report *report)
{
    const struct member *regular = face->family->regular;
    const struct vertical_metrics *old = &regular->metrics;
    struct buffer text = {0};
    buffer_printf(&text,
                  "%s %s states two lines, %s of the em on macOS and %s on Linux, Android and "
                  "DirectWrite, so documents would reflow on one side; keep the first with ",
                  regular->family_label, regular->style_label,
                  percent_of_em(line_total(old->sets[SET_HHEA]), old->units_per_em).text,
                  percent_of_em(line_total(old->sets[SET_TYPO]), old->units_per_em).text);
    append_choice(run, face, SET_HHEA, &text);
    buffer_append_string(&text, ", or the second with ");
    append_choice(run, face, SET_TYPO, &text);
    report_error(report, "line-moves", "%s", buffer_string(&text));
    buffer_free(&text);
    return false;
}

/* The survey was silent, so a face that it left out is measured again to say why. Always fails. */
static bool explain_absence(struct face *face, struct report *report)
{
    struct roster part = {0};
    struct measure *measure = measure_new(face);
    if (!measure)
        report_no_memory(report);
    else if (roster_add_face(&part, face, measure, ROSTER_SAMPLES, report))
        report_error(report, "file-changed",
                     "the font changed while its family was being measured; try again");
    measure_free(measure);
    roster_free(&part);
    return false;
}

static bool resolve_face(const struct run *run, struct face *face, struct patch *patch,
                         struct report *report)
{
    const struct member *member;
    enum lookup found = roster_find(&run->surveyed, face, &member, report);
    if (found != LOOKUP_FOUND)
        return found == LOOKUP_ABSENT && explain_absence(face, report);
    if (metrics_must_choose_set(run->plan, member))
        return refuse_two_lines(run, member, report);
    /* Nobody reads the warnings of a remedy's rehearsal, and one of them measures every glyph. */
    bool is_rehearsal = !run->report;
    return metrics_add_changes(run->plan, member, face, patch, report) &&
           (is_rehearsal || metrics_tell_shortfalls(run->plan, member, face, report));
}

static bool build(const struct run *run, struct turn *turn, struct patch *patch)
{
    bool ok = true;
    for (size_t i = 0; i < font_face_count(turn->font); i++) {
        struct face *face = font_face(turn->font, i);
        struct place outer = face_enter(face, turn->report);
        ok &= !turn->selected[i] || resolve_face(run, face, patch, turn->report);
        report_restore(turn->report, outer);
    }
    return ok;
}

const struct job metrics_job = {is_asked, check, needs_survey, plan, .build = build};
