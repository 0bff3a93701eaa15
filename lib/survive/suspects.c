#include "survive/suspects.h"

#include "sid/borders.h"

/* How one algorithm's graph of a flooding scope has changed. */
struct graph_change {
    cut_array worse; /* the edges whose metric has grown */
    bool is_upset;   /* it has changed in some other way too */
};

static void add(struct suspects *suspects, const struct router *router)
{
    if (!suspects->is_listed[router->number])
        vec_push(&suspects->list, router);
    suspects->is_listed[router->number] = true;
}

static void add_vertex(struct suspects *suspects, const struct flooding_scope *scope,
                       uint32_t vertex)
{
    if (vertex < scope->area_instances.count)
        add(suspects, scope_router_at(scope, vertex));
}

static struct graph_change compare_edges(struct arena *arena, const struct flooding_scope *scope,
                                         const struct edge *before, const struct edge *after)
{
    struct graph_change change = {0};
    VEC(struct cut) worse = {0};
    for (uint32_t vertex = 0; vertex < scope->vertex_count; vertex++) {
        for (uint32_t i = scope->first_edge[vertex]; i < scope->first_edge[vertex + 1]; i++) {
            const uint32_t *old = before[i].metric, *new = after[i].metric;
            change.is_upset |= new[MT_STANDARD] < old[MT_STANDARD] || new[MT_IPV6] < old[MT_IPV6];
            if (new[MT_STANDARD] > old[MT_STANDARD] || new[MT_IPV6] > old[MT_IPV6])
                vec_push(&worse, (struct cut){(uint32_t)scope->number, vertex, i});
        }
    }
    array_copy(&change.worse, arena, &worse);
    vec_free(&worse);
    return change;
}

static struct graph_change *compare_graphs(struct arena *arena, const struct flooding_scope *before,
                                           const struct flooding_scope *after)
{
    struct graph_change *changes =
        arena_alloc(arena, 1 + before->flex_topologies.count, sizeof *changes);
    changes[0] = compare_edges(arena, before, before->edges, after->edges);
    for (size_t i = 0; i < before->flex_topologies.count; i++) {
        const struct flex_topology *old = &before->flex_topologies.at[i],
                                   *new = &after->flex_topologies.at[i];
        changes[1 + i] = compare_edges(arena, before, old->edges, new->edges);
        changes[1 + i].is_upset |=
            old->winner != new->winner || !old->unknown.what != !new->unknown.what;
    }
    return changes;
}

void suspects_init(struct suspects *suspects, const struct lsdb *before, const struct lsdb *after,
                   const struct single_failure *failure, struct distance_store *distances_before)
{
    const struct topology *old = before->topology, *new = after->topology;
    *suspects = (struct suspects){before, after, failure, .reader.store = distances_before};
    suspects->is_listed = arena_alloc(&suspects->arena, old->network->routers.count, sizeof(bool));
    suspects->graphs = arena_alloc(&suspects->arena, old->scopes.count, sizeof(void *));
    for (size_t i = 0; i < old->scopes.count; i++)
        suspects->graphs[i] =
            compare_graphs(&suspects->arena, &old->scopes.at[i], &new->scopes.at[i]);
    for (size_t i = 0; i < old->network->instance_count; i++)
        if (instance_is_border(&old->instances[i]) != instance_is_border(&new->instances[i]))
            vec_push(&suspects->borders, old->instances[i].area_instances.at->instance->router);
}

void suspects_free(struct suspects *suspects)
{
    distance_reader_free(&suspects->reader);
    arena_free(&suspects->arena);
    vec_free(&suspects->borders);
    vec_free(&suspects->list);
}

static bool sids_are_equal(struct advertised_sid a, struct advertised_sid b)
{
    return a.source == b.source && a.index == b.index && a.last_hop == b.last_hop;
}

static bool sources_are_equal(const struct advert_source *a, const struct advert_source *b)
{
    if (!a || !b)
        return a == b;
    if (a->from->scope->number != b->from->scope->number || a->hops.count != b->hops.count)
        return false;
    for (size_t i = 0; i < a->hops.count; i++)
        if (!adjacency_has_same_circuits(a->hops.at[i], b->hops.at[i]) ||
            a->hops.at[i].from->area_instance->level != b->hops.at[i].from->area_instance->level)
            return false;
    return true;
}

static bool adverts_are_equal(const struct advert *a, const struct advert *b)
{
    return a->vertex == b->vertex && a->metric == b->metric &&
           a->is_propagated == b->is_propagated && a->is_attached == b->is_attached &&
           a->has_unknown_metric == b->has_unknown_metric && sids_are_equal(a->sid, b->sid) &&
           a->attributes.external == b->attributes.external &&
           a->attributes.unknown == b->attributes.unknown &&
           sources_are_equal(a->source, b->source);
}

static bool destinations_are_equal(const struct destination *a, const struct destination *b)
{
    if (!a || !b)
        return a == b;
    if (!sids_are_equal(a->sid, b->sid) || a->adverts.count != b->adverts.count)
        return false;
    for (size_t i = 0; i < a->adverts.count; i++)
        if (!adverts_are_equal(&a->adverts.at[i], &b->adverts.at[i]))
            return false;
    return true;
}

/* The routers with a shortest path to the advertiser over the edge. */
static void add_upstream(struct suspects *suspects, const struct flooding_scope *scope,
                         const struct advert *advert, struct cut cut)
{
    enum algorithm algorithm = suspects->before->fecs.at[advert->fec_id].algorithm;
    const struct edge *edge = &scope_edges(scope, algorithm)[cut.edge];
    const uint64_t *to_advertiser = distances_in_algorithm(&suspects->reader, scope, advert->mt_id,
                                                           algorithm, TO_VERTEX, advert->vertex);
    uint64_t rest = distance_over(to_advertiser[edge->to], edge->metric[advert->mt_id]);
    if (rest == UNREACHABLE || rest > to_advertiser[cut.from])
        return;
    const uint64_t *to_edge = distances_in_algorithm(&suspects->reader, scope, advert->mt_id,
                                                     algorithm, TO_VERTEX, cut.from);
    for (uint32_t vertex = 0; vertex < scope->area_instances.count; vertex++)
        if (to_edge[vertex] != UNREACHABLE && to_edge[vertex] + rest <= to_advertiser[vertex])
            add_vertex(suspects, scope, vertex);
}

static void add_deafened(struct suspects *suspects, const struct flooding_scope *scope,
                         const struct destination *old, const struct destination *new)
{
    const struct flooding_scope *after = &suspects->after->topology->scopes.at[scope->number];
    for (uint32_t i = 0; i < scope->area_instances.count; i++) {
        if (lsdb_area_instance_uses(suspects->before, scope->area_instances.at[i], old) ==
            lsdb_area_instance_uses(suspects->after, after->area_instances.at[i], new))
            continue;
        add_vertex(suspects, scope, i);
        suspects_add_neighbors(suspects, scope_router_at(scope, i));
    }
}

static void add_in_scope(struct suspects *suspects, const struct flooding_scope *scope,
                         uint32_t fec_id)
{
    /* Flooding scopes keep their numbers, so one area instance serves for both. */
    const struct area_instance *first = scope->area_instances.at[0];
    const struct destination *old = lsdb_find_destination(suspects->before, first, fec_id),
                             *new = lsdb_find_destination(suspects->after, first, fec_id);
    if (!old && !new)
        return;
    const struct graph_change *change = &suspects->graphs[scope->number][scope_algorithm_position(
        scope, suspects->before->fecs.at[fec_id].algorithm)];
    if (change->is_upset || !destinations_are_equal(old, new)) {
        for (uint32_t vertex = 0; vertex < scope->area_instances.count; vertex++)
            add_vertex(suspects, scope, vertex);
        return;
    }
    for (size_t i = 0; i < change->worse.count; i++)
        for (size_t j = 0; j < old->adverts.count; j++)
            add_upstream(suspects, scope, &old->adverts.at[j], change->worse.at[i]);
    if (old->sid.source == SID_MAPPED && suspects->failure->hides_mappings)
        add_deafened(suspects, scope, old, new);
}

/* A flexible algorithm's route may be dropped for the one in algorithm 0 (RFC 9350, 13.1). */
void suspects_add_for(struct suspects *suspects, const struct target *target)
{
    const struct topology *topology = suspects->before->topology;
    distance_reader_trim(&suspects->reader, MOST_OWN_ROWS);
    for (size_t i = 0; i < suspects->borders.count; i++)
        add(suspects, suspects->borders.at[i]);
    for (size_t i = 0; i < topology->scopes.count; i++) {
        add_in_scope(suspects, &topology->scopes.at[i], target->fec_id);
        if (target->igp_fec_id != target->fec_id)
            add_in_scope(suspects, &topology->scopes.at[i], target->igp_fec_id);
    }
}

void suspects_add_neighbors(struct suspects *suspects, const struct router *router)
{
    for (size_t i = 0; i < router->instances.count; i++) {
        const struct instance_view *view =
            topology_view(suspects->after->topology, &router->instances.at[i]);
        for (const struct area_instance *member = view->area_instances.at;
             member < vec_end(&view->area_instances); member++) {
            for (size_t j = 0; j < member->ends.count; j++) {
                const struct link *link = member->ends.at[j]->link;
                for (size_t k = 0; link_end_is_up(member->ends.at[j]) && k < link->ends.count; k++)
                    if (link_end_is_up(&link->ends.at[k]))
                        add(suspects, link->ends.at[k].circuit->instance->router);
            }
        }
    }
}

void suspects_add_link_ends(struct suspects *suspects)
{
    const cut_array *cuts = &suspects->failure->cuts;
    for (size_t i = 0; i < cuts->count; i++)
        add_vertex(suspects, &suspects->before->topology->scopes.at[cuts->at[i].scope],
                   cuts->at[i].from);
}

void suspects_clear(struct suspects *suspects)
{
    for (; suspects->list.count; suspects->list.count--)
        suspects->is_listed[(*vec_last(&suspects->list))->number] = false;
}
