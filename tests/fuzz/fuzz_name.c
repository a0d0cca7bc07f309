/* The input is a name table. Every edit either fails, or leaves the other records as they were. */
#include "edits/patch.h"
#include "fuzz.h"
#include "jobs/driver.h"

static bool is_edited_id(unsigned id, uint32_t edited_ids)
{
    return id < 32 && (edited_ids >> id & 1);
}

/* The next record at or after `*index` that the edit had no business with, or NULL. */
static const struct name_record *next_bystander(const struct name_table *table, size_t *index,
                                                uint32_t edited_ids)
{
    while (*index < table->count && is_edited_id(table->records[*index].key.id, edited_ids))
        ++*index;
    return *index < table->count ? &table->records[(*index)++] : NULL;
}

static void require_bystanders_kept(struct face *face, uint32_t edited_ids)
{
    struct arena arena = {0};
    struct name_table old, new;
    REQUIRE(face_names(face_before_patch(face), &arena, &old, NULL));
    REQUIRE(face_names(face, &arena, &new, NULL));
    for (size_t i = 0, j = 0;;) {
        const struct name_record *was = next_bystander(&old, &i, edited_ids);
        const struct name_record *is = next_bystander(&new, &j, edited_ids);
        REQUIRE(!was == !is);
        if (!was)
            break;
        REQUIRE(name_key_compare(was->key, is->key) == 0);
        REQUIRE(was->damaged == is->damaged && span_equal(was->bytes, is->bytes));
    }
    REQUIRE(old.language_tag_count == new.language_tag_count);
    for (size_t i = 0; i < old.language_tag_count; i++)
        REQUIRE(span_equal(old.language_tags[i], new.language_tags[i]));
    arena_free(&arena);
}

static void try_patch(struct font *font, struct patch *patch, uint32_t edited_ids)
{
    struct report report = {0};
    if (patch_stage(patch, font, &report))
        require_bystanders_kept(font_face(font, 0), edited_ids);
    else
        REQUIRE(report.errors > 0);
    font_rollback(font);
    report_free(&report);
    patch_free(patch);
}

static void try_assignment(struct font *font, const char *field, const char *value,
                           uint32_t edited_ids)
{
    struct patch patch = {0};
    REQUIRE(value ? patch_set(&patch, span_of_string(field), span_of_string(value), NULL)
                  : patch_unset(&patch, span_of_string(field), NULL));
    try_patch(font, &patch, edited_ids);
}

static void try_rename(struct font *font, struct rename rename, unsigned renamed)
{
    struct request request = {.rename = rename};
    struct report report = {0};
    struct run run = {&rename_job, &request, &(struct door){.font_count = 1}, &report};
    REQUIRE(roster_add_font(&run.surveyed, font, NULL, ROSTER_HEADERS, NULL) &&
            roster_finish(&run.surveyed, NULL));
    if (rename_job.plan(&run))
        try_patch(font, &(struct patch){.rename = run.plan}, renamed);
    run_free(&run);
    report_free(&report);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct font *font;
    REQUIRE(font_open_path(&font, CASES "/plain.ttf", NULL));
    REQUIRE(face_put_table(font_face(font, 0), TAG_NAME, (struct span){data, size}, NULL));
    font_commit(font);

    try_assignment(font, "name.1", "Caf\xC3\xA9", 1 << 1);
    try_assignment(font, "name.4@3,2,0x411", "\xE3\x82\xB1", 1 << 4);
    try_assignment(font, "name.2", NULL, 1 << 2);
    try_assignment(font, "style", "bold", 1 << 2 | 1 << 16 | 1 << 17);
    struct stamp stamp = {"+0.001", "DEV", .clamps = true, .latest = 3000000000};
    try_patch(font, &(struct patch){.stamp = &stamp}, 1 << 3 | 1 << 5);
    const unsigned renamed =
        1 << 1 | 1 << 3 | 1 << 4 | 1 << 6 | 1 << 16 | 1 << 18 | 1 << 20 | 1 << 21 | 1 << 25;
    const unsigned restyled = renamed | 1 << 2 | 1 << 17 | 1 << 22;
    try_rename(font, (struct rename){"New Name"}, renamed);
    try_rename(font, (struct rename){.suffix = "Trial"}, renamed);
    try_rename(font, (struct rename){"Case Sans", .style_source = STYLE_FROM_NAMES}, restyled);
    try_rename(font, (struct rename){"A", .style_source = STYLE_GIVEN, .style = "Text Light"},
               restyled);
    font_close(font);
    return 0;
}
