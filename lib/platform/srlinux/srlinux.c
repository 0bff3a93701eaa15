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
    .ldp_is_ordered = true,
    .adjacency_labels_need_srlb = true,
    .terms =
        &(const struct config_terms){
            .write_as_label = "SR Linux takes only indexes: subtract the SRGB's first label",
            .write_as_index = "write an index",
            .clear_node_flag = "make it a local-prefix-sid with node-sid false on every owner",
            .enable_sr = "add segment-routing mpls",
            .advertise_mappings =
                "SR Linux has no mapping server: advertise them from another router,",
            .widen_metrics = "set metric-style wide in the level",
            .instance_srgb = "global-block",
        },
    .config_reader = &srlinux_config_reader,
    .dialect = &srlinux_dialect,
};
