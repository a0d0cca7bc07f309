#include "cli/command.h"

unsigned command_formats(const struct command *command)
{
    return command->formats | (command->taker & FOR_WRITERS ? FORMAT_TEXT | FORMAT_JSON : 0);
}

const char *format_name(enum format format)
{
    switch (format) {
    case FORMAT_XML:
        return "xml";
    case FORMAT_JSON:
        return "json";
    case FORMAT_CSV:
        return "csv";
    case FORMAT_GITHUB:
        return "github";
    default:
        return "text";
    }
}

void formats_list(unsigned formats, const char *separator, struct buffer *out)
{
    const char *before = "";
    for (unsigned format = 1; format <= formats; format <<= 1) {
        if (formats & format) {
            buffer_printf(out, "%s%s", before, format_name((enum format)format));
            before = separator;
        }
    }
}

enum exit_code usage_error(struct invocation *invocation, const char *format, ...)
{
    struct buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&text, format, arguments);
    va_end(arguments);

    bool is_question = text.size && text.data[text.size - 1] == '?';
    if (!is_question && invocation->command)
        buffer_printf(&text, "; see 'otmeta %s --help'", invocation->command->name);
    else if (!is_question)
        buffer_append_string(&text, "; see 'otmeta --help'");
    if (text.failed)
        report_no_memory(invocation->report);
    else
        report_error(invocation->report, "usage", "%s", buffer_string(&text));
    buffer_free(&text);
    return EXIT_TROUBLE;
}
