/* Renaming as a job for many fonts at once. */
#ifndef OTMETA_JOBS_RENAME_H
#define OTMETA_JOBS_RENAME_H

#include "edits/rename.h"
#include "family/roster.h"

/* Refuses to give several families one name, and a `from` that none of them has. */
bool rename_check_families(const struct rename *rename, const struct roster *roster,
                           struct report *report);

#endif
