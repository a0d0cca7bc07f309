/* Where a rename leaves the old name: in a trademark, say, which is not ours to reword. */
#ifndef OTMETA_EDITS_RENAME_LEFTOVERS_H
#define OTMETA_EDITS_RENAME_LEFTOVERS_H

#include "edits/renamer.h"

/* Lists the places in a notice. */
bool rename_list_leftovers(struct renamer *renamer);

#endif
