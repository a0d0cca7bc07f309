#include "measure/charstring.h"

#include <math.h>
#include <stdlib.h>

enum {
    ONE = 0x10000, /* operands are 16.16 */
    MOST_OPERANDS = 48,
    MOST_CALL_DEPTH = 10,
    /* Routines that call each other could otherwise keep a short charstring running for ever. */
    MOST_BYTES_RUN = 1 << 16
};

enum operation {
    HSTEM = 1,
    VSTEM = 3,
    VMOVETO = 4,
    RLINETO = 5,
    HLINETO = 6,
    VLINETO = 7,
    RRCURVETO = 8,
    CALLSUBR = 10,
    RETURN = 11,
    ESCAPE = 12,
    ENDCHAR = 14,
    HSTEMHM = 18,
    HINTMASK = 19,
    CNTRMASK = 20,
    RMOVETO = 21,
    HMOVETO = 22,
    VSTEMHM = 23,
    RCURVELINE = 24,
    RLINECURVE = 25,
    VVCURVETO = 26,
    HHCURVETO = 27,
    SHORT_INTEGER = 28,
    CALLGSUBR = 29,
    VHCURVETO = 30,
    HVCURVETO = 31,
    /* These follow ESCAPE. */
    HFLEX = 34,
    FLEX = 35,
    HFLEX1 = 36,
    FLEX1 = 37
};

/* The pen's position and reach along x or y. The reach is empty while `low` is above `high`. */
struct axis {
    int64_t at, low, high;
};

struct pen {
    struct axis x, y;
    bool has_just_moved;
    size_t stems;
};

static inline void reach(struct axis *axis, int64_t position)
{
    axis->low = position < axis->low ? position : axis->low;
    axis->high = position > axis->high ? position : axis->high;
}

static inline void step(struct axis *axis, int64_t distance)
{
    axis->at += distance;
    reach(axis, axis->at);
}

/* Reaches the places where a curve, which ends at the pen, turns round. */
static void reach_turns(struct axis *axis, int64_t first, int64_t second, int64_t third)
{
    int64_t start = axis->at - first - second - third;
    double a = (double)(first - 2 * second + third), b = (double)(second - first);
    double c = (double)first, square = b * b - a * c;
    if (square < 0)
        return;
    double q = -b - copysign(sqrt(square), b);
    const double turns[] = {a != 0 ? q / a : 0, q != 0 ? c / q : 0};
    for (size_t i = 0; i < COUNT_OF(turns); i++) {
        double t = turns[i];
        if (t > 0 && t < 1)
            reach(axis, start + llround(((a * t + 3 * b) * t + 3 * c) * t));
    }
}

static inline void bend(struct axis *axis, int64_t first, int64_t second, int64_t third)
{
    int64_t one = axis->at + first, two = one + second;
    step(axis, first + second + third);
    if (one < axis->low || one > axis->high || two < axis->low || two > axis->high)
        reach_turns(axis, first, second, third);
}

static inline void line(struct pen *pen, int64_t dx, int64_t dy)
{
    step(&pen->x, dx);
    step(&pen->y, dy);
}

static inline void curve(struct pen *pen, const int32_t *steps)
{
    bend(&pen->x, steps[0], steps[2], steps[4]);
    bend(&pen->y, steps[1], steps[3], steps[5]);
}

static bool draw_lines(struct pen *pen, const int32_t *steps, size_t count)
{
    for (size_t i = 0; i + 2 <= count; i += 2)
        line(pen, steps[i], steps[i + 1]);
    return count % 2 == 0;
}

static bool draw_curves(struct pen *pen, const int32_t *steps, size_t count)
{
    for (size_t i = 0; i + 6 <= count; i += 6)
        curve(pen, steps + i);
    return count % 6 == 0;
}

static bool draw_stairs(struct axis *along, struct axis *across, const int32_t *steps, size_t count)
{
    for (size_t i = 0; i < count; i++)
        step(i % 2 ? across : along, steps[i]);
    return true;
}

/* Curves that start and end level, or that start and end upright. */
static bool draw_waves(struct pen *pen, bool is_level, const int32_t *steps, size_t count)
{
    struct axis *along = is_level ? &pen->x : &pen->y, *across = is_level ? &pen->y : &pen->x;
    for (size_t i = count % 2; i + 4 <= count; i += 4) {
        bend(along, steps[i], steps[i + 2 - is_level], steps[i + 3]);
        bend(across, i == 1 ? steps[0] : 0, steps[i + 1 + is_level], 0);
    }
    return count >= 4 && count % 4 < 2;
}

/* Curves that each turn from level to upright, or back. */
static bool draw_corners(struct pen *pen, bool is_level, const int32_t *steps, size_t count)
{
    for (size_t i = 0; i + 4 <= count; i += 4, is_level = !is_level) {
        int32_t last = count - i == 5 ? steps[i + 4] : 0;
        bend(is_level ? &pen->x : &pen->y, steps[i], steps[i + 2 - is_level], last);
        bend(is_level ? &pen->y : &pen->x, 0, steps[i + 1 + is_level], steps[i + 3]);
    }
    return count >= 4 && count % 4 < 2;
}

/* A move alone leaves no ink. */
static void put_down(struct pen *pen)
{
    if (pen->has_just_moved)
        line(pen, 0, 0);
    pen->has_just_moved = false;
}

static bool draw(struct pen *pen, unsigned operation, const int32_t *steps, size_t count)
{
    put_down(pen);
    switch (count ? operation : 0) {
    case RLINETO:
        return draw_lines(pen, steps, count);
    case HLINETO:
        return draw_stairs(&pen->x, &pen->y, steps, count);
    case VLINETO:
        return draw_stairs(&pen->y, &pen->x, steps, count);
    case RRCURVETO:
        return draw_curves(pen, steps, count);
    case RCURVELINE:
        return count >= 8 && draw_curves(pen, steps, count - 2) &&
               draw_lines(pen, steps + count - 2, 2);
    case RLINECURVE:
        return count >= 8 && draw_lines(pen, steps, count - 6) &&
               draw_curves(pen, steps + count - 6, 6);
    case HHCURVETO:
    case VVCURVETO:
        return draw_waves(pen, operation == HHCURVETO, steps, count);
    case HVCURVETO:
    case VHCURVETO:
        return draw_corners(pen, operation == HVCURVETO, steps, count);
    default:
        return false;
    }
}

/* Two curves, of which the short forms leave out the steps that bring the pen back in line. */
static bool draw_flex(struct pen *pen, unsigned operation, const int32_t *s, size_t count)
{
    put_down(pen);
    int64_t x = pen->x.at, y = pen->y.at;
    if (operation == FLEX && count == 13)
        return draw_curves(pen, s, 12);
    if (operation == HFLEX && count == 7) {
        curve(pen, (const int32_t[]){s[0], 0, s[1], s[2], s[3], 0});
        bend(&pen->x, s[4], s[5], s[6]);
        bend(&pen->y, 0, y - pen->y.at, 0);
    } else if (operation == HFLEX1 && count == 9) {
        curve(pen, (const int32_t[]){s[0], s[1], s[2], s[3], s[4], 0});
        bend(&pen->x, s[5], s[6], s[8]);
        bend(&pen->y, 0, s[7], y - pen->y.at - s[7]);
    } else if (operation == FLEX1 && count == 11) {
        curve(pen, s);
        int64_t dx = pen->x.at + s[6] + s[8] - x, dy = pen->y.at + s[7] + s[9] - y;
        bool is_level = llabs(dx) > llabs(dy);
        bend(&pen->x, s[6], s[8], is_level ? s[10] : -dx);
        bend(&pen->y, s[7], s[9], is_level ? -dy : s[10]);
    } else {
        return false;
    }
    return true;
}

/* One more operand than it needs is the glyph's width. */
static bool move(struct pen *pen, unsigned operation, const int32_t *steps, size_t count)
{
    size_t needed = operation == RMOVETO ? 2 : 1;
    if (count != needed && count != needed + 1)
        return false;
    pen->x.at += operation == VMOVETO ? 0 : steps[count - needed];
    pen->y.at += operation == HMOVETO ? 0 : steps[count - 1];
    pen->has_just_moved = true;
    return true;
}

struct cursor {
    const uint8_t *at, *end;
};

/* Reads the operands up to the next operator. False where there is none, or they are too many. */
static inline bool read_operands(struct cursor *code, int32_t *operands, size_t *count)
{
    const uint8_t *at = code->at, *end = code->end;
    size_t held = *count;
    while (at < end && (*at >= 32 || *at == SHORT_INTEGER)) {
        int32_t first = *at++;
        if (held == MOST_OPERANDS)
            return false;
        if (first >= 32 && first <= 246) {
            operands[held++] = (first - 139) * ONE;
        } else if (first >= 247 && first <= 254 && at < end) {
            int32_t size = (first - 247) % 4 * 256 + *at++ + 108;
            operands[held++] = first < 251 ? size * ONE : -size * ONE;
        } else if (first == SHORT_INTEGER && end - at >= 2) {
            operands[held++] = (int16_t)load_u16(at) * ONE;
            at += 2;
        } else if (first == 255 && end - at >= 4) {
            operands[held++] = (int32_t)load_u32(at);
            at += 4;
        } else {
            return false;
        }
    }
    code->at = at;
    *count = held;
    return at < end;
}

static bool find_routine(const struct routines *routines, int32_t operand, struct cursor *code)
{
    int32_t bias = routines->count < 1240 ? 107 : routines->count < 33900 ? 1131 : 32768;
    int32_t number = operand / ONE + bias;
    if (operand % ONE || number < 0 || (size_t)number >= routines->count)
        return false;
    *code = (struct cursor){routines->bytes + routines->starts[number],
                            routines->bytes + routines->starts[number + 1]};
    return true;
}

/* Runs an operator that takes all the operands. */
static bool operate(struct pen *pen, unsigned operation, const int32_t *operands, size_t count,
                    struct cursor *code)
{
    switch (operation) {
    case HSTEM:
    case VSTEM:
    case HSTEMHM:
    case VSTEMHM:
        pen->stems += count / 2;
        return true;
    case HINTMASK:
    case CNTRMASK:
        pen->stems += count / 2;
        if ((pen->stems + 7) / 8 > (size_t)(code->end - code->at))
            return false;
        code->at += (pen->stems + 7) / 8;
        return true;
    case RMOVETO:
    case HMOVETO:
    case VMOVETO:
        return move(pen, operation, operands, count);
    case ESCAPE:
        return code->at < code->end && draw_flex(pen, *code->at++, operands, count);
    default:
        return draw(pen, operation, operands, count);
    }
}

static bool run(struct pen *pen, struct span charstring, const struct routines *global,
                const struct routines *local)
{
    int32_t operands[MOST_OPERANDS] = {0};
    struct cursor callers[MOST_CALL_DEPTH];
    struct cursor code = {charstring.data, charstring.data + charstring.size};
    size_t count = 0, depth = 0, bytes_run = charstring.size;
    while (bytes_run <= MOST_BYTES_RUN && read_operands(&code, operands, &count)) {
        unsigned operation = *code.at++;
        if (operation == CALLSUBR || operation == CALLGSUBR) {
            if (count == 0 || depth == MOST_CALL_DEPTH)
                return false;
            callers[depth++] = code;
            if (!find_routine(operation == CALLSUBR ? local : global, operands[--count], &code))
                return false;
            bytes_run += (size_t)(code.end - code.at);
        } else if (operation == RETURN && depth > 0) {
            code = callers[--depth];
        } else if (operation == ENDCHAR) {
            return count <= 1;
        } else if (operate(pen, operation, operands, count, &code)) {
            count = 0;
        } else {
            return false;
        }
    }
    return false;
}

static bool fits_a_word(const struct axis *axis)
{
    return axis->low >= (int64_t)INT16_MIN * ONE && axis->high <= (int64_t)INT16_MAX * ONE;
}

/* Fractions that were meant to add up to a whole unit miss it by a little. */
static int32_t round_up(int64_t position)
{
    return (int32_t)ceil((double)position / ONE - 1.0 / 256);
}

bool charstring_measure(struct span charstring, const struct routines *global,
                        const struct routines *local, struct glyph_ink *ink)
{
    const struct axis start = {0, INT64_MAX, INT64_MIN};
    struct pen pen = {start, start, .has_just_moved = true};
    if (!run(&pen, charstring, global, local) || !fits_a_word(&pen.x) || !fits_a_word(&pen.y))
        return false;
    *ink = (struct glyph_ink){.has_ink = pen.x.low <= pen.x.high};
    if (ink->has_ink)
        ink->box = (struct box){-round_up(-pen.x.low), -round_up(-pen.y.low), round_up(pen.x.high),
                                round_up(pen.y.high)};
    return true;
}
