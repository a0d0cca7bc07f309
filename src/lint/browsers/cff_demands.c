/* The start of a CFF, as far as otmeta reads it: the header, the names and their entries. */
#include "lint/browsers/demands.h"

#include "model/cff_fields.h"
#include "tables/name.h"

enum {
    HEADER_SIZE = 4,
    WIDEST_OFFSET = 4,
    LONGEST_FONT_NAME = 127,
    MOST_STRINGS = 65000 - CFF_STANDARD_STRING_COUNT
};

static bool demand_header(struct hearing *hearing, struct span start)
{
    struct reader header = reader_at(start, 0);
    unsigned major = read_u8(&header), minor = read_u8(&header);
    unsigned size = read_u8(&header), offset_size = read_u8(&header);
    if (major != 1 || minor != 0)
        return reject(hearing, GROUND_CONTENTS, "its version is %u.%u, not 1.0", major, minor);
    return (size == HEADER_SIZE && offset_size >= 1 && offset_size <= WIDEST_OFFSET) ||
           reject(hearing, GROUND_CONTENTS, "its header is damaged");
}

static bool demand_font_name(struct hearing *hearing, struct span name)
{
    /* A first byte of 0 marks a deleted font, and passes. */
    struct span rest = span_from(name, name.size && !name.data[0]);
    return (name.size <= LONGEST_FONT_NAME &&
            (!rest.size || postscript_name_is_legal(rest, LONGEST_FONT_NAME))) ||
           reject(hearing, GROUND_CONTENTS, "CFF.FontName is '%.*s', which is no PostScript name",
                  QUOTED(name));
}

static bool demand_entries(struct hearing *hearing, const struct cff *cff)
{
    struct reader dict = reader_at(cff->top_dict, 0);
    struct cff_entry entry;
    while (cff_next_entry(&dict, &entry)) {
        for (const struct cff_field *field = cff_fields; field < cff_fields + CFF_FIELD_COUNT;
             field++) {
            struct span text;
            bool is_string = !cff_field_is_number(field) || field->form == CFF_FORM_EMBEDDING;
            if (field->key == entry.key && is_string &&
                !cff_string(cff, entry.bytes, entry.key, &text))
                return reject(hearing, GROUND_CONTENTS, "CFF.%s refers to no string", field->name);
        }
    }
    return !dict.failed || reject(hearing, GROUND_CONTENTS, "its Top DICT is damaged");
}

bool demand_cff(struct hearing *hearing)
{
    struct span start;
    struct cff cff;
    if (!face_has_table(hearing->face, TAG_CFF) ||
        !face_table_start(hearing->face, TAG_CFF, HEADER_SIZE, &start, &hearing->attempt) ||
        !start.size)
        return true;
    if (!demand_header(hearing, start))
        return false;
    if (face_cff(hearing->face, &cff, &hearing->attempt) != LOOKUP_FOUND)
        return reject(hearing, GROUND_CONTENTS, "its names and strings cannot be read");
    if (cff.names.count != 1 || cff.top_dicts.count != 1)
        return reject(hearing, GROUND_CONTENTS, "it holds more than one font");
    if (cff.strings.count > MOST_STRINGS)
        return reject(hearing, GROUND_CONTENTS, "it has more than %d strings", MOST_STRINGS);
    return demand_font_name(hearing, cff.font_name) && demand_entries(hearing, &cff);
}
