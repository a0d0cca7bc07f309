/* FIELD as a user writes it: a field, one of its bits, or name records. */
#ifndef OTMETA_MODEL_SELECTOR_H
#define OTMETA_MODEL_SELECTOR_H

#include "model/cff_fields.h"
#include "model/label.h"

enum selector_kind {
    SELECT_FIELD,
    SELECT_BIT,    /* fsSelection.BOLD */
    SELECT_LEVEL,  /* fsType.level */
    SELECT_PANOSE, /* all ten digits; `field` is the first */
    SELECT_NAME,
    SELECT_PREFERRED_NAME, /* `family` or `subfamily`, which are only read; `name` has ID 1 or 2 */
    SELECT_CFF,
    SELECT_LABEL,
    SELECT_TABLE, /* table.FFTM, which reads as its length */
    SELECT_WEB_METADATA,
    SELECT_STYLE /* the style link: regular, bold, italic or bold-italic */
};

struct selector {
    enum selector_kind kind;
    const struct field *field;
    uint32_t mask; /* of the bit or the level */
    struct name_pattern name;
    const struct cff_field *cff;
    struct label label;
    uint32_t tag;
};

bool selector_parse(struct span text, struct selector *selector, struct report *report);
/* Takes the first FIELD off a list with commas, minding those in `name.5@3,1,0x409`. After the
 * last, `list->data` is NULL. */
struct span selector_list_next(struct span *list);

/* A zeroed list is empty and ready. */
struct selector_list {
    struct selector *items;
    size_t count;
};

/* Adds the fields of FIELD[,FIELD...], and reports every one that is unknown. */
bool selector_list_add(struct selector_list *list, const char *text, struct arena *arena,
                       struct report *report);

/* The field that a misspelt FIELD is nearest to, or NULL. */
const char *selector_suggest(struct span text);
/* The full name: `OS/2.fsSelection.BOLD`, `name.1`. */
void selector_format(const struct selector *selector, struct buffer *out);

struct reading {
    bool is_integer;    /* `text` is `number` in decimal */
    int64_t number;     /* of a field, a bit (0 or 1) or the level; a Fixed or a date as stored */
    struct buffer text; /* as `get` prints it, in UTF-8; the caller frees it */
};

/* What the text of a reading stands for. */
enum reading_type {
    TYPE_TEXT,
    TYPE_INTEGER,
    TYPE_DECIMAL,
    TYPE_SWITCH, /* 0 or 1 */
    TYPE_DATE
};

enum reading_type selector_type(const struct selector *selector);
/* Refuses a FIELD that has no one value, as selector_read would for every face. */
bool selector_check_readable(const struct selector *selector, struct report *report);
/* Starts `reading` afresh, reusing its text's memory; a zeroed one will do. */
enum lookup selector_read(const struct selector *selector, struct face *face,
                          struct reading *reading, struct report *report);
void selector_report_absent(const struct selector *selector, struct face *face,
                            enum severity severity, struct report *report);

#endif
