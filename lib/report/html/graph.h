/* The network as the page draws it: a node for each router and LAN, and an edge for each wire,
 * however many levels or IGPs run over it. */
#ifndef SRKIT_REPORT_HTML_GRAPH_H
#define SRKIT_REPORT_HTML_GRAPH_H

#include "report/layout/layout.h"
#include "topology/topology.h"

enum {
    MOST_NODES_DRAWN = 2000,
    MOST_EDGES_DRAWN = 12000,
    /* Past those limits, only the surroundings of a few routers are drawn. */
    MOST_CENTRES = 30,
    MOST_NODES_AROUND = 400,
};

struct graph_edge {
    size_t from, to; /* nodes; only `to` can be a LAN */
    const struct subnet *subnet;
    const struct interface *near, *far; /* `far` is NULL at a LAN */
    const char *metrics;                /* such as "level-2 10/20"; NULL without an adjacency */
};

/* Start from a zeroed one. The routers are the first nodes, by their numbers. */
struct graph {
    struct arena arena;
    size_t node_count, router_count, drawn_router_count;
    size_t link_count;            /* in the whole network; a LAN is one */
    VEC(struct graph_edge) edges; /* those that are drawn, by their nodes */
    bool *is_drawn;               /* by node */
    struct point *points;         /* by node */
    enum layout_engine engine;
};

/* `centres` are the routers to draw first, if not all can be. */
void graph_build(struct graph *graph, const struct topology *topology, node_array centres,
                 struct point canvas);
void graph_free(struct graph *graph);

#endif
