#include "family/roster.h"

#include "base/text.h"
#include "measure/axes.h"
#include "model/name_index.h"
#include "model/name_uses.h"
#include "model/number.h"
#include "names/scheme.h"
#include "tables/flags.h"
#include "tables/stat.h"

#include <stdlib.h>

struct reading {
    struct member *member;
    struct face *face;
    struct arena *kept, scratch;
    struct name_index names;
    struct fvar fvar;
    struct stat_table stat;
    struct buffer text;
    struct report attempt;
};

/* Empties `reading->text`. */
static const char *keep_text(struct reading *reading)
{
    return keep_trimmed(&reading->text, reading->kept, &reading->attempt);
}

static void *keep_array(struct reading *reading, size_t count, size_t size)
{
    void *items = count ? arena_alloc(reading->kept, count, size) : NULL;
    if (count && !items)
        report_no_memory(&reading->attempt);
    return items;
}

/* Picks among the records of one ID only: a font may have thousands of instances. */
static const char *keep_english_name(struct reading *reading, unsigned id)
{
    struct name_range range = name_index_range(&reading->names, name_pattern_of_id(id));
    struct name_table few = reading->names.table;
    few.count = range.end - range.first;
    few.records = arena_alloc(&reading->scratch, few.count, sizeof *few.records);
    for (size_t i = 0; few.records && i < few.count; i++)
        few.records[i] = *reading->names.by_id[range.first + i];
    if (few.records)
        names_text(&few, id, &reading->text);
    else
        report_no_memory(&reading->attempt);
    return keep_text(reading);
}

/* NULL for a record that is no translation of a menu's name. */
static const char **translated_name(struct translation *translation, struct name_key key)
{
    if (key.platform != PLATFORM_WINDOWS || key.language == LANGUAGE_WINDOWS_ENGLISH)
        return NULL;
    switch (key.id) {
    case NAME_ID_FAMILY:
        return &translation->menus[MENU_LINKED].family;
    case NAME_ID_SUBFAMILY:
        return &translation->menus[MENU_LINKED].style;
    case NAME_ID_TYPOGRAPHIC_FAMILY:
        return &translation->menus[MENU_TYPOGRAPHIC].family;
    case NAME_ID_TYPOGRAPHIC_SUBFAMILY:
        return &translation->menus[MENU_TYPOGRAPHIC].style;
    default:
        return NULL;
    }
}

static int compare_languages(const void *left, const void *right)
{
    const struct name_record *a = left, *b = right;
    int order = a->key.language - b->key.language;
    return order ? order : name_key_compare(a->key, b->key);
}

static void read_translations(struct reading *reading, struct appearance *appearance)
{
    const struct name_table *names = &reading->names.table;
    struct name_record *records = arena_alloc(&reading->scratch, names->count, sizeof *records);
    if (!records) {
        report_no_memory(&reading->attempt);
        return;
    }
    size_t count = 0;
    for (size_t i = 0; i < names->count; i++)
        if (translated_name(&(struct translation){0}, names->records[i].key))
            records[count++] = names->records[i];
    qsort(records, count, sizeof *records, compare_languages);

    appearance->translations = keep_array(reading, count, sizeof *appearance->translations);
    struct translation *latest = NULL;
    for (size_t i = 0; appearance->translations && i < count; i++) {
        if (!latest || latest->language != records[i].key.language) {
            latest = &appearance->translations[appearance->translation_count++];
            *latest = (struct translation){records[i].key.language, {{"", ""}, {"", ""}}};
        }
        if (name_decode(&records[i], &reading->text))
            *translated_name(latest, records[i].key) = keep_text(reading);
    }
}

static void append_position(struct buffer *out, size_t number, uint32_t tag, int32_t position)
{
    buffer_printf(out, "%s%s=", number ? "," : "", tag_text(tag).text);
    number_format_scaled(position, FIXED_ONE, 0, out);
}

struct numbered_axis {
    uint32_t tag;
    size_t index;
};

static int compare_axes(const void *left, const void *right)
{
    const struct numbered_axis *a = left, *b = right;
    return a->tag != b->tag ? order_of(a->tag, b->tag) : order_of(a->index, b->index);
}

/* Their names come with the labels. */
static void read_instances(struct reading *reading, struct appearance *appearance)
{
    const struct fvar *fvar = &reading->fvar;
    struct numbered_axis *axes = arena_alloc(&reading->scratch, fvar->axis_count, sizeof *axes);
    if (!axes) {
        report_no_memory(&reading->attempt);
        return;
    }
    for (size_t i = 0; i < fvar->axis_count; i++)
        axes[i] = (struct numbered_axis){fvar_axis(fvar, i).tag, i};
    qsort(axes, fvar->axis_count, sizeof *axes, compare_axes);

    appearance->instances =
        keep_array(reading, fvar->instance_count, sizeof *appearance->instances);
    for (size_t i = 0; appearance->instances && i < fvar->instance_count; i++) {
        for (size_t k = 0; k < fvar->axis_count; k++)
            append_position(&reading->text, k, axes[k].tag,
                            fvar_coordinate(fvar, i, axes[k].index));
        appearance->instances[appearance->instance_count++] =
            (struct shown_instance){keep_text(reading), "", "", fvar_instance(fvar, i).is_default};
    }
}

static void read_classes_on_axes(const struct fvar *fvar, struct appearance *appearance)
{
    for (size_t k = 0; k < fvar->axis_count; k++) {
        struct fvar_axis axis = fvar_axis(fvar, k);
        if (axis.tag == AXIS_WEIGHT)
            appearance->weights = (struct axis_range){axis.min, axis.max};
        else if (axis.tag == AXIS_WIDTH)
            appearance->widths = (struct axis_range){axis.min, axis.max};
        for (size_t i = 0; i < appearance->instance_count; i++) {
            struct shown_instance *instance = &appearance->instances[i];
            int32_t position = fvar_coordinate(fvar, i, k);
            if (axis.tag == AXIS_WEIGHT)
                instance->weight = position;
            else if (axis.tag == AXIS_WIDTH)
                instance->width = position;
            else if (axis.tag == AXIS_ITALIC && position > 0)
                instance->slant = "italic";
            else if (axis.tag == AXIS_SLANT && position && !instance->slant)
                instance->slant = "oblique";
        }
    }
}

static const char *keep_subject(struct reading *reading, const struct name_use *use,
                                const struct shown_instance *instance)
{
    struct buffer *text = &reading->text;
    const struct stat_table *stat = &reading->stat;
    if (instance) {
        buffer_printf(text, "the instance at %s", instance->position);
    } else if (use->kind == USE_STAT_VALUE && use->index < stat->value_count) {
        struct stat_value value = stat_value(stat, use->index);
        buffer_append_string(text, "STAT's value at ");
        for (size_t i = 0; i < value.position_count; i++) {
            struct stat_position at = stat_position(&value, i);
            if (at.axis < stat->axis_count)
                append_position(text, i, stat_axis(stat, at.axis).tag, at.value);
        }
    } else {
        name_use_format(use, text);
    }
    return keep_text(reading);
}

int shown_label_compare(const struct shown_label *a, const struct shown_label *b)
{
    return a->kind != b->kind ? (int)a->kind - (int)b->kind : strcmp(a->subject, b->subject);
}

static int compare_labels(const void *left, const void *right)
{
    const struct shown_label *a = left, *b = right;
    int order = shown_label_compare(a, b);
    return order ? order : strcmp(a->text, b->text);
}

static void read_labels(struct reading *reading, struct appearance *appearance)
{
    struct name_uses uses;
    if (!names_find_uses(reading->face, &reading->names.table, &reading->scratch, &uses,
                         &reading->attempt))
        return;
    appearance->labels = keep_array(reading, uses.count, sizeof *appearance->labels);
    const char *text = "";
    for (size_t i = 0; appearance->labels && i < uses.count; i++) {
        const struct name_use *use = &uses.items[i];
        if (i == 0 || use->id != use[-1].id)
            text = keep_english_name(reading, use->id);
        struct shown_instance *instance = NULL;
        if (use->table == TAG_FVAR && use->kind != USE_AXIS &&
            use->index < appearance->instance_count)
            instance = &appearance->instances[use->index];
        if (instance && use->kind == USE_INSTANCE_POSTSCRIPT) {
            instance->postscript_name = text;
            continue;
        }
        if (instance)
            instance->style = text;
        appearance->labels[appearance->label_count++] =
            (struct shown_label){use->kind, keep_subject(reading, use, instance), text, use->id};
    }
    if (appearance->label_count)
        qsort(appearance->labels, appearance->label_count, sizeof *appearance->labels,
              compare_labels);
}

/* Systems build the name of an instance that has none, and add no `Italic` to it. */
static void complete_postscript_names(struct reading *reading, struct appearance *appearance)
{
    const struct member *member = reading->member;
    const char *prefix = member->names[NAME_ID_VARIATIONS_PREFIX];
    for (size_t i = 0; i < appearance->instance_count; i++) {
        struct shown_instance *instance = &appearance->instances[i];
        if (*instance->postscript_name)
            continue;
        if (!instance_name_build(&reading->text,
                                 span_of_string(*prefix ? prefix : member_family_name(member)),
                                 span_of_string(instance->style), false))
            buffer_truncate(&reading->text, 0);
        instance->postscript_name = keep_text(reading);
    }
}

static void read_names(struct reading *reading, struct appearance *appearance)
{
    struct face *face = reading->face;
    struct span bytes;
    if (!name_index_open(&reading->names, face, &reading->scratch, &reading->attempt))
        return;
    if (face_has_table(face, TAG_FVAR) && face_table(face, TAG_FVAR, &bytes, &reading->attempt))
        fvar_parse(bytes, &reading->fvar);
    if (face_has_table(face, TAG_STAT) && face_table(face, TAG_STAT, &bytes, &reading->attempt))
        stat_parse(bytes, &reading->stat);
    read_translations(reading, appearance);
    read_instances(reading, appearance);
    read_classes_on_axes(&reading->fvar, appearance);
    read_labels(reading, appearance);
    complete_postscript_names(reading, appearance);
}

static void read_headers(struct face *face, struct appearance *appearance)
{
    int64_t version = face_number_or(face, OS2_version, 0);
    appearance->link = face_style(face);
    appearance->slant = style_is_italic(appearance->link) ? "italic" : "normal";
    if (version >= 4 && face_number_or(face, OS2_fsSelection, 0) & SELECTION_OBLIQUE)
        appearance->slant = "oblique";
    unsigned fs_type = (unsigned)face_number_or(face, OS2_fsType, 0);
    appearance->embedding = embedding_level(fs_type);
    if (version >= 2)
        appearance->embedding |= fs_type & (EMBEDDING_NO_SUBSETTING | EMBEDDING_BITMAPS_ONLY);
}

static void count_loss(struct clipped_side *side, int64_t loss)
{
    side->glyphs += loss > 0;
    side->depth = loss > side->depth ? loss : side->depth;
}

static void read_clipping(struct reading *reading, struct measure *measure,
                          struct appearance *appearance)
{
    struct line_metrics win = reading->member->metrics.sets[SET_WIN];
    const struct glyph_reach *reaches = NULL;
    size_t count = 0;
    if (!win.present || !measure_reaches(measure, &reaches, &count, &reading->attempt)) {
        appearance->parts &= ~(unsigned)PART_CLIPPING;
        return;
    }
    for (size_t i = 0; i < count; i++) {
        count_loss(&appearance->above, reaches[i].top - win.ascender);
        count_loss(&appearance->below, win.descender - reaches[i].bottom);
    }
}

bool appearance_read(struct member *member, struct face *face, struct measure *measure,
                     unsigned parts, struct arena *arena, struct report *report)
{
    struct reading reading = {member, face, arena};
    struct appearance *appearance = &member->appearance;
    *appearance = (struct appearance){parts};
    if (parts & PART_HEADERS)
        read_headers(face, appearance);
    if (parts & PART_NAMES)
        read_names(&reading, appearance);
    if (parts & PART_EM_BOX && typo_spans_em(&member->metrics))
        measure_is_cjk(measure, &appearance->has_em_box, &reading.attempt);
    if (parts & PART_CLIPPING)
        read_clipping(&reading, measure, appearance);
    if (parts & PART_CONTENTS)
        contents_read(measure, &appearance->contents, arena, &reading.attempt);
    buffer_free(&reading.text);
    arena_free(&reading.scratch);
    return attempt_finish(&reading.attempt, report);
}

struct menu_entry member_menu_entry(const struct member *member, enum menu menu,
                                    const struct translation *translation)
{
    const char *const *names = member->names;
    const struct menu_entry english[MENU_COUNT] = {
        {names[NAME_ID_FAMILY], names[NAME_ID_SUBFAMILY]},
        {names[NAME_ID_TYPOGRAPHIC_FAMILY], names[NAME_ID_TYPOGRAPHIC_SUBFAMILY]}};
    const struct menu_entry *own = translation ? translation->menus : english;
    const struct menu_entry choices[] = {own[menu], english[menu], own[MENU_LINKED],
                                         english[MENU_LINKED]};
    struct menu_entry entry = {"", ""};
    for (size_t i = 0; i < COUNT_OF(choices); i++) {
        entry.family = *entry.family ? entry.family : choices[i].family;
        entry.style = *entry.style ? entry.style : choices[i].style;
    }
    return entry;
}

static int compare_translations(const void *left, const void *right)
{
    const struct translation *a = left, *b = right;
    return (int)a->language - (int)b->language;
}

const struct translation *member_translation(const struct member *member, unsigned language)
{
    const struct appearance *appearance = &member->appearance;
    if (!appearance->translation_count)
        return NULL;
    return bsearch(&(struct translation){language}, appearance->translations,
                   appearance->translation_count, sizeof *appearance->translations,
                   compare_translations);
}
