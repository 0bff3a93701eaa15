#include "route/no_route.h"

#include "route/spf.h"

/* Walks out from a vertex that the tree lacks, over all links, to the first that it has. Returns
 * that vertex's edge towards the start. */
static const struct edge *find_last_edge(const struct spf *tree, uint32_t start, uint32_t *last)
{
    const struct flooding_scope *scope = tree->root->scope;
    bool *is_queued = xcalloc(scope->vertex_count, sizeof *is_queued);
    VEC(uint32_t) queue = {0};
    const struct edge *found = NULL;
    vec_push(&queue, start);
    for (size_t i = 0; !found && i < queue.count; i++) {
        uint32_t vertex = queue.at[i];
        for (uint32_t j = scope->first_edge[vertex]; !found && j < scope->first_edge[vertex + 1];
             j++) {
            *last = scope->edges[j].to;
            if (tree->distances.at[*last] != UNREACHABLE)
                found = &scope->edges[j];
            else if (!is_queued[*last])
                vec_push(&queue, *last);
            is_queued[*last] = true;
        }
    }
    free(is_queued);
    vec_free(&queue);
    return found;
}

static struct no_route obstacle_at(struct arena *arena, const struct topology *topology,
                                   const struct link_end *end, const struct spf *tree,
                                   bool is_outward)
{
    const struct flex_topology *flex = scope_flex_topology(tree->root->scope, tree->algorithm);
    enum link_verdict verdict =
        flex ? link_end_judge(end, flex->winner, &(uint32_t){0}) : LINK_KEPT;
    enum mt_id mt_id = tree->mt_id;
    const struct router *router = end->circuit->instance->router;
    const char *interface = end->circuit->interface->name, *text = NULL;
    if (end->area_instance->is_down)
        text = arena_printf(arena, "%s has failed", router->name);
    else if (topology_has_failed(topology, router, end->circuit->interface))
        text = arena_printf(arena, "%s:%s has failed", router->name, interface);
    else if (!end->in_mt[mt_id])
        text = arena_printf(arena, "%s:%s is not in the %s topology", router->name, interface,
                            mt_id == MT_IPV6 ? "IPv6" : "standard");
    else if (!area_instance_takes_part(end->area_instance, tree->algorithm))
        text = participation_text(arena, end->area_instance, tree->algorithm);
    else if (is_outward && verdict != LINK_KEPT && !link_verdict_is_unknown(verdict))
        text = arena_printf(arena, "%s:%s %s", router->name, interface, link_verdict_text(verdict));
    else if (is_outward && end->metric[mt_id] == METRIC_UNUSABLE)
        text = arena_printf(arena, "%s:%s has the maximum metric", router->name, interface);
    return (struct no_route){text, router, end->circuit->place};
}

/* `edge` leads to `last`, which is as far as the tree goes. */
static struct no_route describe_edge(struct arena *arena, const struct topology *topology,
                                     const struct spf *tree, const struct edge *edge, uint32_t last)
{
    const struct flooding_scope *scope = tree->root->scope;
    const struct link *link = edge->end->link;
    if (scope->is_overloaded[last] && last != tree->root->vertex) {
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
    struct spf tree = {0};
    struct no_route obstacle = {0};
    enum mt_id mt_id = area_instance_mt_id(from, family);
    uint32_t last = 0;
    if (mt_id != area_instance_mt_id(to, family)) {
        const struct instance *single = (mt_id == MT_IPV6 ? to : from)->instance;
        return (struct no_route){
            arena_printf(arena, "%s does not run multi-topology, and %s does", single->router->name,
                         (mt_id == MT_IPV6 ? from : to)->instance->router->name),
            single->router, single->place};
    }
    spf_run_algorithm(&tree, from, mt_id, algorithm);
    const struct edge *edge = tree.distances.at[to->vertex] == UNREACHABLE
                                  ? find_last_edge(&tree, to->vertex, &last)
                                  : NULL;
    if (edge)
        obstacle = describe_edge(arena, topology, &tree, edge, last);
    spf_free(&tree);
    return obstacle;
}

/* Of the prefix's owners that are up, the one nearest to the instance in the shape of the IGP. */
static const struct local_prefix *find_owner(const struct lsdb *lsdb,
                                             const struct instance *instance, struct prefix prefix)
{
    const struct topology *topology = lsdb->topology;
    const size_t *parts = lsdb->claims->propagation.parts;
    const struct local_prefix *best = NULL;
    unsigned best_score = 0;
    for (size_t i = topology_first_local_prefix(topology, prefix);
         i < topology->local_prefixes.count &&
         prefix_equal(topology->local_prefixes.at[i].prefix, prefix);
         i++) {
        const struct local_prefix *owned = &topology->local_prefixes.at[i];
        unsigned score = !owned->instance
                             ? 0
                             : 1U + (owned->sids.count > 0) +
                                   2U * topology_owns(topology, owned->router, prefix) +
                                   4U * (parts[owned->instance->number] == parts[instance->number]);
        best = score > best_score ? owned : best;
        best_score = MAX(best_score, score);
    }
    return best;
}

const char *explain_hidden_sid(struct arena *arena, const struct lsdb *lsdb,
                               const struct instance *instance, struct prefix prefix)
{
    const struct propagation *propagation = &lsdb->claims->propagation;
    const struct local_prefix *owned = find_owner(lsdb, instance, prefix);
    if (!owned || propagation_reaches(propagation, owned, instance))
        return NULL;
    struct stop stop = propagation_find_stop(propagation, owned, instance);
    return stop.barrier ? barrier_text(arena, stop.barrier, stop.crossing, prefix) : NULL;
}

/* Why the router reaches none of those that advertise the FEC in one of its scopes; or NULL. */
static const char *explain_in_scope(struct arena *arena, const struct lsdb *lsdb,
                                    const struct area_instance *from, uint32_t fec_id)
{
    const struct destination *destination = lsdb_find_destination(lsdb, from, fec_id);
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
        const crossing_vec *in = &lsdb->claims->propagation.scopes[scope].in;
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
    const size_t *parts = lsdb->claims->propagation.parts;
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
    if (parts[owned->instance->number] != parts[instance->number])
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
    return "no border passes its route on";
}
