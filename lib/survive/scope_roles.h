/* Which flooding scopes can be judged alone, whatever fails. */
#ifndef SRKIT_SURVIVE_SCOPE_ROLES_H
#define SRKIT_SURVIVE_SCOPE_ROLES_H

#include "sid/claims.h"

enum scope_role {
    SCOPE_OPEN,
    /* No route leaves it for a scope that is not idle, and its paths are plain shortest paths. */
    SCOPE_CLOSED,
    /* It carries no traffic: it has no link, or is a level 2 that only repeats a closed level 1, as
     * where all routers are left to run both. */
    SCOPE_IDLE,
};

/* By flooding scope number; the caller frees it. */
enum scope_role *scope_roles_find(const struct claims *claims);

#endif
