/* What all routers' repairs draw on: the SIDs that a repair list may hold, and the distances before
 * any failure. */
#ifndef SRKIT_PROTECT_PROTECTION_H
#define SRKIT_PROTECT_PROTECTION_H

#include "route/distances.h"
#include "route/lsdb.h"

/* A plain router passes on every advertised index below `indexes` along its flooding scope's paths,
 * with SR's labels alone, and may carry repairs. So one is as good as another, and none needs a
 * closer look. */
struct plain_routers {
    bool *has; /* by vertex */
    uint64_t indexes;
    bool is_carried_by_all; /* the others pass those on too, and none is in a second IGP */
};

/* What is worked out once for a flooding scope, and read for every failure in it. */
struct scope_facts {
    /* By algorithm, then by vertex and family: the FEC whose SID leads to that router and to
     * nothing else, for traffic of that algorithm. NULL where there is none, at either level. */
    const struct destination ***node_sids; /* NULL until the flooding scope is prepared */
    struct plain_routers plain[FAMILY_COUNT];
    bool has_ldp_island, has_router_without_mpls;
    bool has_shared_node_sid; /* a border advertises it too, so a segment may leave by that */
    VEC(const struct area_instance *) ospf_borders; /* those in other areas too */
};

struct protection {
    struct arena arena;
    const struct lsdb *lsdb;
    bool is_everywhere; /* TI-LFA counts as enabled on every interface */
    struct distance_store distances;
    interval_set contested;     /* the indexes that have several meanings */
    struct scope_facts *scopes; /* by flooding scope number */
};

void protection_init(struct protection *protection, const struct lsdb *lsdb, bool is_everywhere);
/* It must come before the router's repairs are computed, and includes lsdb_prepare(). Threads can
 * share a protection once nothing more is prepared. */
void protection_prepare(struct protection *protection, const struct router *router);
void protection_free(struct protection *protection);

bool protection_is_contested(const struct protection *protection, uint64_t index);
bool area_instance_runs_mpls(const struct area_instance *area_instance);

/* Whether a repair may ask the router to pass it on. Overloaded and stub routers have asked to be
 * left alone (RFC 5286, 3.5; RFC 7490, 5.4). */
static inline bool area_instance_relays(const struct area_instance *area_instance)
{
    return !area_instance->instance->overloaded && !area_instance->instance->max_metric;
}

#endif
