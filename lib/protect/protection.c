#include "protect/protection.h"

#include "lfib/ldp.h"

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

void protection_init(struct protection *protection, struct lsdb *lsdb, bool is_everywhere)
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

/* Of several, one of the traffic's own algorithm, and then the lowest index, which fits the most
 * SRGBs. */
static void offer_node_sid(const struct lsdb *lsdb, const struct destination **kept,
                           const struct destination *offered)
{
    int order = *kept ? ORDER(lsdb->fecs.at[offered->fec_id].algorithm,
                              lsdb->fecs.at[(*kept)->fec_id].algorithm)
                      : -1;
    if (order < 0 || (order == 0 && offered->sid.index < (*kept)->sid.index))
        *kept = offered;
}

static const struct destination **node_sids_for(struct protection *protection,
                                                const struct flooding_scope *scope,
                                                enum algorithm algorithm)
{
    const struct destination ***sids = &protection->scopes[scope->number].node_sids[algorithm];
    if (!*sids)
        *sids = arena_alloc(&protection->arena, scope->area_instances.count * FAMILY_COUNT,
                            sizeof **sids);
    return *sids;
}

/* Strict SPF takes the same paths, so its SIDs can carry SPF traffic. The reverse is not true:
 * local policy may divert an SPF SID (RFC 8402, 3.1.1). */
static void note_advert(struct protection *protection, const struct flooding_scope *scope,
                        const struct destination *destination, const struct advert *advert)
{
    const struct fec *fec = &protection->lsdb->fecs.at[destination->fec_id];
    size_t position = (size_t)advert->vertex * FAMILY_COUNT + fec->prefix.family;
    if (advert->sid.source != SID_ADVERTISED ||
        protection_is_contested(protection, destination->sid.index))
        return;
    offer_node_sid(protection->lsdb, &node_sids_for(protection, scope, fec->algorithm)[position],
                   destination);
    if (fec->algorithm == ALGORITHM_STRICT_SPF)
        offer_node_sid(protection->lsdb, &node_sids_for(protection, scope, ALGORITHM_SPF)[position],
                       destination);
}

/* How many indexes the area instance is sure to forward along its IGP's paths. */
static uint64_t sound_indexes(const struct protection *protection,
                              const struct area_instance *area_instance, enum family family)
{
    const struct instance *instance = area_instance->instance;
    unsigned families = instance->families & area_instance->sr_families;
    for (size_t i = 0; i < area_instance->ends.count; i++)
        if (area_instance->ends.at[i]->in_mt[area_instance_mt_id(area_instance, family)])
            families &= area_instance->ends.at[i]->circuit->families;
    bool is_sound = area_instance->srgb && (families & FAMILY_BIT(family)) &&
                    instance->router->instances.count == 1 &&
                    !protection_takes_srgb_labels(protection, area_instance);
    return is_sound ? block_size(area_instance->srgb) : 0;
}

static void find_plain_routers(struct protection *protection, const struct flooding_scope *scope,
                               enum family family)
{
    struct scope_facts *facts = &protection->scopes[scope->number];
    bool *is_plain = arena_alloc(&protection->arena, scope->area_instances.count, sizeof *is_plain);
    bool are_all_sound = true;
    uint64_t fewest = UINT64_MAX;
    for (size_t i = 0; i < scope->area_instances.count; i++) {
        const struct area_instance *area_instance = scope->area_instances.at[i];
        uint64_t count = sound_indexes(protection, area_instance, family);
        are_all_sound &= count > 0;
        fewest = count ? MIN(fewest, count) : fewest;
        is_plain[i] = count && area_instance_relays(area_instance) &&
                      area_instance->instance->areas.count < 2;
    }
    /* LDP comes into play only for a next hop that cannot take SR's label. */
    for (size_t i = 0; !are_all_sound && i < scope->area_instances.count; i++)
        is_plain[i] &= !router_runs_ldp(scope->area_instances.at[i]->instance->router);
    facts->is_plain[family] = is_plain;
    facts->plain_indexes[family] = fewest;
    facts->sound_indexes[family] = are_all_sound ? fewest : 0;
}

static uint8_t *list_edge_families(struct arena *arena, const struct flooding_scope *scope)
{
    uint32_t count = scope->first_edge[scope->vertex_count];
    uint8_t *families = arena_alloc(arena, count, sizeof *families);
    for (uint32_t i = 0; i < count; i++) {
        const struct link_end *end = scope->edges[i].end, *ends = end->link->ends.at;
        families[i] = end->link->pseudonode == NO_VERTEX
                          ? ends[0].circuit->families & ends[1].circuit->families
                          : end->circuit->families;
    }
    return families;
}

static bool has_global_adjacency_sids(const struct flooding_scope *scope)
{
    for (uint32_t i = 0; i < scope->first_edge[scope->area_instances.count]; i++) {
        const struct circuit *circuit = scope->edges[i].end->circuit;
        for (size_t j = 0; j < circuit->adjacency_sids.count; j++)
            if (!circuit->adjacency_sids.at[j].absolute)
                return true;
    }
    return false;
}

static void prepare_scope(struct protection *protection, const struct flooding_scope *scope)
{
    const struct scope_database *database = &protection->lsdb->scopes[scope->number];
    struct scope_facts *facts = &protection->scopes[scope->number];
    facts->node_sids = arena_alloc(&protection->arena, ALGORITHM_COUNT, sizeof *facts->node_sids);
    for (enum family family = 0; family < FAMILY_COUNT; family++)
        find_plain_routers(protection, scope, family);
    facts->edge_families = list_edge_families(&protection->arena, scope);
    facts->has_global_adjacency_sids = has_global_adjacency_sids(scope);
    facts->has_ldp_island = scope_has_ldp_island(scope);
    for (size_t i = 0; i < database->destinations.count; i++) {
        const struct destination *destination = &database->destinations.at[i];
        for (size_t j = 0; j < destination->adverts.count; j++) {
            const struct advert *advert = &destination->adverts.at[j];
            if (advert->is_attached && advert->is_node)
                note_advert(protection, scope, destination, advert);
        }
    }
    /* A router on a repair path may forward by another of its IGPs. */
    for (size_t i = 0; i < scope->area_instances.count; i++)
        if (scope->area_instances.at[i]->instance->router->instances.count > 1)
            lsdb_prepare(protection->lsdb, scope->area_instances.at[i]->instance->router);
}

void protection_prepare(struct protection *protection, const struct router *router)
{
    lsdb_prepare(protection->lsdb, router);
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
