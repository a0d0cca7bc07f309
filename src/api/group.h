/* The fonts of one call: the library's batch. Either all keep their edits, or none does. */
#ifndef OTMETA_API_GROUP_H
#define OTMETA_API_GROUP_H

#include "api/handles.h"

struct group_member {
    struct font *font;
    const bool *faces; /* one flag for each */
    const char *own_name;
    struct font_mark *mark;
};

struct group {
    otmeta_font *const *fonts;
    const otmeta_patch *patch;
    struct report report;
    struct arena arena;
    struct group_member *members;
    size_t count;
};

/* A NULL patch is an empty one. Meanwhile no two fonts have one name, since a roster tells them
 * apart by it. The caller closes the group, even on failure. */
bool group_open(struct group *group, otmeta_font *const *fonts, size_t count, size_t face,
                const otmeta_patch *patch);
/* After a failure the fonts are as they were. */
otmeta_status group_close(struct group *group, bool ok, otmeta_report *report);
/* Gives the fonts the patch's options for saving. */
void group_keep_options(const struct group *group);

/* Makes the font the place of messages, and gives an empty patch with the caller's options. */
struct patch group_enter(struct group *group, size_t index);
/* Fills and finishes `roster`. */
bool group_roster(struct group *group, enum roster_depth depth, struct roster *roster);
/* The index of the font that a place names. */
size_t group_find(const struct group *group, struct place place);

#endif
