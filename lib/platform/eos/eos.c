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
    .terms =
        &(const struct config_terms){
            .write_as_label = "write label in place of index",
            .write_as_index = "write index in place of label",
            .clear_node_flag = "write it as a prefix-segment, not a node-segment, on every owner",
            .enable_sr = "add mpls ip, and segment-routing mpls with no shutdown",
            .advertise_mappings = "add a proxy-node-segment",
            .widen_metrics = "add metric-style wide",
            .instance_srgb = "mpls label range",
        },
    .config_reader = &eos_config_reader,
    .dump_readers = eos_dump_readers,
    .dialect = &eos_dialect,
};
