/* What failures do beyond the links that they take down. */
#include "topology/failures.h"

#include "base/partition.h"
#include "topology/build.h"

bool topology_has_failed(const struct topology *topology, const struct router *router,
                         const struct interface *interface)
{
    for (size_t i = 0; i < topology->failures.count; i++) {
        struct port failure = topology->failures.at[i];
        if (failure.router == router && (!failure.interface || failure.interface == interface))
            return true;
    }
    return false;
}

/* An interface goes down with the far end of a link that has only two. */
static bool is_attached(const struct topology *topology, const struct area_instance *area_instance)
{
    size_t up = 0, cut = 0;
    for (size_t i = 0; i < area_instance->ends.count; i++) {
        const struct link_end *end = area_instance->ends.at[i], *ends = end->link->ends.at;
        cut += end->link->ends.count == 2 && link_end_is_up(end) &&
               !link_end_is_up(&ends[end == ends]);
    }
    for (size_t i = 0; up <= cut && i < area_instance->instance->circuits.count; i++) {
        const struct circuit *circuit = &area_instance->instance->circuits.at[i];
        up += circuit->enabled && area_instance_has_circuit(area_instance, circuit) &&
              !topology_has_failed(topology, area_instance->instance->router, circuit->interface);
    }
    return up > cut;
}

static void join_ends(const struct topology *topology, const struct link *link, bool only_working,
                      struct partition *islands)
{
    const struct router *first = NULL;
    for (size_t i = 0; i < link->ends.count; i++) {
        const struct link_end *end = &link->ends.at[i];
        const struct router *router = end->area_instance->instance->router;
        if (only_working && (!link_end_is_up(end) ||
                             topology_has_failed(topology, router, end->circuit->interface)))
            continue;
        first = first ? first : router;
        partition_join(islands, first->number, router->number);
    }
}

static size_t *find_islands(struct topology *topology, bool only_working)
{
    size_t count = topology->network->routers.count;
    size_t *island_of = arena_alloc(&topology->arena, count, sizeof *island_of);
    struct partition islands;
    partition_init(&islands, count);
    for (size_t i = 0; i < topology->subnets.count; i++)
        for (size_t j = 0; j < topology->subnets.at[i].links.count; j++)
            join_ends(topology, &topology->subnets.at[i].links.at[j], only_working, &islands);
    for (size_t i = 0; i < count; i++)
        island_of[i] = partition_find(&islands, i);
    partition_free(&islands);
    return island_of;
}

void topology_assess_failures(struct topology *topology)
{
    for (size_t i = 0; i < topology->network->instance_count; i++)
        for (size_t j = 0; j < topology->instances[i].area_instances.count; j++)
            topology->instances[i].area_instances.at[j].is_attached =
                is_attached(topology, &topology->instances[i].area_instances.at[j]);
    if (topology->failures.count) {
        topology->island_before = find_islands(topology, false);
        topology->island_after = find_islands(topology, true);
    }
}

bool topology_separates(const struct topology *topology, const struct router *a,
                        const struct router *b)
{
    return topology->failures.count &&
           topology->island_before[a->number] == topology->island_before[b->number] &&
           topology->island_after[a->number] != topology->island_after[b->number];
}

bool topology_would_separate(const struct topology *intact, failure_array failures)
{
    struct topology failed = *intact;
    failed.arena = (struct arena){0};
    failed.failures = failures;
    const size_t *before = find_islands(&failed, false), *after = find_islands(&failed, true);
    size_t count = intact->network->routers.count;
    const size_t **remnants = arena_alloc(&failed.arena, count, sizeof *remnants);
    bool separates = false;
    for (size_t i = 0; !separates && i < count; i++) {
        if (topology_has_failed(&failed, &intact->network->routers.at[i], NULL))
            continue;
        separates = remnants[before[i]] && *remnants[before[i]] != after[i];
        remnants[before[i]] = &after[i];
    }
    arena_free(&failed.arena);
    return separates;
}
