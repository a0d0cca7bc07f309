#include "edits/same_face.h"

#include "base/path.h"
#include "edits/style_text.h"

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

/* Subsetters leave the average width and the underline. Faces of a monospaced family may share
 * both, but cover the same characters with glyphs of another reach. */
static bool are_one_design(const struct member *a, const struct member *b)
{
    if (!a->axis_count != !b->axis_count)
        return true;
    bool cover_alike =
        agree_in(a, b, MEMBER_FIRST_CHARACTER) && agree_in(a, b, MEMBER_LAST_CHARACTER);
    return a->axis_count == b->axis_count && agree_in(a, b, MEMBER_AVERAGE_WIDTH) &&
           agree_in(a, b, MEMBER_UNDERLINE) &&
           (!cover_alike || (agree_in(a, b, MEMBER_X_MAX) && agree_in(a, b, MEMBER_Y_MAX)));
}

bool are_same_face(const struct member *a, const struct member *b)
{
    struct file_name one = split_path(a->place.font), other = split_path(b->place.font);
    bool is_same_kind = span_equal(one.extension, other.extension);
    if (!is_same_kind && span_equal(one.stem, other.stem) && a->place.face == b->place.face)
        return true;
    if (strcmp(a->place.font, b->place.font) == 0 || !member_is_copy(a, b) ||
        a->is_slanted != b->is_slanted || !agree_in(a, b, MEMBER_WEIGHT) ||
        !agree_in(a, b, MEMBER_WIDTH))
        return false;
    /* The name of a font from memory says nothing of its container. */
    bool are_neighbours =
        is_same_kind && one.extension.size && span_equal(one.folder, other.folder);
    return !are_neighbours ||
           (are_one_design(a, b) && !styles_differ_in_meaning(one.stem, other.stem));
}
