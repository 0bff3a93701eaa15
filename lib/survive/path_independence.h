/* A shortcut: where a FEC's packets would arrive by any path, a failure that leaves every router
 * its kind of route can only move them, and need not be tried.
 *
 *     a --- b --- d      All run SR. Whichever neighbour a router chose, the label would go on from
 *     |           |      there. Without b-d, all still reach d, so nothing is lost, however they
 *     +---- c ----+      route. If c ran no SR, a would fail that test, and b-d would be tried.
 *
 * The proof has three parts:
 *
 * 1. Each packet that arrives is stepped again, as if every adjacency were a next hop. Each of
 *    those steps must lead to a packet that arrives.
 * 2. Other costs must change nothing but next hops. So all adverts in a flooding scope are
 *    alike, no router chooses among levels or areas by cost, and no cost nears a limit.
 * 3. There must be no loop. In one flooding scope, each hop lowers the cost. Between them, packets
 *    must go one way only.
 *
 * Then routes rest only on which advertisers a router can reach, and the failure must leave one of
 * each kind in every partition. A flooding scope that only receives the prefix is judged alone.
 *
 * Packets that fail part 1 are exceptions. Where those are the only flaw, the failure is tried, but
 * the walk need not step again from the others unless a neighbour's packet is lost. */
#ifndef SRKIT_SURVIVE_PATH_INDEPENDENCE_H
#define SRKIT_SURVIVE_PATH_INDEPENDENCE_H

#include "survive/single_failures.h"

struct path_independence {
    struct simulation *simulation;
    /* No path is longer: by the IGPs' metrics, and by any algorithm's. */
    uint64_t longest_igp_path, longest_path;
    struct scope_proof *scopes; /* by number */
    /* The rest is for the simulation's flow. */
    destination_list destinations; /* by flooding scope */
    bool holds_everywhere, has_exceptions, holds_but_for_exceptions;
    adjacency_vec adjacencies;
    VEC(uint32_t) node_scopes; /* by node: the flooding scope that its steps go through */
    VEC(struct possible_step) steps;
};

void path_independence_init(struct path_independence *proof, struct simulation *simulation);
/* After the walk of a flow that needs a label. It may add nodes to that. */
void path_independence_find(struct path_independence *proof);
/* Whether the failure is sure to lose the pairs of the routers that it cuts off, and no others. */
bool path_independence_spares(const struct path_independence *proof,
                              const struct single_failure *single);
/* Whether the walk may rely on the possible steps that it has been given. */
bool path_independence_bounds_steps(const struct path_independence *proof,
                                    const struct single_failure *single);
/* Whether it is sure to leave all other routers their routes, if not their labels. */
bool failure_keeps_routes(const struct path_independence *proof,
                          const struct single_failure *single);
void path_independence_free(struct path_independence *proof);

#endif
