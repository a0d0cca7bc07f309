#include "formats/reports/show.h"

#include "cli/batch/batch.h"

struct showing {
    struct show_options options;
    bool has_printed;
    struct json_list list;
};

static bool show_one(struct turn *turn, void *context)
{
    const struct showing *showing = context;
    return show_font(turn->font, turn->selected, &showing->options, &turn->output, turn->report);
}

static void collect_page(struct turn *turn, void *context)
{
    struct showing *showing = context;
    if (showing->options.is_json) {
        json_list_print(&showing->list, &turn->output);
    } else if (turn->output.size) {
        print_string(showing->has_printed ? "\n" : "");
        showing->has_printed = true;
    }
}

static enum exit_code run_show(struct invocation *invocation)
{
    const struct request *request = &invocation->request;
    struct showing showing = {{.lists_tables = request->list,
                               .skips_missing = request->patch.options.skip_missing,
                               .is_json = invocation->format == FORMAT_JSON,
                               .has_colour = invocation->colour}};
    if (request->tables &&
        !show_choose_tables(&showing.options, request->tables, invocation->report))
        return EXIT_TROUBLE;
    struct pass pass = {PASS_READING, show_one, collect_page, &showing};
    enum exit_code code = read_fonts(invocation, paths_after(invocation, 0), &pass);
    if (showing.options.is_json)
        json_list_end(&showing.list);
    return code;
}

const struct command show_command = {
    .name = "show",
    .operands = "PATH...",
    .summary = "Show a font's metadata, decoded for people",
    .description = "Each field comes with its meaning: the names of bits and values, dates in UTC, "
                   "and what fsType permits. Of a damaged font it shows all that can be read.",
    .examples = "otmeta show Font.ttf\n"
                "otmeta show -t OS/2 -y 1 Fonts.ttc\n"
                "otmeta show -l Font.woff2",
    .taker = FOR_SHOW,
    .formats = FORMAT_TEXT | FORMAT_JSON,
    .run = run_show,
};
