/* A face's own axes do not tell it from its siblings: nothing in an upright font says that it has
 * an italic. So a face also gets a position on each registered axis that its family's names use. */
#include "edits/stat/terms.h"

#include "base/font_limits.h"
#include "base/text.h"
#include "family/roster.h"
#include "model/face_records.h"
#include "model/number.h"

#include <stdlib.h>

static bool read_face(struct face *face, struct arena *arena, struct surveyed_face *read,
                      struct report *report)
{
    struct arena scratch = {0};
    struct buffer text = {0};
    struct name_table names = face_names_or_none(face, &scratch);
    names_text(&names, names_preferred_id(&names, NAME_ID_FAMILY), &text);
    read->family =
        text.failed ? NULL : (const char *)arena_copy(arena, text_trim(buffer_span(&text)));
    buffer_free(&text);
    arena_free(&scratch);
    if (!read->family)
        report_no_memory(report);
    return read->family && face_styles_read(face, arena, &read->styles, report);
}

static bool keep(struct style_survey *survey, struct surveyed_face face, struct report *report)
{
    struct surveyed_face *faces =
        arena_grow(&survey->arena, survey->faces, survey->count, sizeof *faces);
    if (!faces)
        return report_no_memory(report);
    survey->faces = faces;
    faces[survey->count++] = face;
    return true;
}

bool style_survey_add(struct style_survey *survey, struct face *face, struct report *report)
{
    struct surveyed_face read;
    return read_face(face, &survey->arena, &read, report) &&
           (!*read.family || !read.styles.count || keep(survey, read, report));
}

bool style_survey_absorb(struct style_survey *survey, struct style_survey *part,
                         struct report *report)
{
    bool ok = true;
    arena_absorb(&survey->arena, &part->arena);
    for (size_t i = 0; ok && i < part->count; i++)
        ok = keep(survey, part->faces[i], report);
    *part = (struct style_survey){0};
    return ok;
}

/* 0 for copies of one face. Any other order will do, as long as that of the files is not it. */
static int compare_faces(const void *left, const void *right)
{
    const struct surveyed_face *one = left, *other = right;
    const struct face_styles *a = &one->styles, *b = &other->styles;
    const int64_t differences[] = {family_name_compare(one->family, other->family),
                                   (int64_t)a->axis_count - (int64_t)b->axis_count,
                                   (int64_t)a->fvar_axis_count - (int64_t)b->fvar_axis_count,
                                   (int64_t)a->count - (int64_t)b->count,
                                   (int64_t)a->weight - b->weight,
                                   (int64_t)a->width - b->width,
                                   (int64_t)a->slant - b->slant};
    for (size_t i = 0; i < COUNT_OF(differences); i++)
        if (differences[i])
            return differences[i] < 0 ? -1 : 1;
    int order = memcmp(a->axes, b->axes, a->axis_count * sizeof *a->axes);
    for (size_t i = 0; !order && i < a->count; i++) {
        order = strcmp(a->items[i].name, b->items[i].name);
        if (!order)
            order = memcmp(a->items[i].positions, b->items[i].positions,
                           a->axis_count * sizeof(int32_t));
    }
    return order;
}

void style_survey_finish(struct style_survey *survey)
{
    size_t kept = 0;
    if (survey->count)
        qsort(survey->faces, survey->count, sizeof *survey->faces, compare_faces);
    for (size_t i = 0; i < survey->count; i++)
        if (!kept || compare_faces(&survey->faces[kept - 1], &survey->faces[i]) != 0)
            survey->faces[kept++] = survey->faces[i];
    survey->count = kept;
}

/* A face, and what its styles' names speak of. */
struct relative {
    const struct face_styles *styles;
    bool has_weight, has_width;
    bool is_italic, is_oblique; /* in all its styles */
    bool has_both_slopes;       /* upright styles and sloped ones */
};

struct relatives {
    struct relative *items; /* the face itself comes first */
    size_t count;
};

static struct relative relative_of(const struct face_styles *styles)
{
    struct relative relative = {styles};
    size_t italic = 0, sloped = 0;
    for (size_t i = 0; i < styles->count; i++) {
        struct style_meaning meaning = style_meaning(span_of_string(styles->items[i].name));
        relative.has_weight |= meaning.weight.usual != 0;
        relative.has_width |= meaning.width.usual != 0;
        italic += meaning.is_italic;
        sloped += style_is_sloped(meaning);
    }
    relative.is_italic = sloped == styles->count && italic;
    relative.is_oblique = sloped == styles->count && !italic;
    relative.has_both_slopes = sloped && sloped < styles->count;
    return relative;
}

static int compare_family(const void *family, const void *face)
{
    return family_name_compare(family, ((const struct surveyed_face *)face)->family);
}

static bool find_relatives(const struct surveyed_face *own, const struct style_survey *survey,
                           struct arena *arena, struct relatives *family, struct report *report)
{
    size_t first =
        lower_bound(own->family, survey->faces, survey->count, sizeof *own, compare_family);
    size_t end = first, style_count = own->styles.count;
    for (; end < survey->count && !family_name_compare(survey->faces[end].family, own->family);
         end++)
        if (compare_faces(&survey->faces[end], own) != 0)
            style_count += survey->faces[end].styles.count;
    if (style_count > LIMIT_LIST_RECORDS)
        report_error(report, "limit-exceeded",
                     "STAT is built for a family of at most %d styles; give fewer fonts",
                     LIMIT_LIST_RECORDS);
    else if (!(family->items = arena_alloc(arena, end - first + 1, sizeof *family->items)))
        report_no_memory(report);
    if (!family->items)
        return false;
    family->items[family->count++] = relative_of(&own->styles);
    for (size_t i = first; i < end; i++)
        if (compare_faces(&survey->faces[i], own) != 0)
            family->items[family->count++] = relative_of(&survey->faces[i].styles);
    return true;
}

static size_t find_axis(const struct design_axis *axes, size_t count, uint32_t tag)
{
    size_t index = 0;
    while (index < count && axes[index].tag != tag)
        index++;
    return index;
}

size_t design_find_axis(const struct design *design, uint32_t tag)
{
    return find_axis(design->axes, design->axis_count, tag);
}

static bool share_axes(const struct face_styles *a, const struct face_styles *b)
{
    bool is_shared = a->axis_count == b->axis_count && a->fvar_axis_count == b->fvar_axis_count;
    for (size_t i = 0; is_shared && i < a->axis_count; i++)
        is_shared = find_axis(b->axes, b->axis_count, a->axes[i].tag) < b->axis_count;
    return is_shared;
}

/* Those whose positions can be compared with the face's own. */
static bool is_comparable(const struct relatives *family, size_t index)
{
    const struct relative *own = family->items, *other = &family->items[index];
    return share_axes(own->styles, other->styles) && own->has_both_slopes == other->has_both_slopes;
}

static bool needs_axis(const struct relatives *family, const struct face_stat *former, uint32_t tag)
{
    const struct relative *own = family->items;
    struct relative any = {0};
    for (size_t i = 0; i < family->count; i++) {
        any.has_weight |= family->items[i].has_weight && is_comparable(family, i);
        any.has_width |= family->items[i].has_width && is_comparable(family, i);
        any.is_italic |= family->items[i].is_italic;
        any.is_oblique |= family->items[i].is_oblique;
    }
    /* A font that is built alone keeps its place beside an italic that was not given. */
    bool had_it = stat_find_axis(&former->table, tag) < former->table.axis_count;
    if (tag == AXIS_WEIGHT)
        return had_it || any.has_weight || !own->styles->is_variable;
    if (tag == AXIS_WIDTH)
        return had_it || any.has_width;
    if (own->has_both_slopes)
        return false;
    return tag == AXIS_ITALIC ? had_it || any.is_italic || any.is_oblique
                              : any.is_italic && any.is_oblique;
}

/* Oblique stands for Italic, unless the family has both. */
static int32_t added_position(const struct relative *face, uint32_t tag, bool has_added_slant)
{
    if (tag == AXIS_ITALIC)
        return face->is_italic || (face->is_oblique && !has_added_slant) ? FIXED_ONE : 0;
    if (tag == AXIS_SLANT)
        return face->is_oblique ? face->styles->slant : 0;
    return tag == AXIS_WEIGHT ? face->styles->weight : face->styles->width;
}

static bool gather_axes(const struct relatives *family, const struct face_stat *former,
                        struct arena *arena, struct design *design, struct report *report)
{
    static const uint32_t added[] = {AXIS_WIDTH, AXIS_WEIGHT, AXIS_ITALIC, AXIS_SLANT};
    const struct face_styles *own = family->items->styles;
    struct design_axis *axes = arena_alloc(arena, own->axis_count + COUNT_OF(added), sizeof *axes);
    if (!axes)
        return report_no_memory(report);
    memcpy(axes, own->axes, own->axis_count * sizeof *axes);
    *design = (struct design){axes, own->axis_count, own->fvar_axis_count};
    for (size_t i = 0; i < own->axis_count; i++)
        if (design_find_axis(design, axes[i].tag) != i)
            return report_error(report, "cannot-derive",
                                "STAT cannot be built, since fvar has two axes %s; give one "
                                "another tag in the font's source",
                                tag_text(axes[i].tag).text);
    for (size_t i = 0; i < COUNT_OF(added); i++)
        if (design_find_axis(design, added[i]) == design->axis_count &&
            needs_axis(family, former, added[i]))
            axes[design->axis_count++] = (struct design_axis){added[i]};
    return design->axis_count <= MOST_STAT_AXES ||
           report_error(report, "limit-exceeded",
                        "STAT is built for at most %d axes; write it in a patch", MOST_STAT_AXES);
}

static void place_style(const struct design *design, const struct relative *face, size_t style,
                        int32_t *positions)
{
    const struct face_styles *styles = face->styles;
    size_t slant = design_find_axis(design, AXIS_SLANT);
    bool has_added_slant = slant >= styles->axis_count && slant < design->axis_count;
    for (size_t axis = 0; axis < design->axis_count; axis++) {
        uint32_t tag = design->axes[axis].tag;
        size_t its = find_axis(styles->axes, styles->axis_count, tag);
        positions[axis] = its < styles->axis_count ? styles->items[style].positions[its]
                                                   : added_position(face, tag, has_added_slant);
    }
}

static bool gather_styles(const struct relatives *family, struct arena *arena,
                          struct design *design)
{
    struct placed_style *styles = NULL;
    for (size_t i = 0; i < family->count; i++) {
        const struct relative *face = &family->items[i];
        for (size_t style = 0; is_comparable(family, i) && style < face->styles->count; style++) {
            int32_t *positions = arena_alloc(arena, design->axis_count, sizeof *positions);
            styles = arena_grow(arena, styles, design->style_count, sizeof *styles);
            if (!positions || !styles)
                return false;
            place_style(design, face, style, positions);
            styles[design->style_count++] =
                (struct placed_style){face->styles->items[style].name, positions};
        }
    }
    design->styles = styles;
    design->own_count = family->items->styles->count;
    return true;
}

static bool gather_former_terms(const struct face_stat *former, struct arena *arena,
                                struct design *design)
{
    struct term *terms = arena_alloc(arena, former->table.value_count, sizeof *terms);
    struct buffer text = {.failed = !terms};
    for (size_t i = 0; !text.failed && i < former->table.value_count; i++) {
        const struct stat_value *value = &former->values[i];
        buffer_truncate(&text, 0);
        if (value->position_count != 1 ||
            stat_position(value, 0).axis >= former->table.axis_count ||
            !names_text(&former->names, value->name_id, &text))
            continue;
        struct stat_position position = stat_position(value, 0);
        struct term term = {design_find_axis(design, stat_axis(&former->table, position.axis).tag),
                            position.value, arena_string(arena, buffer_string(&text))};
        text.failed |= !term.word;
        terms[design->former_count++] = term;
    }
    design->former = terms;
    bool ok = !text.failed;
    buffer_free(&text);
    return ok;
}

static bool refuse_styleless(const struct face_styles *styles, struct report *report)
{
    if (!styles->axis_count)
        return report_error(report, "cannot-derive",
                            "STAT cannot be built, since fvar is damaged, or has more than %d axes "
                            "or %d instances; write STAT in a patch",
                            MOST_STAT_AXES, MOST_NAMED_INSTANCES);
    return report_error(report, "cannot-derive",
                        "STAT cannot be built, since the font has no named instance to tell the "
                        "words for its axis %s; add instances to fvar, or write STAT in a patch",
                        tag_text(styles->axes->tag).text);
}

bool design_gather(struct face *face, const struct style_survey *survey,
                   const struct face_stat *former, struct arena *arena, struct design *design,
                   struct report *report)
{
    struct surveyed_face own;
    struct relatives family = {0};
    if (!read_face(face, arena, &own, report))
        return false;
    if (!own.styles.count)
        return refuse_styleless(&own.styles, report);
    if (!find_relatives(&own, survey ? survey : &(struct style_survey){0}, arena, &family,
                        report) ||
        !gather_axes(&family, former, arena, design, report))
        return false;
    return (gather_styles(&family, arena, design) && gather_former_terms(former, arena, design)) ||
           report_no_memory(report);
}
