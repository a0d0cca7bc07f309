/* For generators that fill in a part of a file which is otherwise written by hand. */
#ifndef OTMETA_TOOLS_REGION_H
#define OTMETA_TOOLS_REGION_H

#include "base/sink.h"
#include "base/text.h"
#include "formats/text_input.h"

#include <stdio.h>

static inline bool region_splice(struct span old, struct span contents, struct buffer *text,
                                 struct report *report)
{
    size_t begin = text_find(old, span_of_string("BEGIN GENERATED"), 0);
    size_t end = text_find(old, span_of_string("END GENERATED"), 0);
    size_t line_end = text_find(old, span_of_string("\n"), begin);
    if (end == SIZE_MAX || line_end > end)
        return report_error(report, "usage",
                            "the lines BEGIN GENERATED and END GENERATED are missing");
    while (old.data[end - 1] != '\n')
        end--;
    buffer_append(text, old.data, line_end + 1);
    buffer_append_span(text, contents);
    buffer_append_span(text, span_from(old, end));
    return true;
}

/* Puts `contents` between the lines of `root`/`name` that hold BEGIN GENERATED and END GENERATED.
 * Prints what goes wrong. */
static inline bool region_replace(const char *root, const char *name, const struct buffer *contents)
{
    struct buffer path = {0}, old = {0}, text = {0};
    struct report report = {0};
    buffer_printf(&path, "%s/%s", root, name);
    bool ok = text_input_load_path(buffer_string(&path), &old, &report) &&
              region_splice(buffer_span(&old), buffer_span(contents), &text, &report) &&
              ((!text.failed && !contents->failed) || report_no_memory(&report)) &&
              sink_write_file(buffer_string(&path), buffer_span(&text), (struct sink_options){0},
                              &report);
    for (size_t i = 0; i < report_count(&report); i++)
        fprintf(stderr, "%s: %s\n", name, report_message(&report, i)->text);
    report_free(&report);
    buffer_free(&path);
    buffer_free(&old);
    buffer_free(&text);
    return ok;
}

#endif
