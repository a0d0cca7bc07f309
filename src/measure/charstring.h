/* The box of a CFF glyph, straight from its charstring: no outline is built, and fractions are
 * kept. https://adobe-type-tools.github.io/font-tech-notes/pdfs/5177.Type2.pdf */
#ifndef OTMETA_MEASURE_CHARSTRING_H
#define OTMETA_MEASURE_CHARSTRING_H

#include "base/bytes.h"
#include "measure/box.h"

/* Routine `i` is the bytes from `starts[i]` to `starts[i + 1]`. */
struct routines {
    size_t count;
    const uint32_t *starts;
    const uint8_t *bytes;
};

/* False for a charstring that is irregular, or that computes or borrows other glyphs. FreeType is
 * the judge of those. */
bool charstring_measure(struct span charstring, const struct routines *global,
                        const struct routines *local, struct glyph_ink *ink);

#endif
