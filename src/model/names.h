/* A face's name records. */
#ifndef OTMETA_MODEL_NAMES_H
#define OTMETA_MODEL_NAMES_H

#include "model/font.h"
#include "tables/name.h"

enum {
    NAME_ANY = -1
};

/* `name.5`, `name.5@3,1,0x409`, `name.*@1`: each part is a number or NAME_ANY. */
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
/* Appends the text of the matching record that a person would pick: Windows English first. */
enum lookup face_name_text(struct face *face, struct name_pattern pattern, struct buffer *text,
                           struct report *report);
/* Name 16, else name 1. */
enum lookup face_family_name(struct face *face, struct buffer *text, struct report *report);

#endif
