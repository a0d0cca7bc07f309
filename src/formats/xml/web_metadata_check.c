/* https://www.w3.org/TR/WOFF/#Metadata */
#include "formats/xml/xml_read.h"

#include "base/text.h"
#include "formats/xml/xml_events.h"

static enum xml_step note_root(void *context, const struct xml_element *element)
{
    *(bool *)context = span_equal(element->name, span_of_string("metadata")) &&
                       xml_element_attribute(element, "version").size;
    return XML_STEP_SKIP;
}

static bool pass_over_text(void *context, struct span text)
{
    (void)context, (void)text;
    return true;
}

/* What `<?xml … encoding="…"?>` says; no data where it says nothing. */
static struct span declared_encoding(struct span bytes)
{
    struct span declaration = text_split(&bytes, '>');
    size_t at = text_find(declaration, span_of_string("encoding"), 0);
    if (at == SIZE_MAX)
        return (struct span){0};
    while (at < declaration.size && declaration.data[at] != '"' && declaration.data[at] != '\'')
        at++;
    if (at == declaration.size)
        return (struct span){0};
    struct span rest = {declaration.data + at + 1, declaration.size - at - 1};
    return text_split(&rest, (char)declaration.data[at]);
}

/* The reader of patches forgives both of these, but a viewer of the font will not. */
static bool check_declaration(struct span text, struct report *report)
{
    if (text_starts_in_any_case(text, UTF8_MARK))
        text = span_from(text, strlen(UTF8_MARK));
    if (!text_starts_in_any_case(text_trim(text), "<?xml "))
        return true;
    if (text.data[0] != '<')
        return report_error(report, "bad-xml",
                            "WOFF.metadata: nothing may stand before <?xml; delete the space");
    struct span encoding = declared_encoding(text);
    return !encoding.data || text_equals_any_case(encoding, "UTF-8") ||
           report_error(report, "bad-xml",
                        "WOFF.metadata must be UTF-8, but declares %.*s; correct the declaration",
                        QUOTED(encoding));
}

bool web_metadata_check(struct span text, struct report *report)
{
    struct source *source = NULL;
    if (!check_declaration(text, report) || !source_open_memory(&source, text, report))
        return false;
    struct report parsing = {0};
    bool has_right_root = false;
    struct xml_handler handler = {note_root, pass_over_text, NULL, &has_right_root};
    bool is_well_formed = xml_events_read(source, &handler, &parsing);
    source_close(source);
    if (!is_well_formed && !attempt_met_trouble(&parsing)) {
        const struct message *first = report_message(&parsing, 0);
        report_error(report, first->id, "WOFF.metadata, line %u: %s", first->place.line,
                     first->text);
    }
    if (is_well_formed && !has_right_root)
        report_warning(report, "metadata-ignored",
                       "viewers will ignore this WOFF.metadata; its outermost element must be "
                       "<metadata version=\"1.0\">");
    return attempt_finish(&parsing, report) && is_well_formed;
}
