/* Who hears a SID.
 *
 * A SID floods the scopes in which its owner advertises it, and goes on over every crossing that
 * has no barrier. The scopes that it reaches are its spread:
 *
 *   area 1 ---- b ---- area 0 ---- c ---- area 2, totally stubby
 *
 * A SID of area 1 has the spread {1, 0}, and one inside a range on b has {1}. SIDs of one scope
 * that pass the same filters share a spread, so the work grows with the areas and not with the
 * SIDs.
 *
 * Files may be missing. So routers that no links join are taken to hear each other, unless the
 * listener's level or area would keep out any SID from outside.
 *
 * A router that redistributes a SID starts it afresh in the other instance, as an import, which has
 * a spread of its own. A SID is never imported into a part that it has been through, so this ends.
 *
 * A new way for routes to travel is a crossing in list_crossings(), and a case in border_cross().
 */
#ifndef SRKIT_SID_PROPAGATION_H
#define SRKIT_SID_PROPAGATION_H

#include "base/number_set.h"
#include "sid/borders.h"

/* What a crossing that filters did with the prefix for which a spread was made. */
struct filter_result {
    struct crossing crossing;
    enum route_type type;
    uint32_t tag_before, tag_after;
    enum barrier barrier;
};

/* All but the prefix that decides how far a SID gets from one scope. */
struct spread_start {
    uint32_t tag;
    bool is_external;
    /* An IS-IS border that redistributes it, and so does not leak it; or NULL. */
    const struct instance *asbr;
};

struct spread {
    size_t number;
    struct spread_start start;
    ARRAY(uint64_t) arrivals; /* in order: a scope's number << 32 | a tag that it has there */
    ARRAY(struct filter_result) filters;
    const struct spread *next; /* from the same scope */
};

struct filtered_prefix {
    struct prefix prefix;
    const struct spread *spread;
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

typedef VEC(struct crossing) crossing_vec;
typedef ARRAY(const struct import *) import_array;

struct propagation {
    struct arena arena;
    const struct topology *topology;
    struct scope_crossings {
        crossing_vec out, in; /* between levels or areas */
        const struct spread *spreads;
        VEC(struct filtered_prefix) filtered; /* by prefix: those whose spreads have filters */
    } * scopes;                               /* by flooding scope number */
    size_t spread_count;
    crossing_vec redistributions;       /* between instances, by router */
    VEC(const struct import *) imports; /* by prefix */
    /* By instance number. A part is the instances that links join, named by the first of them. An
     * audience is those that hear the same. */
    size_t *parts, *audiences;
    size_t audience_count;
};

void propagation_build(struct propagation *propagation, const struct topology *topology);
void propagation_free(struct propagation *propagation);

/* Whether the listener hears the SID that an instance gives to a prefix of its own. */
bool propagation_reaches(const struct propagation *propagation, const struct local_prefix *owned,
                         const struct instance *listener);
/* Whether it hears what the circuit floods, and no border passes on: an adjacency SID. */
bool propagation_floods(const struct propagation *propagation, const struct circuit *circuit,
                        const struct instance *listener);
/* Mappings flood the whole IGP, unless a failure cuts the server off. */
bool instance_hears_mappings(const struct topology *topology, const struct instance *listener,
                             const struct router *server);

/* The prefix's spread, or NULL if it has several. */
const struct spread *propagation_only_spread(const struct propagation *propagation,
                                             const struct local_prefix *owned);

/* Where a SID that does not reach the listener comes nearest to it. The barrier is BARRIER_NONE if
 * no links lead from the owner to the listener. */
struct stop propagation_find_stop(const struct propagation *propagation,
                                  const struct local_prefix *owned,
                                  const struct instance *listener);
/* What a border does with the SID. False if that does not come as far as the crossing. */
bool propagation_ask_border(const struct propagation *propagation, const struct local_prefix *owned,
                            struct crossing crossing, struct stop *stop);

static inline bool propagation_joins(const struct propagation *propagation,
                                     const struct instance *a, const struct instance *b)
{
    return propagation->parts[a->number] == propagation->parts[b->number];
}

/* Those of `prefix` and of the prefixes after it. */
import_array propagation_imports_from(const struct propagation *propagation, struct prefix prefix);
/* Whether the listener hears a SID for the prefix over links, from any owner or import. */
bool propagation_delivers(const struct propagation *propagation, struct prefix prefix,
                          const struct instance *listener);

/* Whether a router takes the route of `a` before that of `b`, as its label table does. */
static inline bool instance_is_preferred(const struct instance *a, const struct instance *b)
{
    return a->distance != b->distance ? a->distance < b->distance : a->number < b->number;
}

/* The rest is shared by propagation.c, spreads.c, imports.c and audiences.c. */

void propagation_find_audiences(struct propagation *propagation);

/* Whether the prefix's SID starts out in one of its owner's levels or areas. */
bool local_prefix_starts_in(const struct topology *topology, const struct local_prefix *owned,
                            const struct area_instance *origin);

/* A loopback's prefix may be given one. */
static inline bool local_prefix_may_have_sid(const struct local_prefix *owned)
{
    return owned->instance && (owned->sids.count || owned->circuit->interface->is_loopback);
}

/* NULL unless local_prefix_may_have_sid(). */
const struct spread *propagation_spread(const struct propagation *propagation,
                                        const struct local_prefix *owned,
                                        const struct flooding_scope *origin);
/* Prefixes must come in order. `marks`, by flooding scope number, is all 0 before and after. */
void propagation_add_spreads(struct propagation *propagation, const struct local_prefix *owned,
                             size_t *marks);
/* Follows all the owners of one prefix into other instances. `marks` is as for the spreads. */
void propagation_add_imports(struct propagation *propagation, local_prefix_array owners,
                             size_t *marks);

typedef ARRAY(const uint64_t) arrival_array;

/* One for each tag with which the SID floods the scope. */
arrival_array spread_arrivals(const struct spread *spread, const struct flooding_scope *scope);
/* The type of the route that a border has in `from`, for a prefix of another router. */
enum route_type route_type_in(const struct area_instance *from,
                              const struct flooding_scope *origin);

typedef VEC(struct crossing_route) crossing_route_vec;

/* Appends the routes that a router may have for the SID in one of its levels or areas: one for each
 * tag. */
void propagation_list_routes(const struct propagation *propagation,
                             const struct local_prefix *owned, const struct area_instance *at,
                             crossing_route_vec *routes);

#endif
