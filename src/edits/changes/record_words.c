/* Finds or allots the name ID for each word that stands in place of one. */
#include "edits/changes/changes.h"

#include "base/text.h"
#include "edits/changes/label_names.h"
#include "model/face_records.h"
#include "tables/stat.h"

struct known_name {
    unsigned id;
    const char *text;
    bool takes_users; /* applications find it, as Windows' English record */
    bool is_given;    /* to a record of this table, for this kind of use: */
    enum name_use_kind given_to;
};

struct resolver {
    struct label_names editor;
    struct known_name *names;
    size_t count;
};

/* How well a name with the right text serves a new user. */
enum aptness {
    UNFIT,
    FIT,
    USED_ALIKE,
    USED_HERE,
    NAMES_THE_AXIS /* fvar and STAT must name an axis by one ID */
};

static bool remember(struct resolver *resolver, unsigned id, struct span text, bool takes_users)
{
    struct arena *arena = &resolver->editor.arena;
    struct known_name name = {id, (const char *)arena_copy(arena, text), takes_users};
    resolver->names = arena_grow(arena, resolver->names, resolver->count, sizeof name);
    if (!name.text || !resolver->names)
        return report_no_memory(resolver->editor.report);
    resolver->names[resolver->count++] = name;
    return true;
}

/* A name that this patch has reworded gets no new user: that would look like two claims on its ID.
 */
static bool read_names(struct resolver *resolver)
{
    struct label_names *editor = &resolver->editor;
    const struct name_table *table = &editor->index.table;
    struct name_table former = face_names_or_none(face_before_patch(editor->face), &editor->arena);
    struct buffer text = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < table->count; i++) {
        const struct name_record *record = &table->records[i];
        struct name_pattern pattern = name_pattern_of_id(record->key.id);
        buffer_truncate(&text, 0);
        if (names_pick(table, pattern) != record || !name_decode(record, &text) ||
            memchr(buffer_string(&text), 0, text.size))
            continue;
        const struct name_record *old = names_pick(&former, pattern);
        bool is_reworded = old && !span_equal(old->bytes, record->bytes) &&
                           name_uses_of(&editor->uses, record->key.id).count;
        ok = remember(resolver, record->key.id, buffer_span(&text),
                      record->key.platform == PLATFORM_WINDOWS &&
                          name_is_english(table, record->key) && !is_reworded);
    }
    editor->failed |= text.failed;
    buffer_free(&text);
    return ok;
}

static bool is_style_word(enum name_use_kind kind)
{
    return kind == USE_AXIS || kind == USE_INSTANCE || kind == USE_STAT_AXIS ||
           kind == USE_STAT_VALUE || kind == USE_STAT_FALLBACK;
}

/* A feature's label or a PostScript name may read the same by chance, and change by itself later.
 */
static enum aptness aptness(const struct resolver *resolver, const struct known_name *name,
                            struct name_use wanted)
{
    struct name_uses uses = name_uses_of(&resolver->editor.uses, name->id);
    enum aptness best = UNFIT;
    bool is_shareable =
        name->id >= FIRST_OWN_NAME_ID && name->id <= INT16_MAX && name->takes_users &&
        (!name->is_given || (is_style_word(name->given_to) && is_style_word(wanted.kind)));
    for (size_t i = 0; i < uses.count; i++) {
        const struct name_use *use = &uses.items[i];
        enum aptness its = UNFIT;
        if (use->kind == USE_AXIS && wanted.kind == USE_STAT_AXIS && use->tag == wanted.tag)
            its = NAMES_THE_AXIS;
        else if (use->kind == wanted.kind)
            its = use->index == wanted.index ? USED_HERE : USED_ALIKE;
        best = its > best ? its : best;
        is_shareable &= is_style_word(use->kind) && is_style_word(wanted.kind);
    }
    return best == UNFIT && is_shareable ? FIT : best;
}

static bool find_id(struct resolver *resolver, const char *word, struct name_use use, int64_t *id)
{
    enum aptness best = UNFIT;
    size_t chosen = resolver->count;
    for (size_t i = 0; i < resolver->count; i++) {
        const struct known_name *name = &resolver->names[i];
        enum aptness its = strcmp(name->text, word) == 0 ? aptness(resolver, name, use) : UNFIT;
        if (its > best) {
            best = its;
            chosen = i;
        }
    }
    struct span text = span_of_string(word);
    *id = NO_NAME_ID;
    if (best == UNFIT &&
        !(label_names_set(&resolver->editor, (struct label){LABEL_INSTANCE}, id, text, true) &&
          remember(resolver, (unsigned)*id, text, true)))
        return false;
    resolver->names[chosen].is_given = true;
    resolver->names[chosen].given_to = use.kind;
    *id = resolver->names[chosen].id;
    return true;
}

/* `use` is that of the record's name. An instance has a second, its PostScript name. */
static bool resolve_record(struct resolver *resolver, struct record *record, struct name_use use)
{
    bool ok = true;
    for (size_t i = 0; ok && record->words && i < record->type->field_count; i++) {
        if (use.kind == USE_INSTANCE && i == INSTANCE_POSTSCRIPT)
            use.kind = USE_INSTANCE_POSTSCRIPT;
        ok = !record->words[i] || find_id(resolver, record->words[i], use, &record->values[i]);
    }
    record->words = NULL;
    return ok;
}

static bool has_words(const struct record *header)
{
    bool found = header->words != NULL;
    for (size_t list = 0; list < header->type->array_count; list++)
        for (size_t i = 0; !found && i < header->lists[list].count; i++)
            found = header->lists[list].items[i].words != NULL;
    return found;
}

bool record_words_resolve(struct face *face, const struct table *table, struct record *header,
                          struct report *report)
{
    static const enum name_use_kind of_fvar[] = {USE_AXIS, USE_INSTANCE};
    static const enum name_use_kind of_stat[] = {USE_STAT_AXIS, USE_STAT_VALUE};
    if (!has_words(header))
        return true;
    if (!face_has_table(face, TAG_NAME)) {
        report_table_absent(TAG_NAME, SEVERITY_ERROR, report);
        return false;
    }
    struct resolver resolver = {{face, .report = report}};
    bool ok = label_names_open(&resolver.editor) && read_names(&resolver);
    for (size_t list = 0; list < header->type->array_count; list++) {
        for (size_t i = 0; ok && i < header->lists[list].count; i++) {
            struct record *record = &header->lists[list].items[i];
            struct name_use use = {.kind = (table == &fvar_table ? of_fvar : of_stat)[list],
                                   .tag = (uint32_t)record->values[AXIS_TAG],
                                   .index = i};
            ok = resolve_record(&resolver, record, use);
        }
    }
    ok = ok && resolve_record(&resolver, header, (struct name_use){.kind = USE_STAT_FALLBACK}) &&
         label_names_store(&resolver.editor);
    label_names_free(&resolver.editor);
    return ok;
}
