#include "api/handles.h"

#include <stdio.h>

struct group_member {
    const char *own_name;
    struct font_mark *mark;
    bool *chosen; /* one flag for each face, after group_choose_faces; NULL for none */
};

static bool take_turn(struct group *group, const struct pass *pass, size_t index)
{
    struct font *font = group->fonts[index]->font;
    struct turn turn = {index, font_name(font), font, .report = &group->report};
    struct selection wanted = {group->face};
    turn.selected = group->members[index].chosen;
    if (group->has_choice && !turn.selected)
        return true;
    struct place outer = report_enter_font(turn.report, turn.name);
    bool ok = (turn.selected ||
               where_select(wanted, font, &turn.selected, turn.report) == LOOKUP_FOUND) &&
              pass->work(&turn, pass->context);
    if (ok && pass->collect)
        pass->collect(&turn, pass->context);
    report_restore(turn.report, outer);
    turn_free(&turn);
    return ok && !turn.report->errors && !turn.report->out_of_memory;
}

static bool run_pass(struct door *door, const struct pass *pass)
{
    bool ok = true;
    for (size_t i = 0; ok && i < door->font_count; i++)
        ok = take_turn((struct group *)door, pass, i);
    return ok;
}

/* Fonts from memory have no path by which a message could tell them apart. */
static bool add_index_to_name(struct group *group, struct font *font, size_t index)
{
    size_t size = strlen(font_name(font)) + sizeof "[18446744073709551615]";
    char *name = arena_alloc(&group->arena, size, 1);
    if (!name)
        return report_no_memory(&group->report);
    snprintf(name, size, "%s[%zu]", font_name(font), index);
    font_set_name(font, name);
    return true;
}

bool group_open(struct group *group, otmeta_font *const *fonts, size_t count, size_t face,
                const otmeta_patch *patch)
{
    *group = (struct group){{.run_pass = run_pass}, fonts, face, EMPTY_REQUEST};
    group->request = patch ? &patch->request : &group->no_options;
    struct report *report = &group->report;
    for (size_t i = 0; i < count; i++)
        font_set_index(fonts[i]->font, i);
    group->members = arena_alloc(&group->arena, count, sizeof *group->members);
    if (!group->members)
        return report_no_memory(report);
    for (size_t i = 0; i < count; i++) {
        struct font *font = fonts[i]->font;
        if (font_place(font).index != i)
            return report_error(report, "usage", "fonts %zu and %zu are one font; give each once",
                                i, font_place(font).index);
        group->members[i] = (struct group_member){font_name(font), font_mark(font, &group->arena)};
        if (!group->members[i].mark)
            return report_no_memory(report);
        group->door.font_count++;
        if (count > 1 && fonts[i]->is_nameless && !add_index_to_name(group, font, i))
            return false;
    }
    return true;
}

bool group_choose_faces(struct group *group, const struct place *places, size_t count)
{
    group->has_choice = true;
    for (size_t i = 0; i < group->door.font_count; i++)
        group->members[i].chosen = NULL;
    for (const struct place *place = places; place < places + count; place++) {
        if (place->index >= group->door.font_count ||
            place->face_count != font_face_count(group->fonts[place->index]->font))
            return report_error(&group->report, "usage",
                                "give the fonts that were checked, in the same order");
        bool **chosen = &group->members[place->index].chosen;
        if (!*chosen && !(*chosen = arena_alloc(&group->arena, place->face_count, sizeof(bool))))
            return report_no_memory(&group->report);
        for (size_t face = 0; face < place->face_count; face++)
            (*chosen)[face] |= !place->in_face || place->face == face;
    }
    return true;
}

bool group_run(struct group *group, const struct job *job, struct run *run)
{
    *run = (struct run){job, group->request, &group->door, &group->report};
    return job_check(job, group->request, &group->report) && job_run(run);
}

void group_keep_options(const struct group *group)
{
    const struct request *request = group->request;
    for (size_t i = 0; i < group->door.font_count; i++) {
        otmeta_font *font = group->fonts[i];
        font->force = request->force.is_given ? request->force.is_on : font->force;
        font->strict = request->strict.is_given ? request->strict.is_on : font->strict;
    }
}

otmeta_status group_close(struct group *group, bool ok, otmeta_report *report)
{
    for (size_t i = 0; i < group->door.font_count; i++) {
        font_set_name(group->fonts[i]->font, group->members[i].own_name);
        if (!ok)
            font_return_to(group->fonts[i]->font, group->members[i].mark);
    }
    arena_free(&group->arena);
    return finish_call(ok, &group->report, report);
}
