/* How the routers are joined.
 *
 *   segment   interfaces that share a subnet, or a line of the links file
 *   member    an IGP instance in one IS-IS level or OSPF area
 *   link      the members that become neighbours on a segment
 *   flood     members joined by links: they share one link-state database
 *   realm     one IGP with all its levels or areas: where an index must have one meaning
 *
 * A topology points into its network, and does not change once built. */
#ifndef SRKIT_TOPOLOGY_TOPOLOGY_H
#define SRKIT_TOPOLOGY_TOPOLOGY_H

#include "model/network.h"

/* IS-IS multi-topology gives IPv6 a plane of its own (RFC 5120). All else uses the standard one. */
enum plane { PLANE_STANDARD, PLANE_IPV6, PLANE_COUNT };

#define METRIC_UNUSABLE UINT32_MAX
#define NO_VERTEX UINT32_MAX

struct member {
    const struct instance *instance;
    const struct area *area; /* OSPF only */
    enum level level;        /* LEVEL_2 for OSPF */
    struct flood *flood;
    uint32_t vertex;
    bool runs_sr, is_down;
    bool is_attached;              /* one of its interfaces is up */
    const struct block *srgb;      /* NULL unless it runs SR with a valid SRGB */
    ARRAY(struct link_end *) ends; /* by interface name */
};

struct link_end {
    const struct circuit *circuit;
    struct member *member;
    const struct link *link;
    uint32_t metric[PLANE_COUNT]; /* outwards, as advertised; METRIC_UNUSABLE at IS-IS's maximum */
    bool in_plane[PLANE_COUNT];   /* false in all if it has failed */
};

struct link {
    const struct segment *segment;
    ARRAY(struct link_end) ends; /* two or more, by router */
    uint32_t pseudonode;         /* the vertex of a link with over two ends; else NO_VERTEX */
};

struct segment {
    ARRAY(const struct circuit *) circuits; /* those of its interfaces, by router */
    ARRAY(struct link) links;
    const struct declared_link *declared; /* or NULL */
};

/* Members are a flood's first vertices, and pseudonodes follow. */
struct edge {
    uint32_t to;
    uint32_t metric[PLANE_COUNT], metric_back[PLANE_COUNT];
    /* The end of the vertex that it leaves or, from a pseudonode, of the one that it reaches. */
    const struct link_end *end;
};

struct flood {
    size_t number;
    ARRAY(const struct member *) members; /* by router */
    uint32_t vertex_count;
    uint32_t *first_edge; /* vertex v has the edges from first_edge[v] to first_edge[v + 1] */
    struct edge *edges;
    bool *is_overloaded; /* for each vertex */
};

/* An SRGB that must hold its realm's indexes. */
struct holder {
    const struct router *router;
    const struct instance *instance; /* NULL for an extract, which is in every realm */
    const struct block *srgb;        /* NULL if it is missing or invalid */
    const struct flood *horizon;     /* if set, the only flood whose SIDs it learns */
};

typedef ARRAY(struct holder) holder_array;

struct realm {
    size_t number;
    const char *name;     /* its protocol's */
    holder_array holders; /* those that run SR, by router */
};

struct instance_view {
    ARRAY(struct member) members;
    const struct realm *realm; /* NULL if it is disabled */
    bool is_linked;
};

/* A router's own prefix, as an instance advertises it. */
struct ownership {
    struct prefix prefix;
    const struct router *router;
    const struct instance *instance;  /* NULL in an extract */
    const struct circuit *circuit;    /* NULL if the SID is all that shows the prefix */
    const struct prefix_sid *sids[2]; /* by algorithm; set only where SR runs */
};

/* What to take out of service: routers (with a NULL interface) and interfaces. */
typedef ARRAY(struct port) failure_array;

struct topology {
    struct arena arena;
    const struct network *network;
    failure_array failures;
    ARRAY(struct segment) segments;
    struct instance_view *instances; /* by instance number */
    ARRAY(struct flood) floods;
    ARRAY(struct realm) realms;
    /* By router, if there are failures: which routers can reach each other before and after. */
    size_t *island_before, *island_after;
    /* By prefix, then router. Failures do not change it. Without a circuit, an entry stands for the
     * whole range of its SID. */
    ARRAY(struct ownership) ownerships;
};

/* Failed parts stay in the topology, marked, so that labels and floods are as before. */
void topology_build(struct topology *topology, const struct network *network,
                    failure_array failures);
void topology_free(struct topology *topology);

static inline const struct instance_view *topology_view(const struct topology *topology,
                                                        const struct instance *instance)
{
    return &topology->instances[instance->number];
}

/* With a NULL interface, whether the router has failed. */
bool topology_has_failed(const struct topology *topology, const struct router *router,
                         const struct interface *interface);
/* Whether the failures cut all paths between two routers that had one. */
bool topology_separates(const struct topology *topology, const struct router *a,
                        const struct router *b);
bool topology_is_linked(const struct topology *topology, const struct router *router);
/* How many routers advertise the prefix as their own, counting no further than 2. */
size_t topology_owner_count(const struct topology *topology, struct prefix prefix);
/* Whether the router advertises the prefix as its own, on an interface that has not failed. */
bool topology_owns(const struct topology *topology, const struct router *router,
                   struct prefix prefix);
/* The position of the first ownership whose prefix is not below `prefix`. */
size_t topology_first_ownership(const struct topology *topology, struct prefix prefix);

/* Whether its SIDs count in every realm: it is an extract, or errors hide its IGP. */
bool router_is_unplaced(const struct router *router);

/* The part of the realm's holders that are the router's. */
holder_array realm_holders_of(const struct realm *realm, const struct router *router);

static inline bool link_end_is_up(const struct link_end *end)
{
    return end->in_plane[PLANE_STANDARD] || end->in_plane[PLANE_IPV6];
}

bool member_has_circuit(const struct member *member, const struct circuit *circuit);
/* The plane in which the member routes that family. */
enum plane member_plane(const struct member *member, enum family family);

struct scope_text {
    char text[24];
};

/* "level-2" or "area 0.0.0.1". */
struct scope_text member_scope_text(const struct member *member);
struct scope_text area_text(const struct area *area);

enum disagreement {
    AGREE,
    DISAGREE_LEVEL,
    DISAGREE_AREA,
    DISAGREE_AREA_TYPE,
    DISAGREE_TYPE,
    DISAGREE_TIMERS,
    DISAGREE_FAMILY
};

/* Why two circuits of one protocol on one segment cannot become neighbours. */
enum disagreement circuits_disagree(const struct circuit *a, const struct circuit *b);
/* Whether the circuit is an end of one of the segment's links. */
bool segment_links_circuit(const struct segment *segment, const struct circuit *circuit);
/* Whether they belong to the same IGP, which on a segment with several is told by name. */
bool segment_pairs(const struct segment *segment, const struct circuit *a, const struct circuit *b);

#endif
