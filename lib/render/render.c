#include "render/render.h"

#include "render/adapt/adapt.h"
#include "render/policy_config.h"

void renderer_init(struct renderer *renderer, const struct claims *claims)
{
    size_t domains = claims->topology->domains.count;
    *renderer = (struct renderer){claims->topology, xcalloc(domains, sizeof(bool))};
    for (size_t i = 0; i < domains; i++)
        for (size_t j = 0; j < claims->domains[i].advertised.count; j++)
            renderer->domain_has_mappings[i] |=
                claims->domains[i].advertised.at[j].kind == CLAIM_MAPPING;
}

void renderer_free(struct renderer *renderer)
{
    free(renderer->domain_has_mappings);
}

static bool is_refused(struct snippet *snippet, const struct findings *limits)
{
    for (size_t i = 0; i < limits->list.count; i++)
        snippet_refuse(snippet, limits->list.at[i]->place, "%s", limits->list.at[i]->message);
    return snippet_count(snippet, NOTICE_REFUSAL) > 0;
}

bool render_commands(struct vendor_config *config, before_sr_fn *before_sr, void *context)
{
    platform_check_router(&config->platform);
    if (is_refused(config->out, config->platform.findings))
        return false;
    config_build(config);
    if (is_refused(config->out, config->platform.findings))
        return false;
    if (before_sr)
        before_sr(config, context);
    if (config->processes.count)
        config->dialect->write(config->out, config);
    else
        snippet_remark(config->out, "there is no SR to configure");
    write_policies(config);
    warn_of_foreign_names(config);
    return !is_refused(config->out, config->platform.findings);
}

struct vendor_config render_begin(const struct renderer *renderer, struct platform platform,
                                  struct snippet *snippet)
{
    const struct router *router = platform.router;
    snippet_init(snippet, &platform.vendor->dialect->syntax);
    snippet->is_for_own_config = router->origin.is_cli && router->platform == platform.vendor;
    return (struct vendor_config){.platform = platform,
                                  .dialect = platform.vendor->dialect,
                                  .topology = renderer->topology,
                                  .domain_has_mappings = renderer->domain_has_mappings,
                                  .out = snippet};
}

bool render_router(const struct renderer *renderer, const struct router *router,
                   const struct vendor *vendor, struct snippet *snippet, struct buffer *out)
{
    struct findings limits = {0};
    struct vendor_config config =
        render_begin(renderer, (struct platform){vendor, router, &limits}, snippet);
    bool is_written = render_commands(&config, NULL, NULL);
    if (is_written)
        snippet_write(
            snippet,
            snippet_text(snippet, "Segment Routing for %s (%s)", router->name, vendor->title), out);
    findings_free(&limits);
    return is_written;
}
