/* A section's tables of records, being compared with one face. */
#ifndef OTMETA_FORMATS_RESOLVE_RECORDS_H
#define OTMETA_FORMATS_RESOLVE_RECORDS_H

#include "formats/resolution.h"

/* Adds to the patch each table that the face does not hold already. */
bool resolve_records(struct resolution *resolution);

#endif
