/* A read that fails must not pass for an absent field. */
#include "unit.h"

#include "model/selector.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/* Opens a copy of a font, and then cuts the file short under it. The tables are moved far from the
 * start of the file, which is read at once. */
static struct font *open_and_cut(void)
{
    char path[] = "/tmp/otmeta-reads-XXXXXX";
    int descriptor = mkstemp(path);
    FILE *original = fopen(CASES "/plain.ttf", "rb");
    ck_assert(descriptor >= 0 && original);
    uint8_t bytes[8192];
    size_t size = fread(bytes, 1, sizeof bytes, original);
    ck_assert(size > 12 && feof(original));
    fclose(original);
    const uint32_t shift = 1 << 20;
    for (size_t i = 0; i < load_u16(bytes + 4); i++)
        store_u32(bytes + 20 + 16 * i, load_u32(bytes + 20 + 16 * i) + shift);
    ck_assert(pwrite(descriptor, bytes, size, 0) > 0 && pwrite(descriptor, bytes, size, shift) > 0);
    struct font *font;
    ck_assert(font_open_path(&font, path, NULL));
    ck_assert(ftruncate(descriptor, 0) == 0 && close(descriptor) == 0 && unlink(path) == 0);
    return font;
}

START_TEST(a_read_without_a_report_fails_the_save_that_follows)
{
    struct font *font = open_and_cut();
    struct report report = {0};
    bool changed;
    ck_assert_int_eq(face_number_or(font_face(font, 0), OS2_usWeightClass, -1), -1);
    ck_assert(!font_is_changed(font, &changed, &report));
    ck_assert_ptr_nonnull(report_find(&report, CAUSE_TRY_AGAIN));
    report_free(&report);
    font_close(font);
}

START_TEST(a_style_that_cannot_be_read_is_not_absent)
{
    struct font *font = open_and_cut();
    struct reading reading = {0};
    struct selector style = {.kind = SELECT_STYLE};
    ck_assert_int_eq(selector_read(&style, font_face(font, 0), &reading, NULL), LOOKUP_FAILED);
    font_close(font);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_read_without_a_report_fails_the_save_that_follows);
    tcase_add_test(tests, a_style_that_cannot_be_read_is_not_absent);
}
