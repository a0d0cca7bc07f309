/* Reads STAT as applications do: the words for a position add up to the name of a style. */
#ifndef OTMETA_MEASURE_STAT_WORDS_H
#define OTMETA_MEASURE_STAT_WORDS_H

#include "measure/axes.h"
#include "tables/stat.h"

/* In place of an instance: a static face, or a variable one at its defaults. */
#define STAT_OF_FACE SIZE_MAX

enum {
    MOST_STAT_AXES = 64 /* so that the work stays in step with the file's size */
};

/* Where a face stands on one of STAT's axes. */
struct stat_place {
    size_t fvar_axis; /* or SIZE_MAX where the face does not vary along it */
    bool is_known;
    int32_t position; /* of the face itself */
    bool moves;       /* its named instances stand at more than one position */
};

/* A zeroed one has no axes and no words. */
struct face_stat {
    struct stat_table table;
    struct fvar fvar;
    struct name_table names;
    struct stat_value *values;
    struct stat_place *places; /* one for each axis */
};

/* A STAT that is absent, damaged or past MOST_STAT_AXES is no error, and gives a zeroed one. */
bool face_stat_read(struct face *face, struct arena *arena, struct face_stat *stat,
                    struct report *report);

/* Appends the style's name, such as `Condensed Bold`, or the fallback where every word is elided.
 * False, with nothing appended, where STAT has no value for the position, or lacks one on an axis
 * that tells the instances apart. */
bool stat_words(const struct face_stat *stat, size_t instance, struct buffer *words);

/* Appends the word for a static face's weight, where STAT lists no other, as an instancer leaves
 * it. */
bool stat_only_weight(const struct face_stat *stat, struct buffer *word);

/* The values from which those words come, in their order. */
struct stat_choice {
    const struct stat_value *values[MOST_STAT_AXES];
    size_t count;
};

/* False where stat_words would be. */
bool stat_choose(const struct face_stat *stat, size_t instance, struct stat_choice *choice);
/* Whether the value is a range that holds the position. */
bool stat_range_holds(const struct stat_value *value, int32_t position);
/* The index of the axis, or the number of axes where STAT has none such. */
size_t stat_find_axis(const struct stat_table *table, uint32_t tag);

#endif
