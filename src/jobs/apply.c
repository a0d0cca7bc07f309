#include "jobs/apply.h"

#include "formats/csv/csv_patch.h"
#include "formats/json/json_rows.h"
#include "formats/text_input.h"

static bool read_csv(struct row_table **rows, struct source *source, const char *name,
                     struct report *report)
{
    struct buffer bytes = {0};
    bool ok = text_input_load(source, &bytes, report) &&
              csv_patch_parse(rows, buffer_span(&bytes), name, report);
    buffer_free(&bytes);
    return ok;
}

bool apply_read(struct written_edits *edits, struct source *source,
                const struct patch_file_options *options, struct report *report)
{
    struct place outer = report_enter_line(report, options->name, 0);
    enum syntax syntax;
    bool ok = text_input_syntax(source, &syntax, report);
    if (ok && syntax == SYNTAX_CSV)
        ok = read_csv(&edits->rows, source, options->name, report);
    else if (ok && syntax != SYNTAX_XML)
        ok = json_rows_parse(&edits->rows, source, options->name, report);
    if (ok && !edits->rows)
        ok = patch_file_parse(&edits->file, source, options, report);
    report_restore(report, outer);
    return ok;
}

bool apply_suits_one_font(const struct written_edits *edits, const struct patch_options *options)
{
    return edits->file && patch_file_suits_one_font(edits->file) &&
           !patch_allows(options, "other-font");
}

bool apply_resolve(const struct written_edits *edits, struct font *font, struct patch *patch,
                   struct report *report)
{
    return edits->file ? patch_file_resolve(edits->file, font, patch, report)
                       : row_table_resolve(edits->rows, font_name(font), font, patch, report);
}

void apply_free(struct written_edits *edits)
{
    patch_file_free(edits->file);
    row_table_free(edits->rows);
}
