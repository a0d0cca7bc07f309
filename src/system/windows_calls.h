/* What the files for Windows share: its UTF-16, its handles and its errors in our terms. */
#ifndef OTMETA_SYSTEM_WINDOWS_CALLS_H
#define OTMETA_SYSTEM_WINDOWS_CALLS_H

#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include <stdbool.h>

enum {
    SHARE_ALL = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE
};

/* Sets errno from the last error of Windows, and returns false. */
bool windows_failed(void);

/* The caller frees these three results. With NULL, errno is set. */
wchar_t *windows_text(const char *text);
char *windows_utf8(const wchar_t *text);
/* The absolute form that has no limit on its length, `\\?\C:\…`, or a device's `\\.\…`. */
wchar_t *windows_path(const char *path);
bool windows_is_device(const wchar_t *path);
/* Whether one of its folders is a file. Windows says only that such a path is not found. */
bool windows_leads_through_file(const wchar_t *path);

HANDLE windows_handle(int file);
/* Opens what exists, a folder too, and bars no other program. Takes NULL, and fails with it. */
HANDLE windows_open(const wchar_t *path, DWORD access, DWORD flags);
/* The caller frees it. It has the long form, no link, and the letter case that is on the disk. */
wchar_t *windows_final_path(HANDLE handle);
bool windows_is_console(HANDLE handle);

#endif
