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
static uint64_t sum_dearest_edges(const struct flex_checker *checker, enum mt_id mt_id)
{
    const struct flooding_scope *scope = checker->scope;
    uint64_t sum = 0;
    for (uint32_t vertex = 0; vertex < scope->vertex_count; vertex++) {
        uint32_t dearest = 0;
        for (uint32_t i = scope->first_edge[vertex]; i < scope->first_edge[vertex + 1]; i++)
            if (checker->flex->edges[i].metric[mt_id] != METRIC_UNUSABLE)
                dearest = MAX(dearest, checker->flex->edges[i].metric[mt_id]);
        sum += dearest;
    }
    return sum;
}

static uint64_t farthest(struct flex_checker *checker, enum mt_id mt_id, enum direction direction,
                         uint32_t hub)
{
    const uint64_t *distances = distances_in_algorithm(&checker->distances, checker->scope, mt_id,
                                                       checker->algorithm, direction, hub);
    uint64_t most = 0;
    for (size_t i = 0; i < checker->scope->area_instances.count; i++)
        if (checker->flex->participation[i] == TAKES_PART)
            most = MAX(most, distances[i]);
    return most;
}

/* No shortest path is longer than the way through one router. UNREACHABLE if some have none. */
static uint64_t longest_through_hub(struct flex_checker *checker, enum mt_id mt_id)
{
    for (uint32_t hub = 0; hub < checker->scope->area_instances.count; hub++)
        if (checker->flex->participation[hub] == TAKES_PART && !checker->scope->is_overloaded[hub])
            return distance_sum(farthest(checker, mt_id, TO_VERTEX, hub),
                                farthest(checker, mt_id, FROM_VERTEX, hub));
    return UNREACHABLE;
}

void flex_bound_costs(struct flex_checker *checker)
{
    uint64_t most = 0;
    for (enum mt_id mt_id = 0; mt_id < MT_COUNT; mt_id++) {
        uint64_t sum = sum_dearest_edges(checker, mt_id);
        uint64_t through_hub = sum > SAFE_COST ? longest_through_hub(checker, mt_id) : sum;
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
