/* A name ID means something else in every font, so a patch gives fvar's and STAT's names as text.
 * It then suits the italic as well as the upright. */
#include "jobs/diff.h"

#include "base/text.h"
#include "model/face_records.h"
#include "model/name_uses.h"
#include "tables/stat.h"

struct wording {
    struct change_list *patch;
    size_t first; /* of the face's changes */
    struct name_table old, new;
    struct name_uses uses;
    struct buffer text;
};

static bool is_change_to(const struct change *change, unsigned id)
{
    return change_is_to_a_name(change) && change->name.id == (int32_t)id;
}

static bool patch_has_table(const struct wording *wording, uint32_t tag)
{
    for (size_t i = wording->first; i < wording->patch->count; i++) {
        const struct change *change = &wording->patch->items[i];
        if (change->kind == CHANGE_RECORDS && change->draft->table->tag == tag)
            return true;
    }
    return false;
}

/* Whether the name is new, serves only tables that the patch holds, and has no translation. Its
 * text in those tables then says all that its records do. */
static bool text_is_enough(struct wording *wording, unsigned id)
{
    struct name_uses uses = name_uses_of(&wording->uses, id);
    struct buffer scratch = {0};
    buffer_truncate(&wording->text, 0);
    bool is_enough = id >= FIRST_OWN_NAME_ID && uses.count &&
                     !names_pick(&wording->old, name_pattern_of_id(id)) &&
                     names_text(&wording->new, id, &wording->text) &&
                     name_id_takes_word(buffer_span(&wording->text));
    for (size_t i = 0; is_enough && i < uses.count; i++)
        is_enough = patch_has_table(wording, uses.items[i].table);
    for (size_t i = 0; is_enough && i < wording->new.count; i++) {
        const struct name_record *record = &wording->new.records[i];
        is_enough =
            record->key.id != id || (name_is_english(&wording->new, record->key) &&
                                     name_reads_as(record, buffer_span(&wording->text), &scratch));
    }
    wording->text.failed |= scratch.failed;
    buffer_free(&scratch);
    return is_enough;
}

static void drop_new_names(struct wording *wording)
{
    struct change_list *patch = wording->patch;
    bool *is_dropped = arena_alloc(&patch->arena, patch->count, sizeof *is_dropped);
    size_t kept = wording->first;
    wording->text.failed |= !is_dropped;
    if (!is_dropped)
        return;
    for (size_t i = wording->first; i < patch->count; i++)
        is_dropped[i] = change_is_to_a_name(&patch->items[i]) &&
                        text_is_enough(wording, (unsigned)patch->items[i].name.id);
    for (size_t i = wording->first; i < patch->count; i++)
        if (!is_dropped[i])
            patch->items[kept++] = patch->items[i];
    patch->count = kept;
}

/* A name whose records the patch still carries goes by its ID. So does the font's own style or
 * PostScript name, except as the word of a STAT value. */
static void give_words(struct wording *wording, struct record *record, bool is_stat_value)
{
    for (size_t i = 0; i < record->type->field_count; i++) {
        unsigned id = (unsigned)record->values[i];
        bool is_word = record->type->fields[i].is_name_id && record_shows(record, i) &&
                       (id >= FIRST_OWN_NAME_ID || is_stat_value);
        for (size_t at = wording->first; is_word && at < wording->patch->count; at++)
            is_word = !is_change_to(&wording->patch->items[at], id);
        buffer_truncate(&wording->text, 0);
        if (is_word && names_text(&wording->new, id, &wording->text) &&
            name_id_takes_word(buffer_span(&wording->text)))
            wording->text.failed |=
                !record_give_word(record, i, buffer_span(&wording->text), &wording->patch->arena);
    }
}

static void give_table_words(struct wording *wording, struct table_draft *draft)
{
    struct record *header = &draft->header;
    give_words(wording, header, false);
    for (size_t list = 0; list < header->type->array_count; list++)
        for (size_t i = 0; i < header->lists[list].count; i++)
            give_words(wording, &header->lists[list].items[i],
                       draft->table == &stat_table && list == STAT_VALUES);
}

bool diff_give_words(struct diff *diff, size_t first)
{
    struct wording wording = {&diff->patch, first};
    if (!patch_has_table(&wording, TAG_FVAR) && !patch_has_table(&wording, TAG_STAT))
        return true;
    struct arena arena = {0};
    wording.old = face_names_or_none(diff->old, &arena);
    wording.new = face_names_or_none(diff->new, &arena);
    bool ok = face_name_uses(diff->new, &arena, &wording.uses, diff->report);
    if (ok)
        drop_new_names(&wording);
    for (size_t i = first; ok && i < diff->patch.count; i++)
        if (diff->patch.items[i].kind == CHANGE_RECORDS)
            give_table_words(&wording, (struct table_draft *)diff->patch.items[i].draft);
    ok = ok && (!wording.text.failed || report_no_memory(diff->report));
    buffer_free(&wording.text);
    arena_free(&arena);
    return ok;
}
