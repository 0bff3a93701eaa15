/* Why a router's table has no label for a destination. */
#ifndef SRKIT_FORWARD_NO_LABEL_H
#define SRKIT_FORWARD_NO_LABEL_H

#include "lfib/tables.h"

/* A clause, such as "b sends no summaries into area 0.0.0.1". */
const char *no_label_explain(struct arena *arena, struct tables *tables,
                             const struct router *router, struct prefix prefix,
                             enum algorithm algorithm);
/* Whether it is a destination of SR to which none of the router's IGPs has a route. */
bool lacks_igp_route(struct tables *tables, const struct router *router, struct prefix prefix,
                     enum algorithm algorithm);

#endif
