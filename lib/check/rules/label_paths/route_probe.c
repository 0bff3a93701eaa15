#include "check/rules/label_paths/route_probe.h"

#include "check/rules/label_paths/targets.h"

enum {
    MOST_ADJACENCIES = 256, /* each is looked at for each question */
    MOST_MISSES = 32,
    MOST_SEARCHES_KEPT = 4 * MOST_KNOWN_ADVERTS,
};

static uint64_t distance_between(void *context, const struct spf *tree, uint32_t from, uint32_t to)
{
    struct route_probe *probe = context;
    const struct batch_graph *graph = probe->batch->graph;
    bool is_same_graph = tree->root->scope == graph->scope && tree->mt_id == graph->mt_id &&
                         algorithm_of_paths(tree->algorithm) == graph->algorithm;
    uint64_t distance;
    for (size_t i = 0; is_same_graph && i < probe->batch->target_count; i++)
        if (probe->batch->targets[i] == to && distance_batch_get(probe->batch, from, i, &distance))
            return distance;
    return known_distances_of(&probe->reader).between(&probe->reader, tree, from, to);
}

static size_t count_adjacencies(const struct area_instance *member)
{
    size_t count = 0;
    for (size_t i = 0; i < member->ends.count; i++)
        count += member->ends.at[i]->link->ends.count - 1;
    return count;
}

void route_probe_init(struct route_probe *probe, const struct lsdb *lsdb)
{
    *probe = (struct route_probe){
        lsdb, .misses = xcalloc(lsdb->topology->network->instance_count, sizeof *probe->misses),
        .reader.store = &probe->store, .query.distances = {distance_between, probe}};
    distance_store_init(&probe->store, lsdb->topology, 0);
    vec_push(&probe->query.fec_ids, 0);
}

enum probe_answer route_probe_ask(struct route_probe *probe, struct next_hop hop)
{
    const struct area_instance *sender = hop.adjacency.from->area_instance;
    size_t *misses = &probe->misses[sender->instance->number];
    if (*misses > MOST_MISSES || hop.destination->adverts.count > MOST_KNOWN_ADVERTS ||
        count_adjacencies(sender) > MOST_ADJACENCIES)
        return PROBE_TOO_COSTLY;
    distance_reader_trim(&probe->reader, MOST_SEARCHES_KEPT);
    probe->query.fec_ids.at[0] = hop.destination->fec_id;
    routes_compute_some(&probe->routes, probe->lsdb, sender->instance, &probe->query);
    for (size_t i = 0; i < probe->routes.hops.count; i++)
        if (probe->routes.hops.at[i].adjacency.from == hop.adjacency.from &&
            probe->routes.hops.at[i].adjacency.to == hop.adjacency.to)
            return PROBE_TAKES_HOP;
    ++*misses;
    return PROBE_GOES_ELSEWHERE;
}

void route_probe_free(struct route_probe *probe)
{
    free(probe->misses);
    distance_reader_free(&probe->reader);
    distance_store_free(&probe->store);
    routes_free(&probe->routes);
    vec_free(&probe->query.fec_ids);
}
