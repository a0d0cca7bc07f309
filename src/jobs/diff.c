#include "jobs/diff.h"

#include "base/text.h"

static bool is_entry_of(const struct difference *difference, struct label label)
{
    return difference->kind == DIFFERENCE_RECORD && difference->tag == TAG_META &&
           label.kind == LABEL_META &&
           strcmp(strchr(difference->part, '.') + 1, tag_text(label.tag).text) == 0;
}

static bool is_ignored(const struct diff *diff, const struct difference *difference)
{
    const struct field *field = difference->field;
    uint64_t bits_left = (uint64_t)(difference->old.number ^ difference->new.number);
    for (size_t i = 0; i < diff->ignored.count; i++) {
        const struct selector *ignored = &diff->ignored.items[i];
        if (difference->kind == DIFFERENCE_NAME && ignored->kind == SELECT_NAME &&
            name_pattern_matches(ignored->name, difference->key))
            return true;
        if ((ignored->kind == SELECT_CFF && difference->part == ignored->cff->name) ||
            (ignored->kind == SELECT_LABEL && is_entry_of(difference, ignored->label)) ||
            (ignored->kind == SELECT_TABLE && difference->tag == ignored->tag) ||
            (ignored->kind == SELECT_WEB_METADATA && difference->tag == TAG_WOFF))
            return true;
        if (difference->kind != DIFFERENCE_FIELD)
            continue;
        if (ignored->kind == SELECT_PANOSE ? field->group != NULL : ignored->field == field) {
            bits_left &= ~(uint64_t)ignored->mask;
            if (!ignored->mask ||
                (!bits_left && difference->old.present == difference->new.present))
                return true;
        }
    }
    return false;
}

static bool is_transformed(const struct face *face, uint32_t tag)
{
    const struct container_table *table =
        container_find(font_container(face_font(face)), face_index(face), tag);
    return table && table->transformed;
}

static bool visit(const struct difference *difference, void *context)
{
    struct diff *diff = context;
    uint32_t tag = difference->tag;
    if (difference->kind == DIFFERENCE_TABLE && difference->old.present &&
        difference->new.present &&is_transformed(diff->old, tag) !=
            is_transformed(diff->new, tag)) {
        report_warning(diff->report, "not-compared",
                       "%s was not compared, since WOFF2 keeps it in another form",
                       tag_text(tag).text);
        return true;
    }
    if (is_ignored(diff, difference))
        return true;
    diff->found = true;
    return diff->tell(diff, difference);
}

static bool compare_faces(struct diff *diff, struct face *old, struct face *new)
{
    diff->old = old;
    diff->new = new;
    diff->found |= !old || !new;
    size_t first = diff->patch.count;
    if (!old || !new)
        return diff->tell(diff, NULL);
    return faces_compare(old, new, visit, diff, diff->report) && diff_give_words(diff, first);
}

/* The number picks a face only in a collection, so a plain font can be held against that face. */
static struct face *picked_face(const struct diff *diff, struct font *font,
                                const struct font *other)
{
    bool applies = font_is_collection(font) || !font_is_collection(other);
    size_t index = applies ? diff->only_face : 0;
    if (index < font_face_count(font))
        return font_face(font, index);
    struct place outer = report_enter_font(diff->report, font_name(font));
    font_report_no_face(font, index, diff->report);
    report_restore(diff->report, outer);
    return NULL;
}

/* Only where both files could have the block. */
static bool compare_web_metadata(struct diff *diff, struct font *old, struct font *new)
{
    struct difference difference = {DIFFERENCE_PART, TAG_WOFF, .part = "metadata"};
    struct font *fonts[] = {old, new};
    struct difference_side *sides[] = {&difference.old, &difference.new};
    if (container_info(font_container(old))->kind == CONTAINER_SFNT ||
        container_info(font_container(new))->kind == CONTAINER_SFNT ||
        is_ignored(diff, &difference))
        return true;
    for (size_t i = 0; i < COUNT_OF(fonts); i++) {
        struct place outer = report_enter_font(diff->report, font_name(fonts[i]));
        enum lookup lookup = font_web_metadata(fonts[i], &sides[i]->text, diff->report);
        report_restore(diff->report, outer);
        if (lookup == LOOKUP_FAILED)
            return false;
        sides[i]->present = lookup == LOOKUP_FOUND;
    }
    return span_equal(difference.old.text, difference.new.text) || visit(&difference, diff);
}

bool diff_fonts(struct diff *diff, struct font *old, struct font *new)
{
    if (diff->only_face != ALL_FACES) {
        struct face *old_face = picked_face(diff, old, new);
        struct face *new_face = picked_face(diff, new, old);
        diff->face = diff->only_face;
        return old_face && new_face && compare_faces(diff, old_face, new_face) &&
               compare_web_metadata(diff, old, new);
    }
    diff->by_face = font_is_collection(old) || font_is_collection(new);
    for (size_t i = 0; i < font_face_count(old) || i < font_face_count(new); i++) {
        diff->face = i;
        if (!compare_faces(diff, i < font_face_count(old) ? font_face(old, i) : NULL,
                           i < font_face_count(new) ? font_face(new, i) : NULL))
            return false;
    }
    return compare_web_metadata(diff, old, new);
}

static bool leave_out(const struct diff *diff, const char *what)
{
    report_warning(diff->report, "not-in-patch",
                   "the fonts also differ in %s, which a patch cannot carry", what);
    return true;
}

/* A list cannot be given in part, so the first difference in such a table brings all of it. */
static bool add_records(struct diff *diff, struct change change, const struct table *table)
{
    const struct change *last =
        diff->patch.count ? &diff->patch.items[diff->patch.count - 1] : NULL;
    if (last && last->kind == CHANGE_RECORDS && last->draft->table == table &&
        last->face == change.face)
        return true;
    struct arena *arena = &diff->patch.arena;
    struct span bytes;
    if (!face_table(diff->new, table->tag, &bytes, diff->report))
        return false;
    struct table_draft *draft = arena_alloc(arena, 1, sizeof *draft);
    bytes.data = arena_copy(arena, bytes);
    enum records_fault fault =
        draft && bytes.data ? records_read(table, bytes, arena, &draft->header) : RECORDS_NO_MEMORY;
    if (fault != RECORDS_SOUND)
        return fault == RECORDS_NO_MEMORY ? report_no_memory(diff->report)
                                          : leave_out(diff, table->name);
    draft->table = table;
    change.kind = CHANGE_RECORDS;
    change.draft = draft;
    return change_list_add(&diff->patch, change, diff->report);
}

bool diff_add_to_patch(struct diff *diff, const struct difference *difference)
{
    if (!difference)
        return leave_out(diff, "their number of faces");
    struct change change = {.for_one_face = diff->by_face, .face = diff->face};
    const struct field *field = difference->field;
    const struct table *records = record_table_with_tag(difference->tag);
    if (difference->kind == DIFFERENCE_RECORD || (records && !difference->old.present))
        return add_records(diff, change, records);
    if (difference->kind == DIFFERENCE_PART)
        return difference->tag != TAG_WOFF || leave_out(diff, "WOFF.metadata");
    if (difference->kind == DIFFERENCE_TABLE) {
        bool is_built = difference->tag == TAG_OS2 && !difference->old.present;
        return is_built || leave_out(diff, tag_text(difference->tag).text);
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
    return change_list_add(&diff->patch, change, diff->report);
}
