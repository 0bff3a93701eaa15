/* Junos: its defaults and limits. */
#include "platform/junos/junos.h"

#include "platform/platforms.h"

const struct vendor junos_platform = {
    .name = "junos",
    .title = "Junos",
    .srgb_change_needs = "a restart of routing if the new labels are in use",
    .ldp_is_ordered = true,
    .isis = {.unconfirmed = CAN_MAP_STRICT_SPF},
    .ospf = {.unconfirmed = CAN_MAP_STRICT_SPF | CAN_OWN_STRICT_SPF, .highest_index = 199999},
    .highest_mapped_index = 199999,
    .longest_mapping = 1024,
    .most_mappings = 256,
    .terms =
        &(const struct config_terms){
            .write_as_label = "write label in place of index",
            .write_as_index = "write index in place of label",
            .clear_node_flag = "set its index by a policy, without node-segment, on every owner",
            .enable_sr = "add source-packet-routing",
            .advertise_mappings = "add source-packet-routing mapping-server",
            .widen_metrics = "add wide-metrics-only to the level",
            .instance_srgb = "source-packet-routing srgb",
        },
    .config_reader = &junos_config_reader,
    .dump_readers = junos_dump_readers,
    .dialect = &junos_dialect,
};
