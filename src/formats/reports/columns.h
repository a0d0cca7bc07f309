/* What the reports for a terminal have in common: colours, and text in columns. */
#ifndef OTMETA_FORMATS_REPORTS_COLUMNS_H
#define OTMETA_FORMATS_REPORTS_COLUMNS_H

#include "base/buffer.h"

#define COLOUR_NONE "0"
#define COLOUR_HEADING "1"
#define COLOUR_TABLE "1;36"
#define COLOUR_MEANING "32"

static inline void switch_colour(bool has_colour, const char *colour, struct buffer *out)
{
    if (has_colour)
        buffer_printf(out, "\033[%sm", colour);
}

struct column_style {
    size_t indent;
    size_t widest; /* a longer cell pushes its own row aside and widens no column; 0 for no limit */
    bool colours_heading;
};

/* Lines up rows in which a tab ends each cell, and a line break each row. */
void columns_format(struct span rows, struct column_style style, struct buffer *out);

#endif
