/* How the value of each kind of option gets into a request. */
#include "jobs/request.h"

#include "base/date.h"
#include "base/text.h"
#include "model/number.h"

#include <stdio.h>
#include <string.h>

static bool refuse(const struct setting *setting, const char *id, const char *wanted)
{
    return report_error(setting->report, id, "--%s takes %s, not '%s'", setting->option->name,
                        wanted, setting->value);
}

static bool parse_switch(const struct setting *setting, bool *on)
{
    return value_parse_switch(span_of_string(setting->value ? setting->value : "on"), on);
}

bool read_switch(const struct setting *setting)
{
    return parse_switch(setting, setting->member) || refuse(setting, "bad-value", "on or off");
}

bool read_kept_switch(const struct setting *setting)
{
    struct kept_switch *kept = setting->member;
    if (!parse_switch(setting, &kept->is_on))
        return refuse(setting, "bad-value", "on or off");
    return kept->is_given = true;
}

bool read_text(const struct setting *setting)
{
    *(const char **)setting->member = setting->value;
    return true;
}

bool read_piece(const struct setting *setting)
{
    *(struct span *)setting->member = span_of_string(setting->value);
    return true;
}

bool read_list(const struct setting *setting)
{
    const char **list = setting->member;
    struct buffer text = {0};
    buffer_printf(&text, "%s%s%s", *list ? *list : "", *list ? "," : "", setting->value);
    const char *joined = text_release(&text, &setting->request->arena);
    if (!joined)
        return report_no_memory(setting->report);
    *list = joined;
    return true;
}

bool read_count(const struct setting *setting)
{
    int64_t number;
    if (!number_parse_digits(setting->value, &number) || number < setting->option->least ||
        number > INT32_MAX)
        return report_error(setting->report, "usage",
                            "--%s takes a whole number from %d up, not '%s'", setting->option->name,
                            setting->option->least, setting->value);
    *(size_t *)setting->member = (size_t)number;
    return true;
}

bool read_fields(const struct setting *setting)
{
    struct selector_list *fields = setting->member;
    size_t count = fields->count;
    if (selector_list_add(fields, setting->value, &setting->request->arena, setting->report))
        return true;
    fields->count = count;
    return false;
}

static bool parse_date(const struct setting *setting, const int64_t *now, int64_t *date)
{
    char flag[sizeof "--source-date"];
    snprintf(flag, sizeof flag, "--%s", setting->option->name);
    return date_parse(span_of_string(setting->value ? setting->value : "now"), now, flag, date,
                      setting->report);
}

static bool set_now(const struct setting *setting, bool is_fixed)
{
    struct request *request = setting->request;
    if (!parse_date(setting, NULL, &request->now))
        return false;
    request->patch.options.now = &request->now;
    request->patch.options.now_is_fixed = is_fixed;
    return true;
}

bool read_now(const struct setting *setting)
{
    return set_now(setting, false);
}

bool read_source_date(const struct setting *setting)
{
    return set_now(setting, true);
}

static bool add_date(const struct setting *setting, const struct field *field)
{
    struct patch *patch = &setting->request->patch;
    struct change change = {CHANGE_FIELD, .field = field,
                            .is_now = date_is_now(span_of_string(setting->value))};
    return parse_date(setting, patch->options.now, &change.number) &&
           change_list_add(&patch->changes, change, setting->report);
}

bool read_created(const struct setting *setting)
{
    return add_date(setting, HEAD_created);
}

bool read_modified(const struct setting *setting)
{
    return add_date(setting, HEAD_modified);
}

bool read_clamp(const struct setting *setting)
{
    struct stamp *stamp = setting->member;
    if (!setting->value && setting->request->now_is_clock)
        return report_error(
            setting->report, "usage",
            "--clamp needs a date; set SOURCE_DATE_EPOCH, or write --clamp=WHEN with its =");
    int64_t latest;
    if (!parse_date(setting, setting->request->patch.options.now, &latest))
        return false;
    stamp->latest = latest;
    return stamp->clamps = true;
}

bool read_style(const struct setting *setting)
{
    struct rename *rename = setting->member;
    bool is_auto = text_equals_any_case(span_of_string(setting->value), "auto");
    rename->style_source = is_auto ? STYLE_FROM_NAMES : STYLE_GIVEN;
    rename->style = setting->value;
    return true;
}

bool read_style_source(const struct setting *setting)
{
    if (strcmp(setting->value, "filename") != 0)
        return refuse(setting, "bad-value", "the word filename");
    struct rename *rename = setting->member;
    rename->style_source = STYLE_FROM_FILE_NAME;
    rename->style = setting->value;
    return true;
}

bool read_units(const struct setting *setting)
{
    const struct option *option = setting->option;
    int64_t value;
    if (!number_parse_integer(text_trim(span_of_string(setting->value)), &value) ||
        value < option->least || value > option->most)
        return report_error(setting->report, "usage",
                            "--%s takes a whole number of font units from %d to %d, not '%s'",
                            option->name, option->least, option->most, setting->value);
    *(struct wanted_value *)setting->member = (struct wanted_value){true, value};
    return true;
}

bool read_line_height(const struct setting *setting)
{
    struct span number = text_trim(span_of_string(setting->value));
    if (number.size && number.data[number.size - 1] == '%')
        number.size--;
    int64_t value;
    /* The lower limit catches CSS's 1.2. */
    if (!number_parse_scaled(text_trim(number), LINE_HEIGHT_SCALE, &value, NULL) ||
        value < INT64_C(10) * LINE_HEIGHT_SCALE || value > INT64_C(1000) * LINE_HEIGHT_SCALE)
        return refuse(setting, "usage", "a percentage of the em from 10% to 1000%, such as 120%");
    *(struct wanted_value *)setting->member = (struct wanted_value){true, value};
    return true;
}

bool read_line_source(const struct setting *setting)
{
    struct metrics_request *metrics = setting->member;
    for (enum metric_set set = 0; set < SET_COUNT; set++) {
        if (text_equals_any_case(span_of_string(setting->value), metric_sets[set].name)) {
            metrics->has_line_from = true;
            metrics->line_from = set;
            return true;
        }
    }
    return refuse(setting, "usage", "hhea, typo or win");
}

bool read_profile(const struct setting *setting)
{
    return ruleset_use_profile(setting->member, setting->value, setting->report);
}

static bool choose_rules(const struct setting *setting,
                         bool (*choose)(struct ruleset *, const char *, struct report *))
{
    struct ruleset *rules = setting->member, before = *rules;
    if (choose(rules, setting->value, setting->report))
        return true;
    rules->choice_count = before.choice_count;
    rules->has_only = before.has_only;
    return false;
}

bool read_only(const struct setting *setting)
{
    return choose_rules(setting, ruleset_only);
}

bool read_skip(const struct setting *setting)
{
    return choose_rules(setting, ruleset_skip);
}

bool read_level(const struct setting *setting)
{
    for (enum level level = LEVEL_NOTE; level <= LEVEL_ERROR; level++) {
        if (text_equals_any_case(span_of_string(setting->value), level_name(level))) {
            *(enum level *)setting->member = level;
            return true;
        }
    }
    return refuse(setting, "usage", "note, warning or error");
}

bool read_allowed(const struct setting *setting)
{
    return patch_allow(setting->member, setting->value, &setting->request->arena, setting->report);
}

bool read_recompression(const struct setting *setting)
{
    struct file_edits *file = setting->member;
    bool on;
    /* `no` may mean never, or only that it is not asked for. */
    bool is_unclear = setting->value && text_equals_any_case(span_of_string(setting->value), "no");
    if (!is_unclear && parse_switch(setting, &on))
        file->recompression = on ? RECOMPRESS_ALWAYS : RECOMPRESS_AS_NEEDED;
    else if (setting->value && strcmp(setting->value, "never") == 0)
        file->recompression = RECOMPRESS_NEVER;
    else
        return refuse(setting, "usage", "'never' or no value");
    return true;
}

bool read_condition(const struct setting *setting)
{
    struct request *request = setting->request;
    return where_add(setting->member, setting->value, request->patch.options.now, &request->arena,
                     setting->report);
}

bool read_file_name(const struct setting *setting)
{
    struct arena *arena = &setting->request->arena;
    struct text_template *parsed = arena_alloc(arena, 1, sizeof *parsed);
    *(struct text_template **)setting->member = parsed;
    return parsed ? template_parse(parsed, span_of_string(setting->value), arena, setting->report)
                  : report_no_memory(setting->report);
}
