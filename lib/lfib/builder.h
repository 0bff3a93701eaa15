/* Makes a router's entries for a range of labels: all of them, or just one. */
#ifndef SRKIT_LFIB_BUILDER_H
#define SRKIT_LFIB_BUILDER_H

#include "lfib/tables.h"

struct table_builder {
    struct tables *tables;
    const struct lsdb *lsdb;
    struct arena *arena;
    const struct router *router;
    struct interval labels;
    entry_vec *entries; /* in no order, and perhaps several for one label */
};

/* It empties `entries`. */
struct table_builder table_builder_start(struct tables *tables, const struct router *router,
                                         struct interval labels, entry_vec *entries);

/* The router's own label for the route's FEC; 0 if it has none. */
uint32_t route_in_label(const struct lsdb *lsdb, const struct route *route);
void builder_add_route(struct table_builder *builder, const struct route *route);
/* Those for other routers' global adjacency SIDs. */
void builder_add_remote_adjacencies(struct table_builder *builder, const struct instance *instance);
/* Its adjacency SIDs and local prefix SIDs. */
void builder_add_local_entries(struct table_builder *builder);
/* All that a router without known links can be said to hold, for any label. */
void builder_add_unlinked_entries(struct table_builder *builder);

/* `hops` has as many as the entry says. It is left out if none is left. */
void builder_add(struct table_builder *builder, struct label_entry *entry, struct hop *hops);
/* With one hop that has no neighbour. */
void builder_add_terminal(struct table_builder *builder, struct label_entry *entry,
                          enum action action);

#endif
