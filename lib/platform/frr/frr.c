/* FRRouting: its defaults and limits. */
#include "platform/frr/frr.h"

#include "platform/platforms.h"

const struct vendor frr_platform = {
    .name = "frr",
    .title = "FRRouting",
    .default_srgb = {16000, 23999},
    .default_srlb = {15000, 15999},
    .isis = {.lacks = CAN_MAP | CAN_OWN_STRICT_SPF | CAN_PASS_ROUTES | CAN_OMIT_ROUTER_ID,
             .fewest_labels = 2,
             .most_labels = 65535},
    .ospf = {.lacks = CAN_MAP | CAN_OWN_STRICT_SPF | CAN_OWN_SUBNETS | CAN_SHARE_LOOPBACK |
                      CAN_PASS_SIDS,
             .fewest_labels = 17,
             .highest_index = 65535},
    .srgb_scope = SRGB_UNSHARED,
    .dialect = &frr_dialect,
};
