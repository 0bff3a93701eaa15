/* What the libFuzzer targets share. Beyond not crashing, each asserts a property with CHECK(). */
#ifndef SRKIT_TESTS_FUZZ_H
#define SRKIT_TESTS_FUZZ_H

#include "../unit/unit.h"
#include "base/buffer.h"

/* The input with a NUL after it, as the readers need. */
void fuzz_one(const char *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#endif
