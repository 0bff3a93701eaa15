#include "protect/resource.h"

static int by_address(const void *left, const void *right)
{
    return ORDER(*(const struct segment *const *)left, *(const struct segment *const *)right);
}

static void list_segments(struct outage *outage, enum scope scope)
{
    const struct protection *protection = outage->protection;
    const struct segment *primary = outage->primary.from->link->segment;
    const struct declared_link *declared = scope & SCOPE_SRLG ? primary->declared : NULL;
    outage->segments.count = 0;
    vec_push(&outage->segments, primary);
    for (size_t i = 0; declared && i < declared->srlgs.count; i++) {
        uint32_t group = declared->srlgs.at[i];
        for (size_t j = protection_first_risk(protection, group);
             j < protection->risks.count && protection->risks.at[j].group == group; j++)
            vec_push(&outage->segments, protection->risks.at[j].segment);
    }
    vec_sort(&outage->segments, by_address);
}

static void add_vertex(struct outage *outage, const struct flood *flood, uint32_t vertex)
{
    vec_push(&outage->hazards, (struct hazard){flood, vertex, vertex, 0});
}

static void add_router(struct outage *outage, const struct router *router)
{
    for (size_t i = 0; i < router->instances.count; i++) {
        const struct instance_view *view =
            topology_view(outage->protection->lsdb->topology, &router->instances.at[i]);
        for (size_t j = 0; j < view->members.count; j++)
            add_vertex(outage, view->members.at[j].flood, view->members.at[j].vertex);
    }
}

static bool is_usable(struct adjacency adjacency, enum plane plane)
{
    return adjacency.from->in_plane[plane] && adjacency.to->in_plane[plane] &&
           adjacency.from->metric[plane] != METRIC_UNUSABLE;
}

static void add_link(struct outage *outage, const struct link *link)
{
    const struct link_end *ends = link->ends.at;
    const struct flood *flood = ends[0].member->flood;
    const struct router *root = outage->root->instance->router;
    if (link->pseudonode != NO_VERTEX) {
        add_vertex(outage, flood, link->pseudonode);
        return;
    }
    if (ends[0].member->instance->router == root || ends[1].member->instance->router == root)
        return;
    for (size_t i = 0; i < 2; i++)
        if (is_usable((struct adjacency){&ends[i], &ends[!i]}, outage->plane) &&
            !ends[i].member->instance->overloaded)
            vec_push(&outage->hazards,
                     (struct hazard){flood, ends[i].member->vertex, ends[!i].member->vertex,
                                     ends[i].metric[outage->plane]});
}

void outage_set(struct outage *outage, enum scope scope)
{
    outage->root = outage->primary.from->member;
    outage->node = scope & SCOPE_NODE ? adjacency_neighbor(outage->primary) : NULL;
    outage->hazards.count = outage->adjacencies.count = 0;
    member_list_adjacencies(outage->root, &outage->adjacencies);
    list_segments(outage, scope);
    add_router(outage, outage->root->instance->router);
    if (outage->node)
        add_router(outage, outage->node);
    for (size_t i = 0; i < outage->segments.count; i++)
        for (size_t j = 0; j < outage->segments.at[i]->links.count; j++)
            add_link(outage, &outage->segments.at[i]->links.at[j]);
}

void outage_free(struct outage *outage)
{
    distance_reader_free(&outage->distances);
    vec_free(&outage->segments);
    vec_free(&outage->hazards);
    vec_free(&outage->adjacencies);
}

bool outage_takes_link(const struct outage *outage, const struct link *link)
{
    size_t at = outage->segments.count == 1
                    ? 0
                    : vec_lower_bound(&outage->segments, &link->segment, by_address);
    return at < outage->segments.count && outage->segments.at[at] == link->segment;
}

bool outage_spares(const struct outage *outage, struct adjacency adjacency)
{
    return is_usable(adjacency, outage->plane) && adjacency_neighbor(adjacency) != outage->node &&
           !outage_takes_link(outage, adjacency.from->link);
}

static bool is_costed_out(const struct link_end *end, enum family family)
{
    const struct circuit *circuit = end->circuit;
    return circuit->metric[family][end->member->level] >=
           (circuit->area ? OSPF_MAX_COST : ISIS_MAX_METRIC);
}

/* RFC 5286, 3.5: a link with the maximum metric in either direction is out of service. */
bool outage_allows(const struct outage *outage, struct adjacency adjacency)
{
    return outage_spares(outage, adjacency) &&
           adjacency.from->circuit->reroute[outage->root->level].candidate &&
           !is_costed_out(adjacency.from, outage->family) &&
           !is_costed_out(adjacency.to, outage->family);
}

uint64_t hazard_cost_to(struct outage *outage, struct hazard hazard, const struct advert *advert)
{
    if (advert->plane != outage->plane)
        return UNREACHABLE;
    if (advert->vertex == hazard.to)
        return hazard.metric + advert->metric;
    if (hazard.flood->is_overloaded[hazard.to])
        return UNREACHABLE;
    const uint64_t *onwards =
        distances_of(&outage->distances, hazard.flood, outage->plane, FROM_VERTEX, hazard.to);
    return distance_sum(onwards[advert->vertex], hazard.metric + advert->metric);
}

const uint64_t *hazard_approach(struct outage *outage, struct hazard hazard)
{
    return distances_of(&outage->distances, hazard.flood, outage->plane, TO_VERTEX, hazard.from);
}
