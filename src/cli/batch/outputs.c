#include "cli/batch/outputs.h"

#include "base/path.h"
#include "base/text.h"
#include "cli/batch/streams.h"
#include "system/process.h"

#include <errno.h>
#include <stdlib.h>

bool outputs_go_to_standard_output(const struct invocation *invocation)
{
    return invocation->output && is_standard_stream(invocation->output);
}

static void name_output(const struct invocation *invocation, const struct input *input,
                        const char *suffix, struct buffer *path)
{
    if (!invocation->directory) {
        buffer_append_string(path, invocation->output ? invocation->output : input->path);
        return;
    }
    buffer_append_string(path, invocation->directory);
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
    const char *copy =
        path.failed || real.failed ? NULL : arena_string(arena, buffer_string(&real));
    buffer_free(&path);
    buffer_free(&real);
    return copy;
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
    const char *directory = invocation->directory;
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
        if (system_compare_paths(claims[i - 1].real, claims[i].real) == 0)
            ok &= settle(&claims[i - 1], &claims[i], suffix != NULL, invocation->report);
    arena_free(&arena);
    return ok;
}

static const char *find_misuse(const struct invocation *invocation, const struct inputs *inputs,
                               bool writes_fonts)
{
    const char *output = invocation->output;
    if (output && inputs->count > 1)
        return "-o takes one font, and there are several; use -d DIR";
    if (output && !is_standard_stream(output) && path_kind(output) == PATH_FOLDER)
        return "-o names a directory; use -d for that";
    if (output && writes_fonts && !invocation->dry_run && !invocation->check &&
        (is_standard_stream(output) ? system_is_terminal(STANDARD_OUTPUT)
                                    : system_is_terminal_at(output)))
        return "a font cannot be written to a terminal; redirect the output, or give -o FILE";
    enum path_kind kind = invocation->directory ? path_kind(invocation->directory) : PATH_MISSING;
    if (kind == PATH_FILE || kind == PATH_STREAM)
        return "-d names a file; use -o for that";
    for (size_t i = 0; i < inputs->count; i++) {
        if (invocation->in_place && inputs->items[i].is_stream)
            return "-i cannot replace standard input or a pipe; use -o FILE, or -o -";
        if (invocation->directory && is_standard_stream(inputs->items[i].path))
            return "standard input has no name for -d to use; use -o FILE";
    }
    return NULL;
}

bool output_spares_fonts(const char *path, struct report *report)
{
    struct font *font;
    if (path_kind(path) != PATH_FILE || !font_open_path(&font, path, NULL))
        return true;
    font_close(font);
    return report_error(report, "output-collision",
                        "the output would replace the font %s; give it another name", path);
}

bool outputs_check(struct invocation *invocation, struct inputs *inputs, const char *suffix)
{
    const char *misuse = find_misuse(invocation, inputs, !suffix);
    if (misuse) {
        usage_error(invocation, "%s", misuse);
        return false;
    }
    bool names_files =
        invocation->directory || (invocation->output && !outputs_go_to_standard_output(invocation));
    return !names_files || invocation->file_name ||
           outputs_check_collisions(invocation, inputs, suffix);
}

/* Makes the folders that lead to `path`, which it cuts short meanwhile. Returns an errno value. */
static int make_parents(char *path)
{
    size_t length = path_folder_length(path);
    if (length < 2 || !path_is_slash(path[length - 1]))
        return 0;
    char slash = path[length - 1];
    path[length - 1] = 0;
    int failure = system_make_folder(path, false) ? 0 : errno;
    if (failure == ENOENT && (failure = make_parents(path)) == 0)
        failure = system_make_folder(path, false) ? 0 : errno;
    path[length - 1] = slash;
    return failure == EEXIST ? 0 : failure;
}

static bool report_no_directory(const struct job *job, int failure, const char *path)
{
    return report_errno(job->report, failure, "cannot make the directory for %s", path);
}

static struct sink_options sink_options_of(const struct job *job)
{
    return (struct sink_options){job->invocation->save_options.force, font_source(job->font)};
}

/* False after an interrupt. The mark comes first, so that either this thread sees the interrupt or
 * the main thread sees the mark. A pipe may block for ever, so it is not waited for. */
static bool begin_writing(struct writing *writing, bool is_stream)
{
    writing->has_begun = !is_stream;
    writing->was_forestalled = is_stream ? interrupts_pending() : !interrupts_hold();
    return !writing->was_forestalled;
}

/* Writes `bytes`, or the job's font where they are NULL. */
static bool write_file(const struct job *job, char *path, const struct buffer *bytes)
{
    bool is_stream = !job->invocation->in_place && path_kind(path) == PATH_STREAM;
    sink_folder_to_sync(path, &job->writing->folder);
    if (job->writing->folder.failed)
        return report_no_memory(job->report);
    if (!begin_writing(job->writing, is_stream))
        return false;
    int failure = job->invocation->directory ? make_parents(path) : 0;
    bool ok = failure ? report_no_directory(job, failure, path)
              : bytes ? sink_write_file(path, buffer_span(bytes), sink_options_of(job), job->report)
                      : font_save(job->font, path, job->invocation->save_options, job->report);
    if (!is_stream)
        interrupts_release();
    return ok;
}

static bool write_output(const struct job *job, const struct input *input, const char *suffix,
                         const struct buffer *bytes)
{
    struct buffer path = {0};
    name_output(job->invocation, input, suffix, &path);
    bool ok = path.failed || (bytes && bytes->failed)
                  ? report_no_memory(job->report)
                  : (!suffix || output_spares_fonts(buffer_string(&path), job->report)) &&
                        write_file(job, (char *)path.data, bytes);
    buffer_free(&path);
    return ok;
}

/* Writes the font into `buffer`, or to standard output where that is NULL. */
static bool stream_font(const struct job *job, struct buffer *buffer)
{
    struct sink *sink = NULL;
    bool ok = (buffer ? sink_open_buffer(&sink, buffer, job->report)
                      : sink_open_descriptor(&sink, STANDARD_OUTPUT, job->report)) &&
              font_write(job->font, sink, job->report) && sink_commit(sink, job->report);
    sink_close(sink);
    return ok;
}

/* Other tools convert a font to the container that the output's extension names. */
static void warn_of_other_extension(const struct job *job)
{
    static const struct {
        const char *extension;
        enum container_kind kind;
    } promises[] = {{".ttf", CONTAINER_SFNT},
                    {".otf", CONTAINER_SFNT},
                    {".woff", CONTAINER_WOFF},
                    {".woff2", CONTAINER_WOFF2}};
    const char *output = job->invocation->output;
    const char *extension = output ? strrchr(output, '.') : NULL;
    for (size_t i = 0; extension && i < COUNT_OF(promises); i++)
        if (text_equals_any_case(span_of_string(extension), promises[i].extension) &&
            promises[i].kind != container_info(font_container(job->font))->kind)
            report_warning(job->report, "not-converted",
                           "%s is no %s file, since otmeta keeps a font in its own container; "
                           "convert it with another tool",
                           output, extension);
}

bool output_font(const struct job *job, const struct input *input)
{
    if (outputs_go_to_standard_output(job->invocation))
        return stream_font(job, NULL);
    warn_of_other_extension(job);
    if (container_info(font_container(job->font))->kind != CONTAINER_WOFF2)
        return write_output(job, input, NULL, NULL);
    /* Brotli takes seconds, and Ctrl-C would have to wait for it if the file were open already. */
    struct buffer compressed = {0};
    bool ok = stream_font(job, &compressed) && write_output(job, input, NULL, &compressed);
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

bool output_foresee(const struct job *job, const struct input *input)
{
    const struct invocation *invocation = job->invocation;
    if (outputs_go_to_standard_output(invocation) ||
        !(invocation->output || invocation->directory || invocation->in_place))
        return true;
    warn_of_other_extension(job);
    struct buffer path = {0};
    name_output(invocation, input, NULL, &path);
    bool has_folder = true;
    int failure = path.failed             ? ENOMEM
                  : invocation->directory ? foresee_parents((char *)path.data, &has_folder)
                                          : 0;
    bool ok = failure ? report_no_directory(job, failure, buffer_string(&path))
                      : !has_folder ||
                            sink_foresee(buffer_string(&path), sink_options_of(job), job->report);
    buffer_free(&path);
    return ok;
}

bool output_text(struct job *job, const struct input *input, const char *suffix)
{
    bool ok = write_output(job, input, suffix, &job->output);
    buffer_free(&job->output);
    return ok;
}
