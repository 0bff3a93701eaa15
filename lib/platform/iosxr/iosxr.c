/* Cisco IOS XR: its defaults and limits. */
#include "platform/iosxr/iosxr.h"

#include "platform/platforms.h"

const struct vendor iosxr_platform = {
    .name = "iosxr",
    .title = "Cisco IOS XR",
    .default_srgb = {16000, 23999},
    .default_srlb = {15000, 15999},
    .srgb_change_needs = "a reload if the new labels are in use",
    .isis = {.lacks = CAN_OWN_SUBNETS | CAN_MAP_STRICT_SPF, .fewest_labels = 2},
    .ospf = {.lacks = CAN_OWN_SUBNETS | CAN_MAP_STRICT_SPF, .fewest_labels = 2},
    .lowest_srgb_label = 16000,
    .lowest_srlb_label = 15000,
    .adjacency_labels_need_srlb = true,
    .terms =
        &(const struct config_terms){
            .write_as_label = "write absolute in place of index",
            .write_as_index = "write index in place of absolute",
            .clear_node_flag = "add n-flag-clear to its prefix-sid on every owner",
            .enable_sr = "add segment-routing mpls",
            .advertise_mappings = "add segment-routing prefix-sid-map advertise-local",
            .widen_metrics = "add metric-style wide under the address family",
            .instance_srgb = "segment-routing global-block",
        },
    .config_reader = &iosxr_config_reader,
    .dump_readers = iosxr_dump_readers,
    .dialect = &iosxr_dialect,
};
