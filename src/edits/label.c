#include "edits/label.h"

#include "base/splice.h"
#include "base/text.h"

bool label_check(const char *label, struct report *report)
{
    struct span text = span_of_string(label);
    bool valid = utf8_is_valid(text);
    for (size_t i = 0; i < text.size; i++)
        valid &= text.data[i] >= ' ' && text.data[i] != ';';
    return valid ||
           report_error(report, "bad-value",
                        "'%s' cannot be a label; give one line of UTF-8 without a semicolon",
                        label);
}

static bool ends_with(struct span text, const char *ending)
{
    size_t size = strlen(ending);
    return text.size >= size && memcmp(text.data + text.size - size, ending, size) == 0;
}

static bool is_label(struct span part)
{
    part = text_trim(part);
    return span_equal(part, span_of_string("DEV")) || span_equal(part, span_of_string("RELEASE")) ||
           ends_with(part, "-dev") || ends_with(part, "-release") ||
           (text_starts_in_any_case(part, "[") && memchr(part.data, ']', part.size));
}

void label_set(struct buffer *name, const char *label)
{
    struct span rest = buffer_span(name);
    size_t start = text_split(&rest, ';').size;
    struct span second = rest.data ? text_split(&rest, ';') : span_of_string("");
    size_t old_size = is_label(second) ? 1 + second.size : 0;

    struct buffer new = {0};
    if (*label)
        buffer_printf(&new, is_label(span_of_string(label)) ? ";%s" : ";[%s]", label);
    name->failed |= new.failed;
    text_replace(name, start, old_size, buffer_span(&new));
    buffer_free(&new);
}
