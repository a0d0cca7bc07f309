/* Rules for the name table. */
#include "base/text.h"
#include "lint/inspection.h"
#include "model/cff_names.h"

#include <stdlib.h>

enum {
    LONGEST_MENU_NAME = 31,
    LONGEST_FULL_NAME = 63
};

typedef void record_check(struct inspection *in, const struct name_record *record,
                          struct span text);

/* Checks each record that decodes, of one id or NAME_ANY. */
static void check_each(struct inspection *in, int32_t id, record_check *check)
{
    struct buffer text = {0};
    for (size_t i = 0; i < in->names.count && !text.failed; i++) {
        const struct name_record *record = &in->names.records[i];
        buffer_truncate(&text, 0);
        if ((id == NAME_ANY || id == record->key.id) && !record->damaged &&
            name_decode(record, &text))
            check(in, record, buffer_span(&text));
    }
    in->findings->failed |= text.failed;
    buffer_free(&text);
}

static void set_name(struct inspection *in, struct name_pattern name, struct span text)
{
    finding_change(in->findings,
                   (struct change){.kind = CHANGE_NAME_TEXT, .name = name, .data = text});
}

static void append_postscript_name(struct inspection *in, struct buffer *out)
{
    postscript_name_append(out, span_of_string(inspection_name(in, NAME_ID_FAMILY)));
    buffer_append_u8(out, '-');
    postscript_name_append(out, span_of_string(inspection_name(in, NAME_ID_SUBFAMILY)));
    if (out->size > LONGEST_POSTSCRIPT_NAME)
        buffer_truncate(out, LONGEST_POSTSCRIPT_NAME);
}

/* What the other names imply for one of ids 1 to 6; nothing where they imply none. */
static void suggest_name(struct inspection *in, unsigned id, struct buffer *out)
{
    const char *family = inspection_name(in, NAME_ID_FAMILY);
    enum style style = face_style(in->face);
    if (id == NAME_ID_FAMILY) {
        buffer_append_string(out, inspection_name(in, NAME_ID_TYPOGRAPHIC_FAMILY));
    } else if (id == NAME_ID_SUBFAMILY) {
        buffer_append_string(out, style_subfamily(style == STYLE_NONE ? STYLE_REGULAR : style));
    } else if (id == NAME_ID_VERSION) {
        buffer_printf(out, "Version %s", inspection_value(in, "head.fontRevision"));
    } else if (id == NAME_ID_FULL && *family) {
        buffer_printf(out, "%s %s", family, inspection_name(in, NAME_ID_SUBFAMILY));
    } else if (*family) {
        if (id == NAME_ID_UNIQUE)
            buffer_printf(out, "%s;", inspection_value(in, "head.fontRevision"));
        append_postscript_name(in, out);
    }
}

static void offer_name(struct inspection *in, struct name_pattern name)
{
    struct buffer text = {0};
    suggest_name(in, (unsigned)name.id, &text);
    struct span suggestion = text_trim(span_of_string(findings_keep(in->findings, &text)));
    if (suggestion.size)
        set_name(in, name, suggestion);
}

static bool is_required(unsigned id)
{
    return id >= NAME_ID_FAMILY && id <= NAME_ID_POSTSCRIPT;
}

static void check_missing(struct inspection *in)
{
    /* A table that is absent or unreadable is one finding of another rule, and not six here. */
    struct span bytes;
    struct name_table names;
    if (!inspection_table(in, "name", &bytes) || !name_table_parse(bytes, &in->arena, &names, NULL))
        return;
    for (unsigned id = NAME_ID_FAMILY; is_required(id); id++) {
        if (inspection_has_name(in, id))
            continue;
        finding_add(in->findings, "there is no name %u (%s)", id, name_id_word(id));
        offer_name(in, name_pattern_of_id(id));
    }
}

static void check_blank_record(struct inspection *in, const struct name_record *record,
                               struct span text)
{
    if (text_trim(text).size)
        return;
    finding_add(in->findings, "%s is blank", name_key_text(record->key).text);
    if (is_required(record->key.id))
        offer_name(in, name_pattern_of_key(record->key));
    else
        finding_run(in->findings, "unset %s", name_key_text(record->key).text);
}

static void check_blank(struct inspection *in)
{
    check_each(in, NAME_ANY, check_blank_record);
}

static void check_record_space(struct inspection *in, const struct name_record *record,
                               struct span text)
{
    struct span trimmed = text_trim(text);
    if (trimmed.size == 0 || trimmed.size == text.size)
        return;
    finding_add(in->findings, "%s has space at its %s: '%.*s'", name_key_text(record->key).text,
                trimmed.data == text.data ? "end" : "start", QUOTED(text));
    set_name(in, name_pattern_of_key(record->key), trimmed);
    finding_use_fix(in->findings);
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

static void check_space(struct inspection *in)
{
    size_t first = in->findings->count;
    check_each(in, NAME_ANY, check_record_space);
    const struct name_key *keys = first < in->findings->count ? sorted_keys(in) : NULL;
    /* Setting a key sets every record that has it, and the others may hold another text. */
    for (size_t i = 1; keys && i < in->names.count; i++)
        for (; compare_keys(&keys[i - 1], &keys[i]) == 0 && first < in->findings->count; first++)
            finding_drop_remedy(&in->findings->items[first]);
}

static void check_duplicates(struct inspection *in)
{
    const struct name_key *keys = sorted_keys(in);
    for (size_t i = 1; keys && i < in->names.count; i++)
        if (compare_keys(&keys[i - 1], &keys[i]) == 0 &&
            (i == 1 || compare_keys(&keys[i - 2], &keys[i]) != 0))
            finding_add(in->findings, "there is more than one %s", name_key_text(keys[i]).text);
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
                    name_key_text(key).text);
        finding_run(in->findings, "unset %s", name_key_text(key).text);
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

static void check_mac_names(struct inspection *in)
{
    uint8_t on_windows[0x10000 / 8] = {0};
    for (size_t i = 0; i < in->names.count; i++) {
        struct name_key key = in->names.records[i].key;
        if (key.platform == PLATFORM_WINDOWS)
            on_windows[key.id / 8] |= (uint8_t)(1 << key.id % 8);
    }
    size_t count = 0, alone = 0;
    for (size_t i = 0; i < in->names.count; i++) {
        struct name_key key = in->names.records[i].key;
        count += key.platform == PLATFORM_MAC;
        alone += key.platform == PLATFORM_MAC && key.id != NAME_ID_MAC_FULL &&
                 !(on_windows[key.id / 8] >> key.id % 8 & 1);
    }
    if (!count)
        return;
    finding_add(in->findings,
                "name records on the Mac platform: %zu, of which %zu have no Windows twin", count,
                alone);
    finding_change(in->findings,
                   (struct change){.kind = CHANGE_NAME_REMOVE,
                                   .name = {PLATFORM_MAC, NAME_ANY, NAME_ANY, NAME_ANY}});
    finding_run(in->findings, "unset 'name.*@1'");
    if (alone)
        finding_needs_choice(in->findings);
}

/* `Noto Sans` begins `NotoSans-Bold`. */
static bool begins_loosely(const char *name, const char *start)
{
    for (; *start; start++) {
        if (strchr(" -_", *start))
            continue;
        name += strspn(name, " -_");
        if (ascii_lower(*name++) != ascii_lower(*start))
            return false;
    }
    return true;
}

static void check_full_name(struct inspection *in)
{
    const char *full = inspection_name(in, NAME_ID_FULL);
    const char *family = inspection_name(in, NAME_ID_FAMILY);
    const char *typographic = inspection_name(in, NAME_ID_TYPOGRAPHIC_FAMILY);
    if (!*full || begins_loosely(full, family) ||
        (*typographic && begins_loosely(full, typographic)))
        return;
    finding_add(in->findings, "name 4 is '%s', which does not start with the family, '%s'", full,
                family);
    offer_name(in, name_pattern_of_id(NAME_ID_FULL));
}

static void check_length(struct inspection *in, unsigned id, size_t longest)
{
    struct span name = span_of_string(inspection_name(in, id));
    size_t length = 0;
    for (size_t at = 0; at < name.size; length++)
        utf8_next(name, &at);
    if (length > longest)
        finding_add(in->findings, "name %u has %zu characters, more than %zu: '%.*s'", id, length,
                    longest, QUOTED(name));
}

static void check_lengths(struct inspection *in)
{
    check_length(in, NAME_ID_FAMILY, LONGEST_MENU_NAME);
    check_length(in, NAME_ID_FULL, LONGEST_FULL_NAME);
}

static void check_postscript_record(struct inspection *in, const struct name_record *record,
                                    struct span text)
{
    struct buffer legal = {0};
    text = text_trim(text);
    postscript_name_append(&legal, text);
    bool has_illegal = legal.size != text.size;
    if (has_illegal || text.size > LONGEST_POSTSCRIPT_NAME) {
        finding_add(in->findings, "%s is '%.*s', %s", name_key_text(record->key).text, QUOTED(text),
                    has_illegal ? "with characters that a PostScript name may not hold"
                                : "which is longer than 63 characters");
        if (legal.size > LONGEST_POSTSCRIPT_NAME)
            buffer_truncate(&legal, LONGEST_POSTSCRIPT_NAME);
        if (legal.size)
            set_name(in, name_pattern_of_key(record->key), buffer_span(&legal));
    }
    in->findings->failed |= legal.failed;
    buffer_free(&legal);
}

static void check_postscript_names(struct inspection *in)
{
    check_each(in, NAME_ID_POSTSCRIPT, check_postscript_record);
}

static void check_postscript_copies(struct inspection *in)
{
    struct span first = span_of_string(inspection_name(in, NAME_ID_POSTSCRIPT));
    struct buffer text = {0};
    for (size_t i = 0; first.size && i < in->names.count; i++) {
        const struct name_record *record = &in->names.records[i];
        buffer_truncate(&text, 0);
        if (record->key.id != NAME_ID_POSTSCRIPT || !name_decode(record, &text) ||
            span_equal(text_trim(buffer_span(&text)), first))
            continue;
        finding_add(in->findings, "%s is '%.*s', but another name 6 is '%.*s'",
                    name_key_text(record->key).text, QUOTED(buffer_span(&text)), QUOTED(first));
        set_name(in, name_pattern_of_key(record->key), first);
    }
    in->findings->failed |= text.failed;
    buffer_free(&text);
}

static void check_cff_name(struct inspection *in)
{
    struct cff cff;
    const char *name = inspection_name(in, NAME_ID_POSTSCRIPT);
    if (*name && face_cff(in->face, &cff, &in->scratch) == LOOKUP_FOUND &&
        !span_equal(cff.font_name, span_of_string(name)) && !face_shares_cff(in->face))
        finding_add(in->findings, "name 6 is '%s', but the CFF calls the font '%.*s'", name,
                    QUOTED(cff.font_name));
}

const struct rule name_rules[] = {
    /* First, so that `fix` does not trim a record and remove it too. */
    {"mac-names", IN_GOOGLE_FONTS(LEVEL_WARNING), FIX_ALWAYS, .check = check_mac_names,
     .summary = "There are no Mac name records",
     .explanation = "Current systems read the Windows records. `fix` removes the Mac ones where "
                    "each id, but for the Mac's own 18, also has a Windows record."},
    {"name-missing", IN_EVERY_PROFILE(LEVEL_ERROR), FIX_NEVER, .check = check_missing,
     .summary = "Names 1 to 6 are there",
     .explanation = "They are the family, subfamily, unique id, full name, version and PostScript "
                    "name. Windows may refuse to install a font without them."},
    {"name-blank", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_NEVER, .check = check_blank,
     .summary = "No name record is blank",
     .explanation = "An application that picks a blank record shows nothing, even where another "
                    "record has the text. Fill it or remove it."},
    {"name-space", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_ALWAYS, .check = check_space,
     .summary = "No name has space at either end",
     .explanation = "The space cannot be seen, and makes two names that look alike differ. `fix` "
                    "trims it, unless the table has duplicate records."},
    {"name-duplicate", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_NEVER, .check = check_duplicates,
     .summary = "No two name records have one platform, encoding, language and id",
     .explanation = "Readers differ on which counts. Unset the record, and then set it again."},
    {"name-order", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_NEVER, .check = check_order,
     .summary = "Name records are sorted",
     .explanation = "They go by platform, encoding, language and id, so that a reader can search "
                    "them by halves. otmeta keeps their order; a pass through ttx sorts them."},
    {"name-encoding", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_NEVER, .check = check_encoding,
     .summary = "Unicode name records are valid UTF-16",
     .explanation = "An odd length or a lone surrogate shows as a wrong character, or hides the "
                    "name. Set the record again, or remove it."},
    {"name-format",
     {[PROFILE_APPLE] = LEVEL_WARNING},
     FIX_NEVER,
     .check = check_format,
     .summary = "name has format 0",
     .explanation = "Apple's reference does not define format 1, which adds language tags."},
    {"full-name",
     {LEVEL_NOTE, LEVEL_NOTE, LEVEL_WARNING},
     FIX_NEVER,
     .check = check_full_name,
     .summary = "The full name starts with the family name",
     .explanation = "Letter case, spaces and hyphens are ignored. An abbreviated full name is "
                    "legitimate."},
    {"name-length",
     {LEVEL_NOTE, LEVEL_NOTE, LEVEL_WARNING},
     FIX_NEVER,
     .check = check_lengths,
     .summary = "Name 1 has at most 31 characters, and name 4 at most 63",
     .explanation = "Word's font menu cuts a longer family name, and may then not find the font. "
                    "Shorten name 1, and keep the whole in name 16."},
    {"postscript-name", IN_EVERY_PROFILE(LEVEL_ERROR), FIX_NEVER, .check = check_postscript_names,
     .summary = "Name 6 is a legal PostScript name",
     .explanation = "That is at most 63 printable ASCII characters, without space or any of "
                    "`[](){}<>/%`. Documents refer to a font by it, so choose a new one with "
                    "care."},
    {"postscript-name-differs", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_NEVER,
     .check = check_postscript_copies, .summary = "Every name 6 is the same",
     .explanation = "Otherwise a document made on one system does not find the font on another."},
    {"cff-name", IN_EVERY_PROFILE(LEVEL_NOTE), FIX_NEVER, .check = check_cff_name,
     .summary = "The CFF's font name is name 6",
     .explanation = "They need not be equal, but PDF files show the CFF's. Faces that share a CFF "
                    "are not checked."},
    {0},
};
