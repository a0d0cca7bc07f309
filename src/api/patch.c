#include "api/handles.h"

#include <stdlib.h>

otmeta_patch *otmeta_patch_new(void)
{
    otmeta_patch *patch = malloc(sizeof *patch);
    if (patch)
        patch->request = EMPTY_REQUEST;
    return patch;
}

void otmeta_patch_free(otmeta_patch *patch)
{
    if (patch)
        request_free(&patch->request);
    free(patch);
}

otmeta_status otmeta_patch_set(otmeta_patch *patch, const char *field, const char *value,
                               otmeta_report *report)
{
    struct report own = {0};
    bool ok = request_set(&patch->request, span_of_string(field), span_of_string(value), &own);
    return finish_call(ok, &own, report);
}

otmeta_status otmeta_patch_unset(otmeta_patch *patch, const char *field, otmeta_report *report)
{
    struct report own = {0};
    bool ok = patch_unset(&patch->request.patch, span_of_string(field), &own);
    return finish_call(ok, &own, report);
}

otmeta_status otmeta_patch_read(otmeta_patch *patch, const void *text, size_t size,
                                const char *name, otmeta_report *report)
{
    struct report own = {0};
    struct source *source = NULL;
    bool ok = source_open_memory(&source, (struct span){text, size}, &own) &&
              request_read_edits(&patch->request, source, name, NULL, &own);
    source_close(source);
    return finish_call(ok, &own, report);
}

otmeta_status otmeta_patch_allow(otmeta_patch *patch, const char *id, otmeta_report *report)
{
    return otmeta_patch_option(patch, "allow", id, report);
}

otmeta_status otmeta_patch_option(otmeta_patch *patch, const char *name, const char *value,
                                  otmeta_report *report)
{
    struct report own = {0};
    return finish_call(request_option(&patch->request, name, value, &own), &own, report);
}
