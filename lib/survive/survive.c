/* To build every table again for every failure would take hours at 1,000 routers. But a failure
 * changes few routes, and most changes are harmless. So each *target*, a FEC with a SID, is judged
 * by the cheapest method that is exact for it. All take their labels from lfib/.
 *
 * METHOD_INCREMENTAL is for a prefix whose traffic stays in one flooding scope. One search
 * backwards from its owners gives every router's next hops, and a failure redoes only the part of
 * that search behind it (dag.h). Towards d, where n runs no SR:
 *
 *     e --> a --> b --> d     Today all three have a label path. If b-d fails, they are all
 *           |           ^     rerouted. Nearest first, a now has only n, which takes no label; so
 *           +--- n -----+     a's label is lost, and then b's and e's: 3 pairs, label-path-broken.
 *              20    20       If a-n fails, no shortest path is cut, and nothing is computed.
 *
 * If n did run SR, every route would have a label, and only a failure that leaves some router no
 * path at all could do harm. The dominators name those (dominators.h): here e-a, and a itself.
 * Where the routers that take the label form a chain, their pairs are only counted (dead_ends.h).
 *
 * METHOD_ACROSS_BORDERS is for a prefix that borders pass between levels or areas. It does the same
 * in each flooding scope, in the order in which the prefix reaches them (border_paths.h).
 *
 * METHOD_REBUILD is for other prefixes that borders pass on, and for the failures that change more
 * than paths: of a mapping server, of the router that defines a flexible algorithm, or one that
 * partitions an area. The databases are built again, by the code that --fail uses, and compared
 * with today's. Only the routers that may choose otherwise (suspects.h) are asked for their route.
 *
 * METHOD_TRACE is for a FEC whose label may collide (contested.h). Each pair whose path meets a
 * suspect is traced again. A plain collision needs little of that. The loser has no pairs to lose.
 * The winner keeps the label on every router that has an entry for it, so its rival matters only if
 * the label is sent to a router that has none. In one flooding scope that cannot be, as a next hop
 * has the same route: the winner goes by METHOD_INCREMENTAL. Across borders, if all have an entry
 * today, it goes by METHOD_ACROSS_BORDERS, and is traced for the failures that are rebuilt. */
#include "survive/sweep.h"

#include "survive/partitions.h"
#include "survive/scope_roles.h"

#include <string.h>

enum { MOST_DISTANCE_BYTES = 256 << 20 };

/* One pass's share of the progress. */
struct pass_progress {
    struct progress whole;
    size_t before, total;
};

static void report_progress(void *context, size_t done, size_t total)
{
    const struct pass_progress *pass = context;
    (void)total;
    if (pass->whole.report)
        pass->whole.report(pass->whole.context, pass->before + done, pass->total);
}

static bool has_mapped_target(const struct sweep *sweep)
{
    for (size_t i = 0; i < sweep->targets.count; i++)
        if (sweep->targets.at[i].is_mapped)
            return true;
    return false;
}

static bool has_target_for_borders(const struct sweep *sweep)
{
    for (size_t i = 0; i < sweep->targets.count; i++)
        if (sweep->targets.at[i].method == METHOD_REBUILD ||
            (sweep->targets.at[i].method == METHOD_TRACE &&
             sweep->targets.at[i].contest == CONTEST_WINS))
            return true;
    return false;
}

static void begin(struct sweep *sweep, struct arena *arena)
{
    const struct topology *topology = sweep->intact->topology;
    for (size_t i = 0; i < sweep->network->routers.count; i++)
        lsdb_prepare(sweep->intact, &sweep->network->routers.at[i]);
    sweep->failures = single_failures_list(topology, arena);
    sweep->targets = targets_list(sweep->intact);
    if (has_mapped_target(sweep))
        for (size_t i = 0; i < sweep->failures.count; i++)
            single_failure_note_mappings(&sweep->failures.at[i], topology);
    if (has_target_for_borders(sweep))
        single_failures_note_partitions(&sweep->failures, topology, arena);
    sweep->is_plain = plain_scopes_find(sweep->intact->claims);
    distance_store_init(&sweep->distances, topology, MOST_DISTANCE_BYTES);
    policy_watch_init(&sweep->watch, sweep->intact, sweep->options->is_source);
    sweep->tallies = arena_alloc(arena, sweep->options->jobs, sizeof(void *));
    for (size_t i = 0; i < sweep->options->jobs; i++)
        sweep->tallies[i] = arena_alloc(arena, sweep->failures.count, sizeof **sweep->tallies);
}

static bool all_rest_on_own_paths(const target_vec *targets)
{
    for (size_t i = 0; i < targets->count; i++)
        if (!targets->at[i].rests_on_own_paths)
            return false;
    return true;
}

/* The first pass has tried no failure on those. */
static void skip_slow(struct survival *survival, struct sweep *sweep)
{
    for (struct target *target = sweep->targets.at; target < vec_end(&sweep->targets); target++) {
        if (!target_is_slow(target))
            continue;
        free(target->outcomes);
        target->outcomes = NULL;
        target->pair_count = 0;
        survival->skipped_count++;
    }
    sweep->narrows_policies = !sweep->rests_on_own_paths;
    survival->skipped_policy_count = sweep->narrows_policies ? sweep->watch.policies.count : 0;
    survival->skipped_count += survival->skipped_policy_count;
}

static void add_harm(struct survival *survival, const struct sweep *sweep,
                     const struct single_failure *failure, enum problem problem, struct tally tally)
{
    struct harm harm = {arena_strdup(&survival->arena, failure->name), failure->kind, problem,
                        tally.count, .from = &sweep->network->routers.at[tally.router]};
    if (problem == PROBLEM_POLICY_DOWN) {
        harm.to = sweep->watch.policies.at[tally.subject].policy->name;
    } else {
        harm.to = arena_strdup(&survival->arena, sweep->intact->fecs.at[tally.subject].text);
        harm.algorithm = sweep->intact->fecs.at[tally.subject].algorithm;
    }
    vec_push(&survival->harms, harm);
}

static void add_failure(struct survival *survival, const struct sweep *sweep, size_t number)
{
    const struct single_failure *failure = &sweep->failures.at[number];
    struct failure_tally sum = {0};
    for (size_t i = 0; i < sweep->options->jobs; i++) {
        sum.is_undecided |= sweep->tallies[i][number].is_undecided;
        for (enum problem problem = 0; problem < PROBLEM_COUNT; problem++)
            tally_add(&sum.problems[problem], sweep->tallies[i][number].problems[problem]);
    }
    for (enum problem problem = 0; problem < PROBLEM_COUNT; problem++)
        if (sum.problems[problem].count)
            add_harm(survival, sweep, failure, problem, sum.problems[problem]);
    survival->tried[failure->kind]++;
    survival->undecided += sum.is_undecided;
}

static int by_failure_and_problem(const void *left, const void *right)
{
    const struct harm *a = left, *b = right;
    int order = a->kind != b->kind ? ORDER(a->kind, b->kind) : strverscmp(a->failure, b->failure);
    return order ? order : ORDER(a->problem, b->problem);
}

static int by_pairs(const void *left, const void *right)
{
    const struct harm *a = left, *b = right;
    return a->pairs != b->pairs ? ORDER(b->pairs, a->pairs) : by_failure_and_problem(a, b);
}

static void rank(struct survival *survival)
{
    const struct harm *harms = survival->harms.at;
    memset(survival->harmful, 0, sizeof survival->harmful);
    vec_sort(&survival->harms, by_failure_and_problem);
    for (size_t i = 0; i < survival->harms.count; i++)
        survival->harmful[harms[i].kind] += !i || harms[i].kind != harms[i - 1].kind ||
                                            strcmp(harms[i].failure, harms[i - 1].failure) != 0;
    vec_sort(&survival->harms, by_pairs);
}

static void sum_up(struct survival *survival, const struct sweep *sweep)
{
    for (size_t i = 0; i < sweep->failures.count; i++)
        add_failure(survival, sweep, i);
    for (size_t i = 0; i < sweep->targets.count; i++) {
        survival->pair_count += sweep->targets.at[i].pair_count;
        survival->unknown_count += sweep->targets.at[i].unknown_count;
    }
    survival->policy_count = sweep->watch.policies.count;
    rank(survival);
}

void survival_compute(struct survival *survival, struct lsdb *intact,
                      const struct survival_options *options)
{
    struct arena arena = {0};
    struct sweep sweep = {intact, intact->topology->network, .options = options};
    begin(&sweep, &arena);
    struct pass_progress pass = {options->progress, 0, sweep.targets.count + sweep.failures.count};
    sweep_by_target(&sweep, (struct progress){report_progress, &pass});
    sweep.rests_on_own_paths = all_rest_on_own_paths(&sweep.targets);
    if (options->skips_slow)
        skip_slow(survival, &sweep);
    pass.before = sweep.targets.count;
    sweep_by_failure(&sweep, (struct progress){report_progress, &pass});
    sum_up(survival, &sweep);
    policy_watch_free(&sweep.watch);
    distance_store_free(&sweep.distances);
    targets_free(&sweep.targets, sweep.network->routers.count);
    free(sweep.is_plain);
    vec_free(&sweep.failures);
    arena_free(&arena);
}

size_t survival_keep_new(struct survival *survival, const struct survival *base)
{
    struct arena arena = {0};
    ARRAY(struct harm) known;
    size_t count = survival->harms.count;
    array_copy(&known, &arena, &base->harms);
    vec_sort(&known, by_failure_and_problem);
    survival->harms.count = 0;
    for (size_t i = 0; i < count; i++) {
        const struct harm *harm = &survival->harms.at[i];
        size_t at = vec_lower_bound(&known, harm, by_failure_and_problem);
        if (at == known.count || by_failure_and_problem(&known.at[at], harm) != 0)
            survival->harms.at[survival->harms.count++] = *harm;
    }
    arena_free(&arena);
    rank(survival);
    return count - survival->harms.count;
}

void survival_free(struct survival *survival)
{
    vec_free(&survival->harms);
    arena_free(&survival->arena);
}

const char *failure_kind_name(enum failure_kind kind)
{
    static const char *const names[] = {"link", "router", "srlg"};
    return names[kind];
}

const char *problem_name(enum problem problem)
{
    static const char *const names[] = {"cut-off", "label-path-broken", "policy-down"};
    return names[problem];
}
