/* What rules find. A finding's changes are both what `fix` applies and what its command spells, so
 * the two cannot disagree. */
#ifndef OTMETA_LINT_FINDING_H
#define OTMETA_LINT_FINDING_H

#include "lint/rule.h"
#include "model/change.h"

enum {
    MOST_STEP_OPTIONS = 3,
    MOST_STEP_OPERANDS = 2
};

/* One command of a remedy. Its options and operands end at the first NULL. */
struct step {
    const char *command;
    struct step_option {
        const char *name, *value; /* `value` is NULL for a switch */
    } options[MOST_STEP_OPTIONS];
    const char *operands[MOST_STEP_OPERANDS];
    const struct change *changes; /* which `set` takes as further operands */
    size_t change_count;
    const struct place *fonts; /* a place that is not `in_face` stands for its whole file */
    size_t font_count;
};

struct font_value {
    struct place place;
    const char *value; /* safe for a terminal */
};

struct finding {
    const struct rule *rule; /* NULL where a file could not be read */
    enum level level;
    struct place place;
    const char *failure_id; /* without a rule: the id of the error */
    const char *family;     /* set by a rule for families */
    const char *text;       /* safe for a terminal */
    size_t subject_size;    /* of the field or name record that `text` begins with, or 0 */
    const char *key;        /* the values that `text` quotes, without its wording */
    /* Which faces have which value, in the order of the values. */
    struct font_value *compared;
    size_t compared_count;

    /* The remedy, which finding_step reads. With changes alone, it is `set`. */
    struct step *steps;
    size_t step_count;
    struct change *changes;
    size_t change_count;
    struct file_edits file;
    bool needs_choice; /* the remedy is one of several */
};

/* A zeroed list is empty and ready. After an allocation fails, additions do nothing and `failed`
 * stays set: check it once at the end. */
struct findings {
    struct arena arena;
    struct finding *items;
    size_t count;
    bool failed;
    /* Each new finding starts as a copy of this. Its strings must outlast the list. */
    struct finding next;
};

/* The arguments make the key, so pass values as arguments and keep the wording in the format. */
void finding_add(struct findings *list, const char *format, ...) PRINTF_LIKE(2, 3);
/* Adds to the latest finding's sentence, and not to its key. */
void finding_append(struct findings *list, const char *format, ...) PRINTF_LIKE(2, 3);
/* Adds each error of the report, as a finding without a rule. */
void findings_add_failures(struct findings *list, const struct report *report);
/* Borrows what the finding points to. */
void findings_append(struct findings *list, struct finding finding);

/* Moves one font's findings into those of the run. `font` is its name, and outlasts the list. */
void findings_absorb(struct findings *list, struct findings *part, const char *font);

/* Adds to the remedy of any finding in the list. */
void finding_add_change(struct findings *list, struct finding *finding, struct change change);

/* These give the latest finding its remedy. */
void finding_set(struct findings *list, const struct field *field, int64_t number);
void finding_set_bits(struct findings *list, const struct field *field, uint32_t mask,
                      uint32_t bits);
void finding_set_name(struct findings *list, struct name_pattern name, struct span text);
/* A change that `set` cannot spell needs finding_use_fix or finding_offer too. */
void finding_change(struct findings *list, struct change change);
void finding_repair_file(struct findings *list, struct file_edits repairs);
/* The command is `fix --only` this rule. */
void finding_use_fix(struct findings *list);
/* Adds a step, and copies its strings. It is for the finding's own font, unless others follow. */
void finding_offer(struct findings *list, struct step step);
void finding_offer_for(struct findings *list, struct place font);
/* Takes the steps of an earlier finding. */
void finding_share_remedy(struct findings *list, size_t earlier);
void finding_needs_choice(struct findings *list);
/* For a lesser case than the rule's level stands for. It never raises the level. */
void finding_lower(struct findings *list, enum level level);

/* Frees the buffer, and returns its text in memory that lasts as long as the list. */
const char *findings_keep(struct findings *list, struct buffer *text);
const char *findings_printf(struct findings *list, const char *format, ...) PRINTF_LIKE(2, 3);
/* The number as `get` prints it, but a bit field in hexadecimal. It lasts as long as the list. */
const char *findings_value(struct findings *list, const struct field *field, int64_t number);
/* A Fixed, such as a position on an axis, with no needless decimals. */
const char *findings_fixed(struct findings *list, int64_t number);

void findings_free(struct findings *list);

const char *finding_id(const struct finding *finding);
/* Appends the next line such as `1.000 in a.ttf, b.ttf`, or is false. Start `cursor` at 0. More
 * than `most` fonts are only counted. */
bool finding_next_detail(const struct finding *finding, size_t *cursor, size_t most,
                         struct buffer *out);

/* Step number `index` of the remedy, with its changes and fonts; false after the last. */
bool finding_step(const struct finding *finding, size_t index, struct step *step);
/* The first face that a finding's remedy is for. */
struct place finding_first_font(const struct finding *finding);
bool finding_has_remedy(const struct finding *finding);
/* Whether the remedy is one step, for the finding's own font. */
bool finding_has_own_remedy(const struct finding *finding);
void finding_drop_remedy(struct finding *finding);
/* Whether the remedy is the one right answer, which `fix` may apply. */
bool finding_is_fixable(const struct finding *finding);

/* Keys. */

void key_append_arguments(struct buffer *key, const char *format, va_list arguments);
/* Appends the words without the numbers that change with every build. */
void key_append_lasting(struct buffer *key, const struct rule *rule, const char *words);

#endif
