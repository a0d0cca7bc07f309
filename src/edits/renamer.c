#include "edits/renamer.h"

#include "base/text.h"
#include "edits/family_text.h"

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

bool renamer_set(struct renamer *renamer, size_t position, struct span text,
                 struct change_list *changes)
{
    renamer->new_texts[position] = text;
    if (renamer->text.failed)
        return report_no_memory(renamer->report);
    return name_index_add_change(&renamer->names, position, text, changes, renamer->report);
}
