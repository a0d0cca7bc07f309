#include "cli/commands/editor.h"

#include "base/path.h"
#include "base/sink.h"
#include "base/text.h"
#include "formats/text_input.h"
#include "formats/xml/xml_text.h"
#include "system/process.h"

#include <errno.h>

enum {
    LONGEST_STEM = 64
};

static const char mark_start[] = " <!-- otmeta error: ";
static const char mark_end[] = " -->";

/* Some editors pass a file's name on to a shell, so it holds only harmless characters. */
static void append_harmless_name(struct buffer *out, const char *path)
{
    const char *name = path + path_folder_length(path);
    for (size_t i = 0; name[i] && i < LONGEST_STEM; i++) {
        bool is_harmless = ascii_is_letter(name[i]) || ascii_is_digit(name[i]) ||
                           (i > 0 && (name[i] == '-' || name[i] == '.'));
        buffer_append_u8(out, is_harmless ? (uint8_t)name[i] : '_');
    }
}

bool draft_create(struct draft *draft, const char *font_path, struct report *report)
{
    const char *folder = system_temporary_folder();
    struct buffer *path = &draft->path;
    real_path(folder, path);
    path_join(path, "otmeta-");
    size_t stem = path->size;
    for (int attempt = 0;; attempt++) {
        buffer_truncate(path, stem);
        buffer_printf(path, "%lu-%d", system_process_id(), attempt);
        if (!path->failed && system_make_folder(buffer_string(path), true))
            break;
        if (!path->failed && errno == EEXIST)
            continue;
        report_errno(report, path->failed ? ENOMEM : errno, "cannot make a folder in %s", folder);
        buffer_free(path);
        return false;
    }
    buffer_append_u8(path, '/');
    append_harmless_name(path, font_path);
    buffer_append_string(path, ".xml");
    return !path->failed || report_no_memory(report);
}

bool draft_write(const struct draft *draft, struct span text, struct report *report)
{
    return sink_write_file(buffer_string(&draft->path), text, (struct sink_options){0}, report);
}

bool draft_edit(const struct draft *draft, struct report *report)
{
    const char *editor =
        system_variable("VISUAL", system_variable("EDITOR", system_default_editor));
    int status = 0;
    if (!system_run(editor, buffer_string(&draft->path), &status))
        return report_errno(report, errno, "cannot run the editor '%s'", editor);
    if (status == 0)
        return true;
    return report_error(report, "editor-failed",
                        "the editor '%s' ended with %s %d, so the font is unchanged; VISUAL or "
                        "EDITOR names the editor",
                        editor, status > 0 ? "status" : "signal", status > 0 ? status : -status);
}

static void append_unmarked(struct buffer *out, struct span text)
{
    for (;;) {
        size_t start = text_find(text, span_of_string(mark_start), 0);
        size_t end = start == SIZE_MAX ? start : text_find(text, span_of_string(mark_end), start);
        if (end == SIZE_MAX)
            break;
        /* A mark that has lost its end must not take the following lines with it. */
        bool is_whole = !memchr(text.data + start, '\n', end - start);
        buffer_append(out, text.data, is_whole ? start : end + strlen(mark_end));
        text = span_from(text, end + strlen(mark_end));
    }
    buffer_append_span(out, text);
}

bool draft_read(const struct draft *draft, struct buffer *text, struct report *report)
{
    const char *path = buffer_string(&draft->path);
    struct source *source = NULL;
    struct buffer marked = {0};
    struct place old = report_enter_line(report, path, 0);
    bool ok = source_open_path(&source, path, report) &&
              text_input_read(source, TEXT_OF_OURS, &marked, report);
    report_restore(report, old);
    buffer_truncate(text, 0);
    append_unmarked(text, buffer_span(&marked));
    source_close(source);
    buffer_free(&marked);
    return ok && (!text->failed || report_no_memory(report));
}

/* An error without a line is marked on the first, and one past the end on the last. */
static void append_marks(struct buffer *out, const struct report *errors, unsigned line,
                         bool is_last)
{
    for (size_t i = 0; i < report_count(errors); i++) {
        const struct message *message = report_message(errors, i);
        unsigned place = message->place.line ? message->place.line : 1;
        if (message->severity == SEVERITY_ERROR && (place == line || (is_last && place > line))) {
            buffer_append_string(out, mark_start);
            xml_append_comment_text(out, span_of_string(message->text));
            buffer_append_string(out, mark_end);
        }
    }
}

bool draft_mark(const struct draft *draft, struct span text, const struct report *errors,
                struct report *report)
{
    struct buffer marked = {0};
    unsigned number = 1;
    for (struct span rest = text; rest.data; number++) {
        struct span line = text_split(&rest, '\n');
        size_t returns = line.size && line.data[line.size - 1] == '\r';
        buffer_append(&marked, line.data, line.size - returns);
        append_marks(&marked, errors, number, !rest.data);
        buffer_append_repeated(&marked, '\r', returns);
        if (rest.data)
            buffer_append_u8(&marked, '\n');
    }
    bool ok =
        marked.failed ? report_no_memory(report) : draft_write(draft, buffer_span(&marked), report);
    buffer_free(&marked);
    return ok;
}

void draft_close(struct draft *draft, bool keep_file)
{
    char *path = (char *)draft->path.data;
    if (path && !keep_file && !draft->path.failed) {
        system_remove(path);
        *strrchr(path, '/') = '\0';
        /* This fails where the editor has left a backup, which is the user's to keep. */
        system_remove(path);
    }
    buffer_free(&draft->path);
}
