/* Huawei VRP: its defaults and limits. */
#include "platform/vrp/vrp.h"

#include "platform/platforms.h"

const struct vendor vrp_platform = {
    .name = "vrp",
    .title = "Huawei VRP",
    .srgb_change_needs = "a reboot if the new labels are in use",
    .isis = {.lacks = CAN_OWN_SUBNETS | CAN_OWN_STRICT_SPF | CAN_MAP_IPV6 | CAN_MAP_SUBNETS |
                      CAN_MAP_STRICT_SPF,
             .unconfirmed = CAN_OWN_IPV6,
             .highest_index = 65534},
    .ospf = {.lacks = CAN_OWN_SUBNETS | CAN_OWN_STRICT_SPF | CAN_MAP_SUBNETS | CAN_MAP_STRICT_SPF,
             .highest_index = 65534},
    .highest_mapped_index = 65534,
    .needs_srgb = true,
    .dialect = &vrp_dialect,
};
