/* OS/2's claims of which scripts and code pages a face covers. */
#ifndef OTMETA_MEASURE_COVERAGE_H
#define OTMETA_MEASURE_COVERAGE_H

#include "measure/characters.h"

enum {
    CODE_PAGE_LATIN_1 = 0,
    CODE_PAGE_SYMBOL = 31
};

/* ulUnicodeRange1 to 4, for a `word` of 0 to 3. One character earns a block its bit. */
uint32_t coverage_unicode_ranges(const struct characters *characters, unsigned word);
/* ulCodePageRange1 in the low half, and ulCodePageRange2 in the high. */
uint64_t coverage_code_pages(const struct characters *characters);

#endif
