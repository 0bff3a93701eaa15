/* Groups area instances into flooding scopes, and lays each out as a graph for shortest paths. */
#include "topology/build.h"

typedef VEC(struct area_instance *) area_instance_vec;
typedef VEC(struct link *) link_vec;

static void visit_link(struct link *link, struct flooding_scope *scope,
                       area_instance_vec *area_instances, link_vec *lans)
{
    if (link->pseudonode != NO_VERTEX)
        return;
    if (link->ends.count > 2) {
        link->pseudonode = 0; /* numbered once the area instances are */
        vec_push(lans, link);
    }
    for (size_t i = 0; i < link->ends.count; i++) {
        struct area_instance *area_instance = link->ends.at[i].area_instance;
        if (!area_instance->scope) {
            area_instance->scope = scope;
            vec_push(area_instances, area_instance);
        }
    }
}

static uint32_t metric_between(const struct link_end *from, const struct link_end *to,
                               enum mt_id mt_id)
{
    return from->in_mt[mt_id] && to->in_mt[mt_id] ? from->metric[mt_id] : METRIC_UNUSABLE;
}

/* Entering a LAN costs the interface's metric, and leaving it nothing. */
static struct edge edge_from_area_instance(const struct link_end *end)
{
    const struct link *link = end->link;
    bool is_lan = link->pseudonode != NO_VERTEX;
    const struct link_end *far = is_lan ? end : &link->ends.at[end == link->ends.at];
    struct edge edge = {.to = is_lan ? link->pseudonode : far->area_instance->vertex, .end = end};
    for (enum mt_id mt_id = 0; mt_id < MT_COUNT; mt_id++) {
        edge.metric[mt_id] = metric_between(end, far, mt_id);
        edge.metric_back[mt_id] = is_lan && end->in_mt[mt_id] ? 0 : metric_between(far, end, mt_id);
    }
    return edge;
}

static struct edge edge_from_pseudonode(const struct link_end *end)
{
    struct edge inward = edge_from_area_instance(end),
                edge = {.to = end->area_instance->vertex, .end = end};
    for (enum mt_id mt_id = 0; mt_id < MT_COUNT; mt_id++) {
        edge.metric[mt_id] = inward.metric_back[mt_id];
        edge.metric_back[mt_id] = inward.metric[mt_id];
    }
    return edge;
}

static int by_instance(const void *left, const void *right)
{
    const struct area_instance *a = *(struct area_instance *const *)left,
                               *b = *(struct area_instance *const *)right;
    return a->instance != b->instance ? ORDER(a->instance->number, b->instance->number)
                                      : ORDER(a, b);
}

static void lay_out(struct arena *arena, struct flooding_scope *scope,
                    area_instance_vec *area_instances, const link_vec *lans)
{
    size_t room = 0;
    vec_sort(area_instances, by_instance);
    array_copy(&scope->area_instances, arena, area_instances);
    for (size_t i = 0; i < area_instances->count; i++) {
        area_instances->at[i]->vertex = scope->vertex_count++;
        room += area_instances->at[i]->ends.count;
    }
    for (size_t i = 0; i < lans->count; i++) {
        lans->at[i]->pseudonode = scope->vertex_count++;
        room += lans->at[i]->ends.count;
    }
    scope->first_edge = arena_alloc(arena, scope->vertex_count + 1, sizeof *scope->first_edge);
    scope->is_overloaded = arena_alloc(arena, scope->vertex_count, sizeof *scope->is_overloaded);
    scope->edges = arena_alloc(arena, room, sizeof *scope->edges);
    uint32_t used = 0;
    for (size_t i = 0; i < area_instances->count; i++) {
        scope->is_overloaded[i] = area_instances->at[i]->instance->overloaded;
        for (size_t j = 0; j < area_instances->at[i]->ends.count; j++) {
            area_instances->at[i]->ends.at[j]->edge = used;
            scope->edges[used++] = edge_from_area_instance(area_instances->at[i]->ends.at[j]);
        }
        scope->first_edge[i + 1] = used;
    }
    for (size_t i = 0; i < lans->count; i++) {
        for (size_t j = 0; j < lans->at[i]->ends.count; j++)
            scope->edges[used++] = edge_from_pseudonode(&lans->at[i]->ends.at[j]);
        scope->first_edge[area_instances->count + i + 1] = used;
    }
}

static void form_scope(struct topology *topology, struct area_instance *seed)
{
    struct flooding_scope *scope = array_add(&topology->scopes);
    area_instance_vec area_instances = {0};
    link_vec lans = {0};
    scope->number = topology->scopes.count - 1;
    seed->scope = scope;
    vec_push(&area_instances, seed);
    for (size_t i = 0; i < area_instances.count; i++)
        for (size_t j = 0; j < area_instances.at[i]->ends.count; j++)
            visit_link((struct link *)area_instances.at[i]->ends.at[j]->link, scope,
                       &area_instances, &lans);
    lay_out(&topology->arena, scope, &area_instances, &lans);
    vec_free(&area_instances);
    vec_free(&lans);
}

void topology_form_flooding_scopes(struct topology *topology)
{
    size_t area_instance_count = 0;
    for (size_t i = 0; i < topology->network->instance_count; i++)
        area_instance_count += topology->instances[i].area_instances.count;
    array_init(&topology->scopes, &topology->arena, area_instance_count);
    for (size_t i = 0; i < topology->network->instance_count; i++)
        for (size_t j = 0; j < topology->instances[i].area_instances.count; j++)
            if (!topology->instances[i].area_instances.at[j].scope)
                form_scope(topology, &topology->instances[i].area_instances.at[j]);
}
