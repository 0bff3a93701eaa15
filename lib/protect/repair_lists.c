/* A repair list is a sequence of segments along the post-convergence tree. The shortest that ends
 * at a router is one longer than the best among those that can reach it with one label.
 *
 *     S --x-- E --- D        S protects S-E. The metric of B-C is 5, and every other is 1.
 *     |             |
 *     A --- B ----- C        router   depth   last segment
 *                            A        0       none: it is the first hop
 *                            B        1       B's node SID, which A reads
 *                            C        2       the adjacency B-C: B would send C's node SID to A
 *                            D        3       D's node SID, which C reads
 *
 * So routers are solved in order of distance: each once for a failure, and only if a repair needs
 * it. A list of one label depends on the first hops alone, and can be tried out of turn.
 *
 * Each router that is solved in turn may join its parent's chain, which later walks cross in one
 * step. That keeps a ring from costing its length for every router. */
#include "protect/repair_lists.h"

#include "protect/adjacency_segment.h"

#include <string.h>

/* Up to this, a walk costs less than solving the routers on it. */
enum { MOST_SINGLE_STEPS = 8 };

void repair_lists_start(struct repair_lists *lists, struct protected_resource *resource)
{
    const struct flooding_scope *scope = resource->root->scope;
    const uint64_t *after = convergence_run(&lists->convergence, resource, resource_allows);
    lists->resource = resource;
    lists->facts = &resource->protection->scopes[scope->number];
    lists->has_long_paths = false;
    tree_start(&lists->tree, resource, scope, after);
    vec_reserve(&lists->to, scope->area_instances.count);
    memset(lists->to.at, 0, scope->area_instances.count * sizeof *lists->to.at);
    for (uint32_t i = 0; i < resource->adjacencies.count; i++) {
        struct adjacency adjacency = resource->adjacencies.at[i];
        uint32_t vertex = adjacency.to->area_instance->vertex;
        if (resource_metric(resource, adjacency) == after[vertex] &&
            lists->to.at[vertex].state != LIST_FOUND && resource_allows(resource, adjacency) &&
            adjacency_carries(adjacency, resource->family))
            lists->to.at[vertex] = (struct repair_list){LIST_FOUND, .is_wanted = true, .reader = i};
    }
}

void repair_lists_free(struct repair_lists *lists)
{
    tree_free(&lists->tree);
    vec_free(&lists->to);
    convergence_free(&lists->convergence);
    vec_free(&lists->wanted);
    q_space_free(&lists->of_segment);
}

/* More than any list has, if there is none. */
static uint32_t depth_of(const struct repair_list *list)
{
    return list->state == LIST_FOUND ? list->depth : STACK_MAX_DEPTH + 1;
}

static bool improves(const struct repair_lists *lists, const struct repair_list *best,
                     uint32_t reader)
{
    return depth_of(&lists->to.at[reader]) + 1 < depth_of(best);
}

static struct repair_list extend(const struct repair_lists *lists, uint32_t reader, uint32_t label)
{
    return (struct repair_list){LIST_FOUND, .depth = lists->to.at[reader].depth + 1, label, reader};
}

static void offer_segment(struct repair_lists *lists, struct repair_list *best,
                          const struct repair_target *target)
{
    const struct q_space *space = &lists->of_segment;
    q_space_find(&lists->of_segment, lists->resource, &lists->tree, target);
    /* Of equally short lists, the one whose last segment is the longest. */
    for (size_t i = space->routers.count; i-- > 0;) {
        const struct q_router *router = &space->routers.at[i];
        if (improves(lists, best, router->vertex) && !router->is_owner && router->relays &&
            q_router_is_safe(router)) {
            const struct area_instance *reader = target->scope->area_instances.at[router->vertex];
            *best = extend(lists, router->vertex,
                           target_out_label(target, lists->resource, reader).label);
        }
    }
}

/* A global SID also leads to its owner (RFC 8402, 3.4). */
static bool is_global(const struct protected_resource *resource, const struct adjacency_sid *sid)
{
    return sid && !sid->absolute && resource->algorithm == ALGORITHM_SPF &&
           !protection_is_contested(resource->protection, sid->value);
}

static void offer_adjacency(struct repair_lists *lists, struct repair_list *best,
                            struct parent parent)
{
    const struct protected_resource *resource = lists->resource;
    const struct adjacency_label *chosen = NULL;
    struct adjacency adjacency = tree_adjacency(&lists->tree, parent);
    const struct area_instance *owner = adjacency.from->area_instance;
    if (!parent.carries_family || !owner->runs_sr || !area_instance_relays(owner))
        return;
    const struct adjacency_labels *labels = protection_labels_of(resource->protection, owner);
    for (size_t i = 0; i < labels->list.count; i++) {
        const struct adjacency_label *label = &labels->list.at[i];
        if (!adjacency_label_steers(resource, label, adjacency))
            continue;
        if (!chosen || adjacency_label_is_better(label, chosen))
            chosen = label;
        if (is_global(resource, label->configured)) {
            struct repair_target target = target_of_adjacency(owner, label->configured->value);
            offer_segment(lists, best, &target);
        }
    }
    if (chosen && improves(lists, best, parent.vertex))
        *best = extend(lists, parent.vertex, chosen->label);
}

/* The best list that extends one of those found so far. Where the count is the same, it has the
 * shape of RFC 9855, 5: a node SID, then adjacency SIDs. */
static struct repair_list best_list(struct repair_lists *lists, uint32_t vertex)
{
    struct repair_list by_node = {.state = LIST_IMPOSSIBLE}, by_adjacency = by_node;
    struct repair_target target;
    if (target_of_node(lists->resource, lists->tree.scope->area_instances.at[vertex], &target))
        offer_segment(lists, &by_node, &target);
    if (depth_of(&by_node) == 1)
        return by_node;
    struct parent_span parents = tree_parents(&lists->tree, vertex);
    for (uint32_t i = parents.first; i < parents.end; i++) {
        struct parent parent = lists->tree.parents.at[i];
        uint32_t depth = depth_of(&lists->to.at[parent.vertex]);
        if (lists->facts->has_global_adjacency_sids ||
            (depth < depth_of(&by_node) && improves(lists, &by_adjacency, parent.vertex)))
            offer_adjacency(lists, &by_adjacency, parent);
    }
    return depth_of(&by_node) < depth_of(&by_adjacency) ? by_node : by_adjacency;
}

void repair_lists_note_walk(struct repair_lists *lists, const struct q_space *space)
{
    lists->has_long_paths |= space->single_steps > MOST_SINGLE_STEPS;
}

bool repair_lists_try_one_label(struct repair_lists *lists, uint32_t vertex)
{
    struct repair_list *list = &lists->to.at[vertex];
    if (list->state != LIST_UNKNOWN)
        return depth_of(list) == 1;
    *list = best_list(lists, vertex);
    if (depth_of(list) != 1)
        list->state = LIST_NEEDS_SEVERAL_LABELS;
    repair_lists_note_walk(lists, &lists->of_segment);
    return depth_of(list) == 1;
}

void repair_lists_want(struct repair_lists *lists, uint32_t vertex)
{
    if (!lists->to.at[vertex].is_wanted) {
        lists->to.at[vertex].is_wanted = true;
        vec_push(&lists->wanted, (struct tree_place){lists->tree.distances[vertex], vertex});
    }
}

int tree_place_compare(const void *left, const void *right)
{
    const struct tree_place *a = left, *b = right;
    return a->distance != b->distance ? ORDER(a->distance, b->distance)
                                      : ORDER(a->vertex, b->vertex);
}

/* A walk may pass over a router whose only parent is plain, nearer, and no deeper: wherever the
 * router could end a list or read its next label, the parent can, and is preferred. */
static void chain_to_parent(struct repair_lists *lists, uint32_t vertex)
{
    uint32_t parent = tree_only_parent(&lists->tree, vertex);
    if (parent != NO_VERTEX && lists->facts->is_plain[lists->resource->family][parent] &&
        lists->tree.distances[parent] < lists->tree.distances[vertex] &&
        depth_of(&lists->to.at[parent]) <= depth_of(&lists->to.at[vertex]))
        tree_extend_chain(&lists->tree, vertex);
}

void repair_lists_solve(struct repair_lists *lists)
{
    for (size_t i = 0; i < lists->wanted.count; i++) {
        struct parent_span parents = tree_parents(&lists->tree, lists->wanted.at[i].vertex);
        for (uint32_t j = parents.first; j < parents.end; j++)
            repair_lists_want(lists, lists->tree.parents.at[j].vertex);
    }
    vec_sort(&lists->wanted, tree_place_compare);
    for (size_t i = 0; i < lists->wanted.count; i++) {
        uint32_t vertex = lists->wanted.at[i].vertex;
        if (lists->to.at[vertex].state != LIST_FOUND) {
            lists->to.at[vertex] = best_list(lists, vertex);
            lists->to.at[vertex].is_wanted = true;
        }
        chain_to_parent(lists, vertex);
    }
    lists->wanted.count = 0;
}

void repair_lists_write(const struct repair_lists *lists, uint32_t vertex, struct backup *backup)
{
    const struct repair_list *list = &lists->to.at[vertex];
    backup->stack.depth = list->depth;
    for (; list->depth; list = &lists->to.at[list->reader])
        backup->stack.labels[list->depth - 1] = list->label;
    backup->adjacency = lists->resource->adjacencies.at[list->reader];
}
