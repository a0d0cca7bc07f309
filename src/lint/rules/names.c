/* Rules for what the names say. */
#include "base/text.h"
#include "lint/named_style.h"
#include "model/cff_fields.h"
#include "model/version_text.h"
#include "names/mentions.h"

enum {
    LONGEST_FULL_NAME = 63,
    RECORD_START = 64 /* bytes */
};

static bool is_alphanumeric(struct span text, uint8_t exception)
{
    for (size_t i = 0; i < text.size; i++)
        if (!ascii_is_letter(text.data[i]) && !ascii_is_digit(text.data[i]) &&
            text.data[i] != exception)
            return false;
    return true;
}

static bool is_good_postscript_name(struct inspection *in, struct span text)
{
    return postscript_name_is_legal(text, LONGEST_POSTSCRIPT_NAME) &&
           (in->profile != PROFILE_GOOGLE_FONTS || is_alphanumeric(text, '-'));
}

static const char *marked_subfamily(struct inspection *in)
{
    enum style style = face_style(in->face);
    return style_subfamily(style == STYLE_NONE ? STYLE_REGULAR : style);
}

/* Name 2 completes name 1, and only name 17 completes name 16. */
static void append_by_scheme(struct inspection *in, unsigned id, struct buffer *out)
{
    const struct named_style *named = named_style_of(in);
    struct face_name name = {span_of_string(inspection_name(in, NAME_ID_FAMILY)),
                             span_of_string(*named->text ? named->text : marked_subfamily(in))};
    if (named->id != NAME_ID_SUBFAMILY)
        name.family = family_for_style(in, named->text);
    if (id == NAME_ID_UNIQUE)
        scheme_append_unique_id(out, in->face, span_of_string(""));
    if (id == NAME_ID_FULL || postscript_can_spell(name.family))
        scheme_append(out, id == NAME_ID_FULL ? id : NAME_ID_POSTSCRIPT, name);
}

/* Without name 6, applications have known the font by the name in its CFF. */
static bool append_cff_name(struct inspection *in, struct buffer *out)
{
    if (!face_has_table(in->face, TAG_CFF) || face_shares_cff(in->face) ||
        !copy_read(&copies[COPY_CFF_FONT_NAME].twin, in->face, &in->copy, &in->copy.twin))
        return false;
    buffer_append_span(out, buffer_span(&in->copy.twin.text));
    return true;
}

/* What the other names imply for one of ids 1 to 6; nothing where they imply none. */
static void suggest_name(struct inspection *in, unsigned id, struct buffer *out)
{
    if (id == NAME_ID_FAMILY) {
        buffer_append_string(out, inspection_name(in, NAME_ID_TYPOGRAPHIC_FAMILY));
    } else if (id == NAME_ID_SUBFAMILY) {
        buffer_append_string(out, marked_subfamily(in));
    } else if (id == NAME_ID_VERSION) {
        buffer_append_string(out, "Version ");
        version_format(inspection_number(in, HEAD_fontRevision, 0), out);
    } else if (id == NAME_ID_POSTSCRIPT && append_cff_name(in, out)) {
        return;
    } else if (*inspection_name(in, NAME_ID_FAMILY)) {
        append_by_scheme(in, id, out);
    }
}

static void offer_name(struct inspection *in, struct name_pattern name)
{
    struct buffer text = {0};
    suggest_name(in, (unsigned)name.id, &text);
    const char *suggestion = findings_keep(in->findings, &text);
    if (*suggestion &&
        (name.id != NAME_ID_POSTSCRIPT || is_good_postscript_name(in, span_of_string(suggestion))))
        finding_set_name(in->findings, name, span_of_string(suggestion));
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
        finding_add(in->findings, "there is no %s", name_id_text(id).text);
        offer_name(in, name_pattern_of_id(id));
    }
}

/* Its start will usually tell, so a long record need not be decoded. */
static bool is_blank(struct inspection *in, struct name_record record, size_t most_bytes)
{
    struct buffer text = {0};
    record.bytes.size = record.bytes.size < most_bytes ? record.bytes.size : most_bytes;
    bool is_blank = name_decode(&record, &text) && !text_trim(buffer_span(&text)).size;
    in->findings->failed |= text.failed;
    buffer_free(&text);
    return is_blank;
}

static void check_blank_record(struct inspection *in, const struct name_record *record)
{
    if (record->damaged || !is_blank(in, *record, RECORD_START) || !is_blank(in, *record, SIZE_MAX))
        return;
    finding_add(in->findings, "%s is blank", name_record_text(record->key).text);
    if (is_required(record->key.id))
        offer_name(in, name_pattern_of_key(record->key));
    else
        inspection_offer_removal(in, record);
}

static void check_blank(struct inspection *in)
{
    for (size_t i = 0; i < in->names.count; i++)
        check_blank_record(in, &in->names.records[i]);
}

static void check_full_name(struct inspection *in)
{
    const char *full = inspection_name(in, NAME_ID_FULL);
    const char *family = inspection_name(in, NAME_ID_FAMILY);
    const char *typographic = inspection_name(in, NAME_ID_TYPOGRAPHIC_FAMILY);
    if (!*full || !*family || name_after(full, family) || name_after(full, typographic))
        return;
    finding_add(in->findings, "%s is '%s', which does not start with the family, '%s'",
                name_id_text(NAME_ID_FULL).text, full, family);
}

static bool check_length(struct inspection *in, unsigned id, size_t longest)
{
    struct span name = span_of_string(inspection_name(in, id));
    size_t length = utf8_length(name);
    if (length > longest)
        finding_add(in->findings, "%s has %zu characters, more than %zu: '%.*s'",
                    name_id_text(id).text, length, longest, QUOTED(name));
    return length > longest;
}

static void check_lengths(struct inspection *in)
{
    check_length(in, NAME_ID_FAMILY, LONGEST_MENU_NAME);
    if (check_length(in, NAME_ID_FULL, LONGEST_FULL_NAME))
        finding_lower(in->findings,
                      in->profile == PROFILE_GOOGLE_FONTS ? LEVEL_WARNING : LEVEL_NOTE);
}

/* A WWS family is the typographic one, with more words or without those of a style. */
static void check_wws_family(struct inspection *in)
{
    unsigned id = names_preferred_id(&in->names, NAME_ID_FAMILY);
    const char *wws = inspection_name(in, NAME_ID_WWS_FAMILY), *family = inspection_name(in, id);
    if (!*wws || !*family)
        return;
    struct buffer stem = {0};
    struct span whole = span_of_string(family);
    buffer_append_span(&stem, name_before(whole, name_ending(whole, ENDING_PLAIN)));
    const char *rest = name_after(family, wws);
    if (name_after(wws, findings_keep(in->findings, &stem)) ||
        (rest && !style_meaning(span_of_string(rest)).has_unknown_word))
        return;
    finding_add(in->findings, "%s is '%s', but %s is '%s'", name_id_text(NAME_ID_WWS_FAMILY).text,
                wws, name_id_text(id).text, family);
    if (rest)
        finding_set_name(in->findings, name_pattern_of_id(NAME_ID_WWS_FAMILY), whole);
}

static void check_postscript_record(struct inspection *in, const struct name_record *record,
                                    struct span text)
{
    struct buffer legal = {0};
    text = text_trim(text);
    family_append_postscript(&legal, text);
    bool has_illegal = !span_equal(buffer_span(&legal), text);
    if (has_illegal || text.size > LONGEST_POSTSCRIPT_NAME) {
        finding_add(in->findings, "%s is '%.*s', %s", name_record_text(record->key).text,
                    QUOTED(text),
                    has_illegal ? "with characters that a PostScript name may not hold"
                                : "which is longer than 63 characters");
        if (legal.size > LONGEST_POSTSCRIPT_NAME)
            buffer_truncate(&legal, LONGEST_POSTSCRIPT_NAME);
        if (legal.size)
            finding_set_name(in->findings, name_pattern_of_key(record->key), buffer_span(&legal));
    } else if (in->profile == PROFILE_GOOGLE_FONTS && !is_alphanumeric(text, '-')) {
        finding_add(in->findings, "%s is '%.*s', with more than letters, digits and hyphens",
                    name_record_text(record->key).text, QUOTED(text));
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
    if (inspection_name_is_cut(in, NAME_ID_POSTSCRIPT))
        return;
    for (size_t i = 0; first.size && i < in->names.count; i++) {
        const struct name_record *record = &in->names.records[i];
        buffer_truncate(&text, 0);
        if (record->key.id != NAME_ID_POSTSCRIPT || !name_decode(record, &text) ||
            span_equal(text_trim(buffer_span(&text)), first))
            continue;
        finding_add(in->findings, "%s is '%.*s', but another record of it is '%.*s'",
                    name_record_text(record->key).text, QUOTED(buffer_span(&text)), QUOTED(first));
        finding_set_name(in->findings, name_pattern_of_key(record->key), first);
    }
    in->findings->failed |= text.failed;
    buffer_free(&text);
}

static void check_prefix_record(struct inspection *in, const struct name_record *record,
                                struct span text)
{
    text = text_trim(text);
    if (is_alphanumeric(text, '0'))
        return;
    finding_add(in->findings, "%s is '%.*s', with more than ASCII letters and digits",
                name_record_text(record->key).text, QUOTED(text));
    struct buffer legal = {0};
    for (size_t i = 0; i < text.size; i++)
        if (is_alphanumeric((struct span){text.data + i, 1}, '0'))
            buffer_append_u8(&legal, text.data[i]);
    if (legal.size)
        finding_set_name(in->findings, name_pattern_of_key(record->key),
                         span_of_string(findings_keep(in->findings, &legal)));
    in->findings->failed |= legal.failed;
}

static void check_prefix(struct inspection *in)
{
    check_name_records(in, NAME_ID_VARIATIONS_PREFIX, check_prefix_record);
}

/* Reports either the names that fvar and STAT miss, or those that the other tables do. */
static void report_lost_names(struct inspection *in, bool of_variations)
{
    struct name_ids known = {0}; /* ids that have a record, or have been reported */
    struct name_uses uses = inspection_name_uses(in);
    for (size_t i = 0; i < in->names.count; i++)
        name_ids_add(&known, in->names.records[i].key.id);
    for (size_t i = 0; in->names.count && i < uses.count; i++) {
        const struct name_use *use = &uses.items[i];
        if ((use->table == TAG_FVAR || use->table == TAG_STAT) != of_variations ||
            name_ids_have(&known, use->id))
            continue;
        name_ids_add(&known, use->id);
        struct buffer user = {0};
        if (of_variations)
            buffer_append_string(&user, tag_text(use->table).text);
        else
            name_use_format(use, &user);
        finding_add(in->findings, "%s refers to name ID %u, which does not exist",
                    findings_keep(in->findings, &user), use->id);
    }
}

static void check_references(struct inspection *in)
{
    report_lost_names(in, true);
}

static void check_feature_names(struct inspection *in)
{
    report_lost_names(in, false);
}

const struct rule name_rules[] = {
    {"name-missing", IN_EVERY_PROFILE(LEVEL_ERROR), FIX_NEVER, .check = check_missing,
     .tables = TABLES(TAG_NAME), .summary = "The six basic names (IDs 1 to 6) are there",
     .explanation = "They are the family, subfamily, unique id, full name, version and PostScript "
                    "name. Windows may refuse to install a font without them. A name is offered "
                    "only where the profile would accept it."},
    {"name-blank", ERROR_IN_GOOGLE_FONTS(LEVEL_WARNING), FIX_NEVER, .check = check_blank,
     .tables = TABLES(TAG_NAME), .summary = "No name record is blank",
     .explanation = "An application that picks a blank record shows nothing, even where another "
                    "record has the text. Fill it or remove it."},
    {"full-name", ERROR_IN_GOOGLE_FONTS(LEVEL_NOTE), FIX_NEVER, .check = check_full_name,
     .summary = "The full name starts with the family name",
     .explanation = "Letter case, spaces and hyphens are ignored. An abbreviated full name is "
                    "legitimate."},
    {"name-length", ERROR_IN_GOOGLE_FONTS(LEVEL_WARNING), FIX_NEVER, .check = check_lengths,
     .tables = TABLES(TAG_NAME),
     .summary = "The Family has at most 31 characters, and the full name at most 63",
     .explanation =
         "Word's font menu cuts a longer family name, and may then not find the font. Shorten the "
         "Family (name ID 1), and keep the whole in the Typographic Family (name ID 16). A long "
         "full name is a note."},
    {"wws-family", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_NEVER, .check = check_wws_family,
     .tables = TABLES(TAG_NAME), .summary = "The WWS Family belongs to the font's own family",
     .explanation = "DirectWrite, and so browsers on Windows, list a font under its WWS Family "
                    "(name ID 21). One that a renaming left behind puts it into the old family."},
    {"postscript-name", IN_EVERY_PROFILE(LEVEL_ERROR), FIX_NEVER, .check = check_postscript_names,
     .tables = TABLES(TAG_NAME), .summary = "The PostScript name (name ID 6) is legal",
     .explanation = "That is at most 63 printable ASCII characters, without space or any of "
                    "`[](){}<>/%`; google-fonts takes only letters, digits and hyphens. Documents "
                    "refer to a font by it, so choose a new one with care."},
    {"postscript-name-differs", ERROR_IN_GOOGLE_FONTS(LEVEL_WARNING), FIX_NEVER,
     .check = check_postscript_copies, .tables = TABLES(TAG_NAME),
     .summary = "Every record of the PostScript name is the same",
     .explanation = "Otherwise a document made on one system does not find the font on another."},
    {"variations-prefix", ERROR_IN_GOOGLE_FONTS(LEVEL_WARNING), FIX_NEVER, .check = check_prefix,
     .tables = TABLES(TAG_NAME),
     .summary = "The prefix of instances' PostScript names has only letters and digits",
     .explanation = "The Variations PostScript Name Prefix (name ID 25) begins the PostScript name "
                    "of each instance that has none of its own."},
    {"name-reference", IN_EVERY_PROFILE(LEVEL_ERROR), FIX_NEVER, .check = check_references,
     .tables = TABLES(TAG_NAME, TAG_FVAR, TAG_STAT),
     .summary = "The names that fvar and STAT use exist",
     .explanation = "An axis or instance without its name cannot be shown in a menu. Add it with "
                    "`otmeta set name.ID=TEXT`."},
    {"feature-name", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_NEVER, .check = check_feature_names,
     .tables = TABLES(TAG_NAME), .summary = "The names of features and palettes exist",
     .explanation = "A stylistic set, character variant or palette whose name is gone is listed "
                    "without a label. Add it with `otmeta set name.ID=TEXT`."},
    {0},
};
