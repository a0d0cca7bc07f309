#include "system/windows_calls.h"

#include <errno.h>
#include <io.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

enum {
    LONGEST_NAME = 255,
    PREFIX_ROOM = 8
};

static int errno_of(DWORD error)
{
    switch (error) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
    case ERROR_INVALID_DRIVE:
    case ERROR_BAD_NETPATH:
    case ERROR_BAD_NET_NAME:
    case ERROR_BAD_PATHNAME:
    case ERROR_INVALID_NAME:
    case ERROR_DELETE_PENDING:
        return ENOENT;
    case ERROR_ACCESS_DENIED:
    case ERROR_PRIVILEGE_NOT_HELD:
        return EACCES;
    case ERROR_SHARING_VIOLATION:
    case ERROR_LOCK_VIOLATION:
    case ERROR_USER_MAPPED_FILE:
        return ETXTBSY;
    case ERROR_FILE_EXISTS:
    case ERROR_ALREADY_EXISTS:
        return EEXIST;
    case ERROR_DISK_FULL:
    case ERROR_HANDLE_DISK_FULL:
        return ENOSPC;
    case ERROR_NOT_ENOUGH_MEMORY:
    case ERROR_OUTOFMEMORY:
        return ENOMEM;
    case ERROR_BROKEN_PIPE:
    case ERROR_NO_DATA:
    case ERROR_PIPE_NOT_CONNECTED:
        return EPIPE;
    case ERROR_DIRECTORY:
        return ENOTDIR;
    case ERROR_FILENAME_EXCED_RANGE:
        return ENAMETOOLONG;
    case ERROR_TOO_MANY_OPEN_FILES:
        return EMFILE;
    case ERROR_WRITE_PROTECT:
        return EROFS;
    case ERROR_INVALID_HANDLE:
        return EBADF;
    case ERROR_NO_UNICODE_TRANSLATION:
        return EILSEQ;
    default:
        return EIO;
    }
}

bool windows_failed(void)
{
    errno = errno_of(GetLastError());
    return false;
}

wchar_t *windows_text(const char *text)
{
    int size = MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, text, -1, NULL, 0);
    wchar_t *wide = size || windows_failed() ? calloc((size_t)size, sizeof *wide) : NULL;
    if (wide)
        MultiByteToWideChar(CP_UTF8, 0, text, -1, wide, size);
    return wide;
}

char *windows_utf8(const wchar_t *text)
{
    int size = WideCharToMultiByte(CP_UTF8, 0, text, -1, NULL, 0, NULL, NULL);
    char *narrow = size || windows_failed() ? malloc((size_t)size) : NULL;
    if (narrow)
        WideCharToMultiByte(CP_UTF8, 0, text, -1, narrow, size, NULL, NULL);
    return narrow;
}

bool windows_is_device(const wchar_t *path)
{
    return wcsncmp(path, L"\\\\.\\", 4) == 0;
}

/* `full` lies at the end of `path`, and moves to its start behind the prefix. */
static void lengthen(wchar_t *path, const wchar_t *full)
{
    bool is_long = windows_is_device(full) || wcsncmp(full, L"\\\\?\\", 4) == 0;
    bool is_shared = !is_long && full[0] == '\\';
    wcscpy(path, is_long ? L"" : is_shared ? L"\\\\?\\UNC" : L"\\\\?\\");
    full += is_shared;
    wmemmove(path + wcslen(path), full, wcslen(full) + 1);
}

/* Windows would take `A:B.ttf` in a folder for a hidden stream of the file A, and `Nul.ttf` for a
 * device, so a font written to either would be lost. */
static bool names_what_it_seems(const wchar_t *given, const wchar_t *path)
{
    if (windows_is_device(path))
        return !wcspbrk(given, L"/\\.") || wcsspn(given, L"/\\") == 2;
    const wchar_t *colon = wcsrchr(path, ':');
    return !colon || colon == path + wcslen(L"\\\\?\\C");
}

/* Windows calls a name that is too long invalid, as it does a wildcard. */
static bool has_long_name(const wchar_t *path)
{
    for (size_t length; *path; path += length + (path[length] != 0))
        if ((length = wcscspn(path, L"\\")) > LONGEST_NAME)
            return true;
    return false;
}

wchar_t *windows_path(const char *path)
{
    wchar_t *given = windows_text(path);
    if (!given)
        return NULL;
    DWORD size = GetFullPathNameW(given, 0, NULL, NULL);
    wchar_t *result = size || windows_failed() ? calloc(PREFIX_ROOM + size, sizeof *result) : NULL;
    if (result) {
        GetFullPathNameW(given, size, result + PREFIX_ROOM, NULL);
        lengthen(result, result + PREFIX_ROOM);
    }
    if (result && (has_long_name(result) || !names_what_it_seems(given, result))) {
        errno = has_long_name(result) ? ENAMETOOLONG : EINVAL;
        free(result);
        result = NULL;
    }
    free(given);
    return result;
}

HANDLE windows_handle(int file)
{
    /* The C library returns the handle as a number. */
    intptr_t number = file < 0 ? -1 : _get_osfhandle(file);
    return number < 0 ? INVALID_HANDLE_VALUE : (HANDLE)number;
}

bool windows_leads_through_file(const wchar_t *path)
{
    wchar_t *start = _wcsdup(path);
    DWORD attributes = INVALID_FILE_ATTRIBUTES;
    for (wchar_t *slash; start && attributes == INVALID_FILE_ATTRIBUTES &&
                         (slash = wcsrchr(start, '\\')) && slash > start + wcslen(L"\\\\?\\C:");) {
        *slash = 0;
        attributes = GetFileAttributesW(start);
    }
    free(start);
    return !(attributes & FILE_ATTRIBUTE_DIRECTORY);
}

HANDLE windows_open(const wchar_t *path, DWORD access, DWORD flags)
{
    if (!path)
        return INVALID_HANDLE_VALUE;
    HANDLE handle = CreateFileW(path, access, SHARE_ALL, NULL, OPEN_EXISTING,
                                flags | FILE_FLAG_BACKUP_SEMANTICS, NULL);
    if (handle == INVALID_HANDLE_VALUE) {
        bool lacks_folder = GetLastError() == ERROR_PATH_NOT_FOUND;
        windows_failed();
        if (lacks_folder && windows_leads_through_file(path))
            errno = ENOTDIR;
    }
    return handle;
}

wchar_t *windows_final_path(HANDLE handle)
{
    DWORD size = GetFinalPathNameByHandleW(handle, NULL, 0, 0);
    wchar_t *path = size || windows_failed() ? calloc(size + 1, sizeof *path) : NULL;
    if (path)
        GetFinalPathNameByHandleW(handle, path, size + 1, 0);
    return path;
}

bool windows_is_console(HANDLE handle)
{
    DWORD mode;
    return GetFileType(handle) == FILE_TYPE_CHAR && GetConsoleMode(handle, &mode);
}
