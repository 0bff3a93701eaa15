/* A network in which failures can be tried, one after the other, at the cost of what each changes.
 *
 * Each layer has computed only what a walk has asked of it. A failure goes up through them, and
 * each forgets what may rest on the layer below, and adds to the routers that may have changed:
 *
 *     topology -> shortest paths -> what borders pass on -> RIB and label tables -> walk
 *
 * What is forgotten is computed again by the same code as ever, and the journal takes all back. */
#ifndef SRKIT_FORWARD_SIMULATION_H
#define SRKIT_FORWARD_SIMULATION_H

#include "forward/walk.h"

/* One thread's own, as failures change it. It must not move. */
struct simulation {
    struct arena arena;
    struct topology topology;
    struct claims claims;
    struct lsdb lsdb;
    struct tables tables;
    struct flow flow;
    struct walk walk;
    struct router_set changed;
};

void simulation_init(struct simulation *simulation, const struct network *network);
void simulation_free(struct simulation *simulation);

/* Forgets all that was computed, and gives `walk` a new flow. */
void simulation_start(struct simulation *simulation, const struct flow *flow);
/* Comes once the walk is as wanted, and before the first failure. */
void simulation_watch(struct simulation *simulation);
/* Brings all but the walk up to date, and fills `changed` for walk_reconverge(). Unless it must
 * try, it does nothing and returns false if the failure is sure to leave all watched routes alone.
 */
bool simulation_fail(struct simulation *simulation, const struct failure *failure, bool must_try);
void simulation_restore(struct simulation *simulation);

#endif
