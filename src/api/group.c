#include "api/group.h"

#include "jobs/where.h"

#include <stdio.h>

static bool name_apart(struct group *group, size_t index)
{
    struct group_member *member = &group->members[index];
    bool is_shared = false;
    for (size_t i = 0; i < group->count; i++) {
        if (i != index && group->members[i].font == member->font)
            return report_error(&group->report, "usage",
                                "fonts %zu and %zu are one font; give each once", index, i);
        is_shared |= i != index && strcmp(group->members[i].own_name, member->own_name) == 0;
    }
    if (!is_shared)
        return true;
    size_t size = strlen(member->own_name) + sizeof "[18446744073709551615]";
    char *name = arena_alloc(&group->arena, size, 1);
    if (!name)
        return report_no_memory(&group->report);
    snprintf(name, size, "%s[%zu]", member->own_name, index);
    font_set_name(member->font, name);
    return true;
}

bool group_open(struct group *group, otmeta_font *const *fonts, size_t count, size_t face,
                const otmeta_patch *patch)
{
    static const otmeta_patch empty;
    *group = (struct group){fonts, patch ? patch : &empty};
    struct report *report = &group->report;
    report->is_strict = group->patch->strict.is_on;
    if (group->patch->patch.options.touch && !group->patch->patch.options.now)
        return report_error(report, "usage", "the library reads no clock, so --touch needs --now");
    group->members = arena_alloc(&group->arena, count, sizeof *group->members);
    if (!group->members)
        return report_no_memory(report);
    for (; group->count < count; group->count++) {
        struct font *font = fonts[group->count]->font;
        struct group_member *member = &group->members[group->count];
        *member =
            (struct group_member){font, NULL, font_name(font), font_mark(font, &group->arena)};
        report_enter_font(report, font_name(font));
        if (!member->mark)
            return report_no_memory(report);
        if (where_select((struct selection){face}, font, &member->faces, report) != LOOKUP_FOUND)
            return false;
    }
    report_enter_font(report, NULL);
    for (size_t i = 0; i < count; i++)
        if (!name_apart(group, i))
            return false;
    return true;
}

otmeta_status group_close(struct group *group, bool ok, otmeta_report *report)
{
    for (size_t i = 0; i < group->count; i++) {
        const struct group_member *member = &group->members[i];
        font_set_name(member->font, member->own_name);
        if (!ok)
            font_return_to(member->font, member->mark);
    }
    arena_free(&group->arena);
    return finish_call(ok, &group->report, report);
}

void group_keep_options(const struct group *group)
{
    const otmeta_patch *patch = group->patch;
    for (size_t i = 0; i < group->count; i++) {
        otmeta_font *font = group->fonts[i];
        font->force = patch->force.is_given ? patch->force.is_on : font->force;
        font->strict = patch->strict.is_given ? patch->strict.is_on : font->strict;
    }
}

struct patch group_enter(struct group *group, size_t index)
{
    report_enter_font(&group->report, font_name(group->members[index].font));
    struct patch patch = {.options = group->patch->patch.options};
    patch.options.faces = group->members[index].faces;
    return patch;
}

bool group_roster(struct group *group, enum roster_depth depth, struct roster *roster)
{
    bool ok = true;
    for (size_t i = 0; ok && i < group->count; i++) {
        struct font *font = group->members[i].font;
        report_enter_font(&group->report, font_name(font));
        ok = roster_add_font(roster, font, group->members[i].faces, depth, &group->report) &&
             font_report_failed_reads(font, &group->report);
    }
    report_enter_font(&group->report, NULL);
    return ok && roster_finish(roster, &group->report);
}

size_t group_find(const struct group *group, struct place place)
{
    size_t index = 0;
    while (index + 1 < group->count &&
           strcmp(font_name(group->members[index].font), place.font) != 0)
        index++;
    return index;
}
