#include "edits/changes/changes.h"

#include "base/text.h"
#include "edits/changes/label_names.h"
#include "edits/refusals.h"
#include "measure/axes.h"
#include "model/face_records.h"
#include "names/scheme.h"
#include "names/styles.h"
#include "tables/stat.h"

#include <stdlib.h>

/* One pass over the labels of one kind. */
struct labeller {
    struct face *face;
    const struct change_list *changes;
    const struct change **by_label; /* those of this kind; twins are in the order given */
    size_t count;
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
    return old >= 0 || change->label.removes || report_absent(labeller, change->label.which);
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
    const struct name_table *names = &labeller->names.index.table;
    struct buffer family = {0}, prefix = {0}, style = {0};
    names_text(names, (unsigned)instance->values[INSTANCE_NAME], &style);
    bool needs_italic = style_is_italic(face_style(labeller->face)) &&
                        !style_is_sloped(style_meaning(buffer_span(&style))) &&
                        is_at_default(labeller, instance, AXIS_ITALIC) &&
                        is_at_default(labeller, instance, AXIS_SLANT);
    if (!names_text(names, NAME_ID_VARIATIONS_PREFIX, &prefix) &&
        names_text(names, names_preferred_id(names, NAME_ID_FAMILY), &family))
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
    return postscript_name_is_legal(text, LONGEST_INSTANCE_NAME) ||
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
                       names_text(&labeller->names.index.table, NAME_ID_POSTSCRIPT, text);
    for (size_t i = 0; is_the_font && i < label.instance; i++)
        is_the_font = !is_at_default(labeller, &labeller->fvar.lists[FVAR_INSTANCES].items[i], 0);
    if (is_the_font && !postscript_name_is_legal(buffer_span(text), LONGEST_INSTANCE_NAME))
        return report_error(labeller->report, "cannot-derive",
                            "the default instance takes the PostScript name (name ID 6), and "
                            "'%.*s' is no legal one; add name.postscript=auto",
                            QUOTED(buffer_span(text)));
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

static int compare_labels(struct label a, struct label b)
{
    if (a.instance != b.instance)
        return a.instance < b.instance ? -1 : 1;
    if (a.tag != b.tag)
        return a.tag < b.tag ? -1 : 1;
    return a.language - b.language;
}

static int compare_changes(const void *left, const void *right)
{
    const struct change *a = *(const struct change *const *)left;
    const struct change *b = *(const struct change *const *)right;
    int order = compare_labels(a->label.which, b->label.which);
    return order ? order : (a > b) - (a < b);
}

static bool sort_changes(struct labeller *labeller, enum label_kind kind)
{
    const struct change_list *changes = labeller->changes;
    labeller->by_label = arena_alloc(&labeller->arena, changes->count, sizeof(struct change *));
    if (!labeller->by_label)
        return report_no_memory(labeller->report);
    for (size_t i = 0; i < changes->count; i++)
        if (is_of_kind(&changes->items[i], kind))
            labeller->by_label[labeller->count++] = &changes->items[i];
    qsort(labeller->by_label, labeller->count, sizeof(struct change *), compare_changes);
    return true;
}

static int compare_with_change(const void *label, const void *change)
{
    return compare_labels(*(const struct label *)label,
                          (*(const struct change *const *)change)->label.which);
}

/* NULL where there is none. */
static const struct change *first_change_to(const struct labeller *labeller, struct label label)
{
    const struct change **changes = labeller->by_label;
    size_t at =
        lower_bound(&label, changes, labeller->count, sizeof(struct change *), compare_with_change);
    return at < labeller->count && compare_with_change(&label, &changes[at]) == 0 ? changes[at]
                                                                                  : NULL;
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
    size_t end = is_for_all ? instances.count : label.instance + 1;
    struct span *texts =
        arena_alloc(&labeller->arena, change->label.derive ? end : 0, sizeof *texts);
    if (!texts)
        return report_no_memory(labeller->report);
    bool ok = true;
    for (size_t i = is_for_all ? 0 : label.instance; ok && i < end; i++) {
        label.instance = i;
        /* What is given for one instance wins over what is given for all. */
        if (is_for_all && first_change_to(labeller, label))
            continue;
        if (change->label.removes && !label.language)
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
    if (!change->label.removes &&
        !refusals_judge_scripts(change->data, labeller->options, labeller->report))
        return false;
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
    if (!labeller->meta.type && count)
        labeller->meta = record_of_type(meta_table.header);
    *list = (struct record_list){items, count};
    return true;
}

static bool carry_out(struct labeller *labeller, size_t index)
{
    const struct change *change = &labeller->changes->items[index];
    const struct change *twin = first_change_to(labeller, change->label.which);
    enum label_kind kind = change->label.which.kind;
    if (twin == change)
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
        ok = !is_wanted || (sort_changes(&labeller, kind) && apply_kind(&labeller, kind));
        label_names_free(&labeller.names);
        buffer_free(&labeller.text);
        arena_free(&labeller.arena);
    }
    return ok;
}
