/* What a router assumes to have failed when it loses a next hop. */
#ifndef SRKIT_PROTECT_RESOURCE_H
#define SRKIT_PROTECT_RESOURCE_H

#include "lfib/tables.h"
#include "protect/protection.h"

/* What fails beside the link, as bits. */
enum protection_type { PROTECT_LINK, PROTECT_NODE, PROTECT_SRLG, PROTECT_NODE_AND_SRLG };

/* A stretch that no repair may follow: an edge or, if `from` is `to`, a vertex. */
struct failed_edge {
    const struct flooding_scope *scope;
    uint32_t from, to, metric;
    const struct link_end *end; /* by which it leaves; NULL for a vertex */
    /* The distances to `from` and from `to`, by vertex; NULL until they are needed. */
    const uint64_t *approach, *onwards;
};

/* The way round a failure. */
struct backup {
    struct adjacency adjacency;
    struct stack stack;
};

/* Call resource_start(), say what the traffic is, call resource_set_primary(), and then
 * resource_set() for each failure that it may stand for. A zeroed struct is ready. */
struct protected_resource {
    const struct protection *protection;
    struct distance_reader distances;
    struct tables tables; /* for other routers' local labels, and for borders' routes */
    /* Of the traffic to repair. */
    enum mt_id mt_id;
    enum family family;
    enum algorithm algorithm;

    struct adjacency primary;
    const struct area_instance *root; /* the repairing router, in the primary's flooding scope */
    adjacency_vec adjacencies;        /* all the root's */

    bool spares_lan;           /* only the root's interface to the primary LAN fails */
    bool takes_srlgs;          /* all subnets that share a risk with the primary's fail */
    const struct router *node; /* the neighbour, if it fails too */
    /* In all flooding scopes. The root is one, and stands for its own links: a packet that comes
     * back to it loops. */
    VEC(struct failed_edge) failed_edges;
};

/* A router cannot tell whether a LAN has failed, or only its own interface (RFC 5286, 3.3). */
enum lan_failure { WHOLE_LAN, OWN_INTERFACE };

/* Comes before each router's failures. */
void resource_start(struct protected_resource *resource, struct protection *protection);
void resource_set_primary(struct protected_resource *resource, struct adjacency primary);
bool resource_is_on_lan(const struct protected_resource *resource);
void resource_set(struct protected_resource *resource, enum protection_type type,
                  enum lan_failure lan_failure);
/* Bounds the memory for distances. Rows that were asked for before are no longer valid. */
void resource_trim_distances(struct protected_resource *resource);
void resource_free(struct protected_resource *resource);

/* These are in the topology and algorithm of the traffic, before the failure. */
static inline uint32_t resource_metric(const struct protected_resource *resource,
                                       struct adjacency adjacency)
{
    return adjacency_metric(adjacency, resource->mt_id, resource->algorithm);
}

static inline struct igp_graph resource_graph(const struct protected_resource *resource,
                                              const struct flooding_scope *scope)
{
    return igp_graph_of(scope, resource->mt_id, resource->algorithm);
}

static inline const uint64_t *resource_distances(struct protected_resource *resource,
                                                 const struct flooding_scope *scope,
                                                 enum direction direction, uint32_t vertex)
{
    return distances_in_algorithm(&resource->distances, scope, resource->mt_id, resource->algorithm,
                                  direction, vertex);
}

static inline const uint64_t *resource_distances_from(struct protected_resource *resource,
                                                      const struct area_instance *area_instance)
{
    return resource_distances(resource, area_instance->scope, FROM_VERTEX, area_instance->vertex);
}

/* Whether the link end fails. */
bool resource_takes_end(const struct protected_resource *resource, const struct link_end *end);
/* Whether the adjacency still works, in the failure's topology. */
bool resource_spares(const struct protected_resource *resource, struct adjacency adjacency);
/* Whether one of the root's adjacencies works, and may carry repairs. */
bool resource_allows(const struct protected_resource *resource, struct adjacency adjacency);

/* The cost of the best path that starts by following the failed edge, and ends at the advert. */
static inline uint64_t failed_edge_cost_to(struct protected_resource *resource,
                                           struct failed_edge *failed, const struct advert *advert)
{
    if (advert->mt_id != resource->mt_id)
        return UNREACHABLE;
    if (advert->vertex == failed->to)
        return failed->metric + advert->metric;
    if (!scope_is_transit(failed->scope, failed->to))
        return UNREACHABLE;
    if (!failed->onwards)
        failed->onwards = resource_distances(resource, failed->scope, FROM_VERTEX, failed->to);
    return distance_sum(failed->onwards[advert->vertex], failed->metric + advert->metric);
}

/* The distances to where the failed edge starts, by vertex. */
static inline const uint64_t *failed_edge_approach(struct protected_resource *resource,
                                                   struct failed_edge *failed)
{
    if (!failed->approach)
        failed->approach = resource_distances(resource, failed->scope, TO_VERTEX, failed->from);
    return failed->approach;
}

static inline bool adjacency_carries(struct adjacency adjacency, enum family family)
{
    return adjacency.from->circuit->families & adjacency.to->circuit->families & FAMILY_BIT(family);
}

#endif
