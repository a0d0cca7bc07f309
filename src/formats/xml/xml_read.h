/* Reading XML: dumps, patches and a web font's metadata. */
#ifndef OTMETA_FORMATS_XML_XML_READ_H
#define OTMETA_FORMATS_XML_XML_READ_H

#include "base/report.h"
#include "base/source.h"
#include "formats/patch/document.h"
#include "tables/name.h"
#include "tables/records.h"

/* Reads fontTools' TTX dialect as a patch. Reports each mistake and reads on. `path` is the file's,
 * or NULL. `report` is not NULL. */
void xml_patch_read(struct document *document, struct source *source, const char *path,
                    struct report *report);

/* Opens a part of a dump that `ttx -s` split by table. The file that `src` names must lie beneath
 * the folder of `index_path` once every link is followed. Appends its path to `path`, for messages.
 */
bool split_dump_open(struct source **source, const char *index_path, struct span src,
                     struct buffer *path, struct report *report);

/* The date that fontTools' `ttx` prints for a stored one, which it may not print exactly. */
int64_t ttx_printed_date(int64_t date);
/* Whether `text` is what `ttx` prints for the record. A failure shows in `scratch`. */
bool ttx_prints_name_as(const struct name_record *record, struct span text, struct buffer *scratch);
/* Makes a table of records what `ttx` prints of it. False when memory runs out. */
bool ttx_blur_records(struct record *record, struct arena *arena);

/* Refuses WOFF metadata, in UTF-8, that is not well-formed XML, and warns of XML that viewers will
 * pass over. */
bool web_metadata_check(struct span text, struct report *report);

/* Gives the new form of a text, or the text itself. It must last until the next call. */
typedef struct span text_editor(struct span text, void *context);
/* Appends the XML with `edit` applied to its texts and to its attributes, other than those that
 * steer a viewer. All that is not edited keeps its bytes. `words` gets the texts and comments that
 * result, without the markup between them and with single spaces. */
void web_metadata_edit(struct span xml, text_editor *edit, void *context, struct buffer *out,
                       struct buffer *words);

#endif
