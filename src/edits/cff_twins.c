#include "edits/copies.h"

#include "base/text.h"
#include "model/cff_fields.h"
#include "model/number.h"
#include "model/version_text.h"
#include "names/scheme.h"

/* The notice has two rows, and the one that has it now is taken. */
static enum copy_id find_row(const struct cff_field *field, struct face *face,
                             struct copy_reading *reading, bool *has_twin)
{
    enum copy_id first = COPY_COUNT;
    if (field->key == CFF_CID_FONT_VERSION)
        return COPY_CFF_VERSION;
    for (enum copy_id id = COPY_CFF_VERSION; id < COPY_COUNT; id++) {
        if (copies[id].twin.cff != field)
            continue;
        *has_twin = copy_read(&copies[id].twin, face, reading, &reading->twin);
        if (*has_twin)
            return id;
        first = first < id ? first : id;
    }
    return first;
}

/* As name 5 spells it, where that agrees. */
static void spell_version(struct copy_reading *reading, struct buffer *value)
{
    const struct copy *named = &copies[COPY_VERSION];
    bool is_named =
        copy_read(&named->twin, reading->face, reading, &reading->twin) && named->agree(reading);
    buffer_append_span(value,
                       buffer_span(is_named ? &reading->twin.text : &reading->original.text));
}

static void spell_weight(struct copy_reading *reading, struct buffer *value)
{
    struct buffer *style = &reading->twin.text;
    buffer_truncate(style, 0);
    struct arena arena = {0};
    struct name_table names;
    if (face_names(reading->face, &arena, &names, &reading->failures))
        names_text(&names, names_preferred_id(&names, NAME_ID_SUBFAMILY), style);
    arena_free(&arena);
    cff_spell_weight(reading->original.number / FIXED_ONE, buffer_span(style), value);
}

void cff_twin_spell(const struct cff_field *field, struct copy_reading *reading,
                    struct buffer *value)
{
    struct span text = buffer_span(&reading->original.text);
    int64_t number = reading->original.number;
    if (field->key == CFF_UNDERLINE_POSITION)
        number = copy_underline_centre(reading);
    if (cff_field_is_number(field))
        number_format_scaled(field->form == CFF_FORM_SWITCH && number ? FIXED_ONE : number,
                             FIXED_ONE, 0, value);
    else if (field->key == CFF_VERSION)
        spell_version(reading, value);
    else if (field->key == CFF_WEIGHT)
        spell_weight(reading, value);
    else if (field->key == CFF_NAME_INDEX)
        postscript_name_build(value, text, span_of_string(""));
    else
        cff_spell_name(text, value);
}

enum lookup cff_twin_derive(const struct cff_field *field, struct face *face, enum severity absence,
                            struct buffer *value, struct report *report)
{
    struct copy_reading reading = {0};
    bool has_twin = false;
    const struct copy *copy = &copies[find_row(field, face, &reading, &has_twin)];
    bool has_original = copy_read(&copy->original, face, &reading, &reading.original);
    /* A number may be spelt in several ways, and one that is right stays. */
    if (has_original && has_twin && copy->original.field && copy->agree(&reading))
        buffer_append_span(value, buffer_span(&reading.twin.text));
    else if (has_original)
        cff_twin_spell(field, &reading, value);
    if (value->failed)
        report_no_memory(&reading.failures);
    if (!copy_reading_close(&reading, report))
        return LOOKUP_FAILED;
    if (text_trim(buffer_span(value)).size)
        return LOOKUP_FOUND;
    report_add(report, absence, "cannot-derive",
               "CFF.%s=auto takes %s, which %s; give a value in place of 'auto'", field->name,
               copy_place_label(&copy->original).text,
               has_original ? "has no Latin letters" : "this font lacks");
    return LOOKUP_ABSENT;
}

/* A name without a Latin letter agrees with any text, which is then no copy of it. */
static bool is_repeated(const struct copy *copy, struct copy_reading *reading)
{
    return copy->agree(reading) &&
           (copy->original.field ||
            !cff_says_name(span_of_string(""), buffer_span(&reading->original.text),
                           &reading->failures));
}

bool cff_twin_falls_behind(enum copy_id id, struct face *face, struct copy_reading *reading)
{
    const struct copy *copy = &copies[id];
    if (!copy_is_changed(&copy->original, face, reading) ||
        !copy_read_both(id, face_before_patch(face), reading) || !is_repeated(copy, reading))
        return false;
    copy_read(&copy->original, face, reading, &reading->original);
    return true;
}

/* Whether the change is to the record that the place reads, or adds one that outranks it. */
static bool changes_name(const struct change *change, unsigned id, struct copy_reading *reading)
{
    struct arena arena = {0};
    struct name_table names;
    const struct name_record *record = NULL;
    bool is_family = id == NAME_ID_FAMILY;
    if (face_names(reading->face, &arena, &names, &reading->failures))
        record =
            names_pick(&names, name_pattern_of_id(is_family ? names_preferred_id(&names, id) : id));
    bool changes = record && (name_pattern_matches(change->name, record->key) ||
                              (is_family && change->name.id == NAME_ID_TYPOGRAPHIC_FAMILY &&
                               record->key.id == NAME_ID_FAMILY));
    arena_free(&arena);
    return changes;
}

static bool may_concern(const struct copy *copy, const struct change *change)
{
    if (change->kind == CHANGE_FIELD)
        return change->field == copy->original.field || change->field == copy->also_reads;
    return change->kind == CHANGE_NAME_TEXT && !copy->original.field;
}

static bool would_disagree(const struct copy *copy, const struct change *change,
                           struct copy_reading *reading)
{
    struct copy_value *value = &reading->original;
    if (change->kind == CHANGE_NAME_TEXT) {
        if (!changes_name(change, copy->original.name_id, reading))
            return false;
        text_replace(&value->text, 0, value->text.size, change->data);
    } else if (change->derive || change->field == copy->also_reads) {
        return true;
    } else {
        int64_t scale = change->field->type == WIRE_FIXED ? 1 : FIXED_ONE;
        int64_t kept = change->mask ? value->number / scale & ~(int64_t)change->mask : 0;
        value->number = (kept | change->number) * scale;
    }
    return !copy->agree(reading);
}

bool cff_twin_is_left_behind(enum copy_id id, const struct change *changes, size_t count,
                             struct face *face, struct copy_reading *reading)
{
    const struct copy *copy = &copies[id];
    for (size_t i = 0; copy->twin.cff && !copy->follows && i < count; i++)
        if (may_concern(copy, &changes[i]) && copy_read_both(id, face, reading) &&
            copy->agree(reading) && would_disagree(copy, &changes[i], reading))
            return !face_shares_cff(face);
    return false;
}

struct change cff_twin_change(enum copy_id id)
{
    return (struct change){CHANGE_CFF_FIELD, .cff_field = {copies[id].twin.cff, .derive = true}};
}
