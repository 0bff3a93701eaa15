/* Where Junos has a loopback's SID, and the SRGB. */
#include "edit/config_editor.h"
#include "platform/junos/junos.h"
#include "render/vendor_config.h"

/* A node segment is that of the router ID, or of one loopback address of its family. */
static void add_sid(struct addition *addition, const struct edit_site *site, struct prefix prefix,
                    unsigned index)
{
    const char *router_id = site->instance->router->router_id;
    const char *path = prefix.family == FAMILY_IPV4
                           ? "source-packet-routing/node-segment/ipv4-index"
                           : "source-packet-routing/node-segment/ipv6-index";
    if (statement_find(site->process, path) ||
        (prefix.family == FAMILY_IPV4 && router_id &&
         !text_equal(router_id, prefix_address_text(prefix).text)))
        addition_refuse(addition,
                        "node-segment serves another address, so this one needs an export policy");
    addition_start(addition, site->process);
    addition_enter(addition, "source-packet-routing");
    addition_enter(addition, "node-segment");
    addition_put(addition, "%s-index %u", family_word(prefix.family), index);
}

static void add_srgb(struct addition *addition, const struct edit_site *site, unsigned first,
                     unsigned last)
{
    addition_start(addition, site->process);
    addition_enter(addition, "source-packet-routing");
    addition_enter(addition, "srgb");
    addition_put(addition, "start-label %u", first);
    addition_put(addition, "index-range %u", last - first + 1);
}

const struct config_editor junos_config_editor = {add_sid, add_srgb, .terminator = ";"};
