#include "jobs/states.h"

#include <stdlib.h>

struct font_reading {
    struct states *states;
    const struct staged_edit *edit;
    struct measure *measure;
    struct report *report;
};

/* Whether the new win metrics may cut off a glyph that the old did not. A usWinDescent that was a
 * negative number hid the clipping only by mistake. */
static bool may_clip_more(const struct font_reading *reading, struct face *face,
                          const struct vertical_metrics *old, const struct vertical_metrics *new)
{
    struct line_metrics was = old->sets[SET_WIN], is = new->sets[SET_WIN];
    bool lowers_top = is.ascender < was.ascender;
    bool raises_bottom = is.descender > was.descender && was.descender >= -INT16_MAX;
    if (!was.present || !is.present || !(lowers_top || raises_bottom))
        return false;
    const struct roster *measured = reading->edit->measured;
    const struct member *known = NULL;
    if (measured && measured->count)
        roster_find(measured, face_before_patch(face), &known, NULL);
    return !known || !known->has_reach || (lowers_top && known->top > is.ascender) ||
           (raises_bottom && known->bottom < is.descender);
}

static unsigned parts_to_read(const struct font_reading *reading, struct face *face,
                              unsigned touched, unsigned shared)
{
    unsigned parts = PART_HEADERS | (shared & ASPECT_COLLISION ? PART_NAMES : 0);
    struct vertical_metrics old, new;
    if (!(touched & ASPECTS_OF_LINES) ||
        !face_vertical_metrics(face_before_patch(face), &old, NULL) ||
        !face_vertical_metrics(face, &new, NULL))
        return parts;
    if (typo_spans_em(&old) && !typo_spans_em(&new))
        parts |= PART_EM_BOX;
    return may_clip_more(reading, face, &old, &new) ? parts | PART_CLIPPING : parts;
}

static bool add_face(const struct font_reading *reading, struct face *face, struct asked asked,
                     unsigned touched, unsigned shared)
{
    struct states *states = reading->states;
    /* The rules judge a remedy too, and read names that no aspect covers, such as the full name. */
    asked.is_touched =
        touched || (reading->edit->author == BY_RULES && face_has_edited_table(face, TAG_NAME));
    asked.metrics = reading->edit->metrics;
    buffer_append(&states->asked, &asked, sizeof asked);
    measure_turn_to(reading->measure, face);
    states->before.parts = states->after.parts = parts_to_read(reading, face, touched, shared);
    return roster_add_face(&states->before, face_before_patch(face), reading->measure,
                           ROSTER_HEADERS, reading->report) &&
           (!asked.is_touched || roster_add_face(&states->after, face, reading->measure,
                                                 ROSTER_HEADERS, reading->report));
}

static bool add_faces(struct font_reading *reading, struct font *font, struct asked *asked,
                      unsigned *touched)
{
    const struct staged_edit *edit = reading->edit;
    size_t count = font_face_count(font);
    unsigned shared = edit->family_aspects, beyond = 0;
    if (edit->patch)
        asked_read(edit->patch, edit->author, font, asked);
    for (size_t i = 0; edit->patch && i < count; i++) {
        if (!face_touched(font_face(font, i), &touched[i], reading->report))
            return false;
        shared |= touched[i];
        beyond |= touched[i] & ~asked[i].given;
    }
    if (!beyond && !edit->family_aspects)
        return true;
    reading->measure = measure_new(font_face(font, 0));
    bool ok = reading->measure || report_no_memory(reading->report);
    for (size_t i = 0; ok && i < count; i++)
        ok = add_face(reading, font_face(font, i), asked[i], touched[i], shared);
    measure_free(reading->measure);
    return ok && (!reading->states->asked.failed || report_no_memory(reading->report));
}

bool states_add(struct states *states, struct font *font, const struct staged_edit *edit,
                struct report *report)
{
    struct font_reading reading = {states, edit, .report = report};
    struct asked *asked = calloc(font_face_count(font), sizeof *asked);
    unsigned *touched = calloc(font_face_count(font), sizeof *touched);
    bool ok =
        asked && touched ? add_faces(&reading, font, asked, touched) : report_no_memory(report);
    free(asked);
    free(touched);
    if (!ok)
        states_free(states);
    return ok;
}

bool states_absorb(struct states *states, struct states *part, struct report *report)
{
    buffer_append_span(&states->asked, buffer_span(&part->asked));
    states->asked.failed |= !roster_absorb(&states->before, &part->before, report) ||
                            !roster_absorb(&states->after, &part->after, report);
    states_free(part);
    return !states->asked.failed || report_no_memory(report);
}

const struct asked *states_asked(const struct states *states, const struct face_pair *face)
{
    return face ? (const struct asked *)(const void *)states->asked.data + (face - states->pairs)
                : NULL;
}

bool states_compare(struct states *states, struct report *report)
{
    size_t count = states->before.count;
    if (count == 0 && !states->asked.failed)
        return true;
    states->pairs = arena_alloc(&states->before.arena, count, sizeof *states->pairs);
    if (!states->pairs || states->asked.failed)
        return report_no_memory(report);
    const struct member *after = states->after.members;
    for (size_t i = 0; i < count; i++) {
        struct face_pair *pair = &states->pairs[i];
        pair->before = &states->before.members[i];
        pair->after = states_asked(states, pair)->is_touched ? after++ : pair->before;
    }
    return roster_finish(&states->before, report) &&
           (!states->after.count || effects_find(states->pairs, count, &states->effects, report));
}

enum ruling states_ruling(const struct states *states, const struct effect *effect)
{
    return ruling_on(effect, states_asked(states, effect->face),
                     states_asked(states, effect->other));
}

void states_free(struct states *states)
{
    roster_free(&states->before);
    roster_free(&states->after);
    buffer_free(&states->asked);
    effects_free(&states->effects);
    *states = (struct states){0};
}
