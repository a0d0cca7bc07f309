#include "cli/findings/listing.h"

#include "base/text.h"
#include "lint/lint.h"
#include "lint/remedy.h"

static const char *keep(struct listing *listing, const char *text)
{
    const char *copy = text ? arena_string(&listing->arena, text) : NULL;
    listing->failed |= text && !copy;
    return copy;
}

static void append(struct listing *listing, struct listed item)
{
    item.text = keep(listing, item.text);
    item.place.font = keep(listing, item.place.font);
    item.family = keep(listing, item.family);
    item.words = keep(listing, item.words);
    const char **details = arena_alloc(&listing->arena, item.detail_count, sizeof *details);
    for (size_t i = 0; details && i < item.detail_count; i++)
        details[i] = keep(listing, item.details[i]);
    item.details = details;
    struct listed *items =
        arena_grow(&listing->arena, listing->items, listing->count, sizeof *items);
    listing->failed |= !details || !items;
    if (listing->failed)
        return;
    listing->items = items;
    items[listing->count++] = item;
}

void listing_add(struct listing *listing, const struct ruleset *rules,
                 const struct findings *findings, const struct job *job)
{
    for (size_t i = 0; i < findings->count; i++) {
        const struct finding *finding = &findings->items[i];
        struct buffer words = {0};
        if (finding_has_remedy(finding))
            remedy_format_without_font(finding, &words);
        struct listed item = {
            .rule = finding->rule,
            .id = finding->rule->id,
            .text = finding->text,
            .level = finding->level,
            .place = finding->place,
            .family = finding->family,
            .details = finding->details,
            .detail_count = finding->detail_count,
            .words = words.size ? buffer_string(&words) + strlen("otmeta ") : NULL,
            .words_are_whole = finding->verb_is_whole,
            .is_fixable_alone = finding_is_fixable(finding) && !finding->rule->check_family,
        };
        /* The font is closed, and its name gone with it. */
        if (job) {
            item.place.font = job->path;
            item.faces_in_file = job->face_count;
        }
        item.is_fixable =
            finding_is_fixable(finding) && ruleset_fixes(rules, finding->rule, item.place.font);
        listing->failed |= words.failed;
        append(listing, item);
        buffer_free(&words);
    }
}

void listing_withhold_commands(struct listing *listing, const struct roster *roster)
{
    size_t cursor = 0;
    for (size_t i = 0; i < listing->count; i++) {
        struct listed *item = &listing->items[i];
        if (item->words && lint_remedy_upsets_family(item->rule, item->place, roster, &cursor))
            item->words = NULL;
    }
}

void listing_add_failures(struct listing *listing, const struct report *report)
{
    for (size_t i = 0; i < report_count(report); i++) {
        const struct message *message = report_message(report, i);
        struct place place = message->place;
        if (message->severity == SEVERITY_ERROR)
            append(listing,
                   (struct listed){
                       .id = message->id,
                       .text = message->text,
                       .level = LEVEL_ERROR,
                       .place = {.font = place.font, .in_face = place.in_face, .face = place.face},
                       .is_failure = true});
    }
}

void listing_free(struct listing *listing)
{
    arena_free(&listing->arena);
    *listing = (struct listing){0};
}

void listed_format_place(const struct listed *item, struct buffer *out)
{
    if (item->place.font) {
        place_format(item->place, out);
    } else if (item->family) {
        buffer_append_string(out, "family '");
        text_append_printable(out, span_of_string(item->family));
        buffer_append_u8(out, '\'');
    } else {
        buffer_append_string(out, "otmeta");
    }
}

void listed_format_command(const struct listed *item, struct buffer *out)
{
    if (!item->words)
        return;
    buffer_printf(out, "otmeta %s", item->words);
    if (!item->words_are_whole)
        remedy_append_font(out, item->place);
}
