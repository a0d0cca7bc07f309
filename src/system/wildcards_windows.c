/* No shell of Windows expands `*.ttf`. Its own matching would also try each file's short name, and
 * so take Font.ttf~ for FONT~1.TTF. */
#include "system/process.h"
#include "system/windows_calls.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int system_compare_paths(const char *a, const char *b)
{
    wchar_t *first = windows_text(a), *second = windows_text(b);
    int order = first && second ? CompareStringOrdinal(first, -1, second, -1, TRUE) - CSTR_EQUAL
                                : strcmp(a, b);
    free(first);
    free(second);
    return order;
}

static bool matches(const wchar_t *pattern, const wchar_t *name)
{
    const wchar_t *after_star = NULL, *resume = NULL;
    while (*name) {
        if (*pattern == '*') {
            after_star = ++pattern;
            resume = name;
        } else if (*pattern == '?') {
            pattern++;
            name += IS_HIGH_SURROGATE(name[0]) && name[1] ? 2 : 1;
        } else if (*pattern && CompareStringOrdinal(pattern, 1, name, 1, TRUE) == CSTR_EQUAL) {
            pattern++, name++;
        } else if (after_star) {
            pattern = after_star;
            name = ++resume;
        } else {
            return false;
        }
    }
    return pattern[wcsspn(pattern, L"*")] == 0;
}

/* The paths that a pattern stands for. */
struct expansion {
    char **paths;
    size_t count;
    bool failed;
};

/* One step of it: `folder`, then a name that matches `part`, then `rest`. */
struct step {
    struct expansion *expansion;
    const char *folder;
    const wchar_t *part;
    const char *rest;
};

static void expand(struct expansion *expansion, const char *pattern);

static bool take_entry(const char *name, void *context)
{
    const struct step *step = context;
    /* As in other shells, only a dot matches a leading dot. */
    if (name[0] == '.' && (step->part[0] != '.' || !name[strspn(name, ".")]))
        return true;
    wchar_t *wide = windows_text(name);
    size_t size = strlen(step->folder) + strlen(name) + strlen(step->rest) + 1;
    char *path = wide ? malloc(size) : NULL;
    step->expansion->failed |= !path;
    if (path && matches(step->part, wide)) {
        snprintf(path, size, "%s%s%s", step->folder, name, step->rest);
        expand(step->expansion, path);
    }
    free(path);
    free(wide);
    return !step->expansion->failed;
}

static void add_if_there(struct expansion *expansion, const char *path)
{
    if (!system_status_at(path, false, &(struct file_status){0}))
        return;
    char **paths = realloc(expansion->paths, (expansion->count + 1) * sizeof *paths);
    if (paths)
        expansion->paths = paths;
    if (paths && (paths[expansion->count] = _strdup(path)))
        expansion->count++;
    else
        expansion->failed = true;
}

/* The question mark of the long form, `\\?\C:\…`, is none. */
static const char *first_wildcard(const char *pattern)
{
    return strpbrk(pattern + (strspn(pattern, "/\\") == 2 && pattern[2] == '?' ? 3 : 0), "*?");
}

static void expand(struct expansion *expansion, const char *pattern)
{
    const char *start = first_wildcard(pattern);
    if (!start) {
        add_if_there(expansion, pattern);
        return;
    }
    const char *rest = start + strcspn(start, "/\\");
    while (start > pattern && !strchr("/\\:", start[-1]))
        start--;
    char *folder = _strdup(pattern);
    if (folder)
        folder[rest - pattern] = 0;
    wchar_t *part = folder ? windows_text(folder + (start - pattern)) : NULL;
    if (part)
        folder[start - pattern] = 0;
    if (!part || !system_list_folder(*folder ? folder : ".", take_entry,
                                     &(struct step){expansion, folder, part, rest}))
        expansion->failed |= errno == ENOMEM;
    free(part);
    free(folder);
}

static int compare_bytes(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

bool system_expand(const char *pattern, bool (*take)(const char *path, void *context),
                   void *context)
{
    struct expansion found = {0};
    if (first_wildcard(pattern))
        expand(&found, pattern);
    if (found.count)
        qsort(found.paths, found.count, sizeof *found.paths, compare_bytes);
    bool ok = !found.failed && (found.count || take(pattern, context));
    for (size_t i = 0; i < found.count; i++) {
        ok = ok && take(found.paths[i], context);
        free(found.paths[i]);
    }
    free(found.paths);
    return ok;
}
