#include "measure/scaler.h"

#include FT_MODULE_H
#include FT_TRUETYPE_TABLES_H

#include <stdlib.h>

static void *reallocate(FT_Memory memory, long old_size, long size, void *block)
{
    (void)old_size;
    struct scaler *scaler = memory->user;
    void *moved = realloc(block, (size_t)size);
    scaler->out_of_memory |= !moved;
    return moved;
}

static void *allocate(FT_Memory memory, long size)
{
    return reallocate(memory, 0, size, NULL);
}

static void release(FT_Memory memory, void *block)
{
    (void)memory;
    free(block);
}

/* A count of 0 is a seek, for which 0 means success. */
static unsigned long read_stream(FT_Stream stream, unsigned long offset, unsigned char *into,
                                 unsigned long count)
{
    struct scaler *scaler = stream->descriptor.pointer;
    if (offset > stream->size)
        return count == 0;
    if (count > stream->size - offset)
        count = stream->size - offset;
    if (count && !source_read(scaler->source, offset, into, count, NULL)) {
        scaler->read_failed = true;
        return 0;
    }
    return count;
}

bool scaler_check(const struct scaler *scaler, FT_Error error, struct report *report,
                  const char *format, ...)
{
    if (scaler->out_of_memory)
        return report_no_memory(report);
    if (scaler->read_failed)
        return report_error(report, "io-error",
                            "cannot read the font to measure it; check the disk, and that nothing "
                            "else is writing the file");
    if (!error)
        return true;
    struct buffer subject = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&subject, format, arguments);
    va_end(arguments);
    report_error(report, "cannot-derive",
                 "FreeType cannot read %s (error 0x%02X), so the font cannot be measured; repair "
                 "it, or set the values by number",
                 buffer_string(&subject), (unsigned)error);
    buffer_free(&subject);
    return false;
}

static FT_Error select_largest_bitmaps(FT_Face face)
{
    int largest = 0;
    for (int i = 1; i < face->num_fixed_sizes; i++)
        if (face->available_sizes[i].y_ppem > face->available_sizes[largest].y_ppem)
            largest = i;
    return FT_Select_Size(face, largest);
}

/* FT_Init_FreeType would take settings from the environment. */
static FT_Error start(struct scaler *scaler, size_t face_number)
{
    FT_Error error = FT_New_Library(&scaler->memory, &scaler->library);
    if (error)
        return error;
    FT_Add_Default_Modules(scaler->library);
    FT_Open_Args arguments = {.flags = FT_OPEN_STREAM, .stream = &scaler->stream};
    error = FT_Open_Face(scaler->library, &arguments, (FT_Long)face_number, &scaler->face);
    if (error || FT_IS_SCALABLE(scaler->face) || !FT_HAS_FIXED_SIZES(scaler->face))
        return error;
    return select_largest_bitmaps(scaler->face);
}

bool scaler_open(struct scaler **scaler, struct face *face, struct report *report)
{
    struct scaler *made = calloc(1, sizeof *made);
    if (!made)
        return report_no_memory(report);
    made->source = font_source(face_font(face));
    made->memory = (struct FT_MemoryRec_){
        .user = made, .alloc = allocate, .free = release, .realloc = reallocate};
    made->stream = (FT_StreamRec){.size = (unsigned long)source_size(made->source),
                                  .descriptor.pointer = made,
                                  .read = read_stream};
    if (!scaler_check(made, start(made, face_index(face)), report, "the font's tables")) {
        scaler_close(made);
        return false;
    }
    *scaler = made;
    return true;
}

void scaler_close(struct scaler *scaler)
{
    if (scaler && scaler->library)
        FT_Done_Library(scaler->library);
    free(scaler);
}

bool scaler_load(struct scaler *scaler, size_t glyph, struct report *report)
{
    FT_Face face = scaler->face;
    FT_Error error;
    if (FT_IS_SCALABLE(face)) {
        /* Without the second flag, FreeType hints the fonts that it knows to depend on hinting. */
        error = FT_Load_Glyph(face, (FT_UInt)glyph, FT_LOAD_NO_SCALE | FT_LOAD_NO_AUTOHINT);
    } else if (FT_HAS_FIXED_SIZES(face)) {
        FT_Int32 flags = FT_HAS_COLOR(face) ? FT_LOAD_COLOR | FT_LOAD_BITMAP_METRICS_ONLY : 0;
        error = FT_Load_Glyph(face, (FT_UInt)glyph, flags);
        if (error == FT_Err_Missing_Bitmap || error == FT_Err_Invalid_Argument) {
            face->glyph->format = FT_GLYPH_FORMAT_NONE;
            error = 0;
        }
    } else {
        return report_error(report, "cannot-derive",
                            "the font has neither outlines nor bitmaps that FreeType can read, so "
                            "it cannot be measured; set the values by number");
    }
    return scaler_check(scaler, error, report, "glyph %zu", glyph);
}

bool scaler_table(struct scaler *scaler, uint32_t tag, struct buffer *table, struct report *report)
{
    FT_ULong length = 0;
    if (FT_Load_Sfnt_Table(scaler->face, tag, 0, NULL, &length) != 0 || length == 0)
        return true;
    uint8_t *bytes = buffer_extend(table, length);
    if (!bytes)
        return report_no_memory(report);
    FT_Error error = FT_Load_Sfnt_Table(scaler->face, tag, 0, bytes, &length);
    return scaler_check(scaler, error, report, "the glyphs' tables");
}
