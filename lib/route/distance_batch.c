#include "route/distance_batch.h"

#include <math.h>

enum { MOST_PASSES = 64 };

struct arc {
    uint32_t to;     /* a position */
    uint32_t metric; /* METRIC_UNUSABLE also if `to` is overloaded */
};

/* Floats have a sum and a minimum that keep infinity, each in one instruction. A sum that is
 * rounded is never below FIRST_INEXACT, so the distances below that are right. */
#define FIRST_INEXACT 0x1p24F

struct batch_row {
    float to[BATCH_SIZE];
};

struct ranked {
    uint64_t distance;
    uint32_t vertex;
};

static int by_distance(const void *left, const void *right)
{
    const struct ranked *a = left, *b = right;
    return a->distance != b->distance ? ORDER(a->distance, b->distance)
                                      : ORDER(a->vertex, b->vertex);
}

static void add_arcs(struct batch_graph *graph, uint32_t vertex)
{
    struct shortest_paths through = {graph->igp, .root = NO_VERTEX};
    uint32_t position = graph->position[vertex], count = graph->first_arc[position];
    FOR_EACH_EDGE(edge, graph->igp, vertex)
        graph->arcs[count++] =
            (struct arc){graph->position[edge->to], shortest_paths_may_cross(&through, edge->to)
                                                        ? edge->metric[graph->igp.mt_id]
                                                        : METRIC_UNUSABLE};
    graph->first_arc[position + 1] = count;
}

void batch_graph_build(struct batch_graph *graph, struct igp_graph igp)
{
    uint32_t count = igp.scope->vertex_count;
    struct arena arena = {0};
    const uint64_t *distances = shortest_paths_find(&arena, igp, TO_VERTEX, 0).distances;
    struct ranked *order = arena_alloc(&arena, count, sizeof *order);
    *graph = (struct batch_graph){igp, xcalloc(count, sizeof *graph->position),
                                  xcalloc(count + 1, sizeof *graph->first_arc),
                                  xcalloc(igp.first_edge[count], sizeof *graph->arcs)};
    for (uint32_t vertex = 0; vertex < count; vertex++)
        order[vertex] = (struct ranked){distances[vertex], vertex};
    sort_items(order, count, sizeof *order, by_distance);
    for (uint32_t i = 0; i < count; i++)
        graph->position[order[i].vertex] = i;
    for (uint32_t i = 0; i < count; i++)
        add_arcs(graph, order[i].vertex);
    arena_free(&arena);
}

void batch_graph_free(struct batch_graph *graph)
{
    free(graph->position);
    free(graph->first_arc);
    free(graph->arcs);
}

static void mark_neighbors(struct distance_batch *batch, uint32_t position)
{
    const struct batch_graph *graph = batch->graph;
    const struct arc *end = &graph->arcs[graph->first_arc[position + 1]];
    bool *is_stale = batch->is_stale.at;
    for (const struct arc *arc = &graph->arcs[graph->first_arc[position]]; arc < end; arc++)
        is_stale[arc->to] = true;
}

static void offer(struct distance_batch *batch, uint32_t vertex, size_t target, float distance)
{
    uint32_t position = batch->graph->position[vertex];
    float *known = &batch->rows.at[position].to[target];
    *known = MIN(*known, distance);
    mark_neighbors(batch, position);
}

/* The last hop is taken here, as no arc leads to a target that is overloaded. */
static void start_from(struct distance_batch *batch, size_t target)
{
    struct igp_graph igp = batch->graph->igp;
    uint32_t vertex = batch->targets[target];
    offer(batch, vertex, target, 0);
    FOR_EACH_EDGE(edge, igp, vertex)
        if (edge->metric_back[igp.mt_id] != METRIC_UNUSABLE)
            offer(batch, edge->to, target, (float)edge->metric_back[igp.mt_id]);
}

/* Takes over what the neighbours know. Returns whether any distance has become shorter. Unrolled,
 * the row stays in registers. */
static bool relax(const struct batch_graph *graph, struct batch_row *rows, uint32_t position)
{
    struct batch_row best = rows[position];
    for (uint32_t i = graph->first_arc[position]; i < graph->first_arc[position + 1]; i++) {
        struct arc arc = graph->arcs[i];
        float metric = arc.metric == METRIC_UNUSABLE ? INFINITY : (float)arc.metric;
#pragma GCC unroll 8
        for (size_t target = 0; target < BATCH_SIZE; target++)
            best.to[target] = MIN(best.to[target], rows[arc.to].to[target] + metric);
    }
    int shorter = 0;
#pragma GCC unroll 8
    for (size_t target = 0; target < BATCH_SIZE; target++)
        shorter += best.to[target] < rows[position].to[target];
    rows[position] = best;
    return shorter > 0;
}

/* Returns whether anything has changed. */
static bool make_pass(struct distance_batch *batch, bool is_outwards)
{
    uint32_t count = batch->graph->igp.scope->vertex_count;
    bool has_changed = false;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t position = is_outwards ? i : count - 1 - i;
        if (!batch->is_stale.at[position])
            continue;
        batch->is_stale.at[position] = false;
        if (relax(batch->graph, batch->rows.at, position)) {
            mark_neighbors(batch, position);
            has_changed = true;
        }
    }
    return has_changed;
}

bool distance_batch_compute(struct distance_batch *batch, const struct batch_graph *graph)
{
    size_t count = graph->igp.scope->vertex_count;
    batch->graph = graph;
    vec_reserve(&batch->rows, count);
    vec_reserve(&batch->is_stale, count);
    for (size_t i = 0; i < count; i++) {
        batch->is_stale.at[i] = false;
        for (size_t target = 0; target < BATCH_SIZE; target++)
            batch->rows.at[i].to[target] = INFINITY;
    }
    for (size_t target = 0; target < batch->target_count; target++)
        start_from(batch, target);
    for (size_t pass = 0; pass < MOST_PASSES; pass++)
        if (!make_pass(batch, pass % 2))
            return true;
    return false;
}

void distance_batch_free(struct distance_batch *batch)
{
    vec_free(&batch->rows);
    vec_free(&batch->is_stale);
}

static const float *row_of(const struct distance_batch *batch, uint32_t vertex)
{
    return batch->rows.at[batch->graph->position[vertex]].to;
}

bool distance_batch_get(const struct distance_batch *batch, size_t target, struct arena *arena,
                        struct shortest_paths *paths)
{
    *paths = shortest_paths_prepare(arena, batch->graph->igp, TO_VERTEX, batch->targets[target]);
    for (uint32_t vertex = 0; vertex < paths->graph.scope->vertex_count; vertex++) {
        float held = row_of(batch, vertex)[target];
        if (held >= FIRST_INEXACT && !isinf(held))
            return false;
        paths->distances[vertex] = held < FIRST_INEXACT ? (uint32_t)held : UNREACHABLE;
    }
    return true;
}

uint32_t distance_batch_targets_over(const struct distance_batch *batch, uint32_t from, uint32_t to,
                                     uint32_t metric)
{
    const float *near = row_of(batch, from), *far = row_of(batch, to);
    bool is_overloaded = batch->graph->igp.scope->is_overloaded[to];
    /* Most edges have no target, which this finds without a branch. */
    int leads_over[BATCH_SIZE], count = 0;
    for (size_t i = 0; i < BATCH_SIZE; i++) {
        float sum = far[i] + (float)metric;
        leads_over[i] = ((sum <= near[i]) | (FIRST_INEXACT <= near[i])) & (sum < INFINITY);
        count += leads_over[i];
    }
    uint32_t targets = 0;
    for (size_t i = 0; count && metric != METRIC_UNUSABLE && i < batch->target_count; i++)
        if (leads_over[i] && (!is_overloaded || batch->targets[i] == to))
            targets |= UINT32_C(1) << i;
    return targets;
}
