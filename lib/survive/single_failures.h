/* Every link, router and SRLG of a network, as a failure to try. A LAN counts as a link for each of
 * its interfaces, and as one more for the whole. */
#ifndef SRKIT_SURVIVE_SINGLE_FAILURES_H
#define SRKIT_SURVIVE_SINGLE_FAILURES_H

#include "survive/survive.h"

/* An edge that a failure takes away. The edge back is always taken too. */
struct cut {
    uint32_t scope, from, edge;
};

typedef ARRAY(struct cut) cut_array;

/* Not for a pseudonode. */
static inline const struct router *scope_router_at(const struct flooding_scope *scope,
                                                   uint32_t vertex)
{
    return scope->area_instances.at[vertex]->instance->router;
}

struct single_failure {
    const char *name;
    enum failure_kind kind;
    failure_array ports;
    const struct router *router; /* if it is one's */
    cut_array cuts;              /* by flooding scope and edge, without repeats */
    bool is_one_place;   /* in each flooding scope, the cuts are those of one vertex or one link */
    bool hides_mappings; /* see single_failure_note_mappings() */
    /* See partitions.h: */
    bool keeps_scopes_whole[MT_COUNT]; /* but for those that it strands */
    ARRAY(const struct router *) stranded;
};

typedef VEC(struct single_failure) single_failure_vec;

/* All that they point to goes into `arena`. The caller frees the vector. */
single_failure_vec single_failures_list(const struct topology *topology, struct arena *arena);

/* Notes whether it may keep a router from hearing a mapping server. */
void single_failure_note_mappings(struct single_failure *failure, const struct topology *topology);

#endif
