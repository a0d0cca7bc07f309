#include "measure/axes.h"

#include "base/text.h"
#include "model/number.h"

#include <stdlib.h>

bool face_design_space(struct face *face, struct arena *arena, struct design_space *space,
                       struct report *report)
{
    *space = (struct design_space){0};
    struct span bytes;
    struct name_table names;
    if (!face_has_table(face, TAG_FVAR))
        return true;
    if (!face_table(face, TAG_FVAR, &bytes, report) || !face_names(face, arena, &names, report))
        return false;
    fvar_parse(bytes, &space->fvar);
    size_t count = space->fvar.instance_count;
    count = count < MOST_NAMED_INSTANCES ? count : MOST_NAMED_INSTANCES;
    space->instances = arena_alloc(arena, count, sizeof *space->instances);
    struct buffer text = {.failed = !space->instances};
    while (!text.failed && space->count < count) {
        buffer_truncate(&text, 0);
        names_text(&names, fvar_instance(&space->fvar, space->count).subfamily_name_id, &text);
        struct span name = text_trim(buffer_span(&text));
        const char *kept = (const char *)arena_copy(arena, name);
        text.failed |= !kept;
        if (kept)
            space->instances[space->count++] = (struct named_instance){kept, style_meaning(name)};
    }
    bool ok = !text.failed || report_no_memory(report);
    buffer_free(&text);
    return ok;
}

size_t default_instance(const struct design_space *space)
{
    size_t index = 0;
    while (index < space->count && !fvar_instance(&space->fvar, index).is_default)
        index++;
    return index;
}

bool instance_position(const struct design_space *space, size_t instance, uint32_t tag,
                       int32_t *position)
{
    for (size_t axis = 0; axis < space->fvar.axis_count; axis++) {
        if (fvar_axis(&space->fvar, axis).tag == tag) {
            *position = fvar_coordinate(&space->fvar, instance, axis);
            return true;
        }
    }
    return false;
}

static bool is_understood(struct style_meaning meaning)
{
    return meaning.has_known_word && !meaning.has_unknown_word && !meaning.is_contradictory;
}

struct word_class meant_weight(struct style_meaning meaning)
{
    if (meaning.weight.usual && !meaning.is_contradictory)
        return meaning.weight;
    return is_understood(meaning) ? regular_weight : (struct word_class){0};
}

const char *axis_exceeded_range(struct fvar_axis axis)
{
    switch (axis.tag) {
    case AXIS_WEIGHT:
        return axis.min < FIXED_ONE || axis.max > 1000 * FIXED_ONE ? "1 to 1000" : NULL;
    case AXIS_WIDTH:
    case AXIS_OPTICAL_SIZE:
        return axis.min <= 0 ? "only values above 0" : NULL;
    case AXIS_SLANT:
        return axis.min <= -90 * FIXED_ONE || axis.max >= 90 * FIXED_ONE
                   ? "only values between -90 and 90"
                   : NULL;
    case AXIS_ITALIC:
        return axis.min < 0 || axis.max > FIXED_ONE ? "0 to 1" : NULL;
    default:
        return NULL;
    }
}

/* Each gives 1 where an instance's words fit its position, -1 where no designer who used the
 * registered scale would have put it there, and otherwise 0. */

static int judge_weight(struct style_meaning meaning, int position)
{
    int usual = meant_weight(meaning).usual, distance = abs(position - usual);
    if (!usual)
        return 0;
    /* Thin stems have about as many units as thin weights have points. */
    return distance > 150 ? -1 : distance <= 50 && usual >= 300;
}

static int judge_width(struct style_meaning meaning, int position)
{
    if (!meaning.width.usual && !is_understood(meaning))
        return 0;
    if (!meaning.width.usual)
        return position < 50 || position > 200 ? -1 : position == 100;
    bool fits = meaning.width.usual < WIDTH_NORMAL ? position >= 10 && position <= 100
                                                   : position >= 100 && position <= 300;
    return fits ? 1 : -1;
}

static int judge(uint32_t tag, struct style_meaning meaning, int32_t position)
{
    if (tag == AXIS_WEIGHT)
        return judge_weight(meaning, position / FIXED_ONE);
    if (tag == AXIS_WIDTH)
        return judge_width(meaning, position / FIXED_ONE);
    return style_is_sloped(meaning) ? (position < 0) - (position > 0) : 0;
}

static bool range_looks_private(struct fvar_axis axis)
{
    int32_t step = 50 * FIXED_ONE;
    if (axis.tag == AXIS_WEIGHT)
        return axis.max < 300 * FIXED_ONE && (axis.min % step || axis.max % step);
    if (axis.tag == AXIS_WIDTH)
        return axis.default_value < 25 * FIXED_ONE || axis.default_value > 300 * FIXED_ONE;
    return axis.min < axis.max && axis.min >= -FIXED_ONE && axis.max <= FIXED_ONE;
}

bool axis_is_private(const struct design_space *space, struct fvar_axis axis, size_t *witness)
{
    *witness = SIZE_MAX;
    if (axis.tag != AXIS_WEIGHT && axis.tag != AXIS_WIDTH && axis.tag != AXIS_SLANT)
        return false;
    int balance = 0;
    for (size_t i = 0; i < space->count; i++) {
        int32_t position = 0;
        instance_position(space, i, axis.tag, &position);
        int verdict = judge(axis.tag, space->instances[i].meaning, position);
        balance += verdict;
        if (verdict < 0 && *witness == SIZE_MAX)
            *witness = i;
    }
    return balance ? balance < 0 : range_looks_private(axis);
}

bool axis_is_sound(const struct design_space *space, struct fvar_axis axis)
{
    return axis.min <= axis.default_value && axis.default_value <= axis.max &&
           !axis_exceeded_range(axis) && !axis_is_private(space, axis, &(size_t){0});
}
