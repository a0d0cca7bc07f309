/* A face's three sets of vertical metrics, and what each platform makes of them. */
#ifndef OTMETA_MEASURE_VERTICAL_H
#define OTMETA_MEASURE_VERTICAL_H

#include "model/font.h"

enum {
    OS2_VERSION_WITH_USE_TYPO = 4
};

enum metric_set {
    SET_HHEA,
    SET_TYPO,
    SET_WIN,
    SET_COUNT
};

struct metric_set_fields {
    const char *name;
    const struct field *ascender, *descender, *gap; /* win has no gap */
};

extern const struct metric_set_fields metric_sets[SET_COUNT];

/* Up is positive, so win's descender is minus usWinDescent. All 0 where the face lacks the set. */
struct line_metrics {
    bool present;
    int64_t ascender, descender, gap;
};

struct vertical_metrics {
    int64_t units_per_em; /* above 0 */
    struct line_metrics sets[SET_COUNT];
    bool use_typo;
};

bool face_line_metrics(struct face *face, enum metric_set set, struct line_metrics *line,
                       struct report *report);
bool face_vertical_metrics(struct face *face, struct vertical_metrics *metrics,
                           struct report *report);
/* In a CJK font, such typo metrics are the ideographic em box. */
bool typo_spans_em(const struct vertical_metrics *metrics);
int64_t line_total(struct line_metrics line);
/* Whether `line` reaches at least as high and as low as `box`. */
bool line_covers(struct line_metrics line, struct line_metrics box);
/* `value * to / from`, with halves rounded away from zero. */
int64_t rescale(int64_t value, int64_t from, int64_t to);
/* Faces on different ems may each have rounded by less than a unit of their own. */
bool is_same_length(int64_t a, int64_t a_em, int64_t b, int64_t b_em);

enum text_system {
    SYSTEM_APPLE,
    SYSTEM_GDI,
    SYSTEM_DIRECTWRITE,
    SYSTEM_FREETYPE,
    SYSTEM_COUNT
};

struct text_system_names {
    const char *key;   /* in JSON */
    const char *label; /* for people */
};

extern const struct text_system_names text_systems[SYSTEM_COUNT];

/* The set whose total is the system's line height. The face may lack it. */
enum metric_set system_metric_set(const struct vertical_metrics *metrics, enum text_system system);
/* Its ascender, descender and gap. Under a taller hhea, Windows keeps the win metrics and takes the
 * rest as a gap. */
struct line_metrics system_line(const struct vertical_metrics *metrics, enum text_system system);
/* Two kinds of program on Linux that depart from FreeType's line. */
int64_t pango_line_height(const struct vertical_metrics *metrics);
int64_t firefox_line_height(const struct vertical_metrics *metrics);

/* With at most one decimal: `116.4` and `116.4%`. */
struct percent {
    char number[24], text[25];
};

struct percent percent_of_em(int64_t length, int64_t units_per_em);

struct cap_room {
    int64_t above, below;
};

/* With half of the gap on each side, as in a browser. */
struct cap_room cap_room(struct line_metrics line, int64_t cap_height);

/* Warns of an MVAR or VDMX that can take the place of these metrics. */
bool face_warn_of_overrides(struct face *face, struct report *report);
/* Of the MVAR alone. */
bool face_warn_of_varied_line(struct face *face, struct report *report);

#endif
