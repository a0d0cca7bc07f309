/* A face's fields, read and written through their rows. */
#include "model/font.h"

#include <limits.h>

static bool read_fields(struct face *face, const struct table *table, struct span *bytes,
                        struct report *report)
{
    return face_table_start(face, table->tag, table_length(table, UINT_MAX), bytes, report);
}

enum lookup face_field(struct face *face, const struct field *field, int64_t *value,
                       struct report *report)
{
    const struct table *table = field_table(field);
    struct span bytes;
    if (!face_has_table(face, table->tag))
        return LOOKUP_ABSENT;
    if (!read_fields(face, table, &bytes, report))
        return LOOKUP_FAILED;
    if (!field_is_present(field, bytes))
        return LOOKUP_ABSENT;
    *value = field_load(field, bytes.data);
    return LOOKUP_FOUND;
}

bool face_number(struct face *face, const struct field *field, int64_t *value)
{
    return face_field(face, field, value, NULL) == LOOKUP_FOUND;
}

int64_t face_number_or(struct face *face, const struct field *field, int64_t otherwise)
{
    int64_t value;
    return face_number(face, field, &value) ? value : otherwise;
}

/* The review asks this of hundreds of fields, so it reads no more of the table than it must. */
static bool load_field(struct face *face, uint32_t tag, const struct field *field, int64_t *value)
{
    struct span bytes;
    bool is_present = face_has_table(face, tag) &&
                      face_table_start(face, tag, field->offset + sizeof *value, &bytes, NULL) &&
                      field_is_present(field, bytes);
    *value = is_present ? field_load(field, bytes.data) : 0;
    return is_present;
}

bool face_field_has_changed(struct face *face, const struct field *field, uint32_t mask)
{
    uint32_t tag = field_table(field)->tag;
    int64_t old, new;
    if (!face_has_edited_table(face, tag))
        return false;
    bool was_present = load_field(face_before_patch(face), tag, field, &old);
    return was_present != load_field(face, tag, field, &new) ||
           (mask ? ((old ^ new) & mask) != 0 : old != new);
}

bool face_set_field(struct face *face, const struct field *field, int64_t value,
                    struct report *report)
{
    uint32_t tag = field_table(field)->tag;
    struct span bytes;
    if (!face_table(face, tag, &bytes, report))
        return false;
    if (!field_is_present(field, bytes)) {
        face_report_absent(face, field, SEVERITY_ERROR, report);
        return false;
    }
    if (field_load(field, bytes.data) == value)
        return true;
    uint8_t *copy = arena_copy(font_arena(face_font(face)), bytes);
    if (!copy)
        return report_no_memory(report);
    field_store(field, copy, value);
    return face_put_table(face, tag, (struct span){copy, bytes.size}, report);
}

void face_report_absent(struct face *face, const struct field *field, enum severity severity,
                        struct report *report)
{
    const struct table *table = field_table(field);
    struct span bytes;
    if (!face_has_table(face, table->tag)) {
        report_table_absent(table->tag, severity, report);
        return;
    }
    if (!read_fields(face, table, &bytes, report))
        return;
    unsigned version = table_version(table, bytes);
    if (field->since > version)
        report_add(report, severity, "field-absent",
                   "%s needs OS/2 version %u, and this font has version %u; add OS/2.version=%u",
                   field->name, field->since, version, field->since);
    else if (table == &os2_table)
        report_add(report, severity, "field-absent",
                   "this font's OS/2 table ends after %zu bytes, before %s; add OS/2.version=%u to "
                   "grow it",
                   bytes.size, field->name, version);
    else
        report_add(report, severity, "field-absent",
                   "this font's %s table is cut off after %zu bytes, before %s; build the font "
                   "again from its source",
                   table->name, bytes.size, field->name);
}
