#include "protect/q_router.h"

#include "lfib/ldp.h"
#include "protect/inter_area.h"

/* Whether a router without an advert of its own sends the label off the tree. */
static bool strays(const struct q_walk *walk, const struct area_instance *area_instance,
                   uint64_t rest)
{
    const struct q_space *space = walk->space;
    const struct topology *topology = walk->resource->protection->lsdb->topology;
    if (!walk->ignores_summaries &&
        !area_instance_reads_summaries(area_instance,
                                       topology_view(topology, area_instance->instance)->is_border))
        return true;
    if (algorithm_is_flexible(walk->resource->algorithm) && space->exits.at[0]->is_propagated &&
        target_is_in_other_area(walk->target, walk->resource, area_instance))
        return true;
    if (target_fails_in_other_area(walk->target, walk->resource, area_instance, rest))
        return true;
    for (size_t i = 0; i < space->rivals.count; i++) {
        struct q_rival rival = space->rivals.at[i];
        uint64_t cost = distance_sum(
            resource_distances_from(walk->resource, area_instance)[rival.advert->vertex],
            rival.advert->metric);
        if (cost < rest || (cost == rest && rival.fails))
            return true;
    }
    return false;
}

/* A border prefers its own route, which must be safe and, within a segment, cost the same. In
 * OSPF, that route may tie with one through this area. */
static bool exits_badly(const struct q_walk *walk, const struct advert *advert, uint64_t rest)
{
    return target_fails_beyond(walk->target, walk->resource, advert) ||
           (walk->ignores_summaries &&
            !q_space_avoids_resource(walk->space, advert->vertex, advert->metric)) ||
           (walk->target->end != NO_VERTEX && advert->metric != rest);
}

void q_router_judge(struct q_router *router, const struct q_walk *walk, const struct advert *advert,
                    uint64_t rest)
{
    const struct area_instance *area_instance =
        walk->tree->scope->area_instances.at[router->vertex];
    router->expects = target_out_label(walk->target, walk->resource, area_instance).kind;
    router->relays = is_plain(walk, router->vertex) || area_instance_relays(area_instance);
    router->with[SR_LABEL].is_broken =
        !router->is_owner &&
        (target_is_diverted(walk->target, walk->resource, area_instance) ||
         (advert ? exits_badly(walk, advert, rest) : strays(walk, area_instance, rest)));
    /* LDP's labels are not followed beyond a border. */
    router->with[LDP_LABEL].is_broken =
        router->with[SR_LABEL].is_broken || (router->is_exit && !router->is_owner);
}

/* Only the repair's last label may turn into LDP's. */
static bool may_use_ldp(const struct q_walk *walk, struct adjacency adjacency)
{
    const struct destination *destination = walk->target->destination;
    return router_runs_ldp(adjacency.from->circuit->instance->router) &&
           walk->target->end == NO_VERTEX && destination &&
           ldp_serves(&walk->resource->protection->lsdb->fecs.at[destination->fec_id]);
}

/* RFC 8660, 2.10.1: a next hop that cannot take the label is passed over. */
void q_router_add_hops(const struct q_walk *walk, struct adjacency adjacency, uint32_t from,
                       uint32_t to)
{
    struct q_space *space = walk->space;
    bool takes_sr = q_router_takes_sr(&space->routers.at[to]);
    if (takes_sr)
        q_space_add_hop(space, (struct q_hop){from, to, SR_LABEL, SR_LABEL});
    if (!may_use_ldp(walk, adjacency))
        return;
    const struct ldp *ldp = adjacency.from->circuit->instance->router->ldp;
    if (!adjacency_runs_ldp(adjacency)) {
        if (takes_sr && ldp->stitches_ldp_to_sr &&
            space->routers.at[from].expects == OUT_LABEL_SWAP)
            q_space_add_hop(space, (struct q_hop){from, to, LDP_LABEL, SR_LABEL});
        else /* LDP may use a next hop that has no label. */
            space->routers.at[from].with[LDP_LABEL].is_broken = true;
        return;
    }
    q_space_add_hop(space, (struct q_hop){from, to, LDP_LABEL, LDP_LABEL});
    if (!takes_sr && ldp->stitches_sr_to_ldp &&
        space->routers.at[to].expects != OUT_LABEL_LABEL_TAKEN)
        q_space_add_hop(space, (struct q_hop){from, to, SR_LABEL, LDP_LABEL});
}
