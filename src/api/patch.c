#include "api/handles.h"

#include <stdlib.h>

otmeta_patch *otmeta_patch_new(void)
{
    return calloc(1, sizeof(otmeta_patch));
}

void otmeta_patch_free(otmeta_patch *patch)
{
    if (!patch)
        return;
    for (size_t i = 0; i < patch->file_count; i++)
        patch_file_free(patch->files[i]);
    ruleset_free(&patch->rules);
    roster_free(&patch->earlier);
    patch_free(&patch->patch);
    arena_free(&patch->arena);
    free(patch);
}

otmeta_status otmeta_patch_set(otmeta_patch *patch, const char *field, const char *value,
                               otmeta_report *report)
{
    struct report own = {0};
    bool ok = patch_set(&patch->patch, span_of_string(field), span_of_string(value), &own);
    return finish_call(ok, &own, report);
}

otmeta_status otmeta_patch_unset(otmeta_patch *patch, const char *field, otmeta_report *report)
{
    struct report own = {0};
    bool ok = patch_unset(&patch->patch, span_of_string(field), &own);
    return finish_call(ok, &own, report);
}

static bool add_file(otmeta_patch *patch, struct span text, const char *name, struct report *report)
{
    struct patch_file **files = arena_grow(&patch->arena, (void *)patch->files, patch->file_count,
                                           sizeof(struct patch_file *));
    if (!files)
        return report_no_memory(report);
    patch->files = files;
    struct source *source = NULL;
    if (!source_open_memory(&source, text, report))
        return false;
    struct patch_file_options options = {
        .name = name, .now = patch->patch.options.now, .replace_names = patch->replace_names};
    bool ok = patch_file_parse(&files[patch->file_count], source, &options, report);
    source_close(source);
    patch->file_count += ok;
    return ok;
}

otmeta_status otmeta_patch_read(otmeta_patch *patch, const void *text, size_t size,
                                const char *name, otmeta_report *report)
{
    struct report own = {0};
    bool ok = add_file(patch, (struct span){text, size}, name, &own);
    return finish_call(ok, &own, report);
}

otmeta_status otmeta_patch_allow(otmeta_patch *patch, const char *id, otmeta_report *report)
{
    struct report own = {0};
    bool ok = patch_allow(&patch->patch.options, id, &patch->arena, &own);
    return finish_call(ok, &own, report);
}
