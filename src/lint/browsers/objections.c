#include "lint/browsers/demands.h"

#include "lint/rule.h"

enum {
    MOST_TABLES = 4095
};

static void add_objection(struct hearing *hearing, enum sanction sanction, enum ground ground,
                          const char *format, va_list arguments) PRINTF_LIKE(4, 0);

static void add_objection(struct hearing *hearing, enum sanction sanction, enum ground ground,
                          const char *format, va_list arguments)
{
    struct objections *list = hearing->list;
    struct buffer cause = {0};
    buffer_vprintf(&cause, format, arguments);
    const char *kept = text_release(&cause, &list->arena);
    struct objection *items =
        kept ? arena_grow(&list->arena, list->items, list->count, sizeof *items) : NULL;
    if (!items) {
        report_no_memory(&hearing->attempt);
        return;
    }
    list->items = items;
    items[list->count++] =
        (struct objection){sanction, ground, hearing->tag, .who = "browsers", .cause = kept};
}

bool reject(struct hearing *hearing, enum ground ground, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_objection(hearing, REJECT_FONT, ground, format, arguments);
    va_end(arguments);
    return false;
}

bool discard(struct hearing *hearing, enum ground ground, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_objection(hearing, DISCARD_TABLE, ground, format, arguments);
    va_end(arguments);
    return false;
}

struct objection *latest_objection(struct hearing *hearing)
{
    struct objections *list = hearing->list;
    return list->count ? &list->items[list->count - 1] : &hearing->lost;
}

bool only_in(struct hearing *hearing, const char *who)
{
    latest_objection(hearing)->who = who;
    return false;
}

static const struct container_table *unedited_table(struct face *face, uint32_t tag)
{
    return face_has_edited_table(face, tag)
               ? NULL
               : container_find(font_container(face_font(face)), face_index(face), tag);
}

/* Browsers do not take Apple's bhed for head. */
static bool has_table(const struct face *face, uint32_t tag)
{
    return face_has_table(face, tag) && face_stored_tag(face, tag) == tag;
}

bool hearing_read(struct hearing *hearing, uint32_t tag, struct span *bytes)
{
    const struct container_table *stored = unedited_table(hearing->face, tag);
    return has_table(hearing->face, tag) && !(stored && stored->transformed) &&
           face_table(hearing->face, tag, bytes, &hearing->attempt);
}

size_t hearing_length(struct hearing *hearing, uint32_t tag)
{
    const struct container_table *stored = unedited_table(hearing->face, tag);
    struct span bytes = {0};
    if (!stored)
        hearing_read(hearing, tag, &bytes);
    return stored ? stored->length : bytes.size;
}

static const uint32_t required[] = {TAG_CMAP, TAG_HEAD, TAG_HHEA, TAG_HMTX,
                                    TAG_MAXP, TAG_NAME, TAG_OS2,  TAG_POST};

/* Whether the font would be no better off without the table. */
static bool is_indispensable(uint32_t tag)
{
    static const uint32_t needed_by_others[] = {TAG_CFF,  TAG_CFF2, TAG_FVAR,
                                                TAG_GLYF, TAG_LOCA, TAG_VHEA};
    bool is_listed = false;
    for (size_t i = 0; i < COUNT_OF(required); i++)
        is_listed |= required[i] == tag;
    for (size_t i = 0; i < COUNT_OF(needed_by_others); i++)
        is_listed |= needed_by_others[i] == tag;
    return is_listed;
}

static bool require(struct hearing *hearing, uint32_t tag, enum ground ground, const char *cause)
{
    hearing->tag = tag;
    return has_table(hearing->face, tag) || reject(hearing, ground, "%s", cause);
}

static bool has_other_glyphs(const struct face *face)
{
    return has_table(face, TAG_CFF) || has_table(face, TAG_CFF2) ||
           (has_table(face, TAG_CBDT) && has_table(face, TAG_CBLC));
}

/* Such a font is not meant for browsers, and nothing else about it would matter to them. */
static bool has_only_bitmaps(struct hearing *hearing)
{
    struct face *face = hearing->face;
    return (has_table(face, TAG_EBLC) || has_table(face, TAG_BLOC)) && !has_other_glyphs(face) &&
           !(has_table(face, TAG_GLYF) && hearing_length(hearing, TAG_GLYF));
}

static void demand_required_tables(struct hearing *hearing)
{
    struct face *face = hearing->face;
    if (!has_other_glyphs(face) &&
        !require(hearing, TAG_GLYF, GROUND_MISFIT, "there is none, nor are there other outlines"))
        return;
    for (size_t i = 0; i < COUNT_OF(required); i++)
        require(hearing, required[i], GROUND_MISSING, "there is none");
    if (has_table(face, TAG_GLYF))
        require(hearing, TAG_LOCA, GROUND_MISFIT, "there is none, and glyf needs it");
    if (has_table(face, TAG_VMTX))
        require(hearing, TAG_VHEA, GROUND_MISFIT, "there is none, and vmtx needs it");
}

static void demand_directory(struct hearing *hearing)
{
    const struct container_face *directory = face_directory(hearing->face);
    uint32_t flavour = directory->sfnt_version;
    hearing->tag = 0;
    if (flavour != FLAVOR_TRUETYPE && flavour != FLAVOR_CFF && flavour != FLAVOR_APPLE)
        reject(hearing, GROUND_FLAVOUR, "its header has an unknown flavour");
    if (directory->table_count > MOST_TABLES)
        reject(hearing, GROUND_CONTENTS, "it has more than %d tables", MOST_TABLES);
    for (size_t i = 0; i < directory->table_count; i++) {
        const struct container_table *table = &directory->tables[i];
        hearing->tag = table->tag;
        bool is_empty =
            face_has_edited_table(hearing->face, table->tag)
                ? has_table(hearing->face, table->tag) && !hearing_length(hearing, table->tag)
                : !table->length && !table->transformed;
        if (is_empty)
            reject(hearing, is_indispensable(table->tag) ? GROUND_MISFIT : GROUND_EMPTY,
                   "it is empty");
    }
}

/* A demand is made again after an edit to its own table, or to these other tables and fields. */
static const struct table_demand {
    uint32_t tag;
    demand *passes;
    const uint32_t *tables;
    const struct field *const *fields;
} demands[] = {
    {TAG_MAXP, demand_maxp},
    {TAG_HEAD, demand_head},
    {TAG_OS2, demand_os2},
    {TAG_HHEA, demand_metrics_header},
    {TAG_VHEA, demand_metrics_header},
    {TAG_NAME, demand_name},
    {TAG_POST, demand_post},
    {TAG_LOCA, demand_loca, .fields = FIELDS(HEAD_indexToLocFormat)},
    {TAG_HDMX, demand_hdmx, .fields = FIELDS(HEAD_flags)},
    {TAG_GASP, demand_gasp},
    {TAG_STAT, demand_stat, TABLES(TAG_NAME)},
};

static bool is_affected(struct face *face, const struct table_demand *row)
{
    for (const uint32_t *tag = row->tables; tag && *tag; tag++)
        if (face_has_edited_table(face, *tag))
            return true;
    for (const struct field *const *field = row->fields; field && *field; field++)
        if (face_field_has_changed(face, *field, 0))
            return true;
    return face_has_edited_table(face, row->tag);
}

bool objections_find(struct objections *list, struct face *face, enum objection_scope scope,
                     struct report *report)
{
    struct hearing hearing = {face, list};
    objections_free(list);
    bool is_whole = scope == WHOLE_FACE;
    if (is_whole && has_only_bitmaps(&hearing)) {
        reject(&hearing, GROUND_BITMAPS, "it has bitmaps, and no outlines");
        return attempt_finish(&hearing.attempt, report);
    }
    if (is_whole) {
        demand_directory(&hearing);
        demand_required_tables(&hearing);
    }
    for (const struct table_demand *row = demands; row < demands + COUNT_OF(demands); row++) {
        hearing.tag = row->tag;
        if ((is_whole || is_affected(face, row)) &&
            hearing_read(&hearing, row->tag, &hearing.bytes) && hearing.bytes.size)
            row->passes(&hearing);
    }
    hearing.tag = TAG_CFF;
    if (is_whole || face_has_edited_table(face, TAG_CFF))
        demand_cff(&hearing);
    hearing.tag = TAG_FVAR;
    if (is_whole || face_has_edited_table(face, TAG_FVAR))
        demand_axes(&hearing);
    return attempt_finish(&hearing.attempt, report);
}

void objections_free(struct objections *list)
{
    arena_free(&list->arena);
    list->items = NULL;
    list->count = 0;
}

const char *sanction_id(enum sanction sanction)
{
    return sanction == REJECT_FONT ? "browser-rejects" : "browser-discards";
}

void objection_format(const struct objection *objection, bool is_foreseen, struct buffer *out)
{
    struct tag_text table = tag_text(objection->tag);
    buffer_printf(out, "%s %s", objection->who, is_foreseen ? "would " : "");
    if (objection->sanction == DISCARD_TABLE)
        buffer_printf(out, "discard the %s table", table.text);
    else if (objection->tag)
        buffer_printf(out, "reject the font because of its %s table", table.text);
    else
        buffer_append_string(out, "reject the font");
    buffer_printf(out, ": %s", objection->cause);
}
