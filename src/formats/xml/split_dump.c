#include "formats/xml/xml_read.h"

#include "base/path.h"
#include "base/text.h"

#include <errno.h>
#include <stdlib.h>

static bool refuse(struct span src, const char *cause, struct report *report)
{
    return report_error(report, "src-refused", "src=\"%.*s\" %s", QUOTED(src), cause);
}

static bool open_beneath(struct source **source, const char *folder, const char *path,
                         struct span src, struct report *report)
{
    char *real_folder = system_real_path(folder);
    char *real = real_folder ? system_real_path(path) : NULL;
    bool ok;
    if (!real)
        ok = report_errno(report, errno, "cannot open %s", path);
    else if (!path_is_within(span_of_string(real), span_of_string(real_folder)))
        ok = refuse(src, "leads outside the patch's folder; copy that file into it", report);
    else if (path_kind(real) != PATH_FILE)
        ok = refuse(src, "is not an ordinary file", report);
    else
        ok = source_open_path(source, real, report);
    free(real_folder);
    free(real);
    return ok;
}

bool split_dump_open(struct source **source, const char *index_path, struct span src,
                     struct buffer *path, struct report *report)
{
    if (!index_path)
        return refuse(src, "needs a folder to start from; name the patch as a file", report);
    size_t folder_length = path_folder_length(index_path);
    struct buffer folder = {0};
    buffer_append(&folder, index_path, folder_length);
    buffer_append_u8(&folder, '.');
    for (size_t i = 0; i < src.size; i++)
        buffer_append_u8(path, src.data[i] == '\\' ? '/' : src.data[i]);
    if (!path_is_absolute(buffer_string(path)))
        text_replace(path, 0, 0, (struct span){(const uint8_t *)index_path, folder_length});
    bool ok = folder.failed || path->failed
                  ? report_no_memory(report)
                  : open_beneath(source, buffer_string(&folder), buffer_string(path), src, report);
    buffer_free(&folder);
    return ok;
}
