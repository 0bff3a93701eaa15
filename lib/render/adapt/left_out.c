/* Warns of what a snippet leaves out, whatever else it says. */
#include "render/adapt/adapt.h"

#include "base/text.h"

#include <string.h>

void warn_of_gap(struct vendor_config *config, struct place place, const char *subject,
                 struct platform_gap gap)
{
    if (gap.is_certain)
        snippet_warn(config->out, place, "%s is left out: %s has no %s", subject,
                     config_title(config), gap.what);
    else
        snippet_warn(config->out, place, "%s is left out: srkit knows no %s command for %s",
                     subject, config_title(config), gap.what);
}

static bool names_a_sid(const struct unsimulated *unsimulated)
{
    const char *leaf = unsimulated->place.path ? strrchr(unsimulated->place.path, '/') : NULL;
    return leaf && text_equal(leaf, "/algorithm");
}

void warn_of_unwritten_settings(struct vendor_config *config)
{
    const struct router *router = config->platform.router;
    struct snippet *out = config->out;
    for (size_t i = 0; i < router->local_sids.count; i++)
        warn_of_no_command(config, router->local_sids.at[i].place,
                           snippet_text(out, "the local SID of %s",
                                        prefix_text(router->local_sids.at[i].prefix).text),
                           "it");
    if (router->bgp_sids.count)
        snippet_warn(out, router->bgp_sids.at[0].place, "BGP prefix SIDs are left out");
    for (size_t i = 0; i < router->interfaces.count; i++)
        if (router->interfaces.at[i].msd.known)
            warn_of_no_command(config, router->interfaces.at[i].place,
                               snippet_text(out, "the MSD of %s", router->interfaces.at[i].name),
                               "it");
    for (size_t i = 0; i < router->mpls_blocks.count; i++)
        snippet_caution(out, router->mpls_blocks.at[i].range.place,
                        "the MPLS label block %s is left out: it is not part of SR",
                        interval_text(router->mpls_blocks.at[i].range.labels).text);
    for (size_t i = 0; i < router->unsimulated.count; i++)
        if (names_a_sid(&router->unsimulated.at[i]))
            snippet_warn(out, router->unsimulated.at[i].place,
                         "SIDs of algorithms other than 0, 1 and 128 to 255 are left out");
}

void warn_of_unused_blocks(struct vendor_config *config)
{
    const struct router *router = config->platform.router;
    bool is_used = router->srgb.is_default || !router->srgb.ranges.count;
    for (size_t i = 0; i < config->processes.count; i++)
        is_used |=
            block_compare(instance_srgb(config->processes.at[i].instance), &router->srgb) == 0;
    if (!is_used)
        snippet_warn(config->out, router->srgb.ranges.at[0].place,
                     "the SRGB %s is left out: no instance here uses it",
                     block_text(&router->srgb, &config->out->arena));
    if (config->writes_srlb && !config->processes.count)
        snippet_warn(config->out, config->srlb.place,
                     "the SRLB %s is left out: no instance here uses it",
                     block_text(&router->srlb, &config->out->arena));
}
