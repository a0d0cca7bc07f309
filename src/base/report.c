#include "base/report.h"

#include "base/text.h"

#include <errno.h>
#include <stdlib.h>

static const struct message memory_message = {
    .severity = SEVERITY_ERROR,
    .id = "out-of-memory",
    .cause = CAUSE_MACHINE,
    .text = "out of memory; close other programs, or work on fewer fonts at once",
};

static enum cause cause_of(const char *id)
{
    static const struct {
        const char *id;
        enum cause cause;
    } causes[] = {{"field-absent", CAUSE_ABSENT},    {"table-absent", CAUSE_ABSENT},
                  {"io-error", CAUSE_MACHINE},       {"out-of-memory", CAUSE_MACHINE},
                  {"file-changed", CAUSE_TRY_AGAIN}, {"file-locked", CAUSE_TRY_AGAIN},
                  {"row-absent", CAUSE_ABSENT}};
    for (size_t i = 0; i < COUNT_OF(causes); i++)
        if (strcmp(id, causes[i].id) == 0)
            return causes[i].cause;
    return CAUSE_INPUT;
}

/* The text and the place's names share one allocation, which `text` owns. */
static bool store(struct report *report, struct message message, struct span text)
{
    struct buffer strings = {0};
    text_append_printable(&strings, text);
    buffer_append_u8(&strings, 0);
    size_t file_at = strings.size;
    buffer_append_string(&strings, message.place.file ? message.place.file : "");
    buffer_append_u8(&strings, 0);
    size_t font_at = strings.size;
    buffer_append_string(&strings, message.place.font ? message.place.font : "");

    struct message *messages = report->messages;
    bool full = (report->count & (report->count - 1)) == 0;
    if (full && !strings.failed)
        messages = realloc(messages, (report->count ? report->count * 2 : 1) * sizeof *messages);
    if (strings.failed || !messages) {
        buffer_free(&strings);
        return false;
    }
    message.text = buffer_string(&strings);
    message.place.file = message.place.file ? message.text + file_at : NULL;
    message.place.font = message.place.font ? message.text + font_at : NULL;
    report->messages = messages;
    report->messages[report->count++] = message;
    return true;
}

PRINTF_LIKE(5, 0)
static void add(struct report *report, enum severity severity, const char *id, const char *reason,
                const char *format, va_list arguments)
{
    if (!report)
        return;
    struct buffer text = {0};
    buffer_vprintf(&text, format, arguments);
    if (reason)
        buffer_printf(&text, ": %s", reason);
    struct message message = {severity, id, cause_of(id), report->place};
    if (text.failed || !store(report, message, buffer_span(&text)))
        report_no_memory(report);
    else if (severity == SEVERITY_ERROR)
        report->errors++;
    buffer_free(&text);
}

bool report_error(struct report *report, const char *id, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add(report, SEVERITY_ERROR, id, NULL, format, arguments);
    va_end(arguments);
    return false;
}

bool report_errno(struct report *report, int number, const char *format, ...)
{
    if (number == ENOMEM)
        return report_no_memory(report);
    va_list arguments;
    va_start(arguments, format);
    if (number == ETXTBSY)
        add(report, SEVERITY_ERROR, "file-locked",
            "another program has it open; close that program, or uninstall the font, and try again",
            format, arguments);
    else
        add(report, SEVERITY_ERROR, "io-error", strerror(number), format, arguments);
    va_end(arguments);
    return false;
}

bool report_no_memory(struct report *report)
{
    if (report) {
        report->out_of_memory = true;
        report->errors++;
    }
    return false;
}

void report_warning(struct report *report, const char *id, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add(report, SEVERITY_WARNING, id, NULL, format, arguments);
    va_end(arguments);
}

void report_notice(struct report *report, const char *id, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add(report, SEVERITY_NOTICE, id, NULL, format, arguments);
    va_end(arguments);
}

void report_add(struct report *report, enum severity severity, const char *id, const char *format,
                ...)
{
    va_list arguments;
    va_start(arguments, format);
    add(report, severity, id, NULL, format, arguments);
    va_end(arguments);
}

struct place report_enter_font(struct report *report, const char *font)
{
    if (!report)
        return (struct place){0};
    struct place before = report->place;
    report->place.font = font;
    report->place.in_face = false;
    return before;
}

struct place report_enter_line(struct report *report, const char *file, unsigned line)
{
    if (!report)
        return (struct place){0};
    struct place before = report->place;
    report->place.file = file;
    report->place.line = line;
    return before;
}

void report_restore(struct report *report, struct place place)
{
    if (report)
        report->place = place;
}

size_t report_count(const struct report *report)
{
    return report->count + (report->out_of_memory ? 1 : 0);
}

const struct message *report_message(const struct report *report, size_t index)
{
    return index < report->count ? &report->messages[index] : &memory_message;
}

const struct message *report_find(const struct report *report, enum cause cause)
{
    for (size_t i = 0; i < report_count(report); i++)
        if (report_message(report, i)->cause == cause)
            return report_message(report, i);
    return NULL;
}

bool report_allows_writing(struct report *report)
{
    for (size_t i = 0; report && report->is_strict && i < report->count; i++)
        if (report->messages[i].severity == SEVERITY_WARNING && !report->messages[i].is_allowed)
            return report_error(report, "stopped-by-warning",
                                "nothing is written, since --strict lets no warning pass; mend its "
                                "cause, or leave out --strict");
    return true;
}

void report_free(struct report *report)
{
    for (size_t i = 0; i < report->count; i++)
        free((void *)report->messages[i].text);
    free(report->messages);
    *report = (struct report){0};
}

const char *severity_name(enum severity severity)
{
    static const char *const names[] = {"notice", "warning", "error"};
    return names[severity];
}

int place_compare(struct place a, struct place b)
{
    int order = strcmp(a.font, b.font);
    if (!order)
        order = order_of(a.index, b.index);
    return order ? order : order_of(a.face, b.face);
}

void place_format(struct place place, struct buffer *out)
{
    text_append_printable(out, span_of_string(place.font));
    if (place.in_face)
        buffer_printf(out, "#%zu", place.face);
}

void message_format(const struct message *message, struct buffer *out)
{
    const struct place *place = &message->place;
    if (place->file) {
        text_append_printable(out, span_of_string(place->file));
        if (place->line)
            buffer_printf(out, ":%u", place->line);
        buffer_append_string(out, ": ");
    }
    if (place->font) {
        place_format(*place, out);
        buffer_append_string(out, ": ");
    }
    buffer_printf(out, "%s: %s [%s]", severity_name(message->severity), message->text, message->id);
}
