/* A face for people to read. */
#include "formats/reports/show_page.h"

#include "base/text.h"
#include "model/compare.h"
#include "model/value.h"
#include "tables/flags.h"
#include "tables/languages.h"
#include "tables/mvar.h"

#include <inttypes.h>

enum {
    LABEL_WIDTH = 24,
    VALUE_WIDTH = 10,
    PURPOSE_WIDTH = 22,
    WIDEST_PURPOSE = 48,
    MEANING_COLUMN = 2 + LABEL_WIDTH + 1 + VALUE_WIDTH + 2,
    LINE_WIDTH = 100
};

static void put_coloured(struct page *page, const char *colour, struct span text)
{
    switch_colour(page->options->has_colour, colour, page->out);
    buffer_append_span(page->out, text);
    switch_colour(page->options->has_colour, COLOUR_NONE, page->out);
}

static const char *outline_kind(const struct face *face)
{
    const struct container_table *glyf =
        container_find(font_container(face_font(face)), face_index(face), TAG_GLYF);
    if (face_has_table(face, TAG_CFF2))
        return "CFF2 outlines";
    if (face_has_table(face, TAG_CFF))
        return "CFF outlines";
    return glyf && glyf->length ? "TrueType outlines" : "no outlines";
}

static void start_face(struct page *page)
{
    static const char *const wrappers[] = {
        [CONTAINER_SFNT] = "", [CONTAINER_WOFF] = "WOFF, ", [CONTAINER_WOFF2] = "WOFF2, "};
    struct buffer *out = page->out;
    buffer_append_string(out, out->size ? "\n" : "");
    switch_colour(page->options->has_colour, COLOUR_HEADING, out);
    place_format(face_place(page->face), out);
    switch_colour(page->options->has_colour, COLOUR_NONE, out);
    buffer_append_string(out, ": ");

    struct buffer name = {0};
    if (face_name_text(page->face, name_pattern_of_id(NAME_ID_FULL), &name, NULL) == LOOKUP_FOUND) {
        text_append_printable(out, buffer_span(&name));
        buffer_append_u8(out, ' ');
    }
    buffer_free(&name);
    buffer_printf(out, "(%s%s%s, %zu tables)\n",
                  wrappers[container_info(font_container(face_font(page->face)))->kind],
                  face_has_table(page->face, TAG_FVAR) ? "variable, " : "",
                  outline_kind(page->face), face_directory(page->face)->table_count);
}

static void start_table(struct page *page, uint32_t tag)
{
    struct tag_text name = tag_text(face_stored_tag(page->face, tag));
    buffer_append_u8(page->out, '\n');
    put_coloured(page, COLOUR_TABLE, span_of_string(name.text));
    buffer_append_u8(page->out, '\n');
}

/* Breaks a long list of names after a comma. */
static void put_meaning(struct page *page, struct span meaning)
{
    struct buffer *out = page->out;
    while (meaning.size > LINE_WIDTH - MEANING_COLUMN) {
        size_t end = LINE_WIDTH - MEANING_COLUMN;
        while (end > 0 && meaning.data[end - 1] != ',')
            end--;
        if (end == 0)
            break;
        put_coloured(page, COLOUR_MEANING, (struct span){meaning.data, end});
        buffer_printf(out, "\n%*s", MEANING_COLUMN, "");
        meaning = text_trim(span_from(meaning, end));
    }
    put_coloured(page, COLOUR_MEANING, meaning);
}

static const char *permission(unsigned fs_type)
{
    switch (embedding_level(fs_type)) {
    case EMBEDDING_RESTRICTED:
        return "may not be embedded without permission";
    case EMBEDDING_PREVIEW_PRINT:
        return "may be embedded in read-only documents";
    case EMBEDDING_EDITABLE:
        return "may be embedded in editable documents";
    default:
        return "may be embedded and installed";
    }
}

static void put_field(struct page *page, const struct field *field, struct span table)
{
    struct buffer *out = page->out;
    int64_t value = field_load(field, table.data);
    buffer_printf(out, "  %-*s ", LABEL_WIDTH, field->name);
    size_t start = out->size;
    const char *quote = field->notation == NOTATION_TAG ? "\"" : "";
    buffer_append_string(out, quote);
    if (field->bits || field->notation == NOTATION_HEX)
        buffer_printf(out, "0x%0*" PRIX64, (int)field_size(field) * 2, (uint64_t)value);
    else
        value_format(field, value, DIALECT_PLAIN, out);
    buffer_append_string(out, quote);

    struct buffer meaning = {0};
    value_describe(field, value, table, &meaning);
    if (field == OS2_fsType)
        buffer_printf(&meaning, ": %s", permission((unsigned)value));
    if (meaning.size) {
        size_t width = out->size - start;
        buffer_append_repeated(out, ' ', 2 + (width < VALUE_WIDTH ? VALUE_WIDTH - width : 0));
        put_meaning(page, buffer_span(&meaning));
    }
    buffer_append_u8(out, '\n');
    if (field == OS2_fsType && embedding_level((unsigned)value) != EMBEDDING_RESTRICTED &&
        (face_has_table(page->face, TAG_CFF) || face_has_table(page->face, TAG_CFF2)))
        buffer_printf(out,
                      "%*s(Microsoft Office may not embed CFF outlines, whatever fsType says)\n",
                      MEANING_COLUMN - VALUE_WIDTH - 2, "");
    out->failed = out->failed || meaning.failed;
    buffer_free(&meaning);
}

static void put_fields(struct page *page, const struct table *table, struct span bytes)
{
    start_table(page, table->tag);
    for (size_t i = 0; i < table->field_count; i++)
        if (field_is_present(&table->fields[i], bytes))
            put_field(page, &table->fields[i], bytes);
    size_t length = table_length(table, table_version(table, bytes));
    if (bytes.size < length)
        buffer_printf(page->out, "  (the table ends here, after %zu of %zu bytes)\n", bytes.size,
                      length);
    else if (bytes.size > length && !table->has_tail)
        buffer_printf(page->out, "  (%zu more bytes follow)\n", bytes.size - length);
}

static void put_name(struct page *page, const struct name_record *record,
                     const struct name_uses *uses, size_t width)
{
    struct buffer *out = page->out;
    struct buffer text = {0};
    buffer_printf(out, "  %-*s ", LABEL_WIDTH - 4, name_key_text(record->key).text);
    struct span tag = language_tag(record->key.language);
    if (record->key.platform == PLATFORM_WINDOWS && tag.size &&
        record->key.language != LANGUAGE_WINDOWS_ENGLISH)
        buffer_printf(&text, "@%.*s ", QUOTED(tag));
    name_id_describe(uses, record->key.id, &text);
    buffer_append_repeated(&text, ' ', 1 + (text.size < width ? width - text.size : 0));
    put_coloured(page, COLOUR_MEANING, buffer_span(&text));
    buffer_truncate(&text, 0);
    name_record_format(record, &text);
    /* Quotes show where a name with space at an end, or with nothing in it, starts and stops. */
    const char *quote =
        text.size == 0 || text_trim(buffer_span(&text)).size != text.size ? "\"" : "";
    if (record->damaged) {
        buffer_append_string(out, "(damaged)");
    } else {
        buffer_append_string(out, quote);
        text_append_printable(out, buffer_span(&text));
        buffer_append_string(out, quote);
    }
    buffer_append_u8(out, '\n');
    out->failed = out->failed || text.failed;
    buffer_free(&text);
}

static void put_names(struct page *page, const struct name_table *names,
                      const struct name_uses *uses)
{
    start_table(page, TAG_NAME);
    struct buffer purpose = {0};
    size_t width = PURPOSE_WIDTH; /* for the names from 256 up, whose uses may be many */
    for (size_t i = 0; i < names->count; i++) {
        buffer_truncate(&purpose, 0);
        name_id_describe(uses, names->records[i].key.id, &purpose);
        if (purpose.size >= width && purpose.size < WIDEST_PURPOSE)
            width = purpose.size + 1;
    }
    buffer_free(&purpose);
    for (size_t i = 0; i < names->count; i++)
        put_name(page, &names->records[i], uses,
                 names->records[i].key.id < FIRST_OWN_NAME_ID ? PURPOSE_WIDTH : width);
}

static void put_texts(struct page *page, const struct table *table, const struct shown_text *texts,
                      size_t count)
{
    struct buffer *out = page->out;
    start_table(page, table->tag);
    for (size_t i = 0; i < count; i++) {
        const char *label = texts[i].name;
        for (struct span rest = text_trim(texts[i].text); *label || rest.data; label = "") {
            struct span line = text_split(&rest, '\n');
            line.size -= line.size && line.data[line.size - 1] == '\r';
            buffer_printf(out, "  %-*s ", LABEL_WIDTH, label);
            for (; line.size && line.data[0] == '\t'; line = span_from(line, 1))
                buffer_append_string(out, "  ");
            text_append_printable(out, line);
            buffer_append_u8(out, '\n');
        }
    }
}

static void put_records(struct page *page, const struct table *table, const struct record *header,
                        const struct name_table *names)
{
    start_table(page, table->tag);
    show_records_as_text(page, table, header, names);
}

static void put_varied_fields(struct page *page, struct span mvar)
{
    struct buffer *out = page->out;
    start_table(page, TAG_MVAR);
    buffer_append_string(
        out, mvar_count(mvar)
                 ? "  These vary along the axes; the values above are the default instance's.\n"
                 : "  No field varies along the axes.\n");
    for (size_t i = 0; i < mvar_count(mvar); i++) {
        const struct field *field = mvar_field(mvar_tag(mvar, i));
        buffer_printf(out, "  %s%s%s\n", tag_text(mvar_tag(mvar, i)).text, field ? "  " : "",
                      field ? field_text(field).text : "");
    }
}

static void put_directory(struct page *page, const struct container_face *directory)
{
    struct buffer *out = page->out;
    bool has_checksums =
        container_info(font_container(face_font(page->face)))->kind != CONTAINER_WOFF2;
    buffer_printf(out, "  %-4s  %10s  %9s  %9s\n", "tag", "checksum", "length", "offset");
    for (size_t i = 0; i < directory->table_count; i++) {
        const struct container_table *table = &directory->tables[i];
        buffer_printf(out, "  %-4s  ", tag_text(table->tag).text);
        if (has_checksums)
            buffer_printf(out, "0x%08" PRIX32, table->checksum);
        else
            buffer_printf(out, "%10s", "-");
        buffer_printf(out, "  %9" PRIu32 "  %9" PRIu32 "%s\n", table->length, table->offset,
                      table->transformed ? "  transformed" : "");
    }
}

const struct presenter text_presenter = {start_face,
                                         put_fields,
                                         put_names,
                                         put_directory,
                                         .texts = put_texts,
                                         .records = put_records,
                                         .varied_fields = put_varied_fields};
