/* Why a job could not be done, in words for the user. */
#ifndef SRKIT_BASE_ERROR_H
#define SRKIT_BASE_ERROR_H

#include "base/alloc.h"

#include <stdbool.h>

struct error {
    char message[2048];
};

/* Returns false, so that a function can end with `return error_set(...)`. */
bool error_set(struct error *error, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
