/* O_TMPFILE, fallocate, flock and mkostemp are beyond POSIX. */
#define _GNU_SOURCE 1 /* NOLINT(bugprone-reserved-identifier) */

#include "system/files.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef HAVE_LINUX_XATTR
#include <sys/xattr.h>
#endif
#ifdef __APPLE__
#include <copyfile.h>
#define st_mtim st_mtimespec
/* A new file gets the group of its folder: always on macOS, and elsewhere where the folder asks. */
#define PASSES_ON_GROUP(folder_mode) true
#else
#define PASSES_ON_GROUP(folder_mode) (((folder_mode)&S_ISGID) != 0)
#endif

static bool describe(const struct stat *found, struct file_status *status)
{
    *status = (struct file_status){
        .kind = S_ISREG(found->st_mode)   ? PATH_FILE
                : S_ISDIR(found->st_mode) ? PATH_FOLDER
                : S_ISLNK(found->st_mode) ? PATH_LINK
                                          : PATH_STREAM,
        .volume = (uint64_t)found->st_dev,
        .number = found->st_ino,
        .size = (uint64_t)found->st_size,
        .modified = (uint64_t)found->st_mtim.tv_sec * 1000000000 + (uint64_t)found->st_mtim.tv_nsec,
        .has_other_links = found->st_nlink > 1,
        .is_read_only = !(found->st_mode & (S_IWUSR | S_IWGRP | S_IWOTH)),
        .permissions = {found->st_mode & 0777},
    };
    return true;
}

bool system_status(int file, struct file_status *status)
{
    struct stat found;
    return fstat(file, &found) == 0 && describe(&found, status);
}

bool system_status_at(const char *path, bool follows_links, struct file_status *status)
{
    struct stat found;
    return (follows_links ? stat : lstat)(path, &found) == 0 && describe(&found, status);
}

bool system_may_write(const char *path)
{
    return faccessat(AT_FDCWD, path, W_OK, AT_EACCESS) == 0;
}

static bool is_in_group(gid_t group)
{
    gid_t groups[256];
    int count = getgroups(sizeof groups / sizeof *groups, groups);
    for (int i = 0; i < count; i++)
        if (groups[i] == group)
            return true;
    return count < 0 || group == getegid();
}

bool system_may_replace(const char *path, const char *folder, bool *keeps_owner)
{
    struct stat file, around;
    if (stat(path, &file) != 0 || stat(folder, &around) != 0)
        return false;
    uid_t user = geteuid();
    bool inherits_group = PASSES_ON_GROUP(around.st_mode) && around.st_gid == file.st_gid;
    *keeps_owner =
        user == 0 || (user == file.st_uid && (inherits_group || is_in_group(file.st_gid)));
    errno = EPERM;
    return !(around.st_mode & S_ISVTX) || user == 0 || user == file.st_uid || user == around.st_uid;
}

char *system_real_path(const char *path)
{
    return realpath(path, NULL);
}

char *system_link_target(const char *path)
{
    char target[PATH_MAX];
    ssize_t size = readlink(path, target, sizeof target);
    return size > 0 ? strndup(target, (size_t)size) : NULL;
}

int system_open(const char *path, bool for_writing)
{
    return open(path, (for_writing ? O_WRONLY : O_RDONLY) | O_CLOEXEC | O_NOCTTY);
}

int system_create(const char *path, struct permissions permissions)
{
    return open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, permissions.mode);
}

/* An unnamed file can be named only through this path. */
static const char *path_of(int file, char path[static 32])
{
    snprintf(path, 32, "/proc/self/fd/%d", file);
    return path;
}

int system_create_unnamed(const char *folder, struct permissions permissions)
{
#ifdef HAVE_O_TMPFILE
    int file = open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, permissions.mode);
    /* Older kernels say that they have none with EISDIR or EINVAL, and a chroot may lack /proc. */
    if (file < 0 ? errno != EISDIR && errno != EINVAL
                 : faccessat(AT_FDCWD, path_of(file, (char[32]){0}), F_OK, 0) == 0)
        return file;
    system_close(file);
#else
    (void)folder, (void)permissions;
#endif
    errno = ENOTSUP;
    return -1;
}

bool system_name_unnamed(int file, const char *path)
{
    return linkat(AT_FDCWD, path_of(file, (char[32]){0}), AT_FDCWD, path, AT_SYMLINK_FOLLOW) == 0;
}

int system_create_scratch(void)
{
    const char *folder = getenv("TMPDIR");
    char path[PATH_MAX];
    int length =
        snprintf(path, sizeof path, "%s/otmeta-XXXXXX", folder && *folder ? folder : "/tmp");
    errno = ENAMETOOLONG;
    int file = length < PATH_MAX ? mkostemp(path, O_CLOEXEC) : -1;
    if (file >= 0)
        unlink(path);
    return file;
}

bool system_close(int file)
{
    return file < 0 || close(file) == 0;
}

/* A new file gets the lowest free number, so all below it are in use. */
bool system_is_short_of_files(int latest)
{
    struct rlimit limit;
    return getrlimit(RLIMIT_NOFILE, &limit) == 0 && (rlim_t)latest >= limit.rlim_cur / 4 * 3;
}

/* Waits out signals, and files that do not block. */
static bool may_retry(int file, short event)
{
    struct pollfd wanted = {.fd = file, .events = event};
    return (errno == EAGAIN && poll(&wanted, 1, -1) >= 0) || errno == EINTR;
}

int64_t system_read(int file, int64_t offset, void *into, size_t size)
{
    ssize_t count;
    do
        count = offset == AT_POSITION ? read(file, into, size) : pread(file, into, size, offset);
    while (count < 0 && may_retry(file, POLLIN));
    return count;
}

bool system_write(int file, int64_t offset, const void *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        const char *rest = (const char *)bytes + done;
        ssize_t count = offset == AT_POSITION
                            ? write(file, rest, size - done)
                            : pwrite(file, rest, size - done, offset + (off_t)done);
        if (count == 0)
            errno = ENOSPC;
        if (count > 0)
            done += (size_t)count;
        else if (!may_retry(file, POLLOUT))
            return false;
    }
    return true;
}

/* ext4 otherwise reserves each block as it is written. Any failure comes again in the write. */
void system_reserve(int file, uint64_t size)
{
#ifdef FALLOC_FL_KEEP_SIZE
    fallocate(file, FALLOC_FL_KEEP_SIZE, 0, (off_t)size);
#else
    (void)file, (void)size;
#endif
}

int64_t system_position(int file)
{
    return lseek(file, 0, SEEK_CUR);
}

bool system_sync(int file)
{
#ifdef __APPLE__
    /* There fsync stops at the drive's cache. Network disks offer no more than that. */
    if (fcntl(file, F_FULLFSYNC) == 0)
        return true;
    if (errno == EIO || errno == ENOSPC)
        return false;
#endif
    /* EINVAL comes from a file system that cannot sync. */
    return fsync(file) == 0 || errno == EINVAL;
}

bool system_sync_folder(const char *path)
{
    /* A folder may be open to writing and closed to reading. */
    int folder = system_open(path, false);
    if (folder < 0)
        return errno == EACCES;
    bool synced = system_sync(folder);
    int cause = errno;
    system_close(folder);
    errno = cause;
    return synced;
}

bool system_lock(int file)
{
    /* Waiting for ever would hang under `flock Font.ttf otmeta …`. */
    for (int milliseconds = 1; flock(file, LOCK_EX | LOCK_NB) != 0; milliseconds *= 2) {
        /* NFS gives EBADF for a file that is open for reading only. */
        if (errno == ENOLCK || errno == ENOTSUP || errno == ENOSYS || errno == EBADF)
            return true;
        if ((errno != EAGAIN && errno != EINTR) || milliseconds > 1024)
            return false;
        poll(NULL, 0, milliseconds);
    }
    return true;
}

static bool copy_attributes(int from, int to, property_loss *lost, void *context)
{
#ifdef HAVE_LINUX_XATTR
    const size_t most = 65536; /* Linux's limit on the list of names, and on each value */
    /* The new file may have inherited an access list from its folder. */
    if (fremovexattr(to, "system.posix_acl_access") != 0 && errno != ENODATA && errno != ENOTSUP)
        return false;
    char *names = malloc(2 * most);
    if (!names)
        return false;
    ssize_t size = flistxattr(from, names, most);
    bool ok = size >= 0 || errno == ENOTSUP;
    for (char *name = names; ok && name - names < size; name += strlen(name) + 1) {
        char *value = names + most;
        ssize_t length = fgetxattr(from, name, value, most);
        if (length >= 0 ? fsetxattr(to, name, value, (size_t)length, 0) == 0 : errno == ENODATA)
            continue;
        ok = errno == EPERM || errno == EACCES || errno == ENOTSUP;
        if (ok)
            lost(name, context);
    }
    free(names);
    return ok;
#elif defined(__APPLE__)
    /* The Finder's tags and the resource fork are extended attributes. */
    if (fcopyfile(from, to, NULL, COPYFILE_XATTR | COPYFILE_ACL) == 0 || errno == ENOTSUP)
        return true;
    if (errno != EPERM && errno != EACCES)
        return false;
    lost("list", context);
    return true;
#else
    (void)from, (void)to, (void)lost, (void)context;
    return true;
#endif
}

bool system_copy_properties(int from, int to, property_loss *lost, void *context)
{
    struct stat old, fresh;
    if (fstat(from, &old) != 0 || fstat(to, &fresh) != 0)
        return false;
    if ((fresh.st_uid != old.st_uid || fresh.st_gid != old.st_gid) &&
        fchown(to, old.st_uid, old.st_gid) != 0) {
        /* EINVAL means that this user namespace has no number for the owner. */
        if (errno != EPERM && errno != EINVAL && errno != ENOTSUP)
            return false;
        if (fchown(to, (uid_t)-1, old.st_gid) != 0 || fresh.st_uid != old.st_uid)
            lost(NULL, context);
    }
    /* The mode comes last, since a new owner clears set-user-ID and read-only bars new attributes.
     * FAT has one mode for all files, and refuses even to set that one. */
    return copy_attributes(from, to, lost, context) &&
           (fchmod(to, old.st_mode & 07777) == 0 || fresh.st_mode == old.st_mode);
}

bool system_rename(const char *from, const char *to)
{
    return rename(from, to) == 0;
}

/* Only a share of Windows refuses, and then the file is not ours to wait for. */
bool system_rename_when_free(const char *from, const char *to, bool (*is_unchanged)(const void *),
                             const void *context)
{
    return is_unchanged(context) && system_rename(from, to);
}

bool system_remove(const char *path)
{
    return remove(path) == 0;
}

bool system_make_folder(const char *path, bool is_private)
{
    return mkdir(path, is_private ? 0700 : 0777) == 0;
}

bool system_list_folder(const char *path, bool (*take)(const char *name, void *context),
                        void *context)
{
    DIR *folder = opendir(path);
    if (!folder)
        return false;
    const struct dirent *entry;
    do {
        errno = 0;
        entry = readdir(folder);
    } while (entry && take(entry->d_name, context));
    int cause = errno;
    closedir(folder);
    errno = cause;
    return !entry && !cause;
}

unsigned long system_process_id(void)
{
    return (unsigned long)getpid();
}
