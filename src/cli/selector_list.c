#include "cli/selector_list.h"

bool selector_list_add(struct selector_list *list, const char *text, struct invocation *invocation)
{
    bool ok = true;
    for (struct span rest = span_of_string(text); rest.data;) {
        struct selector *items =
            arena_grow(&invocation->arena, list->items, list->count, sizeof *items);
        if (!items)
            return report_no_memory(invocation->report);
        list->items = items;
        ok = selector_parse(selector_list_next(&rest), &items[list->count++], invocation->report) &&
             ok;
    }
    return ok;
}
