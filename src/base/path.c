#include "base/path.h"

#include "base/text.h"

#include <errno.h>
#include <stdlib.h>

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
