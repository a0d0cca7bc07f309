#include "cli/batch/batch.h"

#include "base/date.h"

static bool read_date(struct invocation *invocation, const char *flag, const char *text,
                      int64_t *date)
{
    return date_parse(span_of_string(text), invocation->patch_options.now, flag, date,
                      invocation->report);
}

static bool add_date(struct invocation *invocation, const char *flag, const char *text,
                     const struct field *field, struct patch *patch)
{
    if (!text)
        return true;
    struct change change = {CHANGE_FIELD, .field = field,
                            .is_now = date_is_now(span_of_string(text))};
    return read_date(invocation, flag, text, &change.number) &&
           change_list_add(&patch->changes, change, invocation->report);
}

static bool read_clamp(struct invocation *invocation, struct stamp *stamp)
{
    const char *when = option_argument(invocation, "clamp", 0);
    stamp->clamps = option_given(invocation, "clamp");
    if (when)
        return read_date(invocation, "--clamp", when, &stamp->latest);
    stamp->latest = *invocation->patch_options.now;
    if (!stamp->clamps || invocation->patch_options.now_is_fixed)
        return true;
    usage_error(invocation,
                "--clamp needs a date; set SOURCE_DATE_EPOCH, or write --clamp=WHEN with its =");
    return false;
}

static enum exit_code run_stamp(struct invocation *invocation)
{
    struct stamp stamp = {option_argument(invocation, "revision", 0),
                          option_argument(invocation, "label", 0)};
    struct patch patch = {.options = invocation->patch_options, .stamp = &stamp};
    const char *created = option_argument(invocation, "created", 0);
    const char *modified = option_argument(invocation, "modified", 0);
    bool ok = read_clamp(invocation, &stamp);
    if (!created && !modified && !stamp.clamps && !stamp.revision && !stamp.label)
        modified = "now";
    ok &= add_date(invocation, "--created", created, HEAD_created, &patch);
    ok &= add_date(invocation, "--modified", modified, HEAD_modified, &patch);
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
    {"label", .argument = "TEXT", .help = "Set the build label in name 5; an empty one removes it"},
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
        "--revision reaches fontRevision, name 5 in every language, name 3, the CFF table, and a "
        "WOFF header that mirrored the old version. --clamp reaches head, FFTM, and the day that "
        "FontForge writes into name 3.",
    .examples = "otmeta stamp -i Font.ttf\n"
                "otmeta stamp --revision 2.005 --label RELEASE --modified now -i fonts/\n"
                "otmeta stamp --revision +0.001 -n Font.otf\n"
                "SOURCE_DATE_EPOCH=1700000000 otmeta stamp --clamp -i fonts/",
    .groups = OPTIONS_WRITING,
    .options = options,
    .run = run_stamp,
};
