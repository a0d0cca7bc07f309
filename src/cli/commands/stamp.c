#include "cli/batch/batch.h"

static enum exit_code run_stamp(struct invocation *invocation)
{
    struct request *request = &invocation->request;
    if (!values_job.is_asked(request) &&
        !request_option(request, "modified", "now", invocation->report))
        return EXIT_TROUBLE;
    return edit_fonts(invocation, paths_after(invocation, 0), &values_job);
}

const struct command stamp_command = {
    .name = "stamp",
    .operands = "PATH...",
    .summary = "Set dates, the version and a build label",
    .description =
        "With none of its own options, stamp means --modified now. WHEN is ISO 8601 (UTC unless "
        "it has an offset), @ and Unix seconds, TTX's form, or now, which means "
        "SOURCE_DATE_EPOCH where that is set.\n\n"
        "--revision reaches fontRevision, Version (name ID 5) in every language, the Unique ID "
        "(name ID 3), the CFF table, and a WOFF header that mirrored the old version. --clamp "
        "reaches head, FFTM, and the day that "
        "FontForge writes into the Unique ID.",
    .examples = "otmeta stamp -i Font.ttf\n"
                "otmeta stamp --revision 2.005 --label RELEASE --modified now -i fonts/\n"
                "otmeta stamp --revision +0.001 -n Font.otf\n"
                "SOURCE_DATE_EPOCH=1700000000 otmeta stamp --clamp -i fonts/",
    .taker = FOR_STAMP,
    .run = run_stamp,
};
