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
