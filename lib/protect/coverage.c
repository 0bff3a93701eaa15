#include "protect/coverage.h"

#include "base/text.h"

struct coverage coverage_of(const struct repairs *repairs)
{
    struct coverage coverage = {.router = repairs->lfib.router};
    for (size_t i = 0; i < repairs->list.count; i++) {
        const struct repair *repair = &repairs->list.at[i];
        if (repair_exists(repair))
            coverage.repaired++;
        else if (repair->kind == REPAIR_CUT_OFF)
            coverage.cut_off++;
        else
            coverage.unprotected++;
        if (repair->kind == REPAIR_BACKUP)
            coverage.depths[repair->backup.stack.depth]++;
    }
    return coverage;
}

struct coverage_job {
    struct coverage *by_router;
    struct protection *protection;
    const struct router *const *routers;
    struct repairs *repairs; /* by worker */
};

static void cover_router(void *context, size_t worker, size_t task)
{
    const struct coverage_job *job = context;
    repairs_compute(&job->repairs[worker], job->protection, job->routers[task]);
    job->by_router[job->routers[task]->number] = coverage_of(&job->repairs[worker]);
}

void coverage_compute(struct coverage *by_router, struct protection *protection,
                      const struct router *const *routers, size_t count, size_t workers,
                      struct progress progress)
{
    struct coverage_job job = {by_router, protection, routers,
                               xcalloc(workers, sizeof *job.repairs)};
    parallel_run(&(struct parallel_job){count, workers, &job, cover_router, .progress = progress});
    for (size_t i = 0; i < workers; i++)
        repairs_free(&job.repairs[i]);
    free(job.repairs);
}

struct coverage coverage_total(const struct coverage *routers, size_t count)
{
    struct coverage total = {0};
    for (size_t i = 0; i < count; i++) {
        total.repaired += routers[i].repaired;
        total.unprotected += routers[i].unprotected;
        total.cut_off += routers[i].cut_off;
        for (size_t depth = 0; depth < COUNT_OF(total.depths); depth++)
            total.depths[depth] += routers[i].depths[depth];
    }
    return total;
}

uint64_t coverage_share(const struct coverage *coverage)
{
    return coverage->repaired ? coverage->repaired * SHARE_ALL / coverage_next_hops(coverage) : 0;
}

size_t coverage_depth_count(const struct coverage *coverage)
{
    size_t count = COUNT_OF(coverage->depths);
    while (count && !coverage->depths[count - 1])
        count--;
    return count;
}

bool share_parse(const char *text, uint64_t *share)
{
    static const char digits[] = "0123456789";
    size_t whole = strspn(text, digits);
    const char *fraction = text + whole + (text[whole] == '.');
    size_t decimals = strspn(fraction, digits);
    const char *rest = fraction + decimals;
    if (whole + decimals == 0 || decimals > SHARE_DECIMALS || (*rest && !text_equal(rest, "%")))
        return false;
    *share = 0;
    for (size_t i = 0; i < whole && *share <= SHARE_ALL; i++)
        *share = *share * 10 + (uint64_t)(text[i] - '0') * SHARE_PERCENT;
    for (size_t i = 0, unit = SHARE_PERCENT / 10; i < decimals; i++, unit /= 10)
        *share += (uint64_t)(fraction[i] - '0') * unit;
    return *share <= SHARE_ALL;
}
