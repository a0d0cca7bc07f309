/* The menus, CSS descriptors and lines that applications make of a family. */
#include "formats/reports/show.h"

#include "base/path.h"
#include "base/text.h"
#include "family/effects.h"
#include "family/shown.h"
#include "formats/json/json_text.h"
#include "tables/languages.h"

#include <stdlib.h>

enum {
    SHOWN_EM = 1000 /* the units of struct shown_line */
};

static const struct button {
    enum style link;
    const char *key;
} buttons[] = {{STYLE_REGULAR, "regular"},
               {STYLE_BOLD, "bold"},
               {STYLE_ITALIC, "italic"},
               {STYLE_BOLD_ITALIC, "boldItalic"}};

/* Some faces in the order of their four-style menus. */
struct menus {
    const struct shown_face **faces;
    size_t count;
};

static int compare_menus(const void *left, const void *right)
{
    const struct shown_face *a = *(const struct shown_face *const *)left;
    const struct shown_face *b = *(const struct shown_face *const *)right;
    int order = family_name_compare(a->menu, b->menu);
    return order ? order : (a > b) - (a < b);
}

/* Takes the faces of the first menu off `rest`. */
static bool next_menu(struct menus *rest, struct menus *menu)
{
    *menu = (struct menus){rest->faces};
    while (menu->count < rest->count &&
           family_name_compare(rest->faces[menu->count]->menu, rest->faces[0]->menu) == 0)
        menu->count++;
    *rest = (struct menus){rest->faces + menu->count, rest->count - menu->count};
    return menu->count > 0;
}

struct view {
    const struct family *family;
    struct shown_faces shown;
    struct menus menus;
    struct arena arena;
};

static bool view_open(struct view *view, const struct family *family, struct report *report)
{
    *view = (struct view){family};
    if (!family_shown(family, &view->arena, &view->shown, report))
        return false;
    struct menus *menus = &view->menus;
    menus->faces = arena_alloc(&view->arena, view->shown.count, sizeof(struct shown_face *));
    if (!menus->faces)
        return report_no_memory(report);
    for (size_t i = 0; i < view->shown.count; i++)
        if (view->shown.items[i].is_listed)
            menus->faces[menus->count++] = &view->shown.items[i];
    qsort(menus->faces, menus->count, sizeof(struct shown_face *), compare_menus);
    return true;
}

static void put_cell(const char *text, struct buffer *rows)
{
    text_append_printable(rows, span_of_string(*text ? text : "(none)"));
    buffer_append_u8(rows, '\t');
}

/* A variable font and its static instance hold one style, and are no rivals. */
static bool repeats_earlier(struct menus menu, size_t index)
{
    const struct shown_face *face = menu.faces[index];
    for (size_t i = index; i-- > 0 && index - i <= COUNT_OF(buttons);)
        if (menu.faces[i]->link == face->link &&
            (face->is_instance || menu.faces[i]->is_instance) &&
            text_equals_loosely(span_of_string(face->style), menu.faces[i]->style))
            return true;
    return false;
}

static void put_menu_row(struct menus menu, struct buffer *rows)
{
    put_cell(menu.faces[0]->menu, rows);
    for (const struct button *button = buttons; button < buttons + COUNT_OF(buttons); button++) {
        size_t start = rows->size;
        for (size_t i = 0; i < menu.count; i++) {
            if (menu.faces[i]->link != button->link || repeats_earlier(menu, i))
                continue;
            buffer_append_string(rows, rows->size > start ? " or " : "");
            text_append_printable(rows, span_of_string(menu.faces[i]->style));
        }
        buffer_append_string(rows, rows->size > start ? "\t" : "-\t");
    }
    buffer_append_u8(rows, '\n');
}

static void put_face_row(const struct shown_face *face, struct buffer *rows)
{
    const char *path = face->member->place.font;
    buffer_append_string(rows, face->is_listed ? "" : "all of ");
    put_cell(face->is_listed ? face->style : path + path_folder_length(path), rows);
    put_cell(face->postscript_name, rows);
    buffer_printf(rows, "%s\t%s\t%s\t\n", face->weight, face->stretch, face->slant);
}

static void put_line_cells(const struct member *member, struct buffer *rows)
{
    for (enum text_system system = 0; system < SYSTEM_COUNT; system++) {
        struct shown_line line;
        put_cell(member_line(member, system, &line) ? percent_of_em(line.height, SHOWN_EM).text
                                                    : "-",
                 rows);
    }
    buffer_append_u8(rows, '\n');
}

/* The regular face's line, and that of each face which differs from it. */
static void put_line_rows(const struct view *view, struct buffer *rows)
{
    struct buffer usual = {0}, others = {0};
    put_line_cells(view->family->regular, &usual);
    for (size_t i = 0; i < view->shown.count; i++) {
        const struct shown_face *face = &view->shown.items[i];
        size_t start = others.size;
        put_cell(face->member->style_label, &others);
        size_t cells = others.size;
        put_line_cells(face->member, &others);
        if (face->is_instance ||
            span_equal(span_from(buffer_span(&others), cells), buffer_span(&usual)))
            buffer_truncate(&others, start);
    }
    buffer_append_string(rows, "Line height\t");
    for (enum text_system system = 0; system < SYSTEM_COUNT; system++)
        put_cell(text_systems[system].label, rows);
    buffer_printf(rows, "\n%s%s\t%s", buffer_string(&others),
                  others.size ? "the others" : "every face", buffer_string(&usual));
    rows->failed |= usual.failed || others.failed;
    buffer_free(&usual);
    buffer_free(&others);
}

static void end_table(struct buffer *rows, struct buffer *out)
{
    buffer_append_u8(out, '\n');
    columns_format(buffer_span(rows), (struct column_style){.indent = 2}, out);
    out->failed |= rows->failed;
    buffer_free(rows);
}

static const char *translated_family(const struct member *member, size_t index)
{
    const char *name =
        member_menu_entry(member, MENU_TYPOGRAPHIC, &member->appearance.translations[index]).family;
    bool is_own = language_tag(member->appearance.translations[index].language).size &&
                  strcmp(name, member_family_name(member)) != 0;
    return is_own ? name : NULL;
}

static void put_text(const struct view *view, struct buffer *out)
{
    const struct member *regular = view->family->regular;
    buffer_append_string(out, regular->family_label);
    for (size_t i = 0; i < regular->appearance.translation_count; i++) {
        if (!translated_family(regular, i))
            continue;
        struct span tag = language_tag(regular->appearance.translations[i].language);
        buffer_printf(out, "; %.*s: ", QUOTED(tag));
        text_append_printable(out, span_of_string(translated_family(regular, i)));
    }
    buffer_append_u8(out, '\n');

    struct buffer rows = {0};
    buffer_append_string(&rows, "Menu in Word\tPlain\tBold button\tItalic button\tBoth\t\n");
    for (struct menus rest = view->menus, menu; next_menu(&rest, &menu);)
        put_menu_row(menu, &rows);
    end_table(&rows, out);
    buffer_append_string(&rows,
                         "Style menu\tPostScript name\tfont-weight\tfont-stretch\tfont-style\t\n");
    for (size_t i = 0; i < view->shown.count; i++)
        put_face_row(&view->shown.items[i], &rows);
    end_table(&rows, out);
    put_line_rows(view, &rows);
    end_table(&rows, out);
}

bool families_format_text(const struct roster *roster, struct buffer *out, struct report *report)
{
    bool ok = true;
    for (size_t i = 0; ok && i < roster->family_count; i++) {
        struct view view;
        ok = view_open(&view, &roster->families[i], report);
        buffer_append_string(out, i ? "\n" : "");
        if (ok)
            put_text(&view, out);
        arena_free(&view.arena);
    }
    return ok;
}

static void put_json_face(const struct shown_face *face, struct json_writer *json)
{
    json_open_object(json, NULL);
    json_put_string(json, "path", face->member->place.font);
    json_put_integer(json, "face", (int64_t)face->member->place.face);
    json_put_string(json, "kind", shown_face_kind(face));
    json_put_string(json, "style", face->style);
    json_put_string(json, "postscriptName", face->postscript_name);
    json_open_object(json, "css");
    json_put_string(json, "weight", face->weight);
    json_put_string(json, "stretch", face->stretch);
    json_put_string(json, "style", face->slant);
    json_close_object(json);
    json_open_object(json, "linePercent");
    for (enum text_system system = 0; system < SYSTEM_COUNT; system++) {
        struct shown_line line;
        bool has_line = member_line(face->member, system, &line);
        json_put_literal(json, text_systems[system].key,
                         has_line ? percent_of_em(line.height, SHOWN_EM).number : "null");
    }
    json_close_object(json);
    json_close_object(json);
}

static void put_json_menu(struct menus menu, struct json_writer *json)
{
    json_open_object(json, NULL);
    json_put_string(json, "name", menu.faces[0]->menu);
    for (const struct button *button = buttons; button < buttons + COUNT_OF(buttons); button++) {
        json_open_array(json, button->key);
        for (size_t i = 0; i < menu.count; i++)
            if (menu.faces[i]->link == button->link && !repeats_earlier(menu, i))
                json_put_string(json, NULL, menu.faces[i]->style);
        json_close_array(json);
    }
    json_close_object(json);
}

static void put_json(const struct view *view, struct json_writer *json)
{
    const struct member *regular = view->family->regular;
    json_open_object(json, NULL);
    json_put_string(json, "family", member_family_name(regular));
    json_open_array(json, "translations");
    for (size_t i = 0; i < regular->appearance.translation_count; i++) {
        if (!translated_family(regular, i))
            continue;
        json_open_object(json, NULL);
        json_put_text(json, "language", language_tag(regular->appearance.translations[i].language));
        json_put_string(json, "family", translated_family(regular, i));
        json_close_object(json);
    }
    json_close_array(json);
    json_open_array(json, "menus");
    for (struct menus rest = view->menus, menu; next_menu(&rest, &menu);)
        put_json_menu(menu, json);
    json_close_array(json);
    json_open_array(json, "faces");
    for (size_t i = 0; i < view->shown.count; i++)
        put_json_face(&view->shown.items[i], json);
    json_close_array(json);
    json_close_object(json);
}

bool families_format_json(const struct roster *roster, struct buffer *out, struct report *report)
{
    struct json_writer json = {.out = out};
    bool ok = true;
    json_open_array(&json, NULL);
    for (size_t i = 0; ok && i < roster->family_count; i++) {
        struct view view;
        ok = view_open(&view, &roster->families[i], report);
        if (ok)
            put_json(&view, &json);
        arena_free(&view.arena);
    }
    json_close_array(&json);
    buffer_append_u8(out, '\n');
    return ok;
}
