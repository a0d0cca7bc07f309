/* Reading fontTools' TTX dialect as a patch. */
#ifndef OTMETA_FORMATS_XML_PATCH_H
#define OTMETA_FORMATS_XML_PATCH_H

#include "formats/document.h"

/* Reports each mistake and reads on. `path` is the file's, or NULL. `report` is not NULL. */
void xml_patch_read(struct document *document, struct source *source, const char *path,
                    struct report *report);

#endif
