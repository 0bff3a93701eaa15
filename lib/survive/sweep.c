#include "survive/sweep.h"

#include "forward/policy_walk.h"

void sweep_init(struct sweep *sweep, const struct network *network,
                const single_failure_vec *failures, const bool *is_source)
{
    *sweep = (struct sweep){failures, is_source,
                            .has_pair = xcalloc(network->routers.count, sizeof(bool))};
    simulation_init(&sweep->simulation, network);
    path_independence_init(&sweep->independence, &sweep->simulation);
}

void sweep_free(struct sweep *sweep)
{
    path_independence_free(&sweep->independence);
    dead_ends_free(&sweep->dead_ends);
    simulation_free(&sweep->simulation);
    free(sweep->has_pair);
    free(sweep->losses);
}

static void start(struct sweep *sweep, const struct flow *flow)
{
    if (!sweep->losses)
        sweep->losses = xcalloc(sweep->failures->count, sizeof *sweep->losses);
    simulation_start(&sweep->simulation, flow);
}

static bool has_sid(const struct lsdb *lsdb, uint32_t fec_id)
{
    destination_array originated = lsdb_list_originated(lsdb, fec_id);
    FOR_EACH_IN(struct destination, destination, originated)
        if (destination->sid.source >= SID_MAPPED)
            return true;
    return false;
}

static bool is_source(const struct sweep *sweep, const struct router *router, uint32_t fec_id)
{
    const struct lsdb *lsdb = &sweep->simulation.lsdb;
    return (!sweep->is_source || sweep->is_source[router->number]) && router_runs_sr(router) &&
           topology_is_linked(lsdb->topology, router) && !lsdb_router_owns(lsdb, router, fec_id);
}

/* Returns whether there are any. */
static bool find_pairs(struct sweep *sweep, uint32_t fec_id)
{
    struct simulation *simulation = &sweep->simulation;
    uint64_t before = sweep->pair_count;
    FOR_EACH_IN(struct router, router, simulation->topology.network->routers) {
        enum walk_result result =
            is_source(sweep, router, fec_id)
                ? walk_result_of(&simulation->walk, walk_start(&simulation->walk, router))
                : WALK_DROPS;
        sweep->has_pair[router->number] = result == WALK_ARRIVES;
        sweep->pair_count += result == WALK_ARRIVES;
        sweep->unknown_count += result == WALK_IS_UNKNOWN;
        /* It tells what is lost from what is cut off, and is cheaper to repair than to compute. */
        if (result == WALK_ARRIVES)
            rib_routes(&simulation->tables.rib, router,
                       simulation->lsdb.fecs.at[fec_id].igp_fec_id);
    }
    return sweep->pair_count > before;
}

/* Whether the router has a route to the prefix, or its plain IP packets meet one that has. */
static bool finds_route(struct tables *tables, const struct router *router, const struct fec *fec)
{
    if (rib_routes(&tables->rib, router, fec->igp_fec_id).count)
        return true;
    struct flow flow = {.prefix = fec->prefix};
    struct walk walk;
    bool finds = false;
    walk_init(&walk, tables, &flow, &tables->journal, NULL);
    walk_start(&walk, router);
    for (size_t i = 0; !finds && i < walk.nodes.count; i++) {
        finds = rib_routes(&tables->rib, walk.nodes.at[i]->router, fec->igp_fec_id).count;
        walk_step(&walk, walk.nodes.at[i]);
    }
    walk_free(&walk);
    return finds;
}

static void count_affected(struct sweep *sweep, uint32_t fec_id,
                           const struct single_failure *single, struct failure_losses *losses)
{
    struct simulation *simulation = &sweep->simulation;
    for (size_t i = 0; i < simulation->walk.affected.count; i++) {
        const struct walk_node *node = simulation->walk.affected.at[i];
        const struct router *router = node->router;
        if (node->kind != PACKET_ROUTED || !sweep->has_pair[router->number] ||
            router == single->router)
            continue;
        losses->is_undecided |= node->state.result == WALK_IS_UNKNOWN;
        if (!walk_result_is_loss(node->state.result))
            continue;
        bool is_cut_off =
            lsdb_is_cut_off(&simulation->lsdb, router, fec_id) ||
            !finds_route(&simulation->tables, router, &simulation->lsdb.fecs.at[fec_id]);
        loss_count_add(&losses->problems[is_cut_off ? PROBLEM_CUT_OFF : PROBLEM_LABEL_PATH_BROKEN],
                       (struct loss_count){1, fec_id, (uint32_t)router->number});
    }
}

static void count_cut_off(const struct sweep *sweep, uint32_t fec_id,
                          const struct single_failure *single, struct failure_losses *losses)
{
    FOR_EACH_IN(struct cut_off_router, cut_off, single->failure.cut_off)
        if (sweep->has_pair[cut_off->router] &&
            (!single->router || single->router->number != cut_off->router))
            loss_count_add(&losses->problems[PROBLEM_CUT_OFF],
                           (struct loss_count){1, fec_id, cut_off->router});
}

static void try_failure(struct sweep *sweep, uint32_t fec_id, const struct single_failure *single,
                        struct failure_losses *losses)
{
    struct simulation *simulation = &sweep->simulation;
    if (path_independence_spares(&sweep->independence, single)) {
        count_cut_off(sweep, fec_id, single, losses);
        return;
    }
    if (dead_ends_count(&sweep->dead_ends, single, &losses->problems[PROBLEM_LABEL_PATH_BROKEN]))
        return;
    bool is_bounded = path_independence_bounds_steps(&sweep->independence, single);
    /* Only the exceptions' routes are watched, which is enough for a bounded failure alone. */
    bool must_try = sweep->independence.holds_but_for_exceptions && !is_bounded;
    if (!simulation_fail(simulation, &single->failure, must_try))
        return;
    walk_reconverge(&simulation->walk, &simulation->changed, is_bounded);
    count_affected(sweep, fec_id, single, losses);
    simulation_restore(simulation);
}

void sweep_fec(struct sweep *sweep, uint32_t fec_id)
{
    struct simulation *simulation = &sweep->simulation;
    const struct fec *fec = &simulation->lsdb.fecs.at[fec_id];
    start(sweep, &(struct flow){fec->prefix, fec->algorithm, .needs_label = true});
    if (!has_sid(&simulation->lsdb, fec_id) || !find_pairs(sweep, fec_id))
        return;
    path_independence_find(&sweep->independence);
    simulation_watch(simulation);
    dead_ends_find(&sweep->dead_ends, &sweep->independence, sweep->has_pair);
    /* A prefix that fails with its only owner is no destination. */
    const struct router *sole_owner =
        topology_owner_count(&simulation->topology, fec->prefix) == 1
            ? topology_owners_of(&simulation->topology, fec->prefix).at->router
            : NULL;
    for (size_t i = 0; i < sweep->failures->count; i++)
        if (!sole_owner || sweep->failures->at[i].router != sole_owner)
            try_failure(sweep, fec_id, &sweep->failures->at[i], &sweep->losses[i]);
}

/* A failure anywhere may make a better path valid: by leaving a shorter list of segments, or by
 * freeing a label or an address. One that lacks any path gains none. */
static bool has_better_path(const struct policy_state *state)
{
    for (const struct policy_path *path = state->paths.at; path->status != PATH_ACTIVE; path++)
        if (path->list || path->candidate->dynamic.max_segments || !path->is_unresolved)
            return true;
    return false;
}

static bool meets_changed_router(const struct simulation *simulation)
{
    for (size_t i = 0; i < simulation->changed.list.count; i++)
        if (simulation->walk.by_router[simulation->changed.list.at[i]->number])
            return true;
    return false;
}

/* The headend computes its paths again when any router on them changes. */
static bool takes_policy_down(struct simulation *simulation, const struct router *headend,
                              const struct failure *failure, bool must_try)
{
    if (!simulation_fail(simulation, failure, must_try))
        return false;
    bool is_down = (must_try || meets_changed_router(simulation)) &&
                   policy_is_down(&simulation->tables, headend, simulation->flow.policy);
    simulation_restore(simulation);
    return is_down;
}

void sweep_policy(struct sweep *sweep, const struct router *headend, const struct sr_policy *policy,
                  uint32_t position)
{
    struct simulation *simulation = &sweep->simulation;
    start(sweep, &(struct flow){.prefix = policy->endpoint, .policy = policy});
    const struct policy_state *state = tables_policy_state(&simulation->tables, headend, policy);
    if (state->status != PATH_ACTIVE || policy_is_down(&simulation->tables, headend, policy))
        return;
    sweep->policy_count++;
    walk_result_of(&simulation->walk, walk_start(&simulation->walk, headend));
    simulation_watch(simulation);
    bool must_try = has_better_path(state);
    for (size_t i = 0; i < sweep->failures->count; i++) {
        const struct single_failure *single = &sweep->failures->at[i];
        if (single->router != headend &&
            takes_policy_down(simulation, headend, &single->failure, must_try))
            loss_count_add(&sweep->losses[i].problems[PROBLEM_POLICY_DOWN],
                           (struct loss_count){1, position, (uint32_t)headend->number});
    }
}
