#include "protect/resource.h"

/* Distance rows that a thread may hold beyond the shared ones. */
enum { MOST_OWN_ROWS = 256 };

static int by_address(const void *left, const void *right)
{
    return ORDER(*(const struct subnet *const *)left, *(const struct subnet *const *)right);
}

static void list_subnets(struct protected_resource *resource, enum protection_type type)
{
    const struct protection *protection = resource->protection;
    const struct subnet *primary = resource->primary.from->link->subnet;
    resource->subnets.count = 0;
    vec_push(&resource->subnets, primary);
    for (size_t i = 0; (type & PROTECT_SRLG) && i < primary->srlgs.count; i++) {
        uint32_t group = primary->srlgs.at[i];
        for (size_t j = protection_first_risk(protection, group);
             j < protection->risks.count && protection->risks.at[j].group == group; j++)
            vec_push(&resource->subnets, protection->risks.at[j].subnet);
    }
    vec_sort(&resource->subnets, by_address);
}

static void bound_ends(struct protected_resource *resource)
{
    /* If an interface fails, it does so in whatever subnets it is in. */
    resource->first_end = resource->spares_lan ? 0 : UINTPTR_MAX;
    resource->last_end = resource->spares_lan ? UINTPTR_MAX : 0;
    for (size_t i = 0; i < resource->subnets.count; i++) {
        for (size_t j = 0; j < resource->subnets.at[i]->links.count; j++) {
            const struct link *link = &resource->subnets.at[i]->links.at[j];
            resource->first_end = MIN(resource->first_end, (uintptr_t)link->ends.at);
            resource->last_end = MAX(resource->last_end, (uintptr_t)vec_last(&link->ends));
        }
    }
}

static void add_vertex(struct protected_resource *resource, const struct flooding_scope *scope,
                       uint32_t vertex)
{
    vec_push(&resource->failed_edges, (struct failed_edge){scope, vertex, vertex, .metric = 0});
}

static void add_router(struct protected_resource *resource, const struct router *router)
{
    for (size_t i = 0; i < router->instances.count; i++) {
        const struct instance_view *view =
            topology_view(resource->protection->lsdb->topology, &router->instances.at[i]);
        for (size_t j = 0; j < view->area_instances.count; j++)
            add_vertex(resource, view->area_instances.at[j].scope,
                       view->area_instances.at[j].vertex);
    }
}

static void add_link(struct protected_resource *resource, const struct link *link)
{
    const struct link_end *ends = link->ends.at;
    const struct flooding_scope *scope = ends[0].area_instance->scope;
    const struct router *root = resource->root->instance->router;
    if (link->pseudonode != NO_VERTEX) {
        add_vertex(resource, scope, link->pseudonode);
        return;
    }
    if (ends[0].area_instance->instance->router == root ||
        ends[1].area_instance->instance->router == root)
        return;
    for (size_t i = 0; i < 2; i++) {
        uint32_t metric = resource_metric(resource, (struct adjacency){&ends[i], &ends[!i]});
        if (metric != METRIC_UNUSABLE && !ends[i].area_instance->instance->overloaded)
            vec_push(&resource->failed_edges,
                     (struct failed_edge){scope, ends[i].area_instance->vertex,
                                          ends[!i].area_instance->vertex, .metric = metric});
    }
}

/* In one level, a LAN may have just two ends. */
bool resource_is_on_lan(const struct protected_resource *resource)
{
    struct adjacency primary = resource->primary;
    const struct subnet *subnet = primary.from->link->subnet;
    for (size_t i = 0; i < subnet->links.count; i++) {
        for (size_t j = 0; j < subnet->links.at[i].ends.count; j++) {
            const struct interface *interface = subnet->links.at[i].ends.at[j].circuit->interface;
            if (interface != primary.from->circuit->interface &&
                interface != primary.to->circuit->interface)
                return true;
        }
    }
    return false;
}

void resource_set_primary(struct protected_resource *resource, struct adjacency primary)
{
    resource->primary = primary;
    if (resource->root == primary.from->area_instance)
        return;
    resource->root = primary.from->area_instance;
    resource->adjacencies.count = 0;
    area_instance_list_adjacencies(resource->root, &resource->adjacencies);
}

void resource_set(struct protected_resource *resource, enum protection_type type,
                  enum lan_failure lan_failure)
{
    resource->spares_lan = lan_failure == OWN_INTERFACE && resource_is_on_lan(resource);
    resource->node = type & PROTECT_NODE ? adjacency_neighbor(resource->primary) : NULL;
    resource->failed_edges.count = 0;
    list_subnets(resource, type);
    bound_ends(resource);
    add_router(resource, resource->root->instance->router);
    if (resource->node)
        add_router(resource, resource->node);
    for (size_t i = 0; !resource->spares_lan && i < resource->subnets.count; i++)
        for (size_t j = 0; j < resource->subnets.at[i]->links.count; j++)
            add_link(resource, &resource->subnets.at[i]->links.at[j]);
}

void resource_trim_distances(struct protected_resource *resource)
{
    if (resource->distances.rows.count <= MOST_OWN_ROWS)
        return;
    distance_reader_trim(&resource->distances, 0);
    for (size_t i = 0; i < resource->failed_edges.count; i++)
        resource->failed_edges.at[i].approach = resource->failed_edges.at[i].onwards = NULL;
}

void resource_free(struct protected_resource *resource)
{
    distance_reader_free(&resource->distances);
    vec_free(&resource->subnets);
    vec_free(&resource->failed_edges);
    vec_free(&resource->adjacencies);
}

bool resource_takes_nearby_end(const struct protected_resource *resource,
                               const struct link_end *end)
{
    const struct link *link = end->link;
    if (resource->spares_lan) {
        const struct interface *failed = resource->primary.from->circuit->interface;
        return end->circuit->interface == failed ||
               (link->ends.count == 2 &&
                link->ends.at[end == link->ends.at].circuit->interface == failed);
    }
    size_t at = resource->subnets.count == 1
                    ? 0
                    : vec_lower_bound(&resource->subnets, &link->subnet, by_address);
    return at < resource->subnets.count && resource->subnets.at[at] == link->subnet;
}

bool resource_spares(const struct protected_resource *resource, struct adjacency adjacency)
{
    return resource_metric(resource, adjacency) != METRIC_UNUSABLE &&
           adjacency_neighbor(adjacency) != resource->node &&
           !resource_takes_end(resource, adjacency.from);
}

static bool is_costed_out(const struct link_end *end, enum family family)
{
    const struct circuit *circuit = end->circuit;
    return circuit->metric[family][end->area_instance->level] >=
           (circuit->area ? OSPF_MAX_COST : ISIS_MAX_METRIC);
}

/* RFC 5286, 3.5: a link with the maximum metric in either direction is out of service. */
bool resource_allows(const struct protected_resource *resource, struct adjacency adjacency)
{
    return resource_spares(resource, adjacency) &&
           adjacency.from->circuit->reroute[resource->root->level].candidate &&
           !is_costed_out(adjacency.from, resource->family) &&
           !is_costed_out(adjacency.to, resource->family);
}
