/* What becomes of one FEC's packets, from every router at once.
 *
 * trace_run() follows one packet, and explains each step. This takes the same steps, but keeps only
 * their fate, and so meets each router once however many packets cross it. The FEC's labels must
 * mean nothing else wherever they are sent; see contested.h. */
#ifndef SRKIT_SURVIVE_WALK_H
#define SRKIT_SURVIVE_WALK_H

#include "lfib/ldp_paths.h"
#include "lfib/lfib.h"

/* In order of gravity. The gravest of the equal-cost paths counts. */
enum fate { FATE_ARRIVES, FATE_UNKNOWN, FATE_LOST };

/* All that a router's neighbours can tell of it, and what becomes of its own traffic. */
struct outcome {
    unsigned label : 20; /* its SR label for the FEC; 0 if it has none */
    enum fate of_label : 2, of_ldp_label : 2, of_own_traffic : 2;
    bool gives_ldp_label : 1, is_owner : 1;
    bool has_more_labels : 1; /* in other instances, of which this tells nothing */
};

#define OUTCOME_WITHOUT_ROUTE                                                                      \
    ((struct outcome){                                                                             \
        .of_label = FATE_LOST, .of_ldp_label = FATE_LOST, .of_own_traffic = FATE_LOST})

/* Whether the neighbours are sure to see no difference. */
static inline bool outcome_is_unchanged(struct outcome a, struct outcome b)
{
    return a.label == b.label && a.of_label == b.of_label && a.of_ldp_label == b.of_ldp_label &&
           a.gives_ldp_label == b.gives_ldp_label && a.is_owner == b.is_owner &&
           !a.has_more_labels && !b.has_more_labels;
}

/* Replaces the routes with the instance's route to the FEC, if it has one. */
typedef void find_route_fn(void *context, const struct instance *instance, struct routes *routes);

struct walk_request {
    struct lsdb *lsdb;
    uint32_t fec_id;
    const struct router *sole_owner; /* or NULL */
    find_route_fn *find_route;
    void *context;
    /* By router; or NULL. If given, the packet is followed no further than the next router. */
    const struct outcome *settled;
};

/* A zeroed struct is ready, and can be started many times before walk_free(). */
struct walk {
    struct walk_request request;
    uint64_t round;
    struct router_visit *visits; /* by router */
    VEC(struct packet) packets;
    VEC(size_t) ways, path;
    struct lfib table; /* the hops of all routers met, and the entries of the last */
    struct ldp_paths ldp;
    ldp_hop_vec ldp_hops;
};

/* Forgets all that it has learnt. */
void walk_start(struct walk *walk, const struct walk_request *request);
struct outcome walk_from(struct walk *walk, const struct router *router);
void walk_free(struct walk *walk);

#endif
