#include "protect/protection.h"

#include "lfib/out_label.h"

/* Enough for all that the repairs of some 2,000 routers ask for. */
enum { SHARED_DISTANCE_BYTES = 64 << 20 };

static void find_contested(struct protection *protection)
{
    struct arena arena = {0};
    clash_vec clashes = {0};
    claims_find_index_clashes(protection->lsdb->claims, &arena, &clashes);
    for (size_t i = 0; i < clashes.count; i++)
        vec_push(&protection->contested, clashes.at[i].span);
    interval_set_merge(&protection->contested);
    vec_free(&clashes);
    arena_free(&arena);
}

bool protection_is_contested(const struct protection *protection, uint64_t index)
{
    return interval_set_overlaps(&protection->contested, (struct interval){index, index});
}

static int by_group(const void *left, const void *right)
{
    return ORDER(((const struct risk *)left)->group, ((const struct risk *)right)->group);
}

static void list_risks(struct protection *protection)
{
    const struct topology *topology = protection->lsdb->topology;
    for (size_t i = 0; i < topology->subnets.count; i++) {
        const struct subnet *subnet = &topology->subnets.at[i];
        for (size_t j = 0; j < subnet->srlgs.count; j++)
            vec_push(&protection->risks, (struct risk){subnet->srlgs.at[j], subnet});
    }
    vec_sort(&protection->risks, by_group);
}

size_t protection_first_risk(const struct protection *protection, uint32_t group)
{
    return vec_lower_bound(&protection->risks, &(struct risk){.group = group}, by_group);
}

static void list_ospf_borders(struct protection *protection)
{
    const struct topology *topology = protection->lsdb->topology;
    for (size_t i = 0; i < topology->scopes.count; i++) {
        const struct flooding_scope *scope = &topology->scopes.at[i];
        for (size_t j = 0; j < scope->area_instances.count; j++)
            if (scope->area_instances.at[j]->instance->areas.count > 1)
                vec_push(&protection->scopes[i].ospf_borders, scope->area_instances.at[j]);
    }
}

void protection_init(struct protection *protection, const struct lsdb *lsdb, bool is_everywhere)
{
    const struct topology *topology = lsdb->topology;
    const struct network *network = topology->network;
    *protection =
        (struct protection){.lsdb = lsdb,
                            .is_everywhere = is_everywhere,
                            .labels = xcalloc(network->routers.count, sizeof *protection->labels),
                            .scopes = xcalloc(topology->scopes.count, sizeof *protection->scopes)};
    distance_store_init(&protection->distances, topology, SHARED_DISTANCE_BYTES);
    find_contested(protection);
    list_risks(protection);
    list_ospf_borders(protection);
    /* A repair path may go on in any other level, area or IGP. */
    FOR_EACH_IN(struct router, router, topology->network->routers)
        lsdb_prepare(lsdb, router);
    protection->configures_local_labels =
        arena_alloc(&protection->arena, network->routers.count, sizeof(bool));
    for (size_t i = 0; i < network->routers.count; i++)
        protection->configures_local_labels[i] =
            router_configures_local_labels(&network->routers.at[i]);
}

static void free_labels(struct adjacency_labels *labels)
{
    if (labels)
        adjacency_labels_free(labels);
    free(labels);
}

/* On a LAN, all routers' labels would be the square of its size. Two threads may compute one
 * router's at once; the slower drops its copy. */
const struct adjacency_labels *protection_labels_of(const struct protection *protection,
                                                    const struct area_instance *area_instance)
{
    const struct router *router = area_instance->instance->router;
    struct adjacency_labels *shared = atomic_load(&protection->labels[router->number]);
    if (shared)
        return shared;
    struct adjacency_labels *own = xcalloc(1, sizeof *own);
    adjacency_labels_compute(own, protection->lsdb->topology, router);
    if (atomic_compare_exchange_strong(&protection->labels[router->number], &shared, own))
        return own;
    free_labels(own);
    return shared;
}

bool protection_takes_srgb_labels(const struct protection *protection,
                                  const struct area_instance *area_instance)
{
    return protection->configures_local_labels[area_instance->instance->router->number] &&
           protection_labels_of(protection, area_instance)->takes_srgb_labels;
}

static void prepare_scope(struct protection *protection, const struct flooding_scope *scope)
{
    protection_find_scope_facts(protection, scope);
}

void protection_prepare(struct protection *protection, const struct router *router)
{

    for (size_t i = 0; i < router->instances.count; i++) {
        const struct instance_view *view =
            topology_view(protection->lsdb->topology, &router->instances.at[i]);
        for (size_t j = 0; j < view->area_instances.count; j++)
            if (!protection->scopes[view->area_instances.at[j].scope->number].node_sids)
                prepare_scope(protection, view->area_instances.at[j].scope);
    }
}

void protection_free(struct protection *protection)
{
    const struct topology *topology = protection->lsdb->topology;
    for (size_t i = 0; i < topology->network->routers.count; i++)
        free_labels(protection->labels[i]);
    for (size_t i = 0; i < topology->scopes.count; i++)
        vec_free(&protection->scopes[i].ospf_borders);
    arena_free(&protection->arena);
    free((void *)protection->labels);
    free(protection->scopes);
    vec_free(&protection->risks);
    vec_free(&protection->contested);
    distance_store_free(&protection->distances);
}
