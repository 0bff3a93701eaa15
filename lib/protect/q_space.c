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
 * comes with SR's label, and for one with LDP's. q_router.c does that.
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

#include "protect/inter_area.h"
#include "protect/q_router.h"

/* RFC 2328, 11: an intra-area route beats any summary. */
static bool has_intra_area_route(const struct q_walk *walk, advert_array adverts)
{
    const struct area_instance *root = walk->resource->root;
    for (size_t i = 0; root->area && i < adverts.count; i++)
        if (!adverts.at[i].is_propagated &&
            (root->scope != walk->target->scope ||
             resource_distances_from(walk->resource, root)[adverts.at[i].vertex] != UNREACHABLE))
            return true;
    return false;
}

static bool counts(const struct q_walk *walk, const struct advert *advert)
{
    return advert->mt_id == walk->resource->mt_id &&
           !(advert->is_propagated && walk->ignores_summaries);
}

static void list_detours(const struct q_walk *walk, advert_array adverts)
{
    struct protected_resource *resource = walk->resource;
    for (size_t i = 0; i < resource->failed_edges.count; i++) {
        struct failed_edge *failed = &resource->failed_edges.at[i];
        uint64_t onwards = UNREACHABLE;
        for (size_t j = 0; failed->scope == walk->target->scope && j < adverts.count; j++) {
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

static void weigh_advert(const struct q_walk *walk, const struct advert *advert)
{
    struct q_space *space = walk->space;
    uint64_t cost = distance_sum(walk->tree->distances[advert->vertex], advert->metric);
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

/* Empties the space, and finds the target's cost. False if the tree does not reach it. */
static bool begin(struct q_walk *walk)
{
    struct q_space *space = walk->space;
    advert_array adverts = target_adverts(walk->target);
    walk->ignores_summaries = has_intra_area_route(walk, adverts);
    space->cost = UNREACHABLE;
    space->routers.count = space->hops.count = space->detours.count = 0;
    space->rivals.count = space->exits.count = space->single_steps = 0;
    while (space->positions.count < walk->tree->scope->area_instances.count)
        vec_push(&space->positions, 0);
    for (size_t i = 0; i < adverts.count; i++)
        if (counts(walk, &adverts.at[i]))
            weigh_advert(walk, &adverts.at[i]);
    if (!space->exits.count)
        return false;
    list_detours(walk, adverts);
    /* A rival, or a flexible algorithm's summary, may draw any router's packets off the tree. */
    if (!space->rivals.count &&
        !(algorithm_is_flexible(walk->resource->algorithm) && space->exits.at[0]->is_propagated))
        walk->is_plain = target_plain_routers(walk->target, walk->resource);
    return true;
}

/* Adds a router that has not been seen. Returns its position, or NO_VERTEX if it is left out. */
static uint32_t add_router(const struct q_walk *walk, uint32_t vertex)
{
    struct q_space *space = walk->space;
    const struct advert *advert = target_advert_of(walk->target, vertex);
    uint64_t rest = space->cost - walk->tree->distances[vertex];
    bool avoids_resource = q_space_avoids_resource(space, vertex, rest);
    if (!avoids_resource && !advert)
        return NO_VERTEX;
    vec_push(&space->routers,
             (struct q_router){vertex, OUT_LABEL_SWAP, .relays = true, .is_exit = advert != NULL,
                               .is_owner = advert && advert->is_attached,
                               .avoids_resource = avoids_resource});
    if (advert || !is_plain(walk, vertex))
        q_router_judge(vec_last(&space->routers), walk, advert, rest);
    return space->positions.at[vertex] = (uint32_t)space->routers.count - 1;
}

/* Returns the router's position, or NO_VERTEX if it is left out. */
static uint32_t visit(const struct q_walk *walk, uint32_t vertex)
{
    const struct q_space *space = walk->space;
    uint32_t position = space->positions.at[vertex];
    return position < space->routers.count && space->routers.at[position].vertex == vertex
               ? position
               : add_router(walk, vertex);
}

static void visit_parents(const struct q_walk *walk, uint32_t to)
{
    struct q_space *space = walk->space;
    struct parent_span parents = tree_parents(walk->tree, space->routers.at[to].vertex);
    bool takes_sr = q_router_takes_sr(&space->routers.at[to]);
    for (uint32_t i = parents.first; i < parents.end; i++) {
        const struct parent *parent = &walk->tree->parents.at[i];
        uint32_t from = visit(walk, parent->vertex);
        if (from == NO_VERTEX || space->routers.at[from].is_exit ||
            (walk->target->destination && !parent->carries_family))
            continue;
        if (!is_plain(walk, parent->vertex))
            q_router_add_hops(walk, tree_adjacency(walk->tree, *parent), from, to);
        else if (takes_sr)
            q_space_add_hop(space, (struct q_hop){from, to, SR_LABEL, SR_LABEL});
    }
}

/* No advertiser but the router itself lies on the way to it from this distance on. */
static uint64_t distance_past_advertisers(const struct q_walk *walk, uint32_t vertex)
{
    const uint64_t *distances = walk->tree->distances;
    advert_array adverts = target_adverts(walk->target);
    uint64_t past = 0;
    for (size_t i = 0; i < adverts.count; i++)
        if (adverts.at[i].vertex != vertex && distances[adverts.at[i].vertex] <= distances[vertex])
            past = MAX(past, distances[adverts.at[i].vertex] + 1);
    return past;
}

struct climb {
    const struct q_space *space;
    const uint64_t *distances;
    uint64_t least_distance;
};

static inline bool may_climb_to(const void *context, uint32_t vertex)
{
    const struct climb *climb = context;
    uint64_t distance = climb->distances[vertex];
    return distance >= climb->least_distance &&
           q_space_avoids_resource(climb->space, vertex, climb->space->cost - distance);
}

/* Goes on from a router through which all paths run that the walk has yet to see. False if no
 * router before it can be safe. */
static bool pass_bottleneck(const struct q_walk *walk, uint32_t to)
{
    struct q_space *space = walk->space;
    uint32_t vertex = space->routers.at[to].vertex, top = vertex;
    size_t hop_count = space->hops.count;
    struct climb climb = {space, walk->tree->distances, distance_past_advertisers(walk, vertex)};
    if (walk->is_plain && q_router_takes_sr(&space->routers.at[to]))
        top = tree_climb_chain(walk->tree, vertex, may_climb_to, &climb);
    if (top != vertex) {
        q_space_add_hop(space, (struct q_hop){add_router(walk, top), to, SR_LABEL, SR_LABEL});
        return true;
    }
    space->single_steps++;
    visit_parents(walk, to);
    return space->hops.count > hop_count || climb.least_distance > 0;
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

static void walk_back(const struct q_walk *walk)
{
    struct q_space *space = walk->space;
    uint64_t nearest = UNREACHABLE; /* of the routers that are done */
    bool goes_on = true;
    for (size_t i = 0; i < space->exits.count; i++)
        visit(walk, space->exits.at[i]->vertex);
    for (uint32_t i = 0; goes_on && i < space->routers.count; i++) {
        uint64_t distance = walk->tree->distances[space->routers.at[i].vertex];
        bool is_bottleneck = i + 1 == space->routers.count && distance < nearest;
        nearest = MIN(nearest, distance);
        if (!space->routers.at[i].avoids_resource)
            continue;
        if (is_bottleneck)
            goes_on = pass_bottleneck(walk, i);
        else
            visit_parents(walk, i);
    }
    spread_breaks(space);
}

void q_space_find(struct q_space *space, struct protected_resource *resource, struct tree *tree,
                  const struct repair_target *target)
{
    struct q_walk walk = {space, resource, tree, .target = target};
    if (begin(&walk))
        walk_back(&walk);
}

bool q_space_delivers_from(struct q_space *space, struct protected_resource *resource,
                           const struct area_instance *area_instance,
                           const struct repair_target *target, struct stack *stack)
{
    struct q_walk walk = {space, resource, &space->tree_before, .target = target};
    tree_start(walk.tree, resource, area_instance->scope,
               resource_distances_from(resource, area_instance));
    if (!begin(&walk) || add_router(&walk, area_instance->vertex) == NO_VERTEX)
        return false;
    if (!space->routers.at[0].is_exit && !target_is_carried_everywhere(target, resource))
        walk_back(&walk);
    const struct q_router *router = &space->routers.at[0];
    if (!q_router_is_safe(router))
        return false;
    if (router->expects == OUT_LABEL_SWAP)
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
