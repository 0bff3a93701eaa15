/* Places the nodes of a graph on a canvas. The same graph always gets the same places. */
#ifndef SRKIT_REPORT_LAYOUT_LAYOUT_H
#define SRKIT_REPORT_LAYOUT_LAYOUT_H

#include "report/layout/neighbors.h"

struct point {
    double x, y;
};

enum layout_engine {
    LAYOUT_BUILT_IN,
    LAYOUT_GRAPHVIZ,
    LAYOUT_GRAPHVIZ_FAILED, /* and so the built-in one */
};

/* Fills in a point for each node, between (0, 0) and `canvas`. Time and memory grow with the square
 * of the nodes. */
enum layout_engine layout_compute(const struct neighbors *graph, struct point canvas,
                                  bool may_ask_graphviz, struct point *points);

/* The two engines, which give points at any scale. */

/* Places all nodes, unless it returns another engine than its own. */
enum layout_engine graphviz_place(const struct neighbors *graph, struct point *points);
/* Places the nodes of one connected component. */
void stress_place(const struct neighbors *graph, node_array component, struct point *points);

#endif
