/* A regular file is written beside its place, and staged. staged.c puts it there. */
#include "base/sink.h"

#include "base/path.h"

#include <errno.h>
#include <stdlib.h>

enum {
    NAME_ATTEMPTS = 1000
};

enum sink_kind {
    SINK_DESCRIPTOR, /* the caller's */
    SINK_DEVICE,
    SINK_FILE,
    SINK_BUFFER
};

struct sink {
    enum sink_kind kind;
    struct buffer *buffer;
    size_t buffer_start;
    int descriptor;          /* for the new contents */
    struct buffer path;      /* where they go, with its links followed */
    struct buffer temporary; /* their name meanwhile, if they have one */
    /* The file that is replaced. Its descriptor serves only to copy the attributes. */
    struct file_status old;
    int old_descriptor;
    struct permissions permissions; /* that the new file is created with */
    struct source *origin;          /* set where the old file is what the contents were made from */
    struct file_status written;     /* of a replacement, once it is staged */
};

static const char *path_of(const struct sink *sink)
{
    return buffer_string(&sink->path);
}

static bool report_failed_write(const struct sink *sink, struct report *report)
{
    return sink->kind == SINK_DESCRIPTOR ? report_errno(report, errno, "cannot write the output")
                                         : report_unwritable(path_of(sink), report);
}

static bool create(struct sink **sink, struct sink initial, struct report *report)
{
    *sink = malloc(sizeof **sink);
    if (!*sink) {
        report_no_memory(report);
        return false;
    }
    **sink = initial;
    (*sink)->old_descriptor = -1;
    return true;
}

/* Gives the name to the unnamed file, or else creates the file under it. */
static bool take_name(struct sink *sink, const char *name)
{
    if (sink->descriptor >= 0)
        return system_name_unnamed(sink->descriptor, name);
    sink->descriptor = system_create(name, sink->permissions);
    return sink->descriptor >= 0;
}

static bool take_temporary_name(struct sink *sink)
{
    struct buffer *name = &sink->temporary;
    int cause = EEXIST;
    for (unsigned attempt = 0; cause == EEXIST && attempt < NAME_ATTEMPTS; attempt++) {
        staged_name(path_of(sink), system_process_id(), attempt, name);
        if (!name->failed && take_name(sink, buffer_string(name)))
            return true;
        cause = name->failed ? ENOMEM : errno;
        buffer_free(name);
    }
    errno = cause;
    return false;
}

static bool report_closed_folder(const struct sink *sink, struct report *report)
{
    return report_errno(report, errno, "cannot create a file in the folder of '%s'", path_of(sink));
}

/* A replacement stays private until it has the old file's permissions. A copy gets those of its
 * source, as with cp, but its owner may write it, so that a build can run again. */
static struct permissions first_permissions(const struct sink *sink, struct source *origin)
{
    if (sink->old.kind == PATH_FILE)
        return (struct permissions){MODE_PRIVATE, sink->old.permissions.is_encrypted};
    const struct source_file *file = origin ? source_file(origin) : NULL;
    if (!file)
        return (struct permissions){MODE_PUBLIC};
    struct permissions copied = file->version.permissions;
    copied.mode |= MODE_PRIVATE;
    return copied;
}

static bool create_file(struct sink *sink, struct source *origin, struct report *report)
{
    struct buffer folder = {0};
    path_folder(path_of(sink), &folder);
    sink->permissions = first_permissions(sink, origin);
    errno = ENOMEM;
    if (!folder.failed)
        sink->descriptor = system_create_unnamed(buffer_string(&folder), sink->permissions);
    bool created = sink->descriptor >= 0 || (errno == ENOTSUP && take_temporary_name(sink)) ||
                   report_closed_folder(sink, report);
    buffer_free(&folder);
    return created;
}

/* Root may write anything, so the file's own mark counts as well as the system's answer. */
static bool check_writable(const struct sink *sink, struct report *report)
{
    if (!sink->old.is_read_only && system_may_write(path_of(sink)))
        return true;
    if (!sink->old.is_read_only && errno != EACCES)
        return report_failed_write(sink, report);
    return report_error(report, "read-only", "'%s' is read-only; add --force to replace it",
                        path_of(sink));
}

/* Where another process has replaced the origin already, only its path shows that it is the file
 * to be replaced. */
static bool find_origin(struct sink *sink, struct source *source, struct report *report)
{
    const struct source_file *origin = source ? source_file(source) : NULL;
    if (!origin)
        return true;
    struct file_status now = origin->version;
    if (!is_same_file(&now, &sink->old) && origin->path &&
        !system_status_at(origin->path, true, &now))
        return errno == ENOENT || report_errno(report, errno, "cannot find the file again");
    if (!is_same_file(&now, &sink->old))
        return true;
    sink->origin = source;
    return is_same_version(&origin->version, &sink->old) ||
           report_changed_meanwhile(path_of(sink), report);
}

static bool open_old(struct sink *sink, struct sink_options options, struct report *report)
{
    if (!options.force && !check_writable(sink, report))
        return false;
    sink->old_descriptor = system_open(path_of(sink), false);
    if (sink->old_descriptor < 0 && errno == EACCES)
        sink->old_descriptor = system_open(path_of(sink), true);
    if (sink->old_descriptor < 0 || !system_status(sink->old_descriptor, &sink->old))
        return report_failed_write(sink, report);
    return find_origin(sink, options.origin, report);
}

/* Replacing the file behind /dev/stdout would lose what the shell has sent there. The font that is
 * being read is the exception, since writing into it would destroy it. */
static bool takes_descriptor(struct sink *sink, const char *path, struct source *origin)
{
    const struct source_file *file = origin ? source_file(origin) : NULL;
    if (strcmp(path, path_of(sink)) != 0 && !(file && is_same_file(&file->version, &sink->old)))
        sink->descriptor = path_descriptor(path);
    return sink->descriptor >= 0;
}

/* Settles the sink's kind, and for a file its path. Nothing is opened. */
static bool find_target(struct sink *sink, const char *path, struct sink_options options,
                        struct report *report)
{
    buffer_append_string(&sink->path, path);
    if (!path_follow_links(&sink->path, &sink->old))
        return report_unwritable(path, report);
    if (sink->old.kind == PATH_FOLDER)
        return report_errno(report, EISDIR, "cannot write '%s'", path);
    /* A link can lead to a pipe, which is there although no path names it. */
    bool is_new = sink->old.kind == PATH_MISSING &&
                  (strcmp(path, path_of(sink)) == 0 || path_kind(path) == PATH_MISSING);
    if (!is_new && takes_descriptor(sink, path, options.origin))
        sink->kind = SINK_DESCRIPTOR;
    else if (!is_new && sink->old.kind != PATH_FILE)
        sink->kind = SINK_DEVICE;
    return true;
}

static bool open_target(struct sink *sink, const char *path, struct sink_options options,
                        struct report *report)
{
    if (!find_target(sink, path, options, report))
        return false;
    if (sink->kind == SINK_FILE)
        return (sink->old.kind != PATH_FILE || open_old(sink, options, report)) &&
               create_file(sink, options.origin, report);
    if (sink->kind == SINK_DEVICE)
        sink->descriptor = system_open(path, true);
    return sink->descriptor >= 0 || report_unwritable(path, report);
}

bool sink_open_path(struct sink **sink, const char *path, struct sink_options options,
                    struct report *report)
{
    if (create(sink, (struct sink){SINK_FILE, .descriptor = -1}, report) &&
        open_target(*sink, path, options, report))
        return true;
    sink_close(*sink);
    *sink = NULL;
    return false;
}

bool sink_open_descriptor(struct sink **sink, int descriptor, struct report *report)
{
    return create(sink, (struct sink){SINK_DESCRIPTOR, .descriptor = descriptor}, report);
}

bool sink_open_buffer(struct sink **sink, struct buffer *buffer, struct report *report)
{
    return create(sink, (struct sink){SINK_BUFFER, buffer, buffer->size, .descriptor = -1}, report);
}

void sink_expect(struct sink *sink, uint64_t size)
{
    if (sink->kind == SINK_FILE)
        system_reserve(sink->descriptor, size);
}

bool sink_write(struct sink *sink, struct span bytes, struct report *report)
{
    if (sink->kind != SINK_BUFFER)
        return system_write(sink->descriptor, AT_POSITION, bytes.data, bytes.size) ||
               report_failed_write(sink, report);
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
        return system_write(sink->descriptor, (int64_t)offset, bytes.data, bytes.size) ||
               report_failed_write(sink, report);
    memcpy(sink->buffer->data + sink->buffer_start + offset, bytes.data, bytes.size);
    return true;
}

/* Some file systems tell of a full disk only here. */
static bool close_contents(struct sink *sink)
{
    int descriptor = sink->descriptor;
    sink->descriptor = -1;
    return system_close(descriptor);
}

struct loss {
    const char *path;
    struct report *report;
};

static void warn_of_loss(const char *attribute, void *context)
{
    const struct loss *loss = context;
    if (attribute)
        report_warning(loss->report, "attribute-not-kept",
                       "'%s' loses its attribute %s, which this user may not set", loss->path,
                       attribute);
    else
        report_warning(loss->report, "owner-not-kept",
                       "'%s' gets a new owner or group, since only root may keep the old; use "
                       "chown to restore it",
                       loss->path);
}

static void warn_of_links(const struct sink *sink, struct report *report)
{
    if (sink->old.has_other_links)
        report_warning(report, "hard-link",
                       "'%s' has other hard links, which keep the old contents; edit or link them "
                       "again",
                       path_of(sink));
}

/* Only a replacement waits for the disk: a new file has no old one to lose. */
static bool finish_replacement(struct sink *sink, struct report *report)
{
    if (!system_copy_properties(sink->old_descriptor, sink->descriptor, warn_of_loss,
                                &(struct loss){path_of(sink), report}))
        return report_errno(report, errno, "cannot keep the permissions and attributes of '%s'",
                            path_of(sink));
    system_close(sink->old_descriptor);
    sink->old_descriptor = -1;
    if (!system_sync(sink->descriptor) || !system_status(sink->descriptor, &sink->written))
        return report_failed_write(sink, report);
    warn_of_links(sink, report);
    return report_allows_writing(report);
}

bool sink_stage(struct sink *sink, struct staged_file **staged, struct report *report)
{
    *staged = NULL;
    if (sink->kind != SINK_FILE)
        return true;
    if (sink->old.kind == PATH_FILE && !finish_replacement(sink, report))
        return false;
    if ((!sink->temporary.size && !take_temporary_name(sink)) || !close_contents(sink))
        return report_failed_write(sink, report);
    *staged = staged_create(path_of(sink), buffer_string(&sink->temporary), sink->old);
    if (!*staged)
        return report_no_memory(report);
    (*staged)->written = sink->written;
    buffer_free(&sink->temporary);
    return true;
}

bool sink_commit(struct sink *sink, struct report *report)
{
    struct staged_file *staged;
    bool placed = sink_stage(sink, &staged, report) && staged_commit(staged, sink->origin, report);
    staged_discard(staged);
    return placed;
}

static bool foresee_replacement(const struct sink *sink, const char *folder, struct report *report)
{
    bool keeps_owner;
    if (!system_may_replace(path_of(sink), folder, &keeps_owner))
        return report_failed_write(sink, report);
    if (!keeps_owner)
        warn_of_loss(NULL, &(struct loss){path_of(sink), report});
    warn_of_links(sink, report);
    return true;
}

static bool foresee_file(struct sink *sink, struct sink_options options, struct report *report)
{
    bool replaces = sink->old.kind == PATH_FILE;
    struct buffer folder = {0};
    path_folder(path_of(sink), &folder);
    bool ok = (!folder.failed || report_no_memory(report)) &&
              (!replaces || open_old(sink, options, report)) &&
              (system_may_write(buffer_string(&folder)) || report_closed_folder(sink, report)) &&
              (!replaces || foresee_replacement(sink, buffer_string(&folder), report));
    buffer_free(&folder);
    return ok;
}

bool sink_foresee(const char *path, struct sink_options options, struct report *report)
{
    struct sink *sink;
    bool ok = create(&sink, (struct sink){SINK_FILE, .descriptor = -1}, report) &&
              find_target(sink, path, options, report);
    if (ok && sink->kind == SINK_FILE)
        ok = foresee_file(sink, options, report);
    else if (ok && sink->kind == SINK_DEVICE)
        ok = system_may_write(path) || report_unwritable(path, report);
    sink_close(sink);
    return ok && report_allows_writing(report);
}

void sink_folder_to_sync(const char *path, struct buffer *out)
{
    struct buffer target = {0};
    struct file_status old;
    buffer_append_string(&target, path);
    /* Where it cannot be told, it is safer to sync. */
    if (!path_follow_links(&target, &old) || old.kind == PATH_FILE)
        path_folder(buffer_string(&target), out);
    out->failed |= target.failed;
    buffer_free(&target);
}

bool sink_sync_folder(const char *folder, struct report *report)
{
    return !*folder || system_sync_folder(folder) ||
           report_errno(report, errno,
                        "what was written in '%s' is in place, but a power cut could undo it",
                        folder);
}

void sink_close(struct sink *sink)
{
    if (!sink)
        return;
    if (sink->kind != SINK_DESCRIPTOR)
        system_close(sink->descriptor);
    if (sink->temporary.size)
        system_remove(buffer_string(&sink->temporary));
    system_close(sink->old_descriptor);
    buffer_free(&sink->temporary);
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
