/* The input is read as each table of records. What can be read must survive a write and a dump. */
#include "model/compare.h"
#include "patch_target.h"

static void require_rewritable(const struct table *table, struct span bytes, struct record *header,
                               struct arena *arena)
{
    /* In the old layout, and then in a new one. */
    for (int round = 0; round < 2; round++) {
        struct buffer out = {0};
        struct record again;
        if (records_write(table, header, round ? (struct span){0} : bytes, &out)) {
            REQUIRE(records_read(table, buffer_span(&out), arena, &again) == RECORDS_SOUND);
            REQUIRE(records_equal(header, &again));
        }
        buffer_free(&out);
    }
}

static bool format_difference(const struct difference *difference, void *text)
{
    buffer_truncate(text, 0);
    difference_format(difference, text);
    return true;
}

static void require_dumpable(const struct table *table, struct span bytes)
{
    struct font *font = NULL;
    struct buffer text = {0};
    REQUIRE(font_open_path(&font, CASES "/variable.ttf", NULL));
    struct face *face = font_face(font, 0);
    REQUIRE(face_put_table(face, table->tag, bytes, NULL));
    require_lossless_dump(font, (struct dump_options){SYNTAX_XML, {{table}, 1}});
    require_lossless_dump(font, (struct dump_options){SYNTAX_JSON, {{table}, 1}});
    REQUIRE(faces_compare(face_as_opened(face), face, format_difference, &text, NULL));
    buffer_free(&text);
    font_close(font);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct span bytes = {data, size};
    for (const struct table *const *table = record_tables; *table; table++) {
        struct arena arena = {0};
        struct record header;
        enum records_fault fault = records_read(*table, bytes, NULL, &header);
        REQUIRE(records_read(*table, bytes, &arena, &header) == fault);
        if (fault == RECORDS_SOUND) {
            require_dumpable(*table, bytes);
            require_rewritable(*table, bytes, &header, &arena);
        }
        arena_free(&arena);
    }
    return 0;
}
