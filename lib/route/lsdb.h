/* What each flooding scope's link-state database says about each FEC: who advertises it, at what
 * metric and with which SID, after borders have passed it between levels and areas. Failed routers
 * and interfaces advertise nothing. */
#ifndef SRKIT_ROUTE_LSDB_H
#define SRKIT_ROUTE_LSDB_H

#include "sid/claims.h"
#include "topology/adjacency.h"

/* A prefix in one algorithm. Every prefix that is routed at all is a FEC in algorithm 0. */
struct fec {
    struct prefix prefix;
    enum algorithm algorithm;
    const char *text; /* the prefix */
    bool is_anycast;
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

/* How a route came into an instance from another of the same router. */
struct advert_source {
    const struct instance *into;
    const struct area_instance *from;
    const struct advert_source *before; /* how it came into that one; or NULL */
    ARRAY(struct adjacency) hops;       /* the router's own, in `from`'s instance */
};

struct advert {
    uint32_t fec_id, vertex; /* `vertex` is the advertiser's */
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
    uint32_t fec_id;
    ARRAY(const struct advert) adverts; /* by vertex */
    /* The SID that routers use. Where advertisers disagree, the lowest index. */
    struct advertised_sid sid;
};

struct scope_database {
    bool is_complete;
    VEC(struct advert) adverts;                 /* by FEC, once complete */
    VEC(struct destination) destinations;       /* by FEC */
    VEC(const struct claim *) adjacency_claims; /* its global adjacency SIDs */
};

struct mapped_fec {
    uint32_t fec_id;
    struct advertised_sid sid;
};

struct lsdb {
    struct arena arena;
    const struct topology *topology;
    const struct claims *claims;
    bool is_redistributed;         /* what crosses between instances has been added */
    VEC(struct fec) fecs;          /* by prefix and algorithm */
    struct scope_database *scopes; /* by flooding scope number */
    struct domain_mappings {
        VEC(struct mapped_fec) fecs; /* by FEC and index */
    } * mappings;                    /* by IGP domain number */
};

typedef ARRAY(struct prefix) prefix_array;

/* Routes the prefixes that have a SID, and the `others`. */
void lsdb_build(struct lsdb *lsdb, const struct claims *claims, prefix_array others);
/* Forgets all adverts but those of some FECs, which makes lsdb_prepare() quick. It comes before
 * that. `is_kept` is by FEC, and must hold for a prefix in algorithm 0 if it does in another. */
void lsdb_keep_only(struct lsdb *lsdb, const bool *is_kept);
void lsdb_free(struct lsdb *lsdb);

/* Completes the databases of the router's flooding scopes, which takes shortest paths from their
 * borders. It must come before they are read. Only this changes an lsdb, so threads can share one
 * after. */
void lsdb_prepare(struct lsdb *lsdb, const struct router *router);

static inline const struct scope_database *lsdb_of(const struct lsdb *lsdb,
                                                   const struct area_instance *area_instance)
{
    return &lsdb->scopes[area_instance->scope->number];
}

bool lsdb_find_fec(const struct lsdb *lsdb, struct prefix prefix, enum algorithm algorithm,
                   uint32_t *fec_id);
const struct destination *lsdb_find_destination(const struct lsdb *lsdb,
                                                const struct area_instance *area_instance,
                                                uint32_t fec_id);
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

/* An OSPF external route ranks by its type, then by a type-2 metric, and then by distance (RFC
 * 2328, 16.4). Its advert's metric holds those from the top bits down, so that costs compare
 * rightly. */
uint64_t advert_metric(const struct instance *instance, enum external_type type, uint32_t metric);
/* The number that a router would show for a route of that cost. */
uint64_t plain_cost(uint64_t cost);

/* The rest is shared by the files of this folder. */

/* lsdb_prepare() without what crosses between instances. */
void lsdb_complete_scopes(struct lsdb *lsdb, const struct router *router);
/* Sorts the adverts, and groups them into destinations. */
void lsdb_index_scope(struct lsdb *lsdb, const struct flooding_scope *scope);

#endif
