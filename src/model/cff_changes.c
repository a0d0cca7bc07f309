#include "model/change.h"

#include "model/cff_fields.h"

/* What one face asks of its CFF. */
struct cff_request {
    struct cff_edit *edits;
    size_t count;
    const struct cff_field *asked; /* one that was given by name, or NULL */
    bool renames;                  /* it changes the name by which a PDF embeds the font */
    bool is_settled, takes_table;
};

bool change_list_add_cff(struct change_list *list, struct cff_edit edit, struct report *report)
{
    struct change change = {CHANGE_CFF, .cff = {edit.key, edit.font_dict, edit.removes},
                            .data = edit.text};
    return change_list_add(list, change, report);
}

static bool gather_request(const struct change_list *changes, struct arena *arena,
                           struct cff_request *request)
{
    for (size_t i = 0; i < changes->count; i++) {
        const struct change *change = &changes->items[i];
        if (change->kind == CHANGE_CFF_FIELD)
            request->asked = change->cff_field.field;
        if (change->kind != CHANGE_CFF)
            continue;
        request->renames |= change->cff.key == CFF_NAME_INDEX;
        request->edits = arena_grow(arena, request->edits, request->count, sizeof *request->edits);
        if (!request->edits)
            return false;
        request->edits[request->count++] = (struct cff_edit){change->cff.key, change->cff.font_dict,
                                                             change->data, change->cff.removes};
    }
    return true;
}

static bool requests_are_equal(const struct cff_request *a, const struct cff_request *b)
{
    for (size_t i = 0; i < a->count && i < b->count; i++)
        if (a->edits[i].key != b->edits[i].key || a->edits[i].font_dict != b->edits[i].font_dict ||
            a->edits[i].removes != b->edits[i].removes ||
            !span_equal(a->edits[i].text, b->edits[i].text))
            return false;
    return a->count == b->count;
}

/* Whether the table bears this face's PostScript name, and not that of another which shares it. */
static bool is_named_for(struct face *face)
{
    struct cff cff;
    struct buffer name = {0};
    bool is_named = face_cff(face, &cff, NULL) == LOOKUP_FOUND &&
                    face_name_text(face_before_patch(face), name_pattern_of_id(NAME_ID_POSTSCRIPT),
                                   &name, NULL) == LOOKUP_FOUND &&
                    span_equal(cff.font_name, buffer_span(&name));
    buffer_free(&name);
    return is_named;
}

/* The edit of FSType alone; empty where there is none. */
static struct cff_request embedding_part(const struct cff_request *request)
{
    struct cff_request part = {0};
    for (size_t i = 0; i < request->count; i++)
        if (request->edits[i].key == CFF_POSTSCRIPT)
            part = (struct cff_request){&request->edits[i], 1};
    return part;
}

/* Gives one new table to all the faces that take it. */
static bool rewrite(struct font *font, size_t face, const struct cff_request *followed,
                    const struct cff_request *requests, struct report *report)
{
    struct buffer bytes = {0};
    bool ok = face_copy_table(font_face(font, face), TAG_CFF, &bytes, report) &&
              cff_rewrite(&bytes, followed->edits, followed->count, report);
    struct span table = buffer_span(&bytes);
    ok = ok && (arena_adopt(font_arena(font), buffer_release(&bytes)) || report_no_memory(report));
    buffer_free(&bytes);
    for (size_t i = 0; ok && i < font_face_count(font); i++)
        if (requests[i].takes_table)
            ok = face_put_table(font_face(font, i), TAG_CFF, table, report);
    return ok;
}

/* Carries out one face's request for the faces that share its table. A CJK font's is too large to
 * copy for each, so it is split only for what a PDF goes by. The faces that are renamed get one new
 * table between them, which follows the face that it was named for; so do those with one FSType. */
static bool settle(struct font *font, size_t face, struct cff_request *requests,
                   struct report *report)
{
    const struct cff_request *own = &requests[face], *followed = own;
    struct cff_request embedding = embedding_part(own);
    bool all_agree = true, takers_agree = true;
    for (size_t i = 0; i < font_face_count(font); i++) {
        struct cff_request *other = &requests[i], its_embedding = embedding_part(other);
        bool shares = faces_share_cff(font, face, i);
        other->takes_table =
            shares &&
            (own->renames ? other->renames
                          : !other->renames && requests_are_equal(&embedding, &its_embedding));
        other->is_settled |= other->takes_table;
        all_agree &= !shares || requests_are_equal(own, other);
        takers_agree &= !other->takes_table || requests_are_equal(own, other);
        if (own->renames && other->takes_table && is_named_for(font_face(font, i)))
            followed = other;
    }
    if (!all_agree && own->asked)
        return report_error(report, "shared-cff-kept",
                            "CFF.%s cannot change, because other faces share the CFF table; give "
                            "all of them the same value",
                            own->asked->name);
    if (!own->renames && !takers_agree) {
        report_warning(report, "shared-cff-kept",
                       "the CFF table keeps its notices and version, because other faces share it; "
                       "they change only when the edit is the same for all of them");
        followed = &embedding;
    }
    return !followed->count || rewrite(font, face, followed, requests, report);
}

bool cff_changes_apply(struct font *font, const struct change_list *changes, struct report *report)
{
    struct arena arena = {0};
    size_t count = font_face_count(font);
    struct cff_request *requests = arena_alloc(&arena, count, sizeof *requests);
    bool applied = requests != NULL;
    for (size_t i = 0; applied && i < count; i++)
        applied = gather_request(&changes[i], &arena, &requests[i]);
    if (!applied)
        report_no_memory(report);
    for (size_t i = 0; applied && i < count; i++) {
        if (requests[i].count == 0 || requests[i].is_settled)
            continue;
        struct place outer = face_enter(font_face(font, i), report);
        applied = settle(font, i, requests, report);
        report_restore(report, outer);
    }
    arena_free(&arena);
    return applied;
}
