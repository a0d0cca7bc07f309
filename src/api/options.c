#include "api/options.h"

#include "base/date.h"
#include "base/text.h"
#include "jobs/rename.h"
#include "jobs/stamp.h"

static void *member_of(otmeta_patch *patch, const struct library_option *option)
{
    return (char *)patch + option->offset;
}

static bool parse_switch(const struct library_option *option, const char *value, bool *on,
                         struct report *report)
{
    return value_parse_switch(span_of_string(value ? value : "on"), on) ||
           report_error(report, "bad-value", "--%s is on or off, not '%s'", option->name, value);
}

/* Each of these leaves the patch as it was, where it fails. */
#define READER(name)                                                                               \
    static bool name(otmeta_patch *patch, const struct library_option *option, const char *value,  \
                     struct report *report)

READER(read_kept_switch)
{
    struct kept_switch *kept = member_of(patch, option);
    bool ok = parse_switch(option, value, &kept->is_on, report);
    kept->is_given |= ok;
    return ok;
}

READER(read_text)
{
    const char *copy = arena_string(&patch->arena, value);
    if (copy)
        *(const char **)member_of(patch, option) = copy;
    return copy || report_no_memory(report);
}

READER(read_piece)
{
    const char *copy = arena_string(&patch->arena, value);
    if (copy)
        *(struct span *)member_of(patch, option) = span_of_string(copy);
    return copy || report_no_memory(report);
}

READER(read_now)
{
    if (!date_parse(span_of_string(value), NULL, option->name, &patch->now, report))
        return false;
    patch->patch.options.now = &patch->now;
    patch->patch.options.now_is_fixed = strcmp(option->name, "source-date") == 0;
    return true;
}

READER(read_date)
{
    return stamp_read_date(&patch->stamp, &patch->patch, option->name, value, report);
}

READER(read_fields)
{
    (void)option;
    struct selector_list *fields = &patch->replacement.fields;
    size_t count = fields->count;
    bool ok = selector_list_add(fields, value, &patch->arena, report);
    if (!ok)
        fields->count = count;
    return ok;
}

READER(read_style)
{
    const char *copy = arena_string(&patch->arena, value);
    return copy ? rename_read_style(&patch->rename, option->name, copy, report)
                : report_no_memory(report);
}

READER(read_metric)
{
    return metrics_read_value(&patch->metrics, option->name, value, report);
}

READER(read_like)
{
    (void)option;
    return metrics_read_like(&patch->metrics, &patch->earlier, value, report);
}

READER(read_rules)
{
    struct ruleset *rules = &patch->rules, before = *rules;
    bool ok = strcmp(option->name, "profile") == 0 ? ruleset_use_profile(rules, value, report)
              : strcmp(option->name, "only") == 0  ? ruleset_only(rules, value, report)
                                                   : ruleset_skip(rules, value, report);
    if (!ok) {
        rules->profile = before.profile;
        rules->choice_count = before.choice_count;
        rules->has_only = before.has_only;
    }
    return ok;
}

READER(read_recompression)
{
    bool on = false, never = value && strcmp(value, "never") == 0;
    if (!never && !value_parse_switch(span_of_string(value ? value : "on"), &on))
        return report_error(report, "bad-value", "--%s is on, off or never, not '%s'", option->name,
                            value);
    patch->patch.file.recompression = never ? RECOMPRESS_NEVER
                                      : on  ? RECOMPRESS_ALWAYS
                                            : RECOMPRESS_AS_NEEDED;
    return true;
}

#define AT(member) offsetof(otmeta_patch, member)

static const struct library_option options[] = {
    {"now", read_now, .needs_value = true},
    {"source-date", read_now, .needs_value = true},
    {"touch", NULL, AT(patch.options.touch)},
    {"skip-missing", NULL, AT(patch.options.skip_missing)},
    {"replace-names", NULL, AT(replace_names)},

    {"revision", read_text, AT(stamp.revision), true},
    {"label", read_text, AT(stamp.label), true},
    {"created", read_date, .needs_value = true},
    {"modified", read_date, .needs_value = true},
    {"clamp", read_date},

    {"rename", read_text, AT(rename.family), true},
    {"from", read_text, AT(rename.from), true},
    {"style", read_style, .needs_value = true},
    {"style-from", read_style, .needs_value = true},
    {"suffix", read_text, AT(rename.suffix), true},

    {"replace", read_piece, AT(replacement.old), true},
    {"with", read_piece, AT(replacement.new), true},
    {"in", read_fields, .needs_value = true},

    {"unify", NULL, AT(unify)},
    {"line-height", read_metric, .needs_value = true},
    {"ascender", read_metric, .needs_value = true},
    {"descender", read_metric, .needs_value = true},
    {"line-gap", read_metric, .needs_value = true},
    {"like", read_like, .needs_value = true},
    {"keep-win", NULL, AT(metrics.keep_win)},

    {"profile", read_rules, .needs_value = true},
    {"only", read_rules, .needs_value = true},
    {"skip", read_rules, .needs_value = true},

    {"force", read_kept_switch, AT(force)},
    {"strict", read_kept_switch, AT(strict)},
    {"drop-signature", NULL, AT(patch.file.drop_signature)},
    {"fast", NULL, AT(patch.file.fast)},
    {"recompress", read_recompression},
};

const struct library_option *library_option_named(struct span name)
{
    for (size_t i = 0; i < COUNT_OF(options); i++)
        if (span_equal(name, span_of_string(options[i].name)))
            return &options[i];
    return NULL;
}

static bool refuse_name(struct span name, struct report *report)
{
    struct suggestion suggestion = {.word = name};
    for (size_t i = 0; i < COUNT_OF(options); i++)
        suggestion_consider(&suggestion, options[i].name);
    if (suggestion.best)
        return report_error(report, "usage", "there is no option '%.*s'; did you mean '%s'?",
                            QUOTED(name), suggestion.best);
    return report_error(report, "usage", "there is no option '%.*s'; libotmeta(3) lists them",
                        QUOTED(name));
}

static bool read_option(otmeta_patch *patch, struct span name, const char *value,
                        struct report *report)
{
    const struct library_option *option = library_option_named(name);
    if (!option)
        return refuse_name(name, report);
    if (option->needs_value && !value)
        return report_error(report, "usage", "--%s needs a value", option->name);
    return option->read ? option->read(patch, option, value, report)
                        : parse_switch(option, value, member_of(patch, option), report);
}

otmeta_status otmeta_patch_option(otmeta_patch *patch, const char *name, const char *value,
                                  otmeta_report *report)
{
    struct report own = {0};
    return finish_call(read_option(patch, span_of_string(name), value, &own), &own, report);
}
