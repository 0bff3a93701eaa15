/* The selected routers' labels and repairs, and how their labels differ from the base's. */
#include "report/html/review.h"
#include "snapshot/selection.h"

/* For all tables together, in equal shares. A million rows of a usual network fit. */
enum { MOST_TABLE_BYTES = 16 << 20 };

struct states {
    const struct router *now, *before; /* either may be NULL */
};

struct table_job {
    struct review *review;
    VEC(struct states) routers;
    /* A dump does not show where fast reroute is on, so there it is taken to be everywhere. */
    struct protection as_configured, everywhere;
    struct table_worker {
        struct repairs repairs;
        struct packed_table packed;
        struct lfib before;
        struct table_diff diff;
    } * workers;
};

static struct protection *protection_for(struct table_job *job, const struct router *router)
{
    return router->origin.is_dump ? &job->everywhere : &job->as_configured;
}

static void add_router(struct table_job *job, struct states router)
{
    if (router.now)
        protection_prepare(protection_for(job, router.now), router.now);
    if (router.before)
        lsdb_prepare(&job->review->base->lsdb, router.before);
    vec_push(&job->routers, router);
}

static void list_routers(struct table_job *job)
{
    const struct review *review = job->review;
    const struct network *now = &review->now->network, none = {0},
                         *before = review->base ? &review->base->network : &none;
    for (const struct router *router = now->routers.at; router < vec_end(&now->routers); router++)
        if (review->routers[router->number].is_selected)
            add_router(job, (struct states){router, network_find_router(before, router->name)});
    for (const struct router *old = before->routers.at; old < vec_end(&before->routers); old++)
        if (selection_has(review->globs, old->name) && !network_find_router(now, old->name))
            add_router(job, (struct states){NULL, old});
}

static void summarise(const struct repairs *repairs, struct router_review *summary)
{
    summary->coverage = coverage_of(repairs);
    summary->entry_count = repairs->lfib.entries.count;
    for (size_t i = 0; i < repairs->list.count; i++) {
        const struct repair *repair = &repairs->list.at[i];
        summary->ti_lfa_count += repair->kind == REPAIR_BACKUP && repair->uses_ti_lfa;
        summary->disabled_count += repair->kind == REPAIR_DISABLED;
    }
}

static void compute(void *context, size_t worker_number, size_t task)
{
    struct table_job *job = context;
    struct review *review = job->review;
    struct table_worker *worker = &job->workers[worker_number];
    struct states router = job->routers.at[task];
    if (router.now) {
        repairs_compute(&worker->repairs, protection_for(job, router.now), router.now);
        summarise(&worker->repairs, &review->routers[router.now->number]);
        packed_table_fill(&worker->packed, &worker->repairs,
                          MOST_TABLE_BYTES / review->selected_count);
    }
    if (router.before)
        lfib_compute(&worker->before, &review->base->lsdb, router.before);
    if (review->base)
        table_diff_compute(&worker->diff, router.before ? &worker->before : NULL,
                           router.now ? &worker->repairs.lfib : NULL);
}

static bool collect(void *context, size_t worker_number, size_t task)
{
    struct table_job *job = context;
    struct review *review = job->review;
    const struct table_worker *worker = &job->workers[worker_number];
    struct states router = job->routers.at[task];
    struct change_counts changes = label_changes_add(
        &review->changes, (router.now ? router.now : router.before)->name, &worker->diff);
    if (router.now) {
        struct router_review *summary = &review->routers[router.now->number];
        struct buffer json = {0};
        packed_table_write(&worker->packed, &review->fecs, &json);
        summary->table = buffer_finish(&json, &review->arena);
        summary->changes = changes;
        review->coverage =
            coverage_total((struct coverage[]){review->coverage, summary->coverage}, 2);
    }
    return true;
}

static void free_job(struct table_job *job, size_t workers)
{
    for (struct table_worker *worker = job->workers; worker < job->workers + workers; worker++) {
        repairs_free(&worker->repairs);
        packed_table_free(&worker->packed);
        lfib_free(&worker->before);
        table_diff_free(&worker->diff);
    }
    free(job->workers);
    vec_free(&job->routers);
    protection_free(&job->as_configured);
    protection_free(&job->everywhere);
}

void review_compute_tables(struct review *review, struct progress progress)
{
    if (!review->has_tables)
        return;
    size_t workers = review->now->options.jobs;
    struct table_job job = {review, .workers = xcalloc(workers, sizeof *job.workers)};
    snapshot_simulate(review->now, (failure_array){0});
    if (review->base)
        snapshot_simulate(review->base, (failure_array){0});
    protection_init(&job.as_configured, &review->now->lsdb, false);
    protection_init(&job.everywhere, &review->now->lsdb, true);
    list_routers(&job);
    parallel_run(
        &(struct parallel_job){job.routers.count, workers, &job, compute, collect, progress});
    label_changes_rank(&review->changes);
    free_job(&job, workers);
}
