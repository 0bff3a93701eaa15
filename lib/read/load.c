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
    router_list routers;
    struct findings findings;
    const struct input_file *failed_at; /* the first file that it could not read */
    struct error error;
};

struct loading {
    const input_file_vec *files;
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

bool load_file(struct reader *reader, const struct input_file *file, const struct project *project,
               router_list *routers, struct findings *findings, struct error *error)
{
    struct origin origin = file->origin;
    uint32_t cost = project->ospf_default_cost ? project->ospf_default_cost : OSPF_DEFAULT_COST;
    if (!reader_parse(reader, &origin, error))
        return false;
    origin.checksum = text_checksum(reader->file.at, reader->file.length);
    origin.encoding = reader->document.encoding;
    for (size_t i = 0; i < reader->parts.count; i++) {
        const char *name = reader->parts.at[i].name;
        struct router *router = arena_alloc(&reader->kept, 1, sizeof *router);
        *router = (struct router){.name = name ? arena_strdup(&reader->kept, name) : file->name,
                                  .origin = origin,
                                  .part = i};
        if (reader_bind(reader, router, findings))
            extract_router(&reader->binder, cost, router);
        else
            router->damaged = router->is_incomplete = true;
        apply_project(project, &reader->kept, router);
        vec_push(routers, router);
    }
    return true;
}

static void load_one(void *context, size_t worker_number, size_t task)
{
    const struct loading *loading = context;
    const struct input_file *file = &loading->files->at[task];
    struct worker *worker = &loading->workers[worker_number];
    if (worker->failed_at)
        return;
    worker->is_open =
        worker->is_open || reader_open(&worker->reader, &loading->options->reading, &worker->error);
    if (!worker->is_open || !load_file(&worker->reader, file, loading->options->project,
                                       &worker->routers, &worker->findings, &worker->error))
        worker->failed_at = file;
}

static int by_name(const void *left, const void *right)
{
    const struct router *a = *(struct router *const *)left, *b = *(struct router *const *)right;
    int order = strcmp(a->name, b->name);
    order = order ? order : strcmp(a->origin.path, b->origin.path);
    return order ? order : ORDER(a->part, b->part);
}

static bool drop_namesakes(router_list *routers, bool is_base, struct error *error)
{
    size_t kept = 0;
    vec_sort(routers, by_name);
    for (size_t i = 0; i < routers->count; i++) {
        struct router *router = routers->at[i], *last = kept ? routers->at[kept - 1] : NULL;
        if (!last || !text_equal(last->name, router->name))
            routers->at[kept++] = router;
        else if (is_base)
            router->number = ROUTER_DROPPED;
        else
            return error_set(error,
                             "%s and %s are both router '%s': rename one, or list it under "
                             "\"exclude\" in .srkit.json",
                             last->origin.path, router->origin.path, router->name);
    }
    routers->count = kept;
    return true;
}

bool load_network(struct network *network, const input_file_vec *files,
                  const struct load_options *options, struct findings *findings,
                  struct error *error)
{
    size_t count = MAX(MIN(options->jobs, files->count / FILES_WORTH_A_THREAD + 1), 1);
    struct loading loading = {files, options, xcalloc(count, sizeof *loading.workers)};
    schemas_prepare_libraries();
    parallel_run(&(struct parallel_job){.tasks = files->count,
                                        .workers = count,
                                        .context = &loading,
                                        .run = load_one,
                                        .progress = options->progress});

    const struct input_file *failed_at = NULL;
    router_list routers = {0};
    for (struct worker *worker = loading.workers; worker < loading.workers + count; worker++) {
        if (worker->failed_at && (!failed_at || worker->failed_at < failed_at)) {
            failed_at = worker->failed_at;
            *error = worker->error;
        }
        for (size_t i = 0; i < worker->routers.count; i++)
            vec_push(&routers, worker->routers.at[i]);
        vec_free(&worker->routers);
        findings_adopt(findings, &worker->findings);
        arena_adopt(&network->arena, &worker->reader.kept);
        reader_close(&worker->reader);
    }
    bool is_loaded = !failed_at && drop_namesakes(&routers, options->is_base, error);
    if (is_loaded)
        network_take_routers(network, &routers, findings);
    vec_free(&routers);
    free(loading.workers);
    return is_loaded;
}
