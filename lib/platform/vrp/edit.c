/* Where VRP has a loopback's SID, and the SRGB. */
#include "edit/config_editor.h"
#include "platform/vrp/vrp.h"

static void add_sid(struct addition *addition, const struct edit_site *site, struct prefix prefix,
                    unsigned index)
{
    if (prefix.family != FAMILY_IPV4)
        addition_refuse(addition, "srkit cannot add an IPv6 SID on VRP");
    addition_start(addition, site->interface);
    addition_put(addition, "%s prefix-sid index %u",
                 site->instance->protocol == PROTOCOL_ISIS ? "isis" : "ospf", index);
}

static void add_srgb(struct addition *addition, const struct edit_site *site, unsigned first,
                     unsigned last)
{
    addition_start(addition, site->process);
    addition_put(addition, "segment-routing global-block %u %u", first, last);
}

const struct config_editor vrp_config_editor = {.add_sid = add_sid, .add_srgb = add_srgb};
