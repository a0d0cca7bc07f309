/* Reads and rewrites the names and Top DICT entries at the start of a CFF table.
 * https://adobe-type-tools.github.io/font-tech-notes/pdfs/5176.CFF.pdf */
#ifndef OTMETA_TABLES_CFF_H
#define OTMETA_TABLES_CFF_H

#include "base/arena.h"
#include "base/report.h"

enum {
    CFF_ESCAPE = 12, /* the first byte of a two-byte operator */
    CFF_STANDARD_STRING_COUNT = 391
};

/* The first bytes of DICT operands. */
enum {
    CFF_SHORT_INTEGER = 28,
    CFF_LONG_INTEGER = 29,
    CFF_REAL = 30
};

/* DICT operators. */
enum cff_operator {
    CFF_VERSION = 0,
    CFF_NOTICE = 1,
    CFF_FULL_NAME = 2,
    CFF_FAMILY_NAME = 3,
    CFF_WEIGHT = 4,
    CFF_CHARSET = 15,
    CFF_ENCODING = 16,
    CFF_CHAR_STRINGS = 17,
    CFF_PRIVATE = 18,
    CFF_SUBRS = 19,
    CFF_VARIATION_STORE = 24, /* in CFF2 */
    CFF_COPYRIGHT = CFF_ESCAPE << 8,
    CFF_IS_FIXED_PITCH = CFF_ESCAPE << 8 | 1,
    CFF_ITALIC_ANGLE = CFF_ESCAPE << 8 | 2,
    CFF_UNDERLINE_POSITION = CFF_ESCAPE << 8 | 3,
    CFF_UNDERLINE_THICKNESS = CFF_ESCAPE << 8 | 4,
    CFF_FONT_MATRIX = CFF_ESCAPE << 8 | 7,
    CFF_POSTSCRIPT = CFF_ESCAPE << 8 | 21,
    CFF_BASE_FONT_NAME = CFF_ESCAPE << 8 | 22,
    CFF_ROS = CFF_ESCAPE << 8 | 30,
    CFF_CID_FONT_VERSION = CFF_ESCAPE << 8 | 31,
    CFF_FD_ARRAY = CFF_ESCAPE << 8 | 36,
    CFF_FD_SELECT = CFF_ESCAPE << 8 | 37,
    CFF_FONT_NAME = CFF_ESCAPE << 8 | 38,
    CFF_NAME_INDEX = 0xFFFF /* no operator: stands for the font's name in the Name INDEX */
};

/* An INDEX whose offsets have been checked. */
struct cff_index {
    size_t start, end; /* in the table */
    size_t count;
    size_t offset_size;
    const uint8_t *offsets;
};

/* Points into the table. */
struct cff {
    struct cff_index names, top_dicts, strings;
    struct span font_name; /* the Name INDEX's first */
    struct span top_dict;
};

struct cff_entry {
    enum cff_operator key;
    struct span operands;
    struct span bytes; /* the operands and the operator */
};

extern const char *const cff_standard_strings[CFF_STANDARD_STRING_COUNT];

/* `bytes` may be only the start of the table. False where it is damaged, or more is needed. */
bool cff_parse(struct span bytes, struct cff *cff);
bool cff_index_parse(struct span bytes, size_t start, struct cff_index *index);
struct span cff_index_item(const struct cff_index *index, size_t item);
/* `bytes` is the whole table. The INDEX is empty unless the font is CID-keyed. */
bool cff_parse_font_dicts(struct span bytes, const struct cff *cff, struct cff_index *font_dicts);
/* For a function that found `part` unreadable. Returns false. */
bool cff_report_damage(const char *part, struct report *report);

/* False at the end of the DICT, and at damage, which sets `failed`. */
bool cff_next_entry(struct reader *dict, struct cff_entry *entry);
/* Where a key is repeated, the last one counts. */
bool cff_find_entry(struct span dict, enum cff_operator key, struct cff_entry *entry);
/* Reads one operand. Anything but an integer sets `failed`. */
int32_t cff_read_integer(struct reader *operands);

/* These are false where the DICT has no such entry, or its value is of another kind. */
bool cff_integer(struct span dict, enum cff_operator key, int32_t *value);
bool cff_string(const struct cff *cff, struct span dict, enum cff_operator key, struct span *text);
/* Appends an integer or a real as a decimal, such as `-12.5` or `1e-3`. */
bool cff_number(struct span dict, enum cff_operator key, struct buffer *text);
/* By how much the DICT's FontMatrix scales heights. */
bool cff_matrix_scale(struct span dict, double *scale);

/* Empty where the table is too short for it. */
struct span cff2_top_dict(struct span bytes);

/* Writes a CFF table back with other names. */

/* Of two edits to one entry, the later counts. */
struct cff_edit {
    /* CFF_NAME_INDEX, or an operator that takes one string or one number. */
    enum cff_operator key;
    size_t font_dict; /* of the FDArray, from 1; 0 for the Top DICT */
    struct span text; /* a number is digits, with any sign and point */
    bool removes;
};

/* Only the names, the strings and the DICTs that hold them or hold offsets are written anew. The
 * rest is moved within the buffer, since a CJK font's CFF is too large to hold twice. */
bool cff_rewrite(struct buffer *table, const struct cff_edit *edits, size_t count,
                 struct report *report);

#endif
