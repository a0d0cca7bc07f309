#include "edits/rename/rename.h"

#include "base/text.h"

/* What a name is built from. */
struct source_names {
    struct face *face;
    struct name_pattern wanted;
    struct name_table table;
    struct arena arena;
    struct span family, style;
    bool failed; /* for want of memory */
    struct report *report;
};

/* In the language of the wanted name, or else in English. Empty where there is none. */
static struct span read_name(struct source_names *names, unsigned id)
{
    struct name_pattern local = names->wanted;
    local.id = (int32_t)id;
    bool is_local = local.language != NAME_ANY && names->wanted.id == NAME_ID_FULL;
    const struct name_record *record = is_local ? names_pick(&names->table, local) : NULL;
    struct buffer text = {0};
    if (!record || !name_decode(record, &text))
        names_text(&names->table, id, &text);
    struct span kept = text_trim(text_keep(&text, &names->arena));
    names->failed |= text.failed;
    buffer_free(&text);
    return kept;
}

/* Name 2 completes name 1, and only name 17 completes name 16. */
static void read_family_and_style(struct source_names *names)
{
    names->style = read_name(names, NAME_ID_TYPOGRAPHIC_SUBFAMILY);
    names->family = read_name(names, NAME_ID_TYPOGRAPHIC_FAMILY);
    struct span menu_name = read_name(names, NAME_ID_FAMILY);
    if (names->family.size == 0 || (names->style.size == 0 && menu_name.size))
        names->family = menu_name;
    if (names->style.size == 0)
        names->style = read_name(names, NAME_ID_SUBFAMILY);
}

static struct face_name said_once(struct source_names *names)
{
    return scheme_say_once((struct face_name){names->family, names->style},
                           read_name(names, NAME_ID_FULL));
}

static bool derive_postscript_name(struct source_names *names, struct buffer *out)
{
    if (!postscript_can_spell(names->family) || !postscript_can_spell(names->style))
        return report_error(names->report, "cannot-derive",
                            "'%.*s %.*s' has too few Latin letters to make a PostScript name from; "
                            "give one, as in name.6=Family-Style",
                            QUOTED(names->family), QUOTED(names->style));
    if (!scheme_append(out, NAME_ID_POSTSCRIPT, said_once(names)))
        warn_of_cut_family(names->report);
    return true;
}

static bool derive_full_name(struct source_names *names, struct buffer *out)
{
    scheme_append_full_name(out, said_once(names), read_name(names, NAME_ID_FULL));
    return true;
}

static bool derive_unique_id(struct source_names *names, struct buffer *out)
{
    struct span postscript_name = read_name(names, NAME_ID_POSTSCRIPT);
    scheme_append_unique_id(out, names->face, postscript_name);
    return postscript_name.size || derive_postscript_name(names, out);
}

static bool derive_variations_prefix(struct source_names *names, struct buffer *out)
{
    if (!face_has_table(names->face, TAG_FVAR))
        return report_error(names->report, "cannot-derive",
                            "the %s begins the PostScript names of a variable font's instances, "
                            "and this font is not variable; leave it out",
                            name_id_text(NAME_ID_VARIATIONS_PREFIX).text);
    struct span family = read_name(names, NAME_ID_TYPOGRAPHIC_FAMILY);
    family = family.size ? family : names->family;
    variations_prefix_build(out, family, style_is_italic(face_style(names->face)));
    return out->size || out->failed ||
           report_error(
               names->report, "cannot-derive",
               "'%.*s' has no ASCII letter to make the %s from; give one, as in name.25=Family",
               QUOTED(family), name_id_text(NAME_ID_VARIATIONS_PREFIX).text);
}

/* Each may rest on those above it. */
static const struct derivation {
    int32_t id;
    bool (*derive)(struct source_names *names, struct buffer *out);
} derivations[] = {
    {NAME_ID_POSTSCRIPT, derive_postscript_name},
    {NAME_ID_FULL, derive_full_name},
    {NAME_ID_UNIQUE, derive_unique_id},
    {NAME_ID_VARIATIONS_PREFIX, derive_variations_prefix},
};

bool name_is_derivable(int32_t id)
{
    for (size_t i = 0; i < COUNT_OF(derivations); i++)
        if (derivations[i].id == id)
            return true;
    return false;
}

static bool add_derived(const struct derivation *derivation, struct face *face,
                        struct name_pattern wanted, struct change_list *derived,
                        struct report *report)
{
    struct source_names names = {face, wanted, .report = report};
    struct buffer text = {0};
    bool ok = face_names(face, &names.arena, &names.table, report);
    if (ok)
        read_family_and_style(&names);
    if (ok && !names.failed && (names.family.size == 0 || names.style.size == 0))
        ok = report_error(report, "cannot-derive",
                          "name.%d=auto needs a family and a style; give them too, as in "
                          "name.family=TEXT name.subfamily=Regular",
                          (int)wanted.id);
    ok = ok && (names.failed || derivation->derive(&names, &text)) &&
         (!(names.failed || text.failed) || report_no_memory(report));
    struct change change = {CHANGE_NAME_TEXT, .name = wanted, .data = buffer_span(&text)};
    ok = ok && change_list_add(derived, change, report);
    buffer_free(&text);
    arena_free(&names.arena);
    return ok;
}

/* A text given for the same records comes along, so that the two cannot differ unnoticed. */
static bool apply_derivation(const struct derivation *derivation, struct face *face,
                             const struct change_list *changes, struct report *report)
{
    struct change_list derived = {.drops_unencodable = changes->drops_unencodable};
    bool ok = true;
    for (size_t i = 0; ok && i < changes->count; i++) {
        const struct change *change = &changes->items[i];
        if (change->kind == CHANGE_NAME_AUTO && change->name.id == derivation->id)
            ok = add_derived(derivation, face, change->name, &derived, report);
    }
    for (size_t i = 0; ok && derived.count && i < changes->count; i++)
        if (change_is_to_a_name(&changes->items[i]) && changes->items[i].name.id == derivation->id)
            ok = change_list_add(&derived, changes->items[i], report);
    ok = ok && (derived.count == 0 || name_changes_apply(face, &derived, report));
    change_list_free(&derived);
    return ok;
}

bool derived_names_apply(struct face *face, const struct change_list *changes,
                         struct report *report)
{
    for (size_t i = 0; i < COUNT_OF(derivations); i++)
        if (!apply_derivation(&derivations[i], face, changes, report))
            return false;
    return true;
}
