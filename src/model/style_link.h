/* The four styles that applications link under one family name. */
#ifndef OTMETA_MODEL_STYLE_LINK_H
#define OTMETA_MODEL_STYLE_LINK_H

#include "model/font.h"

enum style {
    STYLE_NONE,
    STYLE_REGULAR,
    STYLE_BOLD,
    STYLE_ITALIC,
    STYLE_BOLD_ITALIC
};

enum style style_of(bool bold, bool italic);
enum style style_of_selection(int64_t fs_selection);
enum style style_of_mac_style(int64_t mac_style);
bool style_is_bold(enum style style);
bool style_is_italic(enum style style);
/* What MAC_STYLE_LINK and SELECTION_LINK hold. */
struct style_bits {
    uint32_t mac_style, selection;
};

struct style_bits style_bits(enum style style);
/* `bold-italic`, for the command line; `Bold Italic`, for name 2. */
const char *style_word(enum style style);
const char *style_subfamily(enum style style);
/* Reads either spelling; STYLE_NONE for other text. */
enum style style_named(struct span text);

/* What fsSelection says, else macStyle; STYLE_NONE where the face has neither. */
enum style face_style(struct face *face);

#endif
