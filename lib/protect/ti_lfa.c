/* A repair list is a chain of segments along the post-convergence tree. The shortest that ends at a
 * router is one longer than the best among those that can reach it with one label, so routers are
 * solved in order of distance. Each is solved once for an outage, and only if a repair needs it. */
#include "protect/ti_lfa.h"

#include <string.h>

void ti_lfa_start(struct ti_lfa *search, struct outage *outage)
{
    size_t count = outage->root->flood->members.count;
    search->outage = outage;
    search->tree = tree_after(&search->convergence, outage, outage_allows);
    vec_reserve(&search->arrivals, count);
    memset(search->arrivals.at, 0, count * sizeof *search->arrivals.at);
    for (uint32_t i = 0; i < outage->adjacencies.count; i++) {
        struct adjacency adjacency = outage->adjacencies.at[i];
        uint32_t vertex = adjacency.to->member->vertex;
        if (adjacency.from->metric[outage->plane] == search->tree.distances[vertex] &&
            search->arrivals.at[vertex].state != ARRIVAL_FOUND &&
            outage_allows(outage, adjacency) && adjacency_carries(adjacency, outage->family))
            search->arrivals.at[vertex] = (struct arrival){ARRIVAL_FOUND, .reader = i};
    }
}

/* A label on several adjacencies will do if they all lead where the inlet does, at its cost. */
static bool stays_on_path(const struct outage *outage, const struct adjacency_labels *labels,
                          uint32_t label, struct adjacency inlet)
{
    enum family family = outage->family;
    enum level level = inlet.from->member->level;
    for (size_t i = 0; i < labels->list.count; i++) {
        struct adjacency other = labels->list.at[i].adjacency;
        if (labels->list.at[i].label != label || !other.to || !link_end_is_up(other.from) ||
            !link_end_is_up(other.to))
            continue;
        if (adjacency_neighbor(other) != adjacency_neighbor(inlet) ||
            outage_takes_link(outage, other.from->link) || !adjacency_carries(other, family) ||
            other.from->circuit->metric[family][level] !=
                inlet.from->circuit->metric[family][level])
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

static bool can_steer(const struct outage *outage, const struct adjacency_label *label,
                      struct adjacency inlet)
{
    const struct member *owner = inlet.from->member;
    return adjacency_label_is_for(label, inlet) &&
           (!label->is_set || stays_on_path(outage, protection_labels_of(outage->protection, owner),
                                            label->label, inlet)) &&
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

static void offer_segment(struct ti_lfa *search, struct arrival *best, const struct goal *goal)
{
    const struct q_space *space = &search->of_segment;
    q_space_find(&search->of_segment, search->outage, search->tree, goal);
    /* Of equally short lists, the one whose last segment is the longest. */
    for (size_t i = space->routers.count; i-- > 0;) {
        const struct q_router *router = &space->routers.at[i];
        if (!router->is_owner && q_router_is_safe(router) && member_relays(router->member))
            offer(search, best, router->member->vertex, router->handover.label);
    }
}

static void offer_adjacency(struct ti_lfa *search, struct arrival *best, struct adjacency inlet)
{
    const struct outage *outage = search->outage;
    const struct member *owner = inlet.from->member;
    const struct adjacency_labels *labels = protection_labels_of(outage->protection, owner);
    const struct adjacency_label *chosen = NULL;
    if (!owner->runs_sr || !member_relays(owner) || !adjacency_carries(inlet, outage->family))
        return;
    for (size_t i = 0; i < labels->list.count; i++) {
        const struct adjacency_label *label = &labels->list.at[i];
        if (!can_steer(outage, label, inlet))
            continue;
        if (!chosen || rank_of(label) < rank_of(chosen))
            chosen = label;
        /* A global SID also leads to its owner (RFC 8402, 3.4). */
        const struct adjacency_sid *sid = label->configured;
        if (sid && !sid->absolute && outage->algorithm == ALGORITHM_SPF &&
            !protection_is_contested(outage->protection, sid->value)) {
            struct goal goal = goal_of_adjacency(owner, sid->value);
            offer_segment(search, best, &goal);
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
    struct goal goal;
    if (goal_of_node(search->outage, search->tree.flood->members.at[vertex], &goal))
        offer_segment(search, &by_node, &goal);
    bool is_found = by_node.state == ARRIVAL_FOUND;
    if (!is_found || by_node.depth > 1) {
        tree_list_inlets(search->tree, search->outage, vertex, &search->inlets);
        for (size_t i = 0; i < search->inlets.count; i++)
            offer_adjacency(search, &by_adjacency, search->inlets.at[i]);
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
        tree_list_inlets(search->tree, search->outage, search->wanted.at[i].vertex,
                         &search->inlets);
        for (size_t j = 0; j < search->inlets.count; j++)
            want(search, search->inlets.at[j].from->member->vertex);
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
    backup->adjacency = search->outage->adjacencies.at[arrival->reader];
}

/* The router where the list should end, of those solved with at most `longest` labels: the fewest
 * labels in all, and then the nearest. */
static const struct q_router *choose_end(const struct ti_lfa *search, uint32_t longest)
{
    const struct q_router *best = NULL;
    struct wanted_vertex best_place = {0};
    uint32_t fewest = STACK_MAX_DEPTH;
    for (size_t i = 0; i < search->of_goal.routers.count; i++) {
        const struct q_router *router = &search->of_goal.routers.at[i];
        uint32_t vertex = router->member->vertex;
        const struct arrival *arrival = &search->arrivals.at[vertex];
        if (arrival->state != ARRIVAL_FOUND || arrival->depth > longest ||
            !q_router_is_safe(router))
            continue;
        uint32_t depth = arrival->depth + (router->handover.kind == HANDOVER_SWAP);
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

bool ti_lfa_to_goal(struct ti_lfa *search, const struct goal *goal, struct backup *backup)
{
    const struct q_space *space = &search->of_goal;
    q_space_find(&search->of_goal, search->outage, search->tree, goal);
    /* No list beats an empty one. */
    const struct q_router *end = choose_end(search, 0);
    if (!end) {
        for (size_t i = 0; i < space->routers.count; i++)
            want(search, space->routers.at[i].member->vertex);
        solve_wanted(search);
        end = choose_end(search, STACK_MAX_DEPTH);
    }
    if (!end)
        return false;
    write_list(search, end->member->vertex, backup);
    /* RFC 9855, 7.1: the label comes from the SRGB of the router where the list ends. */
    if (end->handover.kind == HANDOVER_SWAP)
        backup->stack.labels[backup->stack.depth++] = end->handover.label;
    return true;
}

bool ti_lfa_to_router(struct ti_lfa *search, const struct member *member, struct backup *backup)
{
    if (search->tree.distances[member->vertex] == UNREACHABLE)
        return false;
    want(search, member->vertex);
    solve_wanted(search);
    if (search->arrivals.at[member->vertex].state != ARRIVAL_FOUND)
        return false;
    write_list(search, member->vertex, backup);
    return true;
}

void ti_lfa_free(struct ti_lfa *search)
{
    convergence_free(&search->convergence);
    vec_free(&search->arrivals);
    vec_free(&search->wanted);
    q_space_free(&search->of_goal);
    q_space_free(&search->of_segment);
    vec_free(&search->inlets);
}
