/* What each kind of name becomes when its family is renamed. Where a name mentions the old family,
 * only the mention changes; where it does not, it is built anew from the family and the style. */
#ifndef OTMETA_EDITS_RENAME_RESPELL_H
#define OTMETA_EDITS_RENAME_RESPELL_H

#include "base/buffer.h"

struct spellings {
    struct span family;
    struct span local;           /* the old family in the language of the name at hand, or empty */
    struct span compact;         /* the family as a PostScript name spells it */
    struct span postscript_name; /* name 6 */
    struct span prefix;          /* name 25, with which the instances' names begin */
    /* Only where the style is new too. */
    struct span full_name;
    int64_t weight_class;
};

struct respelling {
    struct spellings old, new;
    struct span style;      /* name 17, else name 2 */
    struct span suffix;     /* where the new family is the old with this word added; else empty */
    struct span kept_words; /* of style, with which the old family ends and so the new */
    struct span absorbed_words; /* of style, with which the new family ends */
    size_t longest;             /* of the PostScript name at hand */
    bool is_italic, is_variable;
};

static inline bool respelling_keeps_family(const struct respelling *respelling)
{
    return span_equal(respelling->old.family, respelling->new.family);
}

/* Each of these changes `name`, which none of the spans may point into. */

/* A name that is the family and no more. */
void respell_family(const struct respelling *respelling, struct buffer *name);
/* A family or full name. One built anew has those words of `style` that are not in `omitted`. */
void respell_display_name(const struct respelling *respelling, struct span style,
                          struct span omitted, struct buffer *name);
/* Name 1 or 21. What follows the family stays, so faces that shared the name still do. */
void respell_menu_name(const struct respelling *respelling, struct span style, struct span omitted,
                       struct buffer *name);
void respell_full_name(const struct respelling *respelling, struct span style, struct buffer *name);
/* The result is legal. False where the family had to be cut short for that. */
bool respell_postscript_name(const struct respelling *respelling, struct span style,
                             struct buffer *name);
/* Name 20, which is often name 6 and an encoding. */
bool respell_findfont_name(const struct respelling *respelling, struct span style,
                           struct buffer *name);
void respell_variations_prefix(const struct respelling *respelling, struct buffer *name);
void respell_unique_id(const struct respelling *respelling, struct buffer *name);

#endif
