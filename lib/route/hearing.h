/* Claims follow a SID over every way of redistribution that it could take. Where there are several,
 * only the routes tell which of them routers do take. */
#ifndef SRKIT_ROUTE_HEARING_H
#define SRKIT_ROUTE_HEARING_H

#include "route/lsdb.h"

/* srgb_user_receives(), held to the databases, which must be prepared for the user's router. */
bool lsdb_receives(const struct lsdb *lsdb, const struct srgb_user *srgb_user,
                   const struct claim *claim);

#endif
