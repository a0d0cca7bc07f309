#include "cli/batch/batch.h"

#include "base/text.h"
#include "cli/batch/outputs.h"
#include "cli/batch/streams.h"
#include "formats/reports/metrics_report.h"

#include <stdlib.h>

struct metrics_run {
    const struct invocation *invocation;
    bool prints_report; /* and not only the picture */
    struct roster roster;
    bool has_printed;
    bool wants_table;        /* if there turn out to be several faces */
    struct buffer rows;      /* of that table */
    struct buffer only_face; /* the first face in detail */
};

/* For a face that has just been added to the turn's members. */
static bool report_face(const struct metrics_run *run, struct turn *turn, struct measure *measure,
                        struct buffer *rows)
{
    const struct member *face = &turn->repair.members.members[turn->repair.members.count - 1];
    struct arena arena = {0};
    struct clipping clipping;
    bool ok =
        measure_clipping(measure, face->metrics.sets[SET_WIN], &arena, &clipping, turn->report);
    bool follows = turn->output.size > 0;
    if (ok && run->invocation->format == FORMAT_JSON) {
        struct json_writer json = {&turn->output, 2, .started = follows, .follows_value = follows};
        metrics_json_face(face, clipping, &json);
    } else if (ok) {
        buffer_append_string(&turn->output, follows ? "\n" : "");
        metrics_text_face(face, clipping, &turn->output);
        metrics_text_row(face, clipping, rows);
    }
    arena_free(&arena);
    return ok;
}

static bool measure_font(struct turn *turn, void *context)
{
    const struct metrics_run *run = context;
    struct measure *measure = measure_new(font_face(turn->font, 0));
    enum roster_depth depth = run->invocation->request.svg ? ROSTER_SAMPLES : ROSTER_GLYPHS;
    struct buffer *rows = turn->result = calloc(1, sizeof *rows);
    bool ok = (measure && rows) || report_no_memory(turn->report);
    for (size_t i = 0; measure && rows && i < font_face_count(turn->font); i++) {
        if (!turn->selected[i])
            continue;
        struct face *face = font_face(turn->font, i);
        struct place place = face_enter(face, turn->report);
        measure_turn_to(measure, face);
        measure->tolerates_damage = true;
        ok &= roster_add_face(&turn->repair.members, face, measure, depth, turn->report) &&
              (!run->prints_report || report_face(run, turn, measure, rows)) &&
              face_warn_of_overrides(face, turn->report);
        if (measure->damage.size)
            report_warning(turn->report, "damaged-table",
                           "%s, so these figures may be wrong too; get a sound copy of the font",
                           buffer_string(&measure->damage));
        report_restore(turn->report, place);
    }
    measure_free(measure);
    return ok;
}

/* Holds the turn's output back, since only the end of the run shows which form is wanted. */
static void collect_rows(struct turn *turn, struct metrics_run *run, const struct buffer *rows)
{
    if (!run->rows.size)
        buffer_append_span(&run->only_face, buffer_span(&turn->output));
    buffer_append_span(&run->rows, buffer_span(rows));
    run->rows.failed |= rows->failed || turn->output.failed || run->only_face.failed;
    run->has_printed |= turn->output.size > 0;
    buffer_free(&turn->output);
}

static void collect_font(struct turn *turn, void *context)
{
    struct metrics_run *run = context;
    bool is_json = run->invocation->format == FORMAT_JSON;
    struct buffer *rows = turn->result;
    if (rows && run->wants_table)
        collect_rows(turn, run, rows);
    if (rows)
        buffer_free(rows);
    free(rows);
    if (turn->output.size && run->has_printed)
        print_string(is_json ? ",\n" : "\n");
    else if (turn->output.size && is_json)
        print_string("{\n  \"faces\": [\n");
    run->has_printed |= turn->output.size > 0;
    roster_absorb(&run->roster, &turn->repair.members, turn->report);
}

static void print_families(const struct invocation *invocation, const struct metrics_run *run)
{
    const struct roster *roster = &run->roster;
    struct buffer out = {.failed = run->rows.failed};
    if (roster->count > 1 && run->rows.size)
        metrics_text_table(buffer_span(&run->rows), &out);
    else
        buffer_append_span(&out, buffer_span(&run->only_face));
    if (invocation->format == FORMAT_JSON) {
        buffer_append_string(&out, run->has_printed ? "\n  ]" : "{\n  \"faces\": []");
        struct json_writer json = {&out, 1, .started = true, .follows_value = true};
        json_open_array(&json, "families");
        for (size_t i = 0; i < roster->family_count; i++)
            metrics_json_family(&roster->families[i], &json);
        json_close_array(&json);
        json_close_object(&json);
        buffer_append_u8(&out, '\n');
    }
    for (size_t i = 0; invocation->format == FORMAT_TEXT && i < roster->family_count; i++) {
        if (roster->families[i].count > 1) {
            buffer_append_u8(&out, '\n');
            metrics_text_family(&roster->families[i], &out);
        }
    }
    print_output(&out);
}

/* `wanted` is NULL for the metrics as they are. */
static bool write_picture(const struct invocation *invocation, const struct roster *faces,
                          const struct metrics_edit *wanted)
{
    const char *path = invocation->request.svg;
    if (!path || !faces->count)
        return true;
    struct buffer svg = {0};
    bool ok = svg_draw_metrics(faces, wanted, &svg, invocation->report);
    if (ok && is_standard_output(path)) {
        print_output(&svg);
    } else if (ok) {
        struct sink_options options = {.force = invocation->request.force.is_on};
        ok = output_spares_fonts(path, invocation->report) &&
             sink_write_file(path, buffer_span(&svg), options, invocation->report);
    }
    buffer_free(&svg);
    return ok;
}

static enum exit_code report_metrics(struct invocation *invocation)
{
    const struct request *request = &invocation->request;
    if (request->output || request->directory || request->in_place ||
        outputs_are_only_foreseen(invocation))
        return usage_error(invocation,
                           "nothing to change; add --unify, --like, --line-height, --ascender, "
                           "--descender or --line-gap, or leave out -o, -d, -i, -n and --check");
    struct metrics_run run = {invocation, !request->svg || !is_standard_output(request->svg),
                              .wants_table =
                                  invocation->format == FORMAT_TEXT && !request->verbose};
    struct pass pass = {PASS_READING, measure_font, collect_font, &run};
    enum exit_code code = read_fonts(invocation, paths_after(invocation, 0), &pass);
    bool ok = roster_finish(&run.roster, invocation->report);
    if (ok && run.prints_report && (run.has_printed || code != EXIT_TROUBLE))
        print_families(invocation, &run);
    ok = ok && write_picture(invocation, &run.roster, NULL);
    roster_free(&run.roster);
    buffer_free(&run.rows);
    buffer_free(&run.only_face);
    return ok ? code : EXIT_TROUBLE;
}

static enum exit_code run_metrics(struct invocation *invocation)
{
    const struct request *request = &invocation->request;
    if (request->svg && !is_standard_output(request->svg) &&
        !output_spares_fonts(request->svg, invocation->report))
        return EXIT_TROUBLE;
    if (!metrics_job.is_asked(request))
        return report_metrics(invocation);
    if (request->svg && is_standard_stream(request->svg))
        return usage_error(invocation, "while editing, --svg needs the name of a file");
    struct batch batch = {.invocation = invocation};
    enum exit_code code = batch_run(&batch, paths_after(invocation, 0), &metrics_job);
    /* A failed edit has no "after" to show. */
    if (code != EXIT_TROUBLE && !write_picture(invocation, &batch.run.surveyed, batch.run.plan))
        code = EXIT_TROUBLE;
    batch_free(&batch);
    return code;
}

const struct command metrics_command = {
    .name = "metrics",
    .operands = "PATH...",
    .summary = "Report line spacing and clipping, or make them one for a family",
    .description =
        "By itself, it reports each face's hhea, typo and win metrics, the line height that each "
        "platform takes from them, and the glyphs that Windows clips. Several faces get a row "
        "each, and then their family's verdict.\n\n"
        "Any option that unifies edits the fonts. The faces that share a family name get one line "
        "in hhea and typo, USE_TYPO_METRICS (with OS/2 version 4 where it is lower), and win "
        "metrics that cover the family's glyphs, unless that would loosen Windows' line. N is in "
        "the units of the family's regular face, which supplies the values that are not given. A "
        "CJK font keeps its em box. --like copies all three sets and USE_TYPO_METRICS.",
    .examples = "otmeta metrics fonts/\n"
                "otmeta metrics --unify -i fonts/\n"
                "otmeta metrics --like released/ -i fonts/\n"
                "otmeta metrics --center-caps -i fonts/\n"
                "otmeta metrics --line-height 120% -n --svg preview.svg fonts/",
    .taker = FOR_METRICS,
    .formats = FORMAT_TEXT | FORMAT_JSON,
    .run = run_metrics,
};
