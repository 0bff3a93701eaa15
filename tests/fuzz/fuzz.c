#include "fuzz.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *copy = xcalloc(size + 1, 1);
    memcpy(copy, data, size);
    fuzz_one(copy, size);
    free(copy);
    return 0;
}
