#include "cli/commands/diff.h"

#include "base/text.h"
#include "formats/dump.h"
#include "formats/json/json_value.h"

void diff_start_output(struct diff *diff)
{
    diff->json.out = &diff->out;
    if (diff->invocation->format == FORMAT_JSON)
        json_open_array(&diff->json, NULL);
}

static void start_line(struct diff *diff)
{
    if (diff->path)
        text_append_printable(&diff->out, span_of_string(diff->path));
    if (diff->by_face)
        buffer_printf(&diff->out, diff->path ? "#%zu" : "face %zu", diff->face);
    buffer_append_string(&diff->out, diff->path || diff->by_face ? ": " : "");
}

static void start_object(struct diff *diff)
{
    json_open_object(&diff->json, NULL);
    json_put_string(&diff->json, "path", diff->path);
    json_put_integer(&diff->json, "face", (int64_t)diff->face);
}

static void leave_out(const struct diff *diff, const char *what)
{
    report_warning(diff->invocation->report, "not-in-patch",
                   "the fonts also differ in %s, which a patch cannot carry", what);
}

static bool add_to_patch(struct diff *diff, const struct difference *difference)
{
    struct change change = {.for_one_face = diff->by_face, .face = diff->face};
    const struct field *field = difference->field;
    if (difference->kind == DIFFERENCE_PART)
        return true;
    if (difference->kind == DIFFERENCE_TABLE) {
        bool is_built = difference->tag == TAG_OS2 && !difference->old.present;
        if (!is_built)
            leave_out(diff, tag_text(difference->tag).text);
        return true;
    }
    if (difference->kind == DIFFERENCE_NAME) {
        change.kind = difference->new.present ? CHANGE_NAME_BYTES : CHANGE_NAME_REMOVE;
        change.name = name_pattern_of_key(difference->key);
        change.occurrence = difference->occurrence;
        change.data = difference->new.present ? difference->new.record->bytes : (struct span){0};
    } else if (difference->new.present && (difference->old.present || difference->tag == TAG_OS2)) {
        change.field = field;
        change.number = difference->new.number;
        /* Only the bits that differ, so that Regular's edit does not make Bold regular. */
        if (field->bits && !field->values && difference->old.present) {
            change.mask = (uint32_t)(difference->old.number ^ difference->new.number);
            change.number &= change.mask;
        }
    } else {
        return true;
    }
    return change_list_add(&diff->patch, change, diff->invocation->report);
}

bool diff_tell(struct diff *diff, const struct difference *difference)
{
    diff->found = true;
    if (diff->invocation->format == FORMAT_XML)
        return add_to_patch(diff, difference);
    if (diff->invocation->format == FORMAT_JSON) {
        start_object(diff);
        json_put_difference(&diff->json, difference);
        json_close_object(&diff->json);
    } else {
        start_line(diff);
        difference_format(difference, &diff->out);
        buffer_append_u8(&diff->out, '\n');
    }
    return true;
}

void diff_tell_unpaired(struct diff *diff, const char *what, size_t side)
{
    diff->found = true;
    if (diff->invocation->format == FORMAT_XML) {
        leave_out(diff, "their number of faces");
    } else if (diff->invocation->format == FORMAT_JSON) {
        start_object(diff);
        json_put_string(&diff->json, "field", NULL);
        json_put_string(&diff->json, "old", side == 0 ? what : NULL);
        json_put_string(&diff->json, "new", side == 1 ? what : NULL);
        json_close_object(&diff->json);
    } else {
        start_line(diff);
        buffer_append_string(&diff->out, "only in ");
        text_append_printable(&diff->out, span_of_string(diff->invocation->operands[side]));
        buffer_append_u8(&diff->out, '\n');
    }
}

bool diff_end_output(struct diff *diff)
{
    bool ok = true;
    if (diff->invocation->format == FORMAT_XML) {
        ok = dump_changes(&diff->patch, &diff->out, diff->invocation->report);
    } else if (diff->invocation->format == FORMAT_JSON) {
        json_close_array(&diff->json);
        buffer_append_u8(&diff->out, '\n');
    }
    print_output(&diff->out);
    return ok;
}
