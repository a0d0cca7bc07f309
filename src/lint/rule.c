#include "lint/rule.h"

const struct subject subjects[] = {
    {"The file", file_rules},
    {"Tables", table_rules, .is_seen = true},
    {"What browsers demand", browser_rules},
    {"The font header", head_rules},
    {"Classes and sizes in OS/2", os2_rules, .is_seen = true},
    {"Embedding", embedding_rules},
    {"Character coverage", coverage_rules},
    {"Style", style_rules, .is_seen = true},
    {"Slant", slant_rules},
    {"Advance widths", width_rules},
    {"Line spacing", line_rules, .is_seen = true},
    {"Names on Windows and the Mac", platform_rules, .is_seen = true},
    {"Name records", record_rules, .is_seen = true},
    {"Names", name_rules, .is_seen = true},
    {"Version and dates", version_rules, .is_seen = true},
    {"Copies in the CFF table", cff_rules},
    {"Variable fonts", variable_rules, .is_seen = true},
    {"Axes", axis_rules},
    {"STAT", stat_rules},
    {"Named instances", instance_rules, .is_seen = true},
    {"Google Fonts' conventions", google_rules},
    {"Families", family_rules},
    {"Values that a family shares", family_value_rules},
    {"Line spacing across a family", family_line_rules},
    {"Names across fonts", clash_rules},
    {"Since the last release, with --against", release_rules},
    {NULL, NULL},
};

const struct rule *rule_next(struct rule_cursor *cursor)
{
    while (subjects[cursor->subject].title) {
        const struct rule *rule = &subjects[cursor->subject].rules[cursor->row++];
        if (rule->id)
            return rule;
        *cursor = (struct rule_cursor){.subject = cursor->subject + 1};
    }
    return NULL;
}

const char *level_name(enum level level)
{
    static const char *const names[] = {"off", "note", "warning", "error"};
    return names[level];
}

const char *profile_name(enum profile profile)
{
    static const char *const names[PROFILE_COUNT] = {"opentype", "apple", "google-fonts"};
    return names[profile];
}

void rule_format_levels(const struct rule *rule, struct buffer *out)
{
    enum level usual = rule->levels[PROFILE_OPENTYPE];
    bool differs = false;
    buffer_append_string(out, level_name(usual));
    for (enum profile profile = 0; profile < PROFILE_COUNT; profile++) {
        if (rule->levels[profile] == usual)
            continue;
        buffer_printf(out, "%s%s: %s", differs ? ", " : " (", profile_name(profile),
                      level_name(rule->levels[profile]));
        differs = true;
    }
    if (differs)
        buffer_append_u8(out, ')');
    else if (usual == LEVEL_OFF)
        buffer_append_string(out, " (a note when `--only` names it)");
}

const char *rule_fixing_text(const struct rule *rule)
{
    if (rule->fixing == FIX_NEVER)
        return "`fix` leaves it to you.";
    enum level highest = LEVEL_OFF;
    for (enum profile profile = 0; profile < PROFILE_COUNT; profile++)
        highest = rule->levels[profile] > highest ? rule->levels[profile] : highest;
    if (rule->fixing == FIX_WHEN_NAMED || highest <= LEVEL_NOTE)
        return "`fix` mends it when `--only` names it.";
    return rule->levels[PROFILE_OPENTYPE] > LEVEL_NOTE
               ? "`fix` mends it."
               : "`fix` mends it in a profile where it is more than a note, or when `--only` "
                 "names it.";
}
