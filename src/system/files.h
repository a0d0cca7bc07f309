/* Files and folders. Paths are UTF-8, and an open file is a small number. A function that fails
 * returns false, NULL or a negative number, and sets errno. ETXTBSY means that a program has the
 * file open, and bars the call. */
#ifndef OTMETA_SYSTEM_FILES_H
#define OTMETA_SYSTEM_FILES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    STANDARD_INPUT,
    STANDARD_OUTPUT,
    STANDARD_ERROR,
    /* In place of an offset: where the last read or write ended. A pipe has no other place. */
    AT_POSITION = -1
};

enum path_kind {
    PATH_MISSING,
    PATH_FILE,
    PATH_FOLDER,
    PATH_LINK,
    PATH_STREAM /* a pipe or a device */
};

enum {
    MODE_PRIVATE = 0600,
    MODE_PUBLIC = 0666
};

/* What has to be settled when a file is created. */
struct permissions {
    unsigned mode;     /* the nine bits of POSIX; the umask narrows them */
    bool is_encrypted; /* by NTFS */
};

struct file_status {
    enum path_kind kind;
    uint64_t volume, number; /* together they tell one file from all others */
    uint64_t size;
    uint64_t modified; /* in the system's own unit, for comparing */
    bool has_other_links, is_read_only;
    struct permissions permissions;
};

bool system_status(int file, struct file_status *status);
bool system_status_at(const char *path, bool follows_links, struct file_status *status);
/* Fails with EACCES where this user may not write the file. */
bool system_may_write(const char *path);
/* Fails with EPERM where `folder` lets only its owner replace the file. Else tells whether a
 * replacement could be given the file's owner and group. */
bool system_may_replace(const char *path, const char *folder, bool *keeps_owner);
/* The caller frees these two results. The first is absolute, and has no link, `.` or `..`. */
char *system_real_path(const char *path);
char *system_link_target(const char *path);

int system_open(const char *path, bool for_writing);
/* Fails with EEXIST where the name is taken. */
int system_create(const char *path, struct permissions permissions);
/* A file that vanishes with the process unless it is given a name. Fails with ENOTSUP where the
 * system or the file system has none. */
int system_create_unnamed(const char *folder, struct permissions permissions);
bool system_name_unnamed(int file, const char *path);
/* A file to write and read back, which vanishes when it is closed. It lies where TMPDIR says, or
 * TMP on Windows. */
int system_create_scratch(void);
/* The file is closed even where this fails. Takes a negative number. */
bool system_close(int file);
/* Whether the process is near its limit on open files, going by one that it has just opened. */
bool system_is_short_of_files(int latest);

/* Returns how many bytes came, which is 0 only at the end. */
int64_t system_read(int file, int64_t offset, void *into, size_t size);
bool system_write(int file, int64_t offset, const void *bytes, size_t size);
/* Tells the disk how large a new file will be, where that makes writing it quicker. */
void system_reserve(int file, uint64_t size);
int64_t system_position(int file);
/* Waits until the disk has the contents. */
bool system_sync(int file);
/* Waits until the disk has the folder's names. Succeeds where that cannot be asked. */
bool system_sync_folder(const char *path);
/* Waits two seconds for the lock, which lasts until the file is closed; then fails with EAGAIN.
 * Succeeds where the file system has no locks. */
bool system_lock(int file);

/* Gives `to` the owner, the permissions and the attributes of `from`. `lost` is told of each
 * attribute that this user may not set, and with NULL of an owner that cannot be kept. */
typedef void property_loss(const char *attribute, void *context);
bool system_copy_properties(int from, int to, property_loss *lost, void *context);

/* Replaces `to` in one step. */
bool system_rename(const char *from, const char *to);
/* For a rename that failed with ETXTBSY, once this process has closed `to`: tries for two seconds
 * more. Before each try it asks `is_unchanged`, which sets errno where it says no. */
bool system_rename_when_free(const char *from, const char *to, bool (*is_unchanged)(const void *),
                             const void *context);
/* Removes a file or an empty folder. */
bool system_remove(const char *path);
bool system_make_folder(const char *path, bool is_private);
/* Gives `take` each name in the folder, in any order, until it returns false. */
bool system_list_folder(const char *path, bool (*take)(const char *name, void *context),
                        void *context);
/* No two running processes have the same, so it keeps their temporary names apart. */
unsigned long system_process_id(void);

#endif
