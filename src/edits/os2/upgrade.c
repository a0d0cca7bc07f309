#include "edits/os2/os2.h"

#include "measure/characters.h"
#include "measure/facts.h"
#include "model/value.h"
#include "tables/flags.h"
#include "tables/font_page.h"
#include "tables/unicode_ranges.h"

struct upgrade {
    struct face *face;
    struct measure *measure;
    const struct change_list *changes;
    struct report *report;
    struct span old; /* empty where there was no table */
    unsigned old_version, version;
    uint8_t *bytes; /* the new table, which the face already holds */
    /* Lists of fields and values for the notices. */
    struct buffer filled, adjusted;
    bool has_warned_of_default;
};

static bool patch_sets(const struct upgrade *upgrade, const struct field *field)
{
    for (size_t i = 0; upgrade->changes && i < upgrade->changes->count; i++) {
        const struct change *change = &upgrade->changes->items[i];
        if (change->kind == CHANGE_FIELD && change->field == field && change->mask == 0 &&
            (!change->for_one_face || change->face == face_index(upgrade->face)))
            return true;
    }
    return false;
}

/* Most fonts have no axes to give the classes. One warning stands for all the other fields. */
static void warn_of_default(struct upgrade *upgrade, const struct field *field,
                            const struct report *attempt)
{
    size_t count = report_count(attempt);
    if (!count || upgrade->has_warned_of_default || field == OS2_usWeightClass ||
        field == OS2_usWidthClass)
        return;
    upgrade->has_warned_of_default = true;
    report_warning(upgrade->report, "field-not-measured", "%s gets a default value: %s",
                   field->name, report_message(attempt, count - 1)->text);
}

/* Leaves `*value` as it is where the face does not imply one. */
static bool derive_if_possible(struct upgrade *upgrade, const struct field *field, int64_t *value)
{
    struct report attempt = {0};
    int64_t derived;
    if (measure_derive(upgrade->measure, field, &derived, &attempt) &&
        derived >= field_min(field) && derived <= field_max(field))
        *value = derived;
    else if (!attempt_met_trouble(&attempt))
        warn_of_default(upgrade, field, &attempt);
    return attempt_finish(&attempt, upgrade->report);
}

static void list_field(struct buffer *list, const struct field *field, int64_t value)
{
    buffer_printf(list, "%s%s ", list->size ? ", " : "", field->name);
    bool is_tag = field->notation == NOTATION_TAG;
    buffer_append_string(list, is_tag ? "'" : "");
    value_format(field, value, DIALECT_PLAIN, list);
    buffer_append_string(list, is_tag ? "'" : "");
}

static bool fill_new_fields(struct upgrade *upgrade, struct span table)
{
    /* The first field is the version. */
    for (size_t i = 1; i < os2_table.field_count; i++) {
        const struct field *field = &os2_table.fields[i];
        if (!field_is_present(field, table))
            continue;
        if (field_is_present(field, upgrade->old)) {
            field_store(field, upgrade->bytes, field_load(field, upgrade->old.data));
            continue;
        }
        bool is_set_later = patch_sets(upgrade, field);
        int64_t value = os2_default(upgrade->face, field);
        if (field->derivable && !is_set_later && !derive_if_possible(upgrade, field, &value))
            return false;
        /* Windows used to work the code pages out, and Word passes over a font that claims none. */
        if (field == OS2_ulCodePageRange1 && !value && !is_set_later)
            value = 1 << CODE_PAGE_LATIN_1;
        field_store(field, upgrade->bytes, value);
        /* A whole table has too many zeros to list. */
        if (!is_set_later && (value || upgrade->old.size))
            list_field(&upgrade->filled, field, value);
    }
    return true;
}

static bool passes(const struct upgrade *upgrade, unsigned version)
{
    return upgrade->old.size && upgrade->old_version < version && upgrade->version >= version;
}

static void adjust(struct upgrade *upgrade, const struct field *field, int64_t value)
{
    int64_t old = field_load(field, upgrade->bytes);
    if (value == old || patch_sets(upgrade, field))
        return;
    field_store(field, upgrade->bytes, value);
    list_field(&upgrade->adjusted, field, old);
    buffer_append_string(&upgrade->adjusted, " to ");
    value_format(field, value, DIALECT_PLAIN, &upgrade->adjusted);
}

/* In a later version the page's bits would pass for WWS, OBLIQUE and reserved ones. */
static void adjust_to_version_1(struct upgrade *upgrade)
{
    int64_t selection = field_load(OS2_fsSelection, upgrade->bytes);
    if (font_page_name(0, selection))
        adjust(upgrade, OS2_fsSelection, selection & ~SELECTION_FONT_PAGE);
}

static void adjust_to_version_2(struct upgrade *upgrade)
{
    int64_t restrictions = EMBEDDING_NO_SUBSETTING | EMBEDDING_BITMAPS_ONLY;
    int64_t fs_type = field_load(OS2_fsType, upgrade->bytes);
    if (!(fs_type & restrictions) || patch_sets(upgrade, OS2_fsType))
        return;
    field_store(OS2_fsType, upgrade->bytes, fs_type & ~restrictions);
    report_warning(
        upgrade->report, "embedding-bits-take-effect",
        "fsType's bits against subsetting and embedding outlines did not count in OS/2 "
        "version %u, and would now, so they are cleared; set them again if they are meant",
        upgrade->old_version);
}

static void adjust_to_version_3(struct upgrade *upgrade)
{
    const struct field *embedding = OS2_fsType;
    unsigned fs_type = (unsigned)field_load(embedding, upgrade->bytes);
    adjust(upgrade, embedding, (fs_type & ~(unsigned)EMBEDDING_LEVELS) | embedding_level(fs_type));

    /* Programs size text fields and terminal cells by it, so it changes only when asked. */
    if (!patch_sets(upgrade, OS2_xAvgCharWidth))
        report_notice(upgrade->report, "average-width-kept",
                      "xAvgCharWidth has another formula from OS/2 version 3, and keeps its value; "
                      "set xAvgCharWidth=auto to derive it anew");
}

static bool adjust_to_version_4(struct upgrade *upgrade)
{
    /* FreeType and HarfBuzz obey the new bits in every version, so clearing one would move the line
     * or straighten a face. Only a high byte with reserved bits in it was never meant that way. */
    int64_t selection = field_load(OS2_fsSelection, upgrade->bytes);
    if (selection & ~(int64_t)field_defined_bits(OS2_fsSelection, 4))
        adjust(upgrade, OS2_fsSelection, selection & ~(SELECTION_WWS | SELECTION_OBLIQUE));

    /* A bit stays only where its new meaning is true. */
    for (const struct field *ranges = OS2_ulUnicodeRange1; ranges <= OS2_ulUnicodeRange4;
         ranges++) {
        int64_t claimed = field_load(ranges, upgrade->bytes), covered = claimed;
        int64_t doubtful = claimed & unicode_bits_redefined(ranges);
        if (doubtful && !derive_if_possible(upgrade, ranges, &covered))
            return false;
        adjust(upgrade, ranges, claimed & ~(doubtful & ~covered));
    }
    return true;
}

static bool announce(const struct upgrade *upgrade)
{
    if (upgrade->filled.failed || upgrade->adjusted.failed)
        return report_no_memory(upgrade->report);
    if (upgrade->filled.size)
        report_notice(upgrade->report, "fields-filled", "%s version %u: filled in %s",
                      upgrade->old.size ? "OS/2" : "built an OS/2 table of", upgrade->version,
                      buffer_string(&upgrade->filled));
    if (upgrade->adjusted.size)
        report_warning(upgrade->report, "fields-adjusted",
                       "OS/2 version %u gives some fields another meaning: changed %s",
                       upgrade->version, buffer_string(&upgrade->adjusted));
    size_t old_length = table_length(&os2_table, upgrade->old_version);
    if (upgrade->old.size > old_length)
        report_warning(upgrade->report, "tail-dropped",
                       "dropped the %zu bytes that followed the last field of OS/2 version %u",
                       upgrade->old.size - old_length, upgrade->old_version);
    return true;
}

bool os2_set_version(struct face *face, unsigned version, struct measure *measure,
                     const struct change_list *changes, struct report *report)
{
    struct upgrade upgrade = {
        .face = face, .measure = measure, .changes = changes, .report = report, .version = version};
    if (face_has_table(face, TAG_OS2) && !face_table(face, TAG_OS2, &upgrade.old, report))
        return false;
    upgrade.old_version = table_version(&os2_table, upgrade.old);
    size_t length = table_length(&os2_table, version);
    if (upgrade.old_version == version && upgrade.old.size >= length)
        return true;

    if (!face_load_headers(face, report))
        return false;
    upgrade.bytes = arena_alloc(font_arena(face_font(face)), length, 1);
    if (!upgrade.bytes)
        return report_no_memory(report);
    store_u16(upgrade.bytes, (uint16_t)version);
    struct span table = {upgrade.bytes, length};
    /* The table is put in place first, since what is derived depends on its version. */
    bool ok = face_put_table(face, TAG_OS2, table, report) && fill_new_fields(&upgrade, table);
    if (ok && passes(&upgrade, 1))
        adjust_to_version_1(&upgrade);
    if (ok && passes(&upgrade, 2))
        adjust_to_version_2(&upgrade);
    if (ok && passes(&upgrade, 3))
        adjust_to_version_3(&upgrade);
    ok = ok && (!passes(&upgrade, 4) || adjust_to_version_4(&upgrade)) && announce(&upgrade);
    buffer_free(&upgrade.filled);
    buffer_free(&upgrade.adjusted);
    return ok;
}
