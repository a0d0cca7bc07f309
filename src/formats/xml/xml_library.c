#include "formats/xml/xml_library.h"

#ifdef LAZY_LIBXML2

#include <dlfcn.h>

/* ISO C has no cast from an object pointer to a function pointer. */
static bool find(void *handle, const char *name, void *function)
{
    void *address = dlsym(handle, name);
    memcpy(function, (const void *)&address, sizeof address);
    return address != NULL;
}

#define TAKE(name) find(handle, #name, (void *)&library->name)

#else

#define TAKE(name) (library->name = (name), true)

#endif

bool xml_library_load(struct xml_library *library, struct report *report)
{
#ifdef LAZY_LIBXML2
    void *handle = dlopen(LAZY_LIBXML2, RTLD_LAZY | RTLD_LOCAL);
    if (!handle)
        return report_error(report, "io-error", "reading XML needs libxml2: %s; install it",
                            dlerror());
#endif
    return (TAKE(xmlInitParser) && TAKE(xmlCreateIOParserCtxt) && TAKE(xmlCtxtUseOptions) &&
            TAKE(xmlParseDocument) && TAKE(xmlSAX2GetLineNumber) && TAKE(xmlStopParser) &&
            TAKE(xmlFreeParserCtxt)) ||
           report_error(report, "io-error",
                        "the installed libxml2 lacks its SAX parser; install a whole one");
}
