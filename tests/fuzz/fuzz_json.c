#include "formats/json/json_read.h"
#include "patch_target.h"

static void try_rows(struct span text)
{
    struct report report = {0};
    struct source *source = NULL;
    struct row_table *table = NULL;
    REQUIRE(source_open_memory(&source, text, NULL));
    REQUIRE(json_rows_parse(&table, source, "rows.json", &report) == (report.errors == 0));
    row_table_free(table);
    source_close(source);
    report_free(&report);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    try_patch((struct span){data, size}, SYNTAX_JSON);
    try_rows((struct span){data, size});
    return 0;
}
