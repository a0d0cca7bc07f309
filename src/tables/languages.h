/* The languages of Windows' name records, by their BCP 47 tags. */
#ifndef OTMETA_TABLES_LANGUAGES_H
#define OTMETA_TABLES_LANGUAGES_H

#include "base/report.h"

/* Reads `ja`, `de-CH` or `zh-Hant`, in any letter case. */
bool language_parse(struct span tag, uint16_t *language, struct report *report);
/* A tag that language_parse reads as this language; empty where it has none. */
struct span language_tag(unsigned language);

#endif
