/* Nokia SR Linux: its defaults and limits. */
#include "platform/srlinux/srlinux.h"

#include "platform/platforms.h"

const struct vendor srlinux_platform = {
    .name = "srlinux",
    .title = "Nokia SR Linux",
    .srgb_change_needs = "the old labels to be released first",
    .isis = {.lacks = CAN_OWN_SUBNETS | CAN_MAP | CAN_OWN_STRICT_SPF, .fewest_labels = 2},
    .ospf = {.lacks = CAN_RUN_SR},
    .srgb_scope = SRGB_PER_ROUTER,
    .needs_srgb = true,
    .never_php = true,
    .adjacency_labels_need_srlb = true,
    .dialect = &srlinux_dialect,
};
