/* METHOD_REBUILD and METHOD_TRACE: label paths in databases that were built for one failure, or for
 * none. */
#ifndef SRKIT_SURVIVE_REBUILT_PATHS_H
#define SRKIT_SURVIVE_REBUILT_PATHS_H

#include "lfib/tables.h"
#include "survive/targets.h"

struct rebuilt_paths {
    struct lsdb *lsdb; /* prepared for all routers */
    struct distance_reader reader;
    struct walk walk;
    struct tables tables;
    struct routes routes;
    struct default_route *default_routes; /* by router and family; NULL until one is needed */
};

/* `store` is for that lsdb's topology. It must not move. */
void rebuilt_paths_init(struct rebuilt_paths *paths, struct lsdb *lsdb,
                        struct distance_store *store);
void rebuilt_paths_free(struct rebuilt_paths *paths);

/* The instance's route to the FEC, or NULL. Valid until the next call. */
const struct route *rebuilt_paths_route(struct rebuilt_paths *paths,
                                        const struct instance *instance, uint32_t fec_id);
/* After this, walk_from() on `walk` tells the target's outcomes. */
void rebuilt_paths_start_walk(struct rebuilt_paths *paths, const struct target *target);
/* The fate of the router's own traffic, by trace_run(). `met`, unless it is NULL, gets the numbers
 * of the routers on its way. */
enum fate rebuilt_paths_trace(struct rebuilt_paths *paths, const struct target *target,
                              const struct router *router, number_set *met);
/* Whether the router has no route to the prefix, nor a default route to a router that has. */
bool rebuilt_paths_are_cut_off(struct rebuilt_paths *paths, const struct target *target,
                               const struct router *router);

#endif
