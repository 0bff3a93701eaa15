/* Nokia SR OS: its defaults and limits. */
#include "platform/sros/sros.h"

#include "platform/platforms.h"

const struct vendor sros_platform = {
    .name = "sros",
    .title = "Nokia SR OS",
    .isis = {.lacks = CAN_OWN_SUBNETS | CAN_OWN_STRICT_SPF | CAN_MAP_IPV6 | CAN_MAP_STRICT_SPF},
    .ospf = {.lacks = CAN_OWN_SUBNETS | CAN_OWN_STRICT_SPF | CAN_MAP_STRICT_SPF},
    .srgb_scope = SRGB_SLICES,
    .lowest_srgb_label = 32,
    .lowest_srlb_label = 32,
    .needs_srgb = true,
    .never_php = true,
    .dialect = &sros_dialect,
};
