/* Computes a dynamic path (RFC 9256, 5.2), which leaves the method open. This one prunes the links
 * that fail the constraints, finds the paths of the lowest metric, and takes the fewest segments
 * such that every equal-cost branch of each keeps to those paths.
 *
 *      B        IGP metric, delay:   A-B, B-D  10, 50
 *    / | \                           A-C, C-D  20, 10
 *   A  |  D                          B-C       15, none
 *    \ | /
 *      C        The lowest delay from A to D is by C. D's node SID would go by B, so the segments
 *               are node C, node D. With B-C at 10, the IGP reaches C through B as well, and D
 *               from C likewise, so both segments must be adjacencies.
 */
#include "base/text.h"
#include "lfib/policies/resolver.h"
#include "lfib/policies/te_graph.h"

/* The best way so far to end a segment at a vertex. */
struct arrival {
    size_t segments, adjacencies;
    uint32_t from;
    const struct te_edge *edge; /* NULL for a node SID */
};

struct segment_search {
    struct resolver *resolver;
    const struct dynamic_path *dynamic;
    struct te_graph graph;
    /* By vertex: */
    bool *is_target;
    const struct label_entry **node_sids; /* the headend's entries */
    struct arrival *arrivals;
};

#define NOT_REACHED SIZE_MAX

/* The headend's entry for the FEC, if the advert makes that a node SID for the path. */
static const struct label_entry *entry_of_node_sid(const struct segment_search *search,
                                                   const struct area_instance *owner,
                                                   uint32_t fec_id)
{
    const struct resolver *resolver = search->resolver;
    const struct fec *fec = &resolver->tables->lsdb->fecs.at[fec_id];
    if (fec->algorithm != search->dynamic->algorithm ||
        fec->prefix.family != resolver->policy->endpoint.family)
        return NULL;
    const struct destination *destination =
        lsdb_find_destination(resolver->tables->lsdb, owner->scope, fec_id);
    const struct advert *advert = destination ? destination_advert_of(destination, owner) : NULL;
    if (!advert || !advert->is_node || !advert->is_attached || advert->sid.source != SID_ADVERTISED)
        return NULL;
    const struct label_entry *entry = resolver_find_label(
        resolver, out_label_of_index(search->graph.root, advert->sid.index).label);
    return entry && entry->algorithm == fec->algorithm && prefix_equal(entry->prefix, fec->prefix)
               ? entry
               : NULL;
}

/* The endpoint's own if it is one, or else the first. NULL if the router has none. */
static const struct label_entry *node_sid_of(struct segment_search *search, uint32_t vertex)
{
    const struct lsdb *lsdb = search->resolver->tables->lsdb;
    const struct area_instance *owner = search->graph.root->scope->area_instances.at[vertex];
    const struct label_entry **best = &search->node_sids[vertex];
    number_range owned =
        *best ? (number_range){0} : lsdb_prefixes_of(lsdb, owner->instance->router);
    FOR_EACH_IN(uint64_t, first, owned) {
        FOR_EACH_FEC_OF_PREFIX(fec_id, lsdb, (uint32_t)*first) {
            const struct label_entry *entry = entry_of_node_sid(search, owner, fec_id);
            if (entry &&
                (!*best || prefix_equal(entry->prefix, search->resolver->policy->endpoint)))
                *best = entry;
        }
    }
    return *best;
}

static void offer(struct segment_search *search, uint32_t from, uint32_t to,
                  const struct te_edge *edge)
{
    const struct arrival *before = &search->arrivals[from];
    struct arrival *known = &search->arrivals[to],
                   arrival = {before->segments + 1, before->adjacencies + (edge != NULL), from,
                              edge};
    if (arrival.segments < known->segments ||
        (arrival.segments == known->segments && arrival.adjacencies < known->adjacencies))
        *known = arrival;
}

static void offer_segments_from(struct segment_search *search, uint32_t from)
{
    struct te_graph *graph = &search->graph;
    for (uint32_t to = 0; to < graph->root->scope->area_instances.count; to++)
        if (te_graph_is_safe(graph, from, to) && node_sid_of(search, to))
            offer(search, from, to, NULL);
    FOR_EACH_EDGE(edge, graph->graph, from)
        if (te_edge_of(graph, edge)->is_allowed)
            offer(search, from, edge->to, te_edge_of(graph, edge));
}

/* Breadth first. Returns the target that is reached, or NO_VERTEX if that takes over `most`. */
static uint32_t find_fewest_segments(struct segment_search *search, size_t most)
{
    size_t count = search->graph.root->scope->area_instances.count;
    for (size_t i = 0; i < count; i++)
        search->arrivals[i].segments = NOT_REACHED;
    search->arrivals[search->graph.root->vertex] = (struct arrival){0};
    for (size_t segments = 0; segments < most; segments++) {
        for (uint32_t i = 0; i < count; i++)
            if (search->arrivals[i].segments == segments)
                offer_segments_from(search, i);
        for (uint32_t i = 0; i < count; i++)
            if (search->is_target[i] && search->arrivals[i].segments != NOT_REACHED)
                return i;
    }
    return NO_VERTEX;
}

static bool add_segments_to(struct segment_search *search, uint32_t vertex)
{
    const struct arrival *arrival = &search->arrivals[vertex];
    if (!arrival->segments)
        return true;
    if (!add_segments_to(search, arrival->from))
        return false;
    return arrival->edge ? resolver_add_adjacency(search->resolver, arrival->edge->adjacency)
                         : resolver_add_prefix(search->resolver, search->node_sids[vertex]);
}

static bool rests_on_known_links(struct segment_search *search)
{
    for (size_t i = 0; i < search->graph.te_edges.count; i++) {
        const struct te_edge *edge = &search->graph.te_edges.at[i];
        if (edge->is_allowed && link_verdict_is_unknown(edge->verdict))
            return resolver_fail(search->resolver, PATH_UNKNOWN, "%s %s",
                                 adjacency_fec(tables_arena(search->resolver->tables),
                                               edge->adjacency.from->circuit),
                                 link_verdict_text(edge->verdict));
    }
    return true;
}

/* Where the best path takes too many segments, headends differ in which other they settle for. */
static void refuse_length(struct segment_search *search, size_t most)
{
    te_graph_allow_unpruned(&search->graph);
    if (find_fewest_segments(search, most) == NO_VERTEX)
        resolver_fail(search->resolver, PATH_INVALID,
                      "no path meets the constraints in %zu segment%s", most, text_plural(most));
    else
        resolver_fail(search->resolver, PATH_UNKNOWN,
                      "the best path takes over %zu segment%s, and the headend's choice of another "
                      "is not simulated",
                      most, text_plural(most));
}

static void encode(struct segment_search *search)
{
    size_t most = search->dynamic->max_segments;
    most = most && most < STACK_MAX_DEPTH ? most : STACK_MAX_DEPTH;
    uint32_t target = find_fewest_segments(search, most);
    if (target == NO_VERTEX)
        refuse_length(search, most);
    else
        add_segments_to(search, target);
}

/* In the order of how much they tell. */
enum area_outcome { AREA_LACKS_ENDPOINT, AREA_HAS_NO_PATH, AREA_HAS_PATH };

static enum area_outcome search_area(struct resolver *resolver, const struct dynamic_path *dynamic,
                                     const struct area_instance *root)
{
    struct segment_search search = {resolver, .dynamic = dynamic};
    struct arena *arena = &search.graph.arena;
    size_t count = root->scope->area_instances.count;
    enum area_outcome outcome = AREA_LACKS_ENDPOINT;
    search.is_target = arena_alloc(arena, count, sizeof(bool));
    for (size_t i = 0; i < count; i++) {
        search.is_target[i] = sr_policy_ends_at(
            resolver->policy, root->scope->area_instances.at[i]->instance->router);
        outcome = search.is_target[i] ? AREA_HAS_NO_PATH : outcome;
    }
    if (outcome == AREA_HAS_NO_PATH) {
        te_graph_build(&search.graph, resolver->tables->rib.paths, root,
                       resolver->policy->endpoint.family, &dynamic->constraints);
        outcome = te_graph_allow_best(&search.graph, search.is_target) ? AREA_HAS_PATH : outcome;
    }
    if (outcome == AREA_HAS_PATH && rests_on_known_links(&search)) {
        search.node_sids = arena_alloc(arena, count, sizeof(void *));
        search.arrivals = arena_alloc(arena, count, sizeof *search.arrivals);
        encode(&search);
    }
    te_graph_free(&search.graph);
    return outcome;
}

/* Whether the constraints say more than which metric counts. */
static bool restricts_links(const struct path_constraints *constraints)
{
    return !path_constraints_equal(
        constraints, &(struct path_constraints){.metric_type = constraints->metric_type});
}

/* Whether the IGP's own shortest paths meet them. */
static bool follows_igp(const struct path_constraints *constraints)
{
    return constraints->metric_type == METRIC_TYPE_IGP && !restricts_links(constraints);
}

/* The endpoint's own SID is the whole path, if that is to follow a flexible algorithm, or the IGP
 * into another area. */
static void take_endpoint_sid(struct resolver *resolver, const struct dynamic_path *dynamic)
{
    struct prefix endpoint = resolver->policy->endpoint;
    const struct label_entry *entry = resolver_find_prefix(resolver, endpoint, dynamic->algorithm);
    bool is_flexible = algorithm_is_flexible(dynamic->algorithm);
    if (!entry)
        resolver_fail(resolver, PATH_INVALID, "%sthe headend has no label for %s%s",
                      is_flexible ? "" : "the endpoint is in none of its areas, and ",
                      prefix_text(endpoint).text, algorithm_suffix(dynamic->algorithm).text);
    else if (is_flexible && restricts_links(&dynamic->constraints))
        resolver_fail(resolver, PATH_UNKNOWN,
                      "constraints on top of a flexible algorithm are not simulated");
    else if (!is_flexible && !follows_igp(&dynamic->constraints))
        resolver_fail(resolver, PATH_UNKNOWN,
                      "a path that is computed across levels or areas is not simulated");
    else
        resolver_add_prefix(resolver, entry);
}

static void search_areas(struct resolver *resolver, const struct dynamic_path *dynamic)
{
    area_instance_list areas = resolver_list_areas(resolver);
    enum area_outcome best = AREA_LACKS_ENDPOINT;
    for (size_t i = 0; best != AREA_HAS_PATH && i < areas.count; i++) {
        enum area_outcome outcome = search_area(resolver, dynamic, areas.at[i]);
        best = MAX(best, outcome);
    }
    vec_free(&areas);
    if (best == AREA_LACKS_ENDPOINT)
        take_endpoint_sid(resolver, dynamic);
    else if (best == AREA_HAS_NO_PATH)
        resolver_fail(resolver, PATH_INVALID, "no path to the endpoint %s",
                      follows_igp(&dynamic->constraints) ? "has SR on every router"
                                                         : "meets the constraints");
}

void resolve_dynamic_path(struct resolver *resolver, const struct dynamic_path *dynamic)
{
    if (!sr_policy_names_endpoint(resolver->policy))
        resolver_fail(resolver, PATH_INVALID, "a dynamic path needs an endpoint");
    else if (sr_policy_ends_at(resolver->policy, resolver->headend))
        resolver_fail(resolver, PATH_INVALID, "the endpoint is the headend itself");
    else if (dynamic->constraints.not_simulated)
        resolver_fail(resolver, PATH_UNKNOWN, "the constraint '%s' is not simulated",
                      dynamic->constraints.not_simulated);
    else if (algorithm_is_flexible(dynamic->algorithm))
        take_endpoint_sid(resolver, dynamic);
    else
        search_areas(resolver, dynamic);
}
