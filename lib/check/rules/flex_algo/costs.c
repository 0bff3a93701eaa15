/* not-simulated, for a path that costs as much as an algorithm can count. Finding one takes every
 * router's routes, so a bound on all paths comes first, and few networks get past it. */
#include "check/rules/flex_algo/flex_algo.h"
#include "route/routes.h"

/* The other half of the range is left for the prefixes' own metrics. */
#define SAFE_COST (UINT32_MAX / 2)

static const struct flex_fault saturated = {
    RULE_NOT_SIMULATED, .kind = "cost",
    .hint = "routers stop adding there, and all such paths tie: lower the metrics"};

/* A path leaves each vertex once at most. */
static uint64_t sum_dearest_edges(struct igp_graph graph)
{
    uint64_t sum = 0;
    for (uint32_t vertex = 0; vertex < graph.scope->vertex_count; vertex++) {
        uint32_t dearest = 0;
        FOR_EACH_EDGE(edge, graph, vertex)
            if (edge->metric[graph.mt_id] != METRIC_UNUSABLE)
                dearest = MAX(dearest, edge->metric[graph.mt_id]);
        sum += dearest;
    }
    return sum;
}

/* No shortest path is longer than the way through one router. UNREACHABLE if some have none. */
static uint64_t longest_through_hub(struct flex_checker *checker, struct igp_graph graph)
{
    const enum participation *participation = checker->flex->participation;
    size_t count = graph.scope->area_instances.count;
    uint32_t hub = 0;
    uint64_t sum = 0;
    while (hub < count && !(participation[hub] == TAKES_PART && scope_is_transit(graph.scope, hub)))
        hub++;
    if (hub == count)
        return UNREACHABLE;
    for (enum direction direction = 0; direction < DIRECTION_COUNT; direction++) {
        uint64_t farthest = 0;
        struct shortest_paths paths = shortest_paths_find(&checker->scratch, graph, direction, hub);
        for (size_t i = 0; i < count; i++)
            farthest = MAX(farthest, participation[i] == TAKES_PART ? paths.distances[i] : 0);
        if (farthest == UNREACHABLE)
            return UNREACHABLE;
        sum += farthest;
    }
    return sum;
}

void flex_bound_costs(struct flex_checker *checker)
{
    uint64_t most = 0;
    for (enum mt_id mt_id = 0; mt_id < MT_COUNT; mt_id++) {
        struct igp_graph graph = igp_graph_of(checker->scope, mt_id, checker->algorithm);
        uint64_t sum = sum_dearest_edges(graph);
        uint64_t through_hub = sum > SAFE_COST ? longest_through_hub(checker, graph) : sum;
        most = MAX(most, MIN(sum, through_hub));
    }
    checker->cost_bounds[checker->algorithm] += most;
}

/* Reports the first such route of each algorithm, whose bound is then of no more use. */
static void check_route(struct flex_checker *checker, const struct fec *fec,
                        const struct route *route)
{
    if (!route->is_saturated || !checker->cost_bounds[fec->algorithm])
        return;
    const struct router *router = route->area_instance->instance->router;
    checker->algorithm = fec->algorithm;
    checker->cost_bounds[fec->algorithm] = 0;
    flex_report(checker, &saturated, router, flex_place(checker, route->area_instance),
                "paths in algorithm %u that cost 2^32 - 1 or more are not simulated, such as "
                "that from %s to %s",
                fec->algorithm, router->name, fec->text);
}

static void check_routes(struct flex_checker *checker, const struct lsdb *lsdb,
                         const struct instance *instance)
{
    struct route_table table = route_table_compute(lsdb, instance);
    for (size_t i = 0; i < table.routes.count; i++)
        check_route(checker, &lsdb->fecs.at[table.routes.at[i]->fec_id], table.routes.at[i]);
    route_table_free(&table);
}

static bool may_saturate(const struct flex_checker *checker)
{
    for (enum algorithm algorithm = 0; algorithm < ALGORITHM_COUNT; algorithm++)
        if (checker->cost_bounds[algorithm] > SAFE_COST)
            return true;
    return false;
}

void flex_check_costs(struct flex_checker *checker)
{
    const struct network *network = checker->topology->network;

    struct lsdb lsdb;
    if (!may_saturate(checker))
        return;
    lsdb_build(&lsdb, checker->claims, (prefix_array){0});
    for (size_t i = 0; may_saturate(checker) && i < network->routers.count; i++)
        FOR_EACH_IN(struct instance, instance, network->routers.at[i].instances)
            check_routes(checker, &lsdb, instance);
    lsdb_free(&lsdb);
}
