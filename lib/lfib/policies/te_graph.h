/* One level or area as a dynamic path sees it: its routers, and the links between them with the
 * metric that the path is to minimise. A LAN is a link between each two of its routers. */
#ifndef SRKIT_LFIB_POLICIES_TE_GRAPH_H
#define SRKIT_LFIB_POLICIES_TE_GRAPH_H

#include "model/te.h"
#include "route/path_cache.h"

struct te_edge {
    struct adjacency adjacency;
    enum link_verdict verdict;
    bool is_allowed; /* traffic of the path may cross it */
};

struct te_graph {
    struct arena arena;
    const struct area_instance *root;
    struct path_cache *igp_paths;
    /* A pruned edge is unusable, and one whose metric is not known has the least possible. */
    struct igp_graph graph;
    VEC(struct edge) edges;
    VEC(struct te_edge) te_edges; /* one for each of those */
    bool *is_entered;             /* by vertex: an allowed edge leads to it */
    uint8_t **follows_igp;        /* by the vertices to and from; see te_graph_is_safe() */
};

/* Fills a zeroed graph. */
void te_graph_build(struct te_graph *graph, struct path_cache *igp_paths,
                    const struct area_instance *root, enum family family,
                    const struct path_constraints *constraints);
void te_graph_free(struct te_graph *graph);

static inline struct te_edge *te_edge_of(const struct te_graph *graph, const struct edge *edge)
{
    return &graph->te_edges.at[edge - graph->edges.at];
}

/* Allows only the edges of the best paths from the root to the nearest targets, and leaves only
 * those targets. False if there is no path. */
bool te_graph_allow_best(struct te_graph *graph, bool *is_target);
void te_graph_allow_unpruned(struct te_graph *graph);
/* Whether the IGP's shortest paths between the two exist and all keep to allowed edges: whether the
 * node SID of `to` can be the next segment. */
bool te_graph_is_safe(struct te_graph *graph, uint32_t from, uint32_t to);

#endif
