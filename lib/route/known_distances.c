#include "route/known_distances.h"

static uint64_t read_distance(void *reader, const struct spf *tree, uint32_t from, uint32_t to)
{
    return distances_in_algorithm(reader, tree->root->scope, tree->mt_id, tree->algorithm,
                                  TO_VERTEX, to)[from];
}

struct known_distances known_distances_of(struct distance_reader *reader)
{
    return (struct known_distances){read_distance, reader};
}

static uint64_t distance_via(const struct spf *spf, struct adjacency adjacency, uint32_t vertex,
                             struct known_distances known)
{
    uint32_t neighbor = adjacency.to->area_instance->vertex;
    if (neighbor != vertex && spf->root->scope->is_overloaded[neighbor])
        return UNREACHABLE;
    return distance_over(known.between(known.context, spf, neighbor, vertex),
                         adjacency_metric(adjacency, spf->mt_id, spf->algorithm));
}

void spf_run_towards(struct spf *spf, const struct area_instance *root, enum mt_id mt_id,
                     enum algorithm algorithm, uint32_t vertex, struct known_distances known)
{
    spf_begin(spf, root, mt_id, algorithm);
    uint64_t distance = known.between(known.context, spf, root->vertex, vertex);
    uint64_t *hops = &spf->hop_sets.at[vertex * spf->words];
    spf->distances.at[vertex] = distance;
    for (size_t word = 0; word < spf->words; word++)
        hops[word] = 0;
    for (size_t i = 0; distance != UNREACHABLE && i < spf->adjacencies.count; i++)
        if (distance_via(spf, spf->adjacencies.at[i], vertex, known) == distance)
            hops[i / 64] |= UINT64_C(1) << i % 64;
}
