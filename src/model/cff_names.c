#include "model/cff_fields.h"

#include "model/number.h"

enum lookup face_cff(struct face *face, struct cff *cff, struct report *report)
{
    if (!face_has_table(face, TAG_CFF))
        return LOOKUP_ABSENT;
    for (size_t wanted = 4096;; wanted = wanted < SIZE_MAX / 4 ? wanted * 4 : SIZE_MAX) {
        struct span bytes;
        if (!face_table_start(face, TAG_CFF, wanted, &bytes, report))
            return LOOKUP_FAILED;
        if (cff_parse(bytes, cff))
            return LOOKUP_FOUND;
        if (bytes.size < wanted)
            break;
    }
    cff_report_damage("names and strings", report);
    return LOOKUP_FAILED;
}

bool faces_share_cff(struct font *font, size_t one, size_t other)
{
    const struct container_table *a = container_find(font_container(font), one, TAG_CFF);
    const struct container_table *b = container_find(font_container(font), other, TAG_CFF);
    struct face *faces[] = {font_face(font, one), font_face(font, other)};
    if (!a || !b || a->identity != b->identity || !face_has_table(faces[1], TAG_CFF))
        return false;
    /* An earlier edit may have given one of them a table of its own. */
    struct span tables[COUNT_OF(faces)] = {0};
    for (size_t i = 0; i < COUNT_OF(faces); i++)
        if (face_has_edited_table(faces[i], TAG_CFF) && face_has_table(faces[i], TAG_CFF))
            face_table(faces[i], TAG_CFF, &tables[i], NULL);
    return tables[0].data == tables[1].data;
}

bool face_shares_cff(struct face *face)
{
    struct font *font = face_font(face);
    for (size_t i = 0; i < font_face_count(font); i++)
        if (i != face_index(face) && faces_share_cff(font, face_index(face), i))
            return true;
    return false;
}

bool cff_fixed(const struct cff *cff, enum cff_operator key, int64_t *value)
{
    struct buffer text = {0};
    bool found = cff_number(cff->top_dict, key, &text) && !text.failed &&
                 number_parse_scaled(buffer_span(&text), FIXED_ONE, value, NULL);
    buffer_free(&text);
    return found;
}
