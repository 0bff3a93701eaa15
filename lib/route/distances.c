#include "route/distances.h"

enum { ROWS_PER_VERTEX = MT_COUNT * DIRECTION_COUNT };

static bool edges_are_symmetric(const struct flooding_scope *scope, const struct edge *edges)
{
    for (uint32_t i = 0; edges && i < scope->first_edge[scope->vertex_count]; i++)
        for (enum mt_id mt_id = 0; mt_id < MT_COUNT; mt_id++)
            if (edges[i].metric[mt_id] != edges[i].metric_back[mt_id])
                return false;
    return true;
}

static bool scope_is_symmetric(const struct flooding_scope *scope)
{
    for (size_t i = 0; i < scope->flex_topologies.count; i++)
        if (!edges_are_symmetric(scope, scope->flex_topologies.at[i].edges))
            return false;
    return edges_are_symmetric(scope, scope->edges);
}

void distance_store_init(struct distance_store *store, const struct topology *topology,
                         size_t most_bytes)
{
    size_t count = topology->scopes.count, *first_row = xcalloc(count + 1, sizeof *first_row);
    for (size_t i = 0; i < count; i++)
        first_row[i + 1] = first_row[i] + (size_t)topology->scopes.at[i].vertex_count *
                                              ROWS_PER_VERTEX *
                                              (1 + topology->scopes.at[i].flex_topologies.count);
    *store = (struct distance_store){.first_row = first_row,
                                     .scope_count = count,
                                     .is_symmetric = xcalloc(count, sizeof *store->is_symmetric),
                                     .rows = xcalloc(first_row[count], sizeof *store->rows),
                                     .most_bytes = most_bytes};
    for (size_t i = 0; i < count; i++)
        store->is_symmetric[i] = scope_is_symmetric(&topology->scopes.at[i]);
}

void distance_store_free(struct distance_store *store)
{
    for (size_t i = 0; i < store->first_row[store->scope_count]; i++)
        free(store->rows[i]);
    free((void *)store->rows);
    free(store->first_row);
    free(store->is_symmetric);
}

/* Two threads may compute one row at once. The slower keeps its copy to itself. */
static bool share(struct distance_store *store, struct own_row row, size_t bytes)
{
    uint64_t *absent = NULL;
    return atomic_load(&store->bytes_asked) < store->most_bytes &&
           atomic_fetch_add(&store->bytes_asked, bytes) < store->most_bytes &&
           atomic_compare_exchange_strong(&store->rows[row.number], &absent, row.distances);
}

const uint64_t *distances_in_algorithm(struct distance_reader *reader,
                                       const struct flooding_scope *scope, enum mt_id mt_id,
                                       enum algorithm algorithm, enum direction direction,
                                       uint32_t vertex)
{
    struct distance_store *store = reader->store;
    if (store->is_symmetric[scope->number])
        direction = FROM_VERTEX;
    size_t root = scope_algorithm_position(scope, algorithm) * scope->vertex_count + vertex;
    size_t number =
        store->first_row[scope->number] + (root * MT_COUNT + mt_id) * DIRECTION_COUNT + direction;
    uint64_t *distances = atomic_load(&store->rows[number]);
    for (size_t i = 0; !distances && i < reader->rows.count; i++)
        if (reader->rows.at[i].number == number)
            distances = reader->rows.at[i].distances;
    if (distances)
        return distances;
    distances = xrealloc(NULL, scope->vertex_count, sizeof *distances);
    shortest_paths_run(&(struct shortest_paths){igp_graph_of(scope, mt_id, algorithm), direction,
                                                vertex, .distances = distances});
    struct own_row row = {number, distances};
    if (!share(store, row, scope->vertex_count * sizeof *distances))
        vec_push(&reader->rows, row);
    return distances;
}

void distance_reader_trim(struct distance_reader *reader, size_t most)
{
    if (reader->rows.count <= most)
        return;
    for (; reader->rows.count; reader->rows.count--)
        free(vec_last(&reader->rows)->distances);
}

void distance_reader_free(struct distance_reader *reader)
{
    distance_reader_trim(reader, 0);
    vec_free(&reader->rows);
}
