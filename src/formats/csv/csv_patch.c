#include "formats/csv/csv_patch.h"

#include "base/text.h"
#include "formats/csv/csv_text.h"
#include "formats/text_input.h"

#include <csv.h>

/* One pass over the text, with one guess at the delimiter. */
struct scan {
    struct csv_parser parser;
    struct report *report;
    const char *file;
    struct row_table *table; /* NULL while only looking for the header */
    unsigned line, row_line;
    bool ok;

    /* The row under way: its cells' texts end to end, and for each a struct row_cell. */
    struct buffer texts, cells;

    unsigned header_line; /* 0 until it is found */
    size_t columns[ROW_TABLE_MOST_COLUMNS];
    size_t column_count, path_position;
};

static void take_cell(void *text, size_t size, void *context)
{
    struct scan *scan = context;
    /* Spreadsheets pad a row with empty cells, by the thousand once a whole row is formatted. */
    size_t count = scan->cells.size / sizeof(struct row_cell);
    if (count > ROW_TABLE_MOST_COLUMNS || (count == ROW_TABLE_MOST_COLUMNS && size == 0))
        return;
    struct span cell = csv_unguard((struct span){text, size});
    buffer_append_span(&scan->texts, cell);
    buffer_append(&scan->cells, &(struct row_cell){.text.size = cell.size},
                  sizeof(struct row_cell));
}

static bool is_path_heading(const struct row_cell *cell)
{
    return text_equals_any_case(text_trim(cell->text), "path");
}

/* Titles and notes above the header are passed over. */
static void seek_header(struct scan *scan, const struct row_cell *cells, size_t count)
{
    scan->path_position = 0;
    while (scan->path_position < count && !is_path_heading(&cells[scan->path_position]))
        scan->path_position++;
    if (count < 2 || scan->path_position == count)
        return;
    scan->header_line = scan->row_line;
    if (!scan->table)
        return;
    /* From here on a stray quote is a mistake: tolerated, it would swallow the rows that follow. */
    csv_set_opts(&scan->parser, CSV_STRICT | CSV_STRICT_FINI | CSV_REPALL_NL);
    for (; scan->column_count < count; scan->column_count++)
        scan->ok &= row_table_column(scan->table, cells[scan->column_count].text,
                                     &scan->columns[scan->column_count], scan->report);
}

/* Tables joined with `cat` repeat their header. */
static bool add_repeated_header(struct scan *scan, const struct row_cell *cells, size_t count)
{
    if (scan->path_position >= count || !is_path_heading(&cells[scan->path_position]))
        return false;
    scan->column_count = 0;
    seek_header(scan, cells, count);
    return true;
}

static void add_row(struct scan *scan, struct row_cell *cells, size_t count)
{
    bool is_comment = count == 1 && text_starts_in_any_case(cells[0].text, "#");
    if (count == 0 || is_comment || add_repeated_header(scan, cells, count))
        return;
    if (count > scan->column_count) {
        scan->ok = report_error(scan->report, "bad-table",
                                "the row has %zu cells and the header %zu; put quotes around a "
                                "cell that holds a '%c', or name the column",
                                count, scan->column_count, csv_get_delim(&scan->parser));
        return;
    }
    for (size_t i = 0; i < count; i++)
        cells[i].column = scan->columns[i];
    scan->ok &= row_table_add(scan->table, cells, count, scan->report);
}

static void take_row(int terminator, void *context)
{
    (void)terminator;
    struct scan *scan = context;
    struct row_cell *cells = (void *)scan->cells.data;
    size_t count = scan->cells.size / sizeof *cells;
    if (scan->texts.failed || scan->cells.failed)
        return;
    const uint8_t *text = (const uint8_t *)buffer_string(&scan->texts);
    for (size_t i = 0; i < count; text += cells[i++].text.size)
        cells[i].text.data = text;
    while (count && text_trim(cells[count - 1].text).size == 0)
        count--;

    report_enter_line(scan->report, scan->file, scan->row_line);
    if (count > ROW_TABLE_MOST_COLUMNS && scan->table)
        scan->ok =
            report_error(scan->report, "patch-too-large",
                         "the row has more than %d cells; remove the columns that are no fields",
                         ROW_TABLE_MOST_COLUMNS);
    else if (!scan->header_line)
        seek_header(scan, cells, count);
    else if (scan->table)
        add_row(scan, cells, count);
    buffer_truncate(&scan->texts, 0);
    buffer_truncate(&scan->cells, 0);
    scan->row_line = scan->line + 1;
}

/* With its end, which is LF, CR LF or CR. */
static size_t line_size(struct span text)
{
    size_t size = 0;
    while (size < text.size && text.data[size] != '\n' && text.data[size] != '\r')
        size++;
    if (text_starts_in_any_case(span_from(text, size), "\r\n"))
        return size + 2;
    return size < text.size ? size + 1 : size;
}

/* libcsv does not count lines, so it is fed one at a time. */
static bool feed_lines(struct scan *scan, struct span text)
{
    for (scan->line = scan->row_line = 1; text.size; scan->line++) {
        size_t size = line_size(text);
        if (csv_parse(&scan->parser, text.data, size, take_cell, take_row, scan) < size)
            return false;
        if (scan->header_line && !scan->table)
            return true;
        text = span_from(text, size);
    }
    return csv_fini(&scan->parser, take_cell, take_row, scan) == 0;
}

/* False where memory ran out. */
static bool scan_text(struct scan *scan, struct span text, char delimiter)
{
    csv_init(&scan->parser, CSV_REPALL_NL);
    csv_set_delim(&scan->parser, (unsigned char)delimiter);
    /* Its buffer grows by this step, and small steps would make a long cell take quadratic time. */
    csv_set_blk_size(&scan->parser, text.size / 16 + 128);
    bool parsed = feed_lines(scan, text);
    bool has_memory = !scan->texts.failed && !scan->cells.failed &&
                      (parsed || csv_error(&scan->parser) == CSV_EPARSE);
    if (has_memory && !parsed) {
        report_enter_line(scan->report, scan->file, scan->row_line);
        scan->ok = report_error(scan->report, "bad-table",
                                "a quote is out of place or never closed; a cell that holds one "
                                "goes in quotes, with its own doubled");
    }
    csv_free(&scan->parser);
    buffer_free(&scan->texts);
    buffer_free(&scan->cells);
    return has_memory;
}

/* It is the one that splits a header out of the text. */
static bool find_delimiter(struct span text, char *delimiter, struct report *report)
{
    unsigned earliest = 0;
    for (const char *candidate = ",;\t|"; *candidate; candidate++) {
        struct scan scan = {0};
        if (!scan_text(&scan, text, *candidate))
            return report_no_memory(report);
        if (scan.header_line && (!earliest || scan.header_line < earliest)) {
            earliest = scan.header_line;
            *delimiter = *candidate;
        }
    }
    return earliest ||
           report_error(report, "bad-table",
                        "this is neither XML, JSON, nor CSV with a header such as "
                        "'path,face,fsType'; 'otmeta get --format csv' writes such a table");
}

static bool fill_table(struct row_table *table, struct span text, const char *file,
                       struct report *report)
{
    char delimiter = 0;
    if (!find_delimiter(text, &delimiter, report))
        return false;
    struct scan scan = {.report = report, .file = file, .table = table, .ok = true};
    if (!scan_text(&scan, text, delimiter))
        return report_no_memory(report);
    report_enter_line(report, file, scan.header_line);
    return scan.ok && row_table_finish(table, report);
}

bool csv_patch_parse(struct row_table **table, struct span bytes, const char *file,
                     struct report *report)
{
    struct place outside = report_enter_line(report, file, 0);
    struct buffer text = {0};
    bool ok = row_table_new(table, true, report) && text_input_decode(bytes, &text, report) &&
              fill_table(*table, buffer_span(&text), file, report);
    if (!ok) {
        row_table_free(*table);
        *table = NULL;
    }
    buffer_free(&text);
    report_restore(report, outside);
    return ok;
}
