/* The entries of a CFF that repeat what name, post and OS/2 say, as the fields CFF.NAME. */
#ifndef OTMETA_MODEL_CFF_FIELDS_H
#define OTMETA_MODEL_CFF_FIELDS_H

#include "model/font.h"
#include "tables/cff.h"

enum cff_form {
    CFF_FORM_POSTSCRIPT_NAME,
    CFF_FORM_ASCII,
    CFF_FORM_LATIN_1,
    /* The rest are numbers. */
    CFF_FORM_DECIMAL,
    CFF_FORM_SWITCH,
    CFF_FORM_EMBEDDING /* it has no entry of its own, and is kept as PostScript code */
};

struct cff_field {
    const char *name;
    enum cff_operator key;
    enum cff_form form;
    const char *summary;
    const char *usual; /* what a CFF without the entry means, or NULL */
};

/* The rows of `cff_fields`. */
enum {
    CFF_FIELD_FONT_NAME,
    CFF_FIELD_FULL_NAME,
    CFF_FIELD_FAMILY_NAME,
    CFF_FIELD_WEIGHT,
    CFF_FIELD_VERSION,
    CFF_FIELD_CID_VERSION,
    CFF_FIELD_COPYRIGHT,
    CFF_FIELD_NOTICE,
    CFF_FIELD_EMBEDDING,
    CFF_FIELD_ITALIC_ANGLE,
    CFF_FIELD_FIXED_PITCH,
    CFF_FIELD_UNDERLINE_POSITION,
    CFF_FIELD_UNDERLINE_THICKNESS,
    CFF_FIELD_COUNT
};

extern const struct cff_field cff_fields[CFF_FIELD_COUNT];

static inline bool cff_field_is_number(const struct cff_field *field)
{
    return field->form >= CFF_FORM_DECIMAL;
}

/* Reads what follows `CFF.`. */
const struct cff_field *cff_field_named(struct span name, struct report *report);
/* A CID-keyed font may have only CIDFontVersion, which then stands for its version. */
const struct cff_field *cff_field_in(const struct cff *cff, const struct cff_field *field);
/* Appends the value as `get` prints it, in UTF-8. False where the CFF has none. */
bool cff_field_read(const struct cff_field *field, const struct cff *cff, struct buffer *text);
enum lookup face_cff_field(struct face *face, const struct cff_field *field, struct buffer *text,
                           struct report *report);
/* For a field that is a number, which it gives as a Fixed. */
bool cff_field_parse_number(const struct cff_field *field, struct span value, int64_t *fixed,
                            struct report *report);
/* Checks a user's VALUE, and appends it as `get` would print it. */
bool cff_field_parse(const struct cff_field *field, struct span value, struct buffer *text,
                     struct report *report);

/* Finds `/FSType 4 def` in PostScript code, and the number in it. Both point into `code`. */
bool cff_find_embedding(struct span code, struct span *definition, struct span *number);

/* What a face's CFF says about it. */

/* Reads little more of the table than its names, Top DICT and strings. */
enum lookup face_cff(struct face *face, struct cff *cff, struct report *report);
bool faces_share_cff(struct font *font, size_t one, size_t other);
/* Whether another face of the collection has the same CFF. */
bool face_shares_cff(struct face *face);
/* A number of the Top DICT, as a Fixed. False where the entry is absent. */
bool cff_fixed(const struct cff *cff, enum cff_operator key, int64_t *value);

#endif
