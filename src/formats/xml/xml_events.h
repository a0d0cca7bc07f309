/* An XML file as a stream of elements and text, so that memory stays flat over any size. No entity,
 * DTD or other file is ever loaded. */
#ifndef OTMETA_FORMATS_XML_EVENTS_H
#define OTMETA_FORMATS_XML_EVENTS_H

#include "base/source.h"

enum {
    XML_LONGEST_TEXT = 32 << 20
};

struct xml_attribute {
    struct span name; /* without a prefix */
    struct span value;
};

struct xml_element {
    struct span name;
    const struct xml_attribute *attributes;
    size_t attribute_count;
};

/* The value of the attribute with this name in any letter case; no data where there is none. */
struct span xml_element_attribute(const struct xml_element *element, const char *name);

enum xml_step {
    XML_STEP_ENTER,
    XML_STEP_SKIP, /* nothing more is heard of the element, its end included */
    XML_STEP_STOP
};

/* During each call the report's line is the present one. `text` and `end` return false to stop. */
struct xml_handler {
    enum xml_step (*start)(void *context, const struct xml_element *element);
    bool (*text)(void *context, struct span text);
    bool (*end)(void *context);
    void *context;
};

/* False where the file is not well-formed or the handler stopped. `report` is not NULL. */
bool xml_events_read(struct source *source, const struct xml_handler *handler,
                     struct report *report);

#endif
