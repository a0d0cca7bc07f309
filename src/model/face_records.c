#include "model/face_records.h"

#include "base/font_limits.h"
#include "base/text.h"
#include "model/number.h"
#include "model/value.h"

enum lookup face_records(struct face *face, const struct table *table, struct arena *arena,
                         struct record *header, enum severity severity, struct report *report)
{
    enum lookup unsound = severity == SEVERITY_ERROR ? LOOKUP_FAILED : LOOKUP_ABSENT;
    struct span bytes;
    if (!face_has_table(face, table->tag))
        return LOOKUP_ABSENT;
    if (!face_table(face, table->tag, &bytes, severity == SEVERITY_ERROR ? report : NULL))
        return unsound;
    switch (records_read(table, bytes, arena, header)) {
    case RECORDS_SOUND:
        return LOOKUP_FOUND;
    case RECORDS_CUT_SHORT:
        report_add(report, severity, "damaged-table",
                   "%s has %zu bytes, too few for what its header lists, so it can be neither "
                   "shown nor edited; other tables can",
                   table->name, bytes.size);
        return unsound;
    case RECORDS_PAST_LIMIT:
        report_add(report, severity, "limit-exceeded",
                   "%s has more than %d records in a list, %d in all, or %d MiB of data, so it can "
                   "be neither shown nor edited; other tables can",
                   table->name, LIMIT_LIST_RECORDS, LIMIT_TABLE_RECORDS,
                   LIMIT_RECORD_DATA / MEBIBYTE);
        return unsound;
    default:
        report_no_memory(report);
        return LOOKUP_FAILED;
    }
}

bool face_put_records(struct face *face, const struct table *table, struct record *header,
                      struct report *report)
{
    struct span old = {0};
    struct buffer new = {0};
    struct record checked;
    if (face_has_table(face, table->tag) && !face_table(face, table->tag, &old, report))
        return false;
    bool fits = records_write(table, header, old, &new);
    struct span bytes = {new.data, new.size};
    if (!arena_adopt(font_arena(face_font(face)), buffer_release(&new)))
        return report_no_memory(report);
    if (!fits || records_read(table, bytes, NULL, &checked) != RECORDS_SOUND)
        return report_error(report, "limit-exceeded",
                            "%s would be too large to store; give it fewer or shorter records",
                            table->name);
    return span_equal(old, bytes) || face_put_table(face, table->tag, bytes, report);
}

struct name_table face_names_or_none(struct face *face, struct arena *arena)
{
    struct report attempt = {0};
    struct name_table names;
    bool ok = face_names(face, arena, &names, &attempt);
    face_keep_failure(face, &attempt);
    return ok ? names : (struct name_table){0};
}

bool name_id_is_word(struct span given, struct span *word)
{
    int64_t number;
    *word = text_trim(given);
    if (word->size < 2 || word->data[0] != '\'' || word->data[word->size - 1] != '\'')
        return !number_parse_integer(*word, &number) &&
               !number_parse_scaled(*word, 1, &number, NULL);
    *word = (struct span){word->data + 1, word->size - 2};
    return true;
}

bool name_id_takes_word(struct span word)
{
    for (size_t at = 0; at < word.size;) {
        int32_t character = utf8_next(word, &at);
        if (character < ' ' || character == 0xFFFE || character == 0xFFFF)
            return false;
    }
    return text_trim(word).size > 0;
}

void name_id_append_word(struct buffer *out, const char *word)
{
    struct span read;
    bool is_plain = name_id_is_word(span_of_string(word), &read) && read.size == strlen(word);
    buffer_printf(out, is_plain ? "%s" : "'%s'", word);
}

bool record_shows(const struct record *record, size_t index)
{
    const struct field *field = &record->type->fields[index];
    return !field->computed &&
           !(field->is_name_id && field->is_optional && record->values[index] == NO_NAME_ID);
}

bool record_has_text(const struct record *record)
{
    if (!record->type->data_is_text || !record->type->data_is_text((uint32_t)record->values[0]))
        return false;
    for (size_t at = 0; at < record->data.size;) {
        int32_t character = utf8_next(record->data, &at);
        bool is_space = character == '\t' || character == '\n' || character == '\r';
        if ((character < ' ' && !is_space) || character == 0xFFFE || character == 0xFFFF)
            return false;
    }
    return true;
}

void record_format_data(const struct record *record, struct buffer *out)
{
    if (record_has_text(record))
        buffer_append_span(out, record->data);
    else
        hex_append(out, record->data);
}

void record_describe_value(const struct record *record, size_t index,
                           const struct name_table *names, struct buffer *out)
{
    const struct field *field = &record->type->fields[index];
    if (!field->is_name_id)
        value_describe(field, record->values[index], (struct span){0}, out);
    else if (record->values[index] != 0 || !field->is_optional)
        names_text(names, (unsigned)record->values[index], out);
}

static void format_parts(const struct record *record, const struct name_table *names, size_t start,
                         struct buffer *out)
{
    struct buffer meaning = {0};
    for (size_t i = 0; i < record->type->field_count; i++) {
        const struct field *field = &record->type->fields[i];
        if (!record_shows(record, i) || (field->is_optional && record->values[i] == field->usual))
            continue;
        buffer_append_string(out, out->size > start ? ", " : "");
        if (field->is_implied)
            value_format(field, record->values[i++], DIALECT_PLAIN, out);
        else
            buffer_append_string(out, field->name);
        buffer_append_u8(out, '=');
        value_format(&record->type->fields[i], record->values[i], DIALECT_PLAIN, out);
        buffer_truncate(&meaning, 0);
        record_describe_value(record, i, names, &meaning);
        if (meaning.size)
            buffer_printf(out, " (%s)", buffer_string(&meaning));
    }
    out->failed |= meaning.failed;
    buffer_free(&meaning);
    for (size_t i = 0; i < record->type->array_count; i++)
        for (size_t j = 0; j < record->lists[i].count; j++)
            format_parts(&record->lists[i].items[j], names, start, out);
}

void record_format(const struct record *record, const struct name_table *names, struct buffer *out)
{
    format_parts(record, names, out->size, out);
}
