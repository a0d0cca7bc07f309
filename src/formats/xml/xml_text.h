/* XML output, indented as TTX indents it. */
#ifndef OTMETA_FORMATS_XML_TEXT_H
#define OTMETA_FORMATS_XML_TEXT_H

#include "base/buffer.h"

/* Start with `{.out = …}`. */
struct xml_writer {
    struct buffer *out;
    unsigned depth;
};

void xml_put_declaration(struct xml_writer *writer);

/* Writes `<name`. Attributes follow, and then one of the three calls below them. */
void xml_begin(struct xml_writer *writer, const char *name);
void xml_put_attribute(struct xml_writer *writer, const char *name, struct span text);
void xml_put_number(struct xml_writer *writer, const char *name, int64_t number);
/* Ends an empty element. `remark`, unless empty, follows it as a comment. */
void xml_end_empty(struct xml_writer *writer, struct span remark);
/* Ends the element with text in it: as it is, or else on a line of its own. */
void xml_end_with_text(struct xml_writer *writer, const char *name, struct span text,
                       bool as_it_is);
/* The same, choosing the form that keeps white space at the ends of the text. */
void xml_end_with_exact_text(struct xml_writer *writer, const char *name, struct span text);
void xml_open(struct xml_writer *writer);

void xml_close(struct xml_writer *writer, const char *name);
void xml_put_hex_lines(struct xml_writer *writer, struct span bytes);
void xml_put_comment(struct xml_writer *writer, struct span text);

/* Any text, made fit to stand inside a comment. */
void xml_append_comment_text(struct buffer *out, struct span text);

#endif
