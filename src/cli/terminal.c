#include "cli/terminal.h"

#include "base/text.h"
#include "formats/json/json_text.h"
#include "system/process.h"

#include <errno.h>
#include <stdatomic.h>
#include <stdio.h>

enum {
    DELAY_MILLISECONDS = 500,
    REDRAW_MILLISECONDS = 80,
    BAR_WIDTH = 20
};

static size_t font_count; /* 0 while there is no bar to draw */
static int64_t next_drawing;
static atomic_bool is_shown;
static int output_error;
static bool output_is_terminal;
static bool escapes_output;
static bool messages_are_json;

void terminal_open(void)
{
    system_open_streams();
    output_is_terminal = system_is_terminal(STANDARD_OUTPUT);
}

bool terminal_wants_colour(int descriptor)
{
    return !system_variable("NO_COLOR", NULL) && strcmp(system_variable("TERM", ""), "dumb") != 0 &&
           system_shows_colour(descriptor);
}

void terminal_escape_output(void)
{
    escapes_output = output_is_terminal;
}

void terminal_use_json(bool uses_json)
{
    messages_are_json = uses_json;
}

bool terminal_uses_json(void)
{
    return messages_are_json;
}

void progress_start(size_t total)
{
    font_count = total > 1 && !messages_are_json && system_is_terminal(STANDARD_ERROR) ? total : 0;
    next_drawing = system_milliseconds() + DELAY_MILLISECONDS;
}

void progress_update(size_t done)
{
    if (!font_count || system_milliseconds() < next_drawing)
        return;
    next_drawing = system_milliseconds() + REDRAW_MILLISECONDS;
    char bar[BAR_WIDTH + 1] = {0};
    for (size_t i = 0; i < BAR_WIDTH; i++)
        bar[i] = i < done * BAR_WIDTH / font_count ? '#' : '-';
    is_shown = true;
    char line[BAR_WIDTH + 48];
    snprintf(line, sizeof line, "\r[%s] %zu/%zu", bar, done, font_count);
    system_write(STANDARD_ERROR, AT_POSITION, line, strlen(line));
}

void progress_hide(void)
{
    /* It is overwritten with spaces, since not every terminal knows the sequence that erases a
     * line. */
    static const char blank[] = "\r                                       \r";
    if (atomic_exchange(&is_shown, false))
        system_write(STANDARD_ERROR, AT_POSITION, blank, sizeof blank - 1);
}

void progress_stop(void)
{
    progress_hide();
    font_count = 0;
}

static void remember_failure(int number)
{
    if (!output_error)
        output_error = number;
}

void terminal_flush(void)
{
    if (fflush(stdout) != 0)
        remember_failure(errno);
}

static void escape_lines(struct buffer *text)
{
    struct buffer escaped = {0};
    for (struct span rest = buffer_span(text); rest.data;) {
        text_append_printable(&escaped, text_split(&rest, '\n'));
        if (rest.data)
            buffer_append_u8(&escaped, '\n');
    }
    buffer_free(text);
    *text = escaped;
}

void print_output(struct buffer *text)
{
    if (escapes_output && !text->failed)
        escape_lines(text);
    if (text->failed) {
        remember_failure(ENOMEM);
    } else if (text->size) {
        if (output_is_terminal)
            progress_hide();
        /* The C library cannot write UTF-8 to a console of Windows. */
        if (output_is_terminal ? !system_write(STANDARD_OUTPUT, AT_POSITION, text->data, text->size)
                               : fwrite(text->data, 1, text->size, stdout) < text->size)
            remember_failure(errno);
    }
    buffer_free(text);
}

void print_string(const char *string)
{
    struct buffer text = {0};
    buffer_append_string(&text, string);
    print_output(&text);
}

static void write_aside(const char *text)
{
    terminal_flush();
    progress_hide();
    system_write(STANDARD_ERROR, AT_POSITION, text, strlen(text));
}

static void format_line(const struct message *message, bool colour, struct buffer *line)
{
    static const char *const colours[] = {
        [SEVERITY_NOTICE] = "36", [SEVERITY_WARNING] = "1;33", [SEVERITY_ERROR] = "1;31"};
    struct buffer plain = {0};
    if (!message->place.file && !message->place.font)
        buffer_append_string(&plain, "otmeta: ");
    message_format(message, &plain);

    const char *text = buffer_string(&plain);
    if (colour && !plain.failed) {
        const char *severity = severity_name(message->severity);
        size_t after = strlen(message->text) + strlen(message->id) + strlen(":  []");
        buffer_append(line, text, plain.size - after - strlen(severity));
        buffer_printf(line, "\033[%sm%s\033[0m", colours[message->severity], severity);
        text += plain.size - after;
    }
    buffer_printf(line, "%s\n", text);
    line->failed |= plain.failed;
    buffer_free(&plain);
}

static void put_number(struct json_writer *json, const char *key, bool is_there, size_t number)
{
    if (is_there)
        json_put_integer(json, key, (int64_t)number);
    else
        json_put_string(json, key, NULL);
}

static void format_json(const struct message *message, struct buffer *line)
{
    struct json_writer json = {.out = line, .is_one_line = true};
    json_open_object(&json, NULL);
    json_put_string(&json, "severity", severity_name(message->severity));
    json_put_string(&json, "id", message->id);
    json_put_string(&json, "message", message->text);
    json_put_string(&json, "path", message->place.font);
    put_number(&json, "face", message->place.in_face, message->place.face);
    json_put_string(&json, "file", message->place.file);
    put_number(&json, "line", message->place.file && message->place.line, message->place.line);
    json_close_object(&json);
    buffer_append_u8(line, '\n');
}

static void print_message(const struct message *message)
{
    struct buffer line = {0};
    if (messages_are_json)
        format_json(message, &line);
    else
        format_line(message, terminal_wants_colour(STANDARD_ERROR), &line);
    if (!line.failed) {
        write_aside(buffer_string(&line));
    } else if (messages_are_json) {
        remember_failure(ENOMEM);
    } else {
        write_aside(severity_name(message->severity));
        write_aside(": ");
        write_aside(message->text);
        write_aside("\n");
    }
    buffer_free(&line);
}

void print_aside(const char *text)
{
    if (!messages_are_json) {
        write_aside(text);
        return;
    }
    for (struct span rest = span_of_string(text); rest.size;) {
        struct buffer line = {0};
        buffer_append_span(&line, text_trim(text_split(&rest, '\n')));
        print_message(&(struct message){SEVERITY_NOTICE, "summary", .text = buffer_string(&line)});
        buffer_free(&line);
    }
}

void print_messages(const struct invocation *invocation, struct report *report)
{
    for (size_t i = 0; i < report_count(report); i++)
        if (!invocation->request.quiet || report_message(report, i)->severity != SEVERITY_NOTICE)
            print_message(report_message(report, i));
    struct place place = report->place;
    report_free(report);
    report->place = place;
}

void terminal_finish_output(struct report *report)
{
    terminal_flush();
    if (output_error)
        report_errno(report, output_error, "cannot write to standard output");
}
