/* What dump.c gathers from a font, and the two writers that spell it out. */
#ifndef OTMETA_FORMATS_DUMP_WRITERS_H
#define OTMETA_FORMATS_DUMP_WRITERS_H

#include "model/name_uses.h"
#include "tables/name.h"

struct dumped_table {
    uint32_t tag; /* as stored: bhed stays bhed */
    const struct table *rows;
    struct span bytes;
    struct record header; /* of a table of records */
};

struct dumped_face {
    const char *source; /* see face_source_name */
    size_t index;
    struct dumped_table *tables;
    size_t table_count;
    struct name_table names;
    struct name_uses uses;
};

struct dumped_font {
    bool records_faces; /* each face says which of a collection it is */
    bool as_collection;
    struct dumped_face *faces;
    size_t face_count;
};

void xml_dump_write(const struct dumped_font *font, struct buffer *out);
void json_dump_write(const struct dumped_font *font, struct buffer *out);

/* Appends what a dump's `source` says of the face: its PostScript name, made printable, or nothing.
 */
void face_source_name(struct face *face, struct buffer *out);

#endif
