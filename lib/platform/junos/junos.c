/* Junos: its defaults and limits. */
#include "platform/junos/junos.h"

#include "platform/platforms.h"

const struct vendor junos_platform = {
    .name = "junos",
    .title = "Junos",
    .srgb_change_needs = "a restart of routing if the new labels are in use",
    .isis = {.unconfirmed = CAN_MAP_STRICT_SPF},
    .ospf = {.unconfirmed = CAN_MAP_STRICT_SPF | CAN_OWN_STRICT_SPF, .highest_index = 199999},
    .highest_mapped_index = 199999,
    .longest_mapping = 1024,
    .most_mappings = 256,
    .dialect = &junos_dialect,
};
