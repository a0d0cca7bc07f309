#include "cli/findings.h"

#include "cli/printing.h"
#include "formats/json/json_text.h"

#include <stdlib.h>

struct findings_view view_of_findings(struct batch *batch)
{
    const struct request *request = &batch->invocation->request;
    const struct inputs *inputs = &batch->inputs;
    struct run_file *files = arena_alloc(&batch->run.arena, inputs->count, sizeof *files);
    for (size_t i = 0; files && i < inputs->count; i++) {
        const struct input *input = &inputs->items[i];
        files[i].path = input->path;
        files[i].root_size = input->is_from_folder ? (size_t)(input->relative - input->path) : 0;
    }
    if (files)
        qsort(files, inputs->count, sizeof *files, run_file_compare);
    return (struct findings_view){
        .rules = &request->rules,
        .is_verbose = request->verbose,
        .has_colour = batch->invocation->colour,
        .has_all_faces = request->face == ALL_FACES && !request->conditions,
        .files = files,
        .file_count = inputs->count,
    };
}

void warn_of_idle_skips(struct invocation *invocation, const struct inputs *inputs)
{
    for (size_t i = 0; i < inputs->count; i++)
        ruleset_note_path(&invocation->request.rules, inputs->items[i].path);
    ruleset_warn_of_idle_skips(&invocation->request.rules, invocation->report);
}

static void put_json(const struct rule *rule, struct json_writer *json)
{
    json_open_object(json, NULL);
    json_put_string(json, "id", rule->id);
    json_put_string(json, "summary", rule->summary);
    json_put_string(json, "explanation", rule->explanation);
    json_open_object(json, "severity");
    for (enum profile profile = 0; profile < PROFILE_COUNT; profile++)
        json_put_string(json, profile_name(profile), level_name(rule->levels[profile]));
    json_close_object(json);
    json_close_object(json);
}

static void explain(const struct rule *rule, struct buffer *out)
{
    buffer_printf(out, "%s: %s\n\n", rule->id, rule->summary);
    help_append_wrapped(out, span_of_string(rule->explanation));
    buffer_append_string(out, "\nSeverity: ");
    rule_format_levels(rule, out);
    buffer_printf(out, "\n%s\n", rule_fixing_text(rule));
}

static void list_as_text(const struct ruleset *rules, struct buffer *out)
{
    for (const struct subject *subject = subjects; subject->title; subject++) {
        buffer_printf(out, "%s%s\n", subject == subjects ? "" : "\n", subject->title);
        for (const struct rule *rule = subject->rules; rule->id; rule++)
            buffer_printf(out, "  %-24s %-8s %s\n", rule->id,
                          level_name(ruleset_level(rules, rule, NULL)), rule->summary);
    }
}

static void list_as_json(struct json_writer *json)
{
    struct rule_cursor cursor = {0};
    json_open_array(json, NULL);
    for (const struct rule *rule; (rule = rule_next(&cursor));)
        put_json(rule, json);
    json_close_array(json);
}

enum exit_code rule_help_print(struct invocation *invocation)
{
    const char *id = invocation->request.explain;
    const struct rule *rule = NULL;
    if (id && !rule_find(span_of_string(id), &rule, invocation->report))
        return EXIT_TROUBLE;
    struct buffer out = {0};
    struct json_writer json = {.out = &out};
    if (invocation->format == FORMAT_JSON) {
        if (rule)
            put_json(rule, &json);
        else
            list_as_json(&json);
        buffer_append_u8(&out, '\n');
    } else if (rule) {
        explain(rule, &out);
    } else {
        list_as_text(&invocation->request.rules, &out);
    }
    print_output(&out);
    return EXIT_FINE;
}
