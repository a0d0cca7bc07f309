/* What the shared options and the environment ask of a run. */
#include "base/date.h"
#include "base/text.h"
#include "cli/batch/streams.h"
#include "cli/options.h"
#include "cli/terminal.h"
#include "jobs/template.h"
#include "jobs/where.h"
#include "model/number.h"
#include "system/process.h"

#include <time.h>

static bool parse_digits(const char *text, int64_t *number)
{
    return !text[strspn(text, "0123456789")] && number_parse_integer(span_of_string(text), number);
}

/* Leaves `*count` alone where the option is not given. */
static bool read_count(struct invocation *invocation, const char *name, int least, size_t *count)
{
    const char *text = option_argument(invocation, name, 0);
    int64_t number;
    if (!text)
        return true;
    if (!parse_digits(text, &number) || number < least || number > INT32_MAX) {
        usage_error(invocation, "--%s takes a whole number from %d up, not '%s'", name, least,
                    text);
        return false;
    }
    *count = (size_t)number;
    return true;
}

static bool read_format(struct invocation *invocation)
{
    unsigned formats = command_formats(invocation->command);
    const char *text = option_argument(invocation, "format", 0);
    invocation->format = FORMAT_TEXT;
    for (unsigned format = 1; format <= formats; format <<= 1) {
        enum format candidate = (enum format)format;
        if ((formats & format) &&
            (!text || text_equals_any_case(span_of_string(text), format_name(candidate)))) {
            invocation->format = candidate;
            return true;
        }
    }
    if (!text)
        return true;
    struct buffer names = {0};
    formats_list(formats, ", ", &names);
    usage_error(invocation, "%s has no format '%s'; it has %s", invocation->command->name, text,
                buffer_string(&names));
    buffer_free(&names);
    return false;
}

static bool read_messages(struct invocation *invocation)
{
    struct span text = span_of_string("text");
    if (option_given(invocation, "messages"))
        text = span_of_string(option_argument(invocation, "messages", 0));
    bool is_json = text_equals_any_case(text, "json");
    terminal_use_json(is_json);
    if (is_json || text_equals_any_case(text, "text"))
        return true;
    usage_error(invocation, "--messages takes text or json, not '%.*s'", QUOTED(text));
    return false;
}

static bool read_destination(struct invocation *invocation)
{
    invocation->output = option_argument(invocation, "output", 0);
    if (invocation->output && is_standard_output(invocation->output))
        invocation->output = "-";
    invocation->directory = option_argument(invocation, "directory", 0);
    invocation->in_place = option_given(invocation, "in-place");
    invocation->dry_run = option_given(invocation, "dry-run");
    invocation->check = option_given(invocation, "check");

    const char *name = invocation->output ? invocation->output : invocation->directory;
    if (!!invocation->output + !!invocation->directory + invocation->in_place > 1)
        usage_error(invocation, "-o, -d and -i exclude each other; give one");
    else if (name && !*name)
        usage_error(invocation, "the name after %s is empty", invocation->output ? "-o" : "-d");
    else
        return true;
    return false;
}

static bool read_file_name(struct invocation *invocation)
{
    const char *text = option_argument(invocation, "file-name", 0);
    if (!text)
        return true;
    if (!invocation->directory) {
        usage_error(invocation, "--file-name names the files of -d, which is not given");
        return false;
    }
    struct text_template *parsed = arena_alloc(&invocation->arena, 1, sizeof *parsed);
    invocation->file_name = parsed;
    return parsed ? template_parse(parsed, span_of_string(text), &invocation->arena,
                                   invocation->report)
                  : report_no_memory(invocation->report);
}

static bool read_allowed(struct invocation *invocation)
{
    const char *ids;
    for (size_t i = 0; (ids = option_argument(invocation, "allow", i)); i++)
        if (!patch_allow(&invocation->patch_options, ids, &invocation->arena, invocation->report))
            return false;
    return true;
}

static bool read_file_edits(struct invocation *invocation)
{
    struct file_edits *edits = &invocation->file_edits;
    const char *when = option_argument(invocation, "recompress", 0);
    edits->drop_signature = option_given(invocation, "drop-signature");
    edits->fast = option_given(invocation, "fast");
    if (option_given(invocation, "recompress"))
        edits->recompression = when ? RECOMPRESS_NEVER : RECOMPRESS_ALWAYS;
    if (!when || strcmp(when, "never") == 0)
        return true;
    usage_error(invocation, "--recompress takes 'never' or no value, not '%s'", when);
    return false;
}

static bool parse_source_date(const char *text, int64_t *date)
{
    int64_t seconds;
    struct calendar_time calendar;
    if (!parse_digits(text, &seconds) || seconds > INT64_MAX - DATE_OF_UNIX_EPOCH ||
        !date_to_calendar(seconds + DATE_OF_UNIX_EPOCH, &calendar))
        return false;
    *date = seconds + DATE_OF_UNIX_EPOCH;
    return true;
}

static bool read_now(struct invocation *invocation)
{
    int64_t *now = arena_alloc(&invocation->arena, 1, sizeof *now);
    if (!now)
        return report_no_memory(invocation->report);
    *now = (int64_t)time(NULL) + DATE_OF_UNIX_EPOCH;
    invocation->patch_options.now = now;

    const char *text = system_variable("SOURCE_DATE_EPOCH", NULL);
    if (!text)
        return true;
    invocation->patch_options.now_is_fixed = parse_source_date(text, now);
    bool may_use_now =
        (invocation->command->groups & OPTIONS_EDIT) || option_given(invocation, "where");
    if (invocation->patch_options.now_is_fixed || !may_use_now)
        return true;
    return report_error(invocation->report, "bad-source-date",
                        "SOURCE_DATE_EPOCH is '%s', which is not a date in seconds since 1970; set "
                        "it to a number such as 1700000000, or unset it",
                        text);
}

static bool read_conditions(struct invocation *invocation)
{
    const char *text;
    for (size_t i = 0; (text = option_argument(invocation, "where", i)); i++)
        if (!where_add(&invocation->conditions, text, invocation->patch_options.now,
                       &invocation->arena, invocation->report))
            return false;
    return true;
}

bool settings_read(struct invocation *invocation)
{
    if (!read_messages(invocation))
        return false;
    invocation->quiet = option_given(invocation, "quiet");
    invocation->colour = terminal_wants_colour(STANDARD_OUTPUT);
    invocation->face = ALL_FACES;
    invocation->patch_options.skip_missing = option_given(invocation, "skip-missing");
    invocation->strict = option_given(invocation, "strict");
    invocation->patch_options.touch = option_given(invocation, "touch");
    invocation->save_options.force = option_given(invocation, "force");
    if (option_given(invocation, "null") && !option_given(invocation, "files-from")) {
        usage_error(invocation, "-0 describes the list of --files-from, which is not given");
        return false;
    }
    return read_format(invocation) && read_destination(invocation) && read_file_name(invocation) &&
           read_count(invocation, "face", 0, &invocation->face) &&
           read_count(invocation, "jobs", 1, &invocation->threads) && read_allowed(invocation) &&
           read_file_edits(invocation) && read_now(invocation) && read_conditions(invocation);
}
