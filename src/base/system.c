/* O_TMPFILE and flock are beyond POSIX. */
#define _GNU_SOURCE 1      /* NOLINT(bugprone-reserved-identifier) */
#define _DARWIN_C_SOURCE 1 /* NOLINT(bugprone-reserved-identifier) */

#include "base/system.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/file.h>
#include <unistd.h>

#ifdef HAVE_LINUX_XATTR
#include <linux/limits.h>
#include <sys/xattr.h>
#endif

#ifdef __APPLE__
#define st_mtim st_mtimespec
#endif

static bool may_retry(int descriptor, short event)
{
    if (errno != EAGAIN)
        return errno == EINTR;
    struct pollfd wanted = {.fd = descriptor, .events = event};
    return poll(&wanted, 1, -1) >= 0 || errno == EINTR;
}

ssize_t system_read(int descriptor, void *into, size_t size)
{
    ssize_t count;
    do
        count = read(descriptor, into, size);
    while (count < 0 && may_retry(descriptor, POLLIN));
    return count;
}

/* A negative offset writes where the descriptor stands. */
static bool write_all(int descriptor, off_t offset, struct span bytes)
{
    for (size_t done = 0; done < bytes.size;) {
        const uint8_t *rest = bytes.data + done;
        ssize_t count = offset < 0
                            ? write(descriptor, rest, bytes.size - done)
                            : pwrite(descriptor, rest, bytes.size - done, offset + (off_t)done);
        if (count == 0)
            errno = ENOSPC;
        if (count > 0)
            done += (size_t)count;
        else if (!may_retry(descriptor, POLLOUT))
            return false;
    }
    return true;
}

bool system_write(int descriptor, struct span bytes)
{
    return write_all(descriptor, -1, bytes);
}

bool system_write_at(int descriptor, uint64_t offset, struct span bytes)
{
    return write_all(descriptor, (off_t)offset, bytes);
}

bool is_same_file(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

bool is_same_version(const struct stat *a, const struct stat *b)
{
    return is_same_file(a, b) && a->st_size == b->st_size &&
           a->st_mtim.tv_sec == b->st_mtim.tv_sec && a->st_mtim.tv_nsec == b->st_mtim.tv_nsec;
}

#ifdef HAVE_O_TMPFILE

struct descriptor_path {
    char text[32];
};

static struct descriptor_path descriptor_path(int descriptor)
{
    struct descriptor_path path;
    snprintf(path.text, sizeof path.text, "/proc/self/fd/%d", descriptor);
    return path;
}

int system_open_unnamed(const char *folder, mode_t mode)
{
    int descriptor = open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, mode);
    if (descriptor < 0) {
        if (errno == EISDIR || errno == EINVAL) /* how older kernels say it */
            errno = ENOTSUP;
        return -1;
    }
    /* Naming the file needs /proc, which a chroot may lack. */
    if (faccessat(AT_FDCWD, descriptor_path(descriptor).text, F_OK, 0) == 0)
        return descriptor;
    close(descriptor);
    errno = ENOTSUP;
    return -1;
}

bool system_name_unnamed(int descriptor, const char *path)
{
    return linkat(AT_FDCWD, descriptor_path(descriptor).text, AT_FDCWD, path, AT_SYMLINK_FOLLOW) ==
           0;
}

#else

int system_open_unnamed(const char *folder, mode_t mode)
{
    (void)folder;
    (void)mode;
    errno = ENOTSUP;
    return -1;
}

bool system_name_unnamed(int descriptor, const char *path)
{
    (void)descriptor;
    (void)path;
    errno = ENOTSUP;
    return false;
}

#endif

bool system_lock(int descriptor)
{
    /* Waiting for ever would hang under `flock Font.ttf otmeta …`. */
    for (int milliseconds = 1; flock(descriptor, LOCK_EX | LOCK_NB) != 0; milliseconds *= 2) {
        /* NFS gives EBADF for a file that is open for reading only. */
        if (errno == ENOLCK || errno == ENOTSUP || errno == ENOSYS || errno == EBADF)
            return true;
        if ((errno != EWOULDBLOCK && errno != EINTR) || milliseconds > 1024)
            return false;
        poll(NULL, 0, milliseconds);
    }
    return true;
}

#ifdef HAVE_LINUX_XATTR

static bool copy_attribute(int from, int to, const char *name, char *value, const char *path,
                           struct report *report)
{
    ssize_t size = fgetxattr(from, name, value, XATTR_SIZE_MAX);
    if (size >= 0 ? fsetxattr(to, name, value, (size_t)size, 0) == 0 : errno == ENODATA)
        return true;
    if (errno != EPERM && errno != EACCES && errno != ENOTSUP)
        return report_errno(report, errno, "cannot keep the attribute %s of '%s'", name, path);
    report_warning(report, "attribute-not-kept",
                   "'%s' loses its attribute %s, which this user may not set", path, name);
    return true;
}

bool system_copy_attributes(int from, int to, const char *path, struct report *report)
{
    /* The new file may have inherited a list from its folder. */
    if (fremovexattr(to, "system.posix_acl_access") != 0 && errno != ENODATA && errno != ENOTSUP)
        return report_errno(report, errno, "cannot keep the permissions of '%s'", path);

    char *names = malloc(XATTR_LIST_MAX + XATTR_SIZE_MAX);
    if (!names)
        return report_no_memory(report);
    ssize_t size = flistxattr(from, names, XATTR_LIST_MAX);
    bool copied = size >= 0 || errno == ENOTSUP ||
                  report_errno(report, errno, "cannot read the attributes of '%s'", path);
    for (ssize_t at = 0; copied && at < size; at += (ssize_t)strlen(names + at) + 1)
        copied = copy_attribute(from, to, names + at, names + XATTR_LIST_MAX, path, report);
    free(names);
    return copied;
}

#else

bool system_copy_attributes(int from, int to, const char *path, struct report *report)
{
    (void)from;
    (void)to;
    (void)path;
    (void)report;
    return true;
}

#endif
