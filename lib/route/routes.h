/* One instance's best routes to the FECs. */
#ifndef SRKIT_ROUTE_ROUTES_H
#define SRKIT_ROUTE_ROUTES_H

#include "base/number_set.h"
#include "route/known_distances.h"
#include "route/lsdb.h"

enum { OSPF_UNREACHABLE = 0xffffff };

struct next_hop {
    struct adjacency adjacency;
    const struct destination *destination; /* as the flooding scope of that link knows it */
};

struct route {
    uint32_t fec_id;
    uint64_t cost;
    enum route_type type;
    bool is_unknown;   /* it depends on what is not simulated, and has no hops */
    bool is_saturated; /* it is unknown, as it costs the most that a flexible algorithm counts */
    const struct route_policy_term *unknown_term; /* if a route policy is the cause of that */
    /* Where the first of the best paths comes from. */
    const struct area_instance *area_instance;
    const struct destination *destination;
    const struct advert *advert;
    size_t first_hop, hop_count; /* in `hops`; none for the router's own prefix */
};

/* A zeroed struct is ready, and can be computed many times before routes_free(). */
struct routes {
    VEC(struct route) list; /* by FEC */
    VEC(struct next_hop) hops;
    /* By algorithm, area instance and topology; `root` is NULL where none was needed. */
    VEC(struct spf) trees;
    struct spf towards; /* one advertiser */
    VEC(size_t) cursors;
    VEC(uint64_t) hop_set;
};

enum routes_wanted {
    ROUTES_ALL,
    /* Only what a border may pass into the backbone, whose database need not be complete. */
    ROUTES_FOR_BACKBONE,
};

void routes_compute(struct routes *routes, const struct lsdb *lsdb, const struct instance *instance,
                    enum routes_wanted wanted);

struct route_query {
    number_set fec_ids;
    struct known_distances distances;
};

/* The same routes as ROUTES_ALL gives, but only those asked for. */
void routes_compute_some(struct routes *routes, const struct lsdb *lsdb,
                         const struct instance *instance, const struct route_query *query);
void routes_free(struct routes *routes);

/* The route to the FEC, or NULL. */
const struct route *routes_find(const struct routes *routes, uint32_t fec_id);
/* What a border judges, and the SID that it passes on. */
struct crossing_route route_at_border(const struct lsdb *lsdb, const struct route *route);
struct advertised_sid route_sid(const struct route *route);

/* The shortest paths from one of the instance's area instances; computed when first asked for. */
const struct spf *routes_tree(struct routes *routes, const struct instance_view *view,
                              const struct area_instance *area_instance, enum mt_id mt_id);

#endif
