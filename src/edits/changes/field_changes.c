#include "edits/changes/changes.h"

#include "edits/os2/os2.h"
#include "edits/refusals.h"
#include "measure/facts.h"
#include "tables/font_page.h"

#include <inttypes.h>

/* One change for each field, into which its bit changes are merged. */
struct merged {
    struct arena arena;
    struct change *items;
    size_t count;
};

struct editing {
    struct face *face;
    struct merged merged;
    const struct patch_options *options;
    struct measure *measure;
    struct report *report;
    bool met_damage; /* a table could not be read, which is said once */
};

static uint64_t bits_set_by(const struct change *change)
{
    return change->mask ? change->mask : UINT64_MAX;
}

static struct change *find_change(const struct merged *merged, const struct field *field)
{
    for (size_t i = 0; i < merged->count; i++)
        if (merged->items[i].field == field)
            return &merged->items[i];
    return NULL;
}

static bool merge_change(struct merged *merged, const struct change *change, struct report *report)
{
    struct change *earlier = find_change(merged, change->field);
    if (!earlier) {
        struct change *items =
            arena_grow(&merged->arena, merged->items, merged->count, sizeof *items);
        if (!items)
            return report_no_memory(report);
        merged->items = items;
        items[merged->count++] = *change;
        return true;
    }
    uint64_t contested = bits_set_by(earlier) & bits_set_by(change);
    if (earlier->derive != change->derive ||
        ((uint64_t)(earlier->number ^ change->number) & contested)) {
        struct place outer = report_enter_line(report, change->file, change->line);
        report_error(report, "conflicting-values", "%s.%s is given two different values; keep one",
                     field_table(change->field)->name, change->field->name);
        report_restore(report, outer);
        return false;
    }
    earlier->number |= change->number;
    earlier->mask = earlier->mask && change->mask ? earlier->mask | change->mask : 0;
    if (!earlier->from_names) {
        earlier->from_names = change->from_names;
        earlier->typed = change->typed;
    }
    return true;
}

static bool merge(struct merged *merged, const struct change_list *changes, bool common_only,
                  struct report *report)
{
    bool ok = true;
    for (size_t i = 0; i < changes->count; i++) {
        const struct change *change = &changes->items[i];
        if (change->kind == CHANGE_FIELD && !(common_only && change->for_one_face))
            ok = merge_change(merged, change, report) && ok;
    }
    return ok;
}

bool field_changes_check(const struct change_list *changes, struct report *report)
{
    struct merged merged = {0};
    bool ok = merge(&merged, changes, true, report);
    arena_free(&merged.arena);
    return ok;
}

/* A dump of a short table repeats its version and must leave it short. The table grows when a field
 * is wanted that it lacks, or when a cut one is given its version on the command line. */
static bool wants_longer_table(const struct editing *editing, const struct change *version,
                               struct span bytes)
{
    for (size_t i = 0; i < editing->merged.count; i++) {
        const struct field *field = editing->merged.items[i].field;
        if (field_table(field) == &os2_table && field->since <= version->number &&
            !field_is_present(field, bytes))
            return true;
    }
    return !version->file && version->number > 0 &&
           bytes.size < table_length(&os2_table, (unsigned)version->number);
}

static bool set_os2_version(struct editing *editing, const struct change *change,
                            const struct change_list *changes)
{
    unsigned version = (unsigned)change->number;
    /* No layout is known for a later version, so it is only a number, judged with the rest. */
    if (version > OS2_LATEST_VERSION)
        return true;
    if (face_has_table(editing->face, TAG_OS2)) {
        struct span bytes;
        if (!face_table(editing->face, TAG_OS2, &bytes, editing->report))
            return false;
        unsigned old = table_version(&os2_table, bytes);
        if (old == version && !wants_longer_table(editing, change, bytes))
            return true;
        if (!refusals_judge_os2_version(editing->face, old, version, editing->options,
                                        editing->report))
            return false;
    }
    return os2_set_version(editing->face, version, editing->measure, changes, editing->report);
}

static bool derive(struct editing *editing, const struct field *field, int64_t *value)
{
    if (!measure_derive(editing->measure, field, value, editing->report))
        return false;
    if (*value >= field_min(field) && *value <= field_max(field))
        return true;
    return report_error(editing->report, "out-of-range",
                        "the glyphs call for %" PRId64 " in %s, which does not fit; give a value",
                        *value, field->name);
}

/* Terminals and Windows space a monospaced font by these fields, and a CJK font's half-width
 * characters by the average. The formulas count ligatures and glyphs of double width too. */
static bool keep_cell(struct editing *editing, const struct field *field, int64_t old,
                      int64_t *value)
{
    if ((field != OS2_xAvgCharWidth && field != HHEA_advanceWidthMax) || *value <= old)
        return true;
    struct report attempt = {0};
    unsigned cell;
    bool is_cjk;
    const char *cause = NULL;
    if (measure_cell_width(editing->measure, &cell, &attempt) && cell && cell == old)
        cause = "the width of every letter";
    else if (field == OS2_xAvgCharWidth &&
             2 * old == face_number_or(editing->face, HEAD_unitsPerEm, -1) &&
             measure_is_cjk(editing->measure, &is_cjk, &attempt) && is_cjk)
        cause = "the width of a half-width character";
    if (cause) {
        report_warning(editing->report, "cell-widens",
                       "%s stays %" PRId64 ", %s, since a terminal would space the letters apart; "
                       "for the formula's value, give %s=%" PRId64,
                       field->name, old, cause, field->name, *value);
        *value = old;
    }
    return attempt_finish(&attempt, editing->report);
}

static bool set_field(struct editing *editing, const struct change *change, int64_t old)
{
    int64_t value = (int64_t)(((uint64_t)old & ~bits_set_by(change)) | (uint64_t)change->number);
    if (change->derive &&
        !(derive(editing, change->field, &value) && keep_cell(editing, change->field, old, &value)))
        return false;
    if (change->word &&
        !value_of_word(change->field, change->word,
                       face_number_or(editing->face, OS2_bFamilyType, 0), &value, editing->report))
        return false;
    /* No name stands for a font page, so a list of names that was typed cannot mean to clear it. */
    if (change->from_names && !change->file && change->field == OS2_fsSelection &&
        face_font_page(editing->face))
        value |= old & SELECTION_FONT_PAGE;
    if (change->from_names &&
        !refusals_judge_bit_list(change, editing->face, old, editing->options, editing->report))
        return false;
    return face_set_field(editing->face, change->field, value, editing->report);
}

/* One message for an absent table, however many of its fields are asked for. */
static bool meet_absence(struct editing *editing, const struct change *change)
{
    const struct table *table = field_table(change->field);
    bool skips = editing->options->skip_missing;
    if (!face_has_table(editing->face, table->tag))
        for (const struct change *earlier = editing->merged.items; earlier < change; earlier++)
            if (field_table(earlier->field) == table)
                return skips;
    face_report_absent(editing->face, change->field, skips ? SEVERITY_NOTICE : SEVERITY_ERROR,
                       editing->report);
    return skips;
}

enum pass {
    PASS_GIVEN,
    PASS_DERIVED,
    PASS_JUDGE
};

static bool take_step(struct editing *editing, const struct change *change, enum pass pass)
{
    int64_t old;
    enum lookup lookup = face_field(editing->face, change->field, &old, editing->report);
    if (lookup == LOOKUP_ABSENT)
        return pass != PASS_GIVEN || meet_absence(editing, change);
    editing->met_damage = lookup == LOOKUP_FAILED;
    if (editing->met_damage)
        return false;
    if (pass == PASS_JUDGE)
        return refusals_judge_field(change->field, editing->face, editing->options,
                                    editing->report);
    /* A word waits for the family type, as `auto` does for what it is derived from. */
    return (change->derive || change->word) != (pass == PASS_DERIVED) ||
           set_field(editing, change, old);
}

/* Goes on after a mistake, so that one run reports them all. */
static bool run_pass(struct editing *editing, enum pass pass)
{
    bool ok = true;
    for (size_t i = 0; i < editing->merged.count && !editing->met_damage; i++) {
        const struct change *change = &editing->merged.items[i];
        struct place outer = report_enter_line(editing->report, change->file, change->line);
        ok = take_step(editing, change, pass) && ok;
        report_restore(editing->report, outer);
    }
    return ok;
}

bool field_changes_apply(struct face *face, const struct change_list *changes,
                         struct measure *measure, const struct patch_options *options,
                         struct report *report)
{
    struct editing editing = {
        .face = face, .options = options, .measure = measure, .report = report};
    bool ok = merge(&editing.merged, changes, false, report);
    const struct change *version = find_change(&editing.merged, OS2_version);
    if (ok && version) {
        struct place outer = report_enter_line(report, version->file, version->line);
        ok = set_os2_version(&editing, version, changes);
        report_restore(report, outer);
    }
    if (ok) {
        ok = run_pass(&editing, PASS_GIVEN) && run_pass(&editing, PASS_DERIVED);
        ok = run_pass(&editing, PASS_JUDGE) && ok;
    }
    arena_free(&editing.merged.arena);
    return ok;
}
