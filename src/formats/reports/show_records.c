/* fvar, STAT, gasp and meta as short tables for people. */
#include "formats/reports/show_page.h"

#include "base/text.h"
#include "model/face_records.h"
#include "model/number.h"
#include "model/value.h"
#include "tables/stat.h"

enum {
    WIDEST_COLUMN = 40,
    MOST_SHOWN_BYTES = 32
};

/* Cells end with a tab and rows with a line end. Neither is left in a font's text. */
struct grid {
    struct buffer cells, scratch;
    const struct name_table *names;
    struct page *page;
};

static void put_text(struct grid *grid, struct span text)
{
    text_append_printable(&grid->cells, text);
    buffer_append_u8(&grid->cells, '\t');
}

static void put_scratch(struct grid *grid)
{
    put_text(grid, buffer_span(&grid->scratch));
    buffer_truncate(&grid->scratch, 0);
}

static void put_number(struct grid *grid, int64_t number)
{
    number_format_scaled(number, 1, 0, &grid->scratch);
    put_scratch(grid);
}

static void append_fixed(struct grid *grid, const char *before, int64_t value)
{
    buffer_append_string(&grid->scratch, before);
    number_format_scaled(value, FIXED_ONE, 0, &grid->scratch);
}

static void put_fixed(struct grid *grid, int64_t value)
{
    append_fixed(grid, "", value);
    put_scratch(grid);
}

static void put_tag(struct grid *grid, int64_t tag)
{
    put_text(grid, span_of_string(tag_text((uint32_t)tag).text));
}

static void put_name(struct grid *grid, int64_t id)
{
    if (!names_text(grid->names, (unsigned)id, &grid->scratch))
        buffer_append_string(&grid->scratch, "(no such name)");
    buffer_printf(&grid->scratch, " (%u)", (unsigned)id);
    put_scratch(grid);
}

/* The last cell of a row. */
static void end_row(struct grid *grid, const char *cell)
{
    buffer_printf(&grid->cells, "%s\t\n", cell);
}

/* Prints the rows in columns, the first as a heading, and empties the grid. */
static void print_grid(struct grid *grid)
{
    struct page *page = grid->page;
    struct column_style style = {2, WIDEST_COLUMN, page->options->has_colour};
    page->out->failed |= grid->cells.failed || grid->scratch.failed;
    columns_format(buffer_span(&grid->cells), style, page->out);
    buffer_truncate(&grid->cells, 0);
}

static void show_axes(struct grid *grid, struct record_list axes)
{
    end_row(grid, "axis\tmin\tdefault\tmax\tname\t");
    for (size_t i = 0; i < axes.count; i++) {
        const int64_t *axis = axes.items[i].values;
        put_tag(grid, axis[AXIS_TAG]);
        for (size_t place = AXIS_MIN; place <= AXIS_MAX; place++)
            put_fixed(grid, axis[place]);
        put_name(grid, axis[AXIS_NAME]);
        end_row(grid, axis[AXIS_FLAGS] & 1 ? "hidden" : "");
    }
    print_grid(grid);
}

static bool has_postscript_name(const struct record *instance)
{
    return instance->values[INSTANCE_POSTSCRIPT] && record_shows(instance, INSTANCE_POSTSCRIPT);
}

static void show_instances(struct grid *grid, struct record_list axes, struct record_list instances)
{
    bool has_names = false;
    for (size_t i = 0; i < instances.count; i++)
        has_names |= has_postscript_name(&instances.items[i]);
    buffer_append_string(&grid->cells, "instance\tname\t");
    for (size_t i = 0; i < axes.count; i++)
        put_tag(grid, axes.items[i].values[AXIS_TAG]);
    end_row(grid, has_names ? "PostScript name\t" : "");
    for (size_t i = 0; i < instances.count; i++) {
        const struct record *instance = &instances.items[i];
        bool is_default = true;
        put_number(grid, (int64_t)i);
        put_name(grid, instance->values[INSTANCE_NAME]);
        for (size_t j = 0; j < axes.count; j++) {
            int64_t position = instance->lists->items[j].values[POSITION_VALUE];
            put_fixed(grid, position);
            is_default &= position == axes.items[j].values[AXIS_DEFAULT];
        }
        if (has_postscript_name(instance))
            put_name(grid, instance->values[INSTANCE_POSTSCRIPT]);
        else if (has_names)
            put_scratch(grid);
        end_row(grid, is_default ? "default" : "");
    }
    buffer_append_u8(grid->page->out, '\n');
    print_grid(grid);
}

static void append_position(struct grid *grid, struct record_list axes, int64_t axis, int64_t value)
{
    buffer_append_string(&grid->scratch, grid->scratch.size ? ", " : "");
    if ((size_t)axis < axes.count)
        buffer_append_string(&grid->scratch,
                             tag_text((uint32_t)axes.items[axis].values[AXIS_TAG]).text);
    else
        buffer_printf(&grid->scratch, "(no axis %u)", (unsigned)axis);
    append_fixed(grid, " ", value);
}

static void put_stat_value(struct grid *grid, struct record_list axes, const struct record *record)
{
    static const char *const flags[] = {"", "older sibling", "elidable", "elidable, older sibling"};
    const int64_t *value = record->values;
    put_name(grid, value[VALUE_NAME]);
    if (value[VALUE_FORMAT] != STAT_COMBINATION)
        append_position(grid, axes, value[VALUE_AXIS], value[VALUE_POSITION]);
    for (size_t i = 0; i < record->lists->count; i++)
        append_position(grid, axes, record->lists->items[i].values[POSITION_AXIS],
                        record->lists->items[i].values[POSITION_VALUE]);
    if (value[VALUE_FORMAT] == STAT_RANGE) {
        append_fixed(grid, ", from ", value[VALUE_MIN]);
        append_fixed(grid, " to ", value[VALUE_MAX]);
    }
    if (value[VALUE_FORMAT] == STAT_LINKED)
        append_fixed(grid, ", linked to ", value[VALUE_LINKED]);
    put_scratch(grid);
    end_row(grid, flags[value[VALUE_FLAGS] & (STAT_OLDER_SIBLING | STAT_ELIDABLE)]);
}

static void show_stat(struct grid *grid, const struct record *stat)
{
    struct record_list axes = stat->lists[STAT_AXES], values = stat->lists[STAT_VALUES];
    struct buffer *out = grid->page->out;
    end_row(grid, "axis\ttag\tname\tordering\t");
    for (size_t i = 0; i < axes.count; i++) {
        put_number(grid, (int64_t)i);
        put_tag(grid, axes.items[i].values[AXIS_TAG]);
        put_name(grid, axes.items[i].values[STAT_AXIS_NAME]);
        put_number(grid, axes.items[i].values[STAT_AXIS_ORDERING]);
        end_row(grid, "");
    }
    print_grid(grid);
    buffer_append_u8(out, '\n');
    end_row(grid, values.count ? "value\tname\tposition\t" : "no values");
    for (size_t i = 0; i < values.count; i++) {
        put_number(grid, (int64_t)i);
        if (record_is_unknown(&stat->type->arrays[STAT_VALUES], &values.items[i]))
            end_row(grid, "(unknown format)");
        else
            put_stat_value(grid, axes, &values.items[i]);
    }
    if (record_shows(stat, STAT_FALLBACK)) {
        put_text(grid, span_of_string("fallback"));
        put_name(grid, stat->values[STAT_FALLBACK]);
        end_row(grid, "where every word is elidable");
    }
    print_grid(grid);
}

static void put_data(struct grid *grid, const struct record *record)
{
    struct record start = *record;
    if (!record_has_text(record) && record->data.size > MOST_SHOWN_BYTES)
        start.data.size = MOST_SHOWN_BYTES;
    if (record_has_text(record))
        buffer_append_span(&grid->scratch, record->data);
    else
        hex_append(&grid->scratch, start.data);
    if (!record_has_text(record))
        buffer_printf(&grid->scratch, "%s (%zu bytes)",
                      start.data.size < record->data.size ? "…" : "", record->data.size);
    put_scratch(grid);
}

/* Any list of records of one type: a column for each field. */
static void show_list(struct grid *grid, const struct record_type *type, struct record_list list)
{
    for (size_t i = 0; i < type->field_count; i++)
        if (!type->fields[i].computed)
            put_text(grid, span_of_string(type->fields[i].name));
    end_row(grid, type->data_offset ? "data" : "");
    for (const struct record *record = list.items; record < list.items + list.count; record++) {
        for (size_t i = 0; i < type->field_count; i++) {
            if (type->fields[i].computed)
                continue;
            value_format(&type->fields[i], record->values[i], DIALECT_PLAIN, &grid->scratch);
            buffer_append_string(&grid->scratch, " ");
            record_describe_value(record, i, grid->names, &grid->scratch);
            buffer_truncate(&grid->scratch, text_trim(buffer_span(&grid->scratch)).size);
            put_scratch(grid);
        }
        if (type->data_offset)
            put_data(grid, record);
        end_row(grid, "");
    }
    print_grid(grid);
}

void show_records_as_text(struct page *page, const struct table *table, const struct record *header,
                          const struct name_table *names)
{
    struct grid grid = {.names = names, .page = page};
    if (table == &fvar_table) {
        show_axes(&grid, header->lists[FVAR_AXES]);
        if (header->lists[FVAR_INSTANCES].count)
            show_instances(&grid, header->lists[FVAR_AXES], header->lists[FVAR_INSTANCES]);
    } else if (table == &stat_table) {
        show_stat(&grid, header);
    } else {
        for (size_t i = 0; i < header->type->array_count; i++)
            show_list(&grid, header->type->arrays[i].types, header->lists[i]);
    }
    buffer_free(&grid.cells);
    buffer_free(&grid.scratch);
}
