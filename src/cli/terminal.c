#include "cli/terminal.h"

#include "base/text.h"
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

void terminal_open(void)
{
    system_open_streams();
    output_is_terminal = system_is_terminal(STANDARD_OUTPUT);
}

bool terminal_wants_colour(int descriptor)
{
    return !system_variable("NO_COLOR", NULL) && strcmp(system_variable("TERM", ""), "dumb") != 0 &&
           system_is_terminal(descriptor);
}

void terminal_escape_output(void)
{
    escapes_output = output_is_terminal;
}

void progress_start(size_t total)
{
    font_count = total > 1 && system_is_terminal(STANDARD_ERROR) ? total : 0;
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
    fprintf(stderr, "\r[%s] %zu/%zu", bar, done, font_count);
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

static void flush_output(void)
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
        if (fwrite(text->data, 1, text->size, stdout) < text->size)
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

void print_aside(const char *text)
{
    flush_output();
    progress_hide();
    fputs(text, stderr);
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

void print_messages(const struct invocation *invocation, struct report *report)
{
    for (size_t i = 0; i < report_count(report); i++) {
        const struct message *message = report_message(report, i);
        if (invocation->quiet && message->severity == SEVERITY_NOTICE)
            continue;
        struct buffer line = {0};
        format_line(message, terminal_wants_colour(STANDARD_ERROR), &line);
        if (line.failed) {
            print_aside(message->text);
            print_aside("\n");
        } else {
            print_aside(buffer_string(&line));
        }
        buffer_free(&line);
    }
    struct place place = report->place;
    report_free(report);
    report->place = place;
}

void terminal_finish_output(struct report *report)
{
    flush_output();
    if (output_error)
        report_errno(report, output_error, "cannot write to standard output");
}
