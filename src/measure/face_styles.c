#include "measure/face_styles.h"

#include "base/text.h"
#include "model/face_records.h"
#include "model/number.h"
#include "tables/classes.h"

/* The face's fields and its style's name place it on these, whatever its STAT says. */
static bool is_told_by_fields(uint32_t tag)
{
    return tag == AXIS_WEIGHT || tag == AXIS_WIDTH || tag == AXIS_ITALIC || tag == AXIS_SLANT;
}

static void read_axes(const struct fvar *fvar, const struct face_stat *stat,
                      struct face_styles *styles)
{
    for (size_t i = 0; i < fvar->axis_count; i++)
        styles->axes[styles->axis_count++] =
            (struct design_axis){fvar_axis(fvar, i).tag, fvar_axis(fvar, i).default_value};
    styles->fvar_axis_count = styles->axis_count;
    for (size_t i = 0; i < stat->table.axis_count; i++) {
        uint32_t tag = stat_axis(&stat->table, i).tag;
        if (stat->places[i].fvar_axis == SIZE_MAX && stat->places[i].is_known &&
            !is_told_by_fields(tag) && stat_find_axis(&stat->table, tag) == i)
            styles->axes[styles->axis_count++] =
                (struct design_axis){tag, stat->places[i].position};
    }
}

static bool add_style(struct face_styles *styles, const char *name, const struct fvar *fvar,
                      size_t instance, struct arena *arena)
{
    int32_t *positions = arena_alloc(arena, styles->axis_count, sizeof *positions);
    for (size_t i = 0; positions && i < styles->axis_count; i++)
        positions[i] = instance != STAT_OF_FACE && i < fvar->axis_count
                           ? fvar_coordinate(fvar, instance, i)
                           : styles->axes[i].default_value;
    struct placed_style style = {arena_string(arena, name), positions};
    styles->items[styles->count++] = style;
    return style.name && style.positions;
}

/* A default that is no instance may still have its weight in the face's own style. Regular tells
 * nothing there: it is the Subfamily of many a default Thin. */
static bool default_is_another_style(const struct design_space *space, struct span style)
{
    struct word_class weight = style_meaning(style).weight;
    struct fvar_axis axis;
    bool is_new = space->count && weight.usual && fvar_find_axis(&space->fvar, AXIS_WEIGHT, &axis);
    for (size_t i = 0; is_new && i < space->count; i++) {
        int32_t position = 0;
        instance_position(space, i, AXIS_WEIGHT, &position);
        is_new = position != axis.default_value &&
                 space->instances[i].meaning.weight.usual != weight.usual;
    }
    return is_new;
}

const char *unsaid_slope(const struct design_space *space, struct span style)
{
    struct style_meaning meaning = style_meaning(style);
    for (size_t i = 0; i < space->count; i++)
        if (style_is_sloped(space->instances[i].meaning))
            return NULL;
    if (!space->count || !style_is_sloped(meaning))
        return NULL;
    return meaning.is_italic ? "Italic" : "Oblique";
}

static bool read_styles(const struct design_space *space, const char *own_style,
                        struct face_styles *styles, struct arena *arena)
{
    const char *slope = unsaid_slope(space, span_of_string(own_style));
    struct buffer name = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < space->count; i++) {
        buffer_truncate(&name, 0);
        buffer_append_string(&name, space->instances[i].name);
        if (slope && name.size)
            buffer_printf(&name, " %s", slope);
        ok = !name.failed && add_style(styles, buffer_string(&name), &space->fvar, i, arena);
    }
    buffer_free(&name);
    bool has_own =
        !styles->is_variable || default_is_another_style(space, span_of_string(own_style));
    return ok && (!has_own || add_style(styles, own_style, &space->fvar, STAT_OF_FACE, arena));
}

static bool read_face(struct face *face, struct arena *scratch, struct arena *arena,
                      struct face_styles *styles, struct report *report)
{
    struct design_space space;
    struct face_stat stat;
    if (!face_design_space(face, scratch, &space, report) ||
        !face_stat_read(face, scratch, &stat, report))
        return false;
    if (space.fvar.axis_count > MOST_STAT_AXES || space.count < space.fvar.instance_count ||
        (styles->is_variable && !space.fvar.axis_count))
        return true;
    struct name_table names = face_names_or_none(face, scratch);
    struct buffer text = {0};
    names_text(&names, names_preferred_id(&names, NAME_ID_SUBFAMILY), &text);
    const char *own_style =
        text.failed ? NULL : (const char *)arena_copy(scratch, text_trim(buffer_span(&text)));
    buffer_free(&text);
    styles->axes =
        arena_alloc(arena, space.fvar.axis_count + stat.table.axis_count, sizeof *styles->axes);
    styles->items = arena_alloc(arena, space.count + 1, sizeof *styles->items);
    if (!own_style || !styles->axes || !styles->items)
        return report_no_memory(report);
    read_axes(&space.fvar, &stat, styles);
    return read_styles(&space, own_style, styles, arena) || report_no_memory(report);
}

bool face_styles_read(struct face *face, struct arena *arena, struct face_styles *styles,
                      struct report *report)
{
    int64_t weight = face_number_or(face, OS2_usWeightClass, 0);
    if (weight < 1 || weight > 1000)
        weight = style_is_bold(face_style(face)) ? WEIGHT_BOLD : WEIGHT_REGULAR;
    *styles = (struct face_styles){
        .is_variable = face_has_table(face, TAG_FVAR),
        .weight = (int32_t)weight * FIXED_ONE,
        .width = width_class_position(face_number_or(face, OS2_usWidthClass, WIDTH_NORMAL)),
        .slant = (int32_t)face_number_or(face, POST_italicAngle, 0)};
    struct arena scratch = {0};
    bool ok = read_face(face, &scratch, arena, styles, report);
    arena_free(&scratch);
    return ok;
}
