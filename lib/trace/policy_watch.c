#include "trace/policy_watch.h"

/* Mappings and definitions of flexible algorithms serve far from the router that has them. */
static bool has_remote_sources(const struct network *network)
{
    for (size_t i = 0; i < network->routers.count; i++) {
        const struct router *router = &network->routers.at[i];
        for (size_t j = 0; j < router->instances.count; j++)
            if (router->instances.at[j].flex_algos ||
                router->instances.at[j].advertised_policies.count)
                return true;
    }
    return false;
}

/* Any of its interfaces may be the far end of a step's link, or a segment's loopback. */
static void add_router(number_set *crossed, const struct router *router)
{
    vec_push(crossed, (uintptr_t)router);
    for (size_t i = 0; i < router->interfaces.count; i++)
        vec_push(crossed, (uintptr_t)&router->interfaces.at[i]);
}

static number_set list_crossed(struct tables *tables, const struct router *headend,
                               const struct sr_policy *policy)
{
    struct trace_request request = {.from = headend, .prefix = policy->endpoint, .policy = policy};
    struct trace trace = {0};
    number_set crossed = {0};
    trace_run(&trace, tables, &request);
    for (size_t i = 0; i < trace.steps.count; i++)
        if (i == 0 || trace.steps.at[i].router != trace.steps.at[i - 1].router)
            add_router(&crossed, trace.steps.at[i].router);
    number_set_sort(&crossed);
    trace_free(&trace);
    return crossed;
}

static void watch_headend(struct policy_watch *watch, struct tables *tables,
                          const struct router *headend, bool depends_on_more)
{
    for (size_t i = 0; i < router_policy_count(headend); i++) {
        const struct sr_policy *policy = &headend->sr_policies->policies.at[i];
        const struct policy_state *state = lfib_policy_state(tables_of(tables, headend), policy);
        if (state->status != PATH_ACTIVE || policy_is_down(tables, headend, policy))
            continue;
        /* A failure elsewhere can make a more preferred path valid. */
        vec_push(
            &watch->policies,
            (struct watched_policy){headend, policy, list_crossed(tables, headend, policy),
                                    depends_on_more || state->paths.at[0].status != PATH_ACTIVE});
    }
}

void policy_watch_init(struct policy_watch *watch, struct lsdb *intact)
{
    const struct network *network = intact->topology->network;
    bool depends_on_more = has_remote_sources(network);
    struct tables tables;
    *watch = (struct policy_watch){.network = network};
    tables_init(&tables, intact);
    for (size_t i = 0; i < network->routers.count; i++) {
        watch_headend(watch, &tables, &network->routers.at[i], depends_on_more);
        tables_trim(&tables);
    }
    tables_free(&tables);
}

void policy_watch_free(struct policy_watch *watch)
{
    for (size_t i = 0; i < watch->policies.count; i++)
        vec_free(&watch->policies.at[i].crossed);
    vec_free(&watch->policies);
}

static bool may_suffer(const struct watched_policy *watched, failure_array failures)
{
    bool is_hit = watched->depends_on_more;
    for (size_t i = 0; i < failures.count; i++) {
        struct port port = failures.at[i];
        if (port.router == watched->headend && !port.interface)
            return false;
        is_hit |= number_set_contains(
            &watched->crossed, port.interface ? (uintptr_t)port.interface : (uintptr_t)port.router);
    }
    return is_hit;
}

void policy_watch_list_down(const struct policy_watch *watch, failure_array failures,
                            watched_policy_list *down)
{
    struct topology topology = {0};
    struct claims claims = {0};
    struct lsdb lsdb = {0};
    struct tables tables = {0};
    for (size_t i = 0; i < watch->policies.count; i++) {
        const struct watched_policy *watched = &watch->policies.at[i];
        if (!may_suffer(watched, failures))
            continue;
        if (!tables.lsdb) {
            topology_build(&topology, watch->network, failures);
            claims_build(&claims, &topology);
            lsdb_build(&lsdb, &claims, (prefix_array){0});
            tables_init(&tables, &lsdb);
        }
        if (policy_is_down(&tables, watched->headend, watched->policy))
            vec_push(down, watched);
        tables_trim(&tables);
    }
    tables_free(&tables);
    lsdb_free(&lsdb);
    claims_free(&claims);
    topology_free(&topology);
}
