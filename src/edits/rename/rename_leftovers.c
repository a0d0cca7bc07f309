/* Warns of the old family in texts that a rename does not reword, and of a Reserved Font Name. */
#include "edits/rename/renamer.h"

#include "base/text.h"
#include "model/cff_fields.h"

/* `Inter` within `Inter Tight` is no leftover where that is the new name. */
static bool mentions_old_family(const struct renamer *renamer, struct span text,
                                enum family_ending ending)
{
    struct span old, new = {text.data, 0};
    bool has_new = true;
    for (size_t at = 0; family_find(text, at, renamer->respelling.old.family, ending, &old);) {
        at = (size_t)(old.data - text.data) + old.size;
        while (has_new && new.data + new.size < text.data + at)
            has_new = family_find(text, (size_t)(new.data - text.data) + new.size,
                                  renamer->respelling.new.family, ending, &new);
        if (!has_new || new.data > old.data)
            return true;
    }
    return false;
}

struct search {
    struct renamer *renamer;
    struct buffer places, undeclared;
    struct span reserved; /* the part of the new family that is a Reserved Font Name */
};

/* The licence demands that the declaration stay, so that is no leftover. */
static bool has_leftover(struct search *search, struct span text, enum family_ending ending)
{
    buffer_truncate(&search->undeclared, 0);
    struct span held =
        drop_reserved_names(text, search->renamer->respelling.new.family, &search->undeclared);
    search->reserved = held.size ? held : search->reserved;
    return mentions_old_family(search->renamer, buffer_span(&search->undeclared), ending);
}

static void add_place(struct buffer *places, const char *place)
{
    buffer_printf(places, "%s%s", places->size ? ", " : "", place);
}

static void list_names(struct search *search)
{
    struct renamer *renamer = search->renamer;
    struct buffer *places = &search->places;
    int32_t listed = -1;
    for (size_t i = 0; i < renamer->names.table.count; i++) {
        const struct name_record *record = renamer->names.by_id[i];
        struct span text = renamer->new_texts[i];
        buffer_truncate(&renamer->text, 0);
        if (!text.data && name_decode(record, &renamer->text))
            text = buffer_span(&renamer->text);
        if (record->key.id == listed ||
            !has_leftover(search, text, record->key.id == NAME_ID_UNIQUE ? ANYWHERE : MAY_RUN_ON))
            continue;
        listed = record->key.id;
        add_place(places, "name.");
        buffer_printf(places, "%u", record->key.id);
        if (name_id_word(record->key.id))
            buffer_printf(places, " (%s)", name_id_word(record->key.id));
    }
}

static void list_other_tables(struct search *search)
{
    struct renamer *renamer = search->renamer;
    struct buffer *places = &search->places;
    struct cff cff;
    struct span text;
    if (face_cff(renamer->face, &cff, NULL) == LOOKUP_FOUND) {
        if (cff_string(&cff, cff.top_dict, CFF_NOTICE, &text) &&
            has_leftover(search, text, MAY_RUN_ON))
            add_place(places, "CFF.Notice");
        if (cff_string(&cff, cff.top_dict, CFF_COPYRIGHT, &text) &&
            has_leftover(search, text, MAY_RUN_ON))
            add_place(places, "CFF.Copyright");
    }
    if (face_has_table(renamer->face, TAG_PCLT) &&
        face_table(renamer->face, TAG_PCLT, &text, NULL)) {
        enum {
            TYPEFACE_OFFSET = 20,
            TYPEFACE_SIZE = 16
        };
        struct reader reader = reader_at(text, TYPEFACE_OFFSET);
        text = read_span(&reader, TYPEFACE_SIZE);
        if (has_leftover(search, text, MAY_RUN_ON))
            add_place(places, "the PCLT table");
    }
    struct report attempt = {0};
    if (font_web_metadata(face_font(renamer->face), &text, &attempt) == LOOKUP_FOUND &&
        has_leftover(search, text, MAY_RUN_ON))
        add_place(places, "WOFF.metadata");
    face_keep_failure(renamer->face, &attempt);
}

bool rename_review_notices(struct renamer *renamer, bool seeks_old)
{
    struct search search = {renamer};
    list_names(&search);
    list_other_tables(&search);
    if (search.reserved.size)
        report_warning(
            renamer->report, "reserved-name",
            "the new family holds '%.*s', which the font declares as a Reserved Font Name; "
            "the Open Font License lets only its holder use it for a changed font, so "
            "choose a name without it",
            QUOTED(search.reserved));
    if (search.places.size && seeks_old)
        report_warning(renamer->report, "old-name-remains", "'%.*s' remains in %s",
                       QUOTED(renamer->respelling.old.family), buffer_string(&search.places));
    bool failed = search.places.failed || search.undeclared.failed || renamer->text.failed;
    buffer_free(&search.places);
    buffer_free(&search.undeclared);
    return !failed || report_no_memory(renamer->report);
}
