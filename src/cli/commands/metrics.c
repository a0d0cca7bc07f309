#include "cli/batch/batch.h"

#include "base/text.h"
#include "cli/batch/outputs.h"
#include "cli/batch/streams.h"
#include "formats/metrics/metrics_report.h"
#include "formats/metrics/svg.h"
#include "jobs/metrics.h"

#include <stdlib.h>

struct metrics_run {
    struct metrics_request request;
    bool edits;
    const char *svg;    /* or NULL */
    bool prints_report; /* and not the picture, nor nothing */
    enum roster_depth depth;
    struct roster roster;
    struct roster earlier; /* the font of --like */
    bool has_printed;
    bool wants_table;        /* if there turn out to be several faces */
    struct buffer rows;      /* of that table */
    struct buffer only_face; /* the first face in detail */
};

/* For a face that has just been added to the job's members. */
static bool report_face(struct job *job, struct measure *measure, struct buffer *rows)
{
    const struct member *face = &job->members.members[job->members.count - 1];
    struct arena arena = {0};
    struct clipping clipping;
    bool ok =
        measure_clipping(measure, face->metrics.sets[SET_WIN], &arena, &clipping, job->report);
    bool follows = job->output.size > 0;
    if (ok && job->invocation->format == FORMAT_JSON) {
        struct json_writer json = {&job->output, 2, .started = follows, .follows_value = follows};
        metrics_json_face(face, clipping, &json);
    } else if (ok) {
        buffer_append_string(&job->output, follows ? "\n" : "");
        metrics_text_face(face, clipping, &job->output);
        metrics_text_row(face, clipping, rows);
    }
    arena_free(&arena);
    return ok;
}

static bool measure_font(struct job *job, void *context)
{
    const struct metrics_run *run = context;
    struct measure *measure = measure_new(font_face(job->font, 0));
    struct buffer *rows = job->result = calloc(1, sizeof *rows);
    bool ok = (measure && rows) || report_no_memory(job->report);
    for (size_t i = 0; measure && rows && i < font_face_count(job->font); i++) {
        if (!job->selected[i])
            continue;
        struct face *face = font_face(job->font, i);
        struct place place = face_enter(face, job->report);
        measure_turn_to(measure, face);
        ok &= roster_add_face(&job->members, face, measure, run->depth, job->report) &&
              (!run->prints_report || report_face(job, measure, rows)) &&
              face_warn_of_overrides(face, job->report);
        report_restore(job->report, place);
    }
    measure_free(measure);
    return ok;
}

/* Holds the job's output back, since only the end of the run shows which form is wanted. */
static void collect_rows(struct job *job, struct metrics_run *run, const struct buffer *rows)
{
    if (!run->rows.size)
        buffer_append_span(&run->only_face, buffer_span(&job->output));
    buffer_append_span(&run->rows, buffer_span(rows));
    run->rows.failed |= rows->failed || job->output.failed || run->only_face.failed;
    run->has_printed |= job->output.size > 0;
    buffer_free(&job->output);
}

static void collect_font(struct job *job, void *context)
{
    struct metrics_run *run = context;
    bool is_json = job->invocation->format == FORMAT_JSON;
    struct buffer *rows = job->result;
    if (rows && run->wants_table)
        collect_rows(job, run, rows);
    if (rows)
        buffer_free(rows);
    free(rows);
    if (job->output.size && run->has_printed)
        print_string(is_json ? ",\n" : "\n");
    else if (job->output.size && is_json)
        print_string("{\n  \"faces\": [\n");
    run->has_printed |= job->output.size > 0;
    roster_absorb(&run->roster, &job->members, job->report);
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

static bool build_patch(struct job *job, struct patch *patch, void *context)
{
    const struct metrics_run *run = context;
    return metrics_resolve(&run->request, &run->roster, job->font, patch, job->report);
}

static bool write_picture(struct invocation *invocation, const struct metrics_run *run)
{
    struct buffer svg = {0};
    bool ok =
        svg_draw_metrics(&run->roster, run->edits ? &run->request : NULL, &svg, invocation->report);
    if (ok && is_standard_output(run->svg)) {
        print_output(&svg);
    } else if (ok) {
        struct sink_options options = {.force = invocation->save_options.force};
        ok = output_spares_fonts(run->svg, invocation->report) &&
             sink_write_file(run->svg, buffer_span(&svg), options, invocation->report);
    }
    buffer_free(&svg);
    return ok;
}

static bool read_options(struct invocation *invocation, struct metrics_run *run)
{
    struct metrics_request *request = &run->request;
    for (const char *const *option = metrics_value_options; *option; option++) {
        const char *text = option_argument(invocation, *option, 0);
        if (text && !metrics_read_value(request, *option, text, invocation->report))
            return false;
    }
    const char *like = option_argument(invocation, "like", 0);
    request->keep_win = option_given(invocation, "keep-win");
    run->edits = option_given(invocation, "unify") || like || metrics_gives_values(request);
    run->svg = option_argument(invocation, "svg", 0);
    run->depth = run->svg ? ROSTER_SAMPLES : ROSTER_GLYPHS;
    bool prints_picture = run->svg && is_standard_output(run->svg);
    run->prints_report = !run->edits && !prints_picture;
    run->wants_table = invocation->format == FORMAT_TEXT && !option_given(invocation, "verbose");

    bool has_destination = invocation->output || invocation->directory || invocation->in_place ||
                           invocation->dry_run || invocation->check;
    if ((has_destination || request->keep_win) && !run->edits)
        usage_error(invocation,
                    "nothing to change; add --unify, --like, --line-height, --ascender, "
                    "--descender or --line-gap, or leave out %s",
                    has_destination ? "-o, -d, -i, -n and --check" : "--keep-win");
    else if (prints_picture && run->edits && is_standard_stream(run->svg))
        usage_error(invocation, "while editing, --svg needs the name of a file");
    else
        return (!run->svg || prints_picture || output_spares_fonts(run->svg, invocation->report)) &&
               (!like || metrics_read_like(request, &run->earlier, like, invocation->report)) &&
               metrics_check(request, invocation->report);
    return false;
}

static enum exit_code run_passes(struct invocation *invocation, struct metrics_run *run)
{
    struct paths paths = {invocation->operands, invocation->operand_count};
    enum exit_code code = EXIT_TROUBLE;
    if (!run->edits) {
        code =
            batch_read(invocation, paths, &(struct reading_batch){measure_font, collect_font, run});
        if (!roster_finish(&run->roster, invocation->report))
            return EXIT_TROUBLE;
        if (run->prints_report && (run->has_printed || code != EXIT_TROUBLE))
            print_families(invocation, run);
    } else if (batch_roster(invocation, paths, run->depth, &run->roster)) {
        code = batch_edit(invocation, paths,
                          &(struct editing_batch){.build = build_patch, .context = run});
    }

    /* A failed edit has no "after" to show. */
    bool draws = run->svg && run->roster.count && !(run->edits && code == EXIT_TROUBLE);
    return draws && !write_picture(invocation, run) ? EXIT_TROUBLE : code;
}

static enum exit_code run_metrics(struct invocation *invocation)
{
    struct metrics_run run = {0};
    enum exit_code code =
        read_options(invocation, &run) ? run_passes(invocation, &run) : EXIT_TROUBLE;
    roster_free(&run.earlier);
    roster_free(&run.roster);
    buffer_free(&run.rows);
    buffer_free(&run.only_face);
    return code;
}

static const struct option_spec options[] = {
    {.name = "unify", .help = "Give each family one set of metrics, with its regular face's line"},
    {.name = "line-height",
     .argument = "PERCENT",
     .help = "Unify, with a line of this much of the em"},
    {.name = "ascender", .argument = "N", .help = "Unify, with this ascender"},
    {.name = "descender", .argument = "N", .help = "Unify, with this descender, 0 or below"},
    {.name = "line-gap", .argument = "N", .help = "Unify, with this line gap"},
    {.name = "like", .argument = "FILE", .help = "Unify, with the metrics of this earlier release"},
    {.name = "keep-win", .help = "While unifying, leave the win metrics as they are"},
    {.name = "verbose", .letter = 'v', .help = "Report several faces in as much detail as one"},
    {.name = "svg", .argument = "FILE", .help = "Draw glyphs against the metrics, in this file"},
    {0},
};

const struct command metrics_command = {
    .name = "metrics",
    .operands = "PATH...",
    .summary = "Report line spacing and clipping, or make them one for a family",
    .description =
        "By itself, it reports each face's hhea, typo and win metrics, the line height that each "
        "platform takes from them, and the glyphs that Windows clips. Several faces get a row "
        "each, and then their family's verdict.\n\n"
        "Any option that unifies edits the fonts. The faces that share a family name get typo "
        "metrics equal to hhea's, USE_TYPO_METRICS (with OS/2 version 4 where it is lower), and "
        "win metrics that cover every glyph of the family. N is in the units of the family's "
        "regular face, which supplies the values that are not given; other faces are scaled. "
        "With --like, and in a CJK family for which no value is given, all three sets and "
        "USE_TYPO_METRICS are copied as they are.",
    .examples = "otmeta metrics fonts/\n"
                "otmeta metrics --unify -i fonts/\n"
                "otmeta metrics --like released/Sample-Regular.ttf -i fonts/\n"
                "otmeta metrics --line-height 120% -n --svg preview.svg fonts/",
    .groups = OPTIONS_WRITING,
    .formats = FORMAT_TEXT | FORMAT_JSON,
    .options = options,
    .run = run_metrics,
};
