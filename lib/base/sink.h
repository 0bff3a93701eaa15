/* Where text goes, piece by piece, if it may be too long to hold. */
#ifndef SRKIT_BASE_SINK_H
#define SRKIT_BASE_SINK_H

#include "base/buffer.h"

#include <stdbool.h>

struct sink {
    /* False if it could not be written. There is no use in more, then. */
    bool (*write)(void *context, const struct buffer *piece);
    void *context;
};

/* Text that is made as it is written. */
struct producer {
    void (*produce)(const void *context, struct sink sink);
    const void *context;
};

static inline void produce_buffer(const void *buffer, struct sink sink)
{
    sink.write(sink.context, buffer);
}

#endif
