#include "report/layout/neighbors.h"

void neighbors_init(struct neighbors *graph, size_t node_count)
{
    *graph = (struct neighbors){node_count, xcalloc(node_count, sizeof *graph->of)};
}

void neighbors_join(struct neighbors *graph, size_t a, size_t b)
{
    vec_push(&graph->of[a], b);
    vec_push(&graph->of[b], a);
}

void neighbors_free(struct neighbors *graph)
{
    for (size_t i = 0; i < graph->node_count; i++)
        vec_free(&graph->of[i]);
    free(graph->of);
}

void neighbors_search(const struct neighbors *graph, node_array *queue, uint32_t *hops)
{
    for (size_t i = 0; i < queue->count; i++) {
        size_t node = queue->at[i];
        for (size_t j = 0; j < graph->of[node].count; j++) {
            size_t next = graph->of[node].at[j];
            if (hops[next] != UNREACHED)
                continue;
            hops[next] = hops[node] + 1;
            *array_add(queue) = next;
        }
    }
}
