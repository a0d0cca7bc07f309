#include "model/label.h"

#include "base/text.h"
#include "model/face_records.h"
#include "model/name_index.h"
#include "model/number.h"
#include "tables/languages.h"
#include "tables/stat.h"

const struct label_form label_forms[] = {
    {"axis.TAG.name", "Name of an axis, such as Weight for wght", "axis.wght.name"},
    {"instance.N.name", "Style name of a named instance; N counts from 0, and * is all",
     "instance.0.name"},
    {"instance.N.postscript", "PostScript name of a named instance; takes auto",
     "instance.0.postscript"},
    {"meta.dlng", "Scripts and languages that the font is designed for, such as Latn, Cyrl"},
    {"meta.slng", "Scripts and languages that the font can set"},
    {0},
};

bool label_has_prefix(struct span word)
{
    word = text_trim(word);
    const struct table *table = edited_table_named(word);
    return text_equals_any_case(word, "axis") || text_equals_any_case(word, "instance") ||
           (table && table->header);
}

static bool parse_tag(struct span text, uint32_t *tag)
{
    *tag = 0;
    for (size_t i = 0; i < sizeof *tag; i++)
        *tag = *tag << 8 | (i < text.size ? text.data[i] : ' ');
    return text.size > 0 && text.size <= sizeof *tag;
}

static bool parse_instance(struct span text, size_t *instance)
{
    int64_t number;
    *instance = ALL_INSTANCES;
    if (text_equals_any_case(text, "*"))
        return true;
    if (!number_parse_integer(text, &number) || number < 0 || number > UINT16_MAX)
        return false;
    *instance = (size_t)number;
    return true;
}

bool label_parse(struct span text, struct label *label, struct report *report)
{
    struct span last = text;
    struct span first = text_trim(text_split(&last, '.')), middle = text_split(&last, '.');
    struct span tag = last;
    bool is_name = text_equals_any_case(text_split(&tag, '@'), "name");
    *label = (struct label){0};
    if (is_name && tag.data && !language_parse(tag, &label->language, report))
        return false;
    if (text_equals_any_case(first, "meta")) {
        label->kind = LABEL_META;
        label->tag =
            text_equals_any_case(middle, "dlng") ? TAG_DESIGN_LANGUAGES : TAG_SUPPORTED_LANGUAGES;
        return (!last.data && text_equals_any_case(middle, tag_text(label->tag).text)) ||
               report_error(report, "unknown-field",
                            "there is no field '%.*s'; meta has meta.dlng and meta.slng, and "
                            "'otmeta edit -t meta' reaches its other entries",
                            QUOTED(text));
    }
    if (text_equals_any_case(first, "axis") && is_name && parse_tag(middle, &label->tag))
        return true;
    label->kind = is_name ? LABEL_INSTANCE : LABEL_POSTSCRIPT;
    return (text_equals_any_case(first, "instance") && parse_instance(middle, &label->instance) &&
            (is_name || text_equals_any_case(last, "postscript"))) ||
           report_error(
               report, "unknown-field",
               "there is no field '%.*s'; write one like axis.wght.name, instance.0.name "
               "or instance.*.postscript, and use 'otmeta edit' for the rest of fvar, STAT "
               "and gasp",
               QUOTED(text));
}

void label_format(struct label label, struct buffer *out)
{
    const char *last = label.kind == LABEL_POSTSCRIPT ? "postscript" : "name";
    if (label.kind == LABEL_META)
        buffer_printf(out, "meta.%s", tag_text(label.tag).text);
    else if (label.kind == LABEL_AXIS)
        buffer_printf(out, "axis.%s.name", tag_text(label.tag).text);
    else if (label.instance == ALL_INSTANCES)
        buffer_printf(out, "instance.*.%s", last);
    else
        buffer_printf(out, "instance.%zu.%s", label.instance, last);
    if (label.language)
        buffer_printf(out, "@%.*s", QUOTED(language_tag(label.language)));
}

struct name_pattern label_pattern(struct label label, unsigned id)
{
    if (!label.language)
        return name_pattern_of_id(id);
    return (struct name_pattern){PLATFORM_WINDOWS, NAME_ANY, label.language, (int32_t)id};
}

static const struct record *find_tagged(struct record_list list, uint32_t tag)
{
    for (size_t i = 0; i < list.count; i++)
        if (list.items[i].values[0] == tag)
            return &list.items[i];
    return NULL;
}

/* The first list of fvar, STAT and meta alike has records that begin with a tag. */
static enum lookup read_tagged(struct face *face, const struct table *table, uint32_t tag,
                               struct arena *arena, const struct record **found,
                               struct report *report)
{
    struct record header;
    enum lookup lookup = face_records(face, table, arena, &header, SEVERITY_ERROR, report);
    if (lookup != LOOKUP_FOUND)
        return lookup;
    *found = find_tagged(header.lists[0], tag);
    return *found ? LOOKUP_FOUND : LOOKUP_ABSENT;
}

static enum lookup read_axis(struct face *face, struct label label, struct arena *arena,
                             struct buffer *text, struct report *report)
{
    const struct record *axis;
    size_t name = AXIS_NAME;
    enum lookup lookup = read_tagged(face, &fvar_table, label.tag, arena, &axis, report);
    if (lookup == LOOKUP_ABSENT) {
        name = STAT_AXIS_NAME;
        lookup = read_tagged(face, &stat_table, label.tag, arena, &axis, report);
    }
    if (lookup != LOOKUP_FOUND)
        return lookup;
    return face_name_text(face, label_pattern(label, (unsigned)axis->values[name]), text, report);
}

bool instance_label(const struct record *fvar, const struct name_index *names, struct label label,
                    struct buffer *text)
{
    const int64_t *values = fvar->lists[FVAR_INSTANCES].items[label.instance].values;
    int64_t id = values[label.kind == LABEL_INSTANCE ? INSTANCE_NAME : INSTANCE_POSTSCRIPT];
    const struct name_record *record = name_index_pick(names, label_pattern(label, (unsigned)id));
    return (id || label.kind == LABEL_INSTANCE) && record && name_decode(record, text);
}

static enum lookup read_instances(struct face *face, struct label label, struct arena *arena,
                                  struct buffer *text, struct report *report)
{
    struct record fvar;
    struct name_index names;
    enum lookup lookup = face_records(face, &fvar_table, arena, &fvar, SEVERITY_ERROR, report);
    if (lookup != LOOKUP_FOUND)
        return lookup;
    if (!name_index_open(&names, face, arena, report))
        return LOOKUP_FAILED;
    struct record_list instances = fvar.lists[FVAR_INSTANCES];
    size_t start = text->size;
    bool found = false;
    for (size_t i = 0; i < instances.count; i++) {
        if (label.instance != ALL_INSTANCES && label.instance != i)
            continue;
        if (label.instance == ALL_INSTANCES && i)
            buffer_append_string(text, ", ");
        struct label one = label;
        one.instance = i;
        found |= instance_label(&fvar, &names, one, text);
    }
    if (!found)
        buffer_truncate(text, start);
    return found ? LOOKUP_FOUND : LOOKUP_ABSENT;
}

enum lookup face_label(struct face *face, struct label label, struct buffer *text,
                       struct report *report)
{
    struct arena arena = {0};
    const struct record *entry;
    enum lookup lookup;
    if (label.kind == LABEL_AXIS)
        lookup = read_axis(face, label, &arena, text, report);
    else if (label.kind != LABEL_META)
        lookup = read_instances(face, label, &arena, text, report);
    else if ((lookup = read_tagged(face, &meta_table, label.tag, &arena, &entry, report)) ==
             LOOKUP_FOUND)
        (utf8_is_valid(entry->data) ? buffer_append_span : text_append_printable)(text,
                                                                                  entry->data);
    arena_free(&arena);
    return lookup;
}

void face_report_absent_label(struct face *face, struct label label, enum severity severity,
                              struct report *report)
{
    const struct table *table = label.kind == LABEL_META ? &meta_table : &fvar_table;
    if (label.kind == LABEL_AXIS && !face_has_table(face, TAG_FVAR) &&
        face_has_table(face, TAG_STAT))
        table = &stat_table;
    if (!face_has_table(face, table->tag)) {
        report_table_absent(table->tag, severity, report);
        return;
    }
    struct buffer name = {0};
    label_format(label, &name);
    report_add(report, severity, "field-absent",
               "this font has no %s; 'otmeta show -t %s' lists what it has", buffer_string(&name),
               table->name);
    buffer_free(&name);
}
