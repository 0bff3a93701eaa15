/* Where IOS XR has a loopback's SID, and the SRGB. */
#include "edit/config_editor.h"
#include "platform/iosxr/iosxr.h"
#include "render/vendor_config.h"

static void add_sid(struct addition *addition, const struct edit_site *site, struct prefix prefix,
                    unsigned index)
{
    addition_start(addition, site->circuit);
    if (site->instance->protocol == PROTOCOL_ISIS)
        addition_enter(addition, "address-family %s unicast", family_word(prefix.family));
    addition_put(addition, "prefix-sid index %u", index);
}

static void add_srgb(struct addition *addition, const struct edit_site *site, unsigned first,
                     unsigned last)
{
    addition_start(addition, site->top);
    addition_enter(addition, "segment-routing");
    addition_put(addition, "global-block %u %u", first, last);
}

const struct config_editor iosxr_config_editor = {add_sid, add_srgb, .closer = "!"};
