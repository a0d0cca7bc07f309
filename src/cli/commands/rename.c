#include "cli/batch/batch.h"

static enum exit_code run_rename(struct invocation *invocation)
{
    struct rename *rename = &invocation->request.rename;
    const char *word = rename->suffix ? rename->suffix : rename->style;
    bool takes_name = !rename->suffix && !rename->keeps_family;
    /* `rename *.ttf`, with the name forgotten, must not name a family after its first file. */
    if (takes_name &&
        (invocation->operand_count == 0 || has_font_extension(invocation->operands[0])))
        return usage_error(invocation, "give the new family name before the fonts");
    if (word && has_font_extension(word))
        return usage_error(invocation, "give the %s before the fonts",
                           rename->suffix ? "suffix" : "style");
    if (takes_name)
        rename->family = invocation->operands[0];
    return edit_fonts(invocation, paths_after(invocation, takes_name), &rename_job);
}

const struct command rename_command = {
    .name = "rename",
    .operands = "NEW-FAMILY PATH...",
    .summary = "Rename a family, or mend its style names",
    .description =
        "Changes every name that is built from the family's, on every platform and in every "
        "language: the family, full, PostScript and unique names, those of a variable font's "
        "instances, and those in the CFF table. Copyright, trademark and licence text is left "
        "alone, and a warning lists where the old name remains.\n\n"
        "With a style it also links Regular, Bold, Italic and Bold Italic as applications expect, "
        "and sets the style bits and the weight and width classes. A face that is sound is left "
        "alone. A family is not written if a face's style cannot be told, or two faces would get "
        "one name.\n\n"
        "Among several families, --from picks one. With a style, related ones are gathered, unless "
        "--keep-family is given.",
    .examples = "otmeta rename 'New Sans' -d out fonts/\n"
                "otmeta rename Sample --style auto -n fonts/\n"
                "otmeta rename Sample --style 'Condensed Light' -i Font.ttf\n"
                "otmeta rename --suffix Trial -d trial --file-name '{name.6}' fonts/\n"
                "otmeta rename --keep-family --style auto -n fonts/\n"
                "otmeta rename --from 'Old*' New -n fonts/",
    .taker = FOR_RENAME,
    .run = run_rename,
};
