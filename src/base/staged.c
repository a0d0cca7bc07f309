#include "base/staged.h"

#include "base/path.h"

#include <errno.h>
#include <stdlib.h>

bool report_unwritable(const char *path, struct report *report)
{
    return report_errno(report, errno, "cannot write '%s'", path);
}

bool report_changed_meanwhile(const char *path, struct report *report)
{
    return report_error(report, "file-changed",
                        "another program changed '%s' meanwhile, so this edit was not saved; "
                        "try again",
                        path);
}

/* A hash stands for the target's own name, which may already be as long as a name can be. */
void staged_name_stem(const char *target, struct buffer *out)
{
    size_t folder = path_folder_length(target);
    uint64_t hash = 0xCBF29CE484222325; /* FNV-1a */
    for (const char *at = target + folder; *at; at++)
        hash = (hash ^ (uint8_t)*at) * 0x100000001B3;
    buffer_append(out, target, folder);
    buffer_printf(out, ".otmeta-%016llx", (unsigned long long)hash);
}

void staged_name(const char *target, unsigned long process, unsigned attempt, struct buffer *out)
{
    staged_name_stem(target, out);
    buffer_printf(out, "-%lu-%u.tmp", process, attempt);
}

struct staged_file *staged_create(const char *path, const char *temporary, struct file_status old)
{
    size_t path_size = strlen(path) + 1, temporary_size = strlen(temporary) + 1;
    struct staged_file *staged = malloc(sizeof *staged + path_size + temporary_size);
    if (!staged)
        return NULL;
    staged->old = old;
    staged->written = (struct file_status){0};
    staged->owns_temporary = true;
    staged->temporary = memcpy(staged->path + path_size, temporary, temporary_size);
    memcpy(staged->path, path, path_size);
    return staged;
}

/* Sets errno where it says no: ENOENT means that the old version is gone. */
static bool is_still_old(const void *context)
{
    const struct staged_file *staged = context;
    struct file_status now;
    if (!system_status_at(staged->path, true, &now))
        return errno == ENOENT && staged->old.kind == PATH_MISSING;
    errno = ENOENT;
    return staged->old.kind == PATH_FILE && is_same_version(&now, &staged->old);
}

static bool report_failure(const struct staged_file *staged, struct report *report)
{
    return errno == ENOENT ? report_changed_meanwhile(staged->path, report)
                           : report_unwritable(staged->path, report);
}

/* While `*lock` stays open, no other otmeta can come between this check and a rename. */
static bool lock_target(const struct staged_file *staged, int *lock, struct report *report)
{
    if (staged->old.kind == PATH_FILE) {
        *lock = system_open(staged->path, false);
        if (*lock < 0 && errno == EACCES)
            *lock = system_open(staged->path, true);
        if (*lock < 0)
            return report_failure(staged, report);
        if (!system_lock(*lock))
            return errno != EAGAIN ? report_unwritable(staged->path, report)
                                   : report_error(report, "file-locked",
                                                  "another program holds a lock on '%s'; try "
                                                  "again when it is done",
                                                  staged->path);
    }
    return is_still_old(staged) || report_failure(staged, report);
}

bool staged_check(const struct staged_file *staged, struct report *report)
{
    if (!staged)
        return true;
    int lock = -1;
    bool ok = lock_target(staged, &lock, report);
    system_close(lock);
    if (!ok || staged->old.kind != PATH_FILE)
        return ok;
    struct buffer folder = {0};
    bool keeps_owner;
    path_folder(staged->path, &folder);
    ok = folder.failed ? report_no_memory(report)
                       : system_may_replace(staged->path, buffer_string(&folder), &keeps_owner) ||
                             report_failure(staged, report);
    buffer_free(&folder);
    return ok;
}

/* A second save of the same font must not take the first for someone else's. The path is asked
 * because the file replaced may have been another hard link to the origin. */
static void note_new_version(const struct staged_file *staged, struct source *reader)
{
    struct source_file *origin = reader ? source_file(reader) : NULL;
    struct file_status now;
    if (origin && origin->path && system_status_at(origin->path, true, &now) &&
        is_same_file(&now, &staged->written))
        origin->version = staged->written;
}

bool staged_commit(struct staged_file *staged, struct source *reader, struct report *report)
{
    if (!staged)
        return true;
    int lock = -1;
    if (!lock_target(staged, &lock, report)) {
        system_close(lock);
        return false;
    }
    bool placed = system_rename(staged->temporary, staged->path);
    bool is_busy = !placed && errno == ETXTBSY && staged->old.kind == PATH_FILE;
    if (!placed && !is_busy)
        report_unwritable(staged->path, report);
    system_close(lock);
    /* On Windows, the program that holds the old file open may be this one. */
    if (is_busy && (!reader || source_let_go(reader, report)))
        placed = system_rename_when_free(staged->temporary, staged->path, is_still_old, staged) ||
                 report_failure(staged, report);
    staged->owns_temporary &= !placed;
    if (placed)
        note_new_version(staged, reader);
    return placed;
}

void staged_discard(struct staged_file *staged)
{
    if (staged && staged->owns_temporary)
        system_remove(staged->temporary);
    free(staged);
}
