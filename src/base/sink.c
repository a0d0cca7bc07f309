#include "base/sink.h"

#include "base/staged_file.h"
#include "base/system.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    MOST_LINKS = 40,
    LONGEST_LINK = 4096
};

enum sink_kind {
    SINK_DESCRIPTOR,
    SINK_DEVICE, /* a descriptor of our own */
    SINK_FILE,
    SINK_BUFFER
};

struct sink {
    enum sink_kind kind;
    struct buffer path;
    int descriptor;
    struct staged_file file;
    struct buffer *buffer;
    size_t buffer_start;
};

static bool create(struct sink **sink, struct sink initial, struct report *report)
{
    *sink = malloc(sizeof **sink);
    if (!*sink) {
        report_no_memory(report);
        return false;
    }
    **sink = initial;
    return true;
}

/* Leaves in `path` where its links end, and in `status` what is there. realpath cannot do this for
 * a link whose target is yet to be made. */
static bool follow_links(struct buffer *path, struct stat *status, bool *was_link)
{
    for (int links = 0; !path->failed && links <= MOST_LINKS; links++) {
        if (lstat(buffer_string(path), status) != 0)
            return false;
        if (!S_ISLNK(status->st_mode))
            return true;
        *was_link = true;
        char target[LONGEST_LINK];
        ssize_t size = readlink(buffer_string(path), target, sizeof target);
        if (size <= 0)
            return false;
        buffer_truncate(path, target[0] == '/' ? 0 : folder_length(buffer_string(path)));
        buffer_append(path, target, (size_t)size);
    }
    errno = path->failed ? ENOMEM : ELOOP;
    return false;
}

static bool open_device(struct sink *sink, const char *path, struct report *report)
{
    sink->descriptor = open(path, O_WRONLY | O_CLOEXEC | O_NOCTTY);
    if (sink->descriptor < 0)
        return report_unwritable(report, path);
    sink->kind = SINK_DEVICE;
    return true;
}

static bool open_target(struct sink *sink, const char *path, struct sink_options options,
                        struct report *report)
{
    struct stat status;
    bool was_link = false;
    buffer_append_string(&sink->path, path);
    bool exists = follow_links(&sink->path, &status, &was_link);
    if (!exists && errno != ENOENT)
        return report_unwritable(report, path);
    /* /dev/stdout can lead to a pipe, which is there although no path names it. */
    if (exists ? !S_ISREG(status.st_mode) : was_link && stat(path, &status) == 0)
        return open_device(sink, path, report);

    sink->kind = SINK_FILE;
    bool opened = staged_file_open(&sink->file, buffer_string(&sink->path), exists ? &status : NULL,
                                   options, report);
    sink->descriptor = sink->file.descriptor;
    return opened;
}

bool sink_open_path(struct sink **sink, const char *path, struct sink_options options,
                    struct report *report)
{
    if (!sink_open_descriptor(sink, -1, report))
        return false;
    if (open_target(*sink, path, options, report))
        return true;
    sink_close(*sink);
    *sink = NULL;
    return false;
}

bool sink_open_descriptor(struct sink **sink, int descriptor, struct report *report)
{
    return create(sink, (struct sink){.kind = SINK_DESCRIPTOR, .descriptor = descriptor}, report);
}

bool sink_open_buffer(struct sink **sink, struct buffer *buffer, struct report *report)
{
    struct sink initial = {.kind = SINK_BUFFER, .buffer = buffer, .buffer_start = buffer->size};
    return create(sink, initial, report);
}

static bool report_failed_write(const struct sink *sink, struct report *report)
{
    return sink->kind == SINK_DESCRIPTOR ? report_errno(report, errno, "cannot write the output")
                                         : report_unwritable(report, buffer_string(&sink->path));
}

bool sink_write(struct sink *sink, struct span bytes, struct report *report)
{
    if (sink->kind != SINK_BUFFER)
        return system_write(sink->descriptor, bytes) || report_failed_write(sink, report);
    buffer_append_span(sink->buffer, bytes);
    return !sink->buffer->failed || report_no_memory(report);
}

bool sink_can_patch(const struct sink *sink)
{
    return sink->kind == SINK_FILE || sink->kind == SINK_BUFFER;
}

bool sink_patch(struct sink *sink, uint64_t offset, struct span bytes, struct report *report)
{
    if (sink->kind != SINK_BUFFER)
        return system_write_at(sink->descriptor, offset, bytes) ||
               report_failed_write(sink, report);
    memcpy(sink->buffer->data + sink->buffer_start + offset, bytes.data, bytes.size);
    return true;
}

bool sink_commit(struct sink *sink, struct report *report)
{
    return sink->kind != SINK_FILE || staged_file_commit(&sink->file, report);
}

void sink_close(struct sink *sink)
{
    if (!sink)
        return;
    if (sink->kind == SINK_FILE)
        staged_file_close(&sink->file);
    if (sink->kind == SINK_DEVICE)
        close(sink->descriptor);
    buffer_free(&sink->path);
    free(sink);
}

bool sink_write_file(const char *path, struct span bytes, struct sink_options options,
                     struct report *report)
{
    struct sink *sink;
    bool written = sink_open_path(&sink, path, options, report) &&
                   sink_write(sink, bytes, report) && sink_commit(sink, report);
    sink_close(sink);
    return written;
}
