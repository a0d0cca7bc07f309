#include "formats/metrics/metrics_report.h"

#include "base/text.h"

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
        buffer_printf(out, "%6" PRId64 "  from %-4s  ", line_total(metrics->sets[set]),
                      metric_sets[set].name);
        line_format_percent(metrics->sets[set], metrics->units_per_em, out);
        buffer_append_string(out, "%\n");
    }
}

static void put_clipped_glyph(const struct clipped_glyph *glyph, struct buffer *out)
{
    buffer_append_string(out, "    ");
    if (glyph->name)
        text_append_printable(out, span_of_string(glyph->name));
    else
        buffer_printf(out, "glyph %zu", glyph->glyph);
    if (glyph->character >= 0)
        buffer_printf(out, " (U+%04" PRIX32 ")", (uint32_t)glyph->character);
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
    if (face->metrics.sets[SET_WIN].present)
        put_clipping(clipping, out);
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
    buffer_append_u8(out, '\n');
}
