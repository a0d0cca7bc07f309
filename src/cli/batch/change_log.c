#include "cli/batch/change_log.h"

#include "formats/json/json_value.h"

struct change_log {
    const struct job *job;
    struct buffer *out;
    struct json_writer *json; /* NULL for text */
    size_t face;              /* ALL_FACES for the file as a whole */
};

static void start_entry(const struct change_log *log)
{
    if (log->json) {
        json_open_object(log->json, NULL);
        if (log->face == ALL_FACES)
            json_put_string(log->json, "face", NULL);
        else
            json_put_integer(log->json, "face", (int64_t)log->face);
        return;
    }
    bool in_face = log->face != ALL_FACES && font_is_collection(log->job->font);
    place_format((struct place){.font = log->job->path, .in_face = in_face, .face = log->face},
                 log->out);
    buffer_append_string(log->out, ": ");
}

static void end_entry(const struct change_log *log)
{
    if (log->json)
        json_close_object(log->json);
    else
        buffer_append_u8(log->out, '\n');
}

static bool log_difference(const struct difference *difference, void *context)
{
    const struct change_log *log = context;
    start_entry(log);
    if (log->json)
        json_put_difference(log->json, difference);
    else
        difference_format(difference, log->out);
    end_entry(log);
    return true;
}

/* Logs the one edit in `edits` if it has anything to do. */
static bool log_file_edit(const struct change_log *log, struct container_edits edits,
                          const char *subject, const char *old, const char *new)
{
    bool changes = false;
    if (!container_would_change(font_container(log->job->font), &edits, &changes, log->job->report))
        return false;
    if (!changes)
        return true;
    start_entry(log);
    if (log->json) {
        json_put_string(log->json, "field", subject);
        json_put_string(log->json, "old", old);
        json_put_string(log->json, "new", new);
    } else {
        buffer_printf(log->out, "%s: %s → %s", subject, old, new);
    }
    end_entry(log);
    return true;
}

static bool log_web_version(const struct change_log *log, uint32_t version)
{
    uint32_t before = container_info(font_container(log->job->font))->web_version;
    struct buffer old = {0}, new = {0};
    buffer_printf(&old, "%u.%u", before >> 16, before & 0xFFFF);
    buffer_printf(&new, "%u.%u", version >> 16, version & 0xFFFF);
    log->out->failed |= old.failed || new.failed;
    struct container_edits edits = {.file.sets_web_version = true, .file.web_version = version};
    bool ok = log_file_edit(log, edits, "woff-version", buffer_string(&old), buffer_string(&new));
    buffer_free(&old);
    buffer_free(&new);
    return ok;
}

static bool log_changes(struct change_log *log)
{
    struct font *font = log->job->font;
    for (log->face = 0; log->face < font_face_count(font); log->face++) {
        struct face *face = font_face(font, log->face);
        if (!faces_compare(face_as_opened(face), face, log_difference, log, log->job->report))
            return false;
    }
    log->face = ALL_FACES;
    const struct file_edits *edits = font_file_edits(font);
    struct container_edits signature = {.file.drop_signature = edits->drop_signature};
    struct container_edits checksums = {.file.repair_checksums = edits->repair_checksums};
    struct container_edits directory = {.file.repair_directory = edits->repair_directory};
    return log_file_edit(log, signature, "signature", "present", "removed") &&
           log_file_edit(log, checksums, "checksums", "wrong", "right") &&
           log_file_edit(log, directory, "table-directory", "malformed", "repaired") &&
           (!edits->sets_web_version || log_web_version(log, edits->web_version));
}

bool change_log_write(const struct job *job, bool changed, struct buffer *out)
{
    struct json_writer json = {.out = out, .depth = 1};
    struct change_log log = {job, out, job->invocation->format == FORMAT_JSON ? &json : NULL, 0};
    if (log.json) {
        json_open_object(&json, NULL);
        json_put_string(&json, "path", job->path);
        json_put_boolean(&json, "changed", changed);
        json_open_array(&json, "changes");
    }
    bool ok = !changed || log_changes(&log);
    if (log.json) {
        json_close_array(&json);
        json_close_object(&json);
    }
    return ok && (!out->failed || report_no_memory(job->report));
}
