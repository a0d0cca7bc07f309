#include "cli/findings/rule_options.h"

#include "cli/options.h"
#include "formats/json/json_text.h"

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

enum exit_code rule_help_print(struct invocation *invocation, const struct ruleset *rules)
{
    const char *id = option_argument(invocation, "explain", 0);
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
        list_as_text(rules, &out);
    }
    print_output(&out);
    return EXIT_FINE;
}
