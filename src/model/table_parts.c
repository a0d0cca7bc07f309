#include "model/table_parts.h"

#include "base/date.h"
#include "tables/cff.h"
#include "tables/tags.h"

const struct table_part table_parts[] = {
    {TAG_CFF, "FontName", CFF_NAME_INDEX},
    {TAG_CFF, "FullName", CFF_FULL_NAME},
    {TAG_CFF, "FamilyName", CFF_FAMILY_NAME},
    {TAG_CFF, "version", CFF_VERSION},
    {TAG_CFF, "CIDFontVersion", CFF_CID_FONT_VERSION},
    {TAG_FFTM, "editorDate", FFTM_FIRST_DATE},
    {TAG_FFTM, "sourceCreated", FFTM_FIRST_DATE + FFTM_DATE_SIZE},
    {TAG_FFTM, "sourceModified", FFTM_FIRST_DATE + 2 * FFTM_DATE_SIZE},
    {0},
};

static bool read_cff_entry(enum cff_operator key, struct span table, struct buffer *text)
{
    struct cff cff;
    if (!cff_parse(table, &cff))
        return false;
    if (key == CFF_CID_FONT_VERSION)
        return cff_number(cff.top_dict, key, text);
    struct span string = cff.font_name;
    if (key != CFF_NAME_INDEX && !cff_string(&cff, cff.top_dict, key, &string))
        return false;
    buffer_append_span(text, string);
    return true;
}

bool table_part_read(const struct table_part *part, struct span table, struct buffer *text)
{
    if (part->tag == TAG_CFF)
        return read_cff_entry((enum cff_operator)part->place, table, text);
    if (!span_holds(table, part->place, FFTM_DATE_SIZE))
        return false;
    date_format_iso((int64_t)load_u64(table.data + part->place), text);
    return true;
}
