#include "formats/reports/metrics_report.h"

static void put_place(const struct member *face, struct json_writer *json)
{
    json_put_string(json, "path", face->place.font);
    json_put_integer(json, "face", (int64_t)face->place.face);
}

static void put_reach(int64_t top, int64_t bottom, struct json_writer *json)
{
    json_open_object(json, "glyphs");
    json_put_integer(json, "top", top);
    json_put_integer(json, "bottom", bottom);
    json_close_object(json);
}

static void put_set(enum metric_set set, struct line_metrics line, struct json_writer *json)
{
    if (!line.present) {
        json_put_string(json, metric_sets[set].name, NULL);
        return;
    }
    json_open_object(json, metric_sets[set].name);
    json_put_integer(json, "ascender", line.ascender);
    json_put_integer(json, "descender", line.descender);
    if (metric_sets[set].gap)
        json_put_integer(json, "lineGap", line.gap);
    json_close_object(json);
}

static void put_line_heights(const struct vertical_metrics *metrics, struct json_writer *json)
{
    json_open_object(json, "lineHeight");
    for (enum text_system system = 0; system < SYSTEM_COUNT; system++) {
        struct line_metrics line = system_line(metrics, system);
        if (line.present)
            json_put_integer(json, text_systems[system].key, line_total(line));
        else
            json_put_string(json, text_systems[system].key, NULL);
    }
    json_close_object(json);
    json_open_object(json, "linuxLineHeight");
    json_put_integer(json, "pango", pango_line_height(metrics));
    json_put_integer(json, "firefox", firefox_line_height(metrics));
    json_close_object(json);
}

static void put_capitals(const struct member *face, struct json_writer *json)
{
    if (face->cap_height <= 0) {
        json_put_string(json, "capHeight", NULL);
        json_put_string(json, "capRoom", NULL);
        return;
    }
    json_put_integer(json, "capHeight", face->cap_height);
    json_open_object(json, "capRoom");
    for (enum text_system system = 0; system < SYSTEM_COUNT; system++) {
        struct line_metrics line = system_line(&face->metrics, system);
        if (!line.present) {
            json_put_string(json, text_systems[system].key, NULL);
            continue;
        }
        struct cap_room room = cap_room(line, face->cap_height);
        json_open_object(json, text_systems[system].key);
        json_put_integer(json, "above", room.above);
        json_put_integer(json, "below", room.below);
        json_close_object(json);
    }
    json_close_object(json);
}

static void put_clipping(struct clipping clipping, struct json_writer *json)
{
    json_open_array(json, "clipped");
    for (size_t i = 0; i < clipping.count; i++) {
        const struct clipped_glyph *glyph = &clipping.glyphs[i];
        json_open_object(json, NULL);
        json_put_integer(json, "glyph", (int64_t)glyph->glyph);
        json_put_string(json, "name", glyph->name);
        if (glyph->character >= 0)
            json_put_integer(json, "character", glyph->character);
        else
            json_put_string(json, "character", NULL);
        json_put_integer(json, "above", glyph->above);
        json_put_integer(json, "below", glyph->below);
        json_close_object(json);
    }
    json_close_array(json);
}

void metrics_json_face(const struct member *face, struct clipping clipping,
                       struct json_writer *json)
{
    json_open_object(json, NULL);
    put_place(face, json);
    json_put_string(json, "family", face->family_label);
    json_put_string(json, "style", face->style_label);
    json_put_integer(json, "unitsPerEm", face->metrics.units_per_em);
    for (enum metric_set set = 0; set < SET_COUNT; set++)
        put_set(set, face->metrics.sets[set], json);
    json_put_boolean(json, "useTypoMetrics", face->metrics.use_typo);
    put_reach(face->top, face->bottom, json);
    put_line_heights(&face->metrics, json);
    put_capitals(face, json);
    put_clipping(clipping, json);
    json_close_object(json);
}

void metrics_json_family(const struct family *family, struct json_writer *json)
{
    const struct member *regular = family->regular;
    struct line_metrics box = family_box(family, regular->metrics.units_per_em);
    json_open_object(json, NULL);
    json_put_string(json, "family", regular->family_label);
    json_put_integer(json, "members", (int64_t)family_face_count(family));
    json_put_boolean(json, "uniform", !family_metric_differences(family));
    json_open_object(json, "regular");
    put_place(regular, json);
    json_close_object(json);
    put_reach(box.ascender, box.descender, json);
    json_close_object(json);
}
