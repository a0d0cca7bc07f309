#include "formats/patch/written_edits.h"

#include "formats/csv/csv.h"
#include "formats/json/json_read.h"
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

static bool parse_edits(struct written_edits *edits, struct source *source,
                        const struct patch_file_options *options, struct report *report)
{
    enum syntax syntax;
    bool ok = text_input_syntax(source, &syntax, report);
    if (ok && syntax == SYNTAX_CSV)
        ok = read_csv(&edits->rows, source, options->name, report);
    else if (ok && syntax != SYNTAX_XML)
        ok = json_rows_parse(&edits->rows, source, options->name, report);
    if (ok && edits->rows && options->replace_names)
        return report_error(report, "usage",
                            "--replace-names is for dumps, and this is a table of fonts");
    if (ok && edits->rows)
        row_table_expand_with(edits->rows, options->expand);
    return ok && (edits->rows || patch_file_parse(&edits->file, source, options, report));
}

/* The UTF-8 gets a mark, which outranks the encoding that XML declares. */
static bool decode_and_parse(struct written_edits *edits, struct source *source,
                             const struct patch_file_options *options, struct report *report)
{
    struct buffer bytes = {0}, text = {0};
    struct source *decoded = NULL;
    buffer_append_string(&text, UTF8_MARK);
    bool ok =
        text_input_load(source, &bytes, report) &&
        text_input_decode(buffer_span(&bytes), options->encoding, TEXT_OF_EDITS, &text, report) &&
        source_open_memory(&decoded, buffer_span(&text), report) &&
        parse_edits(edits, decoded, options, report);
    source_close(decoded);
    buffer_free(&bytes);
    buffer_free(&text);
    return ok;
}

bool written_edits_read(struct written_edits *edits, struct source *source,
                        const struct patch_file_options *options, struct report *report)
{
    *edits = (struct written_edits){0};
    struct place outer = report_enter_line(report, options->name, 0);
    bool ok = (options->encoding ? decode_and_parse : parse_edits)(edits, source, options, report);
    report_restore(report, outer);
    if (!ok)
        written_edits_free(edits);
    return ok;
}

bool written_edits_resolve(const struct written_edits *edits, const char *path, struct font *font,
                           struct patch *patch, struct report *report)
{
    return edits->file ? patch_file_resolve(edits->file, font, patch, report)
                       : row_table_resolve(edits->rows, path, font, patch, report);
}

void written_edits_free(struct written_edits *edits)
{
    patch_file_free(edits->file);
    row_table_free(edits->rows);
    *edits = (struct written_edits){0};
}
