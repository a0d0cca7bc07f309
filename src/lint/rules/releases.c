/* What `check --against` finds. lint/against.c makes these findings, from one comparison. */
#include "lint/rule.h"

#define SINCE_RELEASE(id, level) id, IN_EVERY_PROFILE(level), FIX_NEVER

const struct rule release_rules[] = {
    {SINCE_RELEASE("face-removed", LEVEL_ERROR),
     .summary = "Every face of the old release is there",
     .explanation = "Documents that use a missing face fall back to another font. A face may move "
                    "to another file or container, or become an instance of a variable font."},
    {SINCE_RELEASE("characters-removed", LEVEL_ERROR), .summary = "No character has gone",
     .explanation = "Text that uses one shows it in another font. Control characters do not "
                    "count, and the subsets of a face count together."},
    {SINCE_RELEASE("advances-change", LEVEL_ERROR), .summary = "Characters keep their widths",
     .explanation = "Otherwise lines break elsewhere. Widths are scaled for the em, and are those "
                    "of a variable font's default. Outlines and kerning are not compared: "
                    "Diffenator does that."},
    {SINCE_RELEASE("line-moves", LEVEL_ERROR), .summary = "Line spacing stays on every platform",
     .explanation = "A line or a baseline that moves by more than 1% of the em reflows documents."},
    {SINCE_RELEASE("em-box-lost", LEVEL_ERROR), .summary = "A CJK font keeps its em box",
     .explanation = "Vertical text is placed by the typo ascender and descender."},
    {SINCE_RELEASE("clipping-grows", LEVEL_WARNING),
     .summary = "Windows cuts off no more than before",
     .explanation = "It clips whatever reaches beyond usWinAscent and usWinDescent."},
    {SINCE_RELEASE("postscript-name-changes", LEVEL_ERROR),
     .summary = "Faces and instances keep their PostScript names",
     .explanation = "Documents find a font by that name."},
    {SINCE_RELEASE("menu-changes", LEVEL_ERROR), .summary = "Menus list each face as before",
     .explanation = "Word and web pages find a font by its family and style, in any language."},
    {SINCE_RELEASE("translation-overwritten", LEVEL_ERROR), .summary = "Translated names stay",
     .explanation = "A document that was written in that language names the font by them."},
    {SINCE_RELEASE("link-lost", LEVEL_ERROR),
     .summary = "The Bold and Italic buttons reach the same faces",
     .explanation = "Otherwise bold and italic text is faked, and changes its width."},
    {SINCE_RELEASE("faces-collide", LEVEL_ERROR), .summary = "No two faces newly share a name",
     .explanation = "Only one of them can then be installed or chosen."},
    {SINCE_RELEASE("class-changes", LEVEL_WARNING), .summary = "Weight, width and slant stay",
     .explanation = "CSS and fontconfig choose a face by them."},
    {SINCE_RELEASE("label-changes", LEVEL_WARNING),
     .summary = "Axes, instances and features keep their names",
     .explanation = "Users know them by those words, and some documents store them."},
    {SINCE_RELEASE("embedding-changes", LEVEL_WARNING), .summary = "fsType permits the same",
     .explanation = "It decides whether a PDF or a Word document may hold the font."},
    {SINCE_RELEASE("revision-falls", LEVEL_ERROR), .summary = "The version does not go down",
     .explanation = "Installers keep the file with the higher version."},
    {SINCE_RELEASE("revision-stands", LEVEL_ERROR),
     .summary = "A font that changed has a new version",
     .explanation = "Otherwise installers and font managers cannot tell which file is newer. New "
                    "dates, a signature or another container alone are no change."},
    {NULL},
};
