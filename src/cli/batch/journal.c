/* A journal has a head, and later a record. Numbers are big-endian, and a text follows its length.
 *
 *   head    the title, the process ID, the command, and the targets, each ended by a NUL
 *   record  whether it is whole; for each target, the end of its staged file's name (empty for
 *           none), its family, and its old size and time; a checksum, which shows a torn write */
#include "cli/batch/journal.h"

#include "base/checksum.h"
#include "base/path.h"
#include "base/sink.h"
#include "base/text.h"
#include "formats/text_input.h"

#include <errno.h>

static const char title[] = "otmeta journal 1\n";

struct contents {
    uint32_t process;
    struct span command, targets;
    struct reader record;
    bool is_recorded;
};

static void append_text(struct buffer *out, struct span text)
{
    buffer_append_u32(out, (uint32_t)text.size);
    buffer_append_span(out, text);
}

static void append_u64(struct buffer *out, uint64_t value)
{
    buffer_append_u32(out, (uint32_t)(value >> 32));
    buffer_append_u32(out, (uint32_t)value);
}

static struct span read_text(struct reader *reader)
{
    return read_span(reader, read_u32(reader));
}

static uint64_t read_u64(struct reader *reader)
{
    uint64_t high = read_u32(reader);
    return high << 32 | read_u32(reader);
}

static void append_targets(struct buffer *out, struct deliveries deliveries)
{
    for (size_t i = 0; i < deliveries.count; i++)
        buffer_append(out, deliveries.items[i].target, strlen(deliveries.items[i].target) + 1);
}

static struct contents parse(struct span text)
{
    struct reader reader = {text};
    struct contents found = {0};
    if (!span_equal(read_span(&reader, strlen(title)), span_of_string(title)))
        return found;
    found.process = read_u32(&reader);
    found.command = read_text(&reader);
    found.targets = read_text(&reader);
    found.record = reader;
    struct span summed = {text.data, text.size - sizeof(uint32_t)};
    found.is_recorded = !reader.failed && reader.position < summed.size &&
                        checksum_of(summed) == load_u32(text.data + summed.size);
    return found;
}

void journal_name(const char *file, struct buffer *out)
{
    staged_name_stem(file, out);
    buffer_append_string(out, ".run");
}

bool journal_is_recorded(const char *path, bool *is_recorded, struct report *report)
{
    struct file_status status;
    *is_recorded = false;
    if (!system_status_at(path, false, &status))
        return errno == ENOENT || errno == ENOTDIR || errno == EACCES || errno == ENAMETOOLONG ||
               report_errno(report, errno, "cannot look for '%s'", path);
    struct buffer text = {0};
    struct report attempt = {0};
    /* A live run may remove it, write to it or, on Windows, bar reading it. */
    bool ok = status.kind != PATH_FILE || text_input_load_path(path, &text, &attempt) ||
              report_find(&attempt, CAUSE_TRY_AGAIN) || path_kind(path) == PATH_MISSING ||
              attempt_pass_on(&attempt, report);
    *is_recorded = ok && !attempt.errors && parse(buffer_span(&text)).is_recorded;
    report_free(&attempt);
    buffer_free(&text);
    return ok;
}

void journal_close(struct journal *journal)
{
    if (journal->path.size)
        system_close(journal->descriptor);
    buffer_free(&journal->path);
    buffer_free(&journal->text);
}

bool journal_remove(struct journal *journal, struct report *report)
{
    const char *path = buffer_string(&journal->path);
    bool removed = !*path || system_remove(path);
    /* Windows removes no file that was created by a process which still has it open. */
    if (!removed) {
        system_close(journal->descriptor);
        journal->descriptor = -1;
        removed = system_remove(path) || errno == ENOENT ||
                  report_errno(report, errno, "cannot remove '%s'", path);
    }
    journal_close(journal);
    return removed;
}

static bool report_busy(const char *path, struct report *report)
{
    return errno != EAGAIN && errno != ETXTBSY
               ? report_errno(report, errno, "cannot use '%s'", path)
               : report_error(report, "file-locked",
                              "another otmeta is at work on these fonts, and holds '%s'; try again "
                              "when it is done",
                              path);
}

/* Takes `descriptor`. Succeeds with the journal closed where its file was removed meanwhile. */
static bool lock(struct journal *journal, const char *path, int descriptor, struct report *report)
{
    struct file_status opened, named;
    bool is_found = descriptor >= 0 && system_lock(descriptor) &&
                    system_status(descriptor, &opened) && system_status_at(path, false, &named);
    bool ok = is_found || errno == ENOENT || report_busy(path, report);
    if (is_found && is_same_file(&opened, &named)) {
        buffer_append_string(&journal->path, path);
        journal->descriptor = descriptor;
        ok = !journal->path.failed || report_no_memory(report);
    }
    if (!journal->path.size)
        system_close(descriptor);
    return ok;
}

static bool take_over(struct journal *journal, const char *path, struct contents *found,
                      struct report *report)
{
    bool ok = lock(journal, path, system_open(path, false), report) &&
              (!journal->path.size || text_input_load_path(path, &journal->text, report));
    *found = parse(buffer_span(&journal->text));
    return ok;
}

static bool report_other_run(const char *path, struct span command, struct run_identity run,
                             struct report *report)
{
    if (span_equal(command, run.command))
        return report_error(
            report, "run-unfinished",
            "this command was stopped earlier with only some fonts in place, as '%s' "
            "records, and it now finds other files; restore the fonts, and delete "
            "the files named .otmeta-*",
            path);
    return report_error(
        report, "run-unfinished",
        "an earlier run was stopped with only some of these fonts in place, as '%s' "
        "records; delete the files named .otmeta-* to leave it so, or finish it "
        "with: %.*s",
        path, (int)command.size, (const char *)command.data);
}

static bool sweep(const char *path, struct run_identity run, struct report *report)
{
    struct journal dead = {0};
    struct contents found;
    bool ok = take_over(&dead, path, &found, report) &&
              (!found.is_recorded || report_other_run(path, found.command, run, report));
    struct buffer name = {0};
    for (struct span rest = found.targets; ok && rest.size && !rest.data[rest.size - 1];) {
        buffer_truncate(&name, 0);
        staged_name((const char *)text_split(&rest, 0).data, found.process, 0, &name);
        ok = !name.failed || report_no_memory(report);
        if (ok)
            system_remove(buffer_string(&name));
    }
    buffer_free(&name);
    ok = ok && journal_remove(&dead, report);
    journal_close(&dead);
    return ok;
}

static bool write_from(struct journal *journal, size_t start, struct report *report)
{
    if (journal->text.failed)
        return report_no_memory(report);
    return system_write(journal->descriptor, AT_POSITION, journal->text.data + start,
                        journal->text.size - start) ||
           report_unwritable(buffer_string(&journal->path), report);
}

static bool write_head(struct journal *journal, struct run_identity run, struct report *report)
{
    struct buffer targets = {0};
    append_targets(&targets, run.deliveries);
    buffer_append_string(&journal->text, title);
    buffer_append_u32(&journal->text, (uint32_t)system_process_id());
    append_text(&journal->text, run.command);
    append_text(&journal->text, buffer_span(&targets));
    journal->text.failed |= targets.failed;
    buffer_free(&targets);
    return write_from(journal, 0, report);
}

bool journal_open(struct journal *journal, const char *path, struct run_identity run,
                  struct report *report)
{
    const struct permissions permissions = {MODE_PUBLIC};
    int descriptor = system_create(path, permissions);
    if (descriptor < 0 && errno == EEXIST) {
        if (!sweep(path, run, report))
            return false;
        descriptor = system_create(path, permissions);
    }
    if (descriptor < 0)
        return errno == EACCES || errno == EPERM || errno == EROFS || errno == ENOENT ||
               errno == ENOTDIR || report_unwritable(path, report);
    if (!lock(journal, path, descriptor, report)) {
        system_remove(path);
        return false;
    }
    errno = EAGAIN;
    return journal->path.size ? write_head(journal, run, report) : report_busy(path, report);
}

static struct span ending_of(const struct delivery *delivery)
{
    const char *name = delivery->file ? delivery->file->temporary : "";
    return span_of_string(*name ? name + path_folder_length(name) + STAGED_STEM_LENGTH : "");
}

bool journal_record(struct journal *journal, struct deliveries deliveries, bool is_whole,
                    struct report *report)
{
    struct buffer *text = &journal->text, folder = {0};
    size_t start = text->size;
    buffer_append_u8(text, is_whole);
    for (size_t i = 0; i < deliveries.count; i++) {
        const struct delivery *delivery = &deliveries.items[i];
        append_text(text, ending_of(delivery));
        append_u64(text, delivery->family);
        append_u64(text, delivery->file ? delivery->file->old.size : 0);
        append_u64(text, delivery->file ? delivery->file->old.modified : 0);
    }
    buffer_append_u32(text, checksum_of(buffer_span(text)));
    const char *path = buffer_string(&journal->path);
    path_folder(path, &folder);
    text->failed |= folder.failed;
    bool ok = write_from(journal, start, report) &&
              ((system_sync(journal->descriptor) && system_sync_folder(buffer_string(&folder))) ||
               report_unwritable(path, report));
    buffer_free(&folder);
    return ok;
}

/* A file that is not there has a status of zeros. */
static bool look_at(const char *path, struct file_status *status, struct report *report)
{
    *status = (struct file_status){PATH_MISSING};
    return system_status_at(path, false, status) || errno == ENOENT ||
           report_errno(report, errno, "cannot look for '%s'", path);
}

/* A disk may number its files anew when it is mounted again, so only size and time are compared. */
static bool restore(struct delivery *delivery, const char *temporary, struct file_status old,
                    struct report *report)
{
    struct file_status staged, now;
    if (!look_at(temporary, &staged, report) || !look_at(delivery->target, &now, report))
        return false;
    if (staged.kind != PATH_FILE) {
        bool is_old = now.size == old.size && now.modified == old.modified;
        delivery->state = is_old ? DELIVERY_DROPPED : DELIVERY_DONE;
        return true;
    }
    old.kind = old.size || old.modified ? PATH_FILE : PATH_MISSING;
    old.volume = now.volume;
    old.number = now.number;
    delivery->file = staged_create(delivery->target, temporary, old);
    if (delivery->file)
        delivery->state = DELIVERY_WAITING;
    return delivery->file || report_no_memory(report);
}

static bool restore_all(struct reader *record, struct deliveries deliveries, struct report *report)
{
    struct buffer temporary = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < deliveries.count; i++) {
        struct delivery *delivery = &deliveries.items[i];
        struct span ending = read_text(record);
        delivery->family = (size_t)read_u64(record);
        struct file_status old = {.size = read_u64(record)};
        old.modified = read_u64(record);
        buffer_truncate(&temporary, 0);
        staged_name_stem(delivery->target, &temporary);
        size_t folder = path_folder_length(buffer_string(&temporary));
        buffer_append_span(&temporary, ending);
        /* Whoever wrote the journal, only a hidden file beside the target can take its place. */
        if (temporary.failed)
            ok = report_no_memory(report);
        else if (ending.size && path_folder_length(buffer_string(&temporary)) == folder)
            ok = restore(delivery, buffer_string(&temporary), old, report);
        delivery->replaces = true;
    }
    buffer_free(&temporary);
    return ok;
}

bool journal_reopen(struct journal *journal, const char *path, struct run_identity run,
                    bool *is_whole, struct report *report)
{
    struct contents found = {0};
    struct buffer targets = {0};
    append_targets(&targets, run.deliveries);
    bool ok = targets.failed ? report_no_memory(report) : take_over(journal, path, &found, report);
    if (ok && found.is_recorded) {
        *is_whole = read_u8(&found.record);
        ok = span_equal(found.command, run.command) &&
                     span_equal(found.targets, buffer_span(&targets))
                 ? restore_all(&found.record, run.deliveries, report)
                 : report_other_run(path, found.command, run, report);
    }
    if (!ok || !found.is_recorded)
        journal_close(journal);
    buffer_free(&targets);
    return ok;
}
