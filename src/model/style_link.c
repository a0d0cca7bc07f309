#include "model/style_link.h"

#include "base/text.h"
#include "tables/flags.h"

static const struct {
    const char *word;
    const char *subfamily;
} spellings[] = {
    [STYLE_NONE] = {"", ""},
    [STYLE_REGULAR] = {"regular", "Regular"},
    [STYLE_BOLD] = {"bold", "Bold"},
    [STYLE_ITALIC] = {"italic", "Italic"},
    [STYLE_BOLD_ITALIC] = {"bold-italic", "Bold Italic"},
};

enum style style_of(bool bold, bool italic)
{
    if (bold)
        return italic ? STYLE_BOLD_ITALIC : STYLE_BOLD;
    return italic ? STYLE_ITALIC : STYLE_REGULAR;
}

bool style_is_bold(enum style style)
{
    return style == STYLE_BOLD || style == STYLE_BOLD_ITALIC;
}

bool style_is_italic(enum style style)
{
    return style == STYLE_ITALIC || style == STYLE_BOLD_ITALIC;
}

struct style_bits style_bits(enum style style)
{
    bool bold = style_is_bold(style), italic = style_is_italic(style);
    uint32_t selection = (bold ? SELECTION_BOLD : 0) | (italic ? SELECTION_ITALIC : 0);
    return (struct style_bits){(bold ? MAC_STYLE_BOLD : 0) | (italic ? MAC_STYLE_ITALIC : 0),
                               selection ? selection : SELECTION_REGULAR};
}

const char *style_word(enum style style)
{
    return spellings[style].word;
}

const char *style_subfamily(enum style style)
{
    return spellings[style].subfamily;
}

enum style style_named(struct span text)
{
    for (enum style style = STYLE_REGULAR; style <= STYLE_BOLD_ITALIC; style++)
        if (text_equals_loosely(text, spellings[style].word))
            return style;
    return STYLE_NONE;
}

enum style style_of_selection(int64_t fs_selection)
{
    return style_of(fs_selection & SELECTION_BOLD, fs_selection & SELECTION_ITALIC);
}

enum style style_of_mac_style(int64_t mac_style)
{
    return style_of(mac_style & MAC_STYLE_BOLD, mac_style & MAC_STYLE_ITALIC);
}

enum style face_style(struct face *face)
{
    int64_t bits;
    if (face_number(face, OS2_fsSelection, &bits))
        return style_of_selection(bits);
    return face_number(face, HEAD_macStyle, &bits) ? style_of_mac_style(bits) : STYLE_NONE;
}
