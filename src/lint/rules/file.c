/* Rules for checksums, the table directory, and the wrapping of web fonts. */
#include "base/text.h"
#include "lint/inspection.h"

#include <inttypes.h>

enum {
    FLAG_CONVERTED = 1 << 11
};

/* Steps to the next fault of one kind, and makes its face the place of the next finding. */
static const struct container_fault *next_fault(const struct audit *audit,
                                                enum container_fault_kind kind, size_t *position)
{
    while (*position < audit->fault_count) {
        const struct container_fault *fault = &audit->faults[(*position)++];
        if (fault->kind == kind) {
            audit->findings->next.place.in_face = audit->is_collection && !fault->part;
            audit->findings->next.place.face = fault->face;
            return fault;
        }
    }
    return NULL;
}

/* Completes the latest finding with what the container knows of the fault. */
static void add_outcome(const struct audit *audit, const struct container_fault *fault)
{
    if (fault->rejected_by)
        finding_append(audit->findings, "; %s reject the font", fault->rejected_by);
    if (fault->is_mendable)
        finding_repair_file(audit->findings, (struct file_edits){.repair_web_header = true});
    if (fault->is_tolerated)
        finding_lower(audit->findings, LEVEL_WARNING);
}

static void check_table_checksums(const struct audit *audit)
{
    const struct container_fault *fault;
    for (size_t at = 0; (fault = next_fault(audit, FAULT_TABLE_CHECKSUM, &at));) {
        finding_add(audit->findings,
                    "the checksum of '%s' is 0x%08" PRIX32 ", but its bytes sum to 0x%08" PRIX32,
                    tag_text(fault->tag).text, fault->found, fault->expected);
        finding_repair_file(audit->findings, (struct file_edits){.repair_checksums = true});
    }
}

static void check_adjustment(const struct audit *audit)
{
    const struct container_fault *fault;
    for (size_t at = 0; (fault = next_fault(audit, FAULT_ADJUSTMENT, &at));) {
        finding_add(audit->findings,
                    "head.checkSumAdjustment is 0x%08" PRIX32 ", but the file needs 0x%08" PRIX32,
                    fault->found, fault->expected);
        finding_repair_file(audit->findings, (struct file_edits){.repair_checksums = true});
    }
}

static void check_directory(const struct audit *audit, enum container_fault_kind kind,
                            const char *text)
{
    for (size_t at = 0; next_fault(audit, kind, &at);) {
        finding_add(audit->findings, "%s", text);
        finding_repair_file(audit->findings, (struct file_edits){.repair_directory = true});
    }
}

static void check_order(const struct audit *audit)
{
    check_directory(audit, FAULT_DIRECTORY_ORDER, "the table directory is not in order of tags");
}

static void check_search_fields(const struct audit *audit)
{
    check_directory(audit, FAULT_SEARCH_FIELDS,
                    "searchRange, entrySelector or rangeShift does not fit the number of tables");
}

/* `what` is for the faults that bring no cause of their own. */
static void check_placement(const struct audit *audit, enum container_fault_kind kind,
                            const char *what)
{
    const struct container_fault *fault;
    for (size_t at = 0; (fault = next_fault(audit, kind, &at));) {
        const char *cause = fault->cause ? fault->cause : what;
        if (fault->part)
            finding_add(audit->findings, "the %s at offset %" PRIu32 " %s", fault->part,
                        fault->found, cause);
        else
            finding_add(audit->findings, "table '%s' at offset %" PRIu32 " %s",
                        tag_text(fault->tag).text, fault->found, cause);
        add_outcome(audit, fault);
    }
}

static void check_duplicates(const struct audit *audit)
{
    check_placement(audit, FAULT_DUPLICATE_TAG, "has the tag of another table");
}

static void check_alignment(const struct audit *audit)
{
    /* One table of odd length pushes all that follow out of line, so a face gets one finding. */
    const struct container_fault *fault, *reported = NULL;
    for (size_t at = 0; (fault = next_fault(audit, FAULT_UNALIGNED, &at));) {
        if (reported && reported->face == fault->face)
            continue;
        finding_add(audit->findings,
                    "not every table starts on a multiple of 4: '%s' is at offset %" PRIu32,
                    tag_text(fault->tag).text, fault->found);
        add_outcome(audit, fault);
        reported = fault;
    }
}

static void check_bounds(const struct audit *audit)
{
    check_placement(audit, FAULT_OVERLAP, "overlaps other data");
    check_placement(audit, FAULT_PAST_END, "runs past the end of the file");
}

static void check_collection_version(const struct audit *audit)
{
    const struct container_fault *fault;
    for (size_t at = 0; (fault = next_fault(audit, FAULT_COLLECTION_VERSION, &at));) {
        finding_add(audit->findings, "the collection's version is 0x%08" PRIX32 ", not 1.0 or 2.0",
                    fault->found);
        add_outcome(audit, fault);
    }
}

static void check_streams(const struct audit *audit)
{
    check_placement(audit, FAULT_BROKEN_STREAM, NULL);
}

static void check_web_header(const struct audit *audit)
{
    const struct container_fault *fault;
    for (size_t at = 0; (fault = next_fault(audit, FAULT_WEB_HEADER, &at));) {
        if (fault->cause)
            finding_add(audit->findings, "the WOFF header's %s is %" PRIu32 ", %s", fault->part,
                        fault->found, fault->cause);
        else
            finding_add(audit->findings, "the WOFF header's %s is %" PRIu32 ", not %" PRIu32,
                        fault->part, fault->found, fault->expected);
        add_outcome(audit, fault);
    }
}

static void check_web_layout(const struct audit *audit)
{
    check_placement(audit, FAULT_WEB_LAYOUT, NULL);
}

static void check_web_metadata(const struct audit *audit)
{
    check_placement(audit, FAULT_WEB_METADATA, NULL);
}

static void check_transforms(const struct audit *audit)
{
    check_placement(audit, FAULT_WEB_TRANSFORM, NULL);
    check_placement(audit, FAULT_WEB_DIRECTORY, NULL);
}

static void check_woff2_flag(struct inspection *in)
{
    if (container_info(font_container(face_font(in->face)))->kind != CONTAINER_WOFF2 ||
        inspection_number(in, HEAD_flags, FLAG_CONVERTED) & FLAG_CONVERTED)
        return;
    finding_add(in->findings, "head.flags is %s, with bit 11 clear, which a WOFF2 font must set",
                inspection_value(in, HEAD_flags));
    finding_set_bits(in->findings, HEAD_flags, FLAG_CONVERTED, FLAG_CONVERTED);
}

const struct rule file_rules[] = {
    {"table-checksum", IN_EVERY_PROFILE(LEVEL_ERROR), FIX_ALWAYS,
     .check_file = check_table_checksums, .quotes_build = true,
     .summary = "Each table's checksum matches its bytes",
     .explanation = "Either a tool changed the table and left the directory alone, or the file is "
                    "damaged. A new checksum hides the only sign of damage, so prefer a good copy "
                    "where there is one. WOFF2 has no checksums."},
    {"file-checksum", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_ALWAYS, .check_file = check_adjustment,
     .quotes_build = true, .summary = "checkSumAdjustment matches the file",
     .explanation = "It makes the whole font sum to 0xB1B0AFBA. Few programs test it. In "
                    "collections and WOFF2 it has no defined value, and is not checked."},
    {"directory-order", IN_EVERY_PROFILE(LEVEL_ERROR), FIX_ALWAYS, .check_file = check_order,
     .summary = "The table directory is sorted by tag",
     .explanation = "A reader that searches the directory by halves misses tables that are out of "
                    "order. Sorting the records moves no table."},
    {"directory-search", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_ALWAYS,
     .check_file = check_search_fields, .summary = "The directory's search fields are right",
     .explanation = "searchRange, entrySelector and rangeShift follow from the number of tables. "
                    "Most readers work them out again, but an old one may trust them."},
    {"table-duplicate", IN_EVERY_PROFILE(LEVEL_ERROR), FIX_NEVER, .check_file = check_duplicates,
     .summary = "No tag is in the directory twice",
     .explanation = "Readers differ on which of the two tables counts. Build the font again."},
    {"table-alignment", IN_EVERY_PROFILE(LEVEL_ERROR), FIX_NEVER, .check_file = check_alignment,
     .summary = "Each table starts on a multiple of 4",
     .explanation = "Browsers refuse a font with an unaligned table. otmeta leaves tables where "
                    "they are; a font compiler, or a pass through ttx, lays them out again."},
    {"table-bounds", IN_EVERY_PROFILE(LEVEL_ERROR), FIX_NEVER, .check_file = check_bounds,
     .summary = "Tables lie inside the file and do not overlap",
     .explanation = "The file was cut short, or its directory is wrong. Get it again from its "
                    "source."},
    {"collection-version", IN_EVERY_PROFILE(LEVEL_ERROR), FIX_NEVER,
     .check_file = check_collection_version, .summary = "A collection has version 1.0 or 2.0",
     .explanation = "No other is defined, so the header may be damaged. Build the file again."},
    {"table-compression", IN_EVERY_PROFILE(LEVEL_ERROR), FIX_NEVER, .check_file = check_streams,
     .summary = "The data of a WOFF or WOFF2 font decompresses",
     .explanation = "The file is damaged, perhaps by a transfer that treated it as text. Get it "
                    "again from its source."},
    {"woff-header", IN_EVERY_PROFILE(LEVEL_ERROR), FIX_ALWAYS, .check_file = check_web_header,
     .summary = "The header of a WOFF or WOFF2 font describes the file",
     .explanation = "Browsers refuse a font whose header has a wrong length or size, or points to "
                    "a block that is not there. `fix` mends it where the rest of the file is "
                    "sound; otherwise the header may be right, and the file cut or added to."},
    {"woff-layout", IN_EVERY_PROFILE(LEVEL_ERROR), FIX_NEVER, .check_file = check_web_layout,
     .summary = "The parts of a WOFF or WOFF2 font follow each other, with only padding between",
     .explanation = "The order is tables, metadata and private data, each starting on a multiple "
                    "of 4. What every reader tolerates is a warning. Compress the font again."},
    {"woff-metadata", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_NEVER, .check_file = check_web_metadata,
     .summary = "The metadata of a WOFF or WOFF2 font decompresses",
     .explanation = "Browsers ignore it otherwise. Set `WOFF.metadata` anew, or unset it. The XML "
                    "itself is not checked."},
    {"woff2-tables", IN_EVERY_PROFILE(LEVEL_ERROR), FIX_ALWAYS, .check_file = check_transforms,
     .summary = "The transformed tables of a WOFF2 font can be rebuilt",
     .explanation = "WOFF2 stores glyf, loca and hmtx in a shorter form, and browsers refuse a "
                    "font where that is not as specified. `fix` mends the directory; otherwise "
                    "compress the font again."},
    {"woff2-flag", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_ALWAYS, .check = check_woff2_flag,
     .fields = FIELDS(HEAD_flags), .summary = "A WOFF2 font has bit 11 of head.flags",
     .explanation = "The bit says that the font will not decompress to the very bytes that were "
                    "compressed."},
    {0},
};
