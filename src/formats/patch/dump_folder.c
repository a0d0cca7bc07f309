#include "formats/patch/dump_folder.h"

#include "base/path.h"
#include "base/text.h"
#include "formats/text_input.h"

#include <errno.h>
#include <stdlib.h>

/* The two paths go down their folders together. */
struct walk {
    struct dump_folder *folder;
    struct buffer dump, font;
    struct arena *arena;
    struct report *report;
};

static bool add_pair(struct walk *walk)
{
    if (path_kind(buffer_string(&walk->font)) != PATH_FILE) {
        struct place outside = report_enter_line(walk->report, buffer_string(&walk->dump), 0);
        report_error(walk->report, "font-absent",
                     "there is no font %s for this dump; name the folder that 'otmeta dump -d' was "
                     "given, or move the dump away",
                     buffer_string(&walk->font));
        report_restore(walk->report, outside);
        return false;
    }
    struct dump_folder *folder = walk->folder;
    struct buffer real = {0};
    real_path(buffer_string(&walk->font), &real);
    struct dump_pair pair = {text_release(&real, walk->arena),
                             arena_string(walk->arena, buffer_string(&walk->dump))};
    struct dump_pair *pairs = arena_grow(walk->arena, folder->pairs, folder->count, sizeof pair);
    if (!pairs || !pair.real_font_path || !pair.dump_path)
        return report_no_memory(walk->report);
    folder->pairs = pairs;
    pairs[folder->count++] = pair;
    return true;
}

static bool walk_folder(struct walk *walk);

static bool visit(struct walk *walk, const char *name)
{
    struct file_status status;
    if (walk->dump.failed || walk->font.failed)
        return report_no_memory(walk->report);
    if (system_status_at(buffer_string(&walk->dump), false, &status) && status.kind == PATH_FOLDER)
        return walk_folder(walk);
    bool is_json = text_equals_any_case(span_of_string(path_extension(name)), ".json");
    if (!is_json && !text_equals_any_case(span_of_string(path_extension(name)), ".ttx"))
        return true;
    buffer_truncate(&walk->font, walk->font.size - strlen(path_extension(name)));
    /* JSON has other uses, so it counts only where its name holds a font's, extension and all. */
    return (is_json && !has_font_extension(buffer_string(&walk->font))) || add_pair(walk);
}

static bool walk_folder(struct walk *walk)
{
    struct folder_listing listing;
    bool is_listed = path_list_folder(buffer_string(&walk->dump), &listing);
    bool ok = is_listed ||
              report_errno(walk->report, errno, "cannot read %s", buffer_string(&walk->dump));
    size_t dump_size = walk->dump.size, font_size = walk->font.size;
    for (size_t i = 0; is_listed && i < listing.count; i++) {
        path_join(&walk->dump, listing.names[i]);
        path_join(&walk->font, listing.names[i]);
        ok &= strncmp(listing.names[i], "._", 2) == 0 || visit(walk, listing.names[i]);
        buffer_truncate(&walk->dump, dump_size);
        buffer_truncate(&walk->font, font_size);
    }
    arena_free(&listing.arena);
    return ok;
}

static int compare_fonts(const void *a, const void *b)
{
    const struct dump_pair *first = a, *second = b;
    return strcmp(first->real_font_path, second->real_font_path);
}

/* A font and a symlink to it have a dump each. Were both applied, the unedited one would undo the
 * other in the next run. */
static bool check_twins(const char *first, const char *second, struct report *report)
{
    struct buffer a = {0}, b = {0};
    bool ok = text_input_load_path(first, &a, report) && text_input_load_path(second, &b, report) &&
              (span_equal(buffer_span(&a), buffer_span(&b)) ||
               report_error(report, "conflicting-values",
                            "%s and %s are dumps of one font, and differ; keep one of them", first,
                            second));
    buffer_free(&a);
    buffer_free(&b);
    return ok;
}

bool dump_folder_open(struct dump_folder *folder, const char *dumps, const char *fonts,
                      struct arena *arena, struct report *report)
{
    struct walk walk = {folder, .arena = arena, .report = report};
    buffer_append_string(&walk.dump, dumps);
    buffer_append_string(&walk.font, fonts);
    bool ok = walk_folder(&walk);
    buffer_free(&walk.dump);
    buffer_free(&walk.font);
    if (!ok || !folder->count)
        return ok && report_error(report, "empty-patch",
                                  "%s holds no dump; the folder that 'otmeta dump -d' wrote comes "
                                  "before that of the fonts",
                                  dumps);
    struct dump_pair *pairs = folder->pairs;
    qsort(pairs, folder->count, sizeof *pairs, compare_fonts);
    for (size_t i = 1; i < folder->count; i++)
        if (compare_fonts(&pairs[i - 1], &pairs[i]) == 0)
            ok &= check_twins(pairs[i - 1].dump_path, pairs[i].dump_path, report);
    return ok;
}

bool dump_folder_find(const struct dump_folder *folder, const char *font_path,
                      const char **dump_path, struct report *report)
{
    struct buffer real = {0};
    real_path(font_path, &real);
    struct dump_pair wanted = {buffer_string(&real)};
    const struct dump_pair *found =
        bsearch(&wanted, folder->pairs, folder->count, sizeof wanted, compare_fonts);
    *dump_path = found ? found->dump_path : NULL;
    bool ok = !real.failed || report_no_memory(report);
    buffer_free(&real);
    return ok;
}
