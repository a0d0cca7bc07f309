#include "cli/batch/batch.h"

#include "base/text.h"
#include "formats/csv/csv.h"
#include "formats/json/json_value.h"
#include "formats/text_input.h"
#include "system/process.h"

#include <stdio.h>

struct query {
    const struct invocation *invocation;
    struct selector_list fields;
    const char **headings;
    bool to_terminal;
    bool has_printed;
    struct json_list list;
};

struct row {
    struct turn *turn;
    const struct query *query;
    bool is_only; /* the run has no other face */
    struct csv_writer csv;
    struct json_writer json;
};

static void start_row(struct row *row, const struct face *face)
{
    struct turn *turn = row->turn;
    struct buffer path = {0};
    row_table_spell_path(turn->name, &path);
    turn->output.failed |= path.failed;
    if (row->query->invocation->format == FORMAT_JSON) {
        json_open_object(&row->json, NULL);
        json_put_text(&row->json, "path", buffer_span(&path));
        json_put_integer(&row->json, "face", (int64_t)face_index(face));
    } else if (row->query->invocation->format == FORMAT_CSV) {
        char number[24];
        snprintf(number, sizeof number, "%zu", face_index(face));
        csv_put_cell(&row->csv, buffer_span(&path));
        csv_put_cell(&row->csv, span_of_string(number));
    } else if (!row->is_only) {
        place_format(face_place(face), &turn->output);
    }
    buffer_free(&path);
}

static void end_row(struct row *row)
{
    if (row->query->invocation->format == FORMAT_JSON)
        json_close_object(&row->json);
    else if (row->query->invocation->format == FORMAT_CSV)
        csv_end_row(&row->csv);
    else
        buffer_append_u8(&row->turn->output, '\n');
}

/* A script that asks for one name gets its lines and tabs as they are. */
static void put_bare_value(struct span text, struct buffer *out)
{
    size_t start = 0;
    for (size_t at = 0; at < text.size; at++) {
        if (text.data[at] == '\n' || text.data[at] == '\r' || text.data[at] == '\t') {
            text_append_printable(out, (struct span){text.data + start, at - start});
            buffer_append_u8(out, text.data[at]);
            start = at + 1;
        }
    }
    text_append_printable(out, span_from(text, start));
}

static void put_cell(struct row *row, size_t column, const struct reading *reading, bool found)
{
    const struct query *query = row->query;
    const struct selector *selector = &query->fields.items[column];
    struct buffer *out = &row->turn->output;
    struct span text = found ? buffer_span(&reading->text) : span_of_string("");
    enum format format = row->query->invocation->format;
    if (format == FORMAT_JSON) {
        if (!found)
            json_put_string(&row->json, query->headings[column], NULL);
        else if (json_takes_number(selector))
            json_put_literal(&row->json, query->headings[column], buffer_string(&reading->text));
        else
            json_put_text(&row->json, query->headings[column], text);
    } else if (format == FORMAT_CSV) {
        csv_put_cell(&row->csv, text);
    } else if (row->is_only && query->fields.count == 1 && !query->to_terminal) {
        put_bare_value(text, out);
    } else {
        buffer_append_string(out, column || !row->is_only ? "\t" : "");
        text_append_printable(out, text);
    }
}

static bool put_row(struct row *row, struct face *face)
{
    struct turn *turn = row->turn;
    bool skips = row->query->invocation->request.patch.options.skip_missing;
    /* A table has a place for what is absent, where a bare value has none. */
    bool needs_every_field = row->is_only && row->query->invocation->format == FORMAT_TEXT;
    struct reading reading = {0};
    bool ok = true;
    start_row(row, face);
    for (size_t i = 0; i < row->query->fields.count; i++) {
        const struct selector *selector = &row->query->fields.items[i];
        enum lookup lookup = selector_read(selector, face, &reading, turn->report);
        if (lookup == LOOKUP_ABSENT && needs_every_field)
            selector_report_absent(selector, face, skips ? SEVERITY_NOTICE : SEVERITY_ERROR,
                                   turn->report);
        ok = ok && lookup != LOOKUP_FAILED &&
             (lookup == LOOKUP_FOUND || !needs_every_field || skips);
        put_cell(row, i, &reading, lookup == LOOKUP_FOUND);
    }
    end_row(row);
    buffer_free(&reading.text);
    return ok;
}

static bool get_font(struct turn *turn, void *context)
{
    size_t face_count = font_face_count(turn->font);
    size_t selected = 0;
    for (size_t i = 0; i < face_count; i++)
        selected += turn->selected[i];
    const struct query *query = context;
    struct row row = {.turn = turn,
                      .query = query,
                      .is_only = query->invocation->is_alone && selected == 1,
                      .csv = {.out = &turn->output},
                      .json = {.out = &turn->output, .depth = 1}};
    bool ok = true;
    for (size_t i = 0; ok && i < face_count; i++) {
        if (!turn->selected[i])
            continue;
        struct place outer = face_enter(font_face(turn->font, i), turn->report);
        ok = put_row(&row, font_face(turn->font, i));
        report_restore(turn->report, outer);
    }
    if (!ok)
        buffer_free(&turn->output);
    return ok;
}

static void print_csv_header(struct query *query)
{
    struct buffer header = {0};
    struct csv_writer csv = {.out = &header};
    buffer_append_string(&header, query->invocation->request.bom ? UTF8_MARK : "");
    csv_put_cell(&csv, span_of_string("path"));
    csv_put_cell(&csv, span_of_string("face"));
    for (size_t i = 0; i < query->fields.count; i++)
        csv_put_cell(&csv, span_of_string(query->headings[i]));
    csv_end_row(&csv);
    print_output(&header);
    query->has_printed = true;
}

static void collect_rows(struct turn *turn, void *context)
{
    struct query *query = context;
    if (query->invocation->format == FORMAT_JSON)
        json_list_print(&query->list, &turn->output);
    else if (query->invocation->format == FORMAT_CSV && turn->output.size && !query->has_printed)
        print_csv_header(query);
}

static bool name_columns(struct query *query, struct invocation *invocation)
{
    query->headings =
        arena_alloc(&invocation->request.arena, query->fields.count, sizeof *query->headings);
    bool ok = query->headings != NULL;
    for (size_t i = 0; ok && i < query->fields.count; i++) {
        struct buffer heading = {0};
        selector_format(&query->fields.items[i], &heading);
        query->headings[i] = text_release(&heading, &invocation->request.arena);
        ok = query->headings[i] != NULL;
    }
    return ok || report_no_memory(invocation->report);
}

static enum exit_code run_get(struct invocation *invocation)
{
    if (invocation->operand_count == 0)
        return usage_error(invocation, "nothing to get; give FIELD before the fonts");
    struct query query = {invocation, .to_terminal = system_is_terminal(STANDARD_OUTPUT)};
    if (invocation->request.bom && invocation->format != FORMAT_CSV)
        return usage_error(invocation, "--bom is for spreadsheets; add --format csv");
    if (!selector_list_add(&query.fields, invocation->operands[0], &invocation->request.arena,
                           invocation->report) ||
        !name_columns(&query, invocation))
        return EXIT_TROUBLE;
    for (size_t i = 0; i < query.fields.count; i++)
        if (!selector_check_readable(&query.fields.items[i], invocation->report))
            return EXIT_TROUBLE;
    struct pass pass = {PASS_READING, get_font, collect_rows, &query};
    enum exit_code code = read_fonts(invocation, paths_after(invocation, 1), &pass);
    if (invocation->format == FORMAT_JSON)
        json_list_end(&query.list);
    else if (invocation->format == FORMAT_CSV && !query.has_printed && code == EXIT_FINE)
        print_csv_header(&query);
    return code;
}

const struct command get_command = {
    .name = "get",
    .operands = "FIELD[,FIELD...] PATH...",
    .summary = "Print fields for scripts and spreadsheets",
    .description =
        "One face gives its values alone. Several give a row each: the path, then the values, "
        "with tabs between. There a field that a face lacks is an empty cell, and no error.\n\n"
        "CSV and JSON have the columns path, face and the fields by their full names. Edit such "
        "a table and 'otmeta apply' takes it back.",
    .examples = "otmeta get fontRevision Font.ttf\n"
                "otmeta get fsType --where 'fsType!=0' fonts/\n"
                "otmeta get usWeightClass,fsType,name.family --format csv fonts/ > family.csv",
    .taker = FOR_GET,
    .formats = FORMAT_TEXT | FORMAT_JSON | FORMAT_CSV,
    .run = run_get,
};
