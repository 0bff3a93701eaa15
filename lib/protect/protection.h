/* What all routers' repairs draw on: the SIDs that a repair list may hold, the shared risks, and
 * the distances before any failure. */
#ifndef SRKIT_PROTECT_PROTECTION_H
#define SRKIT_PROTECT_PROTECTION_H

#include "route/distances.h"
#include "route/lsdb.h"
#include "sid/adjacency_labels.h"

struct scope_facts {
    /* By algorithm, then by vertex and family: the FEC whose SID leads to that router and to
     * nothing else, for traffic of that algorithm. NULL where there is none, at either level. */
    const struct destination ***node_sids; /* NULL until the flooding scope is prepared */
    /* By family: every router and link can carry each advertised index below this. */
    uint64_t sound_indexes[FAMILY_COUNT];
    VEC(const struct area_instance *) ospf_borders; /* those in other areas too */
};

struct risk {
    uint32_t group;
    const struct subnet *subnet;
};

struct protection {
    struct arena arena;
    struct lsdb *lsdb;
    bool is_everywhere; /* TI-LFA counts as enabled on every interface */
    struct distance_store distances;
    interval_set contested;          /* the indexes that have several meanings */
    VEC(struct risk) risks;          /* by group */
    struct adjacency_labels *labels; /* by router */
    struct scope_facts *scopes;      /* by flooding scope number */
};

void protection_init(struct protection *protection, struct lsdb *lsdb, bool is_everywhere);
/* It must come before the router's repairs are computed, and includes lsdb_prepare(). Threads can
 * share a protection once nothing more is prepared. */
void protection_prepare(struct protection *protection, const struct router *router);
void protection_free(struct protection *protection);

/* The node SID that can carry such traffic to the router, or NULL. */
static inline const struct destination *
protection_node_sid(const struct protection *protection, const struct area_instance *area_instance,
                    enum family family, enum algorithm algorithm)
{
    const struct destination **sids =
        protection->scopes[area_instance->scope->number].node_sids[algorithm];
    return sids ? sids[area_instance->vertex * FAMILY_COUNT + family] : NULL;
}

static inline const struct adjacency_labels *
protection_labels_of(const struct protection *protection, const struct area_instance *area_instance)
{
    return &protection->labels[area_instance->instance->router->number];
}

bool protection_is_contested(const struct protection *protection, uint64_t index);
/* The position of the group's first risk. */
size_t protection_first_risk(const struct protection *protection, uint32_t group);

#endif
