#include "cli/pools.h"
#include "cli/terminal.h"
#include "sid/free_indexes.h"

#include <inttypes.h>

static const char *const families[] = {"ipv4", "ipv6", NULL};

static const struct option_spec count_option = {"count", 'n', "N",
                                                .help = "how many indexes to give (default 1)"};
static const struct option_spec contiguous_option = {
    "contiguous", .help = "give consecutive indexes, as a range needs"};
static const struct option_spec family_option = {
    "family", 0, "FAMILY", families,
    "which of the project's pools to use (default ipv4, or the only one)"};
static const struct option_spec algorithm_option = {
    "algorithm", 0, "N", .help = "use the project's pool for this algorithm, if it has one"};

struct request {
    enum algorithm algorithm;
    uint64_t count;
    bool contiguous;
    struct interval pool;
};

static struct interval pool_of_project(const struct workspace *workspace, enum algorithm algorithm)
{
    pool_array pools = workspace->snapshot.project->pools;
    size_t usual = pools_find(pools, FAMILY_IPV4, algorithm) ? FAMILY_IPV4 : FAMILY_IPV6;
    const struct pool *pool =
        pools_find(pools, (enum family)argument_choice(workspace->arguments, &family_option, usual),
                   algorithm);
    return pool ? pool->indexes : ALL_INDEXES;
}

static void mention_unknown_srgbs(const struct topology *topology)
{
    bool are_several;
    const struct router *first = topology_find_unknown_srgb(topology, &are_several);
    if (first)
        complain("warning: %s %s no valid SRGB, so an index may not fit there", first->name,
                 are_several ? "and others have" : "has");
}

static enum status refuse(const struct request *request, const interval_set *used,
                          struct interval within, const struct srgb_user *smallest)
{
    struct buffer where = {0};
    uint64_t left =
        within.first > within.last ? 0 : interval_size(within) - interval_set_count(used, within);
    bool has_pool = interval_size(request->pool) < INDEX_COUNT || !smallest;
    if (has_pool)
        buffer_printf(&where, "the pool %s", interval_text(request->pool).text);
    if (smallest && (!has_pool || within.last < request->pool.last))
        buffer_printf(&where, "%sthe SRGB of %s, which ends at index %" PRIu64,
                      has_pool ? " and " : "", smallest->router->name, within.last);
    if (left == 0)
        complain("no index is free within %s", where.at);
    else if (left < request->count)
        complain("only %" PRIu64 " of the %" PRIu64 " indexes asked for %s free within %s", left,
                 request->count, left == 1 ? "is" : "are", where.at);
    else
        complain("%" PRIu64 " indexes are free, but no %" PRIu64 " in a row, within %s", left,
                 request->count, where.at);
    buffer_free(&where);
    return STATUS_NO;
}

static enum status answer(const struct request *request, const struct workspace *workspace,
                          const struct workspace *base)
{
    const struct srgb_user *smallest = topology_smallest_srgb_user(&workspace->snapshot.topology);
    struct interval within = request->pool;
    interval_set used = {0}, found = {0};
    if (smallest)
        within.last = MIN(within.last, block_size(smallest->srgb) - 1);
    mention_unknown_srgbs(&workspace->snapshot.topology);
    network_add_indexes(&workspace->snapshot.network, &used);
    network_add_indexes(&base->snapshot.network, &used);
    enum status status =
        free_indexes_find(&used, within, request->count, request->contiguous, &found)
            ? STATUS_DONE
            : refuse(request, &used, within, smallest);
    for (size_t i = 0; status == STATUS_DONE && i < found.count; i++)
        for (uint64_t index = found.at[i].first; index <= found.at[i].last; index++)
            printf("%" PRIu64 "\n", index);
    vec_free(&used);
    vec_free(&found);
    return status;
}

static enum status run(const struct arguments *arguments)
{
    struct request request = {.count = 1,
                              .contiguous = argument_is_given(arguments, &contiguous_option)};
    struct workspace workspace = {0}, base = {0};
    const char *algorithm = argument_text(arguments, &algorithm_option, "0");
    if (!algorithm_parse(algorithm, &request.algorithm))
        return usage_error(arguments, "--algorithm must be 0, 1, or 128 to 255, not '%s'",
                           algorithm);
    if (!argument_number(arguments, &count_option, 1, INDEX_COUNT, &request.count) ||
        !pool_from_arguments(arguments, &request.pool))
        return STATUS_TROUBLE;
    enum status status = open_with_base(arguments, &workspace, &base);
    if (status == STATUS_DONE && !argument_is_given(arguments, &pool_option))
        request.pool = pool_of_project(&workspace, request.algorithm);
    status = status ? status : answer(&request, &workspace, &base);
    workspace_close(&base);
    workspace_close(&workspace);
    return status;
}

const struct command free_command = {
    .name = "free",
    .operands = "[PATH]...",
    .summary = "print the lowest free SID indexes",
    .description = "Prints the lowest indexes that fit every router's SRGB and that no file uses, "
                   "one a line. Mapping ranges, absolute values, global adjacency SIDs and SIDs "
                   "that are not advertised all count as used; with --base, so does what the base "
                   "uses. Exits 1, and prints none, if there are too few.",
    .example = "srkit free configs/\nsrkit free --count 16 --contiguous --pool 2000-2999 configs/",
    .options = (const struct option_spec *const[]){&count_option, &contiguous_option, &pool_option,
                                                   &family_option, &algorithm_option, &base_option,
                                                   &live_option, NULL},
    .reads_network = true,
    .run = run,
};
