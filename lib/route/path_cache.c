#include "route/path_cache.h"

#include "topology/flex_topology.h"

struct scope_paths {
    struct cached_paths **by_root, *first;
};

/* A vertex that loses one of its shortest paths. */
struct cut_path {
    struct cached_paths *cached;
    uint32_t vertex;
};

static struct cached_paths **slot_of(struct path_cache *cache, struct igp_graph graph,
                                     enum direction direction, uint32_t root)
{
    const struct flooding_scope *scope = graph.scope;
    size_t per_algorithm = scope->area_instances.count * MT_COUNT * DIRECTION_COUNT;
    size_t first = graph.algorithm ? scope_algorithm_position(scope, graph.algorithm) : 0;
    JOURNAL_PROVIDE(cache->journal, cache->scopes, cache->topology->scopes.count);
    struct scope_paths *own = &cache->scopes[scope->number];
    JOURNAL_PROVIDE(cache->journal, own->by_root,
                    (1 + scope->flex_topologies.count) * per_algorithm);
    return &own->by_root[first * per_algorithm +
                         ((size_t)root * MT_COUNT + graph.mt_id) * DIRECTION_COUNT + direction];
}

struct cached_paths *path_cache_put(struct path_cache *cache, struct shortest_paths paths)
{
    struct cached_paths **slot = slot_of(cache, paths.graph, paths.direction, paths.root);
    struct arena *arena = journal_arena(cache->journal);
    struct scope_paths *own = &cache->scopes[paths.graph.scope->number];
    struct cached_paths *cached = arena_alloc(arena, 1, sizeof *cached);
    *cached = (struct cached_paths){paths, .next = own->first};
    if (paths.direction == TO_VERTEX)
        cached->is_reader = arena_alloc(arena, paths.graph.scope->vertex_count, sizeof(bool));
    JOURNAL_SET(cache->journal, own->first, cached);
    JOURNAL_SET(cache->journal, *slot, cached);
    JOURNAL_SET(cache->journal, cache->count, cache->count + 1);
    return cached;
}

struct cached_paths *path_cache_get(struct path_cache *cache, struct igp_graph graph,
                                    enum direction direction, uint32_t root)
{
    struct cached_paths *cached = *slot_of(cache, graph, direction, root);
    return cached ? cached
                  : path_cache_put(cache, shortest_paths_find(journal_arena(cache->journal), graph,
                                                              direction, root));
}

void path_cache_free(struct path_cache *cache)
{
    vec_free(&cache->cut);
    vec_free(&cache->touched);
    vec_free(&cache->hops);
}

static struct cached_paths *first_in(const struct path_cache *cache, size_t scope)
{
    return cache->scopes ? cache->scopes[scope].first : NULL;
}

static void watch_paths(struct cached_paths *cached, const bool *is_watched, struct arena *arena)
{
    const struct flooding_scope *scope = cached->paths.graph.scope;
    cached->is_watched = arena_alloc(arena, scope->vertex_count, sizeof(bool));
    for (uint32_t i = 0; i < scope->area_instances.count; i++)
        cached->is_watched[i] =
            cached->is_reader
                ? cached->is_reader[i] && is_watched[scope_router_at(scope, i)->number]
                : is_watched[scope_router_at(scope, cached->paths.root)->number];
    shortest_paths_mark_used(&cached->paths, cached->is_watched);
}

void path_cache_watch(struct path_cache *cache, const bool *is_watched)
{
    for (size_t i = 0; i < cache->topology->scopes.count; i++)
        for (struct cached_paths *cached = first_in(cache, i); cached; cached = cached->next)
            watch_paths(cached, is_watched, journal_arena(cache->journal));
}

bool path_cache_find_cuts(struct path_cache *cache, const struct failure *failure)
{
    bool is_watched = false;
    cache->cut.count = 0;
    for (size_t first = 0, end = 0; first < failure->cuts.count; first = end) {
        const struct cut_edge *cuts = failure->cuts.at;
        while (end < failure->cuts.count && cuts[end].scope == cuts[first].scope)
            end++;
        for (struct cached_paths *cached = first_in(cache, cuts[first].scope); cached;
             cached = cached->next) {
            for (const struct cut_edge *cut = &cuts[first]; cut < &cuts[end]; cut++) {
                if (!shortest_paths_use(&cached->paths, cut->from,
                                        &cached->paths.graph.edges[cut->edge]))
                    continue;
                vec_push(&cache->cut, (struct cut_path){cached, cut->from});
                is_watched |= cached->is_watched[cut->from];
            }
        }
    }
    return is_watched;
}

static void forget(struct path_cache *cache, const struct shortest_paths *paths)
{
    struct cached_paths **slot = slot_of(cache, paths->graph, paths->direction, paths->root);
    JOURNAL_SET(cache->journal, *slot, NULL);
}

static void repair(struct path_cache *cache, struct cached_paths *cached,
                   struct router_set *changed)
{
    const struct flooding_scope *scope = cached->paths.graph.scope;
    if (cached->paths.direction == FROM_VERTEX) {
        forget(cache, &cached->paths);
        router_set_add(changed, scope_router_at(scope, cached->paths.root));
        return;
    }
    shortest_paths_repair(&cached->paths, &cache->touched, cache->journal);
    FOR_EACH_IN(uint32_t, vertex, cache->touched)
        if (cached->is_reader[*vertex])
            router_set_add(changed, scope_router_at(scope, *vertex));
}

static void forget_flexible(struct path_cache *cache, const struct flooding_scope *scope,
                            struct router_set *changed)
{
    for (struct cached_paths *cached = first_in(cache, scope->number); cached;
         cached = cached->next)
        if (algorithm_is_flexible(cached->paths.graph.algorithm))
            forget(cache, &cached->paths);
    for (uint32_t i = 0; i < scope->area_instances.count; i++)
        router_set_add(changed, scope_router_at(scope, i));
}

void path_cache_repair(struct path_cache *cache, const struct failure *failure,
                       struct router_set *changed)
{
    for (size_t i = 0; i < cache->cut.count;) {
        struct cached_paths *cached = cache->cut.at[i].cached;
        cache->touched.count = 0;
        for (; i < cache->cut.count && cache->cut.at[i].cached == cached; i++)
            vec_push(&cache->touched, cache->cut.at[i].vertex);
        repair(cache, cached, changed);
    }
    FOR_EACH_IN(uint32_t, scope, failure->flex_scopes)
        forget_flexible(cache, &cache->topology->scopes.at[*scope], changed);
}
