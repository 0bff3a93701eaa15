/* The links as srkit sees them: a table, or a Graphviz picture. */
#ifndef SRKIT_REPORT_TOPOLOGY_H
#define SRKIT_REPORT_TOPOLOGY_H

#include "model/finding.h"
#include "report/table.h"
#include "topology/topology.h"

struct near_end {
    const struct subnet *subnet;
    const struct circuit *circuit;
    const struct link_end *end; /* NULL if there is no adjacency */
    bool shows_far_ends;        /* with the one or two others so marked, all of its link's */
};

extern const char *const topology_columns[];

/* What the table has rows for: the ends of links, and the circuits that look for neighbours and
 * have none. By router; the owner calls vec_free(). */
typedef VEC(struct near_end) near_end_vec;

/* `is_shown` is by router. */
near_end_vec topology_list_near_ends(const struct topology *topology, const bool *is_shown);
/* Makes the columns as wide as all the rows need, without making them all: a LAN has millions. */
void topology_make_room(const near_end_vec *ends, struct table *table);
/* A row for each of the router's adjacencies, and for each of its circuits that lacks one. */
void topology_add_rows(const near_end_vec *ends, const struct router *router, struct rows *rows);

/* The routers that are shown with their neighbours, their SIDs, and the findings against them. */
void topology_write_dot(const struct topology *topology, const struct findings *findings,
                        const bool *is_shown, struct buffer *out);

/* A circuit of another router on the subnet that `circuit` should have met, or NULL. */
const struct circuit *subnet_missed_neighbor(const struct subnet *subnet,
                                             const struct circuit *circuit);

#endif
