/* Hands a font's edits to its container. */
#include "model/font.h"

/* The caller frees `tables`, which holds the array that `edits` points to. */
static bool gather_edits(struct font *font, struct buffer *tables, struct container_edits *edits,
                         struct report *report)
{
    for (size_t i = 0; i < font_face_count(font); i++) {
        struct face *face = font_face(font, i);
        if (!face_edits_since(face, face_as_opened(face), tables, report))
            return false;
    }
    *edits = (struct container_edits){.tables = (const void *)tables->data,
                                      .table_count = tables->size / sizeof(struct table_edit),
                                      .file = *font_file_edits(font)};
    return true;
}

bool font_is_changed(struct font *font, bool *changed, struct report *report)
{
    struct buffer tables = {0};
    struct container_edits edits;
    bool ok = gather_edits(font, &tables, &edits, report) &&
              container_would_change(font_container(font), &edits, changed, report);
    buffer_free(&tables);
    return ok;
}

bool font_rehearse(struct font *font, struct report *report)
{
    struct buffer tables = {0};
    struct container_edits edits;
    bool ok = gather_edits(font, &tables, &edits, report) &&
              container_rehearse(font_container(font), &edits, report);
    buffer_free(&tables);
    return ok;
}

bool font_write(struct font *font, struct sink *sink, struct report *report)
{
    struct buffer tables = {0};
    struct container_edits edits;
    bool ok = gather_edits(font, &tables, &edits, report) &&
              container_write(font_container(font), &edits, sink, report);
    buffer_free(&tables);
    return ok;
}

bool font_save(struct font *font, const char *path, struct save_options options,
               struct report *report)
{
    struct sink *sink = NULL;
    struct sink_options sink_options = {.force = options.force, .origin = font_source(font)};
    struct place outer = report_enter_font(report, font_name(font));
    bool saved = sink_open_path(&sink, path, sink_options, report) &&
                 font_write(font, sink, report) && sink_commit(sink, report);
    sink_close(sink);
    report_restore(report, outer);
    return saved;
}
