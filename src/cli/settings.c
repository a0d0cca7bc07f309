/* What the options and the environment ask of a run. */
#include "base/date.h"
#include "base/path.h"
#include "base/shell.h"
#include "base/text.h"
#include "cli/batch/streams.h"
#include "cli/terminal.h"
#include "model/number.h"
#include "system/process.h"

#include <time.h>

static bool read_format(struct invocation *invocation)
{
    unsigned formats = command_formats(invocation->command);
    const char *text = invocation->request.format;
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
    const char *form = invocation->request.messages;
    struct span text = span_of_string(form ? form : "text");
    bool is_json = text_equals_any_case(text, "json");
    terminal_use_json(is_json);
    if (is_json || text_equals_any_case(text, "text"))
        return true;
    usage_error(invocation, "--messages takes text or json, not '%.*s'", QUOTED(text));
    return false;
}

static const char *find_misuse(const struct request *request)
{
    if (request->output && !*request->output)
        return "the name after -o is empty";
    if (request->directory && !*request->directory)
        return "the name after -d is empty";
    if (request->file_name && !request->directory)
        return "--file-name names the files of -d, which is not given";
    if (request->paths_end_with_nul && !request->files_from)
        return "-0 describes the list of --files-from, which is not given";
    return NULL;
}

static bool parse_source_date(const char *text, int64_t *date)
{
    int64_t seconds;
    struct calendar_time calendar;
    if (!number_parse_digits(text, &seconds) || seconds > INT64_MAX - DATE_OF_UNIX_EPOCH ||
        !date_to_calendar(seconds + DATE_OF_UNIX_EPOCH, &calendar))
        return false;
    *date = seconds + DATE_OF_UNIX_EPOCH;
    return true;
}

/* `source_date` is the environment's, or NULL. */
static bool check_source_date(const struct invocation *invocation, const char *source_date)
{
    bool may_use_now = (invocation->command->taker & FOR_EDITORS) || invocation->request.conditions;
    if (!source_date || invocation->request.patch.options.now_is_fixed || !may_use_now)
        return true;
    return report_error(invocation->report, "bad-source-date",
                        "SOURCE_DATE_EPOCH is '%s', which is not a date in seconds since 1970; set "
                        "it to a number such as 1700000000, or unset it",
                        source_date);
}

static bool keep_arguments(struct invocation *invocation)
{
    struct buffer text = {0};
    for (size_t i = 0; i < invocation->word_count; i++)
        shell_append_word(&text, span_of_string(invocation->words[i]));
    struct request *request = &invocation->request;
    request->typed_command = invocation->command->name;
    request->patch.options.typed_arguments = text_release(&text, &request->arena);
    return request->patch.options.typed_arguments || report_no_memory(invocation->report);
}

static bool is_file_beside(const char *path, const char *other)
{
    size_t folder = path_folder_length(other);
    return path_folder_length(path) == folder && strncmp(path, other, folder) == 0 &&
           path_kind(path) == PATH_FILE;
}

/* A wildcard in OLD-PATH gives the option one font and makes PATHs of its neighbours, which would
 * then be checked or edited as new ones. It shows where the true PATHs lie elsewhere. */
static bool take_old_release(struct invocation *invocation, const struct given_option *given)
{
    const char *old = invocation->old_release = given->argument, *next = NULL;
    for (size_t i = 1; i < invocation->word_count; i++)
        if (invocation->words[i - 1] == old)
            next = invocation->words[i];
    if (!next || !path_folder_length(old) || !is_file_beside(old, next) ||
        !is_file_beside(next, old))
        return true;
    for (size_t i = 0; i < invocation->operand_count; i++) {
        if (is_file_beside(invocation->operands[i], old))
            continue;
        usage_error(invocation,
                    "--%s takes one font or folder, so '%s' would count as a new font; name the "
                    "old release's folder or, if that font is new, put it before --%s",
                    given->option->name, next, given->option->name);
        return false;
    }
    return true;
}

bool settings_read(struct invocation *invocation, const struct given_option *given, size_t count)
{
    struct request *request = &invocation->request;
    const char *source_date = system_variable("SOURCE_DATE_EPOCH", NULL);
    request->now = (int64_t)time(NULL) + DATE_OF_UNIX_EPOCH;
    request->now_is_clock = !source_date;
    /* `$(git log …)` leaves an empty one outside git, and the clock would spoil that build. */
    bool is_date_missing = !source_date && system_has_variable("SOURCE_DATE_EPOCH");
    request->patch.options.now = is_date_missing ? NULL : &request->now;
    request->patch.options.now_is_fixed =
        source_date && parse_source_date(source_date, &request->now);
    for (size_t i = 0; i < count; i++) {
        const struct option *option = given[i].option;
        bool names_release = option->argument && strcmp(option->argument, "OLD-PATH") == 0;
        if ((names_release && !take_old_release(invocation, &given[i])) ||
            !option_read(option, given[i].argument, request, invocation->report))
            return false;
    }
    if (!read_messages(invocation) || !read_format(invocation) || !keep_arguments(invocation))
        return false;

    invocation->colour = terminal_wants_colour(STANDARD_OUTPUT);
    if (request->output && is_standard_output(request->output))
        request->output = "-";
    const char *misuse = find_misuse(request);
    if (misuse)
        usage_error(invocation, "%s", misuse);
    if (is_date_missing && request->patch.options.touch)
        source_date = "";
    return !misuse && check_source_date(invocation, source_date);
}
