#include "edits/survey.h"

#include "base/text.h"
#include "model/style_link.h"

#include <stdlib.h>

static uint64_t distance(struct face *face, const struct field *field, int64_t usual)
{
    int64_t value;
    return face_number(face, field, &value) ? (uint64_t)llabs(value - usual) : 0;
}

/* Slope counts most, then width, then weight. Some families flag every face as regular, so the
 * style's name settles what is left. No vertical metric counts: a second run must pick the same. */
static uint64_t irregularity(struct face *face, const char *style_name)
{
    enum style style = face_style(face);
    bool is_slanted = style_is_italic(style) || distance(face, POST_italicAngle, 0);
    bool is_named_regular = style_named(span_of_string(style_name)) == STYLE_REGULAR;
    return (uint64_t)is_slanted << 34 | distance(face, OS2_usWidthClass, 5) << 18 |
           distance(face, OS2_usWeightClass, 400) << 2 | (uint64_t)style_is_bold(style) << 1 |
           !is_named_regular;
}

static bool find_reach(struct surveyed_face *surveyed, struct measure *measure,
                       struct report *report)
{
    const struct glyph_reach *reaches;
    size_t count;
    if (!measure_reaches(measure, &reaches, &count, report))
        return false;
    for (size_t glyph = 0; glyph < count; glyph++) {
        if (reaches[glyph].top > surveyed->top)
            surveyed->top = reaches[glyph].top;
        if (reaches[glyph].bottom < surveyed->bottom)
            surveyed->bottom = reaches[glyph].bottom;
    }
    return true;
}

/* Copies the face's strings, and takes its sample. */
static bool keep(struct survey *survey, struct surveyed_face *face, struct report *report)
{
    struct surveyed_face kept = *face;
    const char **strings[] = {&kept.key.family, &kept.key.member, &kept.key.style, &kept.path};
    for (size_t i = 0; i < COUNT_OF(strings); i++) {
        *strings[i] = arena_string(&survey->arena, *strings[i]);
        if (!*strings[i])
            return report_no_memory(report);
    }
    struct surveyed_face *faces =
        arena_grow(&survey->arena, survey->faces, survey->face_count, sizeof *faces);
    if (!faces)
        return report_no_memory(report);
    survey->faces = faces;
    faces[survey->face_count++] = kept;
    face->sample = (struct sample){0};
    return true;
}

static bool identify(struct face *face, struct arena *arena, struct surveyed_face *surveyed,
                     struct report *report)
{
    *surveyed = (struct surveyed_face){.path = font_name(face_font(face)),
                                       .index = face_index(face),
                                       .in_collection = font_is_collection(face_font(face))};
    return face_family_key(face, arena, &surveyed->key, report);
}

bool survey_add(struct survey *survey, struct face *face, struct measure *measure, bool with_sample,
                struct report *report)
{
    struct arena scratch = {0};
    struct surveyed_face surveyed;
    bool ok = identify(face, &scratch, &surveyed, report) && face_load_headers(face, report) &&
              face_vertical_metrics(face, &surveyed.metrics, report) &&
              find_reach(&surveyed, measure, report) &&
              (!with_sample || measure_sample(measure, &surveyed.sample, report));
    if (ok) {
        surveyed.irregularity = irregularity(face, surveyed.key.style);
        ok = keep(survey, &surveyed, report);
    }
    buffer_free(&surveyed.sample.steps);
    arena_free(&scratch);
    return ok;
}

bool survey_absorb(struct survey *survey, struct survey *part, struct report *report)
{
    for (size_t i = 0; i < part->face_count; i++)
        if (!keep(survey, &part->faces[i], report))
            return false;
    return true;
}

static int compare_faces(const void *left, const void *right)
{
    const struct surveyed_face *a = left, *b = right;
    int order = family_key_compare(a->key, b->key);
    order = order ? order : strcmp(a->path, b->path);
    return order ? order : (a->index > b->index) - (a->index < b->index);
}

static void join_family(struct surveyed_family *family, struct surveyed_face *face)
{
    if (family->face_count == 0)
        *family = (struct surveyed_family){face, 0, face, face, face};
    family->face_count++;
    face->family = family;
    int64_t em = face->metrics.units_per_em;
    if (face->irregularity < family->regular->irregularity)
        family->regular = face;
    if (face->top * family->highest->metrics.units_per_em > family->highest->top * em)
        family->highest = face;
    if (face->bottom * family->lowest->metrics.units_per_em < family->lowest->bottom * em)
        family->lowest = face;
}

bool survey_finish(struct survey *survey, struct report *report)
{
    struct surveyed_face *faces = survey->faces;
    if (survey->face_count == 0)
        return true;
    survey->families = arena_alloc(&survey->arena, survey->face_count, sizeof *survey->families);
    if (!survey->families)
        return report_no_memory(report);
    qsort(faces, survey->face_count, sizeof *faces, compare_faces);
    for (size_t i = 0; i < survey->face_count; i++) {
        if (i == 0 || !family_key_same_family(faces[i - 1].key, faces[i].key))
            survey->family_count++;
        join_family(&survey->families[survey->family_count - 1], &faces[i]);
    }
    return true;
}

void survey_free(struct survey *survey)
{
    for (size_t i = 0; i < survey->face_count; i++)
        buffer_free(&survey->faces[i].sample.steps);
    arena_free(&survey->arena);
    *survey = (struct survey){0};
}

enum lookup survey_find(const struct survey *survey, struct face *face,
                        const struct surveyed_face **found, struct report *report)
{
    struct arena scratch = {0};
    struct surveyed_face wanted;
    bool ok = identify(face, &scratch, &wanted, report);
    *found = NULL;
    if (ok && survey->face_count)
        *found = bsearch(&wanted, survey->faces, survey->face_count, sizeof wanted, compare_faces);
    arena_free(&scratch);
    if (!ok)
        return LOOKUP_FAILED;
    return *found ? LOOKUP_FOUND : LOOKUP_ABSENT;
}

bool surveyed_face_is_copy(const struct surveyed_face *face)
{
    return face != face->family->faces && family_key_compare(face[-1].key, face->key) == 0;
}

size_t family_member_count(const struct surveyed_family *family)
{
    size_t count = 0;
    for (size_t i = 0; i < family->face_count; i++)
        count += !surveyed_face_is_copy(&family->faces[i]);
    return count;
}

static int64_t scale_up(int64_t length, int64_t from, int64_t to)
{
    return (length * to + from - 1) / from;
}

struct line_metrics family_box(const struct surveyed_family *family, int64_t units_per_em)
{
    const struct surveyed_face *highest = family->highest, *lowest = family->lowest;
    return (struct line_metrics){
        .present = true,
        .ascender = scale_up(highest->top, highest->metrics.units_per_em, units_per_em),
        .descender = -scale_up(-lowest->bottom, lowest->metrics.units_per_em, units_per_em)};
}

/* Faces of different scales may each have rounded by a unit of their own. */
static bool is_same_length(int64_t a, int64_t a_em, int64_t b, int64_t b_em)
{
    return a_em == b_em ? a == b : llabs(a * b_em - b * a_em) < a_em + b_em;
}

static bool are_same_metrics(const struct vertical_metrics *a, const struct vertical_metrics *b)
{
    int64_t a_em = a->units_per_em, b_em = b->units_per_em;
    for (enum metric_set set = 0; set < SET_COUNT; set++) {
        struct line_metrics of_a = a->sets[set], of_b = b->sets[set];
        if (!is_same_length(of_a.ascender, a_em, of_b.ascender, b_em) ||
            !is_same_length(of_a.descender, a_em, of_b.descender, b_em) ||
            !is_same_length(of_a.gap, a_em, of_b.gap, b_em))
            return false;
    }
    return a->use_typo == b->use_typo;
}

bool family_is_uniform(const struct surveyed_family *family)
{
    for (size_t i = 0; i < family->face_count; i++)
        if (!are_same_metrics(&family->faces[i].metrics, &family->regular->metrics))
            return false;
    return true;
}
