/* Which rules a run applies, and how severely. */
#ifndef OTMETA_LINT_RULESET_H
#define OTMETA_LINT_RULESET_H

#include "base/arena.h"
#include "base/report.h"
#include "lint/rule.h"

struct roster;

/* A zeroed one is the opentype profile. */
struct ruleset {
    enum profile profile;
    struct arena arena;
    struct rule_choice *choices;
    size_t choice_count;
    bool has_only;

    /* What a run has learnt of its fonts, which it borrows. */
    const struct roster *relatives; /* finished; for the rules that need the regular face */
    const struct roster *measured;  /* in the order of the run; it spares measuring a reach again */
    const struct findings *made;    /* for each font, the fixes that `fix` has settled on so far */
    struct withheld_remedy *withheld;
    size_t withheld_count;
    bool only_seen; /* only the rules run whose remedies applications may notice */
};

/* An unknown id is an error, which suggests the nearest. */
bool rule_find(struct span id, const struct rule **rule, struct report *report);

/* Each takes the argument of its option: `--profile NAME`, `--only RULE,…` and `--skip RULE,…`.
 * The last RULE to skip may be `RULE:FILE`, which exempts the paths whose end matches FILE. */
bool ruleset_use_profile(struct ruleset *rules, const char *name, struct report *report);
bool ruleset_only(struct ruleset *rules, const char *list, struct report *report);
bool ruleset_skip(struct ruleset *rules, const char *list, struct report *report);
void ruleset_free(struct ruleset *rules);

/* For the main thread: give each font of the run, and then ask about each FILE that matched none.
 */
void ruleset_note_path(struct ruleset *rules, const char *path);
void ruleset_warn_of_idle_skips(const struct ruleset *rules, struct report *report);

/* LEVEL_OFF for a rule that does not run on the font at `path`; with NULL, on any font. */
enum level ruleset_level(const struct ruleset *rules, const struct rule *rule, const char *path);
/* Like rule_next, but it heeds `only_seen`. */
const struct rule *ruleset_next(const struct ruleset *rules, struct rule_cursor *cursor);
/* Whether `fix` lists a finding of this level. Notes would bury what matters, unless their rules
 * were asked for by name. */
bool ruleset_heeds(const struct ruleset *rules, enum level level);
/* Whether `fix` is to mend the rule's findings. */
bool ruleset_fixes(const struct ruleset *rules, const struct rule *rule, const char *path);
/* Whether a rule that runs takes its remedy from the family's regular face. */
bool ruleset_needs_relatives(const struct ruleset *rules);

/* The rule is to have no remedy for this face. False when memory runs out. */
bool ruleset_withhold(struct ruleset *rules, const struct rule *rule, struct place face,
                      struct arena *arena);
/* Comes after the last of those, and before the next function. */
void ruleset_sort_withheld(struct ruleset *rules);
bool ruleset_withholds(const struct ruleset *rules, const struct rule *rule, struct place face);
/* Forgets what was withheld from some fonts. `fonts` has one flag for each of the run's. */
void ruleset_release(struct ruleset *rules, const bool *fonts);

#endif
