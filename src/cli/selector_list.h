/* FIELD[,FIELD...] on the command line. */
#ifndef OTMETA_CLI_SELECTOR_LIST_H
#define OTMETA_CLI_SELECTOR_LIST_H

#include "cli/command.h"

/* A zeroed list is empty and ready. The items last for the run. */
struct selector_list {
    struct selector *items;
    size_t count;
};

/* Adds the fields in `text`, and reports every one that is unknown. */
bool selector_list_add(struct selector_list *list, const char *text, struct invocation *invocation);

#endif
