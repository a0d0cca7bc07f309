/* The rules of `check` run on the font as the patch leaves it. One that finds something runs again
 * on the font as it was, and only what is new is reported. */
#include "lint/lint.h"

#include "lint/remedy.h"

struct review {
    const struct patch *patch;
    struct font *font;
    const struct ruleset *rules;
    struct inspection in;
    /* The name table, before and after, of the latest face whose records got no warning. */
    struct span quiet_before, quiet_after;
    struct report *report;
};

static bool is_concerned(const struct review *review, const struct rule *rule, struct face *face)
{
    if (rule->levels[review->rules->profile] < LEVEL_WARNING)
        return false;
    for (const struct field *const *field = rule->fields; field && *field; field++)
        if (face_field_has_changed(face, *field, 0))
            return true;
    for (const uint32_t *tag = rule->tables; tag && *tag; tag++)
        if (face_has_edited_table(face, *tag))
            return true;
    return !rule->fields && !rule->tables;
}

/* Only a text that the user gave counts: a stamp keeps most of the old one, faults and all. */
static bool name_was_given(struct review *review, struct face *face, struct name_pattern name)
{
    const struct change_list *changes = &review->patch->changes;
    bool is_in_patch = false;
    for (size_t i = 0; i < changes->count; i++)
        is_in_patch |=
            change_is_to_a_name(&changes->items[i]) && changes->items[i].name.id == name.id;
    if (!is_in_patch)
        return false;
    struct buffer old = {0}, new = {0};
    face_name_text(face_before_patch(face), name, &old, &review->in.scratch);
    face_name_text(face, name, &new, &review->in.scratch);
    bool has_changed = !span_equal(buffer_span(&old), buffer_span(&new));
    buffer_free(&old);
    buffer_free(&new);
    return has_changed;
}

/* Whether the remedy would set again something that the patch has just set. */
static bool blames_the_edit(struct review *review, const struct finding *finding)
{
    struct face *face = font_face(review->font, finding->place.face);
    for (size_t i = 0; review->patch && i < finding->change_count; i++) {
        const struct change *change = &finding->changes[i];
        if (change->kind == CHANGE_FIELD
                ? face_field_has_changed(face, change->field, change->mask)
                : change_is_to_a_name(change) && name_was_given(review, face, change->name))
            return true;
    }
    return false;
}

/* Strikes off a finding of the same rule among the old ones, and the new one with it. */
static void strike_twin(struct findings *old, struct finding *finding, bool by_key)
{
    for (size_t i = 0; finding->rule && i < old->count; i++) {
        struct finding *twin = &old->items[i];
        if (twin->rule == finding->rule && (!by_key || strcmp(twin->key, finding->key) == 0))
            twin->rule = finding->rule = NULL;
    }
}

/* `rename` has its own warning of a long name. */
static bool is_said(const struct finding *finding, const struct report *report)
{
    bool is_length = report && strcmp(finding->rule->id, "name-length") == 0;
    for (size_t i = 0; is_length && i < report_count(report); i++)
        if (strcmp(report_message(report, i)->id, "name-too-long") == 0)
            return true;
    return false;
}

static void warn_of_finding(const struct finding *finding, struct report *report)
{
    struct buffer text = {0};
    if (finding->family)
        buffer_printf(&text, "in the family '%s', ", finding->family);
    buffer_append_string(&text, finding->text);
    if (finding_has_own_remedy(finding)) {
        buffer_append_string(&text, "; '");
        remedy_format_without_font(finding, &text);
        buffer_append_string(&text, "' mends it");
    } else {
        buffer_printf(&text, "; 'otmeta check --explain %s' says more", finding->rule->id);
    }
    if (text.failed)
        report_no_memory(report);
    else
        report_warning(report, finding->rule->id, "%s", buffer_string(&text));
    buffer_free(&text);
}

/* A finding quotes values, so an old one may come back with another key, as after an edit to
 * another bit of its field. That is new only where the edit set the very value that is wrong. */
static bool warn_of_new_findings(struct review *review, struct findings *old, struct findings *new)
{
    for (size_t i = 0; i < new->count; i++)
        strike_twin(old, &new->items[i], true);
    for (size_t i = 0; i < new->count; i++) {
        struct finding *finding = &new->items[i];
        if (finding->rule && !blames_the_edit(review, finding))
            strike_twin(old, finding, false);
        if (!finding->rule || finding->level < LEVEL_WARNING || is_said(finding, review->report))
            continue;
        warn_of_finding(finding, review->report);
        if (is_record_rule(finding->rule))
            review->quiet_after = (struct span){0};
    }
    bool ok = !(old->failed || new->failed) || report_no_memory(review->report);
    findings_free(old);
    findings_free(new);
    return ok;
}

/* Empty where it cannot be read. */
static struct span name_table_of(struct review *review, struct face *face)
{
    struct span bytes;
    bool is_read =
        face_has_table(face, TAG_NAME) && face_table(face, TAG_NAME, &bytes, &review->in.scratch);
    return is_read ? bytes : (struct span){0};
}

/* The faces of a collection may share a name table, whose records need only one review. */
static bool has_quiet_records(struct review *review, struct face *face)
{
    if (font_face_count(review->font) == 1 || !face_has_edited_table(face, TAG_NAME))
        return false;
    struct span before = name_table_of(review, face_before_patch(face));
    struct span after = name_table_of(review, face);
    bool is_same =
        span_equal(before, review->quiet_before) && span_equal(after, review->quiet_after);
    review->quiet_before = before;
    review->quiet_after = after;
    return is_same;
}

static bool review_face(struct review *review, struct face *face)
{
    bool skips_records = has_quiet_records(review, face);
    struct findings old = {0}, new = {0};
    struct rule_cursor cursor = {0};
    unsigned warned_copies;
    bool ok = copies_warn(face, &warned_copies, review->report) &&
              inspection_turn_to(&review->in, face, review->report);
    for (const struct rule *rule; ok && (rule = rule_next(&cursor));)
        if (rule->check && !(rule->copies & warned_copies) && is_concerned(review, rule, face) &&
            !(skips_records && is_record_rule(rule)))
            lint_face(review->rules, rule, &review->in, &new);

    ok = ok &&
         (!new.count || inspection_turn_to(&review->in, face_before_patch(face), review->report));
    for (size_t i = 0; ok && i < new.count; i++)
        if (i == 0 || new.items[i].rule != new.items[i - 1].rule)
            lint_face(review->rules, new.items[i].rule, &review->in, &old);
    if (!ok)
        new.count = 0;
    return warn_of_new_findings(review, &old, &new) && ok;
}

static bool lint_as_family(struct review *review, bool before, struct roster *roster,
                           struct findings *findings)
{
    for (size_t i = 0; i < font_face_count(review->font); i++) {
        struct face *face = font_face(review->font, i);
        if (!roster_add_face(roster, before ? face_before_patch(face) : face, NULL, ROSTER_HEADERS,
                             review->report))
            return false;
    }
    return lint_families(review->rules, roster, findings, review->report);
}

/* The faces of a collection are the only relatives that an edit can see. */
static bool review_collection(struct review *review)
{
    struct roster before = {0}, after = {0};
    struct findings old = {0}, new = {0};
    bool ok = lint_as_family(review, false, &after, &new) &&
              (!new.count || lint_as_family(review, true, &before, &old));
    if (!ok)
        new.count = 0;
    ok = warn_of_new_findings(review, &old, &new) && ok;
    roster_free(&before);
    roster_free(&after);
    return ok;
}

bool review_edit(const struct patch *patch, struct font *font, const struct ruleset *rules,
                 struct report *report)
{
    struct review review = {patch, font, rules, {.profile = rules->profile}, .report = report};
    struct place outer = report_enter_font(report, font_name(font));
    bool ok = true, any_is_edited = false;
    for (size_t i = 0; ok && i < font_face_count(font); i++) {
        struct face *face = font_face(font, i);
        struct place in_font = face_enter(face, report);
        bool is_edited = false;
        ok = face_is_edited(face, &is_edited, report) && (!is_edited || review_face(&review, face));
        any_is_edited |= is_edited;
        report_restore(report, in_font);
    }
    ok = ok && (!any_is_edited || font_face_count(font) == 1 || review_collection(&review));
    ok = inspection_close(&review.in, report) && ok;
    report_restore(report, outer);
    /* A message lost for want of memory may have been a warning that the user needed. */
    return ok && !(report && report->out_of_memory);
}
