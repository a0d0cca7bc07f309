#include "formats/xml/xml_library.h"

#include "system/process.h"

#ifdef LAZY_LIBXML2
#define TAKE(name) system_load(LAZY_LIBXML2, #name, (void *)&library->name)
#else
#define TAKE(name) (library->name = (name), (const char *)NULL)
#endif

bool xml_library_load(struct xml_library *library, struct report *report)
{
    const char *cause = TAKE(xmlInitParser);
    cause = cause ? cause : TAKE(xmlCreateIOParserCtxt);
    cause = cause ? cause : TAKE(xmlCtxtUseOptions);
    cause = cause ? cause : TAKE(xmlParseDocument);
    cause = cause ? cause : TAKE(xmlSAX2GetLineNumber);
    cause = cause ? cause : TAKE(xmlStopParser);
    cause = cause ? cause : TAKE(xmlFreeParserCtxt);
    return !cause ||
           report_error(report, "io-error", "reading XML needs libxml2: %s; install it", cause);
}
