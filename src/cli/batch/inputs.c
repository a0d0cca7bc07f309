#include "cli/batch/inputs.h"

#include "base/path.h"
#include "base/text.h"
#include "cli/batch/streams.h"
#include "formats/text_input.h"
#include "system/conventions.h"
#include "system/process.h"

#include <errno.h>
#include <stdlib.h>

struct search {
    struct inputs *inputs;
    struct report *report;
    bool may_find_none;
    bool takes_links;       /* to fonts, in a folder */
    struct buffer found;    /* of struct input */
    struct buffer excluded; /* the real path of -d's directory */
    struct buffer release;  /* that of the old release, which is searched only where it is named */
    /* Of the PATH being searched. Symlinks to folders below it are not followed, so a file's real
     * path is the root's and then its relative one. */
    struct buffer path, real;
    size_t root_size, real_root_size;
    bool has_failed; /* and has said why */
};

static bool add_input(struct search *search, size_t relative_at, bool is_stream)
{
    bool same = span_equal(buffer_span(&search->path), buffer_span(&search->real));
    const char *path = arena_string(&search->inputs->arena, buffer_string(&search->path));
    const char *real =
        same ? path : arena_string(&search->inputs->arena, buffer_string(&search->real));
    if (!path || !real)
        return report_no_memory(search->report);
    const char *relative = path + relative_at;
    struct input input = {path, relative + strspn(relative, SYSTEM_SLASHES), real, is_stream,
                          false};
    buffer_append(&search->found, &input, sizeof input);
    return !search->found.failed || report_no_memory(search->report);
}

static bool report_unreadable(struct search *search, int number)
{
    struct place outside = report_enter_font(search->report, buffer_string(&search->path));
    report_errno(search->report, number, "cannot search it for fonts");
    report_restore(search->report, outside);
    search->inputs->is_incomplete = true;
    return number != ENOMEM;
}

static bool add_link(struct search *search, struct span target)
{
    struct inputs *inputs = search->inputs;
    if (!add_input(search, search->root_size, false))
        return false;
    struct input *input = (void *)(search->found.data + search->found.size - sizeof *input);
    input->link = input->real;
    input->real = (const char *)arena_copy(&inputs->arena, target);
    return input->real || report_no_memory(search->report);
}

/* A link to a folder could lead in a circle, and -i would edit a font that was not named. */
static bool search_link(struct search *search, const char *name)
{
    const char *path = buffer_string(&search->path);
    enum path_kind target = path_kind(path);
    bool is_font = target != PATH_FOLDER && path_looks_like_font(name);
    if (target == PATH_MISSING && is_font && errno != ENOENT && errno != ELOOP)
        return report_unreadable(search, errno);
    if (!is_font && target != PATH_FOLDER)
        return true;
    struct buffer real = {0};
    real_path(path, &real);
    bool ok = !real.failed || report_no_memory(search->report);
    struct span root = {search->real.data, search->real_root_size};
    if (ok && target == PATH_FILE && search->takes_links) {
        ok = add_link(search, buffer_span(&real));
    } else if (ok && (target == PATH_MISSING || !path_is_within(buffer_span(&real), root))) {
        struct place outside = report_enter_font(search->report, path);
        report_warning(search->report, "symlink-skipped",
                       target == PATH_MISSING
                           ? "skipped this symlink, since %s is not there"
                           : "skipped this symlink to %s; name it as a PATH to follow it",
                       buffer_string(&real));
        report_restore(search->report, outside);
    }
    buffer_free(&real);
    return ok;
}

static bool search_directory(struct search *search);

static bool search_entry(struct search *search, const char *name)
{
    struct file_status status;
    if (search->path.failed || search->real.failed)
        return report_no_memory(search->report);
    /* Another program's temporary file may be gone by now. */
    if (!system_status_at(buffer_string(&search->path), false, &status))
        return errno == ENOENT || report_unreadable(search, errno);
    if (status.kind == PATH_LINK)
        return search_link(search, name);
    if (status.kind == PATH_FOLDER)
        return span_equal(buffer_span(&search->real), buffer_span(&search->release)) ||
               search_directory(search);
    if (status.kind == PATH_FILE && path_looks_like_font(name))
        return add_input(search, search->root_size, false);
    return true;
}

static bool is_excluded(const struct search *search)
{
    return span_equal(buffer_span(&search->real), buffer_span(&search->excluded));
}

static bool search_directory(struct search *search)
{
    if (is_excluded(search))
        return true;
    struct folder_listing listing;
    bool is_listed = path_list_folder(buffer_string(&search->path), &listing);
    bool ok = is_listed || report_unreadable(search, errno);
    size_t path_size = search->path.size, real_size = search->real.size;
    for (size_t i = 0; is_listed && ok && i < listing.count; i++) {
        path_join(&search->path, listing.names[i]);
        path_join(&search->real, listing.names[i]);
        ok = search_entry(search, listing.names[i]);
        buffer_truncate(&search->path, path_size);
        buffer_truncate(&search->real, real_size);
    }
    arena_free(&listing.arena);
    return ok;
}

static bool search_root(struct search *search)
{
    size_t found = search->found.size, messages = report_count(search->report);
    search->inputs->is_alone = false;
    search->root_size = search->path.size;
    search->real_root_size = search->real.size;
    if (!search_directory(search))
        return false;
    struct input *inputs = (void *)search->found.data;
    for (size_t i = found / sizeof *inputs; i < search->found.size / sizeof *inputs; i++)
        inputs[i].is_from_folder = true;
    if (search->found.size > found || report_count(search->report) > messages)
        return true;
    struct place outside = report_enter_font(search->report, buffer_string(&search->path));
    bool is_expected = search->may_find_none && !is_excluded(search);
    report_add(search->report, is_expected ? SEVERITY_NOTICE : SEVERITY_WARNING, "no-fonts", "%s",
               is_excluded(search)
                   ? "the directory of -d is never searched; to replace fonts, use -i"
                   : "holds no .ttf, .otf, .ttc, .otc, .otb, .woff or .woff2 file");
    report_restore(search->report, outside);
    return true;
}

/* A path that does not exist is kept, to fail in its turn like any bad font. */
static bool add_path(struct search *search, struct span text)
{
    buffer_truncate(&search->path, 0);
    buffer_truncate(&search->real, 0);
    buffer_append_span(&search->path, text);
    const char *path = buffer_string(&search->path);
    if (is_standard_stream(path) || !*path)
        buffer_append_string(&search->real, path);
    else
        real_path(path, &search->real);
    if (search->path.failed || search->real.failed)
        return report_no_memory(search->report);
    if (is_standard_stream(path))
        return add_input(search, 0, true);

    enum path_kind kind = path_kind(path);
    return kind == PATH_FOLDER ? search_root(search)
                               : add_input(search, path_folder_length(path), kind == PATH_STREAM);
}

static bool add_expanded_path(const char *path, void *context)
{
    struct search *search = context;
    search->inputs->is_alone &= search->found.size == 0;
    search->has_failed = !add_path(search, span_of_string(path));
    return !search->has_failed;
}

static bool add_operand(struct search *search, const char *operand)
{
    return system_expand(operand, add_expanded_path, search) ||
           (!search->has_failed && report_no_memory(search->report));
}

/* A list that was typed may have space around a path, and Explorer's "Copy as path" puts quotes
 * there. Both are dropped, unless a file really has such a name. */
static struct span bare_path(struct span line)
{
    line.size -= line.size && line.data[line.size - 1] == '\r';
    struct span bare = text_trim(line);
    if (bare.size > 2 && bare.data[0] == '"' && bare.data[bare.size - 1] == '"')
        bare = (struct span){bare.data + 1, bare.size - 2};
    if (bare.size == line.size)
        return line;
    struct buffer path = {0};
    buffer_append_span(&path, line);
    bool exists = path.failed || path_kind(buffer_string(&path)) != PATH_MISSING;
    buffer_free(&path);
    return exists ? line : bare;
}

/* A list in lines is text. Only one for -0 holds the file system's own bytes. */
static bool add_listed_paths(struct search *search, struct invocation *invocation, const char *file)
{
    bool by_lines = !invocation->request.paths_end_with_nul;
    struct span rest;
    struct buffer text = {0};
    struct place outside = report_enter_line(search->report, file, 0);
    bool ok = stream_keep(invocation, file, &rest, search->report) &&
              (!by_lines || text_input_decode(rest, invocation->request.encoding, TEXT_OF_PATHS,
                                              &text, search->report));
    if (by_lines)
        rest = span_of_string(buffer_string(&text));
    report_restore(search->report, outside);
    char line_end = ok && memchr(rest.data, '\n', rest.size) ? '\n' : '\r';
    while (ok && rest.data) {
        struct span path = text_split(&rest, (char)(by_lines ? line_end : 0));
        if (by_lines)
            path = bare_path(path);
        /* In a list, a dash is a file's name like any other. */
        if (path.size)
            ok = add_path(search, text_equals_any_case(path, "-") ? span_of_string("./-") : path);
    }
    buffer_free(&text);
    return ok;
}

/* Orders by file, a font before the links to it, and then by place in the list. */
static int compare_files(const void *a, const void *b)
{
    const struct input *first = *(struct input *const *)a, *second = *(struct input *const *)b;
    int order = strcmp(first->real, second->real);
    if (order == 0)
        order = strcmp(first->link ? first->link : "", second->link ? second->link : "");
    return order ? order : (first > second) - (first < second);
}

/* A copy of a folder has a file for each of its links, even where they lead to one font. */
static bool repeats(const struct input *input, const struct input *earlier, bool makes_copies)
{
    bool is_other_link = input->link && !(earlier->link && strcmp(input->link, earlier->link) == 0);
    return strcmp(input->real, earlier->real) == 0 && !(makes_copies && is_other_link);
}

static bool drop_repeats(struct inputs *inputs, bool makes_copies, struct report *report)
{
    struct input **sorted = calloc(inputs->count, sizeof(struct input *));
    if (!sorted)
        return report_no_memory(report);
    for (size_t i = 0; i < inputs->count; i++)
        sorted[i] = &inputs->items[i];
    qsort(sorted, inputs->count, sizeof(struct input *), compare_files);
    for (size_t i = 1; i < inputs->count; i++)
        if (repeats(sorted[i], sorted[i - 1], makes_copies))
            sorted[i]->path = NULL;
    free(sorted);

    size_t kept = 0;
    for (size_t i = 0; i < inputs->count; i++)
        if (inputs->items[i].path)
            inputs->items[kept++] = inputs->items[i];
    /* A repeat that was dropped is now missing from its folder. */
    for (size_t i = 0; kept < inputs->count && i < kept; i++)
        inputs->items[i].is_from_folder = false;
    inputs->count = kept;
    return true;
}

static bool check_paths(struct invocation *invocation, struct paths paths, const char *list)
{
    if (!paths.count && !list) {
        usage_error(invocation,
                    "no font is named; give a file, a directory, or - for standard input");
        return false;
    }
    for (size_t i = 0; list && is_standard_stream(list) && i < paths.count; i++) {
        if (is_standard_stream(paths.items[i])) {
            usage_error(invocation,
                        "standard input cannot be both a font and the list of --files-from");
            return false;
        }
    }
    return true;
}

bool inputs_find(struct inputs *inputs, struct invocation *invocation, struct paths paths)
{
    const char *list = paths.list;
    struct search search = {.inputs = inputs,
                            .report = invocation->report,
                            .may_find_none = invocation->request.patch.options.skip_missing,
                            .takes_links = !invocation->request.in_place};
    inputs->is_alone = paths.count == 1 && !list;
    if (invocation->request.directory)
        real_path(invocation->request.directory, &search.excluded);
    if (invocation->old_release)
        real_path(invocation->old_release, &search.release);

    bool ok = search.excluded.failed || search.release.failed
                  ? report_no_memory(search.report)
                  : check_paths(invocation, paths, list);
    for (size_t i = 0; ok && i < paths.count; i++)
        ok = add_operand(&search, paths.items[i]);
    ok = ok && (!list || add_listed_paths(&search, invocation, list));
    inputs->items = (void *)search.found.data;
    inputs->count = search.found.size / sizeof *inputs->items;
    buffer_free(&search.excluded);
    buffer_free(&search.release);
    buffer_free(&search.path);
    buffer_free(&search.real);

    if (!ok || inputs->count)
        return ok && drop_repeats(inputs, invocation->request.directory != NULL, search.report);
    if (!search.may_find_none)
        return report_error(search.report, "no-fonts",
                            "found no font%s; name font files, or directories that hold some",
                            list ? " in the list of --files-from" : "");
    report_notice(search.report, "no-fonts", "found no font");
    return true;
}

void inputs_free(struct inputs *inputs)
{
    free(inputs->items);
    arena_free(&inputs->arena);
    *inputs = (struct inputs){0};
}
