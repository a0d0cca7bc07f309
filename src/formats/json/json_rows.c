#include "formats/json/json_read.h"

#include "base/text.h"
#include "formats/json/json_tree.h"

static void add_row(struct row_table *table, const struct json_node *row, struct arena *arena,
                    struct report *report)
{
    struct row_cell *cells = arena_alloc(arena, row->child_count + 1, sizeof *cells);
    if (!cells) {
        report_no_memory(report);
        return;
    }
    size_t count = 0;
    for (size_t i = 0; i < row->child_count; i++) {
        const struct json_node *member = &row->children[i];
        report->place.line = member->line;
        if (row_table_column(table, member->key, &cells[count].column, report) &&
            json_node_expect(member, NODE_SCALAR, report))
            cells[count++].text = member->text;
    }
    report->place.line = row->line;
    row_table_add(table, cells, count, report);
}

/* Tables that were joined with `cat` are arrays in a row. */
static void add_rows(struct row_table *table, const struct json_node *node, struct arena *arena,
                     struct report *report)
{
    if (node->kind == NODE_ARRAY)
        for (size_t i = 0; i < node->child_count; i++)
            add_rows(table, &node->children[i], arena, report);
    else if (json_node_expect(node, NODE_OBJECT, report))
        add_row(table, node, arena, report);
}

static size_t count_rows(const struct json_node *node)
{
    size_t count = node->kind != NODE_ARRAY;
    for (size_t i = 0; node->kind == NODE_ARRAY && i < node->child_count; i++)
        count += count_rows(&node->children[i]);
    return count;
}

static bool holds_rows(const struct json_node *root)
{
    for (size_t i = 0; root->kind == NODE_OBJECT && i < root->child_count; i++)
        if (text_equals_any_case(text_trim(root->children[i].key), "path"))
            return true;
    return root->kind == NODE_ARRAY;
}

bool json_rows_parse(struct row_table **table, struct source *source, const char *file,
                     struct report *report)
{
    struct arena arena = {0};
    struct json_node root;
    size_t errors = report->errors;
    struct place old = report_enter_line(report, file, 0);
    *table = NULL;
    if (json_tree_read(source, TEXT_OF_EDITS, &arena, &root, report) && holds_rows(&root) &&
        row_table_check_size(count_rows(&root), report) &&
        row_table_new(table, TABLE_FROM_PROGRAM, report)) {
        add_rows(*table, &root, &arena, report);
        report->place.line = 0;
        row_table_finish(*table, report);
    }
    report_restore(report, old);
    arena_free(&arena);
    if (report->errors == errors)
        return true;
    row_table_free(*table);
    *table = NULL;
    return false;
}
