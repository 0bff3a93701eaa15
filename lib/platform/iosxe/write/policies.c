/* Writes IOS XE's SR policies. */
#include "platform/ios/write/policies.h"
#include "platform/iosxe/iosxe.h"

static void write_traffic_eng(struct snippet *out, const struct policy_config *config)
{
    snippet_remark(out, "SR policies need 'distribute link-state' in the IGP");
    snippet_enter(out, "segment-routing traffic-eng");
    ios_write_policies(out, config, (struct ios_policy_words){.before_list_name = "name "});
    snippet_leave(out);
}

const struct policy_dialect iosxe_policy_dialect = {
    .features = POLICY_WEIGHTS | POLICY_SHUTDOWN,
    .longest_name = 59,
    .preferences = {1, 65535},
    .write = write_traffic_eng,
};
