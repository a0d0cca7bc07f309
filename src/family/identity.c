/* Tells copies of one face from different faces, in a family whose names may all be wrong. */
#include "family/roster.h"

#include "base/path.h"
#include "base/text.h"
#include "names/styles.h"

#include <stdlib.h>

struct file_name {
    struct span folder, stem, extension;
};

static struct file_name split_path(const char *path)
{
    size_t folder = path_folder_length(path);
    const char *extension = path_extension(path);
    return (struct file_name){{(const uint8_t *)path, folder},
                              {(const uint8_t *)path + folder, (size_t)(extension - path) - folder},
                              span_of_string(extension)};
}

static bool agree_in(const struct member *a, const struct member *b, enum member_value value)
{
    return a->values[value] == b->values[value];
}

static bool differ_by(const struct member *a, const struct member *b, enum member_value value,
                      int least)
{
    return a->values[value] != MEMBER_ABSENT && b->values[value] != MEMBER_ABSENT &&
           abs(a->values[value] - b->values[value]) >= least;
}

/* The classes of one design may differ a little between formats, as 100 and 250 for Thin do. */
static bool differ_in_class(const struct member *a, const struct member *b)
{
    bool is_raised = (a->values[MEMBER_WEIGHT] < 250) != (b->values[MEMBER_WEIGHT] < 250) &&
                     a->values[MEMBER_WEIGHT] < 300 && b->values[MEMBER_WEIGHT] < 300;
    return (a->axis_count && b->axis_count && a->axis_count != b->axis_count) ||
           a->is_slanted != b->is_slanted ||
           differ_by(a, b, MEMBER_WEIGHT, is_raised ? 151 : 100) ||
           differ_by(a, b, MEMBER_WIDTH, 2);
}

static bool are_listed_apart(const struct member *a, const struct member *b)
{
    bool have_one_menu_name =
        !family_name_compare(a->names[NAME_ID_FAMILY], b->names[NAME_ID_FAMILY]) &&
        !family_name_compare(a->names[NAME_ID_SUBFAMILY], b->names[NAME_ID_SUBFAMILY]);
    return !have_one_menu_name &&
           (family_name_compare(a->family_label, b->family_label) ||
            !text_equals_loosely(span_of_string(a->style_label), b->style_label));
}

/* Subsets cover other characters, and may each have their own average width, but keep the
 * underline. Faces of a monospaced family may share both, but have glyphs of another reach. */
static bool are_one_design(const struct member *a, const struct member *b)
{
    if (!a->axis_count != !b->axis_count)
        return true;
    bool cover_alike =
        agree_in(a, b, MEMBER_FIRST_CHARACTER) && agree_in(a, b, MEMBER_LAST_CHARACTER);
    return agree_in(a, b, MEMBER_UNDERLINE) &&
           (!cover_alike || (agree_in(a, b, MEMBER_AVERAGE_WIDTH) && agree_in(a, b, MEMBER_X_MAX) &&
                             agree_in(a, b, MEMBER_Y_MAX)));
}

enum identity identity_of(const struct member *a, const struct member *b)
{
    if (differ_in_class(a, b))
        return DIFFERENT_FACES;
    struct file_name one = split_path(a->place.font), other = split_path(b->place.font);
    bool is_same_kind = span_equal(one.extension, other.extension);
    if (!is_same_kind && span_equal(one.stem, other.stem) && a->place.face == b->place.face)
        return SAME_FACE;
    if (are_listed_apart(a, b))
        return DIFFERENT_FACES;
    bool share_file = a->place.index == b->place.index && !strcmp(a->place.font, b->place.font);
    if (share_file || !are_named_alike(a, b) || !agree_in(a, b, MEMBER_WEIGHT) ||
        !agree_in(a, b, MEMBER_WIDTH))
        return IDENTITY_UNKNOWN;
    /* The name of a font from memory says nothing of its container. */
    bool are_neighbours =
        is_same_kind && one.extension.size && span_equal(one.folder, other.folder);
    if (are_neighbours && (!are_one_design(a, b) || styles_differ_in_meaning(one.stem, other.stem)))
        return IDENTITY_UNKNOWN;
    return SAME_FACE;
}
