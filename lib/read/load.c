#include "read/load.h"

#include "base/text.h"
#include "read/reader.h"
#include "read/yang/extract/extract.h"

#include <fnmatch.h>

enum { OSPF_DEFAULT_COST = 10 };
/* Each thread compiles the modules for itself, which costs as much as reading this many files. */
enum { FILES_WORTH_A_THREAD = 32 };

struct worker {
    struct reader reader;
    bool is_open;
    struct findings findings;
    const struct router *failed_at; /* the first router that it could not read */
    struct error error;
};

struct loading {
    struct network *network;
    const struct load_options *options;
    struct worker *workers;
};

static void use_default_block(struct arena *arena, struct interval labels, struct block *block)
{
    if (block->ranges.count || block->damaged || !labels.last)
        return;
    array_init(&block->ranges, arena, 1);
    array_add(&block->ranges)->labels = labels;
    block->is_default = true;
}

static void apply_project(const struct project *project, struct arena *arena, struct router *router)
{
    for (size_t i = 0; i < project->routers.count; i++) {
        const struct router_settings *settings = &project->routers.at[i];
        if (fnmatch(settings->match, router->name, 0) != 0)
            continue;
        if (!router->vendor)
            router->vendor = settings->vendor;
        if (!router->msd.known)
            router->msd = settings->msd;
    }
    if (!router->vendor || router->is_incomplete || !router_runs_sr(router))
        return;
    bool needs_srgb = router_is_sr_only(router);
    for (size_t i = 0; i < router->instances.count; i++)
        needs_srgb |= instance_runs_sr(&router->instances.at[i]) &&
                      !router->instances.at[i].protocol_srgb.ranges.count;
    if (needs_srgb)
        use_default_block(arena, router->vendor->default_srgb, &router->srgb);
    use_default_block(arena, router->vendor->default_srlb, &router->srlb);
}

static void load_one(void *context, size_t worker_number, size_t task)
{
    const struct loading *loading = context;
    const struct load_options *options = loading->options;
    struct worker *worker = &loading->workers[worker_number];
    struct reader *reader = &worker->reader;
    struct router *router = &loading->network->routers.at[task];
    if (worker->failed_at)
        return;
    worker->is_open = worker->is_open || reader_open(reader, options->yang_directories,
                                                     options->yang_directory_count, &worker->error);
    enum read_result result = worker->is_open
                                  ? reader_read(reader, router, &worker->findings, &worker->error)
                                  : READ_UNREADABLE;
    if (result == READ_UNREADABLE) {
        worker->failed_at = router;
        return;
    }
    uint32_t cost = options->project->ospf_default_cost;
    router->origin.checksum = text_checksum(reader->bytes, reader->size);
    router->origin.encoding = reader->document.encoding;
    router->damaged = router->is_incomplete = result == READ_REFUSED;
    if (result == READ_BOUND)
        extract_router(&reader->binder, cost ? cost : OSPF_DEFAULT_COST, router);
    apply_project(options->project, &reader->kept, router);
}

static void number_instances(struct network *network)
{
    for (size_t i = 0; i < network->routers.count; i++)
        for (size_t j = 0; j < network->routers.at[i].instances.count; j++)
            network->routers.at[i].instances.at[j].number = network->instance_count++;
}

bool load_routers(struct network *network, const struct load_options *options,
                  struct findings *findings, struct error *error)
{
    size_t count = MAX(MIN(options->jobs, network->routers.count / FILES_WORTH_A_THREAD + 1), 1);
    struct loading loading = {network, options, xcalloc(count, sizeof *loading.workers)};
    schemas_prepare_libraries();
    parallel_run(&(struct parallel_job){.tasks = network->routers.count,
                                        .workers = count,
                                        .context = &loading,
                                        .run = load_one,
                                        .progress = options->progress});
    const struct router *failed_at = NULL;
    for (struct worker *worker = loading.workers; worker < loading.workers + count; worker++) {
        if (worker->failed_at && (!failed_at || worker->failed_at < failed_at)) {
            failed_at = worker->failed_at;
            *error = worker->error;
        }
        findings_adopt(findings, &worker->findings);
        arena_adopt(&network->arena, &worker->reader.kept);
        reader_close(&worker->reader);
    }
    free(loading.workers);
    number_instances(network);
    return !failed_at;
}
