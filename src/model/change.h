/* Plain changes: what every patch comes down to. */
#ifndef OTMETA_MODEL_CHANGE_H
#define OTMETA_MODEL_CHANGE_H

#include "model/cff_fields.h"
#include "model/label.h"
#include "model/style_link.h"
#include "model/table_draft.h"

#define ALL_FACES SIZE_MAX

enum change_kind {
    CHANGE_FIELD,
    /* With a language, one record is set or added. Without, the English ones on every platform
     * that matches, or else a new Windows English one. */
    CHANGE_NAME_TEXT,
    CHANGE_NAME_BYTES, /* one record, already encoded */
    CHANGE_NAME_REMOVE,
    CHANGE_NAME_AUTO,    /* `name` is to be built from the other names, once they have changed */
    CHANGE_STYLE,        /* the style link, which resolves into other changes */
    CHANGE_CFF_FIELD,    /* CFF.NAME, which resolves into the next kind */
    CHANGE_CFF,          /* one string or number of the CFF */
    CHANGE_WEB_METADATA, /* empty to remove it */
    CHANGE_LABEL,
    CHANGE_RECORDS, /* fvar, STAT, gasp or meta, from a patch file */
    CHANGE_TABLE_REMOVE,
    CHANGE_TABLE /* a whole table's bytes */
};

struct change {
    enum change_kind kind;
    /* Where it was written, for messages. Without a file, change_list_add takes the report's. */
    const char *file;
    unsigned line;
    bool for_one_face;
    size_t face;

    /* Only the member that belongs to `kind` may be read. */
    union {
        struct { /* CHANGE_FIELD */
            const struct field *field;
            int64_t number;
            uint32_t mask;    /* the bits of the field that `number` sets; 0 for the whole field */
            const char *word; /* as in struct parsed_value */
            bool derive;      /* `auto`: there is no number yet */
            bool from_names;  /* the number came from a list of bit names */
            bool is_now;      /* or from the word `now` */
        };
        struct { /* the three kinds of change to a name */
            struct name_pattern name;
            unsigned occurrence; /* which of the records with one key, from 1; 0 for all of them */
        };
        enum style style; /* CHANGE_STYLE */
        struct {          /* CHANGE_CFF, as in struct cff_edit */
            enum cff_operator key;
            size_t font_dict;
            bool removes;
        } cff;
        struct { /* CHANGE_CFF_FIELD */
            const struct cff_field *field;
            bool derive, removes;
        } cff_field;
        struct { /* CHANGE_LABEL */
            struct label which;
            bool derive, removes;
        } label;
        const struct table_draft *draft; /* CHANGE_RECORDS; borrowed from the file */
        uint32_t tag;                    /* CHANGE_TABLE and CHANGE_TABLE_REMOVE */
    };
    struct span data; /* the new text, in UTF-8, or the new bytes; a list keeps its own copy */
};

static inline bool change_is_to_a_name(const struct change *change)
{
    return change->kind == CHANGE_NAME_TEXT || change->kind == CHANGE_NAME_BYTES ||
           change->kind == CHANGE_NAME_REMOVE;
}

/* A zeroed list is empty and ready. */
struct change_list {
    struct arena arena;
    struct change *items;
    size_t count;
};

/* Copies the change and its data. */
bool change_list_add(struct change_list *list, struct change change, struct report *report);
bool change_list_add_number(struct change_list *list, const struct field *field, int64_t number,
                            struct report *report);
bool change_list_add_bits(struct change_list *list, const struct field *field, uint32_t mask,
                          uint32_t bits, struct report *report);
void change_list_free(struct change_list *list);

#endif
