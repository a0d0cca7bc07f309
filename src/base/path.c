#include "base/path.h"

#include "base/text.h"
#include "system/conventions.h"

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

bool path_is_slash(int c)
{
    return c == '/' || (SYSTEM_HAS_DRIVES && c == '\\');
}

static size_t drive_length(const char *path)
{
    return SYSTEM_HAS_DRIVES && ascii_is_letter(path[0]) && path[1] == ':' ? 2 : 0;
}

bool path_is_absolute(const char *path)
{
    return path_is_slash(path[0]) || drive_length(path);
}

/* The length of the folder in the first `size` bytes. */
static size_t folder_length_within(const char *path, size_t size)
{
    size_t drive = size < 2 ? 0 : drive_length(path);
    while (size > drive && !path_is_slash(path[size - 1]))
        size--;
    return size;
}

size_t path_folder_length(const char *path)
{
    return folder_length_within(path, strlen(path));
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
    buffer_truncate(path, path_is_absolute(target) ? 0 : path_folder_length(buffer_string(path)));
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

const char *path_extension(const char *path)
{
    const char *dot = strrchr(path + path_folder_length(path), '.');
    return dot ? dot : path + strlen(path);
}

void path_join(struct buffer *out, const char *name)
{
    const char *path = buffer_string(out);
    size_t folder = path_folder_length(path);
    /* It goes on with the kind of slash that the path has. */
    if (folder < out->size)
        buffer_append_u8(out, folder > drive_length(path) ? (uint8_t)path[folder - 1] : '/');
    buffer_append_string(out, name + strspn(name, SYSTEM_SLASHES));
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
        buffer_truncate(&existing, folder_length_within(path, existing.size - 1));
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
    while (*rest && !path->failed) {
        struct span name = {(const uint8_t *)rest, strcspn(rest, SYSTEM_SLASHES)};
        rest += name.size + (rest[name.size] != 0);
        if (text_equals_any_case(name, "..")) {
            size_t parent = path_folder_length(buffer_string(path)) - 1;
            buffer_truncate(path, parent > drive_length(buffer_string(path)) ? parent : parent + 1);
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

static bool list_name(const char *name, void *context)
{
    struct folder_listing *listing = context;
    if (strcmp(name, ".") == 0 || strcmp(name, "..") == 0)
        return true;
    const char *copy = arena_string(&listing->arena, name);
    listing->names = arena_grow(&listing->arena, listing->names, listing->count, sizeof copy);
    if (copy && listing->names)
        listing->names[listing->count++] = copy;
    return copy && listing->names;
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

bool path_list_folder(const char *path, struct folder_listing *listing)
{
    *listing = (struct folder_listing){0};
    if (!system_list_folder(path, list_name, listing))
        return false;
    if (listing->count)
        qsort(listing->names, listing->count, sizeof *listing->names, compare_names);
    return true;
}

bool has_font_extension(const char *name)
{
    static const char *const extensions[] = {"ttf", "otf", "ttc", "otc", "otb", "woff", "woff2"};
    const char *dot = path_extension(name);
    for (size_t i = 0; *dot && i < COUNT_OF(extensions); i++)
        if (text_equals_any_case(span_of_string(dot + 1), extensions[i]))
            return true;
    return false;
}

/* macOS leaves a `._Font.ttf` with Finder's data beside each file on other systems' disks. */
bool path_looks_like_font(const char *name)
{
    return has_font_extension(name) && strncmp(name, "._", 2) != 0;
}
