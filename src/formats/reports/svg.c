#include "formats/reports/metrics_report.h"

#include "formats/xml/xml_text.h"
#include "model/number.h"

#include <inttypes.h>
#include <math.h>

/* The layout, in pixels. A row has a title over one or two panels. A panel has the glyphs on its
 * left, a bar for each set of metrics on its right, and the line heights beneath. */
enum {
    MARGIN = 24,
    TITLE_HEIGHT = 40,
    PANEL_WIDTH = 452,
    PANEL_GAP = 32,
    HEADING_HEIGHT = 24,
    PLOT_HEIGHT = 168,
    FOOTER_HEIGHT = 84,
    ROW_HEIGHT = TITLE_HEIGHT + HEADING_HEIGHT + PLOT_HEIGHT + FOOTER_HEIGHT,
    BAR_WIDTH = 44,
    BAR_STEP = 50,
    BARS_LEFT = PANEL_WIDTH - 2 * BAR_STEP - BAR_WIDTH,
    GLYPHS_WIDTH = BARS_LEFT - 24,
    DASH = 5
};

/* The picture brings its own background, so it is legible on any page. */
static const char style[] =
    "<style>\n"
    "text{font:12px system-ui,'Segoe UI',Helvetica,Arial,sans-serif;fill:#59636e}\n"
    ".card{fill:#fff;stroke:#d1d9e0}.rule{stroke:#d1d9e0}.baseline{stroke:#818b98}\n"
    ".ink,.strong,.title{fill:#1f2328}.strong,.title,.name{font-weight:600}\n"
    ".title{font-size:16px}.figure{font-size:15px}.small{font-size:11px}.lost{fill:#d1242f}\n"
    ".hhea{color:#0969da}.typo{color:#1a7f37}.win{color:#9a6700}\n"
    ".set text,.tint{fill:currentColor}.set line{stroke:currentColor;stroke-width:1.5}\n"
    ".set rect{fill:currentColor;fill-opacity:.14}.set .gap{fill-opacity:.4}\n"
    "@media (prefers-color-scheme:dark){text{fill:#9198a1}\n"
    ".card{fill:#0d1117;stroke:#3d444d}.rule{stroke:#3d444d}.ink,.strong,.title{fill:#e6edf3}\n"
    ".lost{fill:#ff6b63}.hhea{color:#58a6ff}.typo{color:#56d364}.win{color:#e3b341}\n"
    ".tint{fill:currentColor}}\n"
    "</style>\n";

/* How one row's font units fall on its plots. */
struct canvas {
    struct buffer *out;
    const struct member *face;
    size_t row;
    double scale;    /* pixels to a unit */
    double baseline; /* from the plot's top */
};

static int y_of(const struct canvas *canvas, int64_t units)
{
    return (int)lround(canvas->baseline - (double)units * canvas->scale);
}

static void include_metrics(const struct vertical_metrics *metrics, int64_t *top, int64_t *bottom)
{
    for (enum metric_set set = 0; set < SET_COUNT; set++) {
        struct line_metrics line = metrics->sets[set];
        const int64_t edges[] = {line.ascender, line.descender, line.descender - line.gap};
        for (size_t i = 0; i < COUNT_OF(edges); i++) {
            *top = edges[i] > *top ? edges[i] : *top;
            *bottom = edges[i] < *bottom ? edges[i] : *bottom;
        }
    }
}

/* Both panels share one scale, so that their lines can be compared. */
static void fit(struct canvas *canvas, const struct vertical_metrics *after)
{
    const struct member *face = canvas->face;
    int64_t top = face->top, bottom = face->bottom;
    include_metrics(&face->metrics, &top, &bottom);
    if (after)
        include_metrics(after, &top, &bottom);
    canvas->scale = fmin(PLOT_HEIGHT / fmax(1, (double)(top - bottom)),
                         GLYPHS_WIDTH / fmax(1, face->sample.width));
    canvas->baseline = round((PLOT_HEIGHT + (double)(top + bottom) * canvas->scale) / 2);
}

static void define_glyphs(const struct canvas *canvas)
{
    const struct sample *sample = &canvas->face->sample;
    struct buffer *out = canvas->out;
    int left = (int)lround((BARS_LEFT - sample->width * canvas->scale) / 2);
    buffer_printf(out,
                  "<defs><path id=\"glyphs%zu\" transform=\"translate(%d %d) scale(1 -1) scale(",
                  canvas->row, left, y_of(canvas, 0));
    number_format_scaled(llround(canvas->scale * FIXED_ONE), FIXED_ONE, 0, out);
    buffer_append_string(out, ")\" d=\"");
    for (size_t at = 0; at < sample->steps.size; at += sizeof(struct path_step)) {
        struct path_step step;
        memcpy(&step, sample->steps.data + at, sizeof step);
        buffer_printf(out, "%c", "MLQC"[step.starts_contour ? 0 : step.point_count]);
        for (unsigned i = 0; i < step.point_count; i++)
            buffer_printf(out, "%s%" PRId32 " %" PRId32, i ? " " : "", step.points[i].x,
                          step.points[i].y);
    }
    buffer_append_string(out, "\"/></defs>\n");
}

static void draw_glyph_band(const struct canvas *canvas, const char *look, int top, int bottom)
{
    buffer_printf(canvas->out,
                  "<svg y=\"%d\" width=\"%d\" height=\"%d\" viewBox=\"0 %d %d %d\">"
                  "<use class=\"%s\" xlink:href=\"#glyphs%zu\"/></svg>\n",
                  top, BARS_LEFT, bottom - top, top, BARS_LEFT, bottom - top, look, canvas->row);
}

/* What Windows would clip is drawn in red. Returns whether there is any. */
static bool draw_glyphs(const struct canvas *canvas, struct line_metrics win)
{
    bool loses_top = win.present && canvas->face->top > win.ascender;
    bool loses_bottom = win.present && canvas->face->bottom < win.descender;
    int top = loses_top ? y_of(canvas, win.ascender) : -1;
    int bottom = loses_bottom ? y_of(canvas, win.descender) : PLOT_HEIGHT + 1;
    draw_glyph_band(canvas, "ink", top, bottom);
    if (loses_top)
        draw_glyph_band(canvas, "lost", -1, top);
    if (loses_bottom)
        draw_glyph_band(canvas, "lost", bottom, PLOT_HEIGHT + 1);
    return loses_top || loses_bottom;
}

/* Each set has every third dash, so lines that coincide all stay in sight. */
static void draw_metric_line(const struct canvas *canvas, enum metric_set set, int y)
{
    int left = BARS_LEFT + (int)set * BAR_STEP;
    buffer_printf(canvas->out,
                  "<line x1=\"%d\" x2=\"%d\" y1=\"%d\" y2=\"%d\" stroke-dasharray=\"%d %d\"/>"
                  "<line x1=\"%d\" x2=\"%d\" y1=\"%d\" y2=\"%d\"/>\n",
                  (int)set * DASH, BARS_LEFT, y, y, DASH, DASH * (SET_COUNT - 1), left,
                  left + BAR_WIDTH, y, y);
}

static void draw_bar(const struct canvas *canvas, const char *look, int left, int from, int to)
{
    buffer_printf(canvas->out,
                  "<rect class=\"%s\" x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\"/>\n", look, left,
                  from < to ? from : to, BAR_WIDTH, from < to ? to - from : from - to);
}

static void draw_set(const struct canvas *canvas, enum metric_set set, struct line_metrics line)
{
    struct buffer *out = canvas->out;
    int left = BARS_LEFT + (int)set * BAR_STEP, middle = left + BAR_WIDTH / 2;
    int top = y_of(canvas, line.ascender), bottom = y_of(canvas, line.descender);
    buffer_printf(out, "<g class=\"set %s\" text-anchor=\"middle\">\n", metric_sets[set].name);
    buffer_printf(out, "<text class=\"name\" x=\"%d\" y=\"-10\">%s</text>\n", middle,
                  metric_sets[set].name);
    if (!line.present) {
        buffer_printf(out, "<text x=\"%d\" y=\"%d\">absent</text>\n</g>\n", middle, top - 5);
        return;
    }
    draw_bar(canvas, "body", left, top, bottom);
    draw_metric_line(canvas, set, top);
    draw_metric_line(canvas, set, bottom);
    /* A bar too short to hold its figures has the upper one above it. */
    buffer_printf(out,
                  "<text x=\"%d\" y=\"%d\">%" PRId64 "</text><text x=\"%d\" y=\"%d\">%" PRId64
                  "</text>\n",
                  middle, bottom - top < 36 ? bottom - 22 : top + 15, line.ascender, middle,
                  bottom - 6, line.descender);
    if (line.gap) {
        int end = y_of(canvas, line.descender - line.gap);
        draw_bar(canvas, "gap", left, bottom, end);
        buffer_printf(out, "<text class=\"small\" x=\"%d\" y=\"%d\">gap %" PRId64 "</text>\n",
                      middle, (end > bottom ? end : bottom) + 13, line.gap);
    }
    buffer_append_string(out, "</g>\n");
}

static void draw_line_heights(const struct vertical_metrics *metrics, struct buffer *out)
{
    int y = PLOT_HEIGHT + 24;
    buffer_printf(out, "<line class=\"rule\" x2=\"%d\" y1=\"%d.5\" y2=\"%d.5\"/>\n", PANEL_WIDTH, y,
                  y);
    for (enum text_system system = 0; system < SYSTEM_COUNT; system++) {
        enum metric_set set = system_metric_set(metrics, system);
        int x = (int)system * PANEL_WIDTH / SYSTEM_COUNT;
        buffer_printf(out,
                      "<text class=\"small\" x=\"%d\" y=\"%d\">%s</text>"
                      "<text x=\"%d\" y=\"%d\"><tspan class=\"strong figure\">",
                      x, y + 19, text_systems[system].label, x, y + 39);
        struct line_metrics line = metrics->sets[set];
        buffer_printf(out, "%s</tspan> <tspan class=\"tint %s\">%s</tspan></text>\n",
                      line.present ? percent_of_em(line_total(line), metrics->units_per_em).text
                                   : "no",
                      metric_sets[set].name, metric_sets[set].name);
    }
}

static void draw_panel(const struct canvas *canvas, int left, const char *heading,
                       const struct vertical_metrics *metrics)
{
    struct buffer *out = canvas->out;
    buffer_printf(out, "<g transform=\"translate(%d %d)\">\n", left, TITLE_HEIGHT + HEADING_HEIGHT);
    buffer_printf(out, "<line class=\"baseline\" x2=\"%d\" y1=\"%d.5\" y2=\"%d.5\"/>\n",
                  BARS_LEFT - DASH, y_of(canvas, 0), y_of(canvas, 0));
    bool is_clipped = draw_glyphs(canvas, metrics->sets[SET_WIN]);
    buffer_printf(out, "<text y=\"-10\"><tspan class=\"strong\">%s</tspan> %s</text>\n", heading,
                  is_clipped ? "<tspan class=\"lost\">Windows clips what is red</tspan>" : "");
    for (enum metric_set set = 0; set < SET_COUNT; set++)
        draw_set(canvas, set, metrics->sets[set]);
    draw_line_heights(metrics, out);
    buffer_append_string(out, "</g>\n");
}

static void draw_title(const struct member *face, struct buffer *out)
{
    struct buffer name = {0};
    buffer_printf(&name, "%s %s", face->family_label, face->style_label);
    buffer_append_string(out, "<text y=\"20\">");
    struct xml_writer xml = {.out = out};
    xml_begin(&xml, "tspan");
    xml_put_attribute(&xml, "class", span_of_string("title"));
    xml_end_with_text(&xml, "tspan", buffer_span(&name), true);
    buffer_printf(out, " <tspan dx=\"6\">%" PRId64 " units to the em</tspan></text>\n",
                  face->metrics.units_per_em);
    out->failed |= name.failed;
    buffer_free(&name);
}

static void draw_row(struct canvas canvas, const struct vertical_metrics *after)
{
    const struct member *face = canvas.face;
    struct buffer *out = canvas.out;
    fit(&canvas, after);
    buffer_printf(out, "<g transform=\"translate(%d %zu)\">\n", MARGIN,
                  MARGIN / 2 + canvas.row * ROW_HEIGHT);
    draw_title(face, out);
    define_glyphs(&canvas);
    draw_panel(&canvas, 0, after ? "Before" : "", &face->metrics);
    if (after)
        draw_panel(&canvas, PANEL_WIDTH + PANEL_GAP, "After", after);
    buffer_append_string(out, "</g>\n");
}

bool svg_draw_metrics(const struct roster *roster, const struct metrics_edit *edit,
                      struct buffer *out, struct report *report)
{
    size_t rows = 0;
    for (size_t i = 0; i < roster->family_count; i++)
        rows += family_face_count(&roster->families[i]);
    int width = 2 * MARGIN + PANEL_WIDTH + (edit ? PANEL_GAP + PANEL_WIDTH : 0);
    size_t height = MARGIN / 2 + rows * ROW_HEIGHT;
    buffer_printf(out,
                  "<svg xmlns=\"http://www.w3.org/2000/svg\" "
                  "xmlns:xlink=\"http://www.w3.org/1999/xlink\" width=\"%d\" height=\"%zu\" "
                  "viewBox=\"0 0 %d %zu\" role=\"img\">\n<title>Vertical metrics, and the line "
                  "height on each platform</title>\n%s"
                  "<rect class=\"card\" x=\".5\" y=\".5\" width=\"%d\" height=\"%zu\" rx=\"8\"/>\n",
                  width, height, width, height, style, width - 1, height - 1);
    size_t row = 0;
    for (size_t i = 0; i < roster->family_count; i++) {
        const struct family *family = &roster->families[i];
        for (size_t j = 0; j < family->count; j++) {
            struct canvas canvas = {.out = out, .face = family->members[j], .row = row};
            struct vertical_metrics after;
            if (family_has_copy_at(family, j))
                continue;
            if (edit && !metrics_plan(edit, canvas.face, &after, report))
                return false;
            draw_row(canvas, edit ? &after : NULL);
            row++;
        }
    }
    buffer_append_string(out, "</svg>\n");
    return !out->failed || report_no_memory(report);
}
