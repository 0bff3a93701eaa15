/* Shortest paths, each computed when it is first asked for. The cache knows who has taken next hops
 * from them, and so whose routes a failure may change. One thread only. */
#ifndef SRKIT_ROUTE_PATH_CACHE_H
#define SRKIT_ROUTE_PATH_CACHE_H

#include "route/shortest_paths.h"
#include "topology/failures.h"

struct cached_paths {
    struct shortest_paths paths;
    /* TO_VERTEX, by vertex: its route rests on these paths; and see path_cache_watch(). */
    bool *is_reader, *is_watched;
    struct cached_paths *next; /* in the same flooding scope */
};

/* Start from the first three members. All that it holds is in the journal. */
struct path_cache {
    const struct topology *topology;
    struct journal *journal;
    /* FROM_VERTEX suits few routers with many destinations, and TO_VERTEX the reverse. */
    enum direction direction;
    struct scope_paths *scopes; /* by number */
    size_t count;
    VEC(struct cut_path) cut;
    vertex_vec touched;
    adjacency_vec hops; /* room for its users, who leave it as they found it */
};

/* Past this many advertisers of one prefix, one search from the router is the cheaper way. */
enum { MOST_SEARCHES_TO_ADVERTISERS = 32 };

/* `root` is no pseudonode. */
struct cached_paths *path_cache_get(struct path_cache *cache, struct igp_graph graph,
                                    enum direction direction, uint32_t root);
/* For paths that were found in another way. */
struct cached_paths *path_cache_put(struct path_cache *cache, struct shortest_paths paths);
/* Paths that tell of those two vertices. `rivals` is how many the router chooses among. */
static inline struct cached_paths *path_cache_between(struct path_cache *cache,
                                                      struct igp_graph graph, uint32_t from,
                                                      uint32_t to, size_t rivals)
{
    return cache->direction == FROM_VERTEX || rivals > MOST_SEARCHES_TO_ADVERTISERS
               ? path_cache_get(cache, graph, FROM_VERTEX, from)
               : path_cache_get(cache, graph, TO_VERTEX, to);
}

/* For a router whose route changes if its shortest paths do. */
static inline void cached_paths_add_reader(struct cached_paths *cached, uint32_t vertex)
{
    if (cached->is_reader)
        cached->is_reader[vertex] = true;
}

void path_cache_free(struct path_cache *cache);

/* A failure takes these steps, with topology_fail() between the last two. */

/* Only the routes of these routers, by number, will count for path_cache_find_cuts(). */
void path_cache_watch(struct path_cache *cache, const bool *is_watched);
/* Returns whether the failure cuts a path on which a watched route rests. */
bool path_cache_find_cuts(struct path_cache *cache, const struct failure *failure);
/* Adds the routers whose routes may have changed. */
void path_cache_repair(struct path_cache *cache, const struct failure *failure,
                       struct router_set *changed);

#endif
