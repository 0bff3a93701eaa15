/* The steps of lsdb_build(), in their order. */
#ifndef SRKIT_ROUTE_LSDB_BUILD_H
#define SRKIT_ROUTE_LSDB_BUILD_H

#include "route/lsdb.h"

/* Those with a SID or a mapping, those that borders are known to pass on, and the `others`. */
void lsdb_list_fecs(struct lsdb *lsdb, prefix_array others);
void lsdb_add_own_adverts(struct lsdb *lsdb);
void lsdb_list_mappings(struct lsdb *lsdb, size_t domain);
/* RFC 8661, 3.2.1: a mapping counts only where the prefix has no SID of its own. */
void destination_apply_mappings(struct destination *destination,
                                const struct domain_mappings *mappings);

/* How many prefixes the entry stands for. */
static inline uint64_t local_prefix_range(const struct local_prefix *local_prefix)
{
    return local_prefix->circuit ? 1 : local_prefix->sids.at[0]->range;
}

/* A prefix's own SID beats a mapping, and then the lowest index wins. */
static inline void keep_better_sid(struct advertised_sid *kept,
                                   const struct advertised_sid *offered)
{
    if (offered->source > kept->source ||
        (offered->source == kept->source && offered->index < kept->index))
        *kept = *offered;
}

#endif
