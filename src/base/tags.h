/* The tag of every table that the code names. */
#ifndef OTMETA_BASE_TAGS_H
#define OTMETA_BASE_TAGS_H

#include "base/bytes.h"

/* The first four bytes of an sfnt. */
#define FLAVOR_TRUETYPE 0x00010000U
#define FLAVOR_CFF TAG('O', 'T', 'T', 'O')
#define FLAVOR_APPLE TAG('t', 'r', 'u', 'e')
#define FLAVOR_COLLECTION TAG('t', 't', 'c', 'f')

#define TAG_AVAR TAG('a', 'v', 'a', 'r')
#define TAG_BDAT TAG('b', 'd', 'a', 't')
#define TAG_BHED TAG('b', 'h', 'e', 'd')
#define TAG_BLOC TAG('b', 'l', 'o', 'c')
#define TAG_CBDT TAG('C', 'B', 'D', 'T')
#define TAG_CBLC TAG('C', 'B', 'L', 'C')
#define TAG_CFF TAG('C', 'F', 'F', ' ')
#define TAG_CFF2 TAG('C', 'F', 'F', '2')
#define TAG_CMAP TAG('c', 'm', 'a', 'p')
#define TAG_COLR TAG('C', 'O', 'L', 'R')
#define TAG_CPAL TAG('C', 'P', 'A', 'L')
#define TAG_CVAR TAG('c', 'v', 'a', 'r')
#define TAG_DSIG TAG('D', 'S', 'I', 'G')
#define TAG_EBDT TAG('E', 'B', 'D', 'T')
#define TAG_EBLC TAG('E', 'B', 'L', 'C')
#define TAG_FEAT TAG('f', 'e', 'a', 't')
#define TAG_FFTM TAG('F', 'F', 'T', 'M')
#define TAG_FPGM TAG('f', 'p', 'g', 'm')
#define TAG_FVAR TAG('f', 'v', 'a', 'r')
#define TAG_GASP TAG('g', 'a', 's', 'p')
#define TAG_GDEF TAG('G', 'D', 'E', 'F')
#define TAG_GLYF TAG('g', 'l', 'y', 'f')
#define TAG_GPOS TAG('G', 'P', 'O', 'S')
#define TAG_GRAPHITE_FEAT TAG('F', 'e', 'a', 't')
#define TAG_GSUB TAG('G', 'S', 'U', 'B')
#define TAG_GVAR TAG('g', 'v', 'a', 'r')
#define TAG_HDMX TAG('h', 'd', 'm', 'x')
#define TAG_HEAD TAG('h', 'e', 'a', 'd')
#define TAG_HHEA TAG('h', 'h', 'e', 'a')
#define TAG_HMTX TAG('h', 'm', 't', 'x')
#define TAG_HVAR TAG('H', 'V', 'A', 'R')
#define TAG_LOCA TAG('l', 'o', 'c', 'a')
#define TAG_MAXP TAG('m', 'a', 'x', 'p')
#define TAG_META TAG('m', 'e', 't', 'a')
#define TAG_MVAR TAG('M', 'V', 'A', 'R')
#define TAG_NAME TAG('n', 'a', 'm', 'e')
#define TAG_OS2 TAG('O', 'S', '/', '2')
#define TAG_PCLT TAG('P', 'C', 'L', 'T')
#define TAG_POST TAG('p', 'o', 's', 't')
#define TAG_SBIX TAG('s', 'b', 'i', 'x')
#define TAG_STAT TAG('S', 'T', 'A', 'T')
#define TAG_SVG TAG('S', 'V', 'G', ' ')
#define TAG_TRAK TAG('t', 'r', 'a', 'k')
#define TAG_VARC TAG('V', 'A', 'R', 'C')
#define TAG_VDMX TAG('V', 'D', 'M', 'X')
#define TAG_VHEA TAG('v', 'h', 'e', 'a')
#define TAG_VMTX TAG('v', 'm', 't', 'x')
#define TAG_VVAR TAG('V', 'V', 'A', 'R')
#define TAG_ZAPF TAG('Z', 'a', 'p', 'f')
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
