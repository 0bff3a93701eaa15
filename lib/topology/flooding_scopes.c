/* Groups members into floods, and lays each out as a graph for shortest paths. */
#include "topology/build.h"

typedef VEC(struct member *) member_vec;
typedef VEC(struct link *) link_vec;

static void visit_link(struct link *link, struct flood *flood, member_vec *members, link_vec *lans)
{
    if (link->pseudonode != NO_VERTEX)
        return;
    if (link->ends.count > 2) {
        link->pseudonode = 0; /* numbered once the members are */
        vec_push(lans, link);
    }
    for (size_t i = 0; i < link->ends.count; i++) {
        struct member *member = link->ends.at[i].member;
        if (!member->flood) {
            member->flood = flood;
            vec_push(members, member);
        }
    }
}

static uint32_t metric_between(const struct link_end *from, const struct link_end *to,
                               enum plane plane)
{
    return from->in_plane[plane] && to->in_plane[plane] ? from->metric[plane] : METRIC_UNUSABLE;
}

/* Entering a LAN costs the interface's metric, and leaving it nothing. */
static struct edge edge_from_member(const struct link_end *end)
{
    const struct link *link = end->link;
    bool is_lan = link->pseudonode != NO_VERTEX;
    const struct link_end *far = is_lan ? end : &link->ends.at[end == link->ends.at];
    struct edge edge = {.to = is_lan ? link->pseudonode : far->member->vertex, .end = end};
    for (enum plane plane = 0; plane < PLANE_COUNT; plane++) {
        edge.metric[plane] = metric_between(end, far, plane);
        edge.metric_back[plane] =
            is_lan && end->in_plane[plane] ? 0 : metric_between(far, end, plane);
    }
    return edge;
}

static struct edge edge_from_pseudonode(const struct link_end *end)
{
    struct edge inward = edge_from_member(end), edge = {.to = end->member->vertex, .end = end};
    for (enum plane plane = 0; plane < PLANE_COUNT; plane++) {
        edge.metric[plane] = inward.metric_back[plane];
        edge.metric_back[plane] = inward.metric[plane];
    }
    return edge;
}

static int by_instance(const void *left, const void *right)
{
    const struct member *a = *(struct member *const *)left, *b = *(struct member *const *)right;
    return a->instance != b->instance ? ORDER(a->instance->number, b->instance->number)
                                      : ORDER(a, b);
}

static void lay_out(struct arena *arena, struct flood *flood, member_vec *members,
                    const link_vec *lans)
{
    size_t room = 0;
    vec_sort(members, by_instance);
    array_copy(&flood->members, arena, members);
    for (size_t i = 0; i < members->count; i++) {
        members->at[i]->vertex = flood->vertex_count++;
        room += members->at[i]->ends.count;
    }
    for (size_t i = 0; i < lans->count; i++) {
        lans->at[i]->pseudonode = flood->vertex_count++;
        room += lans->at[i]->ends.count;
    }
    flood->first_edge = arena_alloc(arena, flood->vertex_count + 1, sizeof *flood->first_edge);
    flood->is_overloaded = arena_alloc(arena, flood->vertex_count, sizeof *flood->is_overloaded);
    flood->edges = arena_alloc(arena, room, sizeof *flood->edges);
    uint32_t used = 0;
    for (size_t i = 0; i < members->count; i++) {
        flood->is_overloaded[i] = members->at[i]->instance->overloaded;
        for (size_t j = 0; j < members->at[i]->ends.count; j++)
            flood->edges[used++] = edge_from_member(members->at[i]->ends.at[j]);
        flood->first_edge[i + 1] = used;
    }
    for (size_t i = 0; i < lans->count; i++) {
        for (size_t j = 0; j < lans->at[i]->ends.count; j++)
            flood->edges[used++] = edge_from_pseudonode(&lans->at[i]->ends.at[j]);
        flood->first_edge[members->count + i + 1] = used;
    }
}

static void form_flood(struct topology *topology, struct member *seed)
{
    struct flood *flood = array_add(&topology->floods);
    member_vec members = {0};
    link_vec lans = {0};
    flood->number = topology->floods.count - 1;
    seed->flood = flood;
    vec_push(&members, seed);
    for (size_t i = 0; i < members.count; i++)
        for (size_t j = 0; j < members.at[i]->ends.count; j++)
            visit_link((struct link *)members.at[i]->ends.at[j]->link, flood, &members, &lans);
    lay_out(&topology->arena, flood, &members, &lans);
    vec_free(&members);
    vec_free(&lans);
}

void topology_form_floods(struct topology *topology)
{
    size_t member_count = 0;
    for (size_t i = 0; i < topology->network->instance_count; i++)
        member_count += topology->instances[i].members.count;
    array_init(&topology->floods, &topology->arena, member_count);
    for (size_t i = 0; i < topology->network->instance_count; i++)
        for (size_t j = 0; j < topology->instances[i].members.count; j++)
            if (!topology->instances[i].members.at[j].flood)
                form_flood(topology, &topology->instances[i].members.at[j]);
}
