/* What applications see of several fonts, as rows. */
#include "api/handles.h"

#include "family/effects.h"
#include "family/shown.h"

static void start_face(otmeta_list *list, const struct member *member)
{
    list_add_row(list);
    list_put_number(list, "font", member->place.index);
    list_put_number(list, "face", member->place.face);
    list_put_string(list, "family", member_family_name(member));
}

static bool list_family(struct group *group, otmeta_list *list)
{
    struct run run;
    bool ok = group_run(group, &family_job, &run);
    for (size_t i = 0; ok && i < run.inspected.family_count; i++) {
        struct shown_faces shown;
        ok = family_shown(&run.inspected.families[i], &run.arena, &shown, &group->report);
        for (size_t k = 0; ok && k < shown.count; k++) {
            const struct shown_face *face = &shown.items[k];
            start_face(list, face->member);
            list_put_string(list, "kind", shown_face_kind(face));
            list_put_string(list, "style", face->style);
            list_put_string(list, "postscript", face->postscript_name);
            list_put_string(list, "menu", face->menu);
            list_put_string(list, "link", style_word(face->link));
            list_put_string(list, "weight", face->weight);
            list_put_string(list, "stretch", face->stretch);
            list_put_string(list, "slant", face->slant);
        }
    }
    run_free(&run);
    return ok;
}

static bool list_metrics(struct group *group, otmeta_list *list)
{
    struct run run;
    bool ok = group_run(group, &release_job, &run);
    for (size_t i = 0; ok && i < run.inspected.count; i++) {
        const struct member *member = &run.inspected.members[i];
        const struct appearance *appearance = &member->appearance;
        start_face(list, member);
        list_put_string(list, "style", member->style_label);
        for (enum text_system system = 0; system < SYSTEM_COUNT; system++) {
            struct shown_line line;
            if (member_line(member, system, &line))
                list_put_string(list, text_systems[system].key,
                                percent_of_em(line.height, 1000).text);
        }
        if (appearance->parts & PART_CLIPPING) {
            list_put_number(list, "clipped_above", appearance->above.glyphs);
            list_put_number(list, "clipped_below", appearance->below.glyphs);
        }
    }
    run_free(&run);
    return ok;
}

static bool add_faces(struct roster *roster, struct font *font, bool as_opened,
                      struct report *report)
{
    bool ok = true;
    for (size_t i = 0; ok && i < font_face_count(font); i++) {
        struct face *face = as_opened ? face_as_opened(font_face(font, i)) : font_face(font, i);
        struct measure *measure = measure_new(face);
        ok = measure ? roster_add_face(roster, face, measure, ROSTER_HEADERS, report)
                     : report_no_memory(report);
        measure_free(measure);
    }
    return ok && font_report_failed_reads(font, report);
}

static void put_effects(const struct effects *effects, otmeta_list *list)
{
    for (size_t i = 0; i < effects->count; i++) {
        const struct effect *effect = &effects->items[i];
        start_face(list, effect->face->after);
        list_put_string(list, "id", aspect_id(effect->aspect));
        list_put_string(list, "message", effect->text);
    }
}

static bool list_effects(struct group *group, otmeta_list *list)
{
    const unsigned parts = PART_HEADERS | PART_NAMES | PART_EM_BOX | PART_CLIPPING;
    struct report *report = &group->report;
    struct roster before = {parts}, after = {parts};
    struct effects effects = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < group->door.font_count; i++)
        ok = add_faces(&before, group->fonts[i]->font, true, report) &&
             add_faces(&after, group->fonts[i]->font, false, report);
    struct face_pair *pairs = arena_alloc(&group->arena, after.count, sizeof *pairs);
    for (size_t i = 0; ok && pairs && i < after.count; i++)
        pairs[i] = (struct face_pair){&before.members[i], &after.members[i]};
    ok = ok && (pairs || report_no_memory(report)) && roster_finish(&before, report) &&
         effects_find(pairs, after.count, &effects, report);
    if (ok)
        put_effects(&effects, list);
    effects_free(&effects);
    roster_free(&before);
    roster_free(&after);
    return ok;
}

static bool list_fonts(struct group *group, const char *what, otmeta_list *list)
{
    if (strcmp(what, "family") == 0)
        return list_family(group, list);
    if (strcmp(what, "metrics") == 0)
        return list_metrics(group, list);
    if (strcmp(what, "effects") == 0)
        return list_effects(group, list);
    return report_error(&group->report, "usage",
                        "there is no list '%s'; ask for family, metrics or effects", what);
}

otmeta_status otmeta_fonts_list(otmeta_font *const *fonts, size_t count, const char *what,
                                otmeta_list **list, otmeta_report *report)
{
    struct group group;
    otmeta_list rows = {0};
    bool ok = group_open(&group, fonts, count, ALL_FACES, NULL) && list_fonts(&group, what, &rows);
    return group_close(&group, list_hand_over(ok, &rows, list, &group.report), report);
}

otmeta_status otmeta_patch_against(otmeta_patch *patch, otmeta_font *const *fonts, size_t count,
                                   otmeta_report *report)
{
    struct group group;
    struct run run = {0};
    bool ok =
        group_open(&group, fonts, count, ALL_FACES, NULL) && group_run(&group, &release_job, &run);
    if (ok)
        request_take_release(&patch->request, &run.inspected);
    run_free(&run);
    return group_close(&group, ok, report);
}
