/* A public patch is up to four jobs, which run one after another as four commands would. */
#ifndef OTMETA_API_APPLY_H
#define OTMETA_API_APPLY_H

#include "api/handles.h"

/* False for a patch that holds only options of how to edit, check or save. */
bool asks_for_edits(const otmeta_patch *patch);

#endif
