#include "cli/batch/outputs.h"

#include "base/path.h"
#include "base/text.h"
#include "cli/batch/streams.h"
#include "system/process.h"

#include <errno.h>
#include <stdlib.h>

bool outputs_are_only_foreseen(const struct invocation *invocation)
{
    return invocation->request.dry_run || invocation->request.check;
}

bool outputs_go_to_standard_output(const struct invocation *invocation)
{
    return invocation->request.output && is_standard_stream(invocation->request.output);
}

static void name_output(const struct invocation *invocation, const struct input *input,
                        const char *suffix, struct buffer *path)
{
    if (!invocation->request.directory) {
        buffer_append_string(path,
                             invocation->request.output ? invocation->request.output : input->path);
        return;
    }
    buffer_append_string(path, invocation->request.directory);
    path_join(path, input->relative);
    buffer_append_string(path, suffix ? suffix : "");
}

/* A file that the run reads or writes. */
struct claim {
    const char *real;
    struct input *input;
    bool writes;
};

/* Orders by file. Its reader comes first, and then its writers in their order. */
static int compare_claims(const void *a, const void *b)
{
    const struct claim *first = a, *second = b;
    int order = system_compare_paths(first->real, second->real);
    if (order == 0)
        order = first->writes - second->writes;
    return order ? order : (first->input > second->input) - (first->input < second->input);
}

static const char *real_output(const struct invocation *invocation, const struct input *input,
                               const char *suffix, bool may_exist, struct arena *arena)
{
    struct buffer path = {0}, real = {0};
    name_output(invocation, input, suffix, may_exist ? &path : &real);
    if (may_exist)
        real_path(buffer_string(&path), &real);
    real.failed |= path.failed;
    buffer_free(&path);
    return text_release(&real, arena);
}

const char *output_real_path(const struct invocation *invocation, const struct input *input,
                             struct arena *arena)
{
    bool is_elsewhere = invocation->request.directory || invocation->request.output;
    return is_elsewhere ? real_output(invocation, input, NULL, true, arena) : input->real;
}

/* `claim` writes the file that `earlier` reads or writes. */
static bool settle(const struct claim *earlier, const struct claim *claim, bool writes_text,
                   struct report *report)
{
    if (earlier->input == claim->input && !writes_text) {
        claim->input->is_own_output = true;
        return true;
    }
    struct place outside = report_enter_font(report, claim->input->path);
    if (earlier->writes)
        report_error(report, "output-collision",
                     "this font and %s would both be written to %s; name a directory above them "
                     "both, whose folders -d mirrors",
                     earlier->input->path, claim->real);
    else
        report_error(report, "output-collision",
                     "its output would replace the font %s, which this run reads; write elsewhere",
                     earlier->input->path);
    report_restore(report, outside);
    return false;
}

bool outputs_check_collisions(const struct invocation *invocation, struct inputs *inputs,
                              const char *suffix)
{
    if (inputs->count == 0)
        return true;
    /* In a directory that is yet to be made there is no symlink to resolve. */
    const char *directory = invocation->request.directory;
    bool may_exist = !directory || strstr(directory, "..") || path_kind(directory) != PATH_MISSING;
    struct arena arena = {0};
    struct claim *claims = arena_alloc(&arena, inputs->count, 2 * sizeof *claims);
    size_t count = 0;
    bool has_memory = claims != NULL;
    for (size_t i = 0; has_memory && i < inputs->count; i++) {
        struct input *input = &inputs->items[i];
        const char *output = real_output(invocation, input, suffix, may_exist, &arena);
        claims[count++] = (struct claim){input->real, input, false};
        if (!input->is_unwritten)
            claims[count++] = (struct claim){output, input, true};
        has_memory = output != NULL;
    }
    bool ok = has_memory || report_no_memory(invocation->report);
    if (has_memory)
        qsort(claims, count, sizeof *claims, compare_claims);
    for (size_t i = 1; has_memory && i < count; i++)
        if (claims[i].writes && system_compare_paths(claims[i - 1].real, claims[i].real) == 0)
            ok &= settle(&claims[i - 1], &claims[i], suffix != NULL, invocation->report);
    arena_free(&arena);
    return ok;
}

static const char *find_misuse(const struct invocation *invocation, const struct inputs *inputs,
                               bool writes_fonts)
{
    const char *output = invocation->request.output;
    if (output && inputs->count > 1)
        return "-o takes one font, and there are several; use -d DIR";
    if (output && !is_standard_stream(output) &&
        (path_kind(output) == PATH_FOLDER || path_is_slash(output[strlen(output) - 1])))
        return "-o names a directory; use -d for that";
    if (output && writes_fonts && !outputs_are_only_foreseen(invocation) &&
        (is_standard_stream(output) ? system_is_terminal(STANDARD_OUTPUT)
                                    : system_is_terminal_at(output)))
        return "a font cannot be written to a terminal; redirect the output, or give -o FILE";
    enum path_kind kind =
        invocation->request.directory ? path_kind(invocation->request.directory) : PATH_MISSING;
    if (kind == PATH_FILE || kind == PATH_STREAM)
        return "-d names a file; use -o for that";
    for (size_t i = 0; i < inputs->count; i++) {
        if (invocation->request.in_place && inputs->items[i].is_stream)
            return "-i cannot replace standard input or a pipe; use -o FILE, or -o -";
        if (invocation->request.directory && is_standard_stream(inputs->items[i].path))
            return "standard input has no name for -d to use; use -o FILE";
    }
    return NULL;
}

bool outputs_check(struct invocation *invocation, struct inputs *inputs, const char *suffix)
{
    const char *misuse = find_misuse(invocation, inputs, !suffix);
    if (misuse) {
        usage_error(invocation, "%s", misuse);
        return false;
    }
    bool names_files = invocation->request.directory ||
                       (invocation->request.output && !outputs_go_to_standard_output(invocation));
    return !names_files || invocation->request.file_name ||
           outputs_check_collisions(invocation, inputs, suffix);
}

int output_make_parents(char *path)
{
    size_t length = path_folder_length(path);
    if (length < 2 || !path_is_slash(path[length - 1]))
        return 0;
    char slash = path[length - 1];
    path[length - 1] = 0;
    int failure = system_make_folder(path, false) ? 0 : errno;
    if (failure == ENOENT && (failure = output_make_parents(path)) == 0)
        failure = system_make_folder(path, false) ? 0 : errno;
    path[length - 1] = slash;
    return failure == EEXIST ? 0 : failure;
}

static bool report_no_directory(const struct file_turn *file, int failure, const char *path)
{
    return report_errno(file->turn.report, failure, "cannot make the directory for %s", path);
}

static struct sink_options sink_options_of(const struct file_turn *file)
{
    return (struct sink_options){file->invocation->request.force.is_on,
                                 font_source(file->turn.font)};
}

/* False after an interrupt. The mark comes first, so that either this thread sees the interrupt or
 * the main thread sees the mark. A pipe may block for ever, so it is not waited for. */
static bool begin_writing(struct file_turn *file, bool is_stream)
{
    file->is_writing = !is_stream;
    file->was_forestalled = is_stream ? interrupts_pending() : !interrupts_hold();
    return !file->was_forestalled;
}

/* Writes `bytes`, or the turn's font where they are NULL. */
static bool fill_file(struct file_turn *file, const char *path, const struct buffer *bytes,
                      struct sink_options options)
{
    struct report *report = file->turn.report;
    struct sink *sink;
    bool ok =
        sink_open_path(&sink, path, options, report) &&
        (bytes ? sink_write(sink, buffer_span(bytes), report)
               : font_write(file->turn.font, sink, report)) &&
        (file->holds_back ? sink_stage(sink, &file->staged, report) : sink_commit(sink, report));
    sink_close(sink);
    return ok;
}

static bool write_file(struct file_turn *file, char *path, const struct buffer *bytes,
                       struct sink_options options)
{
    bool is_stream = !file->invocation->request.in_place && path_kind(path) == PATH_STREAM;
    if (!file->holds_back)
        sink_folder_to_sync(path, &file->folder);
    if (file->folder.failed)
        return report_no_memory(file->turn.report);
    if (!begin_writing(file, is_stream))
        return false;
    int failure = file->invocation->request.directory ? output_make_parents(path) : 0;
    bool ok =
        failure ? report_no_directory(file, failure, path) : fill_file(file, path, bytes, options);
    if (!is_stream)
        interrupts_release();
    return ok;
}

static bool write_output(struct file_turn *file, const char *suffix, const struct buffer *bytes)
{
    struct sink_options options = sink_options_of(file);
    /* Text is no copy of the font, and takes nothing from its file. */
    if (suffix)
        options.origin = NULL;
    struct buffer path = {0};
    name_output(file->invocation, file->input, suffix, &path);
    bool ok = path.failed || (bytes && bytes->failed)
                  ? report_no_memory(file->turn.report)
                  : (!suffix || output_spares_fonts(buffer_string(&path), file->turn.report)) &&
                        write_file(file, (char *)path.data, bytes, options);
    buffer_free(&path);
    return ok;
}

/* Writes the font into `buffer`, or to standard output where that is NULL. */
static bool stream_font(const struct file_turn *file, struct buffer *buffer)
{
    struct sink *sink = NULL;
    bool ok = (buffer ? sink_open_buffer(&sink, buffer, file->turn.report)
                      : sink_open_descriptor(&sink, STANDARD_OUTPUT, file->turn.report)) &&
              font_write(file->turn.font, sink, file->turn.report) &&
              sink_commit(sink, file->turn.report);
    sink_close(sink);
    return ok;
}

static bool check_named_output(const struct file_turn *file)
{
    const struct request *request = &file->invocation->request;
    return !request->output || request->force.is_on ||
           output_suits_font(request->output, file->turn.font, file->turn.report);
}

bool output_font(struct file_turn *file)
{
    if (outputs_go_to_standard_output(file->invocation))
        return stream_font(file, NULL);
    if (!check_named_output(file))
        return false;
    if (container_info(font_container(file->turn.font))->kind != CONTAINER_WOFF2)
        return write_output(file, NULL, NULL);
    /* Brotli takes seconds, and Ctrl-C would have to wait for it if the file were open already. */
    struct buffer compressed = {0};
    bool ok = stream_font(file, &compressed) && write_output(file, NULL, &compressed);
    buffer_free(&compressed);
    return ok;
}

/* Whether the folders that lead to `path` could be made. Returns an errno value, or 0 with
 * `*are_there` telling whether none is missing. */
static int foresee_parents(char *path, bool *are_there)
{
    size_t length = path_folder_length(path);
    if (length == 1 || (length && !path_is_slash(path[length - 1])))
        return 0;
    char slash = 0;
    if (length) {
        slash = path[length - 1];
        path[length - 1] = 0;
    }
    const char *folder = slash ? path : ".";
    int failure = 0;
    struct file_status status;
    if (system_status_at(folder, false, &status)) {
        failure = *are_there || system_may_write(folder) ? 0 : errno;
    } else {
        *are_there = false;
        failure = errno == ENOENT && slash ? foresee_parents(path, are_there) : errno;
    }
    if (slash)
        path[length - 1] = slash;
    return failure;
}

bool output_foresee(const struct file_turn *file)
{
    const struct invocation *invocation = file->invocation;
    if (outputs_go_to_standard_output(invocation) ||
        !(invocation->request.output || invocation->request.directory ||
          invocation->request.in_place))
        return true;
    if (!check_named_output(file))
        return false;
    struct buffer path = {0};
    name_output(invocation, file->input, NULL, &path);
    bool has_folder = true;
    int failure = path.failed                     ? ENOMEM
                  : invocation->request.directory ? foresee_parents((char *)path.data, &has_folder)
                                                  : 0;
    bool ok = failure ? report_no_directory(file, failure, buffer_string(&path))
                      : !has_folder || sink_foresee(buffer_string(&path), sink_options_of(file),
                                                    file->turn.report);
    buffer_free(&path);
    return ok;
}

bool output_text(struct file_turn *file, const char *suffix)
{
    bool ok = write_output(file, suffix, &file->turn.output);
    buffer_free(&file->turn.output);
    return ok;
}
