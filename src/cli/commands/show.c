#include "cli/commands/show.h"

#include "cli/printing.h"
#include "cli/table_choice.h"

struct showing {
    const struct presenter *presenter;
    struct table_list tables;
    bool is_chosen; /* the user named the tables */
    bool lists_tables;
    bool has_printed;
    struct json_list list;
};

static bool show_names(const struct showing *showing, struct page *page)
{
    struct report *report = page->job->report;
    struct arena arena = {0};
    struct name_table names;
    bool ok = face_names(page->face, &arena, &names, report);
    if (ok)
        showing->presenter->names(page, &names);
    for (size_t i = 0; ok && i < names.count; i++)
        if (names.records[i].damaged)
            report_warning(
                report, "damaged-name",
                "record %zu of name, %s, points outside the table; set it anew or unset it", i,
                name_key_text(names.records[i].key).text);
    arena_free(&arena);
    return ok;
}

static bool show_table(const struct showing *showing, struct page *page, const struct table *table)
{
    uint32_t tag = table->tag;
    struct job *job = page->job;
    if (!face_has_table(page->face, tag)) {
        bool skips = job->invocation->patch_options.skip_missing;
        if (showing->is_chosen)
            report_table_absent(tag, skips ? SEVERITY_NOTICE : SEVERITY_ERROR, job->report);
        return skips || !showing->is_chosen;
    }
    if (tag == TAG_NAME)
        return show_names(showing, page);
    struct span bytes;
    if (!face_table(page->face, tag, &bytes, job->report))
        return false;
    showing->presenter->fields(page, table, bytes);
    return true;
}

/* A damaged table does not keep the others from being shown. */
static bool show_face(const struct showing *showing, struct page *page)
{
    bool ok = true;
    showing->presenter->start_face(page);
    if (showing->lists_tables)
        showing->presenter->directory(page, face_directory(page->face));
    for (size_t i = 0; i < showing->tables.count; i++)
        ok = show_table(showing, page, showing->tables.items[i]) && ok;
    if (showing->presenter->end_face)
        showing->presenter->end_face(page);
    return ok;
}

static bool show_font(struct job *job, void *context)
{
    struct page page = {.job = job, .json = {.out = &job->output, .depth = 1}};
    bool ok = true;
    container_warn_of_damage(font_container(job->font), job->report);
    for (size_t i = 0; i < font_face_count(job->font); i++) {
        if (!job->selected[i])
            continue;
        page.face = font_face(job->font, i);
        struct place outer = face_enter(page.face, job->report);
        ok = show_face(context, &page) && ok;
        report_restore(job->report, outer);
    }
    return ok;
}

static void collect_page(struct job *job, void *context)
{
    struct showing *showing = context;
    if (job->invocation->format == FORMAT_JSON) {
        json_list_print(&showing->list, &job->output);
    } else if (job->output.size) {
        struct buffer gap = {0};
        buffer_append_string(&gap, showing->has_printed ? "\n" : "");
        print_output(&gap);
        showing->has_printed = true;
    }
}

static enum exit_code run_show(struct invocation *invocation)
{
    bool json = invocation->format == FORMAT_JSON;
    struct showing showing = {.presenter = json ? &json_presenter : &text_presenter,
                              .lists_tables = option_given(invocation, "list")};
    if (!table_option_read(invocation, "table", &showing.tables))
        return EXIT_TROUBLE;
    showing.is_chosen = showing.tables.count > 0;
    for (size_t i = 0; !showing.is_chosen && !showing.lists_tables && edited_tables[i]; i++)
        table_list_add(&showing.tables, edited_tables[i]);
    struct paths paths = {invocation->operands, invocation->operand_count};
    struct reading_batch batch = {.work = show_font, .collect = collect_page, .context = &showing};
    enum exit_code code = batch_read(invocation, paths, &batch);
    if (json)
        json_list_end(&showing.list);
    return code;
}

static const struct option_spec show_options[] = {
    {.name = "table",
     .letter = 't',
     .argument = "TAG",
     .repeats = true,
     .help = "Show only these tables, such as head,post"},
    {.name = "list", .letter = 'l', .help = "List every table's tag, checksum, length and offset"},
    {0},
};

const struct command show_command = {
    .name = "show",
    .operands = "PATH...",
    .summary = "Show a font's metadata, decoded for people",
    .description = "Each field comes with its meaning: the names of bits and values, dates in UTC, "
                   "and what fsType permits. Of a damaged font it shows all that can be read.",
    .examples = "otmeta show Font.ttf\n"
                "otmeta show -t OS/2 -y 1 Fonts.ttc\n"
                "otmeta show -l Font.woff2",
    .groups = OPTIONS_READING,
    .formats = FORMAT_TEXT | FORMAT_JSON,
    .options = show_options,
    .run = run_show,
};
