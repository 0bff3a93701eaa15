/* Where SR Linux has a loopback's SID. A new SRGB needs named label ranges too. */
#include "edit/config_editor.h"
#include "platform/srlinux/srlinux.h"
#include "render/vendor_config.h"

static void add_sid(struct addition *addition, const struct edit_site *site, struct prefix prefix,
                    unsigned index)
{
    if (site->instance->protocol != PROTOCOL_ISIS)
        addition_refuse(addition, "on SR Linux, srkit adds SIDs only to IS-IS");
    addition_start(addition, site->circuit);
    addition_enter(addition, "segment-routing");
    addition_enter(addition, "mpls");
    addition_enter(addition, "%s-node-sid", family_word(prefix.family));
    addition_put(addition, "index %u", index);
}

const struct config_editor srlinux_config_editor = {.add_sid = add_sid};
