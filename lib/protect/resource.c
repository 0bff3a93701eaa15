#include "protect/resource.h"

/* Distance rows that a thread may hold beyond the shared ones. */
enum { MOST_OWN_ROWS = 256 };

void resource_start(struct protected_resource *resource, struct protection *protection)
{
    if (!resource->tables.lsdb)
        tables_init(&resource->tables, protection->lsdb, FROM_VERTEX);
    tables_forget(&resource->tables);
    distance_reader_trim(&resource->distances, 0);
    resource->protection = protection;
    resource->distances.store = &protection->distances;
    resource->root = NULL;
}

static bool takes_subnet(const struct protected_resource *resource, const struct subnet *subnet)
{
    const struct subnet *primary = resource->primary.from->link->subnet;
    for (size_t i = 0; resource->takes_srlgs && i < subnet->srlgs.count; i++)
        FOR_EACH_IN(uint32_t, group, primary->srlgs)
            if (*group == subnet->srlgs.at[i])
                return true;
    return subnet == primary;
}

static void add_vertex(struct protected_resource *resource, const struct flooding_scope *scope,
                       uint32_t vertex)
{
    vec_push(&resource->failed_edges, (struct failed_edge){scope, vertex, vertex, .metric = 0});
}

static void add_router(struct protected_resource *resource, const struct router *router)
{
    FOR_EACH_AREA_INSTANCE(area_instance, resource->protection->lsdb->topology, router)
        add_vertex(resource, area_instance->scope, area_instance->vertex);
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
    if (ends[0].circuit->instance->router == root || ends[1].circuit->instance->router == root)
        return;
    for (size_t i = 0; i < 2; i++) {
        uint32_t metric = resource_metric(resource, (struct adjacency){&ends[i], &ends[!i]});
        if (metric != METRIC_UNUSABLE && scope_is_transit(scope, ends[i].area_instance->vertex))
            vec_push(&resource->failed_edges,
                     (struct failed_edge){scope, ends[i].area_instance->vertex,
                                          ends[!i].area_instance->vertex, metric, .end = &ends[i]});
    }
}

/* In one level, a LAN may have just two ends. */
bool resource_is_on_lan(const struct protected_resource *resource)
{
    struct adjacency primary = resource->primary;
    FOR_EACH_IN(struct link, link, primary.from->link->subnet->links)
        FOR_EACH_IN(struct link_end, end, link->ends)
            if (end->circuit->interface != primary.from->circuit->interface &&
                end->circuit->interface != primary.to->circuit->interface)
                return true;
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
    const struct topology *topology = resource->protection->lsdb->topology;
    const struct subnet *primary = resource->primary.from->link->subnet;
    resource->takes_srlgs = type & PROTECT_SRLG;
    resource->spares_lan = lan_failure == OWN_INTERFACE && resource_is_on_lan(resource);
    resource->node = type & PROTECT_NODE ? adjacency_neighbor(resource->primary) : NULL;
    resource->failed_edges.count = 0;
    add_router(resource, resource->root->instance->router);
    if (resource->node)
        add_router(resource, resource->node);
    for (size_t i = 0; !resource->spares_lan && i < primary->links.count; i++)
        add_link(resource, &primary->links.at[i]);
    for (size_t i = 0; resource->takes_srlgs && i < topology->subnets.count; i++)
        if (&topology->subnets.at[i] != primary && takes_subnet(resource, &topology->subnets.at[i]))
            FOR_EACH_IN(struct link, link, topology->subnets.at[i].links)
                add_link(resource, link);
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
    tables_free(&resource->tables);
    vec_free(&resource->failed_edges);
    vec_free(&resource->adjacencies);
}

bool resource_takes_end(const struct protected_resource *resource, const struct link_end *end)
{
    const struct link *link = end->link;
    const struct interface *failed = resource->primary.from->circuit->interface;
    if (!resource->spares_lan)
        return takes_subnet(resource, link->subnet);
    return end->circuit->interface == failed ||
           (link->ends.count == 2 &&
            link->ends.at[end == link->ends.at].circuit->interface == failed);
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
