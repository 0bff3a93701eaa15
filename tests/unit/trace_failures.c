/* trace_failures DIRECTORY FAILURE...: what `srkit survive` must print, by the plainest way. It
 * traces every pair and policy under each failure, as a loop over `srkit trace --fail` would, but
 * in one process. For tests/properties/survive.py. */
#include "forward/policy_walk.h"
#include "platform/platforms.h"
#include "route/default_route.h"
#include "snapshot/snapshot.h"
#include "topology/failures.h"
#include "unit.h"

#include <stdio.h>

enum result { ARRIVES, IS_UNKNOWN, IS_LOST };

struct pair {
    const struct router *from;
    struct prefix prefix;
    enum algorithm algorithm;
    const struct sr_policy *policy; /* in place of those two */
};

typedef VEC(struct pair) pair_vec;

static enum result trace_pair(struct tables *tables, struct pair pair)
{
    struct trace trace = {0};
    bool is_lost = false;
    trace_run(&trace, tables, pair.from, &(struct flow){pair.prefix, .algorithm = pair.algorithm},
              (struct progress){0});
    FOR_EACH_IN(struct trace_step, taken, trace.steps)
        is_lost |= taken->step->kind == STEP_DROP || taken->step->closes_loop ||
                   taken->step->out_kind == PACKET_ROUTED;
    enum result result = is_lost ? IS_LOST : trace.failed ? IS_UNKNOWN : ARRIVES;
    trace_free(&trace);
    return result;
}

static bool has_sid(const struct lsdb *lsdb, uint32_t fec_id)
{
    for (size_t i = 0; i < lsdb->topology->scopes.count; i++) {
        const struct destination *destination =
            lsdb_find_destination(lsdb, &lsdb->topology->scopes.at[i], fec_id);
        if (destination && destination->sid.source >= SID_MAPPED)
            return true;
    }
    return false;
}

static void list_working(struct tables *tables, const struct router *from, pair_vec *pairs)
{
    const struct lsdb *lsdb = tables->lsdb;
    for (uint32_t i = 0; router_runs_sr(from) && i < lsdb->fecs.count; i++) {
        struct pair pair = {from, lsdb->fecs.at[i].prefix, .algorithm = lsdb->fecs.at[i].algorithm};
        if (has_sid(lsdb, i) && !topology_owns(lsdb->topology, from, pair.prefix) &&
            trace_pair(tables, pair) == ARRIVES)
            vec_push(pairs, pair);
    }
    for (size_t i = 0; i < router_policy_count(from); i++) {
        const struct sr_policy *policy = &from->sr_policies->policies.at[i];
        if (tables_policy_state(tables, from, policy)->status == PATH_ACTIVE &&
            !policy_is_down(tables, from, policy))
            vec_push(pairs, (struct pair){from, .policy = policy});
    }
}

static bool finds_route(const struct lsdb *lsdb, const struct router *router, struct prefix prefix,
                        size_t hops_left)
{
    adjacency_vec defaults = {0};
    uint32_t fec_id;
    bool is_found = false;
    CHECK(lsdb_find_fec(lsdb, prefix, ALGORITHM_SPF, &fec_id));
    for (size_t i = 0; i < router->instances.count; i++) {
        is_found |= lsdb_route(lsdb, &router->instances.at[i], fec_id) != NULL;
        if (!defaults.count)
            default_route_list_hops(lsdb->cache->paths, &router->instances.at[i], prefix.family,
                                    &defaults);
    }
    for (size_t i = 0; hops_left && !is_found && i < defaults.count; i++)
        is_found = finds_route(lsdb, adjacency_neighbor(defaults.at[i]), prefix, hops_left - 1);
    vec_free(&defaults);
    return is_found;
}

static bool has_lost_its_owner(const struct topology *topology, struct prefix prefix)
{
    size_t first = topology_first_local_prefix(topology, prefix);
    return topology_owner_count(topology, prefix) == 1 &&
           topology_has_failed(topology, topology->local_prefixes.at[first].router, NULL);
}

static void judge(struct tables *tables, const char *failure, struct pair pair)
{
    const struct topology *topology = tables->lsdb->topology;
    if (topology_has_failed(topology, pair.from, NULL))
        return;
    if (pair.policy) {
        if (policy_is_down(tables, pair.from, pair.policy))
            printf("%s policy-down %s %s -\n", failure, pair.from->name, pair.policy->name);
    } else if (!has_lost_its_owner(topology, pair.prefix) && trace_pair(tables, pair) == IS_LOST) {
        printf("%s %s %s %s %u\n", failure,
               finds_route(tables->lsdb, pair.from, pair.prefix, topology->network->routers.count)
                   ? "label-path-broken"
                   : "cut-off",
               pair.from->name, prefix_text(pair.prefix).text, pair.algorithm);
    }
}

static void try_failure(struct snapshot *snapshot, const char *name, const pair_vec *pairs)
{
    failure_vec failures = {0};
    struct tables tables;
    struct error error;
    CHECK(failure_name_read(&snapshot->topology, name, &failures, &error));
    lsdb_free(&snapshot->lsdb);
    snapshot_simulate(snapshot, (failure_array){failures.at, failures.count});
    tables_init(&tables, &snapshot->lsdb, TO_VERTEX);
    for (size_t i = 0; i < pairs->count; i++)
        judge(&tables, name, pairs->at[i]);
    tables_free(&tables);
    vec_free(&failures);
}

int main(int argc, char **argv)
{
    struct snapshot snapshot = {0};
    struct tables tables;
    struct error error;
    pair_vec pairs = {0};
    CHECK(argc > 1);
    struct snapshot_options options = {
        {(const char *[]){argv[1]}, 1}, .reading.vendors = platforms, .jobs = 1};
    CHECK(snapshot_open(&snapshot, &options, (struct progress){0}, &error));
    snapshot_simulate(&snapshot, (failure_array){0});
    tables_init(&tables, &snapshot.lsdb, TO_VERTEX);
    for (size_t i = 0; i < snapshot.network.routers.count; i++)
        list_working(&tables, &snapshot.network.routers.at[i], &pairs);
    tables_free(&tables);
    printf("%zu\n", pairs.count);
    for (int i = 2; i < argc; i++)
        try_failure(&snapshot, argv[i], &pairs);
    vec_free(&pairs);
    snapshot_close(&snapshot);
    return 0;
}
