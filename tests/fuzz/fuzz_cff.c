/* The input is a CFF table. Every edit either fails, or leaves the glyphs where the offsets say. */
#include "edits/patch.h"
#include "fuzz.h"
#include "model/cff_fields.h"

/* False where there is no sound CharStrings INDEX apart from the parts that are rewritten. */
static bool find_glyphs(struct face *face, struct span *glyphs)
{
    struct span table;
    struct cff cff;
    struct cff_index index, font_dicts;
    int32_t offset;
    REQUIRE(face_table(face, TAG_CFF, &table, NULL));
    if (!cff_parse(table, &cff) || !cff_parse_font_dicts(table, &cff, &font_dicts) ||
        !cff_integer(cff.top_dict, CFF_CHAR_STRINGS, &offset) ||
        !cff_index_parse(table, (uint32_t)offset, &index) ||
        (index.start < font_dicts.end && index.end > font_dicts.start))
        return false;
    *glyphs = (struct span){table.data + index.start, index.end - index.start};
    return true;
}

static void try_patch(struct font *font, struct patch *patch)
{
    struct report report = {0};
    struct face *face = font_face(font, 0);
    struct span old, new;
    if (!patch_stage(patch, font, &report))
        REQUIRE(report.errors > 0);
    else if (find_glyphs(face_before_patch(face), &old))
        REQUIRE(find_glyphs(face, &new) && span_equal(old, new));
    font_rollback(font);
    report_free(&report);
    patch_free(patch);
}

static void try_rename(struct font *font, struct rename rename)
{
    struct roster roster = {0};
    struct report report = {0};
    if (roster_add_font(&roster, font, NULL, ROSTER_HEADERS, &report) &&
        roster_finish(&roster, &report) && rename_plan(&rename, &roster, &roster.arena, &report))
        try_patch(font, &(struct patch){.rename = &rename});
    report_free(&report);
    roster_free(&roster);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct font *font;
    REQUIRE(font_open_path(&font, CASES "/plain.otf", NULL));
    REQUIRE(face_put_table(font_face(font, 0), TAG_CFF, (struct span){data, size}, NULL));
    font_commit(font);

    try_patch(font, &(struct patch){.stamp = &(struct stamp){"12.345"}});
    try_rename(font, (struct rename){"A"});
    try_rename(font, (struct rename){"A Family With A Far Longer Name Than Before"});

    /* These look for their copies in the table. */
    static const char *const fields[] = {"fsType", "fontRevision", "italicAngle",
                                         "underlinePosition", "name.4"};
    struct patch patch = {0};
    for (size_t i = 0; i < COUNT_OF(fields); i++)
        REQUIRE(patch_set(&patch, span_of_string(fields[i]), span_of_string("8"), NULL));
    try_patch(font, &patch);

    for (size_t i = 0; i < CFF_FIELD_COUNT; i++) {
        const struct cff_field *field = &cff_fields[i];
        struct change changes[] = {
            {CHANGE_CFF_FIELD, .cff_field = {field}, .data = span_of_string("1")},
            {CHANGE_CFF_FIELD, .cff_field = {field, .derive = true}},
            {CHANGE_CFF_FIELD, .cff_field = {field, .removes = field->key != CFF_NAME_INDEX}},
        };
        REQUIRE(change_list_add(&patch.changes, changes[(size + i) % COUNT_OF(changes)], NULL));
        try_patch(font, &patch);
    }
    font_close(font);
    return 0;
}
