/* What `otmeta family` prints. */
#ifndef OTMETA_FORMATS_REPORTS_FAMILY_REPORT_H
#define OTMETA_FORMATS_REPORTS_FAMILY_REPORT_H

#include "family/shown.h"

/* For a finished roster with PART_HEADERS and PART_NAMES. */
bool families_format_text(const struct roster *roster, struct buffer *out, struct report *report);
bool families_format_json(const struct roster *roster, struct buffer *out, struct report *report);

#endif
