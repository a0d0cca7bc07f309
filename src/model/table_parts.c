#include "model/table_parts.h"

#include "base/date.h"
#include "model/cff_fields.h"

static const char *const fftm_dates[] = {"editorDate", "sourceCreated", "sourceModified"};

const char *table_part_name(uint32_t tag, size_t part)
{
    if (tag == TAG_CFF)
        return part < CFF_FIELD_COUNT ? cff_fields[part].name : NULL;
    return tag == TAG_FFTM && part < COUNT_OF(fftm_dates) ? fftm_dates[part] : NULL;
}

bool table_part_read(uint32_t tag, size_t part, struct span table, struct buffer *text)
{
    struct cff cff;
    if (tag == TAG_CFF)
        return cff_parse(table, &cff) && cff_field_read(&cff_fields[part], &cff, text);
    size_t offset = FFTM_FIRST_DATE + part * FFTM_DATE_SIZE;
    if (!span_holds(table, offset, FFTM_DATE_SIZE))
        return false;
    date_format_iso((int64_t)load_u64(table.data + offset), text);
    return true;
}
