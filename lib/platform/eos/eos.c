/* Arista EOS: its defaults and limits. */
#include "platform/eos/eos.h"

#include "platform/platforms.h"

const struct vendor eos_platform = {
    .name = "eos",
    .title = "Arista EOS",
    .default_srgb = {900000, 965535},
    .default_srlb = {965536, 1031071},
    .isis = {.unconfirmed = CAN_MAP | CAN_OWN_STRICT_SPF},
    .ospf = {.unconfirmed = CAN_MAP | CAN_OWN_STRICT_SPF},
    .srgb_scope = SRGB_PER_PROTOCOL,
    .adjacency_labels_need_srlb = true,
    .dialect = &eos_dialect,
};
