/* Refusals for an output that was probably named by mistake. */
#include "cli/batch/outputs.h"

#include "base/path.h"
#include "base/text.h"
#include "model/names.h"
#include "tables/cff.h"

bool output_spares_fonts(const char *path, struct report *report)
{
    struct font *font;
    if (path_kind(path) != PATH_FILE || !font_open_path(&font, path, NULL))
        return true;
    font_close(font);
    return report_error(report, "output-collision",
                        "the output would replace the font %s; give it another name", path);
}

static const struct file_type {
    const char *extension, *name;
    enum container_kind kind;
    bool is_collection; /* a WOFF2 may be either */
} file_types[] = {
    {".ttf", "a single uncompressed font", CONTAINER_SFNT},
    {".otf", "a single uncompressed font", CONTAINER_SFNT},
    {".ttc", "a collection", CONTAINER_SFNT, true},
    {".otc", "a collection", CONTAINER_SFNT, true},
    {".woff", "a WOFF", CONTAINER_WOFF},
    {".woff2", "a WOFF2", CONTAINER_WOFF2},
};

static bool has_type(const struct font *font, const struct file_type *type)
{
    const struct container_info *info = container_info(font_container(font));
    return info->kind == type->kind &&
           (info->kind != CONTAINER_SFNT || info->is_collection == type->is_collection);
}

/* Other tools convert a font to the container that the output's extension names. A font that is
 * mislabelled already may keep its extension. */
static bool check_extension(const char *path, const struct font *font, struct report *report)
{
    struct span extension = span_of_string(path_extension(path));
    const struct file_type *promised = NULL, *actual = file_types;
    for (size_t i = 0; i < COUNT_OF(file_types); i++)
        if (text_equals_any_case(extension, file_types[i].extension))
            promised = &file_types[i];
    if (!promised || has_type(font, promised) ||
        text_equals_any_case(extension, path_extension(font_name(font))))
        return true;
    while (!has_type(font, actual))
        actual++;
    return report_error(report, "not-converted",
                        "the name %s promises %s, but this is %s, and otmeta does not convert "
                        "fonts; end the name in %s and convert with fontTools, or add --force",
                        path, promised->name, actual->name, actual->extension);
}

/* The bytes that draw the glyphs, which no edit changes. Empty where they cannot be read. */
static struct span outlines_of(struct face *face)
{
    static const uint32_t tags[] = {TAG_GLYF, TAG_CFF2, TAG_EBDT, TAG_CBDT, TAG_BDAT};
    struct span table;
    for (size_t i = 0; i < COUNT_OF(tags); i++)
        if (face_has_table(face, tags[i]) && face_table(face, tags[i], &table, NULL) && table.size)
            return table;
    struct cff cff;
    struct cff_index glyphs;
    int32_t start;
    if (face_has_table(face, TAG_CFF) && face_table(face, TAG_CFF, &table, NULL) &&
        cff_parse(table, &cff) && cff_integer(cff.top_dict, CFF_CHAR_STRINGS, &start) &&
        start > 0 && cff_index_parse(table, (size_t)start, &glyphs))
        return (struct span){table.data + glyphs.start, glyphs.end - glyphs.start};
    return (struct span){0};
}

static bool share_postscript_name(struct face *a, struct face *b)
{
    struct name_pattern pattern = name_pattern_of_id(NAME_ID_POSTSCRIPT);
    struct buffer first = {0}, second = {0};
    bool shared = face_name_text(a, pattern, &first, NULL) == LOOKUP_FOUND &&
                  face_name_text(b, pattern, &second, NULL) == LOOKUP_FOUND &&
                  span_equal(buffer_span(&first), buffer_span(&second));
    buffer_free(&first);
    buffer_free(&second);
    return shared;
}

/* A build that runs again keeps the name, and a user who tries another name keeps the outlines. */
static bool may_be_earlier_result(struct font *found, struct font *font)
{
    struct face *old = font_face(found, 0), *edited = font_face(font, 0);
    /* A font's TTF and OTF have one name, and neither is made from the other. */
    if (face_has_table(old, TAG_GLYF) != face_has_table(edited, TAG_GLYF))
        return false;
    if (share_postscript_name(old, edited) || share_postscript_name(old, face_as_opened(edited)))
        return true;
    struct span outlines = outlines_of(old);
    return outlines.size && span_equal(outlines, outlines_of(face_as_opened(edited)));
}

static bool share_folder(const char *a, const char *b)
{
    struct buffer first = {0}, second = {0};
    struct file_status one, other;
    path_folder(a, &first);
    path_folder(b, &second);
    /* Where it cannot be told, it is safer to look at the font. */
    bool shared = !system_status_at(buffer_string(&first), true, &one) ||
                  !system_status_at(buffer_string(&second), true, &other) ||
                  is_same_file(&one, &other);
    buffer_free(&first);
    buffer_free(&second);
    return shared;
}

/* `-o *.ttf`, a slip for -i, names one of the user's fonts as the output of its neighbour. */
static bool check_occupant(const char *path, struct font *font, struct report *report)
{
    const struct source_file *input = source_file(font_source(font));
    struct file_status status;
    if (!system_status_at(path, true, &status) || status.kind != PATH_FILE || status.size == 0 ||
        (input && is_same_file(&input->version, &status)) || path_descriptor(path) >= 0)
        return true;
    struct font *found;
    struct report attempt = {0};
    if (!font_open_path(&found, path, &attempt))
        return attempt_finish(&attempt, report) &&
               report_error(report, "output-collision",
                            "the output would replace %s, which is no font; give it another name, "
                            "or add --force",
                            path);
    bool is_neighbour = input && input->path && share_folder(path, input->path);
    bool ok = !is_neighbour || may_be_earlier_result(found, font) ||
              report_error(report, "output-collision",
                           "the output would replace %s, which is another font; use -i to edit "
                           "fonts in place, give the output another name, or add --force",
                           path);
    font_close(found);
    report_free(&attempt);
    return ok;
}

bool output_suits_font(const char *path, struct font *font, struct report *report)
{
    return check_extension(path, font, report) && check_occupant(path, font, report);
}
