#include "api/apply.h"

#include "api/group.h"
#include "jobs/edit.h"
#include "jobs/rename.h"

static bool asks_to_rename(const otmeta_patch *patch)
{
    return patch->rename.family || patch->rename.from || patch->rename.suffix ||
           patch->rename.style;
}

static bool asks_to_replace(const otmeta_patch *patch)
{
    return patch->replacement.old.data || patch->replacement.new.data ||
           patch->replacement.fields.count;
}

static bool asks_to_unify(const otmeta_patch *patch)
{
    return patch->unify || patch->metrics.like || metrics_gives_values(&patch->metrics);
}

static bool asks_to_stamp(const otmeta_patch *patch)
{
    return patch->stamp.revision || patch->stamp.label || patch->stamp.clamps;
}

bool asks_for_edits(const otmeta_patch *patch)
{
    return asks_to_rename(patch) || asks_to_replace(patch) || asks_to_unify(patch) ||
           patch->metrics.keep_win || asks_to_stamp(patch) || patch->patch.changes.count ||
           patch->file_count;
}

static bool check_options(const otmeta_patch *patch, struct report *report)
{
    const struct replacement *replacement = &patch->replacement;
    if (asks_to_rename(patch) && !patch->rename.family && !patch->rename.suffix)
        return report_error(report, "usage", "the new family name is missing; give --rename");
    if (asks_to_replace(patch) &&
        !(replacement->old.data && replacement->new.data && replacement->fields.count))
        return report_error(report, "usage", "a replacement needs --replace, --with and --in");
    if (patch->metrics.keep_win && !asks_to_unify(patch))
        return report_error(report, "usage", "--keep-win changes nothing alone; add --unify");
    return (!asks_to_rename(patch) || rename_check(&patch->rename, report)) &&
           (!asks_to_replace(patch) || replacement_check(replacement, report)) &&
           (!asks_to_stamp(patch) || stamp_check(&patch->stamp, report)) &&
           metrics_check(&patch->metrics, report);
}

struct step {
    const otmeta_patch *asked;
    const struct roster *roster;
    struct font *font;
    struct patch patch;
    struct report *report;
};

static bool edit_each(struct group *group, bool (*build)(struct step *step),
                      const struct roster *roster)
{
    bool ok = true;
    for (size_t i = 0; ok && i < group->count; i++) {
        struct step step = {group->patch, roster, group->members[i].font, group_enter(group, i),
                            &group->report};
        ok = build(&step) && edit_apply(&step.patch, step.font, step.report);
        patch_free(&step.patch);
    }
    return ok;
}

static bool build_replacement(struct step *step)
{
    return replacement_resolve(&step->asked->replacement, step->font, &step->patch, step->report);
}

static bool build_metrics(struct step *step)
{
    return metrics_resolve(&step->asked->metrics, step->roster, step->font, &step->patch,
                           step->report);
}

static bool build_values(struct step *step)
{
    const otmeta_patch *asked = step->asked;
    step->patch.stamp = asks_to_stamp(asked) ? &asked->stamp : NULL;
    bool ok = patch_include(&step->patch, &asked->patch, step->report);
    for (size_t i = 0; ok && i < asked->file_count; i++)
        ok = patch_file_resolve(asked->files[i], step->font, &step->patch, step->report);
    return ok;
}

static bool rename_family(struct group *group)
{
    struct roster roster = {0};
    struct rename rename = group->patch->rename;
    bool ok = group_roster(group, ROSTER_HEADERS, &roster) &&
              rename_prepare(&rename, &roster, &group->arena, &group->report);
    for (size_t i = 0; ok && i < group->count; i++) {
        struct patch patch = group_enter(group, i);
        patch.rename = &rename;
        ok = edit_apply(&patch, group->members[i].font, &group->report);
        patch_free(&patch);
    }
    roster_free(&roster);
    return ok;
}

static bool unify_metrics(struct group *group)
{
    struct roster roster = {0};
    bool ok =
        group_roster(group, ROSTER_GLYPHS, &roster) && edit_each(group, build_metrics, &roster);
    roster_free(&roster);
    return ok;
}

/* The values come last, since what the caller gave wins over what a job works out. */
static otmeta_status apply(otmeta_font *const *fonts, size_t count, size_t face,
                           const otmeta_patch *patch, otmeta_report *report)
{
    struct group group;
    bool ok = group_open(&group, fonts, count, face, patch);
    patch = group.patch;
    ok = ok && check_options(patch, &group.report) &&
         (!asks_to_rename(patch) || rename_family(&group)) &&
         (!asks_to_replace(patch) || edit_each(&group, build_replacement, NULL)) &&
         (!asks_to_unify(patch) || unify_metrics(&group)) && edit_each(&group, build_values, NULL);
    if (ok)
        group_keep_options(&group);
    return group_close(&group, ok, report);
}

otmeta_status otmeta_font_apply(otmeta_font *font, size_t face, const otmeta_patch *patch,
                                otmeta_report *report)
{
    return apply(&font, 1, face, patch, report);
}

otmeta_status otmeta_fonts_apply(otmeta_font *const *fonts, size_t count, const otmeta_patch *patch,
                                 otmeta_report *report)
{
    return apply(fonts, count, ALL_FACES, patch, report);
}
