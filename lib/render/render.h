/* Writes the SR part of a router's configuration in a platform's CLI. Whatever the platform cannot
 * say, or says more widely, is a warning. Whatever it would give another label is a refusal. */
#ifndef SRKIT_RENDER_RENDER_H
#define SRKIT_RENDER_RENDER_H

#include "render/vendor_config.h"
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

/* Its two steps, for a caller that writes more. `before_sr` may be NULL. */
struct vendor_config render_begin(const struct renderer *renderer, struct platform platform,
                                  struct snippet *snippet);
typedef void before_sr_fn(struct vendor_config *config, void *context);
bool render_commands(struct vendor_config *config, before_sr_fn *before_sr, void *context);

#endif
