#include "formats/xml/split_dump.h"

#include "base/text.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>

static bool refuse(struct span src, const char *cause, struct report *report)
{
    return report_error(report, "src-refused", "src=\"%.*s\" %s", QUOTED(src), cause);
}

static bool is_beneath(const char *path, const char *folder)
{
    size_t length = strcmp(folder, "/") == 0 ? 0 : strlen(folder);
    return strncmp(path, folder, length) == 0 && path[length] == '/';
}

static bool open_beneath(struct source **source, const char *folder, const char *path,
                         struct span src, struct report *report)
{
    char *real_folder = realpath(folder, NULL);
    char *real_path = real_folder ? realpath(path, NULL) : NULL;
    struct stat status;
    bool ok;
    if (!real_path || stat(real_path, &status) != 0)
        ok = report_errno(report, errno, "cannot open %s", path);
    else if (!is_beneath(real_path, real_folder))
        ok = refuse(src, "leads outside the patch's folder; copy that file into it", report);
    else if (!S_ISREG(status.st_mode))
        ok = refuse(src, "is not an ordinary file", report);
    else
        ok = source_open_path(source, real_path, report);
    free(real_folder);
    free(real_path);
    return ok;
}

bool split_dump_open(struct source **source, const char *index_path, struct span src,
                     struct buffer *path, struct report *report)
{
    if (!index_path)
        return refuse(src, "needs a folder to start from; name the patch as a file", report);
    const char *slash = strrchr(index_path, '/');
    size_t folder_length = slash ? (size_t)(slash - index_path) + 1 : 0;
    struct buffer folder = {0};
    buffer_append(&folder, index_path, folder_length);
    buffer_append_u8(&folder, '.');
    if (src.size == 0 || src.data[0] != '/')
        buffer_append(path, index_path, folder_length);
    for (size_t i = 0; i < src.size; i++)
        buffer_append_u8(path, src.data[i] == '\\' ? '/' : src.data[i]);
    bool ok = folder.failed || path->failed
                  ? report_no_memory(report)
                  : open_beneath(source, buffer_string(&folder), buffer_string(path), src, report);
    buffer_free(&folder);
    return ok;
}
