/* Rules for which tables a face has, and for their lengths, versions and formats. */
#include "base/text.h"
#include "lint/inspection.h"
#include "measure/facts.h"
#include "measure/measure.h"
#include "model/cff_fields.h"
#include "tables/stat.h"

#include <inttypes.h>

enum {
    VERSION_1 = 0x10000,
    VHEA_VERSION_1_1 = 0x11000,
    EARLY_OS2_LENGTH = 68
};

static const struct step set_structural = {"set", {{"allow", "structural-field"}}};

static void check_required(struct inspection *in)
{
    static const struct {
        const char *tag;
        bool for_outlines;
    } required[] = {{"cmap"},       {"head"},       {"maxp"},      {"name"},
                    {"hhea", true}, {"hmtx", true}, {"post", true}};
    for (size_t i = 0; i < COUNT_OF(required); i++) {
        uint32_t tag = load_u32((const uint8_t *)required[i].tag);
        bool is_absent = !face_has_table(in->face, tag);
        if (!is_absent && face_stored_tag(in->face, tag) == tag)
            continue;
        /* Browsers want hhea of a bitmap font too, and do not take bhed for head. */
        bool is_needed = is_absent && (!required[i].for_outlines || face_has_outlines(in->face));
        if (!is_needed && !inspection_objection(in, GROUND_MISSING, tag, NULL))
            continue;
        finding_add(in->findings, "there is no %s table", required[i].tag);
        cite_browsers(in, GROUND_MISSING, tag, NULL);
    }
}

static void check_os2_present(struct inspection *in)
{
    /* A font with bhed is in Apple's own bitmap format, which is not OpenType. */
    if (face_has_table(in->face, TAG_OS2) || face_stored_tag(in->face, TAG_HEAD) == TAG_BHED)
        return;
    finding_add(in->findings, "there is no OS/2 table");
    cite_browsers(in, GROUND_MISSING, TAG_OS2, NULL);
    finding_set(in->findings, OS2_version, 4);
    /* The new table has hhea's line as its typo metrics, so the bit moves nothing. */
    if (in->profile == PROFILE_GOOGLE_FONTS)
        finding_set_bits(in->findings, OS2_fsSelection, SELECTION_USE_TYPO_METRICS,
                         SELECTION_USE_TYPO_METRICS);
}

/* The table's length, and the one that its version calls for. */
static bool measure_length(struct inspection *in, const struct table *table, size_t *length,
                           size_t *needed, unsigned *version)
{
    struct span bytes;
    if (!inspection_table(in, table->name, &bytes))
        return false;
    *version = table_version(table, bytes);
    *length = bytes.size;
    *needed = table_length(table, *version);
    return true;
}

static void check_short(struct inspection *in)
{
    for (const struct table *const *table = described_tables; *table; table++) {
        size_t length, needed;
        unsigned version;
        if (!measure_length(in, *table, &length, &needed, &version) || length >= needed ||
            (*table == &os2_table && version == 0 && length == EARLY_OS2_LENGTH))
            continue;
        finding_add(in->findings, "%s has %zu bytes, and its version needs %zu", (*table)->name,
                    length, needed);
        cite_browsers(in, GROUND_SHORT, (*table)->tag, NULL);
        /* Setting version 0 completes nothing, since that version may be short. */
        if (*table == &os2_table && version <= OS2_LATEST_VERSION && !face_font_page(in->face))
            finding_set(in->findings, OS2_version, version ? version : 4);
    }
}

static void check_early_os2(struct inspection *in)
{
    size_t length, needed;
    unsigned version;
    if (!measure_length(in, &os2_table, &length, &needed, &version) || version != 0 ||
        length != EARLY_OS2_LENGTH)
        return;
    finding_add(in->findings, "OS/2 has 68 bytes, and so no typo or win metrics");
    cite_browsers(in, GROUND_SHORT, TAG_OS2, NULL);
    if (!face_font_page(in->face))
        finding_set(in->findings, OS2_version, 4);
}

static void check_tail(struct inspection *in)
{
    for (const struct table *const *table = described_tables; *table; table++) {
        size_t length, needed;
        unsigned version;
        if (!(*table)->has_tail && measure_length(in, *table, &length, &needed, &version) &&
            length > needed)
            finding_add(in->findings, "%s has %zu bytes, and its version uses %zu", (*table)->name,
                        length, needed);
    }
}

static void check_damaged_names(struct inspection *in)
{
    struct span bytes;
    struct name_table names;
    if (!in->names.count && inspection_table(in, "name", &bytes) &&
        !name_table_parse(bytes, &in->arena, &names, &in->scratch)) {
        finding_add(in->findings, "the header of name, which has %zu bytes, cannot be read",
                    bytes.size);
        cite_browsers(in, GROUND_UNREADABLE, TAG_NAME, NULL);
    }
    for (size_t i = 0; i < in->names.count; i++)
        if (in->names.records[i].damaged)
            finding_add(in->findings, "the text of %s lies outside the table",
                        name_record_text(in->names.records[i].key).text);
}

/* The face's own, unless that announces the other kind of outlines. */
static uint32_t sfnt_version_for_outlines(const struct face *face)
{
    uint32_t found = face_directory(face)->sfnt_version;
    bool has_cff = face_has_table(face, TAG_CFF) || face_has_table(face, TAG_CFF2);
    if (has_cff == face_has_table(face, TAG_GLYF) || has_cff == (found == FLAVOR_CFF))
        return found;
    return has_cff ? FLAVOR_CFF : FLAVOR_TRUETYPE;
}

static void check_outlines_readable(struct inspection *in)
{
    struct cff cff;
    bool has_bad_cff = face_cff(in->face, &cff, &in->scratch) == LOOKUP_FAILED;
    if (!has_bad_cff && (!face_has_outlines(in->face) ||
                         measure_need_totals(in->measure, &in->scratch) || !in->scratch.count))
        return;
    size_t last = in->scratch.count - 1;
    if (container_is_broken(font_container(face_font(in->face)), &in->scratch) ||
        sfnt_version_for_outlines(in->face) != face_directory(in->face)->sfnt_version)
        return;
    if (has_bad_cff)
        finding_add(in->findings, "the names at the start of CFF cannot be read");
    else
        finding_add(in->findings, "the glyphs cannot be measured: %s",
                    in->scratch.messages[last].text);
}

static void check_sfnt_version(struct inspection *in)
{
    uint32_t found = face_directory(in->face)->sfnt_version;
    if (found != sfnt_version_for_outlines(in->face))
        finding_add(in->findings,
                    "the header's flavour is 0x%08" PRIX32 ", but the outlines are %s", found,
                    face_has_table(in->face, TAG_GLYF) ? "TrueType (0x00010000)" : "CFF ('OTTO')");
    else if (inspection_objection(in, GROUND_FLAVOUR, 0, NULL))
        finding_add(in->findings, "the header's flavour is 0x%08" PRIX32 ", which OpenType lacks",
                    found);
    cite_browsers(in, GROUND_FLAVOUR, 0, NULL);
}

/* Looks only at tables whose bytes the container gave. Other rules report the container's faults.
 */
static void check_damaged(struct inspection *in)
{
    struct span bytes;
    struct fvar fvar;
    struct stat_table stat;
    check_damaged_names(in);
    if (inspection_table(in, "fvar", &bytes) && !fvar_parse(bytes, &fvar)) {
        finding_add(in->findings, "fvar has %zu bytes, too few for its axes and instances",
                    bytes.size);
        cite_browsers(in, GROUND_UNREADABLE, TAG_FVAR, NULL);
    }
    if (inspection_table(in, "STAT", &bytes) && !stat_parse(bytes, &stat)) {
        finding_add(in->findings, "STAT has %zu bytes, too few for its axes and values",
                    bytes.size);
        cite_browsers(in, GROUND_UNREADABLE, TAG_STAT, NULL);
    }
    measure_find_damage(in->measure, &in->scratch);
    if (in->measure->damage.size)
        finding_add(in->findings, "%s", buffer_string(&in->measure->damage));
    else
        check_outlines_readable(in);
}

static void cite_field(struct inspection *in, const struct field *field)
{
    cite_browsers(in, GROUND_FIELD, field_table(field)->tag, field);
}

static void check_constant(struct inspection *in, const struct field *field, int64_t right)
{
    int64_t value = inspection_number(in, field, right);
    if (value == right)
        return;
    finding_add(in->findings, "%s is 0x%08" PRIX32 ", not 0x%08" PRIX32, field_text(field).text,
                (uint32_t)value, (uint32_t)right);
    cite_field(in, field);
    finding_offer(in->findings, set_structural);
    finding_set(in->findings, field, right);
}

static void check_versions(struct inspection *in)
{
    check_constant(in, HEAD_version, VERSION_1);
    check_constant(in, HHEA_version, VERSION_1);
    if (inspection_number(in, VHEA_version, 0) != VHEA_VERSION_1_1)
        check_constant(in, VHEA_version, VERSION_1);
    if (inspection_number(in, OS2_version, 0) > OS2_LATEST_VERSION) {
        finding_add(in->findings, "OS/2.version is %s, and the latest is %d",
                    inspection_value(in, OS2_version), OS2_LATEST_VERSION);
        cite_field(in, OS2_version);
    }
}

static void check_magic_number(struct inspection *in)
{
    check_constant(in, HEAD_magicNumber, HEAD_MAGIC_NUMBER);
}

static void check_formats(struct inspection *in)
{
    static const struct {
        const struct field *field;
        int64_t last;
    } formats[] = {{HEAD_indexToLocFormat, 1},
                   {HEAD_glyphDataFormat, 0},
                   {HHEA_metricDataFormat, 0},
                   {VHEA_metricDataFormat, 0}};
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        int64_t format = inspection_number(in, formats[i].field, 0);
        if (format >= 0 && format <= formats[i].last)
            continue;
        finding_add(in->findings, "%s is %" PRId64 ", not %s", field_text(formats[i].field).text,
                    format, formats[i].last ? "0 or 1" : "0");
        cite_field(in, formats[i].field);
        if (formats[i].last == 0) {
            finding_offer(in->findings, set_structural);
            finding_set(in->findings, formats[i].field, 0);
        }
    }
}

static void check_reserved_fields(struct inspection *in)
{
    for (const struct table *const *table = described_tables; *table; table++) {
        for (size_t i = 0; i < (*table)->field_count; i++) {
            const struct field *field = &(*table)->fields[i];
            int64_t value;
            if (!field->reserved || !inspection_field(in, field, &value) || !value)
                continue;
            finding_add(in->findings, "%s.%s is %" PRId64 ", not 0", (*table)->name, field->name,
                        value);
            finding_change(in->findings, (struct change){.field = field});
        }
    }
}

static void check_post_version(struct inspection *in)
{
    int64_t version = inspection_number(in, POST_version, POST_VERSION_3);
    bool is_known = version == VERSION_1 || version == POST_VERSION_2 ||
                    version == POST_VERSION_2_5 || version == POST_VERSION_4;
    if (!is_known || face_has_table(in->face, TAG_CFF))
        check_constant(in, POST_version, POST_VERSION_3);
}

static void check_post_deprecated(struct inspection *in)
{
    int64_t version = inspection_number(in, POST_version, 0);
    if (version == POST_VERSION_2_5)
        finding_add(in->findings, "post has version 2.5, which is deprecated");
    else if (version == POST_VERSION_4 && in->profile != PROFILE_APPLE)
        finding_add(in->findings, "post has version 4, which only Apple defines");
    else
        return;
    cite_field(in, POST_version);
}

const struct rule table_rules[] = {
    {"table-missing", IN_EVERY_PROFILE(LEVEL_ERROR), FIX_NEVER, .check = check_required,
     .tables = TABLES(TAG_CMAP, TAG_HEAD, TAG_MAXP, TAG_NAME, TAG_HHEA, TAG_HMTX, TAG_POST),
     .summary = "The required tables are there",
     .explanation = "Every font needs cmap, head, maxp and name; one with outlines also needs "
                    "hhea, hmtx and post."},
    {"os2-missing",
     {LEVEL_ERROR, LEVEL_NOTE, LEVEL_ERROR},
     FIX_NEVER,
     .check = check_os2_present,
     .summary = "There is an OS/2 table",
     .explanation = "Windows and browsers refuse a font without one; Apple's systems do not. The "
                    "command offered builds it from the other tables, and so decides the "
                    "embedding level and may change the line spacing."},
    {"table-short", IN_EVERY_PROFILE(LEVEL_ERROR), FIX_NEVER, .check = check_short,
     .fields = FIELDS(OS2_version), .summary = "A table is as long as its version says",
     .explanation = "A reader refuses the table, or takes the missing fields from whatever follows "
                    "it. Setting OS/2's version, even to the one that it has, fills them in."},
    {"os2-early-form",
     {LEVEL_ERROR, LEVEL_NOTE, LEVEL_ERROR},
     FIX_NEVER,
     .check = check_early_os2,
     .fields = FIELDS(OS2_version),
     .summary = "OS/2 is not in Apple's early, 68-byte form",
     .explanation = "That form ends before the line metrics that Windows and browsers read."},
    {"table-tail", IN_EVERY_PROFILE(LEVEL_NOTE), FIX_NEVER, .check = check_tail,
     .summary = "A table is no longer than its version says",
     .explanation = "Readers ignore the extra bytes. They may be fields that the maker meant, "
                    "under a version that is too low."},
    {"table-damaged", IN_EVERY_PROFILE(LEVEL_ERROR), FIX_NEVER, .check = check_damaged,
     .is_slow = true, .fields = FIELDS(HEAD_unitsPerEm),
     .summary = "The names, variation tables and glyphs can be read",
     .explanation =
         "A table also counts as damaged where its checksum is wrong and it contradicts what the "
         "font stores elsewhere. "
         "A write corrects checksums, and so would hide that: every edit of such a font is "
         "refused. `otmeta fix --only table-checksum` accepts it as it is. "
         "Rules that need what is damaged are passed over, so there may be more to find "
         "once the font is built again."},
    {"sfnt-version", IN_EVERY_PROFILE(LEVEL_ERROR), FIX_NEVER, .check = check_sfnt_version,
     .tables = TABLES(TAG_GLYF, TAG_CFF),
     .summary = "The header announces the font's kind of outlines",
     .explanation = "FreeType looks for the outlines that the header announces, and finds none. "
                    "Build the font again."},
    {"table-version", IN_EVERY_PROFILE(LEVEL_ERROR), FIX_NEVER, .check = check_versions,
     .fields = FIELDS(HEAD_version, HHEA_version, VHEA_version, OS2_version),
     .summary = "head, hhea, vhea and OS/2 have known versions",
     .explanation = "head and hhea have version 1.0, vhea 1.0 or 1.1, and OS/2 0 to 5. Look at the "
                    "other fields before you set it: the whole table may be wrong."},
    {"magic-number", IN_EVERY_PROFILE(LEVEL_ERROR), FIX_NEVER, .check = check_magic_number,
     .fields = FIELDS(HEAD_magicNumber), .summary = "head has its magic number",
     .explanation = "Browsers refuse a font without 0x5F0F3CF5 there. Look at the other fields "
                    "before you set it: the whole table may be wrong."},
    {"data-format", IN_EVERY_PROFILE(LEVEL_ERROR), FIX_NEVER, .check = check_formats,
     .fields = FIELDS(HEAD_indexToLocFormat, HEAD_glyphDataFormat, HHEA_metricDataFormat,
                      VHEA_metricDataFormat),
     .summary = "The formats of loca, glyf and the metrics are known ones",
     .explanation = "indexToLocFormat is 0 or 1; glyphDataFormat and metricDataFormat are 0. Other "
                    "tables are read by them."},
    {"reserved-fields", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_ALWAYS, .check = check_reserved_fields,
     .tables = TABLES(TAG_HHEA, TAG_VHEA), .summary = "The reserved fields of hhea and vhea are 0",
     .explanation = "Each table has four fields that have no meaning and must be 0."},
    {"post-version", IN_EVERY_PROFILE(LEVEL_ERROR), FIX_NEVER, .check = check_post_version,
     .fields = FIELDS(POST_version), .summary = "post has a known version, and 3 beside CFF",
     .explanation =
         "A CFF table holds the glyph names itself. Setting version 3 drops any names in post."},
    {"post-deprecated",
     {LEVEL_ERROR, LEVEL_WARNING, LEVEL_ERROR},
     FIX_NEVER,
     .check = check_post_deprecated,
     .fields = FIELDS(POST_version),
     .summary = "post is not version 2.5 or 4",
     .explanation = "Version 2.5 is deprecated, and only the apple profile accepts version 4. "
                    "Browsers refuse both. Export the font again with version 2 or 3."},
    {0},
};
