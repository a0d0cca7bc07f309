#include "base/path.h"
#include "cli/batch/batch.h"

struct dumping {
    struct dump_options options;
    bool has_face; /* -y is given */
};

static bool dump_one(struct turn *turn, void *context)
{
    const struct dumping *dumping = context;
    struct dump_options options = dumping->options;
    if (dumping->has_face || font_face_count(turn->font) > 1)
        options.faces = turn->selected;
    return dump_font(turn->font, &options, &turn->output, turn->report);
}

static bool names_several_fonts(const struct invocation *invocation)
{
    return invocation->operand_count > 1 || invocation->request.files_from ||
           (invocation->operand_count && path_kind(invocation->operands[0]) == PATH_FOLDER);
}

static enum exit_code run_dump(struct invocation *invocation)
{
    const struct request *request = &invocation->request;
    bool as_json = invocation->format == FORMAT_JSON;
    struct dumping dumping = {{as_json ? SYNTAX_JSON : SYNTAX_XML}, request->face != ALL_FACES};
    if (!request_dump_options(request, &dumping.options, invocation->report))
        return EXIT_TROUBLE;
    if (!request->directory && names_several_fonts(invocation))
        return usage_error(invocation, "a dump holds one font; for several, add -d DIR");
    struct batch batch = {.invocation = invocation, .file_suffix = as_json ? ".json" : ".ttx"};
    enum exit_code code = batch_read(&batch, paths_after(invocation, 0),
                                     &(struct pass){.work = dump_one, .context = &dumping});
    batch_free(&batch);
    return code;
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
    .taker = FOR_DUMP,
    .formats = FORMAT_XML | FORMAT_JSON,
    .run = run_dump,
};
