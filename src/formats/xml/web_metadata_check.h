#ifndef OTMETA_FORMATS_WEB_METADATA_CHECK_H
#define OTMETA_FORMATS_WEB_METADATA_CHECK_H

#include "base/report.h"

/* Refuses UTF-8 text that is not well-formed XML, and warns of XML that viewers will pass over. */
bool web_metadata_check(struct span text, struct report *report);

#endif
