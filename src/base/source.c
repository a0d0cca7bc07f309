#include "base/source.h"

#include "base/font_limits.h"

#include <errno.h>
#include <stdlib.h>

enum {
    /* One read of this much brings the directory, and often the small tables too. */
    FIRST_READ = 4096,
    PIPE_READ = 65536,
    /* More than this from a pipe goes to a temporary file. */
    PIPE_IN_MEMORY = 24 * MEBIBYTE
};

/* Files are read and never mapped: a mapped file that shrinks would crash the process. */
struct source {
    uint64_t size;
    struct span start;  /* the first bytes, or all of them */
    struct buffer held; /* owns `start`, unless that is borrowed */
    int descriptor;     /* for the rest */
    bool owns_descriptor;
    uint64_t base; /* where in the descriptor the source begins */
    int overflow;  /* holds a long pipe's bytes or those of a file that was let go, or is -1 */
    struct file_status opened;
    struct source_file file;
    char path[];
};

static struct source *create(const char *path, struct report *report)
{
    size_t path_size = path ? strlen(path) + 1 : 0;
    struct source *source = calloc(1, sizeof *source + path_size);
    if (!source) {
        report_no_memory(report);
        return NULL;
    }
    source->overflow = -1;
    if (path)
        source->file.path = memcpy(source->path, path, path_size);
    return source;
}

static bool report_unreadable(struct report *report)
{
    return report_errno(report, errno, "cannot read the file");
}

static bool report_changed(struct report *report)
{
    return report_error(report, "file-changed",
                        "another program changed the file while it was being read; try again");
}

static bool check_size(uint64_t size, struct report *report)
{
    return size <= LIMIT_FILE_SIZE ||
           report_error(report, "limit-exceeded", "the file is larger than the limit of %d MiB",
                        LIMIT_FILE_SIZE / MEBIBYTE);
}

static bool move_to_overflow(struct source *source, struct report *report)
{
    if (source->overflow < 0)
        source->overflow = system_create_scratch();
    if (source->overflow < 0 ||
        !system_write(source->overflow, AT_POSITION, source->held.data, source->held.size))
        return report_errno(report, errno, "cannot keep the piped input in a temporary file");
    buffer_truncate(&source->held, 0);
    return true;
}

static bool read_pipe(struct source *source, struct report *report)
{
    for (int64_t count = 1; count > 0;) {
        size_t before = source->held.size;
        uint8_t *room = buffer_extend(&source->held, PIPE_READ);
        if (!room)
            return report_no_memory(report);
        count = system_read(source->descriptor, AT_POSITION, room, PIPE_READ);
        if (count < 0)
            return report_unreadable(report);
        buffer_truncate(&source->held, before + (size_t)count);
        source->size += (size_t)count;
        if (source->size > LIMIT_PIPED_SIZE)
            return report_error(report, "limit-exceeded",
                                "the piped input is larger than the limit of %d MiB; name a file",
                                LIMIT_PIPED_SIZE / MEBIBYTE);
        if (source->size > PIPE_IN_MEMORY && !move_to_overflow(source, report))
            return false;
    }
    source->start = buffer_span(&source->held);
    return true;
}

static void close_file(struct source *source)
{
    system_close(source->descriptor);
    source->descriptor = -1;
    source->owns_descriptor = false;
}

static bool read_start(struct source *source, struct report *report)
{
    /* Standard input may have been read from already. */
    int64_t base = source->owns_descriptor ? 0 : system_position(source->descriptor);
    if (base < 0)
        return report_unreadable(report);
    source->base = (uint64_t)base;
    source->size = source->base < source->opened.size ? source->opened.size - source->base : 0;
    if (!check_size(source->size, report))
        return false;
    /* A program with hundreds of fonts open must not run out of files, so it spends memory. */
    bool closes = source->owns_descriptor && system_is_short_of_files(source->descriptor);
    size_t size = closes || source->size < FIRST_READ ? (size_t)source->size : FIRST_READ;
    uint8_t *room = buffer_extend(&source->held, size);
    if (!room)
        return report_no_memory(report);
    if (!source_read(source, 0, room, size, report) ||
        (closes && !source_check_unchanged(source, report)))
        return false;
    source->start = buffer_span(&source->held);
    if (closes)
        close_file(source);
    return true;
}

static bool load(struct source *source, struct report *report)
{
    if (!system_status(source->descriptor, &source->opened))
        return report_unreadable(report);
    source->file.version = source->opened;
    if (source->opened.kind == PATH_FOLDER)
        return report_errno(report, EISDIR, "cannot read the file");
    return source->opened.kind == PATH_FILE ? read_start(source, report)
                                            : read_pipe(source, report);
}

static bool close_unless(bool opened, struct source **source)
{
    if (!opened) {
        source_close(*source);
        *source = NULL;
    }
    return opened;
}

bool source_open_path(struct source **source, const char *path, struct report *report)
{
    *source = create(path, report);
    if (!*source)
        return false;
    (*source)->descriptor = system_open(path, false);
    (*source)->owns_descriptor = (*source)->descriptor >= 0;
    bool opened = (*source)->owns_descriptor ? load(*source, report)
                                             : report_errno(report, errno, "cannot open the file");
    return close_unless(opened, source);
}

bool source_open_descriptor(struct source **source, int descriptor, struct report *report)
{
    *source = create(NULL, report);
    if (!*source)
        return false;
    (*source)->descriptor = descriptor;
    return close_unless(load(*source, report), source);
}

bool source_open_memory(struct source **source, struct span bytes, struct report *report)
{
    *source = create(NULL, report);
    if (!*source)
        return false;
    (*source)->start = bytes;
    (*source)->size = bytes.size;
    return close_unless(check_size(bytes.size, report), source);
}

void source_close(struct source *source)
{
    if (!source)
        return;
    if (source->owns_descriptor)
        system_close(source->descriptor);
    system_close(source->overflow);
    buffer_free(&source->held);
    free(source);
}

uint64_t source_size(const struct source *source)
{
    return source->size;
}

bool source_read(struct source *source, uint64_t offset, void *into, size_t size,
                 struct report *report)
{
    if (size == 0)
        return true;
    if (span_holds(source->start, offset, size)) {
        memcpy(into, source->start.data + offset, size);
        return true;
    }
    if (offset > source->size || size > source->size - offset)
        return report_error(report, "truncated-font",
                            "the file ends after %llu bytes, too soon; get a whole copy of it",
                            (unsigned long long)source->size);
    int descriptor = source->overflow >= 0 ? source->overflow : source->descriptor;
    for (size_t done = 0; done < size;) {
        int64_t count = system_read(descriptor, (int64_t)(source->base + offset + done),
                                    (uint8_t *)into + done, size - done);
        if (count <= 0)
            return count ? report_unreadable(report) : report_changed(report);
        done += (size_t)count;
    }
    return true;
}

bool is_same_file(const struct file_status *a, const struct file_status *b)
{
    return a->volume == b->volume && a->number == b->number;
}

bool is_same_version(const struct file_status *a, const struct file_status *b)
{
    return is_same_file(a, b) && a->size == b->size && a->modified == b->modified;
}

bool source_check_unchanged(const struct source *source, struct report *report)
{
    if (source->opened.kind != PATH_FILE || source->descriptor < 0)
        return true;
    struct file_status now;
    if (!system_status(source->descriptor, &now))
        return report_unreadable(report);
    return is_same_version(&now, &source->opened) || report_changed(report);
}

static bool copy_to(int copy, struct source *source, struct report *report)
{
    uint8_t piece[PIPE_READ];
    bool ok = copy >= 0;
    for (uint64_t at = 0; ok && at < source->size; at += sizeof piece) {
        size_t size = source->size - at < sizeof piece ? (size_t)(source->size - at) : sizeof piece;
        if (!source_read(source, at, piece, size, report))
            return false;
        ok = system_write(copy, AT_POSITION, piece, size);
    }
    return ok ? source_check_unchanged(source, report)
              : report_errno(report, errno, "cannot keep the old font in a temporary file");
}

bool source_let_go(struct source *source, struct report *report)
{
    if (!source->owns_descriptor)
        return true;
    int copy = system_create_scratch();
    if (!copy_to(copy, source, report)) {
        system_close(copy);
        return false;
    }
    close_file(source);
    source->overflow = copy;
    return true;
}

struct source_file *source_file(struct source *source)
{
    return source->opened.kind == PATH_FILE ? &source->file : NULL;
}
