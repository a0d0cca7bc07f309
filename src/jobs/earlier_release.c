/* Reads the release that --like names: one font, or every font below a folder. */
#include "jobs/request.h"

#include "base/path.h"

#include <errno.h>

struct search {
    struct roster *faces;
    struct buffer path;
    struct report *report;
    bool has_failed; /* and has said why */
};

static bool add_file(struct search *search)
{
    const char *path = arena_string(&search->faces->arena, buffer_string(&search->path));
    if (!path || search->path.failed)
        return report_no_memory(search->report);
    struct font *font = NULL;
    struct place outer = report_enter_font(search->report, path);
    bool ok = font_open_path(&font, path, search->report) &&
              roster_add_font(search->faces, font, NULL, ROSTER_HEADERS, search->report);
    font_close(font);
    report_restore(search->report, outer);
    return ok;
}

static bool add_folder(struct search *search);

/* A link to a folder is not followed, since it may lead in a circle. */
static bool add_entry(const char *name, void *context)
{
    struct search *search = context;
    if (strcmp(name, ".") == 0 || strcmp(name, "..") == 0)
        return true;
    size_t folder_size = search->path.size;
    path_join(&search->path, name);
    const char *path = buffer_string(&search->path);
    struct file_status status;
    if (search->path.failed)
        search->has_failed = !report_no_memory(search->report);
    else if (system_status_at(path, false, &status) && status.kind == PATH_FOLDER)
        search->has_failed = !add_folder(search);
    else if (path_looks_like_font(name) && path_kind(path) == PATH_FILE)
        search->has_failed = !add_file(search);
    buffer_truncate(&search->path, folder_size);
    return !search->has_failed;
}

static bool add_folder(struct search *search)
{
    const char *folder = arena_string(&search->faces->arena, buffer_string(&search->path));
    if (!folder)
        return report_no_memory(search->report);
    if (!system_list_folder(folder, add_entry, search) && !search->has_failed)
        return report_errno(search->report, errno, "cannot search '%s' for fonts", folder);
    return !search->has_failed;
}

bool read_like(const struct setting *setting)
{
    struct roster faces = {0}, *earlier = setting->member;
    struct search search = {&faces, .report = setting->report};
    buffer_append_string(&search.path, setting->value);
    bool ok = path_kind(setting->value) == PATH_FOLDER ? add_folder(&search) : add_file(&search);
    buffer_free(&search.path);
    if (ok && !faces.count)
        ok = report_error(setting->report, "no-fonts",
                          "'%s' holds no font; give --like the earlier release", setting->value);
    ok = ok && roster_finish(&faces, setting->report);
    roster_free(ok ? earlier : &faces);
    if (ok) {
        *earlier = faces;
        setting->request->metrics.like = earlier;
    }
    return ok;
}
