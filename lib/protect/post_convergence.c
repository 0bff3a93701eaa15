#include "protect/post_convergence.h"

/* What one member still reaches in its flood. */
struct reach {
    const struct member *start;
    bool *has;                            /* by vertex */
    ARRAY(const struct member *) borders; /* but for itself */
};

typedef VEC(const struct member *) member_list;

static const struct instance_view *view_of(const struct survival *survival,
                                           const struct instance *instance)
{
    return topology_view(survival->outage->protection->lsdb->topology, instance);
}

static bool stays_attached(const struct outage *outage, const struct member *member)
{
    size_t working = 0;
    for (size_t i = 0; i < member->instance->circuits.count; i++) {
        const struct circuit *circuit = &member->instance->circuits.at[i];
        working += circuit->enabled && member_has_circuit(member, circuit) &&
                   !topology_has_failed(outage->protection->lsdb->topology,
                                        member->instance->router, circuit->interface);
    }
    for (size_t i = 0; working && i < member->ends.count; i++)
        working -= link_end_is_up(member->ends.at[i]) &&
                   outage_takes_link(outage, member->ends.at[i]->link);
    return working > 0;
}

/* A router that loses its last interface in the backbone is a border no more. */
static bool stays_border(const struct survival *survival, const struct instance *instance)
{
    const struct instance_view *view = view_of(survival, instance);
    for (size_t i = 0; view->members.count > 1 && i < view->members.count; i++)
        if (member_is_backbone(&view->members.at[i]))
            return stays_attached(survival->outage, &view->members.at[i]);
    return false;
}

static void explore(struct survival *survival, struct reach *reach)
{
    const struct flood *flood = reach->start->flood;
    enum plane plane = member_plane(reach->start, survival->outage->family);
    VEC(uint32_t) found = {0};
    vec_push(&found, reach->start->vertex);
    reach->has[reach->start->vertex] = true;
    for (size_t done = 0; done < found.count; done++) {
        uint32_t vertex = found.at[done];
        if (done && vertex < flood->members.count &&
            stays_border(survival, flood->members.at[vertex]->instance))
            *array_add(&reach->borders) = flood->members.at[vertex];
        if (done && flood->is_overloaded[vertex])
            continue;
        for (uint32_t i = flood->first_edge[vertex]; i < flood->first_edge[vertex + 1]; i++) {
            const struct edge *edge = &flood->edges[i];
            if (reach->has[edge->to] || edge->metric[plane] == METRIC_UNUSABLE ||
                outage_takes_link(survival->outage, edge->end->link))
                continue;
            reach->has[edge->to] = true;
            vec_push(&found, edge->to);
        }
    }
    vec_free(&found);
}

static const struct reach *reach_of(struct survival *survival, const struct member *member)
{
    for (size_t i = 0; i < survival->reaches.count; i++)
        if (survival->reaches.at[i]->start == member)
            return survival->reaches.at[i];
    struct reach *reach = arena_alloc(&survival->arena, 1, sizeof *reach);
    reach->start = member;
    reach->has = arena_alloc(&survival->arena, member->flood->vertex_count, sizeof *reach->has);
    array_init(&reach->borders, &survival->arena, member->flood->members.count);
    explore(survival, reach);
    vec_push(&survival->reaches, reach);
    return reach;
}

/* Whether the member reaches an owner in its own flood. With `only_own`, it must be one. */
static bool has_route_within(struct survival *survival, const struct member *member,
                             uint32_t target, bool only_own)
{
    const struct outage *outage = survival->outage;
    const struct destination *destination =
        member->instance->families & FAMILY_BIT(outage->family)
            ? lsdb_find_destination(outage->protection->lsdb, member, target)
            : NULL;
    for (size_t i = 0; destination && i < destination->adverts.count; i++) {
        const struct advert *advert = &destination->adverts.at[i];
        if (!advert->is_propagated && advert->plane == member_plane(member, outage->family) &&
            (only_own ? advert->vertex == member->vertex
                      : reach_of(survival, member)->has[advert->vertex]))
            return true;
    }
    return false;
}

static bool has_route_by_border(struct survival *survival, const struct member *member,
                                uint32_t target);

/* Whether a border advertises the target into the flood of `into`. */
static bool passes_on(struct survival *survival, const struct member *into, uint32_t target)
{
    const struct instance_view *view = view_of(survival, into->instance);
    struct prefix prefix = survival->outage->protection->lsdb->targets.at[target].prefix;
    if (into->area && into->area->no_summaries)
        return false;
    for (size_t i = 0; i < view->members.count; i++) {
        const struct member *source = &view->members.at[i];
        if (source == into)
            continue;
        if (has_route_within(survival, source, target, into->instance->overloaded))
            return !member_summarises(source, prefix);
    }
    for (size_t i = 0; !member_is_backbone(into) && i < view->members.count; i++)
        if (member_is_backbone(&view->members.at[i]))
            return has_route_by_border(survival, &view->members.at[i], target);
    return false;
}

/* Nothing comes down into level 1, and a border reads only the backbone's summaries. */
static bool has_route_by_border(struct survival *survival, const struct member *member,
                                uint32_t target)
{
    if (!(member->instance->families & FAMILY_BIT(survival->outage->family)) ||
        (!member_is_backbone(member) &&
         (!member->area || stays_border(survival, member->instance))))
        return false;
    const struct reach *reach = reach_of(survival, member);
    for (size_t i = 0; i < reach->borders.count; i++)
        if (passes_on(survival, reach->borders.at[i], target))
            return true;
    return false;
}

static member_list list_members(const struct survival *survival, const struct router *router)
{
    member_list members = {0};
    for (size_t i = 0; i < router->instances.count; i++) {
        const struct instance_view *view = view_of(survival, &router->instances.at[i]);
        for (size_t j = 0; j < view->members.count; j++)
            vec_push(&members, &view->members.at[j]);
    }
    return members;
}

bool survival_has_route(struct survival *survival, uint32_t target)
{
    member_list own = list_members(survival, survival->outage->root->instance->router);
    bool has = false;
    for (size_t i = 0; !has && i < own.count; i++)
        has = has_route_within(survival, own.at[i], target, false) ||
              has_route_by_border(survival, own.at[i], target);
    vec_free(&own);
    return has;
}

static bool reaches_member(struct survival *survival, const struct member *far)
{
    member_list own = list_members(survival, survival->outage->root->instance->router);
    bool reaches = false;
    for (size_t i = 0; !reaches && i < own.count; i++)
        reaches = own.at[i]->flood == far->flood && reach_of(survival, own.at[i])->has[far->vertex];
    vec_free(&own);
    return reaches;
}

bool survival_reaches_router(struct survival *survival, const struct router *router)
{
    member_list far = list_members(survival, router);
    bool reaches = false;
    for (size_t i = 0; !reaches && i < far.count; i++)
        reaches = reaches_member(survival, far.at[i]);
    vec_free(&far);
    return reaches;
}

static bool floods_adjacency(const struct lsdb *lsdb, const struct member *owner, uint64_t index)
{
    const struct flood_database *database = lsdb_of(lsdb, owner);
    for (size_t i = 0; i < database->adjacency_claims.count; i++)
        if (database->adjacency_claims.at[i]->instance == owner->instance &&
            database->adjacency_claims.at[i]->indexes.first == index)
            return true;
    return false;
}

bool survival_reaches_adjacency(struct survival *survival, const struct router *owner,
                                uint64_t index)
{
    member_list far = list_members(survival, owner);
    bool reaches = false;
    for (size_t i = 0; !reaches && i < far.count; i++)
        reaches = reaches_member(survival, far.at[i]) &&
                  floods_adjacency(survival->outage->protection->lsdb, far.at[i], index);
    vec_free(&far);
    return reaches;
}

void survival_free(struct survival *survival)
{
    vec_free(&survival->reaches);
    arena_free(&survival->arena);
}
