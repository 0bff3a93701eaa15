/* Where IOS XE has a loopback's SID, and the SRGB. */
#include "edit/config_editor.h"
#include "platform/iosxe/iosxe.h"
#include "render/vendor_config.h"

static void add_sid(struct addition *addition, const struct edit_site *site, struct prefix prefix,
                    unsigned index)
{
    addition_start(addition, site->top);
    addition_enter(addition, "segment-routing mpls");
    addition_enter(addition, "connected-prefix-sid-map");
    addition_enter(addition, "address-family %s", family_word(prefix.family));
    addition_close_with(addition, "exit-address-family");
    addition_put(addition, "%s index %u range 1", prefix_text(prefix).text, index);
}

static void add_srgb(struct addition *addition, const struct edit_site *site, unsigned first,
                     unsigned last)
{
    addition_start(addition, site->top);
    addition_enter(addition, "segment-routing mpls");
    addition_put(addition, "global-block %u %u", first, last);
}

const struct config_editor iosxe_config_editor = {add_sid, add_srgb, .closer = "!"};
