#include "trace/policy_watch.h"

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
                          const struct router *headend)
{
    for (size_t i = 0; i < router_policy_count(headend); i++) {
        const struct sr_policy *policy = &headend->sr_policies->policies.at[i];
        const struct policy_state *state = lfib_policy_state(tables_of(tables, headend), policy);
        if (state->status != PATH_ACTIVE || policy_is_down(tables, headend, policy))
            continue;
        vec_push(&watch->policies,
                 (struct watched_policy){headend, policy, list_crossed(tables, headend, policy),
                                         state->paths.at[0].status != PATH_ACTIVE});
    }
}

void policy_watch_init(struct policy_watch *watch, struct lsdb *intact, const bool *is_headend)
{
    const struct network *network = intact->topology->network;
    struct tables tables;
    *watch = (struct policy_watch){0};
    tables_init(&tables, intact);
    for (size_t i = 0; i < network->routers.count; i++) {
        if (!is_headend || is_headend[i])
            watch_headend(watch, &tables, &network->routers.at[i]);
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

bool watched_policy_may_suffer(const struct watched_policy *watched, failure_array failures)
{
    for (const struct port *port = failures.at; port < vec_end(&failures); port++)
        if (number_set_contains(
                &watched->crossed,
                port->interface ? (uintptr_t)port->interface : (uintptr_t)port->router))
            return true;
    return watched->has_better_path;
}
