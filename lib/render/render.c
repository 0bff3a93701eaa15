#include "render/render.h"

#include "base/text.h"
#include "render/vendor_config.h"

#include <assert.h>

static const struct dialect *dialect_of(const struct vendor *vendor)
{
    static const struct dialect *const dialects[] = {
        &frr_dialect, &iosxr_dialect, &iosxe_dialect,   &junos_dialect,
        &eos_dialect, &sros_dialect,  &srlinux_dialect, &vrp_dialect,
    };
    size_t i = 0;
    while (i + 1 < COUNT_OF(dialects) && !text_equal(dialects[i]->vendor, vendor->name))
        i++;
    assert(text_equal(dialects[i]->vendor, vendor->name));
    return dialects[i];
}

void renderer_init(struct renderer *renderer, const struct claims *claims)
{
    size_t realms = claims->topology->realms.count;
    *renderer = (struct renderer){claims->topology, xcalloc(realms, sizeof(bool))};
    for (size_t i = 0; i < realms; i++)
        for (size_t j = 0; j < claims->realms[i].advertised.count; j++)
            renderer->realm_has_mappings[i] |=
                claims->realms[i].advertised.at[j].kind == CLAIM_MAPPING;
}

void renderer_free(struct renderer *renderer)
{
    free(renderer->realm_has_mappings);
}

static bool is_refused(struct snippet *snippet, const struct findings *limits)
{
    for (size_t i = 0; i < limits->list.count; i++)
        snippet_refuse(snippet, limits->list.at[i]->place, "%s", limits->list.at[i]->message);
    return snippet_count(snippet, NOTICE_REFUSAL) > 0;
}

static bool write_commands(struct setup *setup)
{
    platform_check_router(&setup->platform);
    if (is_refused(setup->out, setup->platform.findings))
        return false;
    setup_build(setup);
    if (is_refused(setup->out, setup->platform.findings))
        return false;
    if (setup->processes.count)
        setup->dialect->write(setup->out, setup);
    else
        snippet_remark(setup->out, "there is no SR to configure");
    return !is_refused(setup->out, setup->platform.findings);
}

bool render_router(const struct renderer *renderer, const struct router *router,
                   const struct vendor *vendor, struct snippet *snippet, struct buffer *out)
{
    struct findings limits = {0};
    struct setup setup = {.platform = {vendor, router, &limits},
                          .dialect = dialect_of(vendor),
                          .topology = renderer->topology,
                          .realm_has_mappings = renderer->realm_has_mappings,
                          .out = snippet};
    snippet_init(snippet, &setup.dialect->syntax);
    bool is_written = write_commands(&setup);
    if (is_written)
        snippet_write(
            snippet,
            snippet_text(snippet, "Segment Routing for %s (%s)", router->name, vendor->title), out);
    findings_free(&limits);
    return is_written;
}
