/* An edit may not cost a font its place in browsers, or its name. As with every refusal, only what
 * the edit makes new is judged. */
#include "lint/browsers/objections.h"

#include "edits/refusals.h"
#include "model/names.h"

/* Whether browsers already did the same, or worse. */
static bool is_foregone(const struct objection *objection, const struct objections *before,
                        bool counts_other_faults)
{
    for (size_t i = 0; i < before->count; i++) {
        const struct objection *old = &before->items[i];
        bool is_same = old->tag == objection->tag && old->sanction == objection->sanction;
        if (is_same || (counts_other_faults && old->sanction == REJECT_FONT))
            return true;
    }
    return false;
}

/* Most such edits have already met a refusal of their own, and insisting once is enough. */
static bool was_insisted_on(const struct objection *objection, struct face *face,
                            const struct patch_options *options)
{
    bool is_structural =
        objection->ground == GROUND_MISFIT || ground_has_own_rule(objection->ground);
    bool is_value =
        ground_has_own_rule(objection->ground) ||
        (record_table_with_tag(objection->tag) && face_has_edited_table(face, objection->tag));
    return (is_structural && patch_allows(options, "structural-field")) ||
           (is_value && patch_allows(options, "forbidden-value"));
}

static bool judge_objection(const struct objection *objection, const struct objections *before,
                            struct face *face, const struct patch_options *options,
                            struct report *report)
{
    if (is_foregone(objection, before, false))
        return true;
    const char *id = sanction_id(objection->sanction);
    bool may_go_on = patch_allows(options, id) || was_insisted_on(objection, face, options) ||
                     is_foregone(objection, before, true);
    struct buffer text = {0};
    objection_format(objection, true, &text);
    if (text.failed)
        may_go_on = report_no_memory(report);
    else if (!may_go_on)
        refusal_add(options, report, id, "after this edit %s; leave that as it is",
                    buffer_string(&text));
    else if (!ground_has_own_rule(objection->ground))
        report_warning(report, id, "after this edit %s", buffer_string(&text));
    buffer_free(&text);
    return may_go_on;
}

static bool judge_tables(struct face *face, enum objection_scope scope, struct objections *after,
                         const struct patch_options *options, struct report *report)
{
    if (!objections_find(after, face, scope, report))
        return false;
    if (!after->count)
        return true;
    struct objections before = {0};
    bool ok = objections_find(&before, face_before_patch(face), WHOLE_FACE, report);
    for (size_t i = 0; ok && i < after->count; i++)
        ok = judge_objection(&after->items[i], &before, face, options, report);
    objections_free(&before);
    return ok;
}

static bool has_name(const struct name_table *names, unsigned id)
{
    for (size_t i = 0; i < names->count; i++)
        if (names->records[i].key.id == id && names->records[i].bytes.size)
            return true;
    return false;
}

static bool judge_names(struct face *face, const struct patch_options *options,
                        struct report *report)
{
    static const unsigned needed[] = {NAME_ID_FAMILY, NAME_ID_SUBFAMILY, NAME_ID_FULL,
                                      NAME_ID_POSTSCRIPT};
    if (!face_has_edited_table(face, TAG_NAME) || !face_has_table(face, TAG_NAME))
        return true;
    struct arena arena = {0};
    struct report attempt = {0};
    struct name_table old, new;
    bool ok = true, is_read = face_names(face, &arena, &new, &attempt);
    for (size_t i = 0; ok && is_read && i < COUNT_OF(needed); i++)
        if (!has_name(&new, needed[i]) &&
            face_names(face_before_patch(face), &arena, &old, &attempt) &&
            has_name(&old, needed[i]))
            ok = refusal_add(options, report, "name-missing",
                             "the font would have no %s, without which systems do not "
                             "install or list it; give name.%u another text",
                             name_id_text(needed[i]).text, needed[i]);
    arena_free(&arena);
    return attempt_finish(&attempt, report) && ok;
}

/* Any other table may depend on one that is removed. */
static enum objection_scope scope_of(const struct change_list *changes)
{
    for (size_t i = 0; i < changes->count; i++)
        if (changes->items[i].kind == CHANGE_TABLE_REMOVE || changes->items[i].kind == CHANGE_TABLE)
            return WHOLE_FACE;
    return EDITED_PARTS;
}

bool refuse_unloadable(const struct patch *patch, struct font *font, struct report *report)
{
    enum objection_scope scope = scope_of(&patch->changes);
    struct objections after = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < font_face_count(font); i++) {
        struct face *face = font_face(font, i);
        struct place outer = face_enter(face, report);
        ok = judge_names(face, &patch->options, report) &&
             judge_tables(face, scope, &after, &patch->options, report);
        report_restore(report, outer);
    }
    objections_free(&after);
    return ok;
}
