/* What a face holds for a FIELD. */
#include "model/selector.h"

#include "model/face_records.h"
#include "model/number.h"
#include "model/style_link.h"
#include "model/value.h"
#include "tables/classes.h"
#include "tables/flags.h"

#include <inttypes.h>

static enum lookup read_field(const struct selector *selector, struct face *face,
                              struct reading *reading, struct report *report)
{
    enum lookup lookup = face_field(face, selector->field, &reading->number, report);
    if (lookup != LOOKUP_FOUND)
        return lookup;
    if (selector->kind == SELECT_BIT)
        reading->number = (reading->number & selector->mask) != 0;
    else if (selector->kind == SELECT_LEVEL)
        reading->number = embedding_level((unsigned)reading->number);
    reading->is_integer = value_is_integer(selector->field);
    value_format(selector->field, reading->number, DIALECT_PLAIN, &reading->text);
    return LOOKUP_FOUND;
}

static enum lookup read_panose(const struct field *first, struct face *face, struct buffer *text,
                               struct report *report)
{
    for (size_t i = 0; i < PANOSE_DIGITS; i++) {
        int64_t digit;
        enum lookup lookup = face_field(face, &first[i], &digit, report);
        if (lookup != LOOKUP_FOUND)
            return lookup;
        buffer_printf(text, "%s%" PRId64, i ? " " : "", digit);
    }
    return LOOKUP_FOUND;
}

static enum lookup read_style(struct face *face, struct buffer *text, struct report *report)
{
    int64_t bits;
    enum lookup lookup = face_field(face, OS2_fsSelection, &bits, report);
    if (lookup == LOOKUP_ABSENT)
        lookup = face_field(face, HEAD_macStyle, &bits, report);
    if (lookup != LOOKUP_FOUND)
        return lookup;
    buffer_append_string(text, style_word(face_style(face)));
    return LOOKUP_FOUND;
}

static enum lookup read_cff(const struct cff_field *field, struct face *face,
                            struct reading *reading, struct report *report)
{
    enum lookup lookup = face_cff_field(face, field, &reading->text, report);
    if (lookup == LOOKUP_FOUND && cff_field_is_number(field))
        number_parse_scaled(buffer_span(&reading->text), FIXED_ONE, &reading->number, NULL);
    return lookup;
}

static enum lookup read_length(struct face *face, uint32_t tag, struct reading *reading,
                               struct report *report)
{
    struct span edited = {0};
    if (!face_has_table(face, tag))
        return LOOKUP_ABSENT;
    if (!face_has_edited_table(face, tag))
        edited.size = container_find(font_container(face_font(face)), face_index(face),
                                     face_stored_tag(face, tag))
                          ->length;
    else if (!face_table(face, tag, &edited, report))
        return LOOKUP_FAILED;
    reading->is_integer = true;
    reading->number = (int64_t)edited.size;
    buffer_printf(&reading->text, "%zu", edited.size);
    return LOOKUP_FOUND;
}

static enum lookup read_preferred_name(struct face *face, unsigned id, struct buffer *text,
                                       struct report *report)
{
    struct arena arena = {0};
    struct name_table names = face_names_or_none(face, &arena);
    id = names_preferred_id(&names, id);
    arena_free(&arena);
    return face_name_text(face, name_pattern_of_id(id), text, report);
}

static enum lookup read_web_metadata(struct face *face, struct buffer *text, struct report *report)
{
    struct span xml;
    enum lookup lookup = font_web_metadata(face_font(face), &xml, report);
    if (lookup == LOOKUP_FOUND)
        buffer_append_span(text, xml);
    return lookup;
}

enum reading_type selector_type(const struct selector *selector)
{
    const struct field *field = selector->field;
    switch (selector->kind) {
    case SELECT_BIT:
        return TYPE_SWITCH;
    case SELECT_LEVEL:
    case SELECT_TABLE:
        return TYPE_INTEGER;
    case SELECT_CFF:
        return cff_field_is_number(selector->cff) ? TYPE_DECIMAL : TYPE_TEXT;
    case SELECT_FIELD:
        if (value_is_integer(field))
            return TYPE_INTEGER;
        if (field->notation == NOTATION_DATE)
            return TYPE_DATE;
        return field->type == WIRE_FIXED && field->notation != NOTATION_VERSION ? TYPE_DECIMAL
                                                                                : TYPE_TEXT;
    default:
        return TYPE_TEXT;
    }
}

bool selector_check_readable(const struct selector *selector, struct report *report)
{
    return selector->kind != SELECT_NAME || selector->name.id != NAME_ANY ||
           report_error(report, "ambiguous-field",
                        "name.* stands for many names; ask for one, like name.1, or list them all "
                        "with 'otmeta show -t name'");
}

enum lookup selector_read(const struct selector *selector, struct face *face,
                          struct reading *reading, struct report *report)
{
    buffer_truncate(&reading->text, 0);
    reading->is_integer = false;
    reading->number = 0;
    if (!selector_check_readable(selector, report))
        return LOOKUP_FAILED;
    enum lookup lookup;
    if (selector->kind == SELECT_NAME)
        lookup = face_name_text(face, selector->name, &reading->text, report);
    else if (selector->kind == SELECT_PREFERRED_NAME)
        lookup = read_preferred_name(face, (unsigned)selector->name.id, &reading->text, report);
    else if (selector->kind == SELECT_CFF)
        lookup = read_cff(selector->cff, face, reading, report);
    else if (selector->kind == SELECT_LABEL)
        lookup = face_label(face, selector->label, &reading->text, report);
    else if (selector->kind == SELECT_TABLE)
        lookup = read_length(face, selector->tag, reading, report);
    else if (selector->kind == SELECT_WEB_METADATA)
        lookup = read_web_metadata(face, &reading->text, report);
    else if (selector->kind == SELECT_STYLE)
        lookup = read_style(face, &reading->text, report);
    else if (selector->kind == SELECT_PANOSE)
        lookup = read_panose(selector->field, face, &reading->text, report);
    else
        lookup = read_field(selector, face, reading, report);
    if (reading->text.failed) {
        report_no_memory(report);
        return LOOKUP_FAILED;
    }
    return lookup;
}

void selector_report_absent(const struct selector *selector, struct face *face,
                            enum severity severity, struct report *report)
{
    if (selector->kind == SELECT_STYLE) {
        face_report_absent(face, HEAD_macStyle, severity, report);
    } else if (selector->kind == SELECT_LABEL) {
        face_report_absent_label(face, selector->label, severity, report);
    } else if (selector->kind == SELECT_CFF) {
        if (face_has_table(face, TAG_CFF))
            report_add(report, severity, "field-absent",
                       "this font has no CFF.%s; 'otmeta show' lists what its CFF has",
                       selector->cff->name);
        else
            report_table_absent(TAG_CFF, severity, report);
    } else if (selector->kind == SELECT_TABLE) {
        report_table_absent(selector->tag, severity, report);
    } else if (selector->kind == SELECT_WEB_METADATA) {
        font_report_no_web_metadata(face_font(face), severity, report);
    } else if (selector->kind == SELECT_PANOSE) {
        face_report_absent(face, &selector->field[PANOSE_DIGITS - 1], severity, report);
    } else if (selector->field) {
        face_report_absent(face, selector->field, severity, report);
    } else if (!face_has_table(face, TAG_NAME)) {
        report_table_absent(TAG_NAME, severity, report);
    } else {
        struct buffer name = {0};
        name_pattern_format(selector->name, &name);
        report_add(report, severity, "field-absent",
                   "this font has no %s; 'otmeta show -t name' lists the names it has",
                   buffer_string(&name));
        buffer_free(&name);
    }
}
