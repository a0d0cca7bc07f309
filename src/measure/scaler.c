#include "measure/scaler.h"

#include "measure/facts.h"

#include FT_FONT_FORMATS_H
#include FT_MODULE_H
#include FT_MULTIPLE_MASTERS_H
#include FT_TRUETYPE_TABLES_H

#include <stdlib.h>

static void link_block(struct scaler *scaler, struct scaler_block *block)
{
    *block = (struct scaler_block){&scaler->blocks, scaler->blocks.next};
    block->previous->next = block->next->previous = block;
}

static struct scaler_block *unlink_block(void *bytes)
{
    if (!bytes)
        return NULL;
    struct scaler_block *block = (struct scaler_block *)bytes - 1;
    block->previous->next = block->next;
    block->next->previous = block->previous;
    return block;
}

static void *reallocate(FT_Memory memory, long old_size, long size, void *bytes)
{
    (void)old_size;
    struct scaler *scaler = memory->user;
    struct scaler_block *old = unlink_block(bytes);
    struct scaler_block *moved = realloc(old, sizeof *moved + (size_t)size);
    scaler->out_of_memory |= !moved;
    if (moved || old)
        link_block(scaler, moved ? moved : old);
    if (!moved && scaler->escape)
        longjmp(*scaler->escape, 1);
    return moved ? moved + 1 : NULL;
}

static void *allocate(FT_Memory memory, long size)
{
    return reallocate(memory, 0, size, NULL);
}

static void release(FT_Memory memory, void *bytes)
{
    (void)memory;
    free(unlink_block(bytes));
}

/* FreeType 2.12 can crash after a failed allocation, so none is allowed to return to it. The call
 * is abandoned instead, and the ring frees all that FreeType held. */
static FT_Error call_freetype(struct scaler *scaler, FT_Error (*call)(struct scaler *, size_t),
                              size_t argument)
{
    if (scaler->out_of_memory)
        return FT_Err_Out_Of_Memory;
    jmp_buf escape;
    scaler->escape = &escape;
    if (setjmp(escape)) {
        scaler->escape = NULL;
        return FT_Err_Out_Of_Memory;
    }
    FT_Error error = call(scaler, argument);
    scaler->escape = NULL;
    return error;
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
    if (!feed_read(&scaler->feed, offset, into, count)) {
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
    if (error)
        return error;
    scaler->uses_bitmaps = scaler->uses_bitmaps && FT_HAS_FIXED_SIZES(scaler->face);
    return scaler->uses_bitmaps ? select_largest_bitmaps(scaler->face) : 0;
}

bool scaler_open(struct scaler **scaler, struct face *face, enum scaling scaling,
                 struct report *report)
{
    struct scaler *made = calloc(1, sizeof *made);
    if (!made)
        return report_no_memory(report);
    made->blocks = (struct scaler_block){&made->blocks, &made->blocks};
    made->uses_bitmaps = scaling == SCALE_BITMAPS || !face_has_outlines(face_as_opened(face));
    made->memory = (struct FT_MemoryRec_){
        .user = made, .alloc = allocate, .free = release, .realloc = reallocate};
    bool is_fed = feed_open(&made->feed, face, !made->uses_bitmaps, report);
    made->stream = (FT_StreamRec){.base = made->feed.whole.data,
                                  .size = (unsigned long)made->feed.size,
                                  .descriptor.pointer = made,
                                  .read = made->feed.blocks ? read_stream : NULL};
    if (!is_fed || !scaler_check(made, call_freetype(made, start, made->feed.face), report,
                                 "the font's tables")) {
        scaler_close(made);
        return false;
    }
    *scaler = made;
    return true;
}

void scaler_close(struct scaler *scaler)
{
    if (!scaler)
        return;
    if (scaler->library && !scaler->out_of_memory)
        FT_Done_Library(scaler->library);
    for (struct scaler_block *block = scaler->blocks.next, *next; block != &scaler->blocks;
         block = next) {
        next = block->next;
        free(block);
    }
    feed_close(&scaler->feed);
    free(scaler);
}

static FT_Error load_glyph(struct scaler *scaler, size_t glyph)
{
    FT_Face face = scaler->face;
    /* Without the second flag, FreeType hints the fonts that it knows to depend on hinting. */
    if (!scaler->uses_bitmaps)
        return FT_Load_Glyph(face, (FT_UInt)glyph, FT_LOAD_NO_SCALE | FT_LOAD_NO_AUTOHINT);
    FT_Int32 flags = FT_HAS_COLOR(face) ? FT_LOAD_COLOR | FT_LOAD_BITMAP_METRICS_ONLY : 0;
    FT_Error error = FT_Load_Glyph(face, (FT_UInt)glyph, flags | (FT_Int32)FT_LOAD_SBITS_ONLY);
    if (error != FT_Err_Missing_Bitmap && error != FT_Err_Invalid_Argument)
        return error;
    face->glyph->format = FT_GLYPH_FORMAT_NONE;
    return 0;
}

bool scaler_load(struct scaler *scaler, size_t glyph, struct report *report)
{
    if (!FT_IS_SCALABLE(scaler->face) && !scaler->uses_bitmaps)
        return report_error(report, "cannot-derive",
                            "the font has neither outlines nor bitmaps that FreeType can read, so "
                            "it cannot be measured; set the values by number");
    return scaler_check(scaler, call_freetype(scaler, load_glyph, glyph), report, "glyph %zu",
                        glyph);
}

static FT_Error set_instance(struct scaler *scaler, size_t instance)
{
    FT_MM_Var *design = NULL;
    FT_Error error = FT_Get_MM_Var(scaler->face, &design);
    if (error)
        return error;
    error = FT_Err_Invalid_Argument;
    if (instance - 1 < design->num_namedstyles) {
        /* Where a long has 64 bits, FreeType 2.12 reads a negative coordinate, such as a slant, as
         * a large positive one. */
        FT_Fixed *coordinates = design->namedstyle[instance - 1].coords;
        scaler->has_moved = false;
        for (FT_UInt axis = 0; axis < design->num_axis; axis++) {
            coordinates[axis] = (int32_t)coordinates[axis];
            scaler->has_moved |= coordinates[axis] != (int32_t)design->axis[axis].def;
        }
        error = FT_Set_Var_Design_Coordinates(scaler->face, design->num_axis, coordinates);
    }
    FT_Done_MM_Var(scaler->library, design);
    return error;
}

bool scaler_select_instance(struct scaler *scaler, size_t instance, struct report *report)
{
    return scaler_check(scaler, call_freetype(scaler, set_instance, instance), report,
                        "named instance %zu", instance);
}

static FT_Error load_glyph_name(struct scaler *scaler, size_t glyph)
{
    return FT_Get_Glyph_Name(scaler->face, (FT_UInt)glyph, scaler->glyph_name,
                             sizeof scaler->glyph_name);
}

bool scaler_glyph_name(struct scaler *scaler, size_t glyph, struct buffer *name,
                       struct report *report)
{
    if (call_freetype(scaler, load_glyph_name, glyph) == 0)
        buffer_append_string(name, scaler->glyph_name);
    return scaler_check(scaler, 0, report, "the glyphs' names");
}

bool scaler_draws_cff(const struct scaler *scaler)
{
    const char *format = FT_Get_Font_Format(scaler->face);
    return !scaler->uses_bitmaps && format && strcmp(format, "CFF") == 0;
}

size_t scaler_table_size(struct scaler *scaler, uint32_t tag)
{
    FT_ULong length = 0;
    return FT_Load_Sfnt_Table(scaler->face, tag, 0, NULL, &length) == 0 ? length : 0;
}

bool scaler_read(struct scaler *scaler, uint32_t tag, size_t offset, void *into, size_t size)
{
    FT_ULong length = (FT_ULong)size;
    return size == 0 || FT_Load_Sfnt_Table(scaler->face, tag, (FT_Long)offset, into, &length) == 0;
}

bool scaler_table(struct scaler *scaler, uint32_t tag, struct buffer *table, struct report *report)
{
    size_t size = scaler_table_size(scaler, tag);
    if (size && !buffer_extend(table, size))
        return report_no_memory(report);
    bool is_read = scaler_read(scaler, tag, 0, table->data, size);
    return scaler_check(scaler, is_read ? 0 : FT_Err_Invalid_Table, report, "the glyphs' tables");
}
