/* A repair list is a chain of segments along the post-convergence tree. The shortest that ends at a
 * router is one longer than the best among those that can reach it with one label, so routers are
 * solved in order of distance. Each is solved once for a failure, and only if a repair needs it. */
#include "protect/ti_lfa.h"

#include <string.h>

void ti_lfa_start(struct ti_lfa *search, struct protected_resource *resource)
{
    size_t count = resource->root->scope->area_instances.count;
    search->resource = resource;
    search->tree = tree_after(&search->convergence, resource, resource_allows);
    vec_reserve(&search->arrivals, count);
    memset(search->arrivals.at, 0, count * sizeof *search->arrivals.at);
    for (uint32_t i = 0; i < resource->adjacencies.count; i++) {
        struct adjacency adjacency = resource->adjacencies.at[i];
        uint32_t vertex = adjacency.to->area_instance->vertex;
        if (resource_metric(resource, adjacency) == search->tree.distances[vertex] &&
            search->arrivals.at[vertex].state != ARRIVAL_FOUND &&
            resource_allows(resource, adjacency) && adjacency_carries(adjacency, resource->family))
            search->arrivals.at[vertex] = (struct arrival){ARRIVAL_FOUND, .reader = i};
    }
}

/* `other` may be of another level than `parent`. */
static bool costs_the_same(const struct protected_resource *resource, struct adjacency other,
                           struct adjacency parent)
{
    const struct area_instance *owner = parent.from->area_instance;
    if (!algorithm_is_flexible(resource->algorithm))
        return other.from->circuit->metric[resource->family][owner->level] ==
               parent.from->circuit->metric[resource->family][owner->level];
    for (size_t i = 0; i < owner->ends.count; i++)
        if (owner->ends.at[i]->circuit == other.from->circuit)
            return resource_edges(resource, owner->scope)[owner->ends.at[i]->edge]
                       .metric[resource->mt_id] == resource_metric(resource, parent);
    return false;
}

/* A label on several adjacencies will do if they all lead where the parent does, at its cost. */
static bool stays_on_path(const struct protected_resource *resource,
                          const struct adjacency_labels *labels, uint32_t label,
                          struct adjacency parent)
{
    enum family family = resource->family;
    for (size_t i = 0; i < labels->list.count; i++) {
        struct adjacency other = labels->list.at[i].adjacency;
        if (labels->list.at[i].label != label || !other.to || !link_end_is_up(other.from) ||
            !link_end_is_up(other.to))
            continue;
        if (adjacency_neighbor(other) != adjacency_neighbor(parent) ||
            resource_takes_end(resource, other.from) || !adjacency_carries(other, family) ||
            !costs_the_same(resource, other, parent))
            return false;
    }
    return true;
}

/* A local prefix SID would win the label (RFC 8660, 2.5.1). */
static bool is_local_prefix_label(const struct router *router, uint32_t label)
{
    interval_set labels = {0};
    for (size_t i = 0; i < router->local_sids.count; i++)
        if (prefix_sid_range_is_valid(&router->local_sids.at[i]))
            prefix_sid_local_labels(&router->local_sids.at[i], &router->srlb, &labels);
    interval_set_merge(&labels);
    bool is_taken = interval_set_overlaps(&labels, (struct interval){label, label});
    vec_free(&labels);
    return is_taken;
}

static bool can_steer(const struct protected_resource *resource,
                      const struct adjacency_label *label, struct adjacency parent)
{
    const struct area_instance *owner = parent.from->area_instance;
    return adjacency_label_is_for(label, parent) &&
           (!label->is_set ||
            stays_on_path(resource, protection_labels_of(resource->protection, owner), label->label,
                          parent)) &&
           !is_local_prefix_label(owner->instance->router, label->label);
}

/* The lower is the better. An unprotected SID cannot be sent round a second failure and into a loop
 * (RFC 9855, 9), and a configured one is the label that the router will really have. */
static unsigned rank_of(const struct adjacency_label *label)
{
    return 4U * label->is_set + 2U * label->is_protected + !label->configured;
}

static void offer(struct ti_lfa *search, struct arrival *best, uint32_t reader, uint32_t label)
{
    const struct arrival *before = &search->arrivals.at[reader];
    if (before->state == ARRIVAL_FOUND && before->depth < STACK_MAX_DEPTH &&
        (best->state != ARRIVAL_FOUND || before->depth + 1 < best->depth))
        *best = (struct arrival){ARRIVAL_FOUND, before->depth + 1, label, reader};
}

static void offer_segment(struct ti_lfa *search, struct arrival *best,
                          const struct repair_target *target)
{
    const struct q_space *space = &search->of_segment;
    q_space_find(&search->of_segment, search->resource, search->tree, target);
    /* Of equally short lists, the one whose last segment is the longest. */
    for (size_t i = space->routers.count; i-- > 0;) {
        const struct q_router *router = &space->routers.at[i];
        if (!router->is_owner && q_router_is_safe(router) &&
            area_instance_relays(router->area_instance))
            offer(search, best, router->area_instance->vertex, router->out_label.label);
    }
}

static void offer_adjacency(struct ti_lfa *search, struct arrival *best, struct adjacency parent)
{
    const struct protected_resource *resource = search->resource;
    const struct area_instance *owner = parent.from->area_instance;
    const struct adjacency_labels *labels = protection_labels_of(resource->protection, owner);
    const struct adjacency_label *chosen = NULL;
    if (!owner->runs_sr || !area_instance_relays(owner) ||
        !adjacency_carries(parent, resource->family))
        return;
    for (size_t i = 0; i < labels->list.count; i++) {
        const struct adjacency_label *label = &labels->list.at[i];
        if (!can_steer(resource, label, parent))
            continue;
        if (!chosen || rank_of(label) < rank_of(chosen))
            chosen = label;
        /* A global SID also leads to its owner (RFC 8402, 3.4). */
        const struct adjacency_sid *sid = label->configured;
        if (sid && !sid->absolute && resource->algorithm == ALGORITHM_SPF &&
            !protection_is_contested(resource->protection, sid->value)) {
            struct repair_target target = target_of_adjacency(owner, sid->value);
            offer_segment(search, best, &target);
        }
    }
    if (chosen)
        offer(search, best, owner->vertex, chosen->label);
}

/* Where the count is the same, the list has the shape of RFC 9855, 5: a node SID, then adjacency
 * SIDs. */
static void solve(struct ti_lfa *search, uint32_t vertex)
{
    struct arrival by_node = {.state = ARRIVAL_IMPOSSIBLE}, by_adjacency = by_node;
    struct repair_target target;
    if (target_of_node(search->resource, search->tree.scope->area_instances.at[vertex], &target))
        offer_segment(search, &by_node, &target);
    bool is_found = by_node.state == ARRIVAL_FOUND;
    if (!is_found || by_node.depth > 1) {
        tree_list_parents(search->tree, search->resource, vertex, &search->parents);
        for (size_t i = 0; i < search->parents.count; i++)
            offer_adjacency(search, &by_adjacency, search->parents.at[i]);
    }
    bool takes_node =
        is_found && (by_adjacency.state != ARRIVAL_FOUND || by_node.depth < by_adjacency.depth);
    search->arrivals.at[vertex] = takes_node ? by_node : by_adjacency;
}

static void want(struct ti_lfa *search, uint32_t vertex)
{
    if (search->arrivals.at[vertex].state == ARRIVAL_UNKNOWN) {
        search->arrivals.at[vertex].state = ARRIVAL_WANTED;
        vec_push(&search->wanted, (struct wanted_vertex){search->tree.distances[vertex], vertex});
    }
}

static int by_distance(const void *left, const void *right)
{
    const struct wanted_vertex *a = left, *b = right;
    return a->distance != b->distance ? ORDER(a->distance, b->distance)
                                      : ORDER(a->vertex, b->vertex);
}

/* Solves the wanted routers, and all on the way to them. */
static void solve_wanted(struct ti_lfa *search)
{
    for (size_t i = 0; i < search->wanted.count; i++) {
        tree_list_parents(search->tree, search->resource, search->wanted.at[i].vertex,
                          &search->parents);
        for (size_t j = 0; j < search->parents.count; j++)
            want(search, search->parents.at[j].from->area_instance->vertex);
    }
    vec_sort(&search->wanted, by_distance);
    for (size_t i = 0; i < search->wanted.count; i++)
        solve(search, search->wanted.at[i].vertex);
    search->wanted.count = 0;
}

static void write_list(const struct ti_lfa *search, uint32_t vertex, struct backup *backup)
{
    const struct arrival *arrival = &search->arrivals.at[vertex];
    backup->stack.depth = arrival->depth;
    for (; arrival->depth; arrival = &search->arrivals.at[arrival->reader])
        backup->stack.labels[arrival->depth - 1] = arrival->label;
    backup->adjacency = search->resource->adjacencies.at[arrival->reader];
}

/* The router where the list should end, of those solved with at most `longest` labels: the fewest
 * labels in all, and then the nearest. */
static const struct q_router *choose_end(const struct ti_lfa *search, uint32_t longest)
{
    const struct q_router *best = NULL;
    struct wanted_vertex best_place = {0};
    uint32_t fewest = STACK_MAX_DEPTH;
    for (size_t i = 0; i < search->of_target.routers.count; i++) {
        const struct q_router *router = &search->of_target.routers.at[i];
        uint32_t vertex = router->area_instance->vertex;
        const struct arrival *arrival = &search->arrivals.at[vertex];
        if (arrival->state != ARRIVAL_FOUND || arrival->depth > longest ||
            !q_router_is_safe(router))
            continue;
        uint32_t depth = arrival->depth + (router->out_label.kind == OUT_LABEL_SWAP);
        struct wanted_vertex place = {search->tree.distances[vertex], vertex};
        if (depth < fewest ||
            (depth == fewest && (!best || by_distance(&place, &best_place) < 0))) {
            best = router;
            best_place = place;
            fewest = depth;
        }
    }
    return best;
}

bool ti_lfa_to_target(struct ti_lfa *search, const struct repair_target *target,
                      struct backup *backup)
{
    const struct q_space *space = &search->of_target;
    q_space_find(&search->of_target, search->resource, search->tree, target);
    /* No list beats an empty one. */
    const struct q_router *end = choose_end(search, 0);
    if (!end) {
        for (size_t i = 0; i < space->routers.count; i++)
            want(search, space->routers.at[i].area_instance->vertex);
        solve_wanted(search);
        end = choose_end(search, STACK_MAX_DEPTH);
    }
    if (!end)
        return false;
    write_list(search, end->area_instance->vertex, backup);
    /* RFC 9855, 7.1: the label comes from the SRGB of the router where the list ends. */
    if (end->out_label.kind == OUT_LABEL_SWAP)
        backup->stack.labels[backup->stack.depth++] = end->out_label.label;
    return true;
}

bool ti_lfa_to_router(struct ti_lfa *search, const struct area_instance *area_instance,
                      struct backup *backup)
{
    if (search->tree.distances[area_instance->vertex] == UNREACHABLE)
        return false;
    want(search, area_instance->vertex);
    solve_wanted(search);
    if (search->arrivals.at[area_instance->vertex].state != ARRIVAL_FOUND)
        return false;
    write_list(search, area_instance->vertex, backup);
    return true;
}

void ti_lfa_free(struct ti_lfa *search)
{
    convergence_free(&search->convergence);
    vec_free(&search->arrivals);
    vec_free(&search->wanted);
    q_space_free(&search->of_target);
    q_space_free(&search->of_segment);
    vec_free(&search->parents);
}
