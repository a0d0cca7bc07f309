/* Any bytes as a WOFF2's transformed glyf, and as its transformed hmtx. */
#include "fuzz.h"

#include "container/woff2.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct outlines outlines = {0};
    struct buffer hmtx = {0};
    struct span bytes = {data, size};
    if (woff2_restore_outlines(bytes, &outlines) && !outlines.glyf.failed &&
        !outlines.loca.failed) {
        size_t count = load_u16(data + 4);
        REQUIRE(outlines.loca.size == 4 * (count + 1));
        REQUIRE(load_u32(outlines.loca.data + 4 * count) == outlines.glyf.size);
        if (woff2_restore_hmtx(bytes, data[size - 1], &outlines, &hmtx) && !hmtx.failed)
            REQUIRE(hmtx.size == 2 * (count + data[size - 1]));
    }
    buffer_free(&hmtx);
    buffer_free(&outlines.glyf);
    buffer_free(&outlines.loca);
    return 0;
}
