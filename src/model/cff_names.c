#include "model/cff_names.h"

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
    report_error(
        report, "damaged-table",
        "the names at the start of the CFF table are damaged; get an intact copy of the font");
    return LOOKUP_FAILED;
}

bool face_shares_cff(struct face *face)
{
    struct font *font = face_font(face);
    const struct container *container = font_container(font);
    const struct container_table *own = container_find(container, face_index(face), TAG_CFF);
    for (size_t i = 0; own && i < font_face_count(font); i++) {
        const struct container_table *other = container_find(container, i, TAG_CFF);
        if (i != face_index(face) && other && other->identity == own->identity)
            return true;
    }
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
