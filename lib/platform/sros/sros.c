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
    .ldp_is_ordered = true,
    .terms =
        &(const struct config_terms){
            .write_as_label = "write label in place of index",
            .write_as_index = "write index in place of label",
            .clear_node_flag = "add clear-n-flag to its node SID on every owner",
            .enable_sr = "enable segment-routing, with a prefix-sid-range,",
            .advertise_mappings = "enable segment-routing mapping-server",
            .widen_metrics = "add wide-metrics-only to the level",
            .instance_srgb = "segment-routing prefix-sid-range",
        },
    .config_reader = &sros_config_reader,
    .dump_readers = sros_dump_readers,
    .dialect = &sros_dialect,
};
