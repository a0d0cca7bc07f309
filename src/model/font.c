/* Edits never overwrite: each puts a new version of a table before the older ones. A view of a face
 * passes over the newest versions, and a rollback drops them. */
#include "model/font.h"

#include "base/report.h"
#include "base/text.h"

#include <stdlib.h>

struct table_version {
    uint32_t tag;
    struct span bytes;
    struct table_version *older;
    bool is_removed;
};

enum {
    FIRST_COMPARED_SIZE = 65536
};

enum view {
    VIEW_NOW,
    VIEW_BEFORE_PATCH,
    VIEW_AS_OPENED,
    VIEW_COUNT
};

struct face {
    struct font *font;
    size_t index;
    struct table_version *newest;
};

struct font {
    struct arena arena;
    const char *name;
    size_t index;
    struct source *source;
    struct container *container;
    struct font_memo *memo;
    struct face (*faces)[VIEW_COUNT];
    /* What went wrong for callers that passed no report. */
    struct report failed_reads;
    uint32_t unreadable_tag;
    struct file_edits file_edits, committed_file_edits;
};

static bool read_font(struct font *font, const char *name, struct report *report)
{
    font->name = arena_string(&font->arena, name);
    if (!font->name)
        return report_no_memory(report);
    if (!container_open(&font->container, font->source, report))
        return false;
    font->faces = arena_alloc(&font->arena, font_face_count(font), sizeof *font->faces);
    if (!font->faces)
        return report_no_memory(report);
    for (size_t i = 0; i < font_face_count(font); i++)
        for (size_t view = 0; view < VIEW_COUNT; view++)
            font->faces[i][view] = (struct face){.font = font, .index = i};
    return true;
}

bool font_open(struct font **font, struct source *source, const char *name, struct report *report)
{
    *font = calloc(1, sizeof **font);
    if (!*font) {
        source_close(source);
        return report_no_memory(report);
    }
    (*font)->source = source;
    struct place outer = report_enter_font(report, name);
    bool opened = read_font(*font, name, report);
    report_restore(report, outer);
    if (!opened) {
        font_close(*font);
        *font = NULL;
    }
    return opened;
}

bool font_open_path(struct font **font, const char *path, struct report *report)
{
    struct source *source = NULL;
    struct place outer = report_enter_font(report, path);
    bool opened = source_open_path(&source, path, report);
    report_restore(report, outer);
    *font = NULL;
    return opened && font_open(font, source, path, report);
}

void font_close(struct font *font)
{
    if (!font)
        return;
    if (font->container)
        container_close(font->container);
    source_close(font->source);
    report_free(&font->failed_reads);
    arena_free(&font->arena);
    free(font);
}

const char *font_name(const struct font *font)
{
    return font->name;
}

void font_set_index(struct font *font, size_t index)
{
    font->index = index;
}

struct place font_place(const struct font *font)
{
    return (struct place){
        .font = font->name, .index = font->index, .face_count = font_face_count(font)};
}

void font_set_name(struct font *font, const char *name)
{
    font->name = name;
}

struct source *font_source(const struct font *font)
{
    return font->source;
}

struct container *font_container(const struct font *font)
{
    return font->container;
}

struct arena *font_arena(struct font *font)
{
    return &font->arena;
}

struct font_memo **font_memo(struct font *font)
{
    return &font->memo;
}

bool font_is_collection(const struct font *font)
{
    return container_info(font->container)->is_collection;
}

size_t font_face_count(const struct font *font)
{
    return container_info(font->container)->face_count;
}

struct face *font_face(struct font *font, size_t index)
{
    return &font->faces[index][VIEW_NOW];
}

bool font_report_no_face(const struct font *font, size_t index, struct report *report)
{
    if (!font_is_collection(font))
        return report_error(report, "face-absent",
                            "there is no face %zu, as this is no collection; its one face is 0",
                            index);
    return report_error(report, "face-absent", "there is no face %zu; choose from 0 to %zu", index,
                        font_face_count(font) - 1);
}

struct font *face_font(const struct face *face)
{
    return face->font;
}

size_t face_index(const struct face *face)
{
    return face->index;
}

const struct container_face *face_directory(const struct face *face)
{
    return &container_info(face->font->container)->faces[face->index];
}

struct face *face_as_opened(struct face *face)
{
    return &face->font->faces[face->index][VIEW_AS_OPENED];
}

struct face *face_before_patch(struct face *face)
{
    return &face->font->faces[face->index][VIEW_BEFORE_PATCH];
}

struct place face_place(const struct face *face)
{
    struct place place = font_place(face->font);
    place.in_face = font_is_collection(face->font);
    place.face = face->index;
    return place;
}

struct place face_enter(const struct face *face, struct report *report)
{
    struct place outer = report_enter_font(report, face->font->name);
    if (report) {
        report->place.in_face = font_is_collection(face->font);
        report->place.face = face->index;
    }
    return outer;
}

static const struct table_version *find_version(const struct face *face, uint32_t tag)
{
    const struct table_version *version = face->newest;
    while (version && version->tag != tag)
        version = version->older;
    return version;
}

static const struct container_table *find_stored(const struct face *face, uint32_t tag)
{
    return container_find(face->font->container, face->index, tag);
}

uint32_t face_stored_tag(const struct face *face, uint32_t tag)
{
    const struct table *table = table_with_tag(tag);
    bool has_other = table && table->other_tag && find_stored(face, table->other_tag);
    return has_other && !find_stored(face, tag) ? table->other_tag : tag;
}

bool face_has_table(const struct face *face, uint32_t tag)
{
    tag = face_stored_tag(face, tag);
    const struct table_version *version = find_version(face, tag);
    return version ? !version->is_removed : find_stored(face, tag) != NULL;
}

bool face_has_edited_table(const struct face *face, uint32_t tag)
{
    /* Every rule asks this, so the directory is searched only where bhed could matter. */
    return find_version(face, tag) ||
           (find_version(face, TAG_BHED) && face_stored_tag(face, tag) == TAG_BHED);
}

void report_table_absent(uint32_t tag, enum severity severity, struct report *report)
{
    report_add(report, severity, "table-absent", "this font has no %s table; %s",
               tag_text(tag).text,
               tag == TAG_OS2 ? "'otmeta set OS/2.version=4' builds one"
                              : "'otmeta show -l' lists those it has");
}

bool face_table_start(struct face *face, uint32_t tag, size_t wanted, struct span *bytes,
                      struct report *report)
{
    tag = face_stored_tag(face, tag);
    const struct table_version *version = find_version(face, tag);
    if (version && !version->is_removed) {
        *bytes = version->bytes;
        return true;
    }
    const struct container_table *stored = find_stored(face, tag);
    if (version || !stored) {
        report_table_absent(tag, SEVERITY_ERROR, report);
        return false;
    }
    struct report attempt = {0};
    bool ok =
        container_read(face->font->container, stored, wanted, bytes, report ? report : &attempt);
    if (!ok && !report && !attempt_met_trouble(&attempt))
        face->font->unreadable_tag = tag;
    face_keep_failure(face, &attempt);
    return ok;
}

void face_keep_failure(struct face *face, struct report *attempt)
{
    struct report *kept = &face->font->failed_reads;
    attempt_finish(attempt, kept->errors ? NULL : kept);
}

bool font_report_failed_reads(struct font *font, struct report *report)
{
    if (!report)
        return font->failed_reads.errors == 0;
    if (font->unreadable_tag)
        report_warning(report, "damaged-table",
                       "%s cannot be read, so its values were not taken into account; 'otmeta "
                       "check' says more",
                       tag_text(font->unreadable_tag).text);
    font->unreadable_tag = 0;
    return attempt_finish(&font->failed_reads, report);
}

bool face_table(struct face *face, uint32_t tag, struct span *bytes, struct report *report)
{
    return face_table_start(face, tag, SIZE_MAX, bytes, report);
}

bool face_copy_table(struct face *face, uint32_t tag, struct buffer *out, struct report *report)
{
    const struct container_table *stored = find_stored(face, face_stored_tag(face, tag));
    if (stored && !face_has_edited_table(face, tag))
        return container_copy(face->font->container, stored, out, report);
    struct span bytes;
    if (!face_table(face, tag, &bytes, report))
        return false;
    buffer_append_span(out, bytes);
    return !out->failed || report_no_memory(report);
}

bool face_put_table(struct face *face, uint32_t tag, struct span bytes, struct report *report)
{
    struct table_version *version = arena_alloc(&face->font->arena, 1, sizeof *version);
    if (!version)
        return report_no_memory(report);
    *version = (struct table_version){face_stored_tag(face, tag), bytes, face->newest};
    face->newest = version;
    return true;
}

bool face_remove_table(struct face *face, uint32_t tag, struct report *report)
{
    if (!face_put_table(face, tag, (struct span){0}, report))
        return false;
    face->newest->is_removed = true;
    return true;
}

/* Reads no further than the first difference, which in a CFF of megabytes is near the start. */
static bool face_holds(struct face *face, const struct table_version *version, bool *holds,
                       struct report *report)
{
    *holds = face_has_table(face, version->tag) != version->is_removed;
    for (size_t wanted = FIRST_COMPARED_SIZE; *holds && !version->is_removed; wanted *= 2) {
        struct span old;
        if (!face_table_start(face, version->tag, wanted, &old, report))
            return false;
        if (old.size < wanted) {
            *holds = span_equal(old, version->bytes);
            break;
        }
        *holds =
            old.size <= version->bytes.size && memcmp(old.data, version->bytes.data, wanted) == 0;
    }
    return true;
}

bool face_edits_since(struct face *face, struct face *earlier, struct buffer *edits,
                      struct report *report)
{
    for (const struct table_version *version = face->newest; version != earlier->newest;
         version = version->older) {
        if (version != find_version(face, version->tag))
            continue;
        bool is_same;
        if (!face_holds(earlier, version, &is_same, report))
            return false;
        struct table_edit edit = {face->index, version->tag, version->bytes, version->is_removed};
        if (!is_same)
            buffer_append(edits, &edit, sizeof edit);
    }
    return (!edits->failed || report_no_memory(report)) &&
           font_report_failed_reads(face->font, report);
}

bool face_is_edited(struct face *face, bool *edited, struct report *report)
{
    struct buffer edits = {0};
    bool ok = face_edits_since(face, face_before_patch(face), &edits, report);
    *edited = edits.size > 0;
    buffer_free(&edits);
    return ok;
}

struct file_edits *font_file_edits(struct font *font)
{
    return &font->file_edits;
}

enum lookup font_web_metadata(struct font *font, struct span *text, struct report *report)
{
    *text = font->file_edits.web_metadata;
    if (!font->file_edits.sets_web_metadata &&
        !container_read_web_metadata(font->container, text, report))
        return LOOKUP_FAILED;
    return text->size ? LOOKUP_FOUND : LOOKUP_ABSENT;
}

void font_report_no_web_metadata(const struct font *font, enum severity severity,
                                 struct report *report)
{
    report_add(report, severity, "field-absent", "this font has no WOFF.metadata; %s",
               container_info(font->container)->kind == CONTAINER_SFNT
                   ? "only a WOFF or WOFF2 file can hold it"
                   : "'otmeta set WOFF.metadata=XML' adds it");
}

void file_edits_include(struct file_edits *edits, const struct file_edits *more)
{
    edits->drop_signature = edits->drop_signature || more->drop_signature;
    edits->repair_checksums = edits->repair_checksums || more->repair_checksums;
    edits->repair_directory = edits->repair_directory || more->repair_directory;
    edits->repair_web_header = edits->repair_web_header || more->repair_web_header;
    edits->fixed_dates |= more->fixed_dates;
    edits->fast = edits->fast || more->fast;
    if (more->recompression != RECOMPRESS_AS_NEEDED)
        edits->recompression = more->recompression;
    if (more->sets_web_metadata) {
        edits->sets_web_metadata = true;
        edits->web_metadata = more->web_metadata;
    }
    if (more->sets_web_version) {
        edits->sets_web_version = true;
        edits->web_version = more->web_version;
    }
}

void font_commit(struct font *font)
{
    for (size_t i = 0; i < font_face_count(font); i++)
        font->faces[i][VIEW_BEFORE_PATCH].newest = font->faces[i][VIEW_NOW].newest;
    font->committed_file_edits = font->file_edits;
}

struct font_mark {
    struct file_edits file_edits;
    struct table_version *newest[]; /* of each face */
};

struct font_mark *font_mark(const struct font *font, struct arena *arena)
{
    size_t count = font_face_count(font);
    struct font_mark *mark =
        arena_alloc(arena, 1, sizeof *mark + count * sizeof(struct table_version *));
    if (!mark)
        return NULL;
    mark->file_edits = font->file_edits;
    for (size_t i = 0; i < count; i++)
        mark->newest[i] = font->faces[i][VIEW_NOW].newest;
    return mark;
}

void font_return_to(struct font *font, const struct font_mark *mark)
{
    font->file_edits = mark->file_edits;
    for (size_t i = 0; i < font_face_count(font); i++)
        font->faces[i][VIEW_NOW].newest = mark->newest[i];
    font_commit(font);
}

void font_rollback(struct font *font)
{
    for (size_t i = 0; i < font_face_count(font); i++)
        font->faces[i][VIEW_NOW].newest = font->faces[i][VIEW_BEFORE_PATCH].newest;
    font->file_edits = font->committed_file_edits;
}
