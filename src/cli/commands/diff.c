#include "cli/commands/diff.h"

#include "base/text.h"
#include "cli/batch/inputs.h"
#include "cli/batch/streams.h"

#include <stdlib.h>
#include <sys/stat.h>

static bool is_ignored(const struct diff *diff, const struct difference *difference)
{
    const struct field *field = difference->field;
    uint64_t bits_left = (uint64_t)(difference->old.number ^ difference->new.number);
    for (size_t i = 0; i < diff->ignored.count; i++) {
        const struct selector *ignored = &diff->ignored.items[i];
        if (difference->kind == DIFFERENCE_NAME && ignored->kind == SELECT_NAME &&
            name_pattern_matches(ignored->name, difference->key))
            return true;
        if (difference->kind != DIFFERENCE_FIELD)
            continue;
        if (ignored->kind == SELECT_PANOSE ? field->group != NULL : ignored->field == field) {
            bits_left &= ~(uint64_t)ignored->mask;
            if (!ignored->mask ||
                (!bits_left && difference->old.present == difference->new.present))
                return true;
        }
    }
    return false;
}

static bool is_transformed(const struct face *face, uint32_t tag)
{
    const struct container_table *table =
        container_find(font_container(face_font(face)), face_index(face), tag);
    return table && table->transformed;
}

static bool visit(const struct difference *difference, void *context)
{
    struct diff *diff = context;
    uint32_t tag = difference->tag;
    if (difference->kind == DIFFERENCE_TABLE && difference->old.present &&
        difference->new.present &&is_transformed(diff->old, tag) !=
            is_transformed(diff->new, tag)) {
        report_notice(diff->invocation->report, "not-compared",
                      "%s was not compared, since WOFF2 keeps it in another form",
                      tag_text(tag).text);
        return true;
    }
    return is_ignored(diff, difference) || diff_tell(diff, difference);
}

static bool compare_faces(struct diff *diff, struct face *old, struct face *new)
{
    diff->old = old;
    diff->new = new;
    return faces_compare(old, new, visit, diff, diff->invocation->report);
}

/* -y picks a face where there are several, so a font can be held against one of a collection. */
static struct face *picked_face(const struct diff *diff, struct font *font,
                                const struct font *other)
{
    bool applies = font_is_collection(font) || !font_is_collection(other);
    size_t index = applies ? diff->invocation->face : 0;
    if (index < font_face_count(font))
        return font_face(font, index);
    struct place outer = report_enter_font(diff->invocation->report, font_name(font));
    font_report_no_face(font, index, diff->invocation->report);
    report_restore(diff->invocation->report, outer);
    return NULL;
}

static bool compare_fonts(struct diff *diff, struct font *old, struct font *new)
{
    if (diff->invocation->face != ALL_FACES) {
        struct face *old_face = picked_face(diff, old, new);
        struct face *new_face = picked_face(diff, new, old);
        diff->face = diff->invocation->face;
        return old_face && new_face && compare_faces(diff, old_face, new_face);
    }
    diff->by_face = font_is_collection(old) || font_is_collection(new);
    for (size_t i = 0; i < font_face_count(old) || i < font_face_count(new); i++) {
        diff->face = i;
        if (i >= font_face_count(old) || i >= font_face_count(new))
            diff_tell_unpaired(diff, "face", i >= font_face_count(old));
        else if (!compare_faces(diff, font_face(old, i), font_face(new, i)))
            return false;
    }
    return true;
}

static bool compare_files(struct diff *diff, const char *old_path, const char *new_path)
{
    struct report *report = diff->invocation->report;
    struct font *old = NULL;
    struct font *new = NULL;
    bool opened = stream_open_font(diff->invocation, old_path, &old, report);
    opened = stream_open_font(diff->invocation, new_path, &new, report) && opened;
    bool ok = opened && compare_fonts(diff, old, new);
    font_close(old);
    font_close(new);
    diff->by_face = false;
    diff->face = 0;
    return ok;
}

static int compare_inputs(const void *a, const void *b)
{
    return strcmp(((const struct input *)a)->relative, ((const struct input *)b)->relative);
}

static bool pair_inputs(struct diff *diff, const struct inputs *old, const struct inputs *new)
{
    bool ok = !old->is_incomplete && !new->is_incomplete;
    for (size_t i = 0, j = 0; i < old->count || j < new->count;) {
        int order = i == old->count   ? 1
                    : j == new->count ? -1
                                      : compare_inputs(&old->items[i], &new->items[j]);
        diff->path = order <= 0 ? old->items[i].relative : new->items[j].relative;
        if (order == 0)
            ok = compare_files(diff, old->items[i].path, new->items[j].path) && ok;
        else
            diff_tell_unpaired(diff, "font", order > 0);
        i += order <= 0;
        j += order >= 0;
        print_output(&diff->out);
        print_messages(diff->invocation, diff->invocation->report);
    }
    return ok;
}

static bool compare_directories(struct diff *diff)
{
    struct inputs sides[2] = {{0}, {0}};
    bool ok = true;
    for (size_t i = 0; ok && i < COUNT_OF(sides); i++) {
        ok = inputs_find(&sides[i], diff->invocation,
                         (struct paths){diff->invocation->operands + i, 1});
        if (ok)
            qsort(sides[i].items, sides[i].count, sizeof *sides[i].items, compare_inputs);
    }
    ok = ok && pair_inputs(diff, &sides[0], &sides[1]);
    inputs_free(&sides[0]);
    inputs_free(&sides[1]);
    return ok;
}

static bool is_directory(const char *path)
{
    struct stat status;
    return !is_standard_stream(path) && stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

static enum exit_code run_diff(struct invocation *invocation)
{
    char **operands = invocation->operands;
    if (invocation->operand_count != 2)
        return usage_error(invocation, "diff takes two fonts, or two directories");
    bool directories = is_directory(operands[0]);
    if (directories != is_directory(operands[1]))
        return usage_error(invocation, "'%s' is a directory and '%s' is not; give two of a kind",
                           operands[!directories], operands[directories]);
    if (directories && invocation->format == FORMAT_XML)
        return usage_error(invocation, "a patch is made from two fonts, not two directories");

    struct diff diff = {.invocation = invocation};
    const char *ignored;
    for (size_t i = 0; (ignored = option_argument(invocation, "ignore", i)); i++)
        if (!selector_list_add(&diff.ignored, ignored, invocation))
            return EXIT_TROUBLE;
    diff_start_output(&diff);
    bool ok =
        directories ? compare_directories(&diff) : compare_files(&diff, operands[0], operands[1]);
    /* Half a patch must not pass for a whole one. */
    if (ok || invocation->format != FORMAT_XML)
        ok = diff_end_output(&diff) && ok;
    change_list_free(&diff.patch);
    return !ok ? EXIT_TROUBLE : diff.found ? EXIT_FOUND : EXIT_FINE;
}

static const struct option_spec diff_options[] = {
    {.name = "ignore",
     .argument = "FIELD,...",
     .repeats = true,
     .help = "Leave these fields out, such as modified"},
    {0},
};

const struct command diff_command = {
    .name = "diff",
    .operands = "A B",
    .summary = "Compare two fonts, or two directories of fonts",
    .description =
        "Fields and name records are compared one by one, then it says which other tables differ. "
        "checkSumAdjustment alone is no difference. The exit status is 1 if anything differs.\n\n"
        "--format xml gives the smallest patch from A to B, which carries one font's edit to the "
        "rest of its family.",
    .examples = "otmeta diff Old.ttf New.ttf\n"
                "otmeta diff --ignore modified release-1/ release-2/\n"
                "otmeta diff --format xml Old.ttf New.ttf > edit.ttx",
    .groups = OPTIONS_FACE,
    .formats = FORMAT_TEXT | FORMAT_XML | FORMAT_JSON,
    .options = diff_options,
    .run = run_diff,
};
