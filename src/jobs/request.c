#include "jobs/request.h"

bool request_set(struct request *request, struct span field, struct span value,
                 struct report *report)
{
    return request->expands
               ? expansions_add(&request->expansions, &request->patch, field, value, report)
               : patch_set(&request->patch, field, value, report);
}

struct patch_file_options request_file_options(const struct request *request, const char *name,
                                               const char *path)
{
    return (struct patch_file_options){.name = name,
                                       .path = path,
                                       .encoding = request->encoding,
                                       .now = request->patch.options.now,
                                       .replace_names = request->replaces_names,
                                       .expand = request->expands ? expand_value : NULL};
}

bool request_read_edits(struct request *request, struct source *source, const char *name,
                        const char *path, struct report *report)
{
    struct written_edits *written =
        arena_grow(&request->arena, request->written, request->written_count, sizeof *written);
    if (!written)
        return report_no_memory(report);
    request->written = written;
    struct patch_file_options options = request_file_options(request, name, path);
    bool ok = written_edits_read(&written[request->written_count], source, &options, report);
    request->written_count += ok;
    return ok;
}

bool request_dump_options(const struct request *request, struct dump_options *options,
                          struct report *report)
{
    const char *chosen = request->tables, *excluded = request->excluded_tables;
    options->skip_missing = request->patch.options.skip_missing;
    return (!chosen || table_list_parse(&options->chosen, span_of_string(chosen), report)) &&
           (!excluded || table_list_parse(&options->excluded, span_of_string(excluded), report));
}

void request_take_release(struct request *request, struct roster *faces)
{
    roster_free(&request->release);
    request->release = *faces;
    request->has_release = true;
    *faces = (struct roster){0};
}

void request_free(struct request *request)
{
    for (size_t i = 0; i < request->written_count; i++)
        written_edits_free(&request->written[i]);
    expansions_free(&request->expansions);
    ruleset_free(&request->rules);
    roster_free(&request->earlier);
    roster_free(&request->release);
    patch_free(&request->patch);
    arena_free(&request->arena);
}
