#include "cli/batch/streams.h"

#include "base/path.h"
#include "system/process.h"

struct kept_stream {
    const char *path;
    struct span bytes;
    struct kept_stream *next;
};

bool is_standard_stream(const char *path)
{
    return strcmp(path, "-") == 0;
}

bool is_standard_output(const char *path)
{
    return is_standard_stream(path) || path_descriptor(path) == STANDARD_OUTPUT;
}

static const struct kept_stream *find_kept(const struct invocation *invocation, const char *path)
{
    const struct kept_stream *kept = invocation->kept_streams;
    while (kept && strcmp(kept->path, path) != 0)
        kept = kept->next;
    return kept;
}

static bool open_source(const char *path, struct source **source, struct report *report)
{
    if (!is_standard_stream(path))
        return source_open_path(source, path, report);
    if (system_is_terminal(STANDARD_INPUT))
        return report_error(report, "terminal-input",
                            "standard input is a terminal; pipe a file in, or name it");
    return source_open_descriptor(source, STANDARD_INPUT, report);
}

static bool keep(struct invocation *invocation, const char *path, struct report *report)
{
    struct source *source = NULL;
    if (!open_source(path, &source, report))
        return false;
    size_t size = (size_t)source_size(source);
    struct kept_stream *kept = arena_alloc(&invocation->request.arena, 1, sizeof *kept);
    const char *name = arena_string(&invocation->request.arena, path);
    uint8_t *bytes = arena_alloc(&invocation->request.arena, size, 1);
    bool ok = kept && name && bytes && source_read(source, 0, bytes, size, report);
    if (ok) {
        *kept = (struct kept_stream){name, {bytes, size}, invocation->kept_streams};
        invocation->kept_streams = kept;
    }
    source_close(source);
    return kept && name && bytes ? ok : report_no_memory(report);
}

bool stream_keep(struct invocation *invocation, const char *path, struct span *bytes,
                 struct report *report)
{
    if (!find_kept(invocation, path) && !keep(invocation, path, report))
        return false;
    *bytes = find_kept(invocation, path)->bytes;
    return true;
}

bool stream_open_font(const struct invocation *invocation, const char *path, struct font **font,
                      struct report *report)
{
    const struct kept_stream *kept = find_kept(invocation, path);
    struct source *source = NULL;
    bool opened = kept ? source_open_memory(&source, kept->bytes, report)
                       : open_source(path, &source, report);
    return opened && font_open(font, source, path, report);
}
