#include "formats/xml/xml_library.h"

#include "system/process.h"
#include "system/services.h"

#ifdef LAZY_LIBXML2
#define TAKE_AS(member, name) system_load(LAZY_LIBXML2, #name, (void *)&library->member)
#else
#define TAKE_AS(member, name) (library->member = (name), (const char *)NULL)
#endif
#define TAKE(name) TAKE_AS(name, name)

bool xml_library_load(struct xml_library *library, struct report *report)
{
    const char *cause = TAKE(xmlInitParser);
    cause = cause ? cause : TAKE(xmlCreateIOParserCtxt);
    cause = cause ? cause : TAKE(xmlCtxtUseOptions);
    cause = cause ? cause : TAKE(xmlParseDocument);
    cause = cause ? cause : TAKE(xmlSAX2GetLineNumber);
    cause = cause ? cause : TAKE(xmlStopParser);
    cause = cause ? cause : TAKE(xmlFreeParserCtxt);
    cause = cause ? cause : TAKE_AS(error_handler, __xmlStructuredError);
    cause = cause ? cause : TAKE_AS(error_context, __xmlStructuredErrorContext);
    if (!cause)
        system_set_up(library->xmlInitParser);
    return !cause ||
           report_error(report, "io-error", "reading XML needs libxml2: %s; install it", cause);
}
