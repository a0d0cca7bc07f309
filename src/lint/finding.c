#include "lint/finding.h"

#include "base/text.h"
#include "model/number.h"
#include "model/value.h"

#include <inttypes.h>

const char *findings_keep(struct findings *list, struct buffer *text)
{
    const char *kept = text_release(text, &list->arena);
    list->failed |= !kept;
    return kept ? kept : "";
}

const char *findings_printf(struct findings *list, const char *format, ...)
{
    struct buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    return findings_keep(list, &text);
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

void findings_absorb(struct findings *list, struct findings *part, const char *font)
{
    for (size_t i = 0; i < part->count; i++) {
        part->items[i].place.font = font;
        findings_append(list, part->items[i]);
    }
    list->failed |= part->failed;
    if (part->count)
        arena_absorb(&list->arena, &part->arena);
    findings_free(part);
}

PRINTF_LIKE(3, 0)
static const char *keep_printable(struct findings *list, const char *start, const char *format,
                                  va_list arguments)
{
    struct buffer raw = {0}, printable = {0};
    buffer_vprintf(&raw, format, arguments);
    buffer_append_string(&printable, start);
    text_append_printable(&printable, buffer_span(&raw));
    list->failed |= raw.failed;
    buffer_free(&raw);
    return findings_keep(list, &printable);
}

static const char *keep_string(struct findings *list, const char *string)
{
    const char *kept = string ? arena_string(&list->arena, string) : NULL;
    list->failed |= string && !kept;
    return kept;
}

void finding_add(struct findings *list, const char *format, ...)
{
    struct finding finding = list->next;
    struct buffer key = {0};
    va_list arguments;
    va_start(arguments, format);
    key_append_arguments(&key, format, arguments);
    va_end(arguments);
    finding.key = findings_keep(list, &key);
    va_start(arguments, format);
    finding.text = keep_printable(list, "", format, arguments);
    va_end(arguments);
    size_t first_value = strcspn(finding.key, " ");
    if (strncmp(format, "%s ", 3) == 0 && strncmp(finding.text, finding.key, first_value) == 0)
        finding.subject_size = first_value;
    findings_append(list, finding);
}

void findings_add_failures(struct findings *list, const struct report *report)
{
    for (size_t i = 0; i < report_count(report); i++) {
        const struct message *message = report_message(report, i);
        if (message->severity != SEVERITY_ERROR)
            continue;
        struct finding failure = {NULL,
                                  LEVEL_ERROR,
                                  message->place,
                                  .failure_id = message->id,
                                  .text = keep_string(list, message->text),
                                  .key = ""};
        failure.place.file = NULL;
        failure.place.font = keep_string(list, message->place.font);
        findings_append(list, failure);
    }
}

/* Once the list has failed, remedies go to its template, where nobody reads them. */
static struct finding *latest(struct findings *list)
{
    return list->failed ? &list->next : &list->items[list->count - 1];
}

void finding_append(struct findings *list, const char *format, ...)
{
    if (list->failed)
        return;
    va_list arguments;
    va_start(arguments, format);
    const char *text = keep_printable(list, latest(list)->text, format, arguments);
    va_end(arguments);
    latest(list)->text = text;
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
    finding_offer(list, (struct step){"fix", {{"only", list->next.rule->id}}});
}

void finding_offer(struct findings *list, struct step step)
{
    for (size_t i = 0; i < MOST_STEP_OPTIONS; i++)
        step.options[i].value = keep_string(list, step.options[i].value);
    for (size_t i = 0; i < MOST_STEP_OPERANDS; i++)
        step.operands[i] = keep_string(list, step.operands[i]);
    struct finding *finding = latest(list);
    struct step *steps = arena_grow(&list->arena, finding->steps, finding->step_count, sizeof step);
    list->failed |= !steps;
    if (list->failed)
        return;
    finding->steps = steps;
    steps[finding->step_count++] = step;
}

void finding_offer_for(struct findings *list, struct place font)
{
    if (list->failed)
        return;
    struct step *step = &latest(list)->steps[latest(list)->step_count - 1];
    struct place *fonts =
        arena_grow(&list->arena, (struct place *)step->fonts, step->font_count, sizeof font);
    list->failed |= !fonts;
    if (list->failed)
        return;
    step->fonts = fonts;
    fonts[step->font_count++] = font;
}

void finding_share_remedy(struct findings *list, size_t earlier)
{
    if (list->failed)
        return;
    latest(list)->steps = list->items[earlier].steps;
    latest(list)->step_count = list->items[earlier].step_count;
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
    return finding->rule && finding->rule->fixing != FIX_NEVER && !finding->needs_choice &&
           (finding->change_count || finding->file.repair_checksums ||
            finding->file.repair_directory || finding->file.repair_web_header);
}

const char *finding_id(const struct finding *finding)
{
    return finding->rule ? finding->rule->id : finding->failure_id;
}

bool finding_next_detail(const struct finding *finding, size_t *cursor, size_t most,
                         struct buffer *out)
{
    if (*cursor == finding->compared_count)
        return false;
    const struct font_value *fonts = finding->compared + *cursor;
    size_t count = 1;
    while (++*cursor < finding->compared_count && strcmp(fonts[count].value, fonts->value) == 0)
        count++;
    buffer_printf(out, "%s in ", fonts->value);
    if (count > most)
        buffer_printf(out, "%zu fonts (", count);
    for (size_t i = 0; i < (count > most ? 1 : count); i++) {
        buffer_append_string(out, i ? ", " : "");
        place_format(fonts[i].place, out);
    }
    buffer_append_string(out, count > most ? ", ...)" : "");
    return true;
}

bool finding_step(const struct finding *finding, size_t index, struct step *step)
{
    if (index < finding->step_count)
        *step = finding->steps[index];
    else if (index == 0 && finding->change_count)
        *step = (struct step){"set"};
    else
        return false;
    if (step->font_count)
        return true;
    step->fonts = &finding->place;
    step->font_count = 1;
    if (strcmp(step->command, "set") == 0) {
        step->changes = finding->changes;
        step->change_count = finding->change_count;
    }
    return true;
}

struct place finding_first_font(const struct finding *finding)
{
    struct step step;
    return finding->place.font || !finding_step(finding, 0, &step) ? finding->place : step.fonts[0];
}

bool finding_has_remedy(const struct finding *finding)
{
    return finding->step_count || finding->change_count;
}

bool finding_has_own_remedy(const struct finding *finding)
{
    return finding->step_count ? finding->step_count == 1 && !finding->steps->font_count
                               : finding->change_count > 0;
}

void finding_drop_remedy(struct finding *finding)
{
    finding->step_count = 0;
    finding->change_count = 0;
    finding->file = (struct file_edits){0};
}
