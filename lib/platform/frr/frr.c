/* FRRouting: its defaults and limits. */
#include "platform/frr/frr.h"

#include "platform/platforms.h"

const struct vendor frr_platform = {
    .name = "frr",
    .title = "FRRouting",
    .default_srgb = {16000, 23999},
    .default_srlb = {15000, 15999},
    .isis = {.lacks = CAN_MAP | CAN_OWN_STRICT_SPF | CAN_PASS_ROUTES | CAN_OMIT_ROUTER_ID,
             .fewest_labels = 2,
             .most_labels = 65535},
    .ospf = {.lacks = CAN_MAP | CAN_OWN_STRICT_SPF | CAN_OWN_SUBNETS | CAN_SHARE_LOOPBACK |
                      CAN_PASS_SIDS,
             .fewest_labels = 17,
             .highest_index = 65535},
    .srgb_scope = SRGB_UNSHARED,
    .flex_algos_have_only_colours = true,
    .terms =
        &(const struct config_terms){
            .write_as_label = "write absolute in place of index",
            .write_as_index = "write index in place of absolute",
            .clear_node_flag = "add n-flag-clear to its segment-routing prefix on every owner",
            .enable_sr = "add segment-routing on",
            .advertise_mappings = "move it to a router that has a mapping server, and advertise it",
            .widen_metrics = "set metric-style wide",
            .instance_srgb = "segment-routing global-block",
        },
    .srlb_holds_dynamic_labels = true,
    .config_reader = &frr_config_reader,
    .dump_readers = frr_dump_readers,
    .dialect = &frr_dialect,
};
