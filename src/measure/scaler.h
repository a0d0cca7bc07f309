/* A face as FreeType sees it: the file as it was opened, whose glyphs no edit touches. */
#ifndef OTMETA_MEASURE_SCALER_H
#define OTMETA_MEASURE_SCALER_H

#include "measure/feed.h"

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_SYSTEM_H

#include <setjmp.h>

/* Stands before each of FreeType's allocations. FreeType leaks when a damaged font fails to open,
 * so the allocations are linked in a ring, and those that remain are freed at the end. */
struct scaler_block {
    _Alignas(max_align_t) struct scaler_block *previous;
    struct scaler_block *next;
};

struct scaler {
    struct scaler_block blocks;
    FT_Face face;
    FT_Library library;
    struct FT_MemoryRec_ memory;
    FT_StreamRec stream;
    struct feed feed;
    bool uses_bitmaps;
    bool has_moved; /* the selected instance is not the default */
    char glyph_name[256];
    jmp_buf *escape; /* from the call into FreeType that is under way, or NULL */
    /* After either of these, every call fails. */
    bool out_of_memory;
    bool read_failed;
};

enum scaling {
    SCALE_OUTLINES, /* or the largest bitmaps, in a font without any */
    SCALE_BITMAPS
};

bool scaler_open(struct scaler **scaler, struct face *face, enum scaling scaling,
                 struct report *report);
/* Accepts NULL. */
void scaler_close(struct scaler *scaler);

/* False where `error` is one, or where memory or the file has failed FreeType so far. The format
 * says what was being read. */
bool scaler_check(const struct scaler *scaler, FT_Error error, struct report *report,
                  const char *format, ...) PRINTF_LIKE(4, 5);
/* Fills the glyph slot with an unhinted outline in font units or with the largest bitmap. A glyph
 * that those bitmaps lack comes out empty. */
bool scaler_load(struct scaler *scaler, size_t glyph, struct report *report);
/* Named instances count from 1. */
bool scaler_select_instance(struct scaler *scaler, size_t instance, struct report *report);
/* Appends nothing for a glyph without a name. */
bool scaler_glyph_name(struct scaler *scaler, size_t glyph, struct buffer *name,
                       struct report *report);
bool scaler_draws_cff(const struct scaler *scaler);
/* These see the tables of the decoded font. The size of an absent one is 0. */
size_t scaler_table_size(struct scaler *scaler, uint32_t tag);
/* The range must lie within the table. A failure shows in the next scaler_check. */
bool scaler_read(struct scaler *scaler, uint32_t tag, size_t offset, void *into, size_t size);
/* The caller frees the table. */
bool scaler_table(struct scaler *scaler, uint32_t tag, struct buffer *table, struct report *report);

/* For a mono bitmap; rows count from the top. */
static inline bool bitmap_has_ink_at(const FT_Bitmap *bitmap, unsigned column, unsigned row)
{
    return bitmap->buffer[(size_t)row * (size_t)bitmap->pitch + column / 8] & 0x80U >> column % 8;
}

#endif
