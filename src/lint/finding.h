/* What rules find. A finding's changes are both what `fix` applies and what its command spells, so
 * the two cannot disagree. */
#ifndef OTMETA_LINT_FINDING_H
#define OTMETA_LINT_FINDING_H

#include "lint/rule.h"
#include "model/change.h"

struct finding {
    const struct rule *rule;
    enum level level;
    struct place place;
    const char *family; /* set by a rule for families */
    const char *text;   /* safe for a terminal */
    /* Which faces have which value, each safe for a terminal. */
    const char **details;
    size_t detail_count;

    /* The remedy, if any: `verb` with the font added, or else `set` with the changes. */
    const char *verb;
    bool verb_is_whole; /* `verb` is a whole command, with its fonts */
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

void finding_add(struct findings *list, const char *format, ...) PRINTF_LIKE(2, 3);
/* Borrows what the finding points to. */
void findings_append(struct findings *list, struct finding finding);

/* Adds to the latest finding, and frees `text`. */
void finding_add_detail(struct findings *list, struct buffer *text);

/* Adds to the remedy of any finding in the list. */
void finding_add_change(struct findings *list, struct finding *finding, struct change change);

/* These give the latest finding its remedy. */
void finding_set(struct findings *list, const struct field *field, int64_t number);
void finding_set_bits(struct findings *list, const struct field *field, uint32_t mask,
                      uint32_t bits);
void finding_set_name(struct findings *list, struct name_pattern name, struct span text);
/* A change that `set` cannot spell needs finding_use_fix or finding_run too. */
void finding_change(struct findings *list, struct change change);
void finding_repair_file(struct findings *list, struct file_edits repairs);
/* The command is `fix --only` this rule. */
void finding_use_fix(struct findings *list);
/* The command is these words, which are quoted already; any changes follow `set`. */
void finding_run(struct findings *list, const char *format, ...) PRINTF_LIKE(2, 3);
void finding_run_whole(struct findings *list, const struct buffer *command);
void finding_needs_choice(struct findings *list);
/* For a lesser case than the rule's level stands for. It never raises the level. */
void finding_lower(struct findings *list, enum level level);

/* Frees the buffer, and returns its text in memory that lasts as long as the list. */
const char *findings_keep(struct findings *list, struct buffer *text);
/* The number as `get` prints it, but a bit field in hexadecimal. It lasts as long as the list. */
const char *findings_value(struct findings *list, const struct field *field, int64_t number);
/* A Fixed, such as a position on an axis, with no needless decimals. */
const char *findings_fixed(struct findings *list, int64_t number);

void findings_free(struct findings *list);

bool finding_has_remedy(const struct finding *finding);
void finding_drop_remedy(struct finding *finding);
/* Whether the remedy is the one right answer, which `fix` may apply. */
bool finding_is_fixable(const struct finding *finding);

#endif
