/* The functions of libxml2 that otmeta calls.
 *
 * Loading it, with the ICU and C++ libraries behind it, takes longer than editing a font. So the
 * command is built with LAZY_LIBXML2, its soname, and loads it only when there is XML to read. */
#ifndef OTMETA_FORMATS_XML_LIBRARY_H
#define OTMETA_FORMATS_XML_LIBRARY_H

#include "base/report.h"

#include <libxml/SAX2.h>
#include <libxml/parser.h>

struct xml_library {
    void (*xmlInitParser)(void);
    xmlParserCtxtPtr (*xmlCreateIOParserCtxt)(xmlSAXHandlerPtr, void *, xmlInputReadCallback,
                                              xmlInputCloseCallback, void *, xmlCharEncoding);
    int (*xmlCtxtUseOptions)(xmlParserCtxtPtr, int);
    int (*xmlParseDocument)(xmlParserCtxtPtr);
    int (*xmlSAX2GetLineNumber)(void *);
    void (*xmlStopParser)(xmlParserCtxtPtr);
    void (*xmlFreeParserCtxt)(xmlParserCtxtPtr);
    /* Where this thread keeps its handler of errors that belong to no parser. */
    xmlStructuredErrorFunc *(*error_handler)(void);
    void **(*error_context)(void);
};

/* The library stays loaded until the process ends. */
bool xml_library_load(struct xml_library *library, struct report *report);

#endif
