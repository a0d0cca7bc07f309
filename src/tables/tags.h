/* Tags of the tables that otmeta edits, or that several of its parts look at. */
#ifndef OTMETA_TABLES_TAGS_H
#define OTMETA_TABLES_TAGS_H

#include "base/bytes.h"

#define TAG_BHED TAG('b', 'h', 'e', 'd')
#define TAG_CBDT TAG('C', 'B', 'D', 'T')
#define TAG_CFF TAG('C', 'F', 'F', ' ')
#define TAG_CFF2 TAG('C', 'F', 'F', '2')
#define TAG_DSIG TAG('D', 'S', 'I', 'G')
#define TAG_FFTM TAG('F', 'F', 'T', 'M')
#define TAG_FVAR TAG('f', 'v', 'a', 'r')
#define TAG_GASP TAG('g', 'a', 's', 'p')
#define TAG_GLYF TAG('g', 'l', 'y', 'f')
#define TAG_GPOS TAG('G', 'P', 'O', 'S')
#define TAG_GSUB TAG('G', 'S', 'U', 'B')
#define TAG_HDMX TAG('h', 'd', 'm', 'x')
#define TAG_HEAD TAG('h', 'e', 'a', 'd')
#define TAG_HHEA TAG('h', 'h', 'e', 'a')
#define TAG_HMTX TAG('h', 'm', 't', 'x')
#define TAG_META TAG('m', 'e', 't', 'a')
#define TAG_MVAR TAG('M', 'V', 'A', 'R')
#define TAG_NAME TAG('n', 'a', 'm', 'e')
#define TAG_OS2 TAG('O', 'S', '/', '2')
#define TAG_POST TAG('p', 'o', 's', 't')
#define TAG_STAT TAG('S', 'T', 'A', 'T')
#define TAG_VHEA TAG('v', 'h', 'e', 'a')
#define TAG_VMTX TAG('v', 'm', 't', 'x')
/* No table: it stands for the blocks of a WOFF or WOFF2 file. */
#define TAG_WOFF TAG('W', 'O', 'F', 'F')

/* The entries of meta that are text. */
#define TAG_DESIGN_LANGUAGES TAG('d', 'l', 'n', 'g')
#define TAG_SUPPORTED_LANGUAGES TAG('s', 'l', 'n', 'g')

static inline bool tag_is_printable(uint32_t tag)
{
    for (int shift = 0; shift < 32; shift += 8)
        if ((uint8_t)(tag >> shift) < ' ' || (uint8_t)(tag >> shift) > '~')
            return false;
    return true;
}

#endif
