/* A family as applications show it: one row for each static face, variable font and instance. */
#ifndef OTMETA_FAMILY_SHOWN_H
#define OTMETA_FAMILY_SHOWN_H

#include "family/roster.h"

struct shown_face {
    const struct member *member;
    bool is_instance;
    bool is_listed; /* in menus, where a variable font's instances stand for it */
    const char *style, *postscript_name;
    const char *menu;                     /* the family under which Word lists it */
    enum style link;                      /* within that menu */
    int32_t order[2];                     /* its width and weight, as Fixed */
    const char *weight, *stretch, *slant; /* as @font-face takes them: `700`, or `100 900` */
};

struct shown_faces {
    struct shown_face *items; /* by width, weight and slant */
    size_t count;
};

/* static, variable or instance */
const char *shown_face_kind(const struct shown_face *face);
/* The members need PART_HEADERS and PART_NAMES. Files that would give the same row give one. */
bool family_shown(const struct family *family, struct arena *arena, struct shown_faces *faces,
                  struct report *report);

#endif
