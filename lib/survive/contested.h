/* The FECs whose label may mean something else on some router, today or after a failure. */
#ifndef SRKIT_SURVIVE_CONTESTED_H
#define SRKIT_SURVIVE_CONTESTED_H

#include "route/lsdb.h"

enum contest {
    CONTEST_NONE,
    CONTEST_WINS, /* the tie-break, on every router that has an entry for it */
    CONTEST_MAY_LOSE,
};

/* By FEC; the caller frees it. The databases must be prepared for all routers. */
enum contest *contested_fecs_find(const struct lsdb *lsdb);

#endif
