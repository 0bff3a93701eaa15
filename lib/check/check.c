#include "check/check.h"

struct place srgb_user_place(const struct srgb_user *srgb_user, bool upper_bound)
{
    if (!srgb_user->srgb || srgb_user->srgb->is_default)
        return srgb_user->instance ? srgb_user->instance->sr_place : srgb_user->router->sr_place;
    return upper_bound ? vec_last(&srgb_user->srgb->ranges)->upper_place
                       : srgb_user->srgb->ranges.at[0].place;
}

const char *claim_meaning(struct findings *findings, const struct claim *claim, uint64_t index)
{
    if (claim->kind == CLAIM_ADJACENCY)
        return findings_text(findings, "the adjacency on %s", claim->circuit->interface->name);
    return findings_text(findings, "%s%s", prefix_text(claim_prefix_at(claim, index)).text,
                         claim->kind == CLAIM_BGP ? " (BGP)"
                                                  : algorithm_suffix(claim->algorithm).text);
}

void check_network(const struct claims *claims, struct findings *findings)
{
    const struct topology *topology = claims->topology;
    for (size_t i = 0; i < topology->network->routers.count; i++) {
        const struct router *router = &topology->network->routers.at[i];
        check_blocks(router, findings);
        check_sid_values(router, findings);
        check_local_sids(router, findings);
        check_bgp_srgb(router, findings);
    }
    check_advertising(claims, findings);
    check_srgbs(claims, findings);
    check_collisions(claims, findings);
    check_index_ranges(claims, findings);
    check_anycast(topology, findings);
    check_identities(topology, findings);
    check_links(topology, findings);
    check_unsimulated(topology, findings);
    check_label_paths(claims, findings);
    check_missing_sids(claims, findings);
    check_hidden_sids(claims, findings);
    check_leaking(claims, findings);
    check_redistribution(claims, findings);
    check_isolation(claims, findings);
    check_transit(claims, findings);
    check_flex_algos(claims, findings);
    check_policies(claims, findings);
    check_platforms(claims, findings);
}
