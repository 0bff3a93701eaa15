/* Huawei VRP: its defaults and limits. */
#include "platform/vrp/vrp.h"

#include "platform/platforms.h"

const struct vendor vrp_platform = {
    .name = "vrp",
    .title = "Huawei VRP",
    .srgb_change_needs = "a reboot if the new labels are in use",
    .ldp_is_ordered = true,
    .isis = {.lacks = CAN_OWN_SUBNETS | CAN_OWN_STRICT_SPF | CAN_MAP_IPV6 | CAN_MAP_SUBNETS |
                      CAN_MAP_STRICT_SPF,
             .unconfirmed = CAN_OWN_IPV6,
             .highest_index = 65534},
    .ospf = {.lacks = CAN_OWN_SUBNETS | CAN_OWN_STRICT_SPF | CAN_MAP_SUBNETS | CAN_MAP_STRICT_SPF,
             .highest_index = 65534},
    .highest_mapped_index = 65534,
    .needs_srgb = true,
    .runs_without_srgb = true,
    .adjacency_labels_have_own_pool = true,
    .terms =
        &(const struct config_terms){
            .write_as_label = "write absolute in place of index",
            .write_as_index = "write index in place of absolute",
            .clear_node_flag = "add node-disable to its prefix-sid on every owner",
            .enable_sr = "add segment-routing mpls",
            .advertise_mappings = "add segment-routing mapping-server send",
            .widen_metrics = "add cost-style wide",
            .instance_srgb = "segment-routing global-block",
        },
    .config_reader = &vrp_config_reader,
    .dump_readers = vrp_dump_readers,
    .dialect = &vrp_dialect,
};
