#include "survive/partitions.h"

#include "route/distances.h"
#include "sid/borders.h"

/* The search of one flooding scope under one failure. */
struct search {
    struct arena arena; /* of the flags */
    const struct topology *topology;
    const struct flooding_scope *scope;
    bool *is_cut;                 /* by edge */
    bool *is_placed, *is_reached; /* by vertex */
    VEC(uint32_t) piece, reached; /* vertices */
    VEC(const struct router *) stranded;
};

static bool is_router(const struct search *search, uint32_t vertex)
{
    return vertex < search->scope->area_instances.count;
}

/* All that links still join to the vertex, whatever their metrics. Returns the number of routers.
 */
static size_t gather_piece(struct search *search, uint32_t first)
{
    const struct flooding_scope *scope = search->scope;
    size_t router_count = 0;
    search->piece.count = 0;
    vec_push(&search->piece, first);
    search->is_placed[first] = true;
    for (size_t next = 0; next < search->piece.count; next++) {
        uint32_t vertex = search->piece.at[next];
        router_count += is_router(search, vertex);
        for (uint32_t i = scope->first_edge[vertex]; i < scope->first_edge[vertex + 1]; i++) {
            uint32_t far = scope->edges[i].to;
            if (search->is_cut[i] || search->is_placed[far])
                continue;
            search->is_placed[far] = true;
            vec_push(&search->piece, far);
        }
    }
    return router_count;
}

/* The routers that have a path from the root, or to it. */
static size_t count_reached(struct search *search, uint32_t root, enum mt_id mt_id,
                            enum direction direction)
{
    const struct flooding_scope *scope = search->scope;
    size_t router_count = 0;
    vec_push(&search->reached, root);
    search->is_reached[root] = true;
    for (size_t next = 0; next < search->reached.count; next++) {
        uint32_t vertex = search->reached.at[next];
        router_count += is_router(search, vertex);
        if (scope->is_overloaded[vertex])
            continue;
        for (uint32_t i = scope->first_edge[vertex]; i < scope->first_edge[vertex + 1]; i++) {
            const struct edge *edge = &scope->edges[i];
            uint32_t metric = (direction == FROM_VERTEX ? edge->metric : edge->metric_back)[mt_id];
            if (search->is_cut[i] || metric == METRIC_UNUSABLE || search->is_reached[edge->to])
                continue;
            search->is_reached[edge->to] = true;
            vec_push(&search->reached, edge->to);
        }
    }
    while (search->reached.count)
        search->is_reached[search->reached.at[--search->reached.count]] = false;
    return router_count;
}

/* Whether each router of the piece has a path to each other. */
static bool is_connected(struct search *search, size_t router_count, enum mt_id mt_id)
{
    uint32_t root = search->piece.at[0];
    for (size_t i = 1; i < search->piece.count && search->scope->is_overloaded[root]; i++)
        root = is_router(search, search->piece.at[i]) ? search->piece.at[i] : root;
    return count_reached(search, root, mt_id, FROM_VERTEX) == router_count &&
           count_reached(search, root, mt_id, TO_VERTEX) == router_count;
}

static bool is_way_out(const struct search *search, uint32_t vertex)
{
    const struct router *router = scope_router_at(search->scope, vertex);
    return router->instances.count > 1 ||
           topology_view(search->topology, router->instances.at)->area_instances.count > 1;
}

static bool piece_has_way_out(const struct search *search)
{
    for (size_t i = 0; i < search->piece.count; i++)
        if (is_router(search, search->piece.at[i]) && is_way_out(search, search->piece.at[i]))
            return true;
    return false;
}

static bool scope_has_way_out(const struct search *search)
{
    for (uint32_t vertex = 0; is_router(search, vertex); vertex++)
        if (is_way_out(search, vertex))
            return true;
    return false;
}

static void strand(struct search *search)
{
    for (size_t i = 0; i < search->piece.count; i++)
        if (is_router(search, search->piece.at[i]))
            vec_push(&search->stranded, scope_router_at(search->scope, search->piece.at[i]));
}

static void start_scope(struct search *search, const struct flooding_scope *scope, cut_array cuts)
{
    search->scope = scope;
    arena_reset(&search->arena);
    search->is_cut =
        arena_alloc(&search->arena, scope->first_edge[scope->vertex_count], sizeof(bool));
    search->is_placed = arena_alloc(&search->arena, scope->vertex_count, sizeof(bool));
    search->is_reached = arena_alloc(&search->arena, scope->vertex_count, sizeof(bool));
    for (size_t i = 0; i < cuts.count; i++)
        if (cuts.at[i].scope == scope->number)
            search->is_cut[cuts.at[i].edge] = true;
}

static void judge_scope(struct search *search, struct single_failure *failure)
{
    const struct flooding_scope *scope = search->scope;
    bool has_main_piece = false;
    bool is_closed = !scope_has_way_out(search);
    for (uint32_t vertex = 0; vertex < scope->area_instances.count; vertex++) {
        if (search->is_placed[vertex] || scope_router_at(scope, vertex) == failure->router)
            continue;
        size_t router_count = gather_piece(search, vertex);
        bool is_main = is_closed ? !has_main_piece : piece_has_way_out(search);
        /* A border that is left alone in the backbone may cease to be one. */
        bool is_alone = router_count == 1 && area_instance_is_backbone(scope->area_instances.at[0]);
        for (enum mt_id mt_id = 0; mt_id < MT_COUNT; mt_id++)
            failure->keeps_scopes_whole[mt_id] &= !(is_main && (has_main_piece || is_alone)) &&
                                                  is_connected(search, router_count, mt_id);
        has_main_piece |= is_main;
        if (!is_main)
            strand(search);
    }
}

/* So may one that has no link in the backbone, if it loses an interface there. */
static bool may_detach_border(const struct topology *topology, struct port port)
{
    for (size_t i = 0; port.interface && i < port.router->instances.count; i++) {
        const struct instance *instance = &port.router->instances.at[i];
        const struct instance_view *view = topology_view(topology, instance);
        for (const struct area_instance *member = view->area_instances.at;
             member < vec_end(&view->area_instances); member++)
            for (size_t j = 0; !member->ends.count && j < instance->circuits.count; j++)
                if (instance->circuits.at[j].interface == port.interface &&
                    area_instance_has_circuit(member, &instance->circuits.at[j]))
                    return true;
    }
    return false;
}

static void note_partitions(struct search *search, struct single_failure *failure,
                            struct arena *arena)
{
    bool keeps_borders = true;
    for (size_t i = 0; i < failure->ports.count; i++)
        keeps_borders &= !may_detach_border(search->topology, failure->ports.at[i]);
    for (enum mt_id mt_id = 0; mt_id < MT_COUNT; mt_id++)
        failure->keeps_scopes_whole[mt_id] = keeps_borders;
    search->stranded.count = 0;
    for (size_t i = 0; i < failure->cuts.count; i++) {
        if (i && failure->cuts.at[i].scope == failure->cuts.at[i - 1].scope)
            continue;
        start_scope(search, &search->topology->scopes.at[failure->cuts.at[i].scope], failure->cuts);
        judge_scope(search, failure);
    }
    array_copy(&failure->stranded, arena, &search->stranded);
}

void single_failures_note_partitions(single_failure_vec *failures, const struct topology *topology,
                                     struct arena *arena)
{
    struct search search = {.topology = topology};
    for (size_t i = 0; i < failures->count; i++)
        note_partitions(&search, &failures->at[i], arena);
    arena_free(&search.arena);
    vec_free(&search.piece);
    vec_free(&search.reached);
    vec_free(&search.stranded);
}
