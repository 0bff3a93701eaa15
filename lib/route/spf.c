/* Dijkstra, with a set of first hops for each vertex. */
#include "route/spf.h"

/* Returns whether this path is one of the shortest so far. */
static inline bool relax(struct spf *spf, uint32_t vertex, uint64_t distance)
{
    if (distance > spf->distances.at[vertex] || distance > LONGEST_PATH)
        return false;
    if (distance < spf->distances.at[vertex]) {
        spf->distances.at[vertex] = distance;
        for (size_t i = 0; i < spf->words; i++)
            spf->hop_sets.at[vertex * spf->words + i] = 0;
        frontier_add(&spf->queue, spf->root->scope, vertex, distance);
    }
    return true;
}

static void leave_root(struct spf *spf)
{
    for (size_t i = 0; i < spf->adjacencies.count; i++) {
        struct adjacency adjacency = spf->adjacencies.at[i];
        uint32_t metric = adjacency_metric(adjacency, spf->mt_id, spf->algorithm);
        if (metric == METRIC_UNUSABLE)
            continue;
        uint32_t vertex = adjacency.to->area_instance->vertex;
        if (relax(spf, vertex, metric))
            spf->hop_sets.at[vertex * spf->words + i / 64] |= UINT64_C(1) << i % 64;
    }
}

static void leave_vertex(struct spf *spf, const struct edge *edges, uint32_t vertex)
{
    const struct flooding_scope *scope = spf->root->scope;
    const uint64_t *from = spf_hops(spf, vertex), distance = spf->distances.at[vertex];
    for (uint32_t i = scope->first_edge[vertex]; i < scope->first_edge[vertex + 1]; i++) {
        const struct edge *edge = &edges[i];
        uint32_t metric = edge->metric[spf->mt_id];
        if (metric == METRIC_UNUSABLE || !relax(spf, edge->to, distance + metric))
            continue;
        uint64_t *hops = &spf->hop_sets.at[edge->to * spf->words];
        for (size_t word = 0; word < spf->words; word++)
            hops[word] |= from[word];
    }
}

void spf_begin(struct spf *spf, const struct area_instance *root, enum mt_id mt_id,
               enum algorithm algorithm)
{
    size_t count = root->scope->vertex_count;
    spf->root = root;
    spf->mt_id = mt_id;
    spf->algorithm = algorithm;
    spf->adjacencies.count = 0;
    area_instance_list_adjacencies(root, &spf->adjacencies);
    spf->words = spf->adjacencies.count / 64 + 1;
    vec_reserve(&spf->distances, count);
    vec_reserve(&spf->hop_sets, count * spf->words);
    spf->distances.count = count;
}

void spf_run_algorithm(struct spf *spf, const struct area_instance *root, enum mt_id mt_id,
                       enum algorithm algorithm)
{
    const struct edge *edges = scope_edges(root->scope, algorithm);
    spf_begin(spf, root, mt_id, algorithm);
    for (size_t i = 0; i < root->scope->vertex_count; i++)
        spf->distances.at[i] = UNREACHABLE;
    relax(spf, root->vertex, 0);
    for (uint32_t vertex; (vertex = frontier_take(&spf->queue, spf->distances.at)) != NO_VERTEX;) {
        /* An overloaded router is reached, but never crossed (RFC 3787, 4). */
        if (vertex == root->vertex || !root->scope->is_overloaded[vertex])
            leave_vertex(spf, edges, vertex);
        if (vertex == root->vertex)
            leave_root(spf);
    }
}

void spf_free(struct spf *spf)
{
    vec_free(&spf->adjacencies);
    vec_free(&spf->distances);
    vec_free(&spf->hop_sets);
    vec_free(&spf->queue);
}
