/* A face's name records. */
#ifndef OTMETA_MODEL_NAMES_H
#define OTMETA_MODEL_NAMES_H

#include "model/font.h"
#include "tables/name.h"

enum {
    NAME_ANY = -1
};

/* `name.5`, `name.5@3,1,0x409`, `name.*@1`: each part is a number or NAME_ANY. `name.9@ja` is the
 * Windows record of that language, in any encoding. */
struct name_pattern {
    int32_t platform, encoding, language, id;
};

/* Reads what follows `name.`. */
bool name_pattern_parse(struct span text, struct name_pattern *pattern, struct report *report);
/* With `name.` before it. */
void name_pattern_format(struct name_pattern pattern, struct buffer *out);
bool name_pattern_matches(struct name_pattern pattern, struct name_key key);
struct name_pattern name_pattern_of_id(unsigned id);
struct name_pattern name_pattern_of_key(struct name_key key);

/* Parses into `arena`. A face without the table has no records, and that is no error. */
bool face_names(struct face *face, struct arena *arena, struct name_table *names,
                struct report *report);
/* The matching record that a person would pick: Windows English first, and one that decodes before
 * one that does not. NULL where none matches. */
const struct name_record *names_pick(const struct name_table *names, struct name_pattern pattern);
/* Whether names_pick takes the record over `best`, which is NULL before the first. */
bool name_is_better(const struct name_table *names, const struct name_record *record,
                    const struct name_record *best);
/* Appends the text that names_pick gives. False where there is no such record, or it does not
 * decode. */
bool names_text(const struct name_table *names, unsigned id, struct buffer *text);
/* For name ID 1 or 2: its typographic twin, 16 or 17, where that has text; else `id` itself. */
unsigned names_preferred_id(const struct name_table *names, unsigned id);
/* Appends the text of the record that names_pick gives. One that does not decode is an error. */
enum lookup face_name_text(struct face *face, struct name_pattern pattern, struct buffer *text,
                           struct report *report);
/* For an edit that has to pass over a record. */
void warn_of_undecodable_name(struct name_key key, struct report *report);
/* Name 16, else name 1. */
enum lookup face_family_name(struct face *face, struct buffer *text, struct report *report);

#endif
