/* Writes every name, bit and class that says which face of which family this is. */
#ifndef OTMETA_EDITS_RESTYLE_H
#define OTMETA_EDITS_RESTYLE_H

#include "edits/naming_plan.h"
#include "edits/renamer.h"

/* Adds the changes, and sets the respelling's new PostScript name, full name and weight. Those last
 * two stay unset where the face, and so its CFF, is right already. */
bool restyle(struct renamer *renamer, const struct naming_plan *plan, const struct naming *naming);

#endif
