#include "base/staged_file.h"

#include "base/system.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

enum {
    NAME_ATTEMPTS = 1000,
    ANY_WRITE = S_IWUSR | S_IWGRP | S_IWOTH
};

size_t folder_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? (size_t)(slash - path) + 1 : 0;
}

bool report_unwritable(struct report *report, const char *path)
{
    return report_errno(report, errno, "cannot write '%s'", path);
}

static bool report_changed(const struct staged_file *file, struct report *report)
{
    return report_error(report, "file-changed",
                        "another program changed '%s' meanwhile, so this edit was not saved; "
                        "try again",
                        file->path);
}

/* A replacement stays private until it has the old file's permissions. */
static mode_t first_mode(const struct staged_file *file)
{
    return file->replaces ? 0600 : 0666;
}

static bool create_named(struct staged_file *file, const char *name)
{
    file->descriptor = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, first_mode(file));
    return file->descriptor >= 0;
}

static bool name_unnamed(struct staged_file *file, const char *name)
{
    return system_name_unnamed(file->descriptor, name);
}

/* The name leaves out the font's own, which may already be as long as a name can be. */
static bool take_temporary_name(struct staged_file *file,
                                bool (*take)(struct staged_file *, const char *))
{
    struct buffer name = {0};
    int cause = EEXIST;
    for (unsigned attempt = 0; cause == EEXIST && attempt < NAME_ATTEMPTS; attempt++) {
        buffer_truncate(&name, 0);
        buffer_append(&name, file->path, folder_length(file->path));
        buffer_printf(&name, ".otmeta-%ld-%u.tmp", (long)getpid(), attempt);
        if (!name.failed && take(file, buffer_string(&name))) {
            file->temporary = name;
            return true;
        }
        cause = name.failed ? ENOMEM : errno;
    }
    buffer_free(&name);
    errno = cause;
    return false;
}

static bool create(struct staged_file *file, struct report *report)
{
    struct buffer folder = {0};
    buffer_append(&folder, file->path, folder_length(file->path));
    buffer_append_u8(&folder, '.');
    if (folder.failed) {
        buffer_free(&folder);
        return report_no_memory(report);
    }
    file->descriptor = system_open_unnamed(buffer_string(&folder), first_mode(file));
    bool created =
        file->descriptor >= 0 || (errno == ENOTSUP && take_temporary_name(file, create_named)) ||
        report_errno(report, errno, "cannot create a file in the folder of '%s'", file->path);
    buffer_free(&folder);
    return created;
}

/* Root may write anything, so the mode counts as well as the system's answer. */
static bool check_writable(const struct staged_file *file, struct report *report)
{
    if (file->old.st_mode & ANY_WRITE) {
        if (faccessat(AT_FDCWD, file->path, W_OK, AT_EACCESS) == 0)
            return true;
        if (errno != EACCES)
            return report_unwritable(report, file->path);
    }
    return report_error(report, "read-only", "'%s' is read-only; add --force to replace it",
                        file->path);
}

/* Where another process has replaced the origin already, only its path shows that it is the file
 * to be replaced. */
static bool find_origin(struct staged_file *file, struct source_file *origin, struct report *report)
{
    if (!origin)
        return true;
    if (!is_same_file(&origin->version, &file->old)) {
        struct stat now;
        if (!origin->path)
            return true;
        if (stat(origin->path, &now) != 0)
            return errno == ENOENT || report_errno(report, errno, "cannot find the file again");
        if (!is_same_file(&now, &file->old))
            return true;
    }
    file->origin = origin;
    return is_same_version(&origin->version, &file->old) || report_changed(file, report);
}

static bool open_old(struct staged_file *file, struct sink_options options, struct report *report)
{
    if (!options.force && !check_writable(file, report))
        return false;
    /* It is never written through this: the descriptor is for the lock and the attributes. */
    file->old_descriptor = open(file->path, O_RDONLY | O_CLOEXEC);
    if (file->old_descriptor < 0 && errno == EACCES)
        file->old_descriptor = open(file->path, O_WRONLY | O_CLOEXEC);
    if (file->old_descriptor < 0 || fstat(file->old_descriptor, &file->old) != 0)
        return report_unwritable(report, file->path);
    return find_origin(file, options.origin ? source_file(options.origin) : NULL, report);
}

bool staged_file_open(struct staged_file *file, const char *path, const struct stat *old,
                      struct sink_options options, struct report *report)
{
    *file = (struct staged_file){.path = path, .descriptor = -1, .old_descriptor = -1};
    if (old) {
        file->replaces = true;
        file->old = *old;
    }
    return (!old || open_old(file, options, report)) && create(file, report);
}

static bool keep_owner(const struct staged_file *file, const struct stat *fresh,
                       struct report *report)
{
    const struct stat *old = &file->old;
    if ((fresh->st_uid == old->st_uid && fresh->st_gid == old->st_gid) ||
        fchown(file->descriptor, old->st_uid, old->st_gid) == 0)
        return true;
    /* EINVAL: an owner that this user namespace has no number for. */
    if (errno != EPERM && errno != EINVAL && errno != ENOTSUP)
        return report_errno(report, errno, "cannot keep the owner of '%s'", file->path);
    bool kept_group = fchown(file->descriptor, (uid_t)-1, old->st_gid) == 0;
    report_warning(report, "owner-not-kept",
                   "'%s' gets a new %s, since only root may keep the old; use chown to restore it",
                   file->path, kept_group ? "owner" : "owner or group");
    return true;
}

/* The mode comes last, since a new owner clears set-user-ID and read-only bars new attributes. */
static bool keep_properties(const struct staged_file *file, const struct stat *fresh,
                            struct report *report)
{
    return keep_owner(file, fresh, report) &&
           system_copy_attributes(file->old_descriptor, file->descriptor, file->path, report) &&
           (fchmod(file->descriptor, file->old.st_mode & 07777) == 0 ||
            fresh->st_mode == file->old.st_mode /* FAT has one mode for all, and refuses */ ||
            report_errno(report, errno, "cannot keep the mode of '%s'", file->path));
}

/* Some file systems tell of a full disk only here. */
static bool close_contents(struct staged_file *file)
{
    int descriptor = file->descriptor;
    file->descriptor = -1;
    return close(descriptor) == 0;
}

static bool rename_into_place(struct staged_file *file, struct report *report)
{
    if ((!file->temporary.size && !take_temporary_name(file, name_unnamed)) ||
        !close_contents(file) || rename(buffer_string(&file->temporary), file->path) != 0)
        return report_unwritable(report, file->path);
    buffer_free(&file->temporary);
    return true;
}

/* With no old file to lose, there is no need to wait for the disk. */
static bool commit_new(struct staged_file *file, struct report *report)
{
    if (file->temporary.size)
        return rename_into_place(file, report);
    if (!system_name_unnamed(file->descriptor, file->path))
        return errno == EEXIST ? report_changed(file, report)
                               : report_unwritable(report, file->path);
    if (close_contents(file))
        return true;
    report_unwritable(report, file->path);
    unlink(file->path);
    return false;
}

/* Under the lock, no other otmeta can come between this check and the rename. */
static bool claim_old(const struct staged_file *file, struct report *report)
{
    if (!system_lock(file->old_descriptor))
        return errno == EWOULDBLOCK
                   ? report_error(report, "file-locked",
                                  "another program holds a lock on '%s'; try again when it is done",
                                  file->path)
                   : report_unwritable(report, file->path);
    struct stat now;
    if (stat(file->path, &now) != 0)
        return errno == ENOENT ? report_changed(file, report)
                               : report_unwritable(report, file->path);
    return is_same_version(&now, &file->old) || report_changed(file, report);
}

/* A second save of the same font must not take the first for someone else's. The path is
 * asked because the file replaced may have been another hard link to the origin. */
static void remember_version(const struct staged_file *file, const struct stat *fresh)
{
    struct stat now;
    if (file->origin && file->origin->path && stat(file->origin->path, &now) == 0 &&
        is_same_file(&now, fresh))
        file->origin->version = *fresh;
}

static bool commit_replacement(struct staged_file *file, struct report *report)
{
    struct stat fresh;
    if (fstat(file->descriptor, &fresh) != 0)
        return report_unwritable(report, file->path);
    if (!keep_properties(file, &fresh, report))
        return false;
    if (fsync(file->descriptor) != 0 && errno != EINVAL) /* a file system that cannot sync */
        return report_unwritable(report, file->path);
    if (!claim_old(file, report) || !rename_into_place(file, report))
        return false;
    remember_version(file, &fresh);
    if (file->old.st_nlink > 1)
        report_warning(report, "hard-link",
                       "'%s' had other hard links, which still hold the old contents; edit or "
                       "link them again",
                       file->path);
    return true;
}

bool staged_file_commit(struct staged_file *file, struct report *report)
{
    return file->replaces ? commit_replacement(file, report) : commit_new(file, report);
}

void staged_file_close(struct staged_file *file)
{
    if (file->descriptor >= 0)
        close(file->descriptor);
    if (file->temporary.size)
        unlink(buffer_string(&file->temporary));
    if (file->old_descriptor >= 0)
        close(file->old_descriptor);
    buffer_free(&file->temporary);
}
