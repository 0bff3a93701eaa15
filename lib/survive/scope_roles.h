/* Which flooding scopes can be judged alone, whatever fails. */
#ifndef SRKIT_SURVIVE_SCOPE_ROLES_H
#define SRKIT_SURVIVE_SCOPE_ROLES_H

#include "route/routes.h"

/* A border's cost is an advert's metric, and a path through each of two areas. */
enum { MOST_PLAIN_OSPF_COST = OSPF_UNREACHABLE / 3 };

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

/* Whether nothing is redistributed into it or out of it, its borders are derived and not read from
 * a dump, and no path costs 0, or so much that a border would not pass it on. By flooding scope
 * number; the caller frees it. */
bool *plain_scopes_find(const struct claims *claims);

/* Whether all its routers route the family in the same topology. */
bool scope_has_one_topology(const struct flooding_scope *scope, enum family family);

#endif
