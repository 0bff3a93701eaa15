/* Finds the Q-space by walking back from the target along the post-convergence tree.
 *
 *     S --x-- E --- D        S protects S-E; every metric is 1; the target is D's SID.
 *     |             |        The tree, without S-E, is S > A > B > C > D, at cost 4.
 *     A --- B ----- C
 *
 * A router that knows of no failure sends the label on its old shortest paths. Two costs tell
 * whether all of those avoid the failure:
 *
 *   rest     from the router to the target, along the tree: the best way round the failure
 *   detour   from the router to the target through a failed edge, by the old distances
 *
 *              C      B      A
 *   rest       1      2      3
 *   detour     5      4      3      (to S, and then S-E-D)
 *
 * They avoid it exactly if rest < detour. So C and B are in the Q-space, and A is not: half of its
 * traffic would come back to S. The walk stops at A, as all before it on the tree fail too. The
 * repair is then A's label for B, and B's for D.
 *
 * The old paths of a router that passes are the tree's, so the walk sees each of their hops, and
 * can test the second condition: that every branch carries the label. A router is `is_broken` if
 * it has no next hop that takes the label, if another advertiser or IGP draws the label off the
 * tree, or if a next hop is broken. Were C without SR, B would be broken, unless it
 * handed the label over to LDP (RFC 8661, 4). So each router is judged twice: for a packet that
 * comes with SR's label, and for one with LDP's. */
#include "protect/q_space.h"

#include "lfib/ldp.h"
#include "protect/inter_area.h"

struct walk {
    struct q_space *space;
    struct protected_resource *resource;
    struct tree tree;
    const struct repair_target *target;
    bool ignores_summaries;
};

/* RFC 2328, 11: an intra-area route beats any summary. */
static bool has_intra_area_route(const struct walk *walk, advert_array adverts)
{
    const struct area_instance *root = walk->resource->root;
    for (size_t i = 0; root->area && i < adverts.count; i++)
        if (!adverts.at[i].is_propagated &&
            (root->scope != walk->target->scope ||
             tree_before(walk->resource, root).distances[adverts.at[i].vertex] != UNREACHABLE))
            return true;
    return false;
}

static bool counts(const struct walk *walk, const struct advert *advert)
{
    return advert->mt_id == walk->resource->mt_id &&
           !(advert->is_propagated && walk->ignores_summaries);
}

static void list_detours(const struct walk *walk, advert_array adverts)
{
    struct protected_resource *resource = walk->resource;
    for (size_t i = 0; i < resource->failed_edges.count; i++) {
        struct failed_edge failed = resource->failed_edges.at[i];
        uint64_t onwards = UNREACHABLE;
        for (size_t j = 0; failed.scope == walk->target->scope && j < adverts.count; j++) {
            uint64_t cost = counts(walk, &adverts.at[j])
                                ? failed_edge_cost_to(resource, failed, &adverts.at[j])
                                : UNREACHABLE;
            onwards = MIN(onwards, cost);
        }
        if (onwards != UNREACHABLE)
            vec_push(&walk->space->detours,
                     (struct q_detour){failed_edge_approach(resource, failed), onwards});
    }
}

static void weigh_advert(const struct walk *walk, const struct advert *advert)
{
    struct q_space *space = walk->space;
    uint64_t cost = distance_sum(walk->tree.distances[advert->vertex], advert->metric);
    /* A dearer advertiser can draw the label only through a failed edge, which is tested anyway. */
    if (cost > space->cost || cost == UNREACHABLE)
        return;
    bool fails = target_fails_beyond(walk->target, walk->resource, advert);
    if (fails || (walk->target->end != NO_VERTEX && advert->vertex != walk->target->end)) {
        vec_push(&space->rivals, (struct q_rival){advert, fails});
        return;
    }
    if (cost < space->cost)
        space->exits.count = 0;
    space->cost = cost;
    vec_push(&space->exits, advert);
}

static bool avoids_resource(const struct q_space *space, uint32_t vertex, uint64_t rest)
{
    for (size_t i = 0; i < space->detours.count; i++)
        if (distance_sum(space->detours.at[i].approach[vertex], space->detours.at[i].onwards) <=
            rest)
            return false;
    return true;
}

/* Whether a router without an advert of its own sends the label off the tree. */
static bool strays(const struct walk *walk, const struct area_instance *area_instance,
                   uint64_t rest)
{
    const struct q_space *space = walk->space;
    const struct topology *topology = walk->resource->protection->lsdb->topology;
    if (!walk->ignores_summaries &&
        !area_instance_reads_summaries(
            area_instance, instance_is_border(topology_view(topology, area_instance->instance))))
        return true;
    if (algorithm_is_flexible(walk->resource->algorithm) && space->exits.at[0]->is_propagated &&
        target_is_in_other_area(walk->target, walk->resource, area_instance))
        return true;
    if (target_fails_in_other_area(walk->target, walk->resource, area_instance, rest))
        return true;
    for (size_t i = 0; i < space->rivals.count; i++) {
        struct q_rival rival = space->rivals.at[i];
        uint64_t cost =
            distance_sum(tree_before(walk->resource, area_instance).distances[rival.advert->vertex],
                         rival.advert->metric);
        if (cost < rest || (cost == rest && rival.fails))
            return true;
    }
    return false;
}

/* A border prefers its own route, which must be safe and, within a segment, cost the same. In
 * OSPF, that route may tie with one through this area. */
static bool exits_badly(const struct walk *walk, const struct advert *advert, uint64_t rest)
{
    return target_fails_beyond(walk->target, walk->resource, advert) ||
           (walk->ignores_summaries &&
            !avoids_resource(walk->space, advert->vertex, advert->metric)) ||
           (walk->target->end != NO_VERTEX && advert->metric != rest);
}

/* Returns its position, or NO_VERTEX if it is left out. */
static uint32_t visit(const struct walk *walk, const struct area_instance *area_instance)
{
    struct q_space *space = walk->space;
    uint32_t position = space->positions.at[area_instance->vertex];
    if (position < space->routers.count &&
        space->routers.at[position].area_instance == area_instance)
        return position;
    uint64_t rest = space->cost - walk->tree.distances[area_instance->vertex];
    const struct advert *advert = target_advert_of(walk->target, area_instance);
    struct q_router router = {.area_instance = area_instance,
                              .is_exit = advert != NULL,
                              .is_owner = advert && advert->is_attached,
                              .avoids_resource =
                                  avoids_resource(space, area_instance->vertex, rest)};
    if (!router.avoids_resource && !router.is_exit)
        return NO_VERTEX;
    router.out_label = target_out_label(walk->target, walk->resource, area_instance);
    router.with[SR_LABEL].is_broken =
        !router.is_owner &&
        (target_is_diverted(walk->target, walk->resource, area_instance) ||
         (advert ? exits_badly(walk, advert, rest) : strays(walk, area_instance, rest)));
    /* LDP's labels are not followed beyond a border. */
    router.with[LDP_LABEL].is_broken =
        router.with[SR_LABEL].is_broken || (router.is_exit && !router.is_owner);
    vec_push(&space->routers, router);
    return space->positions.at[area_instance->vertex] = (uint32_t)space->routers.count - 1;
}

static void add_hop(struct q_space *space, struct q_hop hop)
{
    space->routers.at[hop.from].with[hop.comes_with].has_next_hop = true;
    vec_push(&space->hops, hop);
}

/* Only the repair's last label may turn into LDP's. */
static bool may_use_ldp(const struct walk *walk, struct adjacency adjacency)
{
    const struct destination *destination = walk->target->destination;
    return router_runs_ldp(adjacency.from->circuit->instance->router) &&
           walk->target->end == NO_VERTEX && destination &&
           ldp_serves(&walk->resource->protection->lsdb->fecs.at[destination->fec_id]);
}

/* RFC 8660, 2.10.1: a next hop that cannot take the label is passed over. */
static void add_hops(const struct walk *walk, struct adjacency adjacency, uint32_t from,
                     uint32_t to)
{
    struct q_space *space = walk->space;
    bool takes_sr = out_label_is_usable(space->routers.at[to].out_label);
    if (takes_sr)
        add_hop(space, (struct q_hop){from, to, SR_LABEL, SR_LABEL});
    if (!may_use_ldp(walk, adjacency))
        return;
    const struct ldp *ldp = adjacency.from->circuit->instance->router->ldp;
    if (!adjacency_runs_ldp(adjacency)) {
        if (takes_sr && ldp->stitches_ldp_to_sr &&
            space->routers.at[from].out_label.kind == OUT_LABEL_SWAP)
            add_hop(space, (struct q_hop){from, to, LDP_LABEL, SR_LABEL});
        else /* LDP may use a next hop that has no label. */
            space->routers.at[from].with[LDP_LABEL].is_broken = true;
        return;
    }
    add_hop(space, (struct q_hop){from, to, LDP_LABEL, LDP_LABEL});
    if (!takes_sr && ldp->stitches_sr_to_ldp &&
        space->routers.at[to].out_label.kind != OUT_LABEL_LABEL_TAKEN)
        add_hop(space, (struct q_hop){from, to, SR_LABEL, LDP_LABEL});
}

static void visit_parents(const struct walk *walk, uint32_t to)
{
    struct q_space *space = walk->space;
    tree_list_parents(walk->tree, walk->resource, space->routers.at[to].area_instance->vertex,
                      &space->parents);
    for (size_t i = 0; i < space->parents.count; i++) {
        struct adjacency parent = space->parents.at[i];
        uint32_t from = visit(walk, parent.from->area_instance);
        if (from != NO_VERTEX && !space->routers.at[from].is_exit &&
            (!walk->target->destination || adjacency_carries(parent, walk->resource->family)))
            add_hops(walk, parent, from, to);
    }
}

/* A router is broken if it has no next hop, or one that is broken. */
static void spread_breaks(struct q_space *space)
{
    struct q_router *routers = space->routers.at;
    bool has_spread = false;
    for (size_t i = 0; i < space->routers.count; i++) {
        for (enum label_source label = 0; label < LABEL_SOURCE_COUNT; label++)
            routers[i].with[label].is_broken |=
                !routers[i].is_exit && !routers[i].with[label].has_next_hop;
        has_spread |=
            routers[i].with[SR_LABEL].is_broken || routers[i].with[LDP_LABEL].has_next_hop;
    }
    while (has_spread) {
        has_spread = false;
        for (size_t i = 0; i < space->hops.count; i++) {
            struct q_hop hop = space->hops.at[i];
            bool *is_broken = &routers[hop.from].with[hop.comes_with].is_broken;
            if (routers[hop.to].with[hop.leaves_with].is_broken && !*is_broken)
                has_spread = *is_broken = true;
        }
    }
}

/* Empties the space, and finds the target's cost. False if the tree does not reach it. */
static bool begin(struct walk *walk)
{
    struct q_space *space = walk->space;
    advert_array adverts = target_adverts(walk->target);
    walk->ignores_summaries = has_intra_area_route(walk, adverts);
    space->cost = UNREACHABLE;
    space->routers.count = space->hops.count = space->detours.count = 0;
    space->rivals.count = space->exits.count = 0;
    while (space->positions.count < walk->tree.scope->area_instances.count)
        vec_push(&space->positions, 0);
    for (size_t i = 0; i < adverts.count; i++)
        if (counts(walk, &adverts.at[i]))
            weigh_advert(walk, &adverts.at[i]);
    if (space->exits.count)
        list_detours(walk, adverts);
    return space->exits.count > 0;
}

static void walk_back(const struct walk *walk)
{
    struct q_space *space = walk->space;
    for (size_t i = 0; i < space->exits.count; i++)
        visit(walk, walk->tree.scope->area_instances.at[space->exits.at[i]->vertex]);
    for (uint32_t i = 0; i < space->routers.count; i++)
        if (space->routers.at[i].avoids_resource)
            visit_parents(walk, i);
    spread_breaks(space);
}

void q_space_find(struct q_space *space, struct protected_resource *resource, struct tree tree,
                  const struct repair_target *target)
{
    struct walk walk = {space, resource, tree, target, false};
    if (begin(&walk))
        walk_back(&walk);
}

bool q_space_delivers_from(struct q_space *space, struct protected_resource *resource,
                           const struct area_instance *area_instance,
                           const struct repair_target *target, struct stack *stack)
{
    struct walk walk = {space, resource, tree_before(resource, area_instance), target, false};
    if (!begin(&walk) || visit(&walk, area_instance) == NO_VERTEX)
        return false;
    if (!target_is_carried_everywhere(target, resource))
        walk_back(&walk);
    const struct q_router *router = &space->routers.at[0];
    if (!q_router_is_safe(router))
        return false;
    if (router->out_label.kind == OUT_LABEL_SWAP)
        stack->labels[stack->depth++] = router->out_label.label;
    return true;
}

void q_space_free(struct q_space *space)
{
    vec_free(&space->routers);
    vec_free(&space->positions);
    vec_free(&space->hops);
    vec_free(&space->detours);
    vec_free(&space->rivals);
    vec_free(&space->exits);
    vec_free(&space->parents);
}
