/* After an outage, only the vertices that had a shortest path through it can be further away. Those
 * are forgotten, and Dijkstra starts again from the rim of the rest. */
#include "protect/tree.h"

#include <string.h>

struct tree tree_before(struct outage *outage, const struct member *member)
{
    return (struct tree){member->flood, distances_of(&outage->distances, member->flood,
                                                     outage->plane, FROM_VERTEX, member->vertex)};
}

/* The distance to the vertex that `edge` leaves, by the same link the other way. */
static uint64_t distance_against(struct tree tree, const struct edge *edge, enum plane plane)
{
    return tree.flood->is_overloaded[edge->to]
               ? UNREACHABLE
               : distance_over(tree.distances[edge->to], edge->metric_back[plane]);
}

static void add_lan_inlets(struct tree tree, enum plane plane, const struct edge *to_lan,
                           adjacency_vec *inlets)
{
    const struct flood *flood = tree.flood;
    for (uint32_t i = flood->first_edge[to_lan->to]; i < flood->first_edge[to_lan->to + 1]; i++)
        if (distance_against(tree, &flood->edges[i], plane) == tree.distances[to_lan->to] &&
            flood->edges[i].end->member != to_lan->end->member)
            vec_push(inlets, (struct adjacency){flood->edges[i].end, to_lan->end});
}

void tree_list_inlets(struct tree tree, const struct outage *outage, uint32_t vertex,
                      adjacency_vec *inlets)
{
    const struct flood *flood = tree.flood;
    inlets->count = 0;
    for (uint32_t i = flood->first_edge[vertex]; i < flood->first_edge[vertex + 1]; i++) {
        const struct edge *edge = &flood->edges[i];
        if (distance_against(tree, edge, outage->plane) != tree.distances[vertex])
            continue;
        const struct link *link = edge->end->link;
        if (outage_takes_link(outage, link))
            continue;
        if (link->pseudonode != NO_VERTEX)
            add_lan_inlets(tree, outage->plane, edge, inlets);
        else
            vec_push(inlets,
                     (struct adjacency){&link->ends.at[edge->end == link->ends.at], edge->end});
    }
}

static void forget(struct convergence *convergence, uint32_t vertex)
{
    if (convergence->distances.at[vertex] != UNREACHABLE) {
        convergence->distances.at[vertex] = UNREACHABLE;
        vec_push(&convergence->affected, vertex);
    }
}

static void forget_next_to_outage(struct convergence *convergence, const struct outage *outage,
                                  const uint64_t *before, first_hop_test *may_leave_by)
{
    for (size_t i = 0; i < outage->hazards.count; i++) {
        struct hazard hazard = outage->hazards.at[i];
        if (hazard.flood == outage->root->flood &&
            distance_over(before[hazard.from], hazard.metric) == before[hazard.to])
            forget(convergence, hazard.to);
    }
    for (size_t i = 0; i < outage->adjacencies.count; i++) {
        struct adjacency adjacency = outage->adjacencies.at[i];
        uint32_t lan = adjacency.from->link->pseudonode,
                 vertex = lan == NO_VERTEX ? adjacency.to->member->vertex : lan;
        if (adjacency.from->metric[outage->plane] == before[vertex] &&
            !may_leave_by(outage, adjacency))
            forget(convergence, vertex);
    }
}

static void forget_downstream(struct convergence *convergence, const struct flood *flood,
                              enum plane plane, const uint64_t *before)
{
    for (size_t done = 0; done < convergence->affected.count; done++) {
        uint32_t vertex = convergence->affected.at[done];
        for (uint32_t i = flood->first_edge[vertex]; i < flood->first_edge[vertex + 1]; i++)
            if (distance_over(before[vertex], flood->edges[i].metric[plane]) ==
                before[flood->edges[i].to])
                forget(convergence, flood->edges[i].to);
    }
}

static void offer(struct convergence *convergence, const struct outage *outage, uint32_t vertex,
                  const struct link_end *over, uint64_t distance)
{
    const struct flood *flood = outage->root->flood;
    if (distance >= convergence->distances.at[vertex] || vertex == outage->root->vertex ||
        outage_takes_link(outage, over->link) ||
        (outage->node && vertex < flood->members.count &&
         flood->members.at[vertex]->instance->router == outage->node))
        return;
    frontier_offer(&convergence->queue, flood, convergence->distances.at, vertex, distance);
}

static void start_from_rim(struct convergence *convergence, const struct outage *outage,
                           struct tree tree, first_hop_test *may_leave_by)
{
    const struct flood *flood = tree.flood;
    for (size_t done = 0; done < convergence->affected.count; done++) {
        uint32_t vertex = convergence->affected.at[done];
        for (uint32_t i = flood->first_edge[vertex]; i < flood->first_edge[vertex + 1]; i++)
            offer(convergence, outage, vertex, flood->edges[i].end,
                  distance_against(tree, &flood->edges[i], outage->plane));
    }
    for (size_t i = 0; i < outage->adjacencies.count; i++) {
        struct adjacency adjacency = outage->adjacencies.at[i];
        if (may_leave_by(outage, adjacency))
            offer(convergence, outage, adjacency.to->member->vertex, adjacency.from,
                  adjacency.from->metric[outage->plane]);
    }
}

struct tree tree_after(struct convergence *convergence, struct outage *outage,
                       first_hop_test *may_leave_by)
{
    const struct flood *flood = outage->root->flood;
    const uint64_t *before = tree_before(outage, outage->root).distances;
    vec_reserve(&convergence->distances, flood->vertex_count);
    uint64_t *after =
        memcpy(convergence->distances.at, before, flood->vertex_count * sizeof *after);
    struct tree tree = {flood, after};
    after[outage->root->vertex] = UNREACHABLE;
    convergence->affected.count = 0;
    forget_next_to_outage(convergence, outage, before, may_leave_by);
    forget_downstream(convergence, flood, outage->plane, before);
    start_from_rim(convergence, outage, tree, may_leave_by);
    for (uint32_t vertex; (vertex = frontier_take(&convergence->queue, after)) != NO_VERTEX;) {
        if (flood->is_overloaded[vertex])
            continue;
        for (uint32_t i = flood->first_edge[vertex]; i < flood->first_edge[vertex + 1]; i++)
            offer(convergence, outage, flood->edges[i].to, flood->edges[i].end,
                  distance_over(after[vertex], flood->edges[i].metric[outage->plane]));
    }
    return tree;
}

void convergence_free(struct convergence *convergence)
{
    vec_free(&convergence->distances);
    vec_free(&convergence->affected);
    vec_free(&convergence->queue);
}
