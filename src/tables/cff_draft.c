#include "tables/cff_draft.h"

enum {
    LAST_SID = 64999,
    LAST_PREDEFINED_CHARSET = 2
};

/* A string is replaced in place only where the edited entry is its one user. */
struct string_users {
    uint32_t *counts; /* one for each string of the table as it was */
    size_t string_count;
};

static uint32_t *users_of(const struct string_users *users, int64_t sid)
{
    int64_t index = sid - CFF_STANDARD_STRING_COUNT;
    return index >= 0 && (uint64_t)index < users->string_count ? &users->counts[index] : NULL;
}

static void count_user(const struct string_users *users, int64_t sid)
{
    uint32_t *count = users_of(users, sid);
    if (count && *count < UINT32_MAX)
        ++*count;
}

static unsigned sid_operand_count(enum cff_operator key)
{
    if (key == CFF_ROS)
        return 2;
    return key <= CFF_WEIGHT || key == CFF_COPYRIGHT || key == CFF_POSTSCRIPT ||
           key == CFF_BASE_FONT_NAME || key == CFF_FONT_NAME;
}

static bool count_dict_users(const struct string_users *users, struct span dict)
{
    struct reader reader = reader_at(dict, 0);
    for (struct cff_entry entry; cff_next_entry(&reader, &entry);) {
        struct reader operands = reader_at(entry.operands, 0);
        for (unsigned i = 0; i < sid_operand_count(entry.key); i++)
            count_user(users, cff_read_integer(&operands));
    }
    return !reader.failed;
}

/* Glyph names are strings too, and a logo's glyph may well be named after the family. */
static bool count_glyph_names(const struct string_users *users, const struct cff_draft *draft)
{
    struct span top = draft->cff.top_dict;
    struct cff_entry registry;
    int32_t charset, char_strings;
    if (cff_find_entry(top, CFF_ROS, &registry) || !cff_integer(top, CFF_CHARSET, &charset) ||
        charset <= LAST_PREDEFINED_CHARSET || !cff_integer(top, CFF_CHAR_STRINGS, &char_strings))
        return true;
    struct reader glyphs = reader_at(draft->bytes, (uint32_t)char_strings);
    struct reader reader = reader_at(draft->bytes, (uint32_t)charset);
    size_t glyph_count = read_u16(&glyphs);
    unsigned format = read_u8(&reader);
    for (size_t glyph = 1; glyph < glyph_count && !reader.failed;) {
        int64_t first = read_u16(&reader);
        int64_t more = format == 0 ? 0 : format == 1 ? read_u8(&reader) : read_u16(&reader);
        for (int64_t sid = first; sid <= first + more && glyph < glyph_count; sid++, glyph++)
            count_user(users, sid);
    }
    return format <= 2 && !reader.failed && !glyphs.failed;
}

static bool count_users(const struct string_users *users, const struct cff_draft *draft,
                        struct report *report)
{
    for (size_t i = 0; i <= draft->font_dicts.count; i++)
        if (!count_dict_users(users, draft->dicts[i].bytes))
            return cff_report_damage(i ? "FDArray" : "Top DICT", report);
    return count_glyph_names(users, draft) || cff_report_damage("charset", report);
}

static bool set_operand(struct cff_draft *draft, struct cff_draft_dict *dict,
                        struct cff_operand operand, struct report *report)
{
    struct cff_operand *copy = arena_alloc(&draft->arena, 1, sizeof *copy);
    if (!copy)
        return report_no_memory(report);
    *copy = operand;
    copy->next = dict->operands;
    dict->operands = copy;
    return true;
}

static bool edit_string(struct cff_draft *draft, const struct string_users *users,
                        const struct cff_edit *edit, struct report *report)
{
    struct cff_draft_dict *dict = &draft->dicts[edit->font_dict];
    struct span old;
    int32_t sid = -1;
    cff_integer(dict->bytes, edit->key, &sid);
    if (!edit->removes && cff_string(&draft->cff, dict->bytes, edit->key, &old) &&
        span_equal(old, edit->text))
        return true;
    uint32_t *count = users_of(users, sid);
    bool is_sole_user = count && *count == 1;
    /* A string that is no longer used is emptied, as the later ones must keep their numbers. */
    if (is_sole_user)
        draft->strings[sid - CFF_STANDARD_STRING_COUNT] = edit->text;
    if (is_sole_user && !edit->removes)
        return true;
    if (count)
        --*count;
    if (edit->removes)
        return set_operand(draft, dict, (struct cff_operand){edit->key, .removes = true}, report);
    if (CFF_STANDARD_STRING_COUNT + draft->string_count > LAST_SID)
        return report_error(report, "cff-overflow",
                            "the CFF table has no room for another string; change its names in "
                            "the font's source");
    sid = (int32_t)(CFF_STANDARD_STRING_COUNT + draft->string_count);
    draft->strings[draft->string_count++] = edit->text;
    return set_operand(draft, dict, (struct cff_operand){edit->key, sid}, report);
}

static bool apply_edit(struct cff_draft *draft, const struct string_users *users,
                       const struct cff_edit *edit, struct report *report)
{
    if (edit->font_dict > draft->font_dicts.count)
        return true;
    if (edit->key == CFF_NAME_INDEX) {
        draft->font_name = edit->text;
        return true;
    }
    if (sid_operand_count(edit->key))
        return edit_string(draft, users, edit, report);
    struct cff_operand operand = {edit->key, .number = edit->text, .removes = edit->removes};
    return set_operand(draft, &draft->dicts[edit->font_dict], operand, report);
}

static bool is_overruled(const struct cff_edit *edit, const struct cff_edit *end)
{
    /* Only the Top DICT's entries can be asked for twice, and there may be many Font DICTs. */
    for (const struct cff_edit *later = edit + 1; edit->font_dict == 0 && later < end; later++)
        if (later->key == edit->key && later->font_dict == 0)
            return true;
    return false;
}

bool cff_draft_build(struct cff_draft *draft, struct span bytes, const struct cff_edit *edits,
                     size_t count, struct report *report)
{
    *draft = (struct cff_draft){.bytes = bytes};
    const struct cff *cff = &draft->cff;
    if (!cff_parse(bytes, &draft->cff))
        return cff_report_damage("names and strings", report);
    if (cff->names.count != 1 || cff->top_dicts.count != 1)
        return cff_report_damage("Name INDEX, which must hold one font", report);
    if (!cff_parse_font_dicts(bytes, cff, &draft->font_dicts))
        return cff_report_damage("FDArray", report);

    struct string_users users = {
        arena_alloc(&draft->arena, cff->strings.count, sizeof *users.counts), cff->strings.count};
    draft->dicts = arena_alloc(&draft->arena, 1 + draft->font_dicts.count, sizeof *draft->dicts);
    draft->strings = arena_alloc(&draft->arena, cff->strings.count + count, sizeof *draft->strings);
    if (!users.counts || !draft->dicts || !draft->strings)
        return report_no_memory(report);
    draft->font_name = cff->font_name;
    draft->dicts[0].bytes = cff->top_dict;
    for (size_t i = 0; i < draft->font_dicts.count; i++)
        draft->dicts[1 + i].bytes = cff_index_item(&draft->font_dicts, i);
    for (; draft->string_count < cff->strings.count; draft->string_count++)
        draft->strings[draft->string_count] = cff_index_item(&cff->strings, draft->string_count);

    bool built = count_users(&users, draft, report);
    for (size_t i = 0; built && i < count; i++)
        built =
            is_overruled(&edits[i], edits + count) || apply_edit(draft, &users, &edits[i], report);
    return built;
}
