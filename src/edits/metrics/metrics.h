/* One set of vertical metrics for a whole family. */
#ifndef OTMETA_EDITS_METRICS_METRICS_H
#define OTMETA_EDITS_METRICS_METRICS_H

#include "edits/patch.h"
#include "family/releases.h"

enum {
    LINE_HEIGHT_SCALE = 1000 /* steps in one percent */
};

struct wanted_value {
    bool given;
    int64_t value;
};

/* What is not given follows from the family's regular face, whose units these are in. A zeroed
 * request only unifies. */
struct metrics_request {
    struct wanted_value line_height; /* of the em, in percent times LINE_HEIGHT_SCALE */
    struct wanted_value ascender, descender, gap;
    bool has_line_from;
    enum metric_set line_from;
    bool center_caps;
    /* Instead of those, the faces of an earlier release. It is finished, and borrowed. */
    const struct roster *like;
    bool keep_win;
};

/* The faces that are to keep one line: a family, with those that match its metrics and that only a
 * weight in their name sets apart, such as `Poppins Thin`. */
struct line_groups {
    struct family *items;
    size_t count;
};

/* Both are false when memory runs out. The roster is finished. */
bool line_groups_find(const struct member *const *members, size_t count, struct arena *arena,
                      struct line_groups *groups);
bool line_groups_of_roster(const struct roster *roster, struct arena *arena,
                           struct line_groups *groups);

/* The greatest of some length over a family, and the em of the face that has it. */
struct peak {
    int64_t length, units_per_em;
};

/* What Windows has had of a family. Depths are positive. */
struct win_survey {
    struct peak ascent, depth;
    struct peak shown_top, shown_depth; /* as much of the glyphs as was not clipped */
    struct peak hhea_line;
};

struct family_survey {
    const struct family *family; /* a line group */
    struct win_survey win;
    const struct member *em_box; /* the CJK face that has one, or NULL */
    int64_t cap_height;          /* in the regular face's units; 0 where no face has capitals */
    bool has_device_heights;     /* some face has a VDMX table */
};

/* A request, and what has been found out once about the families that it is for. */
struct metrics_edit {
    const struct metrics_request *request;
    const struct patch_options *options;
    bool line_may_move; /* --allow line-moves */
    /* Whether that may also loosen Windows' line, however far, to cover the glyphs. Under --strict,
     * or beside `still-clipped`, it is there to pass a warning. */
    bool may_loosen;
    const struct roster *faces;
    struct line_groups groups;
    const struct family_survey **surveys;   /* for each of `faces` */
    const struct counterpart *counterparts; /* in the earlier release, for each of `faces` */
    bool *was_uniform;                      /* for each family of the earlier release */
};

/* Whether any option says what the line is to be. */
bool metrics_gives_values(const struct metrics_request *request);
/* Borrows the request, the options and the finished roster. NULL when memory runs out. */
const struct metrics_edit *metrics_prepare(const struct metrics_request *request,
                                           const struct patch_options *options, bool is_strict,
                                           const struct roster *faces, struct arena *arena);
/* Whether a line would move that the user has not said may. */
bool metrics_must_choose_set(const struct metrics_edit *edit, const struct member *face);
static inline const struct family_survey *metrics_survey(const struct metrics_edit *edit,
                                                         const struct member *face)
{
    return edit->surveys[face - edit->faces->members];
}

enum win_source {
    WIN_FROM_GLYPHS, /* as far as Windows' line allows */
    WIN_FROM_RELEASE,
    WIN_LARGEST, /* that the family has */
    WIN_KEPT,    /* by --keep-win */
    WIN_HELD_BY_VDMX
};

enum win_source metrics_win_source(const struct metrics_edit *edit, const struct member *face);
/* What a face of the edit is to have. */
bool metrics_plan(const struct metrics_edit *edit, const struct member *face,
                  struct vertical_metrics *plan, struct report *report);
/* Adds the changes that give the member's `face`, and no other of its font, the planned metrics. */
bool metrics_add_changes(const struct metrics_edit *edit, const struct member *member,
                         struct face *face, struct patch *patch, struct report *report);
/* Warns of glyphs that stay clipped, and of platforms and instances that the plan does not reach.
 */
bool metrics_tell_shortfalls(const struct metrics_edit *edit, const struct member *member,
                             struct face *face, struct report *report);

/* The line, in the regular face's units. */

/* hhea's, or where that is blank, the first that says anything. */
struct line_metrics line_as_it_is(const struct member *face);
/* Whether the face states two lines, and the request does not say which it means. */
bool line_is_in_doubt(const struct metrics_request *request, const struct member *regular);
bool line_choose(const struct metrics_request *request, const struct member *regular,
                 int64_t cap_height, struct line_metrics *line, struct report *report);

/* The win metrics, in the face's own units. */

struct win_survey win_survey(const struct family *family);
/* Whether covering every glyph leaves Windows a line near its old one or `line`, which is the
 * regular face's. */
bool win_can_cover(const struct win_survey *old, const struct family *family,
                   struct line_metrics line);
struct line_metrics win_covering(const struct family_survey *survey, const struct member *face,
                                 struct line_metrics line);
/* Whether the regular face's cover the family, and tighter ones would give Windows the same line.
 */
bool win_of_regular_serves(const struct family *family, struct line_metrics line);
/* The regular face's, scaled to `face`. */
struct line_metrics win_of_regular(const struct family *family, const struct member *face);
/* The largest that the family has now, which clip no face more than it is. */
struct line_metrics win_largest(const struct win_survey *old, int64_t units_per_em);
/* The earlier ones, which have been scaled to the face, widened so as to clip no more than now if
 * that leaves the line as it was. `shared` is NULL unless the whole family is to have the same. */
struct line_metrics win_like(const struct member *face, const struct vertical_metrics *earlier,
                             const struct win_survey *shared);

/* Two heights within a twentieth of the em pass for one line. */
static inline bool is_far_above(int64_t height, int64_t other, int64_t units_per_em)
{
    return (height - other) * 20 > units_per_em;
}

#endif
