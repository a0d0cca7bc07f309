#include "cli/batch/batch.h"

#include "jobs/stamp.h"

static bool read_date(struct invocation *invocation, const char *option, struct stamp *stamp,
                      struct patch *patch)
{
    return !option_given(invocation, option) ||
           stamp_read_date(stamp, patch, option, option_argument(invocation, option, 0),
                           invocation->report);
}

static enum exit_code run_stamp(struct invocation *invocation)
{
    if (option_given(invocation, "clamp") && !option_argument(invocation, "clamp", 0) &&
        !invocation->patch_options.now_is_fixed)
        return usage_error(
            invocation,
            "--clamp needs a date; set SOURCE_DATE_EPOCH, or write --clamp=WHEN with its =");
    struct stamp stamp = {option_argument(invocation, "revision", 0),
                          option_argument(invocation, "label", 0)};
    struct patch patch = {.options = invocation->patch_options, .stamp = &stamp};
    bool ok = read_date(invocation, "clamp", &stamp, &patch);
    ok &= read_date(invocation, "created", &stamp, &patch);
    ok &= read_date(invocation, "modified", &stamp, &patch);
    if (ok && !patch.changes.count && !stamp.clamps && !stamp.revision && !stamp.label)
        ok = stamp_read_date(&stamp, &patch, "modified", "now", invocation->report);
    struct paths paths = {invocation->operands, invocation->operand_count};
    enum exit_code code = ok ? batch_apply(invocation, paths, &patch) : EXIT_TROUBLE;
    patch_free(&patch);
    return code;
}

static const struct option_spec options[] = {
    {"modified", .argument = "WHEN", .help = "Set head.modified"},
    {"created", .argument = "WHEN", .help = "Set head.created"},
    {"clamp", .argument = "WHEN", .argument_is_optional = true,
     .help = "Lower the dates that are later than WHEN, or than SOURCE_DATE_EPOCH"},
    {"revision", .argument = "V",
     .help = "Set every copy of the version to V, or add a step such as +0.001"},
    {"label", .argument = "TEXT",
     .help = "Set the Version name's build label; an empty one removes it"},
    {NULL},
};

const struct command stamp_command = {
    .name = "stamp",
    .operands = "PATH...",
    .summary = "Set dates, the version and a build label",
    .description =
        "With none of its own options, stamp means --modified now. WHEN is ISO 8601 (UTC unless "
        "it has an offset), @ and Unix seconds, TTX's form, or now, which means "
        "SOURCE_DATE_EPOCH where that is set.\n\n"
        "--revision reaches fontRevision, Version (name ID 5) in every language, the Unique ID "
        "(name ID 3), the CFF table, and a "
        "WOFF header that mirrored the old version. --clamp reaches head, FFTM, and the day that "
        "FontForge writes into the Unique ID.",
    .examples = "otmeta stamp -i Font.ttf\n"
                "otmeta stamp --revision 2.005 --label RELEASE --modified now -i fonts/\n"
                "otmeta stamp --revision +0.001 -n Font.otf\n"
                "SOURCE_DATE_EPOCH=1700000000 otmeta stamp --clamp -i fonts/",
    .groups = OPTIONS_WRITING,
    .options = options,
    .run = run_stamp,
};
