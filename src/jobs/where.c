#include "jobs/where.h"

#include "base/path.h"
#include "base/text.h"

/* An operator is the set of outcomes that it accepts. */
enum relation {
    LESS = 1 << 0,
    EQUAL = 1 << 1,
    GREATER = 1 << 2,
    CONTAINS = 1 << 3
};

static const struct {
    const char *sign;
    unsigned accepts;
} operators[] = {
    {"!=", LESS | GREATER}, {"<=", LESS | EQUAL}, {">=", GREATER | EQUAL}, {"==", EQUAL},
    {"=", EQUAL},           {"<", LESS},          {">", GREATER},          {"~", CONTAINS},
};

struct condition {
    const char *whole; /* as it was written */
    bool is_negated;
    bool is_on_path; /* and not on `selector` */
    struct selector selector;
    unsigned accepts;
    bool compares_text;
    struct span text;
    int64_t number;
    const char *word; /* of PANOSE, whose number depends on the face */
    struct condition *next;
};

static bool refuse(const struct condition *condition, const char *cause, struct report *report)
{
    return report_error(report, "usage", "--where '%s': %s", condition->whole, cause);
}

static bool parse_number(struct condition *condition, const int64_t *now, struct report *report)
{
    if (condition->selector.kind == SELECT_BIT) {
        bool on;
        if (!value_parse_switch(condition->text, &on))
            return refuse(condition, "a bit is on or off", report);
        condition->number = on;
        return true;
    }
    struct parsed_value value;
    if (!value_parse(condition->selector.field, condition->text, DIALECT_PLAIN, now, &value,
                     report))
        return false;
    condition->number = value.number;
    condition->word = value.word;
    return !value.derive ||
           refuse(condition, "'auto' is for setting a field; give a value", report);
}

/* Takes the digits as `set` does, and spells them as `get` does. */
static bool parse_panose(struct condition *condition, struct arena *arena, struct report *report)
{
    struct patch patch = {0};
    struct buffer text = {0};
    bool ok = patch_set_selected(&patch, &condition->selector, ALL_FACES, condition->text, report);
    for (size_t i = 0; i < patch.changes.count; i++)
        buffer_printf(&text, "%s%d", i ? " " : "", (int)patch.changes.items[i].number);
    condition->text = (struct span){arena_copy(arena, buffer_span(&text)), text.size};
    if (ok && (text.failed || !condition->text.data))
        ok = report_no_memory(report);
    buffer_free(&text);
    patch_free(&patch);
    return ok;
}

static bool parse_operand(struct condition *condition, const int64_t *now, struct arena *arena,
                          struct report *report)
{
    enum selector_kind kind = condition->selector.kind;
    condition->compares_text =
        condition->is_on_path || !condition->selector.field || kind == SELECT_PANOSE;
    if (condition->accepts == CONTAINS)
        return true;
    if (kind == SELECT_CFF && cff_field_is_number(condition->selector.cff)) {
        condition->compares_text = false;
        return cff_field_parse_number(condition->selector.cff, condition->text, &condition->number,
                                      report);
    }
    if (!condition->compares_text)
        return parse_number(condition, now, report);
    if (condition->accepts != EQUAL && condition->accepts != (LESS | GREATER))
        return refuse(condition, "text has no order; use =, != or ~", report);
    if (kind == SELECT_PANOSE)
        return parse_panose(condition, arena, report);
    if (kind == SELECT_STYLE) {
        enum style style = style_named(condition->text);
        if (style == STYLE_NONE)
            return refuse(condition, "a style is regular, bold, italic or bold-italic", report);
        condition->text = span_of_string(style_word(style));
    }
    return true;
}

bool where_add(struct condition **list, const char *text, const int64_t *now, struct arena *arena,
               struct report *report)
{
    while (*list)
        list = &(*list)->next;
    struct condition *condition = *list = arena_alloc(arena, 1, sizeof *condition);
    if (!condition)
        return report_no_memory(report);
    condition->whole = text;
    condition->is_negated = text[0] == '!';
    text += condition->is_negated;
    struct span field = {(const uint8_t *)text, strcspn(text, "=!<>~")};
    struct span rest = span_of_string(text + field.size);
    condition->is_on_path = text_equals_any_case(text_trim(field), "path");
    /* A field that is there contains the empty text. A bare FIELD stays a mistake, since it is what
     * the shell leaves of an unquoted `fsType>4`. */
    if (condition->is_negated && !rest.size && !condition->is_on_path)
        rest = span_of_string("~");
    for (size_t i = 0; field.size && i < COUNT_OF(operators); i++) {
        if (text_starts_in_any_case(rest, operators[i].sign)) {
            condition->accepts = operators[i].accepts;
            condition->text = text_trim(span_from(rest, strlen(operators[i].sign)));
            return (condition->is_on_path ||
                    selector_parse(text_trim(field), &condition->selector, report)) &&
                   parse_operand(condition, now, arena, report);
        }
    }
    return refuse(condition, "this is no condition; write one like 'fsType!=0', in quotes", report);
}

static bool holds(const struct condition *condition, struct face *face,
                  const struct reading *reading)
{
    struct span text = buffer_span(&reading->text);
    if (condition->accepts == CONTAINS)
        return text_contains(text, condition->text);
    if (condition->compares_text)
        return span_equal(text_trim(text), condition->text) == (condition->accepts == EQUAL);
    int64_t number = condition->number;
    if (condition->word && !value_of_word(condition->selector.field, condition->word,
                                          face_number_or(face, OS2_bFamilyType, 0), &number, NULL))
        return condition->accepts == (LESS | GREATER);
    if (reading->number == number)
        return condition->accepts & EQUAL;
    return condition->accepts & (reading->number < number ? LESS : GREATER);
}

/* `./fonts/A.ttf` and `fonts/A.ttf` are one path. */
static struct span without_dots(struct span path)
{
    while (path.size >= 2 && path.data[0] == '.' && path_is_slash(path.data[1]))
        path = span_from(path, 2);
    return path;
}

/* One kind of slash is as good as another. */
static bool path_starts_with(struct span path, struct span start)
{
    for (size_t i = 0; i < start.size; i++)
        if (i == path.size || (path.data[i] != start.data[i] &&
                               !(path_is_slash(path.data[i]) && path_is_slash(start.data[i]))))
            return false;
    return true;
}

static bool holds_for_path(const struct condition *condition, const char *path)
{
    if (condition->accepts == CONTAINS) {
        while (*path && !path_starts_with(span_of_string(path), condition->text))
            path++;
        return *path || !condition->text.size;
    }
    struct span have = without_dots(span_of_string(path)), wanted = without_dots(condition->text);
    return (have.size == wanted.size && path_starts_with(have, wanted)) ==
           (condition->accepts == EQUAL);
}

bool where_takes_path(const struct condition *condition, const char *path)
{
    for (; condition; condition = condition->next)
        if (condition->is_on_path && holds_for_path(condition, path) == condition->is_negated)
            return false;
    return true;
}

static enum lookup test_face(const struct condition *condition, struct face *face,
                             struct report *report)
{
    struct place outside = face_enter(face, report);
    struct reading reading = {0};
    enum lookup result = LOOKUP_FOUND;
    for (; condition && result == LOOKUP_FOUND; condition = condition->next) {
        if (condition->is_on_path)
            continue;
        result = selector_read(&condition->selector, face, &reading, report);
        bool is_met = result == LOOKUP_FOUND && holds(condition, face, &reading);
        if (result != LOOKUP_FAILED)
            result = is_met != condition->is_negated ? LOOKUP_FOUND : LOOKUP_ABSENT;
    }
    buffer_free(&reading.text);
    report_restore(report, outside);
    return result;
}

enum lookup where_select(struct selection selection, struct font *font, const bool **selected,
                         struct report *report)
{
    if (!where_takes_path(selection.conditions, font_name(font)))
        return LOOKUP_ABSENT;
    size_t count = font_face_count(font);
    bool lacks_face = selection.face != ALL_FACES && selection.face >= count;
    if (lacks_face && selection.skip_missing) {
        report_notice(report, "face-absent", "skipped, as it has no face %zu", selection.face);
        return LOOKUP_ABSENT;
    }
    bool *flags = arena_alloc(font_arena(font), count, sizeof *flags);
    if (lacks_face || !flags) {
        flags ? font_report_no_face(font, selection.face, report) : report_no_memory(report);
        return LOOKUP_FAILED;
    }
    *selected = flags;
    bool any = false;
    for (size_t i = 0; i < count; i++) {
        enum lookup result = LOOKUP_ABSENT;
        if (selection.face == ALL_FACES || selection.face == i)
            result = test_face(selection.conditions, font_face(font, i), report);
        if (result == LOOKUP_FAILED)
            return LOOKUP_FAILED;
        flags[i] = result == LOOKUP_FOUND;
        any |= flags[i];
    }
    return any ? LOOKUP_FOUND : LOOKUP_ABSENT;
}
