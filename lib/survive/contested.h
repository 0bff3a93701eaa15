/* The FECs whose label may mean something else on some router, today or after a failure. */
#ifndef SRKIT_SURVIVE_CONTESTED_H
#define SRKIT_SURVIVE_CONTESTED_H

#include "route/lsdb.h"

/* By FEC; the caller frees it. The databases must be prepared for all routers. */
bool *contested_fecs_find(const struct lsdb *lsdb);

#endif
