#include "lint/finding.h"

#include "base/text.h"
#include "model/number.h"
#include "model/value.h"

#include <inttypes.h>

const char *findings_keep(struct findings *list, struct buffer *text)
{
    const uint8_t *kept = text->failed ? NULL : arena_copy(&list->arena, buffer_span(text));
    buffer_free(text);
    list->failed |= !kept;
    return kept ? (const char *)kept : "";
}

const char *findings_value(struct findings *list, const struct field *field, int64_t number)
{
    struct buffer text = {0};
    if (field->notation == NOTATION_BITS || field->notation == NOTATION_HEX)
        buffer_printf(&text, "0x%0*" PRIX64, (int)field_size(field) * 2, (uint64_t)number);
    else
        value_format(field, number, DIALECT_PLAIN, &text);
    return findings_keep(list, &text);
}

const char *findings_fixed(struct findings *list, int64_t number)
{
    struct buffer text = {0};
    number_format_scaled(number, FIXED_ONE, 0, &text);
    return findings_keep(list, &text);
}

void findings_append(struct findings *list, struct finding finding)
{
    struct finding *items =
        list->failed ? NULL : arena_grow(&list->arena, list->items, list->count, sizeof *items);
    if (!items) {
        list->failed = true;
        return;
    }
    list->items = items;
    items[list->count++] = finding;
}

void finding_add(struct findings *list, const char *format, ...)
{
    struct buffer raw = {0}, printable = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&raw, format, arguments);
    va_end(arguments);
    text_append_printable(&printable, buffer_span(&raw));
    list->failed |= raw.failed;
    buffer_free(&raw);

    struct finding finding = list->next;
    finding.text = findings_keep(list, &printable);
    findings_append(list, finding);
}

/* Once the list has failed, remedies go to its template, where nobody reads them. */
static struct finding *latest(struct findings *list)
{
    return list->failed ? &list->next : &list->items[list->count - 1];
}

void finding_add_detail(struct findings *list, struct buffer *text)
{
    const char *detail = findings_keep(list, text);
    if (list->failed)
        return;
    struct finding *finding = latest(list);
    const char **details =
        arena_grow(&list->arena, finding->details, finding->detail_count, sizeof *details);
    if (!details) {
        list->failed = true;
        return;
    }
    finding->details = details;
    details[finding->detail_count++] = detail;
}

void finding_change(struct findings *list, struct change change)
{
    finding_add_change(list, latest(list), change);
}

void finding_add_change(struct findings *list, struct finding *finding, struct change change)
{
    if (list->failed)
        return;
    struct change *changes =
        arena_grow(&list->arena, finding->changes, finding->change_count, sizeof *changes);
    change.data.data = arena_copy(&list->arena, change.data);
    if (!changes || !change.data.data) {
        list->failed = true;
        return;
    }
    finding->changes = changes;
    changes[finding->change_count++] = change;
}

void finding_set(struct findings *list, const struct field *field, int64_t number)
{
    /* A measured value may be beyond the field; then no command can mend the finding. */
    if (number >= field_min(field) && number <= field_max(field))
        finding_change(list, (struct change){.field = field, .number = number});
    else
        finding_needs_choice(list);
}

void finding_set_bits(struct findings *list, const struct field *field, uint32_t mask,
                      uint32_t bits)
{
    if (mask)
        finding_change(list, (struct change){.field = field, .mask = mask, .number = bits & mask});
}

void finding_set_name(struct findings *list, struct name_pattern name, struct span text)
{
    finding_change(list, (struct change){.kind = CHANGE_NAME_TEXT, .name = name, .data = text});
}

void finding_repair_file(struct findings *list, struct file_edits repairs)
{
    latest(list)->file = repairs;
    finding_use_fix(list);
}

void finding_use_fix(struct findings *list)
{
    finding_run(list, "fix --only %s", list->next.rule->id);
}

void finding_run(struct findings *list, const char *format, ...)
{
    struct buffer words = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&words, format, arguments);
    va_end(arguments);
    const char *verb = findings_keep(list, &words);
    latest(list)->verb = verb;
}

void finding_run_whole(struct findings *list, const struct buffer *command)
{
    list->failed |= command->failed;
    finding_run(list, "%s", buffer_string(command));
    latest(list)->verb_is_whole = true;
}

void finding_needs_choice(struct findings *list)
{
    latest(list)->needs_choice = true;
}

void finding_lower(struct findings *list, enum level level)
{
    if (level < latest(list)->level)
        latest(list)->level = level;
}

void findings_free(struct findings *list)
{
    arena_free(&list->arena);
    *list = (struct findings){0};
}

bool finding_is_fixable(const struct finding *finding)
{
    return finding->rule->fixing != FIX_NEVER && !finding->needs_choice &&
           (finding->change_count || finding->file.repair_checksums ||
            finding->file.repair_directory || finding->file.repair_web_header);
}

bool finding_has_remedy(const struct finding *finding)
{
    return finding->verb || finding->change_count;
}

void finding_drop_remedy(struct finding *finding)
{
    finding->verb = NULL;
    finding->change_count = 0;
    finding->file = (struct file_edits){0};
}
