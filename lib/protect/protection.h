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
    /* By family, then by vertex. A plain router passes on every advertised index below
     * `plain_indexes` along this flooding scope's paths, with SR's labels alone, and may carry
     * repairs. So one is as good as another, and none needs a closer look. */
    bool *is_plain[FAMILY_COUNT];
    uint64_t plain_indexes[FAMILY_COUNT];
    uint8_t *edge_families; /* by edge: those of both its ends or, on a LAN, of its own */
    bool has_ldp_island, has_global_adjacency_sids;
    VEC(const struct area_instance *) ospf_borders; /* those in other areas too */
};

struct risk {
    uint32_t group;
    const struct subnet *subnet;
};

struct protection {
    struct arena arena;
    const struct lsdb *lsdb;
    bool is_everywhere; /* TI-LFA counts as enabled on every interface */
    struct distance_store distances;
    interval_set contested;                     /* the indexes that have several meanings */
    VEC(struct risk) risks;                     /* by group */
    _Atomic(struct adjacency_labels *) *labels; /* by router; NULL until they are asked for */
    bool *configures_local_labels;              /* by router */
    struct scope_facts *scopes;                 /* by flooding scope number */
};

void protection_init(struct protection *protection, const struct lsdb *lsdb, bool is_everywhere);
/* It must come before the router's repairs are computed, and includes lsdb_prepare(). Threads can
 * share a protection once nothing more is prepared. */
void protection_prepare(struct protection *protection, const struct router *router);
void protection_free(struct protection *protection);
/* For protection_prepare(). */
void protection_find_scope_facts(struct protection *protection, const struct flooding_scope *scope);

/* The node SID that can carry such traffic to the router, or NULL. */
static inline const struct destination *
protection_node_sid(const struct protection *protection, const struct area_instance *area_instance,
                    enum family family, enum algorithm algorithm)
{
    const struct destination **sids =
        protection->scopes[area_instance->scope->number].node_sids[algorithm];
    return sids ? sids[area_instance->vertex * FAMILY_COUNT + family] : NULL;
}

const struct adjacency_labels *protection_labels_of(const struct protection *protection,
                                                    const struct area_instance *area_instance);
/* Whether the router has local labels inside its SRGB, as it should not. */
bool protection_takes_srgb_labels(const struct protection *protection,
                                  const struct area_instance *area_instance);

bool protection_is_contested(const struct protection *protection, uint64_t index);
/* The position of the group's first risk. */
size_t protection_first_risk(const struct protection *protection, uint32_t group);

/* Whether a repair may ask the router to pass it on. Overloaded and stub routers have asked to be
 * left alone (RFC 5286, 3.5; RFC 7490, 5.4). */
static inline bool area_instance_relays(const struct area_instance *area_instance)
{
    return !area_instance->instance->overloaded && !area_instance->instance->max_metric;
}

#endif
