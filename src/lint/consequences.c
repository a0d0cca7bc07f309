#include "lint/consequences.h"

#include "base/attempt.h"
#include "base/text.h"
#include "edits/family_text.h"
#include "measure/traits.h"
#include "measure/vertical.h"
#include "model/name_index.h"
#include "model/number.h"
#include "model/version_text.h"
#include "tables/flags.h"

#include <stdlib.h>

struct comparison {
    const struct patch *patch;
    struct face *old, *new;
    struct arena arena;
    struct buffer old_text, new_text; /* scratch */
    struct report failures;           /* what is damaged counts as absent */
    struct buffer warning;            /* left empty where there is no harm */
};

static bool is_for_face(const struct comparison *comparison, const struct change *change)
{
    return !change->for_one_face || change->face == face_index(comparison->new);
}

/* With a mask, only a change to exactly those bits counts. */
static bool patch_sets_field(const struct comparison *comparison, const struct field *field,
                             uint32_t mask)
{
    const struct change_list *changes = &comparison->patch->changes;
    for (size_t i = 0; i < changes->count; i++) {
        const struct change *change = &changes->items[i];
        if (change->kind == CHANGE_FIELD && change->field == field &&
            (change->mask & mask) == mask && is_for_face(comparison, change))
            return true;
    }
    return false;
}

struct version {
    int64_t revision;
    struct span number; /* in name 5; empty where it has none */
};

static bool read_version(struct comparison *comparison, struct face *face, struct buffer *text,
                         struct version *version)
{
    *version = (struct version){0};
    buffer_truncate(text, 0);
    face_name_text(face, name_pattern_of_id(NAME_ID_VERSION), text, &comparison->failures);
    version_find(buffer_span(text), &version->number);
    return face_number(face, HEAD_fontRevision, &version->revision);
}

static bool read_versions(struct comparison *comparison, struct version *old, struct version *new)
{
    return read_version(comparison, comparison->old, &comparison->old_text, old) &&
           read_version(comparison, comparison->new, &comparison->new_text, new);
}

static void offer_rising_revision(int64_t old, struct buffer *out)
{
    int64_t next = (old * 1000 + FIXED_ONE / 2) / FIXED_ONE + 1;
    if (next <= 0 || next >= INT64_C(32768) * 1000)
        return;
    buffer_append_string(out, "; 'otmeta stamp --revision ");
    number_format_scaled(next, 1000, 3, out);
    buffer_append_string(out, "' is one that rises");
}

/* Lowering fontRevision to what name 5 has said all along is a correction. */
static void find_falling_revision(struct comparison *comparison)
{
    struct version old, new;
    if (face_number_or(comparison->new, HEAD_fontRevision, 0) >=
            face_number_or(comparison->old, HEAD_fontRevision, 0) - VERSION_TOLERANCE ||
        !read_versions(comparison, &old, &new) ||
        (span_equal(old.number, new.number) && version_agrees(new.number, new.revision)))
        return;
    struct buffer *out = &comparison->warning;
    buffer_append_string(out, "fontRevision falls from ");
    number_format_scaled(old.revision, FIXED_ONE, 3, out);
    buffer_append_string(out, " to ");
    number_format_scaled(new.revision, FIXED_ONE, 3, out);
    buffer_append_string(out, ", so font managers will prefer the old file");
    offer_rising_revision(old.revision, out);
}

/* Takes the next dotted part of a version as a whole number; 0 once there is none. */
static int64_t take_part(struct span *version, size_t *digits)
{
    struct span part = version->data ? text_split(version, '.') : *version;
    int64_t number = 0;
    if (part.data)
        number_parse_scaled(part, 1, &number, NULL);
    *digits = part.size;
    return number;
}

/* `2.1.5` and `2.1.6` are both 2.1, and so are `2.1` and `2.10`. Zeros that only pad the number to
 * the usual three decimals move nothing. */
static bool is_other_release(struct span old, struct span new)
{
    for (int part = 0; old.data || new.data; part++) {
        size_t old_digits, new_digits;
        if (take_part(&old, &old_digits) != take_part(&new, &new_digits) &&
            !(part == 1 && (old_digits > 2 || new_digits > 2)))
            return true;
    }
    return false;
}

static void find_standing_revision(struct comparison *comparison)
{
    struct version old, new;
    if (!face_has_edited_table(comparison->new, TAG_NAME) ||
        !read_versions(comparison, &old, &new) || !version_agrees(old.number, new.revision) ||
        !version_agrees(new.number, new.revision) || !version_agrees(old.number, old.revision) ||
        !is_other_release(old.number, new.number))
        return;
    struct buffer *out = &comparison->warning;
    buffer_printf(out, "name 5 goes from %.*s to %.*s, but fontRevision stays ", QUOTED(old.number),
                  QUOTED(new.number));
    number_format_scaled(new.revision, FIXED_ONE, 3, out);
    buffer_append_string(out, ", so font managers cannot tell which file is newer");
    offer_rising_revision(old.revision, out);
}

/* People read 1.10 as a decimal, and Windows as the whole numbers 1 and 10. */
static bool falls_in_both_readings(struct span old, struct span new)
{
    int64_t was, is;
    size_t digits;
    if (!version_to_fixed(old, &was) || !version_to_fixed(new, &is) || is >= was)
        return false;
    return take_part(&old, &digits) > take_part(&new, &digits) ||
           take_part(&old, &digits) >= take_part(&new, &digits);
}

/* A step is added to fontRevision, which in many fonts was left behind by name 5. */
static void find_falling_version(struct comparison *comparison)
{
    struct version old, new;
    if (!face_has_edited_table(comparison->new, TAG_NAME) ||
        !read_versions(comparison, &old, &new) ||
        new.revision <= old.revision + VERSION_TOLERANCE || !old.number.size || !new.number.size ||
        !falls_in_both_readings(old.number, new.number))
        return;
    struct buffer *out = &comparison->warning;
    buffer_printf(out,
                  "the version in name 5 falls from %.*s to %.*s, so Windows will not take this "
                  "file for the newer",
                  QUOTED(old.number), QUOTED(new.number));
    int64_t was;
    if (version_to_fixed(old.number, &was))
        offer_rising_revision(was, out);
}

static bool read_metrics(struct comparison *comparison, struct vertical_metrics *old,
                         struct vertical_metrics *new)
{
    return (face_has_edited_table(comparison->new, TAG_OS2) ||
            face_has_edited_table(comparison->new, TAG_HHEA)) &&
           face_vertical_metrics(comparison->old, old, &comparison->failures) &&
           face_vertical_metrics(comparison->new, new, &comparison->failures);
}

static bool patch_sets_line(const struct comparison *comparison, enum metric_set set)
{
    const struct metric_set_fields *fields = &metric_sets[set];
    return patch_sets_field(comparison, fields->ascender, 0) ||
           patch_sets_field(comparison, fields->descender, 0) ||
           (fields->gap && patch_sets_field(comparison, fields->gap, 0));
}

/* `metrics` is asked for one line, which hhea then holds, and works out the win metrics itself. Any
 * other patch asks for the values that it sets, and for what follows from them. */
static bool line_was_asked(const struct comparison *comparison, const struct vertical_metrics *new,
                           int64_t old_height, int64_t new_height)
{
    int64_t slack = new->units_per_em / 20, asked = line_total(new->sets[SET_HHEA]);
    if (comparison->patch->derives_win_metrics)
        return new_height <= (asked > old_height ? asked : old_height) + slack &&
               new_height >= (asked < old_height ? asked : old_height) - slack;
    for (enum metric_set set = 0; set < SET_COUNT; set++)
        if (patch_sets_line(comparison, set))
            return true;
    return old_height == new_height ||
           patch_sets_field(comparison, OS2_fsSelection, SELECTION_USE_TYPO_METRICS);
}

static void find_moved_line(struct comparison *comparison)
{
    struct vertical_metrics old, new;
    if (!read_metrics(comparison, &old, &new))
        return;
    for (enum text_system system = 0; system < SYSTEM_COUNT; system++) {
        enum metric_set set = system_metric_set(&new, system);
        struct line_metrics was = old.sets[system_metric_set(&old, system)], is = new.sets[set];
        if (!was.present || !is.present ||
            line_was_asked(comparison, &new, line_total(was), line_total(is)))
            continue;
        struct buffer *out = &comparison->warning;
        buffer_printf(out, "the line on %s goes from ", text_systems[system].label);
        line_format_percent(was, old.units_per_em, out);
        buffer_append_string(out, "% to ");
        line_format_percent(is, new.units_per_em, out);
        buffer_append_string(out, "% of the em, so documents will reflow");
        if (comparison->patch->derives_win_metrics)
            buffer_append_string(out, "; the win metrics now cover every glyph of the family, "
                                      "and --keep-win leaves them as they were");
        else if (old.use_typo != new.use_typo)
            buffer_printf(out, "; 'otmeta set fsSelection.USE_TYPO_METRICS=%s' keeps the line",
                          old.use_typo ? "on" : "off");
        return;
    }
}

static void find_lost_em_box(struct comparison *comparison)
{
    struct vertical_metrics old, new;
    if (!read_metrics(comparison, &old, &new) || !typo_spans_em(&old) || typo_spans_em(&new))
        return;
    struct measure *measure = measure_new(comparison->new);
    bool is_cjk = false;
    if (!measure)
        report_no_memory(&comparison->failures);
    else
        is_cjk = measure_is_cjk(measure, &is_cjk, &comparison->failures) && is_cjk;
    measure_free(measure);
    if (!is_cjk)
        return;
    struct buffer *out = &comparison->warning;
    buffer_printf(out,
                  "the typo metrics no longer hold the em box, by which vertical text is placed; "
                  "'otmeta set sTypoAscender=%d sTypoDescender=%d",
                  (int)old.sets[SET_TYPO].ascender, (int)old.sets[SET_TYPO].descender);
    /* Where they also space horizontal lines, the gap makes up the height. */
    int64_t gap = line_total(new.sets[SET_TYPO]) - new.units_per_em;
    if (new.use_typo && gap >= 0 && gap <= INT16_MAX)
        buffer_printf(out, " sTypoLineGap=%d", (int)gap);
    buffer_append_string(out, "' restores it");
}

static bool patch_sets_record(const struct comparison *comparison, struct name_key key)
{
    const struct change_list *changes = &comparison->patch->changes;
    for (size_t i = 0; i < changes->count; i++) {
        const struct change *change = &changes->items[i];
        if (change_is_to_a_name(change) && change->name.language != NAME_ANY &&
            name_pattern_matches(change->name, key) && is_for_face(comparison, change))
            return true;
    }
    return false;
}

/* Leaves the record's text in `text`. */
static bool reads_as_english(struct comparison *comparison, const struct name_table *names,
                             const struct name_record *record, struct buffer *text)
{
    buffer_truncate(text, 0);
    const struct name_record *english = names_pick(names, name_pattern_of_id(record->key.id));
    return name_decode(record, text) && english && name_is_english(names, english->key) &&
           name_reads_as(english, buffer_span(text), &comparison->new_text);
}

/* Where no English record has the id, a name in another script may be all that the font had. */
static bool has_lost_its_script(struct comparison *comparison, const struct name_table *names,
                                const struct name_record *was, const struct name_record *is)
{
    struct buffer *old = &comparison->old_text, *new = &comparison->new_text;
    buffer_truncate(old, 0);
    buffer_truncate(new, 0);
    const struct name_record *best = names_pick(names, name_pattern_of_id(is->key.id));
    return comparison->patch->rename && best && !name_is_english(names, best->key) &&
           name_decode(was, old) && name_decode(is, new) && old->size &&
           !postscript_can_spell(buffer_span(old)) &&
           !text_contains(buffer_span(new), buffer_span(old));
}

static void find_overwritten_translation(struct comparison *comparison)
{
    struct name_index old, new;
    if (!face_has_edited_table(comparison->new, TAG_NAME) ||
        !name_index_open(&old, comparison->old, &comparison->arena, &comparison->failures) ||
        !name_index_open(&new, comparison->new, &comparison->arena, &comparison->failures))
        return;
    struct buffer *text = &comparison->old_text;
    for (size_t i = 0; i < old.table.count; i++) {
        const struct name_record *was = old.by_id[i];
        const struct name_record *is = name_index_sibling(&new, was->key, was->key.id);
        if (!is || span_equal(was->bytes, is->bytes) || name_is_english(&old.table, was->key) ||
            patch_sets_record(comparison, was->key))
            continue;
        if (!has_lost_its_script(comparison, &new.table, was, is) &&
            (!reads_as_english(comparison, &new.table, is, text) ||
             reads_as_english(comparison, &old.table, was, text)))
            continue;
        buffer_printf(&comparison->warning,
                      "the translation '%.*s' is replaced by the English name; give it a new one "
                      "with 'otmeta set %s=TEXT'",
                      QUOTED(buffer_span(text)), name_key_text(was->key).text);
        return;
    }
}

static const struct {
    const char *id; /* permanent: scripts match on it */
    void (*find)(struct comparison *comparison);
} consequences[] = {
    {"revision-falls", find_falling_revision},
    {"revision-falls", find_falling_version},
    {"revision-stands", find_standing_revision},
    {"line-moves", find_moved_line},
    {"em-box-lost", find_lost_em_box},
    {"translation-overwritten", find_overwritten_translation},
};

bool consequences_warn(const struct patch *patch, struct face *face, struct report *report)
{
    struct comparison comparison = {patch, face_before_patch(face), face};
    for (size_t i = 0; i < COUNT_OF(consequences); i++) {
        buffer_truncate(&comparison.warning, 0);
        consequences[i].find(&comparison);
        if (comparison.warning.size)
            report_warning(report, consequences[i].id, "%s", buffer_string(&comparison.warning));
    }
    struct buffer *buffers[] = {&comparison.old_text, &comparison.new_text, &comparison.warning};
    for (size_t i = 0; i < COUNT_OF(buffers); i++) {
        if (buffers[i]->failed)
            report_no_memory(&comparison.failures);
        buffer_free(buffers[i]);
    }
    arena_free(&comparison.arena);
    return attempt_finish(&comparison.failures, report);
}
