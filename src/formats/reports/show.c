#include "formats/reports/show_page.h"

#include "base/text.h"
#include "model/cff_fields.h"
#include "model/face_records.h"

/* These are shown like tables, but no dump holds them. */
static const struct table cff_copies = {TAG_CFF, "CFF"};
static const struct table varied_fields = {TAG_MVAR, "MVAR"};
static const struct table web_header = {TAG_WOFF, "WOFF"};
static const struct table *const only_shown[] = {&varied_fields, &cff_copies, &web_header};

/* A table that the user named must be there and be sound. */
static bool is_chosen(const struct page *page)
{
    return page->options->tables.count > 0;
}

static bool show_names(struct page *page)
{
    struct report *report = page->report;
    struct arena arena = {0};
    struct name_table names;
    struct name_uses uses;
    bool ok = face_names(page->face, &arena, &names, report) &&
              names_find_uses(page->face, &names, &arena, &uses, report);
    if (ok)
        page->presenter->names(page, &names, &uses);
    for (size_t i = 0; ok && i < names.count; i++)
        if (names.records[i].damaged)
            report_warning(
                report, "damaged-name",
                "record %zu of name, %s, points outside the table; set it anew or unset it", i,
                name_key_text(names.records[i].key).text);
    arena_free(&arena);
    return ok;
}

static bool show_records(struct page *page, const struct table *table)
{
    struct arena arena = {0};
    struct record header;
    enum lookup lookup =
        face_records(page->face, table, &arena, &header,
                     is_chosen(page) ? SEVERITY_ERROR : SEVERITY_WARNING, page->report);
    if (lookup == LOOKUP_FOUND) {
        struct name_table names = face_names_or_none(page->face, &arena);
        page->presenter->records(page, table, &header, &names);
    }
    arena_free(&arena);
    return lookup != LOOKUP_FAILED;
}

static bool show_cff(struct page *page)
{
    struct cff cff;
    if (face_cff(page->face, &cff, page->report) != LOOKUP_FOUND)
        return false;
    struct buffer values[CFF_FIELD_COUNT] = {0};
    struct shown_text texts[CFF_FIELD_COUNT];
    size_t count = 0;
    for (size_t i = 0; i < CFF_FIELD_COUNT; i++) {
        const struct cff_field *field = &cff_fields[i];
        if (cff_field_read(field, &cff, &values[i]) && !values[i].failed)
            texts[count++] =
                (struct shown_text){field->name,
                                    {(const uint8_t *)buffer_string(&values[i]), values[i].size},
                                    cff_field_is_number(field)};
        page->out->failed |= values[i].failed;
    }
    page->presenter->texts(page, &cff_copies, texts, count);
    for (size_t i = 0; i < CFF_FIELD_COUNT; i++)
        buffer_free(&values[i]);
    return true;
}

static bool show_web_metadata(struct page *page)
{
    struct shown_text metadata = {"metadata"};
    /* Programs pass over a block that they cannot read, so it fails only one who asked for it. */
    struct report attempt = {0};
    enum lookup lookup = font_web_metadata(face_font(page->face), &metadata.text,
                                           is_chosen(page) ? page->report : &attempt);
    if (attempt.count && !attempt_met_trouble(&attempt)) {
        report_warning(page->report, attempt.messages->id, "%s", attempt.messages->text);
        lookup = LOOKUP_ABSENT;
    }
    if (!attempt_finish(&attempt, page->report))
        return false;
    if (lookup == LOOKUP_FOUND)
        page->presenter->texts(page, &web_header, &metadata, 1);
    if (lookup != LOOKUP_ABSENT || !is_chosen(page))
        return lookup != LOOKUP_FAILED;
    bool skips = page->options->skips_missing;
    font_report_no_web_metadata(face_font(page->face), skips ? SEVERITY_NOTICE : SEVERITY_ERROR,
                                page->report);
    return skips;
}

static bool show_table(struct page *page, const struct table *table)
{
    uint32_t tag = table->tag;
    if (table == &web_header)
        return show_web_metadata(page);
    if (!face_has_table(page->face, tag)) {
        bool skips = page->options->skips_missing;
        if (is_chosen(page))
            report_table_absent(tag, skips ? SEVERITY_NOTICE : SEVERITY_ERROR, page->report);
        return skips || !is_chosen(page);
    }
    if (table == &cff_copies)
        return show_cff(page);
    if (tag == TAG_NAME)
        return show_names(page);
    if (table->header)
        return show_records(page, table);
    struct span bytes;
    if (!face_table(page->face, tag, &bytes, page->report))
        return false;
    if (table == &varied_fields)
        page->presenter->varied_fields(page, bytes);
    else
        page->presenter->fields(page, table, bytes);
    return true;
}

/* A damaged table does not keep the others from being shown. */
static bool show_face(struct page *page)
{
    struct table_list tables = page->options->tables;
    if (!is_chosen(page) && !page->options->lists_tables) {
        for (size_t i = 0; edited_tables[i]; i++)
            table_list_add(&tables, edited_tables[i]);
        for (size_t i = 0; i < COUNT_OF(only_shown); i++)
            table_list_add(&tables, only_shown[i]);
    }
    bool ok = true;
    page->presenter->start_face(page);
    if (page->options->lists_tables)
        page->presenter->directory(page, face_directory(page->face));
    for (size_t i = 0; i < tables.count; i++)
        ok = show_table(page, tables.items[i]) && ok;
    if (page->presenter->end_face)
        page->presenter->end_face(page);
    return ok;
}

bool show_font(struct font *font, const bool *selected, const struct show_options *options,
               struct buffer *out, struct report *report)
{
    struct page page = {options, options->is_json ? &json_presenter : &text_presenter, .out = out,
                        .report = report, .json = {.out = out, .depth = 1}};
    bool ok = true;
    container_warn_of_damage(font_container(font), report);
    for (size_t i = 0; i < font_face_count(font); i++) {
        if (!selected[i])
            continue;
        page.face = font_face(font, i);
        struct place outer = face_enter(page.face, report);
        ok = show_face(&page) && ok;
        report_restore(report, outer);
    }
    return ok;
}

bool show_choose_tables(struct show_options *options, const char *names, struct report *report)
{
    for (struct span rest = span_of_string(names); rest.data;) {
        struct span name = text_trim(text_split(&rest, ','));
        size_t other = 0;
        while (other < COUNT_OF(only_shown) && !text_equals_any_case(name, only_shown[other]->name))
            other++;
        if (other < COUNT_OF(only_shown))
            table_list_add(&options->tables, only_shown[other]);
        else if (!table_list_parse(&options->tables, name, report))
            return false;
    }
    return true;
}
