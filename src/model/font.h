/* An open font, its faces, and the edits that have not been saved. */
#ifndef OTMETA_MODEL_FONT_H
#define OTMETA_MODEL_FONT_H

#include "base/arena.h"
#include "container/container.h"
#include "tables/registry.h"

struct font;
struct face;

/* Takes `source`, even on failure. `name` is for messages. */
bool font_open(struct font **font, struct source *source, const char *name, struct report *report);
bool font_open_path(struct font **font, const char *path, struct report *report);
void font_close(struct font *font);

const char *font_name(const struct font *font);
/* Gives the font its place in a run. It starts as 0. */
void font_set_index(struct font *font, size_t index);
struct place font_place(const struct font *font);
/* Borrows `name`. */
void font_set_name(struct font *font, const char *name);
/* The file as it was opened, without the edits. */
struct source *font_source(const struct font *font);
struct container *font_container(const struct font *font);
/* Memory that lasts until the font is closed. */
struct arena *font_arena(struct font *font);
/* Where what has been measured is kept, in that memory. It starts as NULL. */
struct font_memo **font_memo(struct font *font);
bool font_is_collection(const struct font *font);
size_t font_face_count(const struct font *font);
struct face *font_face(struct font *font, size_t index);
/* Reports that `index` is past the last face. Returns false. */
bool font_report_no_face(const struct font *font, size_t index, struct report *report);

struct font *face_font(const struct face *face);
size_t face_index(const struct face *face);
/* The tables that the file holds for it, without the edits. */
const struct container_face *face_directory(const struct face *face);
/* Views of the face, for reading: as it was opened, and as it was before the patch under way. */
struct face *face_as_opened(struct face *face);
struct face *face_before_patch(struct face *face);
struct place face_place(const struct face *face);
/* Makes the face the place of new messages. Returns the old place, for report_restore. */
struct place face_enter(const struct face *face, struct report *report);

/* The tag under which the face keeps a table: bhed for head in Apple's bitmap fonts. The functions
 * below go through it. */
uint32_t face_stored_tag(const struct face *face, uint32_t tag);
bool face_has_table(const struct face *face, uint32_t tag);
/* Whether any edit has put a version of the table, even one with the same bytes. */
bool face_has_edited_table(const struct face *face, uint32_t tag);
/* The table with its edits; the bytes last until the font is closed. An absent table is an error.
 */
bool face_table(struct face *face, uint32_t tag, struct span *bytes, struct report *report);
/* Like face_table, but may stop after the first `wanted` bytes. */
bool face_table_start(struct face *face, uint32_t tag, size_t wanted, struct span *bytes,
                      struct report *report);
/* Appends the table for the caller to change, without the font holding it as well. */
bool face_copy_table(struct face *face, uint32_t tag, struct buffer *out, struct report *report);
/* Replaces or adds a table. `bytes` must last until the font is closed: see font_arena. */
bool face_put_table(struct face *face, uint32_t tag, struct span bytes, struct report *report);
bool face_remove_table(struct face *face, uint32_t tag, struct report *report);

/* A caller that can do without a table may read it with no report. The font then keeps any failure
 * for this call, which ends each piece of work on it. Damage to the table becomes a warning. Where
 * the machine failed or the file changed, what was worked out is wrong, and this fails. */
bool font_report_failed_reads(struct font *font, struct report *report);
/* Frees the attempt, and keeps for that call an error that was not the font's fault. */
void face_keep_failure(struct face *face, struct report *attempt);

/* Appends a `struct table_edit` for each table that differs from an earlier view of the face. */
bool face_edits_since(struct face *face, struct face *earlier, struct buffer *edits,
                      struct report *report);
/* Whether the patch under way has left any table with other bytes. */
bool face_is_edited(struct face *face, bool *edited, struct report *report);

enum lookup {
    LOOKUP_FOUND,
    LOOKUP_ABSENT, /* nothing is reported */
    LOOKUP_FAILED
};

enum lookup face_field(struct face *face, const struct field *field, int64_t *value,
                       struct report *report);
/* For code that can do without the field: false where it is absent or cannot be read. A
 * failure to read comes out in font_report_failed_reads. */
bool face_number(struct face *face, const struct field *field, int64_t *value);
int64_t face_number_or(struct face *face, const struct field *field, int64_t otherwise);
/* Whether the patch under way has changed these bits of the field, or any of it for 0. */
bool face_field_has_changed(struct face *face, const struct field *field, uint32_t mask);
/* The face must have the field. */
bool face_set_field(struct face *face, const struct field *field, int64_t value,
                    struct report *report);
/* Says why the face lacks the field, and what would give it one. */
void face_report_absent(struct face *face, const struct field *field, enum severity severity,
                        struct report *report);

void report_table_absent(uint32_t tag, enum severity severity, struct report *report);

/* With any edit. The text lasts until the font is closed. */
enum lookup font_web_metadata(struct font *font, struct span *text, struct report *report);
void font_report_no_web_metadata(const struct font *font, enum severity severity,
                                 struct report *report);

struct file_edits *font_file_edits(struct font *font);
void file_edits_include(struct file_edits *edits, const struct file_edits *more);

/* These end a patch. The first keeps its edits, and the second drops them. */
void font_commit(struct font *font);
void font_rollback(struct font *font);

/* A state between patches, to which the font can return after several. NULL when memory runs out.
 */
struct font_mark *font_mark(const struct font *font, struct arena *arena);
void font_return_to(struct font *font, const struct font_mark *mark);

struct save_options {
    bool force; /* replace a read-only file */
};

/* Whether saving would give other bytes than were opened. */
bool font_is_changed(struct font *font, bool *changed, struct report *report);
/* The refusals and warnings of a save, with nothing written. */
bool font_rehearse(struct font *font, struct report *report);
/* The caller commits and closes the sink. */
bool font_write(struct font *font, struct sink *sink, struct report *report);
bool font_save(struct font *font, const char *path, struct save_options options,
               struct report *report);

#endif
