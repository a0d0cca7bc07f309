#include "api/handles.h"

#include <stdlib.h>

const char *otmeta_version(void)
{
    return OTMETA_PROJECT_VERSION;
}

void otmeta_free(void *memory)
{
    free(memory);
}

static otmeta_status status_of_failure(const struct report *report)
{
    static const otmeta_status statuses[] = {[CAUSE_INPUT] = OTMETA_INVALID,
                                             [CAUSE_ABSENT] = OTMETA_ABSENT,
                                             [CAUSE_MACHINE] = OTMETA_IO_ERROR,
                                             [CAUSE_TRY_AGAIN] = OTMETA_TRY_AGAIN};
    for (size_t i = 0; !report->out_of_memory && i < report->count; i++)
        if (report->messages[i].severity == SEVERITY_ERROR)
            return statuses[report->messages[i].cause];
    return OTMETA_NO_MEMORY;
}

void report_absorb(struct report *report, struct report *own)
{
    for (size_t i = 0; report && i < own->count; i++) {
        const struct message *message = &own->messages[i];
        report->place = message->place;
        report_add(report, message->severity, message->id, "%s", message->text);
        report->place = (struct place){0};
    }
    if (own->out_of_memory)
        report_no_memory(report);
    report_free(own);
}

otmeta_status finish_call(bool succeeded, struct report *own, otmeta_report *callers)
{
    otmeta_status status = succeeded ? OTMETA_OK : status_of_failure(own);
    report_absorb(callers ? &callers->messages : NULL, own);
    return status;
}

otmeta_report *otmeta_report_new(void)
{
    return calloc(1, sizeof(otmeta_report));
}

void otmeta_report_free(otmeta_report *report)
{
    if (report)
        report_free(&report->messages);
    free(report);
}

size_t otmeta_report_count(const otmeta_report *report)
{
    return report ? report_count(&report->messages) : 0;
}

otmeta_message otmeta_report_message(const otmeta_report *report, size_t index)
{
    static const otmeta_severity severities[] = {[SEVERITY_NOTICE] = OTMETA_NOTICE,
                                                 [SEVERITY_WARNING] = OTMETA_WARNING,
                                                 [SEVERITY_ERROR] = OTMETA_ERROR};
    const struct message *message = report_message(&report->messages, index);
    return (otmeta_message){
        .severity = severities[message->severity],
        .id = message->id,
        .text = message->text,
        .font = message->place.font,
        .face = message->place.in_face ? message->place.face : OTMETA_ALL_FACES,
        .file = message->place.file,
        .line = message->place.line,
    };
}

char *otmeta_report_text(const otmeta_report *report)
{
    struct buffer text = {0};
    for (size_t i = 0; i < otmeta_report_count(report); i++) {
        message_format(report_message(&report->messages, i), &text);
        buffer_append_u8(&text, '\n');
    }
    return buffer_release(&text);
}
