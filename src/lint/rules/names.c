/* Rules for what the names say. */
#include "base/text.h"
#include "lint/inspection.h"

enum {
    LONGEST_FULL_NAME = 63
};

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
        buffer_printf(out, "Version %s", inspection_value(in, HEAD_fontRevision));
    } else if (id == NAME_ID_FULL && *family) {
        buffer_printf(out, "%s %s", family, inspection_name(in, NAME_ID_SUBFAMILY));
    } else if (*family) {
        if (id == NAME_ID_UNIQUE)
            buffer_printf(out, "%s;", inspection_value(in, HEAD_fontRevision));
        append_postscript_name(in, out);
    }
}

static void offer_name(struct inspection *in, struct name_pattern name)
{
    struct buffer text = {0};
    suggest_name(in, (unsigned)name.id, &text);
    struct span suggestion = text_trim(span_of_string(findings_keep(in->findings, &text)));
    if (suggestion.size)
        finding_set_name(in->findings, name, suggestion);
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
    check_name_records(in, NAME_ANY, check_blank_record);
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
    size_t length = utf8_length(name);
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
            finding_set_name(in->findings, name_pattern_of_key(record->key), buffer_span(&legal));
    }
    in->findings->failed |= legal.failed;
    buffer_free(&legal);
}

static void check_postscript_names(struct inspection *in)
{
    check_name_records(in, NAME_ID_POSTSCRIPT, check_postscript_record);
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
        finding_set_name(in->findings, name_pattern_of_key(record->key), first);
    }
    in->findings->failed |= text.failed;
    buffer_free(&text);
}

const struct rule name_rules[] = {
    {"name-missing", IN_EVERY_PROFILE(LEVEL_ERROR), FIX_NEVER, .check = check_missing,
     .tables = TABLES(TAG_NAME), .summary = "Names 1 to 6 are there",
     .explanation = "They are the family, subfamily, unique id, full name, version and PostScript "
                    "name. Windows may refuse to install a font without them."},
    {"name-blank", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_NEVER, .check = check_blank,
     .tables = TABLES(TAG_NAME), .summary = "No name record is blank",
     .explanation = "An application that picks a blank record shows nothing, even where another "
                    "record has the text. Fill it or remove it."},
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
     .tables = TABLES(TAG_NAME), .summary = "Name 6 is a legal PostScript name",
     .explanation = "That is at most 63 printable ASCII characters, without space or any of "
                    "`[](){}<>/%`. Documents refer to a font by it, so choose a new one with "
                    "care."},
    {"postscript-name-differs", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_NEVER,
     .check = check_postscript_copies, .tables = TABLES(TAG_NAME),
     .summary = "Every name 6 is the same",
     .explanation = "Otherwise a document made on one system does not find the font on another."},
    {0},
};
