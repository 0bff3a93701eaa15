#include "route/default_route.h"

#include "base/text.h"
#include "sid/borders.h"

static bool is_in_another_area(const struct instance *own, const struct instance *other)
{
    for (size_t i = 0; i < own->area_addresses.count; i++)
        for (size_t j = 0; j < other->area_addresses.count; j++)
            if (text_equal(own->area_addresses.at[i], other->area_addresses.at[j]))
                return false;
    return own != other;
}

bool area_instance_sets_attached_bit(const struct topology *topology,
                                     const struct area_instance *area_instance)
{
    const struct instance *instance = area_instance->instance;
    const struct area_instance *level_2 =
        vec_last(&topology_view(topology, instance)->area_instances);
    if (area_instance->area || level_2 == area_instance)
        return false;
    if (instance->redistribution &&
        instance->redistribution->attached_bit != ATTACHED_BIT_IF_ATTACHED)
        return instance->redistribution->attached_bit == ATTACHED_BIT_ALWAYS;
    if (instance->overloaded)
        return false;
    struct arena arena = {0};
    bool is_attached = false;
    for (enum mt_id mt_id = 0; !is_attached && mt_id < MT_COUNT; mt_id++) {
        const bool *is_reached =
            igp_graph_reach(&arena, igp_graph_of(level_2->scope, mt_id, ALGORITHM_SPF), FROM_VERTEX,
                            level_2->vertex);
        for (size_t i = 0; !is_attached && i < level_2->scope->area_instances.count; i++)
            is_attached =
                is_reached[i] &&
                is_in_another_area(instance, level_2->scope->area_instances.at[i]->instance);
    }
    arena_free(&arena);
    return is_attached;
}

/* Where a default route comes from, best first. */
enum default_source {
    DEFAULT_STUB_BORDER,
    DEFAULT_ORIGINATOR,
    DEFAULT_BEYOND_BORDER, /* an originator in another OSPF area */
    DEFAULT_ATTACHED_BIT,
    DEFAULT_SOURCE_COUNT,
};

struct default_query {
    struct path_cache *paths;
    enum family family;
    enum default_source source;
};

/* The routers of that source that are nearest, over all of an instance's levels or areas. */
struct nearest {
    uint64_t distance;
    adjacency_vec hops;
};

static bool offers_default(struct default_query query, const struct area_instance *area_instance);

static void search(struct default_query query, const struct area_instance *from,
                   struct nearest *nearest)
{
    const struct flooding_scope *scope = from->scope;
    for (uint32_t vertex = 0; vertex < scope->area_instances.count; vertex++) {
        if ((query.source == DEFAULT_BEYOND_BORDER && vertex == from->vertex) ||
            !offers_default(query, scope->area_instances.at[vertex]))
            continue;
        struct igp_graph graph =
            igp_graph_of(scope, area_instance_mt_id(from, query.family), ALGORITHM_SPF);
        const struct shortest_paths *paths =
            &path_cache_get(query.paths, graph, FROM_VERTEX, from->vertex)->paths;
        uint64_t distance = paths->distances[vertex];
        if (distance == UNREACHABLE || distance > nearest->distance)
            continue;
        if (distance < nearest->distance)
            nearest->hops.count = 0;
        nearest->distance = distance;
        shortest_paths_list_hops(paths, from->vertex, vertex, &nearest->hops);
    }
}

static bool finds(struct default_query query, enum default_source source,
                  const struct area_instance *from)
{
    struct nearest nearest = {.distance = UNREACHABLE};
    query.source = source;
    search(query, from, &nearest);
    vec_free(&nearest.hops);
    return nearest.distance != UNREACHABLE;
}

/* An external route floods every normal area. It enters the backbone from the originator's area,
 * and the others from the backbone, so this goes at most two borders deep. */
static bool floods_external_default(struct default_query query, const struct area_instance *into)
{
    const struct instance_view *view = topology_view(query.paths->topology, into->instance);
    if (!into->area || into->area->type != AREA_NORMAL || !view->is_border)
        return false;
    for (size_t i = 0; i < view->area_instances.count; i++) {
        const struct area_instance *from = &view->area_instances.at[i];
        if (from != into &&
            (finds(query, DEFAULT_ORIGINATOR, from) ||
             (area_instance_is_backbone(from) && finds(query, DEFAULT_BEYOND_BORDER, from))))
            return true;
    }
    return false;
}

static bool offers_default(struct default_query query, const struct area_instance *area_instance)
{
    const struct area *area = area_instance->area;
    const struct redistribution *settings = area_instance->instance->redistribution;
    switch (query.source) {
    case DEFAULT_STUB_BORDER:
        /* RFC 2328, 12.4.3.1. An NSSA gets one unasked only in place of summaries (RFC 3101, 2.7).
         */
        return area && (area->type == AREA_STUB || area->no_summaries) &&
               topology_view(query.paths->topology, area_instance->instance)->is_border;
    case DEFAULT_ORIGINATOR:
        return settings && (settings->default_families & FAMILY_BIT(query.family)) &&
               !(area && area->type == AREA_STUB);
    case DEFAULT_BEYOND_BORDER:
        return floods_external_default(query, area_instance);
    default:
        return area_instance_sets_attached_bit(query.paths->topology, area_instance);
    }
}

static bool listens(struct default_query query, const struct instance_view *view,
                    const struct area_instance *area_instance)
{
    const struct redistribution *settings = area_instance->instance->redistribution;
    switch (query.source) {
    case DEFAULT_ORIGINATOR:
        return true;
    case DEFAULT_ATTACHED_BIT:
        return !area_instance_is_backbone(area_instance) &&
               !(settings && settings->ignores_attached_bit);
    default:
        return area_instance->area && area_instance_reads_summaries(area_instance, view->is_border);
    }
}

static int by_ends(const void *left, const void *right)
{
    const struct adjacency *a = left, *b = right;
    return a->from != b->from ? ORDER((uintptr_t)a->from, (uintptr_t)b->from)
                              : ORDER((uintptr_t)a->to, (uintptr_t)b->to);
}

/* A router that offers a default is its own nearest, and so has no hops. */
void default_route_list_hops(struct path_cache *paths, const struct instance *instance,
                             enum family family, adjacency_vec *hops)
{
    const struct instance_view *view = topology_view(paths->topology, instance);
    struct nearest nearest = {.distance = UNREACHABLE};
    if (!(instance->families & FAMILY_BIT(family)))
        return;
    for (struct default_query query = {paths, family, DEFAULT_STUB_BORDER};
         query.source < DEFAULT_SOURCE_COUNT && nearest.distance == UNREACHABLE; query.source++)
        for (size_t i = 0; i < view->area_instances.count; i++)
            if (listens(query, view, &view->area_instances.at[i]))
                search(query, &view->area_instances.at[i], &nearest);
    vec_sort(&nearest.hops, by_ends);
    for (size_t i = 0; i < nearest.hops.count; i++)
        if (!i || by_ends(&nearest.hops.at[i - 1], &nearest.hops.at[i]))
            vec_push(hops, nearest.hops.at[i]);
    vec_free(&nearest.hops);
}
