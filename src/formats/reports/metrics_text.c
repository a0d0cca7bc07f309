#include "formats/reports/metrics_report.h"

#include "formats/reports/columns.h"

#include <inttypes.h>

enum {
    CLIPPED_GLYPHS_SHOWN = 10
};

static void put_sets(const struct member *face, struct buffer *out)
{
    buffer_append_string(out, "          ascender  descender  line gap   total\n");
    for (enum metric_set set = 0; set < SET_COUNT; set++) {
        struct line_metrics line = face->metrics.sets[set];
        buffer_printf(out, "  %-6s", metric_sets[set].name);
        if (!line.present) {
            buffer_printf(out, "%10s\n", "absent");
            continue;
        }
        buffer_printf(out, "%10" PRId64 "%11" PRId64, line.ascender, line.descender);
        if (metric_sets[set].gap)
            buffer_printf(out, "%10" PRId64 "%8" PRId64, line.gap, line_total(line));
        else
            buffer_printf(out, "%18" PRId64, line_total(line));
        if (set == SET_TYPO)
            buffer_printf(out, "  USE_TYPO_METRICS is %s", face->metrics.use_typo ? "on" : "off");
        buffer_append_u8(out, '\n');
    }
    buffer_printf(out, "  glyphs%10" PRId64 "%11" PRId64 "%18" PRId64 "\n", face->top, face->bottom,
                  face->top - face->bottom);
}

/* Shown only where it is not FreeType's. */
static void put_linux_program(const char *label, int64_t height,
                              const struct vertical_metrics *metrics, struct buffer *out)
{
    if (height != line_total(system_line(metrics, SYSTEM_FREETYPE)))
        buffer_printf(out, "      %-13s%6" PRId64 "%13s%s\n", label, height, "",
                      percent_of_em(height, metrics->units_per_em).text);
}

static void put_line_heights(const struct vertical_metrics *metrics, struct buffer *out)
{
    buffer_append_string(out, "  Line height\n");
    for (enum text_system system = 0; system < SYSTEM_COUNT; system++) {
        enum metric_set set = system_metric_set(metrics, system);
        buffer_printf(out, "    %-15s", text_systems[system].label);
        if (!metrics->sets[set].present) {
            buffer_printf(out, " unknown without %s\n", metric_sets[set].name);
            continue;
        }
        int64_t height = line_total(metrics->sets[set]);
        buffer_printf(out, "%6" PRId64 "  from %-4s  %s\n", height, metric_sets[set].name,
                      percent_of_em(height, metrics->units_per_em).text);
    }
    put_linux_program("with Pango", pango_line_height(metrics), metrics, out);
    put_linux_program("in Firefox", firefox_line_height(metrics), metrics, out);
}

static void put_room(const struct member *face, enum text_system system, struct buffer *out)
{
    struct cap_room room = cap_room(system_line(&face->metrics, system), face->cap_height);
    buffer_printf(out, "%" PRId64 " above, %" PRId64 " below", room.above, room.below);
}

static void put_capitals(const struct member *face, struct buffer *out)
{
    buffer_printf(out, "  Room around capitals %" PRId64 " high\n", face->cap_height);
    for (enum text_system system = 0; system < SYSTEM_COUNT; system++) {
        if (!system_line(&face->metrics, system).present)
            continue;
        buffer_printf(out, "    %-16s", text_systems[system].label);
        put_room(face, system, out);
        buffer_append_u8(out, '\n');
    }
}

static void put_clipped_glyph(const struct clipped_glyph *glyph, struct buffer *out)
{
    buffer_append_string(out, "    ");
    clipped_glyph_format(glyph, out);
    buffer_append_u8(out, ':');
    if (glyph->above)
        buffer_printf(out, " %" PRId64 " above%s", glyph->above, glyph->below ? "," : "");
    if (glyph->below)
        buffer_printf(out, " %" PRId64 " below", glyph->below);
    buffer_append_u8(out, '\n');
}

static void put_clipping(struct clipping clipping, struct buffer *out)
{
    if (clipping.count == 0)
        buffer_append_string(out, "  Windows clips no glyph\n");
    else
        buffer_printf(out, "  Windows clips %zu glyph%s\n", clipping.count,
                      clipping.count == 1 ? "" : "s");
    for (size_t i = 0; i < clipping.count && i < CLIPPED_GLYPHS_SHOWN; i++)
        put_clipped_glyph(&clipping.glyphs[i], out);
    if (clipping.count > CLIPPED_GLYPHS_SHOWN)
        buffer_printf(out, "    and %zu more, which --format json lists\n",
                      clipping.count - CLIPPED_GLYPHS_SHOWN);
}

void metrics_text_face(const struct member *face, struct clipping clipping, struct buffer *out)
{
    place_format(face->place, out);
    buffer_printf(out, ": %s %s, %" PRId64 " units to the em\n", face->family_label,
                  face->style_label, face->metrics.units_per_em);
    put_sets(face, out);
    put_line_heights(&face->metrics, out);
    if (face->cap_height > 0)
        put_capitals(face, out);
    if (face->metrics.sets[SET_WIN].present)
        put_clipping(clipping, out);
}

static void put_set_cell(const struct vertical_metrics *metrics, enum metric_set set,
                         struct buffer *out)
{
    struct line_metrics line = metrics->sets[set];
    if (!line.present) {
        buffer_append_string(out, "absent\t");
        return;
    }
    buffer_printf(out, "%" PRId64 "/%" PRId64, line.ascender, line.descender);
    if (metric_sets[set].gap)
        buffer_printf(out, "/%" PRId64, line.gap);
    buffer_append_string(out, set == SET_TYPO && metrics->use_typo ? "*\t" : "\t");
}

/* From the shortest line that any platform takes to the tallest. */
static void put_line_cell(const struct vertical_metrics *metrics, struct buffer *out)
{
    int64_t least = INT64_MAX, most = INT64_MIN, em = metrics->units_per_em;
    for (enum text_system system = 0; system < SYSTEM_COUNT; system++) {
        struct line_metrics line = system_line(metrics, system);
        if (line.present && line_total(line) < least)
            least = line_total(line);
        if (line.present && line_total(line) > most)
            most = line_total(line);
    }
    if (least > most) {
        buffer_append_string(out, "unknown\t");
        return;
    }
    if (pango_line_height(metrics) < least)
        least = pango_line_height(metrics);
    if (least != most)
        buffer_printf(out, "%s-", percent_of_em(least, em).number);
    buffer_printf(out, "%s\t", percent_of_em(most, em).text);
}

void metrics_text_row(const struct member *face, struct clipping clipping, struct buffer *rows)
{
    place_format(face->place, rows);
    buffer_printf(rows, "\t%" PRId64 "\t", face->metrics.units_per_em);
    for (enum metric_set set = 0; set < SET_COUNT; set++)
        put_set_cell(&face->metrics, set, rows);
    buffer_printf(rows, "%" PRId64 "/%" PRId64 "\t", face->top, face->bottom);
    put_line_cell(&face->metrics, rows);
    buffer_printf(rows, "%zu", clipping.count);
    clipping_format_example(clipping, rows);
    buffer_append_string(rows, "\t\n");
}

void metrics_text_table(struct span rows, struct buffer *out)
{
    struct buffer table = {0};
    buffer_append_string(&table, "font\tem\thhea\ttypo\twin\tglyphs\tline\tclipped\t\n");
    buffer_append_span(&table, rows);
    columns_format(buffer_span(&table), (struct column_style){0}, out);
    out->failed |= table.failed;
    buffer_free(&table);
    buffer_append_string(out, "Metrics are ascender/descender/line gap, and * is USE_TYPO_METRICS. "
                              "-v says more.\n");
}

void metrics_text_family(const struct family *family, struct buffer *out)
{
    const struct member *regular = family->regular;
    struct line_metrics box = family_box(family, regular->metrics.units_per_em);
    size_t members = family_face_count(family);
    buffer_printf(out, "Family %s: %zu face%s", regular->family_label, members,
                  members == 1 ? "" : "s");
    if (members < family->count)
        buffer_printf(out, " in %zu copies", family->count);
    buffer_append_string(out, !family_metric_differences(family)
                                  ? ", with one set of metrics"
                                  : ", whose metrics differ; --unify gives them one set");
    buffer_append_string(out, "\n  regular face  ");
    place_format(regular->place, out);
    buffer_printf(out, "\n  highest glyph %" PRId64 " in ", box.ascender);
    place_format(family->highest->place, out);
    buffer_printf(out, "\n  lowest glyph  %" PRId64 " in ", box.descender);
    place_format(family->lowest->place, out);
    if (regular->cap_height > 0) {
        buffer_printf(out, "\n  capitals      %" PRId64 " high; on macOS ", regular->cap_height);
        put_room(regular, SYSTEM_APPLE, out);
    }
    buffer_append_u8(out, '\n');
}
