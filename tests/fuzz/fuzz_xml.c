#include "patch_target.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    try_patch((struct span){data, size}, SYNTAX_XML);
    return 0;
}
