#include "survive/dead_ends.h"

struct dead_end {
    enum { TAKES_NO_LABEL, STAYS, MAY_BE_DEAD_END, IS_DEAD_END } kind;
    uint32_t edge_count; /* to vertices that take the label, and are no dead ends */
    uint32_t way_out;    /* the vertex that the last of those leads to; or NO_VERTEX */
    struct tally pairs;  /* that start here, or in the dead ends behind it */
};

static struct dead_end describe(const struct sweep *sweep, const struct incremental_paths *paths,
                                uint32_t vertex)
{
    const struct flooding_scope *scope = paths->dag.scope;
    if (vertex >= scope->area_instances.count ||
        paths->dag.vertices.at[vertex].own_metric != UNREACHABLE)
        return (struct dead_end){.kind = STAYS};
    const struct router *router = scope_router_at(scope, vertex);
    struct outcome today = paths->outcomes[router->number];
    if (today.of_own_traffic != FATE_ARRIVES &&
        !out_label_is_usable(
            out_label_for(sweep->intact, paths->destination, scope->area_instances.at[vertex])))
        return (struct dead_end){.kind = TAKES_NO_LABEL};
    return (struct dead_end){MAY_BE_DEAD_END, .way_out = NO_VERTEX,
                             .pairs = {sweep_has_pair(sweep, router, today), paths->request.fec_id,
                                       (uint32_t)router->number}};
}

static bool is_left(const struct dead_end *end)
{
    return end->kind == STAYS || end->kind == MAY_BE_DEAD_END;
}

static void take_out(struct dead_ends *ends, uint32_t vertex)
{
    const uint32_t *first_edge = ends->dag->scope->first_edge;
    struct dead_end *own = &ends->vertices.at[vertex];
    own->kind = IS_DEAD_END;
    for (uint32_t i = first_edge[vertex]; i < first_edge[vertex + 1]; i++) {
        struct dead_end *next = &ends->vertices.at[ends->dag->edges[i].to];
        if (!is_left(next))
            continue;
        own->way_out = ends->dag->edges[i].to;
        tally_add(&next->pairs, own->pairs);
        if (--next->edge_count == 1 && next->kind == MAY_BE_DEAD_END)
            vec_push(&ends->waiting, own->way_out);
    }
}

bool dead_ends_find(struct dead_ends *ends, const struct sweep *sweep,
                    const struct incremental_paths *paths)
{
    const struct flooding_scope *scope = paths->dag.scope;
    bool has_pairs = false;
    ends->dag = &paths->dag;
    ends->vertices.count = 0;
    for (uint32_t vertex = 0; vertex < scope->vertex_count; vertex++)
        vec_push(&ends->vertices, describe(sweep, paths, vertex));
    for (uint32_t vertex = 0; vertex < scope->vertex_count; vertex++) {
        struct dead_end *own = &ends->vertices.at[vertex];
        for (uint32_t i = scope->first_edge[vertex]; i < scope->first_edge[vertex + 1]; i++)
            own->edge_count += is_left(&ends->vertices.at[paths->dag.edges[i].to]);
        if (own->kind == MAY_BE_DEAD_END && own->edge_count == 1)
            vec_push(&ends->waiting, vertex);
    }
    while (ends->waiting.count) {
        uint32_t vertex = ends->waiting.at[--ends->waiting.count];
        take_out(ends, vertex);
        has_pairs |= ends->vertices.at[vertex].pairs.count > 0;
    }
    return has_pairs;
}

static bool is_way_out(const struct dead_ends *ends, uint32_t from, uint32_t to)
{
    return ends->vertices.at[from].kind == IS_DEAD_END && ends->vertices.at[from].way_out == to;
}

bool dead_ends_count(const struct dead_ends *ends, const struct single_failure *failure,
                     struct tally *tally)
{
    const struct flooding_scope *scope = ends->dag->scope;
    struct tally broken = {0};
    for (const struct cut *cut = failure->cuts.at; cut < vec_end(&failure->cuts); cut++) {
        if (cut->scope != scope->number)
            continue;
        uint32_t from = cut->from, to = ends->dag->edges[cut->edge].to;
        if (is_way_out(ends, from, to)) {
            if (scope_router_at(scope, from) != failure->router)
                tally_add(&broken, ends->vertices.at[from].pairs);
        } else if (!is_way_out(ends, to, from) && ends->vertices.at[from].kind != TAKES_NO_LABEL &&
                   ends->vertices.at[to].kind != TAKES_NO_LABEL) {
            return false;
        }
    }
    tally_add(tally, broken);
    return true;
}

void dead_ends_free(struct dead_ends *ends)
{
    vec_free(&ends->vertices);
    vec_free(&ends->waiting);
}
