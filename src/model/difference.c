/* A difference as text. */
#include "model/compare.h"

#include "base/text.h"
#include "model/value.h"

void difference_format_subject(const struct difference *difference, struct buffer *out)
{
    if (difference->kind == DIFFERENCE_FIELD)
        buffer_append_string(out, field_text(difference->field).text);
    else if (difference->kind == DIFFERENCE_NAME)
        name_key_format(difference->key, out);
    else if (difference->kind == DIFFERENCE_RECORD)
        buffer_append_string(out, difference->part);
    else if (difference->kind == DIFFERENCE_PART)
        buffer_printf(out, "%s.%s", tag_text(difference->tag).text, difference->part);
    else
        buffer_append_string(out, tag_text(difference->tag).text);
}

void name_record_format(const struct name_record *record, struct buffer *out)
{
    if (!name_decode(record, out))
        for (size_t i = 0; i < record->bytes.size; i++)
            buffer_printf(out, "\\x%02x", record->bytes.data[i]);
}

void difference_format_value(const struct difference *difference,
                             const struct difference_side *side, struct buffer *out)
{
    if (side->present && difference->field)
        value_format(difference->field, side->number, DIALECT_PLAIN, out);
    else if (side->present && difference->kind == DIFFERENCE_NAME)
        name_record_format(side->record, out);
    else if (side->present)
        buffer_append_span(out, side->text);
}

static void difference_describe(const struct difference *difference,
                                const struct difference_side *side, struct buffer *out)
{
    if (!side->present || !difference->field)
        return;
    if (difference->kind == DIFFERENCE_RECORD) {
        text_append_printable(out, side->text);
        return;
    }
    /* A Unicode range holds dozens of names, and only those that differ are news. */
    const struct difference_side *other =
        side == &difference->old ? &difference->new : &difference->old;
    bool many_bits = difference->field->bits && difference->field->type == WIRE_U32;
    int64_t news = many_bits ? side->number & ~other->number : side->number;
    if (many_bits && news && other->present)
        buffer_append_string(out, "with ");
    value_describe(difference->field, news, side->table, out);
}

static void format_side(const struct difference *difference, const struct difference_side *side,
                        struct buffer *out)
{
    if (!side->present) {
        buffer_append_string(out, "(absent)");
        return;
    }
    bool is_text = difference->field ? difference->field->notation == NOTATION_TAG
                   : difference->kind == DIFFERENCE_RECORD ? difference->tag == TAG_META
                                                           : difference->tag != TAG_FFTM;
    struct buffer text = {0};
    difference_format_value(difference, side, &text);
    buffer_append_string(out, is_text ? "\"" : "");
    text_append_printable(out, buffer_span(&text));
    buffer_append_string(out, is_text ? "\"" : "");
    buffer_truncate(&text, 0);
    difference_describe(difference, side, &text);
    if (text.size)
        buffer_printf(out, " (%s)", buffer_string(&text));
    out->failed = out->failed || text.failed;
    buffer_free(&text);
}

void difference_format(const struct difference *difference, struct buffer *out)
{
    difference_format_subject(difference, out);
    buffer_append_string(out, ": ");
    if (difference->kind != DIFFERENCE_TABLE) {
        format_side(difference, &difference->old, out);
        buffer_append_string(out, " → ");
        format_side(difference, &difference->new, out);
    } else if (difference->old.present != difference->new.present) {
        buffer_append_string(out, difference->new.present ? "table added" : "table removed");
    } else if (difference->tag == TAG_NAME) {
        buffer_append_string(out, "table differs in its layout, not its records");
    } else {
        buffer_append_string(out, table_with_tag(difference->tag) ? "table differs after its fields"
                                                                  : "table differs");
    }
}
