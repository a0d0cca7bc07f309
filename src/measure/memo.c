#include "measure/memo.h"

#include "measure/facts.h"

enum {
    /* Faces that share their glyphs stand near each other in a collection. */
    MOST_SETS_SEARCHED = 64
};

static const uint32_t glyph_tables[] = {TAG_GLYF, TAG_LOCA, TAG_CFF,  TAG_CFF2, TAG_HMTX,
                                        TAG_MAXP, TAG_FVAR, TAG_GVAR, TAG_AVAR, TAG_EBLC,
                                        TAG_CBLC, TAG_BLOC, TAG_SBIX};

/* All that a measurement of the glyphs depends on. */
struct glyph_set_key {
    int64_t tables[COUNT_OF(glyph_tables)];
    int64_t offset_format, stored_advances, advances, units_per_em;
};

struct glyph_set {
    struct glyph_set_key key;
    struct glyph_totals totals;
    struct glyph_set *older;
};

struct font_memo {
    struct glyph_set *newest;
};

static struct font_memo *need_memo(struct font *font)
{
    struct font_memo **memo = font_memo(font);
    if (!*memo)
        *memo = arena_alloc(font_arena(font), 1, sizeof **memo);
    return *memo;
}

static struct glyph_set_key key_of(struct face *face)
{
    struct face *opened = face_as_opened(face);
    struct glyph_set_key key = {.offset_format = face_number_or(opened, HEAD_indexToLocFormat, -1),
                                .stored_advances =
                                    face_number_or(opened, HHEA_numberOfHMetrics, -1),
                                .advances = face_number_or(face, HHEA_numberOfHMetrics, -1),
                                .units_per_em = face_number_or(face, HEAD_unitsPerEm, -1)};
    for (size_t i = 0; i < COUNT_OF(glyph_tables); i++) {
        const struct container_table *table =
            container_find(font_container(face_font(face)), face_index(face), glyph_tables[i]);
        key.tables[i] = table ? (int64_t)table->identity : -1;
    }
    return key;
}

struct glyph_totals *memo_glyph_totals(struct face *face)
{
    struct font_memo *memo = need_memo(face_font(face));
    if (!memo)
        return NULL;
    struct glyph_set_key key = key_of(face);
    struct glyph_set *set = memo->newest;
    for (size_t i = 0; set && i < MOST_SETS_SEARCHED; i++, set = set->older)
        if (memcmp(&set->key, &key, sizeof key) == 0)
            return &set->totals;
    set = arena_alloc(font_arena(face_font(face)), 1, sizeof *set);
    if (!set)
        return NULL;
    *set = (struct glyph_set){.key = key, .older = memo->newest};
    memo->newest = set;
    return &set->totals;
}
