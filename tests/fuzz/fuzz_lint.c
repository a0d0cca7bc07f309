/* Any font can be checked, and a second `fix` finds nothing to do. */
#include "fuzz.h"

#include "jobs/edit.h"
#include "lint/lint.h"
#include "lint/remedy.h"
#include "lint/repair.h"

enum {
    MOST_FACES = 4
};

static const bool all_faces[MOST_FACES] = {true, true, true, true};

static void check(const struct ruleset *rules, struct font *font)
{
    struct findings findings = {0};
    struct roster members = {0};
    struct buffer commands = {0};
    if (lint_font(rules, font, all_faces, &findings, &members, NULL))
        REQUIRE(lint_families(rules, &members, &findings, NULL));
    for (size_t i = 0; i < findings.count; i++) {
        const struct finding *finding = &findings.items[i];
        if (finding_has_remedy(finding))
            remedy_format(finding, &commands);
    }
    for (size_t i = 0; i < commands.size; i++)
        REQUIRE(commands.data[i] >= ' ');
    buffer_free(&commands);
    roster_free(&members);
    findings_free(&findings);
}

/* Returns how many changes it made to tables. */
static size_t fix(const struct ruleset *rules, struct font *font)
{
    struct patch patch = {.options.faces = all_faces};
    struct repair repair = {0};
    size_t count = 0;
    if (repair_plan(rules, &(struct findings){0}, font, &patch, &repair, NULL)) {
        REQUIRE(edit_apply(&patch, font, NULL));
        count = patch.changes.count;
    }
    repair_free(&repair);
    patch_free(&patch);
    return count;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct ruleset rules = {.profile = (enum profile)(size / 4 % PROFILE_COUNT)};
    struct source *source;
    struct font *font;
    if (!source_open_memory(&source, (struct span){data, size}, NULL) ||
        !font_open(&font, source, "font", NULL))
        return 0;
    if (font_face_count(font) <= MOST_FACES) {
        check(&rules, font);
        REQUIRE(!fix(&rules, font) || !fix(&rules, font));
    }
    font_close(font);
    return 0;
}
