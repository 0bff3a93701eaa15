#include "model/vendor.h"

#include "base/text.h"

const struct vendor vendors[] = {
    {
        .name = "frr",
        .title = "FRRouting",
        .default_srgb = {16000, 23999},
        .default_srlb = {15000, 15999},
        .isis = {.lacks = CAN_MAP | CAN_OWN_STRICT_SPF, .fewest_labels = 2, .most_labels = 65535},
        .ospf = {.lacks = CAN_MAP | CAN_OWN_STRICT_SPF,
                 .fewest_labels = 17,
                 .highest_index = 65535},
        .srgb_scope = SRGB_UNSHARED,
    },
    {
        .name = "iosxr",
        .title = "Cisco IOS XR",
        .default_srgb = {16000, 23999},
        .default_srlb = {15000, 15999},
        .srgb_change_needs = "a reload if the new labels are in use",
        .isis = {.lacks = CAN_MAP_STRICT_SPF, .fewest_labels = 2},
        .ospf = {.lacks = CAN_MAP_STRICT_SPF, .fewest_labels = 2},
        .lowest_srgb_label = 16000,
        .lowest_srlb_label = 15000,
        .adjacency_labels_need_srlb = true,
    },
    {
        .name = "iosxe",
        .title = "Cisco IOS XE",
        .default_srgb = {16000, 23999},
        .default_srlb = {15000, 15999},
        .isis = {.lacks = CAN_OWN_IPV6 | CAN_MAP_IPV6, .unconfirmed = CAN_MAP_STRICT_SPF},
        .ospf = {.unconfirmed = CAN_MAP_STRICT_SPF},
        .srgb_scope = SRGB_PER_ROUTER,
    },
    {
        .name = "junos",
        .title = "Junos",
        .srgb_change_needs = "a restart of routing if the new labels are in use",
        .isis = {.unconfirmed = CAN_MAP_STRICT_SPF},
        .ospf = {.unconfirmed = CAN_MAP_STRICT_SPF | CAN_OWN_STRICT_SPF, .highest_index = 199999},
        .highest_mapped_index = 199999,
        .longest_mapping = 1024,
        .most_mappings = 256,
    },
    {
        .name = "eos",
        .title = "Arista EOS",
        .default_srgb = {900000, 965535},
        .default_srlb = {965536, 1031071},
        .isis = {.unconfirmed = CAN_MAP | CAN_OWN_STRICT_SPF},
        .ospf = {.unconfirmed = CAN_MAP | CAN_OWN_STRICT_SPF},
        .srgb_scope = SRGB_PER_PROTOCOL,
        .adjacency_labels_need_srlb = true,
    },
    {
        .name = "sros",
        .title = "Nokia SR OS",
        .isis = {.lacks = CAN_OWN_STRICT_SPF | CAN_MAP_IPV6 | CAN_MAP_STRICT_SPF},
        .ospf = {.lacks = CAN_OWN_STRICT_SPF | CAN_MAP_STRICT_SPF},
        .srgb_scope = SRGB_SLICES,
        .lowest_srgb_label = 32,
        .lowest_srlb_label = 32,
        .needs_srgb = true,
    },
    {
        .name = "srlinux",
        .title = "Nokia SR Linux",
        .srgb_change_needs = "the old labels to be released first",
        .isis = {.lacks = CAN_MAP | CAN_OWN_STRICT_SPF, .fewest_labels = 2},
        .ospf = {.lacks = CAN_RUN_SR},
        .srgb_scope = SRGB_PER_ROUTER,
        .needs_srgb = true,
        .adjacency_labels_need_srlb = true,
    },
    {
        .name = "vrp",
        .title = "Huawei VRP",
        .srgb_change_needs = "a reboot if the new labels are in use",
        .isis = {.lacks = CAN_OWN_STRICT_SPF | CAN_MAP_IPV6 | CAN_MAP_SUBNETS | CAN_MAP_STRICT_SPF,
                 .unconfirmed = CAN_OWN_IPV6,
                 .highest_index = 65534},
        .ospf = {.lacks = CAN_OWN_STRICT_SPF | CAN_MAP_SUBNETS | CAN_MAP_STRICT_SPF,
                 .highest_index = 65534},
        .highest_mapped_index = 65534,
        .needs_srgb = true,
    },
    {0},
};

const struct vendor *vendor_find(const char *name)
{
    for (const struct vendor *vendor = vendors; vendor->name; vendor++)
        if (text_equal(vendor->name, name))
            return vendor;
    return NULL;
}
