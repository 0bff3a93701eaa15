/* The first pass: a target at a time. */
#include "survive/dominators.h"
#include "survive/incremental_paths.h"
#include "survive/rebuilt_paths.h"
#include "survive/sweep.h"

struct target_worker {
    const struct sweep *sweep;
    struct failure_tally *tallies;
    struct target *target;
    struct rebuilt_paths rebuilt;
    struct incremental_paths paths;
    struct dag igp; /* beside a flexible algorithm's paths */
    struct dominators dominators;
    bool are_all_labelled;
};

/* Whether a label that SR sends to the router, over any of its links, goes on from there. */
static bool takes_label(const struct incremental_paths *paths, const struct area_instance *member)
{
    const struct lsdb *lsdb = paths->request.lsdb;
    struct out_label label = out_label_for(lsdb, paths->destination, member);
    for (size_t i = 0; i < member->ends.count; i++)
        if (member->ends.at[i]->in_mt[paths->dag.mt_id] &&
            !(member->ends.at[i]->circuit->families & FAMILY_BIT(paths->fec->prefix.family)))
            return false;
    return out_label_is_usable(label) &&
           (label.kind == OUT_LABEL_POP ||
            paths->outcomes[member->instance->router->number].of_label == FATE_ARRIVES);
}

/* What LDP carries in the flooding scope. */
enum ldp_reach { LDP_NOWHERE, LDP_WITHOUT_GAPS, LDP_WITH_GAPS };

static enum ldp_reach ldp_reach_in(const struct flooding_scope *scope)
{
    bool is_anywhere = false, is_everywhere = true, all_stitch = true;
    for (uint32_t i = 0; i < scope->area_instances.count; i++) {
        const struct area_instance *member = scope->area_instances.at[i];
        const struct router *router = member->instance->router;
        is_anywhere |= router_runs_ldp(router);
        all_stitch &= !router_runs_ldp(router) || router->ldp->stitches_ldp_to_sr;
        is_everywhere &= router_runs_ldp(router);
        for (size_t j = 0; is_everywhere && j < member->ends.count; j++)
            is_everywhere = circuit_runs_ldp(member->ends.at[j]->circuit);
    }
    return !is_anywhere                  ? LDP_NOWHERE
           : is_everywhere || all_stitch ? LDP_WITHOUT_GAPS
                                         : LDP_WITH_GAPS;
}

static bool all_take_label(const struct incremental_paths *paths)
{
    const struct dag *dag = &paths->dag;
    for (size_t i = 0; i < dag->by_distance.count; i++) {
        uint32_t vertex = dag->by_distance.at[i];
        if (vertex < dag->scope->area_instances.count &&
            !takes_label(paths, dag->scope->area_instances.at[vertex]))
            return false;
    }
    return true;
}

/* Such an owner takes the packets, yet it is the paths behind it that draw them there. */
static bool has_owner_on_the_way(const struct incremental_paths *paths)
{
    for (size_t i = 0; i < paths->destination->adverts.count; i++) {
        const struct dag_vertex *owner =
            &paths->dag.vertices.at[paths->destination->adverts.at[i].vertex];
        if (owner->own_metric != owner->distance_today)
            return true;
    }
    return false;
}

static bool cut_may_harm(const struct target_worker *worker, const struct single_failure *failure,
                         struct cut cut)
{
    const struct dag *dag = &worker->paths.dag;
    if (cut.scope != dag->scope->number || !dag_is_tight(dag, cut.from, cut.edge))
        return false;
    if (worker->are_all_labelled)
        return !failure->is_one_place ||
               worker->dominators.of.at[cut.from] == dag->edges[cut.edge].to;
    return !worker->target->rests_on_own_paths || cut.from >= dag->scope->area_instances.count ||
           worker->target->outcomes[scope_router_at(dag->scope, cut.from)->number].of_label ==
               FATE_ARRIVES;
}

static bool may_harm(const struct target_worker *worker, const struct single_failure *failure)
{
    for (size_t i = 0; i < failure->cuts.count; i++)
        if (cut_may_harm(worker, failure, failure->cuts.at[i]))
            return true;
    return false;
}

static bool is_cut_off(struct target_worker *worker, cut_array cuts, uint32_t vertex)
{
    if (worker->paths.dag.distances.at[vertex] != UNREACHABLE)
        return false;
    if (!algorithm_is_flexible(worker->paths.fec->algorithm))
        return true;
    if (!worker->igp.cuts.count)
        dag_fail(&worker->igp, cuts);
    return worker->igp.distances.at[vertex] == UNREACHABLE;
}

static void try_failure(struct target_worker *worker, const struct single_failure *failure,
                        struct failure_tally *tally)
{
    struct incremental_paths *paths = &worker->paths;
    incremental_paths_fail(paths, failure->cuts, worker->are_all_labelled);
    for (const struct changed_outcome *judged = paths->judged.at; judged < vec_end(&paths->judged);
         judged++) {
        enum fate fate = paths->outcomes[judged->router->number].of_own_traffic;
        if (fate == FATE_ARRIVES || judged->router == failure->router ||
            !sweep_has_pair(worker->sweep, judged->router, judged->today))
            continue;
        if (fate == FATE_UNKNOWN)
            tally->is_undecided = true;
        else
            tally_add(&tally->problems[is_cut_off(worker, failure->cuts, judged->vertex)
                                           ? PROBLEM_CUT_OFF
                                           : PROBLEM_LABEL_PATH_BROKEN],
                      (struct tally){1, worker->target->fec_id, (uint32_t)judged->router->number});
    }
    incremental_paths_restore(paths);
    dag_restore(&worker->igp);
}

static void prepare_shortcuts(struct target_worker *worker)
{
    struct target *target = worker->target;
    const struct incremental_paths *paths = &worker->paths;
    enum ldp_reach ldp = ldp_serves(paths->fec) ? ldp_reach_in(target->scope) : LDP_NOWHERE;
    /* Under ordered control, LDP's labels come and go with paths that no packet takes today. */
    target->rests_on_own_paths = ldp == LDP_NOWHERE && !has_owner_on_the_way(paths);
    worker->are_all_labelled = ldp != LDP_WITH_GAPS && all_take_label(paths);
    if (worker->are_all_labelled)
        dominators_compute(&worker->dominators, &paths->dag);
    if (algorithm_is_flexible(paths->fec->algorithm))
        dag_start(&worker->igp, target->scope, paths->dag.mt_id, ALGORITHM_SPF,
                  lsdb_find_destination(worker->sweep->intact, target->scope->area_instances.at[0],
                                        target->igp_fec_id));
}

static void try_failures(struct target_worker *worker)
{
    const single_failure_vec *failures = &worker->sweep->failures;
    prepare_shortcuts(worker);
    for (size_t i = 0; worker->target->pair_count && i < failures->count; i++)
        if (may_harm(worker, &failures->at[i]) &&
            target_outlives(worker->target, &failures->at[i]) &&
            !target_needs_rebuild(worker->target, &failures->at[i]))
            try_failure(worker, &failures->at[i], &worker->tallies[i]);
}

static void trace_today(struct target_worker *worker, const struct router *router)
{
    struct target *target = worker->target;
    struct outcome *outcome = &target->outcomes[router->number];
    const struct lsdb *intact = worker->sweep->intact;
    outcome->is_owner =
        topology_owns(intact->topology, router, intact->fecs.at[target->fec_id].prefix);
    if (sweep_has_source(worker->sweep, router, *outcome))
        outcome->of_own_traffic =
            rebuilt_paths_trace(&worker->rebuilt, target, router, &target->paths[router->number]);
}

static void find_outcomes(struct target_worker *worker)
{
    struct target *target = worker->target;
    const struct network *network = worker->sweep->network;
    target->outcomes = xcalloc(network->routers.count, sizeof *target->outcomes);
    for (size_t i = 0; i < network->routers.count; i++)
        target->outcomes[i] = OUTCOME_WITHOUT_ROUTE;
    if (target->method == METHOD_INCREMENTAL) {
        incremental_paths_start(&worker->paths, worker->sweep->intact, target);
    } else if (target->method == METHOD_REBUILD) {
        rebuilt_paths_start_walk(&worker->rebuilt, target);
        for (size_t i = 0; i < network->routers.count; i++)
            target->outcomes[i] = walk_from(&worker->rebuilt.walk, &network->routers.at[i]);
    } else {
        target->paths = xcalloc(network->routers.count, sizeof *target->paths);
        for (size_t i = 0; i < network->routers.count; i++)
            trace_today(worker, &network->routers.at[i]);
    }
}

static void count_pairs(const struct sweep *sweep, struct target *target)
{
    for (size_t i = 0; i < sweep->network->routers.count; i++) {
        struct outcome today = target->outcomes[i];
        if (today.of_own_traffic != FATE_LOST &&
            sweep_has_source(sweep, &sweep->network->routers.at[i], today))
            ++*(today.of_own_traffic == FATE_ARRIVES ? &target->pair_count
                                                     : &target->unknown_count);
    }
}

static void run_target(void *context, size_t worker_number, size_t task)
{
    struct target_worker *worker = (struct target_worker *)context + worker_number;
    struct target *target = worker->target = &worker->sweep->targets.at[task];
    find_outcomes(worker);
    count_pairs(worker->sweep, target);
    if (target->method == METHOD_INCREMENTAL)
        try_failures(worker);
    if (!target->pair_count || !target_may_need_rebuild(target)) {
        free(target->outcomes);
        target->outcomes = NULL;
    }
}

void sweep_by_target(struct sweep *sweep, struct progress progress)
{
    size_t jobs = sweep->options->jobs;
    struct target_worker *workers = xcalloc(jobs, sizeof *workers);
    for (size_t i = 0; i < jobs; i++) {
        workers[i] = (struct target_worker){sweep, .tallies = sweep->tallies[i]};
        rebuilt_paths_init(&workers[i].rebuilt, sweep->intact, &sweep->distances);
    }
    parallel_run(&(struct parallel_job){sweep->targets.count, jobs, workers, run_target,
                                        .progress = progress});
    for (size_t i = 0; i < jobs; i++) {
        rebuilt_paths_free(&workers[i].rebuilt);
        incremental_paths_free(&workers[i].paths);
        dag_free(&workers[i].igp);
        dominators_free(&workers[i].dominators);
    }
    free(workers);
}
