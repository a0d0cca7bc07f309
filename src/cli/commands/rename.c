#include "cli/batch/batch.h"

#include "base/text.h"
#include "cli/batch/inputs.h"

#include <stdlib.h>

enum {
    MOST_FAMILIES_LISTED = 8
};

/* The first few families that the survey meets. */
struct families {
    const struct rename *rename;
    struct buffer names[MOST_FAMILIES_LISTED];
    size_t count;
    bool has_more;
    bool has_old_or_new; /* the one that --from names, or what it has become */
    bool is_incomplete;  /* for want of memory */
};

/* Leaves the job's families in its result, each with a NUL after it. A face that has none, or a
 * damaged one, is reported by the second pass. */
static bool survey_font(struct job *job, void *context)
{
    (void)context;
    struct buffer *names = job->result = calloc(1, sizeof *names);
    for (size_t i = 0; names && i < font_face_count(job->font); i++) {
        size_t start = names->size;
        if (job->selected[i] &&
            face_family_name(font_face(job->font, i), names, NULL) == LOOKUP_FOUND) {
            buffer_truncate(names, start + strlen(buffer_string(names) + start));
            buffer_append_u8(names, 0);
        }
    }
    return true;
}

static void add_family(struct families *families, struct span name)
{
    families->has_old_or_new |=
        rename_concerns(families->rename, name) ||
        span_equal(name, text_trim(span_of_string(families->rename->family)));
    for (size_t i = 0; i < families->count; i++)
        if (text_equals_any_case(name, buffer_string(&families->names[i])))
            return;
    if (families->count == MOST_FAMILIES_LISTED) {
        families->has_more = true;
        return;
    }
    struct buffer *added = &families->names[families->count++];
    buffer_append_span(added, name);
    families->is_incomplete |= added->failed;
}

static void collect_families(struct job *job, void *context)
{
    struct families *families = context;
    struct buffer *names = job->result;
    if (!names) {
        families->is_incomplete |= !job->failed;
        return;
    }
    families->is_incomplete |= names->failed;
    for (struct span rest = buffer_span(names); rest.size;)
        add_family(families, text_trim(text_split(&rest, 0)));
    buffer_free(names);
    free(names);
}

static bool judge_families(const struct families *families, struct report *report)
{
    const char *from = families->rename->from;
    if (families->is_incomplete)
        return report_no_memory(report);
    if (from ? families->has_old_or_new || families->count == 0 : families->count <= 1)
        return true;
    struct buffer list = {0};
    for (size_t i = 0; i < families->count; i++)
        buffer_printf(&list, "%s'%s'", i ? ", " : "", buffer_string(&families->names[i]));
    buffer_append_string(&list, families->has_more ? " and more" : "");
    if (from)
        report_error(report, "family-absent",
                     "no face is of the family '%s'; give --from one of %s", from,
                     buffer_string(&list));
    else
        report_error(report, "several-families",
                     "these fonts are of several families: %s; pick one with --from",
                     buffer_string(&list));
    buffer_free(&list);
    return false;
}

static bool picks_one_family(struct invocation *invocation, struct paths paths,
                             const struct rename *rename)
{
    struct families families = {rename};
    struct reading_batch survey = {survey_font, collect_families, &families, .is_survey = true};
    batch_read(invocation, paths, &survey);
    bool picks = judge_families(&families, invocation->report);
    for (size_t i = 0; i < families.count; i++)
        buffer_free(&families.names[i]);
    return picks;
}

static enum exit_code run_rename(struct invocation *invocation)
{
    /* `rename *.ttf`, with the name forgotten, must not name a family after its first file. */
    if (invocation->operand_count == 0 || has_font_extension(invocation->operands[0]))
        return usage_error(invocation, "give the new family name before the fonts");

    struct rename rename = {invocation->operands[0], option_argument(invocation, "from", 0)};
    struct patch patch = {.options = invocation->patch_options, .rename = &rename};
    struct paths paths = {invocation->operands + 1, invocation->operand_count - 1};
    if (!rename_check(&rename, invocation->report) || !picks_one_family(invocation, paths, &rename))
        return EXIT_TROUBLE;
    return batch_apply(invocation, paths, &patch);
}

static const struct option_spec options[] = {
    {"from", .argument = "OLD", .help = "Rename only the faces of this family"},
    {NULL},
};

const struct command rename_command = {
    .name = "rename",
    .operands = "NEW-FAMILY PATH...",
    .summary = "Give a family a new name",
    .description =
        "Changes names 1, 3, 4, 6, 16, 18, 20, 21 and 25 on every platform and in every language, "
        "the PostScript names of a variable font's instances, and the names in the CFF table. "
        "Copyright, trademark and licence text is left alone, and a notice lists where the old "
        "name remains.\n\n"
        "Fonts of several families are refused, unless --from picks one.",
    .examples = "otmeta rename 'New Sans' -d out fonts/\n"
                "otmeta rename --from 'Old Serif' 'New Serif' -n fonts/",
    .groups = OPTIONS_WRITING,
    .options = options,
    .run = run_rename,
};
