/* What `otmeta show` and `otmeta family` print. */
#ifndef OTMETA_FORMATS_REPORTS_SHOW_H
#define OTMETA_FORMATS_REPORTS_SHOW_H

#include "family/roster.h"
#include "formats/reports/columns.h"
#include "tables/registry.h"

struct show_options {
    struct table_list tables; /* those that the user named; with none, all are shown */
    bool lists_tables;        /* the directory, and then only the tables named */
    bool skips_missing;       /* a named table that the font lacks is only a notice */
    bool is_json;             /* each face is an element of an array */
    bool has_colour;
};

/* Adds the tables of a list such as `head,post,CFF`. */
bool show_choose_tables(struct show_options *options, const char *names, struct report *report);
/* `selected` has a flag for each face. After a failure, `out` has all that could be read. */
bool show_font(struct font *font, const bool *selected, const struct show_options *options,
               struct buffer *out, struct report *report);

/* For a finished roster with PART_HEADERS and PART_NAMES. */
bool families_format_text(const struct roster *roster, struct buffer *out, struct report *report);
bool families_format_json(const struct roster *roster, struct buffer *out, struct report *report);

#endif
