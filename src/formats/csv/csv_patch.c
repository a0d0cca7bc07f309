#include "formats/csv/csv.h"

#include "base/text.h"
#include "formats/text_input.h"

/* One pass over the text, with one guess at the delimiter. */
struct scan {
    struct csv_reader reader;
    /* The row that was read last. Its cells point into `texts`. */
    struct buffer texts;
    struct row_cell cells[ROW_TABLE_MOST_COLUMNS + 1];
    size_t cell_count; /* without the empty ones at its end */
    size_t width;      /* with them */
    unsigned line;
    /* The header that was read last. */
    size_t columns[ROW_TABLE_MOST_COLUMNS];
    size_t column_count, header_width, path_position;
};

/* False at the end of the text, and when memory runs out. */
static bool read_row(struct scan *scan)
{
    if (scan->reader.rest.size == 0)
        return false;
    scan->line = scan->reader.lines_read + 1;
    scan->reader.met_stray_quote = false;
    buffer_truncate(&scan->texts, 0);
    size_t count = 0;
    for (bool has_more = true; has_more;) {
        size_t start = scan->texts.size;
        has_more = csv_read_cell(&scan->reader, &scan->texts);
        size_t size = scan->texts.size - start;
        /* Spreadsheets pad a formatted row with empty cells, by the thousand. */
        if (count < ROW_TABLE_MOST_COLUMNS || (count == ROW_TABLE_MOST_COLUMNS && size))
            scan->cells[count++].text.size = size;
    }
    const uint8_t *text = (const uint8_t *)buffer_string(&scan->texts);
    for (size_t i = 0; i < count; text += scan->cells[i++].text.size)
        scan->cells[i].text.data = text;
    scan->width = count;
    while (count && text_trim(scan->cells[count - 1].text).size == 0)
        count--;
    scan->cell_count = count;
    return !scan->texts.failed;
}

static bool has_path_heading_at(const struct scan *scan, size_t position)
{
    return position < scan->cell_count &&
           text_equals_any_case(text_trim(scan->cells[position].text), "path");
}

/* Reads up to the header, past any titles and notes above it. */
static bool seek_header(struct scan *scan, struct span text, char delimiter)
{
    scan->reader = (struct csv_reader){.rest = text, .delimiter = delimiter};
    while (read_row(scan))
        for (scan->path_position = 0; scan->path_position < scan->cell_count; scan->path_position++)
            if (scan->cell_count > 1 && has_path_heading_at(scan, scan->path_position))
                return true;
    return false;
}

/* The delimiter is the one with which the earliest line reads as a header. */
static bool find_header(struct scan *scan, struct span text)
{
    unsigned earliest = 0;
    char delimiter = 0;
    for (const char *candidate = ",;\t|"; *candidate; candidate++) {
        if (seek_header(scan, text, *candidate) && (!earliest || scan->line < earliest)) {
            earliest = scan->line;
            delimiter = *candidate;
        }
    }
    return earliest && seek_header(scan, text, delimiter);
}

/* In a row that is wider than its header, as `A.ttf,Example, Inc.,` is, a value may have been cut
 * at its comma, and its end taken for the next field's. */
static bool may_be_shifted(const struct scan *scan, const struct row_table *table)
{
    for (size_t i = 1; scan->width > scan->header_width && i < scan->cell_count; i++)
        if (row_table_is_field(table, scan->columns[i - 1]) && scan->cells[i - 1].text.size &&
            scan->cells[i].text.size)
            return true;
    return false;
}

static bool add_row(struct scan *scan, struct row_table *table, struct report *report)
{
    size_t count = scan->cell_count;
    if (count > ROW_TABLE_MOST_COLUMNS)
        return report_error(report, "patch-too-large",
                            "the row has more than %d cells; remove the columns that are no fields",
                            ROW_TABLE_MOST_COLUMNS);
    /* Tables joined with `cat` have a header each. */
    if (has_path_heading_at(scan, scan->path_position)) {
        bool ok = true;
        for (size_t i = 0; i < count; i++)
            ok &= row_table_column(table, scan->cells[i].text, &scan->columns[i], report);
        scan->column_count = count;
        scan->header_width = scan->width;
        return ok;
    }
    if (count == 0 || (count == 1 && text_starts_in_any_case(scan->cells[0].text, "#")))
        return true;
    if (scan->reader.met_stray_quote)
        return report_error(report, "bad-table",
                            "a quote is out of place or never closed; a cell that holds one goes "
                            "in quotes, with its own doubled");
    if (count > scan->column_count || may_be_shifted(scan, table))
        return report_error(report, "bad-table",
                            "the row has %zu cells and the header %zu; put quotes around a cell "
                            "that holds a '%c', or name the column",
                            count > scan->column_count ? count : scan->width, scan->column_count,
                            scan->reader.delimiter);
    for (size_t i = 0; i < count; i++)
        scan->cells[i].column = scan->columns[i];
    return row_table_add(table, scan->cells, count, report);
}

/* Counts the rows that are not empty, from the header on, and then comes back to the header. */
static bool check_size(struct scan *scan, struct span text, struct report *report)
{
    size_t count = 0;
    while (count <= ROW_TABLE_MOST_ROWS && read_row(scan))
        count += scan->cell_count > 0;
    return row_table_check_size(count, report) && seek_header(scan, text, scan->reader.delimiter);
}

static void report_no_header(struct span text, struct report *report)
{
    struct span first_line = text_trim(text_split(&text, '\n'));
    report_error(report, "bad-table",
                 "this begins with '%.*s', and is neither XML, JSON, nor CSV with a header such as "
                 "'path,face,fsType'; 'otmeta get --format csv' writes such a table",
                 QUOTED(first_line));
}

static bool fill_table(struct row_table *table, struct span text, const char *file,
                       struct report *report)
{
    struct scan scan = {0};
    bool has_header = find_header(&scan, text), ok = has_header && check_size(&scan, text, report);
    unsigned header_line = scan.line;
    for (bool has_row = ok; has_row; has_row = read_row(&scan)) {
        report_enter_line(report, file, scan.line);
        ok &= add_row(&scan, table, report);
    }
    if (scan.texts.failed)
        ok = report_no_memory(report);
    else if (!has_header)
        report_no_header(text_trim(text), report);
    buffer_free(&scan.texts);
    report_enter_line(report, file, header_line);
    return ok && row_table_finish(table, report);
}

bool csv_patch_parse(struct row_table **table, struct span bytes, const char *file,
                     struct report *report)
{
    struct place outside = report_enter_line(report, file, 0);
    struct buffer text = {0};
    bool ok = row_table_new(table, TABLE_FROM_SPREADSHEET, report) &&
              text_input_decode(bytes, NULL, TEXT_OF_EDITS, &text, report) &&
              fill_table(*table, buffer_span(&text), file, report);
    if (!ok) {
        row_table_free(*table);
        *table = NULL;
    }
    buffer_free(&text);
    report_restore(report, outside);
    return ok;
}
