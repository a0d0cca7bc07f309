/* Saving fonts to files: all are written before the first is put in place. */
#include "api/handles.h"

#include "base/path.h"
#include "base/sink.h"

#include <stdlib.h>

struct saving {
    otmeta_font *font;
    const char *path;
    bool is_in_place;
    struct staged_file *staged; /* NULL where there is nothing to put in place */
    struct buffer folder;       /* to be synced */
};

static bool is_own_file(struct font *font, const char *path)
{
    const struct source_file *file = source_file(font_source(font));
    struct file_status status;
    return file && system_status_at(path, true, &status) && is_same_file(&status, &file->version);
}

static bool stage(struct saving *saving, struct report *report)
{
    struct font *font = saving->font->font;
    bool is_needed = true;
    saving->is_in_place = is_own_file(font, saving->path);
    if (saving->is_in_place && !saving->font->was_rewritten &&
        !font_is_changed(font, &is_needed, report))
        return false;
    if (!is_needed)
        return true;
    struct sink *sink = NULL;
    struct sink_options options = {saving->font->force, font_source(font)};
    sink_folder_to_sync(saving->path, &saving->folder);
    bool ok = (!saving->folder.failed || report_no_memory(report)) &&
              sink_open_path(&sink, saving->path, options, report) &&
              font_write(font, sink, report) && sink_stage(sink, &saving->staged, report);
    sink_close(sink);
    return ok;
}

static bool check(struct saving *saving, struct report *report)
{
    return staged_check(saving->staged, report);
}

static bool commit(struct saving *saving, struct report *report)
{
    saving->font->was_rewritten |= saving->is_in_place && saving->staged;
    return staged_commit(saving->staged, font_source(saving->font->font), report) &&
           sink_sync_folder(buffer_string(&saving->folder), report);
}

static bool for_each(struct saving *savings, size_t count, struct report *report,
                     bool (*step)(struct saving *saving, struct report *report))
{
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        /* A report of its own, since only some of the fonts may be strict. */
        struct report own = {.place.font = font_name(savings[i].font->font),
                             .is_strict = savings[i].font->strict};
        ok = step(&savings[i], &own);
        report_absorb(report, &own);
    }
    return ok;
}

static int compare_paths(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static bool check_paths_differ(const char *const *paths, size_t count, struct arena *arena,
                               struct report *report)
{
    const char **reals = arena_alloc(arena, count, sizeof *reals);
    for (size_t i = 0; reals && i < count; i++) {
        struct buffer real = {0};
        real_path(paths[i], &real);
        reals[i] = buffer_release(&real);
        if (!arena_adopt(arena, (void *)reals[i]))
            return report_no_memory(report);
    }
    if (!reals)
        return report_no_memory(report);
    qsort(reals, count, sizeof *reals, compare_paths);
    for (size_t i = 1; i < count; i++)
        if (compare_paths(&reals[i - 1], &reals[i]) == 0)
            return report_error(report, "output-collision",
                                "two fonts would both be written to %s; give each its own path",
                                reals[i]);
    return true;
}

otmeta_status otmeta_fonts_save(otmeta_font *const *fonts, size_t count, const char *const *paths,
                                otmeta_report *report)
{
    struct report own = {0};
    struct arena arena = {0};
    struct saving *savings = arena_alloc(&arena, count, sizeof *savings);
    if (!savings)
        return finish_call(report_no_memory(&own), &own, report);
    for (size_t i = 0; i < count; i++)
        savings[i] = (struct saving){fonts[i], paths[i]};
    bool ok = (count < 2 || check_paths_differ(paths, count, &arena, &own)) &&
              for_each(savings, count, &own, stage) &&
              (count < 2 || for_each(savings, count, &own, check)) &&
              for_each(savings, count, &own, commit);
    for (size_t i = 0; i < count; i++) {
        staged_discard(savings[i].staged);
        buffer_free(&savings[i].folder);
    }
    arena_free(&arena);
    return finish_call(ok, &own, report);
}

otmeta_status otmeta_font_save(otmeta_font *font, const char *path, otmeta_report *report)
{
    return otmeta_fonts_save(&font, 1, &path, report);
}
