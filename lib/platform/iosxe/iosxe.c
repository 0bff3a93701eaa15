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
    .terms =
        &(const struct config_terms){
            .write_as_label = "write absolute in place of index",
            .write_as_index = "write index in place of absolute",
            .clear_node_flag = "add isis prefix-attributes n-flag-clear, or the same with ip ospf, "
                               "to the loopback of every owner",
            .enable_sr = "add segment-routing mpls",
            .advertise_mappings = "add segment-routing prefix-sid-map advertise-local",
            .widen_metrics = "add metric-style wide under router isis",
            .instance_srgb = "global-block",
        },
    .config_reader = &iosxe_config_reader,
    .dump_readers = iosxe_dump_readers,
    .dialect = &iosxe_dialect,
};
