#include "cli/commands/show.h"

#include "base/attempt.h"
#include "base/text.h"
#include "cli/printing.h"
#include "model/cff_fields.h"
#include "model/cff_names.h"
#include "model/face_records.h"

/* These are shown like tables, but no dump holds them. */
static const struct table cff_copies = {TAG_CFF, "CFF"};
static const struct table varied_fields = {TAG_MVAR, "MVAR"};
static const struct table web_header = {TAG_WOFF, "WOFF"};
static const struct table *const only_shown[] = {&varied_fields, &cff_copies, &web_header};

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
    struct name_uses uses;
    bool ok = face_names(page->face, &arena, &names, report) &&
              names_find_uses(page->face, &names, &arena, &uses, report);
    if (ok)
        showing->presenter->names(page, &names, &uses);
    for (size_t i = 0; ok && i < names.count; i++)
        if (names.records[i].damaged)
            report_warning(
                report, "damaged-name",
                "record %zu of name, %s, points outside the table; set it anew or unset it", i,
                name_key_text(names.records[i].key).text);
    arena_free(&arena);
    return ok;
}

static bool show_records(const struct showing *showing, struct page *page,
                         const struct table *table)
{
    struct arena arena = {0};
    struct record header;
    enum lookup lookup =
        face_records(page->face, table, &arena, &header,
                     showing->is_chosen ? SEVERITY_ERROR : SEVERITY_WARNING, page->job->report);
    if (lookup == LOOKUP_FOUND) {
        struct name_table names = face_names_or_none(page->face, &arena);
        showing->presenter->records(page, table, &header, &names);
    }
    arena_free(&arena);
    return lookup != LOOKUP_FAILED;
}

static bool show_cff(const struct showing *showing, struct page *page)
{
    struct cff cff;
    if (face_cff(page->face, &cff, page->job->report) != LOOKUP_FOUND)
        return false;
    struct buffer values[CFF_FIELD_COUNT] = {0};
    struct shown_text texts[CFF_FIELD_COUNT];
    size_t count = 0;
    for (size_t i = 0; i < CFF_FIELD_COUNT; i++) {
        const struct cff_field *field = &cff_fields[i];
        if (cff_field_read(field, &cff, &values[i]) && !values[i].failed)
            texts[count++] =
                (struct shown_text){field->name,
                                    {(const uint8_t *)buffer_string(&values[i]), values[i].size},
                                    cff_field_is_number(field)};
        page->job->output.failed |= values[i].failed;
    }
    showing->presenter->texts(page, &cff_copies, texts, count);
    for (size_t i = 0; i < CFF_FIELD_COUNT; i++)
        buffer_free(&values[i]);
    return true;
}

static bool show_web_metadata(const struct showing *showing, struct page *page)
{
    struct job *job = page->job;
    struct shown_text metadata = {"metadata"};
    /* Programs pass over a block that they cannot read, so it fails only one who asked for it. */
    struct report attempt = {0};
    enum lookup lookup =
        font_web_metadata(job->font, &metadata.text, showing->is_chosen ? job->report : &attempt);
    if (attempt.count && !attempt_met_trouble(&attempt)) {
        report_warning(job->report, attempt.messages->id, "%s", attempt.messages->text);
        lookup = LOOKUP_ABSENT;
    }
    if (!attempt_finish(&attempt, job->report))
        return false;
    if (lookup == LOOKUP_FOUND)
        showing->presenter->texts(page, &web_header, &metadata, 1);
    if (lookup != LOOKUP_ABSENT || !showing->is_chosen)
        return lookup != LOOKUP_FAILED;
    bool skips = job->invocation->patch_options.skip_missing;
    font_report_no_web_metadata(job->font, skips ? SEVERITY_NOTICE : SEVERITY_ERROR, job->report);
    return skips;
}

static bool show_table(const struct showing *showing, struct page *page, const struct table *table)
{
    uint32_t tag = table->tag;
    struct job *job = page->job;
    if (table == &web_header)
        return show_web_metadata(showing, page);
    if (!face_has_table(page->face, tag)) {
        bool skips = job->invocation->patch_options.skip_missing;
        if (showing->is_chosen)
            report_table_absent(tag, skips ? SEVERITY_NOTICE : SEVERITY_ERROR, job->report);
        return skips || !showing->is_chosen;
    }
    if (table == &cff_copies)
        return show_cff(showing, page);
    if (tag == TAG_NAME)
        return show_names(showing, page);
    if (table->header)
        return show_records(showing, page, table);
    struct span bytes;
    if (!face_table(page->face, tag, &bytes, job->report))
        return false;
    if (table == &varied_fields)
        showing->presenter->varied_fields(page, bytes);
    else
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

static bool choose_tables(struct invocation *invocation, struct showing *showing)
{
    struct table_list *tables = &showing->tables;
    const char *names;
    for (size_t i = 0; (names = option_argument(invocation, "table", i)); i++) {
        for (struct span rest = span_of_string(names); rest.data;) {
            struct span name = text_trim(text_split(&rest, ','));
            size_t other = 0;
            while (other < COUNT_OF(only_shown) &&
                   !text_equals_any_case(name, only_shown[other]->name))
                other++;
            if (other < COUNT_OF(only_shown))
                table_list_add(tables, only_shown[other]);
            else if (!table_list_parse(tables, name, invocation->report))
                return false;
        }
    }
    showing->is_chosen = tables->count > 0;
    if (showing->is_chosen || showing->lists_tables)
        return true;
    for (size_t i = 0; edited_tables[i]; i++)
        table_list_add(tables, edited_tables[i]);
    for (size_t i = 0; i < COUNT_OF(only_shown); i++)
        table_list_add(tables, only_shown[i]);
    return true;
}

static enum exit_code run_show(struct invocation *invocation)
{
    bool json = invocation->format == FORMAT_JSON;
    struct showing showing = {.presenter = json ? &json_presenter : &text_presenter,
                              .lists_tables = option_given(invocation, "list")};
    if (!choose_tables(invocation, &showing))
        return EXIT_TROUBLE;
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
     .help = "Show only these tables, such as head,post; also MVAR, CFF, WOFF"},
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
