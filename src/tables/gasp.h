/* The table that says at which sizes Windows hints and smooths a TrueType font. */
#ifndef OTMETA_TABLES_GASP_H
#define OTMETA_TABLES_GASP_H

#include "tables/field.h"

struct gasp {
    unsigned version;
    struct array_view ranges;
};

struct gasp_range {
    uint16_t max_ppem, behavior;
};

/* False, leaving `gasp` zeroed, where the table is too short for its ranges. */
bool gasp_parse(struct span bytes, struct gasp *gasp);
struct gasp_range gasp_range(const struct gasp *gasp, size_t index);

#endif
