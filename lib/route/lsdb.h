/* What each flooding scope's link-state database says about each FEC: who advertises it, at what
 * metric and with which SID, after borders have passed it between levels and areas. Failed routers
 * and interfaces advertise nothing.
 *
 * All of it is computed for one prefix at a time, when that is first asked for:
 *
 *   1. what routers originate: their own prefixes (originate.c), and then what they redistribute
 *      from other instances (redistribute.c)
 *   2. what borders add to a backbone, from their routes to the former (summaries.c)
 *   3. what borders add to another level or area, from their routes to both (summaries.c) */
#ifndef SRKIT_ROUTE_LSDB_H
#define SRKIT_ROUTE_LSDB_H

#include "base/number_set.h"
#include "route/path_cache.h"
#include "sid/claims.h"

/* A prefix in one algorithm. Every prefix that is routed at all is a FEC in algorithm 0. */
struct fec {
    struct prefix prefix;
    enum algorithm algorithm;
    const char *text; /* the prefix */
    bool is_anycast;
    uint32_t igp_fec_id; /* the same prefix in algorithm 0, which comes first */
    ARRAY(const struct prefix_origin) origins; /* of the prefix */
};

/* A router that has a say in what is advertised for a prefix: an owner, a border that is known to
 * pass it on, or else a mapping server. */
struct prefix_origin {
    uint32_t igp_fec_id;
    const struct router *router;
    const struct local_prefix *owned;
    const struct readvertised_prefix *copy;
};

enum sid_source {
    SID_NONE,
    SID_WITHHELD, /* its owner has one, but a border did not pass it on */
    SID_MAPPED,
    SID_ADVERTISED,
};

struct advertised_sid {
    enum sid_source source;
    enum last_hop last_hop;
    uint64_t index;
    const struct router *origin; /* the owner, or the mapping server */
};

struct next_hop {
    struct adjacency adjacency;
    const struct destination *destination; /* as the flooding scope of that link knows it */
};

typedef ARRAY(const struct next_hop) next_hop_array;

/* How a route came into an instance from another of the same router. */
struct advert_source {
    const struct instance *into;
    const struct area_instance *from;
    const struct advert_source *before; /* how it came into that one; or NULL */
    next_hop_array hops;                /* the router's own, in `from`'s instance */
};

struct advert {
    uint32_t fec_id, scope, vertex; /* `vertex` is the advertiser's */
    uint64_t metric;
    uint64_t border_cost; /* of a border's own route, whatever metric its policy sets */
    enum mt_id mt_id;
    bool is_propagated;        /* from another level or area */
    bool is_attached;          /* the advertiser's own prefix */
    bool is_node;              /* the N flag */
    bool has_unknown_metric;   /* it is that of an unknown route */
    struct advertised_sid sid; /* never mapped */
    struct route_attributes attributes;
    const struct advert_source *source; /* NULL unless it comes from another instance */
};

/* All that a flooding scope knows of one FEC. */
struct destination {
    uint32_t fec_id, scope;
    ARRAY(const struct advert) adverts; /* by vertex */
    /* The SID that routers use. Where advertisers disagree, the lowest index. */
    struct advertised_sid sid;
};

typedef VEC(struct advert) advert_vec;
typedef ARRAY(const struct destination) destination_array;

#define NO_SLOT SIZE_MAX

struct scope_database {
    VEC(const struct area_instance *) borders; /* those that may pass prefixes into it */
    size_t slot; /* among the flooding scopes that have some; else NO_SLOT */
    VEC(const struct claim *) adjacency_claims; /* its global adjacency SIDs */
    bool is_prepared;
};

/* What has been computed for one FEC. */
struct fec_database {
    destination_array originated;       /* by flooding scope */
    const struct destination **flooded; /* by a flooding scope's slot: with its borders' adverts */
    const struct route **border_routes; /* by a border's slot */
};

/* What grows as questions are asked, even of a const lsdb. */
struct lsdb_cache {
    struct path_cache *paths; /* whose journal has all the rest */
    struct fec_database **fecs;
    VEC(uint32_t) prefixes; /* those in `fecs`, each as its FEC in algorithm 0 */
    number_set indexes;     /* an index in the high half, and a FEC that may have it in the low */
    bool has_indexes;
    struct journal own_journal;
    struct path_cache own_paths;
};

struct mapped_fec {
    uint32_t fec_id;
    struct advertised_sid sid;
};

struct lsdb {
    struct arena arena;
    const struct topology *topology;
    const struct claims *claims;
    VEC(struct fec) fecs;          /* by prefix and algorithm */
    struct scope_database *scopes; /* by flooding scope number */
    VEC(struct prefix_origin) origins;
    number_set owned;                 /* a router in the high half, and a FEC in the low */
    struct router_set redistributors; /* between instances */
    size_t *border_slots; /* by instance number, for those in over two areas; else NO_SLOT */
    size_t scope_slot_count, border_slot_count;
    bool has_adjacency_claims;
    struct lsdb_cache *cache;
    struct domain_mappings {
        VEC(struct mapped_fec) fecs; /* by FEC and index */
    } * mappings;                    /* by IGP domain number */
};

typedef ARRAY(struct prefix) prefix_array;

/* Routes the prefixes with a SID, those that static routes resolve through, and the `others`. */
void lsdb_build(struct lsdb *lsdb, const struct claims *claims, prefix_array others);
void lsdb_free(struct lsdb *lsdb);

/* Forgets what it has computed. From now on it uses those shortest paths and their journal, so that
 * a failure can be tried on both. */
void lsdb_start_afresh(struct lsdb *lsdb, struct path_cache *paths);

/* Computes all of the router's flooding scopes. Threads can share an lsdb, as long as they ask only
 * about the flooding scopes of routers that were prepared before. */
void lsdb_prepare(const struct lsdb *lsdb, const struct router *router);

bool lsdb_find_fec(const struct lsdb *lsdb, struct prefix prefix, enum algorithm algorithm,
                   uint32_t *fec_id);

/* Walks the FECs of one prefix, given that of algorithm 0. */
#define FOR_EACH_FEC_OF_PREFIX(each, lsdb, first)                                                  \
    for (uint32_t(each) = (first);                                                                 \
         (each) < (lsdb)->fecs.count && (lsdb)->fecs.at[each].igp_fec_id == (first); (each)++)

/* The FECs in algorithm 0 of the router's own prefixes, each in the low half. */
number_range lsdb_prefixes_of(const struct lsdb *lsdb, const struct router *router);
/* All that may have the index in some flooding scope, also after a failure. */
number_range lsdb_fecs_with_index(const struct lsdb *lsdb, uint64_t index);

/* NULL if nobody there advertises the FEC. */
const struct destination *
lsdb_find_destination(const struct lsdb *lsdb, const struct flooding_scope *scope, uint32_t fec_id);
/* The same without what borders derive from other levels or areas. */
const struct destination *lsdb_find_originated(const struct lsdb *lsdb,
                                               const struct flooding_scope *scope, uint32_t fec_id);
destination_array lsdb_list_originated(const struct lsdb *lsdb, uint32_t fec_id);

typedef VEC(const struct advert *) advert_list;
/* By FEC and vertex. The caller frees it. */
advert_list lsdb_list_adverts(const struct lsdb *lsdb, const struct flooding_scope *scope);

typedef VEC(const struct destination *) destination_list;
/* Appends those of the FEC that have been computed. */
void lsdb_list_known(const struct lsdb *lsdb, uint32_t fec_id, destination_list *known);
/* Whether the failure takes a router or an interface from which a computed prefix originates. */
bool lsdb_loses_origin(const struct lsdb *lsdb, const struct failure *failure);
/* After a failure, brings what has been computed up to date. `changed` has the routers whose paths
 * may have changed, and gets those that receive other adverts than before. */
void lsdb_reconverge(const struct lsdb *lsdb, const struct failure *failure,
                     struct router_set *changed);

/* topology_owns() for the FEC's prefix, of a router that runs an IGP. */
bool lsdb_router_owns(const struct lsdb *lsdb, const struct router *router, uint32_t fec_id);
/* Whether failures separate the router from all owners of the FEC's prefix. */
bool lsdb_is_cut_off(const struct lsdb *lsdb, const struct router *router, uint32_t fec_id);
/* Whether the router's routes may go into other adverts. */
bool lsdb_router_passes_routes(const struct lsdb *lsdb, const struct router *router);

/* srgb_user_receives(), but of the ways on which a SID could be redistributed, only those count
 * that routers do take. */
bool lsdb_receives(const struct lsdb *lsdb, const struct srgb_user *srgb_user,
                   const struct claim *claim);
/* Whether the area instance has a use for the destination's SID. */
bool lsdb_area_instance_uses(const struct lsdb *lsdb, const struct area_instance *area_instance,
                             const struct destination *destination);
/* What the area instance itself advertises for the destination, or NULL. */
const struct advert *destination_advert_of(const struct destination *destination,
                                           const struct area_instance *area_instance);

/* Whether an owner advertises the prefix without the SID that another gives it (RFC 8402, 3.3). */
static inline bool advert_lacks_sid(const struct advert *advert,
                                    const struct destination *destination)
{
    return advert && advert->is_attached && advert->sid.source == SID_NONE &&
           destination->sid.source == SID_ADVERTISED;
}

/* Whether a host prefix's SID names its router: it has one owner, and node-flag is not false. */
bool local_prefix_is_node(const struct topology *topology, const struct local_prefix *local_prefix,
                          struct prefix prefix);

/* Whether they agree in all that a border passes on, but for the metric. */
bool adverts_are_alike(const struct advert *a, const struct advert *b);

/* An OSPF external route ranks by its type, then by a type-2 metric, and then by distance (RFC
 * 2328, 16.4). Its advert's metric holds those from the top bits down, so that costs compare
 * rightly. */
uint64_t advert_metric(const struct instance *instance, enum external_type type, uint32_t metric);
/* The number that a router would show for a route of that cost. */
uint64_t plain_cost(uint64_t cost);

#endif
