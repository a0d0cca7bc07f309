/* Rules that compare the Windows name records with the Mac's. */
#include "base/text.h"
#include "lint/inspection.h"
#include "model/name_index.h"

/* The records of one name id. */
struct name_forms {
    unsigned id;
    const struct name_record *windows, *mac; /* English, if there is one that is */
    const struct name_record *unicode;
    bool has_windows_translation, has_mac_translation;
};

struct name_walk {
    struct name_index index;
    size_t next;
};

static struct name_walk start_walk(struct inspection *in)
{
    struct name_walk walk = {0};
    if (!in->names.count || !name_index_open(&walk.index, in->face, &in->arena, &in->scratch))
        walk.index.table.count = 0;
    return walk;
}

static bool next_name(struct name_walk *walk, struct name_forms *forms)
{
    const struct name_table *table = &walk->index.table;
    if (walk->next == table->count)
        return false;
    *forms = (struct name_forms){walk->index.by_id[walk->next]->key.id};
    for (; walk->next < table->count && walk->index.by_id[walk->next]->key.id == forms->id;
         walk->next++) {
        const struct name_record *record = walk->index.by_id[walk->next];
        bool is_english = name_is_english(table, record->key);
        if (record->key.platform == PLATFORM_WINDOWS) {
            forms->has_windows_translation |= !is_english;
            if (is_english && (!forms->windows || record->key.language == LANGUAGE_WINDOWS_ENGLISH))
                forms->windows = record;
        } else if (record->key.platform == PLATFORM_MAC) {
            forms->has_mac_translation |= !is_english;
            forms->mac = is_english ? record : forms->mac;
        } else {
            forms->unicode = record;
        }
    }
    return true;
}

/* The key under which Windows would look for a new English name. */
static struct name_key windows_key(struct inspection *in, unsigned id)
{
    struct name_key key = {PLATFORM_WINDOWS, 1, LANGUAGE_WINDOWS_ENGLISH, (uint16_t)id};
    const struct name_record *family =
        names_pick(&in->names, (struct name_pattern){PLATFORM_WINDOWS, NAME_ANY, NAME_ANY, 1});
    if (family && family->key.encoding == 0)
        key.encoding = 0;
    return key;
}

/* Adds the copying to the latest finding's remedy. False where the record has no text. */
static bool copy_to_windows(struct inspection *in, const struct name_record *record)
{
    struct buffer text = {0};
    bool has_text = record && name_decode(record, &text) && text_trim(buffer_span(&text)).size;
    if (has_text)
        finding_set_name(in->findings, name_pattern_of_key(windows_key(in, record->key.id)),
                         text_trim(buffer_span(&text)));
    in->findings->failed |= text.failed;
    buffer_free(&text);
    return has_text;
}

static void drop_latest_remedy(struct inspection *in)
{
    if (!in->findings->failed)
        finding_drop_remedy(&in->findings->items[in->findings->count - 1]);
}

static bool lacks_english_twin(const struct name_forms *forms)
{
    return forms->mac && !forms->windows && forms->id != NAME_ID_MAC_FULL;
}

static bool lacks_translated_twin(const struct name_forms *forms)
{
    return forms->has_mac_translation && !forms->has_windows_translation &&
           forms->id != NAME_ID_MAC_FULL;
}

static bool has_empty_twin(const struct name_forms *forms)
{
    return forms->mac && forms->mac->bytes.size && forms->windows && !forms->windows->bytes.size;
}

static void check_mac_names(struct inspection *in)
{
    bool has_any = false, alone = false;
    for (size_t i = 0; i < in->names.count; i++)
        has_any |= in->names.records[i].key.platform == PLATFORM_MAC;
    if (!has_any)
        return;
    struct name_forms forms;
    struct name_walk walk = start_walk(in);
    while (next_name(&walk, &forms))
        alone |= lacks_english_twin(&forms) || lacks_translated_twin(&forms);
    finding_add(in->findings, "the font has Mac name records%s",
                alone ? ", some with text that its Windows records lack" : "");
    finding_change(in->findings,
                   (struct change){.kind = CHANGE_NAME_REMOVE,
                                   .name = {PLATFORM_MAC, NAME_ANY, NAME_ANY, NAME_ANY}});
    if (alone)
        finding_use_fix(in->findings);
    else
        finding_offer(in->findings, (struct step){"unset", .operands = {"name.*@1"}});
    bool loses_text = false;
    for (walk.next = 0; next_name(&walk, &forms);)
        loses_text |= lacks_translated_twin(&forms) || has_empty_twin(&forms) ||
                      (lacks_english_twin(&forms) && !copy_to_windows(in, forms.mac));
    if (loses_text)
        drop_latest_remedy(in);
}

static bool is_missed_on_windows(struct inspection *in, const struct name_forms *forms)
{
    if (forms->windows || forms->has_windows_translation)
        return false;
    if (forms->id < FIRST_OWN_NAME_ID)
        return forms->id >= NAME_ID_FAMILY && forms->id <= NAME_ID_POSTSCRIPT;
    struct name_uses all = inspection_name_uses(in), uses = name_uses_of(&all, forms->id);
    return uses.count && (uses.items->table == TAG_FVAR || uses.items->table == TAG_STAT);
}

static void check_windows_names(struct inspection *in)
{
    /* A font with bhed is in Apple's own bitmap format. */
    if (face_stored_tag(in->face, TAG_HEAD) == TAG_BHED)
        return;
    struct name_forms forms;
    struct name_walk walk = start_walk(in);
    struct buffer ids = {0};
    size_t count = 0;
    unsigned lowest = 0;
    while (next_name(&walk, &forms)) {
        if (!is_missed_on_windows(in, &forms))
            continue;
        lowest = count ? lowest : forms.id;
        if (++count <= NAME_ID_POSTSCRIPT)
            buffer_printf(&ids, "%s%u", count > 1 ? ", " : "", forms.id);
    }
    if (!count)
        return;
    if (count > NAME_ID_POSTSCRIPT)
        buffer_printf(&ids, " and %zu more", count - NAME_ID_POSTSCRIPT);
    finding_add(in->findings, "there is no Windows record for name ID %s",
                findings_keep(in->findings, &ids));
    if (lowest >= FIRST_OWN_NAME_ID)
        inspection_excuse(in, LEVEL_WARNING);
    finding_use_fix(in->findings);
    bool is_whole = true;
    for (walk.next = 0; next_name(&walk, &forms);) {
        /* Windows would take names 1 and 2 for the whole truth without these. */
        bool comes_along =
            lowest == NAME_ID_FAMILY && !forms.windows && !forms.has_windows_translation &&
            (forms.id == NAME_ID_TYPOGRAPHIC_FAMILY || forms.id == NAME_ID_TYPOGRAPHIC_SUBFAMILY);
        if (comes_along || is_missed_on_windows(in, &forms))
            is_whole &= copy_to_windows(in, forms.unicode ? forms.unicode : forms.mac);
    }
    if (!is_whole)
        drop_latest_remedy(in);
}

static bool is_ascii(struct span text)
{
    for (size_t i = 0; i < text.size; i++)
        if (text.data[i] >= 0x80)
            return false;
    return true;
}

static bool reads_as_name(struct inspection *in, struct span text, unsigned id)
{
    return text_equals_loosely(text, inspection_name(in, id));
}

/* The Mac has no limit of four styles, so by an old custom its names 1 and 2 are the typographic
 * ones. By another, a CFF font's full name on Windows is its PostScript name. */
static bool differs_by_custom(struct inspection *in, unsigned id, struct span mac,
                              struct span windows)
{
    if (id == NAME_ID_FAMILY)
        return reads_as_name(in, mac, NAME_ID_TYPOGRAPHIC_FAMILY);
    if (id == NAME_ID_SUBFAMILY)
        return reads_as_name(in, mac, NAME_ID_TYPOGRAPHIC_SUBFAMILY);
    return id == NAME_ID_FULL &&
           span_equal(windows, span_of_string(inspection_name(in, NAME_ID_POSTSCRIPT)));
}

static void compare_forms(struct inspection *in, const struct name_forms *forms)
{
    struct buffer on_mac = {0}, on_windows = {0};
    bool are_read = name_decode(forms->mac, &on_mac) && name_decode(forms->windows, &on_windows);
    struct span mac = text_trim(buffer_span(&on_mac));
    struct span windows = text_trim(buffer_span(&on_windows));
    /* The Mac's encoding may lack a character, and name-blank reports a record with none. */
    if (are_read && mac.size && windows.size && !span_equal(mac, windows) && is_ascii(windows) &&
        !differs_by_custom(in, forms->id, mac, windows)) {
        finding_add(in->findings, "%s is '%.*s' on Windows, but '%.*s' on the Mac",
                    name_id_text(forms->id).text, QUOTED(windows), QUOTED(mac));
        enum style mac_link = style_named(mac), windows_link = style_named(windows);
        bool is_other_link =
            mac_link != STYLE_NONE && windows_link != STYLE_NONE && mac_link != windows_link;
        if (forms->id != NAME_ID_FAMILY && forms->id != NAME_ID_TYPOGRAPHIC_FAMILY &&
            !is_other_link)
            finding_lower(in->findings, LEVEL_NOTE);
    }
    in->findings->failed |= on_mac.failed || on_windows.failed;
    buffer_free(&on_mac);
    buffer_free(&on_windows);
}

static void check_differences(struct inspection *in)
{
    struct name_forms forms;
    struct name_walk walk = start_walk(in);
    while (next_name(&walk, &forms)) {
        bool is_compared = (forms.id >= NAME_ID_FAMILY && forms.id <= NAME_ID_VERSION) ||
                           forms.id == NAME_ID_TYPOGRAPHIC_FAMILY ||
                           forms.id == NAME_ID_TYPOGRAPHIC_SUBFAMILY;
        if (is_compared && forms.mac && forms.windows)
            compare_forms(in, &forms);
    }
}

const struct rule platform_rules[] = {
    /* Before name-space, so that `fix` does not trim a record and remove it too. */
    {"mac-names", IN_GOOGLE_FONTS(LEVEL_WARNING), FIX_ALWAYS, .check = check_mac_names,
     .summary = "There are no Mac name records",
     .explanation = "Current systems read the Windows records. `fix` copies to Windows the English "
                    "names that only the Mac has, and then removes the Mac's. It leaves a font "
                    "with a translation that only the Mac has."},
    {"windows-names",
     {LEVEL_ERROR, LEVEL_NOTE, LEVEL_ERROR},
     FIX_WHEN_NAMED,
     .check = check_windows_names,
     .tables = TABLES(TAG_NAME, TAG_FVAR, TAG_STAT),
     .summary = "The names that Windows needs have Windows records",
     .explanation = "Windows does not install a font without its own records of name IDs 1 to 6. "
                    "A missing name of an axis or instance is a warning. The remedy copies them "
                    "from the other platforms."},
    {"name-platforms", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_NEVER, .check = check_differences,
     .tables = TABLES(TAG_NAME), .summary = "Windows and the Mac have the same names",
     .explanation = "A tool that renamed only one platform's records leaves a font that is listed "
                    "under two families, or as both Regular and Bold. Any other difference is a "
                    "note. `otmeta set name.ID=TEXT` sets both. The Mac's Family and Subfamily "
                    "may be the typographic ones."},
    {0},
};
