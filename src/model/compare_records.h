/* How two faces differ in a table of records. */
#ifndef OTMETA_MODEL_COMPARE_RECORDS_H
#define OTMETA_MODEL_COMPARE_RECORDS_H

#include "model/compare.h"

/* Visits a DIFFERENCE_RECORD for each value, record or order that differs, and tells in `differs`
 * whether there was one. An absent table has no records, and a damaged one is not compared. */
bool faces_compare_records(struct face *old, struct face *new, const struct table *table,
                           difference_visitor *visit, void *context, bool *differs,
                           struct report *report);

#endif
