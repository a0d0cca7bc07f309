/* Any bytes are a table or a reported mistake, and any text survives the trip through a cell. */
#include "fuzz.h"

#include "base/text.h"
#include "formats/csv/csv.h"
#include "jobs/edit.h"

#define FONT CASES "/shared-os2.ttc"

static void resolve_rows(const struct row_table *table, struct font *font)
{
    size_t count;
    char *const *paths = row_table_paths(table, &count);
    REQUIRE(count > 0);
    for (size_t i = 0; i < count && i < 4; i++) {
        struct report report = {0};
        struct patch patch = {0};
        REQUIRE(row_table_resolve(table, paths[i], font, &patch, &report) == (report.errors == 0));
        patch_free(&patch);
        report_free(&report);
    }
}

/* A table must name files that exist, so each `$` stands for the font's path. */
static void read_as_table(struct span bytes, struct font *font)
{
    struct buffer text = {0};
    for (struct span rest = bytes; rest.data;) {
        buffer_append_span(&text, text_split(&rest, '$'));
        buffer_append_string(&text, rest.data ? FONT : "");
    }
    struct report report = {0};
    struct row_table *table;
    REQUIRE(csv_patch_parse(&table, buffer_span(&text), "table.csv", &report) ==
            (report.errors == 0));
    if (table)
        resolve_rows(table, font);
    row_table_free(table);
    report_free(&report);
    buffer_free(&text);
}

static bool asks_nothing(struct span text, struct font *font)
{
    struct buffer csv = {0};
    struct csv_writer writer = {.out = &csv};
    buffer_append_string(&csv, "path,face,name.10\n" FONT ",0,");
    csv_put_cell(&writer, text);
    csv_end_row(&writer);

    struct row_table *table;
    struct patch patch = {0};
    bool ok = csv_patch_parse(&table, buffer_span(&csv), "table.csv", NULL) &&
              row_table_resolve(table, FONT, font, &patch, NULL) && patch.changes.count == 0;
    patch_free(&patch);
    row_table_free(table);
    buffer_free(&csv);
    return ok;
}

static void take_as_name(struct span text, struct font *font)
{
    struct patch patch = {0};
    if (utf8_is_valid(text) && patch_set(&patch, span_of_string("name.10"), text, NULL) &&
        edit_apply(&patch, font, NULL))
        REQUIRE(asks_nothing(text, font));
    patch_free(&patch);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct font *font;
    REQUIRE(font_open_path(&font, FONT, NULL));
    read_as_table((struct span){data, size}, font);
    take_as_name((struct span){data, size}, font);
    font_close(font);
    return 0;
}
