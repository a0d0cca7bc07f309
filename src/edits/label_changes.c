#include "edits/label_changes.h"

#include "base/text.h"
#include "edits/instance_names.h"
#include "edits/label_names.h"
#include "edits/refusals.h"
#include "model/face_records.h"
#include "model/style_words.h"
#include "tables/stat.h"

/* One pass over the labels of one kind. */
struct labeller {
    struct face *face;
    const struct change_list *changes;
    struct arena arena;
    struct record fvar, stat, meta; /* without lists where the face lacks the table */
    struct label_names names;
    struct buffer text;
    const struct patch_options *options;
    struct report *report;
};

static bool report_absent(const struct labeller *labeller, struct label label)
{
    bool skips = labeller->options->skip_missing;
    face_report_absent_label(labeller->face, label, skips ? SEVERITY_NOTICE : SEVERITY_ERROR,
                             labeller->report);
    return skips;
}

static bool set_axis(struct labeller *labeller, const struct change *change)
{
    struct record_list lists[] = {labeller->fvar.lists[FVAR_AXES], labeller->stat.lists[STAT_AXES]};
    const size_t places[] = {AXIS_NAME, STAT_AXIS_NAME};
    int64_t old = -1, new = -1;
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        for (size_t j = 0; j < lists[i].count; j++) {
            int64_t *values = lists[i].items[j].values, *id = &values[places[i]];
            if (values[AXIS_TAG] != change->label.which.tag)
                continue;
            if (*id != old) {
                old = new = *id;
                if (!label_names_set(&labeller->names, change->label.which, &new, change->data,
                                     false))
                    return false;
            }
            *id = new;
        }
    }
    return old >= 0 || report_absent(labeller, change->label.which);
}

/* Whether the instance has the default's place on the given axis, or on every axis for 0. */
static bool is_at_default(const struct labeller *labeller, const struct record *instance,
                          uint32_t tag)
{
    const struct record *axes = labeller->fvar.lists[FVAR_AXES].items;
    for (size_t i = 0; i < instance->lists->count; i++)
        if ((!tag || axes[i].values[AXIS_TAG] == tag) &&
            instance->lists->items[i].values[POSITION_VALUE] != axes[i].values[AXIS_DEFAULT])
            return false;
    return true;
}

static bool derive_postscript(struct labeller *labeller, size_t index, struct buffer *out)
{
    const struct record *instance = &labeller->fvar.lists[FVAR_INSTANCES].items[index];
    const struct name_table *names = &labeller->names.table;
    struct buffer family = {0}, prefix = {0}, style = {0};
    names_text(names, (unsigned)instance->values[INSTANCE_NAME], &style);
    bool needs_italic = style_is_italic(face_style(labeller->face)) &&
                        !style_is_sloped(style_meaning(buffer_span(&style))) &&
                        is_at_default(labeller, instance, TAG('i', 't', 'a', 'l')) &&
                        is_at_default(labeller, instance, TAG('s', 'l', 'n', 't'));
    if (!names_text(names, NAME_ID_VARIATIONS_PREFIX, &prefix) &&
        (names_text(names, NAME_ID_TYPOGRAPHIC_FAMILY, &family) ||
         names_text(names, NAME_ID_FAMILY, &family)))
        variations_prefix_build(&prefix, buffer_span(&family), needs_italic);
    bool ok = instance_name_build(out, buffer_span(&prefix), buffer_span(&style), needs_italic);
    if (family.failed || prefix.failed || style.failed || out->failed)
        ok = report_no_memory(labeller->report);
    else if (!ok)
        report_error(
            labeller->report, "cannot-derive",
            "'%.*s' and '%.*s' make no PostScript name, which needs ASCII letters of both "
            "and at most %d characters; give one, as in instance.%zu.postscript=Family-Style",
            QUOTED(buffer_span(&prefix)), QUOTED(buffer_span(&style)), LONGEST_INSTANCE_NAME,
            index);
    buffer_free(&family);
    buffer_free(&prefix);
    buffer_free(&style);
    return ok;
}

static bool judge_postscript(struct labeller *labeller, struct span text)
{
    bool is_legal = text.size <= LONGEST_INSTANCE_NAME;
    for (size_t i = 0; i < text.size; i++)
        is_legal &= is_postscript_character(text.data[i]);
    return is_legal ||
           refusal_add(labeller->options, labeller->report, "forbidden-value",
                       "'%.*s' cannot be a PostScript name; use 1 to %d ASCII characters, without "
                       "spaces or any of [](){}<>/%%",
                       QUOTED(text), LONGEST_INSTANCE_NAME);
}

/* Two instances with one PostScript name would be one font to a printer. */
static bool check_unique(struct labeller *labeller, const struct span *texts, size_t index)
{
    for (size_t i = 0; i < index; i++)
        if (span_equal(texts[i], texts[index]))
            return report_error(labeller->report, "cannot-derive",
                                "instances %zu and %zu would both be '%.*s'; tell them apart, as "
                                "in instance.%zu.postscript=TEXT",
                                i, index, QUOTED(texts[i]), index);
    return true;
}

/* The default instance is the font itself, so the specification gives it name 6. */
static bool set_derived(struct labeller *labeller, struct label label, struct span *texts)
{
    struct record *instance = &labeller->fvar.lists[FVAR_INSTANCES].items[label.instance];
    int64_t *id = &instance->values[INSTANCE_POSTSCRIPT];
    struct buffer *text = &labeller->text;
    buffer_truncate(text, 0);
    bool is_the_font = is_at_default(labeller, instance, 0) &&
                       names_text(&labeller->names.table, NAME_ID_POSTSCRIPT, text);
    for (size_t i = 0; is_the_font && i < label.instance; i++)
        is_the_font = !is_at_default(labeller, &labeller->fvar.lists[FVAR_INSTANCES].items[i], 0);
    if (!is_the_font) {
        buffer_truncate(text, 0);
        if (!derive_postscript(labeller, label.instance, text))
            return false;
    }
    texts[label.instance] =
        (struct span){arena_copy(&labeller->arena, buffer_span(text)), text->size};
    if (text->failed || !texts[label.instance].data)
        return report_no_memory(labeller->report);
    if (is_the_font && (*id == NO_NAME_ID || *id == 0))
        *id = NAME_ID_POSTSCRIPT;
    return check_unique(labeller, texts, label.instance) &&
           label_names_set(&labeller->names, label, id, texts[label.instance], true);
}

static bool is_of_kind(const struct change *change, enum label_kind kind)
{
    return change->kind == CHANGE_LABEL && change->label.which.kind == kind;
}

/* What is given for one instance wins over what is given for all. */
static bool is_given_alone(const struct labeller *labeller, struct label label)
{
    for (size_t i = 0; i < labeller->changes->count; i++)
        if (is_of_kind(&labeller->changes->items[i], label.kind) &&
            labeller->changes->items[i].label.which.instance == label.instance)
            return true;
    return false;
}

static bool set_instances(struct labeller *labeller, const struct change *change)
{
    struct record_list instances = labeller->fvar.lists[FVAR_INSTANCES];
    struct label label = change->label.which;
    bool is_for_all = label.instance == ALL_INSTANCES, has_text = change->data.size > 0;
    size_t place = label.kind == LABEL_INSTANCE ? INSTANCE_NAME : INSTANCE_POSTSCRIPT;
    if (is_for_all ? !labeller->fvar.type : label.instance >= instances.count)
        return change->label.removes || report_absent(labeller, label);
    if (has_text && label.kind == LABEL_POSTSCRIPT && !judge_postscript(labeller, change->data))
        return false;
    if (has_text && is_for_all && instances.count > 1 &&
        !refusal_add(labeller->options, labeller->report, "forbidden-value",
                     "all %zu instances would be called '%.*s'; put a number in place of *",
                     instances.count, QUOTED(change->data)))
        return false;
    struct span *texts = arena_alloc(&labeller->arena, instances.count, sizeof *texts);
    if (!texts)
        return report_no_memory(labeller->report);
    bool ok = true;
    for (size_t i = 0; ok && i < instances.count; i++) {
        label.instance = i;
        if (is_for_all ? is_given_alone(labeller, label) : i != change->label.which.instance)
            continue;
        if (change->label.removes)
            ok = label_names_remove(&labeller->names, label, &instances.items[i].values[place]);
        else if (change->label.derive)
            ok = set_derived(labeller, label, texts);
        else
            ok = label_names_set(&labeller->names, label, &instances.items[i].values[place],
                                 change->data, false);
    }
    return ok;
}

/* A new entry goes where the order of the tags puts it. */
static bool set_entry(struct labeller *labeller, const struct change *change)
{
    struct record_list *list = labeller->meta.lists;
    struct record *items = arena_alloc(&labeller->arena, list->count + 1, sizeof *items);
    if (!items)
        return report_no_memory(labeller->report);
    struct record entry = record_of_type(meta_table.header->arrays->types);
    entry.values[0] = change->label.which.tag;
    entry.data = change->data;
    size_t count = 0, place = 0;
    bool was_there = false;
    for (size_t i = 0; i < list->count; i++) {
        bool is_it = list->items[i].values[0] == entry.values[0];
        if (!is_it)
            items[count++] = list->items[i];
        if (!was_there && list->items[i].values[0] <= entry.values[0])
            place = count;
        was_there |= is_it;
    }
    if (!change->label.removes) {
        memmove(&items[place + 1], &items[place], (count++ - place) * sizeof entry);
        items[place] = entry;
    }
    *list = (struct record_list){items, count};
    if (!labeller->meta.type && count) {
        labeller->meta = record_of_type(meta_table.header);
        *list = (struct record_list){items, count};
    }
    return true;
}

/* An earlier change to the same label, or NULL. */
static const struct change *earlier_twin(const struct change_list *changes, size_t index)
{
    struct label label = changes->items[index].label.which;
    for (size_t i = 0; i < index; i++) {
        const struct change *other = &changes->items[i];
        if (is_of_kind(other, label.kind) && other->label.which.tag == label.tag &&
            other->label.which.instance == label.instance)
            return other;
    }
    return NULL;
}

static bool carry_out(struct labeller *labeller, size_t index)
{
    const struct change *change = &labeller->changes->items[index];
    const struct change *twin = earlier_twin(labeller->changes, index);
    enum label_kind kind = change->label.which.kind;
    if (!twin)
        return (kind == LABEL_META   ? set_entry
                : kind == LABEL_AXIS ? set_axis
                                     : set_instances)(labeller, change);
    if (span_equal(twin->data, change->data) && twin->label.removes == change->label.removes)
        return true;
    buffer_truncate(&labeller->text, 0);
    label_format(change->label.which, &labeller->text);
    return report_error(labeller->report, "conflicting-values",
                        "%s gets two different values; keep one", buffer_string(&labeller->text));
}

static bool load(struct labeller *labeller, const struct table *table, struct record *header,
                 enum severity severity)
{
    enum lookup lookup =
        face_records(labeller->face, table, &labeller->arena, header, severity, labeller->report);
    if (lookup != LOOKUP_FOUND)
        *header = (struct record){0};
    return lookup != LOOKUP_FAILED;
}

/* A meta table goes with its last entry. */
static bool store(struct labeller *labeller, const struct table *table, struct record *header)
{
    struct record held;
    return !header->type ||
           (face_records(labeller->face, table, &labeller->arena, &held, SEVERITY_WARNING, NULL) ==
                LOOKUP_FOUND &&
            records_equal(&held, header)) ||
           (header->lists->count ? face_put_records(labeller->face, table, header, labeller->report)
                                 : face_remove_table(labeller->face, table->tag, labeller->report));
}

static bool apply_kind(struct labeller *labeller, enum label_kind kind)
{
    bool ok = kind == LABEL_META ? load(labeller, &meta_table, &labeller->meta, SEVERITY_ERROR)
                                 : load(labeller, &fvar_table, &labeller->fvar, SEVERITY_ERROR) &&
                                       label_names_open(&labeller->names);
    if (!ok ||
        (kind == LABEL_AXIS && !load(labeller, &stat_table, &labeller->stat, SEVERITY_WARNING)))
        return false;
    for (size_t i = 0; i < labeller->changes->count; i++) {
        const struct change *change = &labeller->changes->items[i];
        if (!is_of_kind(change, kind))
            continue;
        struct place outer = report_enter_line(labeller->report, change->file, change->line);
        ok &= carry_out(labeller, i);
        report_restore(labeller->report, outer);
    }
    return ok && store(labeller, &fvar_table, &labeller->fvar) &&
           store(labeller, &stat_table, &labeller->stat) &&
           store(labeller, &meta_table, &labeller->meta) && label_names_store(&labeller->names);
}

/* Kind by kind, so that a PostScript name is derived from the instance's new name. */
bool label_changes_apply(struct face *face, const struct change_list *changes,
                         const struct patch_options *options, struct report *report)
{
    bool ok = true;
    for (enum label_kind kind = LABEL_AXIS; ok && kind <= LABEL_META; kind++) {
        struct labeller labeller = {face, changes, .names = {face, changes, report},
                                    .options = options, .report = report};
        bool is_wanted = false;
        for (size_t i = 0; i < changes->count; i++)
            is_wanted |= is_of_kind(&changes->items[i], kind);
        ok = !is_wanted || apply_kind(&labeller, kind);
        label_names_free(&labeller.names);
        buffer_free(&labeller.text);
        arena_free(&labeller.arena);
    }
    return ok;
}
