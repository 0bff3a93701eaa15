/* Writes IOS XR's SR policies. */
#include "platform/ios/write/policies.h"
#include "platform/iosxr/iosxr.h"

/* One IPv4 address stands for a loopback's SID or a link's, and cannot follow a label. */
static bool takes_segment(const struct segment_list *list, size_t position)
{
    const struct sr_segment *segment = &list->segments.at[position];
    struct prefix address = sr_segment_address(segment);
    return address.family == FAMILY_IPV4 && prefix_is_host(address) && !segment->algorithm &&
           (position == 0 || segment[-1].type != SR_SEGMENT_LABEL);
}

static void write_traffic_eng(struct snippet *out, const struct policy_config *config)
{
    snippet_remark(out, "SR policies need 'distribute link-state' in the IGP, and a TE router ID");
    snippet_enter(out, "segment-routing");
    snippet_enter(out, "traffic-eng");
    ios_write_policies(out, config, (struct ios_policy_words){"", .names_family = true});
    snippet_leave(out);
    snippet_leave(out);
}

const struct policy_dialect iosxr_policy_dialect = {
    .features = POLICY_WEIGHTS | POLICY_SHUTDOWN | POLICY_DROP | POLICY_IPV6,
    .longest_name = 59,
    .preferences = {1, 65535},
    .takes_segment = takes_segment,
    .write = write_traffic_eng,
};
