/* As with fields, only what the edit makes new is judged, so that a font's old oddities never block
 * it. */
#include "edits/changes/changes.h"

#include "base/text.h"
#include "edits/refusals.h"
#include "model/compare.h"
#include "model/face_records.h"
#include "model/number.h"
#include "tables/stat.h"

#include <inttypes.h>

enum {
    MOST_LISTED = 12
};

struct edit {
    const struct table_draft *draft;
    const struct table *table;
    struct face *face;
    struct record old, new;
    struct name_table names;
    struct arena arena;
    const struct patch_options *options;
    struct report *report;
};

static void enter(struct edit *edit, const struct record *record, size_t index)
{
    draft_enter(edit->draft, record, index, edit->report);
}

#define REFUSE(edit, record, index, ...)                                                           \
    (enter(edit, record, index), refusal_add((edit)->options, (edit)->report, __VA_ARGS__))

struct fixed_text {
    char text[16];
};

static struct fixed_text fixed_text(int64_t value)
{
    struct fixed_text result = {""};
    struct buffer text = {0};
    number_format_scaled(value, FIXED_ONE, 0, &text);
    if (text.size < sizeof result.text)
        memcpy(result.text, buffer_string(&text), text.size);
    buffer_free(&text);
    return result;
}

static bool is_legal_tag(int64_t tag)
{
    return tag_is_printable((uint32_t)tag) && ascii_is_letter((uint8_t)(tag >> 24));
}

/* A name below ID 256 has a meaning of its own, which suits few of these fields. */
static const char *name_ids_wanted(const struct field *field, int64_t id)
{
    static const struct {
        const char *field, *wanted;
        int64_t also[2];
    } limits[] = {
        {"axisNameID", "", {-1, -1}},
        {"subfamilyNameID", "2, 17, or ", {NAME_ID_SUBFAMILY, NAME_ID_TYPOGRAPHIC_SUBFAMILY}},
        {"postscriptNameID", "6, or ", {NAME_ID_POSTSCRIPT, NO_NAME_ID}},
    };
    for (size_t i = 0; i < COUNT_OF(limits) && (id < FIRST_OWN_NAME_ID || id > INT16_MAX); i++)
        if (strcmp(field->name, limits[i].field) == 0 && id != limits[i].also[0] &&
            id != limits[i].also[1])
            return limits[i].wanted;
    return NULL;
}

static bool judge_value(struct edit *edit, const struct record *record, size_t index, int64_t old)
{
    const struct field *field = &record->type->fields[index];
    int64_t value = record->values[index];
    const char *wanted = record_shows(record, index) ? name_ids_wanted(field, value) : NULL;
    if (wanted)
        return REFUSE(edit, record, index, "forbidden-value",
                      "%s is %" PRId64
                      ", which the specification forbids there; use %s256 to 32767",
                      field_ttx_name(field), value, wanted);
    if (field->is_name_id && record_shows(record, index) &&
        !names_pick(&edit->names, name_pattern_of_id((unsigned)value)))
        return REFUSE(edit, record, index, "forbidden-value",
                      "%s is %" PRId64
                      ", and the font has no such name ID; give the name's text in "
                      "its place, within '…' if that is a number",
                      field_ttx_name(field), value);
    if (field->bits && (value & ~old & ~(int64_t)field_defined_bits(field, 0)))
        return REFUSE(edit, record, index, "reserved-bit",
                      "%s is %" PRId64 ", which sets a reserved bit; leave it clear",
                      field_ttx_name(field), value);
    if (field->notation == NOTATION_TAG && !is_legal_tag(value))
        return REFUSE(edit, record, index, "forbidden-value",
                      "'%s' cannot be a tag; begin with a letter, and keep to ASCII",
                      tag_text((uint32_t)value).text);
    if (field->valid.max && (value < field->valid.min || value > field->valid.max))
        return REFUSE(edit, record, index, "forbidden-value",
                      "%s has no version 0x%" PRIx32
                      "; delete the line, and the right one is chosen",
                      edit->table->name, (uint32_t)value);
    return true;
}

/* `old` is the record as it was, or NULL. */
static bool judge_values(struct edit *edit, const struct record *old, const struct record *new)
{
    bool ok = true, is_comparable = old && old->type == new->type;
    for (size_t i = 0; i < new->type->field_count; i++)
        if (!new->type->fields[i].computed && !(is_comparable && old->values[i] == new->values[i]))
            ok &= judge_value(edit, new, i, is_comparable ? old->values[i] : 0);
    return ok;
}

/* The variations in other tables are stored by axis, as fractions of its range. */
static bool judge_structure(struct edit *edit, struct record_list old, struct record_list new)
{
    if (old.count != new.count)
        return REFUSE(edit, new.count ? new.items : &edit->new, SIZE_MAX, "structural-field",
                      "the font's variations are made for its %zu axes, and the file has %zu; list "
                      "them all or none",
                      old.count, new.count);
    for (size_t i = 0; i < new.count; i++)
        for (size_t j = 0; j < new.items[i].type->field_count; j++)
            if (new.items[i].type->fields[j].structural &&
                old.items[i].values[j] != new.items[i].values[j])
                return REFUSE(edit, &new.items[i], j, "structural-field",
                              "the %s of axis %zu, %s, tells how to read the font's variations, "
                              "which would not change with it; leave it as it is",
                              field_ttx_name(&new.items[i].type->fields[j]), i,
                              tag_text((uint32_t)old.items[i].values[AXIS_TAG]).text);
    return true;
}

static bool judge_instance(struct edit *edit, const struct record *old, const struct record *new)
{
    bool ok = true;
    for (size_t i = 0; i < new->lists->count; i++) {
        const struct record *coordinate = &new->lists->items[i];
        const int64_t *axis = edit->new.lists[FVAR_AXES].items[i].values;
        int64_t value = coordinate->values[POSITION_VALUE];
        bool is_old =
            old && i < old->lists->count && records_equal(&old->lists->items[i], coordinate);
        if (!is_old && (value < axis[AXIS_MIN] || value > axis[AXIS_MAX]))
            ok &= REFUSE(edit, coordinate, POSITION_VALUE, "forbidden-value",
                         "%s lies outside the axis %s; use %s to %s", fixed_text(value).text,
                         tag_text((uint32_t)axis[AXIS_TAG]).text, fixed_text(axis[AXIS_MIN]).text,
                         fixed_text(axis[AXIS_MAX]).text);
    }
    return ok;
}

/* STAT may describe a sibling's part of an axis too, so this is no error. */
static void warn_if_off_axis(struct edit *edit, uint32_t tag, int64_t value)
{
    struct span bytes = {0};
    struct fvar fvar;
    struct fvar_axis axis;
    if (face_has_table(edit->face, TAG_FVAR) && face_table(edit->face, TAG_FVAR, &bytes, NULL) &&
        fvar_parse(bytes, &fvar) && fvar_find_axis(&fvar, tag, &axis) &&
        (value < axis.min || value > axis.max))
        report_warning(edit->report, "outside-axis",
                       "%s lies outside this font's axis %s, which runs from %s to %s; that is "
                       "right only if another font of the family has the position",
                       fixed_text(value).text, tag_text(tag).text, fixed_text(axis.min).text,
                       fixed_text(axis.max).text);
}

/* `axis` and `position` are places in the record. */
static bool judge_position(struct edit *edit, const struct record *record, size_t axis,
                           size_t position, bool is_new)
{
    struct record_list axes = edit->new.lists[STAT_AXES], former = edit->old.lists[STAT_AXES];
    size_t index = (size_t)record->values[axis];
    if (index >= axes.count)
        return (!is_new && index >= former.count) ||
               REFUSE(edit, record, axis, "forbidden-value",
                      "AxisIndex is %zu, and STAT has %zu axes; count them from 0", index,
                      axes.count);
    uint32_t tag = (uint32_t)axes.items[index].values[AXIS_TAG];
    bool was_other_axis = index < former.count && former.items[index].values[AXIS_TAG] != tag;
    if (was_other_axis && !edit->new.lists[STAT_VALUES].is_given)
        return REFUSE(edit, &axes.items[index], AXIS_TAG, "partial-list",
                      "the values of axis %zu, %s, would pass to %s; list the values too", index,
                      tag_text((uint32_t)former.items[index].values[AXIS_TAG]).text,
                      tag_text(tag).text);
    enter(edit, record, position);
    if (is_new)
        warn_if_off_axis(edit, tag, record->values[position]);
    return true;
}

static bool judge_repeated_axes(struct edit *edit, struct record_list positions)
{
    for (size_t i = 0; i < positions.count; i++)
        for (size_t j = 0; j < i; j++)
            if (positions.items[j].values[POSITION_AXIS] ==
                positions.items[i].values[POSITION_AXIS])
                return REFUSE(edit, &positions.items[i], POSITION_AXIS, "forbidden-value",
                              "a value of format 4 has two positions on axis %" PRId64 "; keep one",
                              positions.items[i].values[POSITION_AXIS]);
    return true;
}

static bool judge_stat_value(struct edit *edit, const struct record *old, const struct record *new)
{
    const int64_t *values = new->values;
    bool is_new = !old || !records_equal(old, new);
    if (values[VALUE_FORMAT] == STAT_COMBINATION) {
        for (size_t i = 0; i < new->lists->count; i++)
            if (!judge_position(edit, &new->lists->items[i], POSITION_AXIS, POSITION_VALUE, is_new))
                return false;
        if (is_new && !judge_repeated_axes(edit, *new->lists))
            return false;
        size_t count = new->lists->count;
        return !is_new || (count && count <= edit->new.lists[STAT_AXES].count) ||
               REFUSE(
                   edit, new, SIZE_MAX, "forbidden-value",
                   "a value of format 4 has %zu positions; give it one for each axis it concerns",
                   count);
    }
    if (is_new && values[VALUE_FORMAT] == STAT_RANGE &&
        (values[VALUE_POSITION] < values[VALUE_MIN] ||
         values[VALUE_POSITION] > values[VALUE_MAX]) &&
        !REFUSE(edit, new, VALUE_POSITION, "forbidden-value",
                "%s lies outside the value's own range, %s to %s; move one of the three",
                fixed_text(values[VALUE_POSITION]).text, fixed_text(values[VALUE_MIN]).text,
                fixed_text(values[VALUE_MAX]).text))
        return false;
    return judge_position(edit, new, VALUE_AXIS, VALUE_POSITION, is_new);
}

static size_t count_key(struct record_list list, size_t key, int64_t value)
{
    size_t count = 0;
    for (size_t i = 0; i < list.count; i++)
        count += list.items[i].values[key] == value;
    return count;
}

static bool judge_keys(struct edit *edit, const struct array *array, struct record_list old,
                       struct record_list new)
{
    size_t key = (size_t)(array->key - array->types->fields);
    for (size_t i = new.count; i-- > 0;) {
        int64_t value = new.items[i].values[key];
        size_t count = count_key(new, key, value);
        if (count > 1 && count > count_key(old, key, value)) {
            enter(edit, &new.items[i], key);
            return report_error(edit->report, "conflicting-values",
                                "another %s of %s has this %s; keep one of them", array->noun,
                                edit->table->name, field_ttx_name(array->key));
        }
    }
    bool was_open_ended = !edit->old.given || count_key(old, key, UINT16_MAX);
    return edit->table != &gasp_table || count_key(new, key, UINT16_MAX) ||
           (!was_open_ended && new.count) ||
           REFUSE(edit, new.count ? &new.items[new.count - 1] : &edit->new, key, "forbidden-value",
                  "browsers drop a gasp table that leaves sizes out; end it with a range whose "
                  "rangeMaxPPEM is 65535");
}

static void name_record_briefly(const struct record *record, const struct name_table *names,
                                struct buffer *out)
{
    for (size_t i = 0; i < record->type->field_count; i++)
        if (record->type->fields[i].is_name_id &&
            names_text(names, (unsigned)record->values[i], out))
            return;
    record_format(record, names, out);
}

/* A file that holds only part of a table was more likely meant to add to it than to cut it down. */
static bool tell_of_removals(struct edit *edit, size_t which, const struct record_pairs *pairs)
{
    const struct array *array = &edit->new.type->arrays[which];
    struct record_list old = edit->old.lists[which], new = edit->new.lists[which];
    struct name_table names = face_names_or_none(face_before_patch(edit->face), &edit->arena);
    struct buffer list = {0};
    size_t count = 0;
    for (size_t i = 0; i < old.count; i++) {
        if (pairs->new_of[i] != UNPAIRED || count++ >= MOST_LISTED)
            continue;
        buffer_printf(&list, "%s%s %zu (", count > 1 ? ", " : "", array->noun, i);
        name_record_briefly(&old.items[i], &names, &list);
        buffer_append_u8(&list, ')');
    }
    if (count > MOST_LISTED)
        buffer_printf(&list, " and %zu more", count - MOST_LISTED);
    bool is_whole = true, ok = true;
    for (size_t i = 0; i < edit->new.type->array_count; i++)
        is_whole &= edit->new.lists[i].is_given || edit->old.lists[i].count == 0;
    enter(edit, &edit->new, SIZE_MAX);
    if (count && new.count && !is_whole && !edit->draft->is_complete)
        ok = refusal_add(edit->options, edit->report, "partial-list",
                         "the file's %s take the place of the font's, which would remove %s; start "
                         "from the whole table, as 'otmeta dump -t %s' writes it",
                         array->name, buffer_string(&list), edit->table->name);
    if (count && ok)
        report_warning(edit->report, "records-removed", "%s loses what the file does not list: %s",
                       edit->table->name, buffer_string(&list));
    ok = ok && (!list.failed || report_no_memory(edit->report));
    buffer_free(&list);
    return ok;
}

static bool judge_record(struct edit *edit, const struct array *array, const struct record *old,
                         const struct record *new)
{
    if (record_is_unknown(array, new)) {
        enter(edit, new, SIZE_MAX);
        return report_error(edit->report, "bad-value",
                            "otmeta cannot write a %s of format %" PRId64
                            "; use 1 to %zu, or delete it",
                            array->noun, new->values[0], array->type_count - 1);
    }
    bool ok = judge_values(edit, old, new);
    if (array == &fvar_table.header->arrays[FVAR_INSTANCES])
        ok &= judge_instance(edit, old, new);
    if (array == &stat_table.header->arrays[STAT_VALUES])
        ok &= judge_stat_value(edit, old, new);
    if (edit->table == &meta_table && record_has_text(new) &&
        !(old && span_equal(old->data, new->data))) {
        enter(edit, new, SIZE_MAX);
        ok &= refusals_judge_scripts(new->data, edit->options, edit->report);
    }
    return ok;
}

static bool judge_list(struct edit *edit, size_t which)
{
    const struct array *array = &edit->new.type->arrays[which];
    struct record_list old = edit->old.lists[which], new = edit->new.lists[which];
    struct record_pairs pairs;
    if (!records_pair(array, old, new, &edit->arena, &pairs))
        return report_no_memory(edit->report);
    bool ok = !array->key || judge_keys(edit, array, old, new);
    for (size_t i = 0; i < new.count; i++)
        ok &= judge_record(edit, array,
                           pairs.old_of[i] == UNPAIRED ? NULL : &old.items[pairs.old_of[i]],
                           &new.items[i]);
    return ok && tell_of_removals(edit, which, &pairs);
}

/* Writing raises a version to suit the contents, which must not undo one that was asked for. */
static bool store_table(struct edit *edit)
{
    int64_t asked = edit->new.values[0];
    enter(edit, &edit->new, SIZE_MAX);
    if (!face_put_records(edit->face, edit->table, &edit->new, edit->report))
        return false;
    enter(edit, &edit->new, 0);
    return asked == edit->new.values[0] || asked == edit->old.values[0] ||
           report_error(edit->report, "conflicting-values",
                        "this version of %s cannot hold all that the table has; delete the line, "
                        "and the right one is chosen",
                        edit->table->name);
}

static bool edit_table(struct edit *edit)
{
    const struct record_type *type = edit->table->header;
    const struct record *given = &edit->draft->header;
    bool is_whole = true, is_structural = type->arrays->is_structural;
    for (size_t i = 0; i < type->array_count; i++)
        is_whole &= given->lists[i].is_given;
    if (is_structural && !face_has_table(edit->face, edit->table->tag)) {
        report_table_absent(edit->table->tag,
                            edit->options->skip_missing ? SEVERITY_NOTICE : SEVERITY_ERROR,
                            edit->report);
        return edit->options->skip_missing;
    }
    /* A whole table may take the place of a damaged one. */
    struct report attempt = {0};
    enum lookup lookup = face_records(edit->face, edit->table, &edit->arena, &edit->old,
                                      SEVERITY_ERROR, is_whole ? &attempt : edit->report);
    if (!attempt_finish(&attempt, edit->report) || (lookup == LOOKUP_FAILED && !is_whole))
        return false;
    if (lookup == LOOKUP_FAILED &&
        !refusal_add(edit->options, edit->report, "structural-field",
                     "the font's %s cannot be read, so nothing shows that this one suits it; leave "
                     "it out of the file",
                     edit->table->name))
        return false;
    if (lookup != LOOKUP_FOUND)
        edit->old = record_of_type(type);
    else if (is_structural && given->lists->is_given &&
             !judge_structure(edit, edit->old.lists[0], given->lists[0]))
        return false;
    if (!draft_merge(edit->draft, lookup == LOOKUP_FOUND ? &edit->old : NULL, &edit->arena,
                     &edit->new, edit->report) ||
        !record_words_resolve(edit->face, edit->table, &edit->new, edit->report) ||
        !face_names(edit->face, &edit->arena, &edit->names, edit->report))
        return false;
    bool ok = judge_values(edit, &edit->old, &edit->new);
    for (size_t i = 0; i < type->array_count; i++)
        ok &= judge_list(edit, i);
    return ok && store_table(edit);
}

bool record_changes_apply(struct face *face, const struct change_list *changes,
                          const struct patch_options *options, struct report *report)
{
    bool ok = true;
    for (const struct table *const *table = record_tables; *table; table++) {
        const struct table_draft *earlier = NULL;
        for (size_t i = 0; i < changes->count; i++) {
            const struct change *change = &changes->items[i];
            if (change->kind != CHANGE_RECORDS || change->draft->table != *table)
                continue;
            struct edit edit = {change->draft, *table, face, .options = options, .report = report};
            struct place outer =
                draft_enter(change->draft, &change->draft->header, SIZE_MAX, report);
            if (earlier && !records_equal(&earlier->header, &change->draft->header))
                ok = report_error(report, "conflicting-values",
                                  "%s is given twice for this font; keep one", (*table)->name);
            else if (!earlier)
                ok &= edit_table(&edit);
            earlier = change->draft;
            report_restore(report, outer);
            arena_free(&edit.arena);
        }
    }
    return ok;
}
