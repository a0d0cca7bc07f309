#include "formats/xml/xml_events.h"

#include "base/text.h"
#include "formats/text_input.h"
#include "formats/xml/xml_library.h"

enum {
    MOST_ATTRIBUTES = 16,
    MOST_PENDING_EQUALS = 16384,
    /* How libxml2 lays out the pointers of one attribute. */
    ATTRIBUTE_NAME = 0,
    ATTRIBUTE_VALUE = 3,
    ATTRIBUTE_VALUE_END = 4,
    ATTRIBUTE_POINTERS = 5
};

/* libxml2 2.12 made the error const. */
#if LIBXML_VERSION >= 21200
typedef const xmlError parser_error;
#else
typedef xmlError parser_error;
#endif

struct stream {
    const struct xml_handler *handler;
    struct report *report;
    struct source *source;
    uint64_t offset;
    struct xml_library libxml2;
    xmlParserCtxtPtr parser;
    bool has_begun, has_stopped;
    unsigned lines_before; /* of white space, which may not precede a declaration */
    unsigned depth;
    unsigned skipped_depth;              /* of the element being skipped, or 0 */
    size_t pending_size, pending_equals; /* read since the last event */
    struct buffer values;
};

struct span xml_element_attribute(const struct xml_element *element, const char *name)
{
    for (size_t i = 0; i < element->attribute_count; i++)
        if (text_equals_any_case(element->attributes[i].name, name))
            return element->attributes[i].value;
    return (struct span){0};
}

static void stop(struct stream *stream)
{
    stream->has_stopped = true;
    stream->libxml2.xmlStopParser(stream->parser);
}

/* Returns whether the handler is to hear of the event. */
static bool note_event(struct stream *stream)
{
    stream->pending_size = stream->pending_equals = 0;
    stream->report->place.line =
        stream->lines_before + (unsigned)stream->libxml2.xmlSAX2GetLineNumber(stream->parser);
    return !stream->has_stopped && !stream->skipped_depth;
}

/* With entities off, libxml2 hands over an attribute's `&` as `&#38;`. */
static void append_attribute_value(struct buffer *out, const xmlChar *at, const xmlChar *end)
{
    static const char ampersand[] = "&#38;";
    while (at < end) {
        buffer_append_u8(out, *at);
        bool is_ampersand =
            text_starts_in_any_case((struct span){at, (size_t)(end - at)}, ampersand);
        at += is_ampersand ? strlen(ampersand) : 1;
    }
}

static enum xml_step deliver_start(struct stream *stream, const xmlChar *name, size_t count,
                                   const xmlChar **pointers)
{
    struct xml_attribute attributes[MOST_ATTRIBUTES];
    if (count > MOST_ATTRIBUTES) {
        report_error(stream->report, "patch-too-large", "<%s> has more than %d attributes", name,
                     MOST_ATTRIBUTES);
        return XML_STEP_STOP;
    }
    buffer_truncate(&stream->values, 0);
    for (size_t i = 0; i < count; i++, pointers += ATTRIBUTE_POINTERS) {
        size_t start = stream->values.size;
        append_attribute_value(&stream->values, pointers[ATTRIBUTE_VALUE],
                               pointers[ATTRIBUTE_VALUE_END]);
        attributes[i].name = span_of_string((const char *)pointers[ATTRIBUTE_NAME]);
        attributes[i].value.size = stream->values.size - start;
    }
    if (stream->values.failed) {
        report_no_memory(stream->report);
        return XML_STEP_STOP;
    }
    const uint8_t *at = (const uint8_t *)buffer_string(&stream->values);
    for (size_t i = 0; i < count; at += attributes[i++].value.size)
        attributes[i].value.data = at;
    struct xml_element element = {span_of_string((const char *)name), attributes, count};
    return stream->handler->start(stream->handler->context, &element);
}

static void on_start(void *context, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                     int namespace_count, const xmlChar **namespaces, int attribute_count,
                     int defaulted_count, const xmlChar **attributes)
{
    (void)prefix, (void)uri, (void)namespace_count, (void)namespaces, (void)defaulted_count;
    struct stream *stream = context;
    bool is_wanted = note_event(stream);
    enum xml_step step = XML_STEP_ENTER;
    if (++stream->depth > PATCH_NESTING_LIMIT) {
        report_error(
            stream->report, "patch-too-large",
            "elements are nested more than %d deep; dump only the tables that otmeta edits",
            PATCH_NESTING_LIMIT);
        step = XML_STEP_STOP;
    } else if (is_wanted) {
        step = deliver_start(stream, name, (size_t)attribute_count, attributes);
    }
    if (step == XML_STEP_SKIP)
        stream->skipped_depth = stream->depth;
    else if (step == XML_STEP_STOP)
        stop(stream);
}

static void on_end(void *context, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri)
{
    (void)name, (void)prefix, (void)uri;
    struct stream *stream = context;
    if (note_event(stream) && !stream->handler->end(stream->handler->context))
        stop(stream);
    if (stream->skipped_depth == stream->depth--)
        stream->skipped_depth = 0;
}

static void on_text(void *context, const xmlChar *text, int size)
{
    struct stream *stream = context;
    if (note_event(stream) &&
        !stream->handler->text(stream->handler->context, (struct span){text, (size_t)size}))
        stop(stream);
}

static void on_comment(void *context, const xmlChar *text)
{
    (void)text;
    note_event(context);
}

/* Called before anything in the DOCTYPE is read, so no entity is ever declared. */
static void on_doctype(void *context, const xmlChar *name, const xmlChar *public_id,
                       const xmlChar *system_id)
{
    (void)name, (void)public_id, (void)system_id;
    struct stream *stream = context;
    note_event(stream);
    report_error(stream->report, "xml-doctype",
                 "otmeta reads no DTD and expands no entity; delete the DOCTYPE");
    stop(stream);
}

static const char *advice_for(const parser_error *error)
{
    if (error->message && strstr(error->message, "attribute name"))
        return "; each tag ends with > or />, and OS/2 is written OS_2";
    switch (error->code) {
    case XML_ERR_NAME_REQUIRED:
    case XML_ERR_ENTITYREF_SEMICOL_MISSING:
    case XML_ERR_UNDECLARED_ENTITY:
        return "; in text, write & as &amp; and < as &lt;, and other characters as they are";
    case XML_ERR_INVALID_CHAR:
        return "; XML cannot carry this character, but the hex of 'otmeta dump' can";
    case XML_ERR_ATTRIBUTE_NOT_STARTED:
        return "; a value stands between straight quotes";
    default:
        return "";
    }
}

static bool is_about_encoding(const parser_error *error)
{
    return error->domain == XML_FROM_I18N || error->code == XML_ERR_UNSUPPORTED_ENCODING ||
           error->code == XML_ERR_INVALID_ENCODING ||
           (error->message && strstr(error->message, "UTF-8"));
}

static void on_error(void *context, parser_error *error)
{
    struct stream *stream = context;
    if (error->level < XML_ERR_ERROR || stream->has_stopped)
        return;
    stream->has_stopped = true;
    stream->report->place.line = stream->lines_before + (unsigned)error->line;
    struct span message = span_of_string(error->message ? error->message : "");
    message = text_split(&message, '\n');
    if (error->code == XML_ERR_NO_MEMORY)
        report_no_memory(stream->report);
    else if (is_about_encoding(error))
        report_error(stream->report, "text-encoding",
                     "this cannot be read in the encoding that the XML declares; " ENCODING_ADVICE);
    else
        report_error(stream->report, "bad-xml", "the XML is not well-formed: %.*s%s",
                     (int)message.size, message.data, advice_for(error));
}

static struct span skip_preamble(struct stream *stream, struct span text)
{
    size_t at = 0;
    for (; at < text.size && ascii_is_space(text.data[at]); at++)
        stream->lines_before += text.data[at] == '\n';
    stream->has_begun = at < text.size;
    return span_from(text, at);
}

/* libxml2 holds a tag, comment or CDATA section whole, and compares a tag's attributes pairwise. */
static bool check_pending(struct stream *stream, struct span text)
{
    size_t tag_start = text.size;
    while (tag_start > 0 && text.data[tag_start - 1] != '<')
        tag_start--;
    if (tag_start > 0)
        stream->pending_equals = 0;
    for (size_t i = tag_start; i < text.size; i++)
        stream->pending_equals += text.data[i] == '=';
    stream->pending_size += text.size;
    if (stream->pending_equals > MOST_PENDING_EQUALS)
        return report_error(stream->report, "patch-too-large", "a tag has too many attributes");
    return stream->pending_size <= XML_LONGEST_TEXT ||
           report_error(stream->report, "patch-too-large",
                        "a tag or comment after this line is longer than %d MiB; is it closed?",
                        XML_LONGEST_TEXT >> 20);
}

/* A failure looks like the end of the file to libxml2, which would otherwise print a message. */
static int on_read(void *context, char *room, int room_size)
{
    struct stream *stream = context;
    struct span text = {0};
    while (!text.size) {
        uint64_t left = source_size(stream->source) - stream->offset;
        text = (struct span){(uint8_t *)room,
                             left < (uint64_t)room_size ? (size_t)left : (size_t)room_size};
        if (stream->has_stopped || !text.size)
            return 0;
        if (!source_read(stream->source, stream->offset, room, text.size, stream->report) ||
            !check_pending(stream, text)) {
            stream->has_stopped = true;
            return 0;
        }
        stream->offset += text.size;
        if (!stream->has_begun)
            text = skip_preamble(stream, text);
    }
    memmove(room, text.data, text.size);
    return (int)text.size;
}

static bool take_utf8_mark(struct stream *stream)
{
    char start[sizeof UTF8_MARK] = "";
    if (source_size(stream->source) >= strlen(UTF8_MARK) &&
        !source_read(stream->source, 0, start, strlen(UTF8_MARK), stream->report))
        return false;
    stream->offset = strcmp(start, UTF8_MARK) == 0 ? strlen(UTF8_MARK) : 0;
    return true;
}

static bool parse(struct stream *stream)
{
    xmlSAXHandler callbacks = {
        .initialized = XML_SAX2_MAGIC,
        .startElementNs = on_start,
        .endElementNs = on_end,
        .characters = on_text,
        .ignorableWhitespace = on_text,
        .cdataBlock = on_text,
        .comment = on_comment,
        .internalSubset = on_doctype,
        .serror = on_error,
    };
    /* A mark outranks the declaration, which editors leave when they change the encoding. */
    int encoding_option = stream->offset ? XML_PARSE_IGNORE_ENC : 0;
    stream->parser = stream->libxml2.xmlCreateIOParserCtxt(&callbacks, stream, on_read, NULL,
                                                           stream, XML_CHAR_ENCODING_NONE);
    if (!stream->parser)
        return report_no_memory(stream->report);
    /* Our own limits stand in for libxml2's, which the SVG table of an emoji font can pass. */
    stream->libxml2.xmlCtxtUseOptions(stream->parser,
                                      XML_PARSE_NONET | XML_PARSE_HUGE | encoding_option);
    /* libxml2 would print the errors of its converters, unless the thread has a handler. */
    xmlStructuredErrorFunc outer_handler = *stream->libxml2.error_handler();
    void *outer_context = *stream->libxml2.error_context();
    *stream->libxml2.error_handler() = on_error;
    *stream->libxml2.error_context() = stream;
    /* A failure that libxml2 does not announce must not pass for a shorter file. */
    if (stream->libxml2.xmlParseDocument(stream->parser) != 0 && !stream->has_stopped)
        stream->has_stopped = !report_error(stream->report, "bad-xml", "the XML cannot be read");
    *stream->libxml2.error_handler() = outer_handler;
    *stream->libxml2.error_context() = outer_context;
    stream->libxml2.xmlFreeParserCtxt(stream->parser);
    return !stream->has_stopped;
}

bool xml_events_read(struct source *source, const struct xml_handler *handler,
                     struct report *report)
{
    struct stream stream = {.handler = handler, .report = report, .source = source};
    struct place old = report->place;
    bool ok =
        xml_library_load(&stream.libxml2, report) && take_utf8_mark(&stream) && parse(&stream);
    report_restore(report, old);
    buffer_free(&stream.values);
    return ok;
}
