/* The vertical metrics of many faces, gathered into families. It outlives the fonts. */
#ifndef OTMETA_EDITS_SURVEY_H
#define OTMETA_EDITS_SURVEY_H

#include "measure/sample.h"
#include "measure/vertical.h"
#include "model/family.h"

struct surveyed_face {
    struct family_key key;
    const char *path;
    size_t index;
    bool in_collection;
    uint64_t irregularity; /* how far it is from a regular face */
    struct vertical_metrics metrics;
    int64_t top, bottom;  /* of all its glyphs and the baseline */
    struct sample sample; /* empty unless it was asked for */
    const struct surveyed_family *family;
};

struct surveyed_family {
    const struct surveyed_face *faces; /* copies of one member are neighbours */
    size_t face_count;
    const struct surveyed_face *regular, *highest, *lowest;
};

/* A zeroed survey is empty and ready. */
struct survey {
    struct arena arena;
    struct surveyed_face *faces;
    size_t face_count;
    struct surveyed_family *families; /* from survey_finish, in order of their names */
    size_t family_count;
};

/* The new face is the survey's last. */
bool survey_add(struct survey *survey, struct face *face, struct measure *measure, bool with_sample,
                struct report *report);
/* Moves the faces of `part`, which the caller still frees. */
bool survey_absorb(struct survey *survey, struct survey *part, struct report *report);
/* Sorts the faces into families. Nothing may be added afterwards. */
bool survey_finish(struct survey *survey, struct report *report);
void survey_free(struct survey *survey);

/* In a finished survey. */
enum lookup survey_find(const struct survey *survey, struct face *face,
                        const struct surveyed_face **found, struct report *report);

/* Whether an earlier face of its family is the same member. */
bool surveyed_face_is_copy(const struct surveyed_face *face);
size_t family_member_count(const struct surveyed_family *family);
/* What win's ascender and descender must reach, in such units, to clip none of the family. */
struct line_metrics family_box(const struct surveyed_family *family, int64_t units_per_em);
/* Whether every face has the regular one's metrics, but for scale. */
bool family_is_uniform(const struct surveyed_family *family);

#endif
