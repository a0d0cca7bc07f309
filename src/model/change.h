/* Plain changes: what every patch comes down to. */
#ifndef OTMETA_MODEL_CHANGE_H
#define OTMETA_MODEL_CHANGE_H

#include "model/cff_fields.h"
#include "model/label.h"
#include "model/style_link.h"
#include "model/table_draft.h"
#include "model/value.h"
#include "tables/cff.h"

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
    CHANGE_RECORDS,      /* fvar, STAT, gasp or meta, from a patch file */
    CHANGE_STAT,         /* STAT=auto */
    CHANGE_UNUSED_NAMES, /* their removal */
    CHANGE_TABLE_REMOVE,
    CHANGE_TABLE /* a whole table's bytes */
};

struct change {
    enum change_kind kind;
    /* Where it was written, for messages. Without a file, change_list_add takes the report's. */
    const char *file;
    unsigned line;
    const char
        *typed; /* the FIELD=VALUE of a command line, as shell_append_word spells it; or NULL */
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
            bool was_derived; /* `auto` too, but the number has been worked out */
            enum name_list from_names;
            bool is_now; /* the number came from the word `now` */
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
    bool drops_unencodable; /* a Mac record that cannot hold its new text is removed */
};

/* Copies the change and its data. */
bool change_list_add(struct change_list *list, struct change change, struct report *report);
bool change_list_add_number(struct change_list *list, const struct field *field, int64_t number,
                            struct report *report);
bool change_list_add_bits(struct change_list *list, const struct field *field, uint32_t mask,
                          uint32_t bits, struct report *report);
bool change_list_has(const struct change_list *list, enum change_kind kind);
void change_list_free(struct change_list *list);

/* Carries out the changes to one face's name records. */

/* The face must have a name table. Passes over changes of other kinds. Two values for one record
 * are an error. Where every record already is as asked, the table keeps its bytes. */
bool name_changes_apply(struct face *face, const struct change_list *changes,
                        struct report *report);

/* Carries out the changes to a font's CFF tables. */

bool change_list_add_cff(struct change_list *list, struct cff_edit edit, struct report *report);

/* `changes` has one list for each face; changes of other kinds are passed over. A shared CFF is
 * copied only for another name or FSType. Anything else changes when all its faces ask the same,
 * and is otherwise left, with a warning, or an error where the field was asked for by name. */
bool cff_changes_apply(struct font *font, const struct change_list *changes, struct report *report);

#endif
