#include "model/change.h"

#include "model/cff_fields.h"

/* What one face asks of its CFF. */
struct request {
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
                           struct request *request)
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

static bool requests_are_equal(const struct request *a, const struct request *b)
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

/* Carries out one face's request for all the faces that share its table. Where only some are
 * renamed, those get one new table between them, which follows the face that it was named for. */
static bool settle(struct font *font, size_t face, struct request *requests, struct report *report)
{
    bool is_unanimous = true, splits = requests[face].renames;
    size_t followed = face;
    for (size_t i = 0; i < font_face_count(font); i++) {
        requests[i].takes_table = faces_share_cff(font, face, i);
        if (!requests[i].takes_table)
            continue;
        is_unanimous &= requests_are_equal(&requests[face], &requests[i]);
        requests[i].takes_table = !splits || requests[i].renames;
        requests[i].is_settled |= requests[i].takes_table;
        if (splits && requests[i].renames && is_named_for(font_face(font, i)))
            followed = i;
    }
    if (!is_unanimous && requests[face].asked)
        return report_error(report, "shared-cff-kept",
                            "CFF.%s cannot change, because other faces share the CFF table; give "
                            "all of them the same value",
                            requests[face].asked->name);
    if (!is_unanimous && !splits) {
        report_warning(report, "shared-cff-kept",
                       "the CFF table keeps its names and version, because other faces share it; "
                       "it changes only when the edit is the same for all of them");
        return true;
    }
    struct buffer bytes = {0};
    bool settled = face_copy_table(font_face(font, face), TAG_CFF, &bytes, report) &&
                   cff_rewrite(&bytes, requests[followed].edits, requests[followed].count, report);
    struct span table = buffer_span(&bytes);
    settled = settled &&
              (arena_adopt(font_arena(font), buffer_release(&bytes)) || report_no_memory(report));
    buffer_free(&bytes);
    for (size_t i = 0; settled && i < font_face_count(font); i++)
        if (requests[i].takes_table)
            settled = face_put_table(font_face(font, i), TAG_CFF, table, report);
    return settled;
}

bool cff_changes_apply(struct font *font, const struct change_list *changes, struct report *report)
{
    struct arena arena = {0};
    size_t count = font_face_count(font);
    struct request *requests = arena_alloc(&arena, count, sizeof *requests);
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
