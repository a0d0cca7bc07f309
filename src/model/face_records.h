/* A face's fvar, STAT, gasp and meta as trees of records, and those records in words. */
#ifndef OTMETA_MODEL_FACE_RECORDS_H
#define OTMETA_MODEL_FACE_RECORDS_H

#include "model/names.h"

/* Reads into `arena`. Damage is reported at `severity`, and below an error it gives LOOKUP_ABSENT,
 * as a table that the face lacks does. */
enum lookup face_records(struct face *face, const struct table *table, struct arena *arena,
                         struct record *header, enum severity severity, struct report *report);
/* Writes the table and gives it to the face. See records_write. */
bool face_put_records(struct face *face, const struct table *table, struct record *header,
                      struct report *report);

/* The names for describing records. A damaged name table gives none. */
struct name_table face_names_or_none(struct face *face, struct arena *arena);

/* Whether what a patch gives for a name ID is the name's text. A number is an ID, so text that
 * could be taken for one stands within '…'. */
bool name_id_is_word(struct span given, struct span *word);
/* Whether the text can stand for a name ID: it is not blank, and has no control character. */
bool name_id_takes_word(struct span word);
/* Appends a name's text as a patch has to give it. */
void name_id_append_word(struct buffer *out, const char *word);

/* Whether a dump or a comparison has the value: it is neither computed nor an absent name. */
bool record_shows(const struct record *record, size_t index);
/* Whether the record's data is text that any format can carry. */
bool record_has_text(const struct record *record);
/* Appends its text, or else its data in hexadecimal. */
void record_format_data(const struct record *record, struct buffer *out);
/* What a value means: the text of a name, or the names of bits. */
void record_describe_value(const struct record *record, size_t index,
                           const struct name_table *names, struct buffer *out);
/* `subfamilyNameID=258 (Bold), wght=700.0` */
void record_format(const struct record *record, const struct name_table *names, struct buffer *out);

#endif
