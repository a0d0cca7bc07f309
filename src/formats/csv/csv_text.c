#include "formats/csv/csv_text.h"

#include "base/text.h"

#include <csv.h>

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
    size_t size = csv_write(NULL, 0, text.data, text.size);
    uint8_t *room = buffer_extend(out, size);
    if (room)
        csv_write(room, size, text.data, text.size);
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

struct span csv_unguard(struct span cell)
{
    if (cell.size && cell.data[0] == '\'' && needs_guard(cell))
        return (struct span){cell.data + 1, cell.size - 1};
    return cell;
}
