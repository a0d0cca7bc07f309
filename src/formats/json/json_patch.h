/* Reading a JSON dump, or an object of FIELD and VALUE pairs, as a patch. */
#ifndef OTMETA_FORMATS_JSON_PATCH_H
#define OTMETA_FORMATS_JSON_PATCH_H

#include "formats/document.h"

/* Reports each mistake and reads on. `report` is not NULL. */
void json_patch_read(struct document *document, struct source *source, struct report *report);

#endif
