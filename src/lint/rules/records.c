/* Rules for how the name table's records are stored. */
#include "base/text.h"
#include "lint/inspection.h"

#include <stdlib.h>

enum {
    SHOWN_END = 40, /* bytes of a long name */
    LAST_MAC_LANGUAGE = 151
};

/* A notice, description or sample that was pasted from a file ends with its line break. */
static bool is_prose_with_line_end(unsigned id, struct span text)
{
    while (text.size && (text.data[text.size - 1] == '\n' || text.data[text.size - 1] == '\r'))
        text.size--;
    return (id == 0 || id == 7 || id == 10 || id == 13 || id == 19) &&
           text_trim(text).size == text.size;
}

static void check_record_space(struct inspection *in, const struct name_record *record,
                               struct span text)
{
    struct span trimmed = text_trim(text);
    if (trimmed.size == 0 || trimmed.size == text.size ||
        (in->profile != PROFILE_GOOGLE_FONTS && is_prose_with_line_end(record->key.id, text)))
        return;
    bool at_start = trimmed.data != text.data;
    size_t from = at_start || text.size < SHOWN_END ? 0 : text.size - SHOWN_END;
    while ((text.data[from] & 0xC0) == 0x80)
        from--;
    finding_add(in->findings, "%s has space at its %s: '%s%.*s'",
                name_record_text(record->key).text, at_start ? "start" : "end", from ? "..." : "",
                QUOTED(span_from(text, from)));
    finding_set_name(in->findings, name_pattern_of_key(record->key), trimmed);
    if (is_prose_with_line_end(record->key.id, text))
        finding_offer(
            in->findings,
            (struct step){"fix", {{"only", "name-space"}, {"profile", profile_name(in->profile)}}});
    else
        finding_use_fix(in->findings);
}

static void check_record_controls(struct inspection *in, const struct name_record *record,
                                  struct span text)
{
    size_t at = name_find_control(text);
    if (at == SIZE_MAX)
        return;
    struct buffer shown = {0};
    text_append_printable(&shown, text);
    finding_add(in->findings, "%s holds the control character U+%04X: '%s'",
                name_record_text(record->key).text, text.data[at],
                findings_keep(in->findings, &shown));
    /* A tool that is written in C may have stored the end of its string too. */
    while (text.size > at && !text.data[text.size - 1])
        text.size--;
    if (at && text.size == at) {
        finding_set_name(in->findings, name_pattern_of_key(record->key), text);
        finding_use_fix(in->findings);
    }
}

static int compare_keys(const void *a, const void *b)
{
    return name_key_compare(*(const struct name_key *)a, *(const struct name_key *)b);
}

/* The keys in order; NULL where memory ran out. */
static const struct name_key *sorted_keys(struct inspection *in)
{
    struct name_key *keys = arena_alloc(&in->arena, in->names.count + 1, sizeof *keys);
    if (!keys) {
        in->findings->failed = true;
        return NULL;
    }
    for (size_t i = 0; i < in->names.count; i++)
        keys[i] = in->names.records[i].key;
    qsort(keys, in->names.count, sizeof *keys, compare_keys);
    return keys;
}

static bool has_duplicates(struct inspection *in)
{
    const struct name_key *keys = sorted_keys(in);
    for (size_t i = 1; keys && i < in->names.count; i++)
        if (name_key_compare(keys[i - 1], keys[i]) == 0)
            return true;
    return false;
}

static void check_texts(struct inspection *in, record_check *check)
{
    size_t first = in->findings->count;
    check_name_records(in, NAME_ANY, check);
    /* Setting a key sets every record that has it, and the others may hold another text. */
    if (first < in->findings->count && has_duplicates(in))
        for (size_t i = first; i < in->findings->count; i++)
            finding_drop_remedy(&in->findings->items[i]);
}

static void check_space(struct inspection *in)
{
    check_texts(in, check_record_space);
}

static void check_controls(struct inspection *in)
{
    check_texts(in, check_record_controls);
}

static void check_duplicates(struct inspection *in)
{
    const struct name_key *keys = sorted_keys(in);
    for (size_t i = 1; keys && i < in->names.count; i++)
        if (compare_keys(&keys[i - 1], &keys[i]) == 0 &&
            (i == 1 || compare_keys(&keys[i - 2], &keys[i]) != 0))
            finding_add(in->findings, "there is more than one %s", name_record_text(keys[i]).text);
}

static void check_order(struct inspection *in)
{
    for (size_t i = 1; i < in->names.count; i++) {
        struct name_key before = in->names.records[i - 1].key, key = in->names.records[i].key;
        if (name_key_compare(before, key) > 0) {
            finding_add(in->findings, "%s stands before %s", name_key_text(before).text,
                        name_key_text(key).text);
            return;
        }
    }
}

static void check_encoding(struct inspection *in)
{
    struct buffer text = {0};
    for (size_t i = 0; i < in->names.count && !text.failed; i++) {
        const struct name_record *record = &in->names.records[i];
        struct name_key key = record->key;
        bool is_utf16 =
            key.platform == PLATFORM_UNICODE ||
            (key.platform == PLATFORM_WINDOWS && (key.encoding < 2 || key.encoding == 10));
        buffer_truncate(&text, 0);
        if (!is_utf16 || record->damaged || name_decode(record, &text))
            continue;
        finding_add(in->findings, "the %zu bytes of %s are not UTF-16", record->bytes.size,
                    name_record_text(key).text);
        inspection_offer_removal(in, record);
    }
    in->findings->failed |= text.failed;
    buffer_free(&text);
}

static void check_format(struct inspection *in)
{
    if (in->names.format == 1)
        finding_add(in->findings, "name has format 1, with %zu language tags",
                    in->names.language_tag_count);
}

static const char *language_fault(const struct name_table *names, struct name_key key)
{
    /* Apple once marked a record as good for any language in this way. */
    if (key.language == UINT16_MAX && key.platform != PLATFORM_WINDOWS)
        return NULL;
    if (key.language >= LANGUAGE_FIRST_TAG &&
        (size_t)(key.language - LANGUAGE_FIRST_TAG) >= names->language_tag_count)
        return names->format == 0 ? "a language tag, which a table of format 0 cannot have"
                                  : "a language tag that the table lacks";
    if (key.platform == PLATFORM_MAC && key.language > LAST_MAC_LANGUAGE &&
        key.language < LANGUAGE_FIRST_TAG)
        return "a language that the Mac platform lacks, perhaps one of Windows";
    return NULL;
}

/* Whether nothing is lost with the record, since a sound one has its text. */
static bool is_redundant(struct inspection *in, const struct name_record *record)
{
    const struct name_record *picked = names_pick(&in->names, name_pattern_of_id(record->key.id));
    struct buffer text = {0}, scratch = {0};
    bool is_same = !language_fault(&in->names, picked->key) && name_decode(record, &text) &&
                   name_reads_as(picked, buffer_span(&text), &scratch);
    in->findings->failed |= text.failed || scratch.failed;
    buffer_free(&text);
    buffer_free(&scratch);
    return is_same;
}

static void check_languages(struct inspection *in)
{
    for (size_t i = 0; i < in->names.count; i++) {
        const struct name_record *record = &in->names.records[i];
        const char *fault = language_fault(&in->names, record->key);
        if (!fault)
            continue;
        finding_add(in->findings, "%s has %s", name_record_text(record->key).text, fault);
        if (is_redundant(in, record))
            inspection_offer_removal(in, record);
    }
}

const struct rule record_rules[] = {
    {"name-space", ERROR_IN_GOOGLE_FONTS(LEVEL_WARNING), FIX_ALWAYS, .check = check_space,
     .tables = TABLES(TAG_NAME), .summary = "No name has space at either end",
     .explanation = "The space cannot be seen, and makes two names that look alike differ. A line "
                    "break may end a notice, description or sample, except in google-fonts. `fix` "
                    "trims the rest, unless "
                    "the table has duplicate records."},
    {"name-control", ERROR_IN_GOOGLE_FONTS(LEVEL_WARNING), FIX_ALWAYS, .check = check_controls,
     .tables = TABLES(TAG_NAME), .summary = "No name holds a control character",
     .explanation = "Many programs end a name at a NUL, and a terminal obeys an ESC. Tabs and line "
                    "breaks are allowed. `fix` removes NULs from the end of a name."},
    {"name-duplicate", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_NEVER, .check = check_duplicates,
     .tables = TABLES(TAG_NAME),
     .summary = "No two name records have one platform, encoding, language and id",
     .explanation = "Readers differ on which counts. Unset the record, and then set it again."},
    {"name-order", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_NEVER, .check = check_order,
     .tables = TABLES(TAG_NAME), .summary = "Name records are sorted",
     .explanation = "They go by platform, encoding, language and id, so that a reader can search "
                    "them by halves. otmeta keeps their order; a pass through ttx sorts them."},
    {"name-encoding", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_NEVER, .check = check_encoding,
     .tables = TABLES(TAG_NAME), .summary = "Unicode name records are valid UTF-16",
     .explanation = "An odd length or a lone surrogate shows as a wrong character, or hides the "
                    "name. Set the record again, or remove it."},
    {"name-language", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_NEVER, .check = check_languages,
     .tables = TABLES(TAG_NAME), .summary = "Each name record has a language of its platform",
     .explanation = "No system picks a Mac record with a Windows language such as 0x409, nor one "
                    "whose language tag is not in the table. Set the text again with the right "
                    "language, and remove the record."},
    {"name-format",
     {[PROFILE_APPLE] = LEVEL_WARNING},
     FIX_NEVER,
     .check = check_format,
     .summary = "name has format 0",
     .explanation = "Apple's reference does not define format 1, which adds language tags."},
    {0},
};

bool is_record_rule(const struct rule *rule)
{
    for (const struct rule *row = record_rules; row->id; row++)
        if (row == rule)
            return true;
    return false;
}
