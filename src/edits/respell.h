/* What each kind of name becomes when its family is renamed. Where a name mentions the old family,
 * only the mention changes; where it does not, it is built anew from the family and the style. */
#ifndef OTMETA_EDITS_RESPELL_H
#define OTMETA_EDITS_RESPELL_H

#include "base/buffer.h"

struct spellings {
    struct span family;
    struct span local;           /* the old family in the language of the name at hand, or empty */
    struct span compact;         /* the family as a PostScript name spells it */
    struct span postscript_name; /* name 6 */
};

struct respelling {
    struct spellings old, new;
    struct span style; /* name 17, else name 2 */
};

/* Each of these changes `name`, which none of the spans may point into. */

/* A family or full name. One built anew has those words of `style` that are not in `omitted`. */
void respell_display_name(const struct respelling *respelling, struct span style,
                          struct span omitted, struct buffer *name);
/* The result is legal. False where the family had to be cut short for that. */
bool respell_postscript_name(const struct respelling *respelling, struct span style,
                             struct buffer *name);
void respell_variations_prefix(const struct respelling *respelling, bool is_italic,
                               struct buffer *name);
void respell_unique_id(const struct respelling *respelling, struct buffer *name);

#endif
