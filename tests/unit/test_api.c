/* Only the calls of 0.1.0: tests/library/test_install.py builds this against that header too. */
#include "unit.h"

#include <otmeta/otmeta.h>

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static otmeta_font *open_font(const char *path)
{
    otmeta_font *font = NULL;
    ck_assert_int_eq(otmeta_font_open(&font, path, NULL), OTMETA_OK);
    return font;
}

static void assert_value(otmeta_font *font, size_t face, const char *field, const char *expected)
{
    char *value = NULL;
    size_t size = 0;
    ck_assert_int_eq(otmeta_font_get(font, face, field, &value, &size, NULL), OTMETA_OK);
    ck_assert_str_eq(value, expected);
    ck_assert_uint_eq(size, strlen(expected));
    otmeta_free(value);
}

static otmeta_status set(otmeta_font *font, size_t face, const char *field, const char *value)
{
    otmeta_patch *patch = otmeta_patch_new();
    ck_assert_int_eq(otmeta_patch_set(patch, field, value, NULL), OTMETA_OK);
    otmeta_status status = otmeta_font_apply(font, face, patch, NULL);
    otmeta_patch_free(patch);
    return status;
}

START_TEST(an_edit_of_one_face_survives_a_trip_through_memory)
{
    otmeta_font *font = open_font(CASES "/shared-os2.ttc");
    ck_assert_int_eq(set(font, 1, "fsType", "editable"), OTMETA_OK);
    void *data = NULL;
    size_t size = 0;
    ck_assert_int_eq(otmeta_font_save_memory(font, &data, &size, NULL), OTMETA_OK);
    otmeta_font_close(font);
    ck_assert_int_eq(otmeta_font_open_memory(&font, data, size, NULL), OTMETA_OK);
    otmeta_free(data);
    ck_assert_uint_eq(otmeta_font_face_count(font), 2);
    assert_value(font, 0, "fsType", "4");
    assert_value(font, 1, "fsType", "8");
    ck_assert_int_eq(set(font, 2, "fsType", "0"), OTMETA_INVALID);
    otmeta_font_close(font);
}
END_TEST

START_TEST(a_refused_patch_leaves_earlier_edits_and_adds_none)
{
    otmeta_font *font = open_font(CASES "/plain.ttf");
    ck_assert_int_eq(set(font, OTMETA_ALL_FACES, "fsType", "8"), OTMETA_OK);
    otmeta_patch *patch = otmeta_patch_new();
    ck_assert_int_eq(otmeta_patch_set(patch, "fsType", "0", NULL), OTMETA_OK);
    ck_assert_int_eq(otmeta_patch_unset(patch, "name.version", NULL), OTMETA_OK);
    ck_assert_int_eq(otmeta_patch_set(patch, "usWeightClass", "0", NULL), OTMETA_OK);
    ck_assert_int_eq(otmeta_font_apply(font, OTMETA_ALL_FACES, patch, NULL), OTMETA_INVALID);
    assert_value(font, 0, "fsType", "8");
    assert_value(font, 0, "name.5", "Version 1.001");

    ck_assert_int_eq(otmeta_patch_allow(patch, "everything", NULL), OTMETA_INVALID);
    ck_assert_int_eq(otmeta_patch_allow(patch, "forbidden-value", NULL), OTMETA_OK);
    ck_assert_int_eq(otmeta_font_apply(font, OTMETA_ALL_FACES, patch, NULL), OTMETA_OK);
    assert_value(font, 0, "usWeightClass", "0");
    char *value = NULL;
    ck_assert_int_eq(otmeta_font_get(font, 0, "name.5", &value, NULL, NULL), OTMETA_ABSENT);
    ck_assert_ptr_null(value);
    otmeta_patch_free(patch);
    otmeta_font_close(font);
}
END_TEST

START_TEST(an_edited_dump_applies)
{
    otmeta_font *font = open_font(CASES "/plain.otf");
    char *xml = NULL;
    ck_assert_int_eq(otmeta_font_dump(font, OTMETA_ALL_FACES, &xml, NULL), OTMETA_OK);
    char *weight = strstr(xml, "<usWeightClass value=\"400\"");
    ck_assert_ptr_nonnull(weight);
    *strchr(weight, '4') = '5';
    otmeta_patch *patch = otmeta_patch_new();
    ck_assert_int_eq(otmeta_patch_read(patch, xml, strlen(xml), "edit.ttx", NULL), OTMETA_OK);
    otmeta_free(xml);
    ck_assert_int_eq(otmeta_font_apply(font, OTMETA_ALL_FACES, patch, NULL), OTMETA_OK);
    assert_value(font, 0, "usWeightClass", "500");
    otmeta_patch_free(patch);
    otmeta_font_close(font);
}
END_TEST

START_TEST(messages_have_a_severity_an_id_and_a_place)
{
    static const char xml[] = "<ttFont>\n<OS_2>\n<fsTyp value='0'/></OS_2></ttFont>";
    otmeta_report *report = otmeta_report_new();
    ck_assert_ptr_nonnull(strchr(otmeta_version(), '.'));
    otmeta_patch *patch = otmeta_patch_new();
    otmeta_font *font = NULL;
    ck_assert_int_eq(otmeta_patch_read(patch, xml, strlen(xml), "p.ttx", report), OTMETA_INVALID);
    ck_assert_int_eq(otmeta_font_open(&font, CASES "/missing.ttf", report), OTMETA_IO_ERROR);
    ck_assert_ptr_null(font);
    ck_assert_int_eq(otmeta_font_open_memory(&font, xml, sizeof xml, report), OTMETA_INVALID);
    ck_assert_uint_eq(otmeta_report_count(report), 3);

    otmeta_message message = otmeta_report_message(report, 0);
    ck_assert_int_eq(message.severity, OTMETA_ERROR);
    ck_assert_str_eq(message.id, "unknown-field");
    ck_assert_str_eq(message.file, "p.ttx");
    ck_assert_uint_eq(message.line, 3);
    ck_assert_str_eq(otmeta_report_message(report, 1).font, CASES "/missing.ttf");
    char *text = otmeta_report_text(report);
    ck_assert_ptr_eq(strstr(text, "p.ttx:3: error: "), text);
    otmeta_free(text);
    otmeta_patch_free(patch);
    otmeta_report_free(report);
}
END_TEST

static ino_t inode_of(const char *path)
{
    struct stat status;
    ck_assert_int_eq(stat(path, &status), 0);
    return status.st_ino;
}

START_TEST(saving_in_place_rewrites_only_a_change_and_can_undo_one)
{
    char path[] = "api-test-XXXXXX";
    ck_assert_int_eq(close(mkstemp(path)), 0);
    otmeta_font *font = open_font(CASES "/plain.ttf");
    ck_assert_int_eq(otmeta_font_save(font, path, NULL), OTMETA_OK);
    otmeta_font_close(font);

    font = open_font(path);
    ino_t first = inode_of(path);
    ck_assert_int_eq(otmeta_font_save(font, path, NULL), OTMETA_OK);
    ck_assert_uint_eq(inode_of(path), first);
    const char *values[] = {"0", "4"};
    for (int i = 0; i < 2; i++) {
        ck_assert_int_eq(set(font, OTMETA_ALL_FACES, "fsType", values[i]), OTMETA_OK);
        ck_assert_int_eq(otmeta_font_save(font, path, NULL), OTMETA_OK);
        otmeta_font *saved = open_font(path);
        assert_value(saved, 0, "fsType", values[i]);
        otmeta_font_close(saved);
    }
    otmeta_font_close(font);
    unlink(path);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, an_edit_of_one_face_survives_a_trip_through_memory);
    tcase_add_test(tests, a_refused_patch_leaves_earlier_edits_and_adds_none);
    tcase_add_test(tests, an_edited_dump_applies);
    tcase_add_test(tests, messages_have_a_severity_an_id_and_a_place);
    tcase_add_test(tests, saving_in_place_rewrites_only_a_change_and_can_undo_one);
}
