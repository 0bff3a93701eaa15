#include "model/sr_policy.h"

bool sr_policy_names_endpoint(const struct sr_policy *policy)
{
    return policy->has_endpoint && (policy->endpoint.high || policy->endpoint.low);
}

bool sr_policy_ends_at(const struct sr_policy *policy, const struct router *router)
{
    struct prefix id;
    for (size_t i = 0; i < router->interfaces.count; i++)
        if (interface_has_address(&router->interfaces.at[i], policy->endpoint))
            return true;
    for (size_t i = 0; i < router->connected_sids.count; i++)
        if (prefix_equal(router->connected_sids.at[i].prefix, policy->endpoint) &&
            !router_has_addresses(router))
            return true;
    return router->router_id && prefix_parse(router->router_id, &id) &&
           prefix_equal(id, policy->endpoint);
}

bool segment_list_names_label(const struct segment_list *list, uint32_t label)
{
    for (size_t i = 0; list && i < list->segments.count; i++)
        if (list->segments.at[i].type == SR_SEGMENT_LABEL && list->segments.at[i].label == label)
            return true;
    return false;
}
