#include "route/no_route.h"

#include "route/redistribute.h"
#include "topology/flex_topology.h"

/* Walks out from a vertex that the tree lacks, over all links, to the first that it has. Returns
 * the edge that leads there. */
static const struct edge *find_last_edge(struct arena *arena, const struct shortest_paths *tree,
                                         uint32_t start)
{
    uint32_t vertex_count = tree->graph.scope->vertex_count;
    bool *is_queued = arena_alloc(arena, vertex_count, sizeof *is_queued);
    uint32_t *queue = arena_alloc(arena, vertex_count, sizeof *queue);
    queue[0] = start;
    is_queued[start] = true;
    for (size_t next = 0, count = 1; next < count; next++) {
        FOR_EACH_EDGE(edge, tree->graph, queue[next]) {
            if (tree->distances[edge->to] != UNREACHABLE)
                return edge;
            if (!is_queued[edge->to])
                queue[count++] = edge->to;
            is_queued[edge->to] = true;
        }
    }
    return NULL;
}

static struct no_route obstacle_at(struct arena *arena, const struct topology *topology,
                                   const struct link_end *end, const struct shortest_paths *tree,
                                   bool is_outward)
{
    const struct flex_topology *flex =
        scope_flex_topology(tree->graph.scope, tree->graph.algorithm);
    enum link_verdict verdict =
        flex ? link_end_judge(end, flex->winner, &(uint32_t){0}) : LINK_KEPT;
    enum mt_id mt_id = tree->graph.mt_id;
    const struct router *router = end->circuit->instance->router;
    const char *interface = end->circuit->interface->name, *text = NULL;
    if (end->area_instance->is_down)
        text = arena_printf(arena, "%s has failed", router->name);
    else if (topology_has_failed(topology, router, end->circuit->interface))
        text = arena_printf(arena, "%s:%s has failed", router->name, interface);
    else if (!end->in_mt[mt_id])
        text = arena_printf(arena, "%s:%s is not in the %s topology", router->name, interface,
                            mt_id == MT_IPV6 ? "IPv6" : "standard");
    else if (!area_instance_takes_part(end->area_instance, tree->graph.algorithm))
        text = participation_text(arena, end->area_instance, tree->graph.algorithm);
    else if (is_outward && verdict != LINK_KEPT && !link_verdict_is_unknown(verdict))
        text = arena_printf(arena, "%s:%s %s", router->name, interface, link_verdict_text(verdict));
    else if (is_outward && end->metric[mt_id] == METRIC_UNUSABLE)
        text = arena_printf(arena, "%s:%s has the maximum metric", router->name, interface);
    return (struct no_route){text, router, end->circuit->place};
}

/* `edge` leads to as far as the tree goes. */
static struct no_route describe_edge(struct arena *arena, const struct topology *topology,
                                     const struct shortest_paths *tree, const struct edge *edge)
{
    uint32_t last = edge->to;
    const struct flooding_scope *scope = tree->graph.scope;
    const struct link *link = edge->end->link;
    if (!shortest_paths_may_cross(tree, last)) {
        const struct instance *instance = scope->area_instances.at[last]->instance;
        return (struct no_route){arena_printf(arena, "%s is overloaded", instance->router->name),
                                 instance->router, instance->place};
    }
    for (size_t i = 0; i < link->ends.count; i++) {
        const struct link_end *end = &link->ends.at[i];
        bool is_outward = end->area_instance->vertex == last;
        struct no_route obstacle = obstacle_at(arena, topology, end, tree, is_outward);
        if (obstacle.text && (is_outward || end == edge->end))
            return obstacle;
    }
    return (struct no_route){"the path is longer than the IGP allows",
                             edge->end->circuit->instance->router, edge->end->circuit->place};
}

struct no_route no_route_between(struct arena *arena, const struct topology *topology,
                                 const struct area_instance *from, const struct area_instance *to,
                                 enum family family)
{
    return no_route_in_algorithm(arena, topology, from, to, family, ALGORITHM_SPF);
}

struct no_route no_route_in_algorithm(struct arena *arena, const struct topology *topology,
                                      const struct area_instance *from,
                                      const struct area_instance *to, enum family family,
                                      enum algorithm algorithm)
{
    struct arena scratch = {0};
    struct no_route obstacle = {0};
    enum mt_id mt_id = area_instance_mt_id(from, family);

    if (mt_id != area_instance_mt_id(to, family)) {
        const struct instance *single = (mt_id == MT_IPV6 ? to : from)->instance;
        return (struct no_route){
            arena_printf(arena, "%s does not run multi-topology, and %s does", single->router->name,
                         (mt_id == MT_IPV6 ? from : to)->instance->router->name),
            single->router, single->place};
    }
    struct shortest_paths tree = shortest_paths_find(
        &scratch, igp_graph_of(from->scope, mt_id, algorithm), FROM_VERTEX, from->vertex);
    const struct edge *edge = tree.distances[to->vertex] == UNREACHABLE
                                  ? find_last_edge(&scratch, &tree, to->vertex)
                                  : NULL;
    if (edge)
        obstacle = describe_edge(arena, topology, &tree, edge);
    arena_free(&scratch);
    return obstacle;
}

/* To be joined to the instance counts most, then to be up, and then to have a SID. */
static unsigned rank_owner(const struct lsdb *lsdb, const struct instance *instance,
                           const struct local_prefix *owned)
{
    return 4U * topology_joins(lsdb->topology, owned->instance, instance) +
           2U * topology_owns(lsdb->topology, owned->router, owned->prefix) +
           (owned->sids.count > 0);
}

/* Of those who advertise the prefix in an IGP, the one from whom the instance should have it. */
static const struct local_prefix *find_owner(const struct lsdb *lsdb,
                                             const struct instance *instance, struct prefix prefix)
{
    local_prefix_array owners = topology_owners_of(lsdb->topology, prefix);
    const struct local_prefix *best = NULL;
    FOR_EACH_IN(struct local_prefix, owned, owners)
        if (owned->instance &&
            (!best || rank_owner(lsdb, instance, owned) > rank_owner(lsdb, instance, best)))
            best = owned;
    return best;
}

static const char *explain_filtering(struct arena *arena, const struct propagation *propagation,
                                     const struct local_prefix *owned,
                                     const struct instance *instance)
{
    if (propagation_reaches(propagation, owned, instance))
        return NULL;
    struct filtering filtering = propagation_find_filtering(propagation, owned, instance);
    return filtering.reason ? filtering_text(arena, filtering, owned->prefix) : NULL;
}

/* Why a SID that starts in the instance's part, at an owner or by redistribution, does not reach
 * it. */
static const char *explain_in_part(struct arena *arena, const struct lsdb *lsdb,
                                   const struct instance *instance, struct prefix prefix)
{
    const struct propagation *propagation = &lsdb->claims->propagation;
    const struct local_prefix *owned = find_owner(lsdb, instance, prefix);
    import_array imports = propagation_imports_from(propagation, prefix);
    if (topology_joins(propagation->topology, owned->instance, instance))
        return explain_filtering(arena, propagation, owned, instance);
    for (size_t i = 0; i < imports.count && prefix_equal(imports.at[i]->local.prefix, prefix); i++)
        if (topology_joins(propagation->topology, imports.at[i]->local.instance, instance) &&
            !propagation_delivers(propagation, prefix, instance))
            return explain_filtering(arena, propagation, &imports.at[i]->local, instance);
    return NULL;
}

static const char *explain_refusal(struct arena *arena, const struct lsdb *lsdb, struct leak leak,
                                   struct prefix prefix)
{
    struct route_query query = {lsdb, lsdb->cache->paths, .arena = arena};
    offer_vec offers = {0};
    const char *text = NULL;
    uint32_t first;
    if (!lsdb_find_fec(lsdb, prefix, ALGORITHM_SPF, &first))
        return NULL;
    FOR_EACH_FEC_OF_PREFIX(fec_id, lsdb, first) {
        query.fec_id = fec_id;
        offers_list(lsdb, routes_choose(&query, leak.into->instance->router), &offers);
    }
    offers_sort(&offers);
    FOR_EACH_IN(struct offer, offer, offers)
        if (!text && offer->leak.into == leak.into && filter_drops_sid(offer->result.reason))
            text = filtering_text(arena, offer_filtering(offer), prefix);
    vec_free(&offers);
    return text;
}

/* Breadth first, from the instance towards the owner, over the routers that redistribute. */
static const char *explain_not_redistributed(struct arena *arena, const struct lsdb *lsdb,
                                             const struct instance *instance, struct prefix prefix)
{
    const struct propagation *propagation = &lsdb->claims->propagation;
    bool *is_queued = xcalloc(propagation->redistributions.count, sizeof *is_queued);
    VEC(const struct instance *) queue = {0};
    const char *text = NULL;
    vec_push(&queue, instance);
    for (size_t i = 0; !text && i < queue.count; i++) {
        text = explain_in_part(arena, lsdb, queue.at[i], prefix);
        for (size_t j = 0; !text && j < propagation->redistributions.count; j++) {
            struct leak leak = propagation->redistributions.at[j];
            if (is_queued[j] ||
                !topology_joins(propagation->topology, leak.into->instance, queue.at[i]))
                continue;
            is_queued[j] = true;
            vec_push(&queue, leak.from->instance);
            text = explain_refusal(arena, lsdb, leak, prefix);
        }
    }
    free(is_queued);
    vec_free(&queue);
    return text;
}

static bool is_fed_by_redistribution(const struct propagation *propagation,
                                     const struct instance *instance)
{
    for (size_t i = 0; i < propagation->redistributions.count; i++)
        if (topology_joins(propagation->topology, propagation->redistributions.at[i].into->instance,
                           instance))
            return true;
    return false;
}

const char *explain_unknown_route(struct arena *arena, const struct route *route)
{
    return !route || !route->is_unknown ? NULL
           : route->unknown_term        ? unknown_term_text(arena, route->unknown_term)
                                        : UNSTITCHED_TEXT;
}

const char *explain_hidden_sid(struct arena *arena, const struct lsdb *lsdb,
                               const struct instance *instance, struct prefix prefix)
{
    const struct propagation *propagation = &lsdb->claims->propagation;
    const struct local_prefix *owned = find_owner(lsdb, instance, prefix);
    if (owned && !topology_joins(propagation->topology, owned->instance, instance))
        return explain_not_redistributed(arena, lsdb, instance, prefix);
    return owned ? explain_filtering(arena, propagation, owned, instance) : NULL;
}

/* Why the router reaches none of those that advertise the FEC in one of its scopes; or NULL. */
static const char *explain_in_scope(struct arena *arena, const struct lsdb *lsdb,
                                    const struct area_instance *from, uint32_t fec_id)
{
    const struct destination *destination = lsdb_find_destination(lsdb, from->scope, fec_id);
    if (!destination)
        return NULL;
    return no_route_between(arena, lsdb->topology, from,
                            from->scope->area_instances.at[destination->adverts.at[0].vertex],
                            lsdb->fecs.at[fec_id].prefix.family)
        .text;
}

/* In its own scopes or, failing that, in those from which their borders would have the route. */
static const char *explain_no_path(struct arena *arena, const struct lsdb *lsdb,
                                   const struct instance *instance, uint32_t fec_id)
{
    const struct instance_view *view = topology_view(lsdb->topology, instance);
    bool *is_searched = xcalloc(lsdb->topology->scopes.count, sizeof *is_searched);
    VEC(const struct area_instance *) queue = {0};
    const char *text = NULL;
    for (size_t i = 0; i < view->area_instances.count; i++)
        vec_push(&queue, &view->area_instances.at[i]);
    for (size_t i = 0; !text && i < queue.count; i++) {
        size_t scope = queue.at[i]->scope->number;
        const leak_vec *in = &lsdb->claims->propagation.scopes[scope].in;
        text = explain_in_scope(arena, lsdb, queue.at[i], fec_id);
        for (size_t j = 0; !is_searched[scope] && j < in->count; j++)
            vec_push(&queue, in->at[j].from);
        is_searched[scope] = true;
    }
    free(is_searched);
    vec_free(&queue);
    return text;
}

const char *explain_no_route(struct arena *arena, const struct lsdb *lsdb,
                             const struct instance *instance, struct prefix prefix)
{
    const struct topology *topology = lsdb->topology;
    const struct local_prefix *owned = find_owner(lsdb, instance, prefix);
    const char *name = instance->router->name, *text = NULL;
    uint32_t fec_id;
    if (!owned)
        return "no router advertises it in an IGP";
    if (!topology_owns(topology, owned->router, prefix))
        return arena_printf(arena,
                            topology_has_failed(topology, owned->router, NULL)
                                ? "its owner %s has failed"
                                : "its interface on %s has failed",
                            owned->router->name);
    bool is_apart = !topology_joins(lsdb->topology, owned->instance, instance);
    if (is_apart && !is_fed_by_redistribution(&lsdb->claims->propagation, instance))
        return arena_printf(arena, "no %s links join %s to its owner %s",
                            protocol_name(instance->protocol), name, owned->router->name);
    if (!(instance->families & FAMILY_BIT(prefix.family)))
        return arena_printf(arena, "%s does not route that address family", name);
    if (topology_separates(topology, instance->router, owned->router))
        return arena_printf(arena, "the failure cuts %s off from its owner %s", name,
                            owned->router->name);
    if ((text = explain_hidden_sid(arena, lsdb, instance, prefix)))
        return text;
    if (lsdb_find_fec(lsdb, prefix, ALGORITHM_SPF, &fec_id) &&
        (text = explain_no_path(arena, lsdb, instance, fec_id)))
        return arena_printf(arena, "no path leads to it, as %s", text);
    return is_apart ? "no router redistributes its route" : "no border passes its route on";
}
