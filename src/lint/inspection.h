/* What a rule looks at: one face, or the file around the faces. Reading never fails here: a rule
 * passes over what it cannot read, and the rule table-damaged reports it. */
#ifndef OTMETA_LINT_INSPECTION_H
#define OTMETA_LINT_INSPECTION_H

#include "edits/copies.h"
#include "lint/browsers/objections.h"
#include "lint/finding.h"
#include "measure/axes.h"
#include "measure/measure.h"
#include "model/name_uses.h"
#include "model/style_link.h"
#include "tables/flags.h"

struct audit {
    struct findings *findings;
    const struct container_fault *faults;
    size_t fault_count;
    bool is_collection;
};

struct inspection {
    const struct roster *relatives; /* as in struct ruleset; may be NULL */
    struct findings *findings;
    struct face *face;
    enum profile profile;
    struct measure *measure;
    struct arena arena;
    struct name_table names; /* empty where the table is absent or damaged */
    /* What several rules ask of the face, kept in the arena from the first time. */
    struct remembered {
        const char *names[NAME_ID_VARIATIONS_PREFIX + 1];
        const struct design_space *space;
        const struct named_style *style;
        const struct name_uses *uses;
        bool has_objections;
    } remembered;
    struct objections objections;
    struct copy_reading copy; /* of the latest copy_disagrees */
    /* Reads put their errors here, where only a fault of the machine counts as one. */
    struct report scratch;
};

/* Goes on to a face of the font, or back to one that was edited. Start with `{.profile = …}`. */
bool inspection_turn_to(struct inspection *in, struct face *face, struct report *report);
/* False where memory ran out, or the file could not be read, at any time during it. */
bool inspection_close(struct inspection *in, struct report *report);

/* False where the face lacks the field, or it cannot be read. fsSelection comes without any font
 * page, whose bits are no flags. */
bool inspection_field(struct inspection *in, const struct field *field, int64_t *value);
/* The field's value, or `absent` where inspection_field would be false. */
int64_t inspection_number(struct inspection *in, const struct field *field, int64_t absent);
/* The field's value for a finding's text. */
const char *inspection_value(struct inspection *in, const struct field *field);
/* The field's value and what the font implies for it; false where either is unknown. */
bool inspection_derive(struct inspection *in, const struct field *field, int64_t *stored,
                       int64_t *derived);
/* The name that a person would pick, without space at its ends; "" where there is none. */
const char *inspection_name(struct inspection *in, unsigned id);
/* Whether a NUL ends that text early, so that a remedy which wrote it back would lose the rest. */
bool inspection_name_is_cut(struct inspection *in, unsigned id);
bool inspection_has_name(const struct inspection *in, unsigned id);
/* What uses each name. */
struct name_uses inspection_name_uses(struct inspection *in);
/* It is empty in a face that is not variable. */
const struct design_space *inspection_design_space(struct inspection *in);
bool inspection_has_axis(struct inspection *in, uint32_t tag);
bool inspection_has_table(const struct inspection *in, const char *tag);
/* False where the table is absent, or the file does not give its bytes. */
bool inspection_table(struct inspection *in, const char *tag, struct span *bytes);
bool inspection_has_bitmaps(const struct inspection *in);
bool inspection_is_cjk(struct inspection *in);
/* The style that name 2 states or, where it states none, the one that the style bits do. */
enum style inspection_style(struct inspection *in);

/* What browsers have against a table or one of its fields, on that ground; or NULL. */
const struct objection *inspection_objection(struct inspection *in, enum ground ground,
                                             uint32_t tag, const struct field *field);
/* Ends the latest finding with what they then do, if there is such an objection. */
void cite_browsers(struct inspection *in, enum ground ground, uint32_t tag,
                   const struct field *field);

/* Whether the rule reads the records of the name table, and nothing else. */
bool is_record_rule(const struct rule *rule);

/* Checks that several rules share. Each adds a finding with its remedy. */

/* Reports the bits of `mask` that are set. `why` ends the sentence that names them. */
void check_bits_clear(struct inspection *in, const struct field *field, uint32_t mask,
                      const char *why);
/* Reports the bits that are set though no version of the table defines them. */
void check_reserved_bits(struct inspection *in, const struct field *field);
/* Reports a value that is not the derived one, which `source` introduces. True if it did. */
bool check_derived(struct inspection *in, const struct field *field, const char *source);

enum bound {
    LOWER_BOUND,
    UPPER_BOUND
};

/* Reports a bound that is not the one of the outlines, unless other ink may account for it. */
void check_extent(struct inspection *in, const struct field *field, enum bound bound,
                  const char *source);

typedef void record_check(struct inspection *in, const struct name_record *record,
                          struct span text);

/* Runs `check` on each record that decodes, of one id or NAME_ANY. */
void check_name_records(struct inspection *in, int32_t id, record_check *check);

/* Makes removing the record the latest finding's remedy, unless its name would be missed. */
void inspection_offer_removal(struct inspection *in, const struct name_record *record);
/* Lowers the latest finding's level, except in google-fonts, which makes no such allowance. */
void inspection_excuse(struct inspection *in, enum level level);

/* Gives the latest finding a higher OS/2 version as its remedy. An average width that followed the
 * old version's formula goes on to the new one. */
void inspection_raise_os2(struct inspection *in, unsigned version);

#endif
