/* Where EOS has a loopback's SID, and the SRGB. */
#include "edit/config_editor.h"
#include "platform/eos/eos.h"
#include "render/vendor_config.h"

static void add_sid(struct addition *addition, const struct edit_site *site, struct prefix prefix,
                    unsigned index)
{
    addition_start(addition, site->interface);
    addition_put(addition, "node-segment %s index %u", family_word(prefix.family), index);
}

static void add_srgb(struct addition *addition, const struct edit_site *site, unsigned first,
                     unsigned last)
{
    addition_start(addition, site->top);
    addition_put(addition, "mpls label range %s-sr %u %u",
                 site->instance->protocol == PROTOCOL_ISIS ? "isis" : "ospf", first,
                 last - first + 1);
}

const struct config_editor eos_config_editor = {.add_sid = add_sid, .add_srgb = add_srgb};
