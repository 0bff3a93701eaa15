/* Where FRRouting has a loopback's SID, and the SRGB. */
#include "edit/config_editor.h"
#include "platform/frr/frr.h"

static void add_sid(struct addition *addition, const struct edit_site *site, struct prefix prefix,
                    unsigned index)
{
    addition_start(addition, site->process);
    addition_put(addition, "segment-routing prefix %s index %u", prefix_text(prefix).text, index);
}

static void add_srgb(struct addition *addition, const struct edit_site *site, unsigned first,
                     unsigned last)
{
    addition_start(addition, site->process);
    addition_put(addition, "segment-routing global-block %u %u", first, last);
}

const struct config_editor frr_config_editor = {.add_sid = add_sid, .add_srgb = add_srgb};
