/* Cisco IOS XE: its defaults and limits. */
#include "platform/iosxe/iosxe.h"

#include "platform/platforms.h"

const struct vendor iosxe_platform = {
    .name = "iosxe",
    .title = "Cisco IOS XE",
    .default_srgb = {16000, 23999},
    .default_srlb = {15000, 15999},
    .isis = {.lacks = CAN_OWN_IPV6 | CAN_MAP_IPV6, .unconfirmed = CAN_MAP_STRICT_SPF},
    .ospf = {.unconfirmed = CAN_MAP_STRICT_SPF},
    .srgb_scope = SRGB_PER_ROUTER,
    .dialect = &iosxe_dialect,
};
