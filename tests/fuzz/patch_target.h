/* What the targets for XML and JSON share: the input is applied to a font as a patch. */
#ifndef OTMETA_TESTS_PATCH_TARGET_H
#define OTMETA_TESTS_PATCH_TARGET_H

#include "formats/dump.h"
#include "formats/patch/patch_file.h"
#include "fuzz.h"
#include "jobs/edit.h"

static inline struct patch_file *parse_patch(struct span text, struct report *report)
{
    static const int64_t now = INT64_C(3800000000);
    struct patch_file_options options = {.now = &now, .replace_names = text.size % 2};
    struct patch_file *file = NULL;
    struct source *source = NULL;
    REQUIRE(source_open_memory(&source, text, NULL));
    size_t errors = report->errors;
    REQUIRE(patch_file_parse(&file, source, &options, report) == (report->errors == errors));
    source_close(source);
    return file;
}

/* Whatever a patch has made of a font, its dump asks for no change. */
static inline void require_lossless_dump(struct font *font, struct dump_options options)
{
    struct buffer dump = {0};
    struct report report = {0};
    struct patch patch = {0};
    REQUIRE(dump_font(font, &options, &dump, &report));
    struct patch_file *file = parse_patch(buffer_span(&dump), &report);
    REQUIRE(file && patch_file_resolve(file, font, &patch, &report));
    REQUIRE(patch.changes.count == 0 && report_count(&report) == 0);
    patch_free(&patch);
    patch_file_free(file);
    buffer_free(&dump);
}

static inline void try_patch(struct span text, enum syntax syntax)
{
    static const char *const fonts[] = {CASES "/name-odd.ttf", CASES "/v2-dsig.ttc",
                                        CASES "/variable.ttf"};
    struct report report = {0};
    struct patch_file *file = parse_patch(text, &report);
    for (size_t i = 0; file && i < COUNT_OF(fonts); i++) {
        struct patch patch = {
            .options.allowed =
                "other-font,forbidden-value,reserved-bit,structural-field,partial-list"};
        struct font *font = NULL;
        REQUIRE(font_open_path(&font, fonts[i], NULL));
        size_t errors = report.errors;
        bool applied =
            patch_file_resolve(file, font, &patch, &report) && edit_apply(&patch, font, &report);
        REQUIRE(applied == (report.errors == errors));
        if (applied && patch.changes.count)
            require_lossless_dump(font, (struct dump_options){syntax});
        patch_free(&patch);
        font_close(font);
    }
    patch_file_free(file);
    report_free(&report);
}

#endif
