#include "patch_target.h"

#include "formats/xml/xml_read.h"

static struct span keep_text(struct span text, void *context)
{
    (void)context;
    return text;
}

/* Whatever a web font's metadata holds, what is not edited keeps its bytes. */
static void walk_as_metadata(struct span xml)
{
    struct buffer out = {0}, words = {0};
    web_metadata_edit(xml, keep_text, NULL, &out, &words);
    REQUIRE(span_equal(buffer_span(&out), xml));
    buffer_free(&out);
    buffer_free(&words);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    try_patch((struct span){data, size}, SYNTAX_XML);
    walk_as_metadata((struct span){data, size});
    return 0;
}
