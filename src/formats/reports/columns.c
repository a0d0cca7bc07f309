#include "formats/reports/columns.h"

#include "base/text.h"

enum {
    GUTTER = 2
};

/* Fills `widths` with a size_t for each column. */
static void measure_columns(struct span rows, size_t widest, struct buffer *widths)
{
    while (rows.size) {
        struct span row = text_split(&rows, '\n');
        for (size_t column = 0; row.size; column++) {
            size_t width = utf8_length(text_split(&row, '\t'));
            if (column == widths->size / sizeof width)
                buffer_append_repeated(widths, 0, sizeof width);
            if (widths->failed)
                return;
            size_t *known = (size_t *)(void *)widths->data + column;
            if (width > *known && (!widest || width <= widest))
                *known = width;
        }
    }
}

static void format_row(struct span row, size_t gap, const size_t *widths, struct buffer *out)
{
    for (size_t column = 0; row.size; column++) {
        struct span cell = text_split(&row, '\t');
        size_t width = utf8_length(cell);
        if (cell.size) {
            buffer_append_repeated(out, ' ', gap);
            buffer_append_span(out, cell);
            gap = 0;
        }
        gap += GUTTER + (width < widths[column] ? widths[column] - width : 0);
    }
}

void columns_format(struct span rows, struct column_style style, struct buffer *out)
{
    struct buffer widths = {0};
    measure_columns(rows, style.widest, &widths);
    out->failed |= widths.failed;
    for (bool has_colour = style.colours_heading; rows.size && widths.data && !out->failed;
         has_colour = false) {
        switch_colour(has_colour, COLOUR_MEANING, out);
        format_row(text_split(&rows, '\n'), style.indent, (const void *)widths.data, out);
        switch_colour(has_colour, COLOUR_NONE, out);
        buffer_append_u8(out, '\n');
    }
    buffer_free(&widths);
}
