/* What a font holds, and what has changed in it, as rows. */
#include "api/handles.h"

#include "base/text.h"
#include "jobs/edit.h"
#include "tables/fvar.h"

struct lister {
    struct font *font;
    size_t face; /* or ALL_FACES */
    otmeta_list list;
    struct report report;
};

static void start_row(struct lister *lister, size_t face)
{
    list_add_row(&lister->list);
    if (face != ALL_FACES)
        list_put_number(&lister->list, "face", face);
}

static bool for_each_face(struct lister *lister, struct font *font,
                          bool (*list)(struct lister *lister, struct face *face))
{
    bool ok = true;
    for (size_t i = 0; ok && i < font_face_count(font); i++) {
        struct place outer = face_enter(font_face(font, i), &lister->report);
        ok = (lister->face != ALL_FACES && lister->face != i) || list(lister, font_face(font, i));
        report_restore(&lister->report, outer);
    }
    return ok;
}

/* As in `show`, a damaged table does not hide the others. All its fields give one warning. */
static bool pass_over_damage(struct report *attempt, struct report *report)
{
    const struct message *fault = report_message(attempt, 0);
    const struct message *latest = report->count ? report_message(report, report->count - 1) : NULL;
    if (attempt->count && !attempt_met_trouble(attempt) &&
        !(latest && strcmp(latest->text, fault->text) == 0))
        report_warning(report, fault->id, "%s", fault->text);
    return attempt_finish(attempt, report);
}

static bool put_field(struct lister *lister, struct face *face, struct selector selector)
{
    struct reading reading = {0};
    struct buffer name = {0};
    struct report attempt = {0};
    if (selector_read(&selector, face, &reading, &attempt) == LOOKUP_FOUND) {
        start_row(lister, face_index(face));
        selector_format(&selector, &name);
        list_put_buffer(&lister->list, "field", &name);
        list_put_buffer(&lister->list, "value", &reading.text);
    }
    buffer_free(&reading.text);
    return pass_over_damage(&attempt, &lister->report);
}

static bool put_label(struct lister *lister, struct face *face, struct label label)
{
    return put_field(lister, face, (struct selector){SELECT_LABEL, .label = label});
}

static bool put_variations(struct lister *lister, struct face *face)
{
    struct span bytes;
    struct fvar fvar = {0};
    if (!face_has_table(face, TAG_FVAR) || !face_table(face, TAG_FVAR, &bytes, NULL))
        return true;
    /* Reading any instance of a damaged table says what is wrong with it. */
    bool ok = fvar_parse(bytes, &fvar) || put_label(lister, face, (struct label){LABEL_INSTANCE});
    for (size_t i = 0; ok && i < fvar.axis_count; i++)
        ok = put_label(lister, face, (struct label){LABEL_AXIS, fvar_axis(&fvar, i).tag});
    for (size_t i = 0; ok && i < fvar.instance_count; i++)
        ok = put_label(lister, face, (struct label){LABEL_INSTANCE, .instance = i}) &&
             put_label(lister, face, (struct label){LABEL_POSTSCRIPT, .instance = i});
    return ok;
}

static bool put_fields(struct lister *lister, struct face *face)
{
    bool ok = true;
    for (const struct table *const *table = described_tables; *table; table++)
        for (size_t i = 0; ok && i < (*table)->field_count; i++)
            ok = put_field(lister, face, (struct selector){SELECT_FIELD, &(*table)->fields[i]});
    for (size_t i = 0; ok && i < CFF_FIELD_COUNT; i++)
        ok = put_field(lister, face, (struct selector){SELECT_CFF, .cff = &cff_fields[i]});
    return ok && put_variations(lister, face) &&
           put_label(lister, face, (struct label){LABEL_META, TAG_DESIGN_LANGUAGES}) &&
           put_label(lister, face, (struct label){LABEL_META, TAG_SUPPORTED_LANGUAGES}) &&
           put_field(lister, face, (struct selector){SELECT_WEB_METADATA});
}

static bool put_names(struct lister *lister, struct face *face)
{
    otmeta_list *list = &lister->list;
    struct arena arena = {0};
    struct name_table names;
    bool ok = face_names(face, &arena, &names, &lister->report);
    for (size_t i = 0; ok && i < names.count; i++) {
        const struct name_record *record = &names.records[i];
        struct buffer text = {0};
        start_row(lister, face_index(face));
        list_put_string(list, "field", name_key_text(record->key).text);
        list_put_number(list, "id", record->key.id);
        list_put_number(list, "platform", record->key.platform);
        list_put_number(list, "encoding", record->key.encoding);
        list_put_number(list, "language", record->key.language);
        if ((!record->damaged && name_decode(record, &text)) || text.failed)
            list_put_buffer(list, "value", &text);
        buffer_free(&text);
    }
    arena_free(&arena);
    return ok;
}

static bool put_tables(struct lister *lister, struct face *face)
{
    const struct container_face *directory = face_directory(face);
    for (size_t i = 0; i < directory->table_count; i++) {
        start_row(lister, face_index(face));
        list_put_string(&lister->list, "tag", tag_text(directory->tables[i].tag).text);
        list_put_number(&lister->list, "length", directory->tables[i].length);
    }
    return true;
}

static void put_side(otmeta_list *list, const char *column, const struct difference *difference,
                     const struct difference_side *side)
{
    struct buffer text = {0};
    if (!side->present)
        return;
    if (difference->kind == DIFFERENCE_TABLE)
        buffer_append_string(&text, "table");
    else
        difference_format_value(difference, side, &text);
    list_put_buffer(list, column, &text);
}

static void put_change(const struct made_change *change, void *context)
{
    struct lister *lister = context;
    otmeta_list *list = &lister->list;
    const struct difference *difference = change->difference;
    if (difference && lister->face != ALL_FACES && lister->face != change->face)
        return;
    start_row(lister, change->face);
    if (!difference) {
        list_put_string(list, "field", change->subject);
        list_put_string(list, "old", change->old);
        list_put_string(list, "new", change->new);
        return;
    }
    struct buffer subject = {0};
    difference_format_subject(difference, &subject);
    list_put_buffer(list, "field", &subject);
    put_side(list, "old", difference, &difference->old);
    put_side(list, "new", difference, &difference->new);
}

static bool list_tables(struct lister *lister)
{
    struct snapshot saved;
    bool ok = snapshot_take(&saved, lister->font, &lister->report) &&
              for_each_face(lister, saved.font, put_tables);
    snapshot_free(&saved);
    return ok;
}

static bool list_container(struct lister *lister)
{
    static const char *const kinds[] = {
        [CONTAINER_SFNT] = "sfnt", [CONTAINER_WOFF] = "woff", [CONTAINER_WOFF2] = "woff2"};
    const struct container_info *info = container_info(font_container(lister->font));
    start_row(lister, ALL_FACES);
    list_put_string(&lister->list, "kind", kinds[info->kind]);
    list_put_string(&lister->list, "collection", info->is_collection ? "yes" : "no");
    return true;
}

static bool list_contents(struct lister *lister, const char *what)
{
    if (lister->face != ALL_FACES && lister->face >= font_face_count(lister->font))
        return font_report_no_face(lister->font, lister->face, &lister->report);
    if (strcmp(what, "fields") == 0)
        return for_each_face(lister, lister->font, put_fields);
    if (strcmp(what, "names") == 0)
        return for_each_face(lister, lister->font, put_names);
    if (strcmp(what, "tables") == 0)
        return list_tables(lister);
    if (strcmp(what, "container") == 0)
        return list_container(lister);
    if (strcmp(what, "changes") == 0)
        return changes_list(lister->font, put_change, lister, &lister->report);
    return report_error(
        &lister->report, "usage",
        "there is no list '%s'; ask for fields, names, tables, container or changes", what);
}

otmeta_status otmeta_font_list(otmeta_font *font, size_t face, const char *what, otmeta_list **list,
                               otmeta_report *report)
{
    struct lister lister = {font->font, face};
    report_enter_font(&lister.report, font_name(font->font));
    bool ok = list_contents(&lister, what) && font_report_failed_reads(font->font, &lister.report);
    return finish_call(list_hand_over(ok, &lister.list, list, &lister.report), &lister.report,
                       report);
}
