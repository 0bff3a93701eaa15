#include "survive/dead_ends.h"

struct dead_end {
    enum { TAKES_NO_LABEL, STAYS, MAY_BE_DEAD_END, IS_DEAD_END } kind;
    uint32_t edge_count;     /* to vertices that take the label, and are no dead ends */
    uint32_t way_out;        /* the vertex that the last of those leads to; or NO_VERTEX */
    struct loss_count pairs; /* that start here, or in the dead ends behind it */
};

static struct dead_end describe(const struct dead_ends *ends, const struct destination *destination,
                                const bool *has_pair, uint32_t vertex)
{
    const struct flooding_scope *scope = ends->scope;
    if (vertex >= scope->area_instances.count || vertex == destination->adverts.at->vertex)
        return (struct dead_end){.kind = STAYS};
    uint32_t router = (uint32_t)scope_router_at(scope, vertex)->number;
    struct out_label label = out_label_for(&ends->independence->simulation->lsdb, destination,
                                           scope->area_instances.at[vertex]);
    if (!has_pair[router] && !out_label_is_usable(label))
        return (struct dead_end){.kind = TAKES_NO_LABEL};
    return (struct dead_end){MAY_BE_DEAD_END, .way_out = NO_VERTEX,
                             .pairs = {has_pair[router], destination->fec_id, router}};
}

static bool is_left(const struct dead_end *end)
{
    return end->kind == STAYS || end->kind == MAY_BE_DEAD_END;
}

static void take_out(struct dead_ends *ends, uint32_t vertex)
{
    struct dead_end *own = &ends->vertices.at[vertex];
    own->kind = IS_DEAD_END;
    FOR_EACH_EDGE(edge, *ends->scope, vertex) {
        struct dead_end *next = &ends->vertices.at[edge->to];
        if (!is_left(next))
            continue;
        own->way_out = edge->to;
        loss_count_add(&next->pairs, own->pairs);
        if (--next->edge_count == 1 && next->kind == MAY_BE_DEAD_END)
            vec_push(&ends->waiting, own->way_out);
    }
}

static const struct flooding_scope *only_scope(const struct path_independence *independence)
{
    const struct simulation *simulation = independence->simulation;
    if (independence->holds_everywhere || independence->destinations.count != 1 ||
        simulation->tables.rib.fec_ids.count != 1 ||
        independence->destinations.at[0]->adverts.count != 1)
        return NULL;
    const struct flooding_scope *scope =
        &simulation->topology.scopes.at[independence->destinations.at[0]->scope];
    for (uint32_t i = 0; i < scope->area_instances.count; i++)
        if (router_runs_ldp(scope_router_at(scope, i)) ||
            (i && scope_router_at(scope, i) == scope_router_at(scope, i - 1)))
            return NULL;
    return scope;
}

void dead_ends_find(struct dead_ends *ends, const struct path_independence *independence,
                    const bool *has_pair)
{
    const struct flooding_scope *scope = ends->scope = only_scope(independence);
    bool has_pairs = false;
    ends->independence = independence;
    ends->vertices.count = 0;
    for (uint32_t vertex = 0; scope && vertex < scope->vertex_count; vertex++)
        vec_push(&ends->vertices,
                 describe(ends, independence->destinations.at[0], has_pair, vertex));
    for (uint32_t vertex = 0; vertex < ends->vertices.count; vertex++) {
        struct dead_end *own = &ends->vertices.at[vertex];
        FOR_EACH_EDGE(edge, *scope, vertex)
            own->edge_count += is_left(&ends->vertices.at[edge->to]);
        if (own->kind == MAY_BE_DEAD_END && own->edge_count == 1)
            vec_push(&ends->waiting, vertex);
    }
    while (ends->waiting.count) {
        uint32_t vertex = ends->waiting.at[--ends->waiting.count];
        take_out(ends, vertex);
        has_pairs |= ends->vertices.at[vertex].pairs.count > 0;
    }
    ends->scope = has_pairs ? scope : NULL;
}

static bool is_way_out(const struct dead_ends *ends, uint32_t from, uint32_t to)
{
    return ends->vertices.at[from].kind == IS_DEAD_END && ends->vertices.at[from].way_out == to;
}

bool dead_ends_count(const struct dead_ends *ends, const struct single_failure *single,
                     struct loss_count *losses)
{
    const struct flooding_scope *scope = ends->scope;
    struct loss_count broken = {0};
    if (!scope || !single->is_one_place || single->failure.cut_off.count > (single->router != NULL))
        return false;
    FOR_EACH_IN(struct cut_edge, cut, single->failure.cuts) {
        if (cut->scope != scope->number)
            continue;
        uint32_t from = cut->from, to = scope->edges[cut->edge].to;
        if (is_way_out(ends, from, to)) {
            if (scope_router_at(scope, from) != single->router)
                loss_count_add(&broken, ends->vertices.at[from].pairs);
        } else if (!is_way_out(ends, to, from) && ends->vertices.at[from].kind != TAKES_NO_LABEL &&
                   ends->vertices.at[to].kind != TAKES_NO_LABEL) {
            return false;
        }
    }
    if (!failure_keeps_routes(ends->independence, single))
        return false;
    loss_count_add(losses, broken);
    return true;
}

void dead_ends_free(struct dead_ends *ends)
{
    vec_free(&ends->vertices);
    vec_free(&ends->waiting);
}
