#include "base/path.h"
#include "cli/batch/batch.h"
#include "cli/table_choice.h"

static bool dump_job(struct job *job, void *context)
{
    struct dump_options options = *(const struct dump_options *)context;
    if (job->invocation->face != ALL_FACES || font_face_count(job->font) > 1)
        options.faces = job->selected;
    return dump_font(job->font, &options, &job->output, job->report);
}

static bool names_several_fonts(const struct invocation *invocation)
{
    return invocation->operand_count > 1 || option_given(invocation, "files-from") ||
           (invocation->operand_count && path_kind(invocation->operands[0]) == PATH_FOLDER);
}

static enum exit_code run_dump(struct invocation *invocation)
{
    bool as_json = invocation->format == FORMAT_JSON;
    struct dump_options options = {.syntax = as_json ? SYNTAX_JSON : SYNTAX_XML};
    if (!table_choice_read(invocation, &options))
        return EXIT_TROUBLE;
    if (!invocation->directory && names_several_fonts(invocation))
        return usage_error(invocation, "a dump holds one font; for several, add -d DIR");
    return batch_read(invocation, (struct paths){invocation->operands, invocation->operand_count},
                      &(struct reading_batch){.work = dump_job,
                                              .context = &options,
                                              .file_suffix = as_json ? ".json" : ".ttx"});
}

const struct command dump_command = {
    .name = "dump",
    .operands = "PATH...",
    .summary = "Write metadata as XML or JSON, to edit and apply",
    .description =
        "Writes the tables that otmeta edits in the XML of fontTools' ttx, with comments "
        "that decode bits and named values. Nothing is lost: applying an unedited dump changes no "
        "byte.\n\n"
        "The dump goes to standard output, or to -o FILE. Several fonts need -d DIR, where "
        "Font.ttf gives Font.ttf.ttx or Font.ttf.json. otmeta-xml(5) describes both formats.",
    .examples = "otmeta dump -t head -t OS/2 Font.ttf -o Font.ttx\n"
                "otmeta dump --format json -d dumps fonts/",
    .groups = OPTIONS_READING | OPTIONS_OUTPUT,
    .formats = FORMAT_XML | FORMAT_JSON,
    .options = table_choice_options,
    .run = run_dump,
};
