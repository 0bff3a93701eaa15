#include "survive/dag.h"

#include <string.h>

static void offer(struct dag *dag, uint32_t vertex, uint64_t distance)
{
    frontier_offer(&dag->queue, dag->scope, dag->distances.at, vertex, distance);
}

/* Dijkstra's step, against the direction of the edges. NO_VERTEX when none is left. */
static uint32_t settle_next(struct dag *dag)
{
    const uint32_t *first_edge = dag->scope->first_edge;
    uint32_t vertex = frontier_take(&dag->queue, dag->distances.at);
    if (vertex == NO_VERTEX)
        return vertex;
    for (uint32_t i = first_edge[vertex]; i < first_edge[vertex + 1]; i++) {
        uint32_t far = dag->edges[i].to;
        uint64_t distance = dag_distance_back(dag, vertex, i);
        if (distance < dag->distances.at[far] && !dag_ends_at(dag, far))
            offer(dag, far, distance);
    }
    return vertex;
}

static void clear(struct dag *dag)
{
    const struct flooding_scope *scope = dag->scope;
    size_t edge_count = scope->first_edge[scope->vertex_count];
    vec_reserve(&dag->is_cut, edge_count + 1);
    memset(dag->is_cut.at, 0, edge_count * sizeof *dag->is_cut.at);
    dag->vertices.count = dag->distances.count = dag->by_distance.count = 0;
    for (uint32_t i = 0; i < scope->vertex_count; i++) {
        vec_push(&dag->vertices, (struct dag_vertex){UNREACHABLE, UNREACHABLE,
                                                     .is_crossable = !scope->is_overloaded[i]});
        vec_push(&dag->distances, UNREACHABLE);
    }
}

static void count_ways(struct dag *dag, uint32_t vertex)
{
    struct dag_vertex *own = &dag->vertices.at[vertex];
    own->distance_today = dag->distances.at[vertex];
    own->way_count = own->own_metric == own->distance_today;
    for (uint32_t i = dag->scope->first_edge[vertex]; i < dag->scope->first_edge[vertex + 1]; i++) {
        if (!dag_is_tight(dag, vertex, i))
            continue;
        own->ways = (struct edge_range){own->ways.end ? own->ways.first : i, i + 1};
        own->way_count++;
    }
}

void dag_start(struct dag *dag, const struct flooding_scope *scope, enum mt_id mt_id,
               enum algorithm algorithm, const struct destination *destination)
{
    dag->scope = scope;
    dag->edges = scope_edges(scope, algorithm);
    dag->mt_id = mt_id;
    clear(dag);
    for (size_t i = 0; i < destination->adverts.count; i++) {
        const struct advert *advert = &destination->adverts.at[i];
        dag->vertices.at[advert->vertex].own_metric = advert->metric;
        dag->vertices.at[advert->vertex].is_crossable = true;
        offer(dag, advert->vertex, advert->metric);
    }
    for (uint32_t vertex; (vertex = settle_next(dag)) != NO_VERTEX;)
        vec_push(&dag->by_distance, vertex);
    for (size_t i = 0; i < dag->by_distance.count; i++)
        count_ways(dag, dag->by_distance.at[i]);
}

static void lose_way(struct dag *dag, uint32_t vertex)
{
    struct dag_vertex *own = &dag->vertices.at[vertex];
    if (own->ways_lost++ == 0)
        vec_push(&dag->touched, vertex);
    if (own->ways_lost == own->way_count)
        vec_push(&dag->rerouted, vertex);
}

void dag_raise(struct dag *dag, struct raised_advert raised)
{
    struct dag_vertex *own = &dag->vertices.at[raised.vertex];
    vec_push(&dag->metrics_today, (struct raised_advert){raised.vertex, own->own_metric});
    if (own->own_metric == own->distance_today)
        lose_way(dag, raised.vertex);
    own->own_metric = raised.metric;
}

static void find_rerouted(struct dag *dag)
{
    const uint32_t *first_edge = dag->scope->first_edge;
    for (const struct cut *cut = dag->cuts.at; cut < vec_end(&dag->cuts); cut++) {
        if (cut->scope != dag->scope->number)
            continue;
        if (dag_is_tight(dag, cut->from, cut->edge))
            lose_way(dag, cut->from);
        dag->is_cut.at[cut->edge] = true;
    }
    for (size_t next = 0; next < dag->rerouted.count; next++) {
        uint32_t vertex = dag->rerouted.at[next];
        for (uint32_t i = first_edge[vertex]; i < first_edge[vertex + 1]; i++)
            if (dag_is_tight_back(dag, vertex, i))
                lose_way(dag, dag->edges[i].to);
    }
}

static uint64_t best_way_out(const struct dag *dag, uint32_t vertex)
{
    uint64_t best = dag->vertices.at[vertex].own_metric;
    for (uint32_t i = dag->scope->first_edge[vertex]; i < dag->scope->first_edge[vertex + 1]; i++) {
        uint64_t distance = dag_distance_out(dag, i);
        best = MIN(best, distance);
    }
    return best;
}

void dag_fail(struct dag *dag, cut_array cuts)
{
    dag->cuts = cuts;
    find_rerouted(dag);
    for (size_t i = 0; i < dag->rerouted.count; i++)
        dag->distances.at[dag->rerouted.at[i]] = UNREACHABLE;
    for (size_t i = 0; i < dag->rerouted.count; i++)
        offer(dag, dag->rerouted.at[i], best_way_out(dag, dag->rerouted.at[i]));
    while (settle_next(dag) != NO_VERTEX)
        continue;
}

void dag_restore(struct dag *dag)
{
    for (size_t i = 0; i < dag->touched.count; i++) {
        uint32_t vertex = dag->touched.at[i];
        dag->distances.at[vertex] = dag->vertices.at[vertex].distance_today;
        dag->vertices.at[vertex].ways_lost = 0;
    }
    for (size_t i = 0; i < dag->cuts.count; i++)
        if (dag->cuts.at[i].scope == dag->scope->number)
            dag->is_cut.at[dag->cuts.at[i].edge] = false;
    for (size_t i = 0; i < dag->metrics_today.count; i++)
        dag->vertices.at[dag->metrics_today.at[i].vertex].own_metric =
            dag->metrics_today.at[i].metric;
    dag->touched.count = dag->rerouted.count = dag->cuts.count = dag->metrics_today.count = 0;
}

void dag_free(struct dag *dag)
{
    vec_free(&dag->vertices);
    vec_free(&dag->distances);
    vec_free(&dag->is_cut);
    vec_free(&dag->by_distance);
    vec_free(&dag->touched);
    vec_free(&dag->rerouted);
    vec_free(&dag->metrics_today);
    vec_free(&dag->queue);
}
