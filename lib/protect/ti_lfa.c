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
#include "protect/ti_lfa.h"

/* Up to this, a walk costs less than solving the routers on it. */
enum { MOST_SINGLE_STEPS = 8 };

struct repair_list {
    enum { LIST_UNKNOWN, LIST_NEEDS_SEVERAL_LABELS, LIST_IMPOSSIBLE, LIST_FOUND } state;
    bool is_wanted; /* it and all on the way to it are solved, or about to be */
    uint32_t depth;
    /* The last label, and the vertex that reads it. At depth 0, `reader` is a position among the
     * tree's first hops. */
    uint32_t label, reader;
};

/* A router's place in the post-convergence tree. */
struct tree_place {
    uint64_t distance;
    uint32_t vertex;
};

void ti_lfa_start(struct ti_lfa *search, struct protected_resource *resource)
{
    const struct flooding_scope *scope = resource->root->scope;
    search->resource = resource;
    search->has_long_paths = false;
    tree_start_after(&search->tree, resource, resource_allows);
    vec_reserve(&search->lists, scope->area_instances.count);
    memset(search->lists.at, 0, scope->area_instances.count * sizeof *search->lists.at);
    for (uint32_t i = 0; i < search->tree.first_hops.count; i++) {
        struct adjacency hop = search->tree.first_hops.at[i];
        uint32_t vertex = hop.to->area_instance->vertex;
        if (resource_metric(resource, hop) == search->tree.paths.distances[vertex] &&
            search->lists.at[vertex].state != LIST_FOUND &&
            adjacency_carries(hop, resource->family))
            search->lists.at[vertex] =
                (struct repair_list){LIST_FOUND, .is_wanted = true, .reader = i};
    }
}

/* More than any list has, if there is none. */
static uint32_t depth_of(const struct repair_list *list)
{
    return list->state == LIST_FOUND ? list->depth : STACK_MAX_DEPTH + 1;
}

static bool improves(const struct ti_lfa *search, const struct repair_list *best, uint32_t reader)
{
    return depth_of(&search->lists.at[reader]) + 1 < depth_of(best);
}

static struct repair_list extend(const struct ti_lfa *search, uint32_t reader, uint32_t label)
{
    return (struct repair_list){LIST_FOUND, .depth = search->lists.at[reader].depth + 1, label,
                                reader};
}

static void offer_segment(struct ti_lfa *search, struct repair_list *best,
                          const struct repair_target *target)
{
    const struct q_space *space = &search->of_segment;
    q_space_find(&search->of_segment, search->resource, &search->tree, target);
    /* Of equally short lists, the one whose last segment is the longest. */
    for (size_t i = space->routers.count; i-- > 0;) {
        const struct q_router *router = &space->routers.at[i];
        if (improves(search, best, router->vertex) && !router->is_owner && router->relays &&
            q_router_is_safe(router)) {
            const struct area_instance *reader = target->scope->area_instances.at[router->vertex];
            *best = extend(search, router->vertex,
                           target_out_label(target, search->resource, reader).label);
        }
    }
}

/* A global SID also leads to its owner (RFC 8402, 3.4). */
static bool is_global(const struct protected_resource *resource, const struct adjacency_sid *sid)
{
    return sid && !sid->absolute && resource->algorithm == ALGORITHM_SPF &&
           !protection_is_contested(resource->protection, sid->value);
}

/* `other` may be of another level than `hop`. */
static bool costs_the_same(const struct protected_resource *resource, struct adjacency other,
                           struct adjacency hop)
{
    const struct area_instance *owner = hop.from->area_instance;
    if (!algorithm_is_flexible(resource->algorithm))
        return other.from->circuit->metric[resource->family][owner->level] ==
               hop.from->circuit->metric[resource->family][owner->level];
    for (size_t i = 0; i < owner->ends.count; i++)
        if (owner->ends.at[i]->circuit == other.from->circuit)
            return resource_graph(resource, owner->scope)
                       .edges[owner->ends.at[i]->edge]
                       .metric[resource->mt_id] == resource_metric(resource, hop);
    return false;
}

/* A label on several adjacencies will do if they all lead where the hop does, at its cost. */
static bool stays_on_path(const struct protected_resource *resource,
                          const struct adjacency_labels *labels, uint32_t label,
                          struct adjacency hop)
{
    enum family family = resource->family;
    for (size_t i = 0; i < labels->list.count; i++) {
        struct adjacency other = labels->list.at[i].adjacency;
        if (labels->list.at[i].label != label || !other.to || !link_end_is_up(other.from) ||
            !link_end_is_up(other.to))
            continue;
        if (adjacency_neighbor(other) != adjacency_neighbor(hop) ||
            resource_takes_end(resource, other.from) || !adjacency_carries(other, family) ||
            !costs_the_same(resource, other, hop))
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

/* Whether the label, one of the near router's `labels`, takes a packet over that hop, or an equal
 * one. */
static bool steers(const struct protected_resource *resource, const struct adjacency_labels *labels,
                   const struct adjacency_label *label, struct adjacency hop)
{
    return adjacency_label_is_for(label, hop) &&
           (!label->is_set || stays_on_path(resource, labels, label->label, hop)) &&
           !is_local_prefix_label(hop.from->circuit->instance->router, label->label);
}

/* The lower is the better. An unprotected SID cannot be sent round a second failure and into a loop
 * (RFC 9855, 9), and a configured one is the label that the router will really have. */
static unsigned rank_of(const struct adjacency_label *label)
{
    return 4U * label->is_set + 2U * label->is_protected + !label->configured;
}

static void offer_adjacency(struct ti_lfa *search, struct repair_list *best,
                            struct adjacency adjacency)
{
    struct protected_resource *resource = search->resource;
    const struct adjacency_label *chosen = NULL;
    const struct area_instance *owner = adjacency.from->area_instance;
    if (!adjacency_carries(adjacency, resource->family) || !owner->runs_sr ||
        !area_instance_relays(owner))
        return;
    const struct adjacency_labels *labels =
        tables_adjacency_labels(&resource->tables, owner->instance->router);
    for (size_t i = 0; i < labels->list.count; i++) {
        const struct adjacency_label *label = &labels->list.at[i];
        if (!steers(resource, labels, label, adjacency))
            continue;
        if (!chosen || rank_of(label) < rank_of(chosen))
            chosen = label;
        if (is_global(resource, label->configured)) {
            struct repair_target target = target_of_adjacency(owner, label->configured->value);
            offer_segment(search, best, &target);
        }
    }
    if (chosen && improves(search, best, owner->vertex))
        *best = extend(search, owner->vertex, chosen->label);
}

/* The best list that extends one of those found so far. Where the count is the same, it has the
 * shape of RFC 9855, 5: a node SID, then adjacency SIDs. */
static struct repair_list best_list(struct ti_lfa *search, uint32_t vertex)
{
    struct repair_list by_node = {.state = LIST_IMPOSSIBLE}, by_adjacency = by_node;
    struct repair_target target;
    if (target_of_node(search->resource, search->resource->root->scope->area_instances.at[vertex],
                       &target))
        offer_segment(search, &by_node, &target);
    if (depth_of(&by_node) == 1)
        return by_node;
    const struct tree_node *node = tree_node_of(&search->tree, vertex);
    bool has_global_sids = search->resource->protection->lsdb->has_adjacency_claims;
    for (uint32_t i = node->first_parent; i < node->end_parent; i++) {
        uint32_t parent = tree_parent_vertex(&search->tree, i);
        uint32_t depth = depth_of(&search->lists.at[parent]);
        if (has_global_sids ||
            (depth < depth_of(&by_node) && improves(search, &by_adjacency, parent)))
            offer_adjacency(search, &by_adjacency, search->tree.parents.at[i]);
    }
    return depth_of(&by_node) < depth_of(&by_adjacency) ? by_node : by_adjacency;
}

/* A walk that was long for want of chains shows that they will pay. */
static void note_walk(struct ti_lfa *search, const struct q_space *space)
{
    search->has_long_paths |= space->single_steps > MOST_SINGLE_STEPS;
}

/* Whether one label reaches a router that is no first hop. If so, its list is found. */
static bool try_one_label(struct ti_lfa *search, uint32_t vertex)
{
    struct repair_list *list = &search->lists.at[vertex];
    if (list->state != LIST_UNKNOWN)
        return depth_of(list) == 1;
    *list = best_list(search, vertex);
    if (depth_of(list) != 1)
        list->state = LIST_NEEDS_SEVERAL_LABELS;
    note_walk(search, &search->of_segment);
    return depth_of(list) == 1;
}

static void want(struct ti_lfa *search, uint32_t vertex)
{
    uint64_t distance = search->tree.paths.distances[vertex];
    if (!search->lists.at[vertex].is_wanted && distance != UNREACHABLE) {
        search->lists.at[vertex].is_wanted = true;
        vec_push(&search->wanted, (struct tree_place){distance, vertex});
    }
}

static int by_distance(const void *left, const void *right)
{
    const struct tree_place *a = left, *b = right;
    return a->distance != b->distance ? ORDER(a->distance, b->distance)
                                      : ORDER(a->vertex, b->vertex);
}

/* A walk may pass over a router whose only parent is plain, nearer, and no deeper: wherever the
 * router could end a list or read its next label, the parent can, and is preferred. */
static void chain_to_parent(struct ti_lfa *search, uint32_t vertex)
{
    const struct protected_resource *resource = search->resource;
    const struct scope_facts *facts = &resource->protection->scopes[resource->root->scope->number];
    uint32_t parent = tree_only_parent(&search->tree, vertex, resource->family);
    if (parent != NO_VERTEX && facts->plain[resource->family].has[parent] &&
        search->tree.paths.distances[parent] < search->tree.paths.distances[vertex] &&
        depth_of(&search->lists.at[parent]) <= depth_of(&search->lists.at[vertex]))
        tree_extend_chain(&search->tree, vertex, parent);
}

/* Solves the wanted routers, and all on the way to them. */
static void solve_wanted(struct ti_lfa *search)
{
    for (size_t i = 0; i < search->wanted.count; i++) {
        const struct tree_node *node = tree_node_of(&search->tree, search->wanted.at[i].vertex);
        for (uint32_t j = node->first_parent; j < node->end_parent; j++)
            want(search, tree_parent_vertex(&search->tree, j));
    }
    vec_sort(&search->wanted, by_distance);
    for (size_t i = 0; i < search->wanted.count; i++) {
        uint32_t vertex = search->wanted.at[i].vertex;
        if (search->lists.at[vertex].state != LIST_FOUND) {
            search->lists.at[vertex] = best_list(search, vertex);
            search->lists.at[vertex].is_wanted = true;
        }
        chain_to_parent(search, vertex);
    }
    search->wanted.count = 0;
}

static void write_list(const struct ti_lfa *search, uint32_t vertex, struct backup *backup)
{
    const struct repair_list *list = &search->lists.at[vertex];
    backup->stack.depth = list->depth;
    for (; list->depth; list = &search->lists.at[list->reader])
        backup->stack.labels[list->depth - 1] = list->label;
    backup->adjacency = search->tree.first_hops.at[list->reader];
}

/* A router of the Q-space, as the end of a list. */
struct list_end {
    const struct q_router *router; /* NULL if none has been found */
    uint32_t labels;               /* with the target's */
    struct tree_place place;
};

static struct list_end end_at(const struct ti_lfa *search, const struct q_router *router,
                              uint32_t depth)
{
    return (struct list_end){router,
                             depth + (router->expects == OUT_LABEL_SWAP),
                             {search->tree.paths.distances[router->vertex], router->vertex}};
}

static bool is_better(struct list_end end, struct list_end than)
{
    if (end.labels > STACK_MAX_DEPTH || !than.router)
        return end.labels <= STACK_MAX_DEPTH;
    return end.labels != than.labels ? end.labels < than.labels
                                     : by_distance(&end.place, &than.place) < 0;
}

/* The best of the routers whose lists have been found, and have at most `longest` labels. */
static struct list_end best_known_end(const struct ti_lfa *search, uint32_t longest)
{
    struct list_end best = {0};
    for (size_t i = 0; i < search->of_target.routers.count; i++) {
        const struct q_router *router = &search->of_target.routers.at[i];
        const struct repair_list *list = &search->lists.at[router->vertex];
        if (list->state == LIST_FOUND && list->depth <= longest && q_router_is_safe(router) &&
            is_better(end_at(search, router, list->depth), best))
            best = end_at(search, router, list->depth);
    }
    return best;
}

/* The best of the routers that one label reaches, if no longer list can beat it. One of two labels
 * might, if it ends on a nearer owner that needs no label of its own. */
static struct list_end best_one_label_end(struct ti_lfa *search)
{
    const struct q_space *space = &search->of_target;
    struct list_end best = {0};
    /* The nearest were found last, and leave the fewest others to try. */
    for (size_t i = space->routers.count; i-- > 0;) {
        const struct q_router *router = &space->routers.at[i];
        if (search->has_long_paths)
            return (struct list_end){0};
        if (is_better(end_at(search, router, 1), best) && q_router_is_safe(router) &&
            try_one_label(search, router->vertex))
            best = end_at(search, router, 1);
    }
    for (size_t i = 0; best.router && i < space->routers.count; i++)
        if (is_better(end_at(search, &space->routers.at[i], 2), best))
            return (struct list_end){0};
    return best;
}

/* A repair is a list that ends in the target's Q-space, and then the target's label. The best end
 * has the fewest labels in all, and then is the nearest. It is looked for in three rounds, each
 * dearer and rarer than the one before:
 *
 *   1. a first hop, with an empty list: a loop-free alternate
 *   2. a router that one label reaches, as a rule a PQ node
 *   3. any router, once all lists on the way to the target are known
 *
 * Where paths are long, those lists are found first, and round 2 is left out. */
static struct list_end best_end(struct ti_lfa *search)
{
    const struct q_space *space = &search->of_target;
    struct list_end end = best_known_end(search, 0);
    if (!end.router)
        end = best_one_label_end(search);
    if (end.router)
        return end;
    for (size_t i = 0; i < space->routers.count; i++)
        want(search, space->routers.at[i].vertex);
    solve_wanted(search);
    return best_known_end(search, STACK_MAX_DEPTH);
}

static void solve_advertisers(struct ti_lfa *search, const struct repair_target *target)
{
    advert_array adverts = target_adverts(target);
    for (size_t i = 0; i < adverts.count; i++)
        want(search, adverts.at[i].vertex);
    solve_wanted(search);
}

bool ti_lfa_to_target(struct ti_lfa *search, const struct repair_target *target,
                      struct backup *backup)
{
    if (search->has_long_paths)
        solve_advertisers(search, target);
    q_space_find(&search->of_target, search->resource, &search->tree, target);
    note_walk(search, &search->of_target);
    const struct q_router *end = best_end(search).router;
    if (!end)
        return false;
    write_list(search, end->vertex, backup);
    /* RFC 9855, 7.1: the label comes from the SRGB of the router where the list ends. */
    if (end->expects == OUT_LABEL_SWAP)
        backup->stack.labels[backup->stack.depth++] =
            target_out_label(target, search->resource,
                             target->scope->area_instances.at[end->vertex])
                .label;
    return true;
}

bool ti_lfa_to_router(struct ti_lfa *search, const struct area_instance *area_instance,
                      struct backup *backup)
{
    want(search, area_instance->vertex);
    solve_wanted(search);
    if (search->lists.at[area_instance->vertex].state != LIST_FOUND)
        return false;
    write_list(search, area_instance->vertex, backup);
    return true;
}

void ti_lfa_free(struct ti_lfa *search)
{
    tree_free(&search->tree);
    vec_free(&search->lists);
    vec_free(&search->wanted);
    q_space_free(&search->of_segment);
    q_space_free(&search->of_target);
}
