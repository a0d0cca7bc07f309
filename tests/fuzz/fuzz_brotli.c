/* The input is a Brotli stream, and its last bytes also choose an edit of the text. */
#include "brotli/streams.h"
#include "fuzz.h"

enum {
    LONGEST_TEXT = 1 << 16
};

/* Whether the stream is valid and short. Otherwise `text` has what it gave before that showed. */
static bool unpack(struct span stream, struct buffer *text)
{
    struct brotli_unpacker *unpacker = brotli_unpacker_open();
    REQUIRE(unpacker);
    struct span piece;
    enum unpacking result;
    while ((result = brotli_unpack(unpacker, &stream, &piece)) == UNPACKING_GAVE_TEXT &&
           text->size + piece.size <= (size_t)4 * LONGEST_TEXT)
        buffer_append_span(text, piece);
    brotli_unpacker_close(unpacker);
    return result == UNPACKING_ENDED;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size < 6)
        return 0;
    struct span stream = {data, size};
    struct buffer text = {0}, edited = {0}, out = {0}, decoded = {0};
    bool is_valid = unpack(stream, &text) && text.size <= LONGEST_TEXT;
    if (!is_valid) {
        /* The parser must be safe with any text. */
        buffer_truncate(&text, LONGEST_TEXT);
        buffer_append_repeated(&text, data[0], LONGEST_TEXT - text.size);
    }
    struct span old = buffer_span(&text);
    size_t start = load_u16(data + size - 2) % (old.size + 1);
    size_t end = start + load_u16(data + size - 4) % (old.size - start + 1);
    buffer_append(&edited, old.data, start);
    buffer_append(&edited, data, data[size - 5] % size);
    buffer_append(&edited, old.data, data[size - 6] % (old.size + 1));
    buffer_append_span(&edited, span_from(old, end));

    struct text_part whole = {0, (uint32_t)old.size, 0, (uint32_t)edited.size};
    struct text_edit edit = {old, buffer_span(&edited), &whole, 1};
    if (brotli_reuse(stream, &edit, true, &out) == REUSE_DONE)
        REQUIRE(unpack(buffer_span(&out), &decoded) &&
                span_equal(buffer_span(&decoded), edit.new_text));
    else
        /* An empty text has no meta-block whose manner new text could follow. */
        REQUIRE(!is_valid || !old.size);
    buffer_free(&text);
    buffer_free(&edited);
    buffer_free(&out);
    buffer_free(&decoded);
    return 0;
}
