/* Writes a router's whole configuration: its name, interfaces, addresses, IGPs and SR. */
#ifndef SRKIT_RENDER_FULL_FULL_H
#define SRKIT_RENDER_FULL_FULL_H

#include "base/map.h"
#include "model/project.h"
#include "render/render.h"

struct full_request {
    const struct renderer *renderer;
    const struct project *project; /* for its interface map */
    const struct router *router;
    const struct vendor *vendor;
    /* The platform's names for interfaces, by the router's; or NULL. Those in it are kept, and the
     * others are added. They live in the snippets' arenas. */
    struct map *names;
};

/* Like render_router(). */
bool render_full(const struct full_request *request, struct snippet *snippet, struct buffer *out);

#endif
