#include "cli/terminal.h"

#include "base/text.h"
#include "cli/batch/progress.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static int output_error;
static bool output_is_terminal;
static bool escapes_output;

void terminal_open(void)
{
    /* A closed standard descriptor would go to the next file opened, and a message would then land
     * in a font. Its stand-in faces the wrong way, so that using it still fails. */
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (fcntl(descriptor, F_GETFD) < 0)
            open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY);
    output_is_terminal = isatty(STDOUT_FILENO);
}

bool terminal_wants_colour(int descriptor)
{
    const char *refusal = getenv("NO_COLOR");
    const char *kind = getenv("TERM");
    return !(refusal && *refusal) && !(kind && strcmp(kind, "dumb") == 0) && isatty(descriptor);
}

void terminal_escape_output(void)
{
    escapes_output = output_is_terminal;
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
        format_line(message, terminal_wants_colour(STDERR_FILENO), &line);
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
