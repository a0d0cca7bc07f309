#include "cli/batch/filter.h"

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

/* One condition, and those that must hold as well. */
struct filter {
    struct selector selector;
    unsigned accepts;
    bool compares_text;
    struct span text;
    int64_t number;
    struct filter *next;
};

static bool parse_number(struct invocation *invocation, struct filter *filter, const char *whole)
{
    if (filter->selector.kind == SELECT_BIT) {
        bool on;
        if (!value_parse_switch(filter->text, &on)) {
            usage_error(invocation, "--where '%s': a bit is on or off", whole);
            return false;
        }
        filter->number = on;
        return true;
    }
    struct parsed_value value;
    if (!value_parse(filter->selector.field, filter->text, DIALECT_PLAIN,
                     invocation->patch_options.now, &value, invocation->report))
        return false;
    if (value.derive)
        usage_error(invocation, "--where '%s': 'auto' is for setting a field; give a value", whole);
    filter->number = value.number;
    return !value.derive;
}

/* Takes the digits as `set` does, and spells them as `get` does. */
static bool parse_panose(struct invocation *invocation, struct filter *filter)
{
    struct patch patch = {0};
    struct buffer text = {0};
    bool ok =
        patch_set_selected(&patch, &filter->selector, ALL_FACES, filter->text, invocation->report);
    for (size_t i = 0; i < patch.changes.count; i++)
        buffer_printf(&text, "%s%d", i ? " " : "", (int)patch.changes.items[i].number);
    filter->text = (struct span){arena_copy(&invocation->arena, buffer_span(&text)), text.size};
    if (ok && (text.failed || !filter->text.data))
        ok = report_no_memory(invocation->report);
    buffer_free(&text);
    patch_free(&patch);
    return ok;
}

static bool parse_operand(struct invocation *invocation, struct filter *filter, const char *whole)
{
    enum selector_kind kind = filter->selector.kind;
    filter->compares_text = filter->accepts == CONTAINS || kind == SELECT_NAME ||
                            kind == SELECT_PANOSE || kind == SELECT_STYLE;
    if (!filter->compares_text)
        return parse_number(invocation, filter, whole);
    if (filter->accepts == CONTAINS)
        return true;
    if (filter->accepts != EQUAL && filter->accepts != (LESS | GREATER)) {
        usage_error(invocation, "--where '%s': text has no order; use =, != or ~", whole);
        return false;
    }
    if (kind == SELECT_PANOSE)
        return parse_panose(invocation, filter);
    if (kind == SELECT_STYLE) {
        enum style style = style_named(filter->text);
        if (style == STYLE_NONE) {
            usage_error(invocation, "--where '%s': a style is regular, bold, italic or bold-italic",
                        whole);
            return false;
        }
        filter->text = span_of_string(style_word(style));
    }
    return true;
}

static bool parse_condition(struct invocation *invocation, struct filter *filter, const char *text)
{
    struct span field = {(const uint8_t *)text, strcspn(text, "=!<>~")};
    struct span rest = span_of_string(text + field.size);
    for (size_t i = 0; field.size && i < COUNT_OF(operators); i++) {
        if (text_starts_in_any_case(rest, operators[i].sign)) {
            filter->accepts = operators[i].accepts;
            filter->text = text_trim(span_of_string(text + field.size + strlen(operators[i].sign)));
            return selector_parse(text_trim(field), &filter->selector, invocation->report) &&
                   parse_operand(invocation, filter, text);
        }
    }
    usage_error(invocation, "--where '%s' is no condition; write one like 'fsType!=0', in quotes",
                text);
    return false;
}

bool filter_parse(struct invocation *invocation)
{
    struct filter **end = &invocation->filter;
    const char *text;
    for (size_t i = 0; (text = option_argument(invocation, "where", i)); i++) {
        *end = arena_alloc(&invocation->arena, 1, sizeof **end);
        if (!*end)
            return report_no_memory(invocation->report);
        if (!parse_condition(invocation, *end, text))
            return false;
        end = &(*end)->next;
    }
    return true;
}

static bool condition_holds(const struct filter *filter, const struct reading *reading)
{
    struct span text = buffer_span(&reading->text);
    if (filter->accepts == CONTAINS)
        return text_find(text, filter->text, 0) != SIZE_MAX;
    if (filter->compares_text)
        return span_equal(text_trim(text), filter->text) == (filter->accepts == EQUAL);
    if (reading->number == filter->number)
        return filter->accepts & EQUAL;
    return filter->accepts & (reading->number < filter->number ? LESS : GREATER);
}

static enum lookup test_face(const struct filter *filter, struct face *face, struct report *report)
{
    struct place outside = face_enter(face, report);
    struct reading reading = {0};
    enum lookup result = LOOKUP_FOUND;
    for (; filter && result == LOOKUP_FOUND; filter = filter->next) {
        result = selector_read(&filter->selector, face, &reading, report);
        if (result == LOOKUP_FOUND && !condition_holds(filter, &reading))
            result = LOOKUP_ABSENT;
    }
    buffer_free(&reading.text);
    report_restore(report, outside);
    return result;
}

static enum lookup report_absent_face(const struct invocation *invocation, const struct font *font,
                                      struct report *report)
{
    if (!invocation->patch_options.skip_missing) {
        font_report_no_face(font, invocation->face, report);
        return LOOKUP_FAILED;
    }
    report_notice(report, "face-absent", "skipped, as it has no face %zu", invocation->face);
    return LOOKUP_ABSENT;
}

enum lookup filter_select(const struct invocation *invocation, struct font *font, bool *selected,
                          struct report *report)
{
    size_t count = font_face_count(font);
    if (invocation->face != ALL_FACES && invocation->face >= count)
        return report_absent_face(invocation, font, report);
    bool any = false;
    for (size_t i = 0; i < count; i++) {
        enum lookup result = LOOKUP_ABSENT;
        if (invocation->face == ALL_FACES || invocation->face == i)
            result = test_face(invocation->filter, font_face(font, i), report);
        if (result == LOOKUP_FAILED)
            return LOOKUP_FAILED;
        selected[i] = result == LOOKUP_FOUND;
        any |= selected[i];
    }
    return any ? LOOKUP_FOUND : LOOKUP_ABSENT;
}
