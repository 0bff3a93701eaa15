/* Where SR OS has a loopback's SID. A new SRGB needs room made in the static range too. */
#include "edit/config_editor.h"
#include "platform/sros/sros.h"
#include "render/vendor_config.h"

static void add_sid(struct addition *addition, const struct edit_site *site, struct prefix prefix,
                    unsigned index)
{
    addition_start(addition, site->circuit);
    if (site->instance->protocol == PROTOCOL_ISIS)
        addition_enter(addition, "%s-node-sid", family_word(prefix.family));
    else
        addition_enter(addition, "node-sid");
    addition_put(addition, "index %u", index);
}

const struct config_editor sros_config_editor = {.add_sid = add_sid};
