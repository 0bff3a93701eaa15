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
 * A new way for routes to travel is a crossing in list_crossings(), and a case in border_barrier().
 */
#ifndef SRKIT_SID_PROPAGATION_H
#define SRKIT_SID_PROPAGATION_H

#include "base/number_set.h"
#include "sid/borders.h"

/* What a crossing that filters did with the prefix for which a spread was made. */
struct filter_result {
    struct crossing crossing;
    enum route_type type;
    enum barrier barrier;
};

struct spread {
    size_t number;
    ARRAY(uint64_t) scopes; /* their numbers, in order */
    ARRAY(struct filter_result) filters;
    const struct spread *next; /* from the same scope */
};

typedef VEC(struct crossing) crossing_vec;

struct propagation {
    struct arena arena;
    const struct topology *topology;
    struct scope_crossings {
        crossing_vec out, in;
        const struct spread *spreads;
    } * scopes; /* by flooding scope number */
    size_t spread_count;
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

struct stop {
    enum barrier barrier; /* BARRIER_NONE if no links lead from the owner to the listener */
    struct crossing crossing;
};

/* Where a SID that does not reach the listener comes nearest to it. */
struct stop propagation_find_stop(const struct propagation *propagation,
                                  const struct local_prefix *owned,
                                  const struct instance *listener);

/* The rest is shared by propagation.c and spreads.c. */

/* Whether the prefix's SID starts out in one of its owner's levels or areas. */
bool local_prefix_starts_in(const struct topology *topology, const struct local_prefix *owned,
                            const struct area_instance *origin);
/* NULL unless the prefix has a SID, or is a loopback's and so may be given one. */
const struct spread *propagation_spread(const struct propagation *propagation,
                                        const struct flooding_scope *origin, struct prefix prefix);
bool spread_holds(const struct spread *spread, const struct flooding_scope *scope);
/* The type of the route that a border has in `from`, for a prefix of another router. */
enum route_type route_type_in(const struct area_instance *from,
                              const struct flooding_scope *origin);

#endif
