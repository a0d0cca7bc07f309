/* One run of `diff`: diff.c pairs the fonts and their faces, and diff_output.c tells the result. */
#ifndef OTMETA_CLI_DIFF_H
#define OTMETA_CLI_DIFF_H

#include "cli/selector_list.h"
#include "formats/json/json_text.h"
#include "model/compare.h"

struct diff {
    struct invocation *invocation;
    struct selector_list ignored;
    bool found;

    /* What is being compared. `path` is within the two directories, and NULL for two fonts. */
    const char *path;
    struct face *old, *new;
    bool by_face; /* the faces of collections are compared one by one */
    size_t face;

    struct buffer out;
    struct json_writer json;
    struct change_list patch;
};

void diff_start_output(struct diff *diff);
bool diff_tell(struct diff *diff, const struct difference *difference);
/* A font or a face, as `what` says, that one side alone has. `side` is that side's operand. */
void diff_tell_unpaired(struct diff *diff, const char *what, size_t side);
bool diff_end_output(struct diff *diff);

#endif
