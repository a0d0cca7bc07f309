#include "edits/rename/renamer.h"

#include "base/text.h"

bool renamer_open(struct renamer *renamer)
{
    if (!name_index_open(&renamer->names, renamer->face, &renamer->arena, renamer->report))
        return false;
    renamer->new_texts =
        arena_alloc(&renamer->arena, renamer->names.table.count, sizeof(struct span));
    return renamer->new_texts || report_no_memory(renamer->report);
}

struct span renamer_keep(struct renamer *renamer)
{
    return text_keep(&renamer->text, &renamer->arena);
}

struct span renamer_text(struct renamer *renamer, const struct name_record *record)
{
    buffer_truncate(&renamer->text, 0);
    if (record)
        name_decode(record, &renamer->text);
    return text_trim(renamer_keep(renamer));
}

struct span renamer_name(struct renamer *renamer, unsigned id)
{
    return renamer_text(renamer, names_pick(&renamer->names.table, name_pattern_of_id(id)));
}

struct span renamer_sibling(struct renamer *renamer, struct name_key key, uint16_t id,
                            struct span otherwise)
{
    const struct name_record *sibling = name_index_sibling(&renamer->names, key, id);
    return sibling ? renamer_text(renamer, sibling) : otherwise;
}

struct span renamer_compact(struct renamer *renamer, struct span text)
{
    buffer_truncate(&renamer->text, 0);
    family_append_postscript(&renamer->text, text);
    return renamer_keep(renamer);
}

bool renamer_set(struct renamer *renamer, size_t position, struct span text)
{
    renamer->new_texts[position] = text;
    if (renamer->text.failed)
        return report_no_memory(renamer->report);
    return name_index_add_change(&renamer->names, position, text, renamer->changes,
                                 renamer->report);
}

bool renamer_add(struct renamer *renamer, uint16_t id, struct span text)
{
    struct change change = {CHANGE_NAME_TEXT, .name = name_pattern_of_id(id), .data = text};
    return renamer_name(renamer, id).size ||
           change_list_add(renamer->changes, change, renamer->report);
}

/* A family's name that stayed would go on listing the font under the old one. */
bool renamer_pass_over(struct renamer *renamer, struct name_key key)
{
    bool is_family = key.id == NAME_ID_FAMILY || key.id == NAME_ID_TYPOGRAPHIC_FAMILY;
    if (is_family && !respelling_keeps_family(&renamer->respelling))
        return report_error(
            renamer->report, "undecodable-name",
            "%s cannot be read as text, so the old family would stay in it; give it a text "
            "with 'otmeta set', or remove it with 'otmeta unset'",
            name_record_text(key).text);
    warn_of_undecodable_name(key, renamer->report);
    return true;
}
