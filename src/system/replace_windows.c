/* Putting one file in the place of another on Windows, with the properties of the old one.
 * ReplaceFileW would do both, but in several steps, between which the font has no name. */
#include "system/files.h"
#include "system/windows_calls.h"

#include <aclapi.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>
#include <winioctl.h>

enum {
    /* MinGW-w64's headers lack these three of Windows 10. */
    RENAME_WITH_FLAGS = 22, /* FileRenameInfoEx */
    RENAME_REPLACES = 0x1,
    RENAME_OVER_OPEN_FILE = 0x2,

    KEPT_ATTRIBUTES = FILE_ATTRIBUTE_READONLY | FILE_ATTRIBUTE_HIDDEN | FILE_ATTRIBUTE_SYSTEM |
                      FILE_ATTRIBUTE_NOT_CONTENT_INDEXED,
    STREAM_PIECE = 16384
};

/* Who may do what with a file. All are NULL on a file system that keeps none of this. */
struct security {
    PSECURITY_DESCRIPTOR whole;
    PSID owner;
    PACL rights;
};

static struct security security_of(HANDLE handle)
{
    struct security found = {0};
    DWORD parts = OWNER_SECURITY_INFORMATION | DACL_SECURITY_INFORMATION;
    return GetSecurityInfo(handle, SE_FILE_OBJECT, parts, &found.owner, NULL, &found.rights, NULL,
                           &found.whole) == ERROR_SUCCESS
               ? found
               : (struct security){0};
}

/* Most files only inherit their rights from the folder, as the new one has done already. */
static bool copy_rights(struct security old, struct security fresh, HANDLE to)
{
    if (!old.rights || (fresh.rights && old.rights->AclSize == fresh.rights->AclSize &&
                        memcmp(old.rights, fresh.rights, old.rights->AclSize) == 0))
        return true;
    SECURITY_DESCRIPTOR_CONTROL control = 0;
    DWORD revision;
    GetSecurityDescriptorControl(old.whole, &control, &revision);
    DWORD parts = control & SE_DACL_PROTECTED ? PROTECTED_DACL_SECURITY_INFORMATION
                                              : UNPROTECTED_DACL_SECURITY_INFORMATION;
    return SetSecurityInfo(to, SE_FILE_OBJECT, parts | DACL_SECURITY_INFORMATION, NULL, NULL,
                           old.rights, NULL) == ERROR_SUCCESS;
}

static bool copy_owner(struct security old, struct security fresh, HANDLE to)
{
    if (!old.owner || !fresh.owner || EqualSid(old.owner, fresh.owner))
        return true;
    HANDLE again = ReOpenFile(to, WRITE_OWNER, SHARE_ALL, 0);
    if (again == INVALID_HANDLE_VALUE)
        return false;
    bool copied = SetKernelObjectSecurity(again, OWNER_SECURITY_INFORMATION, old.whole);
    CloseHandle(again);
    return copied;
}

static HANDLE open_stream(const wchar_t *path, const wchar_t *stream, DWORD access, DWORD manner)
{
    wchar_t *name = calloc(wcslen(path) + wcslen(stream) + 1, sizeof *name);
    HANDLE handle = name ? CreateFileW(wcscat(wcscpy(name, path), stream), access, SHARE_ALL, NULL,
                                       manner, 0, NULL)
                         : INVALID_HANDLE_VALUE;
    free(name);
    return handle;
}

static bool copy_stream(const wchar_t *from, const wchar_t *to, const wchar_t *stream)
{
    HANDLE old = open_stream(from, stream, GENERIC_READ, OPEN_EXISTING);
    HANDLE fresh = open_stream(to, stream, GENERIC_WRITE, CREATE_ALWAYS);
    char piece[STREAM_PIECE];
    bool ok = old != INVALID_HANDLE_VALUE && fresh != INVALID_HANDLE_VALUE;
    for (DWORD count = 1, written; ok && count;)
        ok = ReadFile(old, piece, sizeof piece, &count, NULL) &&
             WriteFile(fresh, piece, count, &written, NULL) && written == count;
    if (old != INVALID_HANDLE_VALUE)
        CloseHandle(old);
    if (fresh != INVALID_HANDLE_VALUE)
        CloseHandle(fresh);
    return ok;
}

/* NTFS keeps named streams beside a file's contents, such as the mark of a download. */
static void copy_streams(HANDLE from, HANDLE to, property_loss *lost, void *context)
{
    wchar_t *old = windows_final_path(from), *fresh = windows_final_path(to);
    WIN32_FIND_STREAM_DATA stream;
    HANDLE listing = old && fresh ? FindFirstStreamW(old, FindStreamInfoStandard, &stream, 0)
                                  : INVALID_HANDLE_VALUE;
    if (listing != INVALID_HANDLE_VALUE) {
        do {
            if (stream.cStreamName[1] == ':' || copy_stream(old, fresh, stream.cStreamName))
                continue;
            char *name = windows_utf8(stream.cStreamName);
            lost(name ? name : "of a named stream", context);
            free(name);
        } while (FindNextStreamW(listing, &stream));
        FindClose(listing);
    }
    free(old);
    free(fresh);
}

/* Compression is no attribute that can be set: the file system has to be asked for it. */
static bool compress(HANDLE file)
{
    USHORT format = COMPRESSION_FORMAT_DEFAULT;
    DWORD unused;
    return DeviceIoControl(file, FSCTL_SET_COMPRESSION, &format, sizeof format, NULL, 0, &unused,
                           NULL);
}

bool system_copy_properties(int from, int to, property_loss *lost, void *context)
{
    HANDLE source = windows_handle(from), target = windows_handle(to);
    copy_streams(source, target, lost, context);

    struct security old = security_of(source), fresh = security_of(target);
    if (!copy_owner(old, fresh, target))
        lost(NULL, context);
    if (!copy_rights(old, fresh, target))
        lost("DACL", context);
    LocalFree(old.whole);
    LocalFree(fresh.whole);

    FILE_BASIC_INFO found;
    if (!GetFileInformationByHandleEx(source, FileBasicInfo, &found, sizeof found))
        return windows_failed();
    if (found.FileAttributes & FILE_ATTRIBUTE_COMPRESSED && !compress(target))
        lost("of compression", context);
    FILE_BASIC_INFO kept = {.CreationTime = found.CreationTime,
                            .FileAttributes =
                                (found.FileAttributes & KEPT_ATTRIBUTES) | FILE_ATTRIBUTE_ARCHIVE};
    return SetFileInformationByHandle(target, FileBasicInfo, &kept, sizeof kept) ||
           windows_failed();
}

/* NTFS can replace a file whose readers allow it, as ours do. */
static bool rename_over_open_file(const wchar_t *from, const wchar_t *to)
{
    struct request {
        DWORD flags;
        HANDLE folder;
        DWORD name_size;
        wchar_t name[];
    };
    size_t name_size = wcslen(to) * sizeof *to, size = sizeof(struct request) + name_size + 2;
    struct request *request = calloc(1, size);
    HANDLE handle = windows_open(request ? from : NULL, DELETE, 0);
    bool renamed = false;
    if (handle != INVALID_HANDLE_VALUE) {
        request->flags = RENAME_REPLACES | RENAME_OVER_OPEN_FILE;
        request->name_size = (DWORD)name_size;
        memcpy(request->name, to, name_size);
        renamed = SetFileInformationByHandle(handle, (FILE_INFO_BY_HANDLE_CLASS)RENAME_WITH_FLAGS,
                                             request, (DWORD)size);
        CloseHandle(handle);
    }
    free(request);
    return renamed;
}

/* Windows says "access denied" of a file that is open, as of one that this user may not delete. */
static bool explain_refusal(const wchar_t *to)
{
    windows_failed();
    HANDLE handle = errno == EACCES ? windows_open(to, DELETE, 0) : INVALID_HANDLE_VALUE;
    if (handle != INVALID_HANDLE_VALUE) {
        CloseHandle(handle);
        errno = ETXTBSY;
    }
    return false;
}

static bool rename_wide(const wchar_t *from, const wchar_t *to)
{
    DWORD attributes = GetFileAttributesW(to);
    bool exists = attributes != INVALID_FILE_ATTRIBUTES;
    bool is_read_only = exists && attributes & FILE_ATTRIBUTE_READONLY;
    if (is_read_only)
        SetFileAttributesW(to, FILE_ATTRIBUTE_NORMAL);
    bool renamed = (exists && rename_over_open_file(from, to)) ||
                   MoveFileExW(from, to, MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH) ||
                   explain_refusal(to);
    if (is_read_only && !renamed)
        SetFileAttributesW(to, attributes);
    return renamed;
}

bool system_rename(const char *from, const char *to)
{
    wchar_t *wide_from = windows_path(from), *wide_to = wide_from ? windows_path(to) : NULL;
    bool renamed = wide_to && rename_wide(wide_from, wide_to);
    free(wide_from);
    free(wide_to);
    return renamed;
}

/* The file's own lock went with its last handle, so one with a name keeps every otmeta of this
 * user from coming between the check and the rename. */
static bool rename_if_unchanged(const char *from, const char *to,
                                bool (*is_unchanged)(const void *), const void *context)
{
    HANDLE turn = CreateMutexW(NULL, FALSE, L"otmeta-replace");
    if (!turn)
        return windows_failed();
    errno = ETXTBSY;
    DWORD wait = WaitForSingleObject(turn, 2000);
    bool has_turn = wait == WAIT_OBJECT_0 || wait == WAIT_ABANDONED;
    bool renamed = has_turn && is_unchanged(context) && system_rename(from, to);
    if (has_turn)
        ReleaseMutex(turn);
    CloseHandle(turn);
    return renamed;
}

bool system_rename_when_free(const char *from, const char *to, bool (*is_unchanged)(const void *),
                             const void *context)
{
    /* Virus scanners and the search index open each new file for a moment. */
    for (DWORD milliseconds = 1; !rename_if_unchanged(from, to, is_unchanged, context);
         milliseconds *= 2) {
        if (errno != ETXTBSY || milliseconds > 1024)
            return false;
        Sleep(milliseconds);
    }
    return true;
}
