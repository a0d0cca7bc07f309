/* Files on Windows, but for replacing one. The C library only numbers the handles: its own calls
 * take no UTF-8, bar renaming, and cannot tell one file from another. */
#include "system/files.h"
#include "system/windows_calls.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

enum {
    LARGEST_TRANSFER = 1 << 24,
    CONSOLE_PIECE = 4096,
    SCRATCH_ATTEMPTS = 1000,
    MOST_OPEN_FILES = 2048 /* in the C library of MinGW-w64 */
};

static uint64_t join(DWORD high, DWORD low)
{
    return (uint64_t)high << 32 | low;
}

/* Some shared folders give every file the number 0, and ReFS all ones where its own is too long. */
static uint64_t number_from_path(HANDLE handle)
{
    wchar_t *path = windows_final_path(handle);
    uint64_t number = 0;
    for (const wchar_t *at = path; at && *at; at++)
        number = number * 1000003 + *at;
    free(path);
    return number;
}

static bool describe(HANDLE handle, struct file_status *status)
{
    *status = (struct file_status){PATH_STREAM};
    DWORD type = GetFileType(handle);
    if (type == FILE_TYPE_CHAR || type == FILE_TYPE_PIPE)
        return true;
    BY_HANDLE_FILE_INFORMATION found;
    if (!GetFileInformationByHandle(handle, &found))
        return windows_failed();
    /* A file in OneDrive is a reparse point too, but does not stand for another name. */
    FILE_ATTRIBUTE_TAG_INFO tag;
    bool is_link = found.dwFileAttributes & FILE_ATTRIBUTE_REPARSE_POINT &&
                   GetFileInformationByHandleEx(handle, FileAttributeTagInfo, &tag, sizeof tag) &&
                   IsReparseTagNameSurrogate(tag.ReparseTag);
    uint64_t number = join(found.nFileIndexHigh, found.nFileIndexLow);
    *status = (struct file_status){
        .kind = is_link                                             ? PATH_LINK
                : found.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY ? PATH_FOLDER
                                                                    : PATH_FILE,
        .volume = found.dwVolumeSerialNumber,
        .number = number && number != UINT64_MAX ? number : number_from_path(handle),
        .size = join(found.nFileSizeHigh, found.nFileSizeLow),
        .modified = join(found.ftLastWriteTime.dwHighDateTime, found.ftLastWriteTime.dwLowDateTime),
        .has_other_links = found.nNumberOfLinks > 1,
        .is_read_only = found.dwFileAttributes & FILE_ATTRIBUTE_READONLY,
        .permissions = {MODE_PUBLIC, found.dwFileAttributes & FILE_ATTRIBUTE_ENCRYPTED},
    };
    return true;
}

bool system_status(int file, struct file_status *status)
{
    /* Input that cannot be described, such as a file from outside Wine, is read as a pipe is. */
    return describe(windows_handle(file), status) || file == STANDARD_INPUT;
}

bool system_status_at(const char *path, bool follows_links, struct file_status *status)
{
    wchar_t *wide = windows_path(path);
    /* Opening a pipe would use it up. */
    bool found = wide && windows_is_device(wide);
    HANDLE handle = windows_open(found ? NULL : wide, FILE_READ_ATTRIBUTES,
                                 follows_links ? 0 : FILE_FLAG_OPEN_REPARSE_POINT);
    if (found)
        *status = (struct file_status){PATH_STREAM};
    if (handle != INVALID_HANDLE_VALUE) {
        found = describe(handle, status);
        CloseHandle(handle);
    }
    free(wide);
    return found;
}

static HANDLE open_path(const char *path, DWORD access)
{
    wchar_t *wide = windows_path(path);
    HANDLE handle = windows_open(wide, access, 0);
    free(wide);
    return handle;
}

bool system_may_write(const char *path)
{
    HANDLE handle = open_path(path, FILE_WRITE_DATA);
    if (handle != INVALID_HANDLE_VALUE)
        return CloseHandle(handle);
    /* Whoever has it open may be done by the time that it is replaced. */
    return errno == ETXTBSY;
}

bool system_may_replace(const char *path, const char *folder, bool *keeps_owner)
{
    (void)folder;
    *keeps_owner = true;
    /* It waits as long as the rename would for a virus scanner to let go. */
    for (DWORD milliseconds = 1;; milliseconds *= 2) {
        HANDLE handle = open_path(path, DELETE);
        if (handle != INVALID_HANDLE_VALUE)
            return CloseHandle(handle);
        if (errno != ETXTBSY || milliseconds > 1024)
            return false;
        Sleep(milliseconds);
    }
}

/* From the long form to `C:/folder/file` or `//server/share/file`. */
static char *shorten(const wchar_t *wide)
{
    char *path = windows_utf8(wide);
    if (!path)
        return NULL;
    for (char *at = path; (at = strchr(at, '\\'));)
        *at = '/';
    if (strncmp(path, "//?/UNC/", 8) == 0)
        memmove(path + 2, path + 8, strlen(path + 8) + 1);
    else if (strncmp(path, "//?/", 4) == 0 && path[4] && path[5] == ':')
        memmove(path, path + 4, strlen(path + 4) + 1);
    return path;
}

char *system_real_path(const char *path)
{
    wchar_t *wide = windows_path(path), *final = NULL;
    bool exists = wide && windows_is_device(wide);
    HANDLE handle = windows_open(exists ? NULL : wide, FILE_READ_ATTRIBUTES, 0);
    if (handle != INVALID_HANDLE_VALUE) {
        exists = true;
        final = windows_final_path(handle); /* which some virtual drives cannot tell */
        CloseHandle(handle);
    }
    char *real = exists ? shorten(final ? final : wide) : NULL;
    free(final);
    free(wide);
    return real;
}

char *system_link_target(const char *path)
{
    return system_real_path(path);
}

static int number_for(HANDLE handle)
{
    if (handle == INVALID_HANDLE_VALUE)
        return -1;
    int file = _open_osfhandle((intptr_t)handle, _O_BINARY | _O_NOINHERIT);
    if (file < 0)
        CloseHandle(handle);
    return file;
}

int system_open(const char *path, bool for_writing)
{
    return number_for(open_path(path, for_writing ? GENERIC_WRITE : GENERIC_READ));
}

static int create(const wchar_t *path, DWORD access, DWORD flags)
{
    if (!path)
        return -1;
    HANDLE handle = CreateFileW(path, access, 0, NULL, CREATE_NEW, flags, NULL);
    return handle != INVALID_HANDLE_VALUE || windows_failed() ? number_for(handle) : -1;
}

/* Nobody else can open a new file until it is closed, so each is private for that long. */
int system_create(const char *path, struct permissions permissions)
{
    bool is_private = permissions.mode == MODE_PRIVATE;
    DWORD flags = permissions.is_encrypted ? FILE_ATTRIBUTE_ENCRYPTED : 0;
    const DWORD access = GENERIC_READ | GENERIC_WRITE;
    wchar_t *wide = windows_path(path);
    int file = create(wide, is_private ? access | WRITE_DAC : access, flags);
    /* A shared folder may let a user change files, but not their permissions. */
    if (file < 0 && errno == EACCES && is_private)
        file = create(wide, access, flags);
    free(wide);
    return file;
}

int system_create_unnamed(const char *folder, struct permissions permissions)
{
    (void)folder, (void)permissions;
    errno = ENOTSUP;
    return -1;
}

bool system_name_unnamed(int file, const char *path)
{
    (void)file, (void)path;
    errno = ENOTSUP;
    return false;
}

int system_create_scratch(void)
{
    wchar_t path[2 * MAX_PATH];
    DWORD length = GetTempPathW(MAX_PATH + 1, path);
    if (length == 0 || length > MAX_PATH) {
        errno = ENOENT;
        return -1;
    }
    int file = -1;
    errno = EEXIST;
    for (int attempt = 0; file < 0 && errno == EEXIST && attempt < SCRATCH_ATTEMPTS; attempt++) {
        swprintf(path + length, MAX_PATH, L"otmeta-%lu-%lu-%d.tmp", GetCurrentProcessId(),
                 GetCurrentThreadId(), attempt);
        file = create(path, GENERIC_READ | GENERIC_WRITE,
                      FILE_ATTRIBUTE_TEMPORARY | FILE_FLAG_DELETE_ON_CLOSE);
    }
    return file;
}

bool system_close(int file)
{
    return file < 0 || _close(file) == 0;
}

bool system_is_short_of_files(int latest)
{
    return latest >= MOST_OPEN_FILES / 4 * 3;
}

static DWORD at_most(size_t size, DWORD limit)
{
    return size < limit ? (DWORD)size : limit;
}

static bool seek(int file, int64_t position)
{
    return SetFilePointerEx(windows_handle(file), (LARGE_INTEGER){.QuadPart = position}, NULL,
                            FILE_BEGIN) ||
           windows_failed();
}

void system_reserve(int file, uint64_t size)
{
    (void)file, (void)size;
}

int64_t system_position(int file)
{
    LARGE_INTEGER position = {0};
    return SetFilePointerEx(windows_handle(file), position, &position, FILE_CURRENT) ||
                   windows_failed()
               ? position.QuadPart
               : -1;
}

/* A line that starts with Ctrl-Z ends the input. */
static int64_t read_console(HANDLE console, char *into, size_t size)
{
    wchar_t typed[CONSOLE_PIECE];
    DWORD count = 0;
    if (!ReadConsoleW(console, typed, at_most(size / 3, CONSOLE_PIECE), &count, NULL)) {
        windows_failed();
        return -1;
    }
    return count == 0 || typed[0] == 0x1A
               ? 0
               : WideCharToMultiByte(CP_UTF8, 0, typed, (int)count, into, 3 * (int)count, 0, 0);
}

int64_t system_read(int file, int64_t offset, void *into, size_t size)
{
    HANDLE handle = windows_handle(file);
    if (offset == AT_POSITION && windows_is_console(handle))
        return read_console(handle, into, size);
    /* A read at an offset moves the position, which only standard input goes on to use. */
    int64_t position = offset != AT_POSITION && file == STANDARD_INPUT ? system_position(file) : -1;
    OVERLAPPED place = {.Offset = (DWORD)offset, .OffsetHigh = (DWORD)(offset >> 32)};
    DWORD count = 0;
    bool ok = ReadFile(handle, into, at_most(size, LARGEST_TRANSFER), &count,
                       offset == AT_POSITION ? NULL : &place) ||
              GetLastError() == ERROR_HANDLE_EOF || GetLastError() == ERROR_BROKEN_PIPE ||
              windows_failed();
    return ok && (position < 0 || seek(file, position)) ? (int64_t)count : -1;
}

/* As UTF-16, text shows rightly whatever the console's code page is. Returns the bytes taken. */
static DWORD write_console(HANDLE console, const char *text, size_t size)
{
    wchar_t wide[CONSOLE_PIECE];
    DWORD taken = at_most(size, CONSOLE_PIECE), written;
    while (taken < size && taken > CONSOLE_PIECE - 3 && (text[taken] & 0xC0) == 0x80)
        taken--;
    int count = MultiByteToWideChar(CP_UTF8, 0, text, (int)taken, wide, CONSOLE_PIECE);
    return WriteConsoleW(console, wide, (DWORD)count, &written, NULL) ? taken : 0;
}

static bool write_all(HANDLE handle, const char *bytes, size_t size)
{
    bool is_console = windows_is_console(handle);
    for (DWORD count = 0; size; bytes += count, size -= count) {
        SetLastError(ERROR_DISK_FULL); /* for a write of nothing */
        if (is_console)
            count = write_console(handle, bytes, size);
        else if (!WriteFile(handle, bytes, at_most(size, LARGEST_TRANSFER), &count, NULL))
            count = 0;
        if (count == 0)
            return windows_failed();
    }
    return true;
}

bool system_write(int file, int64_t offset, const void *bytes, size_t size)
{
    if (offset == AT_POSITION)
        return write_all(windows_handle(file), bytes, size);
    int64_t position = system_position(file);
    return position >= 0 && seek(file, offset) && write_all(windows_handle(file), bytes, size) &&
           seek(file, position);
}

bool system_sync(int file)
{
    return FlushFileBuffers(windows_handle(file)) || GetLastError() == ERROR_INVALID_FUNCTION ||
           GetLastError() == ERROR_NOT_SUPPORTED || windows_failed();
}

/* NTFS puts a rename in its journal, and writes that out with the folder. */
bool system_sync_folder(const char *path)
{
    HANDLE handle = open_path(path, FILE_WRITE_DATA);
    if (handle != INVALID_HANDLE_VALUE) {
        FlushFileBuffers(handle); /* which other file systems refuse */
        CloseHandle(handle);
    }
    return true;
}

bool system_lock(int file)
{
    /* Windows bars reads of a locked range, so this one lies beyond the end of any font. */
    OVERLAPPED place = {.OffsetHigh = 0x7FFFFFFF};
    const DWORD flags = LOCKFILE_EXCLUSIVE_LOCK | LOCKFILE_FAIL_IMMEDIATELY;
    for (DWORD milliseconds = 1; !LockFileEx(windows_handle(file), flags, 0, 1, 0, &place);
         milliseconds *= 2) {
        if (GetLastError() != ERROR_LOCK_VIOLATION)
            return true;
        errno = EAGAIN;
        if (milliseconds > 1024)
            return false;
        Sleep(milliseconds);
    }
    return true;
}

bool system_remove(const char *path)
{
    wchar_t *wide = windows_path(path);
    DWORD attributes = wide ? GetFileAttributesW(wide) : INVALID_FILE_ATTRIBUTES;
    bool exists = attributes != INVALID_FILE_ATTRIBUTES;
    if (exists && attributes & FILE_ATTRIBUTE_READONLY)
        SetFileAttributesW(wide, FILE_ATTRIBUTE_NORMAL);
    bool is_folder = exists && attributes & FILE_ATTRIBUTE_DIRECTORY;
    bool removed = wide && ((is_folder ? RemoveDirectoryW : DeleteFileW)(wide) || windows_failed());
    free(wide);
    return removed;
}

/* A private folder is made among the user's temporary files, which others cannot read. */
bool system_make_folder(const char *path, bool is_private)
{
    (void)is_private;
    wchar_t *wide = windows_path(path);
    bool made = wide && (CreateDirectoryW(wide, NULL) || windows_failed());
    /* The root of a drive is refused for another reason. */
    if (wide && !made && GetFileAttributesW(wide) != INVALID_FILE_ATTRIBUTES)
        errno = EEXIST;
    else if (wide && !made && errno == ENOENT && windows_leads_through_file(wide))
        errno = ENOTDIR;
    free(wide);
    return made;
}

static HANDLE start_listing(const char *path, WIN32_FIND_DATAW *entry)
{
    wchar_t *folder = windows_path(path);
    size_t length = folder ? wcslen(folder) : 0;
    wchar_t *pattern = folder ? realloc(folder, length * sizeof *folder + sizeof L"\\*") : NULL;
    HANDLE listing = INVALID_HANDLE_VALUE;
    SetLastError(ERROR_SUCCESS);
    if (pattern) {
        wcscpy(pattern + length - (pattern[length - 1] == '\\'), L"\\*");
        listing = FindFirstFileExW(pattern, FindExInfoBasic, entry, FindExSearchNameMatch, NULL, 0);
        if (listing == INVALID_HANDLE_VALUE)
            windows_failed();
    }
    DWORD error = GetLastError();
    free(pattern ? pattern : folder);
    SetLastError(error);
    return listing;
}

bool system_list_folder(const char *path, bool (*take)(const char *name, void *context),
                        void *context)
{
    WIN32_FIND_DATAW entry;
    HANDLE listing = start_listing(path, &entry);
    /* The root of an empty drive lacks even `.` and `..`. */
    if (listing == INVALID_HANDLE_VALUE)
        return GetLastError() == ERROR_FILE_NOT_FOUND;
    bool ok;
    do {
        char *name = windows_utf8(entry.cFileName);
        ok = name && take(name, context);
        free(name);
    } while (ok && FindNextFileW(listing, &entry));
    ok = ok && (GetLastError() == ERROR_NO_MORE_FILES || windows_failed());
    FindClose(listing);
    return ok;
}

unsigned long system_process_id(void)
{
    return GetCurrentProcessId();
}
