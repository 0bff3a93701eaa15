/* What borders are known to pass on goes into the databases as it stands. */
#ifndef SRKIT_ROUTE_READVERTISED_H
#define SRKIT_ROUTE_READVERTISED_H

#include "route/lsdb.h"

/* For lsdb_build(), before the scopes are indexed. */
void lsdb_add_readvertised(struct lsdb *lsdb);

/* A dump shows all that its borders pass on, but for the prefixes of files that are laid over it.
 */
bool border_is_derived_for(const struct topology *topology, const struct area_instance *border,
                           struct prefix prefix);

#endif
