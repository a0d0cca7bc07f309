#include "jobs/template.h"

#include "base/path.h"
#include "base/text.h"

static bool is_brace(int c)
{
    return c == '{' || c == '}';
}

/* Takes the text up to the next brace off `rest`, and the field if one begins there. */
static bool next_part(struct span *rest, struct template_part *part, struct report *report)
{
    size_t at = 0;
    while (at < rest->size && !is_brace(rest->data[at]))
        at++;
    bool is_doubled = at + 1 < rest->size && rest->data[at + 1] == rest->data[at];
    part->has_field = at < rest->size && rest->data[at] == '{' && !is_doubled;
    part->text = (struct span){rest->data, at + (at < rest->size && !part->has_field)};
    *rest = span_from(*rest, part->text.size + (is_doubled || part->has_field));
    if (!part->has_field)
        return true;
    struct span field = text_split(rest, '}');
    if (!rest->data || field.size == 0)
        return report_error(report, "bad-value",
                            "'{%.*s' is no field in braces; write one like {name.6}, or {{ for a "
                            "brace",
                            QUOTED(field));
    part->is_stem = text_equals_any_case(text_trim(field), "stem");
    if (part->is_stem)
        return true;
    return selector_parse(field, &part->field, report) &&
           (part->field.kind != SELECT_NAME || part->field.name.id != NAME_ANY ||
            report_error(report, "unknown-field",
                         "name.* stands for many names; put one in the braces, like {name.6}"));
}

bool template_parse(struct text_template *parsed, struct span text, struct arena *arena,
                    struct report *report)
{
    *parsed = (struct text_template){0};
    while (text.size) {
        struct template_part part = {0};
        if (!next_part(&text, &part, report))
            return false;
        parsed->parts = arena_grow(arena, parsed->parts, parsed->count, sizeof part);
        if (!parsed->parts)
            return report_no_memory(report);
        parsed->parts[parsed->count++] = part;
    }
    return true;
}

static void append_stem(const char *path, struct buffer *out)
{
    const char *name = path + path_folder_length(path);
    buffer_append(out, name, (size_t)(path_extension(path) - name));
}

enum lookup template_expand(const struct text_template *parsed, struct face *face,
                            enum severity if_absent, struct buffer *out, struct report *report)
{
    struct reading reading = {0};
    enum lookup lookup = LOOKUP_FOUND;
    for (size_t i = 0; lookup == LOOKUP_FOUND && i < parsed->count; i++) {
        const struct template_part *part = &parsed->parts[i];
        buffer_append_span(out, part->text);
        if (part->is_stem)
            append_stem(font_name(face_font(face)), out);
        if (!part->has_field || part->is_stem)
            continue;
        lookup = selector_read(&part->field, face, &reading, report);
        if (lookup == LOOKUP_ABSENT)
            selector_report_absent(&part->field, face, if_absent, report);
        buffer_append_span(out, buffer_span(&reading.text));
    }
    buffer_free(&reading.text);
    if (!out->failed)
        return lookup;
    report_no_memory(report);
    return LOOKUP_FAILED;
}
