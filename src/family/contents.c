/* What a face's file holds beyond its metadata, as far as a later release is held to it. */
#include "family/releases.h"

#include "base/checksum.h"

#include <stdlib.h>

/* Compilers add and drop these freely, and no text shows them. */
static bool is_control(uint32_t character)
{
    return character < 0x20 || (character >= 0x7F && character < 0xA0) || character == 0xFFFF;
}

static void read_characters(struct measure *measure, struct contents *contents, struct arena *arena,
                            struct report *attempt)
{
    struct advances advances;
    if (!measure_need_characters(measure, attempt))
        return;
    /* A bitmap font has characters, and no advances in font units. */
    bool has_advances =
        face_has_table(measure->face, TAG_HMTX) && measure_advances(measure, &advances, attempt);
    const struct characters *characters = &measure->characters;
    contents->characters = arena_alloc(arena, characters->count, sizeof *contents->characters);
    if (!contents->characters) {
        report_no_memory(attempt);
        return;
    }
    for (size_t i = 0; i < characters->count; i++) {
        struct mapping mapping = characters->mappings[i];
        if (is_control(mapping.character))
            continue;
        contents->characters[contents->count++] = (struct character_width){
            mapping.character, has_advances ? advance_of(&advances, mapping.glyph) : 0};
        contents->repertoire += (uint64_t)mapping.character * mapping.character;
    }
}

static void sum_tables(struct face *face, struct contents *contents, struct report *attempt)
{
    const struct container_face *directory = face_directory(face);
    bool records_sums = container_info(font_container(face_font(face)))->kind != CONTAINER_WOFF2;
    for (size_t i = 0; i < directory->table_count; i++) {
        const struct container_table *table = &directory->tables[i];
        uint32_t tag = table->tag, sum = table->checksum;
        struct span bytes;
        /* These differ from build to build. What matters in head shows in other tables too. */
        if (tag == face_stored_tag(face, TAG_HEAD) || tag == TAG_DSIG || tag == TAG_FFTM)
            continue;
        if (!records_sums && face_table(face, tag, &bytes, attempt))
            sum = checksum_of(bytes);
        bool may_be_transformed = tag == TAG_GLYF || tag == TAG_LOCA || tag == TAG_HMTX;
        uint64_t mixed = ((uint64_t)table->length << 32 | sum) * (2 * (uint64_t)tag + 1);
        *(may_be_transformed ? &contents->glyph_sum : &contents->other_sum) += mixed;
        contents->transformed += table->transformed ? tag : 0;
    }
}

void contents_read(struct measure *measure, struct contents *contents, struct arena *arena,
                   struct report *attempt)
{
    read_characters(measure, contents, arena, attempt);
    sum_tables(measure->face, contents, attempt);
}

static int compare_characters(const void *left, const void *right)
{
    const struct character_width *a = left, *b = right;
    return order_of(a->character, b->character);
}

const struct character_width *contents_find(const struct contents *contents, uint32_t character)
{
    if (!contents->count)
        return NULL;
    return bsearch(&(struct character_width){character}, contents->characters, contents->count,
                   sizeof *contents->characters, compare_characters);
}

bool have_same_advance(const struct member *a, const struct character_width *of_a,
                       const struct member *b, const struct character_width *of_b)
{
    return is_same_length(of_a->advance, a->metrics.units_per_em, of_b->advance,
                          b->metrics.units_per_em);
}

bool contents_differ(const struct contents *a, const struct contents *b)
{
    return a->other_sum != b->other_sum ||
           (a->transformed == b->transformed && a->glyph_sum != b->glyph_sum);
}
