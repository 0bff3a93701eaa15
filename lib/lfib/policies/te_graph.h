/* One level or area as a dynamic path sees it: its routers, and the links between them with the
 * metric that the path is to minimise. A LAN is a link between each two of its routers. */
#ifndef SRKIT_LFIB_POLICIES_TE_GRAPH_H
#define SRKIT_LFIB_POLICIES_TE_GRAPH_H

#include "model/te.h"
#include "route/frontier.h"
#include "route/shortest_paths.h"
#include "topology/flex_topology.h"

struct te_edge {
    struct adjacency adjacency;
    uint32_t from, to; /* vertices of the flooding scope */
    uint32_t igp_metric;
    uint32_t metric; /* METRIC_NONE if it is pruned; the least possible if it is not known */
    enum link_verdict verdict;
    bool is_allowed; /* traffic of the path may cross it */
};

struct te_graph {
    struct arena arena;
    const struct area_instance *root;
    size_t vertex_count;
    VEC(struct te_edge) edges;
    size_t *first_edge; /* vertex v has those from first_edge[v] to first_edge[v + 1] */
    uint64_t *distances;
    frontier queue;
    VEC(uint32_t) pending;
};

/* Fills a zeroed graph, and allows every edge that is not pruned. */
void te_graph_build(struct te_graph *graph, const struct area_instance *root, enum family family,
                    const struct path_constraints *constraints);
void te_graph_free(struct te_graph *graph);

/* Allows only the edges of the best paths from the root to the nearest targets, and leaves only
 * those targets. False if there is no path. */
bool te_graph_allow_best(struct te_graph *graph, bool *is_target);
void te_graph_allow_unpruned(struct te_graph *graph);

/* Sets, for each vertex, whether the IGP's shortest paths to it from `from` exist and all keep to
 * allowed edges: whether its node SID can be the next segment. */
void te_graph_find_safe(struct te_graph *graph, uint32_t from, bool *is_safe);

#endif
