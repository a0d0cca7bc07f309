#include "measure/cff_glyphs.h"

#include "base/report.h"
#include "measure/charstring.h"
#include "measure/scaler.h"
#include "model/cff_fields.h"

#include <stdlib.h>

enum {
    CHARSTRING_TYPE = CFF_ESCAPE << 8 | 6,
    MOST_FONT_DICTS = 256,
    WINDOW_SIZE = 1 << 17
};

struct cff_glyphs {
    struct scaler *scaler;
    struct arena arena;
    bool out_of_memory;
    size_t table_size;
    size_t room; /* parts that overlap could otherwise fill any amount of memory */
    struct routines global, locals[MOST_FONT_DICTS];
    const uint8_t *font_dict_of; /* for each glyph; NULL unless the font is CID-keyed */

    /* The charstrings are most of the table, so only a window on them is held. */
    struct routines charstrings;
    size_t charstrings_at;
    size_t window_start, window_end;
    uint8_t window[WINDOW_SIZE];
};

static void *allocate(struct cff_glyphs *glyphs, size_t count, size_t item_size)
{
    void *items = arena_alloc(&glyphs->arena, count + 1, item_size);
    glyphs->out_of_memory |= !items;
    return items;
}

/* NULL where the part is not in the table. */
static const uint8_t *load(struct cff_glyphs *glyphs, size_t at, size_t size)
{
    if (at > glyphs->table_size || size > glyphs->table_size - at || size > glyphs->room)
        return NULL;
    glyphs->room -= size;
    uint8_t *bytes = allocate(glyphs, size, 1);
    return bytes && scaler_read(glyphs->scaler, TAG_CFF, at, bytes, size) ? bytes : NULL;
}

/* Reads the offsets of the INDEX at `*at`, and moves that to its first item. */
static bool load_starts(struct cff_glyphs *glyphs, size_t *at, struct routines *index)
{
    const uint8_t *header = load(glyphs, *at, 2);
    if (!header || load_u16(header) == 0)
        return header != NULL;
    size_t count = load_u16(header);
    const uint8_t *width = load(glyphs, *at + 2, 1);
    if (!width || *width < 1 || *width > 4)
        return false;
    const uint8_t *offsets = load(glyphs, *at + 3, (count + 1) * *width);
    uint32_t *starts = offsets ? allocate(glyphs, count + 1, sizeof *starts) : NULL;
    if (!starts)
        return false;
    for (size_t i = 0; i <= count; i++) {
        for (size_t byte = 0; byte < *width; byte++)
            starts[i] = starts[i] << 8 | *offsets++;
        if (starts[i]-- == 0 || (i > 0 && starts[i] < starts[i - 1]))
            return false;
    }
    *at += 3 + (count + 1) * *width;
    *index = (struct routines){count, starts};
    return starts[count] <= glyphs->table_size - *at;
}

static bool load_index(struct cff_glyphs *glyphs, size_t at, struct routines *index)
{
    if (!load_starts(glyphs, &at, index))
        return false;
    index->bytes = load(glyphs, at, index->count ? index->starts[index->count] : 0);
    return index->bytes != NULL;
}

static bool find_offset(struct span dict, enum cff_operator key, size_t *at)
{
    int32_t offset = 0;
    bool found = cff_integer(dict, key, &offset) && offset > 0;
    *at = (size_t)offset;
    return found;
}

static bool has_entry(struct span dict, unsigned key)
{
    struct cff_entry entry;
    return cff_find_entry(dict, (enum cff_operator)key, &entry);
}

static bool load_locals(struct cff_glyphs *glyphs, struct span dict, struct routines *locals)
{
    struct cff_entry entry;
    if (!cff_find_entry(dict, CFF_PRIVATE, &entry))
        return true;
    struct reader operands = reader_at(entry.operands, 0);
    int32_t size = cff_read_integer(&operands), at = cff_read_integer(&operands);
    if (operands.failed || size < 0 || at < 0)
        return false;
    struct span private = {load(glyphs, (size_t)at, (size_t)size), (size_t)size};
    size_t offset;
    return private.data && (!find_offset(private, CFF_SUBRS, &offset) ||
                            load_index(glyphs, (size_t)at + offset, locals));
}

/* FDSelect has a byte for each glyph in format 0, and ranges of glyphs in format 3. */
static const uint8_t *load_selection(struct cff_glyphs *glyphs, size_t at)
{
    size_t count = glyphs->charstrings.count;
    const uint8_t *header = load(glyphs, at, 3);
    if (!header || header[0] != 3)
        return header && header[0] == 0 ? load(glyphs, at + 1, count) : NULL;
    size_t ranges = load_u16(header + 1), done = 0;
    const uint8_t *range = load(glyphs, at + 3, 3 * ranges + 2);
    uint8_t *selection = range ? allocate(glyphs, count, 1) : NULL;
    for (size_t i = 0; selection && i < ranges; i++, range += 3) {
        size_t end = load_u16(range + 3);
        if (load_u16(range) != done || end < done || end > count)
            return NULL;
        memset(selection + done, range[2], end - done);
        done = end;
    }
    return done == count ? selection : NULL;
}

static bool load_font_dicts(struct cff_glyphs *glyphs, struct span top)
{
    struct routines dicts = {0};
    size_t dicts_at, selection_at;
    if (!find_offset(top, CFF_FD_ARRAY, &dicts_at) ||
        !find_offset(top, CFF_FD_SELECT, &selection_at) || !load_index(glyphs, dicts_at, &dicts) ||
        dicts.count > MOST_FONT_DICTS)
        return false;
    for (size_t i = 0; i < dicts.count; i++) {
        struct span dict = {dicts.bytes + dicts.starts[i], dicts.starts[i + 1] - dicts.starts[i]};
        if (has_entry(dict, CFF_FONT_MATRIX) || !load_locals(glyphs, dict, &glyphs->locals[i]))
            return false;
    }
    glyphs->font_dict_of = load_selection(glyphs, selection_at);
    return glyphs->font_dict_of != NULL;
}

/* A matrix of the form `s 0 0 s 0 0` only states the size of the em. */
static bool keeps_units(struct span top)
{
    enum {
        ZERO = 139
    };
    struct cff_entry entry;
    if (!cff_find_entry(top, CFF_FONT_MATRIX, &entry))
        return true;
    const uint8_t *operands = entry.operands.data;
    size_t half = entry.operands.size / 2;
    return half > 2 && entry.operands.size == 2 * half && operands[0] == CFF_REAL &&
           operands[half - 2] == ZERO && operands[half - 1] == ZERO &&
           memcmp(operands, operands + half, half) == 0;
}

static bool load_parts(struct cff_glyphs *glyphs, const struct cff *cff)
{
    struct span top = cff->top_dict;
    int32_t type = 2;
    cff_integer(top, (enum cff_operator)CHARSTRING_TYPE, &type);
    return type == 2 && keeps_units(top) &&
           find_offset(top, CFF_CHAR_STRINGS, &glyphs->charstrings_at) &&
           load_starts(glyphs, &glyphs->charstrings_at, &glyphs->charstrings) &&
           load_index(glyphs, cff->strings.end, &glyphs->global) &&
           (has_entry(top, CFF_ROS) ? load_font_dicts(glyphs, top)
                                    : load_locals(glyphs, top, glyphs->locals));
}

bool cff_glyphs_open(struct cff_glyphs **glyphs, struct face *face, struct scaler *scaler,
                     struct report *report)
{
    struct report attempt = {0};
    struct cff cff;
    *glyphs = NULL;
    face = face_as_opened(face);
    bool is_cff = scaler_draws_cff(scaler) && !face_has_table(face, TAG_CFF2) &&
                  face_cff(face, &cff, &attempt) == LOOKUP_FOUND;
    if (!attempt_finish(&attempt, report))
        return false;
    if (!is_cff)
        return true;
    struct cff_glyphs *made = calloc(1, sizeof *made);
    if (!made)
        return report_no_memory(report);
    made->scaler = scaler;
    made->table_size = made->room = scaler_table_size(scaler, TAG_CFF);
    bool is_loaded = load_parts(made, &cff), out_of_memory = made->out_of_memory;
    if (is_loaded)
        *glyphs = made;
    else
        cff_glyphs_close(made);
    return !out_of_memory || report_no_memory(report);
}

void cff_glyphs_close(struct cff_glyphs *glyphs)
{
    if (glyphs)
        arena_free(&glyphs->arena);
    free(glyphs);
}

static bool move_window(struct cff_glyphs *glyphs, size_t start)
{
    size_t rest = glyphs->charstrings.starts[glyphs->charstrings.count] - start;
    size_t size = rest < WINDOW_SIZE ? rest : WINDOW_SIZE;
    bool is_read =
        scaler_read(glyphs->scaler, TAG_CFF, glyphs->charstrings_at + start, glyphs->window, size);
    glyphs->window_start = start;
    glyphs->window_end = is_read ? start + size : start;
    return is_read;
}

bool cff_glyphs_measure(struct cff_glyphs *glyphs, size_t glyph, struct glyph_ink *ink)
{
    if (glyph >= glyphs->charstrings.count)
        return false;
    size_t start = glyphs->charstrings.starts[glyph], end = glyphs->charstrings.starts[glyph + 1];
    bool is_held = start >= glyphs->window_start && end <= glyphs->window_end;
    if (!is_held && (end - start > WINDOW_SIZE || !move_window(glyphs, start)))
        return false;
    struct span charstring = {glyphs->window + (start - glyphs->window_start), end - start};
    size_t font_dict = glyphs->font_dict_of ? glyphs->font_dict_of[glyph] : 0;
    return charstring_measure(charstring, &glyphs->global, &glyphs->locals[font_dict], ink);
}
