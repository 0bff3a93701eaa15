/* Shares the FECs and policies among threads, and ranks what they find. */
#include "survive/sweep.h"

struct subject_policy {
    const struct router *headend;
    const struct sr_policy *policy;
};

struct survival_job {
    const struct network *network;
    const struct survival_options *options;
    single_failure_vec failures;
    VEC(struct subject_policy) policies;
    struct sweep *sweeps; /* by worker */
    size_t fec_count;
    size_t steps_before; /* those of the first pass, once the second has begun */
};

static void report_progress(void *context, size_t done, size_t of_pass)
{
    const struct survival_job *job = context;
    (void)of_pass;
    progress_report(job->options->progress, job->steps_before + done,
                    job->failures.count + job->fec_count + job->policies.count);
}

static struct sweep *sweep_of(struct survival_job *job, size_t worker)
{
    struct sweep *sweep = &job->sweeps[worker];
    if (!sweep->failures)
        sweep_init(sweep, job->network, &job->failures, job->options->is_source);
    return sweep;
}

static void assess_failure(void *context, size_t worker, size_t task)
{
    struct survival_job *job = context;
    single_failure_assess(&job->failures.at[task], &sweep_of(job, worker)->simulation);
}

static void try_failures(void *context, size_t worker, size_t task)
{
    struct survival_job *job = context;
    uint32_t position = (uint32_t)(task - job->fec_count);
    if (task < job->fec_count)
        sweep_fec(sweep_of(job, worker), (uint32_t)task);
    else
        sweep_policy(sweep_of(job, worker), job->policies.at[position].headend,
                     job->policies.at[position].policy, position);
}

static void list_policies(struct survival_job *job)
{
    const bool *is_source = job->options->is_source;
    FOR_EACH_IN(struct router, router, job->network->routers)
        for (size_t i = 0;
             (!is_source || is_source[router->number]) && i < router_policy_count(router); i++)
            vec_push(&job->policies,
                     (struct subject_policy){router, &router->sr_policies->policies.at[i]});
}

static void add_impact(struct survival *survival, const struct survival_job *job,
                       const struct single_failure *failure, enum problem problem,
                       struct loss_count losses)
{
    struct impact impact = {arena_strdup(&survival->arena, failure->name), failure->kind, problem,
                            losses.count, .from = &job->network->routers.at[losses.router]};
    if (problem == PROBLEM_POLICY_DOWN) {
        impact.to = job->policies.at[losses.subject].policy->name;
    } else {
        const struct fec *fec = &job->sweeps->simulation.lsdb.fecs.at[losses.subject];
        impact.to = arena_strdup(&survival->arena, fec->text);
        impact.algorithm = fec->algorithm;
    }
    vec_push(&survival->impacts, impact);
}

static void add_failure(struct survival *survival, const struct survival_job *job, size_t number)
{
    const struct single_failure *failure = &job->failures.at[number];
    struct failure_losses sum = {0};
    for (const struct sweep *sweep = job->sweeps; sweep < job->sweeps + job->options->jobs;
         sweep++) {
        for (enum problem problem = 0; sweep->losses && problem < PROBLEM_COUNT; problem++)
            loss_count_add(&sum.problems[problem], sweep->losses[number].problems[problem]);
        sum.is_undecided |= sweep->losses && sweep->losses[number].is_undecided;
    }
    for (enum problem problem = 0; problem < PROBLEM_COUNT; problem++)
        if (sum.problems[problem].count)
            add_impact(survival, job, failure, problem, sum.problems[problem]);
    survival->tried[failure->kind]++;
    survival->undecided += sum.is_undecided;
}

static int by_failure_and_problem(const void *left, const void *right)
{
    const struct impact *a = left, *b = right;
    int order = a->kind != b->kind ? ORDER(a->kind, b->kind) : strverscmp(a->failure, b->failure);
    return order ? order : ORDER(a->problem, b->problem);
}

static int by_pairs(const void *left, const void *right)
{
    const struct impact *a = left, *b = right;
    return a->pairs != b->pairs ? ORDER(b->pairs, a->pairs) : by_failure_and_problem(a, b);
}

static void rank(struct survival *survival)
{
    const struct impact *impacts = survival->impacts.at;
    memset(survival->harmful, 0, sizeof survival->harmful);
    vec_sort(&survival->impacts, by_failure_and_problem);
    for (size_t i = 0; i < survival->impacts.count; i++)
        survival->harmful[impacts[i].kind] +=
            !i || impacts[i].kind != impacts[i - 1].kind ||
            strcmp(impacts[i].failure, impacts[i - 1].failure) != 0;
    vec_sort(&survival->impacts, by_pairs);
}

void survival_compute(struct survival *survival, const struct network *network,
                      const struct survival_options *options)
{
    struct survival_job job = {network, options,
                               .sweeps = xcalloc(options->jobs, sizeof *job.sweeps)};
    struct simulation *first = &sweep_of(&job, 0)->simulation;
    job.failures = single_failures_list(&first->topology, &first->arena);
    job.fec_count = first->lsdb.fecs.count;
    list_policies(&job);
    struct progress progress = {report_progress, &job};
    parallel_run(&(struct parallel_job){job.failures.count, options->jobs, &job, assess_failure,
                                        .progress = progress});
    job.steps_before = job.failures.count;
    parallel_run(&(struct parallel_job){job.fec_count + job.policies.count, options->jobs, &job,
                                        try_failures, .progress = progress});
    for (size_t i = 0; i < job.failures.count; i++)
        add_failure(survival, &job, i);
    rank(survival);
    for (size_t i = 0; i < options->jobs; i++) {
        survival->pair_count += job.sweeps[i].pair_count;
        survival->unknown_count += job.sweeps[i].unknown_count;
        survival->policy_count += job.sweeps[i].policy_count;
        sweep_free(&job.sweeps[i]);
    }
    free(job.sweeps);
    vec_free(&job.failures);
    vec_free(&job.policies);
}

size_t survival_keep_new(struct survival *survival, const struct survival *base)
{
    struct arena arena = {0};
    ARRAY(struct impact) known;
    size_t count = survival->impacts.count;
    array_copy(&known, &arena, &base->impacts);
    vec_sort(&known, by_failure_and_problem);
    survival->impacts.count = 0;
    for (size_t i = 0; i < count; i++) {
        const struct impact *impact = &survival->impacts.at[i];
        size_t at = vec_lower_bound(&known, impact, by_failure_and_problem);
        if (at == known.count || by_failure_and_problem(&known.at[at], impact) != 0)
            survival->impacts.at[survival->impacts.count++] = *impact;
    }
    arena_free(&arena);
    rank(survival);
    return count - survival->impacts.count;
}

void survival_free(struct survival *survival)
{
    vec_free(&survival->impacts);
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
