#include "edits/rename/renamer.h"

#include "base/text.h"
#include "edits/copies.h"

struct cff_renamer {
    struct respelling respelling;
    struct face *face;
    struct change_list *changes;
    struct report *report;
    struct buffer text; /* the name at hand */
};

static void start_from(struct cff_renamer *renamer, struct span old)
{
    text_replace(&renamer->text, 0, renamer->text.size, old);
}

/* The strings of a CFF are ASCII. */
static bool add_edit(struct cff_renamer *renamer, enum cff_operator key, size_t font_dict,
                     struct span old)
{
    struct buffer ascii = {0};
    bool is_same = span_equal(old, buffer_span(&renamer->text));
    family_append_ascii(&ascii, buffer_span(&renamer->text));
    struct cff_edit edit = {key, font_dict, buffer_span(&ascii)};
    bool added = ascii.failed || renamer->text.failed
                     ? report_no_memory(renamer->report)
                     : is_same || span_equal(old, edit.text) ||
                           change_list_add_cff(renamer->changes, edit, renamer->report);
    buffer_free(&ascii);
    return added;
}

static void respell_font_name(struct cff_renamer *renamer, struct span old)
{
    const struct respelling *respelling = &renamer->respelling;
    bool is_name_6 =
        respelling->new.full_name.size || span_equal(old, respelling->old.postscript_name);
    start_from(renamer, is_name_6 ? respelling->new.postscript_name : old);
    if (!is_name_6)
        respell_postscript_name(respelling, renamer->respelling.style, &renamer->text);
}

static bool rename_display_name(struct cff_renamer *renamer, const struct cff *cff,
                                enum cff_operator key, struct span style)
{
    struct span old;
    if (!cff_string(cff, cff->top_dict, key, &old))
        return true;
    const struct spellings *new = &renamer->respelling.new;
    start_from(renamer, old);
    if (new->full_name.size)
        start_from(renamer, key == CFF_FULL_NAME ? new->full_name : new->family);
    else if (key == CFF_FULL_NAME)
        respell_full_name(&renamer->respelling, style, &renamer->text);
    else
        respell_display_name(&renamer->respelling, style, span_of_string(""), &renamer->text);
    return add_edit(renamer, key, 0, old);
}

static bool rename_weight(struct cff_renamer *renamer, const struct cff *cff)
{
    int64_t weight_class = renamer->respelling.new.weight_class;
    struct span old;
    if (!weight_class || !cff_string(cff, cff->top_dict, CFF_WEIGHT, &old) ||
        cff_says_weight(old, weight_class))
        return true;
    buffer_truncate(&renamer->text, 0);
    cff_spell_weight(weight_class, renamer->respelling.style, &renamer->text);
    return add_edit(renamer, CFF_WEIGHT, 0, old);
}

/* A Font DICT is named after the font, as in `Name-Bold-Kana`, or not after it at all. */
static bool rename_dict(struct cff_renamer *renamer, const struct cff *cff, struct span dict,
                        size_t number)
{
    struct span old, mention;
    if (!cff_string(cff, dict, CFF_FONT_NAME, &old))
        return true;
    if (family_find(old, 0, cff->font_name, MAY_RUN_ON, &mention) && mention.data == old.data) {
        respell_font_name(renamer, cff->font_name);
        buffer_append_span(&renamer->text, span_from(old, mention.size));
    } else if (family_find(old, 0, renamer->respelling.old.compact, MAY_RUN_ON, &mention)) {
        start_from(renamer, old);
        text_replace(&renamer->text, (size_t)(mention.data - old.data), mention.size,
                     renamer->respelling.new.compact);
    } else {
        return true;
    }
    return add_edit(renamer, CFF_FONT_NAME, number, old);
}

static bool rename_font_dicts(struct cff_renamer *renamer, const struct cff *cff)
{
    struct cff_entry entry;
    struct span table;
    struct cff_index dicts;
    if (!cff_find_entry(cff->top_dict, CFF_FD_ARRAY, &entry))
        return true;
    if (!face_table(renamer->face, TAG_CFF, &table, renamer->report))
        return false;
    if (!cff_parse_font_dicts(table, cff, &dicts))
        return cff_report_damage("FDArray", renamer->report);
    for (size_t i = 0; i < dicts.count; i++)
        if (!rename_dict(renamer, cff, cff_index_item(&dicts, i), i + 1))
            return false;
    return true;
}

bool rename_in_cff(const struct respelling *respelling, struct face *face,
                   struct change_list *changes, struct report *report)
{
    struct cff cff;
    enum lookup lookup = face_cff(face, &cff, report);
    if (lookup != LOOKUP_FOUND)
        return lookup == LOOKUP_ABSENT;
    /* A table that is named for another face of the family has nothing to say of this one's style.
     */
    if (face_shares_cff(face) && respelling_keeps_family(respelling) &&
        !span_equal(cff.font_name, respelling->old.postscript_name))
        return true;
    struct cff_renamer renamer = {*respelling, face, changes, report};
    struct buffer ascii = {0};
    family_append_ascii(&ascii, respelling->old.family);
    renamer.text.failed = ascii.failed;
    renamer.respelling.old.local = buffer_span(&ascii);
    respell_font_name(&renamer, cff.font_name);
    bool renamed = add_edit(&renamer, CFF_NAME_INDEX, 0, cff.font_name) &&
                   rename_display_name(&renamer, &cff, CFF_FAMILY_NAME, span_of_string("")) &&
                   rename_display_name(&renamer, &cff, CFF_FULL_NAME, respelling->style) &&
                   rename_weight(&renamer, &cff) && rename_dict(&renamer, &cff, cff.top_dict, 0) &&
                   rename_font_dicts(&renamer, &cff);
    buffer_free(&ascii);
    buffer_free(&renamer.text);
    return renamed;
}
