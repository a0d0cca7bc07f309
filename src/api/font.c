#include "api/handles.h"

#include "formats/dump.h"
#include "jobs/edit.h"

#include <stdlib.h>

static otmeta_status finish_open(otmeta_font **font, bool opened, struct report *own,
                                 otmeta_report *report)
{
    if (!opened) {
        otmeta_font_close(*font);
        *font = NULL;
    }
    return finish_call(opened, own, report);
}

otmeta_status otmeta_font_open(otmeta_font **font, const char *path, otmeta_report *report)
{
    struct report own = {0};
    *font = calloc(1, sizeof **font);
    bool opened = *font ? font_open_path(&(*font)->font, path, &own) : report_no_memory(&own);
    return finish_open(font, opened, &own, report);
}

static bool open_bytes(otmeta_font *font, struct span bytes, struct report *report)
{
    struct source *source = NULL;
    font->is_nameless = true;
    return source_open_memory(&source, bytes, report) &&
           font_open(&font->font, source, "(memory)", report);
}

otmeta_status otmeta_font_open_memory(otmeta_font **font, const void *data, size_t size,
                                      otmeta_report *report)
{
    struct report own = {0};
    *font = calloc(1, sizeof **font);
    if (*font)
        buffer_append(&(*font)->bytes, data, size);
    bool opened = *font && !(*font)->bytes.failed
                      ? open_bytes(*font, buffer_span(&(*font)->bytes), &own)
                      : report_no_memory(&own);
    return finish_open(font, opened, &own, report);
}

otmeta_status otmeta_font_open_borrowed(otmeta_font **font, const void *data, size_t size,
                                        otmeta_report *report)
{
    struct report own = {0};
    *font = calloc(1, sizeof **font);
    bool opened =
        *font ? open_bytes(*font, (struct span){data, size}, &own) : report_no_memory(&own);
    return finish_open(font, opened, &own, report);
}

otmeta_status otmeta_font_set_name(otmeta_font *font, const char *name, otmeta_report *report)
{
    struct report own = {0};
    const char *copy = arena_string(font_arena(font->font), name);
    if (copy) {
        font_set_name(font->font, copy);
        font->is_nameless = false;
    }
    return finish_call(copy || report_no_memory(&own), &own, report);
}

void otmeta_font_close(otmeta_font *font)
{
    if (!font)
        return;
    font_close(font->font);
    buffer_free(&font->bytes);
    free(font);
}

size_t otmeta_font_face_count(const otmeta_font *font)
{
    return font_face_count(font->font);
}

/* Also makes the font the place of the call's messages. `*flags` stays NULL for all faces. */
static bool select_faces(struct font *font, size_t face, const bool **flags, struct report *report)
{
    report_enter_font(report, font_name(font));
    return face == OTMETA_ALL_FACES ||
           where_select((struct selection){face}, font, flags, report) == LOOKUP_FOUND;
}

/* Gives the caller the buffer's contents after a success, and NULL after a failure. */
static void *hand_over(bool *ok, struct buffer *contents, size_t *size, struct report *report)
{
    size_t length = contents->size;
    void *data = *ok ? buffer_release(contents) : NULL;
    if (*ok && !data)
        *ok = report_no_memory(report);
    if (size)
        *size = data ? length : 0;
    buffer_free(contents);
    return data;
}

static bool read_field(struct font *font, size_t index, const char *field, struct reading *reading,
                       struct report *report)
{
    struct selector selector;
    if (!selector_parse(span_of_string(field), &selector, report))
        return false;
    report_enter_font(report, font_name(font));
    if (index >= font_face_count(font))
        return font_report_no_face(font, index, report);
    struct face *face = font_face(font, index);
    face_enter(face, report);
    enum lookup lookup = selector_read(&selector, face, reading, report);
    if (lookup == LOOKUP_ABSENT)
        selector_report_absent(&selector, face, SEVERITY_ERROR, report);
    return lookup == LOOKUP_FOUND;
}

otmeta_status otmeta_font_get(otmeta_font *font, size_t face, const char *field, char **value,
                              size_t *size, otmeta_report *report)
{
    struct report own = {0};
    struct reading reading = {0};
    bool ok = read_field(font->font, face, field, &reading, &own);
    *value = hand_over(&ok, &reading.text, size, &own);
    return finish_call(ok, &own, report);
}

const char *otmeta_field_type(const char *field)
{
    static const char *const names[] = {[TYPE_TEXT] = "text",
                                        [TYPE_INTEGER] = "integer",
                                        [TYPE_DECIMAL] = "decimal",
                                        [TYPE_SWITCH] = "switch",
                                        [TYPE_DATE] = "date"};
    struct selector selector;
    return selector_parse(span_of_string(field), &selector, NULL) ? names[selector_type(&selector)]
                                                                  : NULL;
}

otmeta_status otmeta_font_dump(otmeta_font *font, size_t face, char **xml, otmeta_report *report)
{
    struct report own = {0};
    struct buffer text = {0};
    const bool *faces = NULL;
    bool ok = select_faces(font->font, face, &faces, &own) &&
              dump_font(font->font, &(struct dump_options){.faces = faces}, &text, &own);
    *xml = hand_over(&ok, &text, NULL, &own);
    return finish_call(ok, &own, report);
}

otmeta_status otmeta_font_save_memory(otmeta_font *font, void **data, size_t *size,
                                      otmeta_report *report)
{
    struct report own = {.is_strict = font->strict};
    struct buffer bytes = {0};
    report_enter_font(&own, font_name(font->font));
    bool ok = snapshot_write(font->font, &bytes, &own);
    *data = hand_over(&ok, &bytes, size, &own);
    return finish_call(ok, &own, report);
}
