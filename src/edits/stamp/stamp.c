#include "edits/stamp/stamp.h"

#include "base/text.h"
#include "edits/stamp/revision.h"
#include "model/name_index.h"
#include "model/number.h"
#include "model/version_text.h"

struct stamper {
    const struct stamp *stamp;
    const struct patch_options *options;
    struct face *face;
    struct change_list *changes;
    struct file_edits *file;
    struct report *report;
    struct arena arena;
    struct name_index names;
    struct old_revision old;
    struct revision revision;
    struct buffer old_version_name, highest, family; /* what `old` points into */
    struct buffer text;                              /* of the record at hand */
    bool has_told_of_no_version;
};

static bool label_check(const char *label, struct report *report)
{
    struct span text = span_of_string(label);
    bool valid = utf8_is_valid(text);
    for (size_t i = 0; i < text.size; i++)
        valid &= text.data[i] >= ' ' && text.data[i] != ';';
    return valid ||
           report_error(report, "bad-value",
                        "'%s' cannot be a label; give one line of UTF-8 without a semicolon",
                        label);
}

static bool ends_with(struct span text, const char *ending)
{
    size_t size = strlen(ending);
    return text.size >= size && memcmp(text.data + text.size - size, ending, size) == 0;
}

static bool is_label(struct span part)
{
    part = text_trim(part);
    return span_equal(part, span_of_string("DEV")) || span_equal(part, span_of_string("RELEASE")) ||
           ends_with(part, "-dev") || ends_with(part, "-release") ||
           (text_starts_in_any_case(part, "[") && memchr(part.data, ']', part.size));
}

/* Puts the label where and as font-v keeps it in name 5: `Version 1.000;[a1b2c3d]-dev`. An empty
 * one removes it. Text that would not be known for a label next time gets square brackets. */
static void label_set(struct buffer *name, const char *label)
{
    struct span rest = buffer_span(name);
    size_t start = text_split(&rest, ';').size;
    struct span second = rest.data ? text_split(&rest, ';') : span_of_string("");
    size_t old_size = is_label(second) ? 1 + second.size : 0;

    struct buffer new = {0};
    if (*label)
        buffer_printf(&new, is_label(span_of_string(label)) ? ";%s" : ";[%s]", label);
    name->failed |= new.failed;
    text_replace(name, start, old_size, buffer_span(&new));
    buffer_free(&new);
}

bool stamp_check(const struct stamp *stamp, struct report *report)
{
    struct revision revision;
    bool valid = !stamp->revision ||
                 revision_parse(stamp->revision, &(struct old_revision){0}, &revision, report);
    return (!stamp->label || label_check(stamp->label, report)) && valid;
}

static void stamp_unique_id(struct stamper *stamper)
{
    struct span number;
    if (stamper->stamp->revision &&
        revision_find_in_unique_id(buffer_span(&stamper->text), &stamper->old, &stamper->revision,
                                   &number))
        text_replace_part(&stamper->text, number, span_of_string(stamper->revision.text));
    if (stamper->stamp->clamps)
        clamp_build_day(stamper->stamp->latest, &stamper->text, &stamper->file->fixed_dates);
}

/* Text without a version of its own follows the new one, since Windows reads the first number. */
static void put_version(struct stamper *stamper)
{
    struct buffer *name = &stamper->text;
    const char *version = stamper->revision.text;
    struct span text = buffer_span(name), number;
    if (version_find(text, &number)) {
        text_replace_part(name, number, span_of_string(version));
        return;
    }
    if (!stamper->has_told_of_no_version)
        report_notice(
            stamper->report, "no-version-found",
            "Version (name ID 5) is '%.*s', with no version to replace, so one goes in front",
            QUOTED(text));
    stamper->has_told_of_no_version = true;
    struct span rest = text, first = text_split(&rest, ';');
    bool is_blank = !text_trim(first).size || text_equals_any_case(text_trim(first), "Version");
    struct buffer start = {0};
    buffer_printf(&start, "Version %s%s", version, is_blank ? "" : "; ");
    name->failed |= start.failed;
    text_replace(name, 0, is_blank ? first.size : 0, buffer_span(&start));
    buffer_free(&start);
}

static void stamp_version_name(struct stamper *stamper)
{
    if (stamper->stamp->revision)
        put_version(stamper);
    if (stamper->stamp->label)
        label_set(&stamper->text, stamper->stamp->label);
}

static bool stamp_records(struct stamper *stamper, unsigned id)
{
    struct name_range range = name_index_range(&stamper->names, name_pattern_of_id(id));
    for (size_t i = range.first; i < range.end; i++) {
        const struct name_record *record = stamper->names.by_id[i];
        buffer_truncate(&stamper->text, 0);
        if (!name_decode(record, &stamper->text)) {
            warn_of_undecodable_name(record->key, stamper->report);
            continue;
        }
        if (id == NAME_ID_VERSION)
            stamp_version_name(stamper);
        else
            stamp_unique_id(stamper);
        if (stamper->text.failed)
            return report_no_memory(stamper->report);
        if (!name_index_add_change(&stamper->names, i, buffer_span(&stamper->text),
                                   stamper->changes, stamper->report))
            return false;
    }
    return true;
}

static bool add_version_name(struct stamper *stamper)
{
    const struct stamp *stamp = stamper->stamp;
    if (!stamp->revision && !*stamp->label)
        return true;
    buffer_truncate(&stamper->text, 0);
    buffer_append_string(&stamper->text, "Version ");
    if (stamp->revision)
        buffer_append_string(&stamper->text, stamper->revision.text);
    else
        number_format_scaled(stamper->old.fixed, FIXED_ONE, 3, &stamper->text);
    if (stamp->label)
        label_set(&stamper->text, stamp->label);
    if (stamper->text.failed)
        return report_no_memory(stamper->report);
    struct change change = {CHANGE_NAME_TEXT, .name = name_pattern_of_id(NAME_ID_VERSION),
                            .data = buffer_span(&stamper->text)};
    return change_list_add(stamper->changes, change, stamper->report);
}

static bool stamp_version_names(struct stamper *stamper)
{
    struct name_range range =
        name_index_range(&stamper->names, name_pattern_of_id(NAME_ID_VERSION));
    return range.first < range.end ? stamp_records(stamper, NAME_ID_VERSION)
                                   : add_version_name(stamper);
}

/* One that is too large for fontRevision is above any other. */
static int64_t rank(struct span number)
{
    int64_t fixed;
    if (!number.size)
        return -1;
    return version_to_fixed(number, &fixed) ? fixed : INT64_MAX;
}

static void keep_if_higher(struct span number, struct buffer *highest)
{
    if (rank(number) > rank(buffer_span(highest)))
        text_replace(highest, 0, highest->size, number);
}

/* Where the font's own number is missing or has no point, Windows has gone by a later one, even a
 * tool's. It will read ours from now on. */
static void find_highest_version(struct stamper *stamper)
{
    struct name_range range =
        name_index_range(&stamper->names, name_pattern_of_id(NAME_ID_VERSION));
    for (size_t i = range.first; i < range.end; i++) {
        buffer_truncate(&stamper->text, 0);
        if (!name_decode(stamper->names.by_id[i], &stamper->text))
            continue;
        struct span text = buffer_span(&stamper->text), own = {0}, read;
        version_find(text, &own);
        keep_if_higher(own, &stamper->highest);
        if (version_for_windows(text, &read) && (!own.size || read.data > own.data))
            keep_if_higher(read, &stamper->highest);
    }
    stamper->old.highest = buffer_span(&stamper->highest);
}

static bool read_old_revision(struct stamper *stamper)
{
    const struct name_table *table = &stamper->names.table;
    if (face_field(stamper->face, HEAD_fontRevision, &stamper->old.fixed, stamper->report) ==
        LOOKUP_FAILED)
        return false;
    if (names_text(table, NAME_ID_VERSION, &stamper->old_version_name))
        version_find(buffer_span(&stamper->old_version_name), &stamper->old.text);
    names_text(table, NAME_ID_FAMILY, &stamper->family);
    stamper->old.family = buffer_span(&stamper->family);
    find_highest_version(stamper);
    return !(stamper->old_version_name.failed || stamper->family.failed ||
             stamper->highest.failed || stamper->text.failed) ||
           report_no_memory(stamper->report);
}

static bool stamp_numbers(struct stamper *stamper)
{
    struct revision *revision = &stamper->revision;
    const char *typed = stamper->stamp->revision;
    if (!revision_parse(typed, &stamper->old, revision, stamper->report) ||
        !revision_judge(typed, revision, &stamper->old, stamper->options, stamper->report))
        return false;
    if (face_index(stamper->face) == 0)
        revision_set_web_version(revision, &stamper->old, face_font(stamper->face), stamper->file);
    return change_list_add_number(stamper->changes, HEAD_fontRevision, revision->fixed,
                                  stamper->report) &&
           revision_resolve_cff(revision, stamper->face, stamper->changes, stamper->report);
}

static bool stamp_face(struct stamper *stamper)
{
    const struct stamp *stamp = stamper->stamp;
    bool sets_version_name = stamp->revision || stamp->label;
    bool sets_unique_id = stamp->revision || stamp->clamps;
    if (!sets_version_name && !sets_unique_id)
        return true;
    return name_index_open(&stamper->names, stamper->face, &stamper->arena, stamper->report) &&
           read_old_revision(stamper) && (!stamp->revision || stamp_numbers(stamper)) &&
           (!sets_version_name || stamp_version_names(stamper)) &&
           (!sets_unique_id || stamp_records(stamper, NAME_ID_UNIQUE)) &&
           (!stamp->clamps || clamp_dates(stamp->latest, stamper->face, stamper->changes,
                                          &stamper->file->fixed_dates, stamper->report));
}

bool stamp_resolve(const struct stamp *stamp, const struct patch_options *options,
                   struct face *face, struct change_list *changes, struct file_edits *file,
                   struct report *report)
{
    struct stamper stamper = {stamp, options, face, changes, file, report};
    bool resolved = stamp_face(&stamper);
    buffer_free(&stamper.old_version_name);
    buffer_free(&stamper.highest);
    buffer_free(&stamper.family);
    buffer_free(&stamper.text);
    arena_free(&stamper.arena);
    return resolved;
}
