/* The second pass: a failure at a time, with the topology and the databases built again. */
#include "survive/rebuilt_paths.h"
#include "survive/suspects.h"
#include "survive/sweep.h"

enum { MOST_DISTANCE_BYTES = 64 << 20 };

struct failure_pass {
    const struct sweep *sweep;
    struct distance_store *distances_today;
    VEC(const struct target *) targets; /* that have pairs, and that some failure may rebuild */
    bool traces_rest_on_own_paths;      /* neither LDP nor a binding SID has a say in them */
};

/* The network without one part. It must not move. */
struct trial {
    const struct sweep *sweep;
    const struct single_failure *failure;
    struct failure_tally *tally;
    struct arena arena;
    struct topology topology;
    struct claims claims;
    struct lsdb lsdb;
    struct distance_store distances;
    struct rebuilt_paths paths;
    struct suspects suspects;
};

static void build(struct trial *trial)
{
    if (trial->lsdb.topology)
        return;
    topology_build(&trial->topology, trial->sweep->network, trial->failure->ports);
    claims_build(&trial->claims, &trial->topology);
    lsdb_build(&trial->lsdb, &trial->claims, ldp_list_loopbacks(&trial->topology, &trial->arena));
    distance_store_init(&trial->distances, &trial->topology, MOST_DISTANCE_BYTES);
    rebuilt_paths_init(&trial->paths, &trial->lsdb, &trial->distances);
}

static bool is_rebuilt_for(const struct target *target, const struct single_failure *failure)
{
    return target_outlives(target, failure) && target_needs_rebuild(target, failure);
}

/* A trace or a policy may meet any label, but a walk meets only its own. */
static void forget_other_fecs(struct trial *trial, const struct failure_pass *pass)
{
    bool *is_kept = arena_alloc(&trial->arena, trial->lsdb.fecs.count, sizeof *is_kept);
    for (size_t i = 0; i < pass->targets.count; i++) {
        const struct target *target = pass->targets.at[i];
        if (target->paths)
            return;
        if (is_rebuilt_for(target, trial->failure))
            is_kept[target->fec_id] = is_kept[target->igp_fec_id] = true;
    }
    if (!trial->sweep->watch.policies.count)
        lsdb_keep_only(&trial->lsdb, is_kept);
}

static void prepare_suspects(struct trial *trial, const struct failure_pass *pass)
{
    const struct network *network = trial->sweep->network;
    if (trial->suspects.after)
        return;
    build(trial);
    forget_other_fecs(trial, pass);
    for (size_t i = 0; i < network->routers.count; i++)
        lsdb_prepare(&trial->lsdb, &network->routers.at[i]);
    suspects_init(&trial->suspects, trial->sweep->intact, &trial->lsdb, trial->failure,
                  pass->distances_today);
}

static void end_trial(struct trial *trial)
{
    if (!trial->lsdb.topology)
        return;
    suspects_free(&trial->suspects);
    rebuilt_paths_free(&trial->paths);
    distance_store_free(&trial->distances);
    lsdb_free(&trial->lsdb);
    claims_free(&trial->claims);
    topology_free(&trial->topology);
    arena_free(&trial->arena);
}

static bool has_pair(const struct trial *trial, const struct target *target,
                     const struct router *router)
{
    return router != trial->failure->router &&
           sweep_has_pair(trial->sweep, router, target->outcomes[router->number]);
}

static void count(struct trial *trial, const struct target *target, const struct router *router,
                  enum fate fate)
{
    trial->tally->is_undecided |= fate == FATE_UNKNOWN;
    if (fate == FATE_LOST)
        tally_add(&trial->tally->problems[rebuilt_paths_are_cut_off(&trial->paths, target, router)
                                              ? PROBLEM_CUT_OFF
                                              : PROBLEM_LABEL_PATH_BROKEN],
                  (struct tally){1, target->fec_id, (uint32_t)router->number});
}

/* A router that is no suspect has the next hops that it had, so its outcome changes only if one of
 * theirs does. */
static void walk_suspects(struct trial *trial, const struct target *target)
{
    struct suspects *suspects = &trial->suspects;
    suspects_add_for(suspects, target);
    rebuilt_paths_start_walk(&trial->paths, target);
    for (size_t i = 0; i < suspects->list.count; i++) {
        const struct router *router = suspects->list.at[i];
        if (router == trial->failure->router)
            continue;
        struct outcome outcome = walk_from(&trial->paths.walk, router);
        if (!outcome_is_unchanged(outcome, target->outcomes[router->number]))
            suspects_add_neighbors(suspects, router);
        if (outcome.of_own_traffic != FATE_ARRIVES && has_pair(trial, target, router))
            count(trial, target, router, outcome.of_own_traffic);
    }
    suspects_clear(suspects);
}

static bool meets_a_suspect(const struct suspects *suspects, const number_set *path)
{
    for (size_t i = 0; i < path->count; i++)
        if (suspects->is_listed[path->at[i]])
            return true;
    return false;
}

/* A contested label may go to any of its rivals, so the suspects of one are those of all. */
static void add_contested_suspects(struct trial *trial)
{
    const target_vec *targets = &trial->sweep->targets;
    suspects_add_link_ends(&trial->suspects);
    for (const struct target *target = targets->at; target < vec_end(targets); target++)
        if (target->contest != CONTEST_NONE)
            suspects_add_for(&trial->suspects, target);
}

static void trace_suspects(struct trial *trial, const struct target *target, bool traces_all)
{
    const struct network *network = trial->sweep->network;
    for (size_t i = 0; i < network->routers.count; i++) {
        const struct router *router = &network->routers.at[i];
        if (has_pair(trial, target, router) &&
            (traces_all || meets_a_suspect(&trial->suspects, &target->paths[i])))
            count(trial, target, router, rebuilt_paths_trace(&trial->paths, target, router, NULL));
    }
}

static void try_targets(struct trial *trial, const struct failure_pass *pass)
{
    VEC(const struct target *) contested = {0};
    for (size_t i = 0; i < pass->targets.count; i++) {
        const struct target *target = pass->targets.at[i];
        if (!is_rebuilt_for(target, trial->failure))
            continue;
        prepare_suspects(trial, pass);
        if (target->paths)
            vec_push(&contested, target);
        else
            walk_suspects(trial, target);
    }
    if (contested.count)
        add_contested_suspects(trial);
    for (size_t i = 0; i < contested.count; i++)
        trace_suspects(trial, contested.at[i], !pass->traces_rest_on_own_paths);
    vec_free(&contested);
}

static bool changes_adverts(const struct sweep *sweep, const struct single_failure *failure)
{
    for (size_t i = 0; i < sweep->targets.count; i++)
        if (target_needs_rebuild(&sweep->targets.at[i], failure))
            return true;
    return false;
}

static void try_policies(struct trial *trial)
{
    const struct policy_watch *watch = &trial->sweep->watch;
    const struct single_failure *failure = trial->failure;
    bool may_all_suffer =
        watch->policies.count && !trial->sweep->narrows_policies &&
        (!trial->sweep->rests_on_own_paths || changes_adverts(trial->sweep, failure));
    for (uint32_t i = 0; i < watch->policies.count; i++) {
        const struct watched_policy *watched = &watch->policies.at[i];
        if (watched->headend == failure->router ||
            (!may_all_suffer && !watched_policy_may_suffer(watched, failure->ports)))
            continue;
        build(trial);
        if (policy_is_down(&trial->paths.tables, watched->headend, watched->policy))
            tally_add(&trial->tally->problems[PROBLEM_POLICY_DOWN],
                      (struct tally){1, i, (uint32_t)watched->headend->number});
        tables_trim(&trial->paths.tables);
    }
}

static void run_failure(void *context, size_t worker, size_t task)
{
    const struct failure_pass *pass = context;
    struct trial trial = {pass->sweep, &pass->sweep->failures.at[task],
                          .tally = &pass->sweep->tallies[worker][task]};
    try_targets(&trial, pass);
    try_policies(&trial);
    end_trial(&trial);
}

void sweep_by_failure(struct sweep *sweep, struct progress progress)
{
    struct failure_pass pass = {sweep, &sweep->distances,
                                .traces_rest_on_own_paths = !network_runs_ldp(sweep->network)};
    for (const struct target *target = sweep->targets.at; target < vec_end(&sweep->targets);
         target++)
        if (target->outcomes)
            vec_push(&pass.targets, target);
    for (size_t i = 0; i < sweep->network->routers.count; i++)
        pass.traces_rest_on_own_paths &= !router_binding_sids(&sweep->network->routers.at[i]).count;
    parallel_run(&(struct parallel_job){sweep->failures.count, sweep->options->jobs, &pass,
                                        run_failure, .progress = progress});
    vec_free(&pass.targets);
}
