/* One descriptor row for each rule of `check` and `fix`. */
#ifndef OTMETA_LINT_RULE_H
#define OTMETA_LINT_RULE_H

#include "base/buffer.h"

enum level {
    LEVEL_OFF,
    LEVEL_NOTE,    /* advice */
    LEVEL_WARNING, /* against the specification or the profile, but the font mostly works */
    LEVEL_ERROR    /* the font is really wrong */
};

enum profile {
    PROFILE_OPENTYPE,
    PROFILE_APPLE,
    PROFILE_GOOGLE_FONTS,
    PROFILE_COUNT
};

/* The usual values of a row's `levels`. */
#define IN_EVERY_PROFILE(level)                                                                    \
    {                                                                                              \
        level, level, level                                                                        \
    }
#define ERROR_IN_GOOGLE_FONTS(level)                                                               \
    {                                                                                              \
        level, level, LEVEL_ERROR                                                                  \
    }
#define IN_GOOGLE_FONTS(level)                                                                     \
    {                                                                                              \
        [PROFILE_GOOGLE_FONTS] = (level)                                                           \
    }

/* The values of a row's `fields` and `tables`. */
/* clang-format off */
#define FIELDS(...) (const struct field *const[]){__VA_ARGS__, NULL}
#define TABLES(...) (const uint32_t[]){__VA_ARGS__, 0}
/* For a rule whose ground the refusal of an edit covers. */
#define NEVER_REVIEWED (const uint32_t[]){0}
/* clang-format on */

enum fixing {
    FIX_NEVER,
    FIX_ALWAYS,    /* unless the finding needs a choice */
    FIX_WHEN_NAMED /* it changes line spacing or fsType's meaning, so --only must name it */
};

/* Which faces a rule for families gets together. */
enum grouping {
    BY_FAMILY,
    BY_MENU_NAME, /* those with one name 1 */
    ALL_TOGETHER  /* every face of the run; the rule says which family a finding is about */
};

struct audit;
struct field;
struct inspection;
struct family;
struct findings;
struct member;

/* A list of rules ends with a NULL id. Each rule has exactly one of the three check functions,
 * except those of lint_against. */
struct rule {
    const char *id; /* permanent: scripts match on it */
    enum level levels[PROFILE_COUNT];
    enum fixing fixing;
    void (*check_file)(const struct audit *audit);
    void (*check)(struct inspection *in);
    /* The members are in the order of their paths, and the rule may reorder them. */
    void (*check_family)(const struct family *family, struct findings *findings);
    enum grouping grouping;
    bool needs_reach;   /* it compares how high and low the members go */
    bool needs_regular; /* its remedy for one face follows the family's regular face */
    bool quotes_build;  /* its numbers are versions, dates or sums, which a baseline ignores */
    bool is_slow;       /* it measures glyphs, so `fix` runs it only once: its remedy is not seen */
    /* What the rule reads. The review of an edit runs it only where one of these has changed; a
     * rule that lists nothing runs after every edit, so it must be cheap. */
    const struct field *const *fields;
    const uint32_t *tables;
    unsigned copies; /* a bit for each enum copy_id whose own warning says what this rule would */
    const char *summary;
    const char *explanation;
};

struct subject {
    const char *title;
    const struct rule *rules;
    bool is_seen; /* its remedies bear on names, classes, lines or versions */
};

extern const struct rule file_rules[], table_rules[], browser_rules[], head_rules[], os2_rules[],
    embedding_rules[], coverage_rules[], style_rules[], width_rules[], line_rules[], record_rules[],
    name_rules[], version_rules[], cff_rules[], variable_rules[], family_rules[], slant_rules[],
    platform_rules[], axis_rules[], stat_rules[], instance_rules[], google_rules[],
    family_line_rules[], family_value_rules[], clash_rules[], release_rules[];

/* Ends with a NULL title. */
extern const struct subject subjects[];

/* Walks over every rule, in the order in which they run. Start with a zeroed one. */
struct rule_cursor {
    size_t subject, row;
};

/* NULL after the last. */
const struct rule *rule_next(struct rule_cursor *cursor);

const char *level_name(enum level level);
const char *profile_name(enum profile profile);
/* `error`, or `off (google-fonts: warning)` where the profiles differ. */
void rule_format_levels(const struct rule *rule, struct buffer *out);
/* What `fix` does about the rule's findings, as a sentence. */
const char *rule_fixing_text(const struct rule *rule);

#endif
