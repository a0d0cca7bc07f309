#include "edits/changes/changes.h"

#include "model/name_uses.h"

bool unused_names_remove(struct face *face, struct report *report)
{
    struct arena arena = {0};
    struct change_list removals = {0};
    struct name_table names = {0};
    struct name_uses uses = {0};
    bool ok = face_names(face, &arena, &names, report) &&
              names_find_uses(face, &names, &arena, &uses, report);
    for (size_t i = 0; ok && i < names.count; i++) {
        struct name_key key = names.records[i].key;
        struct change removal = {CHANGE_NAME_REMOVE, .name = name_pattern_of_key(key)};
        if (key.id >= FIRST_OWN_NAME_ID && !name_uses_of(&uses, key.id).count)
            ok = change_list_add(&removals, removal, report);
    }
    /* Apple's glyph information refers to names too, and is not read. */
    if (ok && removals.count && (uses.is_partial || face_has_table(face, TAG_ZAPF)))
        ok = report_error(report, "cannot-derive",
                          "a table that may use name ID %d cannot be read, so no name is known to "
                          "be unused; unset each by its ID, like name.%d",
                          (int)removals.items->name.id, (int)removals.items->name.id);
    ok = ok && (!removals.count || name_changes_apply(face, &removals, report));
    change_list_free(&removals);
    arena_free(&arena);
    return ok;
}
