/* Takes routers and interfaces out of a topology. */
#include "topology/failures.h"

#include "base/partition.h"
#include "topology/build.h"
#include "topology/flex_topology.h"

static bool ports_include(failure_array ports, const struct router *router,
                          const struct interface *interface)
{
    FOR_EACH_IN(struct port, port, ports)
        if (port->router == router && (!port->interface || port->interface == interface))
            return true;
    return false;
}

static bool ports_include_end(failure_array ports, const struct link_end *end)
{
    return ports_include(ports, end->circuit->instance->router, end->circuit->interface);
}

bool topology_has_failed(const struct topology *topology, const struct router *router,
                         const struct interface *interface)
{
    return ports_include(topology->failures, router, interface);
}

typedef VEC(struct cut_edge) cut_edge_vec;

static void cut_end(const struct link_end *end, cut_edge_vec *cuts)
{
    const struct flooding_scope *scope = end->area_instance->scope;
    const struct link *link = end->link;
    uint32_t number = (uint32_t)scope->number, position = (uint32_t)(end - link->ends.at);
    uint32_t far = scope->edges[end->edge].to;
    vec_push(cuts, (struct cut_edge){number, end->area_instance->vertex, end->edge});
    vec_push(cuts, (struct cut_edge){number, far,
                                     far == link->pseudonode ? scope->first_edge[far] + position
                                                             : link->ends.at[!position].edge});
}

static void cut_port(const struct topology *topology, struct port port, cut_edge_vec *cuts)
{
    FOR_EACH_AREA_INSTANCE(area_instance, topology, port.router)
        for (size_t i = 0; i < area_instance->ends.count; i++)
            if (!port.interface || area_instance->ends.at[i]->circuit->interface == port.interface)
                cut_end(area_instance->ends.at[i], cuts);
}

bool topology_links_port(const struct topology *topology, struct port port)
{
    cut_edge_vec cuts = {0};
    cut_port(topology, port, &cuts);
    bool is_linked = cuts.count > 0;
    vec_free(&cuts);
    return is_linked;
}

static int by_edge(const void *left, const void *right)
{
    const struct cut_edge *a = left, *b = right;
    return a->scope != b->scope ? ORDER(a->scope, b->scope) : ORDER(a->edge, b->edge);
}

/* Both ends of a link may be among the ports. */
static void find_cuts(const struct topology *topology, struct failure *failure, struct arena *arena)
{
    cut_edge_vec cuts = {0};
    FOR_EACH_IN(struct port, port, failure->ports)
        cut_port(topology, *port, &cuts);
    vec_sort(&cuts, by_edge);
    array_init(&failure->cuts, arena, cuts.count);
    for (size_t i = 0; i < cuts.count; i++)
        if (!i || by_edge(&cuts.at[i - 1], &cuts.at[i]))
            *array_add(&failure->cuts) = cuts.at[i];
    vec_free(&cuts);
}

static void join_ends(const struct link *link, const failure_array *ports,
                      struct partition *islands)
{
    const struct router *first = NULL;
    FOR_EACH_IN(struct link_end, end, link->ends) {
        const struct router *router = end->circuit->instance->router;
        if (ports && (!link_end_is_up(end) || ports_include_end(*ports, end)))
            continue;
        if (first)
            partition_join(islands, first->number, router->number);
        first = first ? first : router;
    }
}

/* By router, the first of those that links join it to. With NULL ports, every link counts. */
static uint32_t *find_islands(const struct topology *topology, const failure_array *ports,
                              struct arena *arena)
{
    size_t count = topology->network->routers.count;
    uint32_t *island_of = arena_alloc(arena, count, sizeof *island_of);
    struct partition islands;
    partition_init(&islands, count);
    FOR_EACH_IN(struct subnet, subnet, topology->subnets)
        FOR_EACH_IN(struct link, link, subnet->links)
            join_ends(link, ports, &islands);
    for (size_t i = 0; i < count; i++)
        island_of[i] = (uint32_t)partition_find(&islands, i);
    partition_free(&islands);
    return island_of;
}

static void find_cut_off(const struct topology *topology, struct failure *failure,
                         struct arena *arena)
{
    const struct network *network = topology->network;
    struct arena scratch = {0};
    VEC(struct cut_off_router) found = {0};
    const uint32_t *before = topology->islands,
                   *after = find_islands(topology, &failure->ports, &scratch);
    /* Both are by an island's first router: its working routers, and the largest that is left. */
    uint32_t *sizes = arena_alloc(&scratch, network->routers.count, sizeof *sizes),
             *largest = arena_copy(&scratch, after, network->routers.count, sizeof *after);
    FOR_EACH_IN(struct router, router, network->routers) {
        uint32_t island = after[router->number], *best = &largest[before[router->number]];
        sizes[island] += !ports_include(failure->ports, router, NULL);
        *best = sizes[island] > sizes[*best] ? island : *best;
    }
    for (uint32_t i = 0; i < network->routers.count; i++)
        if (after[i] != largest[before[i]])
            vec_push(&found, (struct cut_off_router){i, after[i]});
    array_copy(&failure->cut_off, arena, &found);
    vec_free(&found);
    arena_free(&scratch);
}

/* Whether one of its interfaces is up. One goes down with the far end of a link that has two. */
static bool is_attached(const struct area_instance *area_instance, failure_array ports)
{
    const struct instance *instance = area_instance->instance;
    size_t up = 0, cut = 0;
    for (size_t i = 0; i < area_instance->ends.count; i++) {
        const struct link_end *end = area_instance->ends.at[i], *ends = end->link->ends.at,
                              *far = &ends[end == ends];
        cut += end->link->ends.count == 2 && link_end_is_up(end) &&
               !ports_include_end(ports, end) &&
               (!link_end_is_up(far) || ports_include_end(ports, far));
    }
    FOR_EACH_IN(struct circuit, circuit, instance->circuits) {
        up += circuit->enabled && area_instance_has_circuit(area_instance, circuit) &&
              !ports_include(ports, instance->router, circuit->interface);
        if (up > cut)
            return true;
    }
    return false;
}

static bool is_border(const struct instance_view *view, failure_array ports)
{
    FOR_EACH_IN(struct area_instance, area_instance, view->area_instances)
        if (view->area_instances.count > 1 && area_instance_is_backbone(area_instance))
            return is_attached(area_instance, ports);
    return false;
}

void topology_find_borders_and_islands(struct topology *topology)
{
    for (size_t i = 0; i < topology->network->instance_count; i++)
        topology->instances[i].is_border = is_border(&topology->instances[i], (failure_array){0});
    topology->islands = find_islands(topology, NULL, &topology->arena);
}

static void find_former_borders(const struct topology *topology, struct failure *failure,
                                struct arena *arena)
{
    VEC(const struct instance *) found = {0};
    struct router_set near;
    router_set_init(&near, topology->network);
    FOR_EACH_IN(struct port, port, failure->ports)
        router_set_add(&near, port->router);
    FOR_EACH_IN(struct cut_edge, cut, failure->cuts)
        router_set_add(&near, cut_edge_end(topology, *cut)->circuit->instance->router);
    for (size_t i = 0; i < near.list.count; i++) {
        FOR_EACH_IN(struct instance, instance, near.list.at[i]->instances) {
            const struct instance_view *view = topology_view(topology, instance);
            if (view->is_border && !is_border(view, failure->ports))
                vec_push(&found, instance);
        }
    }
    array_copy(&failure->former_borders, arena, &found);
    vec_free(&found);
    router_set_free(&near);
}

static void find_flex_scopes(const struct topology *topology, struct failure *failure,
                             struct arena *arena)
{
    VEC(uint32_t) found = {0};
    FOR_EACH_IN(struct cut_edge, cut, failure->cuts) {
        const struct link_end *end = cut_edge_end(topology, *cut);
        bool loses_router = ports_include(failure->ports, end->circuit->instance->router, NULL);
        if ((!found.count || *vec_last(&found) != cut->scope) &&
            flex_topologies_rest_on(end, loses_router))
            vec_push(&found, cut->scope);
    }
    array_copy(&failure->flex_scopes, arena, &found);
    vec_free(&found);
}

struct failure failure_of_ports(const struct topology *topology, failure_array ports,
                                struct arena *arena)
{
    struct failure failure = {0};
    array_copy(&failure.ports, arena, &ports);
    find_cuts(topology, &failure, arena);
    find_cut_off(topology, &failure, arena);
    find_former_borders(topology, &failure, arena);
    find_flex_scopes(topology, &failure, arena);
    return failure;
}

static int by_router(const void *left, const void *right)
{
    return ORDER(((const struct cut_off_router *)left)->router,
                 ((const struct cut_off_router *)right)->router);
}

static const struct cut_off_router *find_in(cut_off_array cut_off, const struct router *router)
{
    struct cut_off_router key = {.router = (uint32_t)router->number};
    size_t at = vec_lower_bound(&cut_off, &key, by_router);
    return at < cut_off.count && cut_off.at[at].router == key.router ? &cut_off.at[at] : NULL;
}

bool failure_takes(const struct failure *failure, const struct router *router,
                   const struct interface *interface)
{
    return ports_include(failure->ports, router, interface) ||
           (failure->cut_off.count && find_in(failure->cut_off, router));
}

bool topology_separates(const struct topology *topology, const struct router *a,
                        const struct router *b)
{
    if (!topology->cut_off.count || topology->islands[a->number] != topology->islands[b->number])
        return false;
    const struct cut_off_router *first = find_in(topology->cut_off, a),
                                *second = find_in(topology->cut_off, b);
    return first && second ? first->island != second->island : first != second;
}

static void take_edge(struct edge *edge, struct journal *journal)
{
    journal_save(journal, edge->metric, sizeof edge->metric);
    journal_save(journal, edge->metric_back, sizeof edge->metric_back);
    for (enum mt_id mt_id = 0; mt_id < MT_COUNT; mt_id++)
        edge->metric[mt_id] = edge->metric_back[mt_id] = METRIC_UNUSABLE;
}

static void take_cut(struct topology *topology, struct cut_edge cut, struct journal *journal)
{
    struct flooding_scope *scope = &topology->scopes.at[cut.scope];
    struct link_end *end = (struct link_end *)scope->edges[cut.edge].end;
    take_edge(&scope->edges[cut.edge], journal);
    FOR_EACH_IN(struct flex_topology, flex, scope->flex_topologies)
        take_edge(&flex->edges[cut.edge], journal);
    if (ports_include_end(topology->failures, end)) {
        journal_save(journal, end->in_mt, sizeof end->in_mt);
        end->in_mt[MT_STANDARD] = end->in_mt[MT_IPV6] = false;
    }
}

static void take_router(struct topology *topology, const struct router *router,
                        struct journal *journal)
{
    FOR_EACH_IN(struct instance, instance, router->instances) {
        struct instance_view *view = &topology->instances[instance->number];
        for (size_t i = 0; i < view->area_instances.count; i++)
            JOURNAL_SET(journal, view->area_instances.at[i].is_down, true);
    }
}

void topology_fail(struct topology *topology, const struct failure *failure,
                   struct journal *journal)
{
    JOURNAL_SET(journal, topology->failures, failure->ports);
    JOURNAL_SET(journal, topology->cut_off, failure->cut_off);
    FOR_EACH_IN(struct cut_edge, cut, failure->cuts)
        take_cut(topology, *cut, journal);
    FOR_EACH_IN(struct port, port, failure->ports)
        if (!port->interface)
            take_router(topology, port->router, journal);
    for (size_t i = 0; i < failure->former_borders.count; i++)
        JOURNAL_SET(journal, topology->instances[failure->former_borders.at[i]->number].is_border,
                    false);
    FOR_EACH_IN(uint32_t, scope, failure->flex_scopes)
        flex_topologies_update(&topology->scopes.at[*scope], journal);
}
