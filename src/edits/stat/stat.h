/* STAT=auto: builds STAT from the styles of a face and of its family. */
#ifndef OTMETA_EDITS_STAT_STAT_H
#define OTMETA_EDITS_STAT_STAT_H

#include "measure/face_styles.h"

/* The styles of all the faces of a run. A zeroed one is empty and ready. */
struct style_survey {
    struct arena arena;
    struct surveyed_face {
        const char *family;
        struct face_styles styles;
    } * faces;
    size_t count;
};

/* Adds the face as it is now, with its edits. */
bool style_survey_add(struct style_survey *survey, struct face *face, struct report *report);
/* Moves the faces of `part`, which is left empty and ready, even on failure. */
bool style_survey_absorb(struct style_survey *survey, struct style_survey *part,
                         struct report *report);
/* Sorts the faces into families, and drops copies. Nothing may be added afterwards. */
void style_survey_finish(struct style_survey *survey);

/* Gives the face a new STAT, and the names that this needs. Without a finished `survey`, the face
 * is a family by itself. */
bool stat_build(struct face *face, const struct style_survey *survey, struct report *report);

#endif
