#include "formats/patch/document_names.h"

#include "base/text.h"

static bool parse_switch(const char *what, struct span text, bool *on, struct report *report)
{
    if (!text.data || value_parse_switch(text_trim(text), on))
        return true;
    return report_error(report, "bad-value", "%s takes true or false, not '%.*s'", what,
                        QUOTED(text));
}

struct span *name_draft_member(struct name_draft *draft, struct span word, struct report *report)
{
    const struct {
        const char *word;
        struct span *member;
    } members[] = {
        {name_part_words[PART_ID], &draft->parts[PART_ID]},
        {name_part_words[PART_PLATFORM], &draft->parts[PART_PLATFORM]},
        {name_part_words[PART_ENCODING], &draft->parts[PART_ENCODING]},
        {name_part_words[PART_LANGUAGE], &draft->parts[PART_LANGUAGE]},
        {"occurrence", &draft->occurrence},
        {"unicode", &draft->unicode},
        {"remove", &draft->remove},
        {"hex", &draft->hex},
    };
    for (size_t i = 0; i < COUNT_OF(members); i++)
        if (text_equals_any_case(word, members[i].word))
            return members[i].member;
    report_error(report, "bad-patch",
                 "a name record has no '%.*s'; its key is nameID, platformID, platEncID and langID",
                 QUOTED(word));
    return NULL;
}

/* Appends each character as the byte of that number. False where one is above U+00FF. */
static bool text_as_bytes(struct span text, struct buffer *bytes)
{
    for (size_t position = 0; position < text.size;) {
        int32_t character = utf8_next(text, &position);
        if (character > UINT8_MAX)
            return false;
        buffer_append_u8(bytes, (uint8_t)character);
    }
    return true;
}

struct change name_entry_change(const struct name_entry *entry, bool use_hex,
                                struct buffer *scratch)
{
    struct change change = {.kind = CHANGE_NAME_BYTES, .name = name_pattern_of_key(entry->key)};
    buffer_truncate(scratch, 0);
    if (use_hex) {
        change.data = entry->bytes;
    } else if (entry->is_bytes && !name_key_is_unicode(entry->key) &&
               text_as_bytes(entry->text, scratch)) {
        change.data = buffer_span(scratch);
    } else {
        change.kind = CHANGE_NAME_TEXT;
        change.data = entry->text;
    }
    return change;
}

static bool add_name_entry(struct document *document, struct name_entry entry,
                           struct report *report)
{
    struct section *section = document_section(document);
    struct name_entry *names =
        arena_grow(&document->arena, section->names, section->name_count, sizeof *names);
    if (!names)
        return report_no_memory(report);
    entry.origin = present_origin(report);
    entry.order = section->name_count;
    section->names = names;
    names[section->name_count++] = entry;
    return true;
}

static bool read_name_hex(struct document *document, struct span hex, struct name_entry *entry,
                          struct report *report)
{
    if (!document_parse_hex(document, hex, &entry->bytes, report))
        return false;
    struct name_spelling spelling = {0};
    struct name_record record = {.key = entry->key, .bytes = entry->bytes};
    entry->hex_counts = entry->text.size == 0 ||
                        name_is_spelled_as(&record, document->syntax, entry->text, &spelling);
    bool ok = !spelling.text.failed || report_no_memory(report);
    buffer_free(&spelling.text);
    return ok;
}

static bool add_whole_record(struct document *document, const struct name_draft *draft,
                             const struct change *request, struct report *report)
{
    struct name_entry entry = {.key = name_key_of_pattern(request->name), .text = draft->text};
    /* As for fontTools, whose older releases never wrote the attribute. */
    bool is_unicode = !document->from_ttx;
    if (!parse_switch("unicode", draft->unicode, &is_unicode, report) ||
        (draft->hex.data && !read_name_hex(document, draft->hex, &entry, report)))
        return false;
    entry.is_bytes = !is_unicode;
    if (!request->occurrence)
        return document_keep(document, &entry.text, report) &&
               add_name_entry(document, entry, report);

    struct buffer scratch = {0};
    struct change change = name_entry_change(&entry, entry.hex_counts, &scratch);
    change.occurrence = request->occurrence;
    bool ok = scratch.failed ? report_no_memory(report)
                             : patch_add_for_face(&document->assignments, change,
                                                  document_section(document)->face, report);
    buffer_free(&scratch);
    return ok;
}

static const char *flaw_of_record(const struct name_draft *draft, size_t given_parts, bool removes)
{
    if (removes)
        return given_parts ? NULL : "say which records to remove, with nameID or platformID";
    if (!draft->parts[PART_ID].data)
        return "a name record needs a nameID";
    if (!draft->text.data && !draft->hex.data)
        return "a name record needs a text, or \"remove\": true";
    if (given_parts < PART_COUNT && draft->hex.data)
        return "a name record with hex needs platformID, platEncID and langID";
    return NULL;
}

bool document_add_name(struct document *document, const struct name_draft *draft,
                       struct report *report)
{
    struct change change = {.kind = CHANGE_NAME_TEXT,
                            .name = {NAME_ANY, NAME_ANY, NAME_ANY, NAME_ANY},
                            .data = draft->text};
    int32_t *parts[PART_COUNT] = {&change.name.id, &change.name.platform, &change.name.encoding,
                                  &change.name.language};
    int32_t occurrence = 0;
    bool removes = false;
    size_t given_parts = 0;
    bool ok = parse_u16("occurrence", draft->occurrence, &occurrence, report);
    ok &= parse_switch("remove", draft->remove, &removes, report);
    for (size_t i = 0; i < PART_COUNT; i++) {
        given_parts += draft->parts[i].data != NULL;
        ok &= parse_u16(name_part_words[i], draft->parts[i], parts[i], report);
    }
    const char *flaw = flaw_of_record(draft, given_parts, removes);
    if (!ok || flaw)
        return ok && report_error(report, "bad-patch", "%s", flaw);

    change.occurrence = (unsigned)occurrence;
    if (removes) {
        change.kind = CHANGE_NAME_REMOVE;
        change.data = (struct span){0};
    } else if (given_parts == PART_COUNT) {
        return add_whole_record(document, draft, &change, report);
    }
    return patch_add_for_face(&document->assignments, change, document_section(document)->face,
                              report);
}

bool document_add_raw_names(struct document *document, struct span hex, struct report *report)
{
    struct span bytes;
    struct name_table names;
    if (!document_parse_hex(document, hex, &bytes, report) ||
        !name_table_parse(bytes, &document->arena, &names, report))
        return false;
    for (size_t i = 0; i < names.count; i++) {
        const struct name_record *record = &names.records[i];
        struct name_entry entry = {.key = record->key, .bytes = record->bytes, .hex_counts = true};
        if (!record->damaged && !add_name_entry(document, entry, report))
            return false;
    }
    return true;
}
