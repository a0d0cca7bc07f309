#include "base/report.h"

static const struct message *find_trouble(const struct report *attempt)
{
    const struct message *failure = report_find(attempt, CAUSE_MACHINE);
    return failure ? failure : report_find(attempt, CAUSE_TRY_AGAIN);
}

bool attempt_met_trouble(const struct report *attempt)
{
    return find_trouble(attempt) != NULL;
}

static bool repeat(const struct message *error, struct report *report)
{
    return !error || report_error(report, error->id, "%s", error->text);
}

bool attempt_pass_on(const struct report *attempt, struct report *report)
{
    if (attempt->out_of_memory)
        return report_no_memory(report);
    size_t count = report_count(attempt);
    return repeat(count ? report_message(attempt, count - 1) : NULL, report);
}

bool attempt_finish(struct report *attempt, struct report *report)
{
    bool ok =
        attempt->out_of_memory ? report_no_memory(report) : repeat(find_trouble(attempt), report);
    report_free(attempt);
    return ok;
}
