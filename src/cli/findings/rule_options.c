#include "cli/findings/rule_options.h"

bool ruleset_from_options(struct ruleset *rules, struct invocation *invocation)
{
    const char *argument = option_argument(invocation, "profile", 0);
    bool ok = !argument || ruleset_use_profile(rules, argument, invocation->report);
    for (size_t i = 0; ok && (argument = option_argument(invocation, "only", i)); i++)
        ok = ruleset_only(rules, argument, invocation->report);
    for (size_t i = 0; ok && (argument = option_argument(invocation, "skip", i)); i++)
        ok = ruleset_skip(rules, argument, invocation->report);
    return ok;
}
