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
 * comes with SR's label, and for one with LDP's.
 *
 * On a ring, such a walk would cover half the routers for each target. So where all paths run
 * through one router, the walk takes one of two short cuts:
 *
 *     ... - V - W - X - Y - Z - target        It has come to Z. W is the last to avoid the failure.
 *
 * - If W, X and Y are in Z's chain (tree.h), it finds W by a binary search, and leaves X and Y out.
 *   ti_lfa.c makes chains only where no repair would sooner end at those than at W.
 * - If Y cannot hand the label to Z, all before Z are broken, and it stops. */
#include "protect/q_space.h"

#include "lfib/ldp.h"

/* A next hop that takes the label, by positions in `routers`. */
struct q_hop {
    uint32_t from, to;
    enum label_source comes_with, leaves_with;
};

/* A way to the target through a failed edge: `approach` to it, and then `onwards`. */
struct q_detour {
    const uint64_t *approach;
    uint64_t onwards;
};

struct q_rival {
    const struct advert *advert;
    bool fails;
};

static bool is_plain(const struct q_space *space, uint32_t vertex)
{
    return space->is_plain && space->is_plain[vertex];
}

static void add_hop(struct q_space *space, struct q_hop hop)
{
    space->routers.at[hop.from].with[hop.comes_with].has_next_hop = true;
    vec_push(&space->hops, hop);
}

/* Whether every detour from the vertex costs more than `rest`. */
static bool avoids_resource(const struct q_space *space, uint32_t vertex, uint64_t rest)
{
    for (size_t i = 0; i < space->detours.count; i++)
        if (distance_sum(space->detours.at[i].approach[vertex], space->detours.at[i].onwards) <=
            rest)
            return false;
    return true;
}

/* Whether a router without an advert of its own sends the label off the tree. */
static bool strays(const struct q_space *space, const struct area_instance *area_instance,
                   uint64_t rest)
{
    const struct topology *topology = space->resource->protection->lsdb->topology;
    if (!space->ignores_summaries &&
        !area_instance_reads_summaries(area_instance,
                                       topology_view(topology, area_instance->instance)->is_border))
        return true;
    if (algorithm_is_flexible(space->resource->algorithm) && space->exits.at[0]->is_propagated &&
        target_is_in_other_area(space->target, space->resource, area_instance))
        return true;
    if (target_fails_in_other_area(space->target, space->resource, area_instance, rest))
        return true;
    for (size_t i = 0; i < space->rivals.count; i++) {
        struct q_rival rival = space->rivals.at[i];
        uint64_t cost = distance_sum(
            resource_distances_from(space->resource, area_instance)[rival.advert->vertex],
            rival.advert->metric);
        if (cost < rest || (cost == rest && rival.fails))
            return true;
    }
    return false;
}

/* A border prefers its own route, which must be safe and, within a segment, cost the same. In
 * OSPF, that route may tie with one through this area. */
static bool exits_badly(const struct q_space *space, const struct advert *advert, uint64_t rest)
{
    return target_fails_beyond(space->target, space->resource, advert) ||
           (space->ignores_summaries && !avoids_resource(space, advert->vertex, advert->metric)) ||
           (space->target->end != NO_VERTEX && advert->metric != rest);
}

/* Fills in what it expects, whether it relays, and whether it is broken whatever its next hops do.
 * `advert` is its own, or NULL; `rest` is its distance to the target along the tree. */
static void judge_router(struct q_router *router, const struct q_space *space,
                         const struct advert *advert, uint64_t rest)
{
    const struct area_instance *area_instance =
        space->target->scope->area_instances.at[router->vertex];
    router->expects = target_out_label(space->target, space->resource, area_instance).kind;
    router->relays = is_plain(space, router->vertex) || area_instance_relays(area_instance);
    router->with[SR_LABEL].is_broken =
        !router->is_owner &&
        (target_is_diverted(space->target, space->resource, area_instance) ||
         (advert ? exits_badly(space, advert, rest) : strays(space, area_instance, rest)));
    /* LDP's labels are not followed beyond a border. */
    router->with[LDP_LABEL].is_broken =
        router->with[SR_LABEL].is_broken || (router->is_exit && !router->is_owner);
}

/* Only the repair's last label may turn into LDP's. */
static bool may_use_ldp(const struct q_space *space, struct adjacency adjacency)
{
    const struct destination *destination = space->target->destination;
    return router_runs_ldp(adjacency.from->circuit->instance->router) &&
           space->target->end == NO_VERTEX && destination &&
           ldp_serves(&space->resource->protection->lsdb->fecs.at[destination->fec_id]);
}

/* RFC 8660, 2.10.1: a next hop that cannot take the label is passed over. */
static void add_hops(struct q_space *space, struct adjacency adjacency, uint32_t from, uint32_t to)
{
    bool takes_sr = q_router_takes_sr(&space->routers.at[to]);
    if (takes_sr)
        add_hop(space, (struct q_hop){from, to, SR_LABEL, SR_LABEL});
    if (!may_use_ldp(space, adjacency))
        return;
    const struct ldp *ldp = adjacency.from->circuit->instance->router->ldp;
    if (!adjacency_runs_ldp(adjacency)) {
        if (takes_sr && ldp->stitches_ldp_to_sr &&
            space->routers.at[from].expects == OUT_LABEL_SWAP)
            add_hop(space, (struct q_hop){from, to, LDP_LABEL, SR_LABEL});
        else /* LDP may use a next hop that has no label. */
            space->routers.at[from].with[LDP_LABEL].is_broken = true;
        return;
    }
    add_hop(space, (struct q_hop){from, to, LDP_LABEL, LDP_LABEL});
    if (!takes_sr && ldp->stitches_sr_to_ldp &&
        space->routers.at[to].expects != OUT_LABEL_LABEL_TAKEN)
        add_hop(space, (struct q_hop){from, to, SR_LABEL, LDP_LABEL});
}

/* RFC 2328, 11: an intra-area route beats any summary. */
static bool has_intra_area_route(const struct q_space *space, advert_array adverts)
{
    const struct area_instance *root = space->resource->root;
    for (size_t i = 0; root->area && i < adverts.count; i++)
        if (!adverts.at[i].is_propagated &&
            (root->scope != space->target->scope ||
             resource_distances_from(space->resource, root)[adverts.at[i].vertex] != UNREACHABLE))
            return true;
    return false;
}

static bool counts(const struct q_space *space, const struct advert *advert)
{
    return advert->mt_id == space->resource->mt_id &&
           !(advert->is_propagated && space->ignores_summaries);
}

static void list_detours(struct q_space *space, advert_array adverts)
{
    struct protected_resource *resource = space->resource;
    for (size_t i = 0; i < resource->failed_edges.count; i++) {
        struct failed_edge *failed = &resource->failed_edges.at[i];
        uint64_t onwards = UNREACHABLE;
        for (size_t j = 0; failed->scope == space->target->scope && j < adverts.count; j++) {
            uint64_t cost = counts(space, &adverts.at[j])
                                ? failed_edge_cost_to(resource, failed, &adverts.at[j])
                                : UNREACHABLE;
            onwards = MIN(onwards, cost);
        }
        if (onwards != UNREACHABLE)
            vec_push(&space->detours,
                     (struct q_detour){failed_edge_approach(resource, failed), onwards});
    }
}

static void weigh_advert(struct q_space *space, const struct advert *advert)
{
    uint64_t cost = distance_sum(space->tree->paths.distances[advert->vertex], advert->metric);
    /* A dearer advertiser can draw the label only through a failed edge, which is tested anyway. */
    if (cost > space->cost || cost == UNREACHABLE)
        return;
    bool fails = target_fails_beyond(space->target, space->resource, advert);
    if (fails || (space->target->end != NO_VERTEX && advert->vertex != space->target->end)) {
        vec_push(&space->rivals, (struct q_rival){advert, fails});
        return;
    }
    if (cost < space->cost)
        space->exits.count = 0;
    space->cost = cost;
    vec_push(&space->exits, advert);
}

static const struct scope_facts *facts_of(const struct q_space *space)
{
    return &space->resource->protection->scopes[space->target->scope->number];
}

/* NULL if none is plain for this label. */
static const bool *find_plain_routers(const struct q_space *space)
{
    const struct plain_routers *plain = &facts_of(space)->plain[space->resource->family];
    const struct destination *destination = space->target->destination;
    uint64_t index = destination ? destination->sid.index : space->target->owner.sid.index;
    bool is_mapped = destination && destination->sid.source != SID_ADVERTISED;
    return !is_mapped && index < plain->indexes ? plain->has : NULL;
}

/* Empties the space, and finds the target's cost. False if the tree does not reach it. */
static bool begin(struct q_space *space, struct protected_resource *resource, struct tree *tree,
                  const struct repair_target *target)
{
    advert_array adverts = target_adverts(target);
    space->resource = resource;
    space->tree = tree;
    space->target = target;
    space->is_plain = NULL;
    space->ignores_summaries = has_intra_area_route(space, adverts);
    space->cost = UNREACHABLE;
    space->routers.count = space->hops.count = space->detours.count = 0;
    space->rivals.count = space->exits.count = space->single_steps = 0;
    while (space->positions.count < target->scope->area_instances.count)
        vec_push(&space->positions, 0);
    for (size_t i = 0; i < adverts.count; i++)
        if (counts(space, &adverts.at[i]))
            weigh_advert(space, &adverts.at[i]);
    if (!space->exits.count)
        return false;
    list_detours(space, adverts);
    /* A rival, or a flexible algorithm's summary, may draw any router's packets off the tree. */
    if (!space->rivals.count &&
        !(algorithm_is_flexible(space->resource->algorithm) && space->exits.at[0]->is_propagated))
        space->is_plain = find_plain_routers(space);
    return true;
}

/* Adds a router that has not been seen. Returns its position, or NO_VERTEX if it is left out. */
static uint32_t add_router(struct q_space *space, uint32_t vertex)
{
    const struct advert *advert = target_advert_of(space->target, vertex);
    uint64_t rest = space->cost - space->tree->paths.distances[vertex];
    bool is_clear = avoids_resource(space, vertex, rest);
    if (!is_clear && !advert)
        return NO_VERTEX;
    vec_push(&space->routers,
             (struct q_router){vertex, OUT_LABEL_SWAP, .relays = true, .is_exit = advert != NULL,
                               .is_owner = advert && advert->is_attached,
                               .avoids_resource = is_clear});
    if (advert || !is_plain(space, vertex))
        judge_router(vec_last(&space->routers), space, advert, rest);
    return space->positions.at[vertex] = (uint32_t)space->routers.count - 1;
}

/* Returns the router's position, or NO_VERTEX if it is left out. */
static uint32_t visit(struct q_space *space, uint32_t vertex)
{
    uint32_t position = space->positions.at[vertex];
    return position < space->routers.count && space->routers.at[position].vertex == vertex
               ? position
               : add_router(space, vertex);
}

static void visit_parents(struct q_space *space, uint32_t to)
{
    const struct tree_node *node = tree_node_of(space->tree, space->routers.at[to].vertex);
    bool takes_sr = q_router_takes_sr(&space->routers.at[to]);
    for (uint32_t i = node->first_parent; i < node->end_parent; i++) {
        struct adjacency hop = space->tree->parents.at[i];
        uint32_t parent = tree_parent_vertex(space->tree, i), from = visit(space, parent);
        if (from == NO_VERTEX || space->routers.at[from].is_exit ||
            (space->target->destination && !adjacency_carries(hop, space->resource->family)))
            continue;
        if (!is_plain(space, parent))
            add_hops(space, hop, from, to);
        else if (takes_sr)
            add_hop(space, (struct q_hop){from, to, SR_LABEL, SR_LABEL});
    }
}

/* No advertiser but the router itself lies on the way to it from this distance on. */
static uint64_t distance_past_advertisers(const struct q_space *space, uint32_t vertex)
{
    const uint64_t *distances = space->tree->paths.distances;
    advert_array adverts = target_adverts(space->target);
    uint64_t past = 0;
    for (size_t i = 0; i < adverts.count; i++)
        if (adverts.at[i].vertex != vertex && distances[adverts.at[i].vertex] <= distances[vertex])
            past = MAX(past, distances[adverts.at[i].vertex] + 1);
    return past;
}

/* If it holds for a router, it holds for all below that in its chain. */
static inline bool may_climb_to(const struct q_space *space, uint32_t vertex)
{
    uint64_t distance = space->tree->paths.distances[vertex];
    return distance >= space->least_distance &&
           avoids_resource(space, vertex, space->cost - distance);
}

/* The highest router of the vertex's chain to which the walk may climb, or else the vertex itself.
 * It takes a logarithmic number of tests. */
static uint32_t climb_chain(const struct q_space *space, uint32_t vertex)
{
    struct tree_node *start = tree_node_of(space->tree, vertex);
    if (!start->chain_length || may_climb_to(space, start->head))
        return start->head;
    if (start->last_top != vertex && may_climb_to(space, start->last_top))
        vertex = start->last_top;
    for (;;) {
        const struct tree_node *node = &space->tree->nodes.at[vertex];
        if (!may_climb_to(space, node->above))
            return start->last_top = vertex;
        vertex = may_climb_to(space, node->jump) ? node->jump : node->above;
    }
}

/* Goes on from a router through which all paths run that the walk has yet to see. False if no
 * router before it can be safe. */
static bool pass_bottleneck(struct q_space *space, uint32_t to)
{
    uint32_t vertex = space->routers.at[to].vertex, top = vertex;
    size_t hop_count = space->hops.count;
    space->least_distance = distance_past_advertisers(space, vertex);
    if (space->is_plain && q_router_takes_sr(&space->routers.at[to]))
        top = climb_chain(space, vertex);
    if (top != vertex) {
        add_hop(space, (struct q_hop){add_router(space, top), to, SR_LABEL, SR_LABEL});
        return true;
    }
    space->single_steps++;
    visit_parents(space, to);
    return space->hops.count > hop_count || space->least_distance > 0;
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

/* Whether routers without MPLS keep every label from the advertisers. Where there are many of
 * those, that spares most walks. */
static bool is_out_of_reach(const struct q_space *space)
{
    advert_array adverts = target_adverts(space->target);
    bool is_out = facts_of(space)->has_router_without_mpls && !facts_of(space)->has_shared_node_sid;
    for (size_t i = 0; is_out && i < adverts.count; i++)
        is_out = tree_lacks_mpls_path(space->tree, adverts.at[i].vertex);
    return is_out;
}

static void walk_back(struct q_space *space)
{
    uint64_t nearest = UNREACHABLE; /* of the routers that are done */
    bool goes_on = true;
    for (size_t i = 0; i < space->exits.count; i++)
        visit(space, space->exits.at[i]->vertex);
    for (uint32_t i = 0; goes_on && i < space->routers.count; i++) {
        uint64_t distance = space->tree->paths.distances[space->routers.at[i].vertex];
        bool is_bottleneck = i + 1 == space->routers.count && distance < nearest;
        nearest = MIN(nearest, distance);
        if (!space->routers.at[i].avoids_resource)
            continue;
        if (is_bottleneck)
            goes_on = pass_bottleneck(space, i);
        else
            visit_parents(space, i);
    }
    spread_breaks(space);
}

void q_space_find(struct q_space *space, struct protected_resource *resource, struct tree *tree,
                  const struct repair_target *target)
{
    if (begin(space, resource, tree, target) && !is_out_of_reach(space))
        walk_back(space);
}

/* Whether every shortest path is known to carry the label, without a look at each hop. */
static bool is_carried_everywhere(const struct q_space *space)
{
    const struct destination *destination = space->target->destination;
    const struct scope_facts *facts = facts_of(space);
    if (!destination || !facts->plain[space->resource->family].is_carried_by_all ||
        !find_plain_routers(space))
        return false;
    FOR_EACH_IN(struct advert, advert, destination->adverts)
        if (advert->is_propagated)
            return false;
    /* A border may take it to another owner, in another area. */
    return !facts->ospf_borders.count ||
           !space->resource->protection->lsdb->fecs.at[destination->fec_id].is_anycast;
}

bool q_space_delivers_from(struct q_space *space, struct protected_resource *resource,
                           const struct area_instance *area_instance,
                           const struct repair_target *target, struct stack *stack)
{
    tree_start_before(&space->tree_before, resource, area_instance);
    if (!begin(space, resource, &space->tree_before, target) ||
        add_router(space, area_instance->vertex) == NO_VERTEX ||
        !q_router_is_safe(&space->routers.at[0]) || is_out_of_reach(space))
        return false;
    if (!space->routers.at[0].is_exit && !is_carried_everywhere(space))
        walk_back(space);
    if (!q_router_is_safe(&space->routers.at[0]))
        return false;
    if (space->routers.at[0].expects == OUT_LABEL_SWAP)
        stack->labels[stack->depth++] = target_out_label(target, resource, area_instance).label;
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
    tree_free(&space->tree_before);
}
