#include "formats/patch/row_table.h"

#include "base/path.h"
#include "base/text.h"
#include "formats/csv/csv.h"
#include "formats/spelling.h"
#include "model/number.h"

#include <errno.h>
#include <stdlib.h>

enum role {
    ROLE_NONE,
    ROLE_PATH,
    ROLE_FACE,
    ROLE_FIELD
};

struct column {
    struct span heading;
    enum role role;
    struct selector selector;
};

struct row {
    const char *real_path;
    size_t order;
    unsigned line;
    size_t face;            /* or ALL_FACES */
    struct row_cell *cells; /* those that are in a field's column and are not empty */
    size_t cell_count;
};

struct row_table {
    struct arena arena;
    const char *file;
    enum table_origin origin;
    struct column *columns;
    size_t column_count;
    struct row *rows; /* by real path, once finished */
    size_t row_count;
    char **paths;
    size_t path_count;
    bool has_values, has_ignored_values;
    value_expander *expand; /* or NULL */
};

bool value_awaits_expansion(const struct selector *field, struct span value)
{
    struct patch trial = {0};
    bool awaits = text_contains(value, span_of_string("{")) &&
                  !patch_set_selected(&trial, field, ALL_FACES, value, NULL);
    patch_free(&trial);
    return awaits;
}

bool row_table_new(struct row_table **table, enum table_origin origin, struct report *report)
{
    *table = calloc(1, sizeof **table);
    if (!*table)
        return report_no_memory(report);
    (*table)->origin = origin;
    const char *file = report ? report->place.file : NULL;
    (*table)->file = file ? arena_string(&(*table)->arena, file) : NULL;
    return !file || (*table)->file || report_no_memory(report);
}

void row_table_expand_with(struct row_table *table, value_expander *expand)
{
    table->expand = expand;
}

void row_table_free(struct row_table *table)
{
    if (table)
        arena_free(&table->arena);
    free(table);
}

/* A misspelt field is an error, because passing over its column would drop the user's edits. */
static bool is_meant_as_field(struct span heading)
{
    struct span rest = heading;
    struct span prefix = text_split(&rest, '.');
    if (rest.size && (table_named(prefix) || text_equals_any_case(prefix, "name") ||
                      text_equals_any_case(prefix, "CFF") || text_equals_any_case(prefix, "WOFF") ||
                      selector_suggest(prefix)))
        return true;
    return text_equals_any_case(heading, "version") || selector_suggest(heading);
}

static bool classify(struct column *column, struct report *report)
{
    struct span heading = column->heading;
    struct suggestion face = {.word = heading};
    uint16_t id;
    if (text_equals_any_case(heading, "path"))
        column->role = ROLE_PATH;
    else if (text_equals_any_case(heading, "face"))
        column->role = ROLE_FACE;
    else if (selector_parse(heading, &column->selector, NULL))
        column->role = ROLE_FIELD;
    else if (heading.size && is_meant_as_field(heading))
        return selector_parse(heading, &column->selector, report);
    else if (name_id_for_word(heading, &id))
        *column =
            (struct column){heading, ROLE_FIELD, {SELECT_NAME, .name = name_pattern_of_id(id)}};
    else if (suggestion_consider(&face, "face"))
        return report_error(report, "unknown-field",
                            "the column '%.*s' is no field; did you mean 'face'?", QUOTED(heading));
    else if (heading.size)
        report_warning(report, "column-ignored", "passed over the column '%.*s', which is no field",
                       QUOTED(heading));
    return true;
}

bool row_table_column(struct row_table *table, struct span heading, size_t *column,
                      struct report *report)
{
    heading = text_trim(heading);
    for (*column = 0; *column < table->column_count; ++*column)
        if (span_equal(table->columns[*column].heading, heading))
            return true;
    if (table->column_count == ROW_TABLE_MOST_COLUMNS)
        return report_error(report, "patch-too-large",
                            "the table has more than %d columns; remove those that are no fields",
                            ROW_TABLE_MOST_COLUMNS);
    struct column *columns =
        arena_grow(&table->arena, table->columns, table->column_count, sizeof *columns);
    const uint8_t *copy = arena_copy(&table->arena, heading);
    if (!columns || !copy)
        return report_no_memory(report);
    table->columns = columns;
    columns[table->column_count++] = (struct column){.heading = {copy, heading.size}};
    return classify(&columns[*column], report);
}

bool row_table_is_field(const struct row_table *table, size_t column)
{
    return column < table->column_count && table->columns[column].role == ROLE_FIELD;
}

bool row_table_check_size(size_t row_count, struct report *report)
{
    return row_count <= ROW_TABLE_MOST_ROWS ||
           report_error(report, "patch-too-large", "the table has more than %d rows; split it",
                        ROW_TABLE_MOST_ROWS);
}

static enum role role_of(const struct row_table *table, const struct row_cell *cell)
{
    if (cell->column >= table->column_count || text_trim(cell->text).size == 0)
        return ROLE_NONE;
    return table->columns[cell->column].role;
}

/* Leaves `*text` empty where the row has no such cell. */
static bool find_cell(const struct row_table *table, const struct row_cell *cells, size_t count,
                      enum role role, struct span *text, struct report *report)
{
    *text = (struct span){0};
    for (size_t i = 0; i < count; i++) {
        if (role_of(table, &cells[i]) != role)
            continue;
        if (text->size && !span_equal(*text, cells[i].text))
            return report_error(
                report, "bad-table",
                "the row has both '%.*s' and '%.*s' as its %s; keep one such column", QUOTED(*text),
                QUOTED(cells[i].text), role == ROLE_PATH ? "path" : "face");
        *text = cells[i].text;
    }
    return true;
}

static bool parse_face(struct span text, size_t *face, struct report *report)
{
    int64_t number = 0;
    bool whole = false;
    *face = ALL_FACES;
    if (text.size == 0)
        return true;
    if (!number_parse_scaled(text_trim(text), 1, &number, &whole) || !whole || number < 0 ||
        number > INT32_MAX)
        return report_error(report, "bad-value",
                            "face: '%.*s' is not the number of a face; they count from 0",
                            QUOTED(text));
    *face = (size_t)number;
    return true;
}

void row_table_spell_path(const char *path, struct buffer *out)
{
    struct span text = span_of_string(path);
    bool escapes = !utf8_is_valid(text);
    for (size_t at = 0, start = 0; at < text.size; start = at) {
        int32_t character = utf8_next(text, &at);
        if (character < 0 || (escapes && character == '\\'))
            buffer_printf(out, "\\x%02x", text.data[start]);
        else
            buffer_append(out, text.data + start, at - start);
    }
}

/* Undoes row_table_spell_path where `unescapes`, and otherwise turns Windows' backslashes. */
static void respell_path(struct span text, bool unescapes, struct buffer *path)
{
    buffer_truncate(path, 0);
    for (size_t at = 0; at < text.size; at++) {
        struct span rest = span_from(text, at);
        if (unescapes && rest.size >= 4 && text_starts_in_any_case(rest, "\\x") &&
            hex_digit_value(rest.data[2]) > 0 && hex_digit_value(rest.data[3]) >= 0) {
            hex_parse((struct span){rest.data + 2, 2}, path);
            at += 3;
        } else {
            buffer_append_u8(path, rest.data[0] == '\\' ? '/' : rest.data[0]);
        }
    }
}

/* Space at the ends, escapes and backslashes are mended, unless a file really has such a name. */
static bool find_file(struct span text, struct buffer *path, struct report *report)
{
    buffer_append_span(path, text);
    enum path_kind kind = path_kind(buffer_string(path));
    for (int attempt = 0; kind == PATH_MISSING && attempt < 2; attempt++) {
        respell_path(text_trim(text), attempt == 0, path);
        kind = path_kind(buffer_string(path));
    }
    if (path->failed)
        return report_no_memory(report);
    if (kind == PATH_MISSING)
        return report_errno(report, errno, "cannot find '%s' from the working directory%s",
                            buffer_string(path),
                            utf8_length(text) == text.size
                                ? ""
                                : " (a name that looks the same may store its accents in another "
                                  "way, as macOS does; 'otmeta get' prints this machine's)");
    if (kind == PATH_FOLDER)
        return report_error(report, "bad-table", "%s is a directory; give each font its own row",
                            buffer_string(path));
    return true;
}

static bool list_path(struct row_table *table, const char *path)
{
    char **paths = arena_grow(&table->arena, table->paths, table->path_count, sizeof(char *));
    char *copy = arena_string(&table->arena, path);
    if (!paths || !copy)
        return false;
    table->paths = paths;
    paths[table->path_count++] = copy;
    return true;
}

static bool set_path(struct row_table *table, struct row *row, struct span text,
                     struct report *report)
{
    struct buffer path = {0}, real = {0};
    if (!find_file(text, &path, report)) {
        buffer_free(&path);
        return false;
    }
    real_path(buffer_string(&path), &real);
    const char *previous = table->row_count ? table->rows[table->row_count - 1].real_path : NULL;
    if (previous && strcmp(previous, buffer_string(&real)) == 0)
        row->real_path = previous;
    else if (list_path(table, buffer_string(&path)))
        row->real_path = arena_string(&table->arena, buffer_string(&real));
    bool ok = (!real.failed && row->real_path) || report_no_memory(report);
    buffer_free(&path);
    buffer_free(&real);
    return ok;
}

/* The cells and their texts share one allocation. */
static bool copy_field_cells(struct row_table *table, struct row *row, const struct row_cell *cells,
                             size_t count)
{
    size_t kept = 0, text_size = 0;
    for (size_t i = 0; i < count; i++) {
        if (role_of(table, &cells[i]) == ROLE_FIELD) {
            kept++;
            text_size += cells[i].text.size;
        }
    }
    if (kept == 0)
        return true;
    row->cells = arena_alloc(&table->arena, kept * sizeof *cells + text_size, 1);
    if (!row->cells)
        return false;
    uint8_t *text = (uint8_t *)(row->cells + kept);
    for (size_t i = 0; i < count; i++) {
        if (role_of(table, &cells[i]) == ROLE_FIELD) {
            memcpy(text, cells[i].text.data, cells[i].text.size);
            row->cells[row->cell_count++] =
                (struct row_cell){cells[i].column, {text, cells[i].text.size}};
            text += cells[i].text.size;
        }
    }
    return true;
}

bool row_table_add(struct row_table *table, const struct row_cell *cells, size_t count,
                   struct report *report)
{
    struct row row = {.order = table->row_count, .line = report ? report->place.line : 0};
    struct span path, face;
    if (!find_cell(table, cells, count, ROLE_PATH, &path, report) ||
        !find_cell(table, cells, count, ROLE_FACE, &face, report))
        return false;
    if (!copy_field_cells(table, &row, cells, count))
        return report_no_memory(report);
    table->has_values |= row.cell_count > 0;
    for (size_t i = 0; i < count; i++)
        table->has_ignored_values |=
            role_of(table, &cells[i]) == ROLE_NONE && text_trim(cells[i].text).size;
    if (path.size == 0)
        return row.cell_count == 0 ||
               report_error(report, "bad-table",
                            "the row has values but no path; name its font, or delete the row");
    if (!parse_face(face, &row.face, report) || !set_path(table, &row, path, report))
        return false;
    struct row *rows = arena_grow(&table->arena, table->rows, table->row_count, sizeof *rows);
    if (!rows)
        return report_no_memory(report);
    table->rows = rows;
    rows[table->row_count++] = row;
    return true;
}

static int compare_rows(const void *a, const void *b)
{
    const struct row *first = a, *second = b;
    int order = strcmp(first->real_path, second->real_path);
    return order ? order : order_of(first->order, second->order);
}

/* A font's values are all held at once when its patch is built. The rows are sorted. */
static bool check_values_of_each_font(const struct row_table *table, struct report *report)
{
    size_t count = 0;
    for (size_t i = 0; i < table->row_count; i++) {
        const struct row *row = &table->rows[i];
        bool is_same_font = i && strcmp(row->real_path, row[-1].real_path) == 0;
        count = row->cell_count + (is_same_font ? count : 0);
        if (count > ROW_TABLE_MOST_ROWS)
            return report_error(report, "patch-too-large",
                                "the table has more than %d values for %s; split it",
                                ROW_TABLE_MOST_ROWS, row->real_path);
    }
    return true;
}

bool row_table_finish(struct row_table *table, struct report *report)
{
    bool has_field = false;
    for (size_t i = 0; i < table->column_count; i++)
        has_field |= table->columns[i].role == ROLE_FIELD;
    if (table->row_count == 0)
        return report_error(report, "bad-table",
                            "the table names no font; give each a row with its path");
    if (!has_field || (table->has_ignored_values && !table->has_values))
        return report_error(report, "bad-table",
                            "no column with values is a field; 'otmeta fields' lists their names");
    qsort(table->rows, table->row_count, sizeof *table->rows, compare_rows);
    return check_values_of_each_font(table, report);
}

char *const *row_table_paths(const struct row_table *table, size_t *count)
{
    *count = table->path_count;
    return table->paths;
}

/* True where the cell is an edit that can be trusted, or is none. */
static bool judge_cell(enum likeness likeness, struct span heading, struct span held,
                       struct span cell, struct report *report)
{
    switch (likeness) {
    case LIKENESS_REFORMATTED:
        report_warning(report, "cell-reformatted",
                       "%.*s: took '%.*s' for a spreadsheet's spelling of '%.*s' and left that; if "
                       "the change is meant, use 'otmeta set'",
                       QUOTED(heading), QUOTED(cell), QUOTED(held));
        return true;
    case LIKENESS_AMBIGUOUS:
        return report_error(report, "ambiguous-value",
                            "%.*s: '%.*s' may have lost its point, as the font has %.*s and some "
                            "spreadsheets take that point for a thousands separator; write the "
                            "decimals, after a point or a comma",
                            QUOTED(heading), QUOTED(cell), QUOTED(held));
    case LIKENESS_ROUNDED:
        return report_error(report, "ambiguous-value",
                            "%.*s: '%.*s' may be the font's %.*s, rounded by the cell's format; "
                            "show as many decimals as the font has, or use 'otmeta set'",
                            QUOTED(heading), QUOTED(cell), QUOTED(held));
    case LIKENESS_GARBLED:
        return report_error(report, "text-encoding",
                            "%.*s: '%.*s' is garbled, as a spreadsheet opened the UTF-8 table in "
                            "another encoding; type it again, or start from 'otmeta get --format "
                            "csv --bom'",
                            QUOTED(heading), QUOTED(cell));
    case LIKENESS_MISSAVED:
        return report_error(report, "text-encoding",
                            "%.*s: '%.*s' has lost characters, as the table was saved in a legacy "
                            "encoding; save it as CSV in UTF-8",
                            QUOTED(heading), QUOTED(cell));
    default:
        return likeness != LIKENESS_UNKNOWN || report_no_memory(report);
    }
}

static bool resolve_cell(const struct row_table *table, const struct row_cell *cell,
                         struct face *face, struct patch *patch, struct report *report)
{
    const struct column *column = &table->columns[cell->column];
    const struct selector *selector = &column->selector;
    bool from_spreadsheet = table->origin != TABLE_FROM_PROGRAM;
    struct reading reading = {0};
    enum lookup lookup = selector_read(selector, face, &reading, report);
    enum likeness likeness = LIKENESS_NONE;
    if (lookup == LOOKUP_FOUND && span_equal(buffer_span(&reading.text), cell->text))
        likeness = LIKENESS_SAME;
    else if (from_spreadsheet &&
             (lookup == LOOKUP_FOUND || (lookup == LOOKUP_ABSENT && selector->kind == SELECT_NAME)))
        likeness = spreadsheet_compare(selector, &reading, cell->text);
    bool ok = lookup != LOOKUP_FAILED &&
              judge_cell(likeness, column->heading, buffer_span(&reading.text), cell->text, report);
    buffer_free(&reading.text);
    if (!ok || likeness != LIKENESS_NONE)
        return ok;
    if (from_spreadsheet && spreadsheet_is_error(cell->text))
        return report_error(
            report, "bad-value",
            "%.*s: '%.*s' is a spreadsheet's error mark; type the value again, or empty the cell",
            QUOTED(column->heading), QUOTED(cell->text));
    if (table->expand && value_awaits_expansion(selector, cell->text))
        return table->expand(selector, cell->text, face, patch, report);
    return patch_set_selected(patch, selector, face_index(face), cell->text, report);
}

static bool resolve_row(const struct row_table *table, const struct row *row, struct font *font,
                        struct patch *patch, struct report *report)
{
    size_t face_count = font_face_count(font);
    if (row->face != ALL_FACES && row->face >= face_count)
        return font_report_no_face(font, row->face, report);
    size_t first = row->face == ALL_FACES ? 0 : row->face;
    size_t end = row->face == ALL_FACES ? face_count : row->face + 1;
    bool ok = true;
    for (size_t index = first; ok && index < end; index++) {
        if (!patch_selects(patch, index))
            continue;
        struct face *face = font_face(font, index);
        struct place outside = face_enter(face, report);
        for (size_t i = 0; i < row->cell_count; i++)
            ok &= resolve_cell(table, &row->cells[i], face, patch, report);
        report_restore(report, outside);
    }
    return ok;
}

bool row_table_resolve(const struct row_table *table, const char *path, struct font *font,
                       struct patch *patch, struct report *report)
{
    struct buffer real = {0};
    real_path(path, &real);
    if (real.failed) {
        buffer_free(&real);
        return report_no_memory(report);
    }
    bool ok = true;
    struct row wanted = {buffer_string(&real)};
    size_t first = lower_bound(&wanted, table->rows, table->row_count, sizeof wanted, compare_rows);
    size_t at = first;
    for (; at < table->row_count && strcmp(table->rows[at].real_path, wanted.real_path) == 0;
         at++) {
        struct place outside = report_enter_line(report, table->file, table->rows[at].line);
        ok &= resolve_row(table, &table->rows[at], font, patch, report);
        report_restore(report, outside);
    }
    if (at == first)
        report_warning(report, "row-absent",
                       "the table has no row for this font, so it is left as it is");
    buffer_free(&real);
    return ok;
}
