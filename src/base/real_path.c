#include "base/real_path.h"

#include <errno.h>
#include <stdlib.h>

void path_join(struct buffer *out, const char *name)
{
    if (out->size && out->data[out->size - 1] != '/')
        buffer_append_u8(out, '/');
    buffer_append_string(out, name + strspn(name, "/"));
}

void real_path(const char *path, struct buffer *out)
{
    struct buffer existing = {0};
    buffer_append_string(&existing, path);
    char *resolved = NULL;
    while (!existing.failed) {
        resolved = realpath(existing.size ? buffer_string(&existing) : ".", NULL);
        existing.failed = !resolved && errno == ENOMEM;
        if (resolved || existing.size == 0 || errno == ENAMETOOLONG)
            break;
        size_t size = existing.size - 1;
        while (size && existing.data[size - 1] != '/')
            size--;
        buffer_truncate(&existing, size);
    }
    buffer_append_string(out, resolved ? resolved : path);
    if (resolved && path[existing.size])
        path_join(out, path + existing.size);
    out->failed |= existing.failed;
    free(resolved);
    buffer_free(&existing);
}
