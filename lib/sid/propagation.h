/* The flooding scopes that a SID reaches, worked out without shortest paths.
 *
 * A SID floods the scopes in which its owner advertises it, and each border leaks it on, unless it
 * has a reason to filter it:
 *
 *   area 1 ---- b ---- area 0 ---- c ---- area 2, totally stubby
 *
 * A SID of area 1 has the reach {1, 0}, and one inside a range on b has {1}. SIDs of one scope that
 * pass the same filters share a reach, so the work grows with the areas and not with the SIDs.
 *
 * route/lsdb.h tells what routers do advertise. This tells where an index must be free and must
 * fit, which is wider: a loopback counts before it has a SID, a missing path filters nothing, and
 * routers that no links join are taken to receive each other's SIDs, as files may be missing.
 *
 * A router that redistributes a SID starts it afresh in the other instance, as an import, which has
 * a reach of its own.
 *
 * A new way for routes to travel is a leak in list_leaks(), and a case in border_cross(). */
#ifndef SRKIT_SID_PROPAGATION_H
#define SRKIT_SID_PROPAGATION_H

#include "base/number_set.h"
#include "sid/borders.h"

/* What a leak that depends on the prefix did with the one for which a reach was made. */
struct leak_decision {
    struct leak leak;
    enum route_type type;
    uint32_t tag_before, tag_after;
    enum filter_reason reason;
};

/* All but the prefix that decides how far a SID gets from one scope. */
struct reach_start {
    uint32_t tag;
    bool is_external;
    /* An IS-IS border that redistributes it, and so does not leak it; or NULL. */
    const struct instance *asbr;
};

struct sid_reach {
    size_t number;
    struct reach_start start;
    ARRAY(uint64_t) arrivals; /* in order: a scope's number << 32 | a tag that it has there */
    ARRAY(struct leak_decision) filters;
    const struct sid_reach *next; /* from the same scope */
};

struct filtered_prefix {
    struct prefix prefix;
    const struct sid_reach *reach;
};

/* A SID that a router redistributes into one level or area of another instance. */
struct import {
    /* As if that instance had the prefix, though `router` and `sids` are the SID's giver's. */
    struct local_prefix local;
    const struct instance *giver; /* the owner's, or that of the last policy that set an index */
    bool sets_index;              /* this one's policy did */
    const struct area_instance *into;
    const struct import *before; /* by which the SID came to the router; or NULL */
    struct redistributed_prefix route;
};

typedef VEC(struct leak) leak_vec;
typedef ARRAY(const struct import *) import_array;

struct propagation {
    struct arena arena;
    const struct topology *topology;
    struct scope_leaks {
        leak_vec out, in; /* between levels or areas */
        const struct sid_reach *reaches;
        VEC(struct filtered_prefix) filtered; /* by prefix: those whose reaches have filters */
    } * scopes;                               /* by flooding scope number */
    size_t reach_count;
    leak_vec redistributions;           /* between instances, by router */
    VEC(const struct import *) imports; /* by prefix */
    size_t *receiver_groups; /* by instance number: the same for those that receive the same */
    size_t receiver_group_count;
};

void propagation_build(struct propagation *propagation, const struct topology *topology);
void propagation_free(struct propagation *propagation);

/* Whether the receiver gets the SID that an instance gives to a prefix of its own. */
bool propagation_reaches(const struct propagation *propagation, const struct local_prefix *owned,
                         const struct instance *receiver);
/* Whether it gets what the circuit floods, and no border passes on: an adjacency SID. */
bool propagation_floods(const struct propagation *propagation, const struct circuit *circuit,
                        const struct instance *receiver);
/* Mappings flood the whole IGP, unless a failure cuts the server off. */
bool instance_accepts_mappings(const struct topology *topology, const struct instance *receiver,
                               const struct router *server);

/* The prefix's reach, or NULL if it has several. */
const struct sid_reach *propagation_only_reach(const struct propagation *propagation,
                                               const struct local_prefix *owned);

/* Where a SID that does not reach the receiver comes nearest to it. The reason is FILTER_NONE if
 * no links lead from the owner to the receiver. */
struct filtering propagation_find_filtering(const struct propagation *propagation,
                                            const struct local_prefix *owned,
                                            const struct instance *receiver);
/* What a border does with the SID. False if that does not come as far as the leak. */
bool propagation_ask_border(const struct propagation *propagation, const struct local_prefix *owned,
                            struct leak leak, struct filtering *filtering);

/* Those of `prefix` and of the prefixes after it. */
import_array propagation_imports_from(const struct propagation *propagation, struct prefix prefix);
/* Whether the receiver gets a SID for the prefix over links, from any owner or import. */
bool propagation_delivers(const struct propagation *propagation, struct prefix prefix,
                          const struct instance *receiver);

/* Whether a router takes the route of `a` before that of `b`, as its label table does. */
static inline bool instance_is_preferred(const struct instance *a, const struct instance *b)
{
    return a->distance != b->distance ? a->distance < b->distance : a->number < b->number;
}

/* The rest is shared by propagation.c, imports.c and receivers.c. */

void propagation_group_receivers(struct propagation *propagation);

/* Whether the prefix's SID starts out in one of its owner's levels or areas. */
bool local_prefix_starts_in(const struct topology *topology, const struct local_prefix *owned,
                            const struct area_instance *origin);

/* A loopback's prefix may be given one. */
static inline bool local_prefix_may_have_sid(const struct local_prefix *owned)
{
    return owned->instance && (owned->sids.count || owned->circuit->interface->is_loopback);
}

/* NULL unless local_prefix_may_have_sid(). */
const struct sid_reach *propagation_reach_from(const struct propagation *propagation,
                                               const struct local_prefix *owned,
                                               const struct flooding_scope *origin);
/* Prefixes must come in order. `marks`, by flooding scope number, is all 0 before and after. */
void propagation_add_reaches(struct propagation *propagation, const struct local_prefix *owned,
                             size_t *marks);
/* Follows all the owners of one prefix into other instances. `marks` is as for the reaches. */
void propagation_add_imports(struct propagation *propagation, local_prefix_array owners,
                             size_t *marks);

typedef ARRAY(const uint64_t) arrival_array;

/* One for each tag with which the SID floods the scope. */
arrival_array reach_arrivals(const struct sid_reach *reach, const struct flooding_scope *scope);
/* The type of the route that a border has in `from`, for a prefix of another router. */
enum route_type route_type_in(const struct area_instance *from,
                              const struct flooding_scope *origin);

typedef VEC(struct leaked_route) leaked_route_vec;

/* Appends the routes that a router may have for the SID in one of its levels or areas: one for each
 * tag. */
void propagation_list_routes(const struct propagation *propagation,
                             const struct local_prefix *owned, const struct area_instance *at,
                             leaked_route_vec *routes);

#endif
