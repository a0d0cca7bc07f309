#include "base/path.h"

#include "base/text.h"

#include <errno.h>
#include <stdlib.h>

enum {
    MOST_LINKS = 40
};

enum path_kind path_kind(const char *path)
{
    struct file_status status;
    return system_status_at(path, true, &status) ? status.kind : PATH_MISSING;
}

size_t path_folder_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? (size_t)(slash - path) + 1 : 0;
}

void path_folder(const char *path, struct buffer *out)
{
    buffer_append(out, path, path_folder_length(path));
    buffer_append_u8(out, '.');
}

/* Replaces the path of a link by that of its target. */
static bool follow_link(struct buffer *path)
{
    char *target = system_link_target(buffer_string(path));
    if (!target)
        return false;
    buffer_truncate(path, target[0] == '/' ? 0 : path_folder_length(buffer_string(path)));
    buffer_append_string(path, target);
    free(target);
    return true;
}

bool path_follow_links(struct buffer *path, struct file_status *status)
{
    for (int links = 0; !path->failed && links <= MOST_LINKS; links++) {
        *status = (struct file_status){PATH_MISSING};
        if (!system_status_at(buffer_string(path), false, status))
            return errno == ENOENT;
        if (status->kind != PATH_LINK)
            return true;
        if (!follow_link(path))
            return false;
    }
    errno = path->failed ? ENOMEM : ELOOP;
    return false;
}

static int descriptor_named(const char *path)
{
    static const char *const lists[] = {"/dev/fd", "/proc/self/fd", "/proc/thread-self/fd"};
    const char *name = path + path_folder_length(path);
    size_t digits = strspn(name, "0123456789");
    if (!digits || digits > 9 || name[digits])
        return -1;
    struct buffer folder = {0};
    path_folder(path, &folder);
    char *real = system_real_path(buffer_string(&folder));
    bool is_listed = false;
    for (size_t i = 0; real && !is_listed && i < COUNT_OF(lists); i++) {
        char *list = system_real_path(lists[i]);
        is_listed = list && strcmp(list, real) == 0;
        free(list);
    }
    free(real);
    buffer_free(&folder);
    return is_listed ? (int)strtol(name, NULL, 10) : -1;
}

int path_descriptor(const char *path)
{
    struct buffer step = {0};
    buffer_append_string(&step, path);
    int descriptor = descriptor_named(path);
    for (int links = 0; descriptor < 0 && links < MOST_LINKS && follow_link(&step); links++)
        descriptor = descriptor_named(buffer_string(&step));
    buffer_free(&step);
    return descriptor;
}

bool path_is_within(struct span path, struct span folder)
{
    size_t size = folder.size;
    return path.size >= size && memcmp(path.data, folder.data, size) == 0 &&
           (path.size == size || path.data[size] == '/' || path.data[size - 1] == '/');
}

void path_join(struct buffer *out, const char *name)
{
    if (out->size && out->data[out->size - 1] != '/')
        buffer_append_u8(out, '/');
    buffer_append_string(out, name + strspn(name, "/"));
}

/* Appends the real path of the longest start of `path` that exists, and returns the rest. */
static const char *resolve_existing(const char *path, struct buffer *out)
{
    struct buffer existing = {0};
    buffer_append_string(&existing, path);
    char *resolved = NULL;
    while (!existing.failed) {
        resolved = system_real_path(existing.size ? buffer_string(&existing) : ".");
        existing.failed = !resolved && errno == ENOMEM;
        if (resolved || existing.size == 0 || errno == ENAMETOOLONG)
            break;
        size_t size = existing.size - 1;
        while (size && existing.data[size - 1] != '/')
            size--;
        buffer_truncate(&existing, size);
    }
    buffer_append_string(out, resolved ? resolved : path);
    const char *rest = resolved ? path + existing.size : "";
    out->failed |= existing.failed;
    free(resolved);
    buffer_free(&existing);
    return rest;
}

/* Appends the part of a path that does not exist. True where a `..` in it led back up, perhaps to a
 * place that does. */
static bool append_missing(const char *rest, struct buffer *path)
{
    bool went_up = false;
    for (struct span names = span_of_string(rest); names.data && !path->failed;) {
        struct span name = text_split(&names, '/');
        if (text_equals_any_case(name, "..")) {
            size_t parent = path_folder_length(buffer_string(path)) - 1;
            buffer_truncate(path, parent ? parent : 1);
            went_up = true;
        } else if (name.size && !text_equals_any_case(name, ".")) {
            path_join(path, "");
            buffer_append_span(path, name);
        }
    }
    return went_up;
}

void real_path(const char *path, struct buffer *out)
{
    struct buffer real = {0};
    if (append_missing(resolve_existing(path, &real), &real) && !real.failed)
        real_path(buffer_string(&real), out);
    else
        buffer_append_span(out, buffer_span(&real));
    out->failed |= real.failed;
    buffer_free(&real);
}
