#include "jobs/edit.h"

#include "base/report.h"

bool snapshot_write(struct font *font, struct buffer *bytes, struct report *report)
{
    struct sink *sink = NULL;
    bool ok = sink_open_buffer(&sink, bytes, report) && font_write(font, sink, report) &&
              sink_commit(sink, report);
    sink_close(sink);
    return ok;
}

/* The warnings of a save are left to the real one, and so is the time for compressing well. */
static bool write_draft(struct font *font, struct buffer *bytes, struct report *report)
{
    struct report attempt = {0};
    font_file_edits(font)->fast = true;
    bool ok = snapshot_write(font, bytes, &attempt);
    font_rollback(font);
    if (!ok)
        attempt_pass_on(&attempt, report);
    report_free(&attempt);
    return ok;
}

bool snapshot_take(struct snapshot *snapshot, struct font *font, struct report *report)
{
    *snapshot = (struct snapshot){font};
    bool changed;
    struct source *source;
    if (!font_is_changed(font, &changed, report))
        return false;
    if (!changed)
        return true;
    bool ok = write_draft(font, &snapshot->bytes, report) &&
              source_open_memory(&source, buffer_span(&snapshot->bytes), report) &&
              font_open(&snapshot->copy, source, font_name(font), report);
    if (ok)
        font_set_index(snapshot->copy, font_place(font).index);
    snapshot->font = snapshot->copy;
    return ok;
}

void snapshot_free(struct snapshot *snapshot)
{
    font_close(snapshot->copy);
    buffer_free(&snapshot->bytes);
}
