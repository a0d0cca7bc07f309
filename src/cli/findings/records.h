/* Findings for programs to read: each one apart, in the order in which they were found. */
#ifndef OTMETA_CLI_RECORDS_H
#define OTMETA_CLI_RECORDS_H

#include "cli/findings/listing.h"

/* Both leave out what is hidden. */
void records_print_json(const struct listing *listing);
/* The workflow commands of GitHub Actions, which it shows as annotations. */
void records_print_github(const struct listing *listing);

#endif
