/* How the routers are joined.
 *
 *   subnet          interfaces that share a subnet, or a line of the links file
 *   area instance   an IGP instance in one IS-IS level or OSPF area
 *   link            the area instances that become neighbours on a subnet
 *   flooding scope  area instances joined by links: they share one link-state database
 *   part            instances joined by links, in any level or area
 *   IGP domain      one IGP with all its levels or areas: where an index must have one meaning
 *
 * A topology points into its network, and changes only by topology_fail(). */
#ifndef SRKIT_TOPOLOGY_TOPOLOGY_H
#define SRKIT_TOPOLOGY_TOPOLOGY_H

#include "model/network.h"

/* IS-IS multi-topology gives IPv6 a topology of its own (RFC 5120). All else uses the standard one.
 */
enum mt_id { MT_STANDARD, MT_IPV6, MT_COUNT };

#define METRIC_UNUSABLE UINT32_MAX
#define NO_VERTEX UINT32_MAX

struct area_instance {
    const struct instance *instance;
    const struct area *area; /* OSPF only */
    enum level level;        /* LEVEL_2 for OSPF */
    struct flooding_scope *scope;
    uint32_t vertex;
    bool runs_sr, is_down;
    uint8_t sr_families; /* its instance's, but for one that its metric style leaves no SIDs */

    const struct block *srgb;      /* NULL unless it runs SR with a valid SRGB */
    ARRAY(struct link_end *) ends; /* by interface name */
};

/* Whether it is in level 2 or area 0. */
static inline bool area_instance_is_backbone(const struct area_instance *area_instance)
{
    return area_instance->area ? area_instance->area->id == 0 : area_instance->level == LEVEL_2;
}

/* Whether SR is on here, and only narrow metrics keep it from the family. */
static inline bool area_instance_is_narrow_for(const struct area_instance *area_instance,
                                               enum family family)
{
    return area_instance->instance->sr_families & ~area_instance->sr_families & FAMILY_BIT(family);
}

/* Whether its TLVs for prefixes of the family can carry a SID. */
static inline bool area_instance_carries_sids(const struct area_instance *area_instance,
                                              enum family family)
{
    return area_instance->runs_sr && !area_instance_is_narrow_for(area_instance, family);
}

struct link_end {
    const struct circuit *circuit;
    struct area_instance *area_instance;
    const struct link *link;
    uint32_t metric[MT_COUNT]; /* outwards, as advertised; METRIC_UNUSABLE at IS-IS's maximum */
    bool in_mt[MT_COUNT];      /* false in all if it has failed */
    uint32_t edge;             /* the one that leaves by it, among its flooding scope's */
};

struct link {
    const struct subnet *subnet;
    ARRAY(struct link_end) ends; /* two or more, by router */
    uint32_t pseudonode;         /* the vertex of a link with over two ends; else NO_VERTEX */
};

struct subnet {
    ARRAY(const struct circuit *) circuits; /* those of its interfaces, by router */
    ARRAY(struct link) links;
    const struct declared_link *declared; /* or NULL */
    /* Only if an active circuit has no link: all interfaces that the links file or an address puts
     * here, with those that are shut, are outside every IGP, or have another mask. */
    ARRAY(struct port) ports;
    ARRAY(uint32_t)
    srlgs; /* of the links file and of all its interfaces; sorted, without repeats */
};

/* Area instances are a flooding scope's first vertices, and pseudonodes follow. */
struct edge {
    uint32_t to;
    uint32_t metric[MT_COUNT], metric_back[MT_COUNT];
    /* The end of the vertex that it leaves or, from a pseudonode, of the one that it reaches. */
    const struct link_end *end;
};

struct flooding_scope {
    size_t number;
    ARRAY(const struct area_instance *) area_instances; /* by router */
    uint32_t vertex_count;
    uint32_t *first_edge; /* vertex v has the edges from first_edge[v] to first_edge[v + 1] */
    struct edge *edges;
    bool *is_overloaded; /* for each vertex */
    /* One for each flexible algorithm of the network, in order; see flex_topology.h. */
    ARRAY(struct flex_topology) flex_topologies;
};

/* An SRGB that must hold its IGP domain's indexes. */
struct srgb_user {
    const struct router *router;
    const struct instance *instance; /* NULL for an SR-only file, which is in every IGP domain */
    const struct block *srgb;        /* NULL if it is missing or invalid */
};

typedef ARRAY(struct srgb_user) srgb_user_array;

struct igp_domain {
    size_t number;
    const char *name;           /* its protocol's */
    srgb_user_array srgb_users; /* those that run SR, by router */
};

struct instance_view {
    ARRAY(struct area_instance) area_instances;
    const struct igp_domain *domain; /* NULL if it is disabled */
    size_t part;                     /* the number of its first instance */
    bool is_linked;
    bool is_border;       /* it passes prefixes between levels or areas */
    bool misses_neighbor; /* an active circuit leads to nothing in the files */
};

/* A router's own prefix, as an instance advertises it. */
struct local_prefix {
    struct prefix prefix;
    const struct router *router;
    const struct instance *instance; /* NULL in an SR-only file */
    const struct circuit *circuit;   /* NULL if the SID is all that shows the prefix */
    ARRAY(const struct prefix_sid *)
    sids; /* one for each algorithm, in order; only where SR runs */
};

/* Its SID of that algorithm, or NULL. */
const struct prefix_sid *local_prefix_sid(const struct local_prefix *local_prefix,
                                          enum algorithm algorithm);

/* What to take out of service: routers (with a NULL interface) and interfaces. */
typedef ARRAY(struct port) failure_array;

/* Links join the routers of an island. A failure may break one into several, and then cuts off the
 * routers of all but the largest. */
struct cut_off_router {
    uint32_t router, island; /* numbers: its own, and that of its new island's first router */
};

typedef ARRAY(struct cut_off_router) cut_off_array; /* by router */

struct topology {
    struct arena arena;
    const struct network *network;
    size_t workers; /* threads that may build it, and its claims */
    failure_array failures;
    ARRAY(struct subnet) subnets;
    struct instance_view *instances; /* by instance number */
    ARRAY(struct flooding_scope) scopes;
    ARRAY(struct igp_domain) domains;
    const uint32_t *islands; /* by router, without failures: the number of the first router */
    cut_off_array cut_off;
    /* By prefix, then router. Failures do not change it. Without a circuit, an entry stands for the
     * whole range of its SID. */
    ARRAY(struct local_prefix) local_prefixes;
};

void topology_build(struct topology *topology, const struct network *network,
                    failure_array failures, size_t workers);
void topology_free(struct topology *topology);

static inline const struct instance_view *topology_view(const struct topology *topology,
                                                        const struct instance *instance)
{
    return &topology->instances[instance->number];
}

static inline const struct igp_domain *topology_domain_of(const struct topology *topology,
                                                          const struct instance *instance)
{
    return topology_view(topology, instance)->domain;
}

/* Whether they are in one part. */
static inline bool topology_joins(const struct topology *topology, const struct instance *a,
                                  const struct instance *b)
{
    return topology_view(topology, a)->part == topology_view(topology, b)->part;
}

/* These walk a network's instances, an instance's levels or areas, and those of all a router's
 * instances. In the first and the last, `break` ends only one router or instance. */
/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define FOR_EACH_INSTANCE(each, network)                                                           \
    FOR_EACH_IN(struct router, each##_owner, (network)->routers)                                   \
        FOR_EACH_IN(struct instance, each, each##_owner->instances)
#define FOR_EACH_AREA_OF(each, topology, instance)                                                 \
    FOR_EACH_IN(struct area_instance, each, topology_view(topology, instance)->area_instances)
#define FOR_EACH_AREA_INSTANCE(each, topology, router)                                             \
    FOR_EACH_IN(struct instance, each##_owner, (router)->instances)                                \
        FOR_EACH_AREA_OF(each, topology, each##_owner)
/* NOLINTEND(bugprone-macro-parentheses) */

/* Not for a pseudonode. */
static inline const struct router *scope_router_at(const struct flooding_scope *scope,
                                                   uint32_t vertex)
{
    return scope->area_instances.at[vertex]->instance->router;
}

/* With a NULL interface, whether the router has failed. */
bool topology_has_failed(const struct topology *topology, const struct router *router,
                         const struct interface *interface);
/* Whether the failures cut all paths between two routers that had one. */
bool topology_separates(const struct topology *topology, const struct router *a,
                        const struct router *b);
bool topology_is_linked(const struct topology *topology, const struct router *router);
/* Whether the files show who its neighbours are: it has some, or all its links are known to be
 * down. Otherwise its neighbours' files may just be missing. */
bool topology_knows_neighbors(const struct topology *topology, const struct router *router);
/* How many routers advertise the prefix as their own, counting no further than 2. */
size_t topology_owner_count(const struct topology *topology, struct prefix prefix);
/* Whether the router advertises the prefix as its own, on an interface that has not failed. */
bool topology_owns(const struct topology *topology, const struct router *router,
                   struct prefix prefix);
typedef ARRAY(const struct local_prefix) local_prefix_array;
/* The local prefixes that are this very prefix, by router. */
local_prefix_array topology_owners_of(const struct topology *topology, struct prefix prefix);
/* Moves on to those of the next prefix, or from a zeroed array to the first. False at the end. */
bool topology_next_prefix(const struct topology *topology, local_prefix_array *owners);
/* The position of the first local prefix whose prefix is not below `prefix`. */
size_t topology_first_local_prefix(const struct topology *topology, struct prefix prefix);

/* Whether its SIDs count in every IGP domain: it is an SR-only file, or errors hide its IGP. */
bool router_is_unplaced(const struct router *router);

/* The part of the IGP domain's SRGB users that are the router's. */
srgb_user_array igp_domain_srgb_users_of(const struct igp_domain *domain,
                                         const struct router *router);

static inline bool link_end_is_up(const struct link_end *end)
{
    return end->in_mt[MT_STANDARD] || end->in_mt[MT_IPV6];
}

/* The metric to show: the IPv6 topology's, if the end is in no other. */
static inline uint32_t link_end_metric(const struct link_end *end)
{
    return end->metric[end->in_mt[MT_IPV6] && !end->in_mt[MT_STANDARD] ? MT_IPV6 : MT_STANDARD];
}

bool instance_is_in_scope(const struct topology *topology, const struct instance *instance,
                          const struct flooding_scope *scope);
bool area_instance_has_circuit(const struct area_instance *area_instance,
                               const struct circuit *circuit);
/* The topology in which the area instance routes that family. */
enum mt_id area_instance_mt_id(const struct area_instance *area_instance, enum family family);

struct scope_text {
    char text[24];
};

/* "level-2" or "area 0.0.0.1". */
struct scope_text area_instance_text(const struct area_instance *area_instance);
struct scope_text area_text(const struct area *area);

static inline bool subnet_has_one_router(const struct subnet *subnet)
{
    return subnet->circuits.at[0]->instance->router ==
           (*vec_last(&subnet->circuits))->instance->router;
}

bool link_has_circuit(const struct link *link, const struct circuit *circuit);
/* Whether the circuit is an end of one of the subnet's links. */
bool subnet_links_circuit(const struct subnet *subnet, const struct circuit *circuit);
/* Whether they belong to the same IGP, which on a subnet with several is told by name. */
bool subnet_pairs(const struct subnet *subnet, const struct circuit *a, const struct circuit *b);

#endif
