/* The links as srkit sees them: a table, or a Graphviz picture. */
#ifndef SRKIT_REPORT_TOPOLOGY_H
#define SRKIT_REPORT_TOPOLOGY_H

#include "model/finding.h"
#include "report/table.h"
#include "topology/topology.h"

extern const char *const topology_columns[];

/* `is_shown` is by router. A row for each adjacency in each direction, and one for each interface
 * that looks for neighbours and has none. */
void topology_add_rows(const struct topology *topology, const bool *is_shown, struct rows *rows);

/* The routers that are shown with their neighbours, their SIDs, and the findings against them. */
void topology_write_dot(const struct topology *topology, const struct findings *findings,
                        const bool *is_shown, struct buffer *out);

/* A circuit of another router on the subnet that `circuit` should have met, or NULL. */
const struct circuit *subnet_missed_neighbor(const struct subnet *subnet,
                                             const struct circuit *circuit);

#endif
