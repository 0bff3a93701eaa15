/* The label tables of all routers, an entry at a time. Each is made from the RIB when it is asked
 * for. One thread only. */
#ifndef SRKIT_LFIB_TABLES_H
#define SRKIT_LFIB_TABLES_H

#include "lfib/entry.h"
#include "route/rib.h"
#include "sid/adjacency_labels.h"

/* It must not move. What it returns is valid until tables_forget(), or its journal's rollback. */
struct tables {
    const struct lsdb *lsdb;
    struct journal journal;
    struct path_cache paths;
    struct rib rib;
    size_t router_count;
    struct local_labels *locals; /* by router. Failures do not change them */
    entry_vec candidates;
    /* Whose adjacency SIDs have been looked up, and whether any at another router. */
    struct router_set adjacency_owners;
    bool has_remote_adjacency;
    /* These are in the journal. */
    entry_array *unlinked;                 /* by router */
    const struct policy_state ***policies; /* by router and policy; see policies/policies.h */
    uint8_t **ldp_bindings;                /* by FEC and router; see ldp_paths.h */
};

/* `direction` is that of its shortest paths: see path_cache.h. */
void tables_init(struct tables *tables, const struct lsdb *lsdb, enum direction direction);
/* Forgets all routes and entries. */
void tables_forget(struct tables *tables);
/* The same, but only if they have grown large. */
void tables_trim(struct tables *tables);
void tables_free(struct tables *tables);

static inline struct arena *tables_arena(struct tables *tables)
{
    return journal_arena(&tables->journal);
}

/* These give NULL if the router has no entry. */
const struct label_entry *tables_find_label(struct tables *tables, const struct router *router,
                                            uint32_t label);
/* Without binding SIDs, as their policies are resolved through the other entries. */
const struct label_entry *tables_find_igp_label(struct tables *tables, const struct router *router,
                                                uint32_t label);
/* Of several IGPs' entries for the prefix, that of the best route. */
const struct label_entry *tables_find_prefix(struct tables *tables, const struct router *router,
                                             struct prefix prefix, enum algorithm algorithm);
const struct label_entry *tables_find_fec(struct tables *tables, const struct router *router,
                                          uint32_t fec_id);
/* Of the prefix SIDs with that index, the one with the lowest label. */
const struct label_entry *tables_find_index(struct tables *tables, const struct router *router,
                                            uint64_t index);

const struct adjacency_labels *tables_adjacency_labels(struct tables *tables,
                                                       const struct router *router);
/* The router's binding SIDs: a label in the high half, and a policy's position in the low. */
const number_set *tables_binding_labels(struct tables *tables, const struct router *router);
/* Whether a label of the router's SRGB is one of its local labels, as it should not be. */
bool tables_label_is_taken(struct tables *tables, const struct router *router, uint32_t label);

/* Whether the failure takes an adjacency whose SID has been looked up. */
bool tables_lose_adjacency(const struct tables *tables, const struct failure *failure);
/* After a failure. `changed` has the routers whose routes may have changed, and gets those whose
 * entries may have for other reasons. */
void tables_reconverge(struct tables *tables, const struct failure *failure,
                       struct router_set *changed);

#endif
