/* The bits that code reasons about, as masks. The rows name every bit. */
#ifndef OTMETA_TABLES_FLAGS_H
#define OTMETA_TABLES_FLAGS_H

enum {
    MAC_STYLE_BOLD = 1 << 0,
    MAC_STYLE_ITALIC = 1 << 1,
    MAC_STYLE_LINK = MAC_STYLE_BOLD | MAC_STYLE_ITALIC,
    MAC_STYLE_CONDENSED = 1 << 5,
    MAC_STYLE_EXTENDED = 1 << 6
};

enum {
    SELECTION_ITALIC = 1 << 0,
    SELECTION_BOLD = 1 << 5,
    SELECTION_REGULAR = 1 << 6,
    SELECTION_LINK = SELECTION_ITALIC | SELECTION_BOLD | SELECTION_REGULAR,
    SELECTION_USE_TYPO_METRICS = 1 << 7,
    SELECTION_WWS = 1 << 8,
    SELECTION_OBLIQUE = 1 << 9
};

enum {
    EMBEDDING_RESTRICTED = 1 << 1,
    EMBEDDING_PREVIEW_PRINT = 1 << 2,
    EMBEDDING_EDITABLE = 1 << 3,
    EMBEDDING_LEVELS = EMBEDDING_RESTRICTED | EMBEDDING_PREVIEW_PRINT | EMBEDDING_EDITABLE,
    EMBEDDING_NO_SUBSETTING = 1 << 8,
    EMBEDDING_BITMAPS_ONLY = 1 << 9
};

/* The one level that counts where several are set: the least restrictive. */
static inline unsigned embedding_level(unsigned fs_type)
{
    if (fs_type & EMBEDDING_EDITABLE)
        return EMBEDDING_EDITABLE;
    return fs_type & EMBEDDING_PREVIEW_PRINT ? EMBEDDING_PREVIEW_PRINT
                                             : fs_type & EMBEDDING_RESTRICTED;
}

enum {
    HEAD_MAGIC_NUMBER = 0x5F0F3CF5,
    MAXP_ZONES_OFFSET = 14
};

enum post_version {
    POST_VERSION_2 = 0x20000,
    POST_VERSION_2_5 = 0x25000,
    POST_VERSION_3 = 0x30000, /* no glyph names */
    POST_VERSION_4 = 0x40000
};

#endif
