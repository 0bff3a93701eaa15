#include "survive/path_independence.h"

/* On a larger LAN, trying the failures is cheaper than trying each pair of neighbours. */
enum { MOST_ADJACENCIES_TRIED = 16 };

#define NO_SCOPE UINT32_MAX

/* For the flow at hand. */
struct scope_proof {
    bool fails;      /* the proof does, in this flooding scope */
    bool is_transit; /* routers that are in others too have their routes in it */
    size_t first_destination, destination_count;
};

struct possible_step {
    struct walk_node *from, *to;
    bool is_proved; /* else it is an exception's, as it is now */
};

static uint64_t sum_highest_metrics(struct igp_graph graph)
{
    uint64_t sum = 0;
    for (uint32_t vertex = 0; vertex < graph.scope->area_instances.count; vertex++) {
        uint32_t highest = 0;
        FOR_EACH_EDGE(edge, graph, vertex)
            for (enum mt_id mt_id = 0; mt_id < MT_COUNT; mt_id++)
                if (edge->metric[mt_id] != METRIC_UNUSABLE)
                    highest = MAX(highest, edge->metric[mt_id]);
        sum += highest;
    }
    return sum;
}

void path_independence_init(struct path_independence *proof, struct simulation *simulation)
{
    const struct topology *topology = &simulation->topology;
    *proof = (struct path_independence){
        simulation, .scopes = xcalloc(topology->scopes.count, sizeof *proof->scopes)};
    FOR_EACH_IN(struct flooding_scope, scope, topology->scopes) {
        proof->longest_igp_path +=
            sum_highest_metrics(igp_graph_of(scope, MT_STANDARD, ALGORITHM_SPF));
        FOR_EACH_IN(struct flex_topology, flex, scope->flex_topologies)
            proof->longest_path +=
                sum_highest_metrics(igp_graph_of(scope, MT_STANDARD, flex->algorithm));
    }
    proof->longest_path += proof->longest_igp_path;
}

void path_independence_free(struct path_independence *proof)
{
    free(proof->scopes);
    vec_free(&proof->destinations);
    vec_free(&proof->adjacencies);
    vec_free(&proof->node_scopes);
    vec_free(&proof->steps);
}

static struct scope_proof *scope_of_hop(const struct path_independence *proof, struct next_hop hop)
{
    return &proof->scopes[hop.adjacency.from->area_instance->scope->number];
}

static void fail_in(struct path_independence *proof, struct scope_proof *scope)
{
    scope->fails = true;
    proof->holds_everywhere = false;
}

static void fail_everywhere(struct path_independence *proof)
{
    for (size_t i = 0; i < proof->simulation->topology.scopes.count; i++)
        fail_in(proof, &proof->scopes[i]);
}

static bool is_in_several_scopes(const struct lsdb *lsdb, const struct router *router)
{
    return router->instances.count > 1 || lsdb_router_passes_routes(lsdb, router);
}

/* Part 1 */

/* With no hops if they would be too many. */
static const struct route *with_every_hop(struct path_independence *proof,
                                          const struct route *route)
{
    struct tables *tables = &proof->simulation->tables;
    const struct fec *fec = &tables->lsdb->fecs.at[route->fec_id];
    const struct area_instance *own = route->hops.at->adjacency.from->area_instance;
    struct route *widened = arena_copy(tables_arena(tables), route, 1, sizeof *route);
    widened->hops.count = proof->adjacencies.count = 0;
    for (size_t i = 0; i < own->ends.count; i++)
        if (own->ends.at[i]->link->ends.count > MOST_ADJACENCIES_TRIED)
            return widened;
    area_instance_list_adjacencies(own, &proof->adjacencies);
    struct next_hop *hops =
        arena_alloc(tables_arena(tables), proof->adjacencies.count, sizeof *hops);
    FOR_EACH_IN(struct adjacency, adjacency, proof->adjacencies)
        if (adjacency_metric(*adjacency, area_instance_mt_id(own, fec->prefix.family),
                             fec->algorithm) != METRIC_UNUSABLE)
            hops[widened->hops.count++] =
                (struct next_hop){*adjacency, route->hops.at->destination};
    widened->hops.at = hops;
    return widened;
}

/* The flooding scope in which all the forwarder's steps lead on towards its FEC; else NO_SCOPE. A
 * router that advertises the prefix must leave it, or the packets that it draws could come back. */
static uint32_t scope_of_steps(const struct forwarder *forwarder)
{
    struct next_hop first = forwarder->steps.at[0].via;
    FOR_EACH_IN(struct step, step, forwarder->steps)
        if (step_ends_path(step) || step->via.destination != first.destination)
            return NO_SCOPE;
    return first.destination && first.destination->fec_id == forwarder->fec_id &&
                   !destination_advert_of(first.destination, first.adjacency.from->area_instance)
               ? first.destination->scope
               : NO_SCOPE;
}

/* A router passes over next hops that take no label, so the steps are counted. */
static bool steps_take_all_hops(const struct forwarder *forwarder, const struct route *route)
{
    FOR_EACH_IN(struct step, step, forwarder->steps)
        if (step->lacks_ldp_session)
            return false;
    return forwarder->steps.count == route->hops.count &&
           forwarder->steps.at[0].via.destination == route->hops.at[0].destination;
}

/* Returns whether the forwarder's steps then take every adjacency of one route. */
static bool step_every_way(struct path_independence *proof, const struct packet *packet,
                           route_array routes)
{
    struct tables *tables = &proof->simulation->tables;
    struct forwarder *forwarder = &proof->simulation->walk.forwarder;
    route_array widened;
    bool takes_all = false;
    journal_begin(&tables->journal);
    array_init(&widened, tables_arena(tables), routes.count);
    for (size_t i = 0; i < routes.count; i++)
        *array_add(&widened) =
            routes.at[i]->hops.count ? with_every_hop(proof, routes.at[i]) : routes.at[i];
    rib_replace(&tables->rib, packet->router, forwarder->fec_id, widened);
    forward(forwarder, packet);
    for (size_t i = 0; i < widened.count; i++)
        takes_all |= steps_take_all_hops(forwarder, widened.at[i]);
    journal_rollback(&tables->journal);
    return takes_all;
}

/* Keeps the forwarder's steps, if they are in one flooding scope and all arrive. */
static bool keep_steps(struct path_independence *proof, struct walk_node *node, bool are_all)
{
    struct walk *walk = &proof->simulation->walk;
    uint32_t scope = proof->node_scopes.at[node->number] = scope_of_steps(&walk->forwarder);
    size_t first = proof->steps.count;
    bool arrives = scope != NO_SCOPE;
    for (size_t i = 0; arrives && i < walk->forwarder.steps.count; i++)
        vec_push(&proof->steps,
                 (struct possible_step){
                     node, walk_node_after(walk, node, &walk->forwarder.steps.at[i]), are_all});
    for (size_t i = first; arrives && i < proof->steps.count; i++)
        arrives = walk_result_of(walk, proof->steps.at[i].to) == WALK_ARRIVES;
    proof->steps.count = arrives ? proof->steps.count : first;
    return arrives;
}

static void check_node(struct path_independence *proof, struct walk_node *node)
{
    struct simulation *simulation = proof->simulation;
    struct forwarder *forwarder = &simulation->walk.forwarder;
    vec_push(&proof->node_scopes, NO_SCOPE);
    if (!walk_node_arrives(node) || node->state.receive_count)
        return;
    struct packet packet = walk_node_packet(node);
    route_array routes = rib_routes(&simulation->tables.rib, node->router, forwarder->fec_id);
    if (step_every_way(proof, &packet, routes) && keep_steps(proof, node, true))
        return;
    proof->has_exceptions = true;
    for (size_t i = 0; i < routes.count; i++)
        FOR_EACH_IN(struct next_hop, hop, routes.at[i]->hops)
            scope_of_hop(proof, *hop)->fails = true;
    forward(forwarder, &packet);
    /* Such as where another FEC's entry takes it. */
    if (!keep_steps(proof, node, false))
        fail_everywhere(proof);
}

/* Part 2 */

static void check_routes(struct path_independence *proof, const struct router *router,
                         route_array routes)
{
    for (size_t i = 0; i < routes.count; i++) {
        FOR_EACH_IN(struct next_hop, hop, routes.at[i]->hops)
            scope_of_hop(proof, *hop)->is_transit = true;
        /* A dump shows no distances, so its routers take the cheaper of two instances' routes. */
        if (routes.at[i]->has_rival || routes.at[i]->is_unknown || (i && router->origin.is_dump))
            fail_everywhere(proof);
    }
}

static bool may_reach_limit(const struct path_independence *proof, const struct advert *advert)
{
    const struct lsdb *lsdb = &proof->simulation->lsdb;
    if (algorithm_is_flexible(lsdb->fecs.at[advert->fec_id].algorithm) &&
        plain_cost(advert->metric) + proof->longest_path >= UINT32_MAX)
        return true;
    return lsdb->scope_slot_count &&
           lsdb->topology->scopes.at[advert->scope].area_instances.at[0]->area &&
           plain_cost(advert->metric) + proof->longest_path >= OSPF_UNREACHABLE;
}

static int by_scope(const void *left, const void *right)
{
    const struct destination *a = *(const struct destination *const *)left,
                             *b = *(const struct destination *const *)right;
    return a->scope != b->scope ? ORDER(a->scope, b->scope) : ORDER(a->fec_id, b->fec_id);
}

static void check_destinations(struct path_independence *proof)
{
    FOR_EACH_IN(uint32_t, fec_id, proof->simulation->tables.rib.fec_ids)
        lsdb_list_known(&proof->simulation->lsdb, *fec_id, &proof->destinations);
    vec_sort(&proof->destinations, by_scope);
    for (size_t i = 0; i < proof->destinations.count; i++) {
        const struct destination *destination = proof->destinations.at[i];
        struct scope_proof *scope = &proof->scopes[destination->scope];
        scope->first_destination = scope->destination_count++ ? scope->first_destination : i;
        FOR_EACH_IN(struct advert, advert, destination->adverts)
            if (!adverts_are_alike(advert, destination->adverts.at) ||
                may_reach_limit(proof, advert))
                fail_in(proof, scope);
    }
}

/* Part 3: pairs of flooding scopes are taken away while the second leads nowhere. */
static bool has_cycle(const struct path_independence *proof)
{
    number_set pairs = {0};
    FOR_EACH_IN(struct possible_step, step, proof->steps) {
        uint32_t scope = proof->node_scopes.at[step->from->number],
                 next = proof->node_scopes.at[step->to->number];
        if (next != NO_SCOPE && next != scope)
            vec_push(&pairs, (uint64_t)scope << 32 | next);
    }
    number_set_sort(&pairs);
    number_set_drop_repeats(&pairs);
    for (size_t before = 0; pairs.count != before;) {
        number_set left = {0};
        before = pairs.count;
        FOR_EACH_IN(uint64_t, pair, pairs)
            if (number_set_with_high_half(&pairs, (uint32_t)*pair).count)
                vec_push(&left, *pair);
        vec_free(&pairs);
        pairs = left;
    }
    bool is_left = pairs.count > 0;
    vec_free(&pairs);
    return is_left;
}

void path_independence_find(struct path_independence *proof)
{
    struct simulation *simulation = proof->simulation;
    struct rib *rib = &simulation->tables.rib;
    proof->destinations.count = proof->node_scopes.count = proof->steps.count = 0;
    proof->has_exceptions = false;
    proof->holds_everywhere = true;
    for (size_t i = 0; i < simulation->topology.scopes.count; i++)
        proof->scopes[i] = (struct scope_proof){0};
    for (size_t i = 0; i < simulation->walk.nodes.count; i++)
        check_node(proof, simulation->walk.nodes.at[i]);
    FOR_EACH_IN(struct router, router, simulation->topology.network->routers)
        for (size_t i = 0;
             is_in_several_scopes(&simulation->lsdb, router) && i < rib->fec_ids.count; i++)
            check_routes(proof, router, rib_routes(rib, router, rib->fec_ids.at[i]));
    check_destinations(proof);
    proof->holds_everywhere &= !has_cycle(proof);
    /* Under ordered LDP, an exception may take the label away that its neighbours use. */
    proof->holds_but_for_exceptions =
        proof->holds_everywhere && proof->has_exceptions && !simulation->tables.ldp_bindings;
    proof->holds_everywhere &= !proof->has_exceptions;
    FOR_EACH_IN(struct possible_step, step, proof->steps)
        if (proof->holds_but_for_exceptions && step->is_proved)
            walk_add_possible_step(&simulation->walk, step->from, step->to);
}

/* The failure's part */

static const struct partitioned_graph *find_partitions(const struct path_independence *proof,
                                                       const struct single_failure *single,
                                                       const struct destination *destination)
{
    enum algorithm algorithm =
        algorithm_of_paths(proof->simulation->lsdb.fecs.at[destination->fec_id].algorithm);
    FOR_EACH_IN(struct partitioned_graph, graph, single->partitioned)
        if (graph->scope == destination->scope && graph->algorithm == algorithm &&
            graph->mt_id == destination->adverts.at->mt_id)
            return graph;
    return NULL;
}

/* What is redistributed also rests on who had the prefix first, so that takes all advertisers. */
static bool keeps_advertisers(const struct path_independence *proof,
                              const struct single_failure *single,
                              const struct destination *destination)
{
    const struct lsdb *lsdb = &proof->simulation->lsdb;
    const struct flooding_scope *scope = &lsdb->topology->scopes.at[destination->scope];
    const struct partitioned_graph *graph = find_partitions(proof, single, destination);
    bool needs_all = lsdb->redistributors.list.count && proof->scopes[scope->number].is_transit;
    unsigned all = graph ? (1U << graph->count) - 1 : 1, wanted[2] = {0}, left[2] = {0};
    FOR_EACH_IN(struct advert, advert, destination->adverts) {
        bool is_lost =
            failure_takes(&single->failure, scope_router_at(scope, advert->vertex), NULL);
        if (needs_all && (is_lost || graph))
            return false;
        wanted[advert->is_propagated] = all;
        left[advert->is_propagated] |= is_lost ? 0 : graph ? graph->bits[advert->vertex] : 1;
    }
    return left[0] == wanted[0] && left[1] == wanted[1];
}

static bool changes_only_paths(const struct path_independence *proof,
                               const struct single_failure *single)
{
    const struct failure *failure = &single->failure;
    for (size_t i = 0; i < failure->former_borders.count; i++)
        if (failure->former_borders.at[i]->router != single->router)
            return false;
    return !failure->flex_scopes.count && !lsdb_loses_origin(&proof->simulation->lsdb, failure) &&
           !tables_lose_adjacency(&proof->simulation->tables, failure);
}

bool failure_keeps_routes(const struct path_independence *proof,
                          const struct single_failure *single)
{
    const struct failure *failure = &single->failure;
    for (size_t i = 0;
         (failure->cut_off.count || single->partitioned.count) && i < failure->cuts.count; i++) {
        const struct scope_proof *scope = &proof->scopes[failure->cuts.at[i].scope];
        if (i && failure->cuts.at[i].scope == failure->cuts.at[i - 1].scope)
            continue;
        for (size_t j = 0; j < scope->destination_count; j++)
            if (!keeps_advertisers(proof, single,
                                   proof->destinations.at[scope->first_destination + j]))
                return false;
    }
    return changes_only_paths(proof, single);
}

bool path_independence_spares(const struct path_independence *proof,
                              const struct single_failure *single)
{
    for (size_t i = 0; !proof->holds_everywhere && i < single->failure.cuts.count; i++) {
        const struct scope_proof *scope = &proof->scopes[single->failure.cuts.at[i].scope];
        if (scope->destination_count && (scope->fails || scope->is_transit))
            return false;
    }
    return failure_keeps_routes(proof, single);
}

bool path_independence_bounds_steps(const struct path_independence *proof,
                                    const struct single_failure *single)
{
    return proof->holds_but_for_exceptions &&
           single->failure.cut_off.count <= (single->router != NULL) &&
           failure_keeps_routes(proof, single);
}
