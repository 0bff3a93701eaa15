/* A flooding scope as one flexible algorithm sees it (RFC 9350): the same vertices and edges, with
 * other metrics. What the algorithm prunes has METRIC_UNUSABLE.
 *
 *        red                 With "exclude red", and red only at A's end:
 *     A ----- B
 *      \     /               A to B   METRIC_UNUSABLE, so the path is A, C, B
 *       \   /                B to A   the link's metric: each direction is judged alone
 *         C
 */
#ifndef SRKIT_TOPOLOGY_FLEX_TOPOLOGY_H
#define SRKIT_TOPOLOGY_FLEX_TOPOLOGY_H

#include "base/journal.h"
#include "model/flex_algo.h"
#include "topology/adjacency.h"

/* RFC 9350, 5.3 and 11. */
enum participation {
    TAKES_PART,
    PARTICIPATION_NOT_CONFIGURED,
    PARTICIPATION_WITHOUT_SR,
    PARTICIPATION_WITHOUT_DEFINITION,
    PARTICIPATION_UNSUPPORTED, /* its platform cannot use the definition that won */
};

/* Something that decides an algorithm's paths, and that no file holds. */
struct unknown_input {
    const char *what; /* a clause, such as "it uses measured delays"; NULL if there is nothing */
    const struct router *router;
    struct place place;
};

struct flex_topology {
    enum algorithm algorithm;
    const struct flex_algo_definition *winner; /* NULL if none is advertised */
    enum participation *participation;         /* by vertex, but not for pseudonodes */
    struct edge *edges;                        /* as many as the flooding scope's */
    /* If there is one, the edges tell who may reach whom, but not by which path. */
    struct unknown_input unknown;
};

/* NULL unless the algorithm is flexible, and some router of the network configures it. */
const struct flex_topology *scope_flex_topology(const struct flooding_scope *scope,
                                                enum algorithm algorithm);
/* 0 for the algorithms that use the IGP's own paths; else from 1 to `flex_topologies.count`. */
size_t scope_algorithm_position(const struct flooding_scope *scope, enum algorithm algorithm);
/* A flexible algorithm must have a flex_topology. */
const struct edge *scope_edges(const struct flooding_scope *scope, enum algorithm algorithm);

/* Whether the loss of the end, or of its whole router, may change more than its own edges: the
 * definition, what is unknown, or other links' metrics. */
bool flex_topologies_rest_on(const struct link_end *end, bool loses_router);
/* Elects and prunes again, after such a failure. */
void flex_topologies_update(struct flooding_scope *scope, struct journal *journal);

/* Every router takes part in an algorithm that is not flexible. */
enum participation area_instance_participation(const struct area_instance *area_instance,
                                               enum algorithm algorithm);

static inline bool area_instance_takes_part(const struct area_instance *area_instance,
                                            enum algorithm algorithm)
{
    return !algorithm_is_flexible(algorithm) ||
           area_instance_participation(area_instance, algorithm) == TAKES_PART;
}

/* Why the area instance does not take part, such as "b does not take part in algorithm 128". */
const char *participation_text(struct arena *arena, const struct area_instance *area_instance,
                               enum algorithm algorithm);

/* What the definition makes of the way out of a link's end, whoever takes part. `metric` is set
 * only for a link that is kept, and means nothing if the definition uses the IGP's. */
enum link_verdict link_end_judge(const struct link_end *end,
                                 const struct flex_algo_definition *definition, uint32_t *metric);

/* METRIC_UNUSABLE if the algorithm cannot use the adjacency in that topology. */
static inline uint32_t adjacency_metric(struct adjacency adjacency, enum mt_id mt_id,
                                        enum algorithm algorithm)
{
    if (!adjacency.from->in_mt[mt_id] || !adjacency.to->in_mt[mt_id] ||
        !area_instance_takes_part(adjacency.to->area_instance, algorithm))
        return METRIC_UNUSABLE;
    if (!algorithm_is_flexible(algorithm))
        return adjacency.from->metric[mt_id];
    const struct edge *edges = scope_edges(adjacency.from->area_instance->scope, algorithm);
    return edges[adjacency.from->edge].metric[mt_id];
}

#endif
