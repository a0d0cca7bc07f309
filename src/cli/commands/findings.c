#include "cli/commands/findings.h"

#include "base/text.h"
#include "cli/printing.h"
#include "lint/remedy.h"
#include "lint/repair.h"

bool ruleset_from_options(struct ruleset *rules, struct invocation *invocation)
{
    const char *argument = option_argument(invocation, "profile", 0);
    bool ok = !argument || ruleset_use_profile(rules, argument, invocation->report);
    for (size_t i = 0; ok && (argument = option_argument(invocation, "only", i)); i++)
        ok = ruleset_only(rules, argument, invocation->report);
    for (size_t i = 0; ok && (argument = option_argument(invocation, "skip", i)); i++)
        ok = ruleset_skip(rules, argument, invocation->report);
    return ok;
}

static void print_line(const struct invocation *invocation, const struct finding *finding,
                       const char *verdict, const char *colour, struct buffer *out)
{
    if (finding->place.font) {
        place_format(finding->place, out);
    } else {
        buffer_append_string(out, "family '");
        text_append_printable(out, span_of_string(finding->family));
        buffer_append_u8(out, '\'');
    }
    buffer_append_string(out, ": ");
    label_colour(invocation, colour, out);
    buffer_printf(out, "%s:", verdict);
    label_colour(invocation, "0", out);
    buffer_printf(out, " %s [%s]\n", finding->text, finding->rule->id);
    for (size_t i = 0; i < finding->detail_count; i++)
        buffer_printf(out, "  - %s\n", finding->details[i]);
}

void finding_print_as(const struct invocation *invocation, const struct finding *finding,
                      const char *verdict, struct buffer *out)
{
    print_line(invocation, finding, verdict, COLOUR_MEANING, out);
}

void finding_print(const struct invocation *invocation, const struct finding *finding,
                   struct buffer *out)
{
    static const char *const colours[] = {
        [LEVEL_NOTE] = "36", [LEVEL_WARNING] = "1;33", [LEVEL_ERROR] = "1;31"};
    print_line(invocation, finding, level_name(finding->level), colours[finding->level], out);
    if (!finding_has_remedy(finding))
        return;
    buffer_append_string(out, "    ");
    remedy_format(finding, out);
    buffer_append_u8(out, '\n');
}

void finding_put_json(const struct ruleset *rules, const struct finding *finding,
                      struct json_writer *json)
{
    struct buffer command = {0};
    remedy_format(finding, &command);
    json_open_object(json, NULL);
    json_put_string(json, "path", finding->place.font);
    if (finding->place.font)
        json_put_integer(json, "face", (int64_t)finding->place.face);
    else
        json_put_string(json, "face", NULL);
    json_put_string(json, "family", finding->family);
    json_put_string(json, "id", finding->rule->id);
    json_put_string(json, "severity", level_name(finding->level));
    json_put_string(json, "message", finding->text);
    json_open_array(json, "details");
    for (size_t i = 0; i < finding->detail_count; i++)
        json_put_string(json, NULL, finding->details[i]);
    json_close_array(json);
    json_put_string(json, "command", command.size ? buffer_string(&command) : NULL);
    json_put_boolean(json, "fixable", repair_takes(rules, finding));
    json_close_object(json);
    json->out->failed |= command.failed;
    buffer_free(&command);
}
