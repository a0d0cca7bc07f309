#include "formats/csv/csv.h"

#include "base/text.h"

static bool is_one_of(uint8_t byte, const char *bytes)
{
    return byte && strchr(bytes, byte);
}

static bool is_negative_number(struct span text)
{
    size_t points = 0;
    for (size_t i = 1; i < text.size; i++)
        if (!ascii_is_digit(text.data[i]) && (text.data[i] != '.' || points++))
            return false;
    return text.size > 1 + points && text.data[0] == '-';
}

/* Text that already looks guarded is guarded again, or reading would take its own apostrophe. */
static bool needs_guard(struct span text)
{
    if (is_negative_number(text))
        return false;
    size_t at = 0;
    while (at < text.size && (text.data[at] == '\'' || ascii_is_space(text.data[at])))
        at++;
    return at < text.size && is_one_of(text.data[at], "=+-@");
}

/* Spreadsheets split on semicolons and tabs too, and readers trim space that is not in quotes. */
static bool needs_quotes(struct span text)
{
    for (size_t i = 0; i < text.size; i++)
        if (is_one_of(text.data[i], ",;\t\"\r\n"))
            return true;
    return text_trim(text).size != text.size;
}

static void append_quoted(struct buffer *out, struct span text)
{
    buffer_append_u8(out, '"');
    for (size_t i = 0; i < text.size; i++)
        buffer_append_repeated(out, text.data[i], text.data[i] == '"' ? 2 : 1);
    buffer_append_u8(out, '"');
}

void csv_put_cell(struct csv_writer *writer, struct span text)
{
    if (writer->follows_cell)
        buffer_append_u8(writer->out, ',');
    writer->follows_cell = true;

    /* The first byte is the guard, for a cell that turns out to need it. */
    struct buffer cell = {0};
    buffer_append_u8(&cell, '\'');
    for (struct span rest = text; rest.data;)
        buffer_append_span(&cell, text_split(&rest, 0));
    writer->out->failed |= cell.failed;
    if (!cell.failed) {
        struct span plain = span_from(buffer_span(&cell), 1);
        (needs_quotes(plain) ? append_quoted : buffer_append_span)(
            writer->out, needs_guard(plain) ? buffer_span(&cell) : plain);
    }
    buffer_free(&cell);
}

void csv_end_row(struct csv_writer *writer)
{
    buffer_append_u8(writer->out, '\n');
    writer->follows_cell = false;
}

static void remove_guard(struct buffer *cell, size_t start)
{
    struct span text = span_from(buffer_span(cell), start);
    if (text.size && text.data[0] == '\'' && needs_guard(text)) {
        memmove(cell->data + start, text.data + 1, text.size - 1);
        buffer_truncate(cell, cell->size - 1);
    }
}

static bool ends_cell(const struct csv_reader *reader, size_t at)
{
    const uint8_t *text = reader->rest.data;
    return at == reader->rest.size || text[at] == (uint8_t)reader->delimiter || text[at] == '\n' ||
           text[at] == '\r';
}

static bool is_blank(const struct csv_reader *reader, size_t at)
{
    return !ends_cell(reader, at) &&
           (reader->rest.data[at] == ' ' || reader->rest.data[at] == '\t');
}

static size_t skip_blanks(const struct csv_reader *reader, size_t at)
{
    while (is_blank(reader, at))
        at++;
    return at;
}

/* Returns where the cell ends, or 0 unless it is wholly in quotes. */
static size_t read_quoted(const struct csv_reader *reader, struct buffer *cell)
{
    struct span text = reader->rest;
    for (size_t at = 1; text_starts_in_any_case(text, "\"") && at < text.size; at++) {
        if (text.data[at] == '"' && (++at == text.size || text.data[at] != '"')) {
            at = skip_blanks(reader, at);
            return ends_cell(reader, at) ? at : 0;
        }
        buffer_append_u8(cell, text.data[at]);
    }
    return 0;
}

/* Returns where the cell ends. */
static size_t read_plain(struct csv_reader *reader, struct buffer *cell)
{
    size_t at = 0, size = 0;
    for (; !ends_cell(reader, at); at++) {
        reader->met_stray_quote |= reader->rest.data[at] == '"';
        size = is_blank(reader, at) ? size : at + 1;
    }
    buffer_append(cell, reader->rest.data, size);
    return at;
}

bool csv_read_cell(struct csv_reader *reader, struct buffer *cell)
{
    size_t start = cell->size;
    reader->rest = span_from(reader->rest, skip_blanks(reader, 0));
    size_t end = read_quoted(reader, cell);
    if (!end) {
        buffer_truncate(cell, start);
        end = read_plain(reader, cell);
    }
    struct span text = reader->rest;
    bool row_goes_on = end < text.size && text.data[end] == (uint8_t)reader->delimiter;
    end += text_starts_in_any_case(span_from(text, end), "\r\n") ? 2 : end < text.size;
    for (size_t i = 0; i < end; i++)
        reader->lines_read +=
            text.data[i] == '\r' || (text.data[i] == '\n' && (i == 0 || text.data[i - 1] != '\r'));
    reader->rest = span_from(text, end);
    remove_guard(cell, start);
    return row_goes_on;
}
