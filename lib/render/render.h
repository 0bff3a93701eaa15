/* Writes the SR part of a router's configuration in a platform's CLI. Whatever the platform cannot
 * say, or says more widely, is a warning. Whatever it would give another label is a refusal. */
#ifndef SRKIT_RENDER_RENDER_H
#define SRKIT_RENDER_RENDER_H

#include "render/snippet.h"
#include "sid/claims.h"

struct renderer {
    const struct topology *topology;
    bool *domain_has_mappings;
};

void renderer_init(struct renderer *renderer, const struct claims *claims);
void renderer_free(struct renderer *renderer);

/* Starts `snippet`, which the caller frees, and appends its text to `out` unless it has a refusal.
 * The router must have no syntax or schema errors. */
bool render_router(const struct renderer *renderer, const struct router *router,
                   const struct vendor *vendor, struct snippet *snippet, struct buffer *out);

#endif
