/* The first pass: a target at a time. */
#include "survive/border_paths.h"
#include "survive/dead_ends.h"
#include "survive/dominators.h"
#include "survive/incremental_paths.h"
#include "survive/label_reach.h"
#include "survive/rebuilt_paths.h"
#include "survive/route_types.h"
#include "survive/sweep.h"

struct target_worker {
    const struct sweep *sweep;
    struct failure_tally *tallies;
    struct target *target;
    struct rebuilt_paths rebuilt;
    struct incremental_paths paths;
    struct border_paths across;
    struct dag igp; /* beside a flexible algorithm's paths */
    struct dominators dominators;
    struct dead_ends dead_ends;
    bool are_all_labelled, has_dead_ends;
};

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

/* For a tight edge. */
static bool may_cut_off(const struct target_worker *worker, const struct single_failure *failure,
                        struct cut cut)
{
    return !failure->is_one_place ||
           worker->dominators.of.at[cut.from] == worker->paths.dag.edges[cut.edge].to;
}

static bool cut_may_harm(const struct target_worker *worker, const struct single_failure *failure,
                         struct cut cut)
{
    const struct dag *dag = &worker->paths.dag;
    if (cut.scope != dag->scope->number || !dag_is_tight(dag, cut.from, cut.edge))
        return false;
    if (worker->are_all_labelled)
        return may_cut_off(worker, failure, cut);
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

static bool is_cut_off(struct target_worker *worker, const struct incremental_paths *paths,
                       cut_array cuts, uint32_t vertex)
{
    if (paths->dag.distances.at[vertex] != UNREACHABLE)
        return false;
    if (!algorithm_is_flexible(paths->fec->algorithm))
        return true;
    if (!worker->igp.cuts.count)
        dag_fail(&worker->igp, cuts);
    return worker->igp.distances.at[vertex] == UNREACHABLE;
}

static void count_harm(struct target_worker *worker, const struct incremental_paths *paths,
                       const struct single_failure *failure, struct failure_tally *tally)
{
    for (const struct changed_outcome *judged = paths->judged.at; judged < vec_end(&paths->judged);
         judged++) {
        enum fate fate = paths->outcomes[judged->router->number].of_own_traffic;
        if (fate == FATE_ARRIVES || judged->router == failure->router ||
            !sweep_has_pair(worker->sweep, judged->router, judged->today))
            continue;
        if (fate == FATE_UNKNOWN)
            tally->is_undecided = true;
        else
            tally_add(&tally->problems[is_cut_off(worker, paths, failure->cuts, judged->vertex)
                                           ? PROBLEM_CUT_OFF
                                           : PROBLEM_LABEL_PATH_BROKEN],
                      (struct tally){1, worker->target->fec_id, (uint32_t)judged->router->number});
    }
}

static bool leaves_all_routes(const struct target_worker *worker,
                              const struct single_failure *failure)
{
    const struct dag *dag = &worker->paths.dag;
    for (const struct cut *cut = failure->cuts.at; cut < vec_end(&failure->cuts); cut++)
        if (cut->scope == dag->scope->number && dag_is_tight(dag, cut->from, cut->edge) &&
            may_cut_off(worker, failure, *cut))
            return false;
    return true;
}

static void try_failure(struct target_worker *worker, const struct single_failure *failure,
                        struct failure_tally *tally)
{
    struct incremental_paths *paths = &worker->paths;
    if (worker->has_dead_ends && leaves_all_routes(worker, failure) &&
        dead_ends_count(&worker->dead_ends, failure, &tally->problems[PROBLEM_LABEL_PATH_BROKEN]))
        return;
    dag_fail(&paths->dag, failure->cuts);
    incremental_paths_judge(paths, worker->are_all_labelled);
    count_harm(worker, paths, failure, tally);
    incremental_paths_restore(paths);
    dag_restore(&worker->igp);
}

static void prepare_shortcuts(struct target_worker *worker)
{
    struct target *target = worker->target;
    const struct incremental_paths *paths = &worker->paths;
    struct ldp_reach ldp = {0};
    ldp_reach_add(&ldp, paths);
    /* Under ordered control, LDP's labels come and go with paths that no packet takes today. */
    target->rests_on_own_paths = !ldp.is_anywhere && !has_owner_on_the_way(paths);
    worker->are_all_labelled = !ldp_reach_has_gaps(ldp) && all_take_label(paths);
    worker->has_dead_ends = !worker->are_all_labelled && target->rests_on_own_paths &&
                            !algorithm_is_flexible(paths->fec->algorithm) &&
                            dead_ends_find(&worker->dead_ends, worker->sweep, paths);
    if (worker->are_all_labelled || worker->has_dead_ends)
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

static void try_failures_across_borders(struct target_worker *worker)
{
    const single_failure_vec *failures = &worker->sweep->failures;
    struct border_paths *across = &worker->across;
    struct target *target = worker->target;
    if (!route_types_are_steady(target, worker->sweep->intact, worker->sweep->is_plain) ||
        !border_paths_start(across, &worker->rebuilt, target))
        return;
    target->method = METHOD_ACROSS_BORDERS;
    for (size_t i = 0; i < failures->count; i++) {
        const struct single_failure *failure = &failures->at[i];
        if (!target_outlives(target, failure) || target_needs_rebuild(target, failure))
            continue;
        border_paths_fail(across, failure);
        for (size_t j = 0; j < across->failed.count; j++)
            count_harm(worker, across->failed.at[j], failure, &worker->tallies[i]);
        border_paths_restore(across);
    }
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

static void walk_today(struct target_worker *worker)
{
    const struct network *network = worker->sweep->network;
    rebuilt_paths_start_walk(&worker->rebuilt, worker->target);
    for (size_t i = 0; i < network->routers.count; i++)
        worker->target->outcomes[i] = walk_from(&worker->rebuilt.walk, &network->routers.at[i]);
}

/* Whether each router that may be sent the target's label has an entry for it. */
static bool all_have_entry(struct target_worker *worker)
{
    const struct lsdb *intact = worker->sweep->intact;
    rebuilt_paths_start_walk(&worker->rebuilt, worker->target);
    for (const struct flooding_scope *scope = intact->topology->scopes.at;
         scope < vec_end(&intact->topology->scopes); scope++) {
        const struct destination *destination =
            lsdb_find_destination(intact, scope->area_instances.at[0], worker->target->fec_id);
        for (uint32_t i = 0; destination && i < scope->area_instances.count; i++) {
            struct out_label own =
                out_label_of_index(scope->area_instances.at[i], destination->sid.index);
            if (own.kind == OUT_LABEL_SWAP &&
                own.label != walk_from(&worker->rebuilt.walk, scope_router_at(scope, i)).label)
                return false;
        }
    }
    return true;
}

static void find_outcomes(struct target_worker *worker)
{
    struct target *target = worker->target;
    const struct network *network = worker->sweep->network;
    target->outcomes = xcalloc(network->routers.count, sizeof *target->outcomes);
    for (size_t i = 0; i < network->routers.count; i++)
        target->outcomes[i] = OUTCOME_WITHOUT_ROUTE;
    if (target->method == METHOD_INCREMENTAL) {
        struct lsdb *intact = worker->sweep->intact;
        incremental_paths_start(
            &worker->paths, intact, target, target->scope,
            lsdb_find_destination(intact, target->scope->area_instances.at[0], target->fec_id));
        incremental_paths_find_outcomes(&worker->paths);
    } else if (target->method == METHOD_REBUILD) {
        walk_today(worker);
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
    if (target->method == METHOD_INCREMENTAL) {
        try_failures(worker);
    } else if (target->pair_count && target->method == METHOD_REBUILD) {
        try_failures_across_borders(worker);
    } else if (target->pair_count && target->contest == CONTEST_WINS && all_have_entry(worker)) {
        walk_today(worker);
        try_failures_across_borders(worker);
    }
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
        border_paths_free(&workers[i].across);
        dag_free(&workers[i].igp);
        dominators_free(&workers[i].dominators);
        dead_ends_free(&workers[i].dead_ends);
    }
    free(workers);
}
